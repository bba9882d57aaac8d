/// The steps that lead a reader from the bearing's geometry, through the ring, to its most loaded ball.
module internal Rollwerk.Core.Elements.BallBearings.BearingSteps

open Rollwerk.Core
open Rollwerk.Core.Elements.BallBearings.BallBalance

let private ballMass = Symbol("m", "mass of a ball", Units.kg)
let private orbitSpeed = Symbol("n_c", "orbit speed of the ball", Units.rpm)
let private spinSpeed = Symbol("n_R", "spin speed of the ball", Units.rpm)
let private pitch = Symbol(@"\beta", "angle of the axis of spin", Units.deg)
let private axialOffset = Symbol("A_1", "axial offset of the groove centres", Units.mm)
let private radialOffset = Symbol("A_2", "radial offset of the groove centres", Units.mm)
let private azimuth = Symbol(@"\psi", "angle of the ball from x", Units.deg)
let private shiftX = Symbol("u_x", "radial displacement along x", Units.mm)
let private shiftY = Symbol("u_y", "radial displacement along y", Units.mm)
let private tiltX = Symbol(@"\theta_x", "tilt about x", Units.deg)
let private tiltY = Symbol(@"\theta_y", "tilt about y", Units.deg)

let private grooveFigures (bearing: BallBearingGeometry) : Figure list =
    [ Symbols.ballDiameter.Is bearing.BallDiameter
      Symbols.innerConformity.Is bearing.InnerConformity
      Symbols.outerConformity.Is bearing.OuterConformity ]

let geometry (model: Model) (density: float<kg / mm^3>) (speed: float<rad / s>) : Audited<unit> =
    let bearing = model.Bearing
    let freeAngle = Symbols.freeAngle.Is(toDegrees bearing.ContactAngle)
    let ratio = Symbols.diameterRatio.Is model.Inner.DiameterRatio

    audit {
        do!
            Audit.step
                RingBalance.geometryEquation
                (grooveFigures bearing @ [ Symbols.pitchDiameter.Is bearing.PitchDiameter; freeAngle ])
                [ ratio
                  Symbols.grooveDistance.Is(RingBalance.grooveDistance model)
                  Symbols.grooveRadius.Is(RingBalance.grooveRadius model) ]

        do!
            Audit.step
                BallMotion.massEquation
                [ Symbol(@"\rho", "density of the balls", Units.kgPerMm3).Is density
                  Symbols.ballDiameter.Is bearing.BallDiameter ]
                [ ballMass.Is model.Mass ]

        do!
            Audit.step
                BallMotion.nominalSpeedsEquation
                [ Symbols.speed.Is(radiansToRpm speed); ratio; freeAngle ]
                [ Symbol("n_m", "cage speed at the free contact angle", Units.rpm)
                      .Reports("nominal_cage_speed", radiansToRpm (BallMotion.nominalOrbitSpeed bearing speed))
                  Symbol("n_B", "ball speed at the free contact angle", Units.rpm)
                      .Reports("nominal_ball_speed", radiansToRpm (BallMotion.nominalSpinSpeed bearing speed)) ]
    }

let preloadEquation: Equation =
    Sources.quasiStatic
        "preload"
        "Axial position under the preload alone, at rest"
        @"Z Q_P \sin \alpha_P = F_P \\ \tan \alpha_P = \frac{A_0 \sin \alpha_0 + u_P}{A_0 \cos \alpha_0}"

let preload (model: Model) (axial: float<N>) (atRest: RingBalance.Ring) : Audited<unit> =
    Audit.step
        preloadEquation
        [ Symbol("F_P", "preload", Units.newton).Is axial
          Symbols.ballCount.Is(float model.Bearing.BallCount)
          Symbols.grooveDistance.Is(RingBalance.grooveDistance model)
          Symbols.freeAngle.Is(toDegrees model.Bearing.ContactAngle) ]
        [ for ball in Option.toList atRest.Balls[0] do
              Symbol("Q_P", "contact load at rest", Units.newton).Is(hypot ball.Force.Axial ball.Force.Radial)
              Symbol(@"\alpha_P", "contact angle at rest", Units.deg).Is(toDegrees ball.Seat.Angle)
          Symbol("u_P", "axial displacement at rest", Units.mm)
              .Reports("preload_displacement", atRest.Position[RingBalance.Thrust]) ]

let ring (model: Model) (state: BallBearingState) : Audited<unit> =
    let load = state.Applied

    Audit.step
        RingBalance.equation
        [ Symbol("F_x", "radial force along x", Units.newton).Is load.RadialX
          Symbol("F_y", "radial force along y", Units.newton).Is load.RadialY
          if load.Preload.IsForce then
              Symbols.axialForce.Is load.Axial
          else
              Symbol("u_P", "axial displacement, held as at rest", Units.mm).Is state.AxialDisplacement
          Symbol("M_x", "moment about x", Units.newtonMm).Is load.MomentX
          Symbol("M_y", "moment about y", Units.newtonMm).Is load.MomentY
          Symbols.grooveRadius.Is(RingBalance.grooveRadius model)
          Symbols.speed.Is(radiansToRpm load.Speed) ]
        [ Symbols.axialForce.Reports("axial_force", state.AxialForce)
          Symbols.axialShift.Reports("axial_displacement", state.AxialDisplacement)
          shiftX.Reports("radial_displacement_x", state.RadialDisplacementX)
          shiftY.Reports("radial_displacement_y", state.RadialDisplacementY)
          tiltX.Reports("tilt_x", toDegrees state.TiltX)
          tiltY.Reports("tilt_y", toDegrees state.TiltY) ]

let stiffness (state: BallBearingState) : Audited<unit> =
    let along (axis: int) (index: string) (meaning: string) (name: string) =
        Symbol("k_{" + index + "}", meaning, Units.newtonPerMm).Reports(name, state.Stiffness[axis, axis] * 1.0<N / mm>)

    let about (axis: int) (index: string) (meaning: string) (name: string) =
        Symbol<N mm / rad>("k_{" + index + "}", meaning, UnitLabel "N mm/rad")
            .Reports(name, state.Stiffness[axis, axis] * 1.0<N mm / rad>)

    Audit.step
        RingBalance.stiffnessEquation
        []
        [ along 0 "11" "radial stiffness along x" "radial_stiffness_x"
          along 1 "22" "radial stiffness along y" "radial_stiffness_y"
          along 2 "33" "axial stiffness" "axial_stiffness"
          about 3 "44" "tilt stiffness about x" "tilt_stiffness_x"
          about 4 "55" "tilt stiffness about y" "tilt_stiffness_y" ]

let private balance (model: Model) (state: BallBearingState) (inner: BallContact) (outer: BallContact) : Audited<unit> =
    let ball = state.Balls[state.MostLoaded]
    let lever (tilt: float<rad>) = RingBalance.grooveRadius model * tilt / 1.0<rad>

    let offset =
        [| state.RadialDisplacementX
           state.RadialDisplacementY
           state.AxialDisplacement
           lever state.TiltX
           lever state.TiltY |]
        |> RingBalance.grooves model (RingBalance.levers model state.MostLoaded)

    let offsets = [ axialOffset.Is offset.Axial; radialOffset.Is offset.Radial ]

    audit {
        do!
            Audit.step
                RingBalance.groovesEquation
                [ Symbols.grooveDistance.Is(RingBalance.grooveDistance model)
                  Symbols.freeAngle.Is(toDegrees model.Bearing.ContactAngle)
                  Symbols.grooveRadius.Is(RingBalance.grooveRadius model)
                  azimuth.Is(toDegrees ball.Azimuth)
                  shiftX.Is state.RadialDisplacementX
                  shiftY.Is state.RadialDisplacementY
                  Symbols.axialShift.Is state.AxialDisplacement
                  tiltX.Is(toDegrees state.TiltX)
                  tiltY.Is(toDegrees state.TiltY) ]
                offsets

        do!
            Audit.step
                BallBalance.equation
                (offsets
                 @ grooveFigures model.Bearing
                 @ [ Symbols.centrifugalForce.Is ball.CentrifugalForce; Symbols.gyroscopicMoment.Is ball.GyroscopicMoment ])
                [ Symbols.innerLoad.Reports("inner_load", inner.Load)
                  Symbols.outerLoad.Reports("outer_load", outer.Load)
                  Symbols.innerAngle.Reports("inner_angle", toDegrees inner.Angle)
                  Symbols.outerAngle.Reports("outer_angle", toDegrees outer.Angle)
                  Symbol(@"\delta_i", "inner approach", Units.mm).Is inner.Approach
                  Symbol(@"\delta_o", "outer approach", Units.mm).Is outer.Approach ]
    }

let private motion (model: Model) (state: BallBearingState) (inner: float<rad>) (outer: float<rad>) : Audited<unit> =
    let ball = state.Balls[state.MostLoaded]
    let rolling = BallMotion.rolling model.Inner.DiameterRatio state.Applied.Speed inner outer
    let orbit, spin = radiansToRpm rolling.Orbit, radiansToRpm rolling.Spin

    audit {
        do!
            Audit.step
                BallMotion.rollingEquation
                [ Symbols.speed.Is(radiansToRpm state.Applied.Speed)
                  Symbols.diameterRatio.Is model.Inner.DiameterRatio
                  Symbols.innerAngle.Is(toDegrees inner)
                  Symbols.outerAngle.Is(toDegrees outer) ]
                [ pitch.Is(toDegrees rolling.Pitch)
                  orbitSpeed.Reports("orbit_speed", orbit)
                  spinSpeed.Reports("spin_speed", spin) ]

        do!
            Audit.step
                BallMotion.centrifugalEquation
                [ ballMass.Is model.Mass; Symbols.pitchDiameter.Is model.Bearing.PitchDiameter; orbitSpeed.Is orbit ]
                [ Symbols.centrifugalForce.Reports("centrifugal_force", ball.CentrifugalForce) ]

        if model.IsGyroscopic then
            do!
                Audit.step
                    BallMotion.gyroscopicEquation
                    [ ballMass.Is model.Mass
                      Symbols.ballDiameter.Is model.Bearing.BallDiameter
                      spinSpeed.Is spin
                      orbitSpeed.Is orbit
                      pitch.Is(toDegrees rolling.Pitch) ]
                    [ Symbols.gyroscopicMoment.Reports("gyroscopic_moment", ball.GyroscopicMoment) ]
    }

let private contact (raceway: Raceways.Raceway) (contact: BallContact) : Audited<unit> =
    let ring = if raceway.IsInner then "inner" else "outer"
    let load = Symbol("Q", $"{ring} contact load", Units.newton).Is contact.Load
    let long = Symbol("a", $"long semi-axis of the {ring} ellipse", Units.mm)
    let short = Symbol("b", $"short semi-axis of the {ring} ellipse", Units.mm)

    audit {
        let! shape = Audit.ofResult (Raceways.shape raceway (cosine contact.Angle))
        let sum = Symbol("S", "sum of curvatures", Units.perMm).Is shape.Sum
        let difference = Symbol(@"F_\rho", "difference of curvatures over their sum", Units.one).Is shape.Difference

        let factors =
            [ Symbol("a^*", "factor of the long semi-axis", Units.one).Is shape.LongFactor
              Symbol("b^*", "factor of the short semi-axis", Units.one).Is shape.ShortFactor
              Symbol(@"\delta^*", "factor of the approach", Units.one).Is shape.ApproachFactor ]

        do!
            Audit.step
                (if raceway.IsInner then Raceways.innerCurvatureEquation else Raceways.outerCurvatureEquation)
                [ Symbols.ballDiameter.Is raceway.BallDiameter
                  Symbols.diameterRatio.Is raceway.DiameterRatio
                  Symbol(@"\alpha", $"{ring} contact angle", Units.deg).Is(toDegrees contact.Angle)
                  Symbol("f", $"conformity of the {ring} groove", Units.one).Is raceway.Conformity ]
                [ Symbol("c_x", "relative curvature along the raceway", Units.perMm).Is shape.Along
                  Symbol("c_y", "relative curvature across the groove", Units.perMm).Is shape.Across
                  sum
                  difference ]

        do!
            Audit.step
                Raceways.factorsEquation
                [ difference ]
                (Symbol("q", "long over short semi-axis", Units.one).Is shape.Elongation
                 :: Symbol("K", "complete elliptic integral of the first kind", Units.one).Is shape.Ellipse.Integrals.K
                 :: Symbol("E", "complete elliptic integral of the second kind", Units.one).Is shape.Ellipse.Integrals.E
                 :: factors)

        do!
            Audit.step
                Raceways.sizeEquation
                (load :: sum :: Materials.contactModulusSymbol.Is raceway.Modulus :: factors)
                [ Symbol("c", "scale of the contact", Units.mm).Is(Raceways.scale raceway shape contact.Load)
                  long.Reports($"{ring}_semi_axis_long", contact.SemiAxisLong)
                  short.Reports($"{ring}_semi_axis_short", contact.SemiAxisShort)
                  Symbol(@"\delta", $"{ring} approach", Units.mm).Reports($"{ring}_approach", contact.Approach) ]

        do!
            Audit.step
                Raceways.pressureEquation
                [ load; long.Is contact.SemiAxisLong; short.Is contact.SemiAxisShort ]
                [ Symbol("p_0", $"{ring} contact pressure", Units.megapascal).Reports($"{ring}_pressure", contact.Pressure) ]
    }
    |> Audit.within $"{ring} contact"

let mostLoadedBall (model: Model) (state: BallBearingState) : Audited<unit> =
    let ball = state.Balls[state.MostLoaded]

    audit {
        for inner, outer in Option.toList (Option.map2 (fun inner outer -> inner, outer) ball.Inner ball.Outer) do
            do! balance model state inner outer
            do! motion model state inner.Angle outer.Angle
            do! contact model.Inner inner
            do! contact model.Outer outer
    }
    |> Audit.within $"most loaded ball, no. {state.MostLoaded}"

let extremesEquation: Equation =
    Sources.quasiStatic "extremes" "Extremes over all balls" @"\hat{p} = \max p_0, \quad Q_{\mathrm{min}} = \min Q_i"

let extremes (state: BallBearingState) : Audited<unit> =
    Audit.step
        extremesEquation
        []
        [ Symbol(@"\hat{p}", "greatest contact pressure of any ball", Units.megapascal)
              .Reports("peak_pressure", OperatingPoint.peakPressure state)
          Symbol(@"Q_{\mathrm{min}}", "least inner contact load", Units.newton)
              .Reports("least_inner_load", state.Balls |> List.map (fun ball -> OperatingPoint.load ball.Inner) |> List.min)
          Symbol("Z_0", "number of balls that have left the inner ring", Units.one)
              .Reports("lifted_balls", state.Balls |> List.sumBy (fun ball -> if ball.Inner.IsNone then 1.0 else 0.0)) ]
