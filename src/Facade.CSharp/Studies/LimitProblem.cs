namespace Rollwerk;

/// <summary>The search for the input at which a result meets a limit. Values are in the units given with the names.</summary>
internal sealed record LimitProblem(
    (string Name, string Unit) Input, double From, double To, (string Name, string Unit) Result, double Limit, double Tolerance)
{
    /// <summary>The input, which is one of those that were evaluated, and the evidence of the search.</summary>
    /// <exception cref="InvalidInputException">The bounds do not enclose the limit, or the result jumps across it.</exception>
    public (double Input, Evidence Evidence) Solve(Func<double, double> evaluate)
    {
        var problem = new Core.LimitProblem(
            new Core.NamedQuantity(Input.Name, Input.Unit),
            From,
            To,
            new Core.NamedQuantity(Result.Name, Result.Unit),
            Limit,
            Tolerance,
            evaluate);
        var (input, evidence) = Core.LimitSearch.solve(problem).OrThrow();
        return (input, new Evidence(evidence));
    }
}
