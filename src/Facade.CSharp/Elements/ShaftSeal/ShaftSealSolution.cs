using UnitsNet;
using Seals = Rollwerk.Core.Elements.ShaftSeals;

namespace Rollwerk;

/// <summary>The contact of a seal's lip over its life. Fields hold the values at the cell centres, x running fastest.</summary>
public sealed class ShaftSealSolution : Solution
{
    private readonly double[] gap;

    internal ShaftSealSolution(Seals.ShaftSealSolution source, Core.Evidence evidence)
        : base(evidence) =>
        (gap, Grid, States) = (source.UnwornGap, new ContactGrid(source.Grid), source.States.Map(state => new LipState(state)));

    /// <summary>The window that was used.</summary>
    public ContactGrid Grid { get; }

    /// <summary>The unloaded gap of the new lip.</summary>
    public ReadOnlySpan<double> UnwornGapInMillimeters => gap;

    /// <summary>The new lip, and then each stage of wear.</summary>
    public IReadOnlyList<LipState> States { get; }

    /// <summary>The new lip.</summary>
    public LipState New => States[0];

    /// <summary>The lip after all its wear; null if none was asked for.</summary>
    public LipState? Worn => States.Count > 1 ? States[^1] : null;
}

/// <summary>The lip at one stage of its wear.</summary>
public sealed class LipState
{
    private readonly Seals.LipState source;

    internal LipState(Seals.LipState source) => (this.source, Shear) = (source, source.Shear.OrNull(shear => new LipShear(shear)));

    /// <summary>The worn cross-section.</summary>
    public Area WearArea => Area.FromSquareMillimeters(source.WearArea);

    /// <summary>The distance slid, if it is known.</summary>
    public Length? SlidingDistance => source.SlidingDistance.ToNullable(distance => Length.FromMillimeters(distance));

    /// <summary>The greatest pressure.</summary>
    public Pressure PeakPressure => Pressure.FromMegapascals(source.PeakPressure);

    /// <summary>The width from the first loaded column to the last.</summary>
    public Length ContactWidth => Length.FromMillimeters(source.ContactWidth);

    /// <summary>The x of the centre of the load.</summary>
    public Length LoadCentre => Length.FromMillimeters(source.LoadCentre);

    /// <summary>The pressure.</summary>
    public ReadOnlySpan<double> PressureInMegapascals => source.Pressure;

    /// <summary>The depth of wear.</summary>
    public ReadOnlySpan<double> WearDepthInMillimeters => source.WearDepth;

    /// <summary>The shear after assembly, if it was asked for.</summary>
    public LipShear? Shear { get; }
}

/// <summary>The shear that the assembly sequence leaves on a lip.</summary>
public sealed class LipShear
{
    private readonly Seals.LipShear source;

    internal LipShear(Seals.LipShear source) =>
        (this.source, StickFractions, Barriers) = (source, [.. source.StickFractions], source.Barriers.OrNull(found => new SealBarriers(found)));

    /// <summary>The axial traction on the lip, positive towards the oil.</summary>
    public ReadOnlySpan<double> TractionXInMegapascals => source.TractionX;

    /// <summary>The circumferential traction on the lip.</summary>
    public ReadOnlySpan<double> TractionYInMegapascals => source.TractionY;

    /// <summary>The work integral at the oil-side edge of each column.</summary>
    public ReadOnlySpan<double> WorkIntegralInNewtonsPerMillimeter => source.WorkIntegral;

    /// <summary>The greatest fall of the work integral; null if it never falls.</summary>
    public SealBarriers? Barriers { get; }

    /// <summary>The share of the contact that sticks, after the normal load and after each level.</summary>
    public IReadOnlyList<double> StickFractions { get; }
}

/// <summary>The turning points and energies of the work integral. They are a heuristic, and no proof of tightness.</summary>
public sealed record SealBarriers
{
    private readonly Seals.SealBarriers source;

    internal SealBarriers(Seals.SealBarriers source) => this.source = source;

    /// <summary>L1: the minimum on the oil side.</summary>
    public Length TurningPoint1 => Length.FromMillimeters(source.TurningPoint1);

    /// <summary>L2: the maximum on the air side.</summary>
    public Length TurningPoint2 => Length.FromMillimeters(source.TurningPoint2);

    /// <summary>The rise from L1 to the oil side.</summary>
    public ForcePerLength Barrier1 => ForcePerLength.FromNewtonsPerMillimeter(source.Barrier1);

    /// <summary>The fall from L2 to L1.</summary>
    public ForcePerLength Barrier2 => ForcePerLength.FromNewtonsPerMillimeter(source.Barrier2);

    /// <summary>The rise from the air side to L2.</summary>
    public ForcePerLength Barrier3 => ForcePerLength.FromNewtonsPerMillimeter(source.Barrier3);
}
