// dotnet tool restore, then dotnet cake --target NAME. dotnet cake --description lists the targets.

const string Solution = "Rollwerk.slnx";
const string Tool = "src/Cli.CSharp/bin/Release/net10.0/Rollwerk.Tool.dll";

void Dotnet(string arguments)
{
    if (StartProcess("dotnet", arguments) is not 0 and var exitCode)
    {
        throw new CakeException($"dotnet {arguments} ended with exit code {exitCode}.");
    }
}

// A project outside the solution would escape the build and every check.
FilePath[] Projects() => GetFiles("{src,tests,benchmarks}/**/*.{csproj,fsproj}").OrderBy(project => project.FullPath).ToArray();

Task("Build")
    .Description("Builds everything; any warning is an error.")
    .Does(() =>
    {
        var solution = System.IO.File.ReadAllText(Solution);
        if (Projects().FirstOrDefault(project => !solution.Contains($"/{project.GetFilename()}\"")) is { } stray)
        {
            throw new CakeException($"{stray} is missing from {Solution}.");
        }

        Dotnet($"build {Solution} -c Release");
    });

Task("Test")
    .Description("Runs all tests but the slow reference cases.")
    .IsDependentOn("Build")
    .Does(() => Dotnet($"test {Solution} -c Release --no-build --filter Speed!=Slow"));

Task("SlowTest")
    .Description("Runs the slow reference cases.")
    .IsDependentOn("Build")
    .Does(() => Dotnet($"test {Solution} -c Release --no-build --filter Speed=Slow"));

Task("Format")
    .Description("Lays out all F# and C#.")
    .Does(() =>
    {
        Dotnet("fantomas .");
        Dotnet($"format {Solution}");
    });

Task("CheckFSharpFormat")
    .Description("Fails if Fantomas would change a file.")
    .Does(() => Dotnet("fantomas --check ."));

Task("LintFSharp")
    .Description("Fails on any FSharpLint warning.")
    .IsDependentOn("Build")
    .DoesForEach(
        () => Projects().Where(project => project.GetExtension() == ".fsproj"),
        project => Dotnet($"fsharplint lint \"{project}\" --lint-config fsharplint.json"))
    .DeferOnError();

Task("LintCSharp")
    .Description("Fails if layout, style or an analyzer would change a C# file.")
    .IsDependentOn("Build")
    .Does(() => Dotnet($"format {Solution} --verify-no-changes --no-restore --severity warn"));

Task("Docs")
    .Description("Builds the manual into artifacts/site; any warning is an error.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        CleanDirectories(new[] { "docs/api", "artifacts/site" });
        Dotnet($"{Tool} reference examples docs/reference");

        // DocFX names each entry after the heading of its page.
        var models = GetFiles("docs/models/*.md").Select(page => $"- href: {page.GetFilename()}\n").Order(StringComparer.Ordinal);
        System.IO.File.WriteAllText("docs/models/toc.yml", string.Concat(models));
        Dotnet("docfx docs/docfx.json --warningsAsErrors");
    });

Task("Publish")
    .Description("Puts the tool, compiled ahead of time for this platform, into artifacts/tool.")
    .Does(() => Dotnet(
        "publish src/Cli.CSharp -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true"
        + " --artifacts-path artifacts/build --output artifacts/tool"));

Task("Check")
    .Description("Layout, linters and the manual.")
    .IsDependentOn("CheckFSharpFormat")
    .IsDependentOn("LintFSharp")
    .IsDependentOn("LintCSharp")
    .IsDependentOn("Docs");

Task("Default")
    .Description("Tests and checks.")
    .IsDependentOn("Test")
    .IsDependentOn("Check");

// MSBuild takes this up, so that the linters read the projects as they were built.
Environment.SetEnvironmentVariable("Configuration", "Release");
RunTarget(Argument("target", "Default"));
