namespace Rollwerk.Documents;

/// <summary>A result held against the value that the case's <c>[expect]</c> table pins it to.</summary>
public sealed record Expectation
{
    internal Expectation(string name, Figure result, double expected, double within) =>
        (Name, Result, Expected, Within) = (name, result, expected, within);

    /// <summary>The name of the result.</summary>
    public string Name { get; }

    /// <summary>The computed result.</summary>
    public Figure Result { get; }

    /// <summary>The expected value, in the unit of the result.</summary>
    public double Expected { get; }

    /// <summary>The greatest deviation accepted, in the unit of the result.</summary>
    public double Within { get; }

    /// <summary>Whether the result lies that close to the expected value.</summary>
    public bool Passed => Deviation <= Within + (1e-14 * Math.Abs(Expected)); // A converted unit may cost the last bit.

    internal double Deviation => Math.Abs(Result.Value - Expected);

    internal double? Utilisation => double.IsFinite(Deviation / Within) ? Deviation / Within : null;
}

/// <summary>One entry of <c>[expect]</c>. Its unit can be checked only when the result is known.</summary>
internal sealed class ExpectedResult
{
    private const string Form = "must have the keys value and within, such as { value = \"2 mm\", within = \"1 %\" }";

    private readonly string name;
    private readonly CaseValue value;
    private readonly CaseValue within;

    private ExpectedResult(string name, CaseValue value, CaseValue within) =>
        (this.name, this.value, this.within) = (name, value, within);

    public static Key<IReadOnlyList<ExpectedResult>> Key { get; } = new(
        "expect",
        "Pins results: NAME = { value = \"1370 MPa\", within = \"0.1 %\" }. Each becomes a check.",
        KeyShape.Expectations,
        table => table.Node is null ? [] : [.. ReadAll(table, "")])
    { IsRequired = false };

    public Expectation? Compare(IReadOnlyDictionary<string, Figure> results)
    {
        var known = results.ContainsKey(name)
            ? name
            : results.Keys.FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (known is null)
        {
            value.Reading.Refuse(
                value.Line, $"expect.{name}", $"is not a result of this case; {Spelling.Suggest(name, [.. results.Keys])}");
            return null;
        }

        var result = results[known];
        var expected = value.Quantity(result.Unit);
        var isRelative = within.Node is ScalarNode { Value: string text } && text.TrimEnd().EndsWith('%');
        var margin = isRelative ? within.Quantity("") * Math.Abs(expected) : within.Quantity(result.Unit);
        return margin < 0 ? within.Refuse<Expectation?>("must be 0 or greater", null)
            : !double.IsFinite(margin) ? within.Refuse<Expectation?>("is too large", null)
            : new Expectation(known, result, expected, margin);
    }

    private static IEnumerable<ExpectedResult> ReadAll(CaseValue entry, string name)
    {
        var entries = (entry.Node as TableNode)?.Entries;
        CaseValue Child(string key) => entry with { Node = entries[key], Path = KeyPath.Join(entry.Path, key) };

        // An unquoted name with a dot, such as axis.stress_zz, arrives as a table within a table.
        return entries is not null && (name.Length == 0 || (entries.Count > 0 && entries.Values.All(node => node is TableNode)))
            ? entries.Keys.SelectMany(key => ReadAll(Child(key), KeyPath.Join(name, key)))
            : entries is { Count: 2 } && entries.ContainsKey("value") && entries.ContainsKey("within")
            ? [new ExpectedResult(name, Child("value"), Child("within"))]
            : entry.Refuse<ExpectedResult[]>(name.Length == 0 ? "must be a table" : Form, []);
    }
}
