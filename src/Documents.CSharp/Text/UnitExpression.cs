using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>
/// Splits a unit such as "N/mm²", "MPa√m", "min-1" or "mm^3/(N m)" into words with their exponents.
/// All that follows a slash is in the denominator, as in "W/m K".
/// </summary>
internal static partial class UnitExpression
{
    private const int MaxLength = 60;
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    /// <summary>The factors, or null if the text is no product of powers.</summary>
    public static List<(string Word, double Power)>? Split(string text)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        string plain = Normalise(text);
        int at = 0;
        var factors = Product(plain, ref at);
        return at == plain.Length ? factors : null;
    }

    private static string Normalise(string text)
    {
        var plain = new StringBuilder();
        foreach (char c in text)
        {
            int raised = Superscripts.IndexOf(c);
            plain.Append(c switch
            {
                _ when raised >= 0 => "0123456789-"[raised],
                'µ' or 'μ' or '\u039C' => 'u',
                '\u212B' => 'Å',
                'º' or '˚' => '°',
                '\u2212' or '\u2013' => '-',
                '·' or '⋅' or '∙' or '•' or '×' => '*',
                _ => char.IsWhiteSpace(c) ? ' ' : c,
            });
        }

        return plain.Replace("**", "^").Replace("sqrt", "√").Replace("^½", "^0.5").Replace("½", "^0.5").Replace("° ", "°").ToString();
    }

    private static List<(string Word, double Power)>? Product(string text, ref int at)
    {
        List<(string Word, double Power)> factors = [];
        double side = 1;
        bool needsFactor = false;
        while (at < text.Length && text[at] != ')')
        {
            char c = text[at];
            if (c is ' ' or '*' or '.' or '/' || (c == '-' && factors.Count > 0))
            {
                side = c == '/' ? -1 : side;
                needsFactor |= c is not (' ' or '.');
                at++;
            }
            else if (Factor(text, ref at) is { } inner)
            {
                factors.AddRange(inner.Select(factor => (factor.Word, factor.Power * side)));
                needsFactor = false;
            }
            else
            {
                return null;
            }
        }

        return needsFactor ? null : factors;
    }

    private static List<(string Word, double Power)>? Factor(string text, ref int at)
    {
        double power = text[at] == '√' ? 0.5 : 1;
        at += text[at] == '√' ? 1 : 0;
        int start = at;
        List<(string Word, double Power)>? inner;
        if (text.AsSpan(at) is ['(', ..])
        {
            at++;
            inner = Product(text, ref at);
            if (inner is null || at++ == text.Length)
            {
                return null;
            }
        }
        else if (text.AsSpan(at) is ['1'] or ['1', '/' or ' ', ..])
        {
            at++;
            return [];
        }
        else
        {
            while (at < text.Length && (char.IsLetter(text[at]) || "°%‰'\"′″".Contains(text[at])))
            {
                at++;
            }

            if (at == start)
            {
                return null;
            }

            inner = [(text[start..at], 1)];
        }

        if (at < text.Length && (char.IsAsciiDigit(text[at]) || text[at] is '^' or '-') && Exponent().Match(text, at) is { Success: true } match)
        {
            double Part(string name) => match.Groups[name].Success
                ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 1;

            power *= Part("above") / Part("below");
            at += match.Length;
        }

        return inner.ConvertAll(factor => (factor.Word, factor.Power * power));
    }

    [GeneratedRegex(@"\G(?:\^[({](?<above>-?[0-9](?:[.,][0-9]+)?)(?:/(?<below>[1-9]))?[)}]|\^?(?<above>-?[0-9](?:[.,][0-9]+)?)(?:/(?<below>[1-9]))?)(?![0-9])")]
    private static partial Regex Exponent();
}
