/// The least-squares problem of Anderson's acceleration.
module internal Rollwerk.Core.Numerics.Mixing

/// The weights of the steps whose sum is nearest to the residual, from their products with each other and with it.
/// The normal equations are scaled to a unit diagonal and stiffened, since the steps are nearly dependent.
let weights (stiffening: float) (product: int -> int -> float) (withResidual: float[]) : float[] option =
    let scale = Array.init withResidual.Length (fun k -> 1.0 / sqrt (product k k))

    let matrix =
        Array2D.init scale.Length scale.Length (fun j k ->
            scale[j] * product j k * scale[k] + (if j = k then stiffening else 0.0))

    Analysis.solveLinear matrix (Array.map2 (*) scale withResidual) |> Option.map (Array.map2 (*) scale)
