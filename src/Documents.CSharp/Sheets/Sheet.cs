namespace Rollwerk.Documents;

/// <summary>The calculation sheet: one page without scripts or outside resources, laid out for A4.</summary>
internal sealed class Sheet
{
    private const int MostTableRows = 60;

    private readonly Html page = new();
    private readonly CaseResult result;
    private int sections;

    private Sheet(CaseResult result) => this.result = result;

    private Evidence Evidence => result.Evidence;

    public static string Write(CaseResult result, IReadOnlyList<Exhibit> exhibits)
    {
        var sheet = new Sheet(result);
        sheet.Opening();
        sheet.Section("Results", [.. result.Evidence.Results], sheet.Results);
        sheet.Section("Warnings", result.Evidence.Warnings, sheet.Warnings);
        sheet.Section("Checks", CheckLine.Of(result), sheet.Checks);
        sheet.Section("Inputs", result.Inputs, sheet.Inputs);
        sheet.Section("Plots", [.. exhibits.OfType<Chart>()], sheet.Plots);
        sheet.Section("Tables", [.. exhibits.OfType<ResultTable>().Where(table => table.OnSheet)], sheet.Tables);
        sheet.Section("Calculation", result.Evidence.Steps, steps => SheetSteps.Write(sheet.page, steps));
        sheet.Section("Certificates", result.Evidence.Certificates, sheet.Certificates);
        sheet.Closing(exhibits);
        return sheet.page.ToString();
    }

    private void Section<T>(string title, IReadOnlyList<T> items, Action<IReadOnlyList<T>> write)
    {
        if (items.Count > 0)
        {
            page.Add($"<section><h2><span>{++sections}</span> {title}</h2>");
            write(items);
            page.Add($"</section>");
        }
    }

    private void Opening()
    {
        var state = !result.Passed ? "fail" : Evidence.Warnings.Count > 0 ? "warn" : "pass";
        var findings = Evidence.Findings.Select(finding => Html.Of($"<p>{finding.Description}</p>"));
        var stamp = result.Provenance.Case is { } file ? $", case {file.Sha256[..12]}" : "";
        page.Add($$"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{{result.Title}}</title>
            <style>
            {{new Markup(Embedded.Text("sheet.css"))}}@page { @bottom-left { content: "Rollwerk {{Provenance.Version}}{{stamp}}"; } }
            </style></head><body>
            <header><p class="masthead"><b>Calculation sheet</b> <span>Rollwerk {{Provenance.Version}} · {{result.Kind}}</span></p>
            <h1>{{result.Title}}</h1>
            <p class="note">{{result.Summary}}</p>
            <div class="verdict {{state}}"><b>{{Verdict.Of(result)}}</b>{{findings}}</div>
            </header>
            """);
    }

    private void Results(IReadOnlyList<KeyValuePair<string, Figure>> results)
    {
        var steps = Evidence.Steps.Index()
            .SelectMany(step =>
                step.Item.Outputs.Where(figure => figure.ResultName is not null)
                    .Select(figure => (figure.ResultName!, step.Index + 1)))
            .ToDictionary();
        page.Add($"""
            <table><thead><tr><th>Quantity</th><th>Symbol</th><th class="number">Value</th><th>Unit</th><th>Name</th><th class="number">Step</th></tr></thead><tbody>
            """);
        foreach (var (name, figure) in results)
        {
            var (unit, step) = (Readable.UnitFor(figure.Unit, figure.Value), steps[name]);
            var context = Evidence.Steps[step - 1].Context;
            page.Add($"""
                <tr><td>{figure.Meaning}<span class="note">{(context.Length > 0 ? $" ({context})" : "")}</span></td>
                <td>{new Markup(MathMl.Inline(figure.Symbol))}</td>
                <td class="number"><b>{unit.Number(figure.Value)}</b></td> <td class="unit">{unit.Label}</td>
                <td><code>{name}</code></td> <td class="number"><a href="#step-{step}">{step}</a></td></tr>
                """);
        }

        page.Add($"</tbody></table>");
    }

    private void Warnings(IReadOnlyList<Warning> warnings)
    {
        foreach (var warning in warnings)
        {
            page.Add($"""<p class="remark"><code>{warning.Code}</code> {warning.Message}</p>""");
        }
    }

    private void Checks(IReadOnlyList<CheckLine> checks)
    {
        page.Add($"""<table><thead><tr><th>Check</th><th class="number">Value</th><th>Required</th><th colspan="2">Utilisation</th><th>Outcome</th></tr></thead><tbody>""");
        foreach (var check in checks)
        {
            // The bar ends at 125 %, with a mark at 100 %.
            var width = (int)Math.Clamp(80 * (check.Utilisation ?? 0), 0, 100);
            page.Add($"""
                <tr class="{(check.Passed ? "pass" : "fail")}"><td>{check.Description} <code>{check.Name}</code></td>
                <td class="number">{check.Value}</td> <td class="unit">{check.Requirement}</td>
                <td><div class="bar"><div style="width:{width}%"></div></div></td>
                <td class="number">{(check.Utilisation is { } share ? Readable.Percent(share) : "–")}</td>
                <td class="outcome">{(check.Passed ? "passes" : "FAILS")}</td></tr>
                """);
        }

        page.Add($"</tbody></table>");
    }

    private void Inputs(IReadOnlyList<CaseInput> inputs)
    {
        page.Add($"""<table class="inputs"><thead><tr><th>Key</th><th>As written</th><th>As understood</th><th>Meaning</th></tr></thead><tbody>""");
        HashSet<string> explained = [];
        foreach (var input in inputs)
        {
            var values = string.Join(", ", input.Values.Select(value => value switch
            {
                double number => Readable.Number(number, 10),
                bool flag => flag ? "true" : "false",
                _ => (string)value,
            }));
            var unit = input.Values[0] is double ? Readable.Label(input.Unit) : "";
            var written = input.IsDefault ? Html.Of($"<i>default</i>") : Html.Of($"<code>{input.Written}</code>");
            page.Add($"""
                <tr><td><code>{input.Key}</code></td> <td>{written}</td> <td>{values}{(unit is "" or "°" ? "" : "\u00A0")}{unit}</td>
                <td class="note">{(explained.Add(input.Description) ? input.Description : "")}</td></tr>
                """);
        }

        page.Add($"</tbody></table>");
    }

    private void Plots(IReadOnlyList<Chart> charts)
    {
        foreach (var (index, chart) in charts.Index())
        {
            var svg = new Markup(PlotCanvas.Svg(chart, $"figure-{index + 1}"));
            page.Add($"<figure>{svg}\n<figcaption><b>Figure {index + 1}.</b> {chart.Title.TrimEnd('.')}. {chart.Caption}</figcaption></figure>");
        }
    }

    private void Tables(IReadOnlyList<ResultTable> tables)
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

    private void Certificates(IReadOnlyList<Certificate> certificates)
    {
        page.Add($"""
            <p class="note">Each residual is recomputed from the solver's final state. One above its tolerance ends a run without a result.</p>
            <table><thead><tr><th>Condition</th><th>Residual measured</th><th class="number">Residual</th><th class="number">Tolerance</th></tr></thead><tbody>
            """);
        foreach (var proof in certificates)
        {
            page.Add($"""
                <tr><td><code>{proof.Name}</code> <span class="note">{proof.Context}</span></td> <td>{proof.Description}</td>
                <td class="number residual">{Readable.Number(proof.Residual, 2)}</td>
                <td class="number">{Readable.Number(proof.Tolerance, 2)}</td></tr>
                """);
        }

        page.Add($"</tbody></table>");
    }

    private void Closing(IReadOnlyList<Exhibit> exhibits)
    {
        var provenance = result.Provenance;
        Markup Digest(FileDigest file) => Html.Of($"{file.Name}<br> <code>SHA-256 {file.Sha256}</code>");
        List<(string Label, Markup Text)> entries =
        [
            ("Program", Html.Of($"Rollwerk {Provenance.Version}")),
            .. new[] { provenance.Case }.OfType<FileDigest>().Select(file => ("Case", Digest(file))),
            .. provenance.Overrides.Select(change => ("Changed input", Html.Of($"<code>{change.Key} = {change.Value}</code>"))),
            .. provenance.DataFiles.Select(file => ("Data file", Digest(file))),
            .. exhibits.SelectMany(
                exhibit => exhibit.Files.Select(file => ("Output", Html.Of($"<code>{file.Name}</code> {exhibit.Contents}")))),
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
    }
}
