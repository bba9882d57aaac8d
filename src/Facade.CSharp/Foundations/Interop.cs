using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Rollwerk;

/// <summary>Conversions between the types of C# and those of F#.</summary>
internal static class Interop
{
    /// <summary>The value and evidence of a calculation, or the exception that stands for its failure.</summary>
    public static (T Value, Core.Evidence Evidence) OrThrow<T>(
        this FSharpResult<Tuple<T, Core.Evidence>, Core.CalculationError> result, CancellationToken cancellationToken = default) =>
        result.IsOk ? result.ResultValue.ToValueTuple() : throw ToException(result.ErrorValue, cancellationToken);

    public static FSharpOption<TResult>? ToOption<T, TResult>(this T? value, Func<T, TResult> convert)
        where T : struct => value is { } given ? FSharpOption<TResult>.Some(convert(given)) : null;

    public static FSharpOption<TResult>? ToOption<T, TResult>(this T? value, Func<T, TResult> convert)
        where T : class => value is null ? null : FSharpOption<TResult>.Some(convert(value));

    public static TResult? ToNullable<T, TResult>(this FSharpOption<T>? option, Func<T, TResult> convert)
        where TResult : struct => option is null ? null : convert(option.Value);

    public static TResult? OrNull<T, TResult>(this FSharpOption<T>? option, Func<T, TResult> convert)
        where TResult : class => option is null ? null : convert(option.Value);

    public static FSharpList<TResult> ToFSharpList<T, TResult>(this IEnumerable<T> items, Func<T, TResult> convert) =>
        ListModule.OfSeq(items.Select(convert));

    public static IReadOnlyList<TResult> Map<T, TResult>(this IEnumerable<T> items, Func<T, TResult> convert) =>
        [.. items.Select(convert)];

    private static Exception ToException(Core.CalculationError failure, CancellationToken cancellationToken) => failure switch
    {
        Core.CalculationError.InvalidInput invalid => new InvalidInputException(invalid.faults.Map(InputFault.From)),
        Core.CalculationError.NotConverged stopped => new ConvergenceException(stopped.subject, stopped.residual, stopped.tolerance),
        Core.CalculationError.NotFinite overflow => new InvalidInputException(
        [
            new InputFault(
                "input",
                $"is too large or too small to compute with: the {overflow.meaning} in {overflow.equationId} is not finite",
                isConflict: true),
        ]),
        _ => new OperationCanceledException(cancellationToken),
    };
}
