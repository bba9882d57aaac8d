using System.IO.Compression;
using System.Text.RegularExpressions;

const string Feed = "artifacts/packages";

string[] libraries = ["Rollwerk.Core", "Rollwerk", "Rollwerk.Documents"];

string PackageVersion() => XmlPeek("Directory.Build.props", "//Version");

byte[] Packed(string feed, string package, string file)
{
    using var archive = ZipFile.OpenRead($"{feed}/{package}");
    using var content = (archive.GetEntry(file) ?? throw new CakeException($"{package} lacks {file}.")).Open();
    using var bytes = new MemoryStream();
    content.CopyTo(bytes);
    return bytes.ToArray();
}

/// The F# compiler pads a file for the real path of its symbols, so whole files differ with the length of that path.
/// The metadata holds the module's id, which is a hash of its code and resources.
byte[] Metadata(string feed, string library)
{
    var assembly = Packed(feed, $"{library}.{PackageVersion()}.nupkg", $"lib/net10.0/{library}.dll");
    using var reader = new System.Reflection.PortableExecutable.PEReader(new MemoryStream(assembly));
    return [.. reader.GetMetadata().GetContent()];
}

/// The blocks of one language on the pages that a new user starts from, each with the block of output that follows it.
(string Code, string Output)[] Snippets(string language)
{
    var block = new Regex($"^```{language}\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", RegexOptions.Singleline | RegexOptions.Multiline);
    var found = GetFiles("docs/getting-started/*.md").Select(page => page.FullPath).Order().Append("README.md")
        .SelectMany(page => block.Matches(System.IO.File.ReadAllText(page)))
        .Select(match => (match.Groups[1].Value, match.Groups[2].Value)).ToArray();
    return found.Length > 0 ? found : throw new CakeException($"No snippet in {language} was found.");
}

void InstallAndRunSnippets(string folder)
{
    // A package cache of its own, since the user's may hold an earlier build of this version.
    (string, string)[] environment =
    [
        ("NUGET_PACKAGES", $"{folder}/cache"),
        ("PATH", $"{folder}/tool{System.IO.Path.PathSeparator}{EnvironmentVariable("PATH")}"),
        ("LC_ALL", "C"),
        ("Configuration", null),
    ];
    string Here(string program, string arguments) => Run(program, arguments, folder, capture: true, environment);
    void Try((string Code, string Output) snippet, string file, string program, string arguments)
    {
        System.IO.File.WriteAllText($"{folder}/{file}", snippet.Code);
        if (!Here(program, arguments).ReplaceLineEndings("\n").Contains(snippet.Output))
        {
            throw new CakeException($"This snippet does not print what its page shows:\n{snippet.Code}");
        }
    }

    System.IO.File.WriteAllText(
        $"{folder}/nuget.config", $"<configuration><packageSources><add key=\"rollwerk\" value=\"{Absolute(Feed)}\" /></packageSources></configuration>");
    Here("dotnet", $"tool install Rollwerk.Tool --version {PackageVersion()} --tool-path tool --source \"{Absolute(Feed)}\"");
    foreach (var snippet in Snippets("sh").Where(snippet => snippet.Code.StartsWith("rollwerk ")))
    {
        Try(snippet, "snippet.sh", "sh", "-e snippet.sh");
    }

    Here("dotnet", "new console --output app");
    Here("dotnet", $"add app package Rollwerk.Documents --version {PackageVersion()}");
    foreach (var snippet in Snippets("csharp"))
    {
        Try(snippet, "app/Program.cs", "dotnet", "run --project app --no-restore -p:TreatWarningsAsErrors=true");
    }

    foreach (var snippet in Snippets("fsharp"))
    {
        Try(snippet, "snippet.fsx", "dotnet", "fsi --warnaserror+ snippet.fsx");
    }
}

Task("Pack")
    .Description("Puts the packages into artifacts/packages. The tool is compiled ahead of time for this platform, or for --platforms=win-x64+osx-arm64.")
    .Does(() =>
    {
        CleanDirectory(Feed);
        var platforms = Argument("platforms", System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier);
        Dotnet($"pack build/Packages.slnf -c Release --output {Feed} -p:ToolPlatforms={platforms}");
    });

Task("TestPackages")
    .Description("Installs the packages into an empty folder, and runs the snippets of README.md and of the first pages there.")
    .IsDependentOn("Pack")
    .Does(() =>
    {
        foreach (var library in libraries)
        {
            Packed(Feed, $"{library}.{PackageVersion()}.nupkg", $"lib/net10.0/{library}.xml");
            Packed(Feed, $"{library}.{PackageVersion()}.nupkg", "README.md");
            Packed(Feed, $"{library}.{PackageVersion()}.snupkg", $"lib/net10.0/{library}.pdb");
        }

        InEmptyFolder(InstallAndRunSnippets);
    });

Task("TestClone")
    .Description("Runs TestPackages in a clone of the last commit, whose libraries must have the same code as those packed here.")
    .IsDependentOn("Pack")
    .Does(() => InEmptyFolder(clone =>
    {
        Run("git", $"clone --quiet \"{new Uri(Absolute(".")).AbsoluteUri}\" \"{clone}\"");
        Run("dotnet", "tool restore", clone);
        Run("dotnet", "cake --target TestPackages", clone);
        foreach (var library in libraries)
        {
            if (!Metadata(Feed, library).SequenceEqual(Metadata($"{clone}/{Feed}", library)))
            {
                throw new CakeException($"{library}.dll of the clone differs. Is every change committed?");
            }
        }
    }));
