using System.Text.Json.Nodes;
using Rollwerk.Documents;

namespace Rollwerk.Golden.Documents;

public class KeyTests
{
    public static TheoryData<string> Kinds { get; } = [.. CaseKind.All.Select(kind => kind.Name)];

    private static (T Value, CaseReading Reading) Read<T>(string toml, Key<T> key, string folder = ".")
    {
        var root = CaseSyntax.Parse(toml, "case.toml");
        var reading = new CaseReading(root, folder);
        reading.RefuseUnknownKeys([key]);
        var value = new CaseTable(new CaseValue(root, "", 0, reading), [key]).Get(key);
        reading.RefuseUnusedKeys([key]);
        return (value, reading);
    }

    [Theory]
    [InlineData("[load]\nn = 1", new[] { 1 })]
    [InlineData("[[load]]\nn = 1\n[[load]]\n[[load]]\nn = 3", new[] { 1, 7, 3 })]
    [InlineData("load = [{ n = 1 }, { n = 2 }]", new[] { 1, 2 })]
    public void OneTableOrSeveral(string toml, int[] expected)
    {
        var n = Key.Integer("n", "").Default("7");
        var (values, reading) = Read(toml, Key.TableOrTables("load", "", n).Select(steps => steps.Map(step => step.Get(n))));
        Assert.Equal(expected, values);
        Assert.Empty(reading.Faults);
        Assert.Equal(expected.Select(value => value == 7), reading.Inputs.Values.Select(input => input.IsDefault));
    }

    [Theory]
    [InlineData("y = \"Round Bar\"", -1, 0)]
    [InlineData("y = 1.12", 1.12, 0)]
    [InlineData("y = \"square\"", -1, 1)]
    public void AKeywordOrANumber(string toml, double expected, int faults)
    {
        var (value, reading) = Read(toml, Key.Choice("y", "", ("round-bar", -1.0)).Or(Key.Number("y", "")));
        Assert.Equal((expected, faults), (value, reading.Faults.Count));
    }

    [Fact]
    public void AMisspeltKeywordDoesNotBlameTheKeysThatDependOnIt()
    {
        var (shape, side, radius) = (Key.Choice("shape", "", "square", "circle"), Key.Number("side", "").Only("for a square"), Key.Number("radius", "").Only("for a circle"));
        var table = Key.Table("t", "", shape, side, radius).Select(t => t.Get(t.Get(shape) == "square" ? side : radius));
        Assert.Equal("t.shape", Assert.Single(Read("t = { shape = \"cirlce\", radius = 1 }", table).Reading.Faults).Key);
        Assert.Equal(
            ["t.side", "t.radius"], Read("t = { shape = \"square\", radius = 1 }", table).Reading.Faults.Select(fault => fault.Key));
    }

    [Fact]
    public void ADataFileIsFoundFromTheCaseAndHashedUnderItsWrittenName()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder["data"]);
        folder.Write("data/a.txt", "abc");
        var key = Key.File("file", "").Select(file => file.Read(File.ReadAllText, ""));
        var (text, reading) = Read(@"file = 'data\a.txt'", key, folder.Path);
        var digest = Assert.Single(reading.DataFiles.Values);

        // The hash of "abc" is the example of FIPS 180.
        Assert.Equal(
            ("abc", @"data\a.txt", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"),
            (text, digest.Name, digest.Sha256));
        Assert.Contains(
            "there is no file",
            Assert.Single(Read("file = 'b.txt'", key, folder.Path).Reading.Faults).Reason,
            StringComparison.Ordinal);
        var damaged = Key.File("file", "")
            .Select(file => file.Read<string>(_ => throw new DataFileException("it is cut short", 3), ""));
        Assert.EndsWith(
            "line 3: it is cut short",
            Assert.Single(Read("file = 'data/a.txt'", damaged, folder.Path).Reading.Faults).Reason.TrimEnd('.'),
            StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DeclarationsAreSound(string name)
    {
        static void Check(IReadOnlyList<Key> keys)
        {
            Assert.Distinct(keys.Select(key => key.Name));
            Assert.All(keys, key =>
            {
                Assert.Matches("^[a-z][a-z0-9_]*$", key.Name);
                Assert.EndsWith(".", key.Description, StringComparison.Ordinal);
                Assert.True(key.Shape.Unit.Length == 0 || QuantityParser.IsUnit(key.Shape.Unit), $"{key.Name} has an unknown unit.");
                Check(key.Shape.Members);
            });
        }

        Check(CaseHeader.KeysOf(CaseKind.All.Single(kind => kind.Name == name)));
    }

    /// <summary>Placeholders must get through every kind's reader and validation.</summary>
    [Theory]
    [MemberData(nameof(ExampleTests.Examples), MemberType = typeof(ExampleTests))]
    public void AnyUnreadableValueOfAnExampleIsReportedAtItsLine(string name)
    {
        var lines = File.ReadAllLines(Cases.ExamplePath(name));
        static bool IsWholeAssignment(string line) => line.Split(" = ") is [var key, _, ..]
            && key.All(c => char.IsLetterOrDigit(c) || c == '_') && line.Count('[') == line.Count(']');
        var assignments = lines.TakeWhile(line => line != "[expect]").Index().Where(line => IsWholeAssignment(line.Item));
        Assert.All(assignments, line =>
        {
            string[] damaged = [.. lines[..line.Index], $"{line.Item.Split(" = ")[0]} = 2000-01-01", .. lines[(line.Index + 1)..]];
            Assert.Contains(
                line.Index + 1,
                Cases.Refused(string.Join('\n', damaged), Path.Combine(Cases.Root, "examples")).Faults.Select(fault => fault.Line));
        });
    }

    [Theory]
    [MemberData(nameof(ExampleTests.Examples), MemberType = typeof(ExampleTests))]
    public void TheSchemaAcceptsTheExample(string name) => Assert.True(Conforms(File.ReadAllText(Cases.ExamplePath(name))));

    [Theory]
    [InlineData("force =", "froce =")]
    [InlineData("\"100 N\"", "100")]
    [InlineData("\"hertz\"", "\"herz\"")]
    [InlineData("[load]\nforce = \"100 N\"", "")]
    public void TheSchemaRefusesMistakes(string old, string replacement) => Assert.False(Conforms(Ball.With(old, replacement)));

    private static bool Conforms(string toml) => Conforms(CaseSyntax.Parse(toml, ""), JsonNode.Parse(Cases.Cli("schema").Output)!);

    /// <summary>The keywords of JSON Schema that ours uses.</summary>
    private static bool Conforms(CaseNode node, JsonNode schema)
    {
        var (scalar, entries, items) = ((node as ScalarNode)?.Value, (node as TableNode)?.Entries ?? [], (node as ListNode)?.Items);
        string[] types = node is TableNode ? ["object"] : items is not null ? ["array"]
            : scalar switch
            {
                string => ["string"],
                bool => ["boolean"],
                double x when double.IsInteger(x) => ["integer", "number"],
                _ => ["number"],
            };
        return schema.AsObject().All(rule => (rule.Key, Value: rule.Value!) switch
        {
            ("type", JsonArray any) => any.Any(type => types.Contains((string)type!)),
            ("type", var type) => types.Contains((string)type!),
            ("const", var only) => only.ToString() == $"{scalar}",
            ("enum", JsonArray words) => words.Any(word => (string)word! == scalar as string),
            ("required", JsonArray keys) => keys.All(key => entries.ContainsKey((string)key!)),
            ("properties", var known) => entries.All(entry => known[entry.Key] is not { } inner || Conforms(entry.Value, inner)),
            ("additionalProperties", JsonValue) => entries.Keys.All(key => schema["properties"]![key] is not null),
            ("items", var each) => items?.All(item => Conforms(item, each)) ?? true,
            ("minItems", var least) => !(items?.Count < (int)least),
            ("maxItems", var most) => !(items?.Count > (int)most),
            ("anyOf", JsonArray options) => options.Any(option => Conforms(node, option!)),
            ("allOf", JsonArray parts) => parts.All(part => Conforms(node, part!)),
            ("if", var condition) => !Conforms(node, condition) || Conforms(node, schema["then"]!),
            _ => true,
        });
    }
}
