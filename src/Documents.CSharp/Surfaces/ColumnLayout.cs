namespace Rollwerk.Documents;

/// <summary>Decides what the columns of a block of numbers are: by the option, by their names, or where only one reading fits.</summary>
internal sealed class ColumnLayout(RawSurface block, IReadOnlyList<ColumnHeader> headers)
{
    // Lists of points have a few columns beside x, y and z at most, such as intensity and colour.
    public const int WidestList = 9;

    // Fewer heights can rise evenly by chance.
    private const int ShortestAxis = 8;

    private static readonly string[] IndexNames = ["index", "idx", "i", "n", "no", "nr", "point", "punkt", "sample", ""];
    private static readonly string[] XNames =
        ["x", "xpos", "xposition", "posx", "lateral", "position", "pos", "distance", "length", "weg", "länge", "abstand", "messweg"];

    private static readonly string[] YNames = ["y", "ypos", "yposition", "posy"];
    private static readonly string[] HeightNames = ["z", "zpos", "h", "height", "höhe", "hoehe", "hauteur", "raw", "profile", "profil", "elevation"];

    /// <summary>The surface in a block that has been read as a matrix.</summary>
    /// <param name="block">The numbers, with what the header says of units and spacings.</param>
    /// <param name="headers">One for each column, or none.</param>
    /// <param name="hints">The options.</param>
    public static RawSurface Interpret(RawSurface block, IReadOnlyList<ColumnHeader> headers, SurfaceHints hints)
    {
        var columns = new ColumnLayout(block, headers);
        return (hints.Layout is null ? columns.ByNames() : null) ?? (hints.Layout ?? columns.ByContent(hints)) switch
        {
            SurfaceLayout.Xyz => columns.Points(0, 1, 2),
            SurfaceLayout.Profile => columns.Points(0, null, 1),
            SurfaceLayout.IndexedProfile => columns.Points(1, null, 2),
            SurfaceLayout.MatrixWithAxes => columns.MatrixWithAxes(),
            _ when hints.Layout is null && columns.AxisAmongHeights() is { } line => throw new DataFileException(
                $"the first {line} runs in equal steps, as positions do, but would be read as heights; remove it, or say that it holds heights "
                + "(matrix), or that x is in the first row and y in the first column (matrix-with-axes)",
                null,
                "layout"),
            _ => columns.Matrix(),
        };
    }

    private static DataFileException Ambiguous(string readings) => new($"the numbers can be {readings}", null, "layout");

    private static bool IsEven(double[] values) => PointGrid.IsMonotonic(values) && EvenAxis.Fit([.. values.Order()]) is not null;

    private RawSurface? ByNames()
    {
        int? Named(string[] names) => Enumerable.Range(0, headers.Count).Where(i => names.Contains(TextDecoder.Fold(headers[i].Name))).ToList() is [var only]
            ? only
            : null;

        return (Named(XNames), Named(YNames), Named(HeightNames)) switch
        {
            ({ } x, var y, { } z) when y is not null || block.Columns == 2 || (block.Columns == 3 && Named(IndexNames) is not null) => Points(x, y, z),
            (null, { } y, { } z) when block.Columns == 2 => Points(y, null, z),
            ({ } x, _, null) when block.Columns == 2 => Points(x, null, 1 - x),
            (1, _, null) when block.Columns == 3 && Named(IndexNames) == 0 => Points(1, null, 2),
            (0, 1, null) when block.Columns == 3 => Points(0, 1, 2),
            ({ } x, null, { } z) when IsEven(Column(x)) => Points(x, null, z),
            _ => null,
        };
    }

    private SurfaceLayout ByContent(SurfaceHints hints)
    {
        if (block.Columns == 1 || block.Rows == 1)
        {
            return SurfaceLayout.Matrix;
        }

        if (block.Columns > 2 && block.Rows > 2 && block.StepX is null && double.IsNaN(block.Heights[0]) && IsEven(TopRow()) && IsEven(Column(0)[1..]))
        {
            throw Ambiguous("heights alone (matrix), or have x in the first row and y in the first column (matrix-with-axes)");
        }

        if (block.Columns > WidestList)
        {
            return SurfaceLayout.Matrix;
        }

        // A spacing speaks for heights alone, and a unit of the coordinates for coordinates.
        bool hasSpacing = hints.SpacingX is not null || block.StepX is not null;
        bool hasCoordinates = hints.LateralUnit is not null || UnitOf(0) is not null;
        double[] first = Column(0);
        if (block.Columns == 2)
        {
            return !PointGrid.IsMonotonic(first) && hasSpacing && !hasCoordinates ? SurfaceLayout.Matrix
                : hasCoordinates || (PointGrid.IsMonotonic(first) && !hasSpacing) ? SurfaceLayout.Profile
                : throw Ambiguous("x and height (profile), or two columns of heights (matrix)");
        }

        double[] second = Column(1);
        bool isGrid = PointGrid.IsGrid(first, second);
        bool isLine = (IsEven(first) && second.All(y => y == second[0])) || (IsEven(second) && first.All(x => x == first[0]));
        bool isNumbered = PointGrid.IsMonotonic(second) && first[0] is 0 or 1 && first.Select((n, k) => n - k).All(n => n == first[0]);
        return (isGrid || isLine) && block.Columns == 3 && hasCoordinates && !isNumbered ? SurfaceLayout.Xyz
            : block.Columns > 3 ? (isGrid && !hasSpacing ? throw Ambiguous("x, y, height and more (xyz), or heights alone (matrix)") : SurfaceLayout.Matrix)
            : hasSpacing && !hasCoordinates && !isGrid && !isLine && !isNumbered ? SurfaceLayout.Matrix
            : isGrid && !hasSpacing ? SurfaceLayout.Xyz
            : throw Ambiguous("x, y and height (xyz), a running number, x and height (indexed-profile), or three columns of heights (matrix)");
    }

    /// <summary>"row" or "column" if the first one runs evenly while the next rises and falls. The corner may hold anything.</summary>
    private string? AxisAmongHeights()
    {
        static bool IsAxis(double[] first, double[] next)
        {
            var rises = next.Where(double.IsFinite).Zip(next.Where(double.IsFinite).Skip(1), (before, after) => after - before);
            return first.Length >= ShortestAxis && rises.Any(rise => rise > 0) && rises.Any(rise => rise < 0) && IsEven(first);
        }

        return block.Rows < 2 || block.Columns < 2 ? null
            : IsAxis(TopRow(), block.Heights[(block.Columns + 1)..(2 * block.Columns)]) ? "row"
            : IsAxis(Column(0)[1..], Column(1)[1..]) ? "column"
            : null;
    }

    private RawSurface Matrix() =>
        headers.Select(header => header.Unit).Distinct().ToList() is [not null] ? WithHeightUnit(block, 0) : block;

    private RawSurface MatrixWithAxes()
    {
        if (block.Columns < 3 || block.Rows < 2)
        {
            throw new DataFileException("a matrix with axes needs at least 3 columns and 2 rows");
        }

        int[] cells = [.. Enumerable.Range(block.Columns, block.Heights.Length - block.Columns).Where(k => k % block.Columns > 0)];
        double[] Pick(Func<int, int> index) => Array.ConvertAll(cells, k => block.Heights[index(k)]);
        var surface = PointGrid.FromPoints(block.Format, Pick(k => k % block.Columns), Pick(k => k - (k % block.Columns)), Pick(k => k), null, null);
        return surface with { HeightUnit = block.HeightUnit, ForeignUnit = block.ForeignUnit };
    }

    private RawSurface Points(int x, int? y, int z)
    {
        if (z >= block.Columns)
        {
            throw new DataFileException($"the layout needs {z + 1} columns, but there are {block.Columns}");
        }

        var surface = y is { } column
            ? PointGrid.FromPoints($"{block.Format} list of points", Column(x), Column(column), Column(z), UnitOf(x), UnitOf(column))
            : PointGrid.FromProfile($"{block.Format} profile", Column(x), Column(z), UnitOf(x));
        return WithHeightUnit(surface, z);
    }

    private RawSurface WithHeightUnit(RawSurface surface, int column) => headers.ElementAtOrDefault(column)?.Unit is { Length: > 0 } unit
        ? surface with { HeightUnit = UnitOf(column), ForeignUnit = unit }
        : surface with { HeightUnit = block.HeightUnit, ForeignUnit = block.ForeignUnit };

    private double? UnitOf(int column) => RawSurface.LengthOf(headers.ElementAtOrDefault(column)?.Unit);

    private double[] TopRow() => block.Heights[1..block.Columns];

    private double[] Column(int column)
    {
        double[] values = GC.AllocateUninitializedArray<double>(block.Rows);
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = block.Heights[(row * block.Columns) + column];
        }

        return values;
    }
}
