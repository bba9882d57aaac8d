namespace Rollwerk.Documents;

/// <summary>A value of a case file, before anything is known about its meaning. The line is 0 if it is not from the file.</summary>
internal abstract class CaseNode(int line, string written)
{
    public int Line { get; } = line;

    public string Written { get; } = written;
}

/// <summary>A string, a double or a bool; null for a date or a time, which no key takes.</summary>
internal sealed class ScalarNode(object? value, int line, string written) : CaseNode(line, written)
{
    public object? Value { get; } = value;
}

internal sealed class ListNode(int line, string written) : CaseNode(line, written)
{
    public List<CaseNode> Items { get; init; } = [];
}

internal sealed class TableNode(int line) : CaseNode(line, "a table")
{
    public OrderedDictionary<string, CaseNode> Entries { get; } = new(StringComparer.OrdinalIgnoreCase);
}
