/// Finds plane vectors q within discs such that q = Π(q + ρ w), with w = drive + level - K q and Π the projection onto the
/// discs. The level is 0, or is the multiplier that keeps a prescribed sum. K is a positive definite C, or for chained
/// discs C applied to the differences of neighbours.
///
/// One step preconditions w where the vectors are free to follow it, which is inside their discs or along the rims, and
/// projects. Anderson's method accelerates these steps. That has no proof of convergence, so on a stall the steps are
/// shortened, and at last replaced by accelerated projected gradients.
module internal Rollwerk.Core.Numerics.DiscSolver

open System
open System.Numerics.Tensors
open Rollwerk.Core

type Task =
    {
        Discs: Discs
        Chained: bool
        Drive: float[]
        /// K, scaled like the drive so that the diagonal of C is about 1.
        Operator: PolonskyKeer.LinearMap
        /// Close to the inverse of C; its two arrays may be the same.
        Preconditioner: PolonskyKeer.LinearMap
        /// No more than the reciprocal of the greatest eigenvalue of C.
        SafeStep: Lazy<float>
        /// The ρ of the residual, which is the greatest |q - Π(q + ρ w)| over the greatest radius.
        Rho: float
        /// The θ, at most 1, with which q + θ w foretells the vectors that end on their rims.
        Foresight: float
        Tolerance: float
        /// Is asked before each iteration, and may end the run.
        Proceed: unit -> Result<unit, CalculationError>
    }

type Outcome = { Level: float * float; Iterations: int }

/// A way to iterate.
[<RequireQualifiedAccess>]
type private Stage =
    | Preconditioned of relaxation: float * foresight: float
    | Gradient

    /// For how many iterations it may fail to halve the residual. A change takes long to travel down a chain.
    member this.Patience(task: Task) : int =
        if this.IsGradient then 3000
        elif task.Chained then min 400 (25 + int (5.0 * sqrt (float task.Discs.Count)))
        else 25

let private stagesOf (task: Task) : Stage list =
    [ Stage.Preconditioned(0.6, task.Foresight)
      Stage.Preconditioned(0.3, sqrt task.Foresight)
      Stage.Preconditioned(0.15, 1.0)
      Stage.Gradient ]

/// Work arrays for up to that many discs, kept from one solve to the next.
[<Sealed>]
type Solver(capacity: int) =
    let vectors () = Array.zeroCreate<float>(2 * capacity)
    let w, z, image, earlier, best = vectors (), vectors (), vectors (), vectors (), vectors ()
    // The derivative of Π at q + θ w is symmetric: xx, xy and yy for each disc.
    let freedom = Array.zeroCreate<float>(3 * capacity)
    let anderson = Anderson(5, stiffening = 1e-10)

    let distance (count: int) (a: float[]) (b: float[]) : float =
        let mutable greatest = 0.0

        for i in 0 .. count - 1 do
            let squared = square (a[2 * i] - b[2 * i]) + square (a[2 * i + 1] - b[2 * i + 1])

            if squared > greatest || Double.IsNaN squared then
                greatest <- squared

        sqrt greatest

    /// z = J M J w + θ (w - J w), with J the derivative of Π and M the preconditioner.
    let precondition (task: Task) (theta: float) (q: float[]) : unit =
        let count, radii = task.Discs.Count, task.Discs.Radii

        for i in 0 .. count - 1 do
            let x, y = q[2 * i] + theta * w[2 * i], q[2 * i + 1] + theta * w[2 * i + 1]
            let squared = x * x + y * y

            if squared > square radii[i] then
                let factor = radii[i] / (squared * sqrt squared)
                freedom[3 * i] <- factor * y * y
                freedom[3 * i + 1] <- -factor * x * y
                freedom[3 * i + 2] <- factor * x * x
            else
                freedom[3 * i] <- 1.0
                freedom[3 * i + 1] <- 0.0
                freedom[3 * i + 2] <- 1.0

            z[2 * i] <- freedom[3 * i] * w[2 * i] + freedom[3 * i + 1] * w[2 * i + 1]
            z[2 * i + 1] <- freedom[3 * i + 1] * w[2 * i] + freedom[3 * i + 2] * w[2 * i + 1]

        task.Preconditioner z z

        for i in 0 .. count - 1 do
            let x, y = z[2 * i] - theta * w[2 * i], z[2 * i + 1] - theta * w[2 * i + 1]
            z[2 * i] <- theta * w[2 * i] + freedom[3 * i] * x + freedom[3 * i + 1] * y
            z[2 * i + 1] <- theta * w[2 * i + 1] + freedom[3 * i + 1] * x + freedom[3 * i + 2] * y

    /// Nesterov's extrapolation from the image, started afresh when it points uphill. Gives the new count of steps.
    let extrapolate (entries: int) (steps: int) (q: float[]) : int =
        let mutable uphill = 0.0

        for i in 0 .. entries - 1 do
            uphill <- uphill + (q[i] - image[i]) * (image[i] - earlier[i])

        let count = if uphill > 0.0 then 0 else steps + 1

        for i in 0 .. entries - 1 do
            q[i] <- image[i] + float count / float (count + 3) * (image[i] - earlier[i])
            earlier[i] <- image[i]

        count

    member _.Capacity: int = capacity

    /// Improves q in place, from any start. The radii must be positive, and the sums within their reach.
    member _.Solve(task: Task, q: float[]) : Result<Outcome, CalculationError> =
        let discs, entries = task.Discs, 2 * task.Discs.Count
        let greatest = TensorPrimitives.Max(ReadOnlySpan(discs.Radii, 0, discs.Count))
        let total = Array.sum (Array.sub discs.Radii 0 discs.Count)
        let size (values: float[]) = abs (TensorPrimitives.MaxMagnitude(ReadOnlySpan(values, 0, entries)))
        let copy (source: float[]) (target: float[]) = Array.blit source 0 target 0 entries

        /// The sums need be no more exact than a small part of the residual.
        let project (chained: bool) (residual: float) (factor: float) (step: float[]) (start: float * float) =
            let margin = total * max 1e-13 (1e-4 * min residual 0.01)

            Discs.balance discs (margin, 4.0 * (greatest + factor * size step)) start (fun offset ->
                Discs.project discs chained (q, factor, step) offset image)

        /// Sets w, and gives its level and the residual.
        let evaluate (stage: Stage) (guessX: float, guessY: float) (expected: float) =
            task.Operator q w
            TensorPrimitives.Subtract(ReadOnlySpan(task.Drive, 0, entries), ReadOnlySpan(w, 0, entries), Span w)

            let theta =
                match stage with
                | Stage.Preconditioned(_, foresight) -> foresight
                | Stage.Gradient -> 1.0

            let offsetX, offsetY = project false expected theta w (theta * guessX, theta * guessY)
            let levelX, levelY = offsetX / theta, offsetY / theta

            for i in 0 .. discs.Count - 1 do
                w[2 * i] <- w[2 * i] + levelX
                w[2 * i + 1] <- w[2 * i + 1] + levelY

            Discs.project discs false (q, task.Rho, w) (0.0, 0.0) image |> ignore
            (levelX, levelY), distance discs.Count q image / greatest

        /// The last projection makes q admissible to rounding; its offset belongs to the level.
        let finish (levelX: float, levelY: float) =
            let x, y = project false task.Tolerance task.Rho w (0.0, 0.0)

            if distance discs.Count q image <= task.Tolerance * greatest then
                copy image q
                Some(levelX + x / task.Rho, levelY + y / task.Rho)
            else
                None

        let advance (stage: Stage) (residual: float) (steps: int) =
            match stage with
            | Stage.Preconditioned(relaxation, foresight) ->
                precondition task foresight q
                project task.Chained residual relaxation z (0.0, 0.0) |> ignore
                anderson.Advance(q, image, entries)
                steps
            | Stage.Gradient ->
                project task.Chained residual task.SafeStep.Value w (0.0, 0.0) |> ignore
                extrapolate entries steps q

        let restartFrom (point: float[]) =
            copy point q
            copy point earlier
            anderson.Restart()

        let rec iterate (stages: Stage list) (iteration: int) (steps: int) (guess: float * float) (mark: float, idle: int) =
            match stages, task.Proceed() with
            | _, Error stop -> Error stop
            | [], _ -> Error(CalculationError.NotConverged("the tangential contact", mark, task.Tolerance))
            | stage :: later, _ ->
                let level, residual = evaluate stage guess (if iteration = 0 then task.Tolerance else mark)

                match (if residual <= task.Tolerance then finish level else None) with
                | Some final -> Ok { Level = final; Iterations = iteration }
                | None when residual < mark / 2.0 ->
                    copy q best
                    iterate stages (iteration + 1) (advance stage residual steps) level (residual, 0)
                | None when idle < stage.Patience task && residual < 1e3 ->
                    iterate stages (iteration + 1) (advance stage residual steps) level (mark, idle + 1)
                | None ->
                    restartFrom best
                    iterate later (iteration + 1) 0 (0.0, 0.0) ((if later.IsEmpty then mark else infinity), 0)

        project false task.Tolerance 0.0 q (0.0, 0.0) |> ignore
        copy image best
        restartFrom image
        iterate (stagesOf task) 0 0 (0.0, 0.0) (infinity, 0)
