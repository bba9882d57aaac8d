using Microsoft.FSharp.Collections;

namespace Rollwerk;

/// <summary>Which tractions are allowed to move the surface across their own direction.</summary>
public enum FrictionCoupling
{
    /// <summary>Degree 0: each traction moves the surface along itself only, as in the theory of Cattaneo and Mindlin.</summary>
    None,

    /// <summary>Degree 1: the two shear tractions act on each other. Exact for equal materials.</summary>
    Tangential,

    /// <summary>Degree 2: shear and pressure act on each other too. Always exact.</summary>
    Full,
}

/// <summary>A contact with Coulomb friction, loaded step by step from rest, and worn if that is asked for.</summary>
public sealed record FrictionProblem : Problem<FrictionSolution>
{
    /// <summary>Bodies, window and wanted stresses, and the normal load until a step gives another.</summary>
    public required ContactProblem Contact { get; init; }

    /// <summary>The coefficient of friction, from 0 to 10.</summary>
    public required double Coefficient { get; init; }

    /// <summary>The load history, of at least one step.</summary>
    public required IReadOnlyList<FrictionStep> Steps { get; init; }

    /// <summary>The degree of coupling.</summary>
    public FrictionCoupling Coupling { get; init; } = FrictionCoupling.Full;

    /// <summary>Asks for wear.</summary>
    public WearRequest? Wear { get; init; }

    internal static Core.Contact.FrictionCoupling ToCore(FrictionCoupling coupling) => coupling switch
    {
        FrictionCoupling.None => Core.Contact.FrictionCoupling.None,
        FrictionCoupling.Tangential => Core.Contact.FrictionCoupling.Tangential,
        FrictionCoupling.Full => Core.Contact.FrictionCoupling.Full,
        _ => throw new ArgumentOutOfRangeException(nameof(coupling), coupling, "The coupling must be None, Tangential or Full."),
    };

    private protected override FSharpList<Core.InputFault> Faults() =>
        Wear is null ? Core.Contact.Friction.validate(ToCore()) : Core.Contact.Wear.validate(Wear.ToCore(ToCore()));

    private protected override FrictionSolution Solve(Core.Execution execution)
    {
        if (Wear is null)
        {
            var (solution, evidence) = Core.Contact.Friction.solve(execution, ToCore()).OrThrow(execution.Cancellation);
            return new FrictionSolution(solution, null, Contact.AfterPreparation(evidence));
        }

        var (worn, trail) = Core.Contact.Wear.solve(execution, Wear.ToCore(ToCore())).OrThrow(execution.Cancellation);
        return new FrictionSolution(worn.Friction, new WearScar(worn), Contact.AfterPreparation(trail));
    }

    private Core.Contact.FrictionProblem ToCore() =>
        new(Contact.ToCore(), Coefficient, ToCore(Coupling), Steps.ToFSharpList(step => step.ToCore()));
}
