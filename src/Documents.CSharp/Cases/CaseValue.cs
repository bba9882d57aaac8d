namespace Rollwerk.Documents;

/// <summary>A node on its way to a typed value. Where it is absent or wrong, each reader gives a placeholder.</summary>
internal sealed record CaseValue(CaseNode? Node, string Path, int TableLine, CaseReading Reading)
{
    private const int LongestQuote = 60;

    public int Line => Node is { Line: > 0 } ? Node.Line : TableLine;

    /// <summary>What was made of the node, for the record of the inputs.</summary>
    public List<object> Understood { get; init; } = [];

    /// <summary>Defaults and the values of a study are not from the file, and always have decimal points.</summary>
    public DecimalMark Mark => Node is { Line: > 0 } ? Reading.Mark : DecimalMark.Unknown;

    private object? Scalar => (Node as ScalarNode)?.Value;

    public double Quantity(string unit)
    {
        const double Placeholder = 1;
        switch (Scalar)
        {
            case double number when unit.Length == 0 && double.IsFinite(number):
                return Keep(number);
            case double number when double.IsFinite(number):
                return Refuse($"has no unit; write it with one and in quotes, such as \"{Node!.Written} {unit}\"", Placeholder);
            case string text:
                return QuantityParser.TryParse(text, unit, Mark, out var value, out var reason)
                    ? Keep(value)
                    : Refuse($": {reason}", Placeholder);
            default:
                return Mismatch(new QuantityShape(unit), Placeholder);
        }
    }

    public int Integer()
    {
        var number = Scalar is string text && QuantityParser.TryParse(text, "", Mark, out var parsed, out _) ? parsed : Scalar as double?;
        return number is not { } whole || !double.IsInteger(whole) ? Mismatch(KeyShape.Integer, 1)
            : Math.Abs(whole) > int.MaxValue ? Refuse($"is {Node!.Written}, which is too large", 1)
            : (int)Keep(whole);
    }

    public bool Flag()
    {
        var flag = Scalar is string text && bool.TryParse(text, out var parsed) ? parsed : Scalar as bool?;
        Reading.IsUndecided |= flag is null;
        return flag is { } given ? Keep(given) : Mismatch(KeyShape.Flag, false);
    }

    public string Text() => Scalar is string text ? Keep(text) : Mismatch(KeyShape.Text, "");

    /// <summary>The index of the chosen word.</summary>
    public int Choice(ChoiceShape shape)
    {
        if (shape.IndexOf(Node) is >= 0 and var index)
        {
            Keep(shape.Words[index]);
            return index;
        }

        Reading.IsUndecided = true;
        return Scalar is string text && Spelling.Closest(text, shape.Words) is { } meant
            ? Refuse($"is {Quoted}, but must be {shape.Expected}; did you mean \"{meant}\"?", 0)
            : Mismatch(shape, 0);
    }

    public IReadOnlyList<T> List<T>(ListShape shape, Func<CaseValue, T> read)
    {
        // A single value stands for a list of one.
        var items = (Node as ListNode)?.Items ?? (Node is ScalarNode ? [Node] : null);
        return items is not null && items.Count >= shape.Least && items.Count <= shape.Most
            ? [.. items.Select(item => read(this with { Node = item }))]
            : Mismatch<IReadOnlyList<T>>(shape, [.. Enumerable.Range(0, shape.Least).Select(_ => read(this with { Node = null }))]);
    }

    public CaseTable Table(TableShape shape) => Node switch
    {
        TableNode => new CaseTable(this, shape.Members),
        ListNode { Items: [TableNode only] } => new CaseTable(this with { Node = only }, shape.Members),
        _ => Mismatch(shape, new CaseTable(this with { Node = null }, shape.Members)),
    };

    public IReadOnlyList<CaseTable> Tables(TablesShape shape, bool mayBeEmpty)
    {
        var each = new TableShape(shape.Members);
        return Node switch
        {
            null when mayBeEmpty => [],
            TableNode => [Table(each)],
            ListNode list when mayBeEmpty || list.Items.Count > 0 =>
                [.. list.Items.Select((item, index) => (this with { Node = item, Path = KeyPath.Item(Path, index) }).Table(each))],
            _ => Mismatch<IReadOnlyList<CaseTable>>(shape, [(this with { Node = null }).Table(each)]),
        };
    }

    public T Mismatch<T>(KeyShape shape, T placeholder) => Refuse($"is {Quoted}, but must be {shape.Expected}", placeholder);

    /// <summary>Reports a fault, unless the node is absent: its table has reported that.</summary>
    public T Refuse<T>(string reason, T placeholder)
    {
        if (Node is null)
        {
            Reading.MarkUnreadable(Path);
        }
        else
        {
            Reading.Refuse(Line, Path, reason);
        }

        return placeholder;
    }

    private string? Quoted => Node?.Written is { Length: > LongestQuote } text ? text[..LongestQuote] + "..." : Node?.Written;

    private T Keep<T>(T value)
        where T : notnull
    {
        Understood.Add(value);
        return value;
    }
}
