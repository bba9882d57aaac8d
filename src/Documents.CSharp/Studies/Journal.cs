using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>
/// The finished points of a study, one file for each shard. A line is a hash and the JSON that it covers. Lines are only
/// ever added, so a kill can damage no more than the last one, which its hash then gives away.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string FolderName = "journal";
    private const string Extension = ".log";

    private readonly Lock gate = new();
    private readonly FileStream claim;
    private readonly FileStream stream;

    /// <exception cref="IOException">Another process is working on the same shard.</exception>
    public Journal(string folder, Shard shard)
    {
        var path = PathOf(folder, shard);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        claim = Claim(Path.ChangeExtension(path, ".lock"), folder);
        try
        {
            stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public static string PathOf(string folder, Shard shard) =>
        Path.Combine(folder, FolderName, $"{shard.Index}-of-{shard.Count}{Extension}");

    /// <summary>The whole records of all shards, with the later ones of a shard last.</summary>
    public static IEnumerable<PointRecord> Read(string folder, IReadOnlySet<string> fingerprints)
    {
        var journals = Path.Combine(folder, FolderName);
        var paths = Directory.Exists(journals) ? Directory.GetFiles(journals, "*" + Extension) : [];
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            while (reader.ReadLine() is { } line)
            {
                // A line of another build may have another form, so it is not parsed.
                if (line.Split(' ', 3) is [var hash, var fingerprint, var json]
                    && fingerprints.Contains(fingerprint) && hash == HashOf(json))
                {
                    yield return JsonSerializer.Deserialize<PointRecord>(json)!;
                }
            }
        }
    }

    public void Add(PointRecord record)
    {
        var json = JsonSerializer.Serialize(record);

        // The line break comes first, so that it also ends a line that was cut off.
        var line = Encoding.UTF8.GetBytes($"\n{HashOf(json)} {record.Fingerprint} {json}");
        lock (gate)
        {
            stream.Write(line);
        }
    }

    public void Dispose()
    {
        using (claim)
        using (stream)
        {
            stream.Flush(flushToDisk: true);
        }
    }

    private static string HashOf(string json) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)), 0, 8);

    /// <summary>The system lifts this lock when its process ends, however that happens.</summary>
    private static FileStream Claim(string path, string folder)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new IOException($"Another run is working on these points in {folder}. Wait for it, or choose another folder.", failure);
        }
    }
}
