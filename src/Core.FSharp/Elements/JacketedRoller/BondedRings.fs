/// Plane strain of elastic rings that are bonded to each other and to a rigid hub, one harmonic at a time.
///
/// With u_r = U cos nθ and u_θ = V sin nθ, each ring has four solutions that are powers of the radius (Michell).
/// Each power is referred to the face at which it is greatest, so that nothing overflows at high orders.
module internal Rollwerk.Core.Elements.JacketedRollers.BondedRings

open Rollwerk.Core
open Rollwerk.Core.Numerics

type Ring = { Inner: float<mm>; Outer: float<mm>; Solid: Elasticity }

/// The amplitudes at one radius r: the displacements U and V, and r times the radial, shear and hoop stress.
[<Struct>]
type Amplitudes = { U: float<mm>; V: float<mm>; P: float<N / mm>; T: float<N / mm>; H: float<N / mm> }

let private solutionsPerRing = 4

/// One of a ring's four solutions, with U and V of the order of 1 mm.
let private solution (ring: Ring) (order: int) (index: int) (radius: float<mm>) : Amplitudes =
    let n, nu, mu = float order, ring.Solid.PoissonsRatio, ring.Solid.ShearModulus
    let kappa, lambda = 3.0 - 4.0 * nu, 2.0 * mu * nu / (1.0 - 2.0 * nu)

    // The slopes are derivatives with respect to ln r.
    let withStresses (u: float<mm>) (v: float<mm>) (slopeU: float<mm>) (slopeV: float<mm>) =
        let dilatation = slopeU + u + n * v

        { U = u
          V = v
          P = lambda * dilatation + 2.0 * mu * slopeU
          T = mu * (slopeV - v - n * u)
          H = lambda * dilatation + 2.0 * mu * (u + n * v) }

    let power (exponent: float) (u: float) (v: float) =
        let size = 1.0<mm> * (radius / (if exponent > 0.0 then ring.Outer else ring.Inner)) ** exponent
        withStresses (u * size) (v * size) (exponent * u * size) (exponent * v * size)

    match index with
    | 0 -> power (n - 1.0) 1.0 -1.0
    | 1 -> power (-n - 1.0) 1.0 1.0
    | 2 -> power (n + 1.0) ((kappa - n - 1.0) / (n + 1.0)) ((kappa + n + 1.0) / (n + 1.0))
    | _ when order = 1 ->
        // The power would repeat the rigid shift; Kelvin's line force takes its place and carries the load to the hub.
        let slope = kappa * 1.0<mm>
        let logarithm = slope * log (radius / ring.Inner)
        withStresses (1.0<mm> - logarithm) logarithm -slope slope
    | _ -> power (1.0 - n) ((kappa + n - 1.0) / (n + 1.0)) ((n - 1.0 - kappa) / (n + 1.0))

/// The weights of all rings' solutions under P = 1 N/mm and T = 0 on the tread.
type Harmonic = { Order: int; Weights: float[] }

/// Rings are listed from the hub outwards. None if the conditions are singular.
let harmonic (rings: Ring[]) (order: int) : Harmonic option =
    let size = solutionsPerRing * rings.Length
    let matrix: float[,] = Array2D.zeroCreate size size
    let stressScale = (Array.last rings).Solid.ShearModulus * float (order + 1) * 1.0<mm>

    // Face f has the rows 4f - 2 to 4f + 1, for U, V, P, T. The hub keeps U and V, and the tread P and T.
    let enter (face: int) (column: int) (sign: float) (value: Amplitudes) =
        let displacements = [ value.U / 1.0<mm>; value.V / 1.0<mm> ]
        let tractions = [ value.P / stressScale; value.T / stressScale ]

        let entries =
            if face = 0 then displacements
            elif face = rings.Length then tractions
            else displacements @ tractions

        entries
        |> List.iteri (fun offset entry -> matrix[max 0 (solutionsPerRing * face - 2) + offset, column] <- sign * entry)

    for layer, ring in Array.indexed rings do
        for index in 0 .. solutionsPerRing - 1 do
            enter layer (solutionsPerRing * layer + index) -1.0 (solution ring order index ring.Inner)
            enter (layer + 1) (solutionsPerRing * layer + index) 1.0 (solution ring order index ring.Outer)

    Analysis.solveLinear matrix (Array.init size (fun row -> if row = size - 2 then 1.0<N / mm> / stressScale else 0.0))
    |> Option.map (fun weights -> { Order = order; Weights = weights })

let amplitudes (rings: Ring[]) (harmonic: Harmonic) (layer: int) (radius: float<mm>) : Amplitudes =
    let mutable sum = { U = 0.0<mm>; V = 0.0<mm>; P = 0.0<N / mm>; T = 0.0<N / mm>; H = 0.0<N / mm> }

    for index in 0 .. solutionsPerRing - 1 do
        let weight, part =
            harmonic.Weights[solutionsPerRing * layer + index], solution rings[layer] harmonic.Order index radius

        sum <-
            { U = sum.U + weight * part.U
              V = sum.V + weight * part.V
              P = sum.P + weight * part.P
              T = sum.T + weight * part.T
              H = sum.H + weight * part.H }

    sum

/// c_n = U/P on the tread.
let compliance (rings: Ring[]) (harmonic: Harmonic) : float<1 / MPa> =
    (amplitudes rings harmonic (rings.Length - 1) (Array.last rings).Outer).U / 1.0<N / mm>

/// The sums of terms[n] cos nθ and of terms[n] sin nθ, by Clenshaw's recurrence.
let series (terms: float<'u>[]) (angle: float) : struct (float<'u> * float<'u>) =
    let twice = 2.0 * cos angle
    let mutable next: float<'u> = LanguagePrimitives.GenericZero
    let mutable afterNext = next

    for order in terms.Length - 1 .. -1 .. 1 do
        let current = terms[order] - afterNext + twice * next
        afterNext <- next
        next <- current

    struct (terms[0] + next * cos angle - afterNext, next * sin angle)
