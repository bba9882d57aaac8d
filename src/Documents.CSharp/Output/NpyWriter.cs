using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Rollwerk.Documents;

/// <summary>NumPy's .npy format, version 1.0: doubles in row-major order.</summary>
internal static class NpyWriter
{
    private const int HeaderAlignment = 64;
    private const int ChunkLength = 1 << 20;

    public static void Write(Stream stream, IReadOnlyList<int> shape, ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, shape.Aggregate(1L, (count, size) => count * size), nameof(values));
        var sizes = shape is [var only] ? $"{only}," : string.Join(", ", shape);
        var header = $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}f8', 'fortran_order': False, 'shape': ({sizes}), }}";
        Span<byte> start = [0x93, .. "NUMPY"u8, 1, 0, 0, 0];
        var length = ((start.Length + header.Length + HeaderAlignment) / HeaderAlignment * HeaderAlignment) - start.Length;
        BinaryPrimitives.WriteUInt16LittleEndian(start[^2..], (ushort)length);
        stream.Write(start);
        stream.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n"));

        // A span of bytes cannot hold more than 2 GB.
        for (; !values.IsEmpty; values = values[Math.Min(ChunkLength, values.Length)..])
        {
            stream.Write(MemoryMarshal.AsBytes(values[..Math.Min(ChunkLength, values.Length)]));
        }
    }
}
