using Microsoft.FSharp.Core;
using Rollwerk.Core.Contact;
using UnitsNet;
using UnitsNet.Units;

namespace Rollwerk;

/// <summary>The direction in which a profile is repeated to make a surface.</summary>
public enum ExtrusionDirection
{
    /// <summary>The profile runs along x and is the same at every y.</summary>
    AlongY,

    /// <summary>The profile runs along y, as a roller's axial profile does, and is the same at every x.</summary>
    AlongX,
}

/// <summary>
/// Heights on a regular grid, positive out of the material; one row is a profile. It never changes: each step of
/// preparation gives a new topography and is recorded in its <see cref="Evidence"/>. A step that cannot be done throws an
/// <see cref="InvalidInputException"/>.
/// </summary>
public sealed class Topography
{
    /// <summary>Makes a surface from a copy of the heights.</summary>
    /// <param name="heights">Row after row, x running fastest; NaN where a point was not measured.</param>
    /// <param name="heightUnit">The unit of the heights.</param>
    /// <param name="columns">Points along x, 2 or more.</param>
    /// <param name="rows">Points along y; 1 for a profile.</param>
    /// <param name="spacingX">Distance between columns, above 0.</param>
    /// <param name="spacingY">Distance between rows, above 0; that between columns if null.</param>
    /// <exception cref="InvalidInputException">The sizes disagree, a spacing is not positive, or no point is measured.</exception>
    public Topography(ReadOnlySpan<double> heights, LengthUnit heightUnit, int columns, int rows, Length spacingX, Length? spacingY = null)
        : this(Checked(InMillimetres(heights, heightUnit), columns, rows, spacingX.Millimeters, (spacingY ?? spacingX).Millimeters), Core.EvidenceModule.empty)
    {
    }

    private Topography(HeightMap map, Core.Evidence preparation) => (Map, Preparation) = (map, preparation);

    /// <summary>The greatest number of points, 2^27.</summary>
    public static int MaxPoints => HeightMaps.MaxPoints;

    /// <summary>Points along x.</summary>
    public int Columns => Map.Columns;

    /// <summary>Points along y.</summary>
    public int Rows => Map.Rows;

    /// <summary>Whether there is only one row.</summary>
    public bool IsProfile => Map.Rows == 1;

    /// <summary>Distance between columns.</summary>
    public Length SpacingX => Length.FromMillimeters(Map.SpacingX);

    /// <summary>Distance between rows; null for a profile.</summary>
    public Length? SpacingY => IsProfile ? null : Length.FromMillimeters(Map.SpacingY);

    /// <summary>The heights in mm, row after row; NaN where a point was not measured.</summary>
    public ReadOnlySpan<double> HeightsInMillimeters => Map.Heights;

    /// <summary>The number of points that were not measured.</summary>
    public int MissingPoints => Map.Heights.Count(double.IsNaN);

    /// <summary>What was done to the heights so far. It opens the evidence of every calculation that uses them.</summary>
    public Evidence Evidence => new(Preparation);

    internal HeightMap Map { get; }

    internal Core.Evidence Preparation { get; }

    /// <summary>The height of one point.</summary>
    /// <param name="column">From 0, along x.</param>
    /// <param name="row">From 0, along y.</param>
    /// <returns>The height; null if the point was not measured.</returns>
    public Length? HeightAt(int column, int row = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Columns);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Rows);
        double height = Map.Heights[(row * Columns) + column];
        return double.IsNaN(height) ? null : Length.FromMillimeters(height);
    }

    /// <summary>Keeps the points within closed ranges, counted from the first point.</summary>
    /// <param name="x">The range along x; all columns if null.</param>
    /// <param name="y">The range along y; all rows if null.</param>
    /// <returns>The part, of at least 2 points along each cropped side.</returns>
    public Topography Crop((Length From, Length To)? x = null, (Length From, Length To)? y = null) =>
        Then(Core.Contact.Preparation.crop(x.ToOption(InMillimetres), y.ToOption(InMillimetres), Map));

    /// <summary>Subtracts the least-squares plane; from a profile, the straight line.</summary>
    /// <returns>The levelled surface, with its gaps.</returns>
    public Topography RemovePlane() => RemovePolynomial(1);

    /// <summary>Subtracts the least-squares circular cylinder, whose axis is found; from a profile, the circle.</summary>
    /// <returns>The levelled surface, with its gaps.</returns>
    /// <exception cref="ConvergenceException">No cylinder fits the surface.</exception>
    public Topography RemoveCylinder() => Then(Core.Contact.Preparation.removeCylinder(Map));

    /// <summary>Subtracts the least-squares polynomial.</summary>
    /// <param name="order">The greatest sum of the powers of x and y, from 1 to 12.</param>
    /// <returns>The levelled surface, with its gaps.</returns>
    public Topography RemovePolynomial(int order) => Then(Core.Contact.Preparation.removePolynomial(order, Map));

    /// <summary>Interpolates the points that were not measured, and warns with their number.</summary>
    /// <param name="maxMissing">The share of missing points above which the surface is refused; 5 % if null.</param>
    /// <returns>The surface without gaps.</returns>
    public Topography FillMissing(Ratio? maxMissing = null) =>
        Then(Core.Contact.Preparation.fillMissing(maxMissing?.DecimalFractions ?? 0.05, Map));

    /// <summary>Removes short waves from a surface without gaps, by a Gaussian filter.</summary>
    /// <param name="cutoff">The wavelength of which half the amplitude is kept, above 0.</param>
    /// <returns>The smoothed surface.</returns>
    public Topography LowPass(Length cutoff) => Then(Core.Contact.Preparation.lowPass(cutoff.Millimeters, Map));

    /// <summary>Removes long waves from a surface without gaps, by a Gaussian filter.</summary>
    /// <param name="cutoff">The wavelength of which half the amplitude is kept, above 0.</param>
    /// <returns>The roughness.</returns>
    public Topography HighPass(Length cutoff) => Then(Core.Contact.Preparation.highPass(cutoff.Millimeters, Map));

    /// <summary>Changes the spacing of a surface without gaps: by averaging if coarser, by linear interpolation if finer.</summary>
    /// <param name="spacingX">The new distance between columns, above 0.</param>
    /// <param name="spacingY">The new distance between rows, above 0; that between columns if null.</param>
    /// <returns>The surface on a grid with the same centre.</returns>
    public Topography Resample(Length spacingX, Length? spacingY = null) =>
        Then(Core.Contact.Preparation.resample(spacingX.Millimeters, (spacingY ?? spacingX).Millimeters, Map));

    /// <summary>Makes a surface by repeating a profile.</summary>
    /// <param name="direction">The direction in which the heights do not change.</param>
    /// <param name="length">The size in that direction, at least 2 spacings.</param>
    /// <param name="spacing">The spacing in that direction, above 0; that of the profile if null.</param>
    /// <returns>The surface.</returns>
    public Topography Extrude(ExtrusionDirection direction, Length length, Length? spacing = null) => Then(
        Core.Contact.Preparation.extrude(
            direction == ExtrusionDirection.AlongX ? Core.Contact.ExtrusionDirection.AlongX : Core.Contact.ExtrusionDirection.AlongY,
            length.Millimeters,
            spacing?.Millimeters ?? Map.SpacingX,
            Map));

    /// <summary>Takes over an array of heights in mm, which the caller must not change afterwards.</summary>
    internal static Topography Adopt(double[] heights, int columns, int rows, double spacingX, double spacingY) =>
        new(Checked(heights, columns, rows, spacingX, spacingY), Core.EvidenceModule.empty);

    /// <summary>An evenly spaced profile from rising positions and heights in mm.</summary>
    internal static Topography FromUnevenProfile(double[] positions, double[] heights)
    {
        var (map, evidence) = Core.Contact.Preparation.evenOut(positions, heights).OrThrow();
        return new(map, evidence);
    }

    /// <summary>Records that no form is removed.</summary>
    internal Topography KeepForm() => Then(Core.Contact.Preparation.keepForm(Map));

    internal Topography WithDoubt(string message) => With(Map, Core.Contact.Preparation.doubt(message));

    internal Topography WithAssumption(string message) => With(Map, Core.Contact.Preparation.assumption(message));

    /// <summary>The preparation, marked as that of an owner such as "surface of body 1".</summary>
    internal Core.Evidence PreparationOf(string owner) => Core.Contact.Preparation.attribute(owner, Preparation);

    private static HeightMap Checked(double[] heights, int columns, int rows, double spacingX, double spacingY)
    {
        var map = new HeightMap(columns, rows, spacingX, rows == 1 ? spacingX : spacingY, heights);
        var faults = Core.Contact.Preparation.validate(map);
        return faults.IsEmpty ? map : throw new InvalidInputException(faults.Map(InputFault.From));
    }

    private static double[] InMillimetres(ReadOnlySpan<double> heights, LengthUnit unit)
    {
        double[] converted = new double[heights.Length];
        System.Numerics.Tensors.TensorPrimitives.Multiply(heights, Length.From(1, unit).Millimeters, converted);
        return converted;
    }

    private static Tuple<double, double> InMillimetres((Length From, Length To) range) => new(range.From.Millimeters, range.To.Millimeters);

    private Topography Then(FSharpResult<Tuple<HeightMap, Core.Evidence>, Core.CalculationError> step)
    {
        var (map, evidence) = step.OrThrow();
        return With(map, evidence);
    }

    private Topography With(HeightMap map, Core.Evidence evidence) => new(map, Core.EvidenceModule.append(Preparation, evidence));
}
