namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact

/// The frictionless contact of a body that flows, holds inclusions or has a residual stress.
[<RequireQualifiedAccess>]
module InelasticContact =
    /// Plasticity of that hardening for one cycle of indentation, with the block left to the solver.
    let plasticity (hardening: Hardening) : Plasticity =
        { Hardening = hardening
          Model = PlasticityModel.Flow
          Pressure = PlasticityPressure.Coupled
          Depth = None
          Layers = None
          Cycles = 1
          Rolling = None }

    /// The problem of an elastic, homogeneous body 1, to be changed with `with`.
    let problem (contact: ContactProblem) : InelasticProblem =
        { Contact = contact
          EarlierSteps = []
          Increments = None
          Plasticity = None
          Inclusions = []
          InitialStress = [] }

    /// Every reason why the problem cannot be solved, but for those that depend on the memory or the final grid.
    let validate (problem: InelasticProblem) : InputFault list = InelasticValidation.faults problem

    /// Work whose evidence is not wanted, because it only serves a choice or an estimate.
    let private quietly (work: Audited<'T>) : Audited<'T> = work |> Result.map (fun (value, _) -> value, Evidence.empty)

    let private onWindow (execution: Execution) (problem: InelasticProblem) (request: GridRequest) : Audited<SolvedContact> =
        Contact.solveOnFittedGrid execution { InelasticValidation.governing problem with Grid = request }

    /// The history of a body that stays elastic and homogeneous.
    let private unchanged (problem: InelasticProblem) (contact: SolvedContact) : Audited<History> =
        let control, initial, flat =
            Contact.controlOf contact.Grid problem.Contact.Load,
            InitialStress.field problem.InitialStress,
            Array.zeroCreate contact.Grid.Cells

        audit {
            let! state =
                Audit.ofResult (
                    if control = contact.Control then
                        Ok contact.Nested.State
                    else
                        contact.Nested.Solver.Solve(contact.Gap, control, None, contact.Problem.Tolerance)
                )

            let loaded =
                { Gap = contact.Gap
                  Control = control
                  Contact = state
                  Dent = flat
                  Eigenstress = initial
                  Inclusions = [] }

            return
                { Elastic = contact
                  Loaded = loaded
                  Dent = flat
                  Residual = initial
                  Zone = None
                  Cycles = []
                  TouchedBorder = false }
        }

    let private withInclusions (execution: Execution) (problem: InelasticProblem) (solid: Elasticity) : Audited<History> =
        audit {
            let! elastic = quietly (onWindow execution problem problem.Contact.Grid)
            let! contact = onWindow execution problem (InelasticWindow.forInclusions problem elastic)

            let! loaded, residual, dent =
                Inhomogeneities.solve execution solid problem.InitialStress problem.Inclusions contact

            for index, inclusion in List.indexed problem.Inclusions do
                let needed = 2.5 * InelasticWindow.cellAbove inclusion

                if InelasticWindow.isShallow inclusion && (contact.Grid.IsPlaneStrain || Grid.cellSize contact.Grid > needed) then
                    let remedy = $"That needs cells of at most {show Units.mm needed} along x and y."

                    do!
                        Audit.warn
                            Warnings.gridTooCoarse
                            $"The window does not resolve how inclusion {index + 1} changes the pressure above it. {remedy}"

                let isBeside = abs inclusion.X > contact.Grid.SizeX / 2.0 || abs inclusion.Y > contact.Grid.SizeY / 2.0

                if isBeside && Array.exists ((<>) 0.0<mm>) dent then
                    do!
                        Audit.warn
                            Warnings.outsideValidity
                            $"Inclusion {index + 1} lies beside the window, so the dent and the rise of the surface miss their peak above it."

            return
                { Elastic = contact
                  Loaded = loaded
                  Dent = dent
                  Residual = residual
                  Zone = None
                  Cycles = []
                  TouchedBorder = false }
        }

    let internal marchingEquation: Equation =
        { Id = "plasticity.marching"
          Title = "Rolling by marching"
          Formula =
            @"h(x, y, x_c) = h(x, y, 0) + \frac{\kappa_x}{2} ((x - x_c)^2 - x^2), \quad -\frac{L}{2} \le x_c \le \frac{L}{2}"
          Source = Literature.fokoFoko "chapter 7"
          Validity =
            "Pure rolling without friction, in steps of up to a quarter of the half-width. The load is pressed down at one end and lifted "
            + "at the other; in the middle of a track of 12 half-widths the residual stress along x is some 6 % short of the steady one, "
            + "and a roller's track is half as deep again."
          Standing = Standing.AsPublished }

    let private pathOf (problem: InelasticProblem) (elastic: SolvedContact) (contact: SolvedContact) : Audited<Cycles.Path> =
        audit {
            match problem.Plasticity.Value.Rolling with
            | Some(PlasticRolling.Marching(_, step)) ->
                let half, length, cell =
                    fst (InelasticWindow.halfExtent elastic), InelasticWindow.track problem elastic, contact.Grid.CellX

                let columns = max 1.0 (floor (defaultArg step (half / 4.0) / cell + 0.25))
                let steps = round (length / 2.0 / (columns * cell))

                if steps < 1.0 || length + 2.0 * half > contact.Grid.SizeX then
                    let room =
                        $"the window of {show Units.mm contact.Grid.SizeX} must hold it and the contact of {show Units.mm (2.0 * half)}"

                    do! Audit.refuse "rolling.track" $"must be at least two steps long, and {room}"

                do!
                    Audit.step
                        marchingEquation
                        []
                        [ Symbol("L", "length of the track", Units.mm).Reports("track_length", 2.0 * steps * columns * cell)
                          Symbol(@"\Delta x_c", "step, a whole number of cells", Units.mm).Reports("rolling_step", columns * cell) ]

                do! Audit.warnOutside marchingEquation "The step over the half-width" Units.one (0.0, 0.3) (columns * cell / half)
                return Cycles.marching contact problem.Increments (not problem.IsRough) (int steps, int columns)
            | _ -> return Cycles.indentation contact.Grid problem.Steps
        }

    /// The history on one window; None if the contact outgrows it and `mayRestart`.
    let private flowOn
        (execution: Execution)
        (problem: InelasticProblem)
        (medium: Medium)
        (elastic: SolvedContact)
        (mayRestart: bool)
        (contact: SolvedContact)
        : Audited<History option> =
        let plasticity, solver = problem.Plasticity.Value, contact.Nested.Solver

        audit {
            let! path = pathOf problem elastic contact
            let ends = [ path.Before.Head.Offset; -path.Before.Head.Offset ] |> List.filter ((<>) 0)

            let! states =
                ends
                |> Audit.each (fun offset ->
                    Audit.ofResult (solver.Solve(Cycles.gapAt problem contact offset, contact.Control, None, 1e-6)))

            let pressures = [ for state in contact.Nested.State :: states -> state.Pressure ]

            match! ZoneChoice.first execution medium plasticity.Zone contact.Grid pressures with
            | None -> return! Audit.optional (unchanged problem) (Some contact)
            | Some block when plasticity.IsSteady ->
                return! SteadyRolling.run execution plasticity medium contact mayRestart block
            | Some block ->
                let tolerance, isCoupled = contact.Problem.Tolerance, plasticity.Pressure.IsCoupled
                let body = PlasticBody(execution, medium, plasticity.Zone, solver, tolerance, isCoupled, block)
                return! Cycles.run execution problem medium contact body path mayRestart
        }

    /// The history on a window that is widened until it holds the contact. Only the last attempt leaves evidence.
    let rec private flow
        (execution: Execution)
        (problem: InelasticProblem)
        (medium: Medium)
        (elastic: SolvedContact)
        (fineness: float)
        (growth: float)
        : Audited<History * float> =
        let request (growth: float) = InelasticWindow.forFlow problem medium.Hardening elastic growth fineness
        let mayRestart = growth < 10.0 && (request growth).SizeX <> (request (1.3 * growth)).SizeX

        let attempt =
            audit {
                let! contact = onWindow execution problem (request growth)

                if
                    contact.Grid.SizeY < elastic.Grid.SizeY && contact.Grid.PeriodicY
                    || contact.Grid.SizeX < elastic.Grid.SizeX && contact.Grid.PeriodicX
                then
                    do!
                        Audit.warn
                            Warnings.assumedInput
                            $"The surface was cropped to {contact.Grid.Columns} x {contact.Grid.Rows} points, since a period of the plastic block must be a product of 2, 3 and 5."

                let plasticity = problem.Plasticity.Value

                if plasticity.Model.IsPressureCap then
                    if mayRestart && not (PressureCap.canCarry medium.YieldStress contact) then
                        return None
                    else
                        let! history = PressureCap.run execution medium.YieldStress contact
                        return if mayRestart && history.TouchedBorder then None else Some history
                else
                    match LimitLoad.faults problem plasticity contact with
                    | [] -> return! flowOn execution problem medium elastic mayRestart contact
                    | _ when mayRestart && plasticity.Pressure.IsCoupled -> return None
                    | faults -> return! Error(CalculationError.InvalidInput faults)
            }

        match attempt with
        | Ok(Some history, evidence) -> Ok((history, growth), evidence)
        | Ok(None, _) -> flow execution problem medium elastic fineness (1.3 * growth)
        | Error failure -> Error failure

    /// Estimates the error of a chosen grid from the same history on one with cells twice as long.
    let private recordError (isSteady: bool) (fine: History) (coarse: History) : Audited<unit> =
        let change (pick: History -> float<'u>) =
            if float (pick fine) = 0.0 then 0.0 else relativeChange (pick fine) (pick coarse)

        let dent, strain, pressure =
            change _.DentDepth, change _.PeakPlasticStrain, change (fun history -> Array.max history.Loaded.Contact.Pressure)

        let shift = if isSteady then change _.SurfaceShift else 0.0

        let estimate (latex: string) (what: string) (name: string) (value: float) =
            (Symbols.relativeError latex what).Reports(name, value)

        audit {
            do!
                Audit.step
                    NormalEvidence.errorEquation
                    []
                    [ estimate "e_d" "depth of the dent" "dent_depth_error" dent
                      estimate @"e_\gamma" "peak plastic strain" "peak_plastic_strain_error" strain
                      if isSteady then
                          estimate "e_u" "shift of the surface" "surface_shift_error" shift
                      if not (obj.ReferenceEquals(fine.Loaded.Contact, fine.Elastic.Nested.State)) then
                          estimate "e_p" "peak pressure" "peak_pressure_error" pressure ]

            if max dent strain > 0.15 then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"Dent or plastic strain change by {showPercent (max dent strain)} from the grid with cells twice as long, so they depend on the resolution."

            if shift > 0.15 then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"The shift of the surface changes by {showPercent shift} from the grid with cells twice as long. It is the small difference of a forward and a backward shear."
        }

    let private withFlow (execution: Execution) (problem: InelasticProblem) (medium: Medium) : Audited<History> =
        let first = onWindow execution problem problem.Contact.Grid
        let isHomogeneous = problem.Inclusions.IsEmpty && not problem.IsRough

        audit {
            let! elastic = quietly first
            do! Audit.require (LimitLoad.rollingFaults problem problem.Plasticity.Value elastic)

            if problem.Plasticity.Value.Model.IsPressureCap then
                // It is cheap, so it gets the cells of an elastic contact.
                let unhardened = { medium with Hardening = Hardening.None medium.YieldStress }
                let! history, _ = flow execution problem unhardened elastic 4.0 1.0
                do! PressureCap.warnOfHardening medium history
                return history
            elif
                isHomogeneous
                && (ZoneChoice.nearYield execution.Threads medium elastic.Grid elastic.Nested.State.Pressure).IsNone
            then
                let! contact = first
                return! unchanged problem contact
            else
                let! history, growth = flow execution problem medium elastic 1.0 1.0

                if isHomogeneous && InelasticWindow.isOpen problem && history.PeakPlasticStrain > 0.0 then
                    let block = history.Zone.Value.Block

                    let halved =
                        { problem.Plasticity.Value with Depth = Some block.Bottom; Layers = Some(max 2 (block.Layers / 2)) }

                    match flow execution { problem with Plasticity = Some halved } medium elastic 0.5 growth with
                    | Ok((coarse, _), _) -> do! recordError problem.Plasticity.Value.IsSteady history coarse
                    | Error CalculationError.Cancelled -> return! Error CalculationError.Cancelled
                    | Error _ ->
                        do!
                            Audit.warn
                                Warnings.gridTooCoarse
                                "A grid with cells twice as long gives no solution, so the error of this one is not estimated."

                return history
        }

    /// Solves the contact through its history, and unloads it.
    let solve (execution: Execution) (problem: InelasticProblem) : Audited<InelasticSolution> =
        audit {
            do! Audit.require (validate problem)
            let solid = (Materials.elasticity problem.Contact.Body1.Material).Value

            let! history =
                match problem.Plasticity with
                | Some plasticity -> withFlow execution problem (problem.Medium(solid, plasticity.Hardening))
                | None when problem.Inclusions.IsEmpty ->
                    audit.Bind(onWindow execution problem problem.Contact.Grid, unchanged problem)
                | None -> withInclusions execution problem solid

            return! InelasticReport.solution execution problem solid history
        }
