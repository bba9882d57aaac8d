namespace Rollwerk.Documents;

/// <summary>A file cannot be read without guessing: it is damaged, ambiguous, too large or of an unknown format.</summary>
public sealed class DataFileException : FormatException
{
    internal DataFileException(string reason, int? line = null, string? option = null)
        : base(line is null ? reason : $"line {line}: {reason}") => (Reason, Line, Option) = (reason, line, option);

    /// <summary>The cause and, where one is known, the remedy.</summary>
    public string Reason { get; }

    /// <summary>The line of a text file, counted from 1; null if the cause lies on no single line.</summary>
    public int? Line { get; }

    /// <summary>The option that would settle the matter, as a case file names it, such as <c>height_unit</c>; else null.</summary>
    public string? Option { get; }
}
