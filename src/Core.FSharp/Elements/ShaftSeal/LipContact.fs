namespace Rollwerk.Core.Elements.ShaftSeals

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The normal contact of a lip on one window, with its membrane.
[<Sealed>]
type internal LipContact
    (execution: Execution, grid: ContactGrid, modulus: float<MPa>, lineLoad: float<N / mm>, modes: float[] list) =
    let tolerance, control = NormalEvidence.defaultTolerance, Control.Force(lineLoad * grid.SizeY)
    // Enough for a start, or for an estimate of the error.
    let roughTolerance = 1e-4
    let kernel = Displacements.normalCompliance execution.Threads modulus grid

    let compliance (on: ContactGrid) =
        if on = grid then kernel else Displacements.normalCompliance execution.Threads modulus on

    let solverWith (lags: Lags) =
        if modes.IsEmpty then
            NormalSolver(grid, lags, execution)
        else
            NormalSolver(grid, lags, execution, extra = Membrane.addDisplacement grid modes)

    let solver = solverWith kernel

    /// The width from the first loaded column to the last.
    static member Width(grid: ContactGrid, summary: PressureSummary) : float<mm> =
        summary.Extent |> Option.fold (fun _ box -> float box.Columns * grid.CellX) 0.0<mm>

    member _.Solver: NormalSolver = solver

    /// The contact on a gap, from a first guess of the pressure or else from coarser grids.
    member _.Solve(gap: float<mm>[], guess: float<MPa>[] option) : Result<NormalState, CalculationError> =
        match guess with
        | Some _ -> solver.Solve(gap, control, guess, tolerance)
        | None ->
            NestedGrids.solve execution roughTolerance compliance grid gap control
            |> Result.bind (fun rough -> solver.Solve(gap, control, Some rough.State.Pressure, tolerance))

    /// The wear of that cross-section off a gap.
    member _.Wearing(gap: float<mm>[], area: float<mm^2>) : SlidingWear.Task =
        { Grid = grid
          Compliance = kernel
          SolverWith = solverWith
          Press = fun softened worn guess -> softened.Solve(worn, control, Some guess, tolerance) |> Result.map _.Pressure
          Gap = gap
          Control = control
          Total = area / lineLoad }

    /// The contact on a coarser grid, where there is one. For this estimate the membrane is held where it has come to.
    member _.Coarser(gap: float<mm>[], state: NormalState) : Result<NormalState option, CalculationError> =
        let bent = Array.copy gap
        Membrane.addDisplacement grid modes (withoutUnit state.Pressure) (withoutUnit bent)
        NestedGrids.solve execution roughTolerance compliance grid bent control |> Result.map _.Coarser

    /// Records the figures, certificates and warnings of the contact on a gap.
    member _.Record(gap: float<mm>[], state: NormalState, coarser: NormalState option, isSharp: bool) : Audited<unit> =
        let summary = NormalEvidence.summarise grid state.Pressure
        let width = LipContact.Width(grid, summary)

        audit {
            do!
                Audit.step
                    NormalEvidence.contactEquation
                    [ Symbols.contactModulus.Is modulus; Symbols.forcePerLength.Is lineLoad ]
                    [ if not grid.IsPlaneStrain then
                          Symbol("F", "force on the window", Units.newton).Reports("window_force", summary.Force)
                      Symbols.peakPressure.Reports("peak_pressure", summary.Peak)
                      Symbols.meanPressure.Reports("mean_pressure", summary.Force / summary.Area)
                      Symbol("b", "width from the first loaded cell to the last", Units.mm).Reports("contact_width", width)
                      Symbol(@"\phi", "loaded share of that width", Units.one)
                          .Reports("contact_fraction", summary.Area / (width * grid.SizeY))
                      Symbol("x_c", "x of the centre of the load", Units.mm).Reports("load_centre", summary.CentreX) ]

            do! NormalEvidence.certify tolerance kernel gap control state
            do! NormalEvidence.recordError isSharp control { State = state; Coarser = coarser; Solver = solver } summary

            if isSharp then
                do!
                    Audit.warn
                        Contact.singularPressure
                        "The pressure under a sharp tip is infinite; the peak shown is that of this grid."
            else
                do!
                    Audit.warnOutside
                        NormalEvidence.contactEquation
                        "The peak pressure over the contact modulus, a measure of the strain,"
                        Units.one
                        (0.0, 0.2)
                        (summary.Peak / modulus)
        }
