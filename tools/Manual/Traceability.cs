using System.Text;
using System.Text.RegularExpressions;
using Rollwerk.Documents;

namespace Rollwerk.Manual;

/// <summary>Which validation cases, laws and tests run each equation, from the records of their runs.</summary>
internal sealed class Traceability
{
    private const int MostNames = 2;

    private readonly IReadOnlyList<(string DeclaredAs, Equation Equation)> equations = [.. Catalogue.Equations().DistinctBy(entry => entry.Equation.Id)];
    private readonly ILookup<string, Use> uses;

    /// <summary>The folder holds what tests/Tracing wrote during the last run of the tests.</summary>
    public Traceability(ValidationReport report, string traceFolder)
    {
        var cases = report.Outcomes.Where(outcome => outcome.Passed).SelectMany(outcome => outcome.Evidence!.Steps.Select(step =>
            new Use(step.Equation.Id, "case", outcome.Case.Name, outcome.Expectations.Any(value => step.Outputs.Any(figure => figure.ResultName == value.Name)))));
        var tests = Directory.GetFiles(traceFolder, "*.tsv").SelectMany(File.ReadLines).Order(StringComparer.Ordinal)
            .Select(line => line.Split('\t')).Select(cells => new Use(cells[0], cells[1], cells[2], cells[3] == "compared"));
        uses = cases.Concat(tests).OrderByDescending(use => use.IsCompared).DistinctBy(use => use with { IsCompared = false }).ToLookup(use => use.Equation);
    }

    public IEnumerable<string> Untested => equations.Select(entry => entry.Equation.Id).Where(id => !uses.Contains(id));

    public IEnumerable<(string Name, string Text)> Pages() => [("traceability.md", Matrix()), ("traceability.csv", Csv())];

    private string Matrix()
    {
        var compared = equations.Count(entry => uses[entry.Equation.Id].Any(use => use.IsCompared));
        var page = new StringBuilder($"""
            # Traceability

            Each of the {equations.Count} equations is listed with its source, its declaration in `src/Core.FSharp`, and the
            [validation cases](results.md), laws and tests that run it. The function stands beside the declaration.
            [How the matrix is made](index.md#traceability) tells what counts.

            A name in **bold** compares an output of that very equation with an expected value, which holds for {compared}
            equations. The others run in calculations of which other results are compared. [traceability.csv](traceability.csv)
            has every name.

            """);
        var sources = Directory.GetFiles("src/Core.FSharp", "*.fs", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Map(path => (Path: Path.GetRelativePath("src/Core.FSharp", path).Replace('\\', '/'), Text: File.ReadAllText(path)));
        foreach (var model in equations.GroupBy(entry => entry.Equation.Id.Split('.')[0]))
        {
            page.Append("\n## ").Append(model.Key).Append('\n');
            page.AddHtml(Html.Of($"""
                <table class="matrix"><thead><tr><th>Equation, source and declaration</th><th>Validation cases</th><th>Laws</th><th>Tests</th></tr></thead><tbody>
                {model.Select(entry => Row(entry.Equation, Locate(entry.DeclaredAs, sources)))}</tbody></table>
                """));
        }

        return page.ToString();
    }

    private Markup Row(Equation equation, string declaration)
    {
        var anchor = Markdown.Anchor(equation.Id);
        return Html.Of($"""
            <tr id="{anchor}"><td><a href="../reference/equations.md#{anchor}">{equation.Id}</a><br>{equation.Source}<br><code>{new Markup(Html.Escape(declaration).Replace("/", "/<wbr>", StringComparison.Ordinal))}</code></td>
            <td>{Names(equation, "case")}</td><td>{Names(equation, "law")}</td><td>{Names(equation, "test")}</td></tr>
            """);
    }

    private IEnumerable<Markup> Names(Equation equation, string sort)
    {
        var all = uses[equation.Id].Where(use => use.Sort == sort).ToList();
        foreach (var use in all.Take(MostNames))
        {
            // A long name may break between its words.
            var name = sort == "case"
                ? Html.Of($"<a href=\"results.md#{use.Name}\">{use.Name}</a>")
                : new Markup(Regex.Replace(Html.Escape(use.Name), @"(?<=[a-z.])(?=[A-Z])|(?<=\.)", "<wbr>"));
            yield return use.IsCompared ? Html.Of($"<p><b>{name}</b></p>") : Html.Of($"<p>{name}</p>");
        }

        yield return all.Count > MostNames ? Html.Of($"<p><i>and {all.Count - MostNames} more</i></p>") : new Markup(all.Count == 0 ? "–" : "");
    }

    /// <summary>The value's name, with the file and line of its declaration.</summary>
    private static string Locate(string declaredAs, IEnumerable<(string Path, string Text)> sources)
    {
        var parts = declaredAs.Split('.');
        var declaration = new Regex($@"^module\b.*\b{parts[^2]}\b(.*\n)+?(?<line> *let (private |internal )?{parts[^1]}\b)", RegexOptions.Multiline);
        var places = sources.Select(file => (file.Path, file.Text, Line: declaration.Match(file.Text).Groups["line"])).Where(file => file.Line.Success);
        return places.Select(file => $"{parts[^1]} in {file.Path}:{file.Text.AsSpan(0, file.Line.Index).Count('\n') + 1}").FirstOrDefault(declaredAs);
    }

    private string Csv()
    {
        var rows = equations.SelectMany(entry => uses[entry.Equation.Id].Select(use => (entry.DeclaredAs, Use: use))).ToList();
        using var stream = new MemoryStream();
        CsvWriter.Write(stream,
        [
            new("equation", rows.Select(row => row.Use.Equation)),
            new("declaration", rows.Select(row => row.DeclaredAs)),
            new("sort", rows.Select(row => row.Use.Sort)),
            new("name", rows.Select(row => row.Use.Name)),
            new("use", rows.Select(row => row.Use.IsCompared ? "compared" : "ran")),
        ]);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private sealed record Use(string Equation, string Sort, string Name, bool IsCompared);
}
