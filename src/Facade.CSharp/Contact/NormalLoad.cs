using UnitsNet;

namespace Rollwerk;

/// <summary>How two bodies are pressed together. A force or a force per length converts to it.</summary>
public sealed record NormalLoad
{
    private NormalLoad(Core.Contact.NormalLoad source) => Source = source;

    internal Core.Contact.NormalLoad Source { get; }

    /// <summary>A given force.</summary>
    /// <param name="force">The force.</param>
    public static implicit operator NormalLoad(Force force) => FromForce(force);

    /// <summary>A given force per length, which makes a line contact along y.</summary>
    /// <param name="forcePerLength">The force per length.</param>
    public static implicit operator NormalLoad(ForcePerLength forcePerLength) => FromForcePerLength(forcePerLength);

    /// <summary>A given force.</summary>
    /// <param name="force">The force.</param>
    /// <returns>The load.</returns>
    public static NormalLoad FromForce(Force force) => new(Core.Contact.NormalLoad.NewForce(force.Newtons));

    /// <summary>A given force per length, which makes a line contact along y.</summary>
    /// <param name="forcePerLength">The force per length.</param>
    /// <returns>The load.</returns>
    public static NormalLoad FromForcePerLength(ForcePerLength forcePerLength) =>
        new(Core.Contact.NormalLoad.NewForcePerLength(forcePerLength.NewtonsPerMillimeter));

    /// <summary>A given approach of the bodies; the force is then a result.</summary>
    /// <param name="approach">How far distant points of the two bodies move towards each other.</param>
    /// <returns>The load.</returns>
    public static NormalLoad FromApproach(Length approach) => new(Core.Contact.NormalLoad.NewApproach(approach.Millimeters));

    /// <summary>A given force over the area of the window, for a contact that repeats along both axes.</summary>
    /// <param name="pressure">The mean of the pressure over the whole window.</param>
    /// <returns>The load.</returns>
    public static NormalLoad FromNominalPressure(Pressure pressure) =>
        new(Core.Contact.NormalLoad.NewNominalPressure(pressure.Megapascals));
}
