using UnitsNet;

namespace Rollwerk;

/// <summary>How two bodies are pressed together. A force or a force per length converts to it.</summary>
public sealed record NormalLoad
{
    private NormalLoad(Core.Contact.NormalLoad source) => Source = source;

    /// <summary>The force, if that is what is given.</summary>
    public Force? Force => Source is Core.Contact.NormalLoad.Force given ? UnitsNet.Force.FromNewtons(given.force) : null;

    /// <summary>The force per length, if that is what is given.</summary>
    public ForcePerLength? ForcePerLength =>
        Source is Core.Contact.NormalLoad.ForcePerLength given ? UnitsNet.ForcePerLength.FromNewtonsPerMillimeter(given.forcePerLength) : null;

    /// <summary>The approach, if that is what is given.</summary>
    public Length? Approach => Source is Core.Contact.NormalLoad.Approach given ? Length.FromMillimeters(given.approach) : null;

    /// <summary>The nominal pressure, if that is what is given.</summary>
    public Pressure? NominalPressure => Source is Core.Contact.NormalLoad.NominalPressure given ? Pressure.FromMegapascals(given.pressure) : null;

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
