using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class HertzKind : CaseKind
{
    private const int DefaultLevels = 201;
    private const int MostLevels = 100_000;

    private static readonly Key<HertzBody> Body1 = Body("body1", "The body whose interior is examined.");
    private static readonly Key<HertzBody> Body2 = Body("body2", "The other body.");

    private static readonly Key<NormalLoad> Load =
        Key.Table("load", "The normal load: exactly one of these keys, above 0.", NormalLoadKeys.All).Select(NormalLoadKeys.Read);

    private static readonly Key<Length?> Depth =
        Key.Length("depth", "Depth to which the curve reaches, above 0; three times the short semi-axis if left out.").Optional();

    private static readonly Key<int> Levels =
        Key.Integer("levels", $"Number of equally spaced levels with the surface, 2 to {MostLevels}.").Default($"{DefaultLevels}");

    private static readonly Key<CaseTable?> Subsurface =
        Key.Table("subsurface", "The curve of stress over depth. The peaks do not depend on it.", Depth, Levels)
            .Optional().Only("when body 1 is elastic");

    public override string Name => "hertz";

    public override string Summary => "Point, elliptical or line contact of two smooth bodies, in closed form.";

    public override IReadOnlyList<Key> Keys => [Body1, Body2, Load, Subsurface, ProbeKeys.Probes];

    public override Calculation Read(CaseTable root)
    {
        var problem = new HertzProblem
        {
            Body1 = root.Get(Body1),
            Body2 = root.Get(Body2),
            Load = root.Get(Load),
            Probes = root.Get(ProbeKeys.Probes),
        };
        var (depth, levels) = problem.Body1.Material is ElasticMaterial && root.Get(Subsurface) is { } curve
            ? ReadCurve(curve)
            : (null, DefaultLevels);
        return Calculation.Of(problem, solution => Exhibits(solution, depth, levels));
    }

    private static Key<HertzBody> Body(string name, string description) =>
        Key.Table(name, description, [.. MaterialKeys.ElasticOrRigid, .. RadiusKeys.All])
            .Select(body => new HertzBody(MaterialKeys.Read(body), RadiusKeys.Read(body)));

    private static (Length? Depth, int Levels) ReadCurve(CaseTable curve)
    {
        var (depth, levels) = (curve.Get(Depth), curve.Get(Levels));
        if (depth?.Millimeters <= 0)
        {
            curve.Refuse(Depth, "must be greater than 0");
        }

        if (levels is < 2 or > MostLevels)
        {
            curve.Refuse(Levels, $"is {levels}, but must lie between 2 and {MostLevels}");
        }

        return (depth, levels);
    }

    private static IEnumerable<Exhibit> Exhibits(HertzSolution solution, Length? depth, int levels)
    {
        var ax = solution.SemiAxisX.Millimeters;
        var ay = solution.SemiAxisY?.Millimeters ?? ax;

        // Equal steps of angle put the points where the ellipse of pressure is steep.
        Curve Section(string name, double semiAxis, Func<Length, Pressure> pressure) => Curve.Of(
            name,
            Curve.Steps(-Math.PI / 2, Math.PI / 2, 120).Select(angle => semiAxis * Math.Sin(angle)),
            position => position,
            position => pressure(Length.FromMillimeters(position)).Megapascals);

        var alongX = Section("along x", ax, x => solution.PressureAt(x, Length.Zero));
        yield return new LineChart(
            "pressure",
            "Pressure through the centre of the contact",
            new ChartAxis("position", "mm"),
            new ChartAxis("pressure", "MPa"),
            ax == ay ? [alongX] : [alongX, Section("along y", ay, y => solution.PressureAt(Length.Zero, y))]);

        if (solution.PeakVonMises is { } peak)
        {
            var stresses = Curve.Steps(0, depth?.Millimeters ?? 3 * Math.Min(ax, ay), levels - 1)
                .Map(z => (Depth: z, Stress: solution.StressOnAxis(Length.FromMillimeters(z))));
            yield return StressOverDepth.Chart("stress-on-axis", "Stress on the axis of body 1", stresses, peak);
        }
    }
}
