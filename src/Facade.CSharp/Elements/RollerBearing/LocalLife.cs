using UnitsNet;
using Rollers = Rollwerk.Core.Elements.RollerBearings;

namespace Rollwerk;

/// <summary>The life from the stresses below the raceways. Lives are in millions of revolutions, and null without damage.</summary>
public sealed class LocalLife
{
    private readonly Rollers.LocalLife source;

    internal LocalLife(Rollers.LocalLife source) => this.source = source;

    /// <summary>The inner ring.</summary>
    public RingLife InnerRing => new(source.InnerRing);

    /// <summary>The outer ring.</summary>
    public RingLife OuterRing => new(source.OuterRing);

    /// <summary>The life of both rings together. It predicts nothing: use it only in a ratio between designs.</summary>
    public double? UncalibratedLife => source.UncalibratedLife?.Value;

    /// <summary>The life over that with smooth, elastic raceways without traction, residual stress or inclusions.</summary>
    public double? LifeRatio => source.LifeRatio?.Value;

    /// <summary>The factor of the calibration; null without one.</summary>
    public double? CalibrationFactor => source.CalibrationFactor?.Value;

    /// <summary>The life after calibration; null without one.</summary>
    public double? CalibratedLife => source.CalibratedLife?.Value;
}

/// <summary>The local life of one ring. Pressures and the critical point are those under the greatest roller load.</summary>
public sealed class RingLife
{
    private readonly Rollers.RingLife source;

    internal RingLife(Rollers.RingLife source) => this.source = source;

    /// <summary>The pressure on the smooth raceway.</summary>
    public RacewayPressure Smooth => new(source.Smooth);

    /// <summary>The pressure on the patch, at one position of the roller; null without a patch.</summary>
    public RacewayPressure? Patch => source.Patch.OrNull(pressure => new RacewayPressure(pressure));

    /// <summary>The place of the critical point along the axis, from the middle of the roller or the patch.</summary>
    public Length CriticalY => Length.FromMillimeters(source.Point.Y);

    /// <summary>The depth of the critical point.</summary>
    public Length CriticalDepth => Length.FromMillimeters(source.Point.Z);

    /// <summary>Its critical plane.</summary>
    public FatiguePlane Plane => new(source.Point.Plane);

    /// <summary>Its stresses from the roller, at each distance from the centre of the contact. The unloaded state belongs to the cycle too.</summary>
    public IReadOnlyList<(Length X, Stress Stress)> History =>
        source.Point.Offsets.Zip(source.Point.Stresses).Map(instant => (Length.FromMillimeters(instant.First), Stress.From(instant.Second)));

    /// <summary>Its residual stress.</summary>
    public Stress ResidualStress => Stress.From(source.Point.ResidualStress);

    /// <summary>Each depth that was searched, with the damage parameter of its critical point.</summary>
    public IReadOnlyList<(Length Depth, double DamageParameter)> OverDepth => source.OverDepth.Map(level => (Length.FromMillimeters(level.Item1), level.Item2));

    /// <summary>The life in millions of revolutions, for a ratio between designs only; null without damage.</summary>
    public double? UncalibratedLife => source.UncalibratedLife?.Value;
}

/// <summary>The pressure of a roller on a raceway, with x along the raceway and y along the axis.</summary>
public sealed class RacewayPressure
{
    private readonly Rollers.RacewayPressure source;

    internal RacewayPressure(Rollers.RacewayPressure source) => this.source = source;

    /// <summary>The window.</summary>
    public ContactGrid Grid => new(source.Grid);

    /// <summary>The pressure at the cell centres, x running fastest.</summary>
    public ReadOnlySpan<double> Megapascals => source.Pressure;
}
