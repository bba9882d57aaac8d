using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The Fatemi-Socie criterion: its strengths in the table <c>material</c>, and its form in <c>fatemi_socie</c>.</summary>
internal static class FatigueKeys
{
    private static readonly Key<Pressure> Strength = Key.Pressure("strength", "The fatigue strength coefficient in shear, above 0.");
    private static readonly Key<double> StrengthExponent = Key.Number("strength_exponent", "Its exponent b, from -2 to -0.01.");
    private static readonly Key<double> Ductility = Key.Number("ductility", "The fatigue ductility coefficient in shear, 0 or more.");
    private static readonly Key<double> DuctilityExponent = Key.Number("ductility_exponent", "Its exponent c, from -2 to -0.01.");

    private static readonly Key<double> Sensitivity = Key.Number("sensitivity", "The sensitivity k to the normal stress, 0 or more.");

    private static readonly Key<NormalStressRule> NormalStress = Key.Choice(
        "normal_stress",
        "The normal stress of the cycle that counts: the greatest, as is usual, or the most compressive (also \"least\"), as in the source.",
        ("greatest", NormalStressRule.Greatest),
        ("most-compressive", NormalStressRule.MostCompressive),
        ("least", NormalStressRule.MostCompressive)).Default("greatest");

    public static Key<Pressure> YieldStress { get; } = Key.Pressure("yield_stress", "The yield stress, above 0.");

    public static Key<Pressure> TensileStrength { get; } =
        Key.Pressure("tensile_strength", "The tensile strength of a steel, from which its strain-life curve is estimated.").Only("without strain_life");

    public static Key<CaseTable> StrainLife { get; } =
        Key.Table("strain_life", "The strain-life curve in torsion.", Strength, StrengthExponent, Ductility, DuctilityExponent).Only("without tensile_strength");

    public static Key<CaseTable> Form { get; } = Key.Table("fatemi_socie", "The form of the damage parameter.", Sensitivity, NormalStress);

    public static FatigueCriterion Read(CaseTable material, CaseTable form) => new()
    {
        YieldStress = material.Get(YieldStress),
        StrainLife = material.OneOf(TensileStrength, StrainLife) == TensileStrength
            ? StrainLifeCurve.OfSteel(material.Get(TensileStrength))
            : ReadCurve(material.Get(StrainLife)),
        Sensitivity = form.Get(Sensitivity),
        NormalStress = form.Get(NormalStress),
    };

    private static StrainLifeCurve ReadCurve(CaseTable curve) =>
        StrainLifeCurve.FromConstants(curve.Get(Strength), curve.Get(StrengthExponent), curve.Get(Ductility), curve.Get(DuctilityExponent));
}
