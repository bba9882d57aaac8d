using static System.FormattableString;

namespace Rollwerk.Documents;

/// <summary>Matrices, lists of points and profiles as text, with or without a header.</summary>
internal static class TextSurfaceReader
{
    private static readonly char[] HeaderDelimiters = [';', '\t', ',', Cells.Blank];

    public static RawSurface Read(Stream stream, SurfaceHints hints)
    {
        bool? pairsAreColumns = hints.Layout is { } layout ? layout != SurfaceLayout.Matrix : hints.LateralUnit is null ? null : true;

        // A list has two or three numbers for each point.
        int MaxValues(int columns) =>
            Topography.MaxPoints * (columns > ColumnLayout.WidestList || hints.Layout == SurfaceLayout.Matrix ? 1 : Math.Min(columns, 3));

        var grid = NumberGrid.Read(stream, MaxValues, pairsAreColumns);
        var header = new InstrumentHeader(grid.Dialect);
        var columns = ColumnHeaders(grid.Dialect);
        var block = new RawSurface("text", grid.Values, grid.Columns, grid.Rows)
        {
            HeightUnit = header.HeightUnit,
            ForeignUnit = header.ValueUnit,
            StepX = header.StepX(grid.Columns),
            StepY = header.StepY(grid.Rows),
        };

        // A list of points may stand below the header of the image that it was exported from.
        bool isMatrix = header.DescribesMatrix && columns.Count == 0
            && !(grid.Columns == 3 && header.Columns != 3 && PointGrid.IsGrid([.. grid.Values.Where((_, k) => k % 3 == 0)], [.. grid.Values.Where((_, k) => k % 3 == 1)]));
        var surface = ColumnLayout.Interpret(block, columns, isMatrix ? hints with { Layout = hints.Layout ?? SurfaceLayout.Matrix } : hints);
        RequireAllThatIsClaimed(header, surface);
        bool areAllHeights = ReferenceEquals(surface.Heights, grid.Values);
        return surface
            .Doubting(
                areAllHeights && grid.EmptyRowLine is not null,
                $"Line {grid.EmptyRowLine} is empty, and such rows are passed over. If it stands for points that were not measured, write NaN for them.")
            .Doubting(
                areAllHeights && grid.Dialect.HasEmptyEdge && header.SharesOutWidth,
                $"An empty column at the side is not counted, so the width is shared among {grid.Columns} columns. If it was not measured, write NaN in it.")
            .Doubting(header.IsReadByOrder, "The keys of the header are not known. They were read by their order in a Gwyddion export: width, height, unit.")
            .Doubting(grid.EndsAbruptly, "The last number is shorter than the others and has no line end. Check that the file is whole.")
            .Doubting(grid.TrailerLine is not null, $"The text from line {grid.TrailerLine} on, below the numbers, is not used.");
    }

    private static void RequireAllThatIsClaimed(InstrumentHeader header, RawSurface surface)
    {
        if (header is { Columns: { } columns, Rows: { } rows } && (columns != surface.Columns || rows != surface.Rows))
        {
            throw new DataFileException(Invariant(
                $"the header gives {columns} x {rows} points, but the file holds {surface.Columns} x {surface.Rows}; it is cut short or damaged"));
        }

        if (surface is { Rows: 1, StepX: { Unit: { } unit } step } && header.TraceLength is { } claimed && (surface.Columns + 1) * step.Size * unit < 0.98 * claimed)
        {
            throw new DataFileException(Invariant(
                $"the header gives a length of {claimed:G6} mm, but the profile has {surface.Columns * step.Size * unit:G6} mm; it is cut short"));
        }
    }

    /// <summary>The names and units in the last line or two above the numbers; none if those do not match the columns.</summary>
    private static List<ColumnHeader> ColumnHeaders(GridDialect dialect)
    {
        List<ColumnHeader> Split(int fromEnd)
        {
            string text = dialect.Preamble.Count < fromEnd ? "" : dialect.Preamble[^fromEnd].Text;
            return HeaderDelimiters.Prepend(dialect.Delimiter)
                .Select(delimiter => Cells.Headers(text, delimiter).Skip(delimiter == Cells.Blank ? 0 : dialect.Indent).ToList())
                .FirstOrDefault(cells => cells.Count == dialect.Columns && !text.AsSpan().ContainsAny(':', '=') && !cells.Exists(cell => NumberParser.IsNumber(QuantityParser.Split(cell.Name).Number)), []);
        }

        var last = Split(1);
        var units = last.ConvertAll(cell => cell.Name.Length == 0 ? cell.Unit : cell.Name);
        if (!units.Exists(unit => RawSurface.LengthOf(unit) is not null) || !units.TrueForAll(unit => unit is null or "" or "-" || RawSurface.LengthOf(unit) is not null))
        {
            return last.ConvertAll(WithTrailingUnit);
        }

        var names = Split(2);
        return [.. units.Select((unit, i) => WithUnit(names.ElementAtOrDefault(i) ?? new("unnamed", null), unit))];
    }

    private static ColumnHeader WithUnit(ColumnHeader header, string? unit) =>
        RawSurface.LengthOf(unit) is not { } length ? header
        : RawSurface.LengthOf(header.Unit) is not { } other || other == length ? header with { Unit = unit }
        : throw new DataFileException($"the column {TextDecoder.Quote(header.Name)} has two units, {header.Unit} and {unit}");

    /// <summary>Reads "Lateral um" and "x_mm".</summary>
    private static ColumnHeader WithTrailingUnit(ColumnHeader header) =>
        header.Unit is null && header.Name.LastIndexOfAny([' ', '_']) is > 0 and var at && RawSurface.LengthOf(header.Name[(at + 1)..]) is not null
            ? new(header.Name[..at], header.Name[(at + 1)..])
            : header;
}
