namespace Rollwerk.Golden.Documents;

/// <summary>A steel ball of radius 10 mm on a steel flat under 100 N.</summary>
internal static class Ball
{
    /// <summary>(6 F E*² / (π³ R²))^(1/3) with E* = 115385 MPa.</summary>
    public const double PeakPressure = 1370.879;

    public const string Case = """
        format = 1
        kind = "hertz"
        title = "Kugel auf Fläche"

        [body1]
        youngs_modulus = "210000 N/mm²"
        poissons_ratio = 0.3

        [body2]
        youngs_modulus = "210 GPa"
        poissons_ratio = 0.3
        radius = "10 mm"

        [load]
        force = "100 N"

        """;

    /// <summary>The case with the first occurrence of a text replaced.</summary>
    public static string With(string old, string replacement)
    {
        var at = Case.IndexOf(old, StringComparison.Ordinal);
        return Case[..at] + replacement + Case[(at + old.Length)..];
    }
}
