using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The plots and fields of a body after unloading, after those of the loaded contact.</summary>
internal static class InelasticExhibits
{
    public static IEnumerable<Exhibit> Of(InelasticProblem problem, InelasticSolution solution) =>
    [
        .. ContactExhibits.Of(solution),
        .. solution.DentInMillimeters.ContainsAnyExcept(0) ? Dent(solution) : [],
        .. solution.Zone is { } zone && solution.PeakPlasticStrain > 0 ? Profiles(solution.Profile).Concat(Zone(zone)) : [],
        .. solution.Cycles.Count > 1
            ? [Cycles(solution, problem.Plasticity?.Rolling is null ? "cycle" : "pass")]
            : Array.Empty<Exhibit>(),
        .. solution.ResidualStresses is { } volume ? Volume(solution.Grid, volume) : [],
    ];

    private static IEnumerable<Exhibit> Dent(InelasticSolution solution)
    {
        var (grid, dent) = (solution.Grid, solution.DentInMillimeters.ToArray());
        var row = Array.IndexOf(dent, dent.MaxBy(Math.Abs)) / grid.Columns;
        var axis = new ChartAxis("displacement into the body", "mm");
        if (grid.Rows > 1 && grid.Columns > 1)
        {
            var (x, y) = (
                MapAxis.Centred("x", grid.Columns, grid.SizeX.Millimeters),
                MapAxis.Centred("y", grid.Rows, grid.SizeY.Millimeters));
            yield return new HeatMap("dent-map", "Dent after unloading", x, y, axis, () => dent) { Diverging = true };
        }

        if (dent.Any(value => value != dent[0]))
        {
            var curve = Curve.Of(
                "dent", Enumerable.Range(0, grid.Columns), i => grid.X(i).Millimeters, i => dent[(row * grid.Columns) + i]);
            yield return new LineChart(
                "dent-x", "Dent along x through its extreme", new ChartAxis("x", "mm"), axis with { Inverted = true }, [curve]);
        }

        yield return new FieldFile("dent", "Dent after unloading", "mm", [grid.Rows, grid.Columns], () => dent);
        yield return new ExtraFile(
            "run-in.sdf",
            "Topography of body 1 after unloading, without its shape",
            stream => SdfWriter.Write(stream, solution.RunInTopography));
    }

    private static IEnumerable<Exhibit> Profiles(IReadOnlyList<ResidualLevel> profile)
    {
        var depth = new ChartAxis("depth", "mm") { Inverted = true, Minimum = 0 };
        Curve Of(string name, Func<ResidualLevel, double> value) =>
            Curve.Of(name, profile, value, level => level.Depth.Millimeters);

        yield return new LineChart(
            "residual-stress-over-depth",
            "Residual stress over depth",
            new ChartAxis("residual stress", "MPa"),
            depth,
            [
                Of("σxx", level => level.Stress.Xx.Megapascals),
                Of("σyy", level => level.Stress.Yy.Megapascals) with { Style = CurveStyle.Dashed },
                Of("σzz", level => level.Stress.Zz.Megapascals),
            ]);
        yield return new LineChart(
            "plastic-strain-over-depth",
            "Plastic strain over depth",
            new ChartAxis("accumulated plastic strain", ""),
            depth,
            [Of("γ", level => level.PlasticStrain)]);
    }

    private static IEnumerable<Exhibit> Zone(PlasticZone zone)
    {
        var (columns, rows, layers, strain) = (zone.X.Count, zone.Y.Count, zone.Depths.Count, zone.AccumulatedStrain.ToArray());
        if (columns > 1)
        {
            var row = Array.IndexOf(strain, strain.Max()) / columns % rows;
            var section = Enumerable.Range(0, layers * columns)
                .Select(cell => (((cell / columns * rows) + row) * columns) + (cell % columns))
                .ToArray();
            HeatMap Map(string name, string what, string unit, Func<int, double> value) => new(
                name,
                $"{what} in the x-z section through the greatest plastic strain",
                Axis("x", zone.X),
                Axis("depth", zone.Depths) with { Inverted = true },
                new ChartAxis(what.ToLowerInvariant(), unit),
                () => Array.ConvertAll(section, cell => value(cell)));

            yield return Map("plastic-strain-section", "Plastic strain", "", cell => strain[cell]) with { BlankZeros = true };
            var stress = zone.ResidualStressInMegapascals(StressComponent.Xx).ToArray();
            yield return Map("residual-stress-section", "Residual stress xx", "MPa", cell => stress[cell]) with { Diverging = true };
        }

        int[] shape = [layers, rows, columns];
        yield return new FieldFile(
            "zone_plastic_strain", "Accumulated plastic strain in the plastic block", "", shape, () => strain);
        foreach (var (component, axes) in Components())
        {
            yield return new FieldFile(
                $"zone_residual_stress_{axes}",
                $"Residual stress σ{axes} in the plastic block",
                "MPa",
                shape,
                () => zone.ResidualStressInMegapascals(component));
        }

        foreach (var (axis, centres) in new[] { ("x", zone.X), ("y", zone.Y), ("z", zone.Depths) })
        {
            yield return new ResultTable(
                $"zone-{axis}",
                $"Cell centres of the plastic block along {axis}",
                [new Column(axis, "mm", centres.Select(at => at.Millimeters))])
            {
                OnSheet = false,
            };
        }
    }

    private static ResultTable Cycles(InelasticSolution solution, string word)
    {
        var (cycles, grid) = (solution.Cycles, solution.Grid);
        return new ResultTable(
            "cycles",
            $"Each {word}",
            [
                new Column(word, "", cycles.Select((_, index) => index + 1.0)),
                new Column("peak pressure", "MPa", cycles.Select(cycle => cycle.PeakPressure.Megapascals)),
                grid.IsPlaneStrain
                    ? new Column(
                        "contact width",
                        "mm",
                        cycles.Select(cycle => cycle.ContactArea.SquareMillimeters / grid.SizeY.Millimeters))
                    : new Column("contact area", "mm^2", cycles.Select(cycle => cycle.ContactArea.SquareMillimeters)),
                new Column("dent depth", "mm", cycles.Select(cycle => cycle.DentDepth.Millimeters)),
                new Column("peak plastic strain", "", cycles.Select(cycle => cycle.PeakPlasticStrain)),
                new Column("added plastic strain", "", cycles.Select(cycle => cycle.AddedPlasticStrain)),
            ]);
    }

    private static IEnumerable<Exhibit> Volume(ContactGrid grid, StressVolume volume) =>
        Components().Select(part => new FieldFile(
            $"residual_stress_{part.Axes}",
            $"Residual stress σ{part.Axes}",
            "MPa",
            [volume.Depths.Count, grid.Rows, grid.Columns],
            () => volume.InMegapascals(part.Component)));

    private static IEnumerable<(StressComponent Component, string Axes)> Components() =>
        Enum.GetValues<StressComponent>().Select(component => (component, component.ToString().ToLowerInvariant()));

    private static MapAxis Axis(string title, IReadOnlyList<Length> centres)
    {
        var half = (centres[1] - centres[0]).Millimeters / 2;
        return new MapAxis(title, "mm", centres.Count, centres[0].Millimeters - half, centres[^1].Millimeters + half);
    }
}
