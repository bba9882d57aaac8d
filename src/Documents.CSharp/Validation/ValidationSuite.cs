namespace Rollwerk.Documents;

/// <summary>A reference case that no case file can state, and the test of the source code that holds it.</summary>
internal sealed record UnitTestedCase(string Name, string Subject, string Test);

/// <summary>Validation cases and their data files, as texts by file name.</summary>
internal sealed class ValidationSuite(IReadOnlyDictionary<string, string> files)
{
    private const string Prefix = "validation/";
    private const string UnitTestList = "unit-tests-only.csv";

    /// <summary>The validation folder, which is built into the assembly.</summary>
    public static ValidationSuite BuiltIn() => new(Embedded.FilesIn(Prefix).ToDictionary(name => name, name => Embedded.Text(Prefix + name)));

    /// <summary>In the order of their names, in which H2 comes before H10.</summary>
    public IReadOnlyList<ValidationCase> Cases { get; } =
    [
        .. files.Where(file => file.Key.EndsWith(".toml", StringComparison.Ordinal))
            .Select(file => ValidationCase.Parse(Path.GetFileNameWithoutExtension(file.Key), file.Value))
            .OrderBy(entry => PadNumbers(entry.Name), StringComparer.Ordinal),
    ];

    public IEnumerable<OutputFile> Files => files.OrderBy(file => file.Key, StringComparer.Ordinal)
        .Where(file => file.Key != UnitTestList).Select(file => OutputFile.OfText(file.Key, () => file.Value));

    public IReadOnlyList<UnitTestedCase> UnitTested()
    {
        if (!files.TryGetValue(UnitTestList, out var text))
        {
            return [];
        }

        var table = Table.Read(text, "case", "subject", "test");
        return [.. table.Texts("case").Zip(table.Texts("subject"), table.Texts("test")).Select(row => new UnitTestedCase(row.First, row.Second, row.Third))];
    }

    /// <summary>Runs the cases from real files, as a user's would be. Only the full set repeats cases on other grids.</summary>
    public ValidationReport Run(bool isFull, SolveOptions options, CancellationToken cancellationToken)
    {
        var folder = Directory.CreateTempSubdirectory("rollwerk-verify-");
        try
        {
            foreach (var (name, text) in files)
            {
                File.WriteAllText(Path.Combine(folder.FullName, name), text);
            }

            List<ValidationCase> chosen = [.. Cases.Where(entry => isFull || entry.IsQuick)];
            List<ValidationOutcome> outcomes = [];
            foreach (var entry in chosen)
            {
                options.Progress?.Report(new SolveProgress(entry.Name, (double)outcomes.Count / chosen.Count));
                outcomes.Add(ValidationOutcome.Of(
                    entry, Path.Combine(folder.FullName, entry.FileName), isFull, file => file.Run(options with { Progress = null }, cancellationToken)));
            }

            return new ValidationReport(isFull, outcomes, [.. Cases.Except(chosen)], UnitTested());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string PadNumbers(string name) =>
        System.Text.RegularExpressions.Regex.Replace(name, @"\d+", number => number.Value.PadLeft(6, '0'));
}
