namespace Rollwerk.Documents;

/// <summary>A case, computed for every combination of the values of its variations.</summary>
public sealed record Study
{
    private const int MostShardsDescribed = 20;

    /// <summary>The case, which gives every input that is not varied.</summary>
    public required CaseFile Case { get; init; }

    /// <summary>What is varied: one or more. The last runs fastest, and there may be 100 000 points in all.</summary>
    public required IReadOnlyList<Variation> Variations { get; init; }

    /// <summary>A search that is made at every point, if any.</summary>
    public LimitSearch? Search { get; init; }

    /// <summary>The names of the results that the sheet plots. If there are none, it takes the first that vary.</summary>
    public IReadOnlyList<string> Plots { get; init; } = [];

    /// <summary>Computes all points, side by side. A point that fails is a row with its reason.</summary>
    /// <param name="folder">
    /// Receives <c>study.csv</c>, <c>sheet.html</c> and a journal from which a later run resumes. If null, nothing is written.
    /// </param>
    /// <param name="options">The threads and the memory, which the points share, and progress. They never change the result.</param>
    /// <param name="cancellationToken">Stops the study. Finished points stay in the journal.</param>
    /// <returns>The result.</returns>
    /// <exception cref="InvalidCaseException">A variation or the name of a plot is wrong, or every point is invalid.</exception>
    /// <exception cref="IOException">The folder cannot be written or is in use, or a data file changed during the run.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public StudyResult Run(string? folder = null, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        var plan = new StudyPlan(this);
        var (records, reused) = Compute(plan, Shard.Whole, folder, options, cancellationToken);
        return Finish(plan, records, reused, folder, cancellationToken);
    }

    /// <summary>Computes a part of the points into the journal, for <see cref="Merge"/>. Shards may share a folder.</summary>
    /// <param name="index">Which part, from 1 to <paramref name="count"/>.</param>
    /// <param name="count">The number of parts, from 1 to 100 000.</param>
    /// <param name="folder">The folder of the study.</param>
    /// <param name="options">The threads and the memory, which the points share, and progress.</param>
    /// <param name="cancellationToken">Stops the shard. Finished points stay in the journal.</param>
    /// <returns>The points of this shard.</returns>
    /// <exception cref="InvalidCaseException">A variation is wrong.</exception>
    /// <exception cref="IOException">The folder cannot be written, the shard is running, or a data file changed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<StudyPoint> RunShard(
        int index, int count, string folder, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        RequireShard(index, count, folder);
        var (plan, shard) = (new StudyPlan(this), new Shard(index, count));
        var records = Compute(plan, shard, folder, options, cancellationToken).Records;
        return [.. plan.PointsOf(shard).Zip(records, (point, record) => new StudyPoint(plan, point, record))];
    }

    /// <summary>Writes the same outputs as <see cref="Run"/> from the journals of the shards, without computing.</summary>
    /// <param name="count">The number of shards, from 1 to 100 000.</param>
    /// <param name="folder">The folder of the study.</param>
    /// <returns>The result.</returns>
    /// <exception cref="InvalidCaseException">A variation or the name of a plot is wrong, or every point is invalid.</exception>
    /// <exception cref="IOException">Shards are missing, which the message names, or the folder cannot be written.</exception>
    public StudyResult Merge(int count, string folder)
    {
        RequireShard(1, count, folder);
        var plan = new StudyPlan(this);
        var progress = new StudyProgress(plan, Shard.Whole, folder);
        var gaps = Enumerable.Range(0, plan.Count).Where(point => !progress.Has(point))
            .CountBy(point => (point % count) + 1).OrderBy(gap => gap.Key).ToList();
        if (gaps.Count == 0)
        {
            return Finish(plan, progress.Records, plan.Count, folder, CancellationToken.None);
        }

        string Describe(Shard shard, int missing) => $"Shard {shard.Index}/{count} " + (File.Exists(Journal.PathOf(folder, shard))
            ? $"lacks {missing} of {plan.PointsOf(shard).Count} points: it is unfinished, or ran with other inputs or another build."
            : $"has no journal in {folder}.");
        throw new IOException(string.Join(
            '\n',
            gaps.Take(MostShardsDescribed).Select(gap => Describe(new Shard(gap.Key, count), gap.Value))
                .Prepend($"Cannot merge. Missing shards of {count}: {string.Join(',', gaps.Select(gap => gap.Key))}")));
    }

    private static void RequireShard(int index, int count, string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, StudyPlan.MostPoints);
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(index, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(index, count);
    }

    private static (IReadOnlyList<PointRecord> Records, int Reused) Compute(
        StudyPlan plan, Shard shard, string? folder, SolveOptions? options, CancellationToken cancellationToken)
    {
        if (folder is not null)
        {
            OutputFolder.EnsureWritable(folder);
        }

        using var journal = folder is null ? null : new Journal(folder, shard);
        var progress = new StudyProgress(plan, shard, folder);
        var reused = progress.Complete(journal, options ?? new SolveOptions(), cancellationToken);
        return (progress.Records, reused);
    }

    private static StudyResult Finish(
        StudyPlan plan, IReadOnlyList<PointRecord> records, int reused, string? folder, CancellationToken cancellationToken)
    {
        // Then the mistake is in the case, and an empty table should not replace an earlier one.
        if (records.All(record => record.Status == StudyPointStatus.Invalid))
        {
            throw StudyInput.Fault("", $"no point is valid. The first: {records[0].Reason}");
        }

        var result = new StudyResult(plan, records, reused);
        if (folder is not null)
        {
            result.WriteTo(folder, cancellationToken);
        }

        return result;
    }
}
