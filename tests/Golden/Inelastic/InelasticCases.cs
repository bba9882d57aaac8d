using static System.FormattableString;

namespace Rollwerk.Golden.Inelastic;

/// <summary>Pieces of case files for two bodies of 100Cr6.</summary>
internal static class InelasticCases
{
    public const string Steel = "youngs_modulus = '207000 MPa'\npoissons_ratio = 0.29\n";
    public const string Swift =
        "[body1.hardening]\nlaw = 'swift'\ncoefficient = '945 MPa'\noffset_microstrain = 40\nexponent = 0.121\n";
    public const string Linear = "[body1.hardening]\nlaw = 'linear'\nyield_stress = '1477 MPa'\nmodulus = '10000 MPa'\n";
    public const string Perfect = "[body1.hardening]\nlaw = 'none'\nyield_stress = '1477 MPa'\n";
    public const double ContactModulus = 207000 / (2 * (1 - (0.29 * 0.29)));

    public static string Case(string body2, string load, string tables, string material = Steel) =>
        $"format = 1\nkind = 'contact'\ntitle = 'Test'\n[body1]\n{material}[body2]\n{material}{body2}\n[load]\n{load}\n{tables}";

    public static string Ball(double force, string tables) =>
        Case("radius = '5 mm'", Invariant($"force = '{force:R} N'"), tables);

    /// <summary>A roller of radius 3 mm at that Hertz pressure.</summary>
    public static string Roller(double pressure, string tables) =>
        Case(
            "radius_x = '3 mm'",
            Invariant($"force_per_length = '{pressure * pressure * Math.PI * 3 / ContactModulus:R} N/mm'"),
            tables);

    public static string Probe(string name, double x, double y, double z) =>
        Invariant($"[[probe]]\nname = '{name}'\nat = ['{x:R} mm', '{y:R} mm', '{z:R} mm']\n");

    public static string Square(int cells, double size) =>
        Invariant($"[grid]\ncells = [{cells}, {cells}]\nsize = ['{size} mm', '{size} mm']\n");

    public static IEnumerable<string> WarningCodes(this Rollwerk.Documents.CaseResult result) =>
        result.Evidence.Warnings.Select(warning => warning.Code);

    public static string Word(this Rollwerk.Documents.CaseResult result, string finding) =>
        result.Evidence.Findings.Single(found => found.Name == finding).Value;
}
