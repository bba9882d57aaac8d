using UnitsNet;

namespace Rollwerk;

/// <summary>The principal radii of a surface. An absent radius is flat and a negative one concave.</summary>
/// <param name="X">Radius in the x-z plane.</param>
/// <param name="Y">Radius in the y-z plane.</param>
public sealed record Radii(Length? X, Length? Y) : Shape
{
    /// <summary>A plane.</summary>
    public static Radii Flat { get; } = new(null, null);

    /// <summary>A sphere, or a spherical seat if the radius is negative.</summary>
    /// <param name="radius">The radius.</param>
    /// <returns>Equal radii along x and y.</returns>
    public static Radii Sphere(Length radius) => new(radius, radius);

    /// <summary>A cylinder with its axis along y, or a bore if the radius is negative.</summary>
    /// <param name="radius">The radius.</param>
    /// <returns>That radius along x, and none along y.</returns>
    public static Radii Cylinder(Length radius) => new(radius, null);

    internal Core.Contact.Radii ToCore() => new(X.ToOption(radius => radius.Millimeters), Y.ToOption(radius => radius.Millimeters));

    internal override Core.Contact.Shape ToShape() => Core.Contact.Shape.NewCurved(ToCore());
}
