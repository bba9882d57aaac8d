using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The Fatemi-Socie life under a stress history from a table.</summary>
internal sealed class CriticalPlaneKind : CaseKind
{
    private static readonly string[] Components = ["stress_xx", "stress_yy", "stress_zz", "stress_xy", "stress_xz", "stress_yz"];

    // The tensor is symmetric, so a table may name a shear stress either way round.
    private static readonly string[] Mirrored = ["stress_xx", "stress_yy", "stress_zz", "stress_yx", "stress_zx", "stress_zy"];

    private static readonly string[] Labels = ["time", "t", "step", "angle", "phase", "x", "position"];

    private static readonly Key<DataFile?> HistoryFile = Key.File(
        "file",
        "A table of one cycle, with any of the columns stress_xx, stress_yy, stress_zz, stress_xy, stress_xz and stress_yz, each with "
        + "its unit. An absent one is 0. A column time, t, step, angle, phase, x or position is passed over.").Optional();

    private static readonly Key<IReadOnlyList<Pressure>?>[] Series =
        [.. Components.Select(name => Key.Pressure(name, "This component at each instant; 0 if left out.").List().Optional().Only("without file"))];

    private static readonly Key<Pressure?>[] Constants = [.. Components.Select(name => Key.Pressure(name, "This component; 0 if left out.").Optional())];

    private static readonly Key<CaseTable> MaterialTable = Key.Table(
        "material", "The material.", [.. MaterialKeys.Elastic, FatigueKeys.YieldStress, FatigueKeys.TensileStrength, FatigueKeys.StrainLife]);

    private static readonly Key<CaseTable> History = Key.Table("history", "The stresses of one cycle, from a file or as lists.", [HistoryFile, .. Series]);
    private static readonly Key<CaseTable> Residual = Key.Table("residual_stress", "A constant stress beside the history.", Constants).OrEmpty();

    public override string Name => "critical-plane";

    public override string Summary => "Fatemi-Socie life of a material point under any stress history.";

    public override IReadOnlyList<Key> Keys => [MaterialTable, History, Residual, FatigueKeys.Form];

    public override Calculation Read(CaseTable root)
    {
        var (material, history, residual) = (root.Get(MaterialTable), root.Get(History), root.Get(Residual));
        var problem = new CriticalPlaneProblem
        {
            Material = MaterialKeys.ReadElastic(material),
            Criterion = FatigueKeys.Read(material, root.Get(FatigueKeys.Form)),
            History = history.Get(HistoryFile) is { } file ? file.Read(ReadTable, Placeholder) : ReadLists(history),
            ResidualStress = Tensor(part => residual.Get(Constants[part]) ?? Pressure.Zero),
        };
        return Calculation.Of(problem, solution => CriticalPlaneCharts.Of(problem, solution));
    }

    private static IReadOnlyList<Stress> Placeholder => [default, default];

    private static Stress Tensor(Func<int, Pressure> part) => new(part(0), part(1), part(2), part(3), part(4), part(5));

    private static IReadOnlyList<Stress> ReadLists(CaseTable history)
    {
        var lists = Series.Map(history.Get);
        if (lists.FirstOrDefault(list => list is not null) is not { Count: var count })
        {
            history.Refuse("needs a file, or lists of stresses such as stress_xx");
            return Placeholder;
        }

        var uneven = Series.Where((_, part) => lists[part] is { } list && list.Count != count).ToList();
        uneven.ForEach(key => history.Refuse(key, $"must have as many values as the first list, which has {count}"));
        return uneven.Count > 0 ? Placeholder : Enumerable.Range(0, count).Map(instant => Tensor(part => lists[part]?[instant] ?? Pressure.Zero));
    }

    private static IReadOnlyList<Stress> ReadTable(string path)
    {
        string[] names = [.. Components.Union(Mirrored)];
        var table = Table.Read(TextDecoder.Decode(File.ReadAllBytes(path)), names);
        table.AllowOnly([.. names, .. Labels]);
        var columns = Components.Zip(Mirrored).Map(pair => new[] { pair.First, pair.Second }.Distinct().Where(table.Has).ToList() switch
        {
            [] => new double[table.RowCount],
            [var name] => table.Numbers(name, "MPa"),
            _ => throw new DataFileException($"{pair.First} and {pair.Second} are the same stress; give one of them", table.HeaderLine),
        });
        return Enumerable.Range(0, table.RowCount).Map(row => Tensor(part => Pressure.FromMegapascals(columns[part][row])));
    }
}
