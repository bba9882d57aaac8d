using System.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Rollwerk.Documents;

/// <summary>Turns the text of a case into a tree of nodes that know their lines.</summary>
internal sealed class CaseSyntax
{
    /// <summary>Trees are walked by recursion, so their depth is bounded.</summary>
    private const int LongestPath = 16;

    private readonly List<CaseFault> faults = [];
    private readonly string text;

    private CaseSyntax(string text) => this.text = text;

    public static TableNode Parse(string text, string file)
    {
        var syntax = new CaseSyntax(Tidy(text));
        var root = syntax.ReadDocument();
        return syntax.faults.Count == 0 ? root : throw new InvalidCaseException(file, syntax.faults);
    }

    /// <summary>A single TOML value. Anything else is taken as a string, so that 5 mm needs no quotes.</summary>
    public static CaseNode ParseValue(string value)
    {
        var syntax = new CaseSyntax(Tidy($"value = {value}")) { NumbersLines = false };
        var root = syntax.ReadDocument();
        return syntax.faults.Count == 0 && root.Entries.Count == 1 ? root.Entries["value"] : new ScalarNode(value, 0, value);
    }

    private bool NumbersLines { get; init; } = true;

    /// <summary>Mends what editors do outside strings and TOML forbids: other line ends, fixed spaces, TRUE and FALSE.</summary>
    private static string Tidy(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var tidy = new StringBuilder(text.Length + 1);
        for (var at = 0; at < text.Length;)
        {
            var end = EndOfToken(text, at);
            var token = text.AsSpan(at, end - at);
            _ = token switch
            {
                [var space] when space != '\n' && (char.IsWhiteSpace(space) || space is '\uFEFF' or '\u200B') => tidy.Append(' '),
                _ when token.Equals("true", StringComparison.OrdinalIgnoreCase) => tidy.Append("true"),
                _ when token.Equals("false", StringComparison.OrdinalIgnoreCase) => tidy.Append("false"),
                _ => tidy.Append(token),
            };
            at = end;
        }

        return tidy.Append('\n').ToString();
    }

    /// <summary>The end of the comment, string, word or single character that starts there.</summary>
    private static int EndOfToken(string text, int start)
    {
        var first = text[start];
        var at = start + 1;
        if (first is '"' or '\'')
        {
            var triple = new string(first, 3);
            var closing = text.AsSpan(start).StartsWith(triple) ? triple : first.ToString();
            at = start + closing.Length;
            while (at < text.Length && !text.AsSpan(at).StartsWith(closing) && (closing.Length == 3 || text[at] != '\n'))
            {
                at += first == '"' && text[at] == '\\' ? 2 : 1;
            }

            return Math.Min(text.Length, at + closing.Length);
        }

        while (at < text.Length && (first == '#' ? text[at] != '\n' : char.IsAsciiLetter(first) && char.IsAsciiLetter(text[at])))
        {
            at++;
        }

        return at;
    }

    private TableNode ReadDocument()
    {
        var root = new TableNode(0);
        if (ParseSyntax() is not { } document)
        {
            return root;
        }

        AddAll(root, "", document.KeyValues);
        var headed = new HashSet<TableNode>();
        foreach (var table in document.Tables)
        {
            var names = Names(table.Name!);
            var line = LineOf(table.Name!);
            var path = string.Join('.', names);
            var target = table is TableArraySyntax ? Append(root, names, line) : Descend(root, names, line);
            if (target is not null && headed.Add(target))
            {
                AddAll(target, path, table.Items);
            }
            else
            {
                faults.Add(new CaseFault(line, path, "is given twice; join the two, or head each of several tables with [[...]]"));
            }
        }

        return root;
    }

    private DocumentSyntax? ParseSyntax()
    {
        try
        {
            var document = SyntaxParser.Parse(text, "", validate: false);
            faults.AddRange(SyntaxHints.Explain(text, document.Diagnostics));
            return document.HasErrors ? null : document;
        }
        catch (TomlException failure)
        {
            // The second sentence of its message is advice to the programmer.
            faults.Add(new CaseFault(0, "", $"the file is not valid TOML: {failure.Message.Split(". ")[0]}"));
            return null;
        }
    }

    private static TableNode? Descend(TableNode? table, ReadOnlySpan<string> names, int line)
    {
        foreach (var name in names)
        {
            table?.Entries.TryAdd(name, new TableNode(line));
            table = table?.Entries[name] switch
            {
                TableNode inner => inner,
                ListNode { Items: [.., TableNode last] } => last,
                _ => null,
            };
        }

        return table;
    }

    private static TableNode? Append(TableNode root, string[] names, int line)
    {
        var parent = Descend(root, names.AsSpan(..^1), line);
        parent?.Entries.TryAdd(names[^1], new ListNode(line, "a list of tables"));
        if (parent?.Entries[names[^1]] is not ListNode list)
        {
            return null;
        }

        var table = new TableNode(line);
        list.Items.Add(table);
        return table;
    }

    private void AddAll(TableNode table, string path, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var names = Names(pair.Key!);
            var line = LineOf(pair.Key!);
            var key = KeyPath.Join(path, string.Join('.', names));
            var parent = Descend(table, names.AsSpan(..^1), line);
            if (parent is null || !parent.Entries.TryAdd(names[^1], Convert(pair.Value!, key, line)))
            {
                faults.Add(new CaseFault(line, key, "is given twice"));
            }
        }
    }

    private CaseNode Convert(ValueSyntax value, string key, int line)
    {
        switch (value)
        {
            case InlineTableSyntax inline:
                var table = new TableNode(line);
                AddAll(table, key, inline.Items.Select(item => item.KeyValue!));
                return table;
            case ArraySyntax array:
                RefuseDecimalCommas(array, key, line);
                List<CaseNode> items = [.. array.Items.Select(item => Convert(item.Value!, key, LineOf(item.Value!)))];
                return new ListNode(line, $"[{string.Join(", ", items.Select(item => item.Written))}]") { Items = items };
            case StringValueSyntax words:
                return new ScalarNode(words.Value ?? "", line, words.Token!.Text!);
            case IntegerValueSyntax whole:
                return new ScalarNode((double)whole.Value, line, whole.Token!.Text!);
            case FloatValueSyntax number:
                return new ScalarNode(number.Value, line, number.Token!.Text!);
            case BooleanValueSyntax flag:
                return new ScalarNode(flag.Value, line, flag.Token!.Text!);
            default:
                return new ScalarNode(null, line, "a date or time");
        }
    }

    /// <summary>[0,2, 0,4] is valid TOML for four numbers, but two were meant.</summary>
    private void RefuseDecimalCommas(ArraySyntax array, string key, int line)
    {
        var items = array.Items.ToList();
        var tight = items.Zip(items.Skip(1), (left, right) =>
            left.Value is IntegerValueSyntax && right.Value is IntegerValueSyntax
            && char.IsAsciiDigit(text[left.Comma!.Span.Offset + 1])).ToList();
        if (tight.Contains(true) && tight.Contains(false) && items.All(item => item.Value is IntegerValueSyntax))
        {
            faults.Add(new CaseFault(line, key, "seems to have decimal commas; write decimal points, and a space after every comma"));
        }
    }

    private int LineOf(SyntaxNode node) => NumbersLines ? node.Span.Start.Line + 1 : 0;

    private string[] Names(KeySyntax key)
    {
        if (key.DotKeys.ChildrenCount >= LongestPath)
        {
            faults.Add(new CaseFault(LineOf(key), "", $"this key has more than {LongestPath} parts"));
        }

        return [Name(key.Key), .. key.DotKeys.Take(LongestPath).Select(item => Name(item.Key))];
    }

    private static string Name(BareKeyOrStringValueSyntax? part) =>
        (part is StringValueSyntax quoted ? quoted.Value : (part as BareKeySyntax)?.Key?.Text) ?? "";
}
