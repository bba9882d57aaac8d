namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// What is prescribed along one axis for one increment.
[<RequireQualifiedAccess>]
type internal ShearControl =
    /// The force on the whole window.
    | Force of force: float<N>
    /// The change of the rigid shift.
    | Advance of advance: float<mm>

/// The tangential problem under a given pressure.
[<ReferenceEquality>]
type internal ShearTask =
    {
        Pressure: float<MPa>[]
        Coefficient: float
        Control: Planar<ShearControl>
        /// The slip that there would be without shear and without a change of the shift.
        FreeSlip: Planar<float<mm>[]>
        /// Whether the slip is that of steady rolling, while one cell passes.
        IsRolling: bool
        /// The ρ of the residual.
        Stiffness: float<MPa / mm>
        Tolerance: float
    }

[<ReferenceEquality>]
type internal ShearAnswer = { Traction: Planar<float<MPa>[]>; Advance: Planar<float<mm>>; Iterations: int }

/// Solves for the shear on the loaded cells, with transforms on a box round them. It keeps spectra and work arrays.
[<Sealed>]
type internal ShearSolver(kernels: ShearKernels, execution: Execution) =
    let grid = kernels.Grid
    let own = max kernels.Own.AlongX kernels.Own.AlongY
    let safeStep = lazy (own / kernels.GreatestCompliance())

    let prepare (needed: Box) =
        let widen (periodic: bool) (count: int) (low: int) (high: int) =
            let margin = 2 + (high - low) / 50
            if periodic then 0, count - 1 else max 0 (low - margin), min (count - 1) (high + margin)

        let left, right = widen grid.PeriodicX grid.Columns needed.Left needed.Right
        let bottom, top = widen grid.PeriodicY grid.Rows needed.Bottom needed.Top
        let box = { Left = left; Right = right; Bottom = bottom; Top = top }
        let part = Box.grid grid box
        let exact = Grid.convolver execution.Threads part

        let rough =
            Convolver(Axis.circulant part.PeriodicX part.Columns, Axis.circulant part.PeriodicY part.Rows, execution.Threads)

        {| Box = box
           Exact = exact, kernels.TermsOn exact
           Rough = rough, kernels.InversesOn rough
           Fields = Array.init 2 (fun _ -> Array.zeroCreate<float> part.Cells) |}

    let mutable prepared = None
    let mutable solver = DiscSolver.Solver 0

    let workspaceFor (needed: Box) =
        // Rolling reads the column after the last loaded one.
        let suits (box: Box) =
            box.Left <= needed.Left
            && min (needed.Right + 1) (grid.Columns - 1) <= box.Right
            && box.Bottom <= needed.Bottom
            && needed.Top <= box.Top

        match prepared with
        | Some(box, workspace) when suits box -> workspace
        | _ ->
            let workspace = prepare needed
            prepared <- Some(workspace.Box, workspace)
            workspace

    /// Convolves the vectors of the loaded cells, which lie at those places of the fields.
    let convolve
        (convolver: Convolver, terms: Term list[])
        (fields: float[][])
        (places: int[])
        (factor: float)
        (differenced: bool)
        =
        fun (input: float[]) (output: float[]) ->
            for axis in 0..1 do
                let field = fields[axis]
                Array.Clear field

                for i in 0 .. places.Length - 1 do
                    field[places[i]] <- input[2 * i + axis]

            convolver.Apply(terms, fields, fields)

            for axis in 0..1 do
                let field = fields[axis]

                for i in 0 .. places.Length - 1 do
                    let ahead = if differenced then field[places[i] + 1] else 0.0
                    output[2 * i + axis] <- factor * (field[places[i]] - ahead)

    let interleave (cells: int[]) (fields: Planar<float<'u>[]>) (offset: Planar<float<'u>>) (unit: float<'u>) : float[] =
        let vectors = Array.zeroCreate (2 * cells.Length)

        for i in 0 .. cells.Length - 1 do
            vectors[2 * i] <- (fields.AlongX[cells[i]] + offset.AlongX) / unit
            vectors[2 * i + 1] <- (fields.AlongY[cells[i]] + offset.AlongY) / unit

        vectors

    let spread (cells: int[]) (vectors: float[]) (axis: int) : float<MPa>[] =
        let field = Array.zeroCreate grid.Cells

        for i in 0 .. cells.Length - 1 do
            field[cells[i]] <- vectors[2 * i + axis]

        withUnit<MPa> field

    let loadedCells (pressure: float<MPa>[]) : int[] =
        let cells = ResizeArray()

        for cell in 0 .. pressure.Length - 1 do
            if pressure[cell] > 0.0<MPa> then
                cells.Add cell

        cells.ToArray()

    let given (control: ShearControl) : float<mm> =
        match control with
        | ShearControl.Advance advance -> advance
        | ShearControl.Force _ -> 0.0<mm>

    let sum (control: ShearControl) : float option =
        match control with
        | ShearControl.Force force -> Some(float (force / grid.CellArea))
        | ShearControl.Advance _ -> None

    /// Solves from a first guess of the traction. A force must lie below the limit of friction, and in rolling the last
    /// column must be open.
    member _.Solve(task: ShearTask, start: Planar<float<MPa>[]>) : Result<ShearAnswer, CalculationError> =
        let advance = { AlongX = given task.Control.AlongX; AlongY = given task.Control.AlongY }

        match Box.loaded grid task.Pressure with
        | Some needed when task.Coefficient > 0.0 ->
            let space, cells = workspaceFor needed, loadedCells task.Pressure
            let box = space.Box

            let places =
                cells
                |> Array.map (fun cell -> (cell / grid.Columns - box.Bottom) * box.Columns + cell % grid.Columns - box.Left)

            let q = interleave cells start { AlongX = 0.0<MPa>; AlongY = 0.0<MPa> } 1.0<MPa>
            let length = own * 1.0<MPa>

            if solver.Capacity < cells.Length then
                solver <- DiscSolver.Solver(min grid.Cells (cells.Length + cells.Length / 4))

            let problem: DiscSolver.Task =
                { Discs =
                    { Count = cells.Length
                      Radii = cells |> Array.map (fun cell -> task.Coefficient * float task.Pressure[cell])
                      Follows = Array.init cells.Length (fun i -> i + 1 < cells.Length && cells[i + 1] = cells[i] + 1)
                      SumX = sum task.Control.AlongX
                      SumY = sum task.Control.AlongY }
                  Chained = task.IsRolling
                  Drive = interleave cells task.FreeSlip advance length
                  Operator = convolve space.Exact space.Fields places (1.0 / float own) task.IsRolling
                  Preconditioner = convolve space.Rough space.Fields places (float own) false
                  SafeStep = safeStep
                  Rho = task.Stiffness * own
                  // A smooth error gives a slip that is far larger than the cell's own compliance lets one expect.
                  Foresight = if task.IsRolling || grid.IsPlaneStrain then 1.0 else 1.15 * sqrt (task.Stiffness * own)
                  Tolerance = task.Tolerance
                  Proceed =
                    fun () -> if execution.Cancellation.IsCancellationRequested then Error CalculationError.Cancelled else Ok() }

            solver.Solve(problem, q)
            |> Result.map (fun outcome ->
                { Traction = { AlongX = spread cells q 0; AlongY = spread cells q 1 }
                  Advance =
                    { AlongX = advance.AlongX + fst outcome.Level * length
                      AlongY = advance.AlongY + snd outcome.Level * length }
                  Iterations = outcome.Iterations })
        | _ ->
            let none = Array.zeroCreate grid.Cells
            Ok { Traction = { AlongX = none; AlongY = none }; Advance = advance; Iterations = 0 }
