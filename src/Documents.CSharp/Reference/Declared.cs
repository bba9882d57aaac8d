namespace Rollwerk.Documents;

internal static class Declared
{
    /// <summary>Without the half-built records that the F# compiler keeps under names with an "@".</summary>
    public static IEnumerable<(string DeclaredAs, Equation Equation)> Equations() =>
        Catalogue.Equations().Where(entry => !entry.DeclaredAs.Contains('@', StringComparison.Ordinal));
}
