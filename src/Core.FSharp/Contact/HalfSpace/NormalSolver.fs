namespace Rollwerk.Core.Contact

open System
open System.Numerics.Tensors
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// What is prescribed in the normal direction.
[<RequireQualifiedAccess>]
type internal Control =
    /// The force on the whole window; in plane strain, on its length along y.
    | Force of force: float<N>
    /// The approach, counted from a gap of 0.
    | Approach of approach: float<mm>

/// A solution of the normal contact on one grid.
[<ReferenceEquality>]
type internal NormalState =
    {
        Grid: ContactGrid
        Pressure: float<MPa>[]
        /// The compliance applied to Pressure after the last iteration, on the whole window.
        Displacement: float<mm>[]
        Approach: float<mm>
        Iterations: int
        /// Convolutions done, each weighted by its size against a padded one of the whole window.
        Work: float
    }

/// The normal contact on one grid with one compliance. It keeps its spectra and work arrays, so that a load history or
/// a fixed-point loop pays for them once. `extra p u` adds any further symmetric, semidefinite compliance to u.
/// Under a `cap` no pressure exceeds it, and the cells that reach it penetrate, as if they yielded.
[<Sealed>]
type internal NormalSolver
    (grid: ContactGrid, compliance: Lags, execution: Execution, ?extra: PolonskyKeer.LinearMap, ?cap: float<MPa>) =
    let cap = cap |> Option.map float |> Option.defaultValue infinity
    let threads = execution.Threads
    let convolver = Grid.convolver threads grid
    let spectrum = convolver.Spectrum compliance
    let mutable work = 0.0

    let counted (on: Convolver) (kernel: Spectrum) : PolonskyKeer.LinearMap =
        let share = float on.X.Length * float on.Y.Length / (float convolver.X.Length * float convolver.Y.Length)

        fun input output ->
            on.Apply(kernel, input, output)
            work <- work + share

    let displace (p: float[]) (u: float[]) =
        counted convolver spectrum p u
        extra |> Option.iter (fun add -> add p u)

    let prepare (box: Box) =
        let part = Box.grid grid box

        let rough =
            Convolver(Axis.circulant part.PeriodicX part.Columns, Axis.circulant part.PeriodicY part.Rows, threads)

        let exact = if box = Box.whole grid then None else Some(Grid.convolver threads part)
        let solver = PolonskyKeer.Solver(part.Cells, cap, threads)
        // The fields of a window that needs no padding are iterated where they are.
        let isInPlace = exact.IsNone && solver.Length = grid.Cells

        {| Box = box
           Solver = solver
           Operator = exact |> Option.map (fun on -> counted on (on.Spectrum compliance)) |> Option.defaultValue displace
           Preconditioner = counted rough (rough.Inverse(rough.Spectrum compliance))
           Gap = Array.create solver.Length infinity
           Copies =
            if isInPlace then
                None
            else
                Some(Array.zeroCreate<float> solver.Length, Array.zeroCreate<float> solver.Length) |}

    let mutable prepared = None

    /// The box to iterate on: the cells that may touch, with a margin; or the whole window, if that saves little.
    let activeBox (needed: Box) : Box =
        let widen (periodic: bool) (count: int) (low: int) (high: int) =
            let margin = 3 + (high - low) / 50

            if periodic || 10 * (high - low + 2 * margin) > 9 * count then
                0, count - 1
            else
                max 0 (low - margin), min (count - 1) (high + margin)

        let left, right = widen (grid.PeriodicX || extra.IsSome) grid.Columns needed.Left needed.Right
        let bottom, top = widen (grid.PeriodicY || extra.IsSome) grid.Rows needed.Bottom needed.Top
        { Left = left; Right = right; Bottom = bottom; Top = top }

    let workspaceFor (needed: Box) =
        let holds (box: Box) =
            box.Left <= needed.Left && needed.Right <= box.Right && box.Bottom <= needed.Bottom && needed.Top <= box.Top

        match prepared with
        | Some(box, workspace) when holds box -> workspace
        | _ ->
            let workspace = prepare (activeBox needed)
            prepared <- Some(workspace.Box, workspace)
            workspace

    /// A start that carries the force, within the bounds, with nothing where the bodies cannot touch.
    let admissibleStart (gap: float[]) (control: Control) (start: float<MPa>[] option) : float[] option =
        let p = Array.zeroCreate grid.Cells
        let admit (guess: float[]) = WindowPasses.admit threads grid cap gap guess p
        let carries (force: float<N>) = WindowPasses.carry threads grid cap (float (force / grid.CellArea)) p

        match control with
        | Control.Force force when force = 0.0<N> -> Some p
        | Control.Force force ->
            Option.iter (withoutUnit >> admit) start

            if start.IsSome && carries force then
                Some p
            else
                admit (Array.create p.Length (min 1.0 (cap / 2.0)))
                if carries force then Some p else None
        | Control.Approach _ ->
            Option.iter (withoutUnit >> admit) start
            Some p

    member _.Grid: ContactGrid = grid

    member _.Compliance: Lags = compliance

    /// The displacement of the whole window under a pressure.
    member _.Displace(pressure: float<MPa>[]) : float<mm>[] =
        let u = Array.zeroCreate grid.Cells
        displace (withoutUnit pressure) u
        withUnit<mm> u

    /// Solves for an unloaded gap, which is infinite where the bodies cannot touch. The iteration runs on a box round the
    /// contact; the whole window is then checked, and the box widened if a cell outside it penetrates.
    member _.Solve
        (
            gap: float<mm>[],
            control: Control,
            start: float<MPa>[] option,
            tolerance: float,
            ?observe: float -> Result<unit, CalculationError>
        ) : Result<NormalState, CalculationError> =
        let h = withoutUnit gap
        // Gaps count from their least, so that a large offset costs no digits.
        let least = TensorPrimitives.Min(ReadOnlySpan h)
        let admissible = admissibleStart h control start
        let p, u = defaultArg admissible [||], Array.zeroCreate grid.Cells

        let cancelled _ =
            if execution.Cancellation.IsCancellationRequested then Error CalculationError.Cancelled else Ok()

        work <- 0.0

        let rule, leastScale =
            match control with
            | Control.Force force -> PolonskyKeer.KeepSum, compliance.Values[0] * float (force / (grid.SizeX * grid.SizeY))
            | Control.Approach approach -> PolonskyKeer.GivenLevel(float approach - least), 0.0

        let iterateOn (needed: Box) =
            let space = workspaceFor needed
            Box.copyOut grid space.Box h space.Gap
            TensorPrimitives.Subtract(ReadOnlySpan space.Gap, least, Span space.Gap)
            let pressure, displacement = defaultArg space.Copies (p, u)

            if space.Copies.IsSome then
                Box.copyOut grid space.Box p pressure
                Box.copyOut grid space.Box u displacement

            let task: PolonskyKeer.Task =
                { Operator = space.Operator
                  Preconditioner = space.Preconditioner
                  Constraint = rule
                  LeastScale = leastScale
                  // A little is kept in hand for the rounding of the check that follows.
                  Tolerance = 0.9 * tolerance
                  Observe = defaultArg observe cancelled }

            let outcome = space.Solver.Solve(task, space.Gap, pressure, displacement)

            if space.Copies.IsSome then
                Box.copyBack grid space.Box pressure p

            outcome

        let rec settle (round: int) (iterations: int) =
            displace p u
            let mean, greatest = WindowPasses.survey threads grid cap least (h, p, u)

            let level =
                match rule with
                | PolonskyKeer.KeepSum -> mean
                | PolonskyKeer.GivenLevel level -> level

            let violation, touching = WindowPasses.inspect threads grid cap (least, level) (h, p, u)

            match touching with
            | _ when violation <= 0.95 * tolerance * max greatest leastScale ->
                Ok
                    { Grid = grid
                      Pressure = withUnit<MPa> p
                      Displacement = withUnit<mm> u
                      Approach = (level + least) * 1.0<mm>
                      Iterations = iterations
                      Work = work }
            | Some needed when round < 20 ->
                iterateOn needed |> Result.bind (fun outcome -> settle (round + 1) (iterations + outcome.Iterations))
            | _ -> Error(CalculationError.NotConverged("the normal contact", violation / max greatest leastScale, tolerance))

        if admissible.IsSome then
            settle 0 0
        else
            Error(
                CalculationError.InvalidInput(
                    Require.conflict "load" "is more than the window can carry at the greatest pressure allowed"
                )
            )
