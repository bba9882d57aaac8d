using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>A unit for display, and how many of the result file's unit it holds.</summary>
internal readonly record struct DisplayUnit(string Label, double Size)
{
    public string Number(double value) => Readable.Number(value / Size);

    public string Format(double value) => Label is "" or "°" ? Number(value) + Label : $"{Number(value)} {Label}";

    /// <summary>A heading such as "depth [µm]".</summary>
    public string Heading(string title) => Label.Length == 0 ? title : $"{title} [{Label}]";
}

/// <summary>Numbers and units as people read them, for the sheet and the terminal.</summary>
internal static class Readable
{
    public static DisplayUnit UnitFor(string unit, double magnitude) => (unit, Math.Abs(magnitude)) switch
    {
        ("mm", > 1e-9 and < 1e-4) => new("nm", 1e-6),
        ("mm", >= 1e-4 and < 0.1) => new("µm", 1e-3),
        ("mm", >= 1e7) => new("km", 1e6),
        ("mm", >= 1e4) => new("m", 1e3),
        ("mm^2", > 0 and < 1e-3) => new("µm²", 1e-6),
        ("mm^3", > 0 and < 1e-4) => new("µm³", 1e-9),
        ("N", >= 1e7) => new("MN", 1e6),
        ("N", >= 1e4) => new("kN", 1e3),
        ("N", > 1e-6 and < 0.1) => new("mN", 1e-3),
        ("N/mm", >= 1e4) => new("kN/mm", 1e3),
        ("N mm", >= 1e7) => new("kN m", 1e6),
        ("N mm", >= 1e3) => new("N m", 1e3),
        ("MPa", >= 5e4) => new("GPa", 1e3),
        ("N mm/rad", >= 1e7) => new("kN m/rad", 1e6),
        ("N mm/rad", >= 1e3) => new("N m/rad", 1e3),
        ("kg", > 0 and < 0.1) => new("g", 1e-3),
        ("kg/mm", _) => new("kg/m", 1e-3),
        ("kg/mm^2", _) => new("kg/m²", 1e-6),
        ("kg/mm^3", _) => new("kg/m³", 1e-9),
        ("mm/s", >= 1e3) => new("m/s", 1e3),
        _ => new(Label(unit), 1),
    };

    /// <summary>One unit for a whole column or axis.</summary>
    public static DisplayUnit UnitFor(string unit, IEnumerable<double> values) =>
        UnitFor(unit, values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max());

    public static string Format(double value, string unit) => UnitFor(unit, value).Format(value);

    /// <summary>Six significant digits, or as many as asked for.</summary>
    public static string Number(double value, int digits = 6) =>
        (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture).Split('E') switch
        {
            [var mantissa, var exponent] => $"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)}",
            var plain => plain[0],
        };

    public static string Percent(double share) =>
        (share < 100 ? (100 * share).ToString("0.0", CultureInfo.InvariantCulture) : Number(100 * share, 3)) + " %";

    /// <summary>The unit of the result file with raised digits, and ° for deg.</summary>
    public static string Label(string unit) => unit switch
    {
        "deg" => "°",
        ['1', '/', .. var inverse] when inverse.All(char.IsLetter) => inverse + "⁻¹",
        _ => string.Concat(unit.Split('^').Select((part, index) => index == 0 ? part : Raised(part))),
    };

    private static string Raised(string text)
    {
        const string Level = "0123456789.-", High = "⁰¹²³⁴⁵⁶⁷⁸⁹˙⁻";
        var exponent = string.Concat(text.TakeWhile(Level.Contains).Select(digit => High[Level.IndexOf(digit)]));
        return exponent + text[exponent.Length..];
    }
}
