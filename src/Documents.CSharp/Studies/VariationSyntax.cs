using System.Globalization;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>Variations and limits as they are written on the command line.</summary>
internal static partial class VariationSyntax
{
    /// <summary>"KEY = A; B; C", "KEY = A .. B in N", the same with "log", or "KEY = A .. B step S".</summary>
    public static Variation Parse(string text)
    {
        var (key, values) = Assignment(text, "load.force = 100 N; 200 N");
        if (Range().Match(values) is not { Success: true } range)
        {
            return Variation.List(key, WithSharedUnit(key, Items(key, values)));
        }

        var (from, to) = Ends(key, range);
        return range.Groups["step"].Success ? Variation.Stepped(key, from, to, range.Groups["step"].Value)
            : !int.TryParse(range.Groups["count"].Value, CultureInfo.InvariantCulture, out var count)
                ? throw StudyInput.Fault(key, "has a range without its spacing; end it like \"in 5\", \"in 5 log\" or \"step 10 N\"")
            : range.Groups["log"].Success ? Variation.Logarithmic(key, from, to, count)
            : Variation.Linear(key, from, to, count);
    }

    /// <summary>"KEY = A .. B" and "RESULT = VALUE".</summary>
    public static LimitSearch ParseLimit(string search, string target)
    {
        var (key, bounds) = Assignment(search, "load.force = 10 N .. 10 kN");
        var (result, value) = Assignment(target, "peak_pressure = 1500 MPa");
        var range = Range().Match(bounds);
        if (!range.Success || range.Groups["count"].Success || range.Groups["step"].Success)
        {
            throw StudyInput.Fault(key, "needs the two bounds of the search and nothing else, like \"10 N .. 10 kN\"");
        }

        var (from, to) = Ends(key, range);
        return new LimitSearch { Input = key, From = from, To = to, Result = result, Value = value };
    }

    private static (string Name, string Value) Assignment(string text, string example) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw StudyInput.Fault("", $"{TextDecoder.Quote(text)} must have a name, an equals sign and values, like \"{example}\"");

    private static (string From, string To) Ends(string key, Match range)
    {
        var ends = WithSharedUnit(key, [range.Groups["from"].Value, range.Groups["to"].Value]);
        return (ends[0], ends[1]);
    }

    /// <summary>In "1; 2; 5 kN" the one unit holds for all. A bare number is valid beside "5 %", so there it is ambiguous.</summary>
    private static string[] WithSharedUnit(string key, string[] values)
    {
        RefuseThousandsAmongCommas(key, values);
        var (bare, (number, unit)) = (values[..^1], QuantityParser.Split(values[^1]));
        if (number.Length == 0 || !QuantityParser.IsUnit(unit) || !bare.All(value => NumberParser.IsNumber(value)))
        {
            return values;
        }

        return QuantityParser.IsShare(unit) && bare.FirstOrDefault(value => value.AsSpan().ContainsAnyInRange('1', '9')) is { } unclear
            ? throw StudyInput.Fault(key, $"has {unclear} beside {values[^1]}, which may mean {unclear} {unit}; write {unit} at every value or at none")
            : [.. bare.Select(value => $"{value} {unit}"), values[^1]];
    }

    /// <summary>As in a case file, "1.200" is doubtful where all other numbers have decimal commas.</summary>
    private static void RefuseThousandsAmongCommas(string key, string[] values)
    {
        var numbers = values.Select(value => QuantityParser.Split(value))
            .Where(parts => NumberParser.IsNumber(parts.Number) && (parts.Unit.Length == 0 || QuantityParser.IsUnit(parts.Unit)))
            .Map(parts => parts.Number);
        var marks = numbers.Aggregate(DecimalMark.Unknown, (all, number) => all | NumberParser.MarkOf(number));
        foreach (var number in marks == DecimalMark.Comma ? numbers : [])
        {
            if (number.Contains('.') && !QuantityParser.TryParse(number, "", DecimalMark.Doubtful, out _, out var error))
            {
                throw StudyInput.Fault(key, $": {error}");
            }
        }
    }

    /// <summary>Splits outside quotes and brackets: at semicolons, or at commas if there are none.</summary>
    private static string[] Items(string key, string list)
    {
        var (depth, quote) = (0, '\0');
        List<int> marks = [];
        foreach (var (at, c) in list.Index())
        {
            quote = c == quote ? '\0' : quote == '\0' && c is '"' or '\'' && (at == 0 || !char.IsLetterOrDigit(list[at - 1])) ? c : quote;
            depth += quote != '\0' ? 0 : c switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (quote == '\0' && depth == 0 && c is ';' or ',')
            {
                marks.Add(at);
            }
        }

        if (marks.Exists(at => list[at] == ';'))
        {
            marks.RemoveAll(at => list[at] == ',');
        }
        else if (marks.Exists(at =>
            char.IsAsciiDigit(list.ElementAtOrDefault(at - 1)) && char.IsAsciiDigit(list.ElementAtOrDefault(at + 1))))
        {
            throw StudyInput.Fault(
                key, "has a comma between digits, which may be a decimal mark; separate the values by semicolons, or write decimal points");
        }

        return [.. marks.Prepend(-1).Zip(marks.Append(list.Length), (before, after) => list[(before + 1)..after].Trim())];
    }

    // Both ends begin as numbers, which tells a range from a path such as ../a.csv.
    [GeneratedRegex(
        @"^(?<from>[-+−]?\.?\d[^;]*?)\s*\.\.\s*(?<to>[-+−]?\d[^;]*?)(?:\s+in\s+(?<count>\d+)(?<log>\s+log)?|\s+step\s+(?<step>.+))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Range();
}
