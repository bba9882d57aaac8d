namespace Rollwerk.Documents;

/// <summary>The check sum of PNG and zip files.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] OfByte =
        [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (crc, _) => (crc >> 1) ^ (crc % 2 * Polynomial)))];

    /// <summary>The sum of the bytes, which may follow others whose sum is given.</summary>
    public static uint Of(ReadOnlySpan<byte> bytes, uint earlier = 0)
    {
        uint crc = ~earlier;
        foreach (byte value in bytes)
        {
            crc = OfByte[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }
}
