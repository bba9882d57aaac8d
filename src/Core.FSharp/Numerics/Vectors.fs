namespace Rollwerk.Core.Numerics

open System
open System.Numerics.Tensors

/// Dense vectors. Where lengths differ, the shorter one continues with zeros.
[<RequireQualifiedAccess>]
module internal Vectors =
    /// The dot product of two runs. TensorPrimitives.Dot orders its sum by the arrays' addresses, which would change the
    /// last bits from run to run.
    let dotOfRuns (a: float[], fromA: int) (b: float[], fromB: int) (length: int) : float =
        if min fromA fromB < 0 || fromA + length > a.Length || fromB + length > b.Length then
            invalidArg (nameof length) "A run leaves its array."

        let mutable sums = Quad.Zero

        for quad in 0 .. length / 4 - 1 do
            sums <- mulAdd (quadAt a (fromA + 4 * quad)) (quadAt b (fromB + 4 * quad)) sums

        let mutable sum = Quads.total sums

        for i in length / 4 * 4 .. length - 1 do
            sum <- sum + a[fromA + i] * b[fromB + i]

        sum

    let dot (a: float[]) (b: float[]) : float = dotOfRuns (a, 0) (b, 0) (min a.Length b.Length)

    let norm (a: float[]) : float = sqrt (dot a a)

    /// The greatest magnitude, or NaN if there is one.
    let greatest (a: float[]) : float =
        if a.Length = 0 then 0.0 else abs (TensorPrimitives.MaxMagnitude(ReadOnlySpan a))

    /// target += factor × source.
    let addScaled (factor: float) (source: float[]) (target: float[]) : unit =
        TensorPrimitives.MultiplyAdd(
            ReadOnlySpan source,
            factor,
            ReadOnlySpan(target, 0, source.Length),
            Span(target, 0, source.Length)
        )

    let difference (a: float[]) (b: float[]) : float[] =
        let result = Array.copy a
        addScaled -1.0 b result
        result
