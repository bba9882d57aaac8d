namespace Rollwerk.Documents;

/// <summary>What became of one validation case: a result, or the reason why there is none.</summary>
internal sealed record ValidationOutcome(ValidationCase Case, string Title, string? Error)
{
    /// <summary>The fields of the solution are let go, so that a whole suite needs no more memory than its largest case.</summary>
    public Evidence? Evidence { get; private init; }

    public string Kind { get; private init; } = "";

    public IReadOnlyList<CaseInput> Inputs { get; private init; } = [];

    public IReadOnlyList<Expectation> Expectations { get; private init; } = [];

    public IReadOnlyList<GridConvergence> Convergence { get; private init; } = [];

    /// <summary>Design checks do not count: a reference case may be a design that fails.</summary>
    public bool Passed => Error is null && Expectations.All(expectation => expectation.Passed);

    public static ValidationOutcome Of(ValidationCase entry, string path, bool refines, Func<CaseFile, CaseResult> run)
    {
        try
        {
            var file = CaseFile.Load(path);
            var result = run(file);
            return new ValidationOutcome(entry, result.Title, result.Expectations.Count == 0 ? "The case expects nothing." : null)
            {
                Evidence = result.Evidence,
                Kind = result.Kind,
                Inputs = result.Inputs,
                Expectations = result.Expectations,
                Convergence = refines && entry.Grids.Count > 0 ? GridConvergence.Of(entry, file, result, run) : [],
            };
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Whatever goes wrong on this installation belongs in the report, and the other cases still run.
            return new ValidationOutcome(entry, entry.Name, failure.Message.Replace(path, entry.FileName, StringComparison.Ordinal));
        }
    }
}

/// <summary>The relative error of one result against its reference value, on finer and finer grids of the same window.</summary>
internal sealed record GridConvergence(string Result, IReadOnlyList<int> Cells, IReadOnlyList<double> Errors)
{
    /// <summary>Minus the slope of the least-squares line through log error over log cells; null if an error is 0.</summary>
    public double? ObservedOrder
    {
        get
        {
            var (x, y) = (Cells.Map(cells => Math.Log(cells)), Errors.Map(error => Math.Log(error)));
            var centred = x.Map(value => value - x.Average());
            var order = -centred.Zip(y, (a, b) => a * b).Sum() / centred.Sum(a => a * a);
            return double.IsFinite(order) ? order : null;
        }
    }

    public static IReadOnlyList<GridConvergence> Of(ValidationCase entry, CaseFile file, CaseResult result, Func<CaseFile, CaseResult> run)
    {
        var axes = result.Inputs.Single(input => input.Key == "grid.cells").Values.Count;
        var runs = entry.Grids.Map(cells => run(file.With("grid.cells", $"[{string.Join(", ", Enumerable.Repeat(cells, axes))}]")).Expectations);
        return entry.Refined.Map(name => new GridConvergence(
            name,
            entry.Grids,
            runs.Map(all => all.Single(value => value.Name == name)).Map(value => value.Deviation / Math.Abs(value.Expected))));
    }
}
