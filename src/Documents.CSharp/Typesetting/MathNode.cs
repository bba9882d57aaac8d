namespace Rollwerk.Documents;

/// <summary>A part of a formula.</summary>
internal abstract record MathNode
{
    public static MathNode Join(IReadOnlyList<MathNode> items) => items is [var only] ? only : new MathRow(items);

    /// <summary>The items of a row, or this node alone.</summary>
    public IReadOnlyList<MathNode> Flatten() => this is MathRow row ? row.Items : [this];
}

internal enum MathFont
{
    Italic,
    Upright,
    Bold,
}

internal sealed record MathName(string Text, MathFont Font = MathFont.Italic) : MathNode;

internal sealed record MathNumber(string Digits) : MathNode;

internal sealed record MathOperator(string Sign) : MathNode;

/// <summary>A named function, such as sin or max.</summary>
internal sealed record MathFunction(string Name) : MathNode;

internal sealed record MathText(string Text) : MathNode;

internal sealed record MathSpace(double Em) : MathNode;

internal sealed record MathRow(IReadOnlyList<MathNode> Items) : MathNode;

internal sealed record MathFraction(MathNode Numerator, MathNode Denominator, bool HasBar = true) : MathNode;

internal sealed record MathRoot(MathNode Radicand, MathNode? Index) : MathNode;

internal sealed record MathScripts(MathNode Base, MathNode? Lower, MathNode? Upper) : MathNode;

internal sealed record MathAccent(MathNode Base, string Mark) : MathNode;

internal sealed record MathFence(string Open, MathNode Body, string Close) : MathNode;

internal sealed record MathTable(IReadOnlyList<IReadOnlyList<MathNode>> Rows, bool AlignsLeft) : MathNode;

/// <summary>A value that stands in place of its symbol.</summary>
internal sealed record MathValue(double Value, string Unit, bool HidesUnit = false) : MathNode;
