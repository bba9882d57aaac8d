using System.Buffers;
using System.Globalization;
using System.Text;

namespace Rollwerk.Documents;

/// <summary>CSV in UTF-8 with commas, decimal points and all digits. Units stand in the header: "depth [mm]".</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static OutputFile File(string name, IReadOnlyList<Column> columns) => new(name + ".csv", stream => Write(stream, columns));

    public static void Write(Stream stream, IReadOnlyList<Column> columns)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', columns.Select(column => Text(new DisplayUnit(column.Unit, 1).Heading(column.Title)))));
        var rows = columns.Max(column => column.Count);
        for (var row = 0; row < rows; row++)
        {
            writer.WriteLine(string.Join(',', columns.Select(column => Cell(column, row))));
        }
    }

    private static string Cell(Column column, int row) =>
        row >= column.Count ? ""
        : column.Numbers is null ? Text(column.Texts![row])
        : double.IsNaN(column.Numbers[row]) ? ""
        : (column.Numbers[row] + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text.</summary>
    private static string Text(string text)
    {
        var inert = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
