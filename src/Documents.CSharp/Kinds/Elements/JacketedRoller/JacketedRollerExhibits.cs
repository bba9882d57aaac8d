using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The plots of a jacketed roller.</summary>
internal static class JacketedRollerExhibits
{
    public static IEnumerable<Exhibit> Of(JacketedRollerProblem problem, JacketedRollerSolution solution)
    {
        static Curve Section(string name, IEnumerable<(Length Position, Pressure Pressure)> points) =>
            Curve.Of(name, points, point => point.Position.Millimeters, point => point.Pressure.Megapascals);

        var caption = solution.PeakPressure is not { } peak ? "On a sharp ridge the height of the peak is set by the grid, and is no result."
            : Math.Abs((solution.PressureAlong.Max(point => point.Pressure.Megapascals) / peak.Megapascals) - 1) > 0.005
                ? "The map and the curve along the track are too coarse for the ridge. The results and the curve across it use finer windows."
                : null;
        var along = Section("along the track", solution.PressureAlong);
        yield return new LineChart(
            "pressure",
            "Pressure through the centre of the contact",
            new ChartAxis("position", "mm"),
            new ChartAxis("pressure", "MPa"),
            solution.SemiAxisAcross is null ? [along] : [along, Section("across the track", solution.PressureAcross)])
        {
            Caption = caption,
            References = Limit(problem.Limits.Pressure?.Megapascals),
        };

        if (solution.Grid is { } grid)
        {
            yield return new HeatMap(
                "pressure",
                "Pressure in the contact",
                MapAxis.Centred("along the track", grid.Columns, grid.SizeX.Millimeters),
                MapAxis.Centred("across the track", grid.Rows, grid.SizeY.Millimeters),
                new ChartAxis("pressure", "MPa"),
                () => solution.PressureInMegapascals.ToArray())
            {
                Caption = caption,
                BlankZeros = true,
                WritesField = true,
            };
        }

        if (solution.BelowCentre is { Count: > 0 } levels)
        {
            LineChart OverDepth(string name, string title, string unit, Func<RollerStressAndStrain, double> value, double? limit) => new(
                name,
                $"{title} below the centre of the contact",
                new ChartAxis("depth", "mm"),
                new ChartAxis(title, unit),
                [Curve.Of(title, levels, level => level.Depth.Millimeters, level => value(level.Value))])
            {
                References = problem.Core is { } core
                    ? [.. Limit(limit, "limit of the jacket"), ReferenceLine.AtX((problem.Roller.Diameter - core.Diameter).Millimeters / 2, "core begins")]
                    : Limit(limit),
            };

            yield return OverDepth("von-mises", "Von Mises stress", "MPa", value => value.VonMises.Megapascals, problem.Limits.VonMises?.Megapascals);
            yield return OverDepth("principal-strain", "Greatest principal strain", "", value => value.TensileStrain, problem.Limits.TensileStrain);
        }
    }

    private static ReferenceLine[] Limit(double? value, string label = "limit") => value is { } limit ? [ReferenceLine.AtY(limit, label)] : [];
}
