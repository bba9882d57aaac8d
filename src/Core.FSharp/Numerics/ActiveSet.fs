namespace Rollwerk.Core.Numerics

open System
open System.Runtime.Intrinsics

/// The vector passes of the Polonsky-Keer iteration, each fused into one sweep through memory. A cell is free where
/// 0 < p < cap, and active where it is free or its gap pulls it off a bound. Sums are formed over fixed chunks and added
/// in order, so that they do not depend on the number of threads. All arrays have the given length, a multiple of four.
[<Sealed>]
type internal ActiveSetPasses(length: int, cap: float, threads: int) =
    let chunk = 8192
    let partial = Array.zeroCreate<Quad>((length + chunk - 1) / chunk)
    let threads = Workers.worthwhile threads (length / 4)

    /// Runs a body on each chunk. Lanes 0 to 2 of what it returns are summed; of lane 3 the greatest is taken.
    let sweep (body: int -> int -> Quad) : struct (float * float * float * float) =
        Workers.run threads partial.Length (fun _ index ->
            partial[index] <- body (index * chunk / 4) (min length (index * chunk + chunk) / 4 - 1))

        let mutable sums = Quad.Zero
        let mutable greatest = 0.0

        for result in partial do
            sums <- sums + result
            greatest <- max greatest result[3]

        struct (sums[0], sums[1], sums[2], greatest)

    static let results (a: Quad) (b: Quad) (c: Quad) (peak: Quad) : Quad =
        Vector256.Create(Quads.total a, Quads.total b, Quads.total c, Quads.greatest peak)

    static member inline private Free(p: Quad, cap: Quad) : Quad =
        Vector256.GreaterThan(p, Quad.Zero) &&& Vector256.LessThan(p, cap)

    /// The cells that can move along -direction.
    static member inline private Movable(p: Quad, cap: Quad, direction: Quad) : Quad =
        (Vector256.GreaterThan(p, Quad.Zero) ||| Vector256.LessThan(direction, Quad.Zero))
        &&& (Vector256.LessThan(p, cap) ||| Vector256.GreaterThan(direction, Quad.Zero))

    /// p - step t within its bounds, with what is free of them scaled.
    static member inline private Projected(p: Quad, step: Quad, t: Quad, scale: Quad, cap: Quad) : Quad =
        let moved = Vector256.MaxNative(p - step * t, Quad.Zero)
        Vector256.ConditionalSelect(Vector256.LessThan(moved, cap), Vector256.MinNative(scale * moved, cap), cap)

    /// The sum of h + u over the free cells, their number, and the greatest |u| of a loaded cell.
    member _.Survey(p: float[], h: float[], u: float[]) : struct (float * float * float) =
        let struct (sum, count, _, peak) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable count = Quad.Zero
                let mutable peak = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let free = ActiveSetPasses.Free(quadAt p i, splat cap)
                    sum <- sum + (free &&& (quadAt h i + quadAt u i))
                    count <- count + (free &&& Quad.One)
                    peak <- Vector256.MaxNative(peak, Vector256.GreaterThan(quadAt p i, Quad.Zero) &&& Vector256.Abs(quadAt u i))

                results sum count Quad.Zero peak)

        struct (sum, count, peak)

    /// r = h + u - level on the active cells and 0 elsewhere. Gives the number of active cells and the greatest |r|,
    /// which is NaN if any r is.
    member _.Residual(p: float[], h: float[], u: float[], level: float, r: float[]) : struct (float * float) =
        let struct (sum, count, _, peak) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable count = Quad.Zero
                let mutable peak = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let gap = quadAt h i + quadAt u i - splat level
                    let active = ActiveSetPasses.Movable(quadAt p i, splat cap, gap)
                    setQuad r i (active &&& gap)
                    sum <- sum + (active &&& gap)
                    count <- count + (active &&& Quad.One)
                    peak <- Vector256.MaxNative(peak, Vector256.Abs(active &&& gap))

                results sum count Quad.Zero peak)

        struct (count, (if Double.IsFinite sum then peak else nan))

    /// Over the active cells: Σ z, Σ z r and Σ z earlier.
    member _.Products(p: float[], r: float[], z: float[], earlier: float[]) : struct (float * float * float) =
        let struct (sum, now, before, _) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable now = Quad.Zero
                let mutable before = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let kept = ActiveSetPasses.Movable(quadAt p i, splat cap, quadAt r i) &&& quadAt z i
                    sum <- sum + kept
                    now <- mulAdd kept (quadAt r i) now
                    before <- mulAdd kept (quadAt earlier i) before

                results sum now before Quad.Zero)

        struct (sum, now, before)

    /// t = z - mean + beta t on the active cells, but never against a bound. Gives Σ t and Σ t r.
    member _.Direction(p: float[], r: float[], z: float[], mean: float, beta: float, t: float[]) : struct (float * float) =
        let struct (sum, slope, _, _) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable slope = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let wanted = mulAdd (splat beta) (quadAt t i) (quadAt z i - splat mean)
                    let active = ActiveSetPasses.Movable(quadAt p i, splat cap, quadAt r i)
                    let direction = active &&& ActiveSetPasses.Movable(quadAt p i, splat cap, wanted) &&& wanted
                    setQuad t i direction
                    sum <- sum + direction
                    slope <- mulAdd direction (quadAt r i) slope

                results sum slope Quad.Zero Quad.Zero)

        struct (sum, slope)

    /// Subtracts a constant from t on the free cells.
    member _.Shift(p: float[], amount: float, t: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                setQuad t i (quadAt t i - (ActiveSetPasses.Free(quadAt p i, splat cap) &&& splat amount))

            Quad.Zero)
        |> ignore

    /// Σ t r and Σ t w.
    member _.SlopeAndCurvature(t: float[], r: float[], w: float[]) : struct (float * float) =
        let struct (slope, curvature, _, _) =
            sweep (fun first last ->
                let mutable slope = Quad.Zero
                let mutable curvature = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    slope <- mulAdd (quadAt t i) (quadAt r i) slope
                    curvature <- mulAdd (quadAt t i) (quadAt w i) curvature

                results slope curvature Quad.Zero Quad.Zero)

        struct (slope, curvature)

    /// Σ p; the sum of the free cells and the number of capped ones after a projected step; and its greatest overshoot.
    member _.Trial(p: float[], step: float, t: float[], scale: float) : struct (float * float * float * float) =
        sweep (fun first last ->
            let mutable sum = Quad.Zero
            let mutable free = Quad.Zero
            let mutable capped = Quad.Zero
            let mutable overshoot = Quad.Zero

            for quad in first..last do
                let i = 4 * quad
                let moved = quadAt p i - splat step * quadAt t i
                let projected = ActiveSetPasses.Projected(quadAt p i, splat step, quadAt t i, splat scale, splat cap)
                let below = Vector256.LessThan(projected, splat cap)
                sum <- sum + quadAt p i
                free <- free + (below &&& projected)
                capped <- capped + Vector256.AndNot(Quad.One, below)
                overshoot <- Vector256.MaxNative(overshoot, Vector256.MaxNative(-moved, moved - splat cap))

            results sum free capped overshoot)

    /// d = p less its projected step.
    member _.Change(p: float[], step: float, t: float[], scale: float, d: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                setQuad d i (quadAt p i - ActiveSetPasses.Projected(quadAt p i, splat step, quadAt t i, splat scale, splat cap))

            Quad.Zero)
        |> ignore

    /// Takes the projected step, of which w is the displacement. Cells on a bound come to lie exactly on it.
    member _.AdvanceProjected(step: float, t: float[], scale: float, w: float[], p: float[], u: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                setQuad p i (ActiveSetPasses.Projected(quadAt p i, splat step, quadAt t i, splat scale, splat cap))
                setQuad u i (quadAt u i - quadAt w i)

            Quad.Zero)
        |> ignore

    /// p = p - step t and u = u - step w.
    member _.Advance(step: float, t: float[], w: float[], p: float[], u: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                setQuad p i (quadAt p i - splat step * quadAt t i)
                setQuad u i (quadAt u i - splat step * quadAt w i)

            Quad.Zero)
        |> ignore
