/// Finds p ≥ 0 with g = h + C p - level ≥ 0 and p g = 0, for a symmetric, positive definite C: the least of the energy
/// p·(C p)/2 + p·(h - level). The level is given, or is the multiplier that keeps Σ p. Under a cap,
/// p ≤ cap too, and g ≤ 0 where p reaches it.
///
/// It is Polonsky and Keer's constrained conjugate-gradient method with three changes. The residual is preconditioned.
/// Penetrating cells join the search direction, with the Polak-Ribière factor, so that they cause no restart. And a step
/// that needs clipping is taken only if it lowers the energy, so that the iteration cannot cycle.
module internal Rollwerk.Core.Numerics.PolonskyKeer

open System
open Rollwerk.Core

/// A linear map from its first array to its second. It leaves the padding of the second alone.
type LinearMap = float[] -> float[] -> unit

type Constraint =
    /// Σ p stays what it is at the start, which must be positive.
    | KeepSum
    | GivenLevel of level: float

type Task =
    {
        Operator: LinearMap
        /// Close to the inverse of the operator; symmetric and positive definite.
        Preconditioner: LinearMap
        Constraint: Constraint
        /// The residual is the greatest violation over the greatest |C p|, or over this if it is larger.
        LeastScale: float
        Tolerance: float
        /// Hears the residual before each iteration, and may end the run.
        Observe: float -> Result<unit, CalculationError>
    }

type Outcome = { Level: float; Iterations: int }

/// Far above the hundred or so that the hardest known case needs.
[<Literal>]
let private MostIterations = 3000

/// Work arrays for a number of cells, kept from one solve to the next. The cap may be infinite.
[<Sealed>]
type Solver(cells: int, cap: float, threads: int) =
    let length = inQuads cells
    let passes = ActiveSetPasses(length, cap, threads)
    let z, t = Array.zeroCreate<float> length, Array.zeroCreate<float> length
    let mutable r = Array.zeroCreate<float> length
    // C t during an iteration; between two, the residual of the earlier one.
    let mutable w = Array.zeroCreate<float> length

    /// Sets t from a gradient, and gives the rate at which the energy falls along -t.
    let direct (keepSum: bool) (p: float[]) (gradient: float[]) (mean: float) (beta: float) (free: float) =
        let struct (sum, slope) = passes.Direction(p, r, gradient, mean, beta, t)

        if keepSum then
            passes.Shift(p, sum / free, t)

        slope

    /// The factor on the free cells that restores Σ p after a projected step, if there is one. Scaling up can bring more
    /// cells to the cap, so it is found by Newton's method, which ends after a few steps on this piecewise linear sum.
    let rec restoringScale (p: float[]) (step: float) (scale: float) (struct (sum: float, free: float, capped: float, _: float)) =
        let wanted = scale * (sum - (if capped > 0.0 then capped * cap else 0.0)) / free

        if not (free > 0.0 && wanted > 0.0) then
            None
        elif wanted <= scale || Double.IsInfinity cap then
            Some wanted
        else
            match passes.Trial(p, step, t, wanted) with
            | struct (_, _, nowCapped, _) when nowCapped = capped -> Some wanted
            | trial -> restoringScale p step wanted trial

    /// Moves along -t, bent at the bounds, shortening the step until the energy falls.
    let rec descend (task: Task) (p: float[]) (u: float[]) (step: float) (attempt: int) : bool =
        let struct (_, _, _, overshoot) as trial = passes.Trial(p, step, t, 1.0)

        let takeIfLower (scale: float) =
            passes.Change(p, step, t, scale, z)
            task.Operator z w
            let struct (slope, curvature) = passes.SlopeAndCurvature(z, r, w)
            let isLower = slope > curvature / 2.0

            if isLower then
                passes.AdvanceProjected(step, t, scale, w, p, u)

            isLower

        if overshoot = 0.0 && attempt = 0 then
            passes.Advance(step, t, w, p, u)
            true
        else
            Option.exists takeIfLower (if task.Constraint.IsKeepSum then restoringScale p step 1.0 trial else Some 1.0)
            || (attempt < 40 && descend task p u (step / 2.0) (attempt + 1))

    /// The length of all arrays. Past the cells, h must be infinite and p and u zero.
    member _.Length: int = length

    /// Improves p and u = C p in place until the residual meets the tolerance.
    member _.Solve(task: Task, h: float[], p: float[], u: float[]) : Result<Outcome, CalculationError> =
        if h.Length <> length || p.Length <> length || u.Length <> length then
            invalidArg (nameof p) "The arrays must have the solver's length."

        let keepSum = task.Constraint.IsKeepSum
        Array.Clear t

        let rec iterate (iteration: int) (earlierProduct: float) =
            let struct (sum, free, greatest) = passes.Survey(p, h, u)

            let level =
                match task.Constraint with
                | KeepSum -> sum / free
                | GivenLevel level -> level

            let earlier = r
            r <- w
            w <- earlier
            let struct (active, violation) = passes.Residual(p, h, u, level, r)
            let residual = if violation = 0.0 then 0.0 else violation / max greatest task.LeastScale

            let stalled () =
                Error(CalculationError.NotConverged("the normal contact", residual, task.Tolerance))

            match task.Observe residual with
            | Error stop -> Error stop
            | Ok() when residual <= task.Tolerance -> Ok { Level = level; Iterations = iteration }
            | Ok() when iteration = MostIterations || Double.IsNaN residual -> stalled ()
            | Ok() ->
                task.Preconditioner r z
                let struct (zSum, product, crossProduct) = passes.Products(p, r, z, earlier)
                let beta = if earlierProduct > 0.0 then max 0.0 ((product - crossProduct) / earlierProduct) else 0.0
                let conjugate = direct keepSum p z (if keepSum then zSum / active else 0.0) beta free > 1e-3 * abs product

                if not conjugate then
                    direct keepSum p r 0.0 0.0 free |> ignore

                task.Operator t w
                let struct (slope, curvature) = passes.SlopeAndCurvature(t, r, w)

                if curvature > 0.0 && descend task p u (slope / curvature) 0 then
                    iterate (iteration + 1) (if conjugate then product else 0.0)
                else
                    stalled ()

        iterate 0 0.0
