using Microsoft.FSharp.Collections;

namespace Rollwerk;

/// <summary>A calculation, stated as an immutable record. Vary one with <c>with</c>.</summary>
/// <typeparam name="TSolution">What solving it gives.</typeparam>
public abstract record Problem<TSolution>
    where TSolution : Solution
{
    private protected Problem()
    {
    }

    /// <summary>Lists what is wrong with the inputs, without computing.</summary>
    /// <returns>Every fault found; none if the inputs are acceptable.</returns>
    public IReadOnlyList<InputFault> Validate() => Faults().Map(InputFault.From);

    /// <summary>Computes the solution and its evidence.</summary>
    /// <param name="options">Threads, memory and progress. They never change the result.</param>
    /// <param name="cancellationToken">Stops a solver at its next iteration.</param>
    /// <returns>The solution. An unconverged run never gives one.</returns>
    /// <exception cref="InvalidInputException">An input is outside its allowed range, or inputs conflict.</exception>
    /// <exception cref="ConvergenceException">A solver did not reach its tolerance.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public TSolution Solve(SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return Solve((options ?? new SolveOptions()).ToCore(cancellationToken));
    }

    private protected abstract FSharpList<Core.InputFault> Faults();

    private protected abstract TSolution Solve(Core.Execution execution);
}
