namespace Rollwerk.Core.Fatigue

open Rollwerk.Core

/// The unit of stress intensity, N/mm^1.5. One MPa m^0.5 is 31.62 of them.
[<Measure>]
type StressIntensity = N / mm^(3/2)

/// Where the geometry factor Y of a crack comes from.
[<RequireQualifiedAccess>]
type CrackGeometry =
    /// The deepest point of a thumbnail crack in a solid round bar under bending.
    | RoundBar
    /// The same factor at every depth.
    | Constant of factor: float

/// The part of a fully reversed stress cycle that drives the crack.
[<RequireQualifiedAccess>]
type CrackStressRange =
    /// From the lowest to the highest stress, U = 2.
    | Full
    /// From zero to the highest stress, U = 1.
    | Tensile

/// The range of stress intensity up to which a crack does not grow.
[<RequireQualifiedAccess>]
type CrackThreshold =
    /// A known threshold in N/mm^1.5.
    | Known of threshold: float<StressIntensity>
    /// An estimate from the fatigue limit in MPa.
    | FromFatigueLimit of fatigueLimit: float<MPa>

/// The Paris law da/dN = C ΔK^m, with the units in which its coefficient is stated.
type ParisLaw =
    {
        /// C, in LengthUnit per cycle for ΔK in IntensityUnit.
        Coefficient: float
        /// m.
        Exponent: float
        /// The unit of growth in mm: 1000 for a coefficient in m/cycle.
        LengthUnit: float<mm>
        /// The unit of ΔK in N/mm^1.5: 31.62 for MPa m^0.5.
        IntensityUnit: float<StressIntensity>
    }

/// How a material resists a crack.
type FractureMaterial =
    {
        /// K_Ic in N/mm^1.5.
        FractureToughness: float<StressIntensity>
        /// The threshold; if absent, every cycle drives the crack.
        Threshold: CrackThreshold option
        /// The growth law; if absent, that of a martensitic steel is assumed.
        Paris: ParisLaw option
    }

/// A surface crack in a rotating shaft, whatever loads it.
type Crack =
    {
        /// The present depth in mm.
        Depth: float<mm>
        /// Its geometry factor.
        Geometry: CrackGeometry
        /// The material around it.
        Material: FractureMaterial
        /// The part of the stress cycle that counts.
        Range: CrackStressRange
        /// The time in s that the shaft must last, if it is to be checked.
        RequiredLife: float<s> option
    }

/// A crack under rotating bending of constant amplitude.
type CrackGrowthProblem =
    {
        /// The crack.
        Crack: Crack
        /// The shaft's diameter in mm; only a constant geometry factor can do without it.
        Diameter: float<mm> option
        /// The amplitude of the bending stress in MPa.
        StressAmplitude: float<MPa>
        /// Turns of the shaft per second; without it the life is in cycles only.
        Speed: float<1 / s> option
    }

/// What becomes of a crack.
[<RequireQualifiedAccess>]
type CrackOutcome =
    /// It is at or beyond the critical depth now.
    | AlreadyCritical
    /// Its range of stress intensity does not exceed the threshold.
    | NoGrowth
    /// It grows until the shaft breaks.
    | Fracture
    /// It reaches 0.6 of the diameter, where the model ends, before the shaft breaks.
    | DepthLimit

/// One point in the history of a growing crack.
type CrackState =
    {
        /// Cycles from now.
        Cycles: float
        /// Time from now in s; absent without a speed.
        Time: float<s> option
        /// Depth in mm.
        Depth: float<mm>
    }

/// What becomes of a crack under one stress amplitude, and when.
[<ReferenceEquality>]
type CrackLife =
    {
        /// The amplitude of the bending stress in MPa.
        StressAmplitude: float<MPa>
        /// What becomes of the crack.
        Outcome: CrackOutcome
        /// The threshold used, in N/mm^1.5.
        Threshold: float<StressIntensity>
        /// The depth in mm above which a crack grows; absent if it lies beyond the model's range.
        ThresholdDepth: float<mm> option
        /// The depth in mm at which the shaft breaks; absent if it lies beyond the model's range.
        CriticalDepth: float<mm> option
        /// The depth in mm that ends the life: the critical depth, or 0.6 of the diameter if that is less.
        FinalDepth: float<mm>
        /// Cycles to the final depth; absent if the crack does not grow.
        Cycles: float option
        /// The same in s; also absent without a speed.
        Life: float<s> option
        /// The crack from now to its final depth, in 100 equal ratios of depth; empty if it has no life or does not grow.
        History: Lazy<CrackState list>
    }

/// The solution of a problem of crack growth.
type CrackGrowthSolution =
    {
        /// What becomes of the crack, and when.
        Crack: CrackLife
    }
