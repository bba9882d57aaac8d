/// The stress on the matrix side of a bonded ellipsoid in a uniform stress, in closed form. Cells would blur just the
/// values that matter for fatigue, those on the interface.
module internal Rollwerk.Core.Elements.RollerBearings.Eshelby

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Fatigue

let equation: Equation =
    { Id = "roller-bearing.inclusion"
      Title = "Stress on the interface of an inclusion"
      Formula =
        @"C_1 (\varepsilon_0 + S e - e_p) = C_0 (\varepsilon_0 + S e - e) = \sigma_{\text{in}} \\ "
        + @"\sigma(n) = \sigma_{\text{in}} + 2 G (T e T + \frac{\nu}{1 - \nu} \mathrm{tr}(T e T) T), \quad T = I - n n"
      Source = "Classical: Eshelby, Hill"
      Validity =
        "An elastic, bonded ellipsoid that is small against the contact and three semi-axes or more below the smooth raceway. "
        + "Inclusions do not feel each other. The peak on the interface counts in full, whatever the size."
      Standing =
        Standing.BeyondSource
            "Checked against the closed forms for a spherical and an elliptical hole, and for a misfitting sphere." }

/// Eshelby's tensor on the components xx, yy, zz, xy, xz, yz of a strain with tensor shear.
let private tensor (nu: float) (semiAxes: float<mm>[]) : float[,] =
    let squares = semiAxes |> Array.map (fun axis -> square (axis / semiAxes[0]))

    let single (a: float[]) (i: int) =
        4.0 * Math.PI / 3.0 * sqrt (a[0] * a[1] * a[2]) * Elliptic.carlsonD a[(i + 1) % 3] a[(i + 2) % 3] a[i]

    // For equal axes the quotient is 0/0, so they are set a little apart.
    let mixed (i: int) (j: int) =
        let a = Array.copy squares

        if abs (a[i] / a[j] - 1.0) < 1e-4 then
            let mean = (a[i] + a[j]) / 2.0
            a[i] <- 1.0001 * mean
            a[j] <- 0.9999 * mean

        (single a j - single a i) / (a[i] - a[j])

    let entry (row: int) (column: int) =
        let own = (1.0 - 2.0 * nu) * single squares (row % 3)

        match row, column with
        | i, j when i < 3 && i = j -> 4.0 * Math.PI - squares[i] * (mixed i ((i + 1) % 3) + mixed i ((i + 2) % 3)) + own
        | i, j when i < 3 && j < 3 -> squares[j] * mixed i j - own
        | shear, other when shear = other ->
            let i, j = [| 0, 1; 0, 2; 1, 2 |][shear - 3]
            (squares[i] + squares[j]) * mixed i j + (1.0 - 2.0 * nu) * (single squares i + single squares j)
        | _ -> 0.0

    Array2D.init 6 6 (fun row column -> entry row column / (8.0 * Math.PI * (1.0 - nu)))

/// Hooke's law in MPa.
let private stiffness (solid: Elasticity) (strain: float[]) : float[] =
    let volume = solid.PoissonsRatio / (1.0 - 2.0 * solid.PoissonsRatio) * (strain[0] + strain[1] + strain[2])

    strain
    |> Array.mapi (fun part value -> 2.0 * float solid.ShearModulus * (if part < 3 then value + volume else value))

let private compliance (solid: Elasticity) (stress: Stress) : float[] =
    let volume = solid.PoissonsRatio / (1.0 + solid.PoissonsRatio) * (stress.Xx + stress.Yy + stress.Zz)

    Stress.components stress
    |> Array.mapi (fun part value -> (if part < 3 then value - volume else value) / (2.0 * solid.ShearModulus))

/// The stress on the interface where its normal is that of a plane, under a far stress and a strain of the inclusion's own.
let onInterface (matrix: Elasticity) (inclusion: Inelastic.Inclusion) : Stress -> float[] -> Plane -> Stress =
    let own, nu = defaultArg inclusion.Material matrix, matrix.PoissonsRatio
    let s = tensor nu (Inelastic.Inclusions.extent inclusion.Shape)
    let contrast (strain: float[]) = Array.map2 (-) (stiffness own strain) (stiffness matrix strain)

    let columns =
        Array.init 6 (fun j ->
            Array.map2 (+) (contrast s[*, j]) (stiffness matrix (Array.init 6 (fun i -> if i = j then 1.0 else 0.0))))

    let system = Array2D.init 6 6 (fun i j -> columns.[j].[i])

    fun far misfit ->
        let e =
            Analysis.solveLinear system (Array.map2 (-) (stiffness own misfit) (contrast (compliance matrix far)))
            |> Option.defaultValue (Array.create 6 nan)

        let disturbance = Array.init 6 (fun i -> Array.sum (Array.map2 (*) s[i, *] e) - e[i])
        let inside = Stress.plusScaled far 1.0 (Inelastic.Tensors.toStress (stiffness matrix disturbance))
        let scaled = Inelastic.Tensors.toStress (Array.map ((*) (2.0 * float matrix.ShearModulus)) e)

        fun plane ->
            let u, v = plane.U, plane.V
            let uu, vv, uv = Tractions.resolve u scaled u, Tractions.resolve v scaled v, Tractions.resolve u scaled v
            let lateral = nu / (1.0 - nu) * (uu + vv)

            let jump (ui: float) (vi: float) (uj: float) (vj: float) =
                (uu + lateral) * ui * uj + (vv + lateral) * vi * vj + uv * (ui * vj + vi * uj)

            { Stress.Xx = inside.Xx + jump u.X v.X u.X v.X
              Yy = inside.Yy + jump u.Y v.Y u.Y v.Y
              Zz = inside.Zz + jump u.Z v.Z u.Z v.Z
              Xy = inside.Xy + jump u.X v.X u.Y v.Y
              Xz = inside.Xz + jump u.X v.X u.Z v.Z
              Yz = inside.Yz + jump u.Y v.Y u.Z v.Z }

/// The points of the interface, 5° apart, round a point of a smooth layer. Opposite points are alike, so half of them do.
let layer (matrix: Elasticity) (inclusion: Inelastic.Inclusion) (smooth: PointSearch.Layer) (point: int) : PointSearch.Layer =
    let respond, normals, far = onInterface matrix inclusion, Planes.hemisphere 18, Array.zeroCreate smooth.Instants
    smooth.Fill point far
    let cyclic = far |> Array.map (fun stress -> respond stress (Array.zeroCreate 6))
    let constant = respond (smooth.ResidualAt point) (Inelastic.Inclusions.components inclusion)

    { Points = normals.Length
      Instants = smooth.Instants
      Fill = fun index stresses -> cyclic |> Array.iteri (fun instant at -> stresses[instant] <- at normals[index])
      ResidualAt = fun index -> constant normals[index]
      Place = fun _ -> inclusion.Y, snd (smooth.Place point) }

let record (matrix: Elasticity) (halfWidth: float<mm>) (inclusion: Inelastic.Inclusion) : Audited<unit> =
    let semiAxes = Inelastic.Inclusions.extent inclusion.Shape |> Array.map (fun edge -> edge / 2.0)
    let across = max semiAxes[0] semiAxes[2]

    let beside =
        onInterface
            matrix
            inclusion
            { Stress.zero with Zz = 1.0<MPa> }
            (Array.zeroCreate 6)
            (Planes.normalTo { X = 1.0; Y = 0.0; Z = 0.0 })

    audit {
        do!
            Audit.step
                equation
                [ for axis, length in Seq.zip "xyz" semiAxes do
                      (Glossary.length $"a_{axis}" $"semi-axis along {axis}").Is length
                  Contact.Symbols.depth.Is inclusion.Z ]
                [ (Glossary.number "K_t" "σzz at the end of its x axis, under a unit σzz from afar").Is(beside.Zz / 1.0<MPa>) ]

        do!
            Audit.warnOutside
                equation
                "An inclusion's semi-axis over the half-width of the contact"
                Units.one
                (0.0, 0.2)
                (across / halfWidth)

        do! Audit.warnOutside equation "An inclusion's semi-axis over its depth" Units.one (0.0, 1.0 / 3.0) (across / inclusion.Z)
    }
