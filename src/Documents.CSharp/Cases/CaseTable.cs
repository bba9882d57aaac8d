namespace Rollwerk.Documents;

/// <summary>A table of a case, from which a kind reads. A key that is given but never read is reported as having no effect.</summary>
internal sealed class CaseTable(CaseValue source, IReadOnlyList<Key> keys)
{
    /// <summary>Such as <c>body1.layer[0]</c>; empty for the top of the file.</summary>
    public string Path => source.Path;

    /// <summary>True when the case is already known to be invalid, so that values may be placeholders.</summary>
    public bool HasFaults => source.Reading.Faults.Count > 0;

    /// <summary>The value of a key. If it is missing or unreadable, that is reported and a placeholder comes back.</summary>
    public T Get<T>(Key<T> key)
    {
        var (reading, path) = (source.Reading, KeyPath.Join(Path, key.Name));
        var given = Find(key);
        if (given is not null)
        {
            reading.Used.Add(given);
        }
        else if (key.IsRequired && source.Node is TableNode && !(reading.IsUndecided && key.Condition is not null))
        {
            reading.RefuseMissing(source.Line, path, $"is missing; give {key.Shape.Expected}. {key.Description}", [path]);
        }

        var value = new CaseValue(given ?? key.DefaultValue, path, source.Line, reading);
        var result = key.Read(value);
        if (value.Node is not null && value.Understood.Count > 0)
        {
            reading.Inputs[path] = new CaseInput(path, key.Description, value.Node.Written, value.Understood, key.Shape.Unit)
            {
                IsList = value.Node is ListNode,
                IsDefault = given is null,
            };
        }

        return result;
    }

    /// <summary>Whether the key is written in the file. This does not count as reading it.</summary>
    public bool Has(Key key) => Find(key) is not null;

    /// <summary>The one of these keys that is given. None or several is a fault, and the first then stands in.</summary>
    public Key OneOf(params IReadOnlyList<Key> alternatives)
    {
        if (AtMostOneOf(alternatives) is { } given)
        {
            return given;
        }

        source.Reading.IsUndecided = true;
        if (source.Node is TableNode)
        {
            var reason = $"needs one of {Spelling.Listed(alternatives.Select(key => key.Name), "or")}";
            var paths = alternatives.Select(key => KeyPath.Join(Path, key.Name));
            source.Reading.RefuseMissing(source.Line, Path, Path.Length == 0 ? $"the case {reason}" : reason, paths);
        }

        return alternatives[0];
    }

    /// <summary>The one of these keys that is given, or null. Several is a fault.</summary>
    public Key? AtMostOneOf(params IReadOnlyList<Key> alternatives)
    {
        var given = alternatives.Where(Has).ToList();
        foreach (var extra in given.Skip(1))
        {
            Refuse(extra, $"cannot be given together with {given[0].Name}; remove one of them");
        }

        return given.FirstOrDefault();
    }

    /// <summary>Reports a fault of a key, with a reason that reads on from its name: "must be ...".</summary>
    public void Refuse(Key key, string reason)
    {
        var node = Find(key);
        if (node is not null)
        {
            source.Reading.Used.Add(node);
        }

        // What is wrong with a placeholder is not the user's mistake.
        if (KeyPath.Join(Path, key.Name) is var path && !source.Reading.IsUnreadable(path))
        {
            source.Reading.Refuse(node?.Line ?? source.Line, path, reason);
        }
    }

    /// <summary>Reports a fault of the table as a whole.</summary>
    public void Refuse(string reason) => source.Reading.Refuse(source.Line, Path, reason);

    private CaseNode? Find(Key key) => keys.Any(declared => declared.Name == key.Name)
        ? (source.Node as TableNode)?.Entries.GetValueOrDefault(key.Name)
        : throw new InvalidOperationException($"The key {KeyPath.Join(Path, key.Name)} is read but not declared in its table.");
}
