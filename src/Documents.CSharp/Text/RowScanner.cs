using System.Buffers;

namespace Rollwerk.Documents;

/// <summary>Walks over the cells of a line of numbers without allocating. <see cref="Cells"/> is for lines with text.</summary>
internal ref struct RowScanner(ReadOnlySpan<char> line, char delimiter)
{
    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t\v\f\u00A0\u2007\u2009\u202F");

    private ReadOnlySpan<char> rest = line;
    private bool isDone;

    /// <summary>The cell, trimmed and without quotes.</summary>
    public ReadOnlySpan<char> Current { get; private set; }

    public readonly RowScanner GetEnumerator() => this;

    public bool MoveNext()
    {
        rest = delimiter == Cells.Blank ? rest.TrimStart() : rest.TrimStart(' ');
        if (isDone || (delimiter == Cells.Blank && rest.IsEmpty))
        {
            return false;
        }

        int quoted = rest is ['"', ..] ? rest[1..].IndexOf('"') + 1 : 0;
        int end = delimiter == Cells.Blank ? rest[quoted..].IndexOfAny(Blanks) : rest[quoted..].IndexOf(delimiter);
        isDone = end < 0;
        var cell = (isDone ? rest : rest[..(quoted + end)]).Trim();
        Current = cell is ['"', .. var inner, '"'] ? inner.Trim() : cell;
        rest = isDone ? default : rest[(quoted + end + 1)..];
        return true;
    }
}
