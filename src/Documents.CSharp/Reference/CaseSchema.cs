using System.Text.Json;
using System.Text.Json.Nodes;

namespace Rollwerk.Documents;

/// <summary>A JSON Schema of case files, for editors. It knows keys and types; units and ranges are checked by a run.</summary>
internal static class CaseSchema
{
    public static string Text()
    {
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "Rollwerk case file",
            ["type"] = "object",
            ["required"] = Strings(["format", "kind"]),
            ["properties"] = new JsonObject { ["format"] = new JsonObject { ["const"] = CaseFile.Format }, ["kind"] = Of(CaseHeader.Kind) },
            ["allOf"] = new JsonArray([.. CaseKind.All.Select(Of)]),
        };
        return schema.ToJsonString(
            new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = Json.Encoder }) + "\n";
    }

    /// <summary>The description of a key, with when it applies and its default.</summary>
    public static string Meaning(Key key) => key.Description
        + (key.Condition is null ? "" : $" Applies only {key.Condition}.")
        + (key.DefaultText is null or "{}" ? "" : $" Default: {key.DefaultText}.");

    private static JsonObject Of(CaseKind kind) => new()
    {
        ["if"] = new JsonObject
        {
            ["properties"] = new JsonObject { ["kind"] = new JsonObject { ["const"] = kind.Name } },
            ["required"] = Strings(["kind"]),
        },
        ["then"] = Table(CaseHeader.KeysOf(kind)),
    };

    private static JsonObject Of(Key key)
    {
        var schema = Of(key.Shape);
        schema["description"] = Meaning(key);
        return schema;
    }

    private static JsonObject Of(KeyShape shape) => shape switch
    {
        _ when shape == KeyShape.Expectations =>
            new() { ["type"] = "object", ["additionalProperties"] = new JsonObject { ["type"] = "object" } },
        PlainShape plain => new() { ["type"] = plain.JsonType },
        QuantityShape { Target: "" } => new() { ["type"] = Strings(["number", "string"]) },
        QuantityShape quantity => new() { ["type"] = "string", ["examples"] = Strings([$"1 {quantity.Target}"]) },
        ChoiceShape choice => new() { ["enum"] = Strings(choice.Words) },
        ListShape { Least: <= 1 } list => AnyOf(List(Of(list.Item), list.Least, list.Most), Of(list.Item)),
        ListShape list => List(Of(list.Item), list.Least, list.Most),
        TableShape table => Table(table.Keys),
        TablesShape tables => AnyOf(Table(tables.Keys), List(Table(tables.Keys), 0, int.MaxValue)),
        EitherShape either => AnyOf(Of(either.First), Of(either.Second)),
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };

    private static JsonObject Table(IReadOnlyList<Key> keys) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create<string, JsonNode?>(key.Name, Of(key)))),
        ["required"] = Strings(keys.Where(key => key is { IsRequired: true, Condition: null }).Select(key => key.Name)),
        ["additionalProperties"] = false,
    };

    private static JsonObject List(JsonObject item, int least, int most)
    {
        var list = new JsonObject { ["type"] = "array", ["items"] = item, ["minItems"] = least };
        if (most < int.MaxValue)
        {
            list["maxItems"] = most;
        }

        return list;
    }

    private static JsonObject AnyOf(JsonObject first, JsonObject second) => new() { ["anyOf"] = new JsonArray(first, second) };

    private static JsonArray Strings(IEnumerable<string> words) => new([.. words.Select(word => JsonValue.Create(word))]);
}
