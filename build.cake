// dotnet tool restore, then dotnet cake --target NAME. dotnet cake --description lists the targets.

#load "build/processes.cake"
#load "build/manual.cake"
#load "build/packages.cake"

const string Solution = "Rollwerk.slnx";
const string Binaries = "src/Cli.CSharp/bin/Release/net10.0";
const string TraceFolder = "artifacts/trace";

// A project outside the solution would escape the build and every check.
FilePath[] Projects() => GetFiles("{src,tests,tools,benchmarks}/**/*.{csproj,fsproj}").OrderBy(project => project.FullPath).ToArray();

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
    .Description("Runs all tests but the slow reference cases, and notes which equations each one runs.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        CleanDirectory(TraceFolder);
        Dotnet($"test {Solution} -c Release --no-build --filter Speed!=Slow", ("ROLLWERK_TRACE", Absolute(TraceFolder)));
    });

Task("SlowTest")
    .Description("Runs the slow reference cases and the full set of rollwerk verify.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        Dotnet($"test {Solution} -c Release --no-build --filter Speed=Slow");
        Dotnet($"{Binaries}/Rollwerk.Tool.dll verify --full --out artifacts/verification");
    });

Task("Format")
    .Description("Lays out all F# and C#.")
    .Does(() =>
    {
        Dotnet("fantomas .");
        Dotnet($"format {Solution}");
    });

Task("Lint")
    .Description("Fails on any finding of Fantomas, FSharpLint or dotnet format. They run side by side.")
    .IsDependentOn("Build")
    .Does(() => DotnetSideBySide(
    [
        .. Projects().Where(project => project.GetExtension() == ".fsproj")
            .Select(project => $"fsharplint lint \"{project}\" --lint-config fsharplint.json"),
        $"format {Solution} --verify-no-changes --no-restore --severity warn",
        "fantomas --check .",
    ]));

Task("RenewRecords")
    .Description("Puts the present API, keys and result names on record, and stores a case of each new kind.")
    .IsDependentOn("Build")
    .Does(() =>
    {
        WriteCoreApi();
        CopyFile(CoreApi, CoreApiRecord);
        Dotnet("test tests/Golden -c Release --no-build --filter Compatibility", ("ROLLWERK_RENEW", "1"));
    });

Task("Check")
    .Description("Layout, linters, the API of Core and the manual.")
    .IsDependentOn("Lint")
    .IsDependentOn("CheckCoreApi")
    .IsDependentOn("Docs");

Task("Default")
    .Description("What .ci/run runs.")
    .IsDependentOn("Test")
    .IsDependentOn("Check")
    .IsDependentOn("TestPackages");

// MSBuild takes this up, so that the linters read the projects as they were built.
Environment.SetEnvironmentVariable("Configuration", "Release");

// The compiler and the linters end before profile-guided optimisation could pay for its probes.
Environment.SetEnvironmentVariable("DOTNET_TieredPGO", "0");
RunTargets(Arguments("target", "Default"));
