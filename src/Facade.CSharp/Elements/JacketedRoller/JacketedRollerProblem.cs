using Microsoft.FSharp.Collections;
using UnitsNet;
using Model = Rollwerk.Core.Elements.JacketedRollers;

namespace Rollwerk;

/// <summary>A plastic-jacketed roller at rest or rolling slowly, without traction.</summary>
public sealed record JacketedRollerProblem : Problem<JacketedRollerSolution>
{
    /// <summary>The main dimensions.</summary>
    public required JacketedRollerGeometry Roller { get; init; }

    /// <summary>The profile of the running face; cylindrical by default.</summary>
    public Tread Tread { get; init; } = Tread.Cylindrical;

    /// <summary>The material of the jacket.</summary>
    public required JacketedRollerMaterial Jacket { get; init; }

    /// <summary>The soft body of a two-component roller, which must have a cylindrical tread and a flat track.</summary>
    public JacketedRollerCore? Core { get; init; }

    /// <summary>What the roller runs on.</summary>
    public required JacketedRollerTrack Track { get; init; }

    /// <summary>The radial load, above 0.</summary>
    public required Force Force { get; init; }

    /// <summary>How long the load acts, above 0; needed for a table of creep moduli.</summary>
    public Duration? Duration { get; init; }

    /// <summary>The permissible values, from which the checks and the permissible load follow.</summary>
    public JacketedRollerLimits Limits { get; init; } = new();

    /// <summary>Whether Kunz's equation (5) is used as printed instead of corrected. It matters only with a chamfer.</summary>
    public bool PrintedFlattening { get; init; }

    /// <summary>
    /// Whether the jacket's limits also hold for <see cref="JacketedRollerSolution.AtEdge"/>, which is this program's own
    /// estimate and usually sets the permissible load. They do by default.
    /// </summary>
    public bool EdgeChecks { get; init; } = true;

    private protected override FSharpList<Core.InputFault> Faults() => Model.JacketedRoller.validate(ToCore());

    private protected override JacketedRollerSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Model.JacketedRoller.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        return new JacketedRollerSolution(solution, evidence);
    }

    private Model.JacketedRollerProblem ToCore() => new(
        roller: Roller.ToCore(),
        tread: Tread.Source,
        jacket: Jacket.Source,
        core: Core.ToOption(core => new Model.JacketedRollerCore(core.Diameter.Millimeters, core.Material.Source)),
        track: new(Track.Material.ToOption(material => material.Source), Track.Radius.ToOption(radius => radius.Millimeters)),
        force: Force.Newtons,
        duration: Duration.ToOption(duration => duration.Seconds),
        limits: Limits.ToCore(),
        printedFlattening: PrintedFlattening,
        edgeChecks: EdgeChecks);
}

/// <summary>Where the hub supports the jacket.</summary>
public enum HubSupport
{
    /// <summary>Over the whole width.</summary>
    Full,

    /// <summary>In the middle of the width.</summary>
    Inner,

    /// <summary>At both sides.</summary>
    Outer,
}

/// <summary>The main dimensions of a jacketed roller.</summary>
public sealed record JacketedRollerGeometry
{
    /// <summary>The diameter at the contact, above 0.</summary>
    public required Length Diameter { get; init; }

    /// <summary>The diameter of the rigid hub, below the roller's; null for a solid roller.</summary>
    public Length? HubDiameter { get; init; }

    /// <summary>The width of the running face without its chamfers, above 0; needed for a line contact.</summary>
    public Length? RunningWidth { get; init; }

    /// <summary>The length of the chamfer or the radius of the edge, from 0 to the running width.</summary>
    public Length Chamfer { get; init; }

    /// <summary>Where the hub supports the jacket; over the whole width by default.</summary>
    public HubSupport Support { get; init; }

    /// <summary>The supported share of the roller's width, above 0 and at most 1; needed for partial support.</summary>
    public double? SupportRatio { get; init; }

    internal Model.JacketedRollerGeometry ToCore() => new(
        diameter: Diameter.Millimeters,
        hubDiameter: HubDiameter.ToOption(diameter => diameter.Millimeters),
        runningWidth: RunningWidth.ToOption(width => width.Millimeters),
        chamfer: Chamfer.Millimeters,
        support: Support switch
        {
            HubSupport.Full => Model.HubSupport.Full,
            HubSupport.Inner => Model.HubSupport.Inner,
            HubSupport.Outer => Model.HubSupport.Outer,
            _ => throw new InvalidInputException([new InputFault("roller.support", "must be Full, Inner or Outer", isConflict: false)]),
        },
        supportRatio: SupportRatio.ToOption(ratio => ratio));
}

/// <summary>The profile of a roller's running face.</summary>
public sealed record Tread
{
    private Tread(Model.Tread source) => Source = source;

    /// <summary>A straight profile.</summary>
    public static Tread Cylindrical { get; } = new(Model.Tread.Cylindrical);

    internal Model.Tread Source { get; }

    /// <summary>A crowned profile.</summary>
    /// <param name="radius">Its radius, above 0.</param>
    /// <returns>The tread.</returns>
    public static Tread Convex(Length radius) => new(Model.Tread.NewConvex(radius.Millimeters));

    /// <summary>A groove for a round rail.</summary>
    /// <param name="radius">Its radius, larger than the rail's. The sign is ignored.</param>
    /// <returns>The tread.</returns>
    public static Tread Concave(Length radius) => new(Model.Tread.NewConcave(radius.Millimeters));

    /// <summary>Two cones that meet in a ridge.</summary>
    /// <param name="slope">The angle between a flank and the track, above 0 and below 90°.</param>
    /// <param name="ridgeRadius">The radius of the ridge. Null or 0 is sharp, and gives no peak pressure or stress.</param>
    /// <returns>The tread.</returns>
    public static Tread Roof(Angle slope, Length? ridgeRadius = null) =>
        new(Model.Tread.NewRoof(slope.Radians, ridgeRadius.ToOption(radius => radius.Millimeters)));
}

/// <summary>The material of a roller's jacket, core or track. Poisson's ratio lies between 0 and 0.5, and is 0.3 if null.</summary>
public sealed record JacketedRollerMaterial
{
    private JacketedRollerMaterial(Model.JacketedRollerModulus modulus, double? poissonsRatio) => Source = new(modulus, poissonsRatio.ToOption(ratio => ratio));

    /// <summary>Steel with E = 210 GPa and ν = 0.3.</summary>
    public static JacketedRollerMaterial Steel { get; } = FromYoungsModulus(Material.Steel.YoungsModulus, Material.Steel.PoissonsRatio);

    internal Model.JacketedRollerMaterial Source { get; }

    /// <summary>A solid that does not creep.</summary>
    /// <param name="youngsModulus">Young's modulus, above 0.</param>
    /// <param name="poissonsRatio">Poisson's ratio.</param>
    /// <returns>The material.</returns>
    public static JacketedRollerMaterial FromYoungsModulus(Pressure youngsModulus, double? poissonsRatio = null) =>
        new(Model.JacketedRollerModulus.NewElastic(youngsModulus.Megapascals), poissonsRatio);

    /// <summary>A plastic whose creep modulus at the duration of the load is known.</summary>
    /// <param name="creepModulus">The creep modulus, above 0.</param>
    /// <param name="poissonsRatio">Poisson's ratio.</param>
    /// <returns>The material.</returns>
    public static JacketedRollerMaterial FromCreepModulus(Pressure creepModulus, double? poissonsRatio = null) =>
        new(Model.JacketedRollerModulus.NewCreep(creepModulus.Megapascals), poissonsRatio);

    /// <summary>A plastic with a table of creep moduli, which is interpolated on logarithmic axes.</summary>
    /// <param name="table">Two rows or more, with rising durations and moduli that do not rise.</param>
    /// <param name="poissonsRatio">Poisson's ratio.</param>
    /// <returns>The material.</returns>
    public static JacketedRollerMaterial FromCreepTable(IEnumerable<(Duration Duration, Pressure Modulus)> table, double? poissonsRatio = null) =>
        new(Model.JacketedRollerModulus.NewCreepTable(table.ToFSharpList(row => Tuple.Create(row.Duration.Seconds, row.Modulus.Megapascals))), poissonsRatio);
}

/// <summary>The soft body between hub and jacket of a two-component roller.</summary>
public sealed record JacketedRollerCore
{
    /// <summary>Its outer diameter, between the hub's and the roller's.</summary>
    public required Length Diameter { get; init; }

    /// <summary>Its material.</summary>
    public required JacketedRollerMaterial Material { get; init; }
}

/// <summary>What a roller runs on. It is straight in the direction of rolling.</summary>
public sealed record JacketedRollerTrack
{
    /// <summary>A flat track that does not deform.</summary>
    public static JacketedRollerTrack Rigid { get; } = new() { Material = null };

    /// <summary>Its material; null if it is rigid.</summary>
    public required JacketedRollerMaterial? Material { get; init; }

    /// <summary>Its radius across the direction of rolling; null if flat and negative if concave.</summary>
    public Length? Radius { get; init; }
}

/// <summary>The permissible values of a jacketed roller. Each one that is given must be above 0, and gives a check.</summary>
public sealed record JacketedRollerLimits
{
    /// <summary>The contact pressure.</summary>
    public Pressure? Pressure { get; init; }

    /// <summary>The flattening.</summary>
    public Length? Flattening { get; init; }

    /// <summary>The von Mises stress of the jacket.</summary>
    public Pressure? VonMises { get; init; }

    /// <summary>The tensile strain of the jacket, below 1.</summary>
    public double? TensileStrain { get; init; }

    /// <summary>The von Mises stress of the core.</summary>
    public Pressure? CoreVonMises { get; init; }

    /// <summary>The tensile strain of the core, below 1.</summary>
    public double? CoreTensileStrain { get; init; }

    internal Model.JacketedRollerLimits ToCore() => new(
        pressure: Pressure.ToOption(limit => limit.Megapascals),
        flattening: Flattening.ToOption(limit => limit.Millimeters),
        vonMises: VonMises.ToOption(limit => limit.Megapascals),
        tensileStrain: TensileStrain.ToOption(limit => limit),
        coreVonMises: CoreVonMises.ToOption(limit => limit.Megapascals),
        coreTensileStrain: CoreTensileStrain.ToOption(limit => limit));
}
