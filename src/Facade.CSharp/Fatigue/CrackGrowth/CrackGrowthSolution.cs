using UnitsNet;

namespace Rollwerk;

/// <summary>The life of a crack, with its evidence.</summary>
public sealed class CrackGrowthSolution : Solution
{
    internal CrackGrowthSolution(Core.Fatigue.CrackGrowthProblem problem, Core.Fatigue.CrackGrowthSolution source, Core.Evidence evidence)
        : base(evidence) => Crack = new CrackLife(problem, source.Crack);

    /// <summary>What becomes of the crack, and when.</summary>
    public CrackLife Crack { get; }
}

/// <summary>What becomes of a crack.</summary>
public enum CrackOutcome
{
    /// <summary>It is at or beyond the critical depth now.</summary>
    AlreadyCritical,

    /// <summary>Its range of stress intensity does not exceed the threshold.</summary>
    NoGrowth,

    /// <summary>It grows until the shaft breaks.</summary>
    Fracture,

    /// <summary>It reaches 0.6 of the diameter, where the model ends, before the shaft breaks.</summary>
    DepthLimit,
}

/// <summary>One point in the history of a growing crack.</summary>
public sealed record CrackState
{
    private readonly Core.Fatigue.CrackState source;

    internal CrackState(Core.Fatigue.CrackState source) => this.source = source;

    /// <summary>Cycles from now.</summary>
    public double Cycles => source.Cycles;

    /// <summary>Time from now; null without a speed.</summary>
    public Duration? Time => source.Time.ToNullable(time => Duration.FromSeconds(time));

    /// <summary>The depth.</summary>
    public Length Depth => Length.FromMillimeters(source.Depth);
}

/// <summary>What becomes of a crack under one stress amplitude, and when.</summary>
public sealed class CrackLife
{
    private readonly Core.Fatigue.CrackGrowthProblem problem;
    private readonly Core.Fatigue.CrackLife source;

    internal CrackLife(Core.Fatigue.CrackGrowthProblem problem, Core.Fatigue.CrackLife source) => (this.problem, this.source) = (problem, source);

    /// <summary>The amplitude of the bending stress.</summary>
    public Pressure StressAmplitude => Pressure.FromMegapascals(source.StressAmplitude);

    /// <summary>What becomes of the crack.</summary>
    public CrackOutcome Outcome => source.Outcome switch
    {
        { IsAlreadyCritical: true } => CrackOutcome.AlreadyCritical,
        { IsNoGrowth: true } => CrackOutcome.NoGrowth,
        { IsFracture: true } => CrackOutcome.Fracture,
        _ => CrackOutcome.DepthLimit,
    };

    /// <summary>The threshold that was used.</summary>
    public StressIntensity Threshold => StressIntensity.FromMegapascalRootMillimeters(source.Threshold);

    /// <summary>The depth above which a crack grows; null if it lies beyond the model's range.</summary>
    public Length? ThresholdDepth => source.ThresholdDepth.ToNullable(value => Length.FromMillimeters(value));

    /// <summary>The depth at which the shaft breaks; null if it lies beyond the model's range.</summary>
    public Length? CriticalDepth => source.CriticalDepth.ToNullable(value => Length.FromMillimeters(value));

    /// <summary>The depth that ends the life: the critical depth, or 0.6 of the diameter if that is less.</summary>
    public Length FinalDepth => Length.FromMillimeters(source.FinalDepth);

    /// <summary>Cycles to the final depth; null if the crack does not grow.</summary>
    public double? Cycles => source.Cycles?.Value;

    /// <summary>Time to the final depth; null if the crack does not grow or no speed is given.</summary>
    public Duration? Life => source.Life.ToNullable(value => Duration.FromSeconds(value));

    /// <summary>The crack from now to its final depth, in 100 equal ratios of depth; empty if it does not grow or has no life left.</summary>
    public IReadOnlyList<CrackState> History => source.History.Value.Map(state => new CrackState(state));

    /// <summary>The greatest stress intensity and its counted range in N/mm^1.5, at a depth in mm.</summary>
    internal (double Peak, double Range) IntensityAt(double depth) =>
        (Core.Fatigue.Cracks.peakAt(problem, depth), Core.Fatigue.Cracks.rangeAt(problem, depth));
}
