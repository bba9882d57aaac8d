using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class ShaftSealKind : CaseKind
{
    private const string OfWedge = "with a wedge, which only a lip with a topography may leave out";

    private static readonly Key<Length> Diameter = Key.Length("diameter", "Diameter of the shaft, above 0.");
    private static readonly Key<CaseTable> Shaft = Key.Table("shaft", "The shaft, which is smooth and does not wear.", [Diameter, .. MaterialKeys.ElasticOrRigid]);

    private static readonly Key<Pressure> YoungsModulus = MaterialKeys.YoungsModulus.Only("without mooney_rivlin");
    private static readonly Key<Pressure> C10 = Key.Pressure("c10", "First constant.");
    private static readonly Key<Pressure> C01 = Key.Pressure("c01", "Second constant. The sum of both must be above 0.");

    private static readonly Key<CaseTable> MooneyRivlin =
        Key.Table("mooney_rivlin", "Mooney-Rivlin constants, which give Young's modulus.", C10, C01).Only("without youngs_modulus");

    private static readonly Key<Length> TipRadius = Key.Length("tip_radius", "Radius of the tip of the wedge at x = 0, 0 or more.").Only(OfWedge);
    private static readonly Key<Angle> AirAngle = Key.Angle("air_angle", "Angle to the shaft on the air side, as mounted; between 0° and 90°.").Only(OfWedge);
    private static readonly Key<Angle> OilAngle = Key.Angle("oil_angle", "Angle to the shaft on the oil side, as mounted; between 0° and 90°.").Only(OfWedge);

    private static readonly Key<CaseTable> Lip = Key.Table(
        "lip",
        "The lip. Wedge, topography and roughness add up. The x axis runs along the shaft towards the oil.",
        [YoungsModulus, MooneyRivlin, MaterialKeys.PoissonsRatio, TipRadius, AirAngle, OilAngle, TopographyKeys.Table, RoughnessKeys.Roughness]);

    private static readonly Key<Force> RadialForce = Key.Force("radial_force", "Radial force, summed round the shaft; above 0.");
    private static readonly Key<CaseTable> Load = Key.Table("load", "The load.", RadialForce);

    private static readonly Key<double> Friction = Key.Number("friction", "Coefficient of friction, above 0 and at most 10.");

    private static readonly Key<IReadOnlyList<double>> Levels = Key
        .Number("levels", "Shares of the friction limit through which first the axial and then the circumferential force goes; between -1 and 1.")
        .List().Default("[0.2, 0.4, 0.6, 0.9]");

    private static readonly Key<int> Increments = Key.Integer("increments", "Increments from one level to the next, from 1 to 1000.").Default("1");

    private static readonly Key<SealAssembly?> Assembly = Key
        .Table("assembly", "Asks for the shear that assembly leaves, and its work integral, which is a heuristic.", Friction, FrictionKeys.Coupling, Levels, Increments)
        .Select(table => new SealAssembly(table.Get(Friction))
        {
            Coupling = table.Get(FrictionKeys.Coupling),
            Levels = table.Get(Levels),
            Increments = table.Get(Increments),
        })
        .Optional();

    public override string Name => "shaft-seal";

    public override string Summary => "Contact, wear and assembly shear of the lip of a radial shaft seal.";

    public override IReadOnlyList<Key> Keys => [Shaft, Lip, Load, MembraneKeys.Membrane, SealWearKeys.Wear, Assembly, GridKeys.Grid];

    public override Calculation Read(CaseTable root)
    {
        var shaft = root.Get(Shaft);
        var problem = new ShaftSealProblem
        {
            ShaftDiameter = shaft.Get(Diameter),
            Shaft = MaterialKeys.Read(shaft),
            Lip = ReadLip(root.Get(Lip)),
            RadialForce = root.Get(Load).Get(RadialForce),
            Membrane = root.Get(MembraneKeys.Membrane),
            Wear = root.Get(SealWearKeys.Wear),
            Assembly = root.Get(Assembly),
            Grid = GridKeys.Read(root.Get(GridKeys.Grid), isLine: true),
        };
        return Calculation.Of(problem, SealExhibits.Of);
    }

    private static SealLip ReadLip(CaseTable lip)
    {
        var ratio = lip.Get(MaterialKeys.PoissonsRatio);
        var plain = lip.OneOf(YoungsModulus, MooneyRivlin) == MooneyRivlin && lip.Get(MooneyRivlin) is var constants
            ? SealLip.FromMooneyRivlin(constants.Get(C10), constants.Get(C01), ratio)
            : new SealLip(new ElasticMaterial(lip.Get(YoungsModulus), ratio));
        var hasWedge = !lip.Has(TopographyKeys.Table) || lip.Has(TipRadius) || lip.Has(AirAngle) || lip.Has(OilAngle);
        return plain with
        {
            Wedge = hasWedge ? new LipWedge(lip.Get(TipRadius), lip.Get(AirAngle), lip.Get(OilAngle)) : null,
            Topography = lip.Get(TopographyKeys.Table),
            Roughness = lip.Get(RoughnessKeys.Roughness),
        };
    }
}
