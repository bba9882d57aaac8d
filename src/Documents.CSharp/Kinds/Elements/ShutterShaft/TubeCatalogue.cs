using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>Reads a user's table of tubes. Its columns are named like the keys of <c>[shaft]</c>.</summary>
internal static class TubeCatalogue
{
    private const int MaximumBytes = 1 << 22;

    private static readonly string[] Columns = ["name", "shape", "size", "wall", "material", "second_moment", "mass_per_length"];

    private static readonly (string Word, ShutterTubeShape Value)[] Shapes =
        [.. Enum.GetValues<ShutterTubeShape>().Select(shape => (TextDecoder.Fold(shape.ToString()), shape))];

    public static (string Word, ShutterTubeMaterial Value)[] Materials { get; } =
        [("steel", ShutterTubeMaterial.Steel), ("aluminium", ShutterTubeMaterial.Aluminium), ("aluminum", ShutterTubeMaterial.Aluminium)];

    public static ShutterTube Regular(ShutterTubeShape shape, Length size, Length wall) => shape switch
    {
        ShutterTubeShape.Round => ShutterTube.Round(size, wall),
        ShutterTubeShape.Hexagon => ShutterTube.Hexagon(size, wall),
        _ => ShutterTube.Octagon(size, wall),
    };

    public static IReadOnlyList<ShutterTube> Read(string path, ShutterTubeMaterial defaultMaterial)
    {
        if (new FileInfo(path).Length > MaximumBytes)
        {
            throw new DataFileException("the file is larger than 4 MiB, the limit for a catalogue of tubes");
        }

        var table = Table.Read(TextDecoder.Decode(File.ReadAllBytes(path)), Columns);
        table.AllowOnly(Columns);
        string?[] Texts(string name) => table.Has(name) ? [.. table.Texts(name).Select(text => text.Length > 0 ? text : null)] : new string?[table.RowCount];
        double?[] Numbers(string name, string unit) => table.Has(name) ? table.OptionalNumbers(name, unit) : new double?[table.RowCount];
        var (names, shapes, materials) = (Texts("name"), table.Texts("shape"), Texts("material"));
        var (sizes, walls) = (Numbers("size", "mm"), Numbers("wall", "mm"));
        var (secondMoments, masses) = (Numbers("second_moment", "mm^4"), Numbers("mass_per_length", "kg/m"));

        return Enumerable.Range(0, table.RowCount).Map(row =>
        {
            var line = table.LineOf(row);
            var shape = Choose("shape", shapes[row], Shapes, line);
            double Needed(double?[] column, string name) =>
                column[row] ?? throw new DataFileException($"{name} is missing, but the shape {shapes[row]} needs it", line);

            if (shape != ShutterTubeShape.Custom && secondMoments[row] is not null)
            {
                throw new DataFileException("second_moment applies only to the shape custom", line);
            }

            var tube = shape == ShutterTubeShape.Custom
                ? ShutterTube.Custom(
                    AreaMomentOfInertia.FromMillimetersToTheFourth(Needed(secondMoments, "second_moment")),
                    LinearDensity.FromKilogramsPerMeter(Needed(masses, "mass_per_length")),
                    sizes[row] is { } size ? Length.FromMillimeters(size) : null)
                : Regular(shape, Length.FromMillimeters(Needed(sizes, "size")), Length.FromMillimeters(Needed(walls, "wall")));
            return Checked(line, tube with
            {
                Name = names[row],
                Material = materials[row] is { } material ? Choose("material", material, Materials, line) : defaultMaterial,
                MassPerLength = masses[row] is { } mass ? LinearDensity.FromKilogramsPerMeter(mass) : null,
            });
        });
    }

    private static T Choose<T>(string column, string text, (string Word, T Value)[] choices, int line) =>
        Array.FindIndex(choices, choice => choice.Word == TextDecoder.Fold(text)) is >= 0 and var index
            ? choices[index].Value
            : throw new DataFileException(
                $"{column} is {TextDecoder.Quote(text)}, but must be {Spelling.Listed(choices.Select(choice => choice.Word), "or")}", line);

    /// <summary>Lets the model judge the tube alone, so that a fault names its line of the file.</summary>
    private static ShutterTube Checked(int line, ShutterTube tube)
    {
        var alone = new ShutterShaftProblem { Shaft = tube, Span = Length.FromMeters(1), Curtain = ShutterCurtain.FromMass(Mass.FromKilograms(1)) };
        return alone.Validate() is [var fault, ..] ? throw new DataFileException($"{fault.Key.Split('.')[^1]} {fault.Reason}", line) : tube;
    }
}
