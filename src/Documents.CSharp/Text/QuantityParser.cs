using System.Diagnostics.CodeAnalysis;

namespace Rollwerk.Documents;

/// <summary>
/// Reads a number with its unit and gives it in a target unit. The target is any unit expression, and empty for a pure number.
/// The target "°C" is a temperature, and "K" a difference of temperatures. Errors are clauses without a full stop.
/// </summary>
internal static class QuantityParser
{
    private const int MaxReadings = 64;

    public static bool TryParse(string text, string target, out double value, [NotNullWhen(false)] out string? error) =>
        TryParse(text, target, DecimalMark.Unknown, out value, out error);

    public static bool TryParse(string text, string target, DecimalMark mark, out double value, [NotNullWhen(false)] out string? error)
    {
        var (number, unit) = Split(text);
        value = 0;
        if (!NumberParser.IsNumber(number))
        {
            error = $"{TextDecoder.Quote(text)} does not begin with a number; write it like \"{$"1.5 {target}".Trim()}\"";
            return false;
        }

        if (unit.Length == 0 && target.Length > 0)
        {
            error = $"{TextDecoder.Quote(text)} has no unit; write it like \"{number} {target}\"";
            return false;
        }

        return TryConversion(unit, target, out var conversion, out error) && TryConvert(number, mark, conversion, out value, out error);
    }

    /// <summary>Reads a bare number whose unit is known from elsewhere.</summary>
    public static bool TryConvert(
        string number, DecimalMark mark, Conversion conversion, out double value, [NotNullWhen(false)] out string? error)
    {
        if (!NumberParser.TryParse(number, mark, conversion.PowerOfTen, out value, out error))
        {
            return false;
        }

        value = conversion.Finish(value);
        error = double.IsFinite(value) ? null : $"{TextDecoder.Quote(number)} is too large";
        return error is null;
    }

    /// <summary>The number with which a text begins, and the rest.</summary>
    public static (string Number, string Unit) Split(string text)
    {
        text = text.Trim();
        int length = NumberParser.LeadingLength(text);
        return (text[..length], text[length..].Trim());
    }

    /// <summary>Whether the text is a unit of any kind.</summary>
    public static bool IsUnit(string text) =>
        UnitExpression.Split(text) is { Count: > 0 } factors && factors.TrueForAll(factor => UnitNames.InAnyCase(factor.Word).Any());

    /// <summary>Whether the text is the unit of a share, such as % or ppm.</summary>
    public static bool IsShare(string unit) => TryConversion(unit, "", out var conversion, out _) && conversion.PowerOfTen < 0;

    /// <summary>Whether two units, as a user wrote them, can be of the same kind. That of a pure number is empty.</summary>
    public static bool AreAlike(string first, string second)
    {
        static IEnumerable<Unit> Meanings(string unit) =>
            UnitExpression.Split(unit) is { } factors ? Readings(factors, UnitNames.Viscosity, keepsKnownWords: true).Select(Evaluate) : [];

        return Meanings(first).Any(one => Meanings(second).Any(other => Fits(one, other)));
    }

    /// <summary>The conversion from a unit as a user wrote it to the target.</summary>
    public static bool TryConversion(string unit, string target, out Conversion conversion, [NotNullWhen(false)] out string? error)
    {
        (conversion, error) = (Conversion.None, null);
        unit = unit.Trim();
        if (unit == target)
        {
            return true;
        }

        var wanted = Evaluate(UnitExpression.Split(target) ?? throw new ArgumentException($"{target} is no unit.", nameof(target)));
        string needed = target.Length == 0 ? "a pure number is needed"
            : $"{UnitNames.KindOf(wanted.Dimension) ?? "another kind of quantity"} is needed, in a unit such as {target}";
        var factors = UnitExpression.Split(unit);
        var readings = factors is null ? [] : Readings(factors, wanted.Dimension, keepsKnownWords: true);
        if (factors is null || readings.Count == 0)
        {
            error = $"the unit {TextDecoder.Quote(unit)} is not known; {needed}";
            return false;
        }

        var fitting = readings.Where(reading => Fits(Evaluate(reading), wanted)).DistinctBy(Evaluate).ToList();
        if (fitting.Count != 1)
        {
            error = fitting.Count > 1
                ? $"the unit {TextDecoder.Quote(unit)} can mean {string.Join(" or ", fitting.Select(Spell))}; write it with the right capitals"
                : $"{TextDecoder.Quote(unit)} is {Mismatch(factors, Evaluate(readings[0]), wanted, needed)}";
            return false;
        }

        var ratio = Evaluate(fitting[0]).Times(wanted, -1);
        double whole = Math.Floor(ratio.PowerOfTen);
        double offset = target is "°C" or "degC"
            ? fitting[0][0].Word switch { "K" => -273.15, "°F" or "degF" => -160.0 / 9, _ => 0 }
            : 0;
        conversion = new((int)whole, ratio.Numerator * Math.Pow(10, ratio.PowerOfTen - whole), ratio.Denominator, offset);
        return true;
    }

    // 1/min and Hz count revolutions where a speed of rotation is asked for, and the other way round.
    private static bool Fits(Unit given, Unit wanted) => given.Dimension == wanted.Dimension || (IsRate(given) && IsRate(wanted));

    private static bool IsRate(Unit unit) => unit.Dimension is { Length: 0, Mass: 0, Time: -1, Angle: 0 or 1, Temperature: 0 };

    private static Unit Evaluate(List<(string Word, double Power)> factors) => factors.Aggregate(
        Unit.One,
        (product, factor) => UnitNames.TryFind(factor.Word, out var unit)
            ? product.Times(unit, factor.Power)
            : throw new ArgumentException($"{factor.Word} is no unit.", nameof(factors)));

    /// <summary>All that the words can mean when those that are not spelt exactly as a unit may have any letter case.</summary>
    private static List<List<(string Word, double Power)>> Readings(
        List<(string Word, double Power)> factors, Dimension wanted, bool keepsKnownWords)
    {
        List<List<(string Word, double Power)>> readings = [[]];
        foreach (var (word, power) in factors)
        {
            // Millipascals occur in viscosities only, so elsewhere "mpa" cannot be misread.
            string[] meanings = keepsKnownWords && UnitNames.TryFind(word, out _)
                ? [word]
                : [.. UnitNames.InAnyCase(word).Where(known => known != "mPa" || wanted == UnitNames.Viscosity)];
            readings = [.. readings.SelectMany(before => meanings.Select(meaning => before.Append((meaning, power)).ToList()))];
            if (readings.Count > MaxReadings)
            {
                return [];
            }
        }

        return readings;
    }

    private static string Mismatch(List<(string Word, double Power)> factors, Unit given, Unit wanted, string needed)
    {
        var otherCase = Readings(factors, wanted.Dimension, keepsKnownWords: false).Find(reading => Fits(Evaluate(reading), wanted));
        bool isWeight = given.Dimension.Times(new Dimension(Length: 1, Time: -2), 1) == wanted.Dimension && given.Dimension.Mass == 1;
        string hint = otherCase is not null ? $"; did you mean {Spell(otherCase)}?"
            : isWeight ? "; for a weight write kgf or lbf"
            : "";
        return $"{(UnitNames.KindOf(given.Dimension) is { } kind ? $"the unit of {kind}" : "a unit of the wrong kind")}, but {needed}{hint}";
    }

    private static string Spell(List<(string Word, double Power)> factors) =>
        string.Join(' ', factors.Select(factor => factor.Power == 1 ? factor.Word : FormattableString.Invariant($"{factor.Word}^{factor.Power}")));
}
