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

    let internal solverFor (execution: Execution) (problem: FrictionProblem) (grid: Grid) : Audited<FrictionSolver> =
        audit {
            do! Audit.require (Execution.requireMemory execution "grid.cells" (FrictionSolver.MemoryNeeded grid))
            let solver = FrictionSolver(execution, problem.Contact, problem.Coefficient, problem.Coupling, grid)
            do! FrictionEvidence.recordCompliance problem.Coupling solver.Kernels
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

        FrictionHistory.foldUntilError follow trail steps

    let private warnOfLimits (problem: FrictionProblem) (solver: FrictionSolver) (fitted: SolvedContact) : Audited<unit> =
        let pair = Displacements.constants problem.Contact.Body1.Stack.Surface problem.Contact.Body2.Stack.Surface

        let movesThrough (_: string, body: Body) = body.Topography.IsSome || body.Roughness.IsSome || not body.Shape.IsCurved

        audit {
            if solver.Kernels.IsCoupled then
                do!
                    Audit.warnOutside
                        FrictionEvidence.complianceEquation
                        "The product of the coefficient of friction and Dundurs' constant, beyond which the solution may not be unique,"
                        Units.one
                        (0.0, 0.15)
                        (problem.Coefficient * abs (pair.D / pair.A))

            if problem.Steps |> List.exists _.Motion.IsSteadyRolling && List.exists movesThrough problem.Contact.Bodies then
                do!
                    Audit.warn
                        Warnings.outsideValidity
                        "Steady rolling holds the gap still in the window. Heights that vary along x would pass through it, so this is a picture of one instant."

            if
                fitted.Summary.Extent |> Option.exists (Box.touchesBorder fitted.Grid)
                && fitted.Problem.Load <> (List.last (FrictionSteps.plan problem)).Normal
            then
                do!
                    Audit.warn
                        NormalEvidence.contactAtBorder
                        "Under the greatest load of the history the contact reaches the border of the window."
        }

    /// The last state as a normal contact on the gap that the shear has changed.
    let private lastContact
        (execution: Execution)
        (solver: FrictionSolver)
        (fitted: SolvedContact)
        (load: NormalLoad)
        (gap: float<mm>[])
        (state: FrictionState)
        =
        let grid, lifted = fitted.Grid, FrictionStates.combine gap 1.0 state.Lift

        let nested =
            if obj.ReferenceEquals(gap, fitted.Gap) && load = fitted.Problem.Load && not solver.Kernels.IsCoupled then
                Ok fitted.Nested
            else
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

    /// Records the end of a history on a gap, and finds the stresses that the problem asks for.
    let internal report
        (execution: Execution)
        (problem: FrictionProblem)
        (solver: FrictionSolver)
        (fitted: SolvedContact)
        (gap: float<mm>[])
        (trail: Trail)
        : Audited<FrictionSolution> =
        let steps, state, history = FrictionSteps.plan problem, trail.State, List.rev trail.Increments
        let last = List.last steps

        let tractions =
            [ Direction.Z, state.Normal.Pressure
              for direction, field in [ Direction.X, state.Traction.AlongX; Direction.Y, state.Traction.AlongY ] do
                  if FrictionStates.greatest field > 0.0<MPa> then
                      direction, field ]

        audit {
            let! contact = Audit.ofResult (lastContact execution solver fitted last.Normal gap state)
            let! normal = Contact.report contact
            do! FrictionEvidence.recordMotion problem.Coefficient last.Motion trail

            if steps |> List.exists (fun step -> not step.Motion.IsSliding) then
                do! FrictionEvidence.certify solver.Tolerance trail.Residuals

            do! FrictionEvidence.recordFigures last.Motion trail
            do! FrictionEvidence.warnOfLargeIncrements solver steps history
            do! warnOfLimits problem solver fitted

            let! stressed =
                { normal with Displacement = FrictionStates.combine normal.Displacement 1.0 state.Lift }
                |> Contact.withStresses execution contact.Problem (Contact.stressSource execution contact tractions)

            return
                { Contact = stressed
                  TractionX = state.Traction.AlongX
                  TractionY = state.Traction.AlongY
                  Sticks = state.Sticks
                  Slip = trail.Slip
                  DissipatedEnergy = FrictionEvidence.dissipatedEnergy last.Motion trail
                  Creep = if last.Motion.IsSteadyRolling then Some(FrictionEvidence.creep state) else None
                  History = history }
        }

    /// Follows the load history from rest, and finds the stresses of its last state that the problem asks for.
    let solve (execution: Execution) (problem: FrictionProblem) : Audited<FrictionSolution> =
        audit {
            do! Audit.require (validate problem)
            let! fitted = fitGrid execution problem
            let! solver = solverFor execution problem fitted.Grid
            let rest, steps = FrictionHistory.atRest fitted.Grid, FrictionSteps.plan problem
            let! trail = Audit.ofResult (followSteps execution (solver, fitted.Nested.Solver) fitted.Gap rest steps)
            return! report execution problem solver fitted fitted.Gap trail
        }
