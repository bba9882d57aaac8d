using Rollwerk.Documents;

namespace Rollwerk.Golden.Documents;

public class ExampleTests
{
    public static TheoryData<string> Examples { get; } =
        [.. Directory.GetFiles(Path.Combine(Cases.Root, "examples"), "*.toml").Select(file => Path.GetFileNameWithoutExtension(file)).Order()];

    [Theory]
    [MemberData(nameof(Examples))]
    public void ExamplePassesAndItsFormulasGiveItsOutputs(string name)
    {
        using var folder = new ScratchFolder();
        var result = Cases.Example(name).RunSerially();
        Assert.True(result.Passed, Verdict.Of(result));
        Assert.All(result.WriteTo(folder.Path), file => Assert.NotEqual(0, new FileInfo(folder[file]).Length));
        Assert.All(result.Evidence.Steps, step =>
        {
            Assert.All(step.Inputs.Concat(step.Outputs), figure => Assert.Single(LatexParser.Parse(figure.Symbol)));
            Assert.All(Substitution.Of(step), line =>
                Assert.True(
                    line.Reproduces, $"{step.Equation.Id}: the formula does not give {line.Output.Symbol} = {line.Output.Value}"));
        });

        // What "rollwerk new" prints for a kind must run in an empty folder.
        Assert.Equal(File.ReadAllText(Cases.ExamplePath(name)).ReplaceLineEndings("\n"), Cases.Cli("new", name).Output);
        Assert.True(name != result.Kind || result.Provenance.DataFiles.Count == 0, "The example of a kind needs a data file.");
    }

    [Fact]
    public void EveryKindHasAnExampleOfItsName() => Assert.All(CaseKind.All, kind => Assert.Contains(kind.Name, Templates.Names));

    [Fact]
    public void EveryEquationIsTypeset() =>
        Assert.All(Catalogue.Equations(), entry => Assert.NotEmpty(LatexParser.Parse(entry.Equation.Formula)));

    [Fact]
    public void EquationIdsAndWarningCodesAreUnique()
    {
        Assert.Distinct(Catalogue.Equations().Select(entry => entry.Equation).Distinct().Select(equation => equation.Id));
        Assert.Distinct(Catalogue.Warnings().Distinct().Select(warning => warning.Code));
    }
}
