using UnitsNet;
using Seals = Rollwerk.Core.Elements.ShaftSeals;

namespace Rollwerk;

/// <summary>The lip of a seal. Wedge, topography and roughness add up; one of the first two is needed.</summary>
public sealed record SealLip
{
    private readonly Seals.LipMaterial material;

    /// <summary>A lip of known small-strain constants.</summary>
    /// <param name="material">The elastomer.</param>
    public SealLip(ElasticMaterial material)
        : this(Seals.LipMaterial.NewElastic(material.ToElasticity()))
    {
    }

    private SealLip(Seals.LipMaterial material) => this.material = material;

    /// <summary>The nominal profile.</summary>
    public LipWedge? Wedge { get; init; }

    /// <summary>Measured heights towards the shaft without missing points, centred on the origin, with x along the shaft.</summary>
    public Topography? Topography { get; init; }

    /// <summary>Synthetic roughness.</summary>
    public SelfAffineRoughness? Roughness { get; init; }

    /// <summary>A lip of a Mooney-Rivlin solid, whose Young's modulus is 6 (C10 + C01).</summary>
    /// <param name="c10">The first constant.</param>
    /// <param name="c01">The second constant. The sum of both must be above 0.</param>
    /// <param name="poissonsRatio">Poisson's ratio, close to 0.5 and at most that.</param>
    /// <returns>The lip, as yet without a profile.</returns>
    public static SealLip FromMooneyRivlin(Pressure c10, Pressure c01, double poissonsRatio) =>
        new(Seals.LipMaterial.NewMooneyRivlin(c10.Megapascals, c01.Megapascals, poissonsRatio));

    internal Seals.SealLip ToCore() => new(
        material: material,
        wedge: Wedge.ToOption(wedge => new Seals.LipWedge(wedge.TipRadius.Millimeters, wedge.AirAngle.Radians, wedge.OilAngle.Radians)),
        topography: Topography.ToOption(surface => surface.Map),
        roughness: Roughness.ToOption(surface => surface.ToCore()));
}

/// <summary>A wedge with a rounded tip at x = 0, as mounted.</summary>
/// <param name="TipRadius">The radius of the tip, 0 or more.</param>
/// <param name="AirAngle">The angle between the shaft and the flank on the air side, between 0° and 90°.</param>
/// <param name="OilAngle">The angle between the shaft and the flank on the oil side, between 0° and 90°.</param>
public sealed record LipWedge(Length TipRadius, Angle AirAngle, Angle OilAngle);

/// <summary>How the structure behind a lip gives way.</summary>
public sealed record SealMembrane
{
    private SealMembrane(Seals.SealMembrane source) => Source = source;

    internal Seals.SealMembrane Source { get; }

    /// <summary>A rigid lip on a hinge.</summary>
    /// <param name="squareMillimetersPerNewton">The displacement of the tip per line load in mm²/N, 0 or more.</param>
    /// <param name="distance">The distance to the hinge on the air side, above 0.</param>
    /// <returns>The membrane.</returns>
    public static SealMembrane Hinge(double squareMillimetersPerNewton, Length distance) =>
        new(Seals.SealMembrane.NewHinge(squareMillimetersPerNewton, distance.Millimeters));

    /// <summary>A finite-element matrix for unit line loads: that of the free membrane less that of the held one.</summary>
    /// <param name="nodes">The x of 2 to 500 nodes, rising or falling, which span the contact.</param>
    /// <param name="squareMillimetersPerNewton">The compliances in mm²/N, row after row. They are copied.</param>
    /// <param name="degree">The degree of the fitted polynomial, from 1 to 12 and below the number of nodes; null for straight lines.</param>
    /// <returns>The membrane.</returns>
    public static SealMembrane FromLineLoads(IEnumerable<Length> nodes, ReadOnlySpan<double> squareMillimetersPerNewton, int? degree = null) =>
        Matrix(nodes, Seals.MembraneCompliances.NewPerLineLoad(squareMillimetersPerNewton.ToArray()), degree);

    /// <summary>A finite-element matrix for unit forces on the whole ring: that of the free membrane less that of the held one.</summary>
    /// <param name="nodes">The x of 2 to 500 nodes, rising or falling, which span the contact.</param>
    /// <param name="millimetersPerNewton">The compliances in mm/N, row after row. They are copied.</param>
    /// <param name="degree">The degree of the fitted polynomial, from 1 to 12 and below the number of nodes; null for straight lines.</param>
    /// <returns>The membrane.</returns>
    public static SealMembrane FromRingForces(IEnumerable<Length> nodes, ReadOnlySpan<double> millimetersPerNewton, int? degree = null) =>
        Matrix(nodes, Seals.MembraneCompliances.NewPerRingForce(millimetersPerNewton.ToArray()), degree);

    private static SealMembrane Matrix(IEnumerable<Length> nodes, Seals.MembraneCompliances compliances, int? degree) =>
        new(Seals.SealMembrane.NewMatrix(new Seals.MembraneMatrix(
            [.. nodes.Select(node => node.Millimeters)], compliances, degree.ToOption(order => order))));
}
