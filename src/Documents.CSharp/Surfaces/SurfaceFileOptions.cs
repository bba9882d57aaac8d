using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk.Documents;

/// <summary>What the columns of a text or NumPy file are.</summary>
public enum SurfaceLayout
{
    /// <summary>Every number is a height. A single row or column is a profile.</summary>
    Matrix,

    /// <summary>The first row holds x, the first column y, and the rest heights.</summary>
    MatrixWithAxes,

    /// <summary>The first three columns are x, y and height, in any order of points.</summary>
    Xyz,

    /// <summary>The first two columns are x and height.</summary>
    Profile,

    /// <summary>The first three columns are a running number, x and height.</summary>
    IndexedProfile,
}

/// <summary>What a surface file does not state. A unit or spacing that contradicts the file is refused.</summary>
public sealed record SurfaceFileOptions
{
    /// <summary>The unit of the heights.</summary>
    public LengthUnit? HeightUnit { get; init; }

    /// <summary>The unit of the x and y coordinates.</summary>
    public LengthUnit? LateralUnit { get; init; }

    /// <summary>The distance between columns, above 0.</summary>
    public Length? SpacingX { get; init; }

    /// <summary>The distance between rows, above 0; <see cref="SpacingX"/> if null.</summary>
    public Length? SpacingY { get; init; }

    /// <summary>What the columns are; needed only where the file allows more than one reading.</summary>
    public SurfaceLayout? Layout { get; init; }

    /// <summary>A number that stands for a point that was not measured, such as -9999.</summary>
    public double? MissingValue { get; init; }

    /// <summary>Lets units and spacings replace those that the file states, with a warning.</summary>
    public bool OverrideFile { get; init; }

    internal SurfaceHints ToHints() => new(
        InMillimetres(HeightUnit), InMillimetres(LateralUnit), SpacingX?.Millimeters, (SpacingY ?? SpacingX)?.Millimeters, Layout, MissingValue, OverrideFile);

    private static double? InMillimetres(LengthUnit? unit) => unit is { } given ? Length.From(1, given).Millimeters : null;
}

/// <summary>The options as the readers use them: spacings in mm, and units as their length in mm.</summary>
internal sealed record SurfaceHints(
    double? HeightUnit = null,
    double? LateralUnit = null,
    double? SpacingX = null,
    double? SpacingY = null,
    SurfaceLayout? Layout = null,
    double? MissingValue = null,
    bool OverrideFile = false);
