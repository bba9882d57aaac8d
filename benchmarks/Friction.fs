module internal Rollwerk.Benchmarks.Friction

open Rollwerk.Core
open Rollwerk.Core.Contact

let private steel = Material.Elastic { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }

let private ballOn (ball: Material) (roughness: SelfAffineRoughness option) : ContactProblem =
    let flat = { Contact.body steel (Shape.Curved Shapes.flat) with Roughness = roughness }

    let contact =
        Contact.problem
            flat
            (Contact.body ball (Shape.Curved { X = Some 10.0<mm>; Y = Some 10.0<mm> }))
            (NormalLoad.Force 100.0<N>)
    // A smooth contact fills two thirds of the window, as in the standard case.
    let size = 3.0 * cubeRoot (0.75 * 100.0<N> * 10.0<mm> / Materials.contactModulus steel ball)

    { contact with
        Grid = { contact.Grid with Columns = Some 256; Rows = Some 256; SizeX = Some size; SizeY = Some size } }

let private rough =
    { Seed = 1
      Hurst = 0.8
      LongestWavelength = 0.14<mm>
      ShortestWavelength = 0.0175<mm>
      Scale = RoughnessScale.RmsSlope 0.05 }

/// The time of each increment of the steps after the normal load, against that of a cold normal solve.
let private compare (name: string) (contact: ContactProblem) (coupling: FrictionCoupling) (motions: FrictionMotion list) : unit =
    let execution, none = onThreads 1, TangentialLoad.Force 0.0<N>

    let steps =
        [ for motion in FrictionMotion.PartialSlip(none, none, 1) :: motions -> { Normal = None; Motion = motion } ]

    let problem = { Contact = contact; Coefficient = 0.3; Coupling = coupling; Steps = steps }
    let fitted = fst (succeeded (Friction.fitGrid execution problem))
    let compliance = Displacements.normalCompliance 1 fitted.Modulus

    let _, cold =
        fastest 7 (fun () -> NestedGrids.solve execution contact.Tolerance compliance fitted.Grid fitted.Gap fitted.Control)

    let solvers = fst (succeeded (Friction.solverFor execution problem fitted.Grid)), fitted.Nested.Solver

    let follow (trail: Trail) (step: FrictionSteps.Planned) =
        succeeded (Friction.followSteps execution solvers fitted.Gap trail [ step ])

    let planned = FrictionSteps.plan problem

    let measure (trail: Trail) (step: FrictionSteps.Planned) =
        let next, time = fastest 3 (fun () -> follow trail step)
        (time.Cpu, next.State.Iterations), next

    let runs, _ = List.mapFold measure (follow (FrictionHistory.atRest fitted.Grid) planned.Head) planned.Tail
    let mean, worst = List.averageBy fst runs, List.max (List.map fst runs)

    row
        [ name
          $"%.3f{cold.Cpu}"
          $"%.3f{mean} (%.0f{List.averageBy (snd >> float) runs})"
          $"%.1f{mean / cold.Cpu}"
          $"%.1f{worst / cold.Cpu}" ]

[<Benchmark("friction", "an increment of partial slip, and steady rolling, against a cold normal solve on 256 x 256 cells")>]
let increments () : unit =
    let force (x: float) = TangentialLoad.Force(x * 1.0<N>)

    let loop =
        [ for x, y in [ 7.0, 0.0; 14.0, 0.0; 21.0, 0.0; 7.0, 0.0; -14.0, 7.0; 0.0, 27.0 ] ->
              FrictionMotion.PartialSlip(force x, force y, 1) ]

    let rolling = [ FrictionMotion.SteadyRolling(force 20.0, force 5.0) ]
    header [ "Case"; "Normal solve, s"; "Increment, s (iterations)"; "Mean ratio"; "Worst ratio" ]
    compare "Steel on steel, degree 0" (ballOn steel None) FrictionCoupling.None loop
    compare "Steel on steel, degree 2" (ballOn steel None) FrictionCoupling.Full loop
    compare "Rough steel on steel, degree 2" (ballOn steel (Some rough)) FrictionCoupling.Full loop
    compare "Rigid on steel, degree 2" (ballOn Material.Rigid None) FrictionCoupling.Full loop
    compare "Steady rolling, steel on steel" (ballOn steel None) FrictionCoupling.Full rolling
    compare "Steady rolling, rigid on steel" (ballOn Material.Rigid None) FrictionCoupling.Full rolling
