namespace Rollwerk.Documents;

/// <summary>The verification report as a page to print and sign. The manual shows the same tables and plots.</summary>
internal static class ValidationSheet
{
    public static string Write(ValidationReport report)
    {
        var page = new Html();
        var frame = new SheetFrame(page, new Provenance());
        frame.Open("Verification report", "verify", "Validation cases on this installation", report.Scope);
        frame.Verdict(
            report.Passed ? "pass" : "fail", report.Verdict, report.Outcomes.Where(outcome => !outcome.Passed).Select(outcome => outcome.Case.Name));
        frame.Section("Installation", ValidationReport.Installation, rows => page.Add($"{Rows([], rows.Select(row => new[] { row.Label, row.Value }))}"));
        frame.Section("Kinds of reference", ReferenceKind.All, _ => page.Add($"{References(report)}"));
        frame.Section("Cases", report.Outcomes, outcomes => page.Add($"{Values(outcomes)}"));
        frame.Section("Grid convergence", [.. report.Outcomes.Where(outcome => outcome.Convergence.Count > 0).Select(Plot)], frame.Plots);
        frame.Section("Not run", report.NotRun, cases => page.Add($"<p>{string.Join(", ", cases.Select(entry => entry.Name))}</p>"));
        frame.Section("Covered by unit tests only", report.UnitTested, cases => page.Add($"{UnitTested(cases)}"));
        return frame.Close([("NAME.toml", "Each case, for rollwerk run"), ("verification.json", "This report, with all digits")]);
    }

    public static Markup References(ValidationReport report) => Rows(
        ["Reference", "Cases", "Meaning"],
        ReferenceKind.All.Select(kind => new[] { kind.Name, $"{report.Outcomes.Count(outcome => outcome.Case.Reference == kind)}", kind.Meaning }));

    public static Markup UnitTested(IEnumerable<UnitTestedCase> cases) => Html.Of($"""
        <p>These reference cases concern a part of a calculation that a case file cannot state or does not report. The tests of the source code hold them; rollwerk verify does not.</p>
        {Rows(["Case", "Subject", "Test"], cases.Select(entry => new[] { entry.Name, entry.Subject, entry.Test }))}
        """);

    public static Markup Values(IEnumerable<ValidationOutcome> outcomes) => Html.Of($"""
        <table class="validation"><thead><tr><th>Result</th><th class="number">Expected</th><th class="number">Computed</th><th>Unit</th><th class="number">Deviation</th><th class="number">Tolerance</th><th>Outcome</th></tr></thead>
        {outcomes.Select(Values)}</table>
        """);

    public static Chart Plot(ValidationOutcome outcome) => new LineChart(
        outcome.Case.Name,
        outcome.Title,
        new ChartAxis("cells along an axis", "") { Logarithmic = true },
        new ChartAxis("relative error", "") { Logarithmic = true },
        outcome.Convergence.Map(study => new Curve(study.Result, study.Cells.Map(cells => (double)cells), study.Errors, CurveStyle.SolidWithMarkers)))
    {
        Caption = $"Observed order: {string.Join(", ", outcome.Convergence.Select(study => $"{study.Result} {Order(study)}"))}.",
    };

    public static string Order(GridConvergence study) =>
        study.ObservedOrder?.ToString("0.0", System.Globalization.CultureInfo.InvariantCulture) ?? "exact";

    /// <summary>A deviation or a tolerance: in per cent of the expected value, or in the unit of the result if that is 0.</summary>
    public static string Margin(Expectation value, double margin) => value.Expected == 0
        ? Readable.Number(margin, 2)
        : Readable.Number(100 * margin / Math.Abs(value.Expected), 3) + " %";

    private static Markup Values(ValidationOutcome outcome)
    {
        var error = outcome.Error is null ? default : Html.Of($"""<tr class="fail"><td colspan="6">{outcome.Error}</td><td class="outcome">FAILS</td></tr>""");
        return Html.Of($"""
            <tbody id="{outcome.Case.Name}" style="break-inside:avoid"><tr><td colspan="7" style="padding-top:1em"><b>{outcome.Title}</b> <code>{outcome.Case.Name}</code><br>
            <span class="note">Reference: {outcome.Case.Reference.Name}. {outcome.Case.Origin}</span></td></tr>
            {outcome.Expectations.Select(Row)}{error}</tbody>
            """);
    }

    private static Markup Row(Expectation value) => Html.Of($"""
        <tr class="{(value.Passed ? "pass" : "fail")}"><td><code>{value.Name}</code></td> <td class="number">{Readable.Number(value.Expected, 7)}</td>
        <td class="number">{Readable.Number(value.Result.Value, 7)}</td> <td class="unit">{Readable.Label(value.Result.Unit)}</td>
        <td class="number">{Margin(value, value.Result.Value - value.Expected)}</td> <td class="number">{Margin(value, value.Within)}</td>
        <td class="outcome">{(value.Passed ? "passes" : "FAILS")}</td></tr>
        """);

    private static Markup Rows(string[] header, IEnumerable<string[]> rows) => Html.Of($"""
        <table><thead><tr>{header.Select(title => Html.Of($"<th>{title}</th>"))}</tr></thead><tbody>
        {rows.Select(row => Html.Of($"<tr>{row.Select(cell => Html.Of($"<td>{cell}</td> "))}</tr>"))}</tbody></table>
        """);
}
