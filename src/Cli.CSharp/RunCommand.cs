using System.CommandLine;
using System.Globalization;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class RunCommand : ISubcommand
{
    public static Option<int> ThreadsOption() => new("--threads")
    {
        Description = "The greatest number of threads. It never changes a result.",
        HelpName = "N",
        DefaultValueFactory = _ => Environment.ProcessorCount,
        CustomParser = argument =>
        {
            var text = argument.Tokens[0].Value;
            if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var threads) || threads < 1)
            {
                argument.AddError($"--threads is \"{text}\", but must be a whole number of 1 or more.");
            }

            return threads;
        },
    };

    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("CASE.toml") { Description = "The case file." };
        var output = new OutputOptions();
        var threads = ThreadsOption();
        var command = new Command("run", "Compute a case and print a summary.") { file, output.Json, output.Folder, threads };
        command.SetAction(parsed => output.Deliver(parsed, terminal, () =>
        {
            using var progress = new ProgressLine(terminal);
            var options = new SolveOptions { Threads = parsed.GetValue(threads), Progress = progress };
            return CaseFile.Load(parsed.GetRequiredValue(file)).Run(options, terminal.Interruption);
        }));
        return command;
    }
}
