namespace Rollwerk.Documents;

/// <summary>
/// A rectangular block of numbers in a text file of any size, with the lines above it. An empty cell or a word such as NaN
/// or Bad gives NaN. Empty rows and comments are passed over; no row of numbers is.
/// </summary>
/// <param name="Dialect">How the block is written.</param>
/// <param name="Values">The numbers, row after row.</param>
/// <param name="EndsAbruptly">Whether the last number has no line end and fewer digits than all others of its column.</param>
/// <param name="TrailerLine">The first line of text below the numbers, if there is any.</param>
internal sealed record NumberGrid(GridDialect Dialect, double[] Values, bool EndsAbruptly, int? TrailerLine)
{
    private const int BlockLength = 1 << 16;
    private const int RowsThatSetAPattern = 10;

    /// <summary>The first line between rows of numbers that could be a row of empty cells, if there is one.</summary>
    public int? EmptyRowLine { get; private init; }

    public int Columns => Dialect.Columns;

    public int Rows => Values.Length / Columns;

    /// <summary>Reads a seekable stream.</summary>
    /// <exception cref="DataFileException">The file holds no such block, or more than <paramref name="maxValues"/> numbers.</exception>
    public static NumberGrid Read(Stream stream, int maxValues) => Read(stream, _ => maxValues, null);

    /// <summary>With a limit that depends on the columns. See <see cref="GridDialect.Detect"/> for <paramref name="pairsAreColumns"/>.</summary>
    public static NumberGrid Read(Stream stream, Func<int, int> maxValuesOf, bool? pairsAreColumns)
    {
        var opening = GridDialect.Detect(stream, pairsAreColumns);
        NumberCensus.RefuseTooMany(stream, opening.Delimiter, maxValuesOf(opening.Columns));
        var dialect = opening.Surveyed(stream);
        int maxValues = maxValuesOf(dialect.Columns);
        RefuseDamagedFirstRow(dialect);
        double[] row = new double[dialect.Columns];
        if (LineReader.OpenLastLine(stream) is { } last && !GridDialect.IsComment(last) && LooksLikeRow(last, dialect) && ReadRow(last, dialect, row) is not null)
        {
            throw new DataFileException("the last row is not whole; the file is cut short");
        }

        var reader = new LineReader(stream);
        List<double[]> blocks = [];
        var (count, shortest, endsAbruptly) = (0, int.MaxValue, false);
        DataFileException? trailer = null;
        int? emptyRow = null, innerEmptyRow = null;
        while (reader.TryRead(out var line))
        {
            if (reader.Number < dialect.FirstLine || GridDialect.IsEmpty(line))
            {
                bool hasCells = dialect.Columns == 1 || (dialect.Delimiter != Cells.Blank && line.Contains(dialect.Delimiter));
                emptyRow ??= count > 0 && hasCells ? reader.Number : null;
                continue;
            }

            if (GridDialect.IsComment(line))
            {
                trailer ??= RepeatsHeader(line, dialect)
                    ? new DataFileException("a second block of numbers begins here; export one channel to a file", reader.Number)
                    : null;
            }
            else if (ReadRow(line, dialect, row) is { } fault)
            {
                trailer ??= new DataFileException(fault, reader.Number);
                if (LooksLikeRow(line, dialect))
                {
                    throw trailer;
                }
            }
            else if (trailer is not null || (long)count + row.Length > maxValues)
            {
                throw trailer ?? new DataFileException($"the file has more numbers than the limit of {maxValues}", reader.Number);
            }
            else
            {
                int length = line.Length - line.LastIndexOfAny(dialect.Delimiter, '\t');
                endsAbruptly = !reader.HadLineEnd && length < shortest && count >= RowsThatSetAPattern * row.Length;
                (shortest, innerEmptyRow) = (Math.Min(shortest, length), emptyRow);
                foreach (double value in row)
                {
                    if (count % BlockLength == 0)
                    {
                        blocks.Add(GC.AllocateUninitializedArray<double>(BlockLength));
                    }

                    blocks[^1][count++ % BlockLength] = value;
                }
            }
        }

        double[] values = GC.AllocateUninitializedArray<double>(count);
        for (int i = 0; i < blocks.Count; i++)
        {
            Array.Copy(blocks[i], 0, values, i * BlockLength, Math.Min(BlockLength, count - (i * BlockLength)));
        }

        return new(dialect, values, endsAbruptly, trailer?.Line) { EmptyRowLine = innerEmptyRow };
    }

    /// <summary>Fills the row, or gives the reason why the line is none.</summary>
    private static string? ReadRow(ReadOnlySpan<char> line, GridDialect dialect, Span<double> row)
    {
        var (otherMark, otherSign) = dialect.Mark == DecimalMark.Comma ? (DecimalMark.Point, '.') : (DecimalMark.Comma, ',');
        int column = -dialect.Indent;
        foreach (var cell in new RowScanner(line, dialect.Delimiter))
        {
            if (column < 0 || column >= row.Length)
            {
                if (!cell.IsEmpty)
                {
                    return NumberParser.IsNumber(cell) ? $"the row has more than the {row.Length} numbers of the first rows" : $"{TextDecoder.Quote(cell)} is not a number";
                }
            }
            else if (!NumberParser.TryParse(cell, dialect.Mark, 0, out row[column], out string? error))
            {
                row[column] = double.NaN;
                if (!GridDialect.IsGap(cell))
                {
                    return error;
                }
            }
            else if (dialect.Mark != DecimalMark.Unknown && cell.Contains(otherSign) && NumberParser.MarkOf(cell) == otherMark)
            {
                return $"{TextDecoder.Quote(cell)} has another decimal mark than the numbers before it";
            }

            column++;
        }

        return column < row.Length ? $"the row has {Math.Max(0, column)} numbers, but others have {row.Length}; the file may be cut short" : null;
    }

    private static bool LooksLikeRow(ReadOnlySpan<char> line, GridDialect dialect)
    {
        int numbers = 0;
        foreach (var cell in new RowScanner(line, dialect.Delimiter))
        {
            numbers += NumberParser.IsNumber(cell) ? 1 : 0;
        }

        return 2 * numbers > dialect.Columns || NumberParser.LeadingLength(line.TrimStart()) > 0;
    }

    // A first row with a typing error would otherwise pass as a title.
    private static void RefuseDamagedFirstRow(GridDialect dialect)
    {
        if (dialect.Preamble is not [.., var (line, text)] || GridDialect.IsComment(text))
        {
            return;
        }

        var cells = Cells.Split(text, dialect.Delimiter).FindAll(cell => cell.Length > 0);
        var words = cells.FindAll(cell => !NumberParser.IsNumber(cell));
        bool areDamagedNumbers = words.TrueForAll(word => word.StartsWith('#') || word.Count(char.IsDigit) >= word.Count(char.IsLetter));
        bool fitsTheRows = cells.Count >= Math.Min(dialect.Columns, 20) && cells.Count <= dialect.Columns + 1;
        bool hasNumbers = words.Count < cells.Count && (areDamagedNumbers || words.TrueForAll(word => word.Any(char.IsDigit)) || 3 * words.Count <= cells.Count);
        if (fitsTheRows && !text.AsSpan().ContainsAny(':', '=') && (hasNumbers || (areDamagedNumbers && words.TrueForAll(word => NumberParser.LeadingLength(word) > 0))))
        {
            throw new DataFileException(
                $"{TextDecoder.Quote(text)} is neither a header nor a row of numbers; correct it, or begin it with #", line);
        }
    }

    private static bool RepeatsHeader(ReadOnlySpan<char> comment, GridDialect dialect)
    {
        string key = comment[..(comment.IndexOf(':') + 1)].ToString();
        return key.Length > 0 && dialect.Preamble.Take(20).Any(line => line.Text.StartsWith(key, StringComparison.Ordinal));
    }
}
