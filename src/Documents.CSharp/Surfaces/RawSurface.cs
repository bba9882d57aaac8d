using static System.FormattableString;

namespace Rollwerk.Documents;

/// <summary>The distance between points in the file's own unit, and the length of that unit in mm if the file states it.</summary>
internal readonly record struct AxisStep(double Size, double? Unit);

/// <summary>A surface as a reader finds it, before units and options are applied. The heights are taken over, not copied.</summary>
internal sealed record RawSurface(string Format, double[] Heights, int Columns, int Rows)
{
    public const double Metre = 1000;

    // Some writers put micrometres where the format prescribes metres.
    private const double LargestLikely = 2 * Metre;

    /// <summary>The length in mm of a height of 1; null if the file does not say.</summary>
    public double? HeightUnit { get; init; }

    /// <summary>The file's unit of height if that is no length.</summary>
    public string? ForeignUnit { get; init; }

    public AxisStep? StepX { get; init; }

    public AxisStep? StepY { get; init; }

    /// <summary>The rising positions of a profile whose steps are uneven, in the unit of <see cref="StepX"/>.</summary>
    public double[]? UnevenPositions { get; init; }

    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The length in mm of a unit, or null if it is no length.</summary>
    public static double? LengthOf(string? unit) =>
        unit is not null && QuantityParser.TryConversion(unit, "mm", out var conversion, out _) ? conversion.Apply(1) : null;

    public RawSurface Doubting(bool condition, string message) => condition ? this with { Doubts = [.. Doubts, message] } : this;

    public Topography ToTopography(SurfaceHints hints)
    {
        if (Columns == 1 && Rows > 1)
        {
            return (this with { Columns = Rows, Rows = 1, StepX = StepY ?? StepX }).ToTopography(hints);
        }

        RequireUnits(hints);
        List<string> doubts = [.. Doubts];
        bool mayOverride = hints.OverrideFile || StepX is { Unit: { } ownUnit } own && Columns * own.Size * ownUnit > LargestLikely;
        double Settle(string what, double? stated, double? given)
        {
            if (stated is { } inFile && given is { } option && !(Math.Abs(option - inFile) <= 1e-4 * Math.Abs(option)))
            {
                string conflict = Invariant($"file gives {inFile:G6} mm as {what}, but {option:G6} mm was asked for");
                doubts.Add(mayOverride
                    ? $"The {conflict} and is used."
                    : throw new DataFileException($"the {conflict}; leave that out unless the file is wrong", null, "override_file"));
            }

            return given ?? stated!.Value;
        }

        double Spacing(string axis, AxisStep? step, double? given) => Settle(
            $"the spacing along {axis}",
            step is { } known && (known.Unit ?? hints.LateralUnit) is not null
                ? known.Size * Settle($"the unit of {axis}", known.Unit, hints.LateralUnit)
                : null,
            given);

        double spacingX = Spacing("x", StepX, hints.SpacingX);
        double spacingY = Rows == 1 ? spacingX : Spacing("y", StepY, hints.SpacingY);
        var (lowest, highest) = Scale(Settle("the unit of height", HeightUnit, hints.HeightUnit), hints.MissingValue);
        var surface = UnevenPositions is { } positions
            ? Topography.FromUnevenProfile(Array.ConvertAll(positions, x => x * spacingX / StepX!.Value.Size), Heights)
            : Topography.Adopt(Heights, Columns, Rows, spacingX, spacingY);

        double size = Math.Max(Columns * spacingX, Rows * spacingY);
        if (size > LargestLikely || highest - lowest > size)
        {
            doubts.Add(Invariant($"The surface is {size:G4} mm across and {highest - lowest:G4} mm high, which is unlikely. Check its units."));
        }

        return doubts.Aggregate(surface, (before, doubt) => before.WithDoubt(doubt));
    }

    /// <summary>Asks for all that is missing at once.</summary>
    private void RequireUnits(SurfaceHints hints)
    {
        List<(string Lack, string Option)> lacks = [];
        if ((HeightUnit ?? hints.HeightUnit) is null)
        {
            lacks.Add((ForeignUnit is null ? "the unit of its heights" : $"what length its {TextDecoder.Quote(ForeignUnit)} stands for", "height_unit"));
        }

        (AxisStep? Step, double? Given)[] axes = Rows == 1 ? [(StepX, hints.SpacingX)] : [(StepX, hints.SpacingX), (StepY, hints.SpacingY)];
        if (axes.Any(axis => axis is (null, null)))
        {
            lacks.Add(("the spacing of its points", "spacing"));
        }
        else if (hints.LateralUnit is null && axes.Any(axis => axis is ({ Unit: null }, null)))
        {
            lacks.Add(("the unit of its coordinates", "lateral_unit"));
        }

        if (lacks.Count > 0)
        {
            throw new DataFileException(
                $"the file does not state {string.Join(" or ", lacks.Select(lack => lack.Lack))}", null, [.. lacks.Select(lack => lack.Option)]);
        }
    }

    private (double Lowest, double Highest) Scale(double unit, double? missingValue)
    {
        if (!(unit > 0 && double.IsFinite(unit)))
        {
            throw new DataFileException(Invariant($"the unit of height is {unit} mm, but must be above 0"), null, "height_unit");
        }

        // A marker such as -99.99 may have been stored in single precision.
        double marker = missingValue ?? double.NaN;
        var (lowest, highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (ref double height in Heights.AsSpan())
        {
            height = double.IsFinite(height) && height != marker && height != (float)marker ? height * unit : double.NaN;
            (lowest, highest) = (height < lowest ? height : lowest, height > highest ? height : highest);
        }

        return (lowest, highest);
    }
}
