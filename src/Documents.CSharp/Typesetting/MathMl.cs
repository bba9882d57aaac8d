using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>Writes formulas as MathML Core, which browsers typeset without scripts or downloads.</summary>
internal static class MathMl
{
    /// <summary>The width of a printed formula line in em. A part that cannot be broken is shrunk to it.</summary>
    private const double LineWidth = 46;

    /// <summary>A symbol within text.</summary>
    public static string Inline(string latex) =>
        LatexParser.TryParse(latex) is [var symbol] ? $"<math>{Of(symbol)}</math>" : Verbatim(latex);

    /// <summary>A formula, one block for each of its lines.</summary>
    public static string Display(string latex) =>
        LatexParser.TryParse(latex) is { } lines ? string.Concat(lines.Select(Line)) : Verbatim(latex);

    /// <summary>Browsers do not break inside a math element, so each term of a line is one of its own.</summary>
    public static string Line(MathNode line)
    {
        var terms = Terms(line);
        var scale = Math.Clamp(LineWidth / terms.Max(term => term.Sum(Width)), 0.5, 1);
        var style = scale < 1 ? string.Create(CultureInfo.InvariantCulture, $" style=\"font-size:{scale:0.00}em\"") : "";
        var parts = terms.Select(term => $"<math displaystyle=\"true\">{Of(new MathRow(term))}</math>");
        return $"<div class=\"line\"{style}>{string.Join("<wbr>", parts)}</div>";
    }

    /// <summary>Whether a line can be set without shrinking it much.</summary>
    public static bool Fits(MathNode line) => Terms(line).All(term => term.Sum(Width) <= 1.2 * LineWidth);

    private static List<List<MathNode>> Terms(MathNode line)
    {
        List<List<MathNode>> terms = [[]];
        foreach (var item in line.Flatten())
        {
            var breaksHere =
                item is MathOperator { Sign: "=" or "+" or "−" or "⋅" } ? terms[^1] is [.., not (MathOperator or MathSpace)]
                : terms[^1] is [.., MathSpace { Em: >= 1 }];
            if (breaksHere)
            {
                terms.Add(item is MathOperator ? [new MathRow([])] : []);
            }

            terms[^1].Add(item);
        }

        return terms;
    }

    public static string Of(MathNode node) => node switch
    {
        MathName { Font: MathFont.Italic } name => Element("mi", name.Text),
        MathName name => Element(
            "mi", name.Text, name.Font == MathFont.Bold ? " mathvariant=\"normal\" class=\"bold\"" : " mathvariant=\"normal\""),
        MathNumber number => Element("mn", number.Digits),
        MathOperator { Sign: "/" or "|" or "(" or ")" or "[" or "]" } tight =>
            Element("mo", tight.Sign, " stretchy=\"false\" lspace=\"0\" rspace=\"0\""),
        MathOperator sign => Element("mo", sign.Sign),
        MathFunction function => Element("mi", function.Name, " mathvariant=\"normal\""),
        MathText text => Element("mtext", text.Text.Replace(' ', '\u00A0')),
        MathSpace space => string.Create(CultureInfo.InvariantCulture, $"<mspace width=\"{space.Em}em\"/>"),
        MathRow row => $"<mrow>{string.Concat(Spaced(row.Items).Select(Of))}</mrow>",
        MathFraction fraction =>
            $"<mfrac{(fraction.HasBar ? "" : " linethickness=\"0\"")}>{Of(fraction.Numerator)}{Of(fraction.Denominator)}</mfrac>",
        MathRoot { Index: { } index } root => $"<mroot>{Of(root.Radicand)}{Of(index)}</mroot>",
        MathRoot root => $"<msqrt>{Of(root.Radicand)}</msqrt>",
        MathScripts scripts => Scripts(scripts),
        MathAccent accent => $"<mover accent=\"true\">{Of(accent.Base)}<mo stretchy=\"{(accent.Mark == "‾" ? "true" : "false")}\">{accent.Mark}</mo></mover>",
        MathFence fence => $"<mrow>{Bracket(fence.Open, fence.Body)}{Of(fence.Body)}{Bracket(fence.Close, fence.Body)}</mrow>",
        MathTable table =>
            $"<mtable{(table.AlignsLeft ? " class=\"left\"" : "")}>{string.Concat(table.Rows.Select(TableRow))}</mtable>",
        MathValue value => Of(Expand(value)),
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    private static string Verbatim(string latex) => $"<code>{Html.Escape(latex)}</code>";

    private static string Element(string tag, string text, string attributes = "") =>
        $"<{tag}{attributes}>{Html.Escape(text)}</{tag}>";

    private static string TableRow(IEnumerable<MathNode> cells) =>
        $"<mtr>{string.Concat(cells.Select(cell => $"<mtd>{Of(cell)}</mtd>"))}</mtr>";

    private static string Bracket(string sign, MathNode body) =>
        sign.Length == 0 ? "" : Element("mo", sign, $" stretchy=\"{(IsTall(body) ? "true" : "false")}\" lspace=\"0\" rspace=\"0\"");

    private static string Scripts(MathScripts scripts)
    {
        var hasLimits =
            scripts.Base is MathOperator { Sign: "∑" or "∏" } or MathFunction { Name: "max" or "min" or "lim" or "sup" or "inf" };
        var tag = (scripts.Lower, scripts.Upper) switch
        {
            (null, _) => hasLimits ? "mover" : "msup",
            (_, null) => hasLimits ? "munder" : "msub",
            _ => hasLimits ? "munderover" : "msubsup",
        };
        return $"<{tag}>{string.Concat(new[] { scripts.Base, scripts.Lower, scripts.Upper }.OfType<MathNode>().Select(Of))}</{tag}>";
    }

    /// <summary>Sets the name of a function off from its neighbours, and closes up a sign that follows a relation.</summary>
    private static IEnumerable<MathNode> Spaced(IReadOnlyList<MathNode> items)
    {
        static bool IsFunction(MathNode node) => node is MathFunction or MathScripts { Base: MathFunction };
        for (var index = 0; index < items.Count; index++)
        {
            var (previous, item) = (index > 0 ? items[index - 1] : new MathSpace(0), items[index]);
            var isSign = previous is MathOperator or MathSpace { Em: > 0 } && item is MathOperator { Sign: "−" or "+" or "±" };
            if (isSign && index + 1 < items.Count)
            {
                yield return new MathRow([item, items[++index]]);
                continue;
            }

            var opensFunction = IsFunction(item) && previous is not (MathOperator or MathSpace);
            if (opensFunction || (IsFunction(previous) && item is not (MathFence or MathOperator)))
            {
                yield return new MathSpace(0.17);
            }

            yield return item;
        }
    }

    private static MathRow Expand(MathValue value)
    {
        var parts = Readable.Number(value.Value).Replace('-', '−').Split('e');
        MathNode[] power = parts is [_, var exponent]
            ? [new MathOperator("×"), new MathScripts(new MathNumber("10"), null, new MathNumber(exponent))]
            : [];
        MathNode[] unit = value.Unit.Length == 0 || value.HidesUnit
            ? []
            : [new MathText((value.Unit == "deg" ? "" : "\u2009") + Readable.Label(value.Unit))];
        return new MathRow([new MathNumber(parts[0]), .. power, .. unit]);
    }

    private static bool IsTall(MathNode node) => node switch
    {
        MathFraction or MathTable or MathOperator { Sign: "∑" or "∏" or "∫" or "∬" or "∭" } => true,
        MathRow row => row.Items.Any(IsTall),
        MathFence fence => IsTall(fence.Body),
        MathRoot root => IsTall(root.Radicand),
        MathScripts scripts => IsTall(scripts.Base),
        _ => false,
    };

    /// <summary>An estimate in em.</summary>
    private static double Width(MathNode? node) => node switch
    {
        MathName name => 0.6 * name.Text.Length,
        MathNumber number => 0.5 * number.Digits.Length,
        MathText text => 0.6 * text.Text.Length,
        MathFunction function => (0.5 * function.Name.Length) + 0.3,
        MathOperator sign => sign.Sign is "⋅" or "," or "/" ? 0.7 : 1.25,
        MathSpace space => space.Em,
        MathRow row => row.Items.Sum(Width),
        MathFraction fraction => Math.Max(Width(fraction.Numerator), Width(fraction.Denominator)) + 0.2,
        MathRoot root => Width(root.Radicand) + 1,
        MathScripts scripts => Width(scripts.Base) + (0.7 * Math.Max(Width(scripts.Lower), Width(scripts.Upper))),
        MathAccent accent => Width(accent.Base),
        MathFence fence => Width(fence.Body) + 0.9,
        MathTable table => table.Rows.Max(row => row.Sum(cell => Width(cell) + 0.8)),
        MathValue value => Width(Expand(value)),
        _ => 0,
    };
}
