using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>The exponents of the base quantities. The angle is one of them, so that degrees never pass as a pure number.</summary>
internal readonly record struct Dimension(double Length = 0, double Mass = 0, double Time = 0, double Angle = 0, double Temperature = 0)
{
    public Dimension Times(Dimension other, double power) => new(
        Length + (other.Length * power),
        Mass + (other.Mass * power),
        Time + (other.Time * power),
        Angle + (other.Angle * power),
        Temperature + (other.Temperature * power));
}

/// <summary>
/// A unit as a multiple of metres, kilograms, seconds, revolutions and kelvins. The power of ten and the two parts of the
/// fraction are kept apart, so that a conversion between metric units adds no rounding error.
/// </summary>
internal readonly record struct Unit(Dimension Dimension, double PowerOfTen = 0, double Numerator = 1, double Denominator = 1)
{
    public static Unit One { get; } = new(default(Dimension));

    public Unit Times(Unit other, double power = 1) => new(
        Dimension.Times(other.Dimension, power),
        PowerOfTen + (other.PowerOfTen * power),
        Numerator * Math.Pow(power < 0 ? other.Denominator : other.Numerator, Math.Abs(power)),
        Denominator * Math.Pow(power < 0 ? other.Numerator : other.Denominator, Math.Abs(power)));

    public Unit Scaled(int powerOfTen, double numerator = 1, double denominator = 1) =>
        Times(new Unit(default, powerOfTen, numerator, denominator));
}

/// <summary>How numbers in one unit become numbers in another.</summary>
internal readonly record struct Conversion(int PowerOfTen, double Numerator = 1, double Denominator = 1, double Offset = 0)
{
    public static Conversion None { get; } = new(0);

    public double Apply(double value)
    {
        double power = Math.Pow(10, Math.Abs(PowerOfTen));
        return Finish(PowerOfTen < 0 ? value / power : value * power);
    }

    /// <summary>Converts a number that already holds the power of ten.</summary>
    public double Finish(double shifted) => (Numerator == Denominator ? shifted : Tidy(shifted * Numerator / Denominator)) + Offset;

    /// <summary>Takes back the three roundings of a conversion where they hide a short number, so that 1 in is 25.4 mm.</summary>
    private static double Tidy(double value)
    {
        const double ThreeRoundings = 3.4e-16;
        double shortened = double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Abs(shortened - value) <= ThreeRoundings * Math.Abs(value) ? shortened : value;
    }
}
