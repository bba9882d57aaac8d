using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class SchemaCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        var command = new Command("schema", "Print the JSON Schema of case files, for editors.");
        command.SetAction(_ => terminal.Output.Write(CaseSchema.Text()));
        return command;
    }
}
