using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The loads and lives of a cylindrical roller bearing.</summary>
internal sealed class RollerBearingKind : CaseKind
{
    private const string Modified = "for the modified life";

    private static readonly Key<CaseTable> MaterialTable = Key.Table(
        "material",
        "The steel of rings and rollers. Its strengths are needed with the table local only.",
        [.. MaterialKeys.Elastic, FatigueKeys.YieldStress.Only("with local"), FatigueKeys.TensileStrength.Only("with local, without strain_life"), FatigueKeys.StrainLife.Only("with local, without tensile_strength")]);

    private static readonly Key<bool> EdgeStress =
        Key.Flag("edge_stress_factor", "Raises the slice loads by the standard's approximate factor for edge stress.").Default("false");

    private static readonly Key<double> Viscosity = Key.Number("viscosity_ratio", "The viscosity ratio κ, 0.1 or more; above 4 it counts as 4.").Only(Modified);
    private static readonly Key<double> Contamination = Key.Number("contamination_factor", "The contamination factor, from 0 to 1.").Only(Modified);
    private static readonly Key<Force> LoadLimit = Key.Force("fatigue_load_limit", "The fatigue load limit of the catalogue, above 0.").Only(Modified);
    private static readonly Key<double> Reliability = Key.Number("reliability", "The probability of survival, from 90 to 99.95 %.").Default("90 %").Only(Modified);
    private static readonly Key[] ModificationKeys = [Viscosity, Contamination, LoadLimit, Reliability];
    private static readonly Key<CaseTable> Life = Key.Table("life", "Options of the standard lives.", [EdgeStress, .. ModificationKeys]).OrEmpty();

    private static readonly Key<Duration?> RequiredLife = Key.Duration("life", "The time that the standard lives must reach; it needs a speed.").Optional();
    private static readonly Key<CaseTable> Limits = Key.Table("limits", "Design checks.", RequiredLife).OrEmpty();

    private static readonly Key<CaseTable> Form = FatigueKeys.Form.Only("with local");

    public override string Name => "roller-bearing";

    public override string Summary => "Load share, standard lives and local fatigue life of a cylindrical roller bearing.";

    public override IReadOnlyList<Key> Keys => [RollerGeometryKeys.Bearing, MaterialTable, RollerLoadKeys.Load, Life, Limits, LocalLifeKeys.Local, Form];

    public override Calculation Read(CaseTable root)
    {
        var geometry = RollerGeometryKeys.Read(root.Get(RollerGeometryKeys.Bearing));
        var (material, life) = (root.Get(MaterialTable), root.Get(Life));
        var problem = new RollerBearingProblem
        {
            Geometry = geometry,
            Material = MaterialKeys.ReadElastic(material),
            Loads = RollerLoadKeys.ReadSteps(root.Get(RollerLoadKeys.Load), geometry.RollerCount),
            EdgeStressFactor = life.Get(EdgeStress),
            Modification = ModificationKeys.Any(life.Has) ? ReadModification(life) : null,
            RequiredLife = root.Get(Limits).Get(RequiredLife),
            Local = root.Get(LocalLifeKeys.Local) is { } local
                ? LocalLifeKeys.Read(local, FatigueKeys.Read(material, root.Get(Form)), geometry.RollerCount)
                : null,
        };
        return Calculation.Of(problem, RollerBearingExhibits.Of);
    }

    private static LifeModification ReadModification(CaseTable life) => new()
    {
        ViscosityRatio = life.Get(Viscosity),
        ContaminationFactor = life.Get(Contamination),
        FatigueLoadLimit = life.Get(LoadLimit),
        Reliability = Ratio.FromDecimalFractions(life.Get(Reliability)),
    };
}

/// <summary>The table <c>bearing</c> of a roller bearing.</summary>
internal static class RollerGeometryKeys
{
    private const string Centred = " Heights count out of the material, and the middle of the profile is that of the roller.";

    private static readonly Key<int> Count = Key.Integer("roller_count", "The number of rollers, 3 or more.");
    private static readonly Key<Length> Diameter = Key.Length("roller_diameter", "The roller diameter, above 0.");
    private static readonly Key<Length> EffectiveLength = Key.Length("effective_length", "The length of a roller that can touch, above 0.");
    private static readonly Key<Length> Pitch = Key.Length("pitch_diameter", "The diameter of the circle of roller centres.");
    private static readonly Key<Length> Clearance = Key.Length("diametral_clearance", "The clearance in operation; negative for a preload.").Default("0 mm");

    private static readonly Key<string> Crown = Key.Choice(
        "crown", "The profile of the rollers. \"standard\" is logarithmic; \"none\" is \"straight\".", "standard", "straight", "none", "circular", "measured").Default("standard");

    private static readonly Key<Length> CrownRadius = Key.Length("crown_radius", "The radius of the arc.").Only("with crown = \"circular\"");
    private static readonly Key<Topography?> RollerProfile = Profile("roller_profile", "The measured profile of a roller.").Only("with crown = \"measured\"");
    private static readonly Key<Topography?> InnerProfile = Profile("inner_profile", "The measured axial profile of the inner raceway.");
    private static readonly Key<Topography?> OuterProfile = Profile("outer_profile", "The measured axial profile of the outer raceway.");
    private static readonly Key<int> Slices = Key.Integer("slices", "The slices of a roller; fewer than 30 give a warning.").Default("30");
    private static readonly Key<Force?> Rating = Key.Force("load_rating", "The dynamic load rating of the catalogue; computed if left out.").Optional();

    public static Key<CaseTable> Bearing { get; } = Key.Table(
        "bearing", "The inner geometry.", Count, Diameter, EffectiveLength, Pitch, Clearance, Crown, CrownRadius, RollerProfile, InnerProfile, OuterProfile, Slices, Rating);

    public static RollerBearingGeometry Read(CaseTable bearing) => new()
    {
        RollerCount = bearing.Get(Count),
        RollerDiameter = bearing.Get(Diameter),
        EffectiveLength = bearing.Get(EffectiveLength),
        PitchDiameter = bearing.Get(Pitch),
        DiametralClearance = bearing.Get(Clearance),
        Crown = bearing.Get(Crown) switch
        {
            "standard" => RollerCrown.Standard,
            "circular" => RollerCrown.Circular(bearing.Get(CrownRadius)),
            "measured" => ReadMeasured(bearing),
            _ => RollerCrown.Straight,
        },
        InnerProfile = bearing.Get(InnerProfile),
        OuterProfile = bearing.Get(OuterProfile),
        Slices = bearing.Get(Slices),
        LoadRating = bearing.Get(Rating),
    };

    private static Key<Topography?> Profile(string name, string description) =>
        new(name, description + Centred, TopographyKeys.Table.Shape, TopographyKeys.Table.Read) { IsRequired = false };

    private static RollerCrown ReadMeasured(CaseTable bearing)
    {
        if (!bearing.Has(RollerProfile))
        {
            bearing.Refuse(Crown, "is \"measured\", which needs the table bearing.roller_profile");
        }

        return bearing.Get(RollerProfile) is { } profile ? RollerCrown.Measured(profile) : RollerCrown.Straight;
    }
}
