using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The load on a roller bearing, for the table <c>load</c> and for a calibration.</summary>
internal static class RollerLoadKeys
{
    private const string Meaning =
        "The loads of the rollers: a list from the most loaded one outwards, the same on both sides; or a file with the columns "
        + "angle and load, as a multibody program gives them.";

    private static readonly Key<Force> Radial = Key.Force("radial", "The radial force, above 0.").Only("without roller_loads");

    private static readonly Key<(IReadOnlyList<Force>? Outwards, DataFile? File)> RollerLoads = Key.Force("roller_loads", Meaning).List()
        .Select<(IReadOnlyList<Force>?, DataFile?)>(list => (list, null))
        .Or(Key.File("roller_loads", Meaning).Select<(IReadOnlyList<Force>?, DataFile?)>(file => (null, file)))
        .Only("without radial");

    private static readonly Key<double> Share =
        Key.Number("share", "The step's share of the time, such as \"30 %\"; without speeds, of the revolutions.").Only("with several steps");

    private static readonly Key<RotationalSpeed?> Speed = Key.RotationalSpeed("speed", "The speed of the inner ring, above 0. It gives the lives in hours.").Optional();
    private static readonly Key<double?> Viscosity = Key.Number("viscosity_ratio", "The viscosity ratio of this step, in place of that in the table life.").Optional();

    public static IReadOnlyList<Key> Either { get; } = [Radial, RollerLoads];

    public static Key<IReadOnlyList<CaseTable>> Load { get; } =
        Key.TableOrTables("load", "One load, or the steps of a spectrum, each with all its keys.", [.. Either, Share, Speed, Viscosity]);

    public static IReadOnlyList<RollerBearingLoadStep> ReadSteps(IReadOnlyList<CaseTable> steps, int rollers) => steps.Map(step => new RollerBearingLoadStep(Read(step, rollers))
    {
        Share = Ratio.FromDecimalFractions(steps.Count > 1 || step.Has(Share) ? step.Get(Share) : 1),
        Speed = step.Get(Speed),
        ViscosityRatio = step.Get(Viscosity),
    });

    public static RollerBearingLoad Read(CaseTable table, int rollers)
    {
        if (table.OneOf(Either) == Radial)
        {
            return RollerBearingLoad.FromForce(table.Get(Radial));
        }

        var (outwards, file) = table.Get(RollerLoads);
        if (outwards?.Count > (rollers / 2) + 1 && !table.HasFaults)
        {
            table.Refuse(RollerLoads, $"has {outwards.Count} loads, but one side of the bearing has {(rollers / 2) + 1} rollers; list one side, or give a file");
        }

        return RollerBearingLoad.FromRollerLoads(file?.Read(ReadTable, [(Angle.Zero, Force.FromNewtons(1))]) ?? BothSides(outwards ?? [], rollers));
    }

    private static IEnumerable<(Angle, Force)> BothSides(IReadOnlyList<Force> outwards, int rollers) =>
        Enumerable.Range(1 - outwards.Count, Math.Max(0, (2 * outwards.Count) - 1))
            .Select(place => (Angle.FromDegrees(360.0 * place / Math.Max(rollers, 1)), outwards[Math.Abs(place)]));

    private static IEnumerable<(Angle, Force)> ReadTable(string path)
    {
        var table = Table.Read(TextDecoder.Decode(File.ReadAllBytes(path)), "angle", "load");
        return table.Numbers("angle", "deg").Zip(table.Numbers("load", "N"), (angle, load) => (Angle.FromDegrees(angle), Force.FromNewtons(load)));
    }
}
