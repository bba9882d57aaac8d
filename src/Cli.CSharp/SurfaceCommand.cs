using System.CommandLine;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

internal sealed class SurfaceCommand : ISubcommand
{
    public Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = TopographyKeys.File.Description };
        var output = new OutputOptions();
        var command = new Command("surface", "Describe a measured surface or profile.") { file, output.Json, output.Folder };
        var options = new SurfaceOptions(command);
        command.SetAction(parsed => output.Deliver(parsed, terminal, () => Describe(parsed.GetRequiredValue(file), options.Read(parsed))));
        return command;
    }

    private static CaseResult Describe(string path, SurfaceRequest request)
    {
        if (!File.Exists(path))
        {
            throw new FileNotFoundException($"There is no file {path}.");
        }

        try
        {
            var (measured, format) = SurfaceFile.Read(path, request.Hints);
            var surface = request.Recipe.Apply(measured);
            var texture = new TextureProblem { Topography = surface }.Solve();
            string name = Path.GetFileName(path);
            return new CaseResult("surface", name, texture, () => SurfaceExhibits.Of(surface, texture))
            {
                Summary = $"Height parameters of a measured {(surface.IsProfile ? "profile" : "surface")}, about its mean. Format: {format}.",
                Inputs = [new("file", "The measurement.", name, [name], ""), .. request.Inputs],
                Provenance = new() { DataFiles = [FileDigest.Of(name, path)] },
            };
        }
        catch (DataFileException fault)
        {
            throw new FormatException($"{path}: {fault.Describe(SurfaceOptions.Spell)}.", fault);
        }
        catch (InvalidInputException invalid)
        {
            throw new FormatException(string.Join('\n', invalid.Faults.Select(fault => $"{SurfaceOptions.Spell(fault.Key)} {fault.Reason}.")), invalid);
        }
    }
}
