namespace Rollwerk.Documents;

/// <summary>A result held against the value that the case's <c>[expect]</c> table pins it to.</summary>
public sealed record Expectation
{
    internal Expectation(string name, Figure result, double expected, double within) =>
        (Name, Result, Expected, Within) = (name, result, expected, within);

    /// <summary>The name of the result.</summary>
    public string Name { get; }

    /// <summary>The computed result.</summary>
    public Figure Result { get; }

    /// <summary>The expected value, in the unit of the result.</summary>
    public double Expected { get; }

    /// <summary>The greatest deviation accepted, in the unit of the result.</summary>
    public double Within { get; }

    /// <summary>Whether the result lies that close to the expected value.</summary>
    public bool Passed => Deviation <= Within + (1e-14 * Math.Abs(Expected)); // A converted unit may cost the last bit.

    internal double Deviation => Math.Abs(Result.Value - Expected);

    internal double? Utilisation => double.IsFinite(Deviation / Within) ? Deviation / Within : null;
}
