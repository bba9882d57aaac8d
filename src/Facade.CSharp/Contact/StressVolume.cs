using UnitsNet;

namespace Rollwerk;

/// <summary>Asks for the stresses below the whole window, on equally spaced levels from the surface down.</summary>
public sealed record SubsurfaceRequest
{
    /// <summary>The deepest level, above 0. If null, it is the width of the contact.</summary>
    public Length? Depth { get; init; }

    /// <summary>The number of levels with the surface, 2 or more.</summary>
    public int Levels { get; init; } = 41;

    /// <summary>If given, the volume in which the von Mises stress exceeds it is reported.</summary>
    public Pressure? YieldStress { get; init; }

    internal Core.Contact.SubsurfaceRequest ToCore() =>
        new(Depth.ToOption(depth => depth.Millimeters), Levels, YieldStress.ToOption(stress => stress.Megapascals));
}

/// <summary>A component of a stress tensor.</summary>
public enum StressComponent
{
    /// <summary>Normal stress along x.</summary>
    Xx,

    /// <summary>Normal stress along y.</summary>
    Yy,

    /// <summary>Normal stress along z.</summary>
    Zz,

    /// <summary>Shear stress in the x-y plane.</summary>
    Xy,

    /// <summary>Shear stress in the x-z plane.</summary>
    Xz,

    /// <summary>Shear stress in the y-z plane.</summary>
    Yz,
}

/// <summary>The stresses in body 1 below the cell centres. Fields run level after level, with x fastest.</summary>
public sealed class StressVolume
{
    private readonly Core.Contact.StressVolume source;
    private readonly ContactGrid grid;
    private readonly Lazy<double[]> vonMises;

    internal StressVolume(Core.Contact.StressVolume source, ContactGrid grid)
    {
        (this.source, this.grid, vonMises) = (source, grid, new(source.VonMises));
        Depths = source.Depths.Map(depth => Length.FromMillimeters(depth));
        Interfaces = source.Interfaces.Map(sides => new StressVolume(sides, grid));
    }

    /// <summary>For the bottom of each layer, a volume of two levels: its upper side and its lower side.</summary>
    public IReadOnlyList<StressVolume> Interfaces { get; }

    /// <summary>The depth of each level.</summary>
    public IReadOnlyList<Length> Depths { get; }

    /// <summary>The greatest von Mises stress.</summary>
    public StressPeak PeakVonMises => new(source.PeakVonMises);

    /// <summary>The greatest Tresca stress.</summary>
    public StressPeak PeakTresca => new(source.PeakTresca);

    /// <summary>The volume above the yield stress, if one was given; in plane strain, for the window's length along y.</summary>
    public Volume? YieldedVolume => source.YieldedVolume.ToNullable(volume => Volume.FromCubicMillimeters(volume));

    /// <summary>The von Mises stress at every point.</summary>
    public ReadOnlySpan<double> VonMisesInMegapascals => vonMises.Value;

    /// <summary>One component at every point.</summary>
    /// <param name="component">The component.</param>
    /// <returns>The field.</returns>
    public ReadOnlySpan<double> InMegapascals(StressComponent component) => source.Components[(int)component];

    /// <summary>The stress at one point.</summary>
    /// <param name="column">The column, from 0.</param>
    /// <param name="row">The row, from 0.</param>
    /// <param name="level">The level, from 0 at the surface.</param>
    /// <returns>The stress.</returns>
    public Stress At(int column, int row, int level)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(level);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(level, Depths.Count);
        return Stress.From(source.At((level * grid.Rows * grid.Columns) + grid.IndexOf(column, row)));
    }
}
