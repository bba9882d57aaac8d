using System.Text;

namespace Rollwerk.Documents;

/// <summary>
/// Writes a set of files whole or not at all. They are made in a hidden folder inside the target and then renamed into
/// place. A list of their hashes tells the next run which files are ours, so that it can remove those it does not renew.
/// </summary>
internal static class OutputFolder
{
    /// <summary>In the form that <c>sha256sum --check</c> reads.</summary>
    public const string ManifestName = "rollwerk.sha256";

    private const string StagingPrefix = ".rollwerk-";

    /// <summary>Fails now if writing would fail after a long calculation. It leaves nothing behind.</summary>
    public static void EnsureWritable(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new IOException("The name of the output folder is empty.");
        }

        var existing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        if (File.Exists(existing))
        {
            throw new IOException($"Cannot write to {folder}: {existing} is a file, not a folder.");
        }

        try
        {
            File.Create(Path.Combine(existing, StagingPrefix + Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Cannot write to {folder}: no file can be created in {existing}.", failure);
        }
    }

    /// <summary>The inputs are the full paths of files that must be neither replaced nor removed.</summary>
    public static void Write(
        string folder, IReadOnlyList<OutputFile> files, IReadOnlyList<string> inputs, CancellationToken cancellationToken)
    {
        EnsureWritable(folder);
        folder = Path.GetFullPath(folder);
        bool IsInput(string name) => inputs.Contains(Path.Combine(folder, name), StringComparer.OrdinalIgnoreCase);
        List<string> names = [.. files.Select(file => file.Name), ManifestName];
        foreach (var name in names)
        {
            if (IsInput(name) || Directory.Exists(Path.Combine(folder, name)))
            {
                var obstacle = IsInput(name) ? "an input of this calculation" : "a folder";
                throw new IOException($"Cannot write {Path.Combine(folder, name)}: it is {obstacle}. Choose another output folder.");
            }
        }

        var staging = Directory.CreateDirectory(Path.Combine(folder, StagingPrefix + Path.GetRandomFileName()));
        try
        {
            var fresh = staging.CreateSubdirectory("new").FullName;
            var manifest = new StringBuilder();
            foreach (var file in files)
            {
                cancellationToken.ThrowIfCancellationRequested();
                manifest.Append(Stage(fresh, file)).Append("  ").Append(file.Name).Append('\n');
            }

            Stage(fresh, OutputFile.OfText(ManifestName, manifest.ToString));
            var stale = Stale(folder, names).Where(name => !IsInput(name)).ToList();
            cancellationToken.ThrowIfCancellationRequested();
            Commit(folder, fresh, staging.CreateSubdirectory("old").FullName, [.. stale, .. names]);
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }

    /// <summary>Writes one file through to the disk and gives its hash.</summary>
    private static string Stage(string folder, OutputFile file)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(file.Name, Path.GetFileName(file.Name), nameof(file));
        var path = Path.Combine(folder, file.Name);
        using (var stream = new FileStream(path, FileMode.CreateNew))
        {
            file.Write(stream);
            if (stream.CanWrite)
            {
                stream.Flush(flushToDisk: true);
            }
        }

        return FileDigest.Of(file.Name, path).Sha256;
    }

    /// <summary>The files of the last run that this one does not renew, and that nobody has changed since.</summary>
    private static IEnumerable<string> Stale(string folder, List<string> renewed)
    {
        var manifest = Path.Combine(folder, ManifestName);
        foreach (var line in File.Exists(manifest) ? File.ReadAllLines(manifest) : [])
        {
            if (line.Split("  ", 2) is [var hash, var name] && name == Path.GetFileName(name) && !renewed.Contains(name)
                && Path.Combine(folder, name) is var path && File.Exists(path) && FileDigest.Of(name, path).Sha256 == hash)
            {
                yield return name;
            }
        }
    }

    /// <summary>Puts each new file in place, or removes the old one if there is none. A failure undoes what was done.</summary>
    private static void Commit(string folder, string fresh, string old, List<string> names)
    {
        var undo = new Stack<Action>();
        try
        {
            foreach (var name in names)
            {
                var (target, source, backup) = (Path.Combine(folder, name), Path.Combine(fresh, name), Path.Combine(old, name));
                if (!File.Exists(target))
                {
                    File.Move(source, target);
                    undo.Push(() => File.Delete(target));
                    continue;
                }

                if (File.Exists(source))
                {
                    File.Replace(source, target, backup);
                }
                else
                {
                    File.Move(target, backup);
                }

                undo.Push(() => File.Move(backup, target, overwrite: true));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            while (undo.TryPop(out var step))
            {
                step();
            }

            throw;
        }
    }
}
