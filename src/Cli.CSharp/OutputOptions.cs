using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

/// <summary>The options --json and --out, and what they do with a result.</summary>
internal sealed class OutputOptions
{
    public Option<bool> Json { get; } = new("--json") { Description = "Print only the result as JSON." };

    public Option<string> Folder { get; } =
        new("--out") { Description = "Write result.json, sheet.html, fields and curves to this folder.", HelpName = "DIR" };

    /// <summary>Checks the folder, computes, writes and prints; gives the exit code.</summary>
    public int Deliver(ParseResult parsed, Terminal terminal, Func<CaseResult> compute)
    {
        if (parsed.GetValue(Folder) is { } folder)
        {
            OutputFolder.EnsureWritable(folder);
        }

        try
        {
            return Present(parsed, terminal, compute());
        }
        catch (InvalidCaseException unfit) when (unfit.Result is { } result)
        {
            Present(parsed, terminal, result);
            throw;
        }
    }

    private int Present(ParseResult parsed, Terminal terminal, CaseResult result)
    {
        var folder = parsed.GetValue(Folder);
        var files = folder is null ? [] : result.WriteTo(folder, terminal.Interruption);
        if (parsed.GetValue(Json))
        {
            terminal.Output.Write(result.ToJson());
        }
        else
        {
            Summary.Print(terminal, result, folder, files);
        }

        return result.Passed ? ExitCode.Passed : ExitCode.CheckFailed;
    }
}
