using System.Buffers;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>How a block of numbers is written, found from the lines above it and its first rows.</summary>
/// <param name="Preamble">The lines above the numbers that are not empty, with their line numbers.</param>
/// <param name="FirstLine">The line of the first row of numbers.</param>
/// <param name="Delimiter">What stands between two cells.</param>
/// <param name="Mark">The decimal mark, as far as the numbers prove one.</param>
/// <param name="Indent">The number of empty cells with which every row begins.</param>
/// <param name="Columns">The number of cells after those, without the ones that are empty in every row.</param>
internal sealed partial record GridDialect(
    IReadOnlyList<(int Line, string Text)> Preamble, int FirstLine, char Delimiter, DecimalMark Mark, int Indent, int Columns)
{
    private const int MaxPreambleLines = 10_000;
    private const int MaxPreambleLength = 1000;
    private const int SampledRows = 200;

    private static readonly SearchValues<char> Fillers = SearchValues.Create(" \t,;|\"\u00A0\u202F\f");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Gaps = new HashSet<string>(
        [
            "nan", "-nan", "+nan", "nan(ind)", "-nan(ind)", "1.#QNAN", "-1.#QNAN", "1.#IND", "-1.#IND", "inf", "-inf", "+inf",
            "infinity", "-infinity", "bad", "na", "n/a", "#n/a", "#nv", "null", "none", "nodata", "no data", "***", "--", "?",
        ],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether a column at either side is empty in every row, as a delimiter at the end of each line makes it.</summary>
    public bool HasEmptyEdge { get; private init; }

    /// <summary>Whether a cell marks a value that was not measured.</summary>
    public static bool IsGap(ReadOnlySpan<char> cell) => cell.IsEmpty || Gaps.Contains(cell);

    /// <summary>Whether a line has no content, not even between delimiters.</summary>
    public static bool IsEmpty(ReadOnlySpan<char> line) => !line.ContainsAnyExcept(Fillers);

    /// <summary>Whether a line begins with # or %, other than as a spreadsheet's error such as #N/A or #DIV/0! does.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is ['#' or '%', ..] and var text && !SpreadsheetError().IsMatch(text);

    /// <summary>What the first row shows; <see cref="Surveyed"/> completes it.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="pairsAreColumns">Whether rows such as "12,5" are two columns or one; null if that is not known.</param>
    public static GridDialect Detect(Stream stream, bool? pairsAreColumns)
    {
        var reader = new LineReader(stream);
        List<(int Line, string Text)> preamble = [];
        while (reader.Number < MaxPreambleLines && reader.TryRead(out var line))
        {
            if (IsEmpty(line))
            {
                continue;
            }

            if (DelimiterOf(line) is { } delimiter)
            {
                int first = reader.Number;
                if (delimiter is ',' or Cells.Blank && CountNumbers(line, delimiter) <= (delimiter == ',' ? 2 : 1))
                {
                    delimiter = SettleComma(stream, first, preamble, pairsAreColumns) ?? delimiter;
                }

                return new(preamble, first, delimiter, DecimalMark.Unknown, 0, Math.Max(1, CountNumbers(line, delimiter)));
            }

            preamble.Add((reader.Number, line[..Math.Min(line.Length, MaxPreambleLength)].ToString()));
        }

        throw preamble is [.., var (last, text)]
            ? new DataFileException($"no line up to this one holds numbers only, without units or other text: {TextDecoder.Quote(text)}", last)
            : new DataFileException("the file is empty");
    }

    /// <summary>The cells up to the last one that is not empty, or 0 if any of them is neither a number nor a gap.</summary>
    public static int CountNumbers(ReadOnlySpan<char> line, char delimiter)
    {
        int count = 0;
        int used = 0;
        foreach (var cell in new RowScanner(line, delimiter))
        {
            // "0,125 100,5" must not pass as the three numbers 0, 125 100 and 5.
            if (!IsGap(cell) && (!NumberParser.IsNumber(cell) || (delimiter == ',' && cell.ContainsAny(' ', '\u00A0') && !line.Contains('.'))))
            {
                return 0;
            }

            count++;
            used = cell.IsEmpty ? used : count;
        }

        return used;
    }

    /// <summary>With the mark and the columns of the first rows, or of all rows if those leave the mark open or have empty cells.</summary>
    public GridDialect Surveyed(Stream stream)
    {
        var reader = new LineReader(stream);
        var (mark, indent, width, rows) = (DecimalMark.Unknown, int.MaxValue, 0, 0);
        var (hasComma, hasPoint, hasEmptyCell) = (false, false, false);
        int fewestCells = int.MaxValue;
        while ((rows < SampledRows || hasEmptyCell || (mark == DecimalMark.Unknown && (hasComma || hasPoint))) && reader.TryRead(out var line))
        {
            if (reader.Number < FirstLine || IsEmpty(line) || IsComment(line) || CountNumbers(line, Delimiter) == 0)
            {
                continue;
            }

            int column = 0;
            foreach (var cell in new RowScanner(line, Delimiter))
            {
                column++;
                hasEmptyCell |= cell.IsEmpty;
                (indent, width) = cell.IsEmpty ? (indent, width) : (Math.Min(indent, column - 1), Math.Max(width, column));
                mark = mark == DecimalMark.Unknown ? NumberParser.MarkOf(cell) : mark;
                (hasComma, hasPoint) = (hasComma || cell.Contains(','), hasPoint || cell.Contains('.'));
            }

            (rows, fewestCells) = (rows + 1, Math.Min(fewestCells, column));
        }

        // Semicolons come from locales with decimal commas.
        mark = mark == DecimalMark.Unknown && Delimiter == ';' && hasComma && !hasPoint ? DecimalMark.Comma : mark;
        return rows > 0
            ? this with { Mark = mark, Indent = indent, Columns = width - indent, HasEmptyEdge = indent > 0 || fewestCells > width }
            : throw new DataFileException("the row is written with other delimiters than the rows below it", FirstLine);
    }

    [GeneratedRegex(@"^#(N/A|NV\b|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();

    private static char? DelimiterOf(ReadOnlySpan<char> line)
    {
        foreach (char delimiter in ";\t,|")
        {
            if (line.Contains(delimiter) && CountNumbers(line, delimiter) > (delimiter == ';' ? 0 : 1))
            {
                return delimiter;
            }
        }

        return CountNumbers(line, Cells.Blank) > 0 ? Cells.Blank : CountNumbers(line, ',') > 0 ? ',' : null;
    }

    /// <summary>Rows such as "12,5" are two whole numbers or one with a decimal comma. Null if there are no commas.</summary>
    private static char? SettleComma(Stream stream, int first, List<(int Line, string Text)> preamble, bool? pairsAreColumns)
    {
        var reader = new LineReader(stream);
        var (hasPair, hasSingle) = (false, false);
        while (reader.Number < first + SampledRows && reader.TryRead(out var line))
        {
            if (reader.Number >= first && !IsEmpty(line) && !IsComment(line) && CountNumbers(line, ',') > 0)
            {
                if (line.Contains(',') && (line.Contains('.') || !NumberParser.IsNumber(line)))
                {
                    return line.Contains('"') && CountNumbers(line, ',') == 1 ? Cells.Blank : ',';
                }

                hasPair |= line.Contains(',');
                hasSingle |= !line.Contains(',') || line.IndexOf(",0") is >= 0 and var at && at + 2 < line.TrimEnd().Length;
            }
        }

        bool? byHeader = preamble.Count > 0 && Cells.Headers(preamble[^1].Text, ',') is [_, { Unit: not null }] ? true : null;
        return !hasPair ? null
            : (hasSingle ? false : pairsAreColumns ?? byHeader) switch
            {
                true => ',',
                false => Cells.Blank,
                null => throw new DataFileException(
                    "the rows can be two columns of whole numbers, or one column with decimal commas", first, "layout"),
            };
    }
}
