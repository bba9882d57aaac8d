namespace Rollwerk.Documents;

/// <summary>One entry of <c>[expect]</c>. Its name and its kind of unit can be checked only when the results are known.</summary>
internal sealed class ExpectedResult
{
    private const string Form = "must have the keys value and within, such as { value = \"2 mm\", within = \"1 %\" }";

    private static readonly KeyShape Amount = new PlainShape("a number, with its unit if it has one", "string");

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

    private bool IsRelative => QuantityParser.IsShare(Parts(within).Unit);

    /// <summary>Null if the entry fits no result, which is reported.</summary>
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
        var margin = IsRelative ? within.Quantity("") * Math.Abs(expected) : within.Quantity(result.Unit);
        return value.Reading.IsUnreadable(value.Path) || value.Reading.IsUnreadable(within.Path) ? null
            : !double.IsFinite(margin) ? within.Refuse<Expectation?>("is too large", null)
            : new Expectation(known, result, expected, margin);
    }

    private static (string Number, string Unit) Parts(CaseValue entry) => entry.Node switch
    {
        ScalarNode { Value: string text } => QuantityParser.Split(text),
        ScalarNode { Value: double number } => (number.ToString("E16", System.Globalization.CultureInfo.InvariantCulture), ""),
        _ => ("", ""),
    };

    /// <summary>The number without its unit; null if either cannot be read, which is reported.</summary>
    private static double? NumberOf(CaseValue entry)
    {
        var (number, unit) = Parts(entry);
        return !NumberParser.IsNumber(number) ? entry.Mismatch<double?>(Amount, null)
            : !NumberParser.TryParse(number, entry.Mark, 0, out var size, out var error) ? entry.Refuse<double?>($": {error}", null)
            : unit.Length > 0 && !QuantityParser.IsUnit(unit) ? entry.Refuse<double?>($": the unit {TextDecoder.Quote(unit)} is not known", null)
            : size;
    }

    /// <summary>Reports what is wrong whatever the result will be, so that no calculation is spent on it.</summary>
    private ExpectedResult Checked()
    {
        var (expected, margin) = (NumberOf(value), NumberOf(within));
        var (unit, marginUnit) = (Parts(value).Unit, Parts(within).Unit);
        return margin < 0 ? within.Refuse("must be 0 or greater", this)
            : expected is null || margin is null || IsRelative || QuantityParser.AreAlike(unit, marginUnit) ? this
            : marginUnit.Length == 0 ? within.Refuse($"has no unit; give it in {unit}, or as a share such as \"1 %\"", this)
            : unit.Length == 0 ? value.Refuse($"has no unit, but within has {marginUnit}", this)
            : within.Refuse($"is in {marginUnit}, but value in {unit}; they must be of one kind, or within a share such as \"1 %\"", this);
    }

    private static IEnumerable<ExpectedResult> ReadAll(CaseValue entry, string name)
    {
        var entries = (entry.Node as TableNode)?.Entries;
        CaseValue Child(string key) => entry with { Node = entries[key], Path = KeyPath.Join(entry.Path, key) };

        // An unquoted name with a dot, such as axis.stress_zz, arrives as a table within a table.
        return entries is not null && (name.Length == 0 || (entries.Count > 0 && entries.Values.All(node => node is TableNode)))
            ? entries.Keys.SelectMany(key => ReadAll(Child(key), KeyPath.Join(name, key)))
            : entries is { Count: 2 } && entries.ContainsKey("value") && entries.ContainsKey("within")
            ? [new ExpectedResult(name, Child("value"), Child("within")).Checked()]
            : entry.Refuse<ExpectedResult[]>(name.Length == 0 ? "must be a table" : Form, []);
    }
}
