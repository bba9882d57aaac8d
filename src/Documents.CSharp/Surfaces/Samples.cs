using System.Runtime.InteropServices;

namespace Rollwerk.Documents;

/// <summary>The binary types in which heights are stored.</summary>
internal enum SampleType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float16,
    Float32,
    Float64,
}

/// <summary>Reads binary numbers. The formats are little-endian, like x64 and Arm.</summary>
internal static class Samples
{
    private const int BlockBytes = 1 << 16;

    public static int Size(this SampleType type) => type switch
    {
        SampleType.Int8 or SampleType.UInt8 => 1,
        SampleType.Int16 or SampleType.UInt16 or SampleType.Float16 => 2,
        SampleType.Int32 or SampleType.UInt32 or SampleType.Float32 => 4,
        _ => 8,
    };

    public static double Decode(this SampleType type, ReadOnlySpan<byte> bytes) => type switch
    {
        SampleType.Int8 => (sbyte)bytes[0],
        SampleType.UInt8 => bytes[0],
        SampleType.Int16 => MemoryMarshal.Read<short>(bytes),
        SampleType.UInt16 => MemoryMarshal.Read<ushort>(bytes),
        SampleType.Int32 => MemoryMarshal.Read<int>(bytes),
        SampleType.UInt32 => MemoryMarshal.Read<uint>(bytes),
        SampleType.Int64 => MemoryMarshal.Read<long>(bytes),
        SampleType.UInt64 => MemoryMarshal.Read<ulong>(bytes),
        SampleType.Float16 => (double)MemoryMarshal.Read<Half>(bytes),
        SampleType.Float32 => MemoryMarshal.Read<float>(bytes),
        _ => MemoryMarshal.Read<double>(bytes),
    };

    /// <summary>Reads records of one or more fields, and gives an array for each field.</summary>
    public static double[][] Read(Stream stream, int count, SampleType[] fields, bool isBigEndian = false)
    {
        // Memory that is not cleared is not touched either, so data that end early cost little.
        double[][] values = Array.ConvertAll(fields, _ => GC.AllocateUninitializedArray<double>(count));
        int recordSize = fields.Sum(Size);
        byte[] block = new byte[BlockBytes];
        for (int done = 0; done < count;)
        {
            int records = Math.Min(count - done, BlockBytes / recordSize);
            stream.ReadExactly(block, 0, records * recordSize);
            for (int field = 0, offset = 0; field < fields.Length; offset += fields[field++].Size())
            {
                var (type, size) = (fields[field], fields[field].Size());
                var target = values[field].AsSpan(done, records);
                for (int i = 0; i < records; i++)
                {
                    var bytes = block.AsSpan(offset + (i * recordSize), size);
                    if (isBigEndian)
                    {
                        bytes.Reverse();
                    }

                    target[i] = type.Decode(bytes);
                }
            }

            done += records;
        }

        return values;
    }

    /// <summary>Turns stored values into value * scale + offset in place, and the marker of a missing point into NaN.</summary>
    public static double[] Calibrate(this double[] values, double scale, double offset = 0, double marker = double.NaN)
    {
        if (scale == 0 || !double.IsFinite(scale) || !double.IsFinite(offset))
        {
            throw new DataFileException(FormattableString.Invariant($"the header gives the scale {scale} and the offset {offset}, which are of no use"));
        }

        foreach (ref double value in values.AsSpan())
        {
            value = value == marker ? double.NaN : (value * scale) + offset;
        }

        return values;
    }

    public static byte[] ReadBytes(this Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
