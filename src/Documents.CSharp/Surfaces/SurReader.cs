using System.IO.Compression;
using System.Text;

namespace Rollwerk.Documents;

/// <summary>Digital Surf's format, plain and compressed. Only the first object of a file is read.</summary>
internal static class SurReader
{
    private const int HeaderBytes = 512;
    private const int MaxStreams = 1 << 16;

    public static RawSurface Read(Stream stream)
    {
        byte[] header = stream.ReadBytes(HeaderBytes);
        double At(int offset, SampleType type) => type.Decode(header.AsSpan(offset));
        int Short(int offset) => (int)At(offset, SampleType.UInt16);
        AxisStep? Step(int axis) => At(120 + (4 * axis), SampleType.Float32) is > 0 and var size
            ? new(size, RawSurface.LengthOf(UnitOf(header, axis)))
            : null;

        var type = Short(98) switch
        {
            16 => SampleType.Int16,
            32 => SampleType.Int32,
            var bits => throw new DataFileException($"the SUR header gives {bits} bits to a point, but 16 or 32 are needed; it is damaged or big-endian"),
        };
        if (Short(18) is not (1 or 2 or 13))
        {
            throw new DataFileException($"the SUR object is of type {Short(18)}; only profiles (1) and surfaces (2, 13) can be read");
        }

        var (columns, rows) = (At(108, SampleType.Int32), At(112, SampleType.Int32));
        int count = SurfaceLimits.RequirePoints(columns, rows);
        if (At(116, SampleType.Int32) != count)
        {
            throw new DataFileException(FormattableString.Invariant($"the SUR header gives {columns} x {rows} points, but {At(116, SampleType.Int32)} in all"));
        }

        bool isCompressed = header.AsSpan().StartsWith("DSCOMPRESSED"u8);
        long start = HeaderBytes + Short(334) + Short(336);
        SurfaceLimits.RequireHeld(isCompressed ? 4 : (long)count * type.Size(), stream.Length - start);
        stream.Position = start;
        double[] heights = Samples.Read(isCompressed ? Unpack(stream, count * type.Size()) : stream, count, [type])[0];

        int inversion = Short(290);
        Mirror(heights, (int)columns, inversion);
        double sign = inversion > 0 ? -1 : 1;
        double marker = Short(86) == 1 ? At(100, SampleType.Int32) - 2 : double.NaN;
        heights.Calibrate(sign * At(128, SampleType.Float32), sign * At(474, SampleType.Float32), marker);
        string unit = UnitOf(header, 2);
        return new RawSurface(isCompressed ? "compressed SUR" : "SUR", heights, (int)columns, (int)rows)
        {
            HeightUnit = RawSurface.LengthOf(unit),
            ForeignUnit = unit.Length > 0 ? unit : null,
            StepX = Step(0),
            StepY = Step(1),
        }
        .Doubting(Short(14) > 1, $"The file holds {Short(14)} objects; the first is used.")
        .Doubting(inversion > 0, "The file is marked as inverted, so the sign of its heights was changed. Check that peaks point up.");
    }

    /// <summary>Inversion 1 changes the sign only; 2 also mirrors x, and 3 mirrors y, as Gwyddion reads them.</summary>
    private static void Mirror(double[] heights, int columns, int inversion)
    {
        if (inversion > 3)
        {
            throw new DataFileException($"the SUR header has the inversion {inversion}, which is not known");
        }

        if (inversion == 3)
        {
            Array.Reverse(heights);
        }

        for (int start = 0; inversion >= 2 && start < heights.Length; start += columns)
        {
            Array.Reverse(heights, start, columns);
        }
    }

    private static string UnitOf(byte[] header, int axis)
    {
        var field = header.AsSpan(180 + (16 * axis), 16);
        field = field.Contains((byte)0) ? field[..field.IndexOf((byte)0)] : field;
        return (System.Text.Unicode.Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1).GetString(field).Trim();
    }

    private static MemoryStream Unpack(Stream stream, int bytes)
    {
        long Next() => (long)SampleType.UInt32.Decode(stream.ReadBytes(4));

        long streams = Next();
        if (streams > MaxStreams)
        {
            throw new DataFileException($"the SUR file claims {streams} compressed streams, more than the limit of {MaxStreams}");
        }

        (long Plain, long Packed)[] parts = [.. Enumerable.Range(0, (int)streams).Select(_ => (Next(), Next()))];
        SurfaceLimits.RequireHeld(parts.Sum(part => part.Packed), stream.Length - stream.Position);
        if (parts.Sum(part => part.Plain) != bytes)
        {
            throw new DataFileException($"the compressed data unpack to {parts.Sum(part => part.Plain)} bytes, but the header needs {bytes}");
        }

        SurfaceLimits.RequireHeld(bytes, parts.Sum(part => part.Packed) * SurfaceLimits.MaxDeflateRatio);
        byte[] plain = GC.AllocateUninitializedArray<byte>(bytes);
        var (filled, position) = (0, stream.Position);
        foreach (var part in parts)
        {
            stream.Position = position;
            using var zlib = new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);
            try
            {
                zlib.ReadExactly(plain, filled, (int)part.Plain);

                // Reading on to the end also verifies the check sum.
                if (zlib.ReadByte() >= 0)
                {
                    throw new DataFileException("the compressed data unpack to more than the header says");
                }
            }
            catch (IOException fault) when (fault is not EndOfStreamException)
            {
                throw new InvalidDataException(fault.Message, fault);
            }

            (filled, position) = (filled + (int)part.Plain, position + part.Packed);
        }

        return new MemoryStream(plain, writable: false);
    }
}
