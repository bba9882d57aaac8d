using System.Text;

namespace Rollwerk.Documents;

/// <summary>Something that a kind adds to the outputs. Its numbers are in the units of the result file.</summary>
/// <param name="Name">The name of its file without the extension; unique among the exhibits that write such a file.</param>
internal abstract record Exhibit(string Name)
{
    /// <summary>What its file holds, for the list of outputs on the sheet.</summary>
    public abstract string Contents { get; }

    public virtual IEnumerable<OutputFile> Files => [];
}

/// <summary>A file of the output folder, written when its turn comes.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile OfText(string name, Func<string> text) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(text())));
}

/// <summary>Any other file; its name has the extension.</summary>
internal sealed record ExtraFile(string Name, string Description, Action<Stream> Write) : Exhibit(Name)
{
    public override string Contents => Description;

    public override IEnumerable<OutputFile> Files => [new(Name, Write)];
}

/// <summary>A field as NAME.npy. The shape is [rows, columns] or [levels, rows, columns]; rows are y, and x runs fastest.</summary>
internal sealed record FieldFile(
    string Name, string Description, string Unit, IReadOnlyList<int> Shape, Func<ReadOnlySpan<double>> Values)
    : Exhibit(Name)
{
    public override string Contents => $"{new DisplayUnit(Unit, 1).Heading(Description.TrimEnd('.'))}, {string.Join(" × ", Shape)}";

    public override IEnumerable<OutputFile> Files => [new(Name + ".npy", stream => NpyWriter.Write(stream, Shape, Values()))];
}

/// <summary>A column of numbers, in which NaN is an empty cell, or of text.</summary>
internal sealed record Column
{
    public Column(string title, string unit, IEnumerable<double> numbers) => (Title, Unit, Numbers) = (title, unit, [.. numbers]);

    public Column(string title, IEnumerable<string> texts) => (Title, Texts) = (title, [.. texts]);

    public string Title { get; }

    public string Unit { get; } = "";

    public IReadOnlyList<double>? Numbers { get; }

    public IReadOnlyList<string>? Texts { get; }

    public int Count => Numbers?.Count ?? Texts!.Count;
}

/// <summary>A table on the sheet, and NAME.csv. The sheet shows the start of a long one.</summary>
internal sealed record ResultTable(string Name, string Title, IReadOnlyList<Column> Columns) : Exhibit(Name)
{
    public string? Caption { get; init; }

    public bool OnSheet { get; init; } = true;

    public override string Contents => Title;

    public override IEnumerable<OutputFile> Files => [CsvWriter.File(Name, Columns)];
}
