/// Linear-elastic fracture mechanics of a surface crack in a shaft under rotating bending.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Fatigue.CrackFormulas

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The citation of the paper that the crack and the kiln shaft share.
let hua (equations: string) : string =
    "Q. Hua, Beanspruchungsverhalten und Lebensdauerabschätzung einer Welle zur Unterstützung der Lager eines Drehrohrofens, "
    + equations

let intensityUnit: UnitLabel<StressIntensity> = UnitLabel "N/mm^1.5"

let validateSpeed (key: string) (turns: float<1 / s>) : InputFault list = Require.positive key Units.rpm (turnsToRpm turns)

/// Below this depth a crack is not long against the grains.
let shortestCrack: float<mm> = 1.0<mm>

/// Above this growth per cycle the Paris law is too slow.
let fastestGrowth: float<mm> = 0.01<mm>

/// The greatest depth over diameter for which a life is computed.
let deepestRatio: float = 0.6

let roundBarEquation: Equation =
    { Id = "crack.round-bar-factor"
      Title = "Geometry factor of a thumbnail crack in a round bar"
      Formula =
        @"\beta = \frac{\pi a}{2 d} \\ Y = \frac{1.84}{\pi} \sqrt{\frac{\tan(\beta)}{\beta}} \cdot \frac{0.923 + 0.199 (1 - \sin(\beta))^4}{\cos(\beta)}"
      Source = "Forman and Shivakumar, surface crack in a solid cylinder"
      Validity =
        "Deepest point of the crack, bending, a/d up to 0.6. A wide, shallow or circumferential crack has Y of 1.12 or more."
      Standing =
        Standing.BeyondSource "Hua gives no geometry factor. The coefficients were not checked against the original text." }

let roundBarAngle (a: float<mm>) (d: float<mm>) : float = Math.PI * a / (2.0 * d)

let roundBarFactor (a: float<mm>) (d: float<mm>) : float =
    let beta = roundBarAngle a d
    let tangentRatio = if beta = 0.0 then 1.0 else tan beta / beta
    1.84 / Math.PI * sqrt tangentRatio * (0.923 + 0.199 * pown (1.0 - sin beta) 4) / cos beta

let intensityEquation: Equation =
    { Id = "crack.stress-intensity"
      Title = "Stress intensity and its range"
      Formula = @"K_{\max} = Y \sigma_a \sqrt{\pi a} \\ \Delta K = U K_{\max}"
      Source = hua "(23) and (28)"
      Validity =
        "Linear-elastic fracture mechanics, a crack of 1 mm or more, one fully reversed cycle per turn. "
        + "U is 2 for the full stress range and 1 for its tensile half. Steady torsion and residual stress are left out."
      Standing =
        Standing.Corrected(
            "The printed (23) has 2 Y under the root, against the paper's own (28). "
            + "The crack is driven by the normal stress, not by the von Mises stress. The paper does not choose U."
        ) }

let intensity (y: float) (amplitude: float<MPa>) (a: float<mm>) : float<StressIntensity> = y * amplitude * sqrt (Math.PI * a)

let rangeFactor (range: CrackStressRange) : float =
    match range with
    | CrackStressRange.Full -> 2.0
    | CrackStressRange.Tensile -> 1.0

let thresholdEquation: Equation =
    { Id = "crack.threshold-estimate"
      Title = "Threshold from the fatigue limit"
      Formula = @"\Delta K_0 = \frac{3480}{\sqrt{\Delta\sigma_D}}"
      Source = hua "(24), after Radaj"
      Validity = "A rough estimate for steel, in N/mm^1.5 from MPa. Prefer a measured threshold."
      Standing =
        Standing.Corrected
            "The paper gives no units; these are inferred. It leaves open whether the fatigue limit is a range or an amplitude." }

let estimatedThreshold (fatigueLimit: float<MPa>) : float<StressIntensity> =
    3480.0<StressIntensity> / sqrt (fatigueLimit / 1.0<MPa>)

/// The paper's (27), which is the line of martensitic steels.
let martensiticSteel: ParisLaw =
    { Coefficient = 5.79e-11
      Exponent = 2.25
      LengthUnit = 1.0<mm>
      IntensityUnit = 1.0<StressIntensity> }

let parisUnitsEquation: Equation =
    { Id = "crack.paris-units"
      Title = "Paris coefficient in mm per cycle, for N/mm^1.5"
      Formula = @"C = \frac{C_g u_a}{u_K^{m}}"
      Source = "Change of units"
      Validity = "Exact."
      Standing = Standing.BeyondSource "The paper states no units for its coefficient." }

/// The growth per cycle at a range of 1 N/mm^1.5.
let parisCoefficient (law: ParisLaw) : float<mm> =
    law.Coefficient * law.LengthUnit / (law.IntensityUnit / 1.0<StressIntensity>) ** law.Exponent

let growthRateEquation: Equation =
    { Id = "crack.growth-rate"
      Title = "Growth per cycle (Paris law)"
      Formula = @"v = C (\Delta K)^{m}"
      Source = hua "(25) to (27)"
      Validity =
        "From the threshold to about 0.01 mm per cycle, at constant amplitude, in air. The faster growth near fracture is left out."
      Standing = Standing.AsPublished }

let growthRate (c: float<mm>) (m: float) (range: float<StressIntensity>) : float<mm> = c * (range / 1.0<StressIntensity>) ** m

let thresholdDepthEquation: Equation =
    { Id = "crack.threshold-depth"
      Title = "Depth above which a crack grows"
      Formula = @"a_{th} = \frac{1}{\pi} \left(\frac{\Delta K_0}{U Y \sigma_a}\right)^2"
      Source = hua "(23) and (25)"
      Validity = "Y belongs to this depth; where it varies, the depth is found by Brent's method."
      Standing = Standing.BeyondSource "The corrected (23), solved for the depth at the threshold." }

let criticalDepthEquation: Equation =
    { Id = "crack.critical-depth"
      Title = "Critical depth"
      Formula = @"a_c = \frac{1}{\pi} \left(\frac{K_{Ic}}{Y \sigma_a}\right)^2"
      Source = hua "(28)"
      Validity =
        "Y belongs to this depth; where it varies, the depth is found by Brent's method. Yielding of the ligament is not checked."
      Standing = Standing.AsPublished }

/// The depth at which the greatest stress intensity has that value.
let depthAtIntensity (y: float) (amplitude: float<MPa>) (k: float<StressIntensity>) : float<mm> =
    square (k / (y * amplitude)) / Math.PI

let finalDepthEquation: Equation =
    { Id = "crack.final-depth"
      Title = "Depth that ends the life"
      Formula = @"a_f = \min(a_c, 0.6 d)"
      Source = "Range of the round-bar geometry factor"
      Validity = "A constant geometry factor is held to the same depth when the diameter is known."
      Standing = Standing.BeyondSource "The paper sets no final depth." }

let fractureDepthEquation: Equation =
    { finalDepthEquation with
        Id = "crack.final-depth-unbounded"
        Formula = @"a_f = a_c"
        Validity = "No diameter is given, so nothing checks that the part is deep enough for this crack." }

let limitDepthEquation: Equation =
    { finalDepthEquation with
        Id = "crack.final-depth-limit"
        Formula = @"a_f = 0.6 d"
        Validity = "The stress intensity at this depth is still below the fracture toughness." }

let cyclesEquation: Equation =
    { Id = "crack.cycles"
      Title = "Cycles to the final depth"
      Formula = @"N = \int_{a_0}^{a_f} \frac{\mathrm{d}a}{C \left(U Y(a) \sigma_a \sqrt{\pi a}\right)^{m}}"
      Source = hua "(26) and (29)"
      Validity = "Growth of an existing crack only: the time to start one is not included. Adaptive Gauss-Kronrod quadrature."
      Standing =
        Standing.Corrected(
            "The printed (29) divides the depth by the present rate. It ignores the critical depth and "
            + "overstates the life of a deep crack, so the Paris law is integrated instead."
        ) }

/// The integral of da/rate with the estimate of its relative error. It is taken over ln a, in which it is smooth.
let cycles (rateAt: float<mm> -> float<mm>) (initial: float<mm>) (final: float<mm>) : float * float =
    let perLogDepth (u: float) =
        let a = initial * exp u
        a / rateAt a

    Analysis.integral perLogDepth (0.0, log (final / initial))

let spentEquation: Equation =
    { Id = "crack.no-life-left"
      Title = "No life left"
      Formula = @"N = 0 \quad \text{since } a_0 \ge a_f"
      Source = hua "(28)"
      Validity = "The crack has already reached the depth that ends the life."
      Standing = Standing.BeyondSource "The printed (29) would still give a life." }

let lifeEquation: Equation =
    { Id = "crack.life"
      Title = "Life in hours"
      Formula = @"L_h = \frac{N}{n}"
      Source = "One load cycle per turn of the shaft"
      Validity = "Constant speed."
      Standing = Standing.BeyondSource "The paper stops at cycles." }

let life (cycles: float) (speed: float<1 / s>) : float<s> = cycles / speed
