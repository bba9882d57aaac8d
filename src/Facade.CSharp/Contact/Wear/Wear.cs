using UnitsNet;

namespace Rollwerk;

/// <summary>How much material rubbing removes.</summary>
public sealed record WearLaw
{
    private WearLaw(Core.Contact.WearLaw source) => Source = source;

    internal Core.Contact.WearLaw Source { get; }

    /// <summary>Archard's law: the volume is the coefficient times normal force and distance, over the hardness.</summary>
    /// <param name="coefficient">The coefficient, from 0 to 1.</param>
    /// <param name="hardness">The hardness, above 0.</param>
    /// <returns>The law.</returns>
    public static WearLaw Archard(double coefficient, Pressure hardness) => new(Core.Contact.WearLaw.NewArchard(coefficient, hardness.Megapascals));

    /// <summary>Archard's law with a specific wear rate.</summary>
    /// <param name="cubicMillimetersPerNewtonMeter">The volume per normal force and distance in mm³/(N m), 0 or more.</param>
    /// <returns>The law.</returns>
    public static WearLaw FromRate(double cubicMillimetersPerNewtonMeter) => new(Core.Contact.WearLaw.NewRate(cubicMillimetersPerNewtonMeter / 1000));

    /// <summary>Fleischer's law: the volume is the friction work over an energy density.</summary>
    /// <param name="energyDensity">The work per volume, above 0; 1 N mm/mm³ is 1 MPa.</param>
    /// <returns>The law.</returns>
    public static WearLaw Fleischer(Pressure energyDensity) => new(Core.Contact.WearLaw.NewFleischer(energyDensity.Megapascals));
}

/// <summary>Asks for wear: over the distance of each step of sliding, or in fretting if cycles are given.</summary>
/// <param name="Law">The law of wear.</param>
public sealed record WearRequest(WearLaw Law)
{
    /// <summary>How often the cycle repeats after the load history, above 0.</summary>
    public double? Cycles { get; init; }

    /// <summary>How many of the history's last steps make one cycle, 2 or more.</summary>
    public int CycleSteps { get; init; } = 2;

    internal Core.Contact.WearProblem ToCore(Core.Contact.FrictionProblem friction) =>
        new(friction, Law.Source, Cycles.ToOption(cycles => new Core.Contact.Fretting(cycles, CycleSteps)));
}

/// <summary>What was worn off both bodies together. Fields lie on the grid of the solution.</summary>
public sealed class WearScar
{
    private readonly Core.Contact.WearSolution source;

    internal WearScar(Core.Contact.WearSolution source) =>
        (this.source, History) = (source, source.History.Map(point => new WearPoint(point)));

    /// <summary>The contact before the first step of wear, and after each.</summary>
    public IReadOnlyList<WearPoint> History { get; }

    /// <summary>The worn volume of the window.</summary>
    public Volume Volume => History[^1].Volume;

    /// <summary>The deepest wear.</summary>
    public Length Depth => History[^1].Depth;

    /// <summary>The depth of wear.</summary>
    public ReadOnlySpan<double> DepthInMillimeters => source.Depth;

    /// <summary>The unloaded gap before wear.</summary>
    public ReadOnlySpan<double> UnwornGapInMillimeters => source.UnwornGap;
}

/// <summary>The contact at one moment of a wear history. Totals are those of the whole window.</summary>
public sealed record WearPoint
{
    private readonly Core.Contact.WearPoint source;

    internal WearPoint(Core.Contact.WearPoint source) => this.source = source;

    /// <summary>The distance slid so far; null in fretting.</summary>
    public Length? SlidingDistance => source.SlidingDistance.ToNullable(distance => Length.FromMillimeters(distance));

    /// <summary>The cycles so far; null in sliding.</summary>
    public double? Cycles => source.Cycles.ToNullable(cycles => cycles);

    /// <summary>The worn volume.</summary>
    public Volume Volume => Volume.FromCubicMillimeters(source.Volume);

    /// <summary>The deepest wear.</summary>
    public Length Depth => Length.FromMillimeters(source.Depth);

    /// <summary>The greatest pressure.</summary>
    public Pressure PeakPressure => Pressure.FromMegapascals(source.PeakPressure);

    /// <summary>The area of the loaded cells.</summary>
    public Area ContactArea => Area.FromSquareMillimeters(source.ContactArea);
}
