namespace Rollwerk.Documents;

/// <summary>A design check or an expectation, in the words of the sheet and the terminal.</summary>
internal sealed record CheckLine(string Name, string Description, string Value, string Requirement, double? Utilisation, bool Passed)
{
    public static IReadOnlyList<CheckLine> Of(CaseResult result) =>
        [.. result.Evidence.Checks.Select(Of), .. result.Expectations.Select(Of), .. result.UnfitExpectations.Select(Of)];

    private static CheckLine Of(CaseFault unfit) => new(unfit.Key, unfit.Sentence, "–", "", null, false);

    private static CheckLine Of(DesignCheck check)
    {
        var unit = Readable.UnitFor(check.Unit, [check.Value, check.Limit]);
        var requirement = $"{(check.IsUpperLimit ? "≤" : "≥")} {unit.Format(check.Limit)}";
        return new CheckLine(check.Name, check.Description, unit.Format(check.Value), requirement, check.Utilisation, check.Passed);
    }

    private static CheckLine Of(Expectation expectation)
    {
        var unit = Readable.UnitFor(expectation.Result.Unit, [expectation.Result.Value, expectation.Expected]);
        return new CheckLine(
            $"expect.{expectation.Name}",
            $"Expected {expectation.Result.Meaning}.",
            unit.Format(expectation.Result.Value),
            $"{unit.Number(expectation.Expected)} ± {Readable.Number(expectation.Within / unit.Size, 3)} {unit.Label}".TrimEnd(),
            expectation.Utilisation,
            expectation.Passed);
    }
}

/// <summary>The outcome of a run in one line.</summary>
internal static class Verdict
{
    public static string Of(CaseResult result)
    {
        var checks = CheckLine.Of(result);
        var failed = checks.Count(check => !check.Passed);
        var outcome = (checks.Count, failed) switch
        {
            (0, _) => "Computed. The case has no checks.",
            (1, 0) => "The check passes.",
            (1, _) => "The check fails.",
            (2, 0) => "Both checks pass.",
            (_, 0) => $"All {checks.Count} checks pass.",
            _ => $"{failed} of {checks.Count} checks {(failed == 1 ? "fails" : "fail")}.",
        };
        return outcome + result.Evidence.Warnings.Count switch
        {
            0 => " No warnings.",
            1 => " 1 warning.",
            var count => $" {count} warnings.",
        };
    }
}
