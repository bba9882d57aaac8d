namespace Rollwerk.Core.Elements.KilnShafts

open Rollwerk.Core
open Rollwerk.Core.Fatigue

/// A support roller of a rotary kiln.
type KilnRoller =
    {
        /// Radius of the tread in mm.
        Radius: float<mm>
        /// Width in mm, over which the load spreads evenly.
        Width: float<mm>
        /// Weight of roller and shaft in N.
        Weight: float<N>
    }

/// The roller's shaft, which is the same on both sides.
type KilnShaftGeometry =
    {
        /// Diameter beside the shoulder in mm.
        Diameter: float<mm>
        /// Diameter of the seat inside the roller in mm.
        SeatDiameter: float<mm>
        /// Radius of the shoulder's fillet in mm.
        FilletRadius: float<mm>
        /// Distance from the centre of a bearing to the roller's face in mm.
        BearingToShoulder: float<mm>
        /// Radius of the journals in mm.
        JournalRadius: float<mm>
        /// Coefficient of friction in the journal bearings.
        JournalFriction: float
    }

/// What presses on the roller.
[<RequireQualifiedAccess>]
type KilnForce =
    /// The tyre's normal force on this roller, in N.
    | Tyre of force: float<N>
    /// The weight on the station's two rollers, in N.
    | Station of load: float<N>

/// Which of a station's two rollers is meant, by the way the tyre's surface moves over it.
[<RequireQualifiedAccess>]
type TyreMotion =
    /// Away from the kiln's centre plane, and up.
    | Outward
    /// Towards the centre plane, and down. This roller carries slightly more.
    | Inward

/// How fast the roller turns.
[<RequireQualifiedAccess>]
type KilnSpeed =
    /// Turns of the roller per second.
    | Roller of speed: float<1 / s>
    /// Turns of the kiln per second, with the diameter of its tyre in mm.
    | Kiln of speed: float<1 / s> * tyreDiameter: float<mm>

/// The load on a support roller.
type KilnLoad =
    {
        /// The force.
        Force: KilnForce
        /// Angle of the line of centres from the vertical, in radians.
        Angle: float<rad>
        /// The roller that is examined.
        TyreMotion: TyreMotion
        /// The speed, for a life in hours.
        Speed: KilnSpeed option
    }

/// The shaft of a support roller, with or without a crack at its shoulder.
type KilnShaftProblem =
    {
        /// The roller.
        Roller: KilnRoller
        /// Its shaft.
        Shaft: KilnShaftGeometry
        /// The load.
        Load: KilnLoad
        /// A crack in the fillet.
        Crack: Crack option
        /// The permissible von Mises stress in MPa, if it is to be checked.
        VonMisesLimit: float<MPa> option
    }

/// The equilibrium of one roller. x points away from the kiln's centre plane and y down.
type KilnRollerForces =
    {
        /// Load on both bearings together, in N.
        BearingLoad: float<N>
        /// Its horizontal part in N.
        Horizontal: float<N>
        /// Its vertical part in N.
        Vertical: float<N>
        /// Whole tangential force of the tyre in N.
        TyreTangentialForce: float<N>
        /// Normal force at each journal in N.
        JournalNormalForce: float<N>
        /// Friction force at each journal in N.
        JournalFrictionForce: float<N>
        /// Direction of the journal's normal force from the vertical, in radians.
        JournalForceAngle: float<rad>
    }

/// The moments in one cross-section of the shaft.
type KilnShaftMoments =
    {
        /// Bending moment in N mm.
        Bending: float<N mm>
        /// Its part from the horizontal load, in N mm.
        Horizontal: float<N mm>
        /// Its part from the vertical load, in N mm.
        Vertical: float<N mm>
        /// Torque in N mm, which changes sign at midspan.
        Torque: float<N mm>
    }

/// The stresses at the shoulder.
type KilnShoulderStresses =
    {
        /// Nominal bending stress in MPa.
        BendingStress: float<MPa>
        /// Nominal shear stress in MPa.
        ShearStress: float<MPa>
        /// Notch factor in bending.
        BendingNotchFactor: float
        /// Notch factor in torsion.
        TorsionNotchFactor: float
        /// Von Mises stress in the fillet, in MPa.
        PeakVonMises: float<MPa>
    }

/// Forces, stresses and life of a support roller's shaft.
type KilnShaftSolution =
    {
        /// Distance between the bearings in mm.
        Span: float<mm>
        /// The forces on the examined roller.
        Forces: KilnRollerForces
        /// The forces on the station's other roller.
        OppositeForces: KilnRollerForces
        /// The stresses at the shoulder.
        Shoulder: KilnShoulderStresses
        /// Von Mises stress at midspan in MPa.
        MidspanVonMises: float<MPa>
        /// The crack with the fillet's peak stress at every depth: the lower bound of the life.
        Crack: CrackLife option
        /// The crack with the nominal stress: the upper bound of the life.
        NominalCrack: CrackLife option
    }
