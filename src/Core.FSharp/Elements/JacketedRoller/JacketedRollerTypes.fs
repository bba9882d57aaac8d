namespace Rollwerk.Core.Elements.JacketedRollers

open Rollwerk.Core
open Rollwerk.Core.Contact

/// Where the hub supports the jacket.
[<RequireQualifiedAccess>]
type HubSupport =
    /// Over the whole width.
    | Full
    /// In the middle of the width.
    | Inner
    /// At both sides.
    | Outer

/// The main dimensions of a roller.
type JacketedRollerGeometry =
    {
        /// Diameter dR at the contact in mm.
        Diameter: float<mm>
        /// Diameter dN of the rigid hub in mm; absent for a solid roller.
        HubDiameter: float<mm> option
        /// Width la of the running face in mm; needed for a line contact.
        RunningWidth: float<mm> option
        /// Length of the chamfer, or radius of the edge, in mm.
        Chamfer: float<mm>
        /// Where the hub supports the jacket.
        Support: HubSupport
        /// The supported share s/l of the width; needed for partial support.
        SupportRatio: float option
    }

/// The profile of the running face.
[<RequireQualifiedAccess>]
type Tread =
    /// Straight.
    | Cylindrical
    /// Crowned, with its radius in mm.
    | Convex of radius: float<mm>
    /// Grooved, with its radius in mm, whose sign is ignored.
    | Concave of radius: float<mm>
    /// Two cones, with their slope against the track in rad and the radius in mm of a rounded ridge.
    | Roof of slope: float<rad> * ridgeRadius: float<mm> option

/// The stiffness of a solid under a lasting load.
[<RequireQualifiedAccess>]
type JacketedRollerModulus =
    /// Young's modulus in MPa of a solid that does not creep.
    | Elastic of modulus: float<MPa>
    /// The creep modulus in MPa at the duration of the load.
    | Creep of modulus: float<MPa>
    /// Load durations in s, rising, each with its creep modulus in MPa.
    | CreepTable of points: (float<s> * float<MPa>) list

/// The material of jacket, core or track.
type JacketedRollerMaterial =
    {
        /// Its stiffness.
        Modulus: JacketedRollerModulus
        /// Poisson's ratio; 0.3 if absent.
        PoissonsRatio: float option
    }

/// The soft body between hub and jacket of a two-component roller.
type JacketedRollerCore =
    {
        /// Its outer diameter in mm.
        Diameter: float<mm>
        /// Its material.
        Material: JacketedRollerMaterial
    }

/// What the roller runs on. It is straight in the direction of rolling.
type JacketedRollerTrack =
    {
        /// Its material; absent if it is rigid.
        Material: JacketedRollerMaterial option
        /// Its radius across the direction of rolling in mm; absent if flat and negative if concave.
        Radius: float<mm> option
    }

/// The permissible values. Each one that is present gives a check.
type JacketedRollerLimits =
    {
        /// Contact pressure in MPa.
        Pressure: float<MPa> option
        /// Flattening in mm.
        Flattening: float<mm> option
        /// Von Mises stress of the jacket in MPa.
        VonMises: float<MPa> option
        /// Tensile strain of the jacket.
        TensileStrain: float option
        /// Von Mises stress of the core in MPa.
        CoreVonMises: float<MPa> option
        /// Tensile strain of the core.
        CoreTensileStrain: float option
    }

/// A plastic-jacketed roller at rest or rolling slowly, without traction.
type JacketedRollerProblem =
    {
        /// The main dimensions.
        Roller: JacketedRollerGeometry
        /// The profile of the running face.
        Tread: Tread
        /// The material of the jacket.
        Jacket: JacketedRollerMaterial
        /// The soft body of a two-component roller.
        Core: JacketedRollerCore option
        /// What the roller runs on.
        Track: JacketedRollerTrack
        /// The radial load in N.
        Force: float<N>
        /// How long the load acts in s; needed for a table of creep moduli.
        Duration: float<s> option
        /// The permissible values.
        Limits: JacketedRollerLimits
        /// Whether Kunz's equation (5) is used as printed instead of corrected.
        PrintedFlattening: bool
        /// Whether the jacket's limits also hold for the estimate at the ends of a line contact.
        EdgeChecks: bool
    }

/// The two measures by which a plastic is judged, at a point or at the worst points of a region.
type RollerStressAndStrain =
    {
        /// Von Mises stress in MPa.
        VonMises: float<MPa>
        /// Greatest principal strain.
        TensileStrain: float
    }

/// Curves through the centre of a roller's contact.
type JacketedRollerCurves =
    {
        /// Positions in mm along the direction of rolling, with their pressures in MPa.
        PressureAlong: (float<mm> * float<MPa>) list
        /// The same across it; empty for a line contact.
        PressureAcross: (float<mm> * float<MPa>) list
        /// Depths in mm below the centre, with stress and strain there.
        BelowCentre: (float<mm> * RollerStressAndStrain) list
    }

/// The contact of a roller under one load.
[<ReferenceEquality>]
type JacketedRollerContact =
    {
        /// Half the length of the contact in the direction of rolling in mm.
        SemiAxisAlong: float<mm>
        /// Half its width across in mm; absent for a line contact.
        SemiAxisAcross: float<mm> option
        /// The greatest pressure in MPa; absent under a sharp ridge, where it has no limit.
        PeakPressure: float<MPa> option
        /// The travel of the axle towards the track in mm.
        Flattening: float<mm>
        /// The worst of the jacket, away from its side faces; absent under a sharp ridge.
        InJacket: RollerStressAndStrain option
        /// This program's own estimate for the ends of a line contact.
        AtEdge: RollerStressAndStrain option
        /// The worst of the core.
        InCore: RollerStressAndStrain option
        /// The curves, computed when they are first wanted.
        Curves: Lazy<JacketedRollerCurves>
        /// The pressure in MPa on the grid of a roof profile.
        PressureField: (ContactGrid * float<MPa>[]) option
    }

/// The solution of a jacketed roller.
type JacketedRollerSolution =
    {
        /// The contact under the load that was given.
        Contact: JacketedRollerContact
        /// The load in N at which the first limit is reached; absent without limits, or where the theory cannot tell it.
        PermissibleLoad: float<N> option
    }
