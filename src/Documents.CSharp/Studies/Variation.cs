using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>One direction of a study: inputs that change together, and their settings. A null keeps the value of the case.</summary>
internal sealed record StudyAxis(IReadOnlyList<StudyInput> Inputs, IReadOnlyList<IReadOnlyList<Setting?>> Rows, string Description)
{
    public bool IsLogarithmic { get; init; }

    public FileDigest? Table { get; init; }
}

/// <summary>
/// The values that a study gives to an input, or to several at once. Keys and values are written as for
/// <see cref="CaseFile.With"/>, and are checked when the study runs.
/// </summary>
public sealed class Variation
{
    private readonly Func<IReadOnlyList<Key>, StudyAxis> resolve;

    private Variation(Func<IReadOnlyList<Key>, StudyAxis> resolve) => this.resolve = resolve;

    /// <summary>The values of a list, in its order.</summary>
    /// <param name="key">The path of the key, such as <c>load.force</c>.</param>
    /// <param name="values">One or more values, such as <c>200 N</c>, <c>plane</c> or <c>[64, 64]</c>.</param>
    /// <returns>The variation.</returns>
    public static Variation List(string key, params IEnumerable<string> values)
    {
        string[] texts = [.. values];
        return OfKey(key, input => texts.Length == 0 || texts.Any(string.IsNullOrWhiteSpace)
            ? throw StudyInput.Fault(input.Key, "has an empty value in its list")
            : new StudyAxis([input], [.. texts.Select(text => new[] { input.Parse(text) })], string.Join("; ", texts)));
    }

    /// <summary>Values at equal distances, with both ends.</summary>
    /// <param name="key">The path of the key.</param>
    /// <param name="from">The first value, with its unit.</param>
    /// <param name="to">The last value, with its unit.</param>
    /// <param name="count">The number of values, 2 or more.</param>
    /// <returns>The variation.</returns>
    public static Variation Linear(string key, string from, string to, int count) =>
        OfKey(key, input => Range(input, from, to, count, isLogarithmic: false));

    /// <summary>Values in equal ratios, with both ends.</summary>
    /// <param name="key">The path of the key.</param>
    /// <param name="from">The first value, with its unit; not 0.</param>
    /// <param name="to">The last value, of the same sign.</param>
    /// <param name="count">The number of values, 2 or more.</param>
    /// <returns>The variation.</returns>
    public static Variation Logarithmic(string key, string from, string to, int count) =>
        OfKey(key, input => Range(input, from, to, count, isLogarithmic: true));

    /// <summary>The rows of a table whose headers are keys, such as <c>load.force [kN]</c>. An empty cell keeps the case's value.</summary>
    /// <param name="path">The text file.</param>
    /// <returns>The variation.</returns>
    public static Variation Table(string path) => new(keys => PointTable.Read(path, keys));

    /// <summary>Values a given step apart, which must lead from one end to the other.</summary>
    /// <param name="key">The path of the key.</param>
    /// <param name="from">The first value, with its unit.</param>
    /// <param name="to">The last value, with its unit.</param>
    /// <param name="step">The distance between values, with its unit.</param>
    /// <returns>The variation.</returns>
    public static Variation Stepped(string key, string from, string to, string step) => OfKey(key, input =>
    {
        // A step of temperature is a difference, without the offset of its scale.
        var size = (input.Unit is "°C" or "degC" ? input with { Shape = new QuantityShape("K") } : input).Number(step);
        var steps = Math.Abs((input.Number(to) - input.Number(from)) / size);
        return Math.Abs(steps - Math.Round(steps)) <= 1e-9 * steps
            ? Range(input, from, to, (int)Math.Min(Math.Round(steps) + 1, int.MaxValue), isLogarithmic: false)
            : throw StudyInput.Fault(input.Key, $"does not get from {from} to {to} in whole steps of {step}");
    });

    internal StudyAxis Resolve(IReadOnlyList<Key> keys) => resolve(keys);

    private static Variation OfKey(string key, Func<StudyInput, StudyAxis> axis) => new(keys => axis(StudyInput.Of(keys, key)));

    private static StudyAxis Range(StudyInput input, string from, string to, int count, bool isLogarithmic)
    {
        var (first, last) = (input.Number(from), input.Number(to));
        var fault = first == last ? "has a range whose ends are the same"
            : count is < 2 or > StudyPlan.MostPoints ? $"has a range of {count} values, but it must have 2 to {StudyPlan.MostPoints}"
            : isLogarithmic && Math.Sign(first) != Math.Sign(last)
                ? "has a logarithmic range, whose ends must have the same sign and not be 0"
            : !double.IsFinite(isLogarithmic ? Math.Log(last / first) : (last - first) * count) ? "has a range that is too wide"
            : null;
        if (fault is not null)
        {
            throw StudyInput.Fault(input.Key, fault);
        }

        var values = isLogarithmic
            ? Curve.Steps(0, 1, count - 1).Select(share => first * Math.Pow(last / first, share))
            : Curve.Steps(first, last, count - 1).Select(value => Math.Abs(value) < 1e-14 * Math.Abs(first) ? 0 : value);
        double[] tidy = [first, .. values.Skip(1).SkipLast(1).Select(WithoutNoise), last];
        var description = $"{count} values from {from} to {to}, {(isLogarithmic ? "in equal ratios" : "equally spaced")}";
        return new StudyAxis([input], [.. tidy.Select(value => new[] { input.At(value) })], description) { IsLogarithmic = isLogarithmic };
    }

    /// <summary>0.3 and not 0.30000000000000004, on every machine.</summary>
    private static double WithoutNoise(double value) =>
        double.Parse(value.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
