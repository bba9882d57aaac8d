namespace Rollwerk.Documents;

/// <summary>Reads the part of LaTeX in which the equations are declared. Anything else is a <see cref="FormatException"/>.</summary>
internal sealed class LatexParser
{
    private const string NewLine = @"\\";
    private const string Openers = "([{⟨⌊⌈";
    private const string Closers = ")]}⟩⌋⌉";

    private readonly string text;
    private int at;
    private MathFont font;

    private LatexParser(string text) => this.text = text;

    /// <summary>One node for each line.</summary>
    public static IReadOnlyList<MathNode> Parse(string latex)
    {
        var parser = new LatexParser(latex);
        List<MathNode> lines = [parser.Row()];
        while (parser.Accept(NewLine))
        {
            lines.Add(parser.Row());
        }

        parser.Expect("");
        return lines;
    }

    /// <summary>Null where the text is not understood; the sheet then shows it as it is.</summary>
    public static IReadOnlyList<MathNode>? TryParse(string latex)
    {
        try
        {
            return Parse(latex);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private MathNode Row(string closer = "}")
    {
        List<MathNode> items = [];
        while (Peek() is var token and not ("" or "}" or "&" or NewLine or @"\right" or @"\end") && token != closer)
        {
            if (token is "^" or "_" or "'")
            {
                AddScript(items);
            }
            else if (token[0] == '\\' && LatexCommands.IsIgnored(token[1..]))
            {
                Take();
            }
            else
            {
                AddAtom(items, Atom(isArgument: false));
            }
        }

        return MathNode.Join(items);
    }

    /// <summary>A closing bracket gathers everything since its opening one, so that a power applies to the whole.</summary>
    private static void AddAtom(List<MathNode> items, MathNode atom)
    {
        var sign = (atom as MathOperator)?.Sign;
        var start = sign is "|" or "‖" ? items.FindLastIndex(item => item == atom || IsOpener(item))
            : sign is [var closer] && Closers.Contains(closer) ? items.FindLastIndex(IsOpener)
            : -1;
        if (start >= 0 && (sign is not ("|" or "‖") || items[start] == atom))
        {
            atom = new MathFence(((MathOperator)items[start]).Sign, MathNode.Join(items[(start + 1)..]), sign!);
            items.RemoveRange(start, items.Count - start);
        }

        items.Add(atom);
    }

    private static bool IsOpener(MathNode node) => node is MathOperator { Sign: [var sign] } && Openers.Contains(sign);

    private void AddScript(List<MathNode> items)
    {
        var mark = Take();
        var script = mark == "'" ? new MathOperator("′") : Atom(isArgument: true);
        if (items.Count == 0)
        {
            items.Add(new MathRow([]));
        }

        items[^1] = (mark, items[^1]) switch
        {
            ("_", MathScripts { Lower: null } scripts) => scripts with { Lower = script },
            ("_", var node) => new MathScripts(node, script, null),
            (_, MathScripts { Upper: null } scripts) => scripts with { Upper = script },
            (_, var node) => new MathScripts(node, null, script),
        };
    }

    private MathNode Atom(bool isArgument)
    {
        var token = Take();
        return token switch
        {
            "" or "}" or "^" or "_" or "&" or "$" => throw Unexpected(token),
            "{" => RowUntil("}"),
            "~" => new MathSpace(0.28),
            "-" => new MathOperator("−"),
            "*" => new MathOperator("∗"),
            ['\\', .. var name] => Command(name),
            [var digit] when char.IsAsciiDigit(digit) => new MathNumber(isArgument ? token : token + RestOfNumber()),
            [var letter] when char.IsLetter(letter) =>
                new MathName(isArgument || font != MathFont.Upright ? token : token + TakeWhile(char.IsAsciiLetter), font),
            _ => new MathOperator(token),
        };
    }

    private MathNode Command(string name) => name switch
    {
        "frac" or "dfrac" or "tfrac" => new MathFraction(Atom(true), Atom(true)),
        "binom" => new MathFence("(", new MathFraction(Atom(true), Atom(true), HasBar: false), ")"),
        "sqrt" => Root(),
        "left" => Fence(),
        "begin" => Environment(),
        "text" or "textrm" or "textit" or "mbox" => new MathText(Verbatim()),
        "operatorname" => new MathFunction(Verbatim()),
        "mathrm" or "mathsf" => InFont(MathFont.Upright),
        "mathbf" or "boldsymbol" or "bm" or "mathbb" => InFont(MathFont.Bold),
        "mathit" or "mathcal" => InFont(MathFont.Italic),
        _ when LatexCommands.Accents.TryGetValue(name, out var mark) => new MathAccent(Atom(true), mark),
        _ when LatexCommands.Atoms.TryGetValue(name, out var atom) =>
            atom is MathName letter && font != MathFont.Italic ? letter with { Font = font } : atom,
        _ => throw Unexpected($"\\{name}"),
    };

    private MathRoot Root()
    {
        var index = Accept("[") ? RowUntil("]") : null;
        return new MathRoot(Atom(true), index);
    }

    private MathFence Fence()
    {
        string Delimiter() =>
            Atom(true) is MathOperator { Sign: var sign } ? (sign == "." ? "" : sign) : throw Unexpected("a bracket");
        return new MathFence(Delimiter(), RowUntil(@"\right"), Delimiter());
    }

    private MathFence Environment()
    {
        var name = Verbatim();
        var (open, close, alignsLeft) = LatexCommands.Environments.TryGetValue(name, out var known) ? known : throw Unexpected(name);
        List<IReadOnlyList<MathNode>> rows = [];
        do
        {
            List<MathNode> cells = [Row()];
            while (Accept("&"))
            {
                cells.Add(Row());
            }

            rows.Add(cells);
        }
        while (Accept(NewLine));

        Expect(@"\end");
        return Verbatim() == name ? new MathFence(open, new MathTable(rows, alignsLeft), close) : throw Unexpected(@"\end");
    }

    private MathNode InFont(MathFont inner)
    {
        (var outer, font) = (font, inner);
        var node = Atom(true);
        font = outer;
        return node;
    }

    private MathNode RowUntil(string closer)
    {
        var row = Row(closer);
        Expect(closer);
        return row;
    }

    private string Verbatim()
    {
        Expect("{");
        var words = TakeWhile(character => character != '}');
        Expect("}");
        return words.Replace(@"\,", " ", StringComparison.Ordinal).Replace(@"\", "", StringComparison.Ordinal);
    }

    private string RestOfNumber()
    {
        var digits = TakeWhile(char.IsAsciiDigit);
        return text.AsSpan(at) is ['.', >= '0' and <= '9', ..] ? digits + Take() + TakeWhile(char.IsAsciiDigit) : digits;
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        var start = at;
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return text[start..at];
    }

    /// <summary>The next command or character; empty at the end.</summary>
    private string Take()
    {
        TakeWhile(char.IsWhiteSpace);
        var start = at;
        if (at < text.Length && text[at++] == '\\' && TakeWhile(char.IsAsciiLetter).Length == 0 && at < text.Length)
        {
            at++;
        }

        return text[start..at];
    }

    private string Peek()
    {
        var start = at;
        var token = Take();
        at = start;
        return token;
    }

    private bool Accept(string token) => Peek() == token && Take() == token;

    private void Expect(string token)
    {
        if (!Accept(token))
        {
            throw Unexpected(Peek());
        }
    }

    private FormatException Unexpected(string token) => new($"Cannot typeset \"{token}\" at position {at} of {text}");
}
