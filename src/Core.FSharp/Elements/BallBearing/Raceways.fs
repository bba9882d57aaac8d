/// The Hertzian contact of a ball in a groove, at the running contact angle.
module internal Rollwerk.Core.Elements.BallBearings.Raceways

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

/// A groove, and the ball that runs in it.
type Raceway =
    { IsInner: bool
      Conformity: float
      BallDiameter: float<mm>
      DiameterRatio: float
      Modulus: float<MPa> }

    /// The distance from the groove's centre of curvature to the centre of a ball that just touches.
    member this.Arm: float<mm> = (this.Conformity - 0.5) * this.BallDiameter

let private curvatureEquation (ring: string) (sign: string) : Equation =
    Sources.kosmol
        $"{ring}-curvature"
        "inputs of eq. (4)"
        $"Curvatures at the {ring} raceway"
        (@"c_x = \frac{2}{D (1 "
         + sign
         + @" \gamma \cos \alpha)} \\ c_y = \frac{2 - 1 / f}{D} \\ "
         + @"S = c_x + c_y \\ F_\rho = \frac{|c_x - c_y|}{S}")

let innerCurvatureEquation: Equation = curvatureEquation "inner" "-"

let outerCurvatureEquation: Equation = curvatureEquation "outer" "+"

/// All that the contact owes to its geometry; it holds for any load.
type Shape =
    { Along: float<1 / mm>
      Across: float<1 / mm>
      Ellipse: HertzFormulas.EllipseShape }

    member this.Sum: float<1 / mm> = this.Along + this.Across
    member this.Difference: float = abs (this.Along - this.Across) / this.Sum
    member this.Elongation: float = 1.0 / this.Ellipse.AxisRatio
    member this.LongFactor: float = Math.Cbrt(2.0 * square this.Elongation * this.Ellipse.Integrals.E / Math.PI)
    member this.ShortFactor: float = this.LongFactor / this.Elongation
    member this.ApproachFactor: float = 2.0 * this.Ellipse.Integrals.K / (Math.PI * this.LongFactor)

let factorsEquation: Equation =
    { Sources.kosmol
          "hertz-factors"
          "inputs of eq. (4)"
          "Hertz's factors"
          (@"\frac{(q^2 + 1) E - 2 K}{(q^2 - 1) E} = F_\rho \\ a^* = \sqrt[3]{\frac{2 q^2 E}{\pi}} \\ "
           + @"b^* = \frac{a^*}{q} \\ \delta^* = \frac{2 K}{\pi a^*}") with
        Standing = Standing.Corrected "Exact elliptic integrals replace chart readings, which err by up to 6 %." }

let shape (raceway: Raceway) (cosAngle: float) : Result<Shape, CalculationError> =
    let sign = if raceway.IsInner then -1.0 else 1.0
    let along = 2.0 / (raceway.BallDiameter * (1.0 + sign * raceway.DiameterRatio * cosAngle))
    let across = (2.0 - 1.0 / raceway.Conformity) / raceway.BallDiameter

    HertzFormulas.ellipseShape (max along across / min along across)
    |> Result.map (fun ellipse -> { Along = along; Across = across; Ellipse = ellipse })

let sizeEquation: Equation =
    Sources.kosmol
        "ellipse"
        "eq. (4)"
        "Contact ellipse and approach"
        @"c = \sqrt[3]{\frac{3 Q}{2 S E^*}} \\ a = a^* c \\ b = b^* c \\ \delta = \frac{\delta^* c^2 S}{2}"

let scale (raceway: Raceway) (shape: Shape) (load: float<N>) : float<mm> =
    cubeRoot (3.0 * load / (2.0 * shape.Sum * raceway.Modulus))

let approach (raceway: Raceway) (shape: Shape) (load: float<N>) : float<mm> =
    shape.ApproachFactor * square (scale raceway shape load) * shape.Sum / 2.0

/// Hertz's law Q = k δ^1.5, with k given by the approach under 1 N.
let loadAt (unitApproach: float<mm>) (approach: float<mm>) : float<N> =
    let ratio = max 0.0 (approach / unitApproach)
    1.0<N> * ratio * sqrt ratio

let pressureEquation: Equation =
    { Sources.kosmol "pressure" "eq. (3)" "Contact pressure" @"p_0 = \frac{3 Q}{2 \pi a b}" with
        Standing = Standing.Corrected "The printed form lacks the 2; only with it does the pressure integrate to Q." }

let contact (raceway: Raceway) (shape: Shape) (angle: float<rad>) (load: float<N>) : BallContact =
    let c = scale raceway shape load
    let a, b = shape.LongFactor * c, shape.ShortFactor * c

    { Load = load
      Angle = angle
      SemiAxisLong = a
      SemiAxisShort = b
      Pressure = HertzFormulas.ellipsePeakPressure load a b
      Approach = approach raceway shape load }

/// The approach under 1 N as a Chebyshev series in cos α. The iteration uses it; results and certificates do not.
type Compliance = { Coefficients: float<mm>[] }

let tabulate (raceway: Raceway) : Result<Compliance, CalculationError> =
    // The curvature has a pole at |cos α| = 1/γ, which sets the number of terms for eleven digits.
    let count = max 4 (int (ceil (log 1e11 / Math.Acosh(1.0 / raceway.DiameterRatio))))
    let nodes = [ for index in 0 .. count - 1 -> Math.PI * (float index + 0.5) / float count ]

    Audit.each (cos >> shape raceway >> Audit.ofResult) nodes
    |> Result.map (fun (shapes, _) ->
        let samples = List.zip nodes [ for shape in shapes -> approach raceway shape 1.0<N> ]
        let term (order: int) = samples |> List.sumBy (fun (node, value) -> value * cos (float order * node))
        { Coefficients = Array.init count (fun order -> term order * (if order = 0 then 1.0 else 2.0) / float count) })

/// The approach under 1 N, and its derivative with respect to cos α, by Clenshaw's recurrence.
let unitApproach (compliance: Compliance) (cosAngle: float) : struct (float<mm> * float<mm>) =
    let terms = compliance.Coefficients

    let rec sum (order: int) (b1: float<mm>) (b2: float<mm>) (d1: float<mm>) (d2: float<mm>) =
        if order = 0 then
            struct (terms[0] + cosAngle * b1 - b2, b1 + cosAngle * d1 - d2)
        else
            sum (order - 1) (terms[order] + 2.0 * cosAngle * b1 - b2) b1 (2.0 * (b1 + cosAngle * d1) - d2) d1

    sum (terms.Length - 1) 0.0<mm> 0.0<mm> 0.0<mm> 0.0<mm>
