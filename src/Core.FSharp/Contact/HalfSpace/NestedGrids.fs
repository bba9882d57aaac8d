/// A first solve of a normal contact: each grid starts from the pressure on one with half as many cells a side.
module internal Rollwerk.Core.Contact.NestedGrids

open Rollwerk.Core
open Rollwerk.Core.Numerics

[<ReferenceEquality>]
type Solution =
    {
        State: NormalState
        /// The solution on the next coarser grid, from which the discretisation error is estimated.
        Coarser: NormalState option
        /// The solver of the finest grid, for further loads on it.
        Solver: NormalSolver
    }

let private halved (cells: int) : int = if cells < 8 then cells else (cells + 1) / 2

let private coarser (grid: ContactGrid) : ContactGrid =
    // An odd count gains a half cell, except where the period must be kept.
    let size (periodic: bool) (cells: int) (length: float<mm>) =
        if periodic || halved cells = cells then length else length * float (2 * halved cells) / float cells

    { grid with
        Columns = halved grid.Columns
        Rows = halved grid.Rows
        SizeX = size grid.PeriodicX grid.Columns grid.SizeX
        SizeY = size grid.PeriodicY grid.Rows grid.SizeY }

/// 1 along an axis that was halved, and otherwise 0.
let private shifts (fine: ContactGrid) (coarse: ContactGrid) : int * int =
    sign (fine.Columns - coarse.Columns), sign (fine.Rows - coarse.Rows)

/// The mean gap of the cells that can touch.
let private restrict (threads: int) (fine: ContactGrid) (coarse: ContactGrid) (gap: float<mm>[]) : float<mm>[] =
    let means, (shiftX, shiftY) = Array.zeroCreate coarse.Cells, shifts fine coarse

    WindowPasses.perRow threads coarse (fun first last ->
        let bottom = (first / coarse.Columns) <<< shiftY

        for parent in first..last do
            let left = (parent - first) <<< shiftX
            let mutable sum = 0.0<mm>
            let mutable count = 0

            for row in bottom .. min (fine.Rows - 1) (bottom + shiftY) do
                for column in left .. min (fine.Columns - 1) (left + shiftX) do
                    if isFinite gap[row * fine.Columns + column] then
                        sum <- sum + gap[row * fine.Columns + column]
                        count <- count + 1

            means[parent] <- if count = 0 then infinity * 1.0<mm> else sum / float count)
    |> ignore

    means

/// Piecewise constant: interpolation smears the edge of the contact, which costs more iterations than it saves.
let private prolong (threads: int) (fine: ContactGrid) (coarse: NormalState) : float<MPa>[] =
    let pressure, (shiftX, shiftY) = Array.zeroCreate fine.Cells, shifts fine coarse.Grid

    WindowPasses.perRow threads fine (fun first last ->
        let parents = ((first / fine.Columns) >>> shiftY) * coarse.Grid.Columns

        for cell in first..last do
            pressure[cell] <- coarse.Pressure[parents + ((cell - first) >>> shiftX)])
    |> ignore

    pressure

/// About the bytes that a solve needs at its peak: the fields of the window and of the box, the transforms' planes and
/// spectra, and a third more for the coarser grids. It takes counts as floats, so that absurd ones cannot overflow.
let memoryNeeded (grid: ContactGrid) : float =
    let columns, rows = float grid.Columns, float grid.Rows
    4.0 / 3.0 * (104.0 * columns * rows + 36.0 * columns * (rows + 8.0)) + 1000.0 * (columns + rows)

/// Solves for an unloaded gap, with no pressure above the cap if there is one. `compliance` gives the kernel on any grid.
let solveCapped
    (cap: float<MPa> option)
    (execution: Execution)
    (tolerance: float)
    (compliance: ContactGrid -> Lags)
    (grid: ContactGrid)
    (gap: float<mm>[])
    (control: Control)
    : Result<Solution, CalculationError> =
    let rec onLevel (depth: int) (grid: ContactGrid) (gap: float<mm>[]) =
        let below = if grid.Cells <= 64 || coarser grid = grid then Ok None else stateBelow depth grid gap

        // The second finest grid also serves the error estimate; those below only give a start.
        let goal =
            match depth with
            | 0 -> tolerance
            | 1 -> max tolerance 1e-6
            | _ -> max tolerance 1e-4

        let stage =
            if grid.IsPlaneStrain then
                $"Contact on {grid.Columns} cells"
            else
                $"Contact on {grid.Columns} x {grid.Rows} cells"

        let observe residual =
            Execution.checkpoint execution stage (if residual < 1.0 then log residual / log goal else 0.0)

        below
        |> Result.bind (fun lower ->
            Workers.releaseLargeFields grid.Cells
            let solver = NormalSolver(grid, compliance grid, execution, ?cap = cap)

            solver.Solve(gap, control, Option.map (prolong execution.Threads grid) lower, goal, observe)
            |> Result.map (fun state ->
                let earlier = lower |> Option.map (fun coarse -> coarse.Work * float coarse.Grid.Cells / float grid.Cells)

                { State = { state with Work = state.Work + defaultArg earlier 0.0 }
                  Coarser = lower
                  Solver = solver }))

    // A function of its own, so that nothing keeps the coarser solver's memory alive once it has returned.
    and stateBelow (depth: int) (grid: ContactGrid) (gap: float<mm>[]) : Result<NormalState option, CalculationError> =
        match onLevel (depth + 1) (coarser grid) (restrict execution.Threads grid (coarser grid) gap) with
        // Cells much longer than an incompressible layer is thick have no compliance left. A mere start can be done without.
        | Error(CalculationError.NotConverged _) when depth > 0 -> Ok None
        | outcome -> outcome |> Result.map (fun lower -> Some lower.State)

    onLevel 0 grid gap

let solve
    (execution: Execution)
    (tolerance: float)
    (compliance: ContactGrid -> Lags)
    (grid: ContactGrid)
    (gap: float<mm>[])
    (control: Control)
    : Result<Solution, CalculationError> =
    solveCapped None execution tolerance compliance grid gap control
