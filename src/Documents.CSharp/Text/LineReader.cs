using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Rollwerk.Documents;

/// <summary>
/// Reads text line by line in constant memory. A byte-order mark or the pattern of zero bytes tells UTF-16; other text is
/// UTF-8 where it is valid as such, and Windows-1252 where it is not. Lines end in LF, CR LF, CR or CR CR LF.
/// </summary>
internal sealed class LineReader
{
    public const int MaxLineBytes = 32 << 20;

    private const int LookAhead = 3;
    private static readonly Lazy<Encoding> Windows1252 = new(() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!);

    private readonly Stream utf8;
    private readonly bool hasMark;
    private byte[] bytes = new byte[1 << 14];
    private char[] characters = new char[256];
    private int start;
    private int end;
    private bool isDrained;

    /// <summary>Starts at the beginning of a seekable stream, which stays open.</summary>
    public LineReader(Stream stream)
    {
        stream.Position = 0;
        int count = stream.ReadAtLeast(bytes.AsSpan(0, 512), 512, throwOnEndOfStream: false);
        var (wide, markLength) = Detect(bytes.AsSpan(0, count));
        (stream.Position, hasMark) = (markLength, markLength > 0);
        utf8 = wide is null ? stream : Encoding.CreateTranscodingStream(stream, wide, Encoding.UTF8, leaveOpen: true);
    }

    /// <summary>The number of the line last read, counted from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Whether the line last read had a line end, which the last line of a truncated file lacks.</summary>
    public bool HadLineEnd { get; private set; }

    /// <summary>Whether the line last read was not valid as UTF-8, and was taken as Windows-1252.</summary>
    public bool WasWindows1252 { get; private set; }

    /// <summary>
    /// The last line of a large file of one-byte characters if it has no line end, else null. It shows that the file was cut
    /// short without reading all of it.
    /// </summary>
    public static string? OpenLastLine(Stream stream)
    {
        const int tailLength = 1 << 20;
        if (stream.Length <= tailLength)
        {
            return null;
        }

        byte[] tail = new byte[tailLength];
        stream.Position = stream.Length - tailLength;
        stream.ReadExactly(tail);
        var line = tail.AsSpan(tail.AsSpan().LastIndexOfAny((byte)'\n', (byte)'\r') + 1);
        return line.Length is > 0 and < tailLength && !line.ContainsAnyExceptInRange((byte)'\t', (byte)'~') && !line.Contains((byte)0x1A)
            ? Encoding.ASCII.GetString(line)
            : null;
    }

    /// <summary>The next line without its end; valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        int length;
        while (((length = Unread.IndexOfAny((byte)'\n', (byte)'\r', (byte)0)) < 0 || length + LookAhead > Unread.Length) && !isDrained)
        {
            Refill();
        }

        if (Unread.IsEmpty)
        {
            line = default;
            return false;
        }

        Number++;
        HadLineEnd = length >= 0;
        var content = HadLineEnd ? Unread[..length] : Unread;
        start += content.Length + Unread[content.Length..] switch
        {
            [0, ..] => throw new DataFileException("a zero byte stands here, so this is not a text file, or it is damaged", Number),
            [(byte)'\r', (byte)'\r', (byte)'\n', ..] => 3,
            [(byte)'\r', (byte)'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };

        if (characters.Length < content.Length)
        {
            characters = new char[Math.Max(content.Length, 2 * characters.Length)];
        }

        WasWindows1252 = !Utf8.IsValid(content);
        var encoding = !WasWindows1252 ? Encoding.UTF8
            : hasMark || HasUtf8Letter(content) ? throw new DataFileException("the line mixes two encodings; save the file again as UTF-8", Number)
            : Windows1252.Value;

        // Joined files carry a second byte-order mark, and old programs end a file with Ctrl-Z.
        line = characters.AsSpan(0, encoding.GetChars(content, characters)).TrimStart('\uFEFF').TrimEnd('\u001A');
        return true;
    }

    private ReadOnlySpan<byte> Unread => bytes.AsSpan(start, end - start);

    private static (Encoding? Wide, int MarkLength) Detect(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ when LooksWide(head, highByte: 1) => (Encoding.Unicode, 0),
        _ when LooksWide(head, highByte: 0) => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    // In Windows-1252, UTF-8's common letters and signs are runs such as "Ã¤" and "â€“", which nobody types.
    // One run of another script can be chance, as in "groß“" or "Å²".
    private static bool HasUtf8Letter(ReadOnlySpan<byte> line)
    {
        for (int runs = 0; !line.IsEmpty;)
        {
            bool isRun = Rune.DecodeFromUtf8(line, out var letter, out int length) == OperationStatus.Done && !letter.IsAscii;
            if (isRun && (line[0] is 0xC2 or 0xC3 or 0xCE or 0xE2 or 0xF0 || ++runs > 1))
            {
                return true;
            }

            line = line[length..];
        }

        return false;
    }

    private static bool LooksWide(ReadOnlySpan<byte> head, int highByte)
    {
        int latin = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            latin += head[i + highByte] == 0 && head[i + 1 - highByte] != 0 ? 1 : 0;
        }

        return 4 * latin > head.Length;
    }

    private void Refill()
    {
        if (Unread.Length >= MaxLineBytes)
        {
            throw new DataFileException($"the line is longer than the limit of {MaxLineBytes >> 20} MiB", Number + 1);
        }

        var target = Unread.Length > bytes.Length / 2 && bytes.Length < MaxLineBytes ? new byte[2 * bytes.Length] : bytes;
        Unread.CopyTo(target);
        (bytes, start, end) = (target, 0, end - start);
        end += utf8.ReadAtLeast(bytes.AsSpan(end), bytes.Length - end, throwOnEndOfStream: false);
        isDrained = end < bytes.Length;
    }
}
