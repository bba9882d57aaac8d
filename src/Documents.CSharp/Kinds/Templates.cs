namespace Rollwerk.Documents;

/// <summary>The cases of the examples folder, which are built into the assembly.</summary>
internal static class Templates
{
    private const string Prefix = "examples/";
    private const string Suffix = ".toml";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Templates).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(resource => resource[Prefix.Length..^Suffix.Length])
            .Order(StringComparer.Ordinal),
    ];

    public static string Text(string name) => Embedded.Text(Prefix + name + Suffix);
}

/// <summary>Text that is built into the assembly.</summary>
internal static class Embedded
{
    public static string Text(string resource)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
