using UnitsNet;

namespace Rollwerk;

/// <summary>The form of an inclusion, with its axes along x, y and z. All lengths are above 0.</summary>
public sealed record InclusionShape
{
    private InclusionShape(Core.Inelastic.InclusionShape source) => Source = source;

    internal Core.Inelastic.InclusionShape Source { get; }

    /// <summary>A sphere.</summary>
    /// <param name="radius">Its radius.</param>
    /// <returns>The shape.</returns>
    public static InclusionShape Sphere(Length radius) => new(Core.Inelastic.InclusionShape.NewSphere(radius.Millimeters));

    /// <summary>An ellipsoid.</summary>
    /// <param name="x">The semi-axis along x.</param>
    /// <param name="y">The semi-axis along y.</param>
    /// <param name="z">The semi-axis along z.</param>
    /// <returns>The shape.</returns>
    public static InclusionShape Ellipsoid(Length x, Length y, Length z) =>
        new(Core.Inelastic.InclusionShape.NewEllipsoid(x.Millimeters, y.Millimeters, z.Millimeters));

    /// <summary>A cuboid.</summary>
    /// <param name="x">The edge along x.</param>
    /// <param name="y">The edge along y.</param>
    /// <param name="z">The edge along z.</param>
    /// <returns>The shape.</returns>
    public static InclusionShape Cuboid(Length x, Length y, Length z) =>
        new(Core.Inelastic.InclusionShape.NewCuboid(x.Millimeters, y.Millimeters, z.Millimeters));

    /// <summary>A map of cubes. The inclusion's centre is that of their bounding box.</summary>
    /// <param name="edge">The edge of a cube.</param>
    /// <param name="indices">The filled cubes, at least one, by their indices along x, y and z.</param>
    /// <returns>The shape.</returns>
    public static InclusionShape Voxels(Length edge, IEnumerable<(int I, int J, int K)> indices) =>
        new(Core.Inelastic.InclusionShape.NewVoxels(edge.Millimeters, indices.ToFSharpList(index => index.ToTuple())));
}

/// <summary>A symmetric strain. Shear components are those of the tensor: half the engineering shear.</summary>
/// <param name="Xx">Normal strain along x.</param>
/// <param name="Yy">Normal strain along y.</param>
/// <param name="Zz">Normal strain along z.</param>
/// <param name="Xy">Shear strain in the x-y plane.</param>
/// <param name="Xz">Shear strain in the x-z plane.</param>
/// <param name="Yz">Shear strain in the y-z plane.</param>
public readonly record struct Eigenstrain(double Xx, double Yy, double Zz, double Xy = 0, double Xz = 0, double Yz = 0);

/// <summary>A perfectly bonded, elastic region of body 1 with another stiffness, a strain of its own, or both.</summary>
/// <param name="Shape">Its form.</param>
/// <param name="X">Position of its centre along x.</param>
/// <param name="Y">Position of its centre along y.</param>
/// <param name="Z">Depth of its centre; the whole inclusion must lie below the surface.</param>
public sealed record Inclusion(InclusionShape Shape, Length X, Length Y, Length Z)
{
    /// <summary>
    /// Its elastic constants, at least 0.0001 times as stiff as body 1 and with ν up to 0.499; those of body 1 if null.
    /// </summary>
    public ElasticMaterial? Material { get; init; }

    /// <summary>The strain that it would take if it were free, such as a thermal misfit; each component within ±0.1.</summary>
    public Eigenstrain? Eigenstrain { get; init; }

    internal Core.Inelastic.Inclusion ToCore() => new(
        Shape.Source,
        X.Millimeters,
        Y.Millimeters,
        Z.Millimeters,
        Material.ToOption(material => material.ToElasticity()),
        Eigenstrain.ToOption(e => new Core.Inelastic.Eigenstrain(e.Xx, e.Yy, e.Zz, e.Xy, e.Xz, e.Yz)));
}
