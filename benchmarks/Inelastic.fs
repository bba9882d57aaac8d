module internal Rollwerk.Benchmarks.Inelastic

open System.Diagnostics
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Inelastic

let private solid: Elasticity = { YoungsModulus = 207000.0<MPa>; PoissonsRatio = 0.29 }

let private body (radii: Radii) : Body = Contact.body (Material.Elastic solid) (Shape.Curved radii)

let private swift: Hardening = Hardening.Swift(945.0<MPa>, 40.0, 0.121)

let private titles: string list =
    [ "Case"; "Cells"; "Iterations"; "Time on two threads, s"; "CPU, s"; "Peak memory, GB"; "Dent, µm" ]

let private run (name: string) (contact: ContactProblem) (plasticity: Plasticity) : unit =
    let problem = { InelasticContact.problem contact with Plasticity = Some plasticity }
    let (solution, evidence), time = timed (fun () -> succeeded (InelasticContact.solve (onThreads 2) problem))

    let figure (symbol: string) =
        evidence.Steps
        |> List.find (fun step -> step.Equation = FlowEvidence.flowEquation)
        |> _.Outputs
        |> List.find (fun output -> output.Symbol = symbol)
        |> _.Value

    let cells, iterations = figure "n_e", figure "n_i"
    use own = Process.GetCurrentProcess()

    row
        [ name
          $"%.0f{cells}"
          $"%.0f{iterations}"
          $"%.1f{time.Wall}"
          $"%.1f{time.Cpu}"
          $"%.2f{float own.PeakWorkingSet64 / 1e9}"
          $"%.3f{1e3 * float solution.DentDepth}" ]

[<Benchmark("plastic-cycle", "loading and unloading a ball on a block of two million cells")>]
let cycle () : unit =
    let contact =
        Contact.problem (body Shapes.flat) (body { X = Some 5.0<mm>; Y = Some 5.0<mm> }) (NormalLoad.Force 1502.8<N>)

    let grid =
        { contact.Grid with
            Columns = Some 152
            Rows = Some 152
            SizeX = Some 0.95<mm>
            SizeY = Some 0.95<mm> }

    header titles

    run "Ball, 1503 N" { contact with Grid = grid } { InelasticContact.plasticity swift with Layers = Some 96 }

[<Benchmark("rolling-pass", "one pass of a roller at 3800 MPa, with the grid and its error estimate left to the solver")>]
let rollingPass () : unit =
    let contact =
        Contact.problem (body Shapes.flat) (body { X = Some 3.0<mm>; Y = None }) (NormalLoad.ForcePerLength 1204.4<N / mm>)

    header titles

    for method, rolling in [ "Steady", PlasticRolling.Steady; "Marching", PlasticRolling.Marching(None, None) ] do
        for name, law in [ "Swift", swift; "linear", Hardening.Linear(1477.0<MPa>, 10000.0<MPa>) ] do
            run $"{method}, {name}" contact { InelasticContact.plasticity law with Rolling = Some rolling }

[<Benchmark("eigenstress", "the stress of a block of eigenstrain against FFTW's bare transforms of its six components")>]
let eigenstress () : unit =
    header [ "Cells"; "Set-up, s"; "Operator, s"; "FFTW, 6 forward and 6 backward, s"; "Operator over FFTW" ]

    for cells in [ 32; 64; 128 ] do
        let block =
            ZoneChoice.below
                (Grid.isolated (cells, cells) (1.0<mm>, 1.0<mm>))
                { Left = 0; Right = cells - 1; Bottom = 0; Top = cells - 1 }
                cells
                (0.6<mm> / float cells)

        let strain, stress =
            Array.init 6 (fun part -> Array.init block.Cells (fun cell -> sin (float (cell + part)))), Tensors.zero block.Cells

        let operator, setUp = timed (fun () -> Eigenstress(solid, block, 1))
        let _, ours = fastest 4 (fun () -> operator.Apply(strain, stress))
        // The box padded to twice its size, as the full space alone would need; no products, mirror image or surface.
        use transform = new Fftw.Transform(Array.create 3 (2 * cells))
        let _, theirs = fastest 4 (transform.Forward >> transform.Backward)

        row
            [ $"{cells}³"
              $"%.2f{setUp.Cpu}"
              $"%.3f{ours.Cpu}"
              $"%.3f{6.0 * theirs.Cpu}"
              $"%.2f{ours.Cpu / (6.0 * theirs.Cpu)}" ]
