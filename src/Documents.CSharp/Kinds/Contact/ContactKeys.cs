using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The radii of a body.</summary>
internal static class RadiusKeys
{
    public static Key<Length?> Radius { get; } =
        Key.Length("radius", "Radius of a sphere; negative if concave. A body without radii is flat.").Optional();

    public static Key<Length?> RadiusX { get; } =
        Key.Length("radius_x", "Radius in the x-z plane; negative if concave.").Optional().Only("without radius");

    public static Key<Length?> RadiusY { get; } =
        Key.Length("radius_y", "Radius in the y-z plane; negative if concave.").Optional().Only("without radius");

    public static IReadOnlyList<Key> All { get; } = [Radius, RadiusX, RadiusY];

    public static Radii Read(CaseTable body) =>
        body.Get(Radius) is { } radius ? Radii.Sphere(radius) : new Radii(body.Get(RadiusX), body.Get(RadiusY));
}

/// <summary>The three ways to press two bodies together.</summary>
internal static class NormalLoadKeys
{
    public static Key<Force?> Force { get; } = Key.Force("force", "Normal force of a point contact.").Optional();

    public static Key<ForcePerLength?> ForcePerLength { get; } =
        Key.ForcePerLength("force_per_length", "Normal force per length, which makes a line contact along y.").Optional();

    public static Key<Length?> Approach { get; } = Key.Length("approach", "Approach of the bodies; the force is then a result.").Optional();

    public static IReadOnlyList<Key> All { get; } = [Force, ForcePerLength, Approach];

    /// <summary>The load of a table that must have one.</summary>
    public static NormalLoad Read(CaseTable load) => Read(load, load.OneOf(All)) ?? UnitsNet.Force.FromNewtons(1);

    /// <summary>The load of that key, or null if it is none of these.</summary>
    public static NormalLoad? Read(CaseTable load, Key? given) =>
        given == Force && load.Get(Force) is { } force ? NormalLoad.FromForce(force)
        : given == ForcePerLength && load.Get(ForcePerLength) is { } perLength ? NormalLoad.FromForcePerLength(perLength)
        : given == Approach && load.Get(Approach) is { } approach ? NormalLoad.FromApproach(approach)
        : null;
}

/// <summary>The <c>[[probe]]</c> tables.</summary>
internal static class ProbeKeys
{
    private static readonly Key<string> Name = Key.Text("name", "The prefix of its results: letters, digits, \"_\" and \"-\".");

    private static readonly Key<IReadOnlyList<Length>> At = Key.Length("at", "Position x, y and depth z in body 1.").List(3);

    public static Key<IReadOnlyList<Probe>> Probes { get; } =
        Key.Tables("probe", "A point at which the stresses are reported.", Name, At).Select(probes => probes.Map(Read));

    private static Probe Read(CaseTable probe)
    {
        var (name, at) = (probe.Get(Name), probe.Get(At));
        return new Probe(name, at[0], at[1], at[2]);
    }
}
