/// The stress and the surface displacement of a cuboid of uniform eigenstrain. Each is given as a running integral along
/// z, so that a layer's coefficients are the difference of those of its two faces.
module internal Rollwerk.Core.Inelastic.Cuboid

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let stressEquation: Equation =
    { Id = "eigenstrain.stress"
      Title = "Stress of cuboids of eigenstrain in a half-space"
      Formula =
        @"\sigma^r = K \ast e + K \ast e' + \sigma^p[q], \quad q = 2 (K \ast e)_{zz} \text{ at } z = 0, \quad K = C (S - \chi I) \\ "
        + @"8 \pi (1 - \nu_1) S_{ijkl} = \Psi_{,ijkl} - 2 \nu_1 \delta_{kl} \Phi_{,ij} - (1 - \nu_1) "
        + @"(\delta_{il} \Phi_{,kj} + \delta_{jl} \Phi_{,ki} + \delta_{ik} \Phi_{,lj} + \delta_{jk} \Phi_{,li}) \\ "
        + @"\Phi = \int_{\text{cell}} \frac{dV}{R}, \quad \Psi = \int_{\text{cell}} R \, dV"
      Source = Displacements.source "eqs. 4.44 to 4.48 and 5.11 to 5.14, after Chiu"
      Validity =
        "Small strains, uniform in each cell. e' is the mirror image of e, χ is 1 in the cell itself, and the pressure q frees "
        + "the surface. q is uniform on each cell, which makes the top layer the least accurate. Between cell centres the stress is interpolated."
      Standing =
        Standing.Corrected "The corner sum alternates in sign, the potential Φ has three arctangents, and q acts as a pressure." }

let displacementEquation: Equation =
    { Id = "eigenstrain.surface-displacement"
      Title = "Surface displacement caused by eigenstrain"
      Formula =
        @"u^r(x, y) = \sum_{\text{cells}} e_{ij} \int_{\text{cell}} \sigma_{ij}^{B}(x' - x, y' - y, z') \, dV' \\ d = \max u^r"
      Source = "Classical: Betti's reciprocal theorem with Boussinesq's stresses of a unit force"
      Validity =
        "Small strains and slopes. Positive into the body, counted from the undisturbed surface, at the cell centres of the window."
      Standing =
        Standing.BeyondSource
            "The source refers to a section on it that it does not contain. Checked against an integration of Mindlin's solution." }

let private axes: (int * int)[] = [| 0, 0; 1, 1; 2, 2; 0, 1; 0, 2; 1, 2 |]

/// The fourth derivatives of Ψ, by how often each takes x, y and z.
let private orders: (int * int * int)[] =
    [| 4, 0, 0
       0, 4, 0
       0, 0, 4
       2, 2, 0
       2, 0, 2
       0, 2, 2
       2, 1, 1
       1, 2, 1
       1, 1, 2
       3, 1, 0
       1, 3, 0
       3, 0, 1
       1, 0, 3
       0, 3, 1
       0, 1, 3 |]

let private orderOf (indices: int list) : int * int * int =
    let count axis = indices |> List.filter ((=) axis) |> List.length
    count 0, count 1, count 2

/// Their corner functions for z ≥ 0, less the terms that cancel in the corner sum.
let private potentialAtCorner (x: float) (y: float) (z: float) (psi: float[]) : unit =
    let r = sqrt (x * x + y * y + z * z)
    let aroundX, aroundY, aroundZ = y * y + z * z, x * x + z * z, x * x + y * y
    let overX, overY, overZ = x / (r * aroundX), y / (r * aroundY), z / (r * aroundZ)
    let logarithm (along: float) (around: float) = Math.CopySign(log ((abs along + r) / sqrt around), along)
    let lx, ly, lz = logarithm x aroundX, logarithm y aroundY, logarithm z aroundZ
    let xxyy, xxzz, yyzz = -x * y * overZ, -x * z * overY, -y * z * overX
    let tx, ty = atan (y * z / (x * r)), atan (x * z / (y * r))
    psi[0] <- -2.0 * tx - xxyy - xxzz
    psi[1] <- -2.0 * ty - xxyy - yyzz
    psi[2] <- -2.0 * (Math.CopySign(Math.PI / 2.0, x * y) - tx - ty) - xxzz - yyzz
    psi[3] <- xxyy
    psi[4] <- xxzz
    psi[5] <- yyzz
    psi[6] <- x / r
    psi[7] <- y / r
    psi[8] <- z / r
    psi[9] <- lz - x * x * overZ
    psi[10] <- lz - y * y * overZ
    psi[11] <- ly - x * x * overY
    psi[12] <- ly - z * z * overY
    psi[13] <- lx - y * y * overX
    psi[14] <- lx - z * z * overX

/// The same for one wave along the surface, from the transform -2π (1 + kz) exp(-kz)/k³ of R.
let private potentialOfWave (kx: float) (ky: float) (z: float) (psi: float[]) : unit =
    let k = hypot kx ky
    let cosine, sine, decay = (if k = 0.0 then 0.0 else kx / k), (if k = 0.0 then 0.0 else ky / k), exp (-k * z)

    for index in 0 .. orders.Length - 1 do
        let a, b, c = orders[index]
        let profile = (2.0 - float c + k * z) * decay - (if c = 0 then 2.0 else 0.0)
        psi[index] <- 2.0 * Math.PI * pown -1.0 ((a + b) / 2 + c) * pown cosine a * pown sine b * profile

/// K_ijkl in MPa for given derivatives of Ψ. Φ is half the Laplacian of Ψ, and χ is that of Φ over -4π.
let private stiffness (solid: Elasticity) (psi: int list -> float) (i: int, j: int) (k: int, l: int) : float =
    let g, nu = float solid.ShearModulus, solid.PoissonsRatio
    let d (a: int) (b: int) = if a = b then 1.0 else 0.0
    let phi (a: int) (b: int) = (psi [ a; b; 0; 0 ] + psi [ a; b; 1; 1 ] + psi [ a; b; 2; 2 ]) / 2.0
    let inside = -(phi 0 0 + phi 1 1 + phi 2 2) / (4.0 * Math.PI)
    let crossed = d i l * phi k j + d j l * phi k i + d i k * phi l j + d j k * phi l i

    g / (4.0 * Math.PI * (1.0 - nu))
    * (psi [ i; j; k; l ] - 2.0 * nu * (d k l * phi i j + d i j * phi k l) - (1.0 - nu) * crossed)
    - g * inside * (2.0 * nu / (1.0 - nu) * d i j * d k l + d i k * d j l + d i l * d j k)

/// Entries of K, each as a stress component, a strain component and a factor, as a function of the depth of a face.
let private entries (solid: Elasticity) (wanted: (int * int * float)[]) : float<mm> -> Influence =
    let terms =
        [| for entry, (row, column, factor) in Array.indexed wanted do
               for index, order in Array.indexed orders do
                   let weight =
                       stiffness solid (fun indices -> if orderOf indices = order then 1.0 else 0.0) axes[row] axes[column]

                   if abs weight > 1e-13 * float solid.ShearModulus then
                       { From = index; To = entry; Weight = factor * weight } |]

    let parities =
        [| for row, column, _ in wanted ->
               let a, b, _ = orderOf [ fst axes[row]; snd axes[row]; fst axes[column]; snd axes[column] ]
               (if a % 2 = 0 then Parity.Even else Parity.Odd), (if b % 2 = 0 then Parity.Even else Parity.Odd) |]

    fun z ->
        let corners (y: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
            let psi = Array.zeroCreate orders.Length
            rows |> Array.iter (fun row -> Array.Clear row)

            for i in 0 .. xs.Length - 1 do
                potentialAtCorner (float xs[i]) (float y) (float z) psi

                for term in terms do
                    rows[term.To][i] <- rows[term.To][i] + term.Weight * psi[term.From]

        let response (kx: float<1 / mm>) (ky: float<1 / mm>) (values: float[]) =
            let psi = Array.zeroCreate orders.Length
            potentialOfWave (float kx) (float ky) (float z) psi
            Array.Clear values

            for term in terms do
                values[term.To] <- values[term.To] + term.Weight * psi[term.From]

        { Parities = parities; Corners = corners; Response = response; NeedsDatum = false }

/// The upper triangle of K in the full space, row after row, from the cell's middle to a distance along z.
let fullSpace (solid: Elasticity) : float<mm> -> Influence =
    entries
        solid
        [| for row in 0..5 do
               for column in row..5 -> row, column, 1.0 |]

/// The normal stress q that each strain component and its mirror image leave on the surface. Shear counts twice, and
/// xz and yz change sign because the surface lies above the cell.
let surfaceStress (solid: Elasticity) : float<mm> -> Influence =
    entries solid ([| 2.0; 2.0; 2.0; 4.0; -4.0; -4.0 |] |> Array.mapi (fun column factor -> 2, column, factor))

/// The displacement of the surface into the body, in mm, by each strain component down to a depth.
let surfaceDisplacement (solid: Elasticity) (depth: float<mm>) : Influence =
    let nu, z = solid.PoissonsRatio, float depth

    let corners (row: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
        for i in 0 .. xs.Length - 1 do
            let x, y = float xs[i], float row
            let r = sqrt (x * x + y * y + z * z)
            let lx, ly, lz = Math.Asinh(x / hypot y z), Math.Asinh(y / hypot x z), Math.Asinh(z / hypot x y)
            let tz, omega = atan2 (x * y) (z * r), atan2 (x * y * (x * x + y * y) / (r + z)) (x * x * r + y * y * z)
            rows[0][i] <- (2.0 * nu * (y * lx - z * tz) - (1.0 - 2.0 * nu) * z * omega) / (2.0 * Math.PI)
            rows[1][i] <- (2.0 * nu * (x * ly - z * tz) - (1.0 - 2.0 * nu) * z * (tz - omega)) / (2.0 * Math.PI)
            rows[2][i] <- (2.0 * x * ly + 2.0 * y * lx - z * tz) / (2.0 * Math.PI)
            rows[3][i] <- (-(1.0 - 2.0 * nu) * z * log (r + z) - 2.0 * nu * r) / Math.PI
            rows[4][i] <- (x * atan (y * z / (x * r)) - y * lz) / Math.PI
            rows[5][i] <- (y * atan (x * z / (y * r)) - x * lz) / Math.PI

    let response (kx: float<1 / mm>) (ky: float<1 / mm>) (values: float[]) =
        let k = float (hypot kx ky)

        if k = 0.0 then
            StressInfluence.fromWaveFrame (1.0, 0.0) (-z * nu / (1.0 - nu), -z * nu / (1.0 - nu), -z, 0.0, 0.0, 0.0) values
        else
            let t, decay = k * z, exp (-k * z) / k

            StressInfluence.fromWaveFrame
                (float kx / k, float ky / k)
                (-t * decay, 2.0 * nu * decay, (2.0 + t) * decay, 0.0, (1.0 + t) * decay, 0.0)
                values

        for shear in 3..5 do
            values[shear] <- 2.0 * values[shear]

    { Parities = StressInfluence.parities Direction.Z
      Corners = corners
      Response = response
      NeedsDatum = false }
