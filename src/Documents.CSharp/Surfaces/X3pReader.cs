using System.IO.Compression;
using System.Text;
using System.Xml;

namespace Rollwerk.Documents;

/// <summary>The X3P format of ISO 25178-72: surfaces, profiles, and lists of points that lie on a grid.</summary>
internal sealed class X3pReader
{
    private const int MaxDatumLength = 256;
    private const int MaxDepth = 16;

    private readonly X3pArchive archive;

    // The text of each element by its path below the root, such as "Record1/Axes/CX/Increment".
    private readonly Dictionary<string, string> header = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> doubts = [];

    private X3pReader(X3pArchive archive) => this.archive = archive;

    public static RawSurface Read(Stream stream)
    {
        try
        {
            using var archive = new X3pArchive(stream);
            return new X3pReader(archive).Read();
        }
        catch (Exception fault) when (fault is NotSupportedException or ArgumentException or IOException and not EndOfStreamException)
        {
            // The zip reader seeks wherever a damaged directory points.
            throw new InvalidDataException(fault.Message, fault);
        }
    }

    private static XmlReader OpenXml(ZipArchiveEntry entry, long maxCharacters) => XmlReader.Create(entry.Open(), new XmlReaderSettings
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
        CloseInput = true,
        MaxCharactersInDocument = maxCharacters,
    });

    private static double Parse(ReadOnlySpan<char> text, string name) =>
        NumberParser.TryParse(text, out double value, out string? error) ? value : throw new DataFileException($"{name} in main.xml: {error}");

    private RawSurface Read()
    {
        bool hasDataList = ReadHeader();
        bool isList = Text("Record3/ListDimension") is not null;
        double columns = isList ? Number("Record3/ListDimension") : Number("Record3/MatrixDimension/SizeX");
        int count = SurfaceLimits.RequirePoints(columns, isList ? 1 : Number("Record3/MatrixDimension/SizeY"));
        if (Number("Record3/MatrixDimension/SizeZ", 1) != 1)
        {
            throw new DataFileException("the X3P file has several layers; export the one that is the surface");
        }

        if (archive.Main.Length > SurfaceLimits.MaxHeaderBytes + (hasDataList ? (long)count * MaxDatumLength : 0))
        {
            throw new DataFileException($"main.xml unpacks to {archive.Main.Length} bytes, past the limit for {count} points");
        }

        Verify(archive.Main, StatedSumOfMain());
        string[] stored = [.. "XY".Select(axis => $"C{axis}").Where(IsAbsolute), "CZ"];
        double[][] fields = hasDataList ? ReadDataList(count, stored.Length) : ReadBinary(count, stored);
        foreach (var (axis, values) in stored.Zip(fields))
        {
            values.Calibrate(Number($"Record1/Axes/{axis}/Increment", 1), Number($"Record1/Axes/{axis}/Offset", 0));
        }

        AxisStep? Step(string axis) => Number($"Record1/Axes/{axis}/Increment", 0) is > 0 and var size ? new(size, RawSurface.Metre) : null;
        double[] Coordinates(string axis, Func<int, int> index)
        {
            if (Array.IndexOf(stored, axis) is >= 0 and var field)
            {
                return fields[field];
            }

            double size = index(count - 1) == 0 ? 0 : Step(axis)?.Size ?? throw new DataFileException($"main.xml gives {axis} no Increment above 0");
            return [.. Enumerable.Range(0, count).Select(k => index(k) * size)];
        }

        var surface = stored.Length == 1
            ? new RawSurface("X3P", fields[0], (int)columns, count / (int)columns) { StepX = Step("CX"), StepY = Step("CY") }
            : PointGrid.FromPoints(
                "X3P", Coordinates("CX", k => k % (int)columns), Coordinates("CY", k => k / (int)columns), fields[^1], RawSurface.Metre, RawSurface.Metre);
        bool isRotated = Enumerable.Range(0, 9).Any(k => Number($"Record1/Axes/Rotation/r{(k / 3) + 1}{(k % 3) + 1}", k % 4 == 0 ? 1 : 0) != (k % 4 == 0 ? 1 : 0));
        return (surface with { HeightUnit = RawSurface.Metre, Doubts = [.. surface.Doubts, .. doubts] })
            .Doubting(isRotated, "The file gives a rotation, which is not applied: the heights are those in the instrument's own axes.");
    }

    private string? Text(string path) => header.GetValueOrDefault(path) is { Length: > 0 } text ? text : null;

    private double Number(string path, double? otherwise = null) =>
        Text(path) is { } text ? Parse(text, path) : otherwise ?? throw new DataFileException($"main.xml lacks {path}");

    private bool IsAbsolute(string axis) => Text($"Record1/Axes/{axis}/AxisType") switch
    {
        "A" => true,
        "I" => false,
        var other => throw new DataFileException($"the AxisType of {axis} in main.xml is {TextDecoder.Quote(other)}, but must be I or A"),
    };

    /// <summary>Reads up to the list of heights, and tells whether there is one.</summary>
    private bool ReadHeader()
    {
        using var xml = OpenXml(archive.Main, SurfaceLimits.MaxHeaderBytes);
        string[] path = new string[MaxDepth];
        try
        {
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Element && xml.Depth < MaxDepth)
                {
                    path[xml.Depth] = xml.LocalName[..Math.Min(xml.LocalName.Length, 40)];
                    if (xml.LocalName == "DataList" && !xml.IsEmptyElement)
                    {
                        return true;
                    }
                }
                else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && xml.Depth is > 1 and <= MaxDepth)
                {
                    header[string.Join('/', path[1..xml.Depth])] = xml.Value.Trim();
                }
            }
        }
        catch (XmlException fault) when (fault.Message.Contains("DTD", StringComparison.Ordinal))
        {
            throw new DataFileException("main.xml has a document type (DTD) or entities, which are not followed");
        }
        catch (XmlException fault) when (fault.Message.Contains(nameof(XmlReaderSettings.MaxCharactersInDocument), StringComparison.Ordinal))
        {
            throw new DataFileException($"the header in main.xml is longer than the limit of {SurfaceLimits.MaxHeaderBytes >> 20} MiB");
        }

        return false;
    }

    private string? StatedSumOfMain()
    {
        const int digits = 32;
        using var content = archive.Find("md5checksum.hex")?.Open();
        byte[] bytes = new byte[digits + 3];
        string text = Encoding.UTF8.GetString(bytes, 0, content?.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) ?? 0).TrimStart('\uFEFF');
        return text[..Math.Min(text.Length, digits)];
    }

    private void Verify(ZipArchiveEntry entry, string? md5)
    {
        if (!archive.Verify(entry, md5))
        {
            doubts.Add($"The MD5 checksum of {TextDecoder.Quote(entry.Name)} is stale: the file was changed after it was first written.");
        }
    }

    private double[][] ReadBinary(int count, string[] axes)
    {
        Stream Open(string link, string sum, long needed, int slack)
        {
            var entry = archive.Require(Text($"Record3/DataLink/{link}") ?? throw new DataFileException("main.xml has neither a DataList nor a PointDataLink"));
            SurfaceLimits.RequireHeld(needed, entry.Length);
            if (entry.Length > needed + slack)
            {
                throw new DataFileException($"{TextDecoder.Quote(entry.FullName)} unpacks to {entry.Length} bytes, but the header describes {needed}");
            }

            Verify(entry, Text($"Record3/DataLink/{sum}"));
            return entry.Open();
        }

        SampleType[] types = Array.ConvertAll(axes, axis => Text($"Record1/Axes/{axis}/DataType") switch
        {
            "I" => SampleType.Int16,
            "L" => SampleType.Int32,
            "F" => SampleType.Float32,
            "D" => SampleType.Float64,
            var other => throw new DataFileException($"the DataType of {axis} in main.xml is {TextDecoder.Quote(other)}, but must be I, L, F or D"),
        });
        using var data = Open("PointDataLink", "MD5ChecksumPointData", (long)count * types.Sum(Samples.Size), 0);
        double[][] fields = Samples.Read(data, count, types);
        if (Text("Record3/DataLink/ValidPointsLink") is not null)
        {
            // Writers pad the bits to whole words.
            using var validity = Open("ValidPointsLink", "MD5ChecksumValidPoints", (count + 7) / 8, 8);
            byte[] bits = validity.ReadBytes((count + 7) / 8);
            for (int k = 0; k < count; k++)
            {
                fields[^1][k] = ((bits[k / 8] >> (k % 8)) & 1) == 1 ? fields[^1][k] : double.NaN;
            }
        }

        return fields;
    }

    private double[][] ReadDataList(int count, int fieldCount)
    {
        SurfaceLimits.RequireHeld((long)count * "<Datum/>".Length, archive.Main.Length);
        double[][] fields = [.. Enumerable.Range(0, fieldCount).Select(_ => GC.AllocateUninitializedArray<double>(count))];
        using var xml = OpenXml(archive.Main, 0);
        char[] text = new char[MaxDatumLength];
        var (k, isInDatum) = (-1, false);
        while (xml.Read())
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool isDatum = xml is { NodeType: XmlNodeType.Element, LocalName: "Datum" };
                isInDatum = isDatum && !xml.IsEmptyElement;
                k += isDatum ? 1 : 0;
                if (k == count || xml.Depth > MaxDepth)
                {
                    throw new DataFileException($"the DataList holds more than the {count} points of the header");
                }

                for (int field = 0; isDatum && field < fieldCount; field++)
                {
                    fields[field][k] = double.NaN;
                }
            }
            else if (isInDatum && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                int length = xml.ReadValueChunk(text, 0, text.Length);
                var datum = text.AsSpan(0, length);
                if (length >= text.Length - 1 || datum.Count(';') != fieldCount - 1)
                {
                    throw new DataFileException($"Datum {k + 1} in main.xml is {TextDecoder.Quote(datum)}, but the axes call for {fieldCount} numbers");
                }

                int field = 0;
                foreach (var cell in new RowScanner(datum, ';'))
                {
                    fields[field++][k] = GridDialect.IsGap(cell) ? double.NaN : Parse(cell, "a Datum");
                }
            }
        }

        return k == count - 1 ? fields : throw new DataFileException($"the DataList has {k + 1} points, but the header gives {count}");
    }
}
