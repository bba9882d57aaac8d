using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>The lines of "key: value" or "key = value" that instruments write above their numbers.</summary>
internal sealed partial class InstrumentHeader
{
    private static readonly string[] WidthKeys = ["width", "breite", "largeur", "larghezza", "anchura", "ancho", "largura", "breedte", "šířka", "ширина", "幅", "宽度"];
    private static readonly string[] DepthKeys = ["height", "höhe", "hoehe", "hauteur", "altezza", "altura", "alto", "hoogte", "výška", "высота", "高さ", "高度"];
    private static readonly string[] StepKeys = ["pixelsize", "pixelspacing", "spacing", "pixelgröße", "punktabstand"];
    private static readonly string[] HeightUnitKeys =
    [
        "valueunits", "valueunit", "dataunit", "dataunits", "zunit", "zunits", "heightunit", "heightunits", "werteinheiten", "werteeinheiten",
        "einheitenderwerte", "unitésdesvaleurs", "unitésdevaleur", "unitàvalore", "unidadesdevalor", "jednotkyhodnot", "единицыизмерения",
    ];

    private readonly List<Entry> entries = [];
    private readonly DecimalMark mark;

    public InstrumentHeader(GridDialect dialect)
    {
        mark = dialect.Mark;
        foreach (var (line, whole) in dialect.Preamble)
        {
            string text = whole.Replace("\"", "").TrimEnd(' ', '\t', ',', ';');
            var counts = Count().Matches(text);
            entries.AddRange(counts.Select(match => new Entry(TextDecoder.Fold(match.Groups[1].Value), null, match.Groups[2].Value, line, false)));
            int at = text.IndexOfAny([':', '=']) is >= 0 and var sign ? sign : text.IndexOfAny([',', ';', '\t']);
            if (counts.Count == 0 && at > 0)
            {
                var key = Cells.Header(text[..at].TrimStart('#', '%').Trim());
                string value = text[(at + 1)..].Trim().TrimStart(',', ';').Replace(';', ' ').Trim();
                entries.Add(new(TextDecoder.Fold(key.Name), key.Unit?.TrimStart('-', '>', ' '), value, line, GridDialect.IsComment(text)));
            }
        }

        // Gwyddion translates its keys, but always writes channel, width, height and unit, in this order.
        if (entries.FindAll(entry => entry.IsComment) is [_, var width, var depth, var unit] && QuantityParser.IsUnit(unit.Value)
            && IsLength(width) && IsLength(depth) && !DepthKeys.Contains(width.Key) && !width.Key.Contains("pixel") && !IsStep(width))
        {
            IsReadByOrder = !WidthKeys.Contains(width.Key) || !DepthKeys.Contains(depth.Key);
            entries.InsertRange(0, [width with { Key = "width" }, depth with { Key = "height" }, unit with { Key = "valueunits" }]);
        }
    }

    /// <summary>Whether keys that are not known were taken as those of Gwyddion.</summary>
    public bool IsReadByOrder { get; }

    /// <summary>Whether the header gives the size of a matrix.</summary>
    public bool DescribesMatrix => (Length(WidthKeys) is not null && Length(DepthKeys) is not null) || (Columns is not null && Rows is not null);

    /// <summary>Whether the spacing along x depends on the number of columns.</summary>
    public bool SharesOutWidth => StepX(1) != StepX(2);

    public double? Columns => Number("w", "nx", "columns", "cols");

    public double? Rows => Number("h", "ny", "rows");

    /// <summary>The length of a trace in mm.</summary>
    public double? TraceLength => Length(["length"]);

    /// <summary>The unit of the values as it is written.</summary>
    public string? ValueUnit => Find(HeightUnitKeys)?.Value;

    /// <summary>The length in mm of a value of 1.</summary>
    public double? HeightUnit => Length(["heightconversionfactor"]) ?? RawSurface.LengthOf(ValueUnit);

    public AxisStep? StepX(int columns) => Step("x", WidthKeys, columns);

    public AxisStep? StepY(int rows) => Step("y", DepthKeys, rows);

    private static string[] StepKeysOf(string axis) => [$"d{axis}", $"{axis}step", $"step{axis}", .. StepKeys.SelectMany(key => new[] { axis + key, key + axis })];

    private static bool IsStep(Entry entry) => StepKeysOf("x").Contains(entry.Key);

    private static bool IsLength(Entry entry) => NumberParser.IsNumber(QuantityParser.Split(entry.Value).Number) && UnitOf(entry) is not null;

    private static double? UnitOf(Entry entry) =>
        RawSurface.LengthOf(QuantityParser.Split(entry.Value).Unit is { Length: > 0 } own ? own : entry.Unit);

    private AxisStep? Step(string axis, string[] sizeKeys, int count)
    {
        AxisStep? From(string[] keys, int steps) => Length(keys) is { } size && UnitOf(Find(keys)!) is { } unit ? new(size / unit / steps, unit) : null;

        return From(StepKeysOf(axis), 1) ?? From(StepKeys, 1) ?? From(sizeKeys, count);
    }

    private Entry? Find(string[] keys) => entries.Find(entry => keys.Contains(entry.Key));

    private double? Number(params string[] keys) => Find(keys) is { } entry && NumberParser.TryParse(entry.Value, out double value, out _) ? value : null;

    private double? Length(string[] keys)
    {
        if (Find(keys) is not { } entry || !IsLength(entry))
        {
            return null;
        }

        // The numbers below settle "1,200" as a decimal fraction, but never as a thousand and more.
        string text = QuantityParser.Split(entry.Value).Unit.Length > 0 ? entry.Value : $"{entry.Value} {entry.Unit}";
        var context = mark == DecimalMark.Comma && text.Contains(',') ? mark : DecimalMark.Unknown;
        return QuantityParser.TryParse(text, "mm", context, out double value, out string? error) ? value : throw new DataFileException(error, entry.Line);
    }

    [GeneratedRegex(@"(?<![\w(])(h|w|nx|ny)\s*=\s*([0-9]+)(?=[\s;]|,\D|$)(?!\s*[a-zµ]+(?:\s|$)(?!\s*=))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Count();

    private sealed record Entry(string Key, string? Unit, string Value, int Line, bool IsComment);
}
