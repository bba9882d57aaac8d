namespace Rollwerk;

/// <summary>Every equation and warning that this version declares, for the reference pages.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<(string DeclaredAs, Equation Equation)> Equations() =>
        Core.Catalogue.equations().Map(entry => (entry.Item1, new Equation(entry.Item2)));

    public static IReadOnlyList<(string Code, string Summary)> Warnings() =>
        Core.Catalogue.warnings().Map(kind => (kind.Code, kind.Summary));
}
