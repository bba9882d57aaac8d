using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The form of a body in a contact: radii, or one of the tables cone, punch and sinusoid.</summary>
internal static class ShapeKeys
{
    private static readonly Key<double> Slope = Key.Number("slope", "Slope of the flank against the plane, above 0.").Only("without angle");

    private static readonly Key<Angle> FlankAngle =
        Key.Angle("angle", "Angle between the flank and the plane, between 0° and 90°.").Only("without slope");

    private static readonly Key<Length> PunchRadius = Key.Length("radius", "Radius, or half-width in a line contact, above 0.");
    private static readonly Key<Length> Amplitude = Key.Length("amplitude", "Half the height from trough to crest, above 0.");
    private static readonly Key<Length?> WavelengthX = Key.Length("wavelength_x", "Wavelength along x, above 0.").Optional();
    private static readonly Key<Length?> WavelengthY = Key.Length("wavelength_y", "Wavelength along y, above 0.").Optional();

    private static readonly Key<Shape?>[] Others =
    [
        Key.Table("cone", "A cone, or a wedge in a line contact.", Slope, FlankAngle).Select<Shape>(ReadCone).Optional(),
        Key.Table("punch", "A flat circular punch, or a strip in a line contact.", PunchRadius)
            .Select<Shape>(punch => new FlatPunch(punch.Get(PunchRadius))).Optional(),
        Key.Table("sinusoid", "A wave along x, y or each of them, with a crest at the origin.", Amplitude, WavelengthX, WavelengthY)
            .Select<Shape>(wave => new Sinusoid(wave.Get(Amplitude), wave.Get(WavelengthX), wave.Get(WavelengthY))).Optional(),
    ];

    public static IReadOnlyList<Key> All { get; } = [.. RadiusKeys.All, .. Others];

    public static Shape? Read(CaseTable body) => body.AtMostOneOf([.. Others, .. RadiusKeys.All.Where(body.Has).Take(1)]) is Key<Shape?> other
        ? body.Get(other)
        : RadiusKeys.Read(body);

    private static Cone ReadCone(CaseTable cone)
    {
        if (cone.OneOf(Slope, FlankAngle) == Slope)
        {
            return new Cone(cone.Get(Slope));
        }

        var angle = cone.Get(FlankAngle);
        if (angle.Degrees is > 0 and < 90)
        {
            return new Cone(Math.Tan(angle.Radians));
        }

        cone.Refuse(FlankAngle, "must lie between 0° and 90°");
        return new Cone(1);
    }
}

/// <summary>The table <c>roughness</c> of a body.</summary>
internal static class RoughnessKeys
{
    private static readonly Key<Length> RmsHeight = Key.Length("rms_height", "Root mean square of the heights, above 0.").Only("without rms_slope");
    private static readonly Key<double> RmsSlope = Key.Number("rms_slope", "Root mean square of the gradient, above 0.").Only("without rms_height");
    private static readonly Key<Length> Longest = Key.Length("longest_wavelength", "Longest wave, above 0.");
    private static readonly Key<Length> Shortest = Key.Length("shortest_wavelength", "Shortest wave, longer than two cells.");
    private static readonly Key<double> Hurst = Key.Number("hurst", "Hurst exponent, from 0 to 1.").Default("0.8");
    private static readonly Key<int> Seed = Key.Integer("seed", "Chooses the phases of the waves.").Default("1");

    public static Key<SelfAffineRoughness?> Roughness { get; } =
        Key.Table("roughness", "A random, self-affine surface, added to the shape.", RmsHeight, RmsSlope, Longest, Shortest, Hurst, Seed)
            .Select(Read).Optional();

    private static SelfAffineRoughness Read(CaseTable table)
    {
        var surface = table.OneOf(RmsHeight, RmsSlope) == RmsHeight
            ? SelfAffineRoughness.FromRmsHeight(table.Get(RmsHeight), table.Get(Longest), table.Get(Shortest))
            : SelfAffineRoughness.FromRmsSlope(table.Get(RmsSlope), table.Get(Longest), table.Get(Shortest));
        return surface with { Hurst = table.Get(Hurst), Seed = table.Get(Seed) };
    }
}
