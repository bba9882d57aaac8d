namespace Rollwerk.Documents;

/// <summary>The steps of a sheet. An equation is set out in full where it is first used, and referred to after that.</summary>
internal static class SheetSteps
{
    public static void Write(Html page, IReadOnlyList<CalculationStep> steps)
    {
        Dictionary<string, int> firstUses = [];
        HashSet<(string Equation, string Symbol, string Meaning)> explained = [];
        foreach (var (index, step) in steps.Index())
        {
            var (number, equation) = (index + 1, step.Equation);
            var isFirst = firstUses.TryAdd(equation.Id, number);
            var first = firstUses[equation.Id];
            var reference = isFirst
                ? Html.Of($"<code>{equation.Id}</code>")
                : Html.Of($"<a href=\"#step-{first}\">equation of step {first}</a>");
            page.Add($"""
                <article id="step-{number}" class="{(isFirst ? "step" : "step again")}">
                <h3><span class="count">{number}</span> {equation.Title}<span class="context">{(step.Context.Length > 0 ? $", {step.Context}" : "")}</span> <span class="reference">{reference}</span></h3>
                """);
            if (isFirst)
            {
                page.Add($"<div class=\"formula\">{new Markup(MathMl.Display(equation.Formula))}</div>");
            }

            var worked = Substitution.Of(step).Where(line => line.Reproduces).Map(line => new Markup(MathMl.Line(line.Formula)));
            if (worked.Count > 0)
            {
                page.Add($"<div class=\"formula worked\">{worked}</div>");
            }

            IEnumerable<Markup> Figures(IEnumerable<Figure> figures, string role) =>
                figures.Select(figure => Entry(figure, role, explained.Add((equation.Id, figure.Symbol, figure.Meaning))));
            page.Add($"<div class=\"figures\">{Figures(step.Inputs, "input")}</div>\n<div class=\"figures\">{Figures(step.Outputs, "output")}</div>");
            page.Add($"{Basis(equation, isFirst ? null : first)}</article>");
        }
    }

    public static string Note(Standing standing) =>
        standing == Standing.Corrected ? "Corrected from the source." : "Beyond the source.";

    private static Markup Entry(Figure figure, string role, bool withMeaning)
    {
        // Inputs keep the units in which the formula is worked.
        var unit = role == "input" ? new DisplayUnit(Readable.Label(figure.Unit), 1) : Readable.UnitFor(figure.Unit, figure.Value);
        return Html.Of($"""
            <div class="{role}">{new Markup(MathMl.Inline(figure.Symbol))} = <span class="value">{unit.Format(figure.Value)}</span>
            <span class="note">{(withMeaning ? figure.Meaning : "")}</span></div>

            """);
    }

    private static Markup Basis(Equation equation, int? firstUse)
    {
        var standing = Note(equation.Standing);
        var remark = equation.Standing == Standing.AsPublished ? default
            : firstUse is { } step ? Html.Of($"<p class=\"basis\"><b>{standing}</b> See step {step}.</p>")
            : Html.Of($"<p class=\"remark\"><b>{standing}</b> {equation.Remark}</p>");
        return firstUse is not null ? remark
            : Html.Of(
                $"<p class=\"basis\"><b>Source.</b> {equation.Source.TrimEnd('.')}. <b>Validity.</b> {equation.Validity}</p>{remark}");
    }
}
