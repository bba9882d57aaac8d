using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The keys of a law of wear.</summary>
internal static class WearLawKeys
{
    private const string WithArchard = "with law = \"archard\"";

    private static readonly Key<double> Coefficient = Key.Number("coefficient", "Archard's coefficient, from 0 to 1.").Only($"{WithArchard}, without rate");

    private static readonly Key<Pressure> Hardness = Key.Pressure("hardness", "Hardness, above 0.").Only($"{WithArchard} and coefficient");

    private static readonly Key<double> Rate = Key
        .Quantity("rate", "mm^2/N", "Worn volume per normal force and distance, 0 or more, such as \"2e-7 mm^3/(N m)\".")
        .Only($"{WithArchard}, without coefficient");

    public static Key<string> Law { get; } =
        Key.Choice("law", "The volume follows normal force times distance (Archard), or the friction work (Fleischer).", "archard", "fleischer");

    public static Key<Pressure> EnergyDensity { get; } = Key
        .Pressure("energy_density", "Friction work per worn volume, above 0, such as \"5e10 N mm/mm^3\".").Only("with law = \"fleischer\"");

    public static IReadOnlyList<Key> All { get; } = [Law, Coefficient, Hardness, Rate, EnergyDensity];

    public static WearLaw Read(CaseTable wear) =>
        wear.Get(Law) == "fleischer" ? WearLaw.Fleischer(wear.Get(EnergyDensity))
        : wear.OneOf(Coefficient, Rate) == Rate ? WearLaw.FromRate(1000 * wear.Get(Rate))
        : WearLaw.Archard(wear.Get(Coefficient), wear.Get(Hardness));
}
