using System.Security.Cryptography;
using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>A study whose keys and values are checked: its points, numbered from 0 with the last axis running fastest.</summary>
internal sealed class StudyPlan
{
    public const int MostPoints = 100_000;

    public StudyPlan(Study study)
    {
        Study = study;
        var keys = study.Case.DeclaredKeys();
        Axes = study.Variations.Count > 0
            ? study.Variations.Map(variation => variation.Resolve(keys))
            : throw StudyInput.Fault("", "nothing is varied; give at least one variation");
        Inputs = [.. Axes.SelectMany(axis => axis.Inputs)];
        var count = Axes.Aggregate(1.0, (product, axis) => product * axis.Rows.Count);
        Count = count <= MostPoints
            ? (int)count
            : throw StudyInput.Fault("", $"there would be {Readable.Number(count, 10)} points, but at most {MostPoints} are allowed");
        Sought = study.Search?.Resolve(keys).Input;
        RefuseClashes([.. Inputs.Append(Sought).OfType<StudyInput>().Select(input => input.Key)]);
    }

    public Study Study { get; }

    /// <summary>The version alone would not tell two builds from changed sources apart.</summary>
    public string Build { get; init; } = $"{Provenance.Version} {LibraryBuild.Id} {typeof(StudyPlan).Module.ModuleVersionId}";

    public IReadOnlyList<StudyAxis> Axes { get; }

    /// <summary>The inputs of all axes, in the order of a point's settings.</summary>
    public IReadOnlyList<StudyInput> Inputs { get; }

    /// <summary>The input that a limit is searched in, if any.</summary>
    public StudyInput? Sought { get; }

    public int Count { get; }

    /// <summary>Whether a value at one key replaces that at another. The first entry of a list is not the whole list.</summary>
    public static bool Covers(string outer, string path) =>
        KeyPath.IsWithin(path, outer)
        && (!outer.EndsWith("[0]", StringComparison.Ordinal) || path.StartsWith(outer, StringComparison.Ordinal));

    /// <summary>The row that a point takes from one axis.</summary>
    public int RowOf(int point, int axis) => point / Stride(axis) % Axes[axis].Rows.Count;

    /// <summary>The distance between points that are neighbours along one axis.</summary>
    public int Stride(int axis) => Axes.Skip(axis + 1).Aggregate(1, (product, later) => product * later.Rows.Count);

    public IReadOnlyList<Setting?> Settings(int point) => [.. Axes.SelectMany((axis, index) => axis.Rows[RowOf(point, index)])];

    public IEnumerable<(string Key, string Value)> Changes(int point) =>
        Inputs.Zip(Settings(point)).Where(pair => pair.Second is not null).Select(pair => (pair.First.Key, pair.Second!.Text));

    public CaseFile CaseAt(int point) => Changes(point).Aggregate(Study.Case, (file, change) => file.With(change.Key, change.Value));

    /// <summary>Neighbours tend to cost the same, so they go to different shards.</summary>
    public IReadOnlyList<int> PointsOf(Shard shard) =>
        [.. Enumerable.Range(0, Count).Where(point => point % shard.Count == shard.Index - 1)];

    /// <summary>A hash of all that decides a point's outcome, apart from its data files, which are known only afterwards.</summary>
    public string Fingerprint(int point)
    {
        var origin = Study.Case.Provenance;
        var changes = origin.Overrides.Concat(Changes(point)).Select(change => new[] { change.Key, change.Value });
        object?[] parts = [Build, origin.Case!.Sha256, changes, Study.Search];
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(parts)));
    }

    private void RefuseClashes(IReadOnlyList<string> keys)
    {
        foreach (var (index, key) in keys.Index())
        {
            if (keys.Take(index).FirstOrDefault(other => Covers(key, other) || Covers(other, key)) is { } earlier)
            {
                throw StudyInput.Fault(key, earlier == key ? "is varied twice" : $"cannot be varied together with {earlier}");
            }

            // Throws if an index lies outside its list.
            Study.Case.With(key, "0");
        }
    }
}

/// <summary>One of several equal parts of a study, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(1, 1);
}
