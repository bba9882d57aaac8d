namespace Rollwerk.Core.Numerics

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
            let withResidual = [| for step in residualSteps -> Vectors.dot step residual |]

            for weights in Option.toList (Mixing.weights 1e-8 (fun i j -> products[max i j][abs (i - j)]) withResidual) do
                weights |> Array.iteri (fun k weight -> Vectors.addScaled -weight imageSteps[k] next)

        next
