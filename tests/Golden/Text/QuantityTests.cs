using Rollwerk.Documents;

namespace Rollwerk.Golden.Text;

public class QuantityTests
{
    [Theory]
    [InlineData("1,2 mm", "mm", 1.2)]
    [InlineData("0,125 mm", "mm", 0.125)]
    [InlineData("1.200 mm", "mm", 1.2)]
    [InlineData("1.200,5 mm", "mm", 1200.5)]
    [InlineData("1,200,000 N", "N", 1.2e6)]
    [InlineData("210\u202F000\u00A0N/mm²", "MPa", 210000)]
    [InlineData("210 000 N/mm2", "MPa", 210000)]
    [InlineData("3,8 GPa", "MPa", 3800)]
    [InlineData("\u22120.07 m", "mm", -70)]
    [InlineData("4.35um", "mm", 0.00435)]
    [InlineData("4.35 µm", "mm", 0.00435)]
    [InlineData("4.35 μm", "mm", 0.00435)]
    [InlineData("1.1e-3 KN", "N", 1.1)]
    [InlineData("5 mN", "N", 0.005)]
    [InlineData("5 MN", "N", 5e6)]
    [InlineData("5 mPa", "MPa", 5e-9)]
    [InlineData("5 MPA", "MPa", 5)]
    [InlineData("5 mpa", "MPa", 5)]
    [InlineData("5 MM", "mm", 5)]
    [InlineData("5 NM", "N mm", 5000)]
    [InlineData("2.3 Nm", "N mm", 2300)]
    [InlineData("2.3 N m", "N mm", 2300)]
    [InlineData("2.3 N·m", "N mm", 2300)]
    [InlineData("2.3 kN/m", "N/mm", 2.3)]
    [InlineData("2 J/mm³", "N mm/mm^3", 2000)]
    [InlineData("2e-6 mm^3/(N m)", "mm^2/N", 2e-9)]
    [InlineData("2e-6 mm³/Nm", "mm^2/N", 2e-9)]
    [InlineData("7.85 g/cm³", "kg/m^3", 7850)]
    [InlineData("46 cSt", "mm^2/s", 46)]
    [InlineData("3000 1/min", "rpm", 3000)]
    [InlineData("3000/min", "rpm", 3000)]
    [InlineData("3000 min⁻¹", "rpm", 3000)]
    [InlineData("50 Hz", "rpm", 3000)]
    [InlineData("25°", "deg", 25)]
    [InlineData("90 min", "h", 1.5)]
    [InlineData("2e6 rev", "Mrev", 2)]
    [InlineData("0.5 %", "", 0.005)]
    [InlineData("11.5 µm/(m K)", "1/K", 11.5e-6)]
    [InlineData("1 in", "mm", 25.4)]
    [InlineData("0.3 in", "mm", 7.62)]
    [InlineData("7 ft", "mm", 2133.6)]
    [InlineData("3 kgf", "N", 29.41995)]
    [InlineData("1.1 h", "s", 3960)]
    public void ConvertsWithoutRoundingError(string text, string target, double expected)
    {
        Assert.True(QuantityParser.TryParse(text, target, out double value, out string? error), error);
        Assert.Equal(expected, value);
    }

    // Factors of NIST Special Publication 811, appendix B, to their seven digits.
    [Theory]
    [InlineData("2 in", "mm", 50.8)]
    [InlineData("1 psi", "Pa", 6894.757)]
    [InlineData("1 lbf·ft", "N m", 1.355818)]
    [InlineData("1 lbf-in", "N m", 0.1129848)]
    [InlineData("1 lb/in^3", "kg/m^3", 27679.90)]
    [InlineData("1 rpm", "rad/s", 0.1047198)]
    [InlineData("0.1047198 rad/s", "rpm", 1)]
    [InlineData("60 1/min", "rad/s", 6.283185)]
    [InlineData("1 rad", "deg", 57.29578)]
    [InlineData("1 MPa√m", "N/mm^1.5", 31.62278)]
    [InlineData("1 MPa m^0.5", "N/mm^1.5", 31.62278)]
    [InlineData("1 MPa m^(1/2)", "N/mm^1.5", 31.62278)]
    [InlineData("1 MPa*sqrt(m)", "N/mm^1.5", 31.62278)]
    [InlineData("1 MN/m^3/2", "N/mm^1.5", 31.62278)]
    [InlineData("212 °F", "°C", 100)]
    [InlineData("373.15 K", "°C", 100)]
    public void ConvertsByPublishedFactors(string text, string target, double expected)
    {
        Assert.True(QuantityParser.TryParse(text, target, out double value, out string? error), error);
        Close.Relative(expected, value, 5e-7);
    }

    [Theory]
    [InlineData("1,200 mm", "mm", "1.2 or 1200")]
    [InlineData("12", "mm", "has no unit")]
    [InlineData("1.2.3 mm", "mm", "does not begin with a number")]
    [InlineData("1 20 mm", "mm", "not known")]
    [InlineData("NaN mm", "mm", "does not begin with a number")]
    [InlineData("1e999 mm", "mm", "too large")]
    [InlineData("5 kg", "N", "unit of a mass, but a force is needed")]
    [InlineData("5 mn", "N", "mN or MN")]
    [InlineData("5 nm", "N mm", "did you mean Nm")]
    [InlineData("5 N/", "N", "not known")]
    [InlineData("5 furlong", "mm", "a length is needed")]
    [InlineData("5 deg", "", "a pure number is needed")]
    public void RefusesWithTheCause(string text, string target, string cause)
    {
        Assert.False(QuantityParser.TryParse(text, target, out _, out string? error));
        Assert.Contains(cause, error);
    }
}
