using System.Security.Cryptography;

namespace Rollwerk.Documents;

/// <summary>A file that a result depends on. Only the name and the hash go into outputs.</summary>
internal sealed record FileDigest(string Name, string Sha256, string? FullPath)
{
    public static FileDigest Of(string name, string path)
    {
        using var stream = File.OpenRead(path);
        return new FileDigest(name, Convert.ToHexStringLower(SHA256.HashData(stream)), Path.GetFullPath(path));
    }
}

/// <summary>A data file that a case names, relative to the case file.</summary>
internal sealed class DataFile(CaseValue source)
{
    /// <summary>The name as it is written in the case.</summary>
    public string Name { get; } = source.Text();

    /// <summary>Cases travel between systems, so either slash separates folders.</summary>
    public static string PathOf(string folder, string name) => Path.Combine(folder, name.Replace('\\', '/'));

    /// <summary>
    /// Reads the file by its full path and enters it into the provenance. If it is absent, or the reader throws an
    /// exception that stands for bad input, that becomes a fault of the key and the placeholder comes back.
    /// </summary>
    public T Read<T>(Func<string, T> read, T placeholder)
    {
        if (source.Node is not ScalarNode { Value: string })
        {
            return placeholder;
        }

        var path = PathOf(source.Reading.Folder, Name);
        source.Reading.NamedFiles.Add(Name);
        if (!File.Exists(path))
        {
            return source.Refuse($"names \"{Name}\", but there is no file {path}; paths start at the folder of the case", placeholder);
        }

        try
        {
            var content = read(Path.GetFullPath(path));
            source.Reading.DataFiles[Name] = FileDigest.Of(Name, path);
            return content;
        }
        catch (Exception failure) when (BadInput.Caused(failure))
        {
            return source.Refuse($"names \"{Name}\", which cannot be used: {failure.Message}", placeholder);
        }
    }
}

/// <summary>Tells the user's mistakes from the program's.</summary>
internal static class BadInput
{
    public static bool Caused(Exception failure) =>
        failure is InvalidCaseException or InvalidInputException
            or IOException or UnauthorizedAccessException or InvalidDataException or FormatException;
}
