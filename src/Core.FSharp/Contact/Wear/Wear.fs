namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core

/// Wear by Archard's or Fleischer's law, in gross sliding and in fretting.
[<RequireQualifiedAccess>]
module Wear =
    let private conflicts (problem: WearProblem) : InputFault list =
        let steps = FrictionSteps.plan problem.Friction

        match problem.Fretting with
        | Some fretting ->
            Require.count "wear.cycle_steps" (1, steps.Length) fretting.CycleSteps
            |> Require.thenAlso (fun () ->
                [ if fretting.CycleSteps = 1 then
                      yield! Require.conflict "wear.cycle_steps" "is 1, but a cycle needs at least two steps, there and back"
                  for step in steps do
                      if not step.Motion.IsPartialSlip then
                          yield!
                              Require.conflict
                                  (step.Table + ".motion")
                                  "must be \"partial-slip\" in fretting, which wear.cycles asks for" ])
        | None ->
            [ for step in steps do
                  match step.Motion with
                  | FrictionMotion.Sliding(_, None) ->
                      yield! Require.conflict (step.Table + ".sliding_distance") "is needed for wear"
                  | _ -> ()
              if not (steps |> List.exists _.Motion.IsSliding) then
                  yield! Require.conflict "wear" "needs a load step with motion = \"sliding\", or cycles for fretting" ]

    /// Every reason why the problem cannot be solved, but for those that depend on the memory or on computed fields.
    let validate (problem: WearProblem) : InputFault list =
        [ yield! Friction.validate problem.Friction
          yield! WearLaws.validate problem.Law
          for fretting in Option.toList problem.Fretting do
              yield! Require.positive "wear.cycles" Units.one fretting.Cycles ]
        |> Require.thenAlso (fun () -> conflicts problem)

    let private record (problem: WearProblem) (grid: ContactGrid) (rate: float<mm^2 / N>) (run: WearRuns.Run) : Audited<unit> =
        let equation, amount =
            if problem.Fretting.IsSome then
                FrettingWear.equation, Symbol("N", "cycles", Units.one).Is(WearRuns.extent problem)
            else
                SlidingWear.equation, Symbol("s", "distance slid", Units.mm).Is(WearRuns.extent problem * 1.0<mm>)

        let removed = GridFields.integral grid run.Depth

        audit {
            do!
                Audit.step
                    equation
                    [ WearLaws.rateSymbol.Is rate; amount ]
                    [ yield! FrictionEvidence.total grid ("V", "worn volume") (Units.mm3, Units.mm2) "wear_volume" removed
                      WearLaws.depthSymbol.Reports("wear_depth", GridFields.greatest run.Depth)
                      yield! FrictionEvidence.energy grid ("E_d", "friction work that wore") "friction_work" run.Work
                      yield! WearLaws.stepFigures run.Steps run.Deviation run.Volume ]

            do! WearLaws.certifyVolume run.Volume removed
        }

    /// Half the greatest path that a cell slips in one step, over half the least width of the scar.
    let private relativeAmplitude (grid: ContactGrid) (run: WearRuns.Run) (scar: Box) : float =
        let widths =
            [ float scar.Columns * grid.CellX
              if not grid.PeriodicY then
                  float scar.Rows * grid.CellY ]

        GridFields.greatest run.Trail.Slip / List.min widths

    let private warnOfLimits (problem: WearProblem) (grid: ContactGrid) (run: WearRuns.Run) : Audited<unit> =
        let equation = if problem.Fretting.IsSome then FrettingWear.equation else SlidingWear.equation
        let topLayers = problem.Friction.Contact.Bodies |> List.choose (fun (_, body) -> List.tryHead body.Layers)

        audit {
            for layer in topLayers |> List.sortBy _.Thickness |> List.truncate 1 do
                let what = "The deepest wear over the thickness of the top layer, which the compliance keeps whole,"
                do! Audit.warnOutside equation what Units.one (0.0, 0.2) (GridFields.greatest run.Depth / layer.Thickness)

            for scar in Option.toList (Box.enclosing grid (fun cell -> run.Depth[cell] > 0.0<mm>)) do
                let loaded = Box.loaded grid run.Trail.State.Normal.Pressure

                // A last contact that reaches the border has a warning of its own.
                if Box.touchesBorder grid scar && not (Option.exists (Box.touchesBorder grid) loaded) then
                    do! Audit.warn NormalEvidence.contactAtBorder "The scar reaches the border of the window, which cuts it off."

                if problem.Fretting.IsSome then
                    let what = "The amplitude of slip over half the width of the scar"
                    do! Audit.warnOutside equation what Units.one (0.0, 1.0) (relativeAmplitude grid run scar)
        }

    let private point
        (problem: WearProblem)
        (grid: ContactGrid)
        (progress: float)
        (depth: float<mm>[])
        (pressure: float<MPa>[])
        : WearPoint =
        let summary = NormalEvidence.summarise grid pressure

        { SlidingDistance = if problem.Fretting.IsSome then None else Some(progress * 1.0<mm>)
          Cycles = problem.Fretting |> Option.map (fun _ -> progress)
          Volume = GridFields.integral grid depth
          Depth = GridFields.greatest depth
          PeakPressure = summary.Peak
          ContactArea = summary.Area }

    let private shareOf (problem: WearProblem) (progress: float) : float =
        if WearRuns.extent problem > 0.0 then progress / WearRuns.extent problem else 1.0

    /// Records a finished run, with the estimate of its error and its last state.
    let private report
        (execution: Execution)
        (problem: WearProblem)
        (rate: float<mm^2 / N>)
        (fitted: SolvedContact, site: FrictionSite, run: WearRuns.Run)
        : Audited<FrictionSolution> =
        let repeat (coarse: ContactGrid) =
            WearRuns.follow
                execution
                problem
                (CoarserGrid.site execution problem.Friction fitted coarse)
                rate
                (fun progress _ _ ->
                    Execution.checkpoint execution "Wear on a coarser grid" (shareOf problem progress)
                    |> Result.map (fun () -> true))

        audit {
            do! record problem fitted.Grid rate run
            do! warnOfLimits problem fitted.Grid run
            let! coarser = CoarserGrid.repeat repeat fitted.Nested.Coarser

            for other in Option.toList coarser do
                do! WearLaws.recordDepthError run.Depth other.Depth

            let worn = Some(GridFields.sum site.Gap run.Depth)

            let! last =
                Friction.report execution problem.Friction site.Solver fitted worn (run.Trail, coarser |> Option.map _.Trail)

            // The loss of the first cycle stands for the wear of all.
            for fretting in Option.toList problem.Fretting do
                let cycle = problem.Friction, fretting.CycleSteps
                do! Friction.recordIncrementError execution cycle (site.Solver, fitted) last.History None

            return last
        }

    let private mostWidenings = 12

    /// Hundreds of solves follow, so a smooth contact gets fewer cells than it would without wear.
    let private withUsualCells (problem: WearProblem) : GridRequest =
        let contact = problem.Friction.Contact
        let across = if problem.Fretting.IsSome then 64 else 128

        if contact.Grid.Columns.IsSome || contact.Grid.Rows.IsSome then
            contact.Grid
        elif
            contact.Bodies
            |> List.exists (fun (_, body) -> body.Topography.IsSome || body.Roughness.IsSome || body.Shape.IsSinusoid)
        then
            contact.Grid
        elif Window.isPlaneStrain contact then
            { contact.Grid with Columns = Some(4 * across) }
        else
            { contact.Grid with Columns = Some across; Rows = if contact.IsLine then None else Some across }

    /// Follows the load history and wears the gap. A window that was left open is widened until it holds the worn contact.
    let solve (execution: Execution) (problem: WearProblem) : Audited<WearSolution> =
        let asked = problem.Friction.Contact

        let growsFreely =
            problem.Fretting.IsNone
            && FrictionSteps.plan problem.Friction
               |> List.exists (fun step -> step.Motion.IsSliding && not step.Normal.IsApproach)

        let rec attempt (rate: float<mm^2 / N>) (request: GridRequest) (remaining: int) : Audited<WearSolution> =
            let sized = { problem with Friction = { problem.Friction with Contact = { asked with Grid = request } } }
            let points, outgrown = ResizeArray<WearPoint>(), ref None

            let watch (grid: ContactGrid) (progress: float) (depth: float<mm>[]) (pressure: float<MPa>[]) =
                let reached = Box.enclosing grid (fun cell -> pressure[cell] > 0.0<MPa> || depth[cell] > 0.0<mm>)
                let share = shareOf problem progress
                points.Add(point problem grid progress depth pressure)

                if remaining > 0 && outgrown.Value.IsNone && reached |> Option.exists (Window.touchesOpenBorder asked grid) then
                    // The scar of a sliding sphere grows with the fourth root of its volume, unless an approach bounds it.
                    let growth = if growsFreely then Math.Clamp(1.15 * share ** -0.25, 1.25, 6.0) else 1.5
                    outgrown.Value <- Some(Window.widened asked grid growth request)

                Execution.checkpoint execution "Wear" share |> Result.map (fun () -> outgrown.Value.IsNone)

            let worn =
                audit {
                    let! fitted = Friction.fitGrid execution sized.Friction
                    let! solver = Friction.solverFor execution sized.Friction fitted.Grid
                    let site: FrictionSite = { Solver = solver; Normal = fitted.Nested.Solver; Gap = fitted.Gap }
                    let! run = Audit.ofResult (WearRuns.follow execution sized site rate (watch fitted.Grid))
                    return fitted, site, run
                }

            match outgrown.Value with
            | Some wider when worn.IsOk -> attempt rate wider (remaining - 1)
            | _ ->
                audit {
                    let! fitted, site, run = worn
                    let! last = report execution sized rate (fitted, site, run)
                    return { Friction = last; UnwornGap = fitted.Gap; Depth = run.Depth; History = List.ofSeq points }
                }

        audit {
            do! Audit.require (validate problem)
            let! rate = WearLaws.rate problem.Friction.Coefficient problem.Law
            return! attempt rate (withUsualCells problem) mostWidenings
        }
