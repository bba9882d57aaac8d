using Microsoft.FSharp.Collections;
using UnitsNet;

namespace Rollwerk;

/// <summary>The curtain of a roller shutter, with the part left in the box and the bottom rail.</summary>
public sealed record Curtain
{
    private readonly Core.Elements.CurtainMass mass;

    private Curtain(Core.Elements.CurtainMass mass) => this.mass = mass;

    /// <summary>Its width, above 0 and at most the span, on which it is centred. If null, it fills the span.</summary>
    public Length? Width { get; init; }

    /// <summary>The visible height of one slat, above 0. If null, the slat rule is not checked.</summary>
    public Length? SlatCoverWidth { get; init; }

    /// <summary>A curtain of known mass.</summary>
    /// <param name="mass">The mass, above 0.</param>
    /// <returns>The curtain.</returns>
    public static Curtain FromMass(Mass mass) => new(Core.Elements.CurtainMass.NewTotal(mass.Kilograms));

    /// <summary>A curtain whose mass follows from its size.</summary>
    /// <param name="massPerArea">The mass per area, above 0.</param>
    /// <param name="height">The height, above 0.</param>
    /// <returns>The curtain.</returns>
    public static Curtain FromSize(AreaDensity massPerArea, Length height) =>
        new(Core.Elements.CurtainMass.NewBySize(massPerArea.KilogramsPerSquareMeter / 1e6, height.Millimeters));

    internal Core.Elements.Curtain ToCore() =>
        new(mass, Width.ToOption(width => width.Millimeters), SlatCoverWidth.ToOption(width => width.Millimeters));
}

/// <summary>The shaft of a roller shutter on two bearings, held to a deflection of 1/500 of the span.</summary>
public sealed record ShutterShaftProblem : Problem<ShutterShaftSolution>
{
    /// <summary>The tube, or the tubes to choose it from.</summary>
    public required TubeChoice Shaft { get; init; }

    /// <summary>The free length between the bearings, above 0.</summary>
    public required Length Span { get; init; }

    /// <summary>The curtain.</summary>
    public required Curtain Curtain { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Core.Elements.ShutterShaft.validate(ToCore());

    private protected override ShutterShaftSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Elements.ShutterShaft.solve(ToCore()).OrThrow();
        return new ShutterShaftSolution(solution, evidence);
    }

    private Core.Elements.ShutterShaftProblem ToCore() => new(tube: Shaft.Source, span: Span.Millimeters, curtain: Curtain.ToCore());
}

/// <summary>How one tube fares under the curtain.</summary>
public sealed record TubeRating
{
    private readonly Core.Elements.TubeRating source;
    private readonly double widthFactor;

    internal TubeRating(Core.Elements.TubeRating source, double widthFactor) => (this.source, this.widthFactor) = (source, widthFactor);

    /// <summary>The tube.</summary>
    public Tube Tube => Tube.From(source.Tube);

    /// <summary>Its given name, or one made of its dimensions.</summary>
    public string Name => source.Name;

    /// <summary>The second moment of area.</summary>
    public AreaMomentOfInertia SecondMoment => AreaMomentOfInertia.FromMillimetersToTheFourth(source.SecondMoment);

    /// <summary>The mass per length.</summary>
    public LinearDensity MassPerLength => LinearDensity.FromKilogramsPerMillimeter(source.MassPerLength);

    /// <summary>The deflection over its limit.</summary>
    public double Utilisation => source.Utilisation;

    /// <summary>The size that the slat rule asks for over the tube's; null without a slat.</summary>
    public double? SlatUtilisation => source.SlatUtilisation?.Value;

    /// <summary>Whether it passes every check.</summary>
    public bool IsAdequate => source.IsAdequate;

    /// <summary>What the tube carries over another span, of which the curtain covers the same share.</summary>
    /// <param name="span">The span, above 0.</param>
    /// <returns>The permissible even load of curtain and tube, and the permissible mass of the curtain, which may be negative.</returns>
    public (Force Load, Mass CurtainMass) CapacityAt(Length span)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(span.Millimeters, nameof(span));
        var (load, mass) = Core.Elements.ShutterShaft.capacityAt(source, widthFactor, span.Millimeters);
        return (Force.FromNewtons(load), Mass.FromKilograms(mass));
    }
}

/// <summary>Deflection and capacity of a shutter shaft.</summary>
public sealed class ShutterShaftSolution : Solution
{
    private readonly Core.Elements.ShutterShaftSolution source;

    internal ShutterShaftSolution(Core.Elements.ShutterShaftSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>The tube given or chosen. If no tube of a catalogue is adequate, it is the one that comes closest.</summary>
    public TubeRating Shaft => new(source.Tube, source.WidthFactor);

    /// <summary>Every tube that was considered, lightest first.</summary>
    public IReadOnlyList<TubeRating> Candidates => source.Candidates.Map(tube => new TubeRating(tube, source.WidthFactor));

    /// <summary>The mass of the curtain.</summary>
    public Mass CurtainMass => Mass.FromKilograms(source.CurtainMass);

    /// <summary>The deflection at midspan.</summary>
    public Length Deflection => Length.FromMillimeters(source.Deflection);

    /// <summary>The permissible even load of curtain and tube together.</summary>
    public Force PermissibleLoad => Force.FromNewtons(source.PermissibleLoad);

    /// <summary>The permissible mass of the curtain; negative if the tube sags too much by itself.</summary>
    public Mass PermissibleCurtainMass => Mass.FromKilograms(source.PermissibleCurtainMass);

    /// <summary>The longest span for a curtain of this mass.</summary>
    public Length LongestSpan => Length.FromMillimeters(source.LongestSpan);

    /// <summary>The greatest bending stress; null for a custom section.</summary>
    public Pressure? BendingStress => source.BendingStress.ToNullable(value => Pressure.FromMegapascals(value));
}
