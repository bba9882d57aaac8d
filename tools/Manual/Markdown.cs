using System.Text;
using Rollwerk.Documents;

namespace Rollwerk.Manual;

internal static class Markdown
{
    public static void AddTable(this StringBuilder page, string[] header, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is { Count: > 0 } body)
        {
            string[][] lines = [header, [.. header.Select(_ => "---")], .. body];
            page.Append('\n').AppendJoin("", lines.Select(cells => $"| {string.Join(" | ", cells)} |\n"));
        }
    }

    /// <summary>A blank line would end a block of HTML.</summary>
    public static void AddHtml(this StringBuilder page, Markup html) =>
        page.Append("\n<div>\n").AppendJoin('\n', html.Text.Split('\n').Where(line => line.Trim().Length > 0)).Append("\n</div>\n");

    public static string Anchor(string id) => id.Replace('.', '-');

    /// <summary>Text with the signs that Markdown would act on escaped.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => @"\`*_[]<>|$^~@&".Contains(c) ? $"\\{c}" : $"{c}"));
}
