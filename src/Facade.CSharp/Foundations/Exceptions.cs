using System.Globalization;
using System.Text.RegularExpressions;

namespace Rollwerk;

/// <summary>One reason why a problem cannot be computed as it is stated.</summary>
public sealed partial record InputFault
{
    internal InputFault(string key, string reason, bool isConflict) => (Key, Reason, IsConflict) = (key, reason, isConflict);

    /// <summary>The input as a case file names it, such as <c>body1.poissons_ratio</c>.</summary>
    public string Key { get; }

    /// <summary>The <see cref="Key"/> in the letter case of C#, such as <c>Body1.PoissonsRatio</c>.</summary>
    public string Parameter => WordStart().Replace(Key, match => match.Groups[1].Value.ToUpperInvariant());

    /// <summary>What is wrong and what is allowed, to be read after the name of the input.</summary>
    public string Reason { get; }

    /// <summary>False when the value is wrong by itself; true when it only conflicts with other inputs.</summary>
    internal bool IsConflict { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Parameter} {Reason}.";

    internal static InputFault From(Core.InputFault fault) => new(fault.Key, fault.Reason, fault.IsConflict);

    [GeneratedRegex(@"(?:^|_|(?<=\.))([a-z])")]
    private static partial Regex WordStart();
}

/// <summary>A problem cannot be computed as it is stated.</summary>
public sealed class InvalidInputException : ArgumentException
{
    internal InvalidInputException(IReadOnlyList<InputFault> faults)
        : base(string.Join(" ", faults), faults[0].Parameter) => Faults = faults;

    /// <summary>Every fault that was found.</summary>
    public IReadOnlyList<InputFault> Faults { get; }
}

/// <summary>A solver did not reach its tolerance, so there is no result.</summary>
public sealed class ConvergenceException : Exception
{
    internal ConvergenceException(string subject, double residual, double tolerance)
        : base(string.Create(
            CultureInfo.InvariantCulture,
            $"No convergence: {subject} has the residual {residual:G3}, above the tolerance {tolerance:G3}.")) =>
        (Residual, Tolerance) = (residual, tolerance);

    /// <summary>The residual that was reached.</summary>
    public double Residual { get; }

    /// <summary>The residual that was asked for.</summary>
    public double Tolerance { get; }
}
