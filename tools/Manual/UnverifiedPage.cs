using System.Text;
using System.Text.RegularExpressions;

namespace Rollwerk.Manual;

/// <summary>Collects two sections from every page, so that each statement is written once, beside its model.</summary>
internal static partial class UnverifiedPage
{
    private static readonly string[] Headings = ["Published figures that cannot be reproduced", "What is unverified"];

    private static IReadOnlyList<(string Path, string Text)> Pages { get; } = Directory.GetFiles("docs/models", "*.md").Order(StringComparer.Ordinal)
        .Concat(Directory.GetFiles("docs", "*.md").Order(StringComparer.Ordinal))
        .Map(path => (Path.GetRelativePath("docs", path).Replace('\\', '/'), File.ReadAllText(path).ReplaceLineEndings("\n")));

    /// <summary>No model is verified in every respect, so each must say where it is not.</summary>
    public static IEnumerable<string> Faults => Pages
        .Where(page => page.Path.StartsWith("models/", StringComparison.Ordinal) && Section(page.Text, Headings[1]) is null)
        .Select(page => $"docs/{page.Path} lacks the section \"{Headings[1]}\".");

    public static string Text()
    {
        var list = new StringBuilder("# Not reproduced and not verified\n\nThis list is collected from the pages of the models.\n");
        foreach (var heading in Headings)
        {
            list.Append("\n## ").Append(heading).Append('\n');
            foreach (var (path, text) in Pages)
            {
                if (Section(text, heading) is { } section)
                {
                    var folder = "../" + path[..(path.LastIndexOf('/') + 1)];
                    var linked = RelativeLink().Replace(section, link => link.Groups[1].Success ? $"](../{path}#" : $"]({folder}");
                    list.Append("\n### [").Append(text[2..text.IndexOf('\n', StringComparison.Ordinal)]).Append("](../").Append(path).Append(")\n\n").Append(linked).Append('\n');
                }
            }
        }

        return list.ToString();
    }

    private static string? Section(string page, string heading) =>
        page.Split($"\n## {heading}\n") is [_, var rest] ? rest.Split("\n## ")[0].Trim() : null;

    [GeneratedRegex(@"\]\((?!\w+:)(#)?")]
    private static partial Regex RelativeLink();
}
