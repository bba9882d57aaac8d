using UnitsNet;

namespace Rollwerk;

/// <summary>The part of a fully reversed stress cycle that drives a crack.</summary>
public enum CrackStressRange
{
    /// <summary>From the lowest to the highest stress (U = 2), which is cautious.</summary>
    Full,

    /// <summary>From zero to the highest stress (U = 1).</summary>
    Tensile,
}

/// <summary>A surface crack in a rotating shaft.</summary>
public sealed record Crack
{
    /// <summary>The present depth, above 0 and below the shaft's diameter.</summary>
    public required Length Depth { get; init; }

    /// <summary>The material around it.</summary>
    public required FractureMaterial Material { get; init; }

    /// <summary>A constant geometry factor Y, above 0. If null, Y is that of a thumbnail crack in a round bar at each depth.</summary>
    public double? GeometryFactor { get; init; }

    /// <summary>The part of the stress cycle that counts; the full range by default.</summary>
    public CrackStressRange Range { get; init; }

    /// <summary>The time that the shaft must last, above 0, if it is to be checked. It needs a speed.</summary>
    public Duration? RequiredLife { get; init; }

    internal Core.Fatigue.Crack ToCore() => new(
        depth: Depth.Millimeters,
        geometry: GeometryFactor is { } factor ? Core.Fatigue.CrackGeometry.NewConstant(factor) : Core.Fatigue.CrackGeometry.RoundBar,
        material: Material.ToCore(),
        range: Range == CrackStressRange.Tensile ? Core.Fatigue.CrackStressRange.Tensile : Core.Fatigue.CrackStressRange.Full,
        requiredLife: RequiredLife.ToOption(life => life.Seconds));
}
