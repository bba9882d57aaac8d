using UnitsNet;

namespace Rollwerk;

/// <summary>
/// What is prescribed along x or y. Forces act on body 1; movements are those of body 2 over body 1. A force or a force per
/// length converts to it.
/// </summary>
public sealed record TangentialLoad
{
    private TangentialLoad(Core.Contact.TangentialLoad source) => Source = source;

    /// <summary>No force, in any kind of window.</summary>
    public static TangentialLoad None { get; } = FromForce(Force.Zero);

    internal Core.Contact.TangentialLoad Source { get; }

    /// <summary>A given force.</summary>
    /// <param name="force">The force.</param>
    public static implicit operator TangentialLoad(Force force) => FromForce(force);

    /// <summary>A given force per length of a line contact.</summary>
    /// <param name="forcePerLength">The force per length.</param>
    public static implicit operator TangentialLoad(ForcePerLength forcePerLength) => FromForcePerLength(forcePerLength);

    /// <summary>A given force.</summary>
    /// <param name="force">The force. Together with that along the other axis it must stay below the limit of friction.</param>
    /// <returns>The load.</returns>
    public static TangentialLoad FromForce(Force force) => new(Core.Contact.TangentialLoad.NewForce(force.Newtons));

    /// <summary>A given force per length of a line contact.</summary>
    /// <param name="forcePerLength">The force per length, below the limit of friction.</param>
    /// <returns>The load.</returns>
    public static TangentialLoad FromForcePerLength(ForcePerLength forcePerLength) =>
        new(Core.Contact.TangentialLoad.NewForcePerLength(forcePerLength.NewtonsPerMillimeter));

    /// <summary>A given force over the area of the window, for a contact under a nominal pressure.</summary>
    /// <param name="shear">The mean of the shear over the whole window, below the limit of friction.</param>
    /// <returns>The load.</returns>
    public static TangentialLoad FromNominalShear(Pressure shear) => new(Core.Contact.TangentialLoad.NewNominalShear(shear.Megapascals));

    /// <summary>A given rigid shift, in partial slip and in a window that does not repeat.</summary>
    /// <param name="shift">The shift from rest. It may be large enough for gross slip.</param>
    /// <returns>The load.</returns>
    public static TangentialLoad FromShift(Length shift) => new(Core.Contact.TangentialLoad.NewShift(shift.Millimeters));

    /// <summary>A given creep, in steady rolling.</summary>
    /// <param name="creep">The rigid shift per distance rolled.</param>
    /// <returns>The load.</returns>
    public static TangentialLoad FromCreep(double creep) => new(Core.Contact.TangentialLoad.NewCreep(creep));
}

/// <summary>One step of a load history with friction.</summary>
public sealed record FrictionStep
{
    private readonly Core.Contact.FrictionMotion motion;

    private FrictionStep(Core.Contact.FrictionMotion motion) => this.motion = motion;

    /// <summary>The normal load at its end. If null, it is that of the step before, or at first that of the contact.</summary>
    public NormalLoad? Normal { get; init; }

    /// <summary>A step in which all loads ramp from the end of the step before.</summary>
    /// <param name="x">The load along x at its end; no force if null.</param>
    /// <param name="y">The load along y at its end; no force if null.</param>
    /// <param name="increments">The number of equal increments, from 1 to 100000.</param>
    /// <returns>The step.</returns>
    public static FrictionStep PartialSlip(TangentialLoad? x = null, TangentialLoad? y = null, int increments = 1) =>
        new(Core.Contact.FrictionMotion.NewPartialSlip(OrNone(x), OrNone(y), increments));

    /// <summary>Steady gross sliding of body 2 over body 1.</summary>
    /// <param name="direction">The angle from x towards y.</param>
    /// <param name="distance">The distance, 0 or more. Dissipated energy and wear need it.</param>
    /// <returns>The step.</returns>
    public static FrictionStep Sliding(Angle direction = default, Length? distance = null) =>
        new(Core.Contact.FrictionMotion.NewSliding(direction.Radians, distance.ToOption(length => length.Millimeters)));

    /// <summary>Steady rolling. The material enters the contact on the side of positive x.</summary>
    /// <param name="x">The force or creep along x; no force if null.</param>
    /// <param name="y">The force or creep along y; no force if null.</param>
    /// <returns>The step.</returns>
    public static FrictionStep SteadyRolling(TangentialLoad? x = null, TangentialLoad? y = null) =>
        new(Core.Contact.FrictionMotion.NewSteadyRolling(OrNone(x), OrNone(y)));

    internal Core.Contact.FrictionStep ToCore() => new(Normal.ToOption(load => load.Source), motion);

    private static Core.Contact.TangentialLoad OrNone(TangentialLoad? load) => (load ?? TangentialLoad.None).Source;
}
