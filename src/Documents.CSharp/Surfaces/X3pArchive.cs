using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Security.Cryptography;

namespace Rollwerk.Documents;

/// <summary>The zip archive of an X3P file. Its links are names of members and nothing else: no path is ever opened.</summary>
internal sealed class X3pArchive : IDisposable
{
    private readonly ZipArchive zip;
    private readonly long archiveBytes;
    private readonly string folder;

    public X3pArchive(Stream stream)
    {
        zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        archiveBytes = stream.Length;
        SurfaceLimits.RequireBytes(zip.Entries.Sum(entry => Math.Abs((double)entry.Length)), "the archive unpacks to");
        var mains = zip.Entries.Where(entry => NameOf(entry).Split('/') is [not "__MACOSX", .., "main.xml"] or ["main.xml"]).ToList();
        Main = mains.Find(entry => NameOf(entry) == "main.xml") ?? (mains.Count == 1
            ? mains[0]
            : throw new DataFileException($"the zip archive holds {mains.Count} files main.xml, but an X3P file has one"));
        folder = NameOf(Main)[..^"main.xml".Length];
    }

    public ZipArchiveEntry Main { get; }

    public ZipArchiveEntry? Find(string link)
    {
        string name = folder + Normalise(link);
        return zip.Entries.FirstOrDefault(entry => NameOf(entry) == name);
    }

    public ZipArchiveEntry Require(string link) =>
        (link.Contains("..", StringComparison.Ordinal) ? null : Find(link))
        ?? throw new DataFileException($"main.xml links to {TextDecoder.Quote(link)}, which is not in the archive; links that leave it are not followed");

    /// <summary>Proves in constant memory that a member is whole, and tells whether it has the MD5 sum, if one is given.</summary>
    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5, as a check against accidents.")]
    public bool Verify(ZipArchiveEntry entry, string? md5)
    {
        SurfaceLimits.RequireHeld(entry.Length, Math.Clamp(entry.CompressedLength, 0, archiveBytes) * SurfaceLimits.MaxDeflateRatio);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
        using var content = entry.Open();
        byte[] block = new byte[1 << 16];
        var (crc, length) = (0u, 0L);
        for (int count; length <= entry.Length && (count = content.Read(block)) > 0; length += count)
        {
            hash.AppendData(block, 0, count);
            crc = Crc32.Of(block.AsSpan(0, count), crc);
        }

        return length == entry.Length && crc == entry.Crc32
            ? string.IsNullOrEmpty(md5) || md5.Equals(Convert.ToHexString(hash.GetHashAndReset()), StringComparison.OrdinalIgnoreCase)
            : throw new DataFileException($"the member {TextDecoder.Quote(entry.FullName)} of the archive is damaged: its length or CRC is wrong");
    }

    public void Dispose() => zip.Dispose();

    private static string NameOf(ZipArchiveEntry entry) => Normalise(entry.FullName);

    private static string Normalise(string name)
    {
        name = name.Replace('\\', '/');
        name = name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name;
        return name.StartsWith("__MACOSX", StringComparison.Ordinal) ? name : name.ToLowerInvariant();
    }
}
