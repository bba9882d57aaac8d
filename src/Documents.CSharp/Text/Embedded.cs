namespace Rollwerk.Documents;

/// <summary>Text that is built into the assembly.</summary>
internal static class Embedded
{
    /// <summary>The names that follow a folder such as "examples/".</summary>
    public static IEnumerable<string> FilesIn(string folder) => typeof(Embedded).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(folder, StringComparison.Ordinal)).Select(resource => resource[folder.Length..]);

    public static string Text(string resource)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
