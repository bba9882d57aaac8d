using System.Text.Json.Nodes;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Compatibility;

/// <summary>Cases of format 1 with the results that they gave on release. The files are never edited; versions may only add to them.</summary>
public class StoredFileTests
{
    private static readonly string Folder = Path.Combine(Cases.Root, "tests", "Golden", "Compatibility", "Format1");

    /// <summary>Every kind needs a stored case, and every stored case its kind.</summary>
    public static TheoryData<string> Names { get; } =
        [.. Directory.GetFiles(Folder, "*.toml").Select(file => Path.GetFileNameWithoutExtension(file)).Union(CaseKind.All.Select(kind => kind.Name)).Order()];

    /// <summary>The path and type of every member that has a value. The entries of a list count as one.</summary>
    private static IEnumerable<string> Members(JsonNode? node, string path) => node switch
    {
        null => [],
        JsonObject members => members.SelectMany(member => Members(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany(item => Members(item, $"{path}[]")),
        _ => [$"{path}: {(node.AsValue().TryGetValue<bool>(out _) ? "Boolean" : node.GetValueKind())}"],
    };

    [Theory]
    [MemberData(nameof(Names))]
    public void AStoredCaseGivesItsStoredResult(string name)
    {
        var (casePath, resultPath) = (Path.Combine(Folder, name + ".toml"), Path.Combine(Folder, name + ".json"));
        if (PublicSurfaceTests.Renews && !File.Exists(casePath))
        {
            File.Copy(Cases.ExamplePath(name), casePath);
        }

        var present = JsonNode.Parse(CaseFile.Load(casePath).RunSerially().ToJson())!;
        if (PublicSurfaceTests.Renews && !File.Exists(resultPath))
        {
            File.WriteAllText(resultPath, present.ToJsonString() + "\n");
        }

        var stored = JsonNode.Parse(File.ReadAllText(resultPath))!;
        Assert.Empty(Members(stored, "").Except(Members(present, "")));
        Assert.All(["format", "kind", "passed"], member => Assert.Equal(stored[member]!.ToString(), present[member]!.ToString()));
        Assert.All(stored["results"]!.AsObject(), result =>
        {
            var (then, now) = ((double)result.Value!["value"]!, present["results"]![result.Key]!);
            Assert.Equal((string?)result.Value["unit"], (string?)now["unit"]);

            // Not through Close, which would enter this snapshot into the traceability matrix. The floor is for results that are rounding noise.
            Assert.Equal(then, (double)now["value"]!, (1e-4 * Math.Abs(then)) + 1e-9);
        });
    }
}
