using System.CommandLine;
using System.Text.RegularExpressions;
using Rollwerk.Documents;

using static Rollwerk.Documents.TopographyKeys;
using Length = UnitsNet.Length;
using Ratio = UnitsNet.Ratio;

namespace Rollwerk.Tool;

/// <summary>How a surface is to be read and prepared, and the options that said so.</summary>
internal sealed record SurfaceRequest(SurfaceHints Hints, SurfaceRecipe Recipe, IReadOnlyList<CaseInput> Inputs);

/// <summary>The options of <c>rollwerk surface</c>, which are the keys of a case's topography table.</summary>
internal sealed partial class SurfaceOptions
{
    private readonly Dictionary<Key, Option<string>> options = [];
    private readonly Option<bool> fill = new("--fill") { Description = "Fill missing points. Resampling and filters do so in any case." };
    private readonly Option<bool> overrideFile = new(Spell(OverrideFile.Name)) { Description = OverrideFile.Description };

    public SurfaceOptions(Command command)
    {
        (Key Key, string Help)[] declared =
        [
            (HeightUnit, "U"), (LateralUnit, "U"), (Spacing, "DX,DY"), (Layout, string.Join('|', Words<SurfaceLayout>().Keys)),
            (MissingValue, "NUMBER"), (CropX, "FROM,TO"), (CropY, "FROM,TO"), (Level, string.Join('|', Words<SurfaceLevel>().Keys)),
            (Order, "N"), (MaxMissing, "SHARE"), (Resample, "DX,DY"), (LowPass, "LENGTH"), (HighPass, "LENGTH"),
        ];
        foreach (var (key, help) in declared)
        {
            command.Add(options[key] = new(Spell(key.Name)) { Description = key.Description, HelpName = help });
        }

        command.Add(fill);
        command.Add(overrideFile);
    }

    public static string Spell(string key) => "--" + key.Replace('_', '-');

    public SurfaceRequest Read(ParseResult parsed)
    {
        List<CaseInput> inputs = [];
        string? Text(Key key) => parsed.GetValue(options[key]);

        double[]? Numbers(Key key, string unit, Func<string, IEnumerable<double>> parse)
        {
            if (Text(key) is not { } text)
            {
                return null;
            }

            double[] values = [.. parse(text)];
            inputs.Add(new(Spell(key.Name), key.Description, text, [.. values.Cast<object>()], unit) { IsList = values.Length > 1 });
            return values;
        }

        double? One(Key key, string unit) => Numbers(key, unit, text => [Quantity(key, text, unit)])?[0];
        Length? Cutoff(Key key) => One(key, "mm") is { } value ? Length.FromMillimeters(value) : null;
        double? UnitOf(Key key) => Numbers(
            key, "mm", text => [SurfaceRecipe.TryParseUnit(text, out double length, out string? error) ? length : throw Fault(key, error)])?[0];

        Length[]? Lengths(Key key, int least) => Numbers(key, "mm", text => Pair(key, text, least, Text(LateralUnit)))
            ?.Select(value => Length.FromMillimeters(value)).ToArray();

        T? Choice<T>(Key key)
            where T : struct, Enum
        {
            if (Text(key) is not { } text)
            {
                return null;
            }

            string word = Words<T>().Keys.FirstOrDefault(known => TextDecoder.Fold(known) == TextDecoder.Fold(text))
                ?? throw Fault(key, $"{TextDecoder.Quote(text)} is none of {string.Join(", ", Words<T>().Keys)}");
            inputs.Add(new(Spell(key.Name), key.Description, text, [word], ""));
            return Words<T>()[word];
        }

        bool Flag(Option<bool> option)
        {
            if (parsed.GetValue(option))
            {
                inputs.Add(new(option.Name, option.Description!, "true", [true], ""));
            }

            return parsed.GetValue(option);
        }

        var (heightUnit, lateralUnit, spacing) = (UnitOf(HeightUnit), UnitOf(LateralUnit), Lengths(Spacing, 1));
        if (spacing?.Any(step => step.Millimeters <= 0) == true)
        {
            throw Fault(Spacing, "it must be greater than 0");
        }

        // A lateral unit that only completes the spacing says nothing about the columns of the file.
        bool servesSpacing = Text(Spacing) is { } written && char.IsAsciiDigit(written.TrimEnd()[^1]);
        var hints = new SurfaceHints(
            heightUnit,
            servesSpacing ? null : lateralUnit,
            spacing?[0].Millimeters,
            spacing?[^1].Millimeters,
            Choice<SurfaceLayout>(Layout),
            One(MissingValue, ""),
            Flag(overrideFile));

        var (level, order) = (Choice<SurfaceLevel>(Level) ?? SurfaceLevel.None, One(Order, ""));
        if ((level == SurfaceLevel.Polynomial) != order.HasValue || !double.IsInteger(order ?? 0))
        {
            throw Fault(Order, "a whole number is needed with --level polynomial, and only then");
        }

        var recipe = new SurfaceRecipe
        {
            CropX = Lengths(CropX, 2),
            CropY = Lengths(CropY, 2),
            Level = level,
            Order = (int)(order ?? 0),
            Fill = Flag(fill),
            MaxMissing = One(MaxMissing, "%") is { } share ? Ratio.FromPercent(share) : null,
            Resample = Lengths(Resample, 1),
            LowPass = Cutoff(LowPass),
            HighPass = Cutoff(HighPass),
        };
        return new(hints, recipe, inputs);
    }

    private static Dictionary<string, T> Words<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => Spelling.Keyword(value));

    private static FormatException Fault(Key key, string reason) => new($"{Spell(key.Name)}: {reason}.");

    private static double Quantity(Key key, string text, string unit) =>
        QuantityParser.TryParse(text, unit, out double value, out string? error) ? value : throw Fault(key, error);

    /// <summary>One or two lengths. A comma between digits is a decimal mark, unless the text also has a point.</summary>
    private static IEnumerable<double> Pair(Key key, string text, int least, string? lateralUnit)
    {
        string[] parts = text.Contains(';') ? text.Split(';') : text.Contains('.') ? text.Split(',') : SeparatingComma().Split(text);
        if (parts.Length < least || parts.Length > 2 || (parts is [var only] && only.Contains(',') && NumberParser.IsNumber(only)))
        {
            throw Fault(key, $"{TextDecoder.Quote(text)} is not clearly {(least == 1 ? "one or two" : "two")} lengths; write it like \"1.5 um,2 um\"");
        }

        bool areBare = lateralUnit is not null && Array.TrueForAll(parts, part => NumberParser.IsNumber(part));
        return parts.Select(part => Quantity(key, areBare ? $"{part} {lateralUnit}" : part, "mm"));
    }

    [GeneratedRegex(@"(?<![0-9]),|,(?![0-9])")]
    private static partial Regex SeparatingComma();
}
