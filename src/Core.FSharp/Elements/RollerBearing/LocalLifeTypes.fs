namespace Rollwerk.Core.Elements.RollerBearings

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Fatigue

/// A million revolutions of the inner ring.
[<Measure>]
type Mrev

/// The load of a roller at one place in the bearing.
type RollerLoadSample =
    {
        /// The place, from any fixed direction, in rad.
        Angle: float<rad>
        /// The load in N.
        Load: float<N>
    }

/// How the load on the bearing is given.
[<RequireQualifiedAccess>]
type RollerBearingLoad =
    /// As a force in N.
    | Force of force: float<N>
    /// As roller loads round the bearing. They are joined by straight lines; a gap of more than 1.5 pitches is unloaded.
    | RollerLoads of samples: RollerLoadSample list

/// The contact on which the stresses are found.
[<RequireQualifiedAccess>]
type LocalLifeContact =
    /// The roller of finite length, with its crown and its edges.
    | FiniteRoller
    /// An endless line under the roller's mean load per length.
    | Line

/// The stress cycle of a material point.
[<RequireQualifiedAccess>]
type LocalLifeHistory =
    /// The roller passes over it.
    | Overrolling
    /// It stays below the centre of the contact while the load comes and goes, as in Foko Foko's dissertation.
    | Pulsating

/// What sets a raceway apart from a smooth, elastic one without stress.
type RollerBearingRaceway =
    {
        /// Measured heights, with x along the raceway.
        Topography: HeightMap option
        /// Synthetic roughness.
        Roughness: SelfAffineRoughness option
        /// The residual stress before the run-in, against depth.
        InitialStress: Inelastic.InitialStressPoint list
        /// Makes the raceway run in plastically.
        Hardening: Inelastic.Hardening option
        /// Spheres and ellipsoids below the raceway. Their x plays no part.
        Inclusions: Inelastic.Inclusion list
    }

/// What is fixed of the patch that stands for a rough raceway; all in mm.
type RacewayPatch =
    {
        /// Its length along the raceway.
        Length: float<mm> option
        /// Its width along the axis.
        Width: float<mm> option
        /// The longest side of its cells.
        Cell: float<mm> option
    }

/// What ties the local life to experience.
[<RequireQualifiedAccess>]
type LifeCalibration =
    /// A factor on the life, found before.
    | Factor of factor: float
    /// The life of this bearing in a test under a load, and whether only failures of the inner ring were counted.
    | Test of life: float<Mrev> * load: RollerBearingLoad * innerRingOnly: bool

/// Asks for the life from the stresses below the raceways.
type LocalLifeRequest =
    {
        /// The fatigue criterion.
        Criterion: FatigueCriterion
        /// The contact.
        Contact: LocalLifeContact
        /// The stress cycle.
        History: LocalLifeHistory
        /// The shear traction along the raceway over the pressure.
        TractionCoefficient: float
        /// The cells along a finite roller.
        Rows: int
        /// The raceway of the inner ring.
        InnerRing: RollerBearingRaceway
        /// The raceway of the outer ring.
        OuterRing: RollerBearingRaceway
        /// The patch of a rough raceway.
        Patch: RacewayPatch
        /// The passes of the roller in a run-in.
        RunInPasses: int
        /// The Weibull exponent that joins the lives of the rings.
        WeibullExponent: float
        /// The calibration.
        Calibration: LifeCalibration option
    }

/// A pressure on its window.
[<ReferenceEquality>]
type RacewayPressure =
    {
        /// The window.
        Grid: ContactGrid
        /// The pressure at the cell centres in MPa, x running fastest.
        Pressure: float<MPa>[]
    }

/// The material point that a passing roller damages most.
[<ReferenceEquality>]
type RacewayCriticalPoint =
    {
        /// Its place along the roller or the patch in mm.
        Y: float<mm>
        /// Its depth in mm.
        Z: float<mm>
        /// Its critical plane.
        Plane: FatiguePlane
        /// Its stresses during the passage. The last is the unloaded state.
        Stresses: Stress[]
        /// Its distance from the centre of the contact in mm, for each stress but the last.
        Offsets: float<mm>[]
        /// Its residual stress.
        ResidualStress: Stress
    }

/// The local life of one ring. Fields and the critical point are those under the greatest roller load.
[<ReferenceEquality>]
type RingLife =
    {
        /// The pressure on the smooth raceway.
        Smooth: RacewayPressure
        /// The pressure on the patch, if there is one.
        Patch: RacewayPressure option
        /// The critical point.
        Point: RacewayCriticalPoint
        /// Each depth in mm that was searched, with the damage parameter of its critical point.
        OverDepth: struct (float<mm> * float)[]
        /// The life without calibration; absent if there is no damage.
        UncalibratedLife: float<Mrev> option
    }

/// The life from the stresses below the raceways. A life is absent if there is no damage.
type LocalLife =
    {
        /// The inner ring.
        InnerRing: RingLife
        /// The outer ring.
        OuterRing: RingLife
        /// The life of both rings together, for comparing designs only.
        UncalibratedLife: float<Mrev> option
        /// That life over the one with smooth, elastic raceways without residual stress, traction or inclusions.
        LifeRatio: float option
        /// The factor of the calibration, if one was asked for.
        CalibrationFactor: float option
        /// The life after calibration.
        CalibratedLife: float<Mrev> option
    }
