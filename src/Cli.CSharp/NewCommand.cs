using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class NewCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        var kind = new Argument<string?>("KIND") { Description = "The kind, or the name of an example or of its data file. Leave it out for a list.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("new", "Print a commented case that runs as it is.") { kind };
        command.SetAction(parsed => Print(terminal, parsed.GetValue(kind)));
        return command;
    }

    private static int Print(Terminal terminal, string? asked)
    {
        string[] names = [.. Templates.Names, .. Templates.LongNames, .. Templates.DataFiles];
        if (names.FirstOrDefault(name => name.Equals(asked, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            var text = Templates.Text(found);
            terminal.Output.Write(text);
            foreach (var file in Templates.DataFiles.Where(file => text.Contains($"\"{file}\"", StringComparison.Ordinal)))
            {
                terminal.Error.WriteLine($"This example names a data file. To put it beside the case: rollwerk new {file} > {file}");
            }

            return ExitCode.Passed;
        }

        var meant = asked is null ? null : Spelling.Closest(asked, names);
        terminal.Error.WriteLine(asked is null ? "Name one of these kinds:"
            : $"There is no kind {TextDecoder.Quote(asked)}{(meant is null ? "." : $"; did you mean {meant}?")} The kinds are:");
        var width = CaseKind.All.Max(kind => kind.Name.Length);
        foreach (var kind in CaseKind.All)
        {
            terminal.Error.WriteLine($"  {kind.Name.PadRight(width)}  {kind.Summary}");
        }

        terminal.Error.WriteLine(
            $"Further examples: {string.Join(", ", Templates.Names.Except(CaseKind.All.Select(kind => kind.Name)))}.");
        terminal.Error.WriteLine($"Examples that run longer: {string.Join(", ", Templates.LongNames)}.");
        return ExitCode.InvalidInput;
    }
}
