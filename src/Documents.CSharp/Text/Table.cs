using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>
/// A table with named columns, as a spreadsheet or a data logger saves it. The header is the line that names most of the
/// expected columns, and it tells the delimiter. Lines above it, empty rows, lines that begin with "# ", Markdown's fences and a rule
/// below the header are passed over. Every fault is a <see cref="DataFileException"/> with its line.
/// </summary>
internal sealed partial class Table
{
    private const int MaxTitleLines = 200;
    private const int MaxHeaderLength = 100_000;

    // The order settles a tie, as in a table of one column, whose commas are then decimal marks.
    private static readonly char[] Delimiters = [';', '\t', ',', '|', Cells.Blank];

    private readonly List<ColumnHeader> headers;
    private readonly List<(int Line, List<string> Cells)> rows = [];
    private readonly bool hasSemicolons;
    private readonly Lazy<DecimalMark[]> provenMarks;

    private Table(string[] lines, int headerIndex, char delimiter)
    {
        HeaderLine = headerIndex + 1;
        headers = Cells.Headers(lines[headerIndex], delimiter);
        hasSemicolons = delimiter == ';' && lines[headerIndex].Contains(';');
        for (int i = headerIndex + 1; i < lines.Length; i++)
        {
            // Further down, dashes stand for missing values.
            if (IsComment(lines[i]) || Fence().IsMatch(lines[i]) || (i == headerIndex + 1 && Rule().IsMatch(lines[i])))
            {
                continue;
            }

            var cells = Cells.LeavesQuoteOpen(lines[i])
                ? throw new DataFileException("a cell begins with a quote that is not closed", i + 1)
                : Cells.Split(lines[i], delimiter);
            if (cells.Find(TotalLabel().IsMatch) is { } label)
            {
                throw new DataFileException($"the row {TextDecoder.Quote(label)} is a total of other rows; delete it, or give it another name", i + 1);
            }

            if (cells.Count > headers.Count)
            {
                string hint = delimiter == ',' ? "; with decimal commas, separate the columns by semicolons" : "";
                throw new DataFileException($"the row has {cells.Count} cells, but the header names {headers.Count} columns{hint}", i + 1);
            }

            if (cells.Count > 0 && !(rows.Count == 0 && TakeUnits(cells)))
            {
                rows.Add((i + 1, cells));
            }
        }

        if (rows.Count == 0)
        {
            throw new DataFileException("there are no rows below the header", HeaderLine);
        }

        provenMarks = new(() => [.. headers.Select((_, column) => Column(column)
            .Aggregate(DecimalMark.Unknown, (marks, cell) => marks | NumberParser.MarkOf(QuantityParser.Split(cell).Number)))]);
    }

    public int HeaderLine { get; }

    public int RowCount => rows.Count;

    public IReadOnlyList<ColumnHeader> Headers => headers;

    /// <summary>Reads decoded text whose header has at least one of the names.</summary>
    public static Table Read(string text, params string[] names)
    {
        string[] lines = Cells.Rows(text);
        var expected = names.Select(TextDecoder.Fold).ToHashSet();
        ((int Named, int Units, int Brevity, int Index) Rank, char Delimiter) best = default;
        for (int i = 0; i < Math.Min(lines.Length, MaxTitleLines); i++)
        {
            foreach (char delimiter in lines[i].Length <= MaxHeaderLength && lines[i].Any(char.IsLetter) ? Delimiters : [])
            {
                // A title can hold the names of columns too, but among other words, without units and further up.
                var found = Cells.Headers(lines[i], delimiter);
                var named = found.Where(header => expected.Contains(TextDecoder.Fold(header.Name))).DistinctBy(header => header.Name).ToList();
                var rank = (named.Count, named.Count(header => header.Unit is not null), -found.Count, i);
                best = rank.CompareTo(best.Rank) > 0 ? (rank, delimiter) : best;
            }
        }

        return best.Rank.Named > 0
            ? new Table(lines, best.Rank.Index, best.Delimiter)
            : throw new DataFileException($"no line names the columns; the table needs a header with {string.Join(", ", names)}");
    }

    /// <summary>The line of the file on which a row stands.</summary>
    public int LineOf(int row) => rows[row].Line;

    public bool Has(string name) => Find(name) >= 0;

    public bool IsEmpty(int column) => Column(column).All(cell => cell.Length == 0);

    /// <summary>Refuses other columns, so that a misspelt optional column is not taken as absent.</summary>
    public void AllowOnly(params string[] names)
    {
        var known = names.Select(TextDecoder.Fold).ToHashSet();
        if (headers.Find(header => header.Name.Length > 0 && !known.Contains(TextDecoder.Fold(header.Name))) is { } unknown)
        {
            throw new DataFileException(
                $"the column {TextDecoder.Quote(unknown.Name)} is not known; the columns are {string.Join(", ", names)}", HeaderLine);
        }
    }

    public string[] Texts(string name) => [.. Column(Require(name))];

    /// <summary>A column in the target unit. The unit stands in each cell, in the header, or in <paramref name="statedUnit"/>.</summary>
    public double[] Numbers(string name, string target, string? statedUnit = null) =>
    [
        .. OptionalNumbers(name, target, statedUnit)
            .Select((value, row) => value ?? throw new DataFileException($"{name} is empty", LineOf(row))),
    ];

    /// <summary>As <see cref="Numbers"/>, with null for an empty cell.</summary>
    public double?[] OptionalNumbers(string name, string target, string? statedUnit = null)
    {
        int column = Require(name);
        string? unit = headers[column].Unit ?? statedUnit ?? (target.Length == 0 ? "" : null);
        var conversion = Conversion.None;
        if (unit is not null && !QuantityParser.TryConversion(unit, target, out conversion, out string? fault))
        {
            throw new DataFileException($"{name}: {fault}", HeaderLine);
        }

        var mark = MarkFor(column);
        double? Read(string cell, int row)
        {
            if (cell.Length == 0)
            {
                return null;
            }

            bool isBare = NumberParser.IsNumber(cell);
            if (isBare && unit is null)
            {
                throw new DataFileException($"the column {name} has no unit; write its header like \"{name} [{target}]\"", HeaderLine);
            }

            return (isBare
                ? QuantityParser.TryConvert(cell, mark, conversion, out double value, out string? error)
                : QuantityParser.TryParse(cell, target, mark, out value, out error))
                ? value
                : throw new DataFileException($"{name}: {error}", LineOf(row));
        }

        return [.. Column(column).Select(Read)];
    }

    // "#N/A" and "#12" are cells.
    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#'] or ['#', ' ' or '#', ..];

    [GeneratedRegex(@"^\s*(?:```|~~~)(?>[`~]* *\w*\s*)$")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^[\s|+:]*[-=]{3}[\s|+:=-]*$")]
    private static partial Regex Rule();

    [GeneratedRegex(
        @"^\W*(?:(?:grand |sub-?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt(?:ergebnis)?|Σ|∑)\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TotalLabel();

    private IEnumerable<string> Column(int column) => rows.Select(row => column < row.Cells.Count ? row.Cells[column] : "");

    /// <summary>What "1,200" and "1.200" mean in a column. Only the column itself can prove a separator of thousands.</summary>
    private DecimalMark MarkFor(int column)
    {
        if (provenMarks.Value[column] != DecimalMark.Unknown)
        {
            return provenMarks.Value[column];
        }

        var elsewhere = provenMarks.Value.Aggregate((all, mark) => all | mark);
        var used = Column(column).Where(cell => cell.Length > 0).Select(cell => QuantityParser.Split(cell).Number)
            .Select(number => number.Contains(',') ? DecimalMark.Comma : number.Contains('.') ? DecimalMark.Point : DecimalMark.Unknown)
            .ToHashSet();
        var own = used.Aggregate(DecimalMark.Unknown, (all, mark) => all | mark);

        // Semicolons come from locales with decimal commas, where "950" beside "1.200" may well be a thousand and more.
        return elsewhere != DecimalMark.Unknown ? (elsewhere == own ? own : DecimalMark.Doubtful)
            : hasSemicolons ? (used.Count == 1 ? own : DecimalMark.Doubtful)
            : DecimalMark.Unknown;
    }

    /// <summary>Takes a row of units below the header, if the cells are one.</summary>
    private bool TakeUnits(List<string> cells)
    {
        var units = cells.ConvertAll(cell => cell is ['[', .. var inner, ']'] ? inner : cell is ['(', .. var other, ')'] ? other : cell);
        bool arePure = units.Count == headers.Count && units.TrueForAll(unit => unit == "-") && headers.TrueForAll(header => header.Unit is null);
        if (!(arePure || units.Exists(QuantityParser.IsUnit)) || !units.TrueForAll(unit => unit is "" or "-" || QuantityParser.IsUnit(unit)))
        {
            return false;
        }

        for (int i = 0; i < units.Count; i++)
        {
            headers[i] = headers[i] with { Unit = headers[i].Unit ?? units[i] switch { "" => null, "-" => "", var unit => unit } };
        }

        return true;
    }

    private int Require(string name) => Find(name) is >= 0 and var column
        ? column
        : throw new DataFileException(
            $"the column {name} is missing; the header has {string.Join(", ", headers.Take(20).Select(header => TextDecoder.Quote(header.Name)))}",
            HeaderLine);

    private int Find(string name)
    {
        int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, headers.Count).Where(i => matches(headers[i].Name))];

        // Case counts only where it must, as between the diameters D and d.
        int[] found = Where(header => header == name) is { Length: > 0 } exact
            ? exact
            : Where(header => TextDecoder.Fold(header) == TextDecoder.Fold(name));
        return found.Length > 1 ? throw new DataFileException($"the column {name} occurs more than once", HeaderLine) : found.FirstOrDefault(-1);
    }
}
