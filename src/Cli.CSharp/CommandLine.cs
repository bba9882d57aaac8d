using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

/// <summary>A command of the tool. Its action returns an exit code and leaves exceptions to <see cref="CommandLine"/>.</summary>
internal interface ISubcommand
{
    Command Create(Terminal terminal);
}

/// <summary>Parses the arguments, runs a command and turns each kind of failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const int MostMessageLines = 100;

    private static IEnumerable<ISubcommand> Subcommands =>
    [
        new RunCommand(),
        new NewCommand(),
        new SurfaceCommand(),
        new SweepCommand(),
        new VerifyCommand(),
        new SchemaCommand(),
    ];

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal) => Guard(terminal, () => Invoke(arguments, terminal));

    public static int Guard(Terminal terminal, Func<int> command)
    {
        try
        {
            return command();
        }
        catch (OperationCanceledException)
        {
            return Fail(terminal, ExitCode.Interrupted, "Interrupted. Earlier outputs are unchanged.");
        }
        catch (ConvergenceException failure)
        {
            return Fail(terminal, ExitCode.NotConverged, failure.Message);
        }
        catch (Exception failure) when (BadInput.Caused(failure))
        {
            return Fail(terminal, ExitCode.InvalidInput, failure.Message);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, ExitCode.InvalidInput, "The calculation does not fit into the memory that is available. Use fewer cells or points.");
        }
        catch (Exception failure)
        {
            return Fail(
                terminal, ExitCode.InternalError, $"Rollwerk has a defect. Please report it with the case and this text:\n{failure}");
        }
    }

    private static int Invoke(IReadOnlyList<string> arguments, Terminal terminal)
    {
        // A RootCommand would take its name from the assembly.
        var root = new Command("rollwerk", "Calculations of rolling contacts and machine elements that show their work.")
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption { Action = new PrintVersion() },
        };
        foreach (var subcommand in Subcommands)
        {
            root.Add(subcommand.Create(terminal));
        }

        var parsed = root.Parse(
            arguments.Count == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            var command = parsed.CommandResult.Command == root ? "rollwerk" : $"rollwerk {parsed.CommandResult.Command.Name}";
            return Fail(
                terminal,
                ExitCode.InvalidInput,
                string.Join('\n', [.. parsed.Errors.Select(error => error.Message), $"See {command} --help."]));
        }

        var exitCode = parsed.Invoke(
            new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        return arguments.Count == 0 ? ExitCode.InvalidInput : exitCode;
    }

    private static int Fail(Terminal terminal, int exitCode, string message)
    {
        var lines = message.Split('\n');
        foreach (var line in lines.Take(MostMessageLines))
        {
            terminal.Error.WriteLine(Html.Printable(line));
        }

        if (lines.Length > MostMessageLines)
        {
            terminal.Error.WriteLine($"... and {lines.Length - MostMessageLines} more.");
        }

        return exitCode;
    }

    private sealed class PrintVersion : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(Provenance.Version);
            return ExitCode.Passed;
        }
    }
}
