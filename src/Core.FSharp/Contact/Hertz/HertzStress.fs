/// Stresses on the axis under a Hertzian pressure, where x, y and z are the principal directions.
module internal Rollwerk.Core.Contact.HertzStress

open Rollwerk.Core
open Rollwerk.Core.Numerics

let ellipseEquation: Equation =
    { HertzFormulas.equation
          "axis-stress-ellipse"
          "Stress on the axis of a point contact"
          (@"\frac{\sigma_{zz}}{p_0} = -\frac{a_x a_y}{X Y}, \quad X = \sqrt{a_x^2 + z^2}, \quad Y = \sqrt{a_y^2 + z^2} \\ "
           + @"\frac{\sigma_{xx}}{p_0} = a_x a_y (2 z I_x - \frac{1}{X (X + Y)} + 2 \nu_1 (z I_y - \frac{1}{Y (X + Y)})) \\ "
           + @"I_x = \int_z^\infty \frac{dt}{(a_x^2 + t^2)^{3/2} (a_y^2 + t^2)^{1/2}}, \quad \text{and likewise for } y") with
        Source = "Classical: Thomas and Hoersch"
        Standing =
            Standing.BeyondSource "Rewritten so that it also holds for a circle; checked against the integration of point loads." }

let ellipse (ax: float<mm>) (ay: float<mm>) (p0: float<MPa>) (nu: float) (z: float<mm>) : Stress =
    let x, y = hypot ax z, hypot ay z

    let integral (own: float<mm>) (other: float<mm>) : float<1 / mm^3> =
        Elliptic.carlsonD (square (z / own)) (square (other / own)) 1.0 / (3.0 * cube own)

    let inPlane (own: float<mm>) (other: float<mm>) : float<MPa> =
        let direct = 2.0 * z * integral own other - 1.0 / (own * (x + y))
        let lateral = z * integral other own - 1.0 / (other * (x + y))
        p0 * ax * ay * (direct + 2.0 * nu * lateral)

    Stress.diagonal (inPlane x y) (inPlane y x) (-p0 * ax * ay / (x * y))

let lineEquation: Equation =
    { HertzFormulas.equation
          "axis-stress-line"
          "Stress on the axis of a line contact"
          (@"\frac{\sigma_{zz}}{p_0} = -\frac{a}{\sqrt{a^2 + z^2}} \\ "
           + @"\frac{\sigma_{xx}}{p_0} = \frac{2 z}{a} - \frac{a^2 + 2 z^2}{a \sqrt{a^2 + z^2}} \\ "
           + @"\frac{\sigma_{yy}}{\nu_1} = \sigma_{xx} + \sigma_{zz}") with
        Source = "Classical: McEwen"
        Validity = "Plane strain under a frictionless Hertzian pressure." }

let line (a: float<mm>) (p0: float<MPa>) (nu: float) (z: float<mm>) : Stress =
    let zz = -p0 * a / hypot a z
    // The printed difference loses its digits at depth; this is the same without it.
    let xx = zz * square (a / (hypot a z + z))
    Stress.diagonal xx (nu * (xx + zz)) zz

let peaksEquation: Equation =
    { HertzFormulas.equation
          "axis-stress-peaks"
          "Greatest equivalent stresses on the axis"
          @"\hat{\sigma}_v = \max_z \sigma_v(z) \\ \hat{\sigma}_T = \max_z (\sigma_1(z) - \sigma_3(z))" with
        Source = "Classical: von Mises, Tresca"
        Validity = "Searched on the axis, from the surface to twice the short semi-axis. The edge of the contact is not examined." }
