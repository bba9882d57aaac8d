using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class BallBearingKind : CaseKind
{
    private const string UnlessNamed = "without material";

    private static readonly Key<Length> BallDiameter = Key.Length("ball_diameter", "Ball diameter, above 0.");
    private static readonly Key<Length> PitchDiameter = Key.Length("pitch_diameter", "Diameter of the circle of ball centres.");
    private static readonly Key<int> BallCount = Key.Integer("ball_count", "Number of balls, 3 to 1000.");
    private static readonly Key<double> InnerConformity = Key.Number("inner_conformity", "Inner groove radius over ball diameter, above 0.5.");
    private static readonly Key<double> OuterConformity = Key.Number("outer_conformity", "Outer groove radius over ball diameter, above 0.5.");
    private static readonly Key<Angle> ContactAngle = Key.Angle("contact_angle", "Contact angle without load, 0 or more and below 90 deg.");

    private static readonly Key<BallBearingGeometry> Bearing = Key
        .Table("bearing", "The inner geometry.", BallDiameter, PitchDiameter, BallCount, InnerConformity, OuterConformity, ContactAngle)
        .Select(table => new BallBearingGeometry
        {
            BallDiameter = table.Get(BallDiameter),
            PitchDiameter = table.Get(PitchDiameter),
            BallCount = table.Get(BallCount),
            InnerConformity = table.Get(InnerConformity),
            OuterConformity = table.Get(OuterConformity),
            ContactAngle = table.Get(ContactAngle),
        });

    private static readonly Key<ElasticMaterial> Rings =
        Key.Table("rings", "The material of both rings.", MaterialKeys.Elastic).Select(MaterialKeys.ReadElastic);

    private static readonly Key<BallMaterial?> NamedMaterial = Key
        .Choice(
            "material",
            "Typical values: steel (210 GPa, 0.3, 7850 kg/m³), or silicon nitride, also called ceramic (310 GPa, 0.26, 3200 kg/m³).",
            ("steel", BallMaterial.Steel),
            ("silicon-nitride", BallMaterial.SiliconNitride),
            ("ceramic", BallMaterial.SiliconNitride))
        .Optional();

    private static readonly Key<Pressure> BallModulus = MaterialKeys.YoungsModulus.Only(UnlessNamed);
    private static readonly Key<double> BallRatio = MaterialKeys.PoissonsRatio.Only(UnlessNamed);
    private static readonly Key<Density> BallDensity = Key.Density("density", "Density, above 0.").Only(UnlessNamed);

    private static readonly Key<BallMaterial> Balls = Key
        .Table("balls", "The material of the balls, by name or by its constants.", NamedMaterial, BallModulus, BallRatio, BallDensity)
        .Select(table => table.Get(NamedMaterial)
            ?? new() { Elasticity = new(table.Get(BallModulus), table.Get(BallRatio)), Density = table.Get(BallDensity) });

    private static readonly Key<Force> Axial = Key.Force("axial", "Axial force or preload, above 0.");

    private static readonly Key<BallBearingPreload> Preload = Key
        .Choice<BallBearingPreload>("preload", "What stays constant when running: the axial force, or the position that it alone gives at rest.")
        .Default("force");

    private static readonly Key<Force> RadialX = Key.Force("radial_x", "Force along x, where the first ball sits.").Default("0 N");
    private static readonly Key<Force> RadialY = Key.Force("radial_y", "Force along y.").Default("0 N");
    private static readonly Key<Torque> MomentX = Key.Torque("moment_x", "Moment about x in the plane of the inner groove centres.").Default("0 N m");
    private static readonly Key<Torque> MomentY = Key.Torque("moment_y", "Moment about y in the plane of the inner groove centres.").Default("0 N m");
    private static readonly Key<RotationalSpeed> Speed = Key.RotationalSpeed("speed", "Speed of the inner ring, 0 or more.").Default("0 rpm");

    private static readonly Key<BallBearingLoad> Load = Key
        .Table("load", "The loads on the inner ring, with z along the thrust.", Axial, Preload, RadialX, RadialY, MomentX, MomentY, Speed)
        .Select(table => new BallBearingLoad
        {
            Axial = table.Get(Axial),
            Preload = table.Get(Preload),
            RadialX = table.Get(RadialX),
            RadialY = table.Get(RadialY),
            MomentX = table.Get(MomentX),
            MomentY = table.Get(MomentY),
            Speed = table.Get(Speed),
        });

    private static readonly Key<bool> Gyroscopic = Key.Flag("gyroscopic_moment", "Whether the gyroscopic moment acts on the balls.").Default("true");

    private static readonly Key<double?> FrictionCoefficient = Key
        .Number("friction_coefficient", "Friction that holds a ball against that moment, above 0; 0.05 if left out. It only sets a warning.")
        .Optional();

    private static readonly Key<CaseTable> Model = Key.Table("model", "Options of the model.", Gyroscopic, FrictionCoefficient).OrEmpty();

    private static readonly Key<double> Viscosity = Key.Quantity("viscosity", "mm^2/s", "Viscosity of the oil at running temperature, above 0.");

    private static readonly Key<double> LubricationFactor =
        Key.Number("lubrication_factor", "Palmgren's f0: about 1.7 for oil-air, 2 for grease, 3.3 for an oil bath, 6.6 for a jet.");

    private static readonly Key<Force> StaticLoadRating = Key.Force("static_load_rating", "Static load rating C0, above 0.");

    private static readonly Key<double> StaticAxialFactor =
        Key.Number("static_axial_factor", "Static axial load factor Y0: about 0.46 at 15 deg and 0.38 at 25 deg.");

    private static readonly Key<BallBearingFriction?> Friction = Key
        .Table("friction", "Asks for an estimate of friction torque and heat.", Viscosity, LubricationFactor, StaticLoadRating, StaticAxialFactor)
        .Select(table => new BallBearingFriction
        {
            Viscosity = KinematicViscosity.FromCentistokes(table.Get(Viscosity)),
            LubricationFactor = table.Get(LubricationFactor),
            StaticLoadRating = table.Get(StaticLoadRating),
            StaticAxialFactor = table.Get(StaticAxialFactor),
        })
        .Optional();

    private static readonly Key<Pressure?> PressureLimit = Key.Pressure("pressure", "Permissible contact pressure, above 0.").Optional();
    private static readonly Key<CaseTable> Limits = Key.Table("limits", "Permissible values.", PressureLimit).OrEmpty();

    private static readonly Key<IReadOnlyList<Force>> StudyAxial = Key.Force("axial", "The axial force of each curve, above 0.").List(1, 20);
    private static readonly Key<RotationalSpeed> TopSpeed = Key.RotationalSpeed("top_speed", "The highest speed of the curves, above 0.");
    private static readonly Key<int> Steps = Key.Integer("steps", "Number of equal steps of speed, 1 to 1000.").Default("36");

    private static readonly Key<BallBearingStudy?> Study = Key
        .Table("study", "Asks for curves over speed, from rest. All else stays as in [load].", StudyAxial, TopSpeed, Steps)
        .Select(table => new BallBearingStudy { Axial = table.Get(StudyAxial), TopSpeed = table.Get(TopSpeed), Steps = table.Get(Steps) })
        .Optional();

    public override string Name => "ball-bearing";

    public override string Summary => "Loads, angles, pressures and stiffness of an angular contact ball bearing at speed.";

    public override IReadOnlyList<Key> Keys => [Bearing, Rings, Balls, Load, Model, Friction, Limits, Study];

    public override Calculation Read(CaseTable root)
    {
        var (bearing, rings, balls, load, model) = (root.Get(Bearing), root.Get(Rings), root.Get(Balls), root.Get(Load), root.Get(Model));
        var problem = new BallBearingProblem
        {
            Bearing = bearing,
            Rings = rings,
            Balls = balls,
            Load = load,
            GyroscopicMoment = model.Get(Gyroscopic),
            FrictionCoefficient = model.Get(FrictionCoefficient),
            Friction = root.Get(Friction),
            PressureLimit = root.Get(Limits).Get(PressureLimit),
            Study = root.Get(Study),
        };
        return Calculation.Of(problem, solution => BallBearingExhibits.Of(problem, solution));
    }
}
