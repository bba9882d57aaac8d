using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Rollwerk.Documents;

namespace Rollwerk.Tool;

/// <summary>The arguments that say what a study is, which all its shards and its merge have in common.</summary>
internal sealed class SweepOptions
{
    public Argument<string> Case { get; } = new("CASE.toml") { Description = "The case file." };

    public Option<string[]> Vary { get; } = new("--vary")
    {
        Description = "Vary an input: \"load.force = 1; 2; 5 kN\", \"load.force = 1 .. 5 kN in 9\", the same with \"log\" at the end, "
            + "or \"load.force = 1 .. 5 kN step 500 N\". Repeat it for every combination.",
        HelpName = "KEY=VALUES",
    };

    public Option<string[]> Table { get; } =
        new("--table") { Description = "Take the rows of a table whose headers are keys, such as \"load.force [kN]\".", HelpName = "FILE" };

    public Option<string> Find { get; } =
        new("--find") { Description = "Search an input between two bounds: \"load.force = 10 N .. 10 kN\".", HelpName = "KEY=A..B" };

    public Option<string> Until { get; } =
        new("--until") { Description = "The limit that --find searches for: \"peak_pressure = 1500 MPa\".", HelpName = "RESULT=VALUE" };

    public Option<string> Within { get; } =
        new("--within") { Description = "How closely the limit must be met, such as \"0.1 %\". The default is 1e-6.", HelpName = "SHARE" };

    public Option<string[]> Plot { get; } =
        new("--plot") { Description = "A result to plot; repeat it for more. The default is the first that vary.", HelpName = "RESULT" };

    public IEnumerable<Option> All => [Vary, Table, Find, Until, Within, Plot];

    /// <summary>The rows of tables run slowest, and the last --vary fastest.</summary>
    public Study Read(ParseResult parsed) => new()
    {
        Case = CaseFile.Load(parsed.GetRequiredValue(Case)),
        Variations = [.. Values(parsed, Table).Select(Variation.Table), .. Values(parsed, Vary).Select(VariationSyntax.Parse)],
        Search = ReadLimit(parsed),
        Plots = Values(parsed, Plot),
    };

    /// <summary>The same study, in arguments that hold in any working folder.</summary>
    public IEnumerable<string[]> Restate(ParseResult parsed) => All
        .SelectMany(option =>
            Values(parsed, option).Select(value => new[] { option.Name, option == Table ? Path.GetFullPath(value) : value }))
        .Prepend([Path.GetFullPath(parsed.GetRequiredValue(Case))]);

    public static Option<int?> ShardCount(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = argument =>
            Count(argument.Tokens[0].Value) ?? Refuse<int>(argument, name, $"a whole number from 1 to {StudyPlan.MostPoints}"),
    };

    public static Option<Shard?> OneShard(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "I/N",
        CustomParser = argument => argument.Tokens[0].Value.Split('/').Select(Count).ToArray() is [{ } index, { } count] && index <= count
            ? new Shard(index, count)
            : Refuse<Shard>(argument, name, $"I/N with 1 ≤ I ≤ N ≤ {StudyPlan.MostPoints}, such as 2/8"),
    };

    private static int? Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= StudyPlan.MostPoints
            ? count
            : null;

    private static T? Refuse<T>(ArgumentResult argument, string name, string expected)
        where T : struct
    {
        argument.AddError($"{name} is {TextDecoder.Quote(argument.Tokens[0].Value)}, but must be {expected}.");
        return null;
    }

    private static string[] Values(ParseResult parsed, Option option) =>
        [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    private LimitSearch? ReadLimit(ParseResult parsed)
    {
        var (search, target, within) = (parsed.GetValue(Find), parsed.GetValue(Until), parsed.GetValue(Within));
        if (search is null || target is null)
        {
            return (search ?? target ?? within) is null ? null : throw new FormatException("A search needs both --find and --until.");
        }

        var limit = VariationSyntax.ParseLimit(search, target);
        return within is null ? limit
            : QuantityParser.TryParse(within, "", out var share, out var error) ? limit with { Within = share }
            : throw new FormatException($"--within: {error}.");
    }
}
