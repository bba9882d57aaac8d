namespace Rollwerk.Documents;

/// <summary>The cases and data files of the examples folder, which are built into the assembly.</summary>
internal static class Templates
{
    private const string Folder = "examples/";
    private const string LongFolder = "long-examples/";
    private const string Extension = ".toml";

    public static IReadOnlyList<string> Names { get; } = CasesIn(Folder);

    /// <summary>Those that take too long to be run by the tests and for the manual.</summary>
    public static IReadOnlyList<string> LongNames { get; } = CasesIn(LongFolder);

    /// <summary>With their extensions.</summary>
    public static IReadOnlyList<string> DataFiles { get; } = [.. Embedded.FilesIn(Folder).Where(file => !IsCase(file))];

    /// <summary>A case or a data file, by its name in one of the three lists.</summary>
    public static string Text(string name) =>
        Embedded.Text((LongNames.Contains(name) ? LongFolder : Folder) + name + (DataFiles.Contains(name) ? "" : Extension));

    private static bool IsCase(string file) => file.EndsWith(Extension, StringComparison.Ordinal);

    private static IReadOnlyList<string> CasesIn(string folder) =>
        [.. Embedded.FilesIn(folder).Where(IsCase).Select(file => file[..^Extension.Length]).Order(StringComparer.Ordinal)];
}
