using System.Text.Json;

namespace Rollwerk.Documents;

/// <summary>Suggestions for misspelt names, and lists of names in messages.</summary>
internal static class Spelling
{
    /// <summary>The candidate that was most likely meant; null if none is close.</summary>
    public static string? Closest(string written, IEnumerable<string> candidates)
    {
        const int LongestName = 80;
        var typed = TextDecoder.Fold(written[..Math.Min(written.Length, LongestName)]);
        return candidates
            .Select(name => (Name: name, Plain: TextDecoder.Fold(name), Distance: Distance(typed, TextDecoder.Fold(name))))
            .Where(candidate => candidate.Distance <= Math.Max(1, Math.Max(typed.Length, candidate.Plain.Length) / 3)
                || (typed.Length >= 4 && candidate.Plain.Contains(typed, StringComparison.Ordinal))
                || (candidate.Plain.Length >= 4 && typed.Contains(candidate.Plain, StringComparison.Ordinal)))
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>"did you mean x?" if one candidate is close, and otherwise the whole choice.</summary>
    public static string Suggest(string written, IReadOnlyCollection<string> candidates) =>
        Closest(written, candidates) is { } meant ? $"did you mean {meant}?" : $"choose from {Listed(candidates, "and")}";

    /// <summary>A member of an enumeration as files spell it: SteadyRolling is "steady-rolling".</summary>
    public static string Keyword(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    /// <summary>"a, b or c".</summary>
    public static string Listed(IEnumerable<string> names, string conjunction) => names.ToArray() switch
    {
        [] => "nothing",
        [var only] => only,
        [.. var first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
    };

    /// <summary>Edits between two words, with a swap of neighbours counted as one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
