using Rollwerk.Documents;
using Spectre.Console;

namespace Rollwerk.Tool;

/// <summary>The result on the terminal. All text goes in as <see cref="Text"/>, so none of it is taken for markup.</summary>
internal static class Summary
{
    /// <summary>Lines are not wrapped when they go to a file or a pipe.</summary>
    private const int UnboundedWidth = 4000;

    public static void Print(Terminal terminal, CaseResult result, string? folder, IReadOnlyList<string> files)
    {
        using var buffer = new StringWriter();
        var console = Open(terminal.OutputIsInteractive ? terminal.Output : buffer, terminal.OutputIsInteractive);
        void Line(string text, Style style) => console.Write(new Text(Html.Printable(text) + "\n", style));

        Line(result.Title, new Style(decoration: Decoration.Bold));
        console.WriteLine();
        console.Write(Results(result.Evidence));
        if (CheckLine.Of(result) is { Count: > 0 } checks)
        {
            console.WriteLine();
            console.Write(Checks(checks));
        }

        console.WriteLine();
        foreach (var finding in result.Evidence.Findings)
        {
            Line(finding.Description, Style.Plain);
        }

        foreach (var warning in result.Evidence.Warnings)
        {
            Line($"Warning ({warning.Code}): {warning.Message}", Color.Yellow);
        }

        Line(Verdict.Of(result), new Style(result.Passed ? Color.Green : Color.Red, decoration: Decoration.Bold));
        if (folder is not null)
        {
            var others = Spelling.Listed(files.Where(file => file != "sheet.html"), "and");
            Line($"Wrote {Path.Combine(folder, "sheet.html")}, with {others}.", Style.Plain);
        }

        foreach (var line in buffer.ToString().Split('\n').SkipLast(1))
        {
            terminal.Output.WriteLine(line.TrimEnd());
        }
    }

    private static IAnsiConsole Open(TextWriter writer, bool isInteractive)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isInteractive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isInteractive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isInteractive || console.Profile.Width < 20)
        {
            console.Profile.Width = UnboundedWidth;
        }

        return console;
    }

    private static Grid Results(Evidence evidence)
    {
        var grid = new Grid().AddColumn(Fixed()).AddColumn(Fixed().RightAligned().PadRight(1)).AddColumn(Fixed()).AddColumn();
        foreach (var (name, figure) in evidence.Results)
        {
            var unit = Readable.UnitFor(figure.Unit, figure.Value);
            grid.AddRow(
                new Text(name), new Text(unit.Number(figure.Value)), new Text(unit.Label), new Text(figure.Meaning, Color.Grey));
        }

        return grid;
    }

    private static Grid Checks(IEnumerable<CheckLine> checks)
    {
        var grid = new Grid().AddColumn(Fixed())
            .AddColumn().AddColumn(Fixed().RightAligned()).AddColumn(Fixed()).AddColumn(Fixed().RightAligned());
        foreach (var check in checks)
        {
            grid.AddRow(
                check.Passed ? new Text("pass", Color.Green) : new Text("FAIL", Color.Red),
                new Text(check.Name),
                new Text(check.Value),
                new Text(check.Requirement),
                new Text(check.Utilisation is { } share ? Readable.Percent(share) : ""));
        }

        return grid;
    }

    private static GridColumn Fixed() => new GridColumn().NoWrap();
}
