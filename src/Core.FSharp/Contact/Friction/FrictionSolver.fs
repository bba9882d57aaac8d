namespace Rollwerk.Core.Contact

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The normal side of an increment: the solver, the unloaded gap and the load.
[<ReferenceEquality>]
type internal Pressing = { Solver: NormalSolver; Gap: float<mm>[]; Load: Control }

/// The faults of a tangential force on the window, given that force and the limit of friction.
type internal LimitCheck = float<N> -> float<N> -> InputFault list

/// Increments of a contact with friction on one window.
[<Sealed>]
type internal FrictionSolver
    (execution: Execution, problem: ContactProblem, coefficient: float, coupling: FrictionCoupling, grid: ContactGrid) =
    let kernels = ShearKernels(execution, problem, coupling, grid)
    let shearSolver = ShearSolver(kernels, execution)
    let mixer = Anderson(3, stiffening = 1e-10)
    let tolerance = min 1e-4 (100.0 * problem.Tolerance)
    // The last projection may double the residual, and the last lift adds to that of the gap.
    let innerTolerance = 0.3 * tolerance
    // Rounds of pressure and shear are accelerated at first; those that have not settled by then are damped.
    let acceleratedRounds, mostRounds, damping = 60, 400, 0.3

    let displacementScale (pressing: Pressing) (normal: NormalState) : float<mm> =
        NormalEvidence.displacementScale pressing.Solver.Compliance normal (GridFields.integral grid normal.Pressure)

    /// Solves pressure and shear in turn until the lift that went into the one is that which comes out of the other.
    /// Early rounds are solved roughly. `shear normal tolerance start` gives the shear under a pressure.
    let alternate
        (pressing: Pressing)
        (before: FrictionState)
        (shear: NormalState -> float -> Planar<float<MPa>[]> -> Result<ShearAnswer * 'T, CalculationError>)
        : Result<FrictionState * 'T, CalculationError> =
        let round (gap: float<mm>[]) (normalTolerance: float, shearTolerance: float) (last: FrictionState) =
            pressing.Solver.Solve(gap, pressing.Load, Some last.Normal.Pressure, normalTolerance)
            |> Result.bind (fun normal ->
                shear normal shearTolerance last.Traction
                |> Result.map (fun (answer, more) ->
                    { last with
                        Normal = normal
                        Control = pressing.Load
                        Lift = if kernels.IsCoupled then kernels.Lift answer.Traction else last.Lift
                        Traction = answer.Traction
                        Advance = answer.Advance
                        Iterations = last.Iterations + answer.Iterations },
                    more))

        let rec settle (rounds: int) (lift: float<mm>[]) (goal: float) (last: FrictionState) =
            match round (GridFields.sum pressing.Gap lift) (goal, goal) last with
            | Error failure -> Error failure
            | Ok(state, more) ->
                let change = GridFields.greatest (GridFields.difference state.Lift lift)
                let residual = relativeTo (displacementScale pressing state.Normal) change
                let finer = max innerTolerance (min goal (0.1 * residual))

                if goal = innerTolerance && residual <= 0.6 * tolerance then
                    Ok(state, more)
                elif rounds = mostRounds then
                    Error(CalculationError.NotConverged("the coupling of shear and pressure", residual, tolerance))
                elif rounds < acceleratedRounds then
                    mixer.Advance(withoutUnit lift, withoutUnit state.Lift, grid.Cells)
                    settle (rounds + 1) lift finer state
                else
                    let damped = GridFields.combine lift damping (GridFields.difference state.Lift lift)
                    settle (rounds + 1) damped finer state

        if kernels.IsCoupled then
            mixer.Restart()
            settle 0 (Array.copy before.Lift) (max innerTolerance 1e-2) { before with Iterations = 0 }
        else
            round pressing.Gap (problem.Tolerance, innerTolerance) { before with Iterations = 0 }

    /// Where each particle was while the cell before it passed. The last column is open, so its value is not used.
    let upstream (u: Planar<float<mm>[]>) : Planar<float<mm>[]> =
        let shifted (field: float<mm>[]) = Array.append field[1..] [| 0.0<mm> |]
        { AlongX = shifted u.AlongX; AlongY = shifted u.AlongY }

    let faultsOf
        (isRolling: bool)
        (control: Planar<ShearControl>)
        (check: LimitCheck)
        (pressure: float<MPa>[])
        : InputFault list =
        let given (along: ShearControl) =
            match along with
            | ShearControl.Force force -> force
            | ShearControl.Advance _ -> 0.0<N>

        let leadingCells = seq { grid.Columns - 1 .. grid.Columns .. grid.Cells - 1 }

        if isRolling && leadingCells |> Seq.exists (fun cell -> pressure[cell] > 0.0<MPa>) then
            Require.conflict
                "grid.size"
                "lets the contact reach the border at positive x, but steady rolling needs an open cell there, where the material enters"
        else
            check (hypot (given control.AlongX) (given control.AlongY)) (coefficient * GridFields.integral grid pressure)

    let solve (isRolling: bool) (pressing: Pressing) (control: Planar<ShearControl>) (check: LimitCheck) (before: FrictionState) =
        let earlier (u: Planar<float<mm>[]>) = if isRolling then upstream u else before.Displacement

        let shear (strictness: float) (normal: NormalState) (goal: float) (start: Planar<float<MPa>[]>) =
            match faultsOf isRolling control check normal.Pressure with
            | _ :: _ as faults -> Error(CalculationError.InvalidInput faults)
            | [] ->
                let ofPressure = kernels.OfPressure normal.Pressure
                let own, peak = max kernels.Own.AlongX kernels.Own.AlongY, GridFields.greatest normal.Pressure

                // The slip of an increment is of the size of the displacements, and that of rolling of their step per cell.
                let compliance =
                    if isRolling || peak = 0.0<MPa> then
                        4.0 * own
                    else
                        max (4.0 * own) (displacementScale pressing normal / peak)

                let task =
                    { Pressure = normal.Pressure
                      Coefficient = coefficient
                      Control = control
                      FreeSlip = FrictionStates.combinePlanar (earlier ofPressure) -1.0 ofPressure
                      IsRolling = isRolling
                      Stiffness = 1.0 / compliance
                      Tolerance = goal / strictness }

                shearSolver.Solve(task, start) |> Result.map (fun answer -> answer, (task, ofPressure))

        // Under a sharp peak of pressure the last projection can more than double the residual. The solve then goes on.
        let rec solveFrom (strictness: float) (start: FrictionState) =
            alternate pressing start (shear strictness)
            |> Result.bind (fun (state, (task, ofPressure)) ->
                let u = FrictionStates.combinePlanar (kernels.OfShear state.Traction) 1.0 ofPressure
                let judged = FrictionStates.judge task tolerance (earlier u) { state with Displacement = u }

                if judged.Residuals.Law > tolerance && strictness < 50.0 then
                    solveFrom (4.0 * strictness) judged
                else
                    Ok judged)

        solveFrom 1.0 before

    let shifted (state: FrictionState) : FrictionState =
        { state with
            Shift =
                { AlongX = state.Shift.AlongX + state.Advance.AlongX
                  AlongY = state.Shift.AlongY + state.Advance.AlongY } }

    /// About the bytes that friction needs, the normal solver included.
    static member MemoryNeeded(grid: ContactGrid) : float = 7.0 * NestedGrids.memoryNeeded grid

    member _.Kernels: ShearKernels = kernels

    member _.Coefficient: float = coefficient

    /// The tolerance of Coulomb's law.
    member _.Tolerance: float = tolerance

    /// The tolerance of the gap, which can be no finer than that of the shear if the shear changes it.
    member _.NormalTolerance: float = if kernels.IsCoupled then tolerance else problem.Tolerance

    /// One increment of partial slip.
    member _.Increment
        (pressing: Pressing, control: Planar<ShearControl>, check: LimitCheck, before: FrictionState)
        : Result<FrictionState, CalculationError> =
        solve false pressing control check before |> Result.map shifted

    /// The steady state of rolling, found directly and not by rolling on.
    member _.Roll
        (pressing: Pressing, control: Planar<ShearControl>, check: LimitCheck, before: FrictionState)
        : Result<FrictionState, CalculationError> =
        solve true pressing control check before

    /// Pressure and shear in steady sliding; the rest of the state stays that of `before`.
    member _.Drag(pressing: Pressing, direction: float<rad>, before: FrictionState) : Result<FrictionState, CalculationError> =
        let shear (normal: NormalState) (_: float) (_: Planar<float<MPa>[]>) =
            // A right angle leaves a cosine of 6e-17, which would show as a force.
            let along (share: float) =
                GridFields.scaled (if abs share < 1e-15 then 0.0 else coefficient * share) normal.Pressure

            Ok(
                { Traction = { AlongX = along (cosine direction); AlongY = along (sine direction) }
                  Advance = before.Advance
                  Iterations = 0 },
                ()
            )

        alternate pressing before shear |> Result.map fst

    /// Steady sliding over a distance.
    member this.Slide
        (pressing: Pressing, direction: float<rad>, distance: float<mm>, before: FrictionState)
        : Result<FrictionState, CalculationError> =
        this.Drag(pressing, direction, before)
        |> Result.map (fun state ->
            shifted
                { state with
                    Displacement =
                        FrictionStates.combinePlanar
                            (kernels.OfShear state.Traction)
                            1.0
                            (kernels.OfPressure state.Normal.Pressure)
                    Advance = { AlongX = distance * cosine direction; AlongY = distance * sine direction }
                    Sticks = Array.zeroCreate grid.Cells
                    Slip = state.Normal.Pressure |> Array.map (fun p -> if p > 0.0<MPa> then distance else 0.0<mm>)
                    DissipatedEnergy = coefficient * FrictionStates.force state * distance
                    Residuals = FrictionStates.exact })
