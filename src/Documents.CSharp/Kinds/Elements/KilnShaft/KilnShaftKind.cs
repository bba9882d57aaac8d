using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class KilnShaftKind : CaseKind
{
    private const string WithCrack = "with a [crack]";

    private static readonly Key<Length> Radius = Key.Length("radius", "Radius of the tread, above those of seat and journal.");
    private static readonly Key<Length> Width = Key.Length("width", "Width of the roller, above 0.");
    private static readonly Key<Force> Weight = Key.Force("weight", "Weight of roller and shaft, 0 or more.");

    private static readonly Key<KilnRoller> Roller = Key.Table("roller", "The support roller.", Radius, Width, Weight)
        .Select(roller => new KilnRoller { Radius = roller.Get(Radius), Width = roller.Get(Width), Weight = roller.Get(Weight) });

    private static readonly Key<Length> Diameter = Key.Length("diameter", "Diameter beside the shoulder, above 0.");
    private static readonly Key<Length> Seat = Key.Length("seat_diameter", "Diameter inside the roller, above the shaft's.");
    private static readonly Key<Length> Fillet = Key.Length("fillet_radius", "Radius of the shoulder's fillet, above 0.");
    private static readonly Key<Length> BearingToShoulder = Key.Length("bearing_to_shoulder", "Centre of a bearing to the roller's face, above 0.");
    private static readonly Key<Length> Journal = Key.Length("journal_radius", "Radius of the journals, above 0.");
    private static readonly Key<double> Friction = Key.Number("journal_friction", "Coefficient of friction in the bearings, 0 to 1.");

    private static readonly Key<KilnShaftGeometry> Shaft =
        Key.Table("shaft", "The roller's shaft, the same on both sides.", Diameter, Seat, Fillet, BearingToShoulder, Journal, Friction)
            .Select(shaft => new KilnShaftGeometry
            {
                Diameter = shaft.Get(Diameter),
                SeatDiameter = shaft.Get(Seat),
                FilletRadius = shaft.Get(Fillet),
                BearingToShoulder = shaft.Get(BearingToShoulder),
                JournalRadius = shaft.Get(Journal),
                JournalFriction = shaft.Get(Friction),
            });

    private static readonly Key<KilnForce?> TyreForce =
        Key.Force("tyre_force", "Normal force of the tyre on one roller, above 0.").Select(KilnForce.FromTyreForce).Optional();

    private static readonly Key<KilnForce?> StationLoad =
        Key.Force("station_load", "Weight on both rollers of the station, above 0.").Select(KilnForce.FromStationLoad).Optional();

    private static readonly Key<Angle> Angle = Key.Angle("angle", "Line of centres from the vertical, at least 0 and below 90 deg.");

    private static readonly Key<TyreMotion> Motion = Key.Choice<TyreMotion>(
        "tyre_motion", "The roller examined, by the way the tyre moves over it. The inward one carries more.").Default("inward");

    private static readonly Key<RotationalSpeed?> RollerSpeed =
        Key.RotationalSpeed("speed", "Speed of the roller (not of the kiln), above 0.").Optional();

    private static readonly Key<RotationalSpeed?> KilnRotation =
        Key.RotationalSpeed("kiln_speed", "Speed of the kiln, above 0, in place of the roller's.").Optional();

    private static readonly Key<Length> TyreDiameter = Key.Length("tyre_diameter", "Diameter of the kiln's tyre, above 0.").Only("with kiln_speed");
    private static readonly Key<CrackStressRange> Range = CrackKeys.Range.Only(WithCrack);

    private static readonly Key<CaseTable> Load = Key.Table(
        "load", "The load: tyre_force or station_load.", TyreForce, StationLoad, Angle, Motion, RollerSpeed, KilnRotation, TyreDiameter, Range);

    private static readonly Key<CaseTable?> Crack = CrackKeys.Crack.Optional();
    private static readonly Key<FractureMaterial> Material = CrackKeys.Material.Only(WithCrack);
    private static readonly Key<Pressure?> VonMises = Key.Pressure("von_mises", "Permissible stress in the fillet and at midspan, above 0.").Optional();
    private static readonly Key<Duration?> RequiredLife = CrackKeys.RequiredLife.Only(WithCrack);
    private static readonly Key<CaseTable> Limits = Key.Table("limits", "What is to be checked.", VonMises, RequiredLife).OrEmpty();

    public override string Name => "kiln-shaft";

    public override string Summary => "Forces, stresses and the life of a crack in the shaft of a rotary kiln's support roller.";

    public override IReadOnlyList<Key> Keys => [Roller, Shaft, Load, Crack, Material, Limits];

    public override Calculation Read(CaseTable root)
    {
        var (load, limits) = (root.Get(Load), root.Get(Limits));
        var problem = new KilnShaftProblem
        {
            Roller = root.Get(Roller),
            Shaft = root.Get(Shaft),
            Load = new() { Force = ReadForce(load), Angle = load.Get(Angle), TyreMotion = load.Get(Motion), Speed = ReadSpeed(load) },
            Crack = root.Get(Crack) is { } crack ? CrackKeys.Read(crack, root.Get(Material), load.Get(Range), limits.Get(RequiredLife)) : null,
            VonMisesLimit = limits.Get(VonMises),
        };
        return Calculation.Of(problem, solution => KilnShaftExhibits.Of(problem, solution));
    }

    private static KilnForce ReadForce(CaseTable load) =>
        load.Get(load.OneOf(TyreForce, StationLoad) == StationLoad ? StationLoad : TyreForce) ?? KilnForce.FromTyreForce(Force.FromNewtons(1));

    private static KilnSpeed? ReadSpeed(CaseTable load) =>
        load.AtMostOneOf(KilnRotation, RollerSpeed) == KilnRotation && load.Get(KilnRotation) is { } kiln ? KilnSpeed.FromKilnSpeed(kiln, load.Get(TyreDiameter))
        : load.Get(RollerSpeed) is { } roller ? KilnSpeed.FromRollerSpeed(roller)
        : null;
}
