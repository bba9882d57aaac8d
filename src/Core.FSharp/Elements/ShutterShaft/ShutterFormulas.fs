/// A simply supported tube under its curtain and its own weight, limited to a deflection of span/500.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Elements.ShutterShafts.ShutterFormulas

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The guideline's value.
let gravity: float<N / kg> = 9.81<N / kg>

let private beamTheory = "Elementary beam theory"

let curtainEquation: Equation =
    { Id = "shutter.curtain-mass"
      Title = "Mass of the curtain"
      Formula = @"m_c = m_A c h"
      Source = "Mass per area times area"
      Validity = "The height includes the part left in the box, and the mass per area includes the bottom rail."
      Standing = Standing.BeyondSource "The guideline starts from the mass." }

let curtainMass (massPerArea: float<kg / mm^2>) (width: float<mm>) (height: float<mm>) : float<kg> = massPerArea * width * height

let widthEquation: Equation =
    { Id = "shutter.width-factor"
      Title = "Effect of a curtain narrower than the span"
      Formula = @"\kappa = \frac{8 l^3 - 4 l c^2 + c^3}{5 l^3}"
      Source = beamTheory
      Validity = "A centred curtain. The factor runs from 1 at full width to 1.6 for a load at midspan."
      Standing = Standing.BeyondSource "The guideline spreads the curtain over the whole span." }

let widthFactor (l: float<mm>) (c: float<mm>) : float = (8.0 - 4.0 * square (c / l) + cube (c / l)) / 5.0

let loadEquation: Equation =
    { Id = "shutter.load"
      Title = "Even load of curtain and tube"
      Formula = @"F = (\kappa m_c + m_t l) g"
      Source = TubeFormulas.guideline "annex, stated in words"
      Validity =
        "The whole curtain hangs on the shaft. Motor, spring, drive torque and wind are left out. "
        + "κ is 1 for the guideline's curtain of full width."
      Standing = Standing.AsPublished }

let load (kappa: float) (curtain: float<kg>) (tube: float<kg / mm>) (l: float<mm>) : float<N> =
    (kappa * curtain + tube * l) * gravity

let deflectionEquation: Equation =
    { Id = "shutter.deflection"
      Title = "Deflection at midspan and its limit"
      Formula = @"f = \frac{5 F l^3}{384 E I} \\ f_{\max} = \frac{l}{500} \\ u = \frac{f}{f_{\max}}"
      Source = TubeFormulas.guideline "section 5 b and annex, (1)"
      Validity =
        "One span of 10 tube sizes or more on hinged ends, constant section, elastic, no shear deflection. "
        + "A check of stiffness, not a proof of strength."
      Standing = Standing.AsPublished }

let deflection (f: float<N>) (l: float<mm>) (e: float<MPa>) (i: float<mm^4>) : float<mm> = 5.0 * f * cube l / (384.0 * e * i)

/// Span over size of the tube, below which the permissible load strains the wall by more than about 0.1 %.
let leastSlenderness: float = 10.0

let deflectionLimit (l: float<mm>) : float<mm> = l / 500.0

let capacityEquation: Equation =
    { Id = "shutter.permissible-load"
      Title = "Permissible load and curtain"
      Formula = @"F_{\max} = \frac{384 E I}{2500 l^2} \\ m_{\max} = \frac{1}{\kappa} \left(\frac{F_{\max}}{g} - m_t l\right)"
      Source = TubeFormulas.guideline "annex, (5) and the text after it"
      Validity = "As for the deflection. The guideline's result is in kN because it takes E in kN/mm²."
      Standing = Standing.AsPublished }

let permissibleLoad (e: float<MPa>) (i: float<mm^4>) (l: float<mm>) : float<N> = 384.0 * e * i / (2500.0 * square l)

let permissibleMass (kappa: float) (limit: float<N>) (tube: float<kg / mm>) (l: float<mm>) : float<kg> =
    (limit / gravity - tube * l) / kappa

let longestSpanEquation: Equation =
    { Id = "shutter.longest-span"
      Title = "Longest span for this curtain mass"
      Formula = @"(\kappa m_c + m_t l_{\max}) g l_{\max}^2 = \frac{384 E I}{2500}"
      Source = TubeFormulas.guideline "annex, (5)"
      Validity = "The curtain keeps its mass and its share of the span. The positive root is found by Brent's method."
      Standing = Standing.BeyondSource "Equation (5), solved for the span." }

let longestSpan
    (kappa: float)
    (curtain: float<kg>)
    (tube: float<kg / mm>)
    (e: float<MPa>)
    (i: float<mm^4>)
    : Result<float<mm>, CalculationError> =
    let capacity = 384.0 * e * i / (2500.0 * gravity)
    // Each of the two weights alone allows more than both, and the lesser of those spans is less than twice too long.
    let bound = min (sqrt (capacity / (kappa * curtain))) (cubeRoot (capacity / tube))
    Analysis.root "longest-span" (fun l -> load kappa curtain tube l / permissibleLoad e i l - 1.0) (0.5 * bound, 1.01 * bound)

let widestCurtainEquation: Equation =
    { longestSpanEquation with
        Id = "shutter.longest-span-same-height"
        Title = "Longest span for a curtain of this height"
        Formula = @"l_h = l \left(\frac{1}{u}\right)^{1/3}"
        Validity = "The curtain widens with the span, so its mass grows in proportion." }

let longestSpanAtSameHeight (l: float<mm>) (utilisation: float) : float<mm> = l / cubeRoot utilisation

let stressEquation: Equation =
    { Id = "shutter.bending-stress"
      Title = "Bending stress, for information"
      Formula = @"M = \frac{g}{8} \left(m_c (2 l - c) + m_t l^2\right) \\ \sigma = \frac{M D_e}{2 I}"
      Source = beamTheory
      Validity = "At midspan, with a corner at the bottom. Buckling of the wall and fatigue are not checked."
      Standing = Standing.BeyondSource "The guideline checks stiffness only." }

let bendingMoment (curtain: float<kg>) (c: float<mm>) (tube: float<kg / mm>) (l: float<mm>) : float<N mm> =
    gravity / 8.0 * (curtain * (2.0 * l - c) + tube * square l)

let bendingStress (moment: float<N mm>) (acrossCorners: float<mm>) (i: float<mm^4>) : float<MPa> =
    moment * acrossCorners / (2.0 * i)

let slatEquation: Equation =
    { Id = "shutter.slat-rule"
      Title = "Least size for the slats"
      Formula = @"D_{\min} = 1.1 b"
      Source = TubeFormulas.guideline "section 5 a"
      Validity =
        "The guideline does not say which size of a polygon it means. The width across flats is taken, which is cautious."
      Standing = Standing.AsPublished }

let leastSize (coverWidth: float<mm>) : float<mm> = 1.1 * coverWidth
