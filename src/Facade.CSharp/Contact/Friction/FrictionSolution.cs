using UnitsNet;

namespace Rollwerk;

/// <summary>The state of a contact with friction after its last step. Stresses are those of pressure and shear together.</summary>
public sealed class FrictionSolution : ContactSolution
{
    private readonly Core.Contact.FrictionSolution source;

    internal FrictionSolution(Core.Contact.FrictionSolution source, WearScar? wear, Core.Evidence evidence)
        : base(source.Contact, evidence) =>
        (this.source, Wear, History) = (source, wear, source.History.Map(increment => new FrictionIncrement(increment)));

    /// <summary>Every increment in order. In fretting, the last cycle follows the load history.</summary>
    public IReadOnlyList<FrictionIncrement> History { get; }

    /// <summary>The last increment, with forces, shifts and stick area.</summary>
    public FrictionIncrement Last => History[^1];

    /// <summary>The energy dissipated in the last step; null for steady rolling, and for sliding without a distance.</summary>
    public Energy? DissipatedEnergy => source.DissipatedEnergy.ToNullable(energy => Energy.FromMillijoules(energy));

    /// <summary>The creep along x, if the last step is steady rolling. It is positive for a positive force.</summary>
    public double? Creep => source.Creep.ToNullable(creep => creep);

    /// <summary>The creep along y, if the last step is steady rolling.</summary>
    public double? CreepY => source.CreepY.ToNullable(creep => creep);

    /// <summary>The shear traction on body 1 along x.</summary>
    public ReadOnlySpan<double> TractionXInMegapascals => source.TractionX;

    /// <summary>The shear traction on body 1 along y.</summary>
    public ReadOnlySpan<double> TractionYInMegapascals => source.TractionY;

    /// <summary>Whether a cell is loaded and did not slip in the last increment.</summary>
    public ReadOnlySpan<bool> Sticks => source.Sticks;

    /// <summary>The length of the path that each cell slipped in the last step; in steady rolling, while one cell passed.</summary>
    public ReadOnlySpan<double> SlipInMillimeters => source.Slip;

    /// <summary>The wear, if it was asked for.</summary>
    public WearScar? Wear { get; }
}

/// <summary>The state at the end of one increment. Forces, areas and energies are those of the whole window.</summary>
public sealed record FrictionIncrement
{
    private readonly Core.Contact.FrictionIncrement source;

    internal FrictionIncrement(Core.Contact.FrictionIncrement source) => this.source = source;

    /// <summary>The step that it belongs to, from 0.</summary>
    public int Step => source.Step;

    /// <summary>The normal force.</summary>
    public Force Force => Force.FromNewtons(source.Force);

    /// <summary>The tangential force on body 1 along x.</summary>
    public Force ForceX => Force.FromNewtons(source.ForceX);

    /// <summary>The tangential force on body 1 along y.</summary>
    public Force ForceY => Force.FromNewtons(source.ForceY);

    /// <summary>The rigid shift of body 2 along x. With a periodic axis its datum is arbitrary, but the area of a loop is not.</summary>
    public Length ShiftX => Length.FromMillimeters(source.ShiftX);

    /// <summary>The rigid shift of body 2 along y.</summary>
    public Length ShiftY => Length.FromMillimeters(source.ShiftY);

    /// <summary>The area of the loaded cells.</summary>
    public Area ContactArea => Area.FromSquareMillimeters(source.ContactArea);

    /// <summary>The area of the cells that stick.</summary>
    public Area StickArea => Area.FromSquareMillimeters(source.StickArea);

    /// <summary>The energy dissipated in this increment; 0 for a steady motion without a distance.</summary>
    public Energy DissipatedEnergy => Energy.FromMillijoules(source.DissipatedEnergy);
}
