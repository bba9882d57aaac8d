namespace Rollwerk.Documents;

/// <summary>What the value of a key looks like. Messages, the key reference and the JSON Schema are made from it.</summary>
internal abstract record KeyShape
{
    public static KeyShape Integer { get; } = new PlainShape("a whole number", "integer");

    public static KeyShape Flag { get; } = new PlainShape("true or false", "boolean");

    public static KeyShape Text { get; } = new PlainShape("text in quotes", "string");

    public static KeyShape File { get; } = new PlainShape("the path of a file in quotes", "string");

    public static KeyShape Expectations { get; } = new PlainShape("a table of expected results", "object");

    /// <summary>Completes "must be ..." and "give ...".</summary>
    public abstract string Expected { get; }

    /// <summary>The unit into which values are converted.</summary>
    public virtual string Unit => "";

    /// <summary>The keys inside, if this is a table.</summary>
    public virtual IReadOnlyList<Key> Members => [];

    /// <summary>Whether a node was meant to have this shape, right or not.</summary>
    public abstract bool Suits(CaseNode node);

    private protected static bool StartsAsNumber(CaseNode node) =>
        node is ScalarNode { Value: double }
            || (node is ScalarNode { Value: string text } && text.Trim() is [var first, ..] && !char.IsLetter(first));
}

internal sealed record PlainShape(string Words, string JsonType) : KeyShape
{
    public override string Expected => Words;

    public override bool Suits(CaseNode node) => JsonType switch
    {
        "integer" => StartsAsNumber(node),
        "boolean" => node is ScalarNode { Value: bool },
        _ => node is ScalarNode { Value: string },
    };
}

/// <summary>A number with a unit, or a pure number if the unit is empty.</summary>
internal sealed record QuantityShape(string Target) : KeyShape
{
    public override string Expected => Target.Length == 0 ? "a finite number" : $"a value with its unit, such as \"1 {Target}\"";

    public override string Unit => Target;

    public override bool Suits(CaseNode node) => StartsAsNumber(node);
}

internal sealed record ChoiceShape(string[] Words) : KeyShape
{
    public override string Expected => Spelling.Listed(Words.Select(word => $"\"{word}\""), "or");

    public override bool Suits(CaseNode node) => IndexOf(node) >= 0;

    public int IndexOf(CaseNode? node) => node is ScalarNode { Value: string text }
        ? Array.FindIndex(Words, word => Plain(word) == Plain(text))
        : -1;

    // Digits keep their punctuation, which tells 1.5 from 15.
    private static string Plain(string text) =>
        text.Any(char.IsDigit) ? string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant() : TextDecoder.Fold(text);
}

internal sealed record ListShape(KeyShape Item, int Least, int Most) : KeyShape
{
    public string Count => Least == Most ? $"{Least}" : Most == int.MaxValue ? $"{Least} or more" : $"{Least} to {Most}";

    public override string Expected => $"a list [...] of {Count} entries, each {Item.Expected}";

    public override string Unit => Item.Unit;

    public override bool Suits(CaseNode node) => node is ListNode;
}

internal sealed record TableShape(IReadOnlyList<Key> Keys) : KeyShape
{
    public override string Expected => "one table";

    public override IReadOnlyList<Key> Members => Keys;

    public override bool Suits(CaseNode node) => node is TableNode;
}

internal sealed record TablesShape(IReadOnlyList<Key> Keys) : KeyShape
{
    public override string Expected => "one table or several";

    public override IReadOnlyList<Key> Members => Keys;

    public override bool Suits(CaseNode node) => node is TableNode or ListNode;
}

internal sealed record EitherShape(KeyShape First, KeyShape Second) : KeyShape
{
    public override string Expected => $"{First.Expected}, or {Second.Expected}";

    public override string Unit => First.Unit.Length > 0 ? First.Unit : Second.Unit;

    public override IReadOnlyList<Key> Members => [.. First.Members, .. Second.Members];

    public override bool Suits(CaseNode node) => First.Suits(node) || Second.Suits(node);
}
