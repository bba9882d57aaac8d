/// Plastic run-in along any path of gaps and loads, for machine elements that lay out their own window.
module internal Rollwerk.Core.Inelastic.RunIn

open Rollwerk.Core
open Rollwerk.Core.Contact

/// Body 1 after unloading.
[<ReferenceEquality>]
type Outcome =
    {
        /// The lasting displacement of the window into the body. Add it to a gap to get the run-in gap.
        Dent: float<mm>[]
        /// The residual stress at any point, the initial one included; see StressFields.at and StressFields.source.
        Residual: StressField
        /// The fields on the plastic block; absent if the body stayed elastic.
        Zone: PlasticZone option
        PeakPlasticStrain: float
    }

/// Goes through increments, each an unloaded gap and a load on the solver's window, and unloads. Let the load rise over
/// the first few. A periodic axis needs a count of cells whose prime factors are 2, 3 and 5.
let march (execution: Execution) (medium: Medium) (solver: NormalSolver) (path: (float<mm>[] * Control) list) : Audited<Outcome> =
    let tolerance = NormalEvidence.defaultTolerance

    let samples =
        [ for quarter in 1..4 -> (path.Length - 1) * quarter / 4 ]
        |> List.distinct
        |> List.map (fun index -> path[index])

    let unloading =
        match List.last path with
        | gap, Control.Force force -> [ gap, Control.Force(force / 2.0); gap, Control.Force 0.0<N> ]
        | gap, Control.Approach _ -> [ gap, Control.Force 0.0<N> ]

    let load (body: PlasticBody) (index: int, (gap: float<mm>[], control: Control)) =
        let observe () =
            Execution.checkpoint execution "Plastic run-in" (float index / float (path.Length + 2))

        body.Load(gap, control, (0.0, 0), observe) |> Result.map ignore |> Audit.ofResult

    audit {
        let! elastic =
            samples |> Audit.each (fun (gap, control) -> Audit.ofResult (solver.Solve(gap, control, None, 1e-6)))

        match! ZoneChoice.first execution medium ZoneChoice.free solver.Grid [ for state in elastic -> state.Pressure ] with
        | None ->
            return
                { Dent = Array.zeroCreate solver.Grid.Cells
                  Residual = InitialStress.field medium.Initial
                  Zone = None
                  PeakPlasticStrain = 0.0 }
        | Some block ->
            let body = PlasticBody(execution, medium, ZoneChoice.free, solver, tolerance, true, block)
            let! _ = Audit.each (load body) (List.indexed (path @ unloading))
            do! body.Record()
            let zone, residual = body.Unloaded()

            return
                { Dent = body.Dent
                  Residual = residual
                  Zone = Some zone
                  PeakPlasticStrain = Array.max zone.AccumulatedStrain }
    }
