namespace Rollwerk.Core.Numerics

open System
open System.Numerics.Tensors

/// Anderson's acceleration of a fixed-point iteration x = G(x). The next point is the combination of the latest images
/// whose residuals G(x) - x combine to the least length. Its weights add up to 1, so it keeps linear constraints.
/// The vectors may grow from one call to the next; what is new counts as having been 0. Only growth allocates memory.
[<Sealed>]
type internal Anderson(depth: int, ?stiffening: float) =
    let stiffening = defaultArg stiffening 1e-8
    let residualSteps, imageSteps = Array.create depth Array.empty<float>, Array.create depth Array.empty<float>
    // How many entries of each slot's steps count.
    let lengths = Array.zeroCreate<int> depth
    let products = Array2D.zeroCreate<float> depth depth
    let mutable residual = Array.empty<float>
    let mutable lastImage = Array.empty<float>
    let mutable length = 0
    let mutable seen = 0

    let lengthen (entries: int) : unit =
        if entries > residual.Length then
            Array.Resize(&residual, entries)
            Array.Resize(&lastImage, entries)

        if entries > length then
            Array.Clear(residual, length, entries - length)
            Array.Clear(lastImage, length, entries - length)

        length <- entries

    let storeStep (steps: float[][]) (slot: int) (now: float[]) (before: float[]) : unit =
        if steps[slot].Length < length then
            steps[slot] <- Array.zeroCreate residual.Length

        lengths[slot] <- length
        TensorPrimitives.Subtract(ReadOnlySpan(now, 0, length), ReadOnlySpan(before, 0, length), Span steps[slot])

    let productWith (slot: int) (values: float[]) : float = Vectors.dotOfRuns (residualSteps[slot], 0) (values, 0) lengths[slot]

    /// The weights of the steps whose sum is nearest to the residual. The normal equations are scaled to a unit diagonal
    /// and stiffened, since the steps are nearly dependent.
    let weights (count: int) : float[] option =
        let scale = Array.init count (fun k -> 1.0 / sqrt products[k, k])
        let entry j k = scale[j] * products[j, k] * scale[k] + (if j = k then stiffening else 0.0)
        let withResidual = Array.init count (fun k -> scale[k] * productWith k residual)
        Analysis.solveLinear (Array2D.init count count entry) withResidual |> Option.map (Array.map2 (*) scale)

    /// Forgets all images. The vectors may then be shorter than before.
    member _.Restart() : unit = seen <- 0

    /// Replaces the first entries of a point by those of the next one, given its image.
    member _.Advance(point: float[], image: float[], entries: int) : unit =
        let slot, count = (seen + depth - 1) % depth, min seen depth
        lengthen entries
        // The point's array holds the new residual until the image is copied into it.
        TensorPrimitives.Subtract(ReadOnlySpan(image, 0, length), ReadOnlySpan(point, 0, length), Span point)

        if count > 0 then
            storeStep residualSteps slot point residual
            storeStep imageSteps slot image lastImage

        Array.blit point 0 residual 0 length
        Array.blit image 0 lastImage 0 length
        Array.blit image 0 point 0 length
        seen <- seen + 1

        for k in 0 .. count - 1 do
            products[slot, k] <- productWith k residualSteps[slot]
            products[k, slot] <- products[slot, k]

        if count > 0 then
            match weights count with
            | None -> seen <- 1
            | Some found ->
                for k in 0 .. count - 1 do
                    let step = ReadOnlySpan(imageSteps[k], 0, lengths[k])
                    TensorPrimitives.MultiplyAdd(step, -found[k], ReadOnlySpan(point, 0, lengths[k]), Span point)

    /// The point that follows x and its image, which may be longer.
    member this.Next(x: float[], image: float[]) : float[] =
        let next = Array.zeroCreate image.Length
        Array.blit x 0 next 0 x.Length
        this.Advance(next, image, image.Length)
        next
