namespace Rollwerk.Documents;

/// <summary>An input as it was written and as it was understood: doubles in the unit, strings or bools.</summary>
internal sealed record CaseInput(string Key, string Description, string Written, IReadOnlyList<object> Values, string Unit)
{
    public bool IsList { get; init; }

    public bool IsDefault { get; init; }
}

/// <summary>What one pass over a case has found so far. Reading never stops at a fault, so that all are reported at once.</summary>
internal sealed class CaseReading(TableNode root, string folder)
{
    private readonly HashSet<string> unreadable = [];
    private readonly HashSet<string> misspelt = [];

    /// <summary>Where the paths of data files start.</summary>
    public string Folder { get; } = folder;

    public List<CaseFault> Faults { get; } = [];

    public OrderedDictionary<string, CaseInput> Inputs { get; } = [];

    public OrderedDictionary<string, FileDigest> DataFiles { get; } = [];

    /// <summary>The names of all data files that were asked for, also of those that could not be read.</summary>
    public HashSet<string> NamedFiles { get; } = [];

    /// <summary>What the other points of a study have read already.</summary>
    public SharedSections? Shared { get; init; }

    public HashSet<CaseNode> Used { get; } = [];

    /// <summary>True once a value that selects other keys was unreadable; which of them apply is then unknown.</summary>
    public bool IsUndecided { get; set; }

    /// <summary>Where all decimal marks in the file's quantities are commas, "12.500 N" may well mean 12500 N.</summary>
    public DecimalMark Mark { get; } = MarksIn(root) == DecimalMark.Comma ? DecimalMark.Doubtful : DecimalMark.Unknown;

    public bool IsUnreadable(string path) => unreadable.Any(outer => outer.Length > 0 && KeyPath.IsWithin(path, outer));

    public void MarkUnreadable(string path) => unreadable.Add(path);

    public void Refuse(int line, string path, string reason)
    {
        unreadable.Add(path);
        Faults.Add(new CaseFault(line, path, reason));
    }

    /// <summary>Reports that something is missing, unless a misspelling of one of the keys was reported already.</summary>
    public void RefuseMissing(int line, string path, string reason, IEnumerable<string> keys)
    {
        var paths = keys.ToList();
        unreadable.UnionWith(paths);
        if (!paths.Any(misspelt.Contains))
        {
            Faults.Add(new CaseFault(line, path, reason));
        }
    }

    public void RefuseUnknownKeys(IReadOnlyList<Key> keys) => Visit(root, "", keys, (node, table, name, siblings, key) =>
    {
        if (key is null)
        {
            var meant = Spelling.Closest(name, siblings.Select(sibling => sibling.Name));
            var homes = Homes(keys, "", name).ToList();
            var advice = meant is not null && homes.Count == 0 ? $"did you mean {meant}?"
                : homes.Count > 0 ? $"it belongs {Spelling.Listed(homes, "or")}"
                : $"the keys here are {Spelling.Listed(siblings.Select(sibling => sibling.Name), "and")}";
            Refuse(node.Line, KeyPath.Join(table, name), $"is not a known key; {advice}");
            if (meant is not null && homes.Count == 0)
            {
                misspelt.Add(KeyPath.Join(table, meant));
                IsUndecided = true;
            }
        }

        return true;
    });

    public void RefuseUnusedKeys(IReadOnlyList<Key> keys) => Visit(root, "", keys, (node, table, _, _, key) =>
    {
        if (key is not null && !Used.Contains(node) && !IsUndecided)
        {
            var reason = key.Condition is null
                ? "has no effect together with the other keys; remove it"
                : $"has no effect here: it applies only {key.Condition}";
            Faults.Add(new CaseFault(node.Line, KeyPath.Join(table, key.Name), reason));
        }

        return Used.Contains(node) && !unreadable.Contains(KeyPath.Join(table, key?.Name ?? ""));
    });

    /// <summary>Adds the faults that the model found, except those that a placeholder for an unreadable value may have caused.</summary>
    public void AddRangeFaults(IEnumerable<InputFault> faults)
    {
        var hasPlaceholders = unreadable.Count > 0;
        foreach (var fault in faults)
        {
            if (!hasPlaceholders || !(fault.IsConflict || IsUnreadable(fault.Key)))
            {
                var (line, path) = KeyPath.Locate(root, fault.Key);
                Faults.Add(new CaseFault(line, path, fault.Reason));
            }
        }
    }

    private static DecimalMark MarksIn(CaseNode node) => node switch
    {
        ScalarNode { Value: string text, Line: > 0 } when QuantityParser.Split(text) is ({ Length: > 0 } number, var unit) =>
            NumberParser.MarkOf(number) is not DecimalMark.Unknown and var mark && (unit.Length == 0 || QuantityParser.IsUnit(unit)) ? mark : default,
        TableNode table => table.Entries.Values.Aggregate(DecimalMark.Unknown, (marks, entry) => marks | MarksIn(entry)),
        ListNode list => list.Items.Aggregate(DecimalMark.Unknown, (marks, item) => marks | MarksIn(item)),
        _ => DecimalMark.Unknown,
    };

    private static IEnumerable<string> Homes(IReadOnlyList<Key> keys, string table, string name) =>
        keys.SelectMany(key => Homes(key.Shape.Members, KeyPath.Join(table, key.Name), name)
            .Concat(key.IsNamed(name) ? [table.Length == 0 ? "above the first table" : $"in [{table}]"] : []));

    /// <summary>Calls back with node, table path, name, the table's keys and the declaration; descends where it gives true.</summary>
    private static void Visit(
        CaseNode node, string path, IReadOnlyList<Key> keys, Func<CaseNode, string, string, IReadOnlyList<Key>, Key?, bool> visit)
    {
        foreach (var (index, item) in ((node as ListNode)?.Items ?? []).Index())
        {
            Visit(item, KeyPath.Item(path, index), keys, visit);
        }

        foreach (var (name, child) in (node as TableNode)?.Entries ?? [])
        {
            var key = keys.FirstOrDefault(candidate => candidate.IsNamed(name));
            if (visit(child, path, name, keys, key) && key is { Shape.Members.Count: > 0 })
            {
                Visit(child, KeyPath.Join(path, key.Name), key.Shape.Members, visit);
            }
        }
    }
}
