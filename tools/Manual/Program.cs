// The generated parts of the manual. build.cake runs this from the root of the repository.
using Rollwerk;
using Rollwerk.Documents;
using Rollwerk.Manual;

switch (args)
{
    case ["pages", var traceFolder, var set and ("quick" or "full")]:
        return WritePages(traceFolder, set == "full");
    case ["print", var site, var page]:
        File.WriteAllText(page, PrintedManual.Of(site));
        return 0;
    default:
        Console.Error.WriteLine("Give either: pages TRACE_FOLDER quick|full, or: print SITE_FOLDER PAGE.html");
        return 2;
}

static int WritePages(string traceFolder, bool isFull)
{
    var report = ValidationSuite.BuiltIn().Run(isFull, new SolveOptions(), CancellationToken.None);
    var examples = Templates.Names.Map(name =>
    {
        var result = CaseFile.Load($"examples/{name}.toml").Run();
        return (name, new Run(result.Kind, result.Evidence, result.Inputs));
    });
    var validation = report.Outcomes.Where(outcome => outcome.Evidence is not null).Map(outcome => new Run(outcome.Kind, outcome.Evidence!, outcome.Inputs));
    var matrix = new Traceability(report, traceFolder);

    Write("docs/reference", ReferencePages.Of(examples, validation));
    Write("docs/verification", [.. ValidationPages.Of(report), .. matrix.Pages(), ("unverified.md", UnverifiedPage.Text())]);

    string[] faults =
    [
        .. report.Outcomes.Where(outcome => !outcome.Passed).Select(outcome => $"The validation case {outcome.Case.Name} fails. {outcome.Error}"),
        .. matrix.Untested.Select(id => $"No test checks the equation {id}."),
        .. UnverifiedPage.Faults,
    ];
    Console.WriteLine(report.Verdict);
    Array.ForEach(faults, Console.Error.WriteLine);
    return faults.Length == 0 ? 0 : 1;
}

static void Write(string folder, IEnumerable<(string Name, string Text)> pages)
{
    Directory.CreateDirectory(folder);
    foreach (var (name, text) in pages)
    {
        File.WriteAllText(Path.Combine(folder, name), text);
    }
}
