using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class VerifyCommand : ISubcommand
{
    /// <summary>Read only when the command runs, so that the other commands start without it.</summary>
    public Func<ValidationSuite> Suite { get; init; } = ValidationSuite.BuiltIn;

    public Command Create(Terminal terminal)
    {
        var full = new Option<bool>("--full") { Description = "Also run the slow cases and the studies of grid convergence." };
        var json = new Option<bool>("--json") { Description = "Print only the report as JSON." };
        var output = new Option<string>("--out")
        {
            Description = "Write verification.html, verification.json and the cases to this folder.",
            HelpName = "DIR",
        };
        var threads = RunCommand.ThreadsOption();
        var command = new Command("verify", "Run the validation cases on this installation.") { full, json, output, threads };
        command.SetAction(parsed =>
        {
            var (suite, folder) = (Suite(), parsed.GetValue(output));
            if (folder is not null)
            {
                OutputFolder.EnsureWritable(folder);
            }

            var report = Run(suite, parsed.GetValue(full), parsed.GetValue(threads), terminal);
            if (folder is not null)
            {
                OutputFile[] pages =
                    [OutputFile.OfText("verification.html", () => ValidationSheet.Write(report)), OutputFile.OfText("verification.json", report.ToJson)];
                OutputFolder.Write(folder, [.. pages, .. suite.Files], [], terminal.Interruption);
            }

            terminal.Output.Write(parsed.GetValue(json) ? report.ToJson() : string.Concat(Summary(report, folder).Select(line => line + "\n")));
            return report.Passed ? ExitCode.Passed : ExitCode.CheckFailed;
        });
        return command;
    }

    private static ValidationReport Run(ValidationSuite suite, bool isFull, int threads, Terminal terminal)
    {
        using var progress = new ProgressLine(terminal);
        return suite.Run(isFull, new SolveOptions { Threads = threads, Progress = progress }, terminal.Interruption);
    }

    /// <summary>One line for each case, with the value that uses most of its tolerance, and one more for each value that fails.</summary>
    private static IEnumerable<string> Summary(ValidationReport report, string? folder)
    {
        List<string[]> rows = [["", "case", "reference", "closest to its limit", "expected", "computed", "deviation", "tolerance"]];
        foreach (var outcome in report.Outcomes)
        {
            var shown = outcome.Expectations.OrderByDescending(value => value.Passed ? value.Utilisation ?? 0 : double.PositiveInfinity)
                .Where((value, index) => index == 0 || !value.Passed);
            rows.AddRange(shown.Select(value => new[]
            {
                value.Passed ? "pass" : "FAIL",
                outcome.Case.Name,
                outcome.Case.Reference.Name,
                value.Name,
                Readable.Format(value.Expected, value.Result.Unit),
                Readable.UnitFor(value.Result.Unit, value.Expected).Format(value.Result.Value),
                ValidationSheet.Margin(value, value.Result.Value - value.Expected),
                ValidationSheet.Margin(value, value.Within),
            }));
        }

        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return
        [
            .. rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()),
            .. report.Outcomes.Where(outcome => outcome.Error is not null).Select(outcome => $"FAIL  {outcome.Case.Name}: {outcome.Error}"),
            "",
            .. ValidationReport.Installation.Select(entry => $"{entry.Label,-10} {entry.Value}"),
            "",
            report.Scope,
            report.Verdict,
            .. folder is null ? [] : new[] { $"Wrote {Path.Combine(folder, "verification.html")}, with verification.json and the cases." },
        ];
    }
}
