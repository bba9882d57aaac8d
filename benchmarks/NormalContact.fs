module internal Rollwerk.Benchmarks.NormalContact

open System
open System.Numerics.Tensors
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics
open Rollwerk.Benchmarks.StandardCases

/// FFTW's quicker plan of the least padded length and of ours. Planning is not timed.
let private fftwFor (cells: int) : Fftw.Transform =
    let plans =
        [ for length in List.distinct [ 2 * cells; Fft.nextLength (2 * cells - 1) ] -> new Fftw.Transform [| length; length |] ]

    let best = plans |> List.minBy (fun plan -> (snd (fastest 3 (plan.Forward >> plan.Backward))).Wall)

    plans
    |> List.filter (fun plan -> not (obj.ReferenceEquals(plan, best)))
    |> List.iter (fun plan -> (plan :> IDisposable).Dispose())

    best

let private convolutionTime (grid: ContactGrid) : float =
    let convolver = Grid.convolver 1 grid
    let kernel = Displacements.normalCompliance 1 1.0<MPa> grid
    let spectrum, output = convolver.Spectrum kernel, Array.zeroCreate grid.Cells
    (snd (fastest 20 (fun () -> convolver.Apply(spectrum, kernel.Values, output)))).Wall

let private compare (case: Case) : unit =
    let converged = withoutUnit (solve 1 1e-12 case).Pressure
    let norm = TensorPrimitives.Norm(ReadOnlySpan converged)

    let isAccurate (p: float[]) =
        TensorPrimitives.Distance(ReadOnlySpan p, ReadOnlySpan converged) <= 1e-6 * norm

    let tolerance =
        [ 1e-7; 1e-8; 1e-9; 1e-10; 1e-11 ]
        |> List.find (fun goal -> isAccurate (withoutUnit (solve 1 goal case).Pressure))

    let state, one = fastest 5 (fun () -> solve 1 tolerance case)
    let _, two = fastest 5 (fun () -> solve 2 tolerance case)
    use transform = fftwFor case.Grid.Columns

    let iterations, baseline =
        timed (fun () -> Baseline.solve transform case.Grid case.Modulus case.Gap case.Force isAccurate)

    row
        [ case.Name
          $"%.2f{baseline.Cpu} ({iterations})"
          $"%.3f{one.Cpu} ({state.Iterations})"
          $"%.1f{baseline.Cpu / one.Cpu}"
          $"%.2f{one.Wall / two.Wall}"
          $"%.0f{one.Wall / convolutionTime case.Grid}"
          $"%.0f{state.Work}" ]

[<Benchmark("contact", "the solver against the textbook iteration on FFTW, both to a pressure within 1e-6")>]
let againstBaseline () : unit =
    header
        [ "Case"
          "Baseline, s (iterations)"
          "Rollwerk, s (iterations)"
          "Ratio"
          "Gain of two threads"
          "Time in convolutions"
          "Convolutions done" ]

    for cells in [ 512; 1024 ] do
        compare (hertz cells)
        compare (rough cells)

    match measured () with
    | Some case -> compare case
    | None -> printfn "\nThe measured case is skipped: its surface file is not there."

[<Benchmark("convolution", "one padded convolution against FFTW's two-dimensional plans")>]
let convolution () : unit =
    header [ "Cells"; "FFTW, ms"; "Rollwerk, ms"; "Ratio" ]

    for cells in [ 256; 512; 650; 1024; 1197 ] do
        let grid = Grid.isolated (cells, cells) (1.0<mm>, 1.0<mm>)
        let kernel, output = Displacements.normalCompliance 1 1.0<MPa> grid, Array.zeroCreate grid.Cells
        use transform = fftwFor cells
        let convolve = Baseline.convolution transform grid kernel
        let theirs, ours = (snd (fastest 20 (fun () -> convolve kernel.Values output))).Wall, convolutionTime grid
        row [ $"{cells}²"; $"%.2f{1e3 * theirs}"; $"%.2f{1e3 * ours}"; $"%.1f{theirs / ours}" ]

[<Benchmark("scaling", "time and memory of the rough case as the grid grows")>]
let scaling () : unit =
    header
        [ "Cells"
          "Iterations"
          "Time, s"
          "ns per cell and iteration"
          "The same over log2 n"
          "Bytes allocated per cell" ]

    for cells in [ 256; 512; 1024; 2048; 4096 ] do
        let case = rough cells
        let before = GC.GetTotalAllocatedBytes true
        let runs = if cells <= 1024 then 3 else 1
        let state, time = fastest runs (fun () -> solve 1 NormalEvidence.defaultTolerance case)
        // Everything allocated, with the gap: an upper bound of what is in use at any one time.
        let bytes = 8.0 + float (GC.GetTotalAllocatedBytes true - before) / float (runs * case.Grid.Cells)
        let unit = 1e9 * time.Cpu / (float case.Grid.Cells * float state.Iterations)

        row
            [ $"{cells}²"
              string state.Iterations
              $"%.2f{time.Cpu}"
              $"%.0f{unit}"
              $"%.1f{unit / Math.Log2(float cells)}"
              $"%.0f{bytes}" ]

[<Benchmark("full-contact", "iterations of the rough case at 512² as the load rises")>]
let towardsFullContact () : unit =
    header [ "Load"; "In contact"; "Iterations"; "Convolutions done" ]
    let case = rough 512

    for force in [ 1e-6<N>; 0.046<N>; 0.3<N>; 1.1<N>; 2.1<N>; 10.0<N> ] do
        let state = solve 1 NormalEvidence.defaultTolerance { case with Force = force }
        let share = 100.0 * float (NormalEvidence.summarise case.Grid state.Pressure).LoadedCells / float case.Grid.Cells
        row [ show Units.one (float force); $"%.3f{share} %%"; string state.Iterations; $"%.0f{state.Work}" ]
