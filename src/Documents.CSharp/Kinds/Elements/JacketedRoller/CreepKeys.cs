using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The keys of a material that may creep.</summary>
internal static class CreepKeys
{
    private static readonly Key<Duration> RowDuration = Key.Duration("duration", "Duration of the load, longer than in the row before.");
    private static readonly Key<Pressure> RowModulus = Key.Pressure("modulus", "Creep modulus after that duration.");

    private static readonly Key<Func<double?, JacketedRollerMaterial>?> CreepModulus = Key
        .Pressure("creep_modulus", "Creep modulus at the duration of the load, or a table of { duration, modulus }.")
        .Select<Func<double?, JacketedRollerMaterial>>(modulus => ratio => JacketedRollerMaterial.FromCreepModulus(modulus, ratio))
        .Or(Key.TableOrTables("creep_modulus", "A table of creep moduli.", RowDuration, RowModulus).Select(OverTime))
        .Optional();

    private static readonly Key<Pressure?> YoungsModulus = Key.Pressure("youngs_modulus", "Young's modulus of a solid that does not creep.").Optional();
    private static readonly Key<double?> PoissonsRatio = Key.Number("poissons_ratio", "Poisson's ratio, 0 to 0.5; 0.3 if left out.").Optional();

    public static IReadOnlyList<Key> All { get; } = [CreepModulus, YoungsModulus, PoissonsRatio];

    public static JacketedRollerMaterial Read(CaseTable table) => table.OneOf(CreepModulus, YoungsModulus) == CreepModulus
        ? (table.Get(CreepModulus) ?? (_ => JacketedRollerMaterial.Steel))(table.Get(PoissonsRatio))
        : JacketedRollerMaterial.FromYoungsModulus(table.Get(YoungsModulus).GetValueOrDefault(), table.Get(PoissonsRatio));

    private static Func<double?, JacketedRollerMaterial> OverTime(IReadOnlyList<CaseTable> rows)
    {
        var points = rows.Map(row => (row.Get(RowDuration), row.Get(RowModulus)));
        return ratio => JacketedRollerMaterial.FromCreepTable(points, ratio);
    }
}
