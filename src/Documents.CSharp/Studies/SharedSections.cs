using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>
/// Keeps what was made of a costly table of a case, such as a prepared surface, for the other points of a study that
/// have the same table. Threads may share it.
/// </summary>
internal sealed class SharedSections
{
    /// <summary>Enough for the surfaces of two bodies, and for those that follow them.</summary>
    private const int MostKept = 4;

    private readonly Lock gate = new();
    private readonly OrderedDictionary<string, Section> kept = [];

    /// <summary>The reader must depend on that table alone, and its value must never be changed.</summary>
    public T Read<T>(CaseValue source, Func<CaseValue, T> read)
    {
        var reading = source.Reading;
        if (source.Node is not TableNode table || reading.Faults.Count > 0)
        {
            return read(source);
        }

        var section = SectionFor(
            JsonSerializer.Serialize(KeyPath.Leaves(table, source.Path).Select(leaf => new[] { leaf.Path, leaf.Written })));
        lock (section)
        {
            if (section.Replay is { } replay)
            {
                reading.Used.UnionWith(table.Entries.Values);
                return (T)replay(reading)!;
            }

            var value = read(source);
            if (reading.Faults.Count == 0 && table.Entries.Values.All(reading.Used.Contains))
            {
                var inputs = reading.Inputs.Values.Where(input => KeyPath.IsWithin(input.Key, source.Path)).ToList();
                var files = reading.DataFiles.Values.Where(file => inputs.Exists(input => input.Values.Contains(file.Name))).ToList();
                section.Replay = later =>
                {
                    inputs.ForEach(input => later.Inputs[input.Key] = input);
                    files.ForEach(file => later.DataFiles[file.Name] = file);
                    return value;
                };
            }

            return value;
        }
    }

    private Section SectionFor(string content)
    {
        lock (gate)
        {
            var section = kept.Remove(content, out var known) ? known : new Section();
            kept.Add(content, section);
            if (kept.Count > MostKept)
            {
                kept.RemoveAt(0);
            }

            return section;
        }
    }

    private sealed class Section
    {
        /// <summary>Enters the inputs and files of the first reading into a later one, and gives the value.</summary>
        public Func<CaseReading, object?>? Replay { get; set; }
    }
}
