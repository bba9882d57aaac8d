/// Wear in gross sliding, dh/dα = p, where α is the wear rate times the distance.
///
/// An explicit step is stable only while its α stays below the compliance of the shortest wave on the grid. Here the
/// step is implicit, by backward differences: its wear α p acts as a further compliance of each cell under its own
/// pressure, so that it is one normal contact, and is stable at any length.
module internal Rollwerk.Core.Contact.SlidingWear

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// One contact that wears under a constant load.
[<ReferenceEquality>]
type Task =
    {
        Grid: ContactGrid
        Compliance: Lags
        /// A solver with another kernel.
        SolverWith: Lags -> NormalSolver
        /// The pressure from a solver, an unloaded gap and a first guess.
        Press: NormalSolver -> float<mm>[] -> float<MPa>[] -> Result<float<MPa>[], CalculationError>
        /// The gap before this wear.
        Gap: float<mm>[]
        Control: Control
        /// The α of the whole history.
        Total: float<mm / MPa>
    }

/// A wear history as far as it has been followed.
[<ReferenceEquality>]
type Worn =
    {
        Depth: float<mm>[]
        Pressure: float<MPa>[]
        Reached: float<mm / MPa>
        /// ∫ F dα, formed from the forces alone.
        Volume: float<mm^3>
        /// The latest step: its length, its depths and its volume.
        Latest: float<mm / MPa> * float<mm>[] * float<mm^3>
        /// Whether a cell came into contact in the latest step.
        HasSpread: bool
        /// The length wanted for the next step.
        Next: float<mm / MPa>
        /// The force at the start, against which changes of the pressure are measured.
        FirstForce: float<N>
        /// The volume by which the steps differ from those of the trapezoidal rule.
        Deviation: float<mm^3>
        Steps: int
    }

let equation: Equation =
    { Id = "wear.sliding"
      Title = "Wear in gross sliding"
      Formula = @"\frac{\partial h}{\partial s} = k p, \quad V = \sum (h - h_0) \Delta x \Delta y, \quad \hat{h} = \max (h - h_0)"
      Source = Literature.fokoFoko "eqs. 6.7 to 6.9"
      Validity =
        "The worn surface keeps its place in the window, debris leaves the contact, and the depth is small against the width. "
        + "The error is estimated from the trapezoidal rule, step by step."
      Standing =
        Standing.BeyondSource
            "The steps are implicit, so that they are stable at any length, and of second order except where a long step spreads the contact. Each moves about 3 % of the load." }

/// The share of the load that one step may move to other cells.
let private movedPerStep = 0.03

let start (task: Task) (pressure: float<MPa>[]) : Worn =
    let none = Array.zeroCreate task.Grid.Cells

    { Depth = none
      Pressure = pressure
      Reached = 0.0<mm / MPa>
      Volume = 0.0<mm^3>
      Latest = 0.0<mm / MPa>, none, 0.0<mm^3>
      HasSpread = false
      Next = min (task.Total / (8.0 * WearLaws.leastSteps)) (0.02<mm / MPa> * task.Compliance.Values[0])
      FirstForce = GridFields.integral task.Grid pressure
      Deviation = 0.0<mm^3>
      Steps = 0 }

let private softened (task: Task) (amount: float<mm / MPa>) : Lags =
    // A periodic kernel has no mean, and its preconditioner relies on that.
    let mean = if task.Grid.PeriodicX && task.Grid.PeriodicY then float amount / float task.Grid.Cells else 0.0
    let values = task.Compliance.Values |> Array.map (fun value -> value - mean)
    values[0] <- values[0] + float amount
    { task.Compliance with Values = values }

/// Δh = carried × (Δh of the step before) + weight × α p. Neither factor is negative, so no material is ever added.
let private stepOfOrder
    (isSecondOrder: bool)
    (task: Task)
    (length: float<mm / MPa>)
    (before: Worn)
    : Result<Worn * float, CalculationError> =
    let earlierLength, earlierDepths, earlierVolume = before.Latest
    let ratio = if isSecondOrder then length / earlierLength else 0.0
    let carried, weight = square ratio / (1.0 + 2.0 * ratio), (1.0 + ratio) / (1.0 + 2.0 * ratio)
    let known = GridFields.scaled carried earlierDepths
    let gap = GridFields.sum (GridFields.sum task.Gap before.Depth) known

    task.Press (task.SolverWith(softened task (weight * length))) gap before.Pressure
    |> Result.map (fun pressure ->
        let depths = GridFields.combine known (weight * length) pressure

        let force =
            match task.Control with
            | Control.Force given -> given
            | Control.Approach _ -> GridFields.integral task.Grid pressure

        let volume = carried * earlierVolume + weight * length * force
        let moved = GridFields.distance task.Grid pressure before.Pressure / before.FirstForce

        let trapezoidal = GridFields.sum pressure before.Pressure |> Array.map (fun both -> length * both / 2.0)

        { before with
            Depth = GridFields.sum before.Depth depths
            Pressure = pressure
            Reached = before.Reached + length
            Volume = before.Volume + volume
            Latest = length, depths, volume
            HasSpread = Array.exists2 (fun now earlier -> now > 0.0<MPa> && earlier = 0.0<MPa>) pressure before.Pressure
            Next = min (task.Total / WearLaws.leastSteps) (length * max 0.2 (min 2.0 (movedPerStep / moved)))
            Deviation = before.Deviation + GridFields.distance task.Grid depths trapezoidal
            Steps = before.Steps + 1 },
        moved)

/// Where wear outweighs elasticity, the second order overshoots the pressure of cells that have just closed. That does
/// no lasting harm to the depths, but must not reach a pressure that is reported, or set the peak of an even one.
let private step
    (task: Task)
    (isNearEnd: bool)
    (length: float<mm / MPa>)
    (before: Worn)
    : Result<Worn * float, CalculationError> =
    let summary, own = NormalEvidence.summarise task.Grid before.Pressure, task.Compliance.Values
    let isStiff = float length > 2.0 * (own[0] - defaultArg (Array.tryItem 1 own) 0.0)
    let isDelicate = isStiff && (isNearEnd || summary.Force > 0.75 * summary.Peak * summary.Area)
    let isSecondOrder = before.Steps > 0 && not (isDelicate && before.HasSpread)

    match stepOfOrder isSecondOrder task length before with
    | Ok(next, _) when isSecondOrder && isDelicate && next.HasSpread -> stepOfOrder false task length before
    | outcome -> outcome

/// Under a given approach the force dies away. Before it drowns in rounding, the last of the overlap is taken off at once.
let private wornThrough (task: Task) (approach: float<mm>) (worn: Worn) : Worn =
    let rest = Array.map2 (fun gap depth -> max 0.0<mm> ((1.0 + 1e-14) * approach - gap - depth)) task.Gap worn.Depth

    { worn with
        Depth = GridFields.sum worn.Depth rest
        Pressure = Array.zeroCreate rest.Length
        Reached = task.Total
        Volume = worn.Volume + GridFields.integral task.Grid rest }

/// Wears on to a share of the whole history. `goOn` sees each step, and may end the run early.
let rec advance
    (task: Task)
    (share: float)
    (goOn: Worn -> Result<bool, CalculationError>)
    (worn: Worn)
    : Result<Worn, CalculationError> =
    let remaining = share * task.Total - worn.Reached

    match task.Control with
    | _ when remaining <= 1e-13 * task.Total || worn.FirstForce = 0.0<N> -> Ok worn
    | _ when worn.Steps = WearLaws.mostSteps ->
        Error(CalculationError.NotConverged("the steps of wear", remaining / task.Total, 0.0))
    | Control.Approach approach when GridFields.integral task.Grid worn.Pressure < 1e-4 * worn.FirstForce ->
        let last = wornThrough task approach worn
        goOn last |> Result.map (fun _ -> last)
    | _ ->
        let stepsLeft = max 1.0 (ceil (remaining / worn.Next - 1e-9))

        match step task (stepsLeft <= 2.0) (remaining / stepsLeft) worn with
        | Error failure -> Error failure
        | Ok(next, moved) when moved > 3.0 * movedPerStep && next.Next > 1e-12 * task.Total ->
            advance task share goOn { worn with Next = next.Next }
        | Ok(next, _) ->
            match goOn next with
            | Ok true -> advance task share goOn next
            | Ok false -> Ok next
            | Error stop -> Error stop
