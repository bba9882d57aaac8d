using System.Net;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Rollwerk.Documents;
using Rollwerk.Tool;

namespace Rollwerk.Golden;

/// <summary>Runs cases and commands as a user would, inside the test process.</summary>
internal static partial class Cases
{
    /// <summary>The root of the repository.</summary>
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string ExamplePath(string name) => Path.Combine(Root, "examples", name + ".toml");

    public static CaseFile Example(string name) => CaseFile.Load(ExamplePath(name));

    public static CaseResult Run(string toml, string? folder = null) => CaseFile.Parse(toml, folder).RunSerially();

    public static CaseResult RunSerially(this CaseFile file) => file.Run(new SolveOptions { Threads = 1 });

    /// <summary>The faults of a case that must be refused.</summary>
    public static InvalidCaseException Refused(string toml, string? folder = null) =>
        Assert.Throws<InvalidCaseException>(() => Run(toml, folder));

    /// <summary>A result in the unit of the result file.</summary>
    public static double Value(this CaseResult result, string name) => result.Evidence.Results[name].Value;

    /// <summary>What the first use of an equation gave for a symbol, which need not be a named result.</summary>
    public static double Output(this Evidence evidence, string equation, string symbol) =>
        evidence.Steps.First(step => step.Equation.Id == equation).Outputs.Single(figure => figure.Symbol == symbol).Value;

    public static (int ExitCode, string Output, string Error) Cli(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exitCode = CommandLine.Run(arguments, new Terminal(output, error));
        return (exitCode, output.ToString(), error.ToString());
    }

    /// <summary>What a reader sees on the sheet, without plots, and without the residuals, hashes and version that may vary.</summary>
    public static string SheetText(this CaseResult result) => SheetText(result.ToSheet());

    public static string SheetText(string sheet)
    {
        var text = Unstable().Replace(sheet, "")
            .Replace($"Rollwerk {Provenance.Version}", "Rollwerk", StringComparison.Ordinal);
        var lines = Tag().Replace(BlockEnd().Replace(text.Replace('\n', ' '), "\n"), "").Split('\n');
        return string.Join(
            '\n', lines.Select(line => Spaces().Replace(WebUtility.HtmlDecode(line), " ").Trim()).Where(line => line.Length > 0));
    }

    /// <summary>Holds the text of the whole sheet against the snapshot beside the calling test.</summary>
    public static Task VerifySheet(this CaseResult result, [CallerFilePath] string sourceFile = "") =>
        Verifier.Verify(result.SheetText(), sourceFile: sourceFile);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Rollwerk.slnx")) ? folder.FullName : FindRoot(folder.Parent!);

    [GeneratedRegex("""<head>.*?</head>|<svg.*?</svg>|(?<=residual">)[^<]*|(?<=SHA-256 )\w+""", RegexOptions.Singleline)]
    private static partial Regex Unstable();

    [GeneratedRegex("</(tr|p|div|h1|h2|h3|figcaption|caption)>(?!</div></td>|</td>)")]
    private static partial Regex BlockEnd();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

/// <summary>A folder that is removed with its files at the end of a test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("rollwerk-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Writes a file and gives its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
