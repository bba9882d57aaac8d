using Microsoft.FSharp.Collections;
using UnitsNet;
using Seals = Rollwerk.Core.Elements.ShaftSeals;

namespace Rollwerk;

/// <summary>
/// The lip of a radial shaft seal: its contact, its wear, and the shear that assembly leaves on it. The x axis runs along the
/// shaft towards the oil, and y round it.
/// </summary>
public sealed record ShaftSealProblem : Problem<ShaftSealSolution>
{
    /// <summary>The diameter of the shaft, above 0.</summary>
    public required Length ShaftDiameter { get; init; }

    /// <summary>What the shaft is made of; by default, steel.</summary>
    public Material Shaft { get; init; } = Material.Steel;

    /// <summary>The lip.</summary>
    public required SealLip Lip { get; init; }

    /// <summary>The radial force, summed round the shaft, above 0.</summary>
    public required Force RadialForce { get; init; }

    /// <summary>The compliance of the structure behind the lip.</summary>
    public SealMembrane? Membrane { get; init; }

    /// <summary>Asks for wear.</summary>
    public SealWear? Wear { get; init; }

    /// <summary>Asks for the assembly sequence and its work integral.</summary>
    public SealAssembly? Assembly { get; init; }

    /// <summary>What is fixed of the window, which always repeats along y and never along x.</summary>
    public GridRequest Grid { get; init; } = new();

    private protected override FSharpList<Core.InputFault> Faults() => Seals.ShaftSeal.validate(ToCore());

    private protected override ShaftSealSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Seals.ShaftSeal.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        return new ShaftSealSolution(
            solution, Lip.Topography is { } surface ? Core.EvidenceModule.append(surface.PreparationOf("surface of the lip"), evidence) : evidence);
    }

    private Seals.ShaftSealProblem ToCore() => new(
        shaftDiameter: ShaftDiameter.Millimeters,
        shaft: Shaft.ToCore(),
        lip: Lip.ToCore(),
        radialForce: RadialForce.Newtons,
        membrane: Membrane.ToOption(membrane => membrane.Source),
        wear: Wear.ToOption(wear => wear.ToCore()),
        assembly: Assembly.ToOption(assembly => assembly.ToCore()),
        grid: Grid.ToCore());
}

/// <summary>The shear of mounting: the lip is pushed along the shaft, and then released while the shaft starts to turn.</summary>
/// <param name="Friction">The coefficient of friction, above 0 and at most 10.</param>
public sealed record SealAssembly(double Friction)
{
    /// <summary>The degree of coupling.</summary>
    public FrictionCoupling Coupling { get; init; } = FrictionCoupling.Full;

    /// <summary>The shares of the friction limit through which first the axial and then the circumferential force goes; between -1 and 1.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [0.2, 0.4, 0.6, 0.9];

    /// <summary>The increments from one level to the next, from 1 to 1000.</summary>
    public int Increments { get; init; } = 1;

    internal Seals.SealAssembly ToCore() => new(Friction, FrictionProblem.ToCore(Coupling), Levels.ToFSharpList(level => level), Increments);
}
