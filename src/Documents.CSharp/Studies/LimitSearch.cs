namespace Rollwerk.Documents;

/// <summary>The search for the input at which a result meets a limit, such as the load for a given pressure.</summary>
public sealed record LimitSearch
{
    internal const string FoundName = "input_at_limit";

    /// <summary>The key of the input that is sought, such as <c>load.force</c>. It must take any number, not only whole ones.</summary>
    public required string Input { get; init; }

    /// <summary>One bound of the search, with its unit. The limit is approached from its side.</summary>
    public required string From { get; init; }

    /// <summary>The other bound. The results at the two bounds must enclose the limit.</summary>
    public required string To { get; init; }

    /// <summary>The name of a result, or <c>utilisation.NAME</c> for that of a check.</summary>
    public required string Result { get; init; }

    /// <summary>The limit, with its unit.</summary>
    public required string Value { get; init; }

    /// <summary>The greatest distance from the limit, as a share of it, from 1e-10 to 0.1. The default is 1e-6.</summary>
    public double Within { get; init; } = 1e-6;

    /// <summary>Searches the input by running the case again and again.</summary>
    /// <param name="file">The case.</param>
    /// <param name="options">Threads, memory and progress. They never change the result.</param>
    /// <param name="cancellationToken">Stops a solver at its next iteration.</param>
    /// <returns>The case at the limit, with the input as the further result <c>input_at_limit</c>.</returns>
    /// <exception cref="InvalidCaseException">A key, a bound or the limit cannot be read.</exception>
    /// <exception cref="LimitNotFoundException">The bounds do not enclose the limit, the result jumps, or a trial fails.</exception>
    /// <exception cref="ConvergenceException">The search itself did not reach its tolerance.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CaseResult Find(CaseFile file, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        file.RequireFitExpectations(
            Find(file, new PointRun((options ?? new()).SharingKernels(), new SharedSections(), cancellationToken)));

    internal (StudyInput Input, double From, double To) Resolve(IReadOnlyList<Key> keys)
    {
        var input = StudyInput.Of(keys, Input);
        var (from, to) = (input.Number(From), input.Number(To));
        return input.IsWhole ? throw StudyInput.Fault(input.Key, "is a whole number, so no limit can be searched in it; vary it instead")
            : from == to ? throw StudyInput.Fault(input.Key, "has two bounds that are the same")
            : Within is >= 1e-10 and <= 0.1 ? (input, from, to)
            : throw StudyInput.Fault("within", $"is {Readable.Number(Within)}, but must lie between 1e-10 and 0.1");
    }

    internal CaseResult Find(CaseFile file, PointRun run)
    {
        var (input, from, to) = Resolve(file.DeclaredKeys());
        SortedDictionary<double, double> trials = [];
        var latest = Try(file, run, input, from);
        var (name, unit) = (latest.Response.Name, latest.Response.Unit);
        var limit = QuantityParser.TryParse(Value, unit, out var parsed, out var error)
            ? parsed
            : throw StudyInput.Fault(name, $": {error}");

        // Only the latest trial is kept, since each may hold large fields.
        Trial At(double value) => latest = latest.Input == value ? latest : Try(file, run, input, value);
        try
        {
            var (found, evidence) = new LimitProblem((input.Key, input.Unit), from, to, (name, unit), limit, Within)
                .Solve(value => trials[value] = At(value).Response.Value);
            var chart = new LineChart(
                "limit_search",
                $"Trials of the search for {input.Key}",
                new(input.Key, input.Unit) { Logarithmic = trials.Keys.First() > 0 && trials.Keys.Last() > 30 * trials.Keys.First() },
                new(name, unit),
                [new Curve("trials", [.. trials.Keys], [.. trials.Values], CurveStyle.Markers)])
            {
                References = [ReferenceLine.AtY(limit, "limit"), ReferenceLine.AtX(found, Readable.Format(found, input.Unit))],
            };
            return At(found).Result.After(evidence, chart);
        }
        catch (InvalidInputException unmet)
        {
            throw new LimitNotFoundException(string.Join(' ', unmet.Faults.Select(fault => $"{fault.Key} {fault.Reason}.")), null);
        }
    }

    private Trial Try(CaseFile file, PointRun run, StudyInput input, double value)
    {
        var setting = input.At(value);
        CaseResult result;
        try
        {
            result = run.Run(file.With(input.Key, setting.Text));
        }
        catch (Exception failure) when (failure is InvalidCaseException or ConvergenceException)
        {
            throw new LimitNotFoundException(
                $"The trial at {input.Key} = {input.Show(setting)} failed. {PointRecord.ReasonOf(failure, file)}", failure);
        }

        var figures = PointRecord.FiguresOf(result);
        return figures.FirstOrDefault(figure => figure.Name.Equals(Result, StringComparison.OrdinalIgnoreCase)) is { } response
            ? new Trial(value, response, result)
            : throw StudyInput.Fault(
                Result,
                $"is not a result at {input.Key} = {input.Show(setting)}; {Spelling.Suggest(Result, figures.Map(figure => figure.Name))}");
    }

    private sealed record Trial(double Input, PointFigure Response, CaseResult Result);
}

/// <summary>No input was found at which a result meets its limit. If a trial failed, the inner exception is its failure.</summary>
public sealed class LimitNotFoundException : Exception
{
    internal LimitNotFoundException(string message, Exception? trial)
        : base(message, trial)
    {
    }
}
