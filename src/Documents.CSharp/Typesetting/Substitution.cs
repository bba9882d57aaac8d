namespace Rollwerk.Documents;

/// <summary>A line of a formula with values in place of its symbols, and whether that gives the step's output.</summary>
internal sealed record WorkedLine(Figure Output, MathNode Formula, bool Reproduces);

/// <summary>
/// Puts the values of a step into each explicit line of its formula. The line is then evaluated as a reader would do it
/// with a calculator, so that the sheet never shows arithmetic that does not give the stated output.
/// </summary>
internal sealed class Substitution
{
    private const int LongestSymbol = 4;

    private readonly Dictionary<string, Figure> inputs;
    private readonly Dictionary<string, Figure> outputs;
    private readonly bool hidesUnits;

    private Substitution(CalculationStep step, bool hidesUnits) =>
        (inputs, outputs, this.hidesUnits) = (BySymbol(step.Inputs), BySymbol(step.Outputs), hidesUnits);

    public static IReadOnlyList<WorkedLine> Of(CalculationStep step)
    {
        var withUnits = new Substitution(step, hidesUnits: false);

        // A line that is too wide for the page leaves its units to the list of inputs below it.
        WorkedLine? Fitted(List<MathNode> statement) => withUnits.Work(statement) is not { } line ? null
            : MathMl.Fits(line.Formula) ? line
            : new Substitution(step, hidesUnits: true).Work(statement);
        var statements = (LatexParser.TryParse(step.Equation.Formula) ?? []).SelectMany(Statements);
        return [.. statements.Select(Fitted).OfType<WorkedLine>()];
    }

    private static Dictionary<string, Figure> BySymbol(IEnumerable<Figure> figures) => figures
        .GroupBy(figure => LatexParser.TryParse(figure.Symbol) is [var symbol] ? Spelling(symbol.Flatten()) : figure.Symbol)
        .Where(group => group.DistinctBy(figure => figure.Value).Count() == 1)
        .ToDictionary(group => group.Key, group => group.First());

    private static string Spelling(IEnumerable<MathNode> items) => string.Concat(items.Select(MathMl.Of));

    private static IEnumerable<List<MathNode>> Statements(MathNode line) =>
        Split(line.Flatten(), item => item is MathSpace { Em: >= 1 } or MathOperator { Sign: "," or ";" });

    /// <summary>The pieces between separators, without spacing.</summary>
    public static List<List<MathNode>> Split(IEnumerable<MathNode> items, Func<MathNode, bool> separates)
    {
        List<List<MathNode>> pieces = [[]];
        foreach (var item in items)
        {
            if (separates(item))
            {
                pieces.Add([]);
            }
            else if (item is not MathSpace)
            {
                pieces[^1].Add(item);
            }
        }

        return pieces;
    }

    private WorkedLine? Work(List<MathNode> statement)
    {
        var sides = Split(statement, item => item is MathOperator { Sign: "=" or "≈" });
        if (!outputs.TryGetValue(Spelling(sides[0]), out var output))
        {
            return null;
        }

        // A lone symbol or number on the right leaves nothing to work out.
        var candidates = sides.Skip(1).Select(side => Fill(side, output)).Where(side => side is not (MathValue or MathNumber));
        return candidates
            .Select(side => (Side: side, Reproduces: Arithmetic.Reproduces(side, new MathValue(output.Value, output.Unit))))
            .Where(trial => trial.Reproduces is not null)
            .OrderByDescending(trial => trial.Reproduces)
            .Select(trial => new WorkedLine(
                output,
                new MathRow([.. sides[0], new MathOperator("="), .. trial.Side.Flatten(), new MathOperator("="), new MathValue(output.Value, output.Unit)]),
                trial.Reproduces == true))
            .FirstOrDefault();
    }

    private MathNode Fill(IEnumerable<MathNode> source, Figure output)
    {
        List<MathNode> items = [.. source.Where(item => item is not MathSpace)];
        List<MathNode> filled = [];
        for (var index = 0; index < items.Count;)
        {
            var length = Math.Min(LongestSymbol, items.Count - index);
            MathNode? node = null;
            while (length > 0 && (node = Lookup(items.GetRange(index, length), output)) is null)
            {
                length--;
            }

            node ??= Descend(items[index], output);
            index += Math.Max(length, 1);
            var previous = filled.LastOrDefault();
            if (previous is not (null or MathOperator or MathFunction or MathScripts { Base: MathFunction }) && node is not MathOperator)
            {
                filled.Add(new MathOperator("⋅"));
            }

            filled.Add(
                previous is not (null or MathOperator { Sign: "," }) && node is MathValue { Value: < 0 } ? Bracketed(node) : node);
        }

        return MathNode.Join(filled);
    }

    /// <summary>The value of a symbol that is spelt by these items, the last of which may carry a power.</summary>
    private MathNode? Lookup(List<MathNode> items, Figure output)
    {
        MathValue? Find(IEnumerable<MathNode> symbol) =>
            Spelling(symbol) is var key
                && (inputs.TryGetValue(key, out var figure) || (outputs.TryGetValue(key, out figure) && figure != output))
                ? new MathValue(figure.Value, figure.Unit, hidesUnits && figure.Unit != "deg")
                : null;

        if (Find(items) is { } whole)
        {
            return whole;
        }

        if (items[^1] is MathScripts { Upper: { } power } last
            && Find([.. items[..^1], last.Lower is null ? last.Base : last with { Upper = null }]) is { } value)
        {
            var isBare = (value.Unit.Length == 0 || value.HidesUnit) && value.Value is 0 or (>= 1e-4 and < 1e5);
            return new MathScripts(isBare ? value : Bracketed(value), null, Fill(power.Flatten(), output));
        }

        return null;
    }

    private MathNode Descend(MathNode node, Figure output)
    {
        MathNode Inner(MathNode part) => Fill(part.Flatten(), output);
        return node switch
        {
            MathRow { Items.Count: > 1 } => Bracketed(Inner(node)),
            MathFraction fraction =>
                fraction with { Numerator = Inner(fraction.Numerator), Denominator = Inner(fraction.Denominator) },
            MathRoot root => new MathRoot(Inner(root.Radicand), root.Index is null ? null : Inner(root.Index)),
            MathFence fence => fence with { Body = Inner(fence.Body) },
            MathScripts { Lower: null, Upper: { } power } scripts => new MathScripts(Inner(scripts.Base), null, Inner(power)),
            _ => node,
        };
    }

    private static MathFence Bracketed(MathNode node) => new("(", node, ")");
}
