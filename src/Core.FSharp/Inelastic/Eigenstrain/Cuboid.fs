/// The stress and the surface displacement of a cuboid of uniform eigenstrain. Each is given as a running integral along
/// z, so that a layer's coefficients are the difference of those of its two faces.
module internal Rollwerk.Core.Inelastic.Cuboid

open System
open System.Runtime.Intrinsics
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
      Source = Literature.fokoFoko "eqs. 4.44 to 4.48 and 5.11 to 5.14, after Chiu"
      Validity =
        "Small strains, uniform in each cell. e' is the mirror image of e, χ is 1 in the cell itself, and the pressure q frees "
        + "the surface. q is uniform on each cell, which makes the top layer the least accurate. A cell holds its mean stress, which is interpolated between the centres."
      Standing =
        Standing.Corrected
            "The corner sum alternates in sign, the potential Φ has three arctangents, and q acts as a pressure. The stress is averaged over each cell, since that at its centre makes flow without hardening unstable." }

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

let private oddReciprocals: float[] = Array.init 11 (fun k -> 1.0 / float (2 * k + 1))

/// The arctangent. Halving the angle three times leaves a short series.
let private arctangent (x: Quad) : Quad =
    let inline halved (t: Quad) = t / (Quad.One + Vector256.Sqrt(mulAdd t t Quad.One))
    let t = halved (halved (halved x))
    let tSquared = t * t
    let mutable sum = Quad.Zero

    for k in 10..-1..0 do
        sum <- mulSub tSquared sum (splat (Array.get oddReciprocals k))

    splat 8.0 * t * sum

/// Adds their corner functions at four points with z ≥ 0, less the terms that cancel in the corner sum.
let private addCorners (x: Quad) (y: Quad) (z: Quad) (psi: Quad[]) : unit =
    let r, two = Vector256.Sqrt(x * x + y * y + z * z), splat 2.0
    let aroundX, aroundY, aroundZ = y * y + z * z, x * x + z * z, x * x + y * y
    let overX, overY, overZ = x / (r * aroundX), y / (r * aroundY), z / (r * aroundZ)
    let lx = Vector256.CopySign(Vector256.Log((Vector256.Abs x + r) / Vector256.Sqrt aroundX), x)
    let ly = Vector256.CopySign(Vector256.Log((Vector256.Abs y + r) / Vector256.Sqrt aroundY), y)
    let lz = Vector256.Log((z + r) / Vector256.Sqrt aroundZ)
    let xxyy, xxzz, yyzz = -x * y * overZ, -x * z * overY, -y * z * overX
    let tx, ty = arctangent (y * z / (x * r)), arctangent (x * z / (y * r))
    let tz = Vector256.CopySign(splat (Math.PI / 2.0), x * y) - tx - ty
    let inline add (index: int) (value: Quad) = psi[index] <- psi[index] + value
    add 0 (-two * tx - xxyy - xxzz)
    add 1 (-two * ty - xxyy - yyzz)
    add 2 (-two * tz - xxzz - yyzz)
    add 3 xxyy
    add 4 xxzz
    add 5 yyzz
    add 6 (x / r)
    add 7 (y / r)
    add 8 (z / r)
    add 9 (lz - x * x * overZ)
    add 10 (lz - y * y * overZ)
    add 11 (ly - x * x * overY)
    add 12 (ly - z * z * overY)
    add 13 (lx - y * y * overX)
    add 14 (lx - z * z * overX)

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
/// They are the mean over some points, given by their offsets from the centre of the cell that feels the stress.
let private entries
    (solid: Elasticity)
    (points: (float<mm> * float<mm> * float<mm>)[])
    (wanted: (int * int * float)[])
    : float<mm> -> Influence =
    let terms =
        [| for entry, (row, column, factor) in Array.indexed wanted do
               for index, order in Array.indexed orders do
                   let weight =
                       stiffness
                           solid
                           (fun indices -> if orderOf indices = order then 1.0 else 0.0)
                           Tensors.axes[row]
                           Tensors.axes[column]

                   if abs weight > 1e-13 * float solid.ShearModulus then
                       { From = index; To = entry; Weight = factor * weight } |]

    let parities =
        [| for row, column, _ in wanted ->
               let a, b, _ =
                   orderOf [ fst Tensors.axes[row]; snd Tensors.axes[row]; fst Tensors.axes[column]; snd Tensors.axes[column] ]

               (if a % 2 = 0 then Parity.Even else Parity.Odd), (if b % 2 = 0 then Parity.Even else Parity.Odd) |]

    let share = 1.0 / float points.Length

    fun z ->
        let corners (y: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
            let psi, sums = Array.zeroCreate<Quad> orders.Length, Array.zeroCreate<Quad> rows.Length

            for quad in 0 .. xs.Length / 4 - 1 do
                Array.Clear psi
                Array.Clear sums

                for dx, dy, dz in points do
                    addCorners
                        (quadAt (withoutUnit xs) (4 * quad) + splat (float dx))
                        (splat (float (y + dy)))
                        (splat (float (z + dz)))
                        psi

                for term in terms do
                    sums[term.To] <- mulAdd (splat (share * term.Weight)) psi[term.From] sums[term.To]

                for entry in 0 .. rows.Length - 1 do
                    setQuad rows[entry] (4 * quad) sums[entry]

        // A wave is the same at every point of a cell but for its phase, so only the depths differ.
        let depths = points |> Array.map (fun (_, _, dz) -> float (z + dz)) |> Array.distinct

        let response (kx: float<1 / mm>) (ky: float<1 / mm>) (values: float[]) =
            let psi = Array.zeroCreate orders.Length
            Array.Clear values

            for depth in depths do
                potentialOfWave (float kx) (float ky) depth psi

                for term in terms do
                    values[term.To] <- values[term.To] + term.Weight * psi[term.From] / float depths.Length

        { Parities = parities; Corners = corners; Response = response; NeedsDatum = false }

/// The upper triangle of K in the full space, row after row, from the cell's middle to a distance along z.
///
/// It is the mean over Gauss's eight points of a cell with these edges. The value at the centre alone gives short waves of
/// strain a negative stiffness, of up to 0.28 times 2G, with which a body that hardens little has no stable state.
let fullSpace (solid: Elasticity) (dx: float<mm>, dy: float<mm>, dz: float<mm>) : float<mm> -> Influence =
    let offsets = [ -0.5 / sqrt 3.0; 0.5 / sqrt 3.0 ]

    let points =
        [| for i in offsets do
               for j in offsets do
                   for k in offsets -> i * dx, j * dy, k * dz |]

    entries
        solid
        points
        [| for row in 0..5 do
               for column in row..5 -> row, column, 1.0 |]

/// The normal stress q that each strain component and its mirror image leave on the surface. Shear counts twice, and
/// xz and yz change sign because the surface lies above the cell.
let surfaceStress (solid: Elasticity) : float<mm> -> Influence =
    entries
        solid
        [| 0.0<mm>, 0.0<mm>, 0.0<mm> |]
        ([| 2.0; 2.0; 2.0; 4.0; -4.0; -4.0 |] |> Array.mapi (fun column factor -> 2, column, factor))

/// The stress under a unit pressure on a cell, integrated down to a depth and divided by the thickness of a layer.
let underPressure (solid: Elasticity) (thickness: float<mm>) (depth: float<mm>) : Influence =
    let nu, z, scale = solid.PoissonsRatio, float depth, 1.0 / (2.0 * Math.PI * float thickness)

    let corners (row: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
        for i in 0 .. xs.Length - 1 do
            let x, y = float xs[i], float row
            let r = sqrt (x * x + y * y + z * z)
            let lx, ly, lz = Math.Asinh(x / hypot y z), Math.Asinh(y / hypot x z), Math.Asinh(z / hypot x y)
            let tz, omega = atan2 (x * y) (z * r), atan2 (x * y * (x * x + y * y) / (r + z)) (x * x * r + y * y * z)
            rows[0][i] <- scale * (2.0 * nu * (y * lx - z * tz) - (1.0 - 2.0 * nu) * z * omega)
            rows[1][i] <- scale * (2.0 * nu * (x * ly - z * tz) - (1.0 - 2.0 * nu) * z * (tz - omega))
            rows[2][i] <- scale * (2.0 * x * ly + 2.0 * y * lx - z * tz)
            rows[3][i] <- scale * (-(1.0 - 2.0 * nu) * z * log (r + z) - 2.0 * nu * r)
            rows[4][i] <- scale * (y * lz - x * atan (y * z / (x * r)))
            rows[5][i] <- scale * (x * lz - y * atan (x * z / (y * r)))

    let response (kx: float<1 / mm>) (ky: float<1 / mm>) (values: float[]) =
        let k = hypot kx ky

        if k = 0.0< / mm> then
            let lateral = -nu / (1.0 - nu) * depth / thickness
            StressInfluence.fromWaveFrame (1.0, 0.0) (lateral, lateral, -depth / thickness, 0.0, 0.0, 0.0) values
        else
            let t, decay = k * depth, exp (-k * depth) / (k * thickness)

            StressInfluence.fromWaveFrame
                (kx / k, ky / k)
                (-t * decay, 2.0 * nu * decay, (2.0 + t) * decay, 0.0, -(1.0 + t) * decay, 0.0)
                values

    { Parities = StressInfluence.parities Direction.Z
      Corners = corners
      Response = response
      NeedsDatum = false }

/// By reciprocity, the surface displacement by each strain component is that stress times the thickness and this factor:
/// shear counts twice, and xz and yz change sign with the direction of view.
let reciprocalFactors: float[] = [| 1.0; 1.0; 1.0; 2.0; -2.0; -2.0 |]
