namespace Rollwerk.Documents;

/// <summary>A file cannot be read without guessing: it is damaged, ambiguous, too large or of an unknown format.</summary>
public sealed class DataFileException : FormatException
{
    internal DataFileException(string reason, int? line = null, params string[] options)
        : base(Describe(reason, line, options)) => (Reason, Line, Options) = (reason, line, options);

    /// <summary>The cause and, where one is known, the remedy.</summary>
    public string Reason { get; }

    /// <summary>The line of a text file, counted from 1; null if the cause lies on no single line.</summary>
    public int? Line { get; }

    /// <summary>The options that would settle the matter, as a case file names them, such as <c>height_unit</c>.</summary>
    public IReadOnlyList<string> Options { get; }

    /// <summary>The message with the options in another spelling, such as that of the command line.</summary>
    internal string Describe(Func<string, string> spell) => Describe(Reason, Line, [.. Options.Select(spell)]);

    private static string Describe(string reason, int? line, string[] options) =>
        (line is null ? "" : $"line {line}: ") + reason + (options.Length == 0 ? "" : $"; settle this with {string.Join(" and ", options)}");
}
