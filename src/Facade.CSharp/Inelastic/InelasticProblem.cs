using Microsoft.FSharp.Collections;

namespace Rollwerk;

/// <summary>A step of a history of normal loads.</summary>
/// <param name="Load">The load at its end, 0 or more. All steps need the same kind of load.</param>
public sealed record NormalLoadStep(NormalLoad Load)
{
    /// <summary>The equal increments from the step before, from 1 to 10000; 8 if null.</summary>
    public int? Increments { get; init; }
}

/// <summary>A frictionless contact whose body 1 can flow, holds inclusions or has a residual stress.</summary>
public sealed record InelasticProblem : Problem<InelasticSolution>
{
    /// <summary>Bodies, window and the load of the last step. Body 1 must be elastic and have no coating.</summary>
    public required ContactProblem Contact { get; init; }

    /// <summary>The steps before the last.</summary>
    public IReadOnlyList<NormalLoadStep> EarlierSteps { get; init; } = [];

    /// <summary>The increments of the last step, from 1 to 10000; 8 if null.</summary>
    public int? Increments { get; init; }

    /// <summary>How body 1 flows; null if it is elastic.</summary>
    public Plasticity? Plasticity { get; init; }

    /// <summary>The inclusions of body 1. Where two overlap, the earlier one holds.</summary>
    public IReadOnlyList<Inclusion> Inclusions { get; init; } = [];

    /// <summary>The residual stress before the first load: no points, or at least two.</summary>
    public IReadOnlyList<InitialStressPoint> InitialStress { get; init; } = [];

    private protected override FSharpList<Core.InputFault> Faults() => Core.Inelastic.InelasticContact.validate(ToCore());

    private protected override InelasticSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Inelastic.InelasticContact.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        return new InelasticSolution(solution, Contact.AfterPreparation(evidence));
    }

    private Core.Inelastic.InelasticProblem ToCore() => new(
        contact: Contact.ToCore(),
        earlierSteps: EarlierSteps.ToFSharpList(
            step => new Core.Inelastic.NormalLoadStep(step.Load.Source, step.Increments.ToOption(count => count))),
        increments: Increments.ToOption(count => count),
        plasticity: Plasticity.ToOption(plasticity => plasticity.ToCore()),
        inclusions: Inclusions.ToFSharpList(inclusion => inclusion.ToCore()),
        initialStress: InitialStress.ToFSharpList(point => point.ToCore()));
}
