using System.Security.Cryptography;
using System.Text;

namespace Rollwerk.Documents;

/// <summary>A case file: one calculation written in TOML. It is immutable, and may be run on several threads at once.</summary>
public sealed class CaseFile
{
    internal const int Format = 1;
    internal const int MaximumBytes = 1 << 20;

    private readonly string name;

    private CaseFile(string name, string folder, TableNode root, Provenance provenance) =>
        (this.name, Folder, Root, Provenance) = (name, folder, root, provenance);

    /// <summary>Where the paths of data files start.</summary>
    internal string Folder { get; }

    internal TableNode Root { get; }

    internal Provenance Provenance { get; }

    /// <summary>The heading of a sheet: the title, or else the kind.</summary>
    internal string Title =>
        Root.Entries.GetValueOrDefault(CaseHeader.Title.Name) is ScalarNode { Value: string text } && !string.IsNullOrWhiteSpace(text) ? text : Kind().Name;

    /// <summary>Reads a case file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <param name="path">The file, of at most 1 MiB.</param>
    /// <returns>The case, whose keys are checked when it is run.</returns>
    /// <exception cref="InvalidCaseException">The file is absent, too large or not TOML.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static CaseFile Load(string path)
    {
        if (!File.Exists(path))
        {
            throw Invalid(path, Directory.Exists(path) ? "this is a folder, not a case file" : "there is no such file");
        }

        using var stream = File.OpenRead(path);
        var buffer = new byte[MaximumBytes + 1];
        var bytes = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        var fullPath = Path.GetFullPath(path);
        return FromBytes(bytes, path, Path.GetDirectoryName(fullPath)!, fullPath);
    }

    /// <summary>Reads a case from text.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="folder">Where the paths of its data files start; the current folder if null.</param>
    /// <returns>The case, whose keys are checked when it is run.</returns>
    /// <exception cref="InvalidCaseException">The text is too long or not TOML.</exception>
    public static CaseFile Parse(string text, string? folder = null) =>
        FromBytes(Encoding.UTF8.GetBytes(text), "case.toml", Path.GetFullPath(folder ?? "."), null);

    /// <summary>The same case with one value replaced or added. The change is entered into the provenance.</summary>
    /// <param name="key">The path of the key, such as <c>load.force</c> or <c>probe[0].at[2]</c>.</param>
    /// <param name="value">The value as in a case file; a string needs no quotes: <c>200 N</c>, <c>0.3</c>, <c>[64, 64]</c>.</param>
    /// <returns>The changed case.</returns>
    /// <exception cref="InvalidCaseException">The path has an index outside its list, or leads through a value.</exception>
    public CaseFile With(string key, string value)
    {
        var changed = KeyPath.Replace(Root, key, CaseSyntax.ParseValue(value))
            ?? throw new InvalidCaseException(
                name, [new CaseFault(0, key, "is not a place in this case; lists are indexed from [0]")]);
        return new CaseFile(name, Folder, changed, Provenance with { Overrides = [.. Provenance.Overrides, (key, value)] });
    }

    /// <summary>Checks the case, reads its data files and computes it.</summary>
    /// <param name="options">Threads, memory and progress. They never change the result.</param>
    /// <param name="cancellationToken">Stops a solver at its next iteration.</param>
    /// <returns>The result, also when a check fails.</returns>
    /// <exception cref="InvalidCaseException">The case has faults; all that were found are listed.</exception>
    /// <exception cref="ConvergenceException">A solver did not reach its tolerance.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CaseResult Run(SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        RequireFitExpectations(Run(new CaseReading(Root, Folder), options, cancellationToken));

    /// <summary>The keys that a case of this kind may have.</summary>
    internal IReadOnlyList<Key> DeclaredKeys() => CaseHeader.KeysOf(Kind());

    internal CaseKind Kind() => ReadKind(new CaseReading(Root, Folder));

    /// <summary>A mistake in <c>[expect]</c> that only the results reveal is still a mistake, but it does not cost them.</summary>
    internal CaseResult RequireFitExpectations(CaseResult result) =>
        result.UnfitExpectations.Count == 0 ? result : throw new InvalidCaseException(name, result.UnfitExpectations) { Result = result };

    internal CaseResult Run(CaseReading reading, SolveOptions? options, CancellationToken cancellationToken)
    {
        var kind = ReadKind(reading);
        var keys = CaseHeader.KeysOf(kind);
        reading.RefuseUnknownKeys(keys);
        var top = Top(reading, keys);
        top.Get(CaseHeader.Title);
        var expected = top.Get(ExpectedResult.Key);
        reading.Inputs.Clear();
        try
        {
            var calculation = kind.Read(top);
            reading.RefuseUnusedKeys(keys);
            reading.AddRangeFaults(calculation.Validate());
            ThrowIfFaulty(reading);
            var (solution, exhibits) = calculation.Solve(options, cancellationToken);
            List<Expectation> expectations =
                [.. expected.Select(entry => entry.Compare(solution.Evidence.Results)).OfType<Expectation>()];
            return new CaseResult(kind.Name, Title, solution, exhibits)
            {
                Summary = kind.Summary,
                Inputs = [.. reading.Inputs.Values.OrderBy(input => KeyPath.Rank(keys, input.Key), StringComparer.Ordinal)],
                Expectations = expectations,
                UnfitExpectations = [.. reading.Faults],
                Provenance = Provenance with { DataFiles = [.. reading.DataFiles.Values] },
            };
        }
        catch (InvalidInputException invalid)
        {
            reading.AddRangeFaults(invalid.Faults);
            throw new InvalidCaseException(name, reading.Faults);
        }
    }

    private static CaseFile FromBytes(ReadOnlySpan<byte> bytes, string name, string folder, string? fullPath)
    {
        if (bytes.Length > MaximumBytes)
        {
            throw Invalid(name, "the file is larger than 1 MiB, the limit for a case; long tables belong in data files");
        }

        var digest = new FileDigest(Path.GetFileName(name), Convert.ToHexStringLower(SHA256.HashData(bytes)), fullPath);
        return new CaseFile(name, folder, CaseSyntax.Parse(Decode(bytes, name), name), new Provenance { Case = digest });
    }

    private static string Decode(ReadOnlySpan<byte> bytes, string name)
    {
        try
        {
            return TextDecoder.Decode(bytes.ToArray());
        }
        catch (DataFileException failure)
        {
            throw new InvalidCaseException(name, [new CaseFault(failure.Line ?? 0, "", failure.Reason)]);
        }
    }

    private static InvalidCaseException Invalid(string name, string reason) => new(name, [new CaseFault(0, "", reason)]);

    private CaseTable Top(CaseReading reading, IReadOnlyList<Key> keys) => new(new CaseValue(Root, "", 0, reading), keys);

    /// <summary>Nothing else can be judged in a file of another format or of no known kind.</summary>
    private CaseKind ReadKind(CaseReading reading)
    {
        var header = Top(reading, [CaseHeader.Format, CaseHeader.Kind]);
        var format = header.Get(CaseHeader.Format);
        if (format != Format)
        {
            header.Refuse(CaseHeader.Format, format > Format
                ? $"is {format}, but Rollwerk {Provenance.Version} reads only format {Format}; install a newer version"
                : $"must be {Format}");
            ThrowIfFaulty(reading);
        }

        var kind = header.Get(CaseHeader.Kind);
        return reading.IsUndecided ? throw new InvalidCaseException(name, reading.Faults) : kind;
    }

    private void ThrowIfFaulty(CaseReading reading)
    {
        if (reading.Faults.Count > 0)
        {
            throw new InvalidCaseException(name, reading.Faults);
        }
    }
}
