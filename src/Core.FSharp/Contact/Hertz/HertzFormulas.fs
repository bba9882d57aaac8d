/// Hertz's closed forms for the gap h = x²/(2 Rx) + y²/(2 Ry). a is the long semi-axis and b the short one.
module internal Rollwerk.Core.Contact.HertzFormulas

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

let equation (id: string) (title: string) (formula: string) : Equation =
    { Id = "hertz." + id
      Title = title
      Formula = formula
      Source = "Classical: Hertz"
      Validity = "Smooth, frictionless, linearly elastic bodies; the contact is small against their radii and their size."
      Standing = Standing.AsPublished }

let relativeRadiusEquation: Equation =
    { equation "relative-radius" "Relative radius of curvature" @"R = \frac{1}{\kappa_1 + \kappa_2}" with
        Validity = "The principal directions of both bodies are x and y. Curvature is 0 if flat and negative if concave." }

let relativeRadius (curvature1: float<1 / mm>) (curvature2: float<1 / mm>) : float<mm> = 1.0 / (curvature1 + curvature2)

/// The shape of a contact ellipse, which depends on the ratio of the radii alone.
[<Struct>]
type EllipseShape =
    {
        /// b/a.
        AxisRatio: float
        Integrals: Elliptic.Complete
    }

    /// The parameter m = 1 - b²/a².
    member this.Parameter: float = 1.0 - square this.AxisRatio

    /// The ratio of radii that gives this shape; the formula of ellipseShapeEquation, free of cancellation.
    member this.RadiusRatio: float = this.Integrals.B / (square this.AxisRatio * this.Integrals.D)

let ellipseShapeEquation: Equation =
    equation "ellipse-shape" "Shape of the contact ellipse" @"\frac{R_a}{R_b} = \frac{E(m) / (1 - m) - K(m)}{K(m) - E(m)}"

/// The shape for a ratio Ra/Rb of 1 or more.
let ellipseShape (radiusRatio: float) : Result<EllipseShape, CalculationError> =
    let shapeOf (axisRatio: float) = { AxisRatio = axisRatio; Integrals = Elliptic.complete (square axisRatio) }

    if radiusRatio = 1.0 then
        Ok(shapeOf 1.0)
    else
        // b/a = (Ra/Rb)^-e, with e falling from 2/3 for a circle to 1/2 for a needle.
        let logRatio = log radiusRatio
        let misfit (logAxisRatio: float) = log (shapeOf (exp logAxisRatio)).RadiusRatio - logRatio

        Analysis.root "shape of the contact ellipse" misfit (-0.7 * logRatio - 0.1, -0.5 * logRatio + 0.1)
        |> Result.map (exp >> min 1.0 >> shapeOf)

let ellipseSizeEquation: Equation =
    equation
        "ellipse-size"
        "Semi-axes of the contact ellipse"
        @"a = \sqrt[3]{\frac{3 F R_a (K - E)}{\pi E^* m}} \\ b = a \sqrt{1 - m}"

let circleSizeEquation: Equation =
    equation "circle-size" "Radius of the contact circle" @"a = \sqrt[3]{\frac{3 F R}{4 E^*}}"

/// For a circle (K - E)/m is π/4, which gives circleSizeEquation.
let longSemiAxis (shape: EllipseShape) (longRadius: float<mm>) (modulus: float<MPa>) (force: float<N>) : float<mm> =
    cubeRoot (3.0 * force * longRadius * shape.Integrals.D / (Math.PI * modulus))

let ellipsePressureEquation: Equation =
    equation
        "ellipse-pressure"
        "Area and pressure of a point contact"
        @"A_c = \pi a b \\ a_c = \sqrt{a b} \\ p_0 = \frac{3 F}{2 \pi a b} \\ p_m = \frac{F}{\pi a b}"

let ellipsePeakPressure (force: float<N>) (a: float<mm>) (b: float<mm>) : float<MPa> = 3.0 * force / (2.0 * Math.PI * a * b)

let approachEquation: Equation =
    equation "approach" "Approach and tangent stiffness" @"\delta = \frac{p_0 b K}{E^*} \\ k = \frac{3 F}{2 \delta}"

let approach (shape: EllipseShape) (peakPressure: float<MPa>) (b: float<mm>) (modulus: float<MPa>) : float<mm> =
    peakPressure * b * shape.Integrals.K / modulus

let forceAtApproachEquation: Equation =
    equation "force-at-approach" "Force at a given approach" @"F = \frac{2 \pi E^* \delta}{3 K} \sqrt{\frac{2 R_a D \delta}{K}}"

/// D = (K - E)/m.
let forceAtApproach (shape: EllipseShape) (longRadius: float<mm>) (modulus: float<MPa>) (approach: float<mm>) : float<N> =
    let k = shape.Integrals.K
    2.0 * Math.PI * modulus * approach / (3.0 * k) * sqrt (2.0 * longRadius * shape.Integrals.D * approach / k)

let lineEquation: Equation =
    equation
        "line"
        "Half-width and pressure of a line contact"
        @"a = \sqrt{\frac{4 w R}{\pi E^*}} \\ p_0 = \frac{2 w}{\pi a} \\ p_m = \frac{w}{2 a}"

let lineHalfWidth (radius: float<mm>) (modulus: float<MPa>) (load: float<N / mm>) : float<mm> =
    sqrt (4.0 * load * radius / (Math.PI * modulus))

let linePeakPressure (load: float<N / mm>) (halfWidth: float<mm>) : float<MPa> = 2.0 * load / (Math.PI * halfWidth)
