namespace Rollwerk.Documents;

/// <summary>A computed case, from which its outputs are made.</summary>
public sealed class CaseResult
{
    private readonly Func<IEnumerable<Exhibit>> exhibits;

    internal CaseResult(string kind, string title, Solution solution, Func<IEnumerable<Exhibit>> exhibits) =>
        (Kind, Title, Solution, this.exhibits) = (kind, title, solution, exhibits);

    /// <summary>The kind of the case, such as <c>hertz</c>.</summary>
    public string Kind { get; }

    /// <summary>The title of the case.</summary>
    public string Title { get; }

    /// <summary>The typed solution, such as a <see cref="HertzSolution"/>.</summary>
    public Solution Solution { get; }

    /// <summary>The named results, and the steps, warnings, checks and certificates behind them.</summary>
    public Evidence Evidence
    {
        get => field ?? Solution.Evidence;
        private init;
    }

    /// <summary>The entries of the case's <c>[expect]</c> table, each held against its result.</summary>
    public IReadOnlyList<Expectation> Expectations { get; internal init; } = [];

    /// <summary>Whether every design check and every expectation is met.</summary>
    public bool Passed =>
        Evidence.Checks.All(check => check.Passed) && Expectations.All(expectation => expectation.Passed) && UnfitExpectations.Count == 0;

    /// <summary>The faults of those entries of <c>[expect]</c> that name no result, or give it another kind of unit.</summary>
    internal IReadOnlyList<CaseFault> UnfitExpectations { get; init; } = [];

    internal string Summary { get; init; } = "";

    internal IReadOnlyList<CaseInput> Inputs { get; init; } = [];

    internal Provenance Provenance { get; init; } = new();

    /// <summary>The content of <c>result.json</c>. The same inputs give the same text.</summary>
    /// <returns>The JSON.</returns>
    public string ToJson() => ResultJson.Write(this);

    /// <summary>The calculation sheet, as one self-contained page.</summary>
    /// <returns>The HTML.</returns>
    public string ToSheet() => Sheet.Write(this, Exhibits());

    /// <summary>
    /// Writes <c>result.json</c>, <c>sheet.html</c>, fields and curves. They replace the outputs of an earlier run only
    /// when all of them are complete.
    /// </summary>
    /// <param name="folder">The folder, which is created if need be.</param>
    /// <param name="cancellationToken">Abandons the new files and keeps the earlier ones.</param>
    /// <returns>The names of the files.</returns>
    /// <exception cref="IOException">The folder cannot be written, or an output would replace an input of the case.</exception>
    public IReadOnlyList<string> WriteTo(string folder, CancellationToken cancellationToken = default)
    {
        var shown = Exhibits();
        OutputFile[] files =
        [
            .. shown.SelectMany(exhibit => exhibit.Files),
            OutputFile.OfText("sheet.html", () => Sheet.Write(this, shown)),
            OutputFile.OfText("result.json", ToJson),
        ];
        OutputFolder.Write(folder, files, Provenance.FullPaths, cancellationToken);
        return [.. files.Select(file => file.Name)];
    }

    internal IReadOnlyList<Exhibit> Exhibits() => [.. exhibits()];

    /// <summary>The same result, headed by the evidence and the plot of the work that led to its inputs.</summary>
    internal CaseResult After(Evidence earlier, Exhibit exhibit) => new(Kind, Title, Solution, () => exhibits().Prepend(exhibit))
    {
        Evidence = Evidence.After(earlier),
        Expectations = Expectations,
        UnfitExpectations = UnfitExpectations,
        Summary = Summary,
        Inputs = Inputs,
        Provenance = Provenance,
    };
}
