/// The speeds of a ball and the inertial loads that follow from them.
module internal Rollwerk.Core.Elements.BallBearings.BallMotion

open System
open Rollwerk.Core

let diameterRatio (bearing: BallBearingGeometry) : float = bearing.BallDiameter / bearing.PitchDiameter

let nominalSpeedsEquation: Equation =
    { Sources.kosmol
          "nominal-speeds"
          "eqs. (1) and (2)"
          "Speeds of cage and ball at the free contact angle"
          (@"n_m = \frac{n}{2} (1 - \gamma \cos \alpha_0) \\ "
           + @"n_B = -\frac{n}{2 \gamma} (1 - (\gamma \cos \alpha_0)^2)") with
        Validity = "Pure rolling with equal contact angles; outer ring at rest." }

let nominalOrbitSpeed (bearing: BallBearingGeometry) (speed: float<rad / s>) : float<rad / s> =
    speed / 2.0 * (1.0 - diameterRatio bearing * cosine bearing.ContactAngle)

let nominalSpinSpeed (bearing: BallBearingGeometry) (speed: float<rad / s>) : float<rad / s> =
    let gamma = diameterRatio bearing
    -speed / (2.0 * gamma) * (1.0 - square (gamma * cosine bearing.ContactAngle))

/// How a ball moves.
[<Struct>]
type Rolling =
    {
        /// The angle β between its axis of spin and the bearing's axis.
        Pitch: float<rad>
        Orbit: float<rad / s>
        Spin: float<rad / s>
    }

let rollingEquation: Equation =
    { Sources.quasiStatic
          "rolling"
          "Orbit and spin of the ball"
          (@"\beta = \arctan \frac{\sin \alpha_o}{\cos \alpha_o + \gamma} \\ "
           + @"n_c = n \frac{1 - \gamma \cos \alpha_i}{1 + \cos (\alpha_i - \alpha_o)} \\ "
           + @"n_R = n_c \frac{1 + \gamma \cos \alpha_o}{\gamma \cos (\alpha_o - \beta)}") with
        Validity = "The ball rolls on the outer raceway without spinning on it: a hypothesis that is weakest at low speed." }

let rolling (gamma: float) (speed: float<rad / s>) (inner: float<rad>) (outer: float<rad>) : Rolling =
    let cosOuter = cosine outer
    let pitch = angleOf (sine outer) (cosOuter + gamma)
    let orbit = speed * (1.0 - gamma * cosine inner) / (1.0 + cosine (inner - outer))

    { Pitch = pitch
      Orbit = orbit
      Spin = orbit * (1.0 + gamma * cosOuter) / (gamma * cosine (outer - pitch)) }

let massEquation: Equation =
    { Sources.quasiStatic "ball-mass" "Mass of a ball" @"m = \frac{\pi \rho D^3}{6}" with
        Source = "Classical: volume of a sphere"
        Validity = "Solid balls."
        Standing = Standing.AsPublished }

let mass (density: float<kg / mm^3>) (diameter: float<mm>) : float<kg> = Math.PI * density * cube diameter / 6.0

let centrifugalEquation: Equation =
    Sources.quasiStatic "centrifugal-force" "Centrifugal force" @"F_c = m \frac{d_m}{2} (2 \pi n_c)^2"

let private newtonsPerInertia: float<N s^2 / (kg mm rad^2)> = 1e-3<N s^2 / (kg mm rad^2)>

let centrifugalForce (bearing: BallBearingGeometry) (mass: float<kg>) (orbit: float<rad / s>) : float<N> =
    newtonsPerInertia * mass * bearing.PitchDiameter / 2.0 * square orbit

let gyroscopicEquation: Equation =
    { Sources.quasiStatic "gyroscopic-moment" "Gyroscopic moment" @"M_g = \frac{m D^2}{10} (2 \pi n_R) (2 \pi n_c) \sin \beta" with
        Source = "Classical: Euler's equations of a rigid body"
        Standing =
            Standing.Corrected
                "Kosmol and Gatys find no effect, since their ball spins without orbiting. The moment is normal to both axes." }

let gyroscopicMoment (bearing: BallBearingGeometry) (mass: float<kg>) (motion: Rolling) : float<N mm> =
    newtonsPerInertia * mass * square bearing.BallDiameter / 10.0 * motion.Spin * motion.Orbit * sine motion.Pitch
