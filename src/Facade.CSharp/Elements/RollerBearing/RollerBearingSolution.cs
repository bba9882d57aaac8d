using UnitsNet;
using Rollers = Rollwerk.Core.Elements.RollerBearings;

namespace Rollwerk;

/// <summary>The loads and lives of a roller bearing, with their evidence.</summary>
public sealed class RollerBearingSolution : Solution
{
    private readonly Rollers.RollerBearingSolution source;

    internal RollerBearingSolution(Rollers.RollerBearingSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>The dynamic load rating that was used.</summary>
    public Force LoadRating => Force.FromNewtons(source.LoadRating);

    /// <summary>The centre of each slice, from the middle of the roller.</summary>
    public IReadOnlyList<Length> SliceCentres => source.SliceCentres.Map(y => Length.FromMillimeters(y));

    /// <summary>The bearing under each step of the spectrum.</summary>
    public IReadOnlyList<RollerBearingState> Steps => source.Steps.Map(state => new RollerBearingState(state));

    /// <summary>The step with the greatest roller load.</summary>
    public RollerBearingState Heaviest => new(source.Heaviest);

    /// <summary>The standard lives under the whole spectrum.</summary>
    public RatingLives Lives => new(source.Lives);

    /// <summary>The local life; null unless it was asked for.</summary>
    public LocalLife? Local => source.Local.OrNull(life => new LocalLife(life));
}

/// <summary>A roller bearing under one load.</summary>
public sealed class RollerBearingState
{
    private readonly Rollers.RollerBearingState source;

    internal RollerBearingState(Rollers.RollerBearingState source) => this.source = source;

    /// <summary>The radial force.</summary>
    public Force RadialForce => Force.FromNewtons(source.RadialForce);

    /// <summary>The displacement of the inner ring from the centre; null if the roller loads were given.</summary>
    public Length? RadialDisplacement => source.RadialDisplacement.ToNullable(shift => Length.FromMillimeters(shift));

    /// <summary>The rollers, the most loaded one first.</summary>
    public IReadOnlyList<BearingRollerState> Rollers => source.Rollers.Map(roller => new BearingRollerState(roller));

    /// <summary>The lives under this load alone.</summary>
    public RatingLives Lives => new(source.Lives);
}

/// <summary>One roller in the slice model.</summary>
public sealed class BearingRollerState
{
    private readonly Rollers.BearingRollerState source;

    internal BearingRollerState(Rollers.BearingRollerState source) => this.source = source;

    /// <summary>Its angle from the most loaded roller.</summary>
    public Angle Angle => Angle.FromRadians(source.Angle);

    /// <summary>Its load.</summary>
    public Force Load => Force.FromNewtons(source.Load);

    /// <summary>The load per length of each slice.</summary>
    public IReadOnlyList<ForcePerLength> SliceLoads => source.SliceLoads.Map(load => ForcePerLength.FromNewtonsPerMillimeter(load));

    /// <summary>Hertz's pressure on the inner ring under the mean load per length.</summary>
    public Pressure InnerPressure => Pressure.FromMegapascals(source.InnerPressure);

    /// <summary>Hertz's pressure on the outer ring under the mean load per length.</summary>
    public Pressure OuterPressure => Pressure.FromMegapascals(source.OuterPressure);

    /// <summary>Hertz's pressure on the inner ring under the most loaded slice.</summary>
    public Pressure InnerSlicePressure => Pressure.FromMegapascals(source.InnerSlicePressure);

    /// <summary>Hertz's pressure on the outer ring under the most loaded slice.</summary>
    public Pressure OuterSlicePressure => Pressure.FromMegapascals(source.OuterSlicePressure);
}

/// <summary>The lives of the standards, in millions of revolutions.</summary>
public sealed class RatingLives
{
    private readonly Rollers.RatingLives source;

    internal RatingLives(Rollers.RatingLives source) => this.source = source;

    /// <summary>The basic rating life, which 90 % reach.</summary>
    public double Basic => source.Basic;

    /// <summary>The reference life from the loads of the slices, which 90 % reach.</summary>
    public double Reference => source.Reference;

    /// <summary>The basic life, modified for reliability, lubrication and contamination; null unless it was asked for.</summary>
    public double? Modified => source.Modified?.Value;

    /// <summary>The reference life, modified by the same factors; null unless it was asked for.</summary>
    public double? ModifiedReference => source.ModifiedReference?.Value;
}
