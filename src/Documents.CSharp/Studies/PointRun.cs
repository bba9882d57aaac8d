namespace Rollwerk.Documents;

/// <summary>The runs of a case that make up one point, and the data files that they named, whether they succeeded or not.</summary>
internal sealed class PointRun(SolveOptions options, SharedSections sections, CancellationToken cancellationToken)
{
    /// <summary>Hashes by the names in the case.</summary>
    public SortedDictionary<string, string> DataFiles { get; } = new(StringComparer.Ordinal);

    /// <summary>The hash of a data file as it is now; empty if it cannot be read.</summary>
    public static string HashOf(CaseFile file, string name)
    {
        try
        {
            return FileDigest.Of(name, DataFile.PathOf(file.Folder, name)).Sha256;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return "";
        }
    }

    public CaseResult Run(CaseFile file)
    {
        var reading = new CaseReading(file.Root, file.Folder) { Shared = sections };
        try
        {
            return file.Run(reading, options, cancellationToken);
        }
        finally
        {
            foreach (var name in reading.NamedFiles.Union(reading.DataFiles.Keys).Where(name => !DataFiles.ContainsKey(name)))
            {
                DataFiles[name] = reading.DataFiles.GetValueOrDefault(name)?.Sha256 ?? HashOf(file, name);
            }
        }
    }
}
