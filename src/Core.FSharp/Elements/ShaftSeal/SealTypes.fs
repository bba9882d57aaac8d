namespace Rollwerk.Core.Elements.ShaftSeals

open Rollwerk.Core
open Rollwerk.Core.Contact

/// The elastomer of a lip.
[<RequireQualifiedAccess>]
type LipMaterial =
    /// Its small-strain constants.
    | Elastic of elasticity: Elasticity
    /// The Mooney-Rivlin constants in MPa, and Poisson's ratio.
    | MooneyRivlin of c10: float<MPa> * c01: float<MPa> * poissonsRatio: float

/// A wedge with a rounded tip at x = 0, as mounted. The oil side is that of positive x.
type LipWedge =
    {
        /// The radius of the tip in mm.
        TipRadius: float<mm>
        /// The angle between the shaft and the flank on the air side.
        AirAngle: float<rad>
        /// The angle between the shaft and the flank on the oil side.
        OilAngle: float<rad>
    }

/// The lip of a seal. Wedge, topography and roughness add up; one of the first two is needed.
type SealLip =
    {
        /// What it is made of.
        Material: LipMaterial
        /// Its nominal profile.
        Wedge: LipWedge option
        /// Measured heights towards the shaft, centred on the origin, with x along the shaft.
        Topography: HeightMap option
        /// Synthetic roughness.
        Roughness: SelfAffineRoughness option
    }

/// The displacements of a membrane's nodes under unit loads.
[<RequireQualifiedAccess>]
type MembraneCompliances =
    /// Per line load, in mm²/N.
    | PerLineLoad of compliances: float<mm^2 / N>[]
    /// Per force on the whole ring, in mm/N.
    | PerRingForce of compliances: float<mm / N>[]

/// The compliance of the membrane between nodes of the lip, from a finite-element model.
[<ReferenceEquality>]
type MembraneMatrix =
    {
        /// The x of the nodes in mm, rising or falling.
        Positions: float<mm>[]
        /// The matrix, row after row.
        Compliances: MembraneCompliances
        /// The degree of the polynomial that is fitted to the nodes. If absent, they are joined by straight lines.
        Degree: int option
    }

/// How the structure behind the lip gives way.
[<RequireQualifiedAccess>]
type SealMembrane =
    /// A rigid lip on a hinge: the compliance at the tip in mm²/N, and the distance to the hinge on the air side in mm.
    | Hinge of compliance: float<mm^2 / N> * hingeDistance: float<mm>
    /// A matrix.
    | Matrix of matrix: MembraneMatrix

/// One line of a torque log.
type TorqueReading =
    {
        /// The duration of an interval, or the time of a sample, in s.
        Time: float<s>
        /// The friction torque of the seal in N mm.
        Torque: float<N mm>
        /// The speed of the shaft in revolutions per second.
        Speed: float<1 / s>
    }

/// How much a seal has run.
[<RequireQualifiedAccess>]
type SealDuty =
    /// The friction work in N mm, and the distance slid in mm if it is known.
    | FrictionWork of work: float<N mm> * distance: float<mm> option
    /// The distance slid in mm, and the coefficient of friction if it is known.
    | SlidingDistance of distance: float<mm> * friction: float option
    /// Intervals of constant torque and speed.
    | Intervals of intervals: TorqueReading[]
    /// Samples in order of time, with straight lines between them.
    | Samples of samples: TorqueReading[]

/// How much of a lip its duty removes.
[<RequireQualifiedAccess>]
type SealWearLaw =
    /// A law with known constants.
    | Known of law: WearLaw
    /// Fleischer's law, fitted to a worn cross-section in mm² and the friction work of its test in N mm. Without that
    /// work, the test is the duty itself.
    | MeasuredArea of area: float<mm^2> * testWork: float<N mm> option

/// The wear of a lip.
type SealWear =
    {
        /// How much the seal has run.
        Duty: SealDuty
        /// The law of wear.
        Law: SealWearLaw
        /// Into how many equal parts the wear is divided; the lip is examined after each.
        Stages: int
    }

/// The shear of mounting: the lip is pushed along the shaft, and then released while the shaft starts to turn.
type SealAssembly =
    {
        /// The coefficient of friction.
        Friction: float
        /// The degree of coupling.
        Coupling: FrictionCoupling
        /// The shares of the friction limit through which first the axial and then the circumferential force goes.
        Levels: float list
        /// The increments from one level to the next.
        Increments: int
    }

/// A radial shaft seal. The lip is body 1, x runs along the shaft towards the oil, and y round it.
type ShaftSealProblem =
    {
        /// The diameter of the shaft in mm.
        ShaftDiameter: float<mm>
        /// What the shaft is made of.
        Shaft: Material
        /// The lip.
        Lip: SealLip
        /// The radial force, summed round the shaft, in N.
        RadialForce: float<N>
        /// The compliance of the structure.
        Membrane: SealMembrane option
        /// Asks for wear.
        Wear: SealWear option
        /// Asks for the assembly sequence and its work integral.
        Assembly: SealAssembly option
        /// The window, which always repeats along y and never along x.
        Grid: GridRequest
    }

/// The greatest fall of the work integral.
type SealBarriers =
    {
        /// L1 in mm: the minimum on the oil side.
        TurningPoint1: float<mm>
        /// L2 in mm: the maximum on the air side.
        TurningPoint2: float<mm>
        /// The rise from L1 to the oil side in N/mm.
        Barrier1: float<N / mm>
        /// The fall from L2 to L1 in N/mm.
        Barrier2: float<N / mm>
        /// The rise from the air side to L2 in N/mm.
        Barrier3: float<N / mm>
    }

/// The shear that the assembly sequence leaves on a lip.
[<ReferenceEquality>]
type LipShear =
    {
        /// The axial traction on the lip in MPa.
        TractionX: float<MPa>[]
        /// The circumferential traction on the lip in MPa.
        TractionY: float<MPa>[]
        /// The work integral in N/mm at the oil-side edge of each column.
        WorkIntegral: float<N / mm>[]
        /// Absent if the work integral never falls.
        Barriers: SealBarriers option
        /// The share of the contact that sticks, after the normal load and after each level.
        StickFractions: float list
    }

/// The lip at one stage of its wear. Fields hold the values at the cell centres, x running fastest.
[<ReferenceEquality>]
type LipState =
    {
        /// The worn cross-section in mm².
        WearArea: float<mm^2>
        /// The distance slid in mm, if it is known.
        SlidingDistance: float<mm> option
        /// The depth of wear in mm.
        WearDepth: float<mm>[]
        /// The pressure in MPa.
        Pressure: float<MPa>[]
        /// The greatest pressure in MPa.
        PeakPressure: float<MPa>
        /// The width from the first loaded column to the last in mm.
        ContactWidth: float<mm>
        /// The x of the centre of the load in mm.
        LoadCentre: float<mm>
        /// The shear after assembly, if it was asked for.
        Shear: LipShear option
    }

/// The contact of a seal's lip over its life.
[<ReferenceEquality>]
type ShaftSealSolution =
    {
        /// The window that was used.
        Grid: ContactGrid
        /// The unloaded gap of the new lip in mm.
        UnwornGap: float<mm>[]
        /// The new lip, and then each stage of wear.
        States: LipState list
    }
