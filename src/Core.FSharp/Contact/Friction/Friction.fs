namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// The contact of two elastic half-spaces with Coulomb friction: partial slip, gross sliding and steady rolling.
[<RequireQualifiedAccess>]
module Friction =
    /// Every reason why the problem cannot be solved, but for those that depend on the memory or on a computed force.
    let validate (problem: FrictionProblem) : InputFault list = FrictionSteps.validate problem

    /// The frictionless contact under the greatest load of the history, which gives window and gap.
    let internal fitGrid (execution: Execution) (problem: FrictionProblem) : Audited<SolvedContact> =
        let force (attempt: Audited<SolvedContact>) =
            attempt |> Result.map (fun (contact, _) -> float contact.Summary.Force) |> Result.defaultValue infinity

        FrictionSteps.greatestLoads problem
        |> List.map (fun load -> Contact.solveOnFittedGrid execution { problem.Contact with Load = load })
        |> List.maxBy force

    let internal solverFor (execution: Execution) (problem: FrictionProblem) (grid: ContactGrid) : Audited<FrictionSolver> =
        audit {
            do! Audit.require (Execution.requireMemory execution "grid.cells" (FrictionSolver.MemoryNeeded grid))
            let solver = FrictionSolver(execution, problem.Contact, problem.Coefficient, problem.Coupling, grid)
            do! FrictionEvidence.recordCompliance problem.Coupling solver.Kernels
            do! FrictionWarnings.ofCoupling problem solver.Kernels
            return solver
        }

    /// Follows steps on one gap. The tally is that of the last one.
    let internal followSteps
        (execution: Execution)
        (solvers: FrictionSolver * NormalSolver)
        (gap: float<mm>[])
        (trail: Trail)
        (steps: FrictionSteps.Planned list)
        : Result<Trail, CalculationError> =
        let follow (earlier: Trail) (step: FrictionSteps.Planned) =
            let observe = Execution.checkpoint execution $"Friction, step {step.Index + 1}"
            FrictionHistory.follow solvers observe gap (FrictionHistory.afresh earlier) step

        Results.fold follow trail steps

    let private warnOfBorder (fitted: SolvedContact) (last: FrictionSteps.Planned) : Audited<unit> =
        audit {
            if fitted.Summary.Extent |> Option.exists (Box.touchesBorder fitted.Grid) && fitted.Problem.Load <> last.Normal then
                do!
                    Audit.warn
                        NormalEvidence.contactAtBorder
                        "Under the greatest load of the history the contact reaches the border of the window."
        }

    /// The last state as a normal contact on the gap that shear and wear have changed.
    let private lastContact
        (execution: Execution)
        (solver: FrictionSolver)
        (fitted: SolvedContact)
        (load: NormalLoad)
        (wornGap: float<mm>[] option)
        (state: FrictionState, coarser: Trail option)
        : Result<SolvedContact, CalculationError> =
        let grid, lifted = fitted.Grid, GridFields.sum (defaultArg wornGap fitted.Gap) state.Lift

        let nested =
            match wornGap with
            // A worn gap fits its own cells, and would give false peaks of pressure on coarser ones.
            | Some _ -> Ok { fitted.Nested with Coarser = coarser |> Option.map _.State.Normal }
            | None when load = fitted.Problem.Load && not solver.Kernels.IsCoupled -> Ok fitted.Nested
            | None ->
                // Only the coarser grid is wanted, for the estimate of the error.
                let compliance = Contact.kernel execution fitted.Problem Direction.Z Direction.Z
                NestedGrids.solve execution 1e-4 compliance grid lifted state.Control

        nested
        |> Result.map (fun solved ->
            { fitted with
                Problem = { fitted.Problem with Load = load; Tolerance = solver.NormalTolerance }
                Gap = lifted
                Control = state.Control
                Nested =
                    { solved with
                        State = { state.Normal with Iterations = max state.Normal.Iterations solved.State.Iterations } }
                Summary = NormalEvidence.summarise grid state.Normal.Pressure })

    /// The stresses of pressure and shear together; None if body 1 is rigid.
    let private stressSource (execution: Execution) (contact: SolvedContact) (state: FrictionState) : StressSource option =
        let shears =
            [ Direction.X, state.Traction.AlongX; Direction.Y, state.Traction.AlongY ]
            |> List.filter (fun (_, field) -> GridFields.greatest field > 0.0<MPa>)

        Contact.stressSource execution contact ((Direction.Z, state.Normal.Pressure) :: shears)
        |> Option.map (fun source ->
            if shears.IsEmpty || not contact.Problem.Body1.Layers.IsEmpty then
                source
            else
                { source with Equation = FrictionEvidence.stressEquation })

    /// Records the end of a history, and finds the stresses that the problem asks for. `coarser` is the same history
    /// on a coarser grid.
    let internal report
        (execution: Execution)
        (problem: FrictionProblem)
        (solver: FrictionSolver)
        (fitted: SolvedContact)
        (wornGap: float<mm>[] option)
        (trail: Trail, coarser: Trail option)
        : Audited<FrictionSolution> =
        let steps, state, history = FrictionSteps.plan problem, trail.State, List.rev trail.Increments
        let last = List.last steps
        let creep = if last.Motion.IsSteadyRolling then Some(FrictionEvidence.creep state) else None

        audit {
            let! contact = Audit.ofResult (lastContact execution solver fitted last.Normal wornGap (state, coarser))
            let! normal = if wornGap.IsSome then Contact.reportPressure contact else Contact.report contact
            do! FrictionEvidence.recordMotion problem.Coefficient last.Motion trail

            if steps |> List.exists (fun step -> not step.Motion.IsSliding) then
                do! FrictionEvidence.certify solver.Tolerance trail.Residuals

            do! FrictionEvidence.recordFigures last.Motion trail

            for other in Option.toList coarser do
                do! FrictionEvidence.recordError last.Motion trail other

            do! FrictionWarnings.ofResolution solver last.Motion trail
            do! FrictionWarnings.ofIncrements solver steps history
            do! FrictionWarnings.ofMovingHeights problem
            do! warnOfBorder fitted last

            let! stressed =
                { normal with Displacement = GridFields.sum normal.Displacement state.Lift }
                |> Contact.withStresses execution contact.Problem (stressSource execution contact state)

            do! FrictionWarnings.ofStressPoints state stressed

            return
                { Contact = stressed
                  TractionX = state.Traction.AlongX
                  TractionY = state.Traction.AlongY
                  Sticks = state.Sticks
                  Slip = trail.Slip
                  DissipatedEnergy = FrictionEvidence.dissipatedEnergy last.Motion trail
                  Creep = creep |> Option.map _.AlongX
                  CreepY = creep |> Option.map _.AlongY
                  History = history }
        }

    /// Follows steps from rest on a coarser grid.
    let private followOn
        (execution: Execution)
        (site: FrictionSite)
        (steps: FrictionSteps.Planned list)
        : Result<Trail, CalculationError> =
        followSteps execution (site.Solver, site.Normal) site.Gap (FrictionHistory.atRest site.Normal.Grid) steps

    /// Estimates the error of the increments of a history that depends on its path, for the loss of its last `counted`
    /// steps. `known` is that history on the coarser grid, if it has been followed there already.
    let internal recordIncrementError
        (execution: Execution)
        (problem: FrictionProblem, counted: int)
        (solver: FrictionSolver, fitted: SolvedContact)
        (history: FrictionIncrement list)
        (known: Trail option)
        : Audited<unit> =
        let steps = FrictionSteps.plan problem
        let dependsOnPath = solver.Kernels.IsCoupled || (FrictionWarnings.firstBend 1e-4 solver steps history).IsSome

        match fitted.Nested.Coarser with
        | Some coarse when dependsOnPath && (List.last steps).Motion.IsPartialSlip ->
            let follow = followOn execution (CoarserGrid.site execution problem fitted coarse.Grid)
            let given = known |> Option.map Ok |> Option.defaultWith (fun () -> follow steps)
            IncrementError.record problem.Coefficient follow (steps, steps.Length - counted) given
        | _ -> audit.Zero()

    /// Whether a history ended at a border that is ours to move. Rolling is refused there.
    let private isCutOff (asked: ContactProblem) (grid: ContactGrid) (outcome: Result<Trail, CalculationError>) : bool =
        match outcome with
        | Ok trail -> Box.loaded grid trail.State.Normal.Pressure |> Option.exists (Window.touchesOpenBorder asked grid)
        | Error(CalculationError.InvalidInput faults) ->
            fst (Window.openAxes asked) && faults |> List.exists (fun fault -> fault.Key = "grid.size")
        | Error _ -> false

    /// Follows the history from rest. Strong shear moves the contact of unlike bodies, so a window that was left open is
    /// widened until it holds the last one. Only the last attempt leaves evidence.
    let private followOnFittedGrid
        (execution: Execution)
        (problem: FrictionProblem)
        : Audited<SolvedContact * FrictionSolver * Trail> =
        let asked = problem.Contact

        let rec attempt (request: GridRequest) (remaining: int) =
            audit {
                let! fitted = fitGrid execution { problem with Contact = { asked with Grid = request } }
                let! solver = solverFor execution problem fitted.Grid
                let grid, steps = fitted.Grid, FrictionSteps.plan problem

                return
                    fitted,
                    solver,
                    followSteps execution (solver, fitted.Nested.Solver) fitted.Gap (FrictionHistory.atRest grid) steps
            }
            |> function
                | Ok((fitted, _, outcome), _) when remaining > 0 && isCutOff asked fitted.Grid outcome ->
                    attempt (Window.widened asked fitted.Grid 1.5 request) (remaining - 1)
                | last -> last

        audit {
            let! fitted, solver, outcome = attempt asked.Grid 3
            let! trail = Audit.ofResult outcome
            return fitted, solver, trail
        }

    /// Follows the load history from rest, and finds the stresses of its last state that the problem asks for.
    let solve (execution: Execution) (problem: FrictionProblem) : Audited<FrictionSolution> =
        audit {
            do! Audit.require (validate problem)
            let! fitted, solver, trail = followOnFittedGrid execution problem
            let steps = FrictionSteps.plan problem

            let repeat (coarse: ContactGrid) = followOn execution (CoarserGrid.site execution problem fitted coarse) steps

            // In sliding the shear is as exact as the pressure.
            let! coarser =
                CoarserGrid.repeat repeat (if (List.last steps).Motion.IsSliding then None else fitted.Nested.Coarser)

            let! solution = report execution problem solver fitted None (trail, coarser)
            do! recordIncrementError execution (problem, 1) (solver, fitted) solution.History coarser
            return solution
        }
