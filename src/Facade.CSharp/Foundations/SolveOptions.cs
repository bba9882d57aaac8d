namespace Rollwerk;

/// <summary>The means that a calculation may use. None of them changes a result by a single bit.</summary>
public sealed record SolveOptions
{
    private static readonly Lazy<long> AvailableMemory = new(() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>The greatest number of threads, 1 or more. The default is one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// A problem that would need more bytes is refused before it starts. The default is 80 % of the memory that
    /// the process may use.
    /// </summary>
    public long? MemoryLimitBytes { get; init; }

    /// <summary>Receives the progress of long calculations.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>The limit in bytes, given or by default.</summary>
    internal long MemoryLimit => MemoryLimitBytes ?? AvailableMemory.Value / 5 * 4;

    private Core.KernelStore? Kernels { get; init; }

    /// <summary>Options whose calculations, and those of their copies, reuse one another's kernels.</summary>
    internal SolveOptions SharingKernels() => this with { Kernels = new Core.KernelStore() };

    internal Core.Execution ToCore(CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        return new Core.Execution(
            Threads,
            MemoryLimit,
            cancellationToken,
            progress => Progress?.Report(new SolveProgress(progress.Stage, progress.Fraction)),
            Kernels.ToOption(store => store));
    }
}

/// <summary>How far a long calculation has come.</summary>
/// <param name="Stage">What is being computed.</param>
/// <param name="Fraction">The finished share of that stage, from 0 to 1.</param>
public readonly record struct SolveProgress(string Stage, double Fraction);
