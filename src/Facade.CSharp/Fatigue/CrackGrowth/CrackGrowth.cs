using Microsoft.FSharp.Collections;
using UnitsNet;

namespace Rollwerk;

/// <summary>The remaining life of a cracked shaft under rotating bending of constant amplitude.</summary>
public sealed record CrackGrowthProblem : Problem<CrackGrowthSolution>
{
    /// <summary>The crack.</summary>
    public required Crack Crack { get; init; }

    /// <summary>The amplitude of the bending stress, above 0.</summary>
    public required Pressure StressAmplitude { get; init; }

    /// <summary>The shaft's diameter, above 0. Only a constant geometry factor can do without it.</summary>
    public Length? Diameter { get; init; }

    /// <summary>The shaft's speed, above 0. Without it the life is in cycles only.</summary>
    public RotationalSpeed? Speed { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Core.Fatigue.CrackGrowth.validate(ToCore());

    private protected override CrackGrowthSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Fatigue.CrackGrowth.solve(ToCore()).OrThrow();
        return new CrackGrowthSolution(solution, evidence);
    }

    private Core.Fatigue.CrackGrowthProblem ToCore() => new(
        crack: Crack.ToCore(),
        diameter: Diameter.ToOption(diameter => diameter.Millimeters),
        stressAmplitude: StressAmplitude.Megapascals,
        speed: Speed.ToOption(speed => speed.RevolutionsPerSecond));
}

/// <summary>The life of a crack, with its evidence.</summary>
public sealed class CrackGrowthSolution : Solution
{
    internal CrackGrowthSolution(Core.Fatigue.CrackGrowthSolution source, Core.Evidence evidence)
        : base(evidence) => Crack = new CrackLife(source);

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
/// <param name="Cycles">Cycles from now.</param>
/// <param name="Time">Time from now; null without a speed.</param>
/// <param name="Depth">The depth.</param>
public readonly record struct CrackState(double Cycles, Duration? Time, Length Depth);

/// <summary>What becomes of a crack under one stress amplitude, and when.</summary>
public sealed class CrackLife
{
    private readonly Core.Fatigue.CrackGrowthSolution source;

    internal CrackLife(Core.Fatigue.CrackGrowthSolution source) => this.source = source;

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

    /// <summary>The stress intensity of a crack of another depth.</summary>
    /// <param name="depth">The depth, 0 or more and below the shaft's diameter.</param>
    /// <returns>The greatest stress intensity, and the range of it that drives the crack.</returns>
    public (StressIntensity Peak, StressIntensity Range) IntensityAt(Length depth)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(depth.Millimeters, nameof(depth));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(depth.Millimeters, source.Problem.Diameter?.Value ?? double.MaxValue, nameof(depth));
        var (peak, range) = Core.Fatigue.CrackGrowth.intensityAt(source, depth.Millimeters);
        return (StressIntensity.FromMegapascalRootMillimeters(peak), StressIntensity.FromMegapascalRootMillimeters(range));
    }

    /// <summary>Computes the crack's depth against time, from now to the final depth.</summary>
    /// <param name="intervals">The number of equal ratios of depth, 1 or more.</param>
    /// <returns>One more point than intervals; none if the crack does not grow or has no life left.</returns>
    public IReadOnlyList<CrackState> History(int intervals = 100)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(intervals, 1);
        return Core.Fatigue.CrackGrowth.history(source, intervals).Map(state =>
            new CrackState(state.Cycles, state.Time.ToNullable(time => Duration.FromSeconds(time)), Length.FromMillimeters(state.Depth)));
    }
}
