using UnitsNet;

namespace Rollwerk;

/// <summary>The equilibrium of one support roller.</summary>
public sealed record KilnRollerForces
{
    private readonly Core.Elements.RollerForces source;

    internal KilnRollerForces(Core.Elements.RollerForces source) => this.source = source;

    /// <summary>The load on both bearings together.</summary>
    public Force BearingLoad => Force.FromNewtons(source.Resultant);

    /// <summary>The whole tangential force of the tyre.</summary>
    public Force TyreTangentialForce => Force.FromNewtons(source.Tangential);

    /// <summary>The normal force at each journal.</summary>
    public Force JournalNormalForce => Force.FromNewtons(source.JournalNormal);

    /// <summary>The friction force at each journal.</summary>
    public Force JournalFrictionForce => Force.FromNewtons(source.JournalFriction);

    /// <summary>The direction of the journal's normal force, from the vertical.</summary>
    public Angle JournalForceAngle => Angle.FromRadians(source.Direction);
}

/// <summary>The moments in one cross-section of a shaft.</summary>
/// <param name="Bending">The bending moment.</param>
/// <param name="Horizontal">Its part from the horizontal load.</param>
/// <param name="Vertical">Its part from the vertical load.</param>
/// <param name="Torque">The torque, which changes sign at midspan.</param>
public readonly record struct ShaftMoments(Torque Bending, Torque Horizontal, Torque Vertical, Torque Torque);

/// <summary>Forces, stresses and life of a support roller's shaft.</summary>
public sealed class KilnShaftSolution : Solution
{
    private readonly Core.Elements.KilnShaftSolution source;

    internal KilnShaftSolution(Core.Elements.KilnShaftSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>The distance between the bearings.</summary>
    public Length Span => Length.FromMillimeters(source.Span);

    /// <summary>The forces on the examined roller.</summary>
    public KilnRollerForces Forces => new(source.Forces);

    /// <summary>The forces on the station's other roller.</summary>
    public KilnRollerForces OppositeForces => new(source.OppositeForces);

    /// <summary>The nominal bending stress at the shoulder.</summary>
    public Pressure BendingStress => Pressure.FromMegapascals(source.Shoulder.Bending);

    /// <summary>The nominal shear stress at the shoulder.</summary>
    public Pressure ShearStress => Pressure.FromMegapascals(source.Shoulder.Shear);

    /// <summary>The shoulder's notch factor in bending.</summary>
    public double BendingNotchFactor => source.Shoulder.BendingFactor;

    /// <summary>The shoulder's notch factor in torsion.</summary>
    public double TorsionNotchFactor => source.Shoulder.TorsionFactor;

    /// <summary>The von Mises stress in the fillet.</summary>
    public Pressure PeakVonMises => Pressure.FromMegapascals(source.Shoulder.PeakVonMises);

    /// <summary>The von Mises stress at midspan.</summary>
    public Pressure MidspanVonMises => Pressure.FromMegapascals(source.MidspanVonMises);

    /// <summary>The crack under the fillet's peak stress, which gives the lower bound of the life; null without a crack.</summary>
    public CrackLife? Crack => source.Crack.OrNull(crack => new CrackLife(crack));

    /// <summary>The crack under the nominal stress, which gives the upper bound of the life; null without a crack.</summary>
    public CrackLife? NominalCrack => source.NominalCrack.OrNull(crack => new CrackLife(crack));

    /// <summary>The moments in the examined shaft.</summary>
    /// <param name="position">The distance from a bearing, from 0 to <see cref="Span"/>.</param>
    /// <returns>The moments there.</returns>
    public ShaftMoments MomentsAt(Length position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position.Millimeters, nameof(position));
        // The span in another unit may come back a last bit too long.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(position.Millimeters, source.Span * (1 + 1e-12), nameof(position));
        var moments = Core.Elements.KilnShaft.momentsAt(source, position.Millimeters);
        return new(
            Torque.FromNewtonMillimeters(moments.Bending),
            Torque.FromNewtonMillimeters(moments.Horizontal),
            Torque.FromNewtonMillimeters(moments.Vertical),
            Torque.FromNewtonMillimeters(moments.Torque));
    }
}
