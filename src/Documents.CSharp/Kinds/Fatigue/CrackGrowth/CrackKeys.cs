using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The keys of a crack and its material, which <c>crack-growth</c> and <c>kiln-shaft</c> share.</summary>
internal static class CrackKeys
{
    public const string IntensityUnit = "N/mm^1.5";

    private static readonly Key<Length> Depth = Key.Length("depth", "Present depth, above 0 and below the shaft's diameter.");

    private static readonly Key<double?> GeometryFactor = Key.Choice<double?>(
            "geometry_factor", "\"round-bar\" for a thumbnail crack in a round bar, or a constant Y above 0.", ("round-bar", null))
        .Or(Key.Number("geometry_factor", "").Select(factor => (double?)factor));

    private static readonly Key<StressIntensity> Toughness = Intensity("fracture_toughness", "Fracture toughness, above 0.");

    private static readonly Key<StressIntensity?> Threshold =
        Intensity("threshold", "Range of stress intensity up to which no crack grows, 0 or more.").Optional();

    private static readonly Key<Pressure?> FatigueLimit =
        Key.Pressure("fatigue_limit", "Fatigue limit of a steel, above 0, to estimate the threshold when it is not given.").Optional();

    private static readonly Key<double> Coefficient = Key.Number("coefficient", "Paris coefficient C, above 0.");
    private static readonly Key<double> Exponent = Key.Number("exponent", "Paris exponent m, above 0.");

    private static readonly Key<string> ParisUnits =
        Key.Text("units", "Units of growth and stress intensity for C, such as \"m/cycle, MPa m^0.5\".");

    private static readonly Key<ParisLaw?> Paris =
        Key.Table("paris", "The growth law; that of martensitic steels if left out.", Coefficient, Exponent, ParisUnits)
            .Select(ReadParis).Optional();

    public static Key<CaseTable> Crack { get; } = Key.Table("crack", "A crack in the surface of the shaft.", Depth, GeometryFactor);

    public static Key<FractureMaterial> Material { get; } =
        Key.Table("material", "How the material resists the crack.", Toughness, Threshold, FatigueLimit, Paris).Select(ReadMaterial);

    public static Key<CrackStressRange> Range { get; } =
        Key.Choice<CrackStressRange>("range", "The part of the stress cycle that drives the crack: all of it, or the tensile half.").Default("full");

    public static Key<Duration?> RequiredLife { get; } =
        Key.Duration("life", "Time that the cracked shaft must last, above 0. It needs a speed.").Optional();

    public static Crack Read(CaseTable crack, FractureMaterial material, CrackStressRange range, Duration? requiredLife) => new()
    {
        Depth = crack.Get(Depth),
        GeometryFactor = crack.Get(GeometryFactor),
        Material = material,
        Range = range,
        RequiredLife = requiredLife,
    };

    private static Key<StressIntensity> Intensity(string name, string description) =>
        Key.Quantity(name, IntensityUnit, description).Select(StressIntensity.FromMegapascalRootMillimeters);

    private static FractureMaterial ReadMaterial(CaseTable material) => new()
    {
        FractureToughness = material.Get(Toughness),
        Threshold = material.AtMostOneOf(Threshold, FatigueLimit) == FatigueLimit && material.Get(FatigueLimit) is { } limit
            ? CrackThreshold.FromFatigueLimit(limit)
            : material.Get(Threshold) is { } threshold ? CrackThreshold.FromStressIntensity(threshold) : null,
        Paris = material.Get(Paris),
    };

    private static ParisLaw ReadParis(CaseTable paris)
    {
        var (coefficient, exponent, units) = (paris.Get(Coefficient), paris.Get(Exponent), paris.Get(ParisUnits));
        var reason = "two units are needed";
        if (units.Split([',', ';'], StringSplitOptions.TrimEntries) is [var growth, var intensity]
            && QuantityParser.TryConversion(growth, "mm", out var length, out reason)
            && QuantityParser.TryConversion(intensity, IntensityUnit, out var stress, out reason))
        {
            return new(coefficient, exponent, Length.FromMillimeters(length.Apply(1)), StressIntensity.FromMegapascalRootMillimeters(stress.Apply(1)));
        }

        if (paris.Has(ParisUnits))
        {
            paris.Refuse(ParisUnits, $"must be like \"mm/cycle, N/mm^1.5\" or \"m/cycle, MPa m^0.5\": {reason}");
        }

        return ParisLaw.InMillimeters(coefficient, exponent);
    }
}
