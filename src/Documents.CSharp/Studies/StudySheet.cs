namespace Rollwerk.Documents;

/// <summary>The sheet of a study: what was varied, what needs attention, the plots, and the inputs that all points share.</summary>
internal static class StudySheet
{
    private const int MostColumns = 10;
    private const int MostRemarks = 30;
    private const int MostRunsOfPoints = 12;

    public static string Write(StudyResult result)
    {
        var (plan, file, points) = (result.Plan, result.Plan.Study.Case, result.Points);
        var (kind, charts, page) = (file.Kind(), new StudyCharts(result), new Html());
        var figures = charts.Chosen();
        var frame = new SheetFrame(page, result.Provenance);
        frame.Open("Study sheet", kind.Name, file.Title, kind.Summary);
        frame.Verdict(
            !result.Passed ? "fail" : points.Any(point => point.Warnings.Count > 0) ? "warn" : "pass", StudyResult.Verdict(points), []);
        frame.Section("Varied inputs", [.. Varied(plan)], rows => Pairs(page, "Values", rows));
        frame.Section(
            "Points without a result", Remarks(points, point => point.IsComputed ? [] : [new(point.StatusWord, point.Reason)]), Add);
        frame.Section(
            "Failed checks", Remarks(points, point => point.FailedChecks.Select(name => new PointNote(name, "The check fails."))), Add);
        frame.Section("Warnings", Warnings(points), Add);
        frame.Section("Plots", charts.Plots(figures), frame.Plots);
        frame.Section("Points", Tables(result, figures), frame.Tables);
        frame.Section("Other inputs", [.. Fixed(plan)], rows => Pairs(page, "As written in the case", rows));
        return frame.Close([(StudyResult.TableName, "Every point, with all its results, warnings and failed checks")]);

        void Add(IReadOnlyList<Markup> remarks) => page.Add($"{remarks}");
    }

    private static IEnumerable<(string Key, string Text)> Varied(StudyPlan plan)
    {
        foreach (var axis in plan.Axes)
        {
            yield return (string.Join(", ", axis.Inputs.Select(input => input.Key)), axis.Description);
        }

        if (plan.Study.Search is { } limit)
        {
            yield return (
                plan.Sought!.Key,
                $"searched from {limit.From} to {limit.To} until {limit.Result} = {limit.Value}, "
                + $"within {Readable.Number(limit.Within)} of it; reported as {LimitSearch.FoundName}");
        }
    }

    /// <summary>A key stays in the list if an empty cell of a table leaves it as it is, or if only an entry of it is varied.</summary>
    private static IEnumerable<(string Key, string Text)> Fixed(StudyPlan plan)
    {
        var replaced = plan.Axes.SelectMany(axis => axis.Inputs.Where((_, column) => axis.Rows.All(row => row[column] is not null)))
            .Append(plan.Sought).OfType<StudyInput>().Map(input => input.Key);
        return KeyPath.Leaves(plan.Study.Case.Root, "").Where(leaf => leaf.Path is not ("format" or "kind" or "title")
            && !replaced.Any(key => StudyPlan.Covers(key, leaf.Path)));
    }

    private static void Pairs(Html page, string heading, IEnumerable<(string Key, string Text)> rows) => page.Add($"""
        <table><thead><tr><th>Key</th> <th>{heading}</th></tr></thead><tbody>
        {rows.Select(row => Html.Of($"<tr><td><code>{row.Key}</code></td> <td>{row.Text}</td></tr>\n"))}</tbody></table>
        """);

    /// <summary>Messages hold the figures of their points, so each code is listed once, with its first message.</summary>
    private static IReadOnlyList<Markup> Warnings(IReadOnlyList<StudyPoint> points) => points
        .SelectMany(point => point.Record.Warnings.Select(warning => (point.Number, warning.Name, warning.Text)))
        .GroupBy(warning => warning.Name)
        .SelectMany(same => same.GroupBy(warning => warning.Text).ToList() is { Count: <= 3 } messages
            ? messages.Select(message => Remark(same.Key, message.Select(warning => warning.Number), message.Key))
            : [Remark(
                same.Key,
                same.Select(warning => warning.Number),
                $"At point {same.First().Number}: {same.First().Text} The other messages are in {StudyResult.TableName}.")])
        .ToList();

    private static IReadOnlyList<Markup> Remarks(IReadOnlyList<StudyPoint> points, Func<StudyPoint, IEnumerable<PointNote>> notes)
    {
        var groups = points.SelectMany(point => notes(point).Select(note => (point.Number, Note: note)))
            .GroupBy(entry => entry.Note, entry => entry.Number).ToList();
        var remarks = groups.Take(MostRemarks).Select(group => Remark(group.Key.Name, group, group.Key.Text));
        return groups.Count > MostRemarks
            ? [.. remarks, Html.Of($"<p>{groups.Count - MostRemarks} more are in {StudyResult.TableName}.</p>")]
            : [.. remarks];
    }

    /// <summary>Consecutive numbers are joined: "Points 1–4, 7".</summary>
    private static Markup Remark(string code, IEnumerable<int> points, string text)
    {
        var numbers = points.Distinct().ToList();
        var runs = numbers.Index().GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
            .Map(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}–{run.Last()}");
        var listed = string.Join(", ", runs.Take(MostRunsOfPoints))
            + (runs.Count > MostRunsOfPoints ? $", … ({numbers.Count} in all)" : "");
        var noun = numbers.Count == 1 ? "Point" : "Points";
        return Html.Of($"<p class=\"remark\"><code>{code}</code> <b>{noun} {listed}.</b> {text}</p>\n");
    }

    /// <summary>Columns that would not fit the page go into further tables.</summary>
    private static IReadOnlyList<ResultTable> Tables(StudyResult result, IReadOnlyList<PointFigure> figures)
    {
        var numbers = new Column("point", "", result.Points.Select(point => (double)point.Number));
        Column[] columns =
        [
            .. result.InputColumns(),
            new("status", result.Points.Select(point => point.StatusWord.Replace('-', '\u00A0'))),
            new("warnings", "", result.Points.Select(point => point.IsComputed ? point.Warnings.Count : double.NaN)),
            .. figures.Select(result.ColumnOf),
            .. result.FindingColumns(),
        ];
        var tables = (columns.Length + MostColumns - 1) / MostColumns;
        return columns.Select(Breakable).Chunk((columns.Length + tables - 1) / tables).Index().Map(part => new ResultTable(
            Path.GetFileNameWithoutExtension(StudyResult.TableName),
            part.Index == 0 ? "The points and the plotted results" : "The same points, continued",
            [numbers, .. part.Item]));
    }

    /// <summary>Lets a long name in a heading wrap, so that the table fits the page.</summary>
    private static Column Breakable(Column column)
    {
        var title = column.Title.Replace("_", "_\u200B", StringComparison.Ordinal).Replace(".", ".\u200B", StringComparison.Ordinal);
        return column.Numbers is null ? new Column(title, column.Texts!) : new Column(title, column.Unit, column.Numbers);
    }
}
