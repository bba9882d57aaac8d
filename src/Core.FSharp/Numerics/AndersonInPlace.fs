namespace Rollwerk.Core.Numerics

open System
open System.Numerics.Tensors

/// Anderson's acceleration of a fixed-point iteration x = G(x). The next point is the combination of the latest images
/// whose residuals G(x) - x combine to the least length. Its weights add up to 1, so it keeps linear constraints.
/// It allocates no vector after its construction, for iterations whose own step is only a few passes through memory.
[<Sealed>]
type internal AndersonInPlace(capacity: int, depth: int) =
    let vector () = Array.zeroCreate<float>(inQuads capacity)
    let residualSteps, imageSteps = Array.init depth (fun _ -> vector ()), Array.init depth (fun _ -> vector ())
    let residual, lastImage = vector (), vector ()
    let products = Array2D.zeroCreate<float> depth depth
    let mutable length = 0
    let mutable seen = 0

    let dot (a: float[]) (b: float[]) : float = Vectors.dotOfRuns (a, 0) (b, 0) (inQuads length)

    let weights (count: int) : float[] option =
        Mixing.weights 1e-10 (fun j k -> products[j, k]) (Array.init count (fun k -> dot residualSteps[k] residual))

    /// Forgets all images, and sets how many entries the vectors have from now on.
    member _.Restart(entries: int) : unit =
        length <- entries
        seen <- 0

        for values in Array.append residualSteps [| residual |] do
            Array.Clear(values, entries, inQuads entries - entries)

    /// Replaces a point by the next one, given its image.
    member _.Advance(point: float[], image: float[]) : unit =
        let slot, count = (seen + depth - 1) % depth, min seen depth
        let x = Span(point, 0, length)
        let g = ReadOnlySpan(image, 0, length)
        TensorPrimitives.Subtract(g, ReadOnlySpan(point, 0, length), x)
        TensorPrimitives.Subtract(ReadOnlySpan(point, 0, length), ReadOnlySpan(residual, 0, length), Span(residualSteps[slot]))
        TensorPrimitives.Subtract(g, ReadOnlySpan(lastImage, 0, length), Span(imageSteps[slot]))
        x.CopyTo(Span residual)
        g.CopyTo(Span lastImage)
        g.CopyTo x
        seen <- seen + 1

        for k in 0 .. count - 1 do
            products[slot, k] <- dot residualSteps[slot] residualSteps[k]
            products[k, slot] <- products[slot, k]

        if count > 0 then
            match weights count with
            | None -> seen <- 1
            | Some found ->
                for k in 0 .. count - 1 do
                    TensorPrimitives.MultiplyAdd(
                        ReadOnlySpan(imageSteps[k], 0, length),
                        -found[k],
                        ReadOnlySpan(point, 0, length),
                        x
                    )
