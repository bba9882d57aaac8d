using System.Xml;

namespace Rollwerk.Documents;

/// <summary>
/// Reads measured surfaces and profiles: X3P, SDF, Digital Surf SUR, NumPy arrays, and text with a matrix, an XYZ list or
/// a profile. The format is told from the content. Nothing is levelled or filled, and nothing is guessed.
/// </summary>
public static class SurfaceFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file; its extension does not matter.</param>
    /// <param name="options">What the file does not state itself.</param>
    /// <returns>The heights. Doubts about the file are warnings in its <see cref="Topography.Evidence"/>.</returns>
    /// <exception cref="DataFileException">The file is damaged, ambiguous, past the limits or of another format.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Topography Read(string path, SurfaceFileOptions? options = null) => Read(path, (options ?? new()).ToHints()).Surface;

    /// <summary>Reads a stream from its beginning, and leaves it open.</summary>
    /// <param name="stream">The content of a file. It must be seekable.</param>
    /// <param name="options">What the file does not state itself.</param>
    /// <returns>The heights. Doubts about the file are warnings in its <see cref="Topography.Evidence"/>.</returns>
    /// <exception cref="DataFileException">The content is damaged, ambiguous, past the limits or of another format.</exception>
    public static Topography Read(Stream stream, SurfaceFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Read(stream, (options ?? new()).ToHints()).Surface;
    }

    internal static (Topography Surface, string Format) Read(string path, SurfaceHints hints)
    {
        using var stream = File.OpenRead(path);
        return Read(stream, hints);
    }

    internal static (Topography Surface, string Format) Read(Stream stream, SurfaceHints hints)
    {
        if (!stream.CanSeek)
        {
            throw new DataFileException("a surface cannot be read from a pipe; save it as a file");
        }

        SurfaceLimits.RequireBytes(stream.Length, "the file has");
        try
        {
            var raw = ReadRaw(stream, hints);
            return (raw.ToTopography(hints), raw.Format);
        }
        catch (EndOfStreamException)
        {
            throw new DataFileException("the file ends before its data do; it was cut short");
        }
        catch (Exception fault) when (fault is InvalidDataException or XmlException)
        {
            throw new DataFileException($"the file is damaged or cut short ({fault.Message.TrimEnd('.')})");
        }
        catch (InvalidInputException invalid)
        {
            throw new DataFileException(
                $"the file holds no usable surface: {string.Join("; ", invalid.Faults.Select(fault => $"{fault.Key} {fault.Reason}"))}");
        }
        catch (OutOfMemoryException)
        {
            throw new DataFileException("the surface does not fit into the memory that is available");
        }
    }

    private static RawSurface ReadRaw(Stream stream, SurfaceHints hints)
    {
        stream.Position = 0;
        Span<byte> head = stackalloc byte[12];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        return head switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => X3pReader.Read(stream),
            _ when head.StartsWith("bISO-"u8) || head.StartsWith("bBCR-"u8) => SdfReader.ReadBinary(stream),
            _ when head.StartsWith("DIGITAL SURF"u8) || head.StartsWith("DSCOMPRESSED"u8) => SurReader.Read(stream),
            [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => NpyReader.Read(stream, hints),
            _ when SdfReader.IsText(stream) => SdfReader.ReadText(stream),
            _ => TextSurfaceReader.Read(stream, hints),
        };
    }
}
