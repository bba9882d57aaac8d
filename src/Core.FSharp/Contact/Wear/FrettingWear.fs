/// Wear under a repeated load cycle. One cycle is followed increment by increment, and stands for as many as are stable.
module internal Rollwerk.Core.Contact.FrettingWear

open Rollwerk.Core

let equation: Equation =
    { Id = "wear.fretting"
      Title = "Wear in fretting"
      Formula = @"\Delta h = k \Delta N \sum_{\text{cycle}} p |s|, \quad k \Delta N \max \sum_{\text{cycle}} |s| \le C_{\min}"
      Source = Literature.fokoFoko "eqs. 6.7 to 6.9"
      Validity =
        "The amplitude of slip is less than half the width of the contact, and debris leaves it. The steps are of first order; the error is estimated from the trapezoidal rule."
      Standing =
        Standing.BeyondSource
            "One cycle stands for ΔN. The update is stable up to twice the least eigenvalue of the compliance, and goes to half of that." }

/// A fretting history as far as it has been followed.
[<ReferenceEquality>]
type Fretted =
    {
        /// Its tally is that of one whole cycle on the worn gap.
        Trail: Trail
        Depth: float<mm>[]
        Cycles: float
        /// ∫ k p |w| over window and cycles, formed from the totals of the cycles.
        Volume: float<mm^3>
        Work: float<N mm>
        /// The volume by which the steps differ from those of the trapezoidal rule.
        Deviation: float<mm^3>
        Steps: int
    }

/// The Rayleigh quotient of the shortest wave on the grid, which is close to the least eigenvalue of the compliance.
let leastCompliance (solver: NormalSolver) : float<mm / MPa> =
    let grid = solver.Grid

    let wave =
        Array.init grid.Cells (fun cell -> if (cell % grid.Columns + cell / grid.Columns) % 2 = 0 then 1.0<MPa> else -1.0<MPa>)

    Array.sum (Array.map2 (*) wave (solver.Displace wave)) / (float grid.Cells * 1.0<MPa^2>)

/// Repeats the steps of a cycle from the end of a trail. `goOn` sees each step of wear, and may end the run early.
let repeat
    (solver: FrictionSolver, normal: NormalSolver)
    (gap: float<mm>[])
    (rate: float<mm^2 / N>)
    (cycles: float, cycle: FrictionSteps.Planned list)
    (goOn: Fretted -> Result<bool, CalculationError>)
    (trail: Trail)
    : Result<Fretted, CalculationError> =
    let grid, stable = normal.Grid, leastCompliance normal

    let holding =
        match List.last cycle with
        | { Motion = FrictionMotion.PartialSlip(x, y, _) } as last -> { last with Motion = FrictionMotion.PartialSlip(x, y, 1) }
        | other -> other

    // The contact first settles on the new gap. That slip belongs to the jump in the gap, and is not counted.
    let once (depth: float<mm>[]) (earlier: Trail) =
        let follow = FrictionHistory.follow (solver, normal) (fun _ -> Ok()) (GridFields.sum gap depth)

        follow earlier holding
        |> Result.bind (fun settled -> Results.fold follow { FrictionHistory.afresh settled with Increments = [] } cycle)

    let jump (before: Fretted) =
        let tally, remaining = before.Trail, cycles - before.Cycles
        let longest = min (cycles / WearLaws.leastSteps) (stable / (rate * GridFields.greatest tally.Slip))
        let count = remaining / ceil (remaining / longest - 1e-9)
        let depth = GridFields.combine before.Depth (rate * count) tally.Rubbing

        once depth tally
        |> Result.map (fun next ->
            { Trail = next
              Depth = depth
              Cycles = before.Cycles + count
              Volume = before.Volume + rate * count * GridFields.integral grid tally.Rubbing
              Work = before.Work + count * tally.DissipatedEnergy
              Deviation = before.Deviation + rate * count * GridFields.distance grid next.Rubbing tally.Rubbing / 2.0
              Steps = before.Steps + 1 })

    let rec advance (state: Fretted) =
        let remaining = cycles - state.Cycles

        match goOn state with
        | Error stop -> Error stop
        | Ok wanted when not wanted || remaining <= 1e-13 * cycles -> Ok state
        | Ok _ when state.Steps = 0 && rate * remaining * GridFields.greatest state.Trail.Slip > float WearLaws.mostSteps * stable ->
            let reason = $"would need more than {WearLaws.mostSteps} stable steps of wear; use fewer cycles or larger cells"
            Error(CalculationError.InvalidInput(Require.conflict "wear.cycles" reason))
        | Ok _ when state.Steps = 2 * WearLaws.mostSteps ->
            Error(CalculationError.NotConverged("the steps of wear", remaining / cycles, 0.0))
        | Ok _ ->
            match jump state with
            | Ok next -> advance next
            | Error failure -> Error failure

    let none = Array.zeroCreate grid.Cells

    once none trail
    |> Result.bind (fun first ->
        advance
            { Trail = first
              Depth = none
              Cycles = 0.0
              Volume = 0.0<mm^3>
              Work = 0.0<N mm>
              Deviation = 0.0<mm^3>
              Steps = 0 })
