using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

/// <summary>For the build of the manual; hidden, and no part of the tool's contract.</summary>
internal sealed class ReferenceCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        var examples = new Argument<string>("EXAMPLES") { Description = "The examples folder of the repository." };
        var folder = new Argument<string>("DIR") { Description = "Where the pages go." };
        var command = new Command("reference", "Write the reference pages of the manual.") { examples, folder };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            var runs = Templates.Names.Select(name =>
                (name, CaseFile.Load(Path.Combine(parsed.GetRequiredValue(examples), name + ".toml")).Run(null, terminal.Interruption)));
            OutputFolder.Write(parsed.GetRequiredValue(folder), ReferencePages.Of([.. runs]), [], terminal.Interruption);
        });
        return command;
    }
}
