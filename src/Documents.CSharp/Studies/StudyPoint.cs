namespace Rollwerk.Documents;

/// <summary>How a point of a study ended.</summary>
public enum StudyPointStatus
{
    /// <summary>It was computed, and every check passes. There may be warnings.</summary>
    Passed,

    /// <summary>It was computed, but a design check or an expectation fails.</summary>
    CheckFailed,

    /// <summary>The bounds of the search do not enclose the limit, or the result jumps across it.</summary>
    NoLimit,

    /// <summary>Its inputs were refused.</summary>
    Invalid,

    /// <summary>A solver did not reach its tolerance.</summary>
    NotConverged,

    /// <summary>It met a defect of the program.</summary>
    Defect,
}

/// <summary>One row of a study.</summary>
public sealed class StudyPoint
{
    private readonly StudyPlan plan;

    internal StudyPoint(StudyPlan plan, int index, PointRecord record) => (this.plan, Number, Record) = (plan, index + 1, record);

    /// <summary>Its place in the study, counted from 1.</summary>
    public int Number { get; }

    /// <summary>The varied keys and their values, as <see cref="CaseFile.With"/> takes them.</summary>
    public IReadOnlyDictionary<string, string> Inputs => field ??= plan.Changes(Number - 1).ToDictionary();

    /// <summary>How it ended.</summary>
    public StudyPointStatus Status => Record.Status;

    /// <summary>Why it has no results, or why an entry of <c>[expect]</c> fits none of them; otherwise empty.</summary>
    public string Reason => Record.Reason;

    /// <summary>The results in the units of the result file, and <c>utilisation.NAME</c> for each design check.</summary>
    public IReadOnlyDictionary<string, double> Results =>
        field ??= Record.Figures.ToDictionary(figure => figure.Name, figure => figure.Value);

    /// <summary>The results that are words, by their names.</summary>
    public IReadOnlyDictionary<string, string> Findings => field ??= Record.Findings.GroupBy(finding => finding.Name)
        .ToDictionary(findings => findings.Key, findings => string.Join(' ', findings.Select(finding => finding.Text)));

    /// <summary>What whoever relies on the results must know.</summary>
    public IReadOnlyList<Warning> Warnings => Record.Warnings.Map(warning => new Warning(warning.Name, warning.Text));

    /// <summary>The names of the checks and expectations that fail.</summary>
    public IReadOnlyList<string> FailedChecks => Record.FailedChecks;

    internal PointRecord Record { get; }

    internal IReadOnlyList<Setting?> Settings => field ??= plan.Settings(Number - 1);

    internal bool IsComputed => Status is StudyPointStatus.Passed or StudyPointStatus.CheckFailed;

    internal string StatusWord => Spelling.Keyword(Status);

    /// <summary>NaN if the point lacks that result, or has it in another unit, as a line contact may beside a point contact.</summary>
    internal double ValueOf(PointFigure column) =>
        Record.Figures.FirstOrDefault(figure => figure.Name == column.Name && figure.Unit == column.Unit)?.Value ?? double.NaN;
}
