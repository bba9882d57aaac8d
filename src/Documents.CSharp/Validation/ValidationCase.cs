using System.Globalization;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>Where the expected values of a validation case come from.</summary>
internal sealed record ReferenceKind(string Name, string Meaning)
{
    public static IReadOnlyList<ReferenceKind> All { get; } =
    [
        new("published", "Printed in the source of the model."),
        new("closed form", "An exact solution, evaluated outside this program."),
        new("finite element", "A finite-element model, set up by a language model."),
        new(
            "independently computed",
            "Computed by a language model with a separate program, by another method where the case says so."
            + " It shows that the equations are implemented rightly, not that they describe a real part."),
    ];
}

/// <summary>
/// An ordinary case file whose <c>[expect]</c> table holds reference values. Its opening comments say where they come from,
/// whether it is left to the full set, and on which grids it is repeated.
/// </summary>
internal sealed partial record ValidationCase(string Name, ReferenceKind Reference, string Origin)
{
    public bool IsQuick { get; private init; }

    /// <summary>The results whose error is followed over <see cref="Grids"/>.</summary>
    public IReadOnlyList<string> Refined { get; private init; } = [];

    /// <summary>Cells along each axis.</summary>
    public IReadOnlyList<int> Grids { get; private init; } = [];

    public string FileName => Name + ".toml";

    public static ValidationCase Parse(string name, string text)
    {
        var header = Header().Match(text);
        var reference = ReferenceKind.All.FirstOrDefault(kind => kind.Name == header.Groups["kind"].Value)
            ?? throw new InvalidDataException($"{name}.toml must open with the comments that docs/verification/index.md describes.");
        return new ValidationCase(name, reference, header.Groups["origin"].Value.Replace("\n#  ", "", StringComparison.Ordinal))
        {
            IsQuick = !header.Groups["full"].Success,
            Refined = [.. header.Groups["result"].Captures.Select(result => result.Value)],
            Grids = [.. header.Groups["cells"].Captures.Select(cells => int.Parse(cells.Value, CultureInfo.InvariantCulture))],
        };
    }

    [GeneratedRegex("""
        \A\#\ Reference:\ (?<kind>[a-z ]+)\.\ (?<origin>.+(\n\#\ {3}.+)*)\n
        (?<full>\#\ Set:\ full\n)?
        (\#\ Refine:\ ((?<result>[\w.]+),?\ )+on\ ((?<cells>\d+),?\ ){3,}cells\n)?
        format
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Header();
}
