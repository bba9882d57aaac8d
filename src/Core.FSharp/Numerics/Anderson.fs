namespace Rollwerk.Core.Numerics

open System
open System.Numerics.Tensors

/// Dense vectors. Where lengths differ, the shorter one continues with zeros.
[<RequireQualifiedAccess>]
module internal Vectors =
    let dot (a: float[]) (b: float[]) : float =
        let length = min a.Length b.Length
        let mutable sums = Quad.Zero

        // TensorPrimitives.Dot orders its sum by the arrays' addresses, which would change the last bits from run to run.
        for quad in 0 .. length / 4 - 1 do
            sums <- mulAdd (quadAt a (4 * quad)) (quadAt b (4 * quad)) sums

        let mutable sum = Quads.total sums

        for i in length / 4 * 4 .. length - 1 do
            sum <- sum + a[i] * b[i]

        sum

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

/// Anderson's acceleration of the fixed point x = g(x): the next x is the mix of the last images whose residual is least.
/// The vectors may grow from one call to the next; what is new counts as having been 0.
[<Sealed>]
type internal Anderson(depth: int) =
    let residualSteps, imageSteps, products = ResizeArray<float[]>(), ResizeArray<float[]>(), ResizeArray<float[]>()
    let mutable last: (float[] * float[]) option = None

    let remember (residualStep: float[]) (imageStep: float[]) =
        if residualSteps.Count = depth then
            residualSteps.RemoveAt 0
            imageSteps.RemoveAt 0
            products.RemoveAt 0

        residualSteps.Add residualStep
        imageSteps.Add imageStep
        // Entry k is the product with the step made k calls earlier.
        products.Add [| for k in residualSteps.Count - 1 .. -1 .. 0 -> Vectors.dot residualStep residualSteps[k] |]

    /// Forgets the history.
    member _.Restart() : unit =
        residualSteps.Clear()
        imageSteps.Clear()
        products.Clear()
        last <- None

    /// The next iterate after x and its image, which it keeps.
    member _.Next(x: float[], image: float[]) : float[] =
        let residual, next = Vectors.difference image x, Array.copy image

        for earlierResidual, earlierImage in Option.toList last do
            remember (Vectors.difference residual earlierResidual) (Vectors.difference image earlierImage)

        last <- Some(residual, image)
        let count = residualSteps.Count

        if count > 0 then
            // The larger diagonal keeps steps that are nearly parallel from giving huge weights.
            let gram =
                Array2D.init count count (fun i j -> products[max i j][abs (i - j)] * (if i = j then 1.0 + 1e-8 else 1.0))

            for weights in Option.toList (Analysis.solveLinear gram [| for step in residualSteps -> Vectors.dot step residual |]) do
                weights |> Array.iteri (fun k weight -> Vectors.addScaled -weight imageSteps[k] next)

        next
