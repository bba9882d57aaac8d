/// Stresses at a depth under a loaded cell, per unit traction, in the order xx, yy, zz, xy, xz, yz.
/// At the surface they are finite at cell centres only.
module internal Rollwerk.Core.Contact.StressInfluence

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

let equation: Equation =
    { Id = "half-space.stress"
      Title = "Stress below the loaded cells"
      Formula =
        @"\sigma_{ij}(x, y, z) = \sum_{\text{cells}} \frac{p}{2 \pi} \sum_{\text{corners}} \pm F_{ij}, \quad R = \sqrt{\xi^2 + \eta^2 + z^2} \\ "
        + @"F_{xx} = -2 \nu_1 \Theta - (1 - 2 \nu_1) \Omega_x + P_x, \quad F_{zz} = -\Theta - P_x - P_y \\ "
        + @"F_{xy} = -(1 - 2 \nu_1) \ln(R + z) - \frac{z}{R}, \quad F_{xz} = \frac{\eta z^2}{R (\xi^2 + z^2)}, \quad \text{and likewise for } y \\ "
        + @"\Theta = \arctan \frac{\xi \eta}{z R}, \quad \Omega_x = \arctan \frac{\xi \eta (R - z)}{\xi^2 R + \eta^2 z}, "
        + @"\quad P_x = \frac{\xi \eta z}{R (\xi^2 + z^2)}"
      Source = Literature.fokoFoko "eqs. 2.14 to 2.19"
      Validity =
        "A homogeneous, linearly elastic half-space. Periodic axes add their images; a window that repeats along both "
        + "uses the same solution wave by wave. Within half a cell of the surface, points between cell centres are interpolated."
      Standing =
        Standing.Corrected
            "The source's point-load stresses, with z² for its z³ in 2.18 and 2.19, integrated over a rectangle; checked against quadrature." }

let private underPressure
    (nu: float)
    (x: float<mm>)
    (y: float<mm>)
    (z: float<mm>)
    : struct (float * float * float * float * float * float) =
    let r = sqrt (x * x + y * y + z * z)
    let theta = float (angleOf (x * y) (z * r))
    // R - z, written so that it keeps its digits far below the cell.
    let omegaX = float (angleOf (x * y * (x * x + y * y) / (r + z)) (x * x * r + y * y * z))
    let omegaY = theta - omegaX
    let overX, overY = z / (r * (x * x + z * z)), z / (r * (y * y + z * z))
    let px, py = x * y * overX, x * y * overY

    struct (-2.0 * nu * theta - (1.0 - 2.0 * nu) * omegaX + px,
            -2.0 * nu * theta - (1.0 - 2.0 * nu) * omegaY + py,
            -theta - px - py,
            -(1.0 - 2.0 * nu) * log ((r + z) / 1.0<mm>) - z / r,
            y * z * overX,
            x * z * overY)

let private underShearX
    (nu: float)
    (x: float<mm>)
    (y: float<mm>)
    (z: float<mm>)
    : struct (float * float * float * float * float * float) =
    let r = sqrt (x * x + y * y + z * z)
    let lx, ly = Math.Asinh(y / hypot x z), Math.Asinh(x / hypot y z)
    let nx, ny = y * (2.0 * nu + z / r) / (r + z), x * (2.0 * nu + z / r) / (r + z)
    let overX = z / (r * (x * x + z * z))
    let vx = y * z * overX
    struct (2.0 * lx + nx - vx, 2.0 * nu * lx - nx, vx, ly - ny, x * y * overX - float (angleOf (x * y) (z * r)), -z / r)

let private underShearY
    (nu: float)
    (x: float<mm>)
    (y: float<mm>)
    (z: float<mm>)
    : struct (float * float * float * float * float * float) =
    let struct (yy, xx, zz, xy, yz, xz) = underShearX nu y x z
    struct (xx, yy, zz, xy, xz, yz)

/// The stresses of one wave, from those in its own frame: s along the wave vector (cosine, sine), n across it.
let fromWaveFrame
    (cosine: float, sine: float)
    (ss: float, nn: float, zz: float, sn: float, sz: float, nz: float)
    (values: float[])
    : unit =
    values[0] <- square cosine * ss + square sine * nn - 2.0 * cosine * sine * sn
    values[1] <- square sine * ss + square cosine * nn + 2.0 * cosine * sine * sn
    values[2] <- zz
    values[3] <- cosine * sine * (ss - nn) + (square cosine - square sine) * sn
    values[4] <- cosine * sz - sine * nz
    values[5] <- sine * sz + cosine * nz

let private response
    (traction: Direction)
    (nu: float)
    (z: float<mm>)
    (kx: float<1 / mm>)
    (ky: float<1 / mm>)
    (values: float[])
    : unit =
    let k = hypot kx ky
    let t, decay = k * z, exp (-k * z)
    let cosine, sine = kx / k, ky / k

    let shear (along: float) (across: float) =
        let s, n = along * decay, across * decay
        fromWaveFrame (cosine, sine) ((2.0 - t) * s, 2.0 * nu * s, t * s, n, (t - 1.0) * s, -n) values

    match traction with
    // The mean load causes no mean lateral strain.
    | Direction.Z when k = 0.0< / mm> -> fromWaveFrame (1.0, 0.0) (-nu / (1.0 - nu), -nu / (1.0 - nu), -1.0, 0.0, 0.0, 0.0) values
    | Direction.X when k = 0.0< / mm> -> fromWaveFrame (1.0, 0.0) (0.0, 0.0, 0.0, 0.0, -1.0, 0.0) values
    | Direction.Y when k = 0.0< / mm> -> fromWaveFrame (1.0, 0.0) (0.0, 0.0, 0.0, 0.0, 0.0, -1.0) values
    | Direction.Z ->
        fromWaveFrame (cosine, sine) ((t - 1.0) * decay, -2.0 * nu * decay, -(1.0 + t) * decay, 0.0, t * decay, 0.0) values
    | Direction.X -> shear cosine -sine
    | Direction.Y -> shear sine cosine

/// The parities of the six stresses under a traction.
let parities (traction: Direction) : (Parity * Parity)[] =
    // A stress is odd in an axis if that axis occurs an odd number of times among its indices and the traction's.
    let parity (axis: char) (direction: Direction) (indices: string) =
        let count = (String.filter ((=) axis) indices).Length + (if traction = direction then 1 else 0)
        if count % 2 = 1 then Parity.Odd else Parity.Even

    [| for indices in [ "xx"; "yy"; "zz"; "xy"; "xz"; "yz" ] -> parity 'x' Direction.X indices, parity 'y' Direction.Y indices |]

/// The stresses at a depth of a homogeneous body with that Poisson's ratio.
let influence (nu: float) (traction: Direction) (z: float<mm>) : Influence =
    let corners (y: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
        let scale = 1.0 / (2.0 * Math.PI)

        for i in 0 .. xs.Length - 1 do
            let struct (xx, yy, zz, xy, xz, yz) =
                match traction with
                | Direction.Z -> underPressure nu xs[i] y z
                | Direction.X -> underShearX nu xs[i] y z
                | Direction.Y -> underShearY nu xs[i] y z

            rows[0][i] <- scale * xx
            rows[1][i] <- scale * yy
            rows[2][i] <- scale * zz
            rows[3][i] <- scale * xy
            rows[4][i] <- scale * xz
            rows[5][i] <- scale * yz

    { Parities = parities traction
      Corners = corners
      Response = response traction nu z
      NeedsDatum = false }
