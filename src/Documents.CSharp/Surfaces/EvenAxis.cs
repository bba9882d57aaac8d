namespace Rollwerk.Documents;

/// <summary>Evenly spaced positions, recovered from coordinates that were rounded and of which some may be absent.</summary>
internal sealed record EvenAxis(double First, double Step, int Count)
{
    // In steps: how far a coordinate may lie from its position.
    private const double Tolerance = 0.1;

    // Rounding puts long steps at regular intervals, which so many absent points would not do by chance.
    private const int LongStepsThatProveRounding = 8;
    private const int MaxPositionsPerCoordinate = 20;

    /// <summary>The axis of a profile whose coordinates never fall, with the index of each; null if they are uneven.</summary>
    public static (EvenAxis Axis, int[] Indices)? Fit(double[] rising)
    {
        int last = rising.Length - 1;
        double span = last > 0 ? rising[last] - rising[0] : 0;
        if (!(span > 0 && double.IsFinite(span)))
        {
            return null;
        }

        double Misfit(int[] indices) => Enumerable.Range(0, rising.Length).Max(i => Math.Abs(rising[i] - rising[0] - (indices[i] * span / indices[last])));
        (EvenAxis, int[]) Axis(int[] indices) => (new(rising[0], span / indices[last], indices[last] + 1), indices);

        int[] ranks = [.. Enumerable.Range(0, rising.Length)];
        double misfit = Misfit(ranks);
        if (misfit <= Tolerance * span / last)
        {
            return Axis(ranks);
        }

        double[] steps = [.. Enumerable.Range(0, last).Select(i => rising[i + 1] - rising[i])];
        double usual = steps.Order().ElementAt((last - 1) / 2);
        bool isRounded = misfit <= 1.001 * LastDigit(rising);
        if (usual * MaxPositionsPerCoordinate * rising.Length > span && span / usual < Topography.MaxPoints && steps.Min() > usual / 2
            && !(isRounded && steps.Count(step => step > 1.5 * usual) >= LongStepsThatProveRounding))
        {
            // The mean of the single steps is sharper than any one of them, which counts across a long gap.
            double single = steps.Where(step => step < 1.5 * usual).Average();
            int[] indices = new int[rising.Length];
            for (int i = 0; i < last; i++)
            {
                indices[i + 1] = indices[i] + Math.Max(1, (int)Math.Round(steps[i] / single));
            }

            if (Misfit(indices) <= Tolerance * single)
            {
                return Axis(indices);
            }
        }

        // A few round numbers such as 0, 1, 2, 4, 5, 8 are exact positions, not rounded ones.
        return isRounded && steps.Max() - steps.Min() <= 1.001 * LastDigit(rising) && last >= 2 * LongStepsThatProveRounding ? Axis(ranks) : null;
    }

    /// <summary>The axis of a grid, on which each coordinate occurs many times and in any order; null if there is none.</summary>
    public static EvenAxis? OfGrid(double[] coordinates)
    {
        double[] distinct = [.. coordinates.Where(double.IsFinite).Distinct()];
        Array.Sort(distinct);
        if (distinct.Length < 2)
        {
            return distinct.Length == 1 ? new(distinct[0], 1, 1) : null;
        }

        // Most of the span lies in steps of this length or more, so it is a step of the grid and not the scatter within a line.
        double[] steps = [.. distinct.Skip(1).Zip(distinct, (next, before) => next - before).OrderDescending()];
        double covered = 0;
        double typical = steps.FirstOrDefault(step => (covered += step) >= 0.75 * (distinct[^1] - distinct[0]), steps[^1]);
        List<double> lines = [];
        for (int first = 0, i = 1; i <= distinct.Length; i++)
        {
            if (i == distinct.Length || distinct[i] - distinct[i - 1] > 2 * Tolerance * typical)
            {
                if (distinct[i - 1] - distinct[first] > 2 * Tolerance * typical)
                {
                    return Fit(distinct)?.Axis;
                }

                lines.Add((distinct[first] + distinct[i - 1]) / 2);
                first = i;
            }
        }

        return Fit([.. lines])?.Axis;
    }

    public int IndexOf(double coordinate) => (int)Math.Clamp(Math.Round((coordinate - First) / Step), 0, Count - 1);

    /// <summary>The place value of the last printed digit: the greatest power of ten of which all are multiples.</summary>
    private static double LastDigit(double[] rising)
    {
        double digit = Math.Pow(10, Math.Floor(Math.Log10(rising[^1] - rising[0])));
        for (int tries = 0; tries < 12; tries++, digit /= 10)
        {
            if (Array.TrueForAll(rising, x => Math.Abs((x / digit) - Math.Round(x / digit)) < 1e-4))
            {
                return digit;
            }
        }

        return 0;
    }
}
