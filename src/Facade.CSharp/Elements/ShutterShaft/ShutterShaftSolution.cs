using UnitsNet;
using Model = Rollwerk.Core.Elements.ShutterShafts;

namespace Rollwerk;

/// <summary>How one tube fares under the curtain.</summary>
public sealed record ShutterTubeRating
{
    private readonly Model.ShutterTubeRating source;
    private readonly double widthFactor;

    internal ShutterTubeRating(Model.ShutterTubeRating source, double widthFactor) => (this.source, this.widthFactor) = (source, widthFactor);

    /// <summary>The tube.</summary>
    public ShutterTube Tube => ShutterTube.From(source.Tube);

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

    /// <summary>The permissible load in N and curtain in kg over another span in mm, of which the curtain covers the same share.</summary>
    internal (double Load, double CurtainMass) CapacityAt(double span) => Model.ShutterShaft.capacityAt(source, widthFactor, span).ToValueTuple();
}

/// <summary>Deflection and capacity of a shutter shaft.</summary>
public sealed class ShutterShaftSolution : Solution
{
    private readonly Model.ShutterShaftSolution source;

    internal ShutterShaftSolution(Model.ShutterShaftSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>The tube given or chosen. If no tube of a catalogue is adequate, it is the one that comes closest.</summary>
    public ShutterTubeRating Shaft => new(source.Shaft, source.WidthFactor);

    /// <summary>Every tube that was considered, lightest first.</summary>
    public IReadOnlyList<ShutterTubeRating> Candidates => source.Candidates.Map(tube => new ShutterTubeRating(tube, source.WidthFactor));

    /// <summary>The mass of the curtain.</summary>
    public Mass CurtainMass => Mass.FromKilograms(source.CurtainMass);

    /// <summary>The deflection under this curtain over that under the same mass spread over the whole span.</summary>
    public double WidthFactor => source.WidthFactor;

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
