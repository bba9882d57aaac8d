namespace Rollwerk;

/// <summary>Everything that a calculation did and found, in the order in which it happened.</summary>
public sealed class Evidence
{
    internal Evidence(Core.Evidence source)
    {
        Source = source;
        Steps = source.Steps.Map(step => new CalculationStep(step));
        Warnings = source.Warnings.Map(warning => new Warning(warning.Kind.Code, warning.Message));
        Checks = source.Checks.Map(check => new DesignCheck(check));
        Certificates = source.Certificates.Map(certificate => new Certificate(certificate));
        Findings = source.Findings.Map(finding => new Finding(finding));
        var results = new OrderedDictionary<string, Figure>();
        foreach (var figure in Steps.SelectMany(step => step.Outputs).Where(figure => figure.ResultName is not null))
        {
            results.Add(figure.ResultName!, figure);
        }

        Results = results.AsReadOnly<string, Figure>();
    }

    /// <summary>The results by the names of the result file. Each is an output of one of the <see cref="Steps"/>.</summary>
    public IReadOnlyDictionary<string, Figure> Results { get; }

    /// <summary>The equations used, with the values that went in and came out.</summary>
    public IReadOnlyList<CalculationStep> Steps { get; }

    /// <summary>What whoever relies on the results must know.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The design checks.</summary>
    public IReadOnlyList<DesignCheck> Checks { get; }

    /// <summary>The solvers' proofs of convergence.</summary>
    public IReadOnlyList<Certificate> Certificates { get; }

    /// <summary>Results in words.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal Core.Evidence Source { get; }

    /// <summary>This evidence, headed by that of earlier work.</summary>
    internal Evidence After(Evidence earlier) => new(Core.EvidenceModule.append(earlier.Source, Source));
}

/// <summary>Something that whoever relies on the results must know.</summary>
public sealed record Warning
{
    internal Warning(string code, string message) => (Code, Message) = (code, message);

    /// <summary>Stable code, such as <c>outside-validity</c>.</summary>
    public string Code { get; }

    /// <summary>The facts of this case.</summary>
    public string Message { get; }
}

/// <summary>A value held against its limit.</summary>
public sealed record DesignCheck
{
    private readonly Core.DesignCheck source;

    internal DesignCheck(Core.DesignCheck source) => this.source = source;

    /// <summary>Stable name, such as <c>deflection</c>.</summary>
    public string Name => source.Name;

    /// <summary>The rule in words.</summary>
    public string Description => source.Description;

    /// <summary>The computed value in <see cref="Unit"/>.</summary>
    public double Value => source.Value;

    /// <summary>The limit in <see cref="Unit"/>.</summary>
    public double Limit => source.Limit;

    /// <summary>The unit of both.</summary>
    public string Unit => source.Unit;

    /// <summary>True when the value must not exceed the limit; false when it must reach it.</summary>
    public bool IsUpperLimit => source.IsUpperLimit;

    /// <summary>Demand over capacity; null when the capacity is not positive.</summary>
    public double? Utilisation => source.Utilisation?.Value;

    /// <summary>Whether the rule is met.</summary>
    public bool Passed => source.Passed;
}

/// <summary>Proof that a solver's final fields meet one condition of the problem.</summary>
public sealed record Certificate
{
    private readonly Core.Certificate source;

    internal Certificate(Core.Certificate source) => this.source = source;

    /// <summary>Stable name, such as <c>equilibrium</c>.</summary>
    public string Name => source.Name;

    /// <summary>How the residual is formed.</summary>
    public string Description => source.Description;

    /// <summary>The part of the calculation it belongs to; may be empty.</summary>
    public string Context => source.Context;

    /// <summary>The relative residual.</summary>
    public double Residual => source.Residual;

    /// <summary>The largest residual accepted.</summary>
    public double Tolerance => source.Tolerance;
}

/// <summary>A result that is a word and not a number.</summary>
public sealed record Finding
{
    private readonly Core.Finding source;

    internal Finding(Core.Finding source) => this.source = source;

    /// <summary>Stable name, such as <c>outcome</c>.</summary>
    public string Name => source.Name;

    /// <summary>Stable word for programs, such as <c>no-growth</c>.</summary>
    public string Value => source.Value;

    /// <summary>The finding as a sentence.</summary>
    public string Description => source.Description;
}
