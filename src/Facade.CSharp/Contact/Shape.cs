using UnitsNet;

namespace Rollwerk;

/// <summary>
/// The form of a body's surface, centred on the origin: <see cref="Radii"/>, <see cref="Cone"/>, <see cref="FlatPunch"/> or
/// <see cref="Sinusoid"/>.
/// </summary>
public abstract record Shape
{
    private protected Shape()
    {
    }

    internal abstract Core.Contact.Shape ToShape();
}

/// <summary>A cone; in a line contact, a wedge.</summary>
/// <param name="Slope">The tangent of the angle between the flank and the plane, above 0.</param>
public sealed record Cone(double Slope) : Shape
{
    internal override Core.Contact.Shape ToShape() => Core.Contact.Shape.NewCone(Slope);
}

/// <summary>A flat circular punch; in a line contact, a strip.</summary>
/// <param name="Radius">Its radius or half-width, above 0.</param>
public sealed record FlatPunch(Length Radius) : Shape
{
    internal override Core.Contact.Shape ToShape() => Core.Contact.Shape.NewFlatPunch(Radius.Millimeters);
}

/// <summary>A wave along x, y or each of them, with a crest at the origin.</summary>
/// <param name="Amplitude">Half the height from trough to crest of each wave, above 0.</param>
/// <param name="WavelengthX">The wavelength along x, or null for no wave.</param>
/// <param name="WavelengthY">The wavelength along y, or null for no wave.</param>
public sealed record Sinusoid(Length Amplitude, Length? WavelengthX, Length? WavelengthY = null) : Shape
{
    internal override Core.Contact.Shape ToShape() => Core.Contact.Shape.NewSinusoid(
        Amplitude.Millimeters, WavelengthX.ToOption(length => length.Millimeters), WavelengthY.ToOption(length => length.Millimeters));
}
