namespace Rollwerk.Documents;

/// <summary>The keys that every kind has.</summary>
internal static class CaseHeader
{
    public static Key<int> Format { get; } = Key.Integer("format", "The version of the case format, which is 1.");

    public static Key<CaseKind> Kind { get; } =
        Key.Choice("kind", "What is calculated.", [.. CaseKind.All.Select(kind => (kind.Name, kind))]);

    public static Key<string?> Title { get; } = Key.Text("title", "The heading of the sheet.").Optional();

    public static IReadOnlyList<Key> KeysOf(CaseKind kind) => [Format, Kind, Title, .. kind.Keys, ExpectedResult.Key];
}
