using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>NumPy arrays of real numbers with one or two dimensions; rows are y.</summary>
internal static partial class NpyReader
{
    private const int MaxHeaderBytes = 1 << 16;

    public static RawSurface Read(Stream stream, SurfaceHints hints)
    {
        var lengthType = stream.ReadBytes(8)[6] == 1 ? SampleType.UInt16 : SampleType.UInt32;
        double length = lengthType.Decode(stream.ReadBytes(lengthType.Size()));
        string header = length <= MaxHeaderBytes
            ? Encoding.Latin1.GetString(stream.ReadBytes((int)length))
            : throw new DataFileException($"the NumPy header is longer than the limit of {MaxHeaderBytes} bytes");

        string description = Description().Match(header).Groups[1].Value;
        var type = description.TrimStart('<', '>', '|', '=') switch
        {
            "f8" => SampleType.Float64,
            "f4" => SampleType.Float32,
            "f2" => SampleType.Float16,
            "i8" => SampleType.Int64,
            "i4" => SampleType.Int32,
            "i2" => SampleType.Int16,
            "i1" => SampleType.Int8,
            "u8" => SampleType.UInt64,
            "u4" => SampleType.UInt32,
            "u2" => SampleType.UInt16,
            "u1" => SampleType.UInt8,
            _ => throw new DataFileException($"the NumPy array has the type {TextDecoder.Quote(description)}; only real numbers are read, and no objects or records"),
        };

        var (shape, order) = (Shape().Match(header), Order().Match(header));
        double[] sizes = [.. shape.Groups[1].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))];
        if (sizes.Length is not (1 or 2) || !order.Success)
        {
            throw new DataFileException("the NumPy header must give fortran_order and a shape of one or two dimensions");
        }

        int count = SurfaceLimits.RequirePoints(sizes[^1], sizes.Length == 2 ? sizes[0] : 1);
        int columns = (int)sizes[^1];
        SurfaceLimits.RequireHeld((long)count * type.Size(), stream.Length - stream.Position);
        double[] values = Samples.Read(stream, count, [type], isBigEndian: description.StartsWith('>'))[0];
        var matrix = new RawSurface("NumPy", order.Groups[1].Value == "True" ? ToRowOrder(values, columns) : values, columns, count / columns);
        return ColumnLayout.Interpret(matrix, [], hints).Doubting(stream.Position < stream.Length, "More data follow the array; they are not used.");
    }

    private static double[] ToRowOrder(double[] values, int columns)
    {
        // Bands of columns keep the walk within the cache.
        const int band = 32;
        int rows = values.Length / columns;
        double[] ordered = GC.AllocateUninitializedArray<double>(values.Length);
        for (int first = 0; first < columns; first += band)
        {
            for (int j = 0; j < rows; j++)
            {
                for (int i = first; i < Math.Min(columns, first + band); i++)
                {
                    ordered[(j * columns) + i] = values[(i * rows) + j];
                }
            }
        }

        return ordered;
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([^'"]*)['"]""")]
    private static partial Regex Description();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex Order();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,30})L?\s*,?)*\s*\)""")]
    private static partial Regex Shape();
}
