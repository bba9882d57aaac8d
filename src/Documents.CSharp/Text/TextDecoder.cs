using System.Text;
using System.Text.RegularExpressions;

namespace Rollwerk.Documents;

/// <summary>Turns the bytes of a text file into text, whichever way an editor or a spreadsheet saved it.</summary>
internal static partial class TextDecoder
{
    /// <summary>The text without a byte-order mark, each line ending in LF. See <see cref="LineReader"/> for the encodings.</summary>
    /// <exception cref="DataFileException">The bytes are not text in one of these encodings.</exception>
    public static string Decode(byte[] bytes)
    {
        using var stream = new MemoryStream(bytes, writable: false);
        var reader = new LineReader(stream);
        var text = new StringBuilder(bytes.Length + 1);
        int? utf8Line = null, otherLine = null;
        while (reader.TryRead(out var line))
        {
            if (reader.WasWindows1252 && OtherCodePage().IsMatch(line))
            {
                throw new DataFileException("the line is neither UTF-8 nor Windows-1252; save the file again as UTF-8", reader.Number);
            }

            otherLine ??= reader.WasWindows1252 ? reader.Number : null;
            utf8Line ??= reader.WasWindows1252 || Ascii.IsValid(line) ? null : reader.Number;
            if (utf8Line is not null && otherLine is not null)
            {
                throw new DataFileException($"the line has a byte that is not UTF-8, although line {utf8Line} is; type it again", otherLine);
            }

            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A piece of a user's file in quotes, short and free of control characters, for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int longest = 40;
        string shown = text.Length > longest ? $"{text[..longest]}..." : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    /// <summary>A keyword or header without case, spaces and punctuation, so that "Stress XX" matches "stress_xx".</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // A byte that Windows-1252 leaves unassigned, or a run of accented letters such as another script turns into.
    [GeneratedRegex(@"[\u0080-\u009F]|[À-ÿ][¡-ÿ]{3}")]
    private static partial Regex OtherCodePage();
}
