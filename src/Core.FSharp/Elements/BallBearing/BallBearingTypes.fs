namespace Rollwerk.Core.Elements.BallBearings

open Rollwerk.Core

/// The inner geometry of a single-row angular contact ball bearing.
type BallBearingGeometry =
    {
        /// Ball diameter D in mm.
        BallDiameter: float<mm>
        /// Diameter dm of the circle of ball centres in mm.
        PitchDiameter: float<mm>
        /// Number of balls Z.
        BallCount: int
        /// Radius of the inner groove over the ball diameter.
        InnerConformity: float
        /// Radius of the outer groove over the ball diameter.
        OuterConformity: float
        /// Contact angle without load in rad.
        ContactAngle: float<rad>
    }

/// What the balls are made of.
type BallMaterial =
    {
        /// The elastic constants.
        Elasticity: Elasticity
        /// Density in kg/mm³.
        Density: float<kg / mm^3>
    }

/// What stays constant when the bearing runs.
[<RequireQualifiedAccess>]
type BallBearingPreload =
    /// The axial force, as behind a soft spring.
    | Force
    /// The axial position that the axial force alone gives at rest, as in a rigid mounting.
    | Position

/// The loads on the inner ring. z lies along the thrust; moments are taken in the plane of the inner groove centres.
type BallBearingLoad =
    {
        /// Axial force in N.
        Axial: float<N>
        /// What stays constant when the bearing runs.
        Preload: BallBearingPreload
        /// Force along x in N.
        RadialX: float<N>
        /// Force along y in N.
        RadialY: float<N>
        /// Moment about x in N mm.
        MomentX: float<N mm>
        /// Moment about y in N mm.
        MomentY: float<N mm>
        /// Angular speed of the inner ring in rad/s; the outer ring is at rest.
        Speed: float<rad / s>
    }

/// The inputs of Palmgren's estimate of friction.
type BallBearingFriction =
    {
        /// Kinematic viscosity of the oil at running temperature in mm²/s.
        Viscosity: float<mm^2 / s>
        /// The factor f0 of the kind of lubrication.
        LubricationFactor: float
        /// Static load rating C0 in N.
        StaticLoadRating: float<N>
        /// Static axial load factor Y0.
        StaticAxialFactor: float
    }

/// Curves over speed, from rest, for several axial forces.
type BallBearingStudy =
    {
        /// The axial forces in N.
        Axial: float<N> list
        /// The highest angular speed in rad/s.
        TopSpeed: float<rad / s>
        /// The number of equal steps of speed.
        Steps: int
    }

/// An angular contact ball bearing under load and at speed.
type BallBearingProblem =
    {
        /// The inner geometry.
        Bearing: BallBearingGeometry
        /// The material of both rings.
        Rings: Elasticity
        /// The material of the balls.
        Balls: BallMaterial
        /// Loads and speed.
        Load: BallBearingLoad
        /// Whether the gyroscopic moment acts on the balls.
        GyroscopicMoment: bool
        /// The friction coefficient that holds a ball against the gyroscopic moment; assumed if absent.
        FrictionCoefficient: float option
        /// Asks for friction torque and heat.
        Friction: BallBearingFriction option
        /// The permissible contact pressure in MPa.
        PressureLimit: float<MPa> option
        /// Asks for curves over speed.
        Study: BallBearingStudy option
    }

/// The contact of a ball with one raceway.
type BallContact =
    {
        /// Normal force in N.
        Load: float<N>
        /// Running contact angle in rad.
        Angle: float<rad>
        /// Long semi-axis of the ellipse in mm.
        SemiAxisLong: float<mm>
        /// Short semi-axis of the ellipse in mm.
        SemiAxisShort: float<mm>
        /// Pressure at the centre in MPa.
        Pressure: float<MPa>
        /// Approach of ball and raceway in mm.
        Approach: float<mm>
    }

/// One ball in equilibrium.
type BallState =
    {
        /// Angle from the x axis in rad.
        Azimuth: float<rad>
        /// The contact with the inner ring; absent if the ball has left it.
        Inner: BallContact option
        /// The contact with the outer ring; absent only for a loose ball at rest.
        Outer: BallContact option
        /// Angular speed of its orbit in rad/s.
        OrbitSpeed: float<rad / s>
        /// Centrifugal force in N.
        CentrifugalForce: float<N>
        /// Gyroscopic moment in N mm.
        GyroscopicMoment: float<N mm>
    }

/// The bearing in equilibrium under one load at one speed. Movements count from just-touching contact.
type BallBearingState =
    {
        /// The load that was given.
        Applied: BallBearingLoad
        /// The axial force in N that the running bearing carries.
        AxialForce: float<N>
        /// The movement of the inner ring along the thrust in mm.
        AxialDisplacement: float<mm>
        /// Its movement along x in mm.
        RadialDisplacementX: float<mm>
        /// Its movement along y in mm.
        RadialDisplacementY: float<mm>
        /// Its tilt about x in rad.
        TiltX: float<rad>
        /// Its tilt about y in rad.
        TiltY: float<rad>
        /// The balls, the first one on the x axis.
        Balls: BallState list
        /// The index of the first ball with the greatest inner load.
        MostLoaded: int
        /// Rows Fx, Fy, Fz in N and Mx, My in N mm; columns x, y, z in mm and the tilts about x, y in rad.
        Stiffness: float[,]
        /// The estimated friction torque in N mm, if asked for.
        FrictionTorque: float<N mm> option
        /// The estimated friction heat in N mm/s, if asked for.
        Heat: float<N mm / s> option
    }

/// The solution of a ball bearing.
type BallBearingSolution =
    {
        /// The state under the load that was given.
        State: BallBearingState
        /// For each axial force of the study, the states in order of speed.
        Study: BallBearingState list list
    }
