using System.Text;

namespace Rollwerk.Documents;

/// <summary>The surface data format of ISO 25178-71 and its forerunner BCR, as text and in binary.</summary>
internal static class SdfReader
{
    private const int MaxTitleLines = 10;
    private const int MaxHeaderLines = 1000;

    // In the order of the codes of DataType. Unsigned types have no negative value to spare.
    private static readonly (SampleType Type, double Least, double Greatest)[] Types =
    [
        (SampleType.UInt8, byte.MaxValue, byte.MaxValue),
        (SampleType.UInt16, ushort.MaxValue, ushort.MaxValue),
        (SampleType.UInt32, uint.MaxValue, uint.MaxValue),
        (SampleType.Float32, float.MinValue, float.MaxValue),
        (SampleType.Int8, sbyte.MinValue, sbyte.MaxValue),
        (SampleType.Int16, short.MinValue, short.MaxValue),
        (SampleType.Int32, int.MinValue, int.MaxValue),
        (SampleType.Float64, double.MinValue, double.MaxValue),
    ];

    public static RawSurface ReadBinary(Stream stream)
    {
        string version = RequireVersion(Encoding.Latin1.GetString(stream.ReadBytes(42), 1, 7));
        var countType = version == "ISO-2.0" ? SampleType.UInt32 : SampleType.UInt16;
        double Next(SampleType type) => type.Decode(stream.ReadBytes(type.Size()));

        var (columns, rows) = (Next(countType), Next(countType));
        var (stepX, stepY, scale, _) = (Next(SampleType.Float64), Next(SampleType.Float64), Next(SampleType.Float64), Next(SampleType.Float64));
        var (compression, code, check) = (Next(SampleType.UInt8), Next(SampleType.UInt8), Next(SampleType.UInt8));
        RequirePlain(compression, check);
        int count = SurfaceLimits.RequirePoints(columns, rows);
        var (type, marker) = TypeOf(code, version);
        SurfaceLimits.RequireHeld((long)count * type.Size(), stream.Length - stream.Position);
        return Surface($"binary SDF ({version})", Samples.Read(stream, count, [type])[0].Calibrate(scale, 0, marker), columns, stepX, stepY);
    }

    public static bool IsText(Stream stream) => FindSignature(new LineReader(stream)) is not null;

    public static RawSurface ReadText(Stream stream)
    {
        if (LineReader.OpenLastLine(stream) is { } last && GridDialect.CountNumbers(last, Cells.Blank) > 0)
        {
            throw new DataFileException("the heights end without the closing *; the file is cut short");
        }

        var commaMark = ProvesDecimalComma(stream) ? DecimalMark.Comma : DecimalMark.Unknown;
        var reader = new LineReader(stream);
        string version = RequireVersion(FindSignature(reader)!);
        double Number(ReadOnlySpan<char> text, int line) =>
            NumberParser.TryParse(text, text.Contains(',') ? commaMark : DecimalMark.Unknown, 0, out double value, out string? error)
                ? value
                : throw new DataFileException(error, line);

        var header = ReadHeader(reader);
        double Field(string name, double? otherwise = null) => header.TryGetValue(TextDecoder.Fold(name), out var entry)
            ? Number(entry.Value, entry.Line)
            : otherwise ?? throw new DataFileException($"the SDF header lacks {name}");

        RequirePlain(Field("Compression", 0), Field("CheckType", 0));
        int count = SurfaceLimits.RequirePoints(Field("NumPoints"), Field("NumProfiles"));
        SurfaceLimits.RequireHeld(2L * count, stream.Length);
        double[] heights = GC.AllocateUninitializedArray<double>(count);
        int found = 0;
        bool isClosed = false;
        while (!isClosed && reader.TryRead(out var line))
        {
            isClosed = line.TrimEnd() is [.., '*'];
            foreach (var cell in new RowScanner(isClosed ? line.TrimEnd()[..^1] : line, Cells.Blank))
            {
                heights[found < count ? found++ : throw new DataFileException($"there are more than the {count} heights of the header", reader.Number)] =
                    GridDialect.IsGap(cell) ? double.NaN : Number(cell, reader.Number);
            }
        }

        if (found < count || !(isClosed || reader.HadLineEnd))
        {
            throw new DataFileException($"the heights end after {found} of {count}, {(isClosed ? "too early" : "without the closing *")}; the file is cut short", reader.Number);
        }

        double marker = version == "BCR-1.0" ? TypeOf(Field("DataType", 7), version).Marker : double.NaN;
        return Surface(
            $"text SDF ({version})", heights.Calibrate(Field("Zscale"), 0, marker), Field("NumPoints"), Field("Xscale"), Field("Yscale", 0));
    }

    private static RawSurface Surface(string format, double[] heights, double columns, double stepX, double stepY) =>
        new(format, heights, (int)columns, heights.Length / (int)columns)
        {
            HeightUnit = RawSurface.Metre,
            StepX = stepX > 0 ? new(stepX, RawSurface.Metre) : null,
            StepY = stepY > 0 ? new(stepY, RawSurface.Metre) : null,
        };

    private static string? FindSignature(LineReader reader)
    {
        while (reader.Number < MaxTitleLines && reader.TryRead(out var line))
        {
            var text = line.Trim();
            if (text.Length == 8 && (text.StartsWith("aISO-", StringComparison.OrdinalIgnoreCase) || text.StartsWith("aBCR-", StringComparison.OrdinalIgnoreCase)))
            {
                return text[1..].ToString().ToUpperInvariant().Replace(',', '.');
            }
        }

        return null;
    }

    private static Dictionary<string, (string Value, int Line)> ReadHeader(LineReader reader)
    {
        Dictionary<string, (string Value, int Line)> header = [];
        while (reader.Number < MaxHeaderLines && reader.TryRead(out var line))
        {
            if (line.Trim() is "*")
            {
                return header;
            }

            int at = line.IndexOf('=');
            if (at > 0 && !header.TryAdd(TextDecoder.Fold(line[..at].ToString()), (line[(at + 1)..].ToString(), reader.Number)))
            {
                throw new DataFileException($"{TextDecoder.Quote(line[..at].Trim())} is given twice", reader.Number);
            }
        }

        throw new DataFileException("no line with * ends the SDF header; the file is cut short or damaged");
    }

    private static bool ProvesDecimalComma(Stream stream)
    {
        var reader = new LineReader(stream);
        while (reader.TryRead(out var line))
        {
            foreach (var cell in new RowScanner(line.Contains(',') ? line[(line.IndexOf('=') + 1)..] : default, Cells.Blank))
            {
                if (NumberParser.MarkOf(cell) == DecimalMark.Comma)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static string RequireVersion(string version) => version is "ISO-1.0" or "ISO-2.0" or "BCR-1.0"
        ? version
        : throw new DataFileException($"the SDF version {TextDecoder.Quote(version)} is not known; ISO-1.0, ISO-2.0 and BCR-1.0 are");

    private static void RequirePlain(double compression, double check)
    {
        if (compression != 0 || check != 0)
        {
            throw new DataFileException("the SDF data are compressed or carry check sums; export them with Compression and CheckType 0");
        }
    }

    /// <summary>The type, and its marker of a missing point: the most negative value in ISO, the greatest in BCR.</summary>
    private static (SampleType Type, double Marker) TypeOf(double code, string version) => double.IsInteger(code) && code is >= 0 and <= 7
        ? (Types[(int)code].Type, version == "BCR-1.0" ? Types[(int)code].Greatest : Types[(int)code].Least)
        : throw new DataFileException(FormattableString.Invariant($"the SDF DataType is {code}, but must lie between 0 and 7"));
}
