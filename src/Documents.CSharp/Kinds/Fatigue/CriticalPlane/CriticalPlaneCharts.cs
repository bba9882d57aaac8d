using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The plots of a stress history and its planes.</summary>
internal static class CriticalPlaneCharts
{
    private const int MapStep = 3;
    private const int MapCells = (180 / MapStep) + 1;

    private static readonly (string Name, Func<Stress, Pressure> Of)[] Components =
    [
        ("σxx", stress => stress.Xx), ("σyy", stress => stress.Yy), ("σzz", stress => stress.Zz),
        ("σxy", stress => stress.Xy), ("σxz", stress => stress.Xz), ("σyz", stress => stress.Yz),
    ];

    public static IEnumerable<Exhibit> Of(CriticalPlaneProblem problem, CriticalPlaneSolution solution)
    {
        var angles = Enumerable.Range(0, MapCells).Map(index => Angle.FromDegrees(index * MapStep));
        var planes = solution.OnPlanes(angles.SelectMany(polar => angles.Select(azimuth => (azimuth, polar))));
        HeatMap Map(string name, string title, ChartAxis colour, double[] values) =>
            new(name, title, MapAngle("azimuth θ"), MapAngle("polar angle φ"), colour, () => values)
            {
                Markers = [new(solution.Plane.Azimuth.Degrees, solution.Plane.PolarAngle.Degrees, "critical plane")],
                WritesField = true,
            };

        return
        [
            History("history", "Stress history", new("instant", ""), Curve.Steps(1, problem.History.Count, problem.History.Count - 1), problem.History),
            Map("shear_amplitude", "Shear amplitude over the planes", new("shear amplitude", "MPa"), [.. planes.Select(plane => plane.ShearAmplitude.Megapascals)]),
            Map("damage_parameter", "Damage parameter over the planes", new("damage parameter", ""), [.. planes.Select(plane => plane.DamageParameter)]) with
            {
                Caption = "The critical plane is that of the greatest shear amplitude, so the parameter may be greater on another.",
            },
            .. solution.Plane.ShearAmplitude.Megapascals > 0 ? [ShearPath(solution)] : Array.Empty<Exhibit>(),
        ];
    }

    /// <summary>The components of a history that are more than rounding noise.</summary>
    public static LineChart History(string name, string title, ChartAxis axis, IReadOnlyList<double> positions, IReadOnlyList<Stress> history)
    {
        var curves = Components.Map(part => new Curve(part.Name, positions, history.Map(stress => part.Of(stress).Megapascals)));
        double noise = 1e-9 * curves.Max(curve => curve.Y.Max(Math.Abs));
        return new(name, title, axis, new("stress", "MPa"), [.. curves.Where(curve => curve.Y.Max(Math.Abs) >= noise)]);
    }

    private static MapAxis MapAngle(string title) => new(title, "deg", MapCells, -MapStep / 2.0, 180 + (MapStep / 2.0));

    private static LineChart ShearPath(CriticalPlaneSolution solution)
    {
        var (centre, radius, path) = (solution.MeanShear, solution.Plane.ShearAmplitude.Megapascals, solution.ShearPath);
        var circle = Curve.Of(
            "smallest circle",
            Curve.Steps(0, 2 * Math.PI, 90),
            angle => centre.U.Megapascals + (radius * Math.Cos(angle)),
            angle => centre.V.Megapascals + (radius * Math.Sin(angle)));
        return new(
            "shear-path",
            "Shear path on the critical plane",
            new("shear stress along u", "MPa"),
            new("shear stress along v", "MPa"),
            [Curve.Of("path", path.Append(path[0]), point => point.U.Megapascals, point => point.V.Megapascals), circle with { Style = CurveStyle.Dashed }])
        {
            EqualScales = true,
        };
    }
}
