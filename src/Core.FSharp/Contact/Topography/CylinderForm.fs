/// The least-squares circular cylinder whose axis may point anywhere near the plane of the map; of a profile, the circle.
/// u runs across the axis and v along it. The section κ (u² + w²)/2 + u sin α - w cos α = 0 passes through the centre
/// of the map with the slope tan α, and stays well conditioned as the curvature κ goes to 0.
module internal Rollwerk.Core.Contact.CylinderForm

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Contact.HeightMaps

let cylinderEquation: Equation =
    equation
        "level-cylinder"
        "Removal of a cylinder"
        "Classical: least squares, by Gauss-Newton iteration"
        "Over the measured points, with x and y from the centre. The axis is nearly level, and the arc is not unrolled."
        (@"z' = z - (z_0 + t v + w) \\ \kappa (u^2 + w^2) / 2 + u \sin \alpha - w \cos \alpha = 0"
         + @" \\ u = x \cos \varphi + y \sin \varphi \quad v = y \cos \varphi - x \sin \varphi \\ \sum z'^2 = \min")

let private tolerance = 1e-6

type private Cylinder =
    { Height: float<mm>
      Slope: float<rad>
      Curvature: float<1 / mm>
      Tilt: float
      Direction: float<rad> }

/// What is left of the heights, with the normal equations for a change of the fields of Cylinder, in their order.
type private Misfit = { Left: HeightMap; SumOfSquares: float; Matrix: float[,]; Gradient: float[] }

let private misfit (unknowns: int) (map: HeightMap) (c: Cylinder) : Misfit =
    let left = Array.copy map.Heights

    let matrix, gradient, derivatives =
        Array2D.zeroCreate unknowns unknowns, Array.zeroCreate unknowns, Array.create 5 1.0

    let sinA, cosA, sinD, cosD = sine c.Slope, cosine c.Slope, sine c.Direction, cosine c.Direction
    let mutable sumOfSquares = 0.0

    for k in 0 .. left.Length - 1 do
        if not (isMissing left[k]) then
            let x = (float (k % map.Columns) - float (map.Columns - 1) / 2.0) * map.SpacingX
            let y = (float (k / map.Columns) - float (map.Rows - 1) / 2.0) * map.SpacingY
            let u, v = x * cosD + y * sinD, y * cosD - x * sinD
            let q = c.Curvature * u * u + 2.0 * u * sinA
            let root = sqrt (cosA * cosA - c.Curvature * q)
            let w = q / (cosA + root)
            left[k] <- left[k] - (c.Height + c.Tilt * v + w)
            sumOfSquares <- sumOfSquares + float (square left[k])
            derivatives[1] <- float ((u * cosA + w * sinA) / root)
            derivatives[2] <- float ((u * u + w * w) / (2.0 * root))
            derivatives[3] <- float v
            derivatives[4] <- float ((c.Curvature * u + sinA) / root * v - c.Tilt * u)

            for a in 0 .. unknowns - 1 do
                gradient[a] <- gradient[a] + derivatives[a] * float left[k]

                for b in 0 .. unknowns - 1 do
                    matrix[a, b] <- matrix[a, b] + derivatives[a] * derivatives[b]

    { Left = { map with Heights = left }
      SumOfSquares = sumOfSquares
      Matrix = matrix
      Gradient = gradient }

/// The Gauss-Newton change of the five unknowns, solved with the matrix scaled to a unit diagonal.
let private change (state: Misfit) : float[] option =
    let scale = Array.init state.Gradient.Length (fun a -> 1.0 / sqrt state.Matrix[a, a])

    Analysis.solveLinear
        (state.Matrix |> Array2D.mapi (fun a b entry -> entry * scale[a] * scale[b]))
        (Array.map2 (*) state.Gradient scale)
    |> Option.map (fun scaled -> Array.init 5 (fun a -> if a < scale.Length then scaled[a] * scale[a] else 0.0))

let private moved (c: Cylinder) (by: float[]) (share: float) : Cylinder =
    { Height = c.Height + share * by[0] * 1.0<mm>
      Slope = c.Slope + share * by[1] * 1.0<rad>
      Curvature = c.Curvature + share * by[2] * 1.0< / mm>
      Tilt = c.Tilt + share * by[3]
      Direction = c.Direction + share * by[4] * 1.0<rad> }

/// The start from the best quadratic, and whether that has one direction of clearly greatest curvature.
let private firstGuess (map: HeightMap) (quadratic: PolynomialForm.Polynomial) : Cylinder * bool =
    let halfX, halfY = PolynomialForm.halfSpans map
    let c term = PolynomialForm.coefficient term quadratic
    let xx, yy, xy = 3.0 * c (2, 0) / square halfX, 3.0 * c (0, 2) / square halfY, c (1, 1) / (halfX * halfY)
    let sign = if xx + yy < 0.0< / mm> then -1.0 else 1.0
    let direction = angleOf (sign * 2.0 * xy) (sign * (xx - yy)) / 2.0
    let greatest = (xx + yy) / 2.0 + sign * hypot ((xx - yy) / 2.0) xy
    let slopeX, slopeY = c (1, 0) / halfX, c (0, 1) / halfY
    let slope = angleOf (slopeX * cosine direction + slopeY * sine direction) 1.0

    // The arc must span the map, or its heights have no value.
    let reach = halfX * abs (cosine direction) + halfY * abs (sine direction)
    let limit = 0.95 * (1.0 - abs (sine slope)) / reach

    { Height = c (0, 0) - (c (2, 0) + c (0, 2)) / 2.0
      Slope = slope
      Curvature = max -limit (min limit (greatest * cube (cosine slope)))
      Tilt = slopeY * cosine direction - slopeX * sine direction
      Direction = direction },
    abs (xx + yy - greatest) < 0.5 * abs greatest && abs greatest * reach > 1e-10

let remove (map: HeightMap) : Audited<HeightMap> =
    audit {
        let! quadratic = PolynomialForm.fit 2 map
        let start, hasAxis = firstGuess map quadratic

        let unknowns =
            if isProfile map then 3
            elif hasAxis then 5
            else 4

        // Without this floor the rounding noise of a perfect fit would count as a misfit.
        let floor = 1e-7 * sqrt (float map.Heights.Length * float (meanOver map square)) + Double.Epsilon

        let residual (state: Misfit) =
            state.Gradient
            |> Array.mapi (fun a g -> abs g / sqrt state.Matrix[a, a] / (sqrt state.SumOfSquares + floor))
            |> Array.reduce (fun a b -> Math.Max(a, b))

        let rec improve (remaining: int) (cylinder: Cylinder, state: Misfit) =
            let better (by: float[]) =
                Seq.init 12 (fun halvings -> moved cylinder by (0.5 ** float halvings))
                |> Seq.map (fun trial -> trial, misfit unknowns map trial)
                |> Seq.tryFind (fun (_, trial) -> trial.SumOfSquares <= state.SumOfSquares * (1.0 + 1e-10))

            if remaining = 0 || residual state <= tolerance / 10.0 then
                cylinder, state
            else
                match change state |> Option.bind better with
                | Some next -> improve (remaining - 1) next
                | None -> cylinder, state

        let cylinder, state = improve 60 (start, misfit unknowns map start)

        do!
            Audit.certify
                "form-removal"
                "Greatest cosine between the remaining heights and a change of the cylinder"
                (residual state)
                tolerance

        do!
            Audit.step
                cylinderEquation
                []
                [ Symbol("z_0", "height removed at the centre", Units.mm).Is cylinder.Height
                  Symbol(@"\kappa", "curvature removed, negative if convex", Units.perMm).Is cylinder.Curvature
                  Symbol(@"\alpha", "slope across the axis", Units.deg).Is(toDegrees cylinder.Slope)
                  Symbol("t", "slope along the axis", Units.one).Is cylinder.Tilt
                  Symbol(@"\varphi", "direction of curvature, from x", Units.deg).Is(toDegrees cylinder.Direction)
                  rmsAfterSymbol.Is(rmsHeight state.Left) ]

        if unknowns = 4 then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ("The surface has no clear axis, so the cylinder was laid along its direction of least curvature. "
                     + "A polynomial of order 2 removes both curvatures.")

        return state.Left
    }
