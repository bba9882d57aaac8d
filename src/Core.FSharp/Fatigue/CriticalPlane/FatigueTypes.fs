namespace Rollwerk.Core.Fatigue

open Rollwerk.Core

/// Which normal stress of the cycle enters the damage parameter.
[<RequireQualifiedAccess>]
type NormalStressRule =
    /// The greatest one, with the residual stress added as a tensor: the usual form.
    | Greatest
    /// The most compressive one, plus the magnitude of the most compressive residual stress: Foko Foko's form.
    | MostCompressive

/// The constants of a strain-life curve: (τf/G)(2N)^b + γf (2N)^c.
type StrainLifeConstants =
    {
        /// The fatigue strength coefficient τf in MPa.
        Strength: float<MPa>
        /// Its exponent b, below 0.
        StrengthExponent: float
        /// The fatigue ductility coefficient γf.
        Ductility: float
        /// Its exponent c, below 0.
        DuctilityExponent: float
    }

/// The curve of shear strain amplitude against cycles in torsion.
[<RequireQualifiedAccess>]
type StrainLifeCurve =
    /// It is estimated from the tensile strength of a steel, in MPa.
    | OfSteel of tensileStrength: float<MPa>
    /// It is given.
    | FromConstants of constants: StrainLifeConstants

/// The constants and the form of the Fatemi-Socie criterion.
type FatigueCriterion =
    {
        /// The yield stress in MPa.
        YieldStress: float<MPa>
        /// The strain-life curve.
        StrainLife: StrainLifeCurve
        /// The sensitivity k to the normal stress.
        Sensitivity: float
        /// Which normal stress counts.
        NormalStress: NormalStressRule
    }

/// The life of a material point under a repeated stress history.
type CriticalPlaneProblem =
    {
        /// The elastic constants.
        Material: Elasticity
        /// The criterion.
        Criterion: FatigueCriterion
        /// The stresses of one cycle. Never changed.
        History: Stress[]
        /// A constant stress beside them.
        ResidualStress: Stress
    }

/// What one cycle does on the plane with the normal (cos θ sin φ, sin θ sin φ, cos φ).
type FatiguePlane =
    {
        /// The angle θ of the normal about z, from x, in rad.
        Azimuth: float<rad>
        /// The angle φ between the normal and z in rad.
        PolarAngle: float<rad>
        /// The radius of the smallest circle round the shear path in MPa.
        ShearAmplitude: float<MPa>
        /// The normal stress that counts, in MPa.
        NormalStress: float<MPa>
        /// The Fatemi-Socie parameter.
        DamageParameter: float
    }

/// The path of the shear stress on a plane, and the smallest circle round it; all in MPa.
type ShearPath =
    {
        /// The shear stress along u = (-sin θ, cos θ, 0) at each instant.
        AlongU: float<MPa>[]
        /// The shear stress along v = n × u at each instant.
        AlongV: float<MPa>[]
        /// The centre of the circle along u.
        CentreU: float<MPa>
        /// The centre of the circle along v.
        CentreV: float<MPa>
    }

/// The critical plane of a history, and its life.
[<ReferenceEquality>]
type CriticalPlaneSolution =
    {
        /// The problem.
        Problem: CriticalPlaneProblem
        /// The plane of the greatest shear amplitude.
        Plane: FatiguePlane
        /// The shear path on it.
        ShearPath: ShearPath
        /// The cycles to a crack; absent if the history does no damage.
        Cycles: float option
    }
