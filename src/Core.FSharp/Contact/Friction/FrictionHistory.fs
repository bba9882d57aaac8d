namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// A load history as far as it has been followed.
[<ReferenceEquality>]
type internal Trail =
    {
        State: FrictionState
        /// The increments so far, the latest first.
        Increments: FrictionIncrement list
        /// The length of each cell's slip since the tally began.
        Slip: float<mm>[]
        /// Σ p |w| of each cell since the tally began, which drives wear.
        Rubbing: float<MPa mm>[]
        /// The energy dissipated since the tally began.
        DissipatedEnergy: float<N mm>
        /// The worst residuals of all increments.
        Residuals: FrictionResiduals
    }

[<RequireQualifiedAccess>]
module internal FrictionHistory =
    let atRest (grid: ContactGrid) : Trail =
        let state = FrictionStates.atRest grid

        { State = state
          Increments = []
          Slip = state.Slip
          Rubbing = Array.zeroCreate grid.Cells
          DissipatedEnergy = 0.0<N mm>
          Residuals = FrictionStates.exact }

    /// Begins a new tally of slip and energy.
    let afresh (trail: Trail) : Trail =
        { trail with
            Slip = Array.zeroCreate trail.Slip.Length
            Rubbing = Array.zeroCreate trail.Slip.Length
            DissipatedEnergy = 0.0<N mm> }

    let private extend (step: FrictionSteps.Planned) (trail: Trail) (state: FrictionState) : Trail =
        let grid, p, shear = state.Normal.Grid, state.Normal.Pressure, FrictionStates.shearForce state
        let rubbing = Array.copy trail.Rubbing
        let mutable loaded = 0
        let mutable stuck = 0

        for cell in 0 .. grid.Cells - 1 do
            if p[cell] > 0.0<MPa> then
                rubbing[cell] <- rubbing[cell] + p[cell] * state.Slip[cell]
                loaded <- loaded + 1
                stuck <- stuck + (if state.Sticks[cell] then 1 else 0)

        let increment =
            { Step = step.Index
              Force = FrictionStates.force state
              ForceX = shear.AlongX
              ForceY = shear.AlongY
              ShiftX = state.Shift.AlongX
              ShiftY = state.Shift.AlongY
              ContactArea = float loaded * grid.CellArea
              StickArea = float stuck * grid.CellArea
              DissipatedEnergy = if step.Motion.IsSteadyRolling then 0.0<N mm> else state.DissipatedEnergy }

        { State = state
          Increments = increment :: trail.Increments
          Slip = GridFields.sum trail.Slip state.Slip
          Rubbing = rubbing
          DissipatedEnergy = trail.DissipatedEnergy + state.DissipatedEnergy
          Residuals = FrictionStates.worst trail.Residuals state.Residuals }

    let private between (share: float) (first: float<'u>) (last: float<'u>) : float<'u> = (1.0 - share) * first + share * last

    /// The normal load at a share of the way from a state, which may have been under the other kind of control.
    let private normalRamp (start: FrictionState) (goal: Control) (share: float) : Control =
        match goal with
        | _ when goal = start.Control -> goal
        | Control.Force force -> Control.Force(between share (FrictionStates.force start) force)
        | Control.Approach approach -> Control.Approach(between share start.Normal.Approach approach)

    /// The control along one axis at a share of the way from a force and a shift, when the shift has come to `reached`.
    let private shearRamp
        (grid: ContactGrid)
        (share: float)
        (force: float<N>, shift: float<mm>)
        (reached: float<mm>)
        (goal: TangentialLoad)
        : ShearControl =
        match goal with
        | TangentialLoad.Force last -> ShearControl.Force(between share force last)
        | TangentialLoad.ForcePerLength last -> ShearControl.Force(between share force (last * grid.SizeY))
        | TangentialLoad.NominalShear last -> ShearControl.Force(between share force (last * grid.SizeX * grid.SizeY))
        | TangentialLoad.Shift last -> ShearControl.Advance(between share shift last - reached)
        | TangentialLoad.Creep creep -> ShearControl.Advance(creep * grid.CellX)

    /// Follows one step on a gap, and adds its slip and energy to the tally. `observe` hears the share that is done.
    let follow
        (solver: FrictionSolver, normal: NormalSolver)
        (observe: float -> Result<unit, CalculationError>)
        (gap: float<mm>[])
        (trail: Trail)
        (step: FrictionSteps.Planned)
        : Result<Trail, CalculationError> =
        let grid, start = normal.Grid, trail.State
        let force = FrictionStates.shearForce start

        let pressing (share: float) =
            { Solver = normal; Gap = gap; Load = normalRamp start (Contact.controlOf grid step.Normal) share }

        let control (x: TangentialLoad, y: TangentialLoad) (share: float) (now: FrictionState) =
            { AlongX = shearRamp grid share (force.AlongX, start.Shift.AlongX) now.Shift.AlongX x
              AlongY = shearRamp grid share (force.AlongY, start.Shift.AlongY) now.Shift.AlongY y }

        let check = FrictionSteps.requireBelowLimit step Units.newton

        match step.Motion with
        | FrictionMotion.PartialSlip(x, y, increments) ->
            seq { 1..increments }
            |> Results.fold
                (fun (earlier: Trail) index ->
                    let share = float index / float increments

                    observe (float (index - 1) / float increments)
                    |> Result.bind (fun () ->
                        solver.Increment(pressing share, control (x, y) share earlier.State, check, earlier.State))
                    |> Result.map (extend step earlier))
                trail
        | FrictionMotion.SteadyRolling(x, y) ->
            observe 0.0
            |> Result.bind (fun () -> solver.Roll(pressing 1.0, control (x, y) 1.0 start, check, start))
            |> Result.map (extend step trail)
        | FrictionMotion.Sliding(direction, distance) ->
            observe 0.0
            |> Result.bind (fun () -> solver.Slide(pressing 1.0, direction, defaultArg distance 0.0<mm>, start))
            |> Result.map (extend step trail)
