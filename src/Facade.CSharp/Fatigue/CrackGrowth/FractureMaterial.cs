using System.Globalization;
using UnitsNet;

namespace Rollwerk;

/// <summary>A stress intensity, a quantity that UnitsNet lacks.</summary>
public readonly record struct StressIntensity
{
    private static readonly double MegapascalRootMeter = Math.Sqrt(1000);

    private StressIntensity(double megapascalRootMillimeters) => MegapascalRootMillimeters = megapascalRootMillimeters;

    /// <summary>The value in MPa mm^0.5, which is N/mm^1.5.</summary>
    public double MegapascalRootMillimeters { get; }

    /// <summary>The value in MPa m^0.5.</summary>
    public double MegapascalRootMeters => MegapascalRootMillimeters / MegapascalRootMeter;

    /// <summary>A stress intensity in MPa mm^0.5, which is N/mm^1.5.</summary>
    /// <param name="value">The number.</param>
    /// <returns>The quantity.</returns>
    public static StressIntensity FromMegapascalRootMillimeters(double value) => new(value);

    /// <summary>A stress intensity in MPa m^0.5.</summary>
    /// <param name="value">The number.</param>
    /// <returns>The quantity.</returns>
    public static StressIntensity FromMegapascalRootMeters(double value) => new(value * MegapascalRootMeter);

    /// <inheritdoc/>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{MegapascalRootMillimeters:G6} N/mm^1.5");
}

/// <summary>The Paris law da/dN = C ΔK^m, with the units in which its coefficient is stated.</summary>
/// <param name="Coefficient">C, above 0.</param>
/// <param name="Exponent">m, above 0.</param>
/// <param name="LengthUnit">The unit of growth per cycle, such as 1 m.</param>
/// <param name="IntensityUnit">The unit of ΔK, such as 1 MPa m^0.5.</param>
public sealed record ParisLaw(double Coefficient, double Exponent, Length LengthUnit, StressIntensity IntensityUnit)
{
    /// <summary>A law stated in mm per cycle and N/mm^1.5.</summary>
    /// <param name="coefficient">C, above 0.</param>
    /// <param name="exponent">m, above 0.</param>
    /// <returns>The law.</returns>
    public static ParisLaw InMillimeters(double coefficient, double exponent) =>
        new(coefficient, exponent, Length.FromMillimeters(1), StressIntensity.FromMegapascalRootMillimeters(1));

    /// <summary>A law stated in m per cycle and MPa m^0.5.</summary>
    /// <param name="coefficient">C, above 0.</param>
    /// <param name="exponent">m, above 0.</param>
    /// <returns>The law.</returns>
    public static ParisLaw InMeters(double coefficient, double exponent) =>
        new(coefficient, exponent, Length.FromMeters(1), StressIntensity.FromMegapascalRootMeters(1));

    internal Core.Fatigue.ParisLaw ToCore() => new(Coefficient, Exponent, LengthUnit.Millimeters, IntensityUnit.MegapascalRootMillimeters);
}

/// <summary>The range of stress intensity up to which a crack does not grow. A stress intensity converts to it.</summary>
public sealed record CrackThreshold
{
    private CrackThreshold(Core.Fatigue.CrackThreshold source) => Source = source;

    internal Core.Fatigue.CrackThreshold Source { get; }

    /// <summary>A known threshold.</summary>
    /// <param name="threshold">The threshold, 0 or more.</param>
    public static implicit operator CrackThreshold(StressIntensity threshold) => FromStressIntensity(threshold);

    /// <summary>A known threshold.</summary>
    /// <param name="threshold">The threshold, 0 or more.</param>
    /// <returns>The threshold.</returns>
    public static CrackThreshold FromStressIntensity(StressIntensity threshold) =>
        new(Core.Fatigue.CrackThreshold.NewKnown(threshold.MegapascalRootMillimeters));

    /// <summary>A rough estimate for steel, which gives a warning.</summary>
    /// <param name="fatigueLimit">The fatigue limit, above 0.</param>
    /// <returns>The threshold.</returns>
    public static CrackThreshold FromFatigueLimit(Pressure fatigueLimit) =>
        new(Core.Fatigue.CrackThreshold.NewFromFatigueLimit(fatigueLimit.Megapascals));
}

/// <summary>How a material resists a crack.</summary>
public sealed record FractureMaterial
{
    /// <summary>The fracture toughness K_Ic, above 0.</summary>
    public required StressIntensity FractureToughness { get; init; }

    /// <summary>The threshold. If null, every crack grows, and a warning says so.</summary>
    public CrackThreshold? Threshold { get; init; }

    /// <summary>The growth law. If null, that of martensitic steels is assumed, and a warning says so.</summary>
    public ParisLaw? Paris { get; init; }

    internal Core.Fatigue.FractureMaterial ToCore() => new(
        FractureToughness.MegapascalRootMillimeters,
        Threshold.ToOption(threshold => threshold.Source),
        Paris.ToOption(law => law.ToCore()));
}
