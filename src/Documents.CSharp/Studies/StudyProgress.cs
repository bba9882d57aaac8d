namespace Rollwerk.Documents;

/// <summary>The records that a study has of some of its points: those of earlier runs that still hold, and new ones.</summary>
internal sealed class StudyProgress
{
    private readonly StudyPlan plan;
    private readonly IReadOnlyList<int> points;
    private readonly PointRecord?[] records;

    /// <summary>Takes from the journal what was made by this build from this case and the data files as they are now.</summary>
    public StudyProgress(StudyPlan plan, Shard shard, string? folder)
    {
        (this.plan, points, records) = (plan, plan.PointsOf(shard), new PointRecord?[plan.Count]);
        if (folder is null)
        {
            return;
        }

        var wanted = points.ToLookup(plan.Fingerprint);
        Dictionary<string, string> hashes = [];
        foreach (var record in Journal.Read(folder, wanted.Select(group => group.Key).ToHashSet()))
        {
            foreach (var point in ChangedFile(record, hashes) is null ? wanted[record.Fingerprint] : [])
            {
                records[point] = records[point] is { IsFinal: true } kept ? kept : record;
            }
        }
    }

    /// <summary>The records of the points that have one, in their order.</summary>
    public IReadOnlyList<PointRecord> Records => [.. records.OfType<PointRecord>()];

    public bool Has(int point) => records[point] is not null;

    /// <summary>Computes the points without a final record, and gives the number of the others.</summary>
    public int Complete(Journal? journal, SolveOptions options, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        var (common, sections) = (options.SharingKernels(), new SharedSections());
        var open = points.Where(point => records[point] is not { IsFinal: true }).ToList();
        var (reused, gate) = (points.Count - open.Count, new Lock());
        var finished = reused;

        // A point that is refused on its share of the memory is tried again beside fewer others, and in the end alone.
        for (var most = options.Threads; open.Count > 0;)
        {
            var (round, workers) = (open, Math.Min(most, open.Count));
            (open, most) = ([], workers / 2);
            var share = common with { Threads = options.Threads / workers, MemoryLimitBytes = options.MemoryLimit / workers, Progress = null };
            SideBySide(round, workers, point =>
            {
                var record = PointRecord.Compute(plan, point, new PointRun(share, sections, cancellationToken));
                var isPutOff = workers > 1 && record.LacksMemory;
                if (!isPutOff)
                {
                    journal?.Add(record);
                }

                lock (gate)
                {
                    if (isPutOff)
                    {
                        open.Add(point);
                        return;
                    }

                    records[point] = record;
                    options.Progress?.Report(new SolveProgress($"{++finished} of {points.Count} points", (double)finished / points.Count));
                }
            }, cancellationToken);
        }

        Dictionary<string, string> hashes = [];
        return Records.Select(record => ChangedFile(record, hashes)).OfType<string>().FirstOrDefault() is { } changed
            ? throw new IOException($"The data file {changed} was changed while the study ran. Run it again.")
            : reused;
    }

    /// <summary>Hands out the points one by one, since their costs may differ widely.</summary>
    private static void SideBySide(List<int> points, int workers, Action<int> compute, CancellationToken cancellationToken)
    {
        var taken = -1;
        void Work()
        {
            try
            {
                while (Interlocked.Increment(ref taken) is var next && next < points.Count)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    compute(points[next]);
                }
            }
            finally
            {
                // A worker that fails stops the others too.
                Volatile.Write(ref taken, points.Count);
            }
        }

        // Threads of their own leave the pool to the solvers.
        var tasks = Enumerable.Range(0, workers)
            .Map(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll(tasks).GetAwaiter().GetResult();
    }

    private string? ChangedFile(PointRecord record, Dictionary<string, string> hashes) => record.DataFiles.Keys.FirstOrDefault(name =>
        record.DataFiles[name] != (hashes.TryGetValue(name, out var hash) ? hash : hashes[name] = PointRun.HashOf(plan.Study.Case, name)));
}
