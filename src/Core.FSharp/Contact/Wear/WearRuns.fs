/// A whole load history with its wear, on one grid.
module internal Rollwerk.Core.Contact.WearRuns

open Rollwerk.Core

/// What a run came to.
[<ReferenceEquality>]
type Run =
    {
        Trail: Trail
        Depth: float<mm>[]
        /// The volume by the law of wear, formed from the totals of the contact.
        Volume: float<mm^3>
        Work: float<N mm>
        /// The volume by which the steps differ from those of the trapezoidal rule.
        Deviation: float<mm^3>
        Steps: int
    }

/// Hears each step of wear: the distance in mm or the cycles so far, the depth and the pressure. Says whether to go on.
type Watcher = float -> float<mm>[] -> float<MPa>[] -> Result<bool, CalculationError>

let private distanceOf (motion: FrictionMotion) : float<mm> =
    match motion with
    | FrictionMotion.Sliding(_, Some distance) -> distance
    | _ -> 0.0<mm>

/// The cycles of the whole history, or its distance in mm.
let extent (problem: WearProblem) : float =
    match problem.Fretting with
    | Some fretting -> fretting.Cycles
    | None -> float (problem.Friction.Steps |> List.sumBy (_.Motion >> distanceOf))

let private slide
    (execution: Execution)
    (problem: WearProblem)
    (site: FrictionSite)
    (rate: float<mm^2 / N>)
    (watch: Watcher)
    : Result<Run, CalculationError> =
    let grid, normal = site.Normal.Grid, site.Normal
    let steps = FrictionSteps.plan problem.Friction

    let follow (run: Run) (step: FrictionSteps.Planned) =
        Friction.followSteps execution (site.Solver, normal) (GridFields.sum site.Gap run.Depth) run.Trail [ step ]

    let wear (run: Run) (step: FrictionSteps.Planned) (direction: float<rad>) (distance: float<mm>) (fresh: FrictionState) =
        let slidBefore = steps |> List.take step.Index |> List.sumBy (_.Motion >> distanceOf)
        let latest = ref fresh

        let press (softened: NormalSolver) (gap: float<mm>[]) (_: float<MPa>[]) =
            site.Solver.Drag({ Solver = softened; Gap = gap; Load = fresh.Control }, direction, latest.Value)
            |> Result.map (fun state ->
                latest.Value <- state
                state.Normal.Pressure)

        let task: SlidingWear.Task =
            { Grid = grid
              Compliance = normal.Compliance
              SolverWith = fun kernel -> NormalSolver(grid, kernel, execution)
              Press = press
              Gap = GridFields.sum site.Gap run.Depth
              Control = fresh.Control
              Total = rate * distance }

        let goOn (worn: SlidingWear.Worn) =
            let slid = slidBefore + (if worn.Steps = 0 then 0.0<mm> else worn.Reached / rate)
            watch (float slid) (GridFields.sum run.Depth worn.Depth) worn.Pressure

        let first = SlidingWear.start task fresh.Normal.Pressure
        goOn first |> Result.bind (fun wanted -> if wanted then SlidingWear.advance task 1.0 goOn first else Ok first)

    let next (run: Run) (step: FrictionSteps.Planned) =
        match follow run step, step.Motion with
        | Ok fresh, FrictionMotion.Sliding(direction, Some distance) ->
            wear run step direction distance fresh.State
            |> Result.bind (fun worn ->
                let deeper = { run with Depth = GridFields.sum run.Depth worn.Depth }
                // Under a given approach the force falls as the bodies wear.
                let work = if worn.Steps = 0 then fresh.DissipatedEnergy else site.Solver.Coefficient * worn.Volume / rate

                follow deeper step
                |> Result.map (fun trail ->
                    let increments = { trail.Increments.Head with DissipatedEnergy = work } :: trail.Increments.Tail

                    { deeper with
                        Trail = { trail with DissipatedEnergy = work; Increments = increments }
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

    Results.fold next rest steps

let private fret
    (execution: Execution)
    (problem: WearProblem)
    (site: FrictionSite)
    (rate: float<mm^2 / N>)
    (watch: Watcher)
    (fretting: Fretting)
    : Result<Run, CalculationError> =
    let solvers, steps = (site.Solver, site.Normal), FrictionSteps.plan problem.Friction
    let cycle = List.skip (steps.Length - fretting.CycleSteps) steps
    let goOn (state: FrettingWear.Fretted) = watch state.Cycles state.Depth state.Trail.State.Normal.Pressure

    let finish (first: Trail) (state: FrettingWear.Fretted) =
        // The tally of the results is that of the last step alone, and the history shows the first and the last cycle.
        Friction.followSteps
            execution
            solvers
            (GridFields.sum site.Gap state.Depth)
            { state.Trail with Increments = first.Increments }
            cycle
        |> Result.map (fun trail ->
            { Trail = trail
              Depth = state.Depth
              Volume = state.Volume
              Work = state.Work
              Deviation = state.Deviation
              Steps = state.Steps })

    Friction.followSteps execution solvers site.Gap (FrictionHistory.atRest site.Normal.Grid) steps
    |> Result.bind (fun first ->
        FrettingWear.repeat solvers site.Gap rate (fretting.Cycles, cycle) goOn first |> Result.bind (finish first))

/// Follows the history from rest.
let follow
    (execution: Execution)
    (problem: WearProblem)
    (site: FrictionSite)
    (rate: float<mm^2 / N>)
    (watch: Watcher)
    : Result<Run, CalculationError> =
    match problem.Fretting with
    | Some fretting -> fret execution problem site rate watch fretting
    | None -> slide execution problem site rate watch
