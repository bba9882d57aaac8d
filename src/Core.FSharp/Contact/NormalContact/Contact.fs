namespace Rollwerk.Core.Contact

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// A contact that is solved on its final grid, before anything is reported. Further models start from here.
[<ReferenceEquality>]
type internal SolvedContact =
    {
        Problem: ContactProblem
        Modulus: float<MPa>
        /// The unloaded gap.
        Gap: float<mm>[]
        Control: Control
        Nested: NestedGrids.Solution
        Summary: PressureSummary
    }

    member this.Grid: ContactGrid = this.Nested.State.Grid

/// The frictionless contact of two elastic half-spaces of any shape.
[<RequireQualifiedAccess>]
module Contact =
    let internal singularPressure: WarningKind =
        { Code = "singular-pressure"
          Summary =
            "The true pressure at a sharp tip or edge is infinite, so the computed peak, and the stresses next to it, grow "
            + "as the grid is refined. Force, approach and area are not affected." }

    /// A smooth body of that material and shape.
    let body (material: Material) (shape: Shape) : Body =
        { Material = material; Layers = []; Shape = shape; Topography = None; Roughness = None }

    /// The contact of two bodies, with the grid left to the solver and no stresses asked for.
    let problem (body1: Body) (body2: Body) (load: NormalLoad) : ContactProblem =
        { Body1 = body1
          Body2 = body2
          Load = load
          Grid = { Columns = None; Rows = None; SizeX = None; SizeY = None; PeriodicX = None; PeriodicY = None }
          Subsurface = None
          Probes = []
          Tolerance = NormalEvidence.defaultTolerance }

    /// Every reason why the problem cannot be solved, but for those that depend on the memory or the final grid.
    let validate (problem: ContactProblem) : InputFault list =
        [ for table, body in problem.Bodies do
              yield! Materials.validate table body.Material
              yield! Stacks.validate table body.Layers
              yield! Shapes.validate table body.Shape
              yield! Require.ifGiven (Gap.validateMap (table + ".topography")) body.Topography
              yield! Require.ifGiven (Roughness.validate (table + ".roughness")) body.Roughness
          yield! Materials.validatePair "body2" problem.Body1.Stack.Surface problem.Body2.Stack.Surface
          yield! NormalLoads.validate true problem.Load
          yield! Window.validateRequest problem.Grid
          yield! Require.ifGiven (Subsurface.validate problem.Body1.Material) problem.Subsurface
          yield! Probes.validate problem.Body1.Material problem.Probes
          yield! Require.between "solver.tolerance" Units.one (1e-12, 1e-4) problem.Tolerance ]
        |> Require.thenAlso (fun () -> Window.conflicts problem)

    /// What a load prescribes on a window.
    let internal controlOf (grid: ContactGrid) (load: NormalLoad) : Control =
        match load with
        | NormalLoad.Force force -> Control.Force force
        | NormalLoad.ForcePerLength perLength -> Control.Force(perLength * grid.SizeY)
        | NormalLoad.NominalPressure pressure -> Control.Force(pressure * grid.SizeX * grid.SizeY)
        | NormalLoad.Approach approach -> Control.Approach approach

    /// The kernel of the displacement along the first direction under a traction along the second, on any grid.
    let internal kernel
        (execution: Execution)
        (problem: ContactProblem)
        (displacement: Direction)
        (traction: Direction)
        (grid: ContactGrid)
        : Lags =
        let first, second = problem.Body1.Stack, problem.Body2.Stack

        Execution.kernel execution (first, second, displacement, traction, grid) (8.0 * float grid.Cells) (fun () ->
            Array.exactlyOne (
                Coefficients.lags execution.Threads (Coatings.displacement first second grid displacement traction) grid
            ))

    let private isPeakSingular (contact: SolvedContact) : bool =
        let columns, pressure = contact.Grid.Columns, contact.Nested.State.Pressure
        let besideEdge (cell: int) (step: int) = Array.tryItem (cell + step) contact.Gap |> Option.exists (isFinite >> not)

        let atEdge (cell: int) =
            pressure[cell] > 0.0<MPa> && List.exists (besideEdge cell) [ -1; 1; -columns; columns ]

        contact.Problem.Bodies
        |> List.exists (fun (_, body) ->
            body.Shape.IsCone || (body.Shape.IsFlatPunch && Seq.exists atEdge (seq { 0 .. pressure.Length - 1 })))

    let private solveOn
        (execution: Execution)
        (problem: ContactProblem)
        (modulus: float<MPa>)
        (axes: Window.AxisChoice * Window.AxisChoice)
        : Audited<SolvedContact> =
        audit {
            let! grid = Window.toGrid execution problem axes |> Result.mapError CalculationError.InvalidInput |> Audit.ofResult
            do! Audit.step Window.equation [] (NormalEvidence.gridFigures grid)
            let! gap = Gap.onGrid problem grid
            let control, compliance = controlOf grid problem.Load, kernel execution problem Direction.Z Direction.Z
            let! nested = Audit.ofResult (NestedGrids.solve execution problem.Tolerance compliance grid gap control)

            let own = Symbol("C(0, 0)", "compliance of a cell under its own pressure", Units.mmPerMegapascal)

            do!
                Audit.step
                    (Displacements.equationFor grid)
                    [ Symbols.contactModulus.Is modulus ]
                    [ own.Is(nested.Solver.Compliance.Values[0] * 1.0<mm / MPa>) ]

            let summary = NormalEvidence.summarise grid nested.State.Pressure

            return
                { Problem = problem
                  Modulus = modulus
                  Gap = gap
                  Control = control
                  Nested = nested
                  Summary = summary }
        }

    let private needsFinerGrid (contact: SolvedContact) : bool =
        contact.Nested.Coarser
        |> Option.exists (fun coarse ->
            let peak, _, compliance = NormalEvidence.changes contact.Control contact.Nested.State contact.Summary coarse
            not (isPeakSingular contact) && max peak (defaultArg compliance 0.0) > Window.errorGoal)

    /// Validates and solves, fitting what is open of the window to the contact. Only the last attempt leaves evidence.
    let internal solveOnFittedGrid (execution: Execution) (problem: ContactProblem) : Audited<SolvedContact> =
        let rec refine (modulus: float<MPa>) (x: Window.AxisChoice, y: Window.AxisChoice) (attempt: Audited<SolvedContact>) =
            let doubled (axis: Window.AxisChoice) = if axis.Refinable then { axis with Cells = 2.0 * axis.Cells } else axis
            let finer = doubled x, doubled y

            let affordable = Window.mayRefineTo finer && (Window.toGrid execution problem finer).IsOk

            match attempt with
            | Ok(contact, _) when finer <> (x, y) && needsFinerGrid contact && affordable ->
                refine modulus finer (solveOn execution problem modulus finer)
            | _ -> attempt

        let rec fit (modulus: float<MPa>) (growthX: float, growthY: float) (remaining: int) =
            Window.choose problem modulus (growthX, growthY)
            |> Result.mapError CalculationError.InvalidInput
            |> Result.bind (fun (x, y) ->
                match solveOn execution problem modulus (x, y) with
                | Ok({ Summary = { Extent = Some box } }, _) as attempt ->
                    match Window.regrowth x (box.Left, box.Right), Window.regrowth y (box.Bottom, box.Top) with
                    | alongX, alongY when (alongX, alongY) <> (1.0, 1.0) && remaining > 0 ->
                        fit modulus (growthX * alongX, growthY * alongY) (remaining - 1)
                    | _ -> refine modulus (x, y) attempt
                | other -> other)

        audit {
            do! Audit.require (validate problem)
            let! modulus = Materials.auditContactModulus problem.Body1.Stack.Surface problem.Body2.Stack.Surface
            let! contact = fit modulus (1.0, 1.0) Window.mostRegrowths
            let needsStresses = problem.Subsurface.IsSome || not problem.Probes.IsEmpty
            do! Coatings.record problem.Body1.Stack problem.Body2.Stack contact.Grid needsStresses
            return contact
        }

    let private warnOfLimits (contact: SolvedContact) : Audited<unit> =
        let first, second = Shapes.radii contact.Problem.Body1.Shape, Shapes.radii contact.Problem.Body2.Shape

        audit {
            if isPeakSingular contact then
                do!
                    Audit.warn
                        singularPressure
                        "The pressure at the tip of a cone or the edge of a punch is infinite; the peak shown is that of this grid."
            else
                let strain = contact.Summary.Peak / contact.Modulus

                do!
                    Audit.warnOutside
                        NormalEvidence.contactEquation
                        "The peak pressure over the contact modulus"
                        Units.one
                        (0.0, 0.2)
                        strain

            for box in Option.toList contact.Summary.Extent do
                do! Hertz.warnIfLarge "x" (float box.Columns * contact.Grid.CellX / 2.0) [ first.X; second.X ]
                do! Hertz.warnIfLarge "y" (float box.Rows * contact.Grid.CellY / 2.0) [ first.Y; second.Y ]
        }

    /// Hertz's solution for the same radii and load, where that is a fair comparison.
    let private hertzComparison (contact: SolvedContact) : Audited<HertzPatch option> =
        let problem = contact.Problem
        let hasOtherForm = problem.Bodies |> List.exists (fun (_, body) -> body.Shape.IsCone || body.Shape.IsFlatPunch)
        let kept = set [ "peak_pressure"; "approach"; "force"; "contact_area"; "half_width" ]

        // Coated bodies are compared with their bare substrates.
        let first, second = problem.Body1.Material, problem.Body2.Material
        let isOpen = not contact.Grid.PeriodicX && contact.Grid.PeriodicY = problem.IsLine

        if Window.isHertzian problem && not hasOtherForm && isOpen && not (first.IsRigid && second.IsRigid) then
            audit {
                let! modulus =
                    if problem.IsCoated then
                        Materials.auditContactModulus first second
                    else
                        audit.Return contact.Modulus

                let! patch = Window.hertzPatch problem modulus
                return Some patch
            }
            |> Audit.renameResults (fun name -> if kept.Contains name then Some("hertz." + name) else None)
            |> Audit.within (
                if problem.IsCoated then
                    "smooth, uncoated bodies, for comparison"
                else
                    "smooth bodies, for comparison"
            )
        else
            audit.Return None

    /// Records the results, certificates and warnings of the pressure field, and gives the solution without stresses.
    let internal reportPressure (contact: SolvedContact) : Audited<ContactSolution> =
        let state, summary, compliance = contact.Nested.State, contact.Summary, contact.Nested.Solver.Compliance

        audit {
            do! NormalEvidence.recordSolve contact.Control state summary
            do! NormalEvidence.certify contact.Problem.Tolerance compliance contact.Gap contact.Control state
            do! NormalEvidence.certifyConvolution compliance state summary
            do! NormalEvidence.recordSummary contact.Grid summary
            do! NormalEvidence.recordError (isPeakSingular contact) contact.Control contact.Nested summary
            do! warnOfLimits contact

            return
                { Grid = contact.Grid
                  Pressure = state.Pressure
                  Gap = Array.map2 (fun h u -> h - state.Approach + u) contact.Gap state.Displacement
                  Displacement = state.Displacement
                  Force = summary.Force
                  Approach = if contact.Grid.IsIsolated then Some state.Approach else None
                  PeakPressure = summary.Peak
                  ContactArea = summary.Area
                  Hertz = None
                  Stresses = None
                  Probes = [] }
        }

    /// The same with Hertz's solution beside it, for a gap that is still that of the problem's shapes.
    let internal report (contact: SolvedContact) : Audited<ContactSolution> =
        audit {
            let! solution = reportPressure contact
            let! hertz = hertzComparison contact
            return { solution with Hertz = hertz }
        }

    /// The stresses in body 1 under tractions; None if it is rigid.
    let internal stressSource
        (execution: Execution)
        (contact: SolvedContact)
        (tractions: (Direction * float<MPa>[]) list)
        : StressSource option =
        Materials.elasticity contact.Problem.Body1.Material
        |> Option.map (fun _ -> Subsurface.ofTractions execution.Threads contact.Grid contact.Problem.Body1.Stack tractions)

    /// Adds the stress volume and the probes that the problem asks for.
    let internal withStresses
        (execution: Execution)
        (problem: ContactProblem)
        (source: StressSource option)
        (solution: ContactSolution)
        : Audited<ContactSolution> =
        audit {
            match source with
            | None -> return solution
            | Some stresses ->
                let extent = Box.loaded solution.Grid solution.Pressure
                let! volume = Audit.optional (Subsurface.examine execution solution.Grid extent stresses) problem.Subsurface
                let! readings = Subsurface.readProbes solution.Grid solution.Pressure stresses problem.Probes
                return { solution with Stresses = volume; Probes = readings }
        }

    /// Solves the contact, and finds the stresses that the problem asks for.
    let solve (execution: Execution) (problem: ContactProblem) : Audited<ContactSolution> =
        audit {
            let! contact = solveOnFittedGrid execution problem
            let! solution = report contact
            return! withStresses execution problem (stressSource execution contact [ Direction.Z, solution.Pressure ]) solution
        }
