using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>Evaluates a formula whose symbols have been replaced by values. It checks the sheet; no result comes from it.</summary>
internal sealed class Arithmetic
{
    private const double Tolerance = 1e-6;

    /// <summary>A formula takes its values as they stand, or with angles in radians, or with all of them in N, mm and s.</summary>
    private static readonly Func<string, double>[] UnitSystems =
    [
        _ => 1,
        unit => unit == "deg" ? Math.PI / 180 : 1,
        unit => unit switch
        {
            "deg" or "deg/s" => Math.PI / 180,
            "h" => 3600,
            "rpm" or "1/min" => 1.0 / 60,
            "Mrev" => 1e6,
            "%" => 0.01,
            "m" or "m/s" or "m/s^2" => 1e3,
            "kg" or "kg/mm" or "kg/mm^2" or "kg/mm^3" or "kg mm^2" => 1e-3,
            "kg/m^3" => 1e-12,
            _ => 1,
        },
    ];

    private readonly Queue<MathNode> items;
    private readonly Func<string, double> sizeOf;

    private Arithmetic(IEnumerable<MathNode> items, Func<string, double> sizeOf) => (this.items, this.sizeOf) = (new(items), sizeOf);

    /// <summary>Whether the formula gives that value; null if it is more than arithmetic, or has a symbol left.</summary>
    public static bool? Reproduces(MathNode formula, MathValue stated)
    {
        var trials = UnitSystems
            .Select(
                sizeOf => (Computed: new Arithmetic(formula.Flatten(), sizeOf).Whole(), Stated: stated.Value * sizeOf(stated.Unit)))
            .Where(trial => trial.Computed is { } value && !double.IsNaN(value))
            .ToList();
        return trials.Count == 0 ? null
            : trials.Any(trial =>
                Math.Abs(trial.Computed!.Value - trial.Stated) <= (trial.Stated == 0 ? 1e-12 : Tolerance * Math.Abs(trial.Stated)));
    }

    private double? Whole()
    {
        var sum = Product();
        while (items.TryPeek(out var next) && next is MathOperator { Sign: "+" or "−" })
        {
            sum += Product();
        }

        return items.Count == 0 ? sum : null;
    }

    private double? Product()
    {
        var product = Factor();
        while (items.TryPeek(out var next) && next is MathOperator { Sign: "⋅" or "×" or "/" } sign)
        {
            items.Dequeue();
            product = sign.Sign == "/" ? product / Factor() : product * Factor();
        }

        return product;
    }

    private double? Factor() => (items.TryDequeue(out var node) ? node : null) switch
    {
        MathOperator { Sign: "+" } => Factor(),
        MathOperator { Sign: "−" } => -Factor(),
        MathNumber number => double.Parse(number.Digits, CultureInfo.InvariantCulture),
        MathValue value => value.Value * sizeOf(value.Unit),
        MathName { Text: "π" } => Math.PI,
        MathFraction { HasBar: true } fraction => Of(fraction.Numerator) / Of(fraction.Denominator),
        MathRoot root => Power(Of(root.Radicand), 1 / (root.Index is null ? 2 : Of(root.Index))),
        MathFence fence => Of(fence.Body) is { } body ? Enclosed(fence.Open, body) : null,
        MathFunction function => Apply(function.Name),
        MathScripts { Base: MathFunction { Name: "log" }, Lower: MathNumber { Digits: "10" }, Upper: null } => Apply("lg"),
        MathScripts { Lower: null, Base: MathFunction function } power => Power(Apply(function.Name), Of(power.Upper!)),
        MathScripts { Lower: null, Base: MathName { Text: "e" } } power => Power(Math.E, Of(power.Upper!)),
        MathScripts { Lower: null, Upper: MathOperator { Sign: "∘" } } angle => Of(angle.Base) * sizeOf("deg"),
        MathScripts { Lower: null } power => Power(Of(power.Base), Of(power.Upper!)),
        _ => null,
    };

    private double? Of(MathNode node) => new Arithmetic(node.Flatten(), sizeOf).Whole();

    private double? Apply(string function)
    {
        if (function is "max" or "min" && items.TryDequeue(out var list) && list is MathFence fence)
        {
            var values = Substitution.Split(fence.Body.Flatten(), item => item is MathOperator { Sign: "," })
                .Map(part => Of(MathNode.Join(part)));
            return values.Contains(null) ? null : function == "max" ? values.Max() : values.Min();
        }

        return Factor() is not { } x ? null : function switch
        {
            "sin" => Math.Sin(x),
            "cos" => Math.Cos(x),
            "tan" => Math.Tan(x),
            "cot" => 1 / Math.Tan(x),
            "arcsin" => Math.Asin(x),
            "arccos" => Math.Acos(x),
            "arctan" => Math.Atan(x),
            "sinh" => Math.Sinh(x),
            "cosh" => Math.Cosh(x),
            "tanh" => Math.Tanh(x),
            "exp" => Math.Exp(x),
            "ln" => Math.Log(x),
            "lg" => Math.Log10(x),
            _ => null,
        };
    }

    private static double? Power(double? basis, double? exponent) => basis is { } x && exponent is { } y ? Math.Pow(x, y) : null;

    private static double? Enclosed(string bracket, double value) => bracket switch
    {
        "(" or "[" or "{" => value,
        "|" => Math.Abs(value),
        "⌊" => Math.Floor(value),
        "⌈" => Math.Ceiling(value),
        _ => null,
    };
}
