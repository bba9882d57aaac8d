namespace Rollwerk.Documents;

/// <summary>A plot on the sheet.</summary>
internal abstract record Chart(string Name, string Title) : Exhibit(Name)
{
    /// <summary>A sentence on how to read it.</summary>
    public string? Caption { get; init; }

    public override string Contents => Title;
}

/// <summary>An axis, with the unit of its data. The plot changes to a unit that reads well, such as µm.</summary>
internal sealed record ChartAxis(string Title, string Unit)
{
    public bool Logarithmic { get; init; }

    public bool Inverted { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }
}

internal enum CurveStyle
{
    Solid,
    Dashed,
    Markers,
    SolidWithMarkers,
}

/// <summary>A series of points. NaN breaks the line.</summary>
internal sealed record Curve(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, CurveStyle Style = CurveStyle.Solid)
{
    /// <summary>Curves with the same number share a colour. Without one, each takes the next.</summary>
    public int? Colour { get; init; }

    public static Curve Of<T>(string name, IEnumerable<T> points, Func<T, double> x, Func<T, double> y)
    {
        var all = points.ToList();
        return new Curve(name, all.Map(x), all.Map(y));
    }

    /// <summary>The indices of at most so many points of a curve: of a longer one, the lowest and the highest of each stretch.</summary>
    public static IEnumerable<int> Thinned(int count, int most, Func<int, double> height) =>
        Enumerable.Range(0, count).Chunk(count <= most ? 1 : (2 * count / most) + 1)
            .SelectMany(stretch => new[] { stretch.MinBy(height), stretch.MaxBy(height) }.Distinct().Order());

    /// <summary>The ends of equal intervals, the first and the last included.</summary>
    public static IReadOnlyList<double> Steps(double first, double last, int intervals) =>
        Enumerable.Range(0, intervals + 1).Map(index => first + ((last - first) * index / intervals));
}

/// <summary>A labelled line across a plot, such as a limit. The axis grows to include it.</summary>
internal sealed record ReferenceLine(bool IsVertical, double Value, string Label)
{
    public static ReferenceLine AtX(double x, string label) => new(true, x, label);

    public static ReferenceLine AtY(double y, string label) => new(false, y, label);
}

/// <summary>Curves on the sheet, and their points as NAME.csv.</summary>
internal sealed record LineChart(string Name, string Title, ChartAxis X, ChartAxis Y, IReadOnlyList<Curve> Curves) : Chart(Name, Title)
{
    public IReadOnlyList<ReferenceLine> References { get; init; } = [];

    /// <summary>The same scale on both axes, for a drawing of a shape.</summary>
    public bool EqualScales { get; init; }

    public bool WritesCsv { get; init; } = true;

    public override IEnumerable<OutputFile> Files => WritesCsv && Curves.Count > 0 ? [CsvWriter.File(Name, Columns())] : [];

    /// <summary>One column for each curve if they share an axis; otherwise one row for each point, with its curve's name.</summary>
    private Column[] Columns() => Curves switch
    {
        [var only] => [new(X.Title, X.Unit, only.X), new(Y.Title, Y.Unit, only.Y)],
        _ when Curves.All(curve => curve.X.SequenceEqual(Curves[0].X)) =>
            [new(X.Title, X.Unit, Curves[0].X), .. Curves.Select(curve => new Column(curve.Name, Y.Unit, curve.Y))],
        _ when Curves.All(curve => curve.Y.SequenceEqual(Curves[0].Y)) =>
            [new(Y.Title, Y.Unit, Curves[0].Y), .. Curves.Select(curve => new Column(curve.Name, X.Unit, curve.X))],
        _ =>
        [
            new("curve", Curves.SelectMany(curve => curve.X.Select(_ => curve.Name))),
            new(X.Title, X.Unit, Curves.SelectMany(curve => curve.X)),
            new(Y.Title, Y.Unit, Curves.SelectMany(curve => curve.Y)),
        ],
    };
}

/// <summary>One value for each category of a bar chart.</summary>
internal sealed record Bars(string Name, IReadOnlyList<double> Values);

/// <summary>Upright bars on the sheet, and their values as NAME.csv.</summary>
internal sealed record BarChart(
    string Name, string Title, string CategoryTitle, IReadOnlyList<string> Categories, ChartAxis Y, IReadOnlyList<Bars> Series)
    : Chart(Name, Title)
{
    public IReadOnlyList<ReferenceLine> References { get; init; } = [];

    public bool WritesCsv { get; init; } = true;

    public override IEnumerable<OutputFile> Files => WritesCsv
        ? [CsvWriter.File(Name, [new(CategoryTitle, Categories), .. Series.Select(bars => new Column(bars.Name, Y.Unit, bars.Values))])]
        : [];
}

/// <summary>An axis of a heat map: equal cells between two outer edges.</summary>
internal sealed record MapAxis(string Title, string Unit, int Cells, double Start, double End)
{
    public bool Inverted { get; init; }

    /// <summary>A window in mm that is centred on the origin.</summary>
    public static MapAxis Centred(string title, int cells, double size) => new(title, "mm", cells, -size / 2, size / 2);
}

internal sealed record MapMarker(double X, double Y, string Label);

/// <summary>A field in colour. The values run along x first, and NaN stays blank. A large field is reduced, keeping its peaks.</summary>
internal sealed record HeatMap(string Name, string Title, MapAxis X, MapAxis Y, ChartAxis Colour, Func<ReadOnlySpan<double>> Values)
    : Chart(Name, Title)
{
    public IReadOnlyList<MapMarker> Markers { get; init; } = [];

    /// <summary>Lines drawn over the field, such as the outline of an inclusion.</summary>
    public IReadOnlyList<Curve> Outlines { get; init; } = [];

    /// <summary>Leaves cells of exactly 0 blank, as suits a pressure outside the contact.</summary>
    public bool BlankZeros { get; init; }

    /// <summary>Blue below 0 and red above it, for a field whose sign matters.</summary>
    public bool Diverging { get; init; }

    /// <summary>The names of the values 1, 2 and so on. Each gets one colour and its name, in place of a scale.</summary>
    public IReadOnlyList<string> States { get; init; } = [];

    /// <summary>Also writes the whole field as NAME.npy.</summary>
    public bool WritesField { get; init; }

    public override string Contents => Field.Contents;

    public override IEnumerable<OutputFile> Files => WritesField ? Field.Files : [];

    private FieldFile Field => new(Name, Title, Colour.Unit, [Y.Cells, X.Cells], Values);
}
