using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The keys of a material, for any table that describes a body.</summary>
internal static class MaterialKeys
{
    private const string UnlessRigid = "without rigid = true";

    public static Key<Pressure> YoungsModulus { get; } = Key.Pressure("youngs_modulus", "Young's modulus, above 0.");

    public static Key<double> PoissonsRatio { get; } = Key.Number("poissons_ratio", "Poisson's ratio, above -1 and at most 0.5.");

    public static Key<bool?> Rigid { get; } = Key.Flag("rigid", "True for a body that does not deform.").Optional();

    /// <summary>The keys that <see cref="ReadElastic"/> reads.</summary>
    public static IReadOnlyList<Key> Elastic { get; } = [YoungsModulus, PoissonsRatio];

    private static Key<Pressure> ModulusUnlessRigid { get; } = YoungsModulus.Only(UnlessRigid);

    private static Key<double> RatioUnlessRigid { get; } = PoissonsRatio.Only(UnlessRigid);

    /// <summary>The keys that <see cref="Read"/> reads.</summary>
    public static IReadOnlyList<Key> ElasticOrRigid { get; } = [ModulusUnlessRigid, RatioUnlessRigid, Rigid];

    public static ElasticMaterial ReadElastic(CaseTable table) => new(table.Get(YoungsModulus), table.Get(PoissonsRatio));

    public static Material Read(CaseTable table) =>
        table.Get(Rigid) == true ? Material.Rigid : new ElasticMaterial(table.Get(ModulusUnlessRigid), table.Get(RatioUnlessRigid));
}
