namespace Rollwerk.Core.Numerics

open System
open System.Runtime.Intrinsics

/// The vector passes of the Polonsky-Keer iteration, each fused into one sweep through memory. A cell is loaded where
/// p > 0, and active where it is loaded or its gap is negative. Sums are formed over fixed chunks and added in order,
/// so that they do not depend on the number of threads. All arrays have the given length, a multiple of four.
[<Sealed>]
type internal ActiveSetPasses(length: int, threads: int) =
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

    static member inline private Loaded(p: Quad) : Quad = Vector256.GreaterThan(p, Quad.Zero)

    static member inline private Active(p: Quad, r: Quad) : Quad =
        Vector256.GreaterThan(p, Quad.Zero) ||| Vector256.LessThan(r, Quad.Zero)

    /// The sum of h + u over the loaded cells, their number, and the greatest |u| among them.
    member _.Survey(p: float[], h: float[], u: float[]) : struct (float * float * float) =
        let struct (sum, count, _, peak) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable count = Quad.Zero
                let mutable peak = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let loaded = ActiveSetPasses.Loaded(quadAt p i)
                    sum <- sum + (loaded &&& (quadAt h i + quadAt u i))
                    count <- count + (loaded &&& Quad.One)
                    peak <- Vector256.MaxNative(peak, loaded &&& Vector256.Abs(quadAt u i))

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
                    let active = ActiveSetPasses.Active(quadAt p i, gap)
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
                    let kept = ActiveSetPasses.Active(quadAt p i, quadAt r i) &&& quadAt z i
                    sum <- sum + kept
                    now <- mulAdd kept (quadAt r i) now
                    before <- mulAdd kept (quadAt earlier i) before

                results sum now before Quad.Zero)

        struct (sum, now, before)

    /// t = z - mean + beta t on the active cells, but never positive where p is already 0. Gives Σ t and Σ t r.
    member _.Direction(p: float[], r: float[], z: float[], mean: float, beta: float, t: float[]) : struct (float * float) =
        let struct (sum, slope, _, _) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable slope = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    let wanted = mulAdd (splat beta) (quadAt t i) (quadAt z i - splat mean)
                    let entering = Vector256.LessThan(quadAt r i, Quad.Zero) &&& Vector256.LessThan(wanted, Quad.Zero)
                    let direction = (ActiveSetPasses.Loaded(quadAt p i) ||| entering) &&& wanted
                    setQuad t i direction
                    sum <- sum + direction
                    slope <- mulAdd direction (quadAt r i) slope

                results sum slope Quad.Zero Quad.Zero)

        struct (sum, slope)

    /// Subtracts a constant from t on the loaded cells.
    member _.Shift(p: float[], amount: float, t: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                setQuad t i (quadAt t i - (ActiveSetPasses.Loaded(quadAt p i) &&& splat amount))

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

    /// Σ p, and by how much p - step t falls below 0 in all.
    member _.Overshoot(p: float[], step: float, t: float[]) : struct (float * float) =
        let struct (sum, overshoot, _, _) =
            sweep (fun first last ->
                let mutable sum = Quad.Zero
                let mutable overshoot = Quad.Zero

                for quad in first..last do
                    let i = 4 * quad
                    sum <- sum + quadAt p i
                    overshoot <- overshoot + Vector256.MaxNative(splat step * quadAt t i - quadAt p i, Quad.Zero)

                results sum overshoot Quad.Zero Quad.Zero)

        struct (sum, overshoot)

    /// The change d that takes p to (1 - shrink) max(p - step t, 0), formed without subtracting nearly equal numbers.
    member _.Projection(p: float[], step: float, t: float[], shrink: float, d: float[]) : unit =
        sweep (fun first last ->
            for quad in first..last do
                let i = 4 * quad
                let change = Vector256.MinNative(splat step * quadAt t i, quadAt p i)
                setQuad d i (Vector256.MinNative(mulAdd (splat shrink) (quadAt p i - change) change, quadAt p i))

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
