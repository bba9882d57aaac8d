using System.Diagnostics.CodeAnalysis;
using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The form that is removed from a surface.</summary>
internal enum SurfaceLevel
{
    None,
    Plane,
    Cylinder,
    Polynomial,
}

/// <summary>The preparation that a case or the command line asks for. The steps have one order, that of these properties.</summary>
internal sealed record SurfaceRecipe
{
    public IReadOnlyList<Length>? CropX { get; init; }

    public IReadOnlyList<Length>? CropY { get; init; }

    public SurfaceLevel Level { get; init; }

    public int Order { get; init; }

    /// <summary>Whether gaps are filled even if no later step needs that.</summary>
    public bool Fill { get; init; }

    public Ratio? MaxMissing { get; init; }

    /// <summary>One spacing for both directions, or one for each.</summary>
    public IReadOnlyList<Length>? Resample { get; init; }

    public Length? LowPass { get; init; }

    public Length? HighPass { get; init; }

    public (ExtrusionDirection Direction, Length Length, Length? Spacing)? Extrusion { get; init; }

    /// <summary>The length in mm of a unit such as "µm", or of a step such as "0.1 nm".</summary>
    public static bool TryParseUnit(string text, out double length, [NotNullWhen(false)] out string? error)
    {
        bool isParsed = QuantityParser.TryParse(QuantityParser.Split(text).Number.Length > 0 ? text : $"1 {text}", "mm", out length, out error);
        error = isParsed && length <= 0 ? $"{TextDecoder.Quote(text)} is not above 0" : error;
        return error is null;
    }

    /// <exception cref="InvalidInputException">A step cannot be done; the fault names its key.</exception>
    public Topography Apply(Topography surface)
    {
        if (LowPass?.Millimeters >= HighPass?.Millimeters && HighPass?.Millimeters > 0)
        {
            const string Reason = "must be shorter than the cut-off of the high-pass filter, or the two together remove every wave";
            throw new InvalidInputException([new InputFault(TopographyKeys.LowPass.Name, Reason, isConflict: true)]);
        }

        if (CropX is not null || CropY is not null)
        {
            surface = surface.Crop(CropX is null ? null : (CropX[0], CropX[1]), CropY is null ? null : (CropY[0], CropY[1]));
        }

        // The form goes first, so that it is fitted to measured points only and does not distort the filling.
        surface = Level switch
        {
            SurfaceLevel.Plane => surface.RemovePlane(),
            SurfaceLevel.Cylinder => surface.RemoveCylinder(),
            SurfaceLevel.Polynomial => surface.RemovePolynomial(Order),
            _ => surface.KeepForm(),
        };

        bool fills = Fill || MaxMissing is not null || Resample is not null || LowPass is not null || HighPass is not null;
        surface = fills ? surface.FillMissing(MaxMissing) : surface;
        surface = Resample is null ? surface : surface.Resample(Resample[0], Resample[^1]);
        surface = LowPass is { } shortest ? surface.LowPass(shortest) : surface;
        surface = HighPass is { } longest ? surface.HighPass(longest) : surface;
        return Extrusion is var (direction, length, spacing) ? surface.Extrude(direction, length, spacing) : surface;
    }
}
