using UnitsNet;
using Model = Rollwerk.Core.Elements.KilnShafts;

namespace Rollwerk;

/// <summary>The equilibrium of one support roller.</summary>
public sealed record KilnRollerForces
{
    private readonly Model.KilnRollerForces source;

    internal KilnRollerForces(Model.KilnRollerForces source) => this.source = source;

    /// <summary>The load on both bearings together.</summary>
    public Force BearingLoad => Force.FromNewtons(source.BearingLoad);

    /// <summary>The whole tangential force of the tyre.</summary>
    public Force TyreTangentialForce => Force.FromNewtons(source.TyreTangentialForce);

    /// <summary>The normal force at each journal.</summary>
    public Force JournalNormalForce => Force.FromNewtons(source.JournalNormalForce);

    /// <summary>The friction force at each journal.</summary>
    public Force JournalFrictionForce => Force.FromNewtons(source.JournalFrictionForce);

    /// <summary>The direction of the journal's normal force, from the vertical.</summary>
    public Angle JournalForceAngle => Angle.FromRadians(source.JournalForceAngle);
}

/// <summary>The moments in one cross-section of a shaft.</summary>
public sealed record KilnShaftMoments
{
    private readonly Model.KilnShaftMoments source;

    internal KilnShaftMoments(Model.KilnShaftMoments source) => this.source = source;

    /// <summary>The bending moment.</summary>
    public Torque Bending => Torque.FromNewtonMillimeters(source.Bending);

    /// <summary>Its part from the horizontal load.</summary>
    public Torque Horizontal => Torque.FromNewtonMillimeters(source.Horizontal);

    /// <summary>Its part from the vertical load.</summary>
    public Torque Vertical => Torque.FromNewtonMillimeters(source.Vertical);

    /// <summary>The torque, which changes sign at midspan.</summary>
    public Torque Torque => Torque.FromNewtonMillimeters(source.Torque);
}

/// <summary>Forces, stresses and life of a support roller's shaft.</summary>
public sealed class KilnShaftSolution : Solution
{
    private readonly Model.KilnShaftProblem problem;
    private readonly Model.KilnShaftSolution source;

    internal KilnShaftSolution(Model.KilnShaftProblem problem, Model.KilnShaftSolution source, Core.Evidence evidence)
        : base(evidence) => (this.problem, this.source) = (problem, source);

    /// <summary>The distance between the bearings.</summary>
    public Length Span => Length.FromMillimeters(source.Span);

    /// <summary>The forces on the examined roller.</summary>
    public KilnRollerForces Forces => new(source.Forces);

    /// <summary>The forces on the station's other roller.</summary>
    public KilnRollerForces OppositeForces => new(source.OppositeForces);

    /// <summary>The nominal bending stress at the shoulder.</summary>
    public Pressure BendingStress => Pressure.FromMegapascals(source.Shoulder.BendingStress);

    /// <summary>The nominal shear stress at the shoulder.</summary>
    public Pressure ShearStress => Pressure.FromMegapascals(source.Shoulder.ShearStress);

    /// <summary>The shoulder's notch factor in bending.</summary>
    public double BendingNotchFactor => source.Shoulder.BendingNotchFactor;

    /// <summary>The shoulder's notch factor in torsion.</summary>
    public double TorsionNotchFactor => source.Shoulder.TorsionNotchFactor;

    /// <summary>The von Mises stress in the fillet.</summary>
    public Pressure PeakVonMises => Pressure.FromMegapascals(source.Shoulder.PeakVonMises);

    /// <summary>The von Mises stress at midspan.</summary>
    public Pressure MidspanVonMises => Pressure.FromMegapascals(source.MidspanVonMises);

    /// <summary>The crack under the fillet's peak stress, which gives the lower bound of the life; null without a crack.</summary>
    public CrackLife? Crack => source.Crack.OrNull(ToLife);

    /// <summary>The crack under the nominal stress, which gives the upper bound of the life; null without a crack.</summary>
    public CrackLife? NominalCrack => source.NominalCrack.OrNull(ToLife);

    /// <summary>The moments in the examined shaft.</summary>
    /// <param name="position">The distance from a bearing, from 0 to <see cref="Span"/>.</param>
    /// <returns>The moments there.</returns>
    public KilnShaftMoments MomentsAt(Length position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position.Millimeters, nameof(position));
        // The span in another unit may come back a last bit too long.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(position.Millimeters, source.Span * (1 + 1e-12), nameof(position));
        return new(Model.KilnShaft.momentsAt(problem, source.Forces, position.Millimeters));
    }

    private CrackLife ToLife(Core.Fatigue.CrackLife life) =>
        new(Model.KilnShaft.crackProblem(problem, speed: null, problem.Crack!.Value, life.StressAmplitude), life);
}
