using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>[membrane]</c> of a seal, and its file.</summary>
internal static class MembraneKeys
{
    private const int MostNodes = 500;
    private const string WithFile = "with file";

    private static readonly Key<double> Compliance =
        Key.Quantity("compliance", "mm^2/N", "Displacement of the tip per line load, for a lip on a hinge; 0 or more.").Only("without file");

    private static readonly Key<Length> HingeDistance =
        Key.Length("hinge_distance", "Distance from the tip to the hinge on the air side, above 0.").Only("with compliance");

    private static readonly Key<DataFile> File = Key
        .File("file", "A finite-element matrix, free membrane less held one: a square of numbers with the x of its nodes as a first row or column.")
        .Only("without compliance");

    private static readonly Key<string> Unit =
        Key.Text("unit", "Unit of the matrix: like \"mm^2/N\" for unit line loads, or like \"mm/N\" for unit forces on the whole ring.").Only(WithFile);

    private static readonly Key<string> PositionUnit = Key.Text("position_unit", "Unit of the x of the nodes.").Default("\"mm\"").Only(WithFile);

    private static readonly Key<int?> Degree = Key
        .Integer("degree", "Degree of a polynomial fitted to the nodes, from 1 to 12; 3 to 5 smooths rounded figures. Without it, straight lines join them.")
        .Optional().Only(WithFile);

    public static Key<SealMembrane?> Membrane { get; } = Key
        .Table("membrane", "The compliance of the structure behind the lip.", Compliance, HingeDistance, File, Unit, PositionUnit, Degree)
        .Select(table => table.OneOf(Compliance, File) == File ? ReadMatrix(table) : SealMembrane.Hinge(table.Get(Compliance), table.Get(HingeDistance)))
        .Optional();

    private static SealMembrane ReadMatrix(CaseTable table)
    {
        var (unit, degree) = (table.Get(Unit), table.Get(Degree));
        var isPerRing = QuantityParser.TryConversion(unit, "mm/N", out var compliance, out _);
        var isKnown = isPerRing || QuantityParser.TryConversion(unit, "mm^2/N", out compliance, out _);
        if (!isKnown && table.Has(Unit))
        {
            table.Refuse(Unit, $"is {TextDecoder.Quote(unit)}, but must be like \"mm^2/N\" for unit line loads, or like \"mm/N\" for unit forces on the whole ring");
        }

        if (!QuantityParser.TryConversion(table.Get(PositionUnit), "mm", out var position, out var error))
        {
            table.Refuse(PositionUnit, $"cannot be used: {error}");
        }

        var (nodes, values) = table.Get(File).Read(ReadFile, ([], []));
        if (table.HasFaults)
        {
            return SealMembrane.Hinge(0, Length.FromMillimeters(1));
        }

        var xs = nodes.Map(x => Length.FromMillimeters(position.Apply(x)));
        double[] matrix = [.. values.Select(value => compliance.Apply(value))];
        return isPerRing ? SealMembrane.FromRingForces(xs, matrix, degree) : SealMembrane.FromLineLoads(xs, matrix, degree);
    }

    private static (double[] Nodes, double[] Values) ReadFile(string path)
    {
        using var stream = System.IO.File.OpenRead(path);
        var grid = NumberGrid.Read(stream, MostNodes * (MostNodes + 1));
        if (grid.EndsAbruptly)
        {
            throw new DataFileException("the last number seems cut short; if the file is whole, end its last line");
        }

        return (grid.Rows - grid.Columns) switch
        {
            1 => (grid.Values[..grid.Columns], grid.Values[grid.Columns..]),
            -1 => ([.. grid.Values.Where((_, index) => index % grid.Columns == 0)], [.. grid.Values.Where((_, index) => index % grid.Columns > 0)]),
            _ => throw new DataFileException(
                $"it has {grid.Rows} rows of {grid.Columns} numbers, but must be a square matrix with the x of its nodes as a further first row or column"),
        };
    }
}
