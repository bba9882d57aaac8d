using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>local</c> of a roller bearing.</summary>
internal static class LocalLifeKeys
{
    private static readonly Key<LocalLifeContact> Contact =
        Key.Choice<LocalLifeContact>("contact", "The roller with its crown and edges, or an endless line under its mean load per length.").Default("finite-roller");

    private static readonly Key<LocalLifeHistory> History = Key.Choice<LocalLifeHistory>(
        "history", "A passing roller, or the source's simplification: a load that comes and goes above the point.").Default("overrolling");

    private static readonly Key<double> Traction = Key.Number("traction_coefficient", "Shear traction along the raceway over the pressure, from 0 to 1.").Default("0");
    private static readonly Key<int> Rows = Key.Integer("rows", "Cells along the roller, from 16 to 2048.").Default("96").Only("with contact = \"finite-roller\"");
    private static readonly Key<double> Weibull = Key.Number("weibull_exponent", "Joins the lives of the rings; from 0.5 to 10.").Default("1.125");

    private static readonly Key<int> Passes = Key.Integer("run_in_passes", "Passes of the roller in the run-in, from 1 to 100.").Default("1").Only("with hardening");

    private static readonly Key[] OfRaceway = [TopographyKeys.Table, RoughnessKeys.Roughness, InitialStressKeys.Table, HardeningKeys.Table, InclusionKeys.Tables];
    private static readonly Key<CaseTable> Inner = Key.Table("inner_ring", "The raceway of the inner ring, with x along it and y along the axis.", OfRaceway).OrEmpty();
    private static readonly Key<CaseTable> Outer = Key.Table("outer_ring", "The raceway of the outer ring, with x along it and y along the axis.", OfRaceway).OrEmpty();

    private static readonly Key<Length?> PatchLength = Key.Length("length", "Along the raceway; the width of the contact if left out.").Optional();
    private static readonly Key<Length?> PatchWidth = Key.Length("width", "Along the axis; 48 cells if left out.").Optional();
    private static readonly Key<Length?> PatchCell = Key.Length("cell", "The longest side of a cell; it follows the roughness and the contact if left out.").Optional();

    private static readonly Key<CaseTable> Patch =
        Key.Table("patch", "The patch that stands for a rough raceway.", PatchLength, PatchWidth, PatchCell).OrEmpty().Only("with a rough raceway");

    private static readonly Key<double> TestLife =
        Key.Quantity("test_life", "Mrev", "The life of this bearing in a test under the load given here, above 0.").Only("without factor");

    private static readonly Key<double> Factor = Key.Number("factor", "The result calibration_factor of another design.").Only("without test_life");

    private static readonly Key<bool> InnerOnly =
        Key.Choice("failures", "The failures that the test counted.", ("bearing", false), ("inner-ring", true)).Default("bearing").Only("with test_life");

    private static readonly Key<CaseTable?> Calibration =
        Key.Table("calibration", "Ties the local life to a test.", [TestLife, .. RollerLoadKeys.Either, InnerOnly, Factor]).Optional();

    public static Key<CaseTable?> Local { get; } = Key.Table(
        "local", "Asks for the life from the stresses below the raceways.", Contact, History, Traction, Rows, Passes, Weibull, Inner, Outer, Patch, Calibration).Optional();

    public static LocalLifeRequest Read(CaseTable local, FatigueCriterion criterion, int rollers)
    {
        var (inner, outer) = (local.Get(Inner), local.Get(Outer));
        var request = new LocalLifeRequest
        {
            Criterion = criterion,
            Contact = local.Get(Contact),
            History = local.Get(History),
            TractionCoefficient = local.Get(Traction),
            RunInPasses = inner.Has(HardeningKeys.Table) || outer.Has(HardeningKeys.Table) ? local.Get(Passes) : 1,
            WeibullExponent = local.Get(Weibull),
            InnerRing = ReadRaceway(inner),
            OuterRing = ReadRaceway(outer),
            Patch = IsRough(inner) || IsRough(outer) ? ReadPatch(local.Get(Patch)) : new(),
            Calibration = local.Get(Calibration) is { } calibration ? ReadCalibration(calibration, rollers) : null,
        };
        return request.Contact == LocalLifeContact.FiniteRoller ? request with { Rows = local.Get(Rows) } : request;
    }

    private static bool IsRough(CaseTable ring) => ring.Has(TopographyKeys.Table) || ring.Has(RoughnessKeys.Roughness);

    private static RollerBearingRaceway ReadRaceway(CaseTable ring) => new()
    {
        Topography = ring.Get(TopographyKeys.Table),
        Roughness = ring.Get(RoughnessKeys.Roughness),
        InitialStress = ring.Get(InitialStressKeys.Table) ?? [],
        Hardening = ring.Get(HardeningKeys.Table),
        Inclusions = ring.Get(InclusionKeys.Tables),
    };

    private static RacewayPatch ReadPatch(CaseTable patch) => new() { Length = patch.Get(PatchLength), Width = patch.Get(PatchWidth), Cell = patch.Get(PatchCell) };

    private static LifeCalibration ReadCalibration(CaseTable table, int rollers) => table.OneOf(Factor, TestLife) == Factor
        ? LifeCalibration.FromFactor(table.Get(Factor))
        : LifeCalibration.FromTest(table.Get(TestLife), RollerLoadKeys.Read(table, rollers), table.Get(InnerOnly));
}
