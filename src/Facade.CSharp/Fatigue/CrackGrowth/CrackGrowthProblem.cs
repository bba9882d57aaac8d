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
        var problem = ToCore();
        var (solution, evidence) = Core.Fatigue.CrackGrowth.solve(problem).OrThrow();
        return new CrackGrowthSolution(problem, solution, evidence);
    }

    private Core.Fatigue.CrackGrowthProblem ToCore() => new(
        crack: Crack.ToCore(),
        diameter: Diameter.ToOption(diameter => diameter.Millimeters),
        stressAmplitude: StressAmplitude.Megapascals,
        speed: Speed.ToOption(speed => speed.RevolutionsPerSecond));
}
