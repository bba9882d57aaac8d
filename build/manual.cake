const string Manual = "tools/Manual/bin/Release/net10.0/Rollwerk.Manual.dll";
const string CoreApi = "artifacts/Rollwerk.Core.txt";
const string CoreApiRecord = "tests/Golden/Compatibility/Records/Rollwerk.Core.txt";

void WriteCoreApi()
{
    EnsureDirectoryExists("artifacts");
    Dotnet($"fsi tools/CoreApi.fsx {Binaries}/Rollwerk.Core.dll docs/fsharp-api.md {CoreApi}");
}

Task("CoreApi")
    .Description("Writes the signatures of Core with their units, for the manual and the record.")
    .IsDependentOn("Build")
    .Does(WriteCoreApi);

Task("CheckCoreApi")
    .Description("Fails if a public signature of Core, or a unit in it, differs from the record.")
    .IsDependentOn("CoreApi")
    .Does(() =>
    {
        var (recorded, present) = (System.IO.File.ReadAllLines(CoreApiRecord), System.IO.File.ReadAllLines(CoreApi));
        if (!recorded.SequenceEqual(present))
        {
            var changes = recorded.Except(present).Select(line => "- " + line).Concat(present.Except(recorded).Select(line => "+ " + line));
            throw new CakeException($"{CoreApi} differs from {CoreApiRecord}. If that is meant, run the target RenewRecords.\n{string.Join("\n", changes)}");
        }
    });

Task("Docs")
    .Description("Builds the manual into artifacts/site. A warning, a failed validation case or an equation without a test fails it.")
    .IsDependentOn("Test")
    .IsDependentOn("CoreApi")
    .Does(() =>
    {
        CleanDirectories(new[] { "docs/api", "docs/reference", "artifacts/site" });
        Dotnet($"{Manual} pages {TraceFolder} {Argument("set", "full")}");

        // DocFX names each entry after the heading of its page.
        var models = GetFiles("docs/models/*.md").Select(page => $"- href: {page.GetFilename()}\n").Order(StringComparer.Ordinal);
        System.IO.File.WriteAllText("docs/models/toc.yml", string.Concat(models));
        Dotnet("docfx docs/docfx.json --warningsAsErrors");
    });

Task("Pdf")
    .Description("Prints the whole manual to artifacts/rollwerk.pdf, with Chromium or Chrome from PATH.")
    .IsDependentOn("Docs")
    .Does(() => InEmptyFolder(profile =>
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
        var browser = names.SelectMany(name => EnvironmentVariable("PATH").Split(System.IO.Path.PathSeparator).Select(folder => System.IO.Path.Combine(folder, name)))
            .FirstOrDefault(System.IO.File.Exists) ?? throw new CakeException($"None of {string.Join(", ", names)} is on PATH.");
        var (page, pdf) = (Absolute("artifacts/manual.html"), Absolute("artifacts/rollwerk.pdf"));
        System.IO.File.Delete(pdf);
        Dotnet($"{Manual} print artifacts/site \"{page}\"");

        // Chromium does not start as root with its sandbox.
        var sandbox = !IsRunningOnWindows() && Environment.IsPrivilegedProcess ? "--no-sandbox " : "";
        Run(browser, $"--headless {sandbox}--disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync"
            + $" --disable-quic --log-level=3 --user-data-dir=\"{profile}\" --no-pdf-header-footer --generate-pdf-document-outline"
            + $" --print-to-pdf=\"{pdf}\" \"{page}\"");
        if (!FileExists(pdf))
        {
            throw new CakeException($"{browser} wrote no PDF.");
        }
    }));
