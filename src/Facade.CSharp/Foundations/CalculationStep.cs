namespace Rollwerk;

/// <summary>One use of an equation.</summary>
public sealed class CalculationStep
{
    internal CalculationStep(Core.CalculationStep source)
    {
        Equation = new Equation(source.Equation);
        Context = source.Context;
        Inputs = source.Inputs.Map(figure => new Figure(figure));
        Outputs = source.Outputs.Map(figure => new Figure(figure));
    }

    /// <summary>The equation used.</summary>
    public Equation Equation { get; }

    /// <summary>The part of the calculation it belongs to, such as "inner ring"; may be empty.</summary>
    public string Context { get; }

    /// <summary>The values that went in.</summary>
    public IReadOnlyList<Figure> Inputs { get; }

    /// <summary>The values that came out.</summary>
    public IReadOnlyList<Figure> Outputs { get; }
}

/// <summary>A number that went into an equation or came out of it.</summary>
public sealed record Figure
{
    private readonly Core.Figure source;

    internal Figure(Core.Figure source) => this.source = source;

    /// <summary>The symbol in LaTeX, spelt as in the formula.</summary>
    public string Symbol => source.Symbol;

    /// <summary>What the symbol stands for.</summary>
    public string Meaning => source.Meaning;

    /// <summary>The value in <see cref="Unit"/>; always finite.</summary>
    public double Value => source.Value;

    /// <summary>The unit, of the system N, mm, MPa, s; empty for a pure number.</summary>
    public string Unit => source.Unit;

    /// <summary>The name under which this figure is a result of the whole calculation, if it is one.</summary>
    public string? ResultName => source.ResultName?.Value;
}

/// <summary>How an equation stands to the source that it cites.</summary>
public enum Standing
{
    /// <summary>It is used as the source gives it.</summary>
    AsPublished,

    /// <summary>The source's printed form is wrong, and was corrected.</summary>
    Corrected,

    /// <summary>The source does not have it.</summary>
    BeyondSource,
}

/// <summary>The declaration of an equation.</summary>
public sealed record Equation
{
    private readonly Core.Equation source;

    internal Equation(Core.Equation source)
    {
        this.source = source;
        (Standing, Remark) = source.Standing switch
        {
            Core.Standing.Corrected corrected => (Standing.Corrected, corrected.change),
            Core.Standing.BeyondSource beyond => (Standing.BeyondSource, beyond.origin),
            _ => (Standing.AsPublished, (string?)null),
        };
    }

    /// <summary>Stable name, such as <c>hertz.ellipse-size</c>.</summary>
    public string Id => source.Id;

    /// <summary>What the equation gives.</summary>
    public string Title => source.Title;

    /// <summary>The formula in LaTeX. A double backslash starts a new line.</summary>
    public string Formula => source.Formula;

    /// <summary>Author, work and equation number.</summary>
    public string Source => source.Source;

    /// <summary>Assumptions and range of validity.</summary>
    public string Validity => source.Validity;

    /// <summary>Whether the source's form is corrected or extended.</summary>
    public Standing Standing { get; }

    /// <summary>What was corrected or added, and why; null for an equation that is used as published.</summary>
    public string? Remark { get; }
}
