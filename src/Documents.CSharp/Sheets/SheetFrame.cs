namespace Rollwerk.Documents;

/// <summary>What all sheets have in common: head, numbered sections, plots, tables, provenance and signatures.</summary>
internal sealed class SheetFrame(Html page, Provenance provenance)
{
    private const int MostTableRows = 60;

    private int sections;

    public void Open(string heading, string kind, string title, string summary)
    {
        var stamp = provenance.Case is { } file ? $", case {file.Sha256[..12]}" : "";
        page.Add($$"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{{title}}</title>
            <style>
            {{new Markup(Embedded.Text("sheet.css"))}}@page { @bottom-left { content: "Rollwerk {{Provenance.Version}}{{stamp}}"; } }
            </style></head><body>
            <header><p class="masthead"><b>{{heading}}</b> <span>Rollwerk {{Provenance.Version}} · {{kind}}</span></p>
            <h1>{{title}}</h1>
            <p class="note">{{summary}}</p>
            """);
    }

    /// <summary>Ends the head. The state is "pass", "warn" or "fail".</summary>
    public void Verdict(string state, string verdict, IEnumerable<string> findings) => page.Add($"""
        <div class="verdict {state}"><b>{verdict}</b>{findings.Select(finding => Html.Of($"<p>{finding}</p>"))}</div>
        </header>
        """);

    public void Section<T>(string title, IReadOnlyList<T> items, Action<IReadOnlyList<T>> write)
    {
        if (items.Count > 0)
        {
            page.Add($"<section><h2><span>{++sections}</span> {title}</h2>");
            write(items);
            page.Add($"</section>");
        }
    }

    public void Plots(IReadOnlyList<Chart> charts)
    {
        foreach (var (index, chart) in charts.Index())
        {
            var svg = new Markup(PlotCanvas.Svg(chart, $"figure-{index + 1}"));
            page.Add($"<figure>{svg}\n<figcaption><b>Figure {index + 1}.</b> {chart.Title.TrimEnd('.')}. {chart.Caption}</figcaption></figure>");
        }
    }

    public void Tables(IReadOnlyList<ResultTable> tables)
    {
        foreach (var (index, table) in tables.Index())
        {
            var columns = table.Columns.Map(column =>
                (Data: column, Unit: Readable.UnitFor(column.Unit, column.Numbers ?? []), Class: column.Numbers is null ? "text" : "number"));
            var rows = table.Columns.Max(column => column.Count);
            var excerpt = rows > MostTableRows ? $" The first {MostTableRows} of {rows} rows; {table.Name}.csv has all." : "";
            page.Add($"""<table class="data"><caption><b>Table {index + 1}.</b> {table.Title.TrimEnd('.')}. {table.Caption}{excerpt}</caption>""");
            var headings = columns.Select(
                column => Html.Of($"<th class=\"{column.Class}\">{column.Unit.Heading(column.Data.Title)}</th> "));
            page.Add($"<thead><tr>{headings}</tr></thead><tbody>");
            for (var row = 0; row < Math.Min(rows, MostTableRows); row++)
            {
                string Cell(Column column, DisplayUnit unit) => row >= column.Count ? ""
                    : column.Numbers is null ? column.Texts![row]
                    : double.IsNaN(column.Numbers[row]) ? "–" : unit.Number(column.Numbers[row]);
                var cells = columns.Select(column => Html.Of($"<td class=\"{column.Class}\">{Cell(column.Data, column.Unit)}</td> "));
                page.Add($"<tr>{cells}</tr>");
            }

            page.Add($"</tbody></table>");
        }
    }

    public string Close(IEnumerable<(string Name, string Contents)> outputs)
    {
        Markup Digest(FileDigest file) => Html.Of($"{file.Name}<br> <code>SHA-256 {file.Sha256}</code>");
        List<(string Label, Markup Text)> entries =
        [
            ("Program", Html.Of($"Rollwerk {Provenance.Version}")),
            .. new[] { provenance.Case }.OfType<FileDigest>().Select(file => ("Case", Digest(file))),
            .. provenance.Overrides.Select(change => ("Changed input", Html.Of($"<code>{change.Key} = {change.Value}</code>"))),
            .. provenance.DataFiles.Select(file => ("Data file", Digest(file))),
            .. outputs.Select(file => ("Output", Html.Of($"<code>{file.Name}</code> {file.Contents}"))),
        ];
        var rows = entries.Map(entry => Html.Of($"<tr><td class=\"unit\">{entry.Label}</td> <td>{entry.Text}</td></tr>\n"));
        Section("Provenance", rows, all => page.Add($"<table><tbody>{all}</tbody></table>"));
        page.Add($"""
            <table class="signatures"><thead><tr><th></th><th>Name</th> <th>Date</th> <th>Signature</th></tr></thead><tbody>
            <tr><th>Prepared</th><td></td><td></td><td></td></tr>
            <tr><th>Checked</th><td></td><td></td><td></td></tr>
            <tr><th>Approved</th><td></td><td></td><td></td></tr>
            </tbody></table>
            </body></html>
            """);
        return page.ToString();
    }
}
