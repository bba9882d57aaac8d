using System.Text.RegularExpressions;
using Tomlyn.Syntax;

namespace Rollwerk.Documents;

/// <summary>Puts the TOML parser's complaints into words that name the likely cause.</summary>
internal static partial class SyntaxHints
{
    private const int LongestQuote = 200;

    public static IEnumerable<CaseFault> Explain(string text, IEnumerable<DiagnosticMessage> diagnostics)
    {
        var lines = text.Split('\n');
        var errors = diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
            .GroupBy(message => Math.Clamp(message.Span.Start.Line, 0, lines.Length - 1)).OrderBy(group => group.Key);
        var isFirst = true;
        foreach (var error in errors)
        {
            var line = Shorten(lines[error.Key]);
            var hint = Hint(line);

            // After one error the parser stumbles over sound lines too, so later ones count only if their cause is known.
            if (hint is not null || isFirst)
            {
                var reason = hint ?? $"is not valid TOML: {Shorten(error.First().Message)}";
                var key = Assignment().Match(line).Groups[1].Value;
                yield return new CaseFault(error.Key + 1, key, key.Length == 0 ? $"this line {reason}" : reason);
            }

            isFirst = false;
        }
    }

    private static string Shorten(string text) => text.Length > LongestQuote ? text[..LongestQuote] : text;

    private static string? Hint(string line)
    {
        var bare = StringOrComment().Replace(line, "\"\"");
        return bare.AsSpan().ContainsAny("“”„‘’") ? "has typographic quotes; write plain ones: \"...\""
            : BareQuantity().Match(bare) is { Success: true } quantity
                ? $"needs quotes around a value with a unit: \"{quantity.Groups[1].Value.Trim()}\""
            : DecimalComma().Match(bare) is { Success: true } comma
                ? $"has a decimal comma in {comma.Groups[1].Value}; a number without quotes takes a point: {comma.Groups[1].Value.Replace(',', '.')}"
            : BareWord().Match(bare) is { Success: true } word ? $"needs quotes around its text: \"{word.Groups[1].Value.Trim()}\""
            : Backslash().IsMatch(line) ? "has a backslash between double quotes; write / instead, or use single quotes"
            : null;
    }

    [GeneratedRegex(@"^\s*([\w.-]+)\s*=")]
    private static partial Regex Assignment();

    [GeneratedRegex("\"[^\"]*\"|'[^']*'|#.*")]
    private static partial Regex StringOrComment();

    [GeneratedRegex(@"=\s*\[?\s*([-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?\s*(?![eE][-+]?\d)[\p{L}°%][^,\]}""]*)")]
    private static partial Regex BareQuantity();

    [GeneratedRegex(@"=\s*([-+]?\d+,\d+(?:[eE][-+]?\d+)?)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*(?!true\b|false\b)(\p{L}[^,\]}""]*)")]
    private static partial Regex BareWord();

    [GeneratedRegex(@"=\s*""[^""]*\\")]
    private static partial Regex Backslash();
}
