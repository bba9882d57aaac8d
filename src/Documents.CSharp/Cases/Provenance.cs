namespace Rollwerk.Documents;

/// <summary>What a result was made from.</summary>
internal sealed record Provenance
{
    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    public FileDigest? Case { get; init; }

    public IReadOnlyList<FileDigest> DataFiles { get; init; } = [];

    public IReadOnlyList<(string Key, string Value)> Overrides { get; init; } = [];

    /// <summary>The files that no output may replace.</summary>
    public IReadOnlyList<string> FullPaths => [.. DataFiles.Append(Case).Select(file => file?.FullPath).OfType<string>()];
}
