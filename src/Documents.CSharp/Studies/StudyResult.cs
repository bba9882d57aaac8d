using System.Text;

namespace Rollwerk.Documents;

/// <summary>A finished study. Its outputs are the same however it was divided, interrupted or shared among threads.</summary>
public sealed class StudyResult
{
    internal const string TableName = "study.csv";
    internal const string SheetName = "sheet.html";

    internal StudyResult(StudyPlan plan, IReadOnlyList<PointRecord> records, int reused)
    {
        (Plan, Reused) = (plan, reused);
        Points = [.. records.Select((record, index) => new StudyPoint(plan, index, record))];
        Figures = records.SelectMany(record => record.Figures).DistinctBy(figure => (figure.Name, figure.Unit, figure.Meaning))
            .GroupBy(figure => (figure.Name, figure.Unit))
            .Map(same => same.First() with { Meaning = string.Join(" or ", same.Select(figure => figure.Meaning).Take(3)) });
        FileDigest[] dataFiles =
        [
            .. records.SelectMany(record => record.DataFiles).Where(file => file.Value.Length > 0).DistinctBy(file => file.Key)
                .Select(file => new FileDigest(file.Key, file.Value, Path.GetFullPath(DataFile.PathOf(plan.Study.Case.Folder, file.Key)))),
            .. plan.Axes.Select(axis => axis.Table).OfType<FileDigest>(),
        ];
        Provenance = plan.Study.Case.Provenance with { DataFiles = dataFiles };
    }

    /// <summary>Every point, in the order of the rows.</summary>
    public IReadOnlyList<StudyPoint> Points { get; }

    /// <summary>Whether every point was computed and passes its checks.</summary>
    public bool Passed => Points.All(point => point.Status == StudyPointStatus.Passed);

    internal StudyPlan Plan { get; }

    /// <summary>The number of points that came from the journal.</summary>
    internal int Reused { get; }

    /// <summary>One figure of each name and unit, with its meanings: the long axis of one point may be the short one of another.</summary>
    internal IReadOnlyList<PointFigure> Figures { get; }

    internal Provenance Provenance { get; }

    /// <summary>The content of <c>study.csv</c>: one row for each point.</summary>
    /// <returns>The CSV.</returns>
    public string ToCsv()
    {
        using var stream = new MemoryStream();
        CsvWriter.Write(stream, Columns());
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The study sheet, as one self-contained page.</summary>
    /// <returns>The HTML.</returns>
    /// <exception cref="InvalidCaseException">A plot names no result.</exception>
    public string ToSheet() => StudySheet.Write(this);

    /// <summary>The outcome in one line.</summary>
    internal static string Verdict(IReadOnlyList<StudyPoint> points)
    {
        var computed = points.Count(point => point.IsComputed);
        var failing = points.Count(point => point.Status == StudyPointStatus.CheckFailed);
        var warned = points.Count(point => point.Record.Warnings.Count > 0);
        return $"{computed} of {points.Count} {(points.Count == 1 ? "point" : "points")} computed."
            + (computed == 0 ? ""
                : (failing > 0 ? $" {failing} {(failing == 1 ? "fails" : "fail")} a check."
                    : points.Any(point => point.Record.Checks > 0) ? " Their checks pass." : " The case has no checks.")
                + (warned > 0 ? $" {warned} {(warned == 1 ? "has" : "have")} warnings." : " No warnings."));
    }

    internal void WriteTo(string folder, CancellationToken cancellationToken)
    {
        OutputFile[] files = [new(TableName, stream => CsvWriter.Write(stream, Columns())), OutputFile.OfText(SheetName, ToSheet)];
        OutputFolder.Write(folder, files, Provenance.FullPaths, cancellationToken);
    }

    /// <summary>A column of numbers, unless one of the settings is no number.</summary>
    internal IEnumerable<Column> InputColumns() => Plan.Inputs.Select((input, index) =>
        Points.Map(point => point.Settings[index]) is var settings && settings.Any(setting => setting is { Number: double.NaN })
            ? new Column(input.Key, settings.Select(setting => StudyInput.Unquoted(setting?.Text ?? "")))
            : new Column(input.Key, input.Unit, settings.Select(setting => setting?.Number ?? double.NaN)));

    internal Column ColumnOf(PointFigure figure) =>
        new(figure.Name, figure.Unit, Points.Select(point => point.ValueOf(figure)));

    internal IEnumerable<Column> FindingColumns() => Points.SelectMany(point => point.Findings.Keys).Distinct()
        .Select(name => new Column(name, Points.Select(point => point.Findings.GetValueOrDefault(name, ""))));

    private IReadOnlyList<Column> Columns() =>
    [
        new("point", "", Points.Select(point => (double)point.Number)),
        .. InputColumns(),
        new("status", Points.Select(point => point.StatusWord)),
        .. Figures.Select(ColumnOf),
        .. FindingColumns(),
        new("failed_checks", Points.Select(point => string.Join(' ', point.FailedChecks))),
        new("warnings", Points.Select(point => string.Join(" | ", point.Warnings.Select(warning => $"{warning.Code}: {warning.Message}")))),
        new("reason", Points.Select(point => point.Reason)),
    ];
}
