using Microsoft.FSharp.Collections;

namespace Rollwerk;

/// <summary>The frictionless contact of two elastic half-spaces of any shape, smooth or rough.</summary>
public sealed record ContactProblem : Problem<ContactSolution>
{
    /// <summary>The body whose interior is examined.</summary>
    public required Body Body1 { get; init; }

    /// <summary>The other body.</summary>
    public required Body Body2 { get; init; }

    /// <summary>The load, 0 or more.</summary>
    public required NormalLoad Load { get; init; }

    /// <summary>What is fixed of the window; by default, nothing.</summary>
    public GridRequest Grid { get; init; } = new();

    /// <summary>Asks for the stress volume.</summary>
    public SubsurfaceRequest? Subsurface { get; init; }

    /// <summary>Points at which stresses are wanted.</summary>
    public IReadOnlyList<Probe> Probes { get; init; } = [];

    /// <summary>The greatest error of the gap that is accepted, relative to the greatest displacement; from 1e-12 to 1e-4.</summary>
    public double Tolerance { get; init; } = 1e-10;

    internal Core.Contact.ContactProblem ToCore() => new(
        body1: Body1.ToCore(),
        body2: Body2.ToCore(),
        load: Load.Source,
        grid: Grid.ToCore(),
        subsurface: Subsurface.ToOption(request => request.ToCore()),
        probes: Probes.ToFSharpList(probe => probe.ToCore()),
        tolerance: Tolerance);

    /// <summary>The evidence of a solution, after that of the surfaces' preparation.</summary>
    internal Core.Evidence AfterPreparation(Core.Evidence evidence) =>
        new[] { Body1.Topography?.PreparationOf("surface of body 1"), Body2.Topography?.PreparationOf("surface of body 2"), evidence }
            .OfType<Core.Evidence>().Aggregate(Core.EvidenceModule.append);

    private protected override FSharpList<Core.InputFault> Faults() => Core.Contact.Contact.validate(ToCore());

    private protected override ContactSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Contact.Contact.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        return new ContactSolution(solution, AfterPreparation(evidence));
    }
}
