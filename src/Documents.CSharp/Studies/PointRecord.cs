namespace Rollwerk.Documents;

/// <summary>A result or a utilisation, in the unit of the result file.</summary>
internal sealed record PointFigure(string Name, string Meaning, double Value, string Unit);

/// <summary>A finding and its word, or the code of a warning and its message.</summary>
internal sealed record PointNote(string Name, string Text);

/// <summary>All that a study keeps of a point. It is one line of the journal.</summary>
internal sealed record PointRecord(string Fingerprint, StudyPointStatus Status, IReadOnlyDictionary<string, string> DataFiles)
{
    public const string UtilisationPrefix = "utilisation.";

    public string Reason { get; init; } = "";

    public IReadOnlyList<PointFigure> Figures { get; init; } = [];

    public IReadOnlyList<PointNote> Findings { get; init; } = [];

    public IReadOnlyList<PointNote> Warnings { get; init; } = [];

    public IReadOnlyList<string> FailedChecks { get; init; } = [];

    public int Checks { get; init; }

    /// <summary>False for a failure that more memory, or a file that can be read again, may mend.</summary>
    internal bool IsFinal => Status is not (StudyPointStatus.Invalid or StudyPointStatus.Defect);

    /// <summary>Every refusal for size says so in this word. Another fault that has it costs only a further try.</summary>
    internal bool LacksMemory => !IsFinal && Reason.Contains("memory", StringComparison.OrdinalIgnoreCase);

    public static PointRecord Compute(StudyPlan plan, int point, PointRun run)
    {
        var (fingerprint, file) = (plan.Fingerprint(point), plan.CaseAt(point));
        try
        {
            var result = plan.Study.Search?.Find(file, run) ?? run.Run(file);
            var checks = CheckLine.Of(result);
            return new PointRecord(fingerprint, result.Passed ? StudyPointStatus.Passed : StudyPointStatus.CheckFailed, run.DataFiles)
            {
                Reason = Html.Printable(string.Join(' ', result.UnfitExpectations.Select(fault => fault.Sentence))),
                Figures = FiguresOf(result),
                Findings = result.Evidence.Findings.Map(finding => new PointNote(finding.Name, finding.Value)),
                Warnings = result.Evidence.Warnings.Map(warning => new PointNote(warning.Code, warning.Message)),
                FailedChecks = [.. checks.Where(check => !check.Passed).Select(check => check.Name).Distinct()],
                Checks = checks.Count,
            };
        }
        catch (Exception failure) when (failure.GetBaseException() is not OperationCanceledException)
        {
            return new PointRecord(fingerprint, StatusOf(failure), run.DataFiles) { Reason = ReasonOf(failure, file) };
        }
    }

    /// <summary>The results, and then the greatest utilisation under each name of a design check.</summary>
    public static IReadOnlyList<PointFigure> FiguresOf(CaseResult result) =>
    [
        .. result.Evidence.Results.Select(entry => new PointFigure(entry.Key, entry.Value.Meaning, entry.Value.Value, entry.Value.Unit)),
        .. result.Evidence.Checks.Where(check => double.IsFinite(check.Utilisation ?? double.NaN)).GroupBy(check => check.Name)
            .Select(checks => new PointFigure(
                UtilisationPrefix + checks.Key,
                $"utilisation of the check {checks.Key}",
                checks.Max(check => check.Utilisation!.Value),
                "")),
    ];

    public static StudyPointStatus StatusOf(Exception failure) => failure switch
    {
        LimitNotFoundException { InnerException: { } trial } => StatusOf(trial),
        LimitNotFoundException => StudyPointStatus.NoLimit,
        ConvergenceException => StudyPointStatus.NotConverged,
        _ => BadInput.Caused(failure) || failure is OutOfMemoryException ? StudyPointStatus.Invalid : StudyPointStatus.Defect,
    };

    /// <summary>One line without the folder of the case, so that it is the same on every machine.</summary>
    public static string ReasonOf(Exception failure, CaseFile file)
    {
        var reason = failure is InvalidCaseException invalid ? string.Join(' ', invalid.Faults.Select(fault => fault.Sentence))
            : StatusOf(failure) == StudyPointStatus.Defect
                ? $"Rollwerk has a defect; please report it. {failure.GetType().Name}: {failure.Message}"
            : failure.Message;
        var isRoot = Path.GetPathRoot(file.Folder) == file.Folder;
        var folder = Path.TrimEndingDirectorySeparator(file.Folder) + Path.DirectorySeparatorChar;
        return Html.Printable(isRoot ? reason : reason.Replace(folder, "", StringComparison.Ordinal));
    }
}
