namespace Rollwerk.Documents;

/// <summary>A kind of calculation that a case file can ask for.</summary>
internal abstract class CaseKind
{
    public static IReadOnlyList<CaseKind> All { get; } =
    [
        new BallBearingKind(),
        new ContactKind(),
        new CrackGrowthKind(),
        new CriticalPlaneKind(),
        new HertzKind(),
        new JacketedRollerKind(),
        new KilnShaftKind(),
        new RollerBearingKind(),
        new ShaftSealKind(),
        new ShutterShaftKind(),
    ];

    /// <summary>The value of <c>kind</c>, and the name of the example that <c>rollwerk new</c> prints.</summary>
    public abstract string Name { get; }

    /// <summary>One sentence on what it computes.</summary>
    public abstract string Summary { get; }

    /// <summary>The keys and tables at the top of the file, apart from those that every kind has.</summary>
    public abstract IReadOnlyList<Key> Keys { get; }

    /// <summary>Builds the problem. It must not throw on placeholders, nor compute: that is for the calculation.</summary>
    public abstract Calculation Read(CaseTable root);
}

/// <summary>A problem that was read from a case, and the way to its plots, tables and fields.</summary>
internal sealed record Calculation(
    Func<IEnumerable<InputFault>> Validate,
    Func<SolveOptions?, CancellationToken, (Solution Solution, Func<IEnumerable<Exhibit>> Exhibits)> Solve)
{
    /// <summary>The exhibits are made only when a sheet or files are asked for.</summary>
    public static Calculation Of<TSolution>(Problem<TSolution> problem, Func<TSolution, IEnumerable<Exhibit>>? exhibits = null)
        where TSolution : Solution => new(problem.Validate, (options, cancellationToken) =>
        {
            var solution = problem.Solve(options, cancellationToken);
            return (solution, () => exhibits?.Invoke(solution) ?? []);
        });
}
