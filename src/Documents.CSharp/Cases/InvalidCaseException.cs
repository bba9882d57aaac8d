using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>One mistake in a case file.</summary>
public sealed record CaseFault
{
    internal CaseFault(int line, string key, string reason) => (Line, Key, Reason) = (line, key, reason);

    /// <summary>The line, counted from 1; 0 if the mistake has no place in the file.</summary>
    public int Line { get; }

    /// <summary>The path of the key, such as <c>probe[0].at</c>; empty if the mistake concerns no key.</summary>
    public string Key { get; }

    /// <summary>What is wrong and how to mend it, to be read after the key.</summary>
    public string Reason { get; }

    internal string Sentence => (Key.Length == 0 || Reason.StartsWith(':') ? Key + Reason : $"{Key} {Reason}")
        + (Reason.EndsWith('.') || Reason.EndsWith('?') ? "" : ".");

    internal string Describe(string file) =>
        Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{file}, line {Line}: {Sentence}") : $"{file}: {Sentence}";
}

/// <summary>A case cannot be run as it is written. The message has one line for each fault.</summary>
public sealed class InvalidCaseException : Exception
{
    internal InvalidCaseException(string file, IEnumerable<CaseFault> faults)
        : this([.. faults.Distinct().OrderBy(fault => fault.Line)], file)
    {
    }

    private InvalidCaseException(CaseFault[] faults, string file)
        : base(string.Join('\n', faults.Select(fault => fault.Describe(file)))) => Faults = faults;

    /// <summary>Every fault that was found, in the order of the lines.</summary>
    public IReadOnlyList<CaseFault> Faults { get; }

    /// <summary>
    /// The result, if the case was computed and only entries of <c>[expect]</c> fit none of its results; otherwise null.
    /// Those entries count as checks that fail.
    /// </summary>
    public CaseResult? Result { get; internal init; }
}
