namespace Rollwerk.Documents;

/// <summary>The calculation sheet: one page without scripts or outside resources, laid out for A4.</summary>
internal sealed class Sheet
{
    private readonly Html page = new();
    private readonly CaseResult result;

    private Sheet(CaseResult result) => this.result = result;

    private Evidence Evidence => result.Evidence;

    public static string Write(CaseResult result, IReadOnlyList<Exhibit> exhibits)
    {
        var sheet = new Sheet(result);
        var frame = new SheetFrame(sheet.page, result.Provenance);
        frame.Open("Calculation sheet", result.Kind, result.Title, result.Summary);
        frame.Verdict(
            !result.Passed ? "fail" : result.Evidence.Warnings.Count > 0 ? "warn" : "pass",
            Verdict.Of(result),
            result.Evidence.Findings.Select(finding => finding.Description));
        frame.Section("Results", [.. result.Evidence.Results], sheet.Results);
        frame.Section("Warnings", result.Evidence.Warnings, sheet.Warnings);
        frame.Section("Checks", CheckLine.Of(result), sheet.Checks);
        frame.Section("Inputs", result.Inputs, sheet.Inputs);
        frame.Section("Plots", [.. exhibits.OfType<Chart>()], frame.Plots);
        frame.Section("Tables", [.. exhibits.OfType<ResultTable>().Where(table => table.OnSheet)], frame.Tables);
        frame.Section("Calculation", result.Evidence.Steps, steps => SheetSteps.Write(sheet.page, steps));
        frame.Section("Certificates", result.Evidence.Certificates, sheet.Certificates);
        return frame.Close(exhibits.SelectMany(exhibit => exhibit.Files.Select(file => (file.Name, exhibit.Contents))));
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
}
