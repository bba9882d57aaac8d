using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>One value of an input: as <see cref="CaseFile.With"/> takes it, and as a number in the key's unit, or NaN.</summary>
internal sealed record Setting(string Text, double Number);

/// <summary>A key of a case that a study changes.</summary>
internal sealed partial record StudyInput(string Key, KeyShape Shape)
{
    public string Unit => Shape.Unit;

    public bool IsWhole => Forms(Shape).Contains(KeyShape.Integer) && !Forms(Shape).Any(form => form is QuantityShape);

    /// <summary>A single value also stands for a list of one.</summary>
    public bool TakesNumbers => Forms(Shape).Any(form => IsNumeric(form is ListShape { Least: <= 1 } list ? list.Item : form));

    public bool TakesOnlyNumbers => Forms(Shape).All(IsNumeric);

    /// <summary>A mistake in what a study varies, as opposed to one in a single point.</summary>
    public static InvalidCaseException Fault(string key, string reason) => new("Study", [new CaseFault(0, key, reason)]);

    public static StudyInput Of(IReadOnlyList<Key> keys, string path) => Find(keys, path, out var reason) ?? throw Fault(path, reason);

    /// <summary>The declaration at a path, in its own spelling; or null, and why.</summary>
    public static StudyInput? Find(IReadOnlyList<Key> keys, string path, out string reason)
    {
        reason = "is not the path of an input; write it like load.force or probe[0].at[2]";
        var match = PathForm().Match(path.Trim());
        if (!match.Success)
        {
            return null;
        }

        (KeyShape Shape, string Path) at = (new TableShape(keys), "");
        foreach (var part in match.Groups["part"].Captures.Select(capture => capture.Value))
        {
            if (at.Shape == KeyShape.Expectations)
            {
                at.Path = KeyPath.Join(at.Path, part);
            }
            else if (part[0] == '[')
            {
                at = (Forms(at.Shape).OfType<ListShape>().FirstOrDefault()?.Item ?? at.Shape, at.Path + part);
            }
            else if (at.Shape.Members.FirstOrDefault(key => key.IsNamed(part)) is { } key)
            {
                at = (key.Shape, KeyPath.Join(at.Path, key.Name));
            }
            else
            {
                var homes = PathsOf(keys, "").Where(known => known.EndsWith("." + part, StringComparison.OrdinalIgnoreCase)).ToList();
                reason = "is not a known key; " + (homes.Count > 0 ? $"did you mean {Spelling.Listed(homes, "or")}?"
                    : at.Shape.Members.Count == 0 ? $"{at.Path} is not a table"
                    : Spelling.Suggest(part, at.Shape.Members.Map(member => member.Name)));
                return null;
            }
        }

        reason = "cannot be varied";
        return at.Path is "format" or "kind" ? null : new StudyInput(at.Path, at.Shape);
    }

    public double Number(string text) =>
        !TakesNumbers ? throw Fault(Key, $"takes no range of numbers: it must be {Shape.Expected}")
        : QuantityParser.TryParse(Unquoted(text), Unit, out var value, out var error) ? value
        : throw Fault(Key, $": {error}");

    public Setting At(double value) => IsWhole && !double.IsInteger(value)
        ? throw Fault(Key, $"must be a whole number, but would be {Readable.Number(value)}")
        : new Setting($"{(value + 0.0).ToString("R", CultureInfo.InvariantCulture)} {Unit}".TrimEnd(), value);

    /// <summary>Numbers are written anew, so that 1 kN and 1000 N are the same point.</summary>
    public Setting Parse(string text)
    {
        text = text.Trim();
        if (TakesOnlyNumbers || (TakesNumbers && QuantityParser.TryParse(Unquoted(text), Unit, out _, out _)))
        {
            return At(Number(text));
        }

        // A file may be named 1.5, which TOML would take for a number.
        var takesOnlyWords = Shape is ChoiceShape || Shape == KeyShape.Text || Shape == KeyShape.File;
        var needsQuotes = takesOnlyWords && CaseSyntax.ParseValue(text) is not ScalarNode { Value: string };
        return new Setting(needsQuotes ? JsonSerializer.Serialize(text) : text, double.NaN);
    }

    /// <summary>A setting as people read it.</summary>
    public string Show(Setting? setting) =>
        setting is null ? "" : double.IsNaN(setting.Number) ? Unquoted(setting.Text) : Readable.Format(setting.Number, Unit);

    public static string Unquoted(string text) =>
        text.TrimStart() is ['"' or '\'', ..] && CaseSyntax.ParseValue(text) is ScalarNode { Value: string inner } ? inner : text;

    private static bool IsNumeric(KeyShape shape) => shape is QuantityShape || shape == KeyShape.Integer;

    private static IEnumerable<KeyShape> Forms(KeyShape shape) =>
        shape is EitherShape either ? [.. Forms(either.First), .. Forms(either.Second)] : [shape];

    private static IEnumerable<string> PathsOf(IReadOnlyList<Key> keys, string table) => keys.SelectMany(key =>
        PathsOf(key.Shape.Members, KeyPath.Join(table, key.Name)).Prepend(KeyPath.Join(table, key.Name)));

    [GeneratedRegex(@"^(?<part>[\w-]+)(?:\.(?<part>[\w-]+)|(?<part>\[[0-9]{1,6}\]))*$")]
    private static partial Regex PathForm();
}
