using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>Paths of keys, such as <c>probe[0].at</c>. A single table also answers to the index 0.</summary>
internal static class KeyPath
{
    public static string Join(string table, string name) => table.Length == 0 ? name : $"{table}.{name}";

    public static string Item(string list, int index) => string.Create(CultureInfo.InvariantCulture, $"{list}[{index}]");

    /// <summary>Whether a path is another one or lies inside it.</summary>
    public static bool IsWithin(string path, string outer)
    {
        (path, outer) = (WithoutFirstIndex(path), WithoutFirstIndex(outer));
        return path.StartsWith(outer, StringComparison.Ordinal) && (path.Length == outer.Length || path[outer.Length] is '.' or '[');
    }

    /// <summary>The line and the file's spelling of a path; if it is absent, the line of the nearest table that is there.</summary>
    public static (int Line, string Path) Locate(TableNode root, string path)
    {
        CaseNode node = root;
        var (line, spelt) = (0, "");
        foreach (var part in Split(path))
        {
            if (node is ListNode { Items: [TableNode only] } && Index(part) is null)
            {
                node = only;
            }

            if (node is TableNode && Index(part) == 0)
            {
                continue;
            }

            if (Child(node, part) is not { } child)
            {
                return (line, path);
            }

            (node, line, spelt) = (child, child.Line, part[0] == '[' ? spelt + part : Join(spelt, part));
        }

        return (line, spelt);
    }

    /// <summary>A copy of the tree with that value at the path; null if an index lies outside its list.</summary>
    public static TableNode? Replace(TableNode root, string path, CaseNode value) => Replace(root, Split(path), value) as TableNode;

    /// <summary>Every value below a node, with its path and as it is written. An empty table counts as a value.</summary>
    public static IEnumerable<(string Path, string Written)> Leaves(CaseNode node, string path) => node switch
    {
        TableNode { Entries.Count: 0 } => [(path, "{}")],
        TableNode table => table.Entries.SelectMany(entry => Leaves(entry.Value, Join(path, entry.Key))),
        ListNode list when list.Items.Exists(item => item is TableNode) =>
            list.Items.SelectMany((item, index) => Leaves(item, Item(path, index))),
        _ => [(path, node.Written)],
    };

    /// <summary>A text that sorts paths in the order in which their keys are declared.</summary>
    public static string Rank(IReadOnlyList<Key> keys, string path)
    {
        var rank = "";
        foreach (var part in Split(path))
        {
            var (place, key) = keys.Index().FirstOrDefault(declared => declared.Item.Name == part);
            rank += (Index(part) ?? place).ToString("D6", CultureInfo.InvariantCulture);
            keys = key?.Shape.Members ?? keys;
        }

        return rank;
    }

    private static CaseNode? Replace(CaseNode? node, ReadOnlySpan<string> parts, CaseNode value)
    {
        if (parts.IsEmpty)
        {
            return value;
        }

        var index = Index(parts[0]);
        if (node is TableNode && index == 0)
        {
            return Replace(node, parts[1..], value);
        }

        if (node is ListNode list && index < list.Items.Count && Replace(list.Items[index.Value], parts[1..], value) is { } item)
        {
            List<CaseNode> items = [.. list.Items];
            items[index.Value] = item;
            return new ListNode(list.Line, $"[{string.Join(", ", items.Select(entry => entry.Written))}]") { Items = items };
        }

        if (index is not null || node is not (null or TableNode) || Replace(Child(node, parts[0]), parts[1..], value) is not { } entry)
        {
            return null;
        }

        var table = new TableNode(node?.Line ?? 0);
        foreach (var (name, kept) in (node as TableNode)?.Entries ?? [])
        {
            table.Entries[name] = kept;
        }

        table.Entries[parts[0]] = entry;
        return table;
    }

    private static CaseNode? Child(CaseNode? node, string part) => node switch
    {
        TableNode table => table.Entries.GetValueOrDefault(part),
        ListNode list when Index(part) is { } index => list.Items.ElementAtOrDefault(index),
        _ => null,
    };

    private static string[] Split(string path) =>
        path.Replace("[", ".[", StringComparison.Ordinal)
            .Split('.', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static int? Index(string part) =>
        part is ['[', .. var digits, ']'] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? index
            : null;

    private static string WithoutFirstIndex(string path) => path.Replace("[0]", "", StringComparison.Ordinal);
}
