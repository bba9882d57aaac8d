using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class NewCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        var kind = new Argument<string?>("KIND") { Description = "The kind, or the name of an example. Leave it out for a list.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("new", "Print a commented case that runs as it is.") { kind };
        command.SetAction(parsed => Print(terminal, parsed.GetValue(kind)));
        return command;
    }

    private static int Print(Terminal terminal, string? asked)
    {
        if (Templates.Names.FirstOrDefault(name => name.Equals(asked, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            terminal.Output.Write(Templates.Text(found));
            return ExitCode.Passed;
        }

        var meant = asked is null ? null : Spelling.Closest(asked, Templates.Names);
        terminal.Error.WriteLine(asked is null ? "Name one of these kinds:"
            : $"There is no kind {TextDecoder.Quote(asked)}{(meant is null ? "." : $"; did you mean {meant}?")} The kinds are:");
        var width = CaseKind.All.Max(kind => kind.Name.Length);
        foreach (var kind in CaseKind.All)
        {
            terminal.Error.WriteLine($"  {kind.Name.PadRight(width)}  {kind.Summary}");
        }

        terminal.Error.WriteLine(
            $"Further examples: {string.Join(", ", Templates.Names.Except(CaseKind.All.Select(kind => kind.Name)))}.");
        return ExitCode.InvalidInput;
    }
}
