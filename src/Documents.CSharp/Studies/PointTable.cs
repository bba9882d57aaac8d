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
            var headers = table.Headers.Where((header, column) => header.Name.Length > 0 || !table.IsEmpty(column)).ToList();
            var inputs = headers.Map(header => StudyInput.Find(keys, Restored(header.Name), out var reason)
                ?? throw new DataFileException($"the column {TextDecoder.Quote(Restored(header.Name))} {reason}", table.HeaderLine));
            var columns = headers.Zip(inputs, (header, input) => Settings(table, header, input)).ToList();
            var rows = Enumerable.Range(0, table.RowCount).Map(row => columns.Map(column => column[row]));
            RefuseFooters(table, inputs, rows);
            return new StudyAxis(inputs, rows, $"the rows of {file.Name}") { Table = FileDigest.Of(file.Name, path) };
        }
        catch (DataFileException failure)
        {
            throw new InvalidCaseException(path, [new CaseFault(failure.Line ?? 0, "", Restored(failure.Reason))]);
        }
    }

    /// <summary>Any text passes as a title, so a note or a total would be computed like a point.</summary>
    private static void RefuseFooters(Table table, IReadOnlyList<StudyInput> inputs, IReadOnlyList<IReadOnlyList<Setting?>> rows)
    {
        var values = Enumerable.Range(0, inputs.Count).Where(column => inputs[column].Key != "title").ToList();
        foreach (var (index, row) in rows.Index())
        {
            if (values.Count > 0 && values.TrueForAll(column => row[column] is null))
            {
                throw new DataFileException(
                    "the row has only a title; begin a note with \"# \", or write out one value to compute the case as it is", table.LineOf(index));
            }
        }

        var numbers = values.FindAll(column => rows[^1][column] is { Number: not (0 or double.NaN) });
        bool IsSum(int column) =>
            Math.Abs((rows.SkipLast(1).Sum(row => row[column]?.Number ?? 0) / rows[^1][column]!.Number) - 1) < 1e-9
            && rows.SkipLast(1).Count(row => row[column] is { Number: not 0 }) > 1;

        // One sum may be chance, as in 1, 2, 3, unless the row also lacks a cell that all others have.
        bool lacksCell = Enumerable.Range(0, inputs.Count).Any(column => rows[^1][column] is null && rows.SkipLast(1).All(row => row[column] is not null));
        if (numbers.Count > 0 && numbers.TrueForAll(IsSum) && (lacksCell || (numbers.Count > 1 && rows.Count > 3)))
        {
            throw new DataFileException("the last row is the sum of those above it; delete it, or move it up if it is a point", table.LineOf(rows.Count - 1));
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
