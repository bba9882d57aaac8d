using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>A table whose columns are keys of a case and whose rows are points.</summary>
internal static partial class PointTable
{
    private const long MostBytes = 64 << 20;
    private const int SearchedForHeader = 100_000;

    public static StudyAxis Read(string path, IReadOnlyList<Key> keys)
    {
        try
        {
            var file = new FileInfo(path.Length > 0 ? path : ".");
            if (!file.Exists || file.Length > MostBytes)
            {
                throw new DataFileException(file.Exists ? "the table is larger than 64 MiB" : "there is no such file");
            }

            var table = Parse(TextDecoder.Decode(File.ReadAllBytes(path)), keys);
            var inputs = table.Headers.Map(header => StudyInput.Find(keys, Restored(header.Name), out var reason)
                ?? throw new DataFileException($"the column {TextDecoder.Quote(Restored(header.Name))} {reason}", table.HeaderLine));
            var columns = table.Headers.Zip(inputs, (header, input) => Settings(table, header, input)).ToList();
            var rows = Enumerable.Range(0, table.RowCount).Map(row => columns.Map(column => column[row]));
            return new StudyAxis(inputs, rows, $"the rows of {file.Name}") { Table = FileDigest.Of(file.Name, path) };
        }
        catch (DataFileException failure)
        {
            throw new InvalidCaseException(path, [new CaseFault(failure.Line ?? 0, "", Restored(failure.Reason))]);
        }
    }

    /// <summary>The table reader takes square brackets for a unit, so those of an index are disguised.</summary>
    private static Table Parse(string text, IReadOnlyList<Key> keys)
    {
        text = ListIndex().Replace(text, "⟦$1⟧");
        bool IsKey(string word) => StudyInput.Find(keys, Restored(word), out _) is not null;
        var header = text[..Math.Min(text.Length, SearchedForHeader)].Split('\n')
            .Select(line => Word().Matches(line).Map(match => match.Value)).MaxBy(words => words.Distinct().Count(IsKey)) ?? [];

        // A misspelt key counts too, so that it is reported as a column of its own.
        string[] names = header.Any(IsKey) ? [.. header.Where(word => IsKey(word) || word.Contains('.'))] : [];
        return names.Length > 0
            ? Table.Read(text, names)
            : throw new DataFileException("no line names a key of the case; head the columns like \"load.force [kN]\"");
    }

    private static IReadOnlyList<Setting?> Settings(Table table, ColumnHeader header, StudyInput input) => input.TakesOnlyNumbers
        ? table.OptionalNumbers(header.Name, input.Unit).Map(value => value is { } number ? input.At(number) : null)
        : table.Texts(header.Name).Map(cell =>
            cell.Length == 0 ? null : input.Parse(NumberParser.IsNumber(cell) ? $"{cell} {header.Unit}" : Restored(cell)));

    private static string Restored(string text) => text.Replace('⟦', '[').Replace('⟧', ']');

    [GeneratedRegex(@"(?<=[\w\]])\[([0-9]+)\]")]
    private static partial Regex ListIndex();

    [GeneratedRegex(@"[A-Za-z][\w.⟦⟧]*")]
    private static partial Regex Word();
}
