using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class SweepCommand : ISubcommand
{
    private const int MostFailuresListed = 10;

    private readonly SweepOptions definition = new();
    private readonly OutputOptions output = new();
    private readonly Option<int> threads = RunCommand.ThreadsOption();
    private readonly Option<Shard?> shard = SweepOptions.OneShard("--shard", "Compute only part I of N of the points, for --merge.");
    private readonly Option<int?> merge =
        SweepOptions.ShardCount("--merge", "Write the outputs from N finished shards, or name the missing ones.");
    private readonly Option<int?> slurm =
        SweepOptions.ShardCount("--slurm", "Print a Slurm job-array script that runs the study in N shards.");

    public Command Create(Terminal terminal)
    {
        output.Folder.Description = "Write study.csv and sheet.html to this folder, and resume from it. Without it, the CSV is printed.";
        output.Json.Description = "With --find alone: print only the case at the limit as JSON.";
        var command = new Command("sweep", "Compute a case over ranges of its inputs, or find the input at which a result meets a limit.")
        {
            definition.Case,
        };
        foreach (var option in definition.All.Concat([output.Folder, output.Json, threads, shard, merge, slurm]))
        {
            command.Add(option);
        }

        command.SetAction(parsed => Execute(parsed, terminal));
        return command;
    }

    private static int ExitCodeOf(StudyPointStatus status) => status switch
    {
        StudyPointStatus.Passed => ExitCode.Passed,
        StudyPointStatus.CheckFailed => ExitCode.CheckFailed,
        StudyPointStatus.NotConverged => ExitCode.NotConverged,
        StudyPointStatus.Defect => ExitCode.InternalError,
        _ => ExitCode.InvalidInput,
    };

    private static void Summarise(TextWriter writer, IReadOnlyList<StudyPoint> points)
    {
        var failed = points.Where(point => point.Reason.Length > 0).ToList();
        foreach (var point in failed.Take(MostFailuresListed))
        {
            var inputs = string.Join(", ", point.Inputs.Select(input => $"{input.Key} = {input.Value}"));
            writer.WriteLine(Html.Printable($"Point {point.Number} ({inputs}): {point.Reason}"));
        }

        if (failed.Count > MostFailuresListed)
        {
            writer.WriteLine($"... and {failed.Count - MostFailuresListed} more such points.");
        }

        writer.WriteLine(StudyResult.Verdict(points));
    }

    private static int Report(Terminal terminal, StudyResult result, string? folder)
    {
        if (folder is null)
        {
            terminal.Output.Write(result.ToCsv());
            Summarise(terminal.Error, result.Points);
        }
        else
        {
            Summarise(terminal.Output, result.Points);
            terminal.Output.WriteLine(Html.Printable(
                (result.Reused > 0 ? $"Took {result.Reused} from the journal. " : "")
                + $"Wrote {Path.Combine(folder, StudyResult.SheetName)} and {StudyResult.TableName}."));
        }

        return result.Points.Max(point => ExitCodeOf(point.Status));
    }

    private int Execute(ParseResult parsed, Terminal terminal)
    {
        var (study, folder) = (definition.Read(parsed), parsed.GetValue(output.Folder));
        RefuseMisuse(parsed, study, folder);
        T Compute<T>(Func<SolveOptions, T> work)
        {
            using var progress = new ProgressLine(terminal);
            return work(new SolveOptions { Threads = parsed.GetValue(threads), Progress = progress });
        }

        try
        {
            if (study.Variations.Count == 0)
            {
                return output.Deliver(
                    parsed, terminal, () => Compute(options => study.Search!.Find(study.Case, options, terminal.Interruption)));
            }

            if (parsed.GetValue(slurm) is { } tasks)
            {
                terminal.Output.Write(Script(parsed, study, tasks, folder!));
                return ExitCode.Passed;
            }

            // A shard has done its job when every point has a record, so that Slurm shows as failed only what must run again.
            if (parsed.GetValue(shard) is { } part)
            {
                Summarise(
                    terminal.Output, Compute(options => study.RunShard(part.Index, part.Count, folder!, options, terminal.Interruption)));
                terminal.Output.WriteLine($"Shard {part.Index}/{part.Count} is finished.");
                return ExitCode.Passed;
            }

            var result = parsed.GetValue(merge) is { } count
                ? study.Merge(count, folder!)
                : Compute(options => study.Run(folder, options, terminal.Interruption));
            return Report(terminal, result, folder);
        }
        catch (LimitNotFoundException failure)
        {
            terminal.Error.WriteLine(Html.Printable($"The limit was not found. {failure.Message}"));
            return ExitCodeOf(PointRecord.StatusOf(failure));
        }
        catch (OperationCanceledException) when (folder is not null && study.Variations.Count > 0)
        {
            terminal.Error.WriteLine("Interrupted. The same command resumes after the points that are finished.");
            return ExitCode.Interrupted;
        }
    }

    private void RefuseMisuse(ParseResult parsed, Study study, string? folder)
    {
        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
        var modes = new Option[] { shard, merge, slurm }.Where(IsGiven).Select(option => option.Name).ToList();
        var needsFolder = modes.FirstOrDefault() ?? (study.Plots.Count > 0 ? definition.Plot.Name : null);
        var isSearch = study.Variations.Count == 0;
        var misuse = isSearch && study.Search is null ? "Say what changes, with --vary, --table or --find. See rollwerk sweep --help."
            : modes.Count > 1 ? $"Give only one of {Spelling.Listed(modes, "and")}."
            : needsFolder is not null && isSearch ? $"{needsFolder} needs --vary or --table."
            : needsFolder is not null && string.IsNullOrWhiteSpace(folder) ? $"{needsFolder} needs --out."
            : !isSearch && IsGiven(output.Json) ? "--json is for a single search; a study writes CSV."
            : null;
        if (misuse is not null)
        {
            throw new FormatException(misuse);
        }
    }

    private string Script(ParseResult parsed, Study study, int tasks, string folder)
    {
        var points = new StudyPlan(study).Count;
        return tasks > points
            ? throw new FormatException($"--slurm is {tasks}, but the study has only {points} points.")
            : SlurmScript.Write(
                [SlurmScript.ThisProgram(), ["sweep"], .. definition.Restate(parsed), ["--out", Path.GetFullPath(folder)]],
                tasks,
                parsed.GetResult(threads) is { Implicit: false } ? parsed.GetValue(threads) : 1);
    }
}
