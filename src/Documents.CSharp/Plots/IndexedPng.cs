using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace Rollwerk.Documents;

/// <summary>A PNG with a palette of up to 256 colours. OxyPlot's encoder neither has palettes nor compresses.</summary>
internal static class IndexedPng
{
    public static byte[] Encode(int width, int height, Func<int, int, byte> colourAt, IReadOnlyList<OxyColor> palette)
    {
        const byte BitDepth = 8, PaletteType = 3, NoFilter = 0;
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            for (var row = 0; row < height; row++)
            {
                deflate.Write([NoFilter, .. Enumerable.Range(0, width).Select(column => colourAt(column, row))]);
            }
        }

        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)height), BitDepth, PaletteType, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk([.. "IDAT"u8, .. packed.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc32.Of(typeAndData))];

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
