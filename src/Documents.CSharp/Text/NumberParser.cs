using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>What is known of the decimal mark from the surroundings of a number.</summary>
[Flags]
internal enum DecimalMark
{
    /// <summary>Nothing: "1.200" is 1.2, and "1,200" is refused.</summary>
    Unknown = 0,

    /// <summary>Points are decimal marks, so "1,200" is 1200.</summary>
    Point = 1,

    /// <summary>Commas are decimal marks, so "1.200" is 1200.</summary>
    Comma = 2,

    /// <summary>The surroundings speak for both: "1.200" and "1,200" are refused.</summary>
    Doubtful = Point | Comma,
}

/// <summary>The one place where text becomes a number. It never depends on the locale, and never guesses.</summary>
internal static class NumberParser
{
    private const int MaxLength = 400;
    private const string Spaces = " \u00A0\u2007\u2009\u202F'’";
    private const string Minuses = "-\u2212\u2013\u2010\u2011";

    /// <summary>Reads a number that stands alone.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value, [NotNullWhen(false)] out string? error) =>
        TryParse(text, DecimalMark.Unknown, 0, out value, out error);

    /// <summary>Reads a number and multiplies it by a power of ten before it is rounded, so that 0.1 m is exactly 100 mm.</summary>
    public static bool TryParse(
        ReadOnlySpan<char> text, DecimalMark mark, int powerOfTen, out double value, [NotNullWhen(false)] out string? error)
    {
        text = text.Trim();
        value = 0;
        if (!TryScan(text, out var shape))
        {
            error = text.IsEmpty ? "a number is missing" : $"{TextDecoder.Quote(text)} is not a number";
            return false;
        }

        int decimalAt = shape.DecimalAt;
        if (shape.IsAmbiguous)
        {
            var own = shape.Digits[decimalAt] == '.' ? DecimalMark.Point : DecimalMark.Comma;
            var context = mark == DecimalMark.Unknown ? (own == DecimalMark.Point ? own : DecimalMark.Doubtful) : mark;
            if (context == DecimalMark.Doubtful)
            {
                string whole = $"{(shape.IsNegative ? "-" : "")}{shape.Digits[..decimalAt]}";
                string part = shape.Digits[(decimalAt + 1)..].ToString();
                string fraction = $"{whole}.{part}".TrimEnd('0').TrimEnd('.');
                error = $"{TextDecoder.Quote(text)} is ambiguous: it can mean {fraction} or {whole}{part}; write "
                    + (own == DecimalMark.Comma ? "one of these" : $"{whole}.{part}0 or {whole}{part}");
                return false;
            }

            decimalAt = context == own ? decimalAt : -1;
        }

        value = Evaluate(shape, decimalAt, powerOfTen);
        error = double.IsFinite(value) ? null : $"{TextDecoder.Quote(text)} is too large";
        return error is null;
    }

    /// <summary>Whether the text has the form of a number, ambiguous or not.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text) => TryScan(text.Trim(), out _);

    /// <summary>The decimal mark that a number proves: "0,125" and "1.200,5" prove the comma, "1,200" and "12" nothing.</summary>
    public static DecimalMark MarkOf(ReadOnlySpan<char> text) => TryScan(text.Trim(), out var shape) ? shape.Proves : DecimalMark.Unknown;

    /// <summary>The length of the number with which a quantity begins.</summary>
    public static int LeadingLength(ReadOnlySpan<char> text)
    {
        static bool IsSign(char c) => c == '+' || Minuses.Contains(c);
        static bool DigitAt(ReadOnlySpan<char> text, int i) => i < text.Length && char.IsAsciiDigit(text[i]);

        int i = text.Length > 0 && IsSign(text[0]) ? 1 : 0;

        // A space belongs to the number only before a group of three digits: "3000 1/min" ends after 3000.
        while (i < text.Length && (DigitAt(text, i) || text[i] is '.' or ','
            || (Spaces.Contains(text[i]) && DigitAt(text, i + 1) && DigitAt(text, i + 2) && DigitAt(text, i + 3))))
        {
            i++;
        }

        if (i + 1 < text.Length && text[i] is 'e' or 'E' && DigitAt(text, IsSign(text[i + 1]) ? i + 2 : i + 1))
        {
            i += 2;
            while (DigitAt(text, i))
            {
                i++;
            }
        }

        return i;
    }

    private static double Evaluate(Shape shape, int decimalAt, int powerOfTen)
    {
        Span<char> plain = stackalloc char[shape.Digits.Length + 16];
        int length = 0;
        long exponent = shape.Exponent + powerOfTen;
        for (int i = 0; i < shape.Digits.Length; i++)
        {
            if (char.IsAsciiDigit(shape.Digits[i]))
            {
                plain[length++] = shape.Digits[i];
                exponent -= decimalAt >= 0 && i > decimalAt ? 1 : 0;
            }
        }

        plain[length++] = 'e';
        exponent.TryFormat(plain[length..], out int written, provider: CultureInfo.InvariantCulture);
        double size = double.Parse(plain[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return shape.IsNegative ? -size : size;
    }

    private static bool TryScan(ReadOnlySpan<char> text, out Shape shape)
    {
        shape = default;
        shape.IsNegative = TakeSign(ref text);
        int exponentAt = text.IndexOfAny('e', 'E');
        var digits = shape.Digits = exponentAt < 0 ? text : text[..exponentAt];
        if (text.Length > MaxLength || (exponentAt >= 0 && !TryScanExponent(text[(exponentAt + 1)..], out shape.Exponent)))
        {
            return false;
        }

        // Of points and commas only the last can be the decimal mark, and only if it is the one of its kind.
        int last = digits.LastIndexOfAny('.', ',');
        bool isRepeated = last >= 0 && digits[..last].Contains(digits[last]);
        shape.DecimalAt = isRepeated ? -1 : last;
        var whole = shape.DecimalAt < 0 ? digits : digits[..last];
        var fraction = shape.DecimalAt < 0 ? default : digits[(last + 1)..];
        bool isGrouped = whole.ContainsAnyExceptInRange('0', '9');
        if (whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9') || (isGrouped && !IsInThrees(whole)))
        {
            return false;
        }

        shape.IsAmbiguous = fraction.Length == 3 && whole.Length is >= 1 and <= 3 && whole[0] != '0' && exponentAt < 0;
        shape.Proves = last < 0 || shape.IsAmbiguous ? DecimalMark.Unknown
            : (digits[last] == '.') != isRepeated ? DecimalMark.Point : DecimalMark.Comma;
        return true;
    }

    private static bool TryScanExponent(ReadOnlySpan<char> text, out int exponent)
    {
        bool isNegative = TakeSign(ref text);
        bool isValid = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out exponent) && exponent < 100_000;
        exponent = isNegative ? -exponent : exponent;
        return isValid;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        bool isNegative = !text.IsEmpty && !char.IsAsciiDigit(text[0]) && Minuses.Contains(text[0]);
        text = isNegative || text is ['+', ..] ? text[1..] : text;
        return isNegative;
    }

    private static bool IsInThrees(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[first];
        bool isValid = first is >= 1 and <= 3 && whole[0] != '0' && (whole.Length - first) % 4 == 0
            && (separator is '.' or ',' || Spaces.Contains(separator));
        for (int i = first; isValid && i < whole.Length; i++)
        {
            isValid = (i - first) % 4 == 0 ? whole[i] == separator : char.IsAsciiDigit(whole[i]);
        }

        return isValid;
    }

    private ref struct Shape
    {
        public bool IsNegative;
        public ReadOnlySpan<char> Digits;
        public int DecimalAt;
        public int Exponent;
        public bool IsAmbiguous;
        public DecimalMark Proves;
    }
}
