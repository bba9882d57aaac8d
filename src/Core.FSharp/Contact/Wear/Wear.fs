namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core

/// A load cycle that repeats.
type Fretting =
    {
        /// How often it repeats after the load history.
        Cycles: float
        /// How many of the history's last steps make one cycle.
        CycleSteps: int
    }

/// A contact with friction whose gap widens by wear.
type WearProblem =
    {
        /// The contact and its load history.
        Friction: FrictionProblem
        /// The law of wear.
        Law: WearLaw
        /// If absent, each step of sliding wears over its distance.
        Fretting: Fretting option
    }

/// The worn contact.
[<ReferenceEquality>]
type WearSolution =
    {
        /// The state after the last step, on the worn gap.
        Friction: FrictionSolution
        /// The gap before wear in mm, at the cell centres with x running fastest.
        NewGap: float<mm>[]
        /// The depth worn off both bodies together in mm.
        Depth: float<mm>[]
        /// The contact before the first step of wear, and after each.
        History: WearPoint list
    }

/// Wear by Archard's or Fleischer's law, in gross sliding and in fretting.
[<RequireQualifiedAccess>]
module Wear =
    /// What a run on one window came to.
    [<ReferenceEquality>]
    type private Run =
        { Trail: Trail
          Depth: float<mm>[]
          Volume: float<mm^3>
          Work: float<N mm>
          Deviation: float<mm^3>
          Steps: int }

    /// Hears each step of wear: the progress, the depth and the pressure. Says whether to go on.
    type private Watcher = float -> float<mm>[] -> float<MPa>[] -> Result<bool, CalculationError>

    let private distanceOf (motion: FrictionMotion) : float<mm> =
        match motion with
        | FrictionMotion.Sliding(_, Some distance) -> distance
        | _ -> 0.0<mm>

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

    let private slide
        (execution: Execution)
        (problem: WearProblem)
        (fitted: SolvedContact, solver: FrictionSolver)
        (rate: float<mm^2 / N>)
        (watch: Watcher)
        =
        let grid, normal = fitted.Grid, fitted.Nested.Solver
        let steps = FrictionSteps.plan problem.Friction

        let follow (run: Run) (step: FrictionSteps.Planned) =
            Friction.followSteps execution (solver, normal) (FrictionStates.combine fitted.Gap 1.0 run.Depth) run.Trail [ step ]

        let wear (run: Run) (step: FrictionSteps.Planned) (direction: float<rad>) (distance: float<mm>) (fresh: FrictionState) =
            let slidBefore = steps |> List.take step.Index |> List.sumBy (_.Motion >> distanceOf)
            let latest = ref fresh

            let press (softened: NormalSolver) (gap: float<mm>[]) (_: float<MPa>[]) =
                solver.Drag({ Solver = softened; Gap = gap; Load = fresh.Control }, direction, latest.Value)
                |> Result.map (fun state ->
                    latest.Value <- state
                    state.Normal.Pressure)

            let task: SlidingWear.Task =
                { Grid = grid
                  Compliance = normal.Compliance
                  SolverWith = fun kernel -> NormalSolver(grid, kernel, execution)
                  Press = press
                  Gap = FrictionStates.combine fitted.Gap 1.0 run.Depth
                  Control = fresh.Control
                  Total = rate * distance }

            let goOn (worn: SlidingWear.Worn) =
                let slid = slidBefore + (if worn.Steps = 0 then 0.0<mm> else worn.Reached / rate)
                watch (float slid) (FrictionStates.combine run.Depth 1.0 worn.Depth) worn.Pressure

            let first = SlidingWear.start task fresh.Normal.Pressure
            goOn first |> Result.bind (fun wanted -> if wanted then SlidingWear.advance task 1.0 goOn first else Ok first)

        let next (run: Run) (step: FrictionSteps.Planned) =
            match follow run step, step.Motion with
            | Ok fresh, FrictionMotion.Sliding(direction, Some distance) ->
                wear run step direction distance fresh.State
                |> Result.bind (fun worn ->
                    let deeper = { run with Depth = FrictionStates.combine run.Depth 1.0 worn.Depth }
                    // Under a given approach the force falls as the bodies wear.
                    let work = if worn.Steps = 0 then fresh.Dissipation else solver.Coefficient * worn.Volume / rate

                    follow deeper step
                    |> Result.map (fun trail ->
                        let increments = { trail.Increments.Head with Dissipation = work } :: trail.Increments.Tail

                        { deeper with
                            Trail = { trail with Dissipation = work; Increments = increments }
                            Volume = run.Volume + worn.Volume
                            Work = run.Work + work
                            Deviation = run.Deviation + worn.Deviation
                            Steps = run.Steps + worn.Steps }))
            | outcome, _ -> outcome |> Result.map (fun trail -> { run with Trail = trail })

        let rest =
            { Trail = FrictionHistory.atRest grid
              Depth = Array.zeroCreate grid.Cells
              Volume = 0.0<mm^3>
              Work = 0.0<N mm>
              Deviation = 0.0<mm^3>
              Steps = 0 }

        FrictionHistory.foldUntilError next rest steps

    let private fret
        (execution: Execution)
        (problem: WearProblem)
        (fitted: SolvedContact, solver: FrictionSolver)
        (rate: float<mm^2 / N>)
        (watch: Watcher)
        (fretting: Fretting)
        =
        let solvers, steps = (solver, fitted.Nested.Solver), FrictionSteps.plan problem.Friction
        let cycle = List.skip (steps.Length - fretting.CycleSteps) steps
        let goOn (state: FrettingWear.Fretted) = watch state.Cycles state.Depth state.Trail.State.Normal.Pressure

        let finish (first: Trail) (state: FrettingWear.Fretted) =
            // The tally of the results is that of the last step alone, and the history shows the first and the last cycle.
            Friction.followSteps
                execution
                solvers
                (FrictionStates.combine fitted.Gap 1.0 state.Depth)
                { state.Trail with Increments = first.Increments }
                cycle
            |> Result.map (fun trail ->
                { Trail = trail
                  Depth = state.Depth
                  Volume = state.Volume
                  Work = state.Work
                  Deviation = state.Deviation
                  Steps = state.Steps })

        Friction.followSteps execution solvers fitted.Gap (FrictionHistory.atRest fitted.Grid) steps
        |> Result.bind (fun first ->
            FrettingWear.repeat solvers fitted.Gap rate (fretting.Cycles, cycle) goOn first |> Result.bind (finish first))

    let private record (problem: WearProblem) (grid: Grid) (rate: float<mm^2 / N>) (extent: float) (run: Run) : Audited<unit> =
        let equation, amount =
            if problem.Fretting.IsSome then
                FrettingWear.equation, Symbol("N", "cycles", Units.one).Is extent
            else
                SlidingWear.equation, Symbol("s", "distance slid", Units.mm).Is(extent * 1.0<mm>)

        let removed = FrictionStates.integral grid run.Depth

        audit {
            do!
                Audit.step
                    equation
                    [ WearLaws.rateSymbol.Is rate; amount ]
                    [ yield! FrictionEvidence.total grid ("V", "worn volume") (Units.mm3, Units.mm2) "wear_volume" removed
                      Symbol(@"\hat{h}", "deepest wear", Units.mm).Reports("wear_depth", FrictionStates.greatest run.Depth)
                      yield!
                          FrictionEvidence.total
                              grid
                              ("E_d", "friction work that wore")
                              (Units.newtonMm, UnitLabel "N mm/mm")
                              "friction_work"
                              run.Work
                      yield! SlidingWear.stepFigures run.Steps run.Deviation run.Volume ]

            do! WearLaws.certifyVolume run.Volume removed
        }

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
        let isMeasured = asked.Bodies |> List.exists (fun (_, body) -> body.Topography.IsSome)

        let extent =
            match problem.Fretting with
            | Some fretting -> fretting.Cycles
            | None -> float (problem.Friction.Steps |> List.sumBy (_.Motion >> distanceOf))

        let rec attempt (rate: float<mm^2 / N>) (request: GridRequest) (remaining: int) : Audited<WearSolution> =
            let friction = { problem.Friction with Contact = { asked with Grid = request } }
            let points, outgrown = ResizeArray<WearPoint>(), ref None

            let watch (grid: Grid) (progress: float) (depth: float<mm>[]) (pressure: float<MPa>[]) =
                let mayGrow (periodic: bool) (size: float<mm> option) =
                    remaining > 0 && not (periodic || isMeasured || size.IsSome)

                let growsX, growsY = mayGrow grid.PeriodicX asked.Grid.SizeX, mayGrow grid.PeriodicY asked.Grid.SizeY
                let reached = Box.enclosing grid (fun cell -> pressure[cell] > 0.0<MPa> || depth[cell] > 0.0<mm>)
                let share = if extent > 0.0 then progress / extent else 1.0
                points.Add(WearLaws.point grid progress depth pressure)

                if
                    outgrown.Value.IsNone
                    && reached |> Option.exists (Box.touchesBorder { grid with PeriodicX = not growsX; PeriodicY = not growsY })
                then
                    // The scar of a sliding sphere grows with the fourth root of its volume.
                    let growth = if problem.Fretting.IsSome then 1.5 else Math.Clamp(1.15 * share ** -0.25, 1.25, 6.0)

                    outgrown.Value <-
                        Some
                            { request with
                                SizeX = if growsX then Some(growth * grid.SizeX) else request.SizeX
                                SizeY = if growsY then Some(growth * grid.SizeY) else request.SizeY }

                Execution.checkpoint execution "Wear" share |> Result.map (fun () -> outgrown.Value.IsNone)

            let worn =
                audit {
                    let! fitted = Friction.fitGrid execution friction
                    let! solver = Friction.solverFor execution friction fitted.Grid

                    let! run =
                        match problem.Fretting with
                        | Some fretting -> fret execution problem (fitted, solver) rate (watch fitted.Grid) fretting
                        | None -> slide execution problem (fitted, solver) rate (watch fitted.Grid)
                        |> Audit.ofResult

                    return fitted, solver, run
                }

            match outgrown.Value with
            | Some wider when worn.IsOk -> attempt rate wider (remaining - 1)
            | _ ->
                audit {
                    let! fitted, solver, run = worn
                    do! record problem fitted.Grid rate extent run

                    let! last =
                        Friction.report
                            execution
                            friction
                            solver
                            fitted
                            (FrictionStates.combine fitted.Gap 1.0 run.Depth)
                            run.Trail

                    return { Friction = last; NewGap = fitted.Gap; Depth = run.Depth; History = List.ofSeq points }
                }

        audit {
            do! Audit.require (validate problem)
            let! rate = WearLaws.rate problem.Friction.Coefficient problem.Law
            return! attempt rate (withUsualCells problem) 12
        }
