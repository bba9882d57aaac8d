using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>topography</c> of a body: a surface file and its preparation.</summary>
internal static class TopographyKeys
{
    public static readonly Key<DataFile> File =
        Key.File("file", "A surface or profile: X3P, SDF, SUR, NumPy, or text with a matrix, an XYZ list or a profile.");

    public static readonly Key<string?> HeightUnit =
        Key.Text("height_unit", "The unit of the heights, such as \"µm\" or \"0.1 nm\", if the file states none.").Optional();

    public static readonly Key<string?> LateralUnit = Key.Text("lateral_unit", "The unit of x and y, if the file states none.").Optional();

    public static readonly Key<IReadOnlyList<Length>?> Spacing =
        OneOrTwo(Key.Length("spacing", "The distance between points, or those along x and y, if the file states none."));

    public static readonly Key<SurfaceLayout?> Layout =
        Key.Choice<SurfaceLayout>("layout", "What the columns of a text or NumPy file are, if it allows more than one reading.").Optional();

    public static readonly Key<double?> MissingValue =
        Key.Number("missing_value", "A number that stands for a point that was not measured, such as -9999.").Optional();

    public static readonly Key<bool?> OverrideFile =
        Key.Flag("override_file", "Lets the units and spacing given here replace those that the file states.").Optional();

    public static readonly Key<IReadOnlyList<Length>?> CropX =
        Key.Length("crop_x", "The range of x that is kept, counted from the first point.").List(2).Optional();

    public static readonly Key<IReadOnlyList<Length>?> CropY =
        Key.Length("crop_y", "The range of y that is kept, counted from the first point.").List(2).Optional();

    public static readonly Key<SurfaceLevel> Level =
        Key.Choice<SurfaceLevel>("level", "The form that is fitted to the heights and subtracted.").Default("none");

    public static readonly Key<int> Order =
        Key.Integer("order", "The order of the polynomial, 1 to 12.").Only("with level = \"polynomial\"");

    public static readonly Key<double> MaxMissing =
        Key.Quantity("max_missing", "%", "Missing points are filled up to this share of all points; above it the surface is refused.").Default("5 %");

    public static readonly Key<IReadOnlyList<Length>?> Resample = OneOrTwo(Key.Length("resample", "A new spacing, or those along x and y."));

    public static readonly Key<Length?> LowPass =
        Key.Length("low_pass", "The cut-off of a Gaussian filter that removes shorter waves.").Optional();

    public static readonly Key<Length?> HighPass =
        Key.Length("high_pass", "The cut-off of a Gaussian filter that removes longer waves.").Optional();

    public static readonly Key<ExtrusionDirection?> ExtrudeAlong = Key.Choice(
        "extrude_along",
        "Repeats a profile along this axis, so that the profile itself runs along the other.",
        ("x", ExtrusionDirection.AlongX),
        ("y", ExtrusionDirection.AlongY)).Optional();

    public static readonly Key<Length> ExtrudeLength =
        Key.Length("extrude_length", "The length over which the profile is repeated.").Only("with extrude_along");

    public static readonly Key<Length?> ExtrudeSpacing =
        Key.Length("extrude_spacing", "The spacing of the repeats; that of the profile if left out.").Optional().Only("with extrude_along");

    private static readonly Key[] All =
    [
        File, HeightUnit, LateralUnit, Spacing, Layout, MissingValue, OverrideFile, CropX, CropY, Level, Order, MaxMissing,
        Resample, LowPass, HighPass, ExtrudeAlong, ExtrudeLength, ExtrudeSpacing,
    ];

    /// <summary>The prepared surface, without gaps. Null if the table is left out, or if the case has faults.</summary>
    public static Key<Topography?> Table { get; } = Key
        .Table("topography", "A measured surface. It is cropped, levelled, filled, resampled, filtered and extruded, in that order.", All)
        .Optional().Select(table => table is null ? null : Read(table)).Shared();

    private static Key<IReadOnlyList<Length>?> OneOrTwo(Key<Length> key) =>
        key.Select<IReadOnlyList<Length>>(length => [length]).Or(key.List(1, 2)).Optional();

    private static Topography? Read(CaseTable table)
    {
        bool hadFaults = table.HasFaults;
        var (file, hints, recipe) = (table.Get(File), ReadHints(table), ReadRecipe(table));

        // With placeholders among the options, the file would be blamed for the faults of the case.
        if (table.HasFaults && !hadFaults)
        {
            return file.Read<Topography?>(_ => null, null);
        }

        try
        {
            var surface = file.Read(path => SurfaceFile.Read(path, hints).Surface, null);
            return surface is null || hadFaults ? null : recipe.Apply(table.Has(Level) ? surface : surface.WithAssumption(
                $"{table.Path}.level is not given, so no form is removed: any tilt of the measurement is part of the surface."));
        }
        catch (InvalidInputException invalid)
        {
            foreach (var fault in invalid.Faults)
            {
                table.Refuse(Array.Find(All, key => key.Name == fault.Key) ?? File, fault.Reason);
            }

            return null;
        }
    }

    private static SurfaceHints ReadHints(CaseTable table)
    {
        double? UnitIn(Key<string?> key)
        {
            if (table.Get(key) is not { } text)
            {
                return null;
            }

            if (!SurfaceRecipe.TryParseUnit(text, out double length, out string? error))
            {
                table.Refuse(key, $"cannot be read: {error}");
            }

            return length;
        }

        var spacing = table.Get(Spacing);
        if (!table.HasFaults && spacing?.Any(step => step.Millimeters <= 0) == true)
        {
            table.Refuse(Spacing, "must be greater than 0");
        }

        return new(
            UnitIn(HeightUnit),
            UnitIn(LateralUnit),
            spacing is [var first, ..] ? first.Millimeters : null,
            spacing is [.., var last] ? last.Millimeters : null,
            table.Get(Layout),
            table.Get(MissingValue),
            table.Get(OverrideFile) ?? false);
    }

    private static SurfaceRecipe ReadRecipe(CaseTable table)
    {
        var level = table.Get(Level);
        return new()
        {
            CropX = table.Get(CropX),
            CropY = table.Get(CropY),
            Level = level,
            Order = level == SurfaceLevel.Polynomial ? table.Get(Order) : 0,
            MaxMissing = Ratio.FromPercent(table.Get(MaxMissing)),
            Resample = table.Get(Resample),
            LowPass = table.Get(LowPass),
            HighPass = table.Get(HighPass),
            Extrusion = table.Get(ExtrudeAlong) is { } direction ? (direction, table.Get(ExtrudeLength), table.Get(ExtrudeSpacing)) : null,
        };
    }
}
