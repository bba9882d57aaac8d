namespace Rollwerk.Core.Elements.RollerBearings

open Rollwerk.Core
open Rollwerk.Core.Contact

/// The profile of the rollers along their axis.
[<RequireQualifiedAccess>]
type RollerCrown =
    /// A cylinder with sharp ends.
    | Straight
    /// The logarithmic profile of ISO/TS 16281.
    | Standard
    /// An arc of this radius in mm.
    | Circular of radius: float<mm>
    /// A measured profile, whose middle is that of the roller.
    | Measured of profile: HeightMap

/// The inner geometry of a single-row cylindrical roller bearing.
type RollerBearingGeometry =
    {
        /// The number of rollers Z.
        RollerCount: int
        /// The roller diameter in mm.
        RollerDiameter: float<mm>
        /// The length of a roller that can touch, in mm.
        EffectiveLength: float<mm>
        /// The diameter of the circle of roller centres in mm.
        PitchDiameter: float<mm>
        /// The diametral clearance in operation in mm; negative for a preload.
        DiametralClearance: float<mm>
        /// The profile of the rollers.
        Crown: RollerCrown
        /// The measured axial profile of the inner raceway; straight if absent.
        InnerProfile: HeightMap option
        /// The measured axial profile of the outer raceway; straight if absent.
        OuterProfile: HeightMap option
        /// The number of slices of a roller.
        Slices: int
        /// The dynamic load rating of the catalogue in N; computed if absent.
        LoadRating: float<N> option
    }

/// One step of a load spectrum.
type RollerBearingLoadStep =
    {
        /// The load.
        Load: RollerBearingLoad
        /// Its share of the time; without speeds, of the revolutions.
        Share: float
        /// The revolutions of the inner ring per second.
        Speed: float<1 / s> option
        /// A viscosity ratio for this step alone.
        ViscosityRatio: float option
    }

/// The inputs of the modified life.
type LifeModification =
    {
        /// The viscosity ratio κ.
        ViscosityRatio: float
        /// The contamination factor.
        ContaminationFactor: float
        /// The fatigue load limit in N.
        FatigueLoadLimit: float<N>
        /// The probability of survival.
        Reliability: float
    }

/// A cylindrical roller bearing under radial load, with a turning inner ring.
type RollerBearingProblem =
    {
        /// The geometry.
        Geometry: RollerBearingGeometry
        /// The elastic constants of rings and rollers.
        Material: Elasticity
        /// One load, or the steps of a spectrum.
        Loads: RollerBearingLoadStep list
        /// Whether the standard's approximate factor for edge stress raises the slice loads.
        EdgeStressFactor: bool
        /// Asks for the modified life.
        Modification: LifeModification option
        /// The time in s that the standard lives must reach.
        RequiredLife: float<s> option
        /// Asks for the local life.
        Local: LocalLifeRequest option
    }

/// One roller in the slice model.
[<ReferenceEquality>]
type BearingRollerState =
    {
        /// Its angle from the most loaded roller in rad.
        Angle: float<rad>
        /// Its load in N.
        Load: float<N>
        /// The load per length of each slice in N/mm.
        SliceLoads: float<N / mm>[]
        /// Hertz's pressure on the inner ring under the mean load per length, in MPa.
        InnerPressure: float<MPa>
        /// The same on the outer ring.
        OuterPressure: float<MPa>
        /// Hertz's pressure on the inner ring under the most loaded slice, in MPa.
        InnerSlicePressure: float<MPa>
        /// The same on the outer ring.
        OuterSlicePressure: float<MPa>
    }

/// The lives of the standards.
type RatingLives =
    {
        /// The basic rating life.
        Basic: float<Mrev>
        /// The reference life, from the loads of the slices.
        Reference: float<Mrev>
        /// The basic life, modified for reliability, lubrication and contamination.
        Modified: float<Mrev> option
        /// The reference life, modified by the same factors.
        ModifiedReference: float<Mrev> option
    }

/// The bearing under one step of the spectrum.
type RollerBearingState =
    {
        /// The radial force in N.
        RadialForce: float<N>
        /// The displacement of the inner ring from the centre in mm; absent if the roller loads were given.
        RadialDisplacement: float<mm> option
        /// The rollers, the most loaded one first.
        Rollers: BearingRollerState list
        /// The lives under this step alone.
        Lives: RatingLives
    }

/// The loads and lives of a roller bearing.
[<ReferenceEquality>]
type RollerBearingSolution =
    {
        /// The dynamic load rating in N.
        LoadRating: float<N>
        /// The centre of each slice in mm.
        SliceCentres: float<mm>[]
        /// Each step of the spectrum.
        Steps: RollerBearingState list
        /// The step with the greatest roller load.
        Heaviest: RollerBearingState
        /// The lives under the whole spectrum.
        Lives: RatingLives
        /// The local life, if it was asked for.
        Local: LocalLife option
    }
