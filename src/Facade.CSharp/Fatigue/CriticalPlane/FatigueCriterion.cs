using UnitsNet;

namespace Rollwerk;

/// <summary>Which normal stress of the cycle enters the damage parameter.</summary>
public enum NormalStressRule
{
    /// <summary>The greatest one, with the residual stress added as a tensor: the usual form.</summary>
    Greatest,

    /// <summary>
    /// The most compressive one, plus the magnitude of the most compressive residual stress: Foko Foko's form. In it, a higher
    /// load can give a longer life.
    /// </summary>
    MostCompressive,
}

/// <summary>The curve of shear strain amplitude against cycles in torsion: (τf/G)(2N)^b + γf (2N)^c.</summary>
public sealed record StrainLifeCurve
{
    private StrainLifeCurve(Core.Fatigue.StrainLifeCurve source) => Source = source;

    internal Core.Fatigue.StrainLifeCurve Source { get; }

    /// <summary>The estimate for a steel.</summary>
    /// <param name="tensileStrength">The tensile strength, above 0. The estimate holds from 121 to 2296 MPa.</param>
    /// <returns>The curve.</returns>
    public static StrainLifeCurve OfSteel(Pressure tensileStrength) => new(Core.Fatigue.StrainLifeCurve.NewOfSteel(tensileStrength.Megapascals));

    /// <summary>A curve from torsion tests.</summary>
    /// <param name="strength">The fatigue strength coefficient τf, above 0.</param>
    /// <param name="strengthExponent">Its exponent b, from -2 to -0.01.</param>
    /// <param name="ductility">The fatigue ductility coefficient γf, 0 or more.</param>
    /// <param name="ductilityExponent">Its exponent c, from -2 to -0.01.</param>
    /// <returns>The curve.</returns>
    public static StrainLifeCurve FromConstants(Pressure strength, double strengthExponent, double ductility, double ductilityExponent) =>
        new(Core.Fatigue.StrainLifeCurve.NewFromConstants(new(strength.Megapascals, strengthExponent, ductility, ductilityExponent)));
}

/// <summary>The constants and the form of the Fatemi-Socie criterion.</summary>
public sealed record FatigueCriterion
{
    /// <summary>The yield stress, above 0.</summary>
    public required Pressure YieldStress { get; init; }

    /// <summary>The strain-life curve.</summary>
    public required StrainLifeCurve StrainLife { get; init; }

    /// <summary>The sensitivity k to the normal stress, 0 or more.</summary>
    public required double Sensitivity { get; init; }

    /// <summary>Which normal stress counts.</summary>
    public NormalStressRule NormalStress { get; init; }

    internal Core.Fatigue.FatigueCriterion ToCore() => new(
        yieldStress: YieldStress.Megapascals,
        strainLife: StrainLife.Source,
        sensitivity: Sensitivity,
        normalStress: NormalStress == NormalStressRule.Greatest ? Core.Fatigue.NormalStressRule.Greatest : Core.Fatigue.NormalStressRule.MostCompressive);
}
