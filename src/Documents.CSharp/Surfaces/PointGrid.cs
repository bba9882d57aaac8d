namespace Rollwerk.Documents;

/// <summary>Puts points that carry their own coordinates on a regular grid. Units are lengths in mm, or null if not known.</summary>
internal static class PointGrid
{
    // Scattered points fit any grid that is fine enough, but leave it nearly empty.
    private const int MaxCellsPerPoint = 10;

    /// <summary>Whether the points fill much of a grid of at least 2 x 2, each in a cell of its own.</summary>
    public static bool IsGrid(double[] x, double[] y) =>
        Axes(x, y) is ({ Count: > 1 } alongX, { Count: > 1 } alongY)
        && x.Length > Math.Max(alongX.Count, alongY.Count) && Place(x, y, x, alongX, alongY) is not null;

    public static bool IsMonotonic(double[] x) =>
        x.Length > 1 && x[^1] != x[0] && Array.TrueForAll(x, double.IsFinite) && FirstTurn(x) < 0;

    public static RawSurface FromPoints(string format, double[] x, double[] y, double[] z, double? unitX, double? unitY)
    {
        bool IsConstant(double[] values) => !values.Where(double.IsFinite).Distinct().Skip(1).Any();

        if (IsConstant(y) || IsConstant(x))
        {
            var (along, unit) = IsConstant(y) ? (x, unitX) : (y, unitY);
            int[] order = [.. Enumerable.Range(0, z.Length).Where(k => double.IsFinite(along[k])).OrderBy(k => along[k])];
            return FromProfile(format, Array.ConvertAll(order, k => along[k]), Array.ConvertAll(order, k => z[k]), unit);
        }

        var (alongX, alongY) = Axes(x, y)
            ?? throw new DataFileException("the points do not lie on a regular grid; resample them to one in the instrument's software");
        double[] heights = Place(x, y, z, alongX, alongY) ?? throw new DataFileException("two points have the same x and y");
        int absent = heights.Length - z.Length;

        // One absent corner can be chance.
        if (absent > 1 && (LacksOnlyItsEnd(x, alongX, y, alongY, absent) || LacksOnlyItsEnd(y, alongY, x, alongX, absent)))
        {
            throw new DataFileException(
                $"the list ends {absent} points before its grid of {alongX.Count} x {alongY.Count} does; it is cut short, or needs those lines with NaN as the height");
        }

        return new RawSurface(format, heights, alongX.Count, alongY.Count) { StepX = new(alongX.Step, unitX), StepY = new(alongY.Step, unitY) }
            .Doubting(absent > 0, $"The list lacks {absent} points of its grid of {alongX.Count} x {alongY.Count}. They count as missing; check that the file is whole.");
    }

    public static RawSurface FromProfile(string format, double[] x, double[] z, double? unit)
    {
        if (!IsMonotonic(x))
        {
            int turn = FirstTurn(x);
            throw new DataFileException(
                "the positions of a profile must all be given, and rise or fall throughout" + (turn < 0 ? "" : $", but that of point {turn + 1} does not"));
        }

        if (x[^1] < x[0])
        {
            Array.Reverse(x);
            Array.Reverse(z);
        }

        if (EvenAxis.Fit(x) is not var (axis, indices))
        {
            return new(format, z, z.Length, 1) { StepX = new((x[^1] - x[0]) / (x.Length - 1), unit), UnevenPositions = x };
        }

        double[] heights = Empty(axis.Count, 1);
        for (int k = 0; k < z.Length; k++)
        {
            heights[indices[k]] = z[k];
        }

        return new(format, heights, axis.Count, 1) { StepX = new(axis.Step, unit) };
    }

    private static bool LacksOnlyItsEnd(double[] fast, EvenAxis alongFast, double[] slow, EvenAxis alongSlow, int absent)
    {
        int inLastLine = alongFast.Count - absent;
        return inLastLine > 0 && Math.Abs(alongFast.IndexOf(fast[^1]) - alongFast.IndexOf(fast[0])) == inLastLine - 1
            && slow.Count(position => alongSlow.IndexOf(position) == alongSlow.IndexOf(slow[^1])) == inLastLine;
    }

    private static int FirstTurn(double[] x) => Array.FindIndex(x, double.IsNaN) is >= 0 and var gap
        ? gap
        : Enumerable.Range(1, Math.Max(0, x.Length - 1)).FirstOrDefault(k => !(x[^1] > x[0] ? x[k] >= x[k - 1] : x[k] <= x[k - 1]), -1);

    private static (EvenAxis X, EvenAxis Y)? Axes(double[] x, double[] y) =>
        EvenAxis.OfGrid(x) is { } alongX && EvenAxis.OfGrid(y) is { } alongY && (double)alongX.Count * alongY.Count <= (double)MaxCellsPerPoint * x.Length
            ? (alongX, alongY)
            : null;

    /// <summary>The heights on the grid; null if two points share a cell.</summary>
    private static double[]? Place(double[] x, double[] y, double[] z, EvenAxis alongX, EvenAxis alongY)
    {
        double[] heights = Empty(alongX.Count, alongY.Count);
        var isTaken = new System.Collections.BitArray(heights.Length);
        for (int k = 0; k < z.Length; k++)
        {
            if (double.IsFinite(x[k]) && double.IsFinite(y[k]))
            {
                int cell = (alongY.IndexOf(y[k]) * alongX.Count) + alongX.IndexOf(x[k]);
                if (isTaken[cell])
                {
                    return null;
                }

                (isTaken[cell], heights[cell]) = (true, z[k]);
            }
        }

        return heights;
    }

    private static double[] Empty(int columns, int rows)
    {
        double[] heights = GC.AllocateUninitializedArray<double>(SurfaceLimits.RequirePoints(columns, rows));
        Array.Fill(heights, double.NaN);
        return heights;
    }
}
