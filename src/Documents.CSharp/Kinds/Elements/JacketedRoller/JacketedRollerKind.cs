using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class JacketedRollerKind : CaseKind
{
    private static readonly Key<Length> Diameter = Key.Length("diameter", "Diameter at the contact, above 0.");
    private static readonly Key<Length?> HubDiameter = Key.Length("hub_diameter", "Diameter of the rigid hub; a roller without one is solid.").Optional();

    private static readonly Key<Length?> RunningWidth =
        Key.Length("running_width", "Width of the running face without its chamfers; a line contact needs it.").Optional();

    private static readonly Key<Length> Chamfer = Key.Length("chamfer", "Length of the chamfer or radius of the edge.").Default("0 mm");

    private static readonly Key<HubSupport> Support =
        Key.Choice<HubSupport>("support", "Where the hub supports the jacket: everywhere, in the middle, or at both sides.").Default("full");

    private static readonly Key<double?> SupportRatio =
        Key.Number("support_ratio", "Supported share s/l of the width, above 0 and at most 1; partial support needs it.").Optional();

    private static readonly Key<JacketedRollerGeometry> Roller = Key
        .Table("roller", "The main dimensions.", Diameter, HubDiameter, RunningWidth, Chamfer, Support, SupportRatio)
        .Select(table => new JacketedRollerGeometry
        {
            Diameter = table.Get(Diameter),
            HubDiameter = table.Get(HubDiameter),
            RunningWidth = table.Get(RunningWidth),
            Chamfer = table.Get(Chamfer),
            Support = table.Get(Support),
            SupportRatio = table.Get(SupportRatio),
        });

    private static readonly Key<string> Profile =
        Key.Choice("profile", "Shape of the running face.", "cylindrical", "convex", "concave", "roof").Default("cylindrical");

    private static readonly Key<Length> TreadRadius =
        Key.Length("radius", "Radius of the crown or the groove.").Only("with profile = \"convex\" or \"concave\"");

    private static readonly Key<Angle> Slope = Key.Angle("slope", "Angle between a flank and the track, above 0.").Only("with profile = \"roof\"");

    private static readonly Key<Length?> RidgeRadius = Key
        .Length("ridge_radius", "Radius of the ridge. Without it the ridge is sharp, and has no peak pressure or stress.")
        .Optional().Only("with profile = \"roof\"");

    private static readonly Key<Tread> TreadTable = Key
        .Table("tread", "The profile of the running face.", Profile, TreadRadius, Slope, RidgeRadius)
        .Select(table => table.Get(Profile) switch
        {
            "convex" => Tread.Convex(table.Get(TreadRadius)),
            "concave" => Tread.Concave(table.Get(TreadRadius)),
            "roof" => Tread.Roof(table.Get(Slope), table.Get(RidgeRadius)),
            _ => Tread.Cylindrical,
        })
        .OrEmpty();

    private static readonly Key<JacketedRollerMaterial> Jacket =
        Key.Table("jacket", "The material of the jacket, with one of the two moduli.", CreepKeys.All).Select(CreepKeys.Read);

    private static readonly Key<Length> CoreDiameter = Key.Length("diameter", "Outer diameter of the core, between the hub's and the roller's.");

    private static readonly Key<JacketedRollerCore?> Core = Key
        .Table("core", "The soft body of a two-component roller, with one of the two moduli.", [CoreDiameter, .. CreepKeys.All])
        .Select(table => new JacketedRollerCore { Diameter = table.Get(CoreDiameter), Material = CreepKeys.Read(table) })
        .Optional();

    private static readonly Key<Length?> TrackRadius =
        Key.Length("radius", "Radius across the direction of rolling; negative if concave. A track without one is flat.").Optional();

    private static readonly Key<JacketedRollerTrack> Track = Key
        .Table("track", "What the roller runs on: rigid, or with one of the two moduli.", [.. CreepKeys.All, MaterialKeys.Rigid, TrackRadius])
        .Select(table => new JacketedRollerTrack
        {
            Material = table.Get(MaterialKeys.Rigid) == true ? null : CreepKeys.Read(table),
            Radius = table.Get(TrackRadius),
        });

    private static readonly Key<Force> RadialForce = Key.Force("force", "Radial load, above 0.");
    private static readonly Key<Duration?> LoadDuration = Key.Duration("duration", "How long the load acts; a table of creep moduli needs it.").Optional();
    private static readonly Key<CaseTable> Load = Key.Table("load", "The load at the centre of the hub.", RadialForce, LoadDuration);

    private static readonly Key<Pressure?> PressureLimit = Key.Pressure("pressure", "Permissible contact pressure.").Optional();
    private static readonly Key<Length?> FlatteningLimit = Key.Length("flattening", "Permissible flattening.").Optional();
    private static readonly Key<Pressure?> StressLimit = Key.Pressure("von_mises", "Permissible von Mises stress of the jacket.").Optional();
    private static readonly Key<double?> StrainLimit = Key.Number("tensile_strain", "Permissible tensile strain of the jacket, such as \"2 %\".").Optional();
    private static readonly Key<Pressure?> CoreStressLimit = Key.Pressure("core_von_mises", "Permissible von Mises stress of the core.").Optional();
    private static readonly Key<double?> CoreStrainLimit = Key.Number("core_tensile_strain", "Permissible tensile strain of the core.").Optional();

    private static readonly Key<JacketedRollerLimits> Limits = Key
        .Table(
            "limits",
            "Permissible values, above 0. Each gives a check, and together they give the permissible load.",
            [PressureLimit, FlatteningLimit, StressLimit, StrainLimit, CoreStressLimit, CoreStrainLimit])
        .Select(table => new JacketedRollerLimits
        {
            Pressure = table.Get(PressureLimit),
            Flattening = table.Get(FlatteningLimit),
            VonMises = table.Get(StressLimit),
            TensileStrain = table.Get(StrainLimit),
            CoreVonMises = table.Get(CoreStressLimit),
            CoreTensileStrain = table.Get(CoreStrainLimit),
        })
        .OrEmpty();

    private static readonly Key<bool> IsPrinted = Key
        .Choice("flattening", "The form of Kunz's equation (5) for a cylindrical tread with a chamfer.", ("corrected", false), ("printed", true))
        .Default("corrected");

    private static readonly Key<bool> EdgeChecks = Key
        .Flag("edge_checks", "Whether the jacket's limits also hold for this program's estimate at the ends of a line contact.")
        .Default("true");

    private static readonly Key<CaseTable> Model = Key.Table("model", "Options of the model.", IsPrinted, EdgeChecks).OrEmpty();

    public override string Name => "jacketed-roller";

    public override string Summary => "Contact, flattening, stress and permissible load of a roller with a plastic jacket.";

    public override IReadOnlyList<Key> Keys => [Roller, TreadTable, Jacket, Core, Track, Load, Limits, Model];

    public override Calculation Read(CaseTable root)
    {
        var (load, model) = (root.Get(Load), root.Get(Model));
        var problem = new JacketedRollerProblem
        {
            Roller = root.Get(Roller),
            Tread = root.Get(TreadTable),
            Jacket = root.Get(Jacket),
            Core = root.Get(Core),
            Track = root.Get(Track),
            Force = load.Get(RadialForce),
            Duration = load.Get(LoadDuration),
            Limits = root.Get(Limits),
            PrintedFlattening = model.Get(IsPrinted),
            EdgeChecks = model.Get(EdgeChecks),
        };
        return Calculation.Of(problem, solution => JacketedRollerExhibits.Of(problem, solution));
    }
}
