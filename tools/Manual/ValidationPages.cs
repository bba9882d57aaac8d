using System.Text;
using Rollwerk.Documents;

namespace Rollwerk.Manual;

/// <summary>The report of <c>rollwerk verify</c> on the machine that builds the manual.</summary>
internal static class ValidationPages
{
    public static IEnumerable<(string Name, string Text)> Of(ValidationReport report) =>
        [("results.md", Results(report)), ("convergence.md", Convergence(report))];

    private static string Results(ValidationReport report)
    {
        var page = new StringBuilder($"# Validation results\n\n{report.Verdict} {report.Scope} It ran when this manual was built:\n");
        page.AddTable(["Installation", ""], ValidationReport.Installation.Select(entry => new[] { entry.Label, Markdown.Plain(entry.Value) }));
        page.AddHtml(ValidationSheet.References(report));
        foreach (var model in report.Outcomes.GroupBy(outcome => ModelOf(outcome.Case)))
        {
            page.Append("\n## ").Append(model.Key).Append('\n');
            page.AddHtml(ValidationSheet.Values(model));
        }

        page.Append("\n## Covered by unit tests only\n");
        page.AddHtml(ValidationSheet.UnitTested(report.UnitTested));
        return page.ToString();
    }

    private static string Convergence(ValidationReport report)
    {
        var page = new StringBuilder("""
            # Grid convergence

            Each case is solved in the same window with more and more cells, and its error is taken against the reference value.
            The observed order is the slope of a least-squares line through the logarithms. The edge of a contact falls on the cells
            differently on each grid, so the errors scatter about that line. Where errors of both signs cancel, as can happen with a stick
            zone, the observed order is higher than the method's.

            """);
        var studies = report.Outcomes.Where(outcome => outcome.Convergence.Count > 0).ToList();
        page.AddTable(
            ["Case", "Result", "Cells along an axis", "Error on the finest grid", "Observed order"],
            studies.SelectMany(outcome => outcome.Convergence.Select(study => new[]
            {
                $"[{outcome.Case.Name}](results.md#{outcome.Case.Name})",
                $"`{study.Result}`",
                $"{study.Cells[0]} to {study.Cells[^1]}",
                Readable.Number(study.Errors[^1], 2),
                ValidationSheet.Order(study),
            })));
        foreach (var chart in studies.Select(ValidationSheet.Plot))
        {
            page.AddHtml(Html.Of($"<figure>{new Markup(PlotCanvas.Svg(chart, chart.Name))}<figcaption>{chart.Title}. {chart.Caption}</figcaption></figure>"));
        }

        return page.ToString();
    }

    /// <summary>The name of a case starts with its kind, or with one word for a model within the kind contact.</summary>
    private static string ModelOf(ValidationCase entry) =>
        CaseKind.All.Select(kind => kind.Name).FirstOrDefault(kind => entry.Name.StartsWith(kind, StringComparison.Ordinal)) ?? entry.Name.Split('-')[0];
}
