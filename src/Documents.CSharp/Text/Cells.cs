using System.Text;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>The name and the unit in the header of a column; the unit is null if there is none.</summary>
internal sealed record ColumnHeader(string Name, string? Unit);

/// <summary>Splits the lines of a table into cells.</summary>
internal static partial class Cells
{
    /// <summary>The delimiter that stands for any run of white space.</summary>
    public const char Blank = ' ';

    /// <summary>The trimmed cells without their quotes, and without the empty ones at the end.</summary>
    public static List<string> Split(string line, char delimiter)
    {
        List<string> cells = [];
        var cell = new StringBuilder();
        bool isQuoted = false;
        bool hasContent = false;
        int depth = 0;
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            if (c == '"' && isQuoted && i + 1 < line.Length && line[i + 1] == '"')
            {
                cell.Append(line[i++]);
            }
            else if (c == '"' && (isQuoted || !hasContent))
            {
                (isQuoted, hasContent) = (!isQuoted, true);
            }
            else if (!isQuoted && (delimiter == Blank ? char.IsWhiteSpace(c) && depth == 0 && EndsWord(line, i) : c == delimiter))
            {
                if (hasContent || delimiter != Blank)
                {
                    cells.Add(cell.ToString().Trim());
                }

                cell.Clear();
                hasContent = false;
            }
            else
            {
                cell.Append(c);
                hasContent |= !char.IsWhiteSpace(c);
                depth = Math.Max(0, depth + c switch { '[' or '(' => 1, ']' or ')' => -1, _ => 0 });
            }
        }

        cells.Add(cell.ToString().Trim());
        return cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];
    }

    /// <summary>
    /// The lines of a text. A spreadsheet writes a line break within a cell between quotes: such a row is joined into its
    /// first line, and its other lines are left empty, so that all keep their numbers.
    /// </summary>
    public static string[] Rows(string text)
    {
        const int mostLinesOfARow = 50;
        string[] lines = text.Split('\n');
        for (int first = 0; first < lines.Length; first++)
        {
            var (row, next) = (lines[first], first + 1);
            while (LeavesQuoteOpen(row) && next < Math.Min(lines.Length, first + mostLinesOfARow))
            {
                row += " " + lines[next++];
            }

            if (next > first + 1 && !LeavesQuoteOpen(row))
            {
                lines[first] = row;
                lines.AsSpan((first + 1)..next).Fill("");
            }
        }

        return lines;
    }

    /// <summary>Whether a cell begins with a quote that the line does not close.</summary>
    public static bool LeavesQuoteOpen(string line)
    {
        var (isOpen, mayOpen) = (false, true);
        foreach (char c in line.Contains('"') && !line.StartsWith("# ", StringComparison.Ordinal) ? line : "")
        {
            // A doubled quote closes and opens again.
            bool turns = c == '"' && (isOpen || mayOpen);
            isOpen ^= turns;
            mayOpen = turns || c is ';' or ',' or '\t' or '|' || (mayOpen && c == ' ');
        }

        return isOpen;
    }

    /// <summary>The columns that a header line names, which may be marked as a comment.</summary>
    public static List<ColumnHeader> Headers(string line, char delimiter) => Split(line.TrimStart('#', '%', ' '), delimiter).ConvertAll(Header);

    /// <summary>Reads "x [mm]", "x (mm)", "x in mm", "x/mm", "x, mm" or a bare "x".</summary>
    public static ColumnHeader Header(string cell)
    {
        const int longest = 200;
        cell = string.Concat(cell.Take(longest).Select(c => char.IsWhiteSpace(c) ? ' ' : c));
        var match = UnitInBrackets().Match(cell);
        if (!match.Success)
        {
            match = UnitAfterName().Match(cell);
            if (!match.Success || !QuantityParser.IsUnit(match.Groups["unit"].Value))
            {
                return new(cell, null);
            }
        }

        string unit = match.Groups["unit"].Value.Trim();
        return new(match.Groups["name"].Value.Trim(), unit is "-" or "–" or "1" ? "" : unit);
    }

    // A unit in brackets belongs to the name before it.
    private static bool EndsWord(string line, int at) =>
        at + 1 == line.Length || !(char.IsWhiteSpace(line[at + 1]) || line[at + 1] is '[' or '(') || line[at - Math.Min(at, 1)] is ']' or ')';

    [GeneratedRegex(@"^(?:(?<name>[^\[]*)\[(?<unit>.*)\]|(?<name>[^(/]*)\((?<unit>.*)\))$")]
    private static partial Regex UnitInBrackets();

    [GeneratedRegex(@"^(?<name>.+?)(?: in |/|,)(?<unit>.+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitAfterName();
}
