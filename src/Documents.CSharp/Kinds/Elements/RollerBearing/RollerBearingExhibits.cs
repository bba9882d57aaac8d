namespace Rollwerk.Documents;

/// <summary>The plots and tables of a roller bearing.</summary>
internal static class RollerBearingExhibits
{
    private const int MostSliceCurves = 5;

    public static IEnumerable<Exhibit> Of(RollerBearingSolution solution)
    {
        var rollers = solution.Heaviest.Rollers.OrderBy(Degrees).ToList();
        string? caption = solution.Steps.Count > 1 ? "Under the step with the greatest roller load." : null;
        yield return Lives(solution);
        yield return new LineChart(
            "roller-loads",
            "Load share",
            new("angle from the most loaded roller", "deg"),
            new("roller load", "N") { Minimum = 0 },
            [.. solution.Steps.Select((step, index) =>
                Curve.Of($"step {index + 1}", step.Rollers.OrderBy(Degrees), Degrees, roller => roller.Load.Newtons) with { Style = CurveStyle.SolidWithMarkers })]);
        yield return SliceLoads(solution) with { Caption = caption };
        yield return new ResultTable(
            "rollers",
            "Rollers",
            [
                new("angle", "deg", rollers.Select(Degrees)),
                new("load", "N", rollers.Select(roller => roller.Load.Newtons)),
                new("inner pressure", "MPa", rollers.Select(roller => roller.InnerPressure.Megapascals)),
                new("outer pressure", "MPa", rollers.Select(roller => roller.OuterPressure.Megapascals)),
                new("inner, worst slice", "MPa", rollers.Select(roller => roller.InnerSlicePressure.Megapascals)),
                new("outer, worst slice", "MPa", rollers.Select(roller => roller.OuterSlicePressure.Megapascals)),
            ])
        { Caption = caption };

        foreach (var exhibit in solution.Local is { } local ? OfLocal([("inner", local.InnerRing), ("outer", local.OuterRing)]) : [])
        {
            yield return exhibit;
        }
    }

    private static double Degrees(BearingRollerState roller) => Math.IEEERemainder(roller.Angle.Degrees, 360);

    private static ResultTable Lives(RollerBearingSolution solution)
    {
        var (lives, local) = (solution.Lives, solution.Local);
        (string Name, double? Life, string Use)[] all =
        [
            ("basic rating life", lives.Basic, "standard, not checked against its text"),
            ("reference life", lives.Reference, "standard, not checked against its text"),
            ("modified life", lives.Modified, "standard, not checked against its text"),
            ("modified reference life", lives.ModifiedReference, "standard, not checked against its text"),
            ("calibrated local life", local?.CalibratedLife, "holds as far as the test does"),
            ("uncalibrated local life", local?.UncalibratedLife, "no prediction; only for a ratio between designs"),
        ];
        var rows = all.Where(row => row.Life is not null).ToList();
        return new("lives", "Lives", [new("kind", rows.Select(row => row.Name)), new("life", "Mrev", rows.Select(row => row.Life!.Value)), new("standing", rows.Select(row => row.Use))]);
    }

    private static LineChart SliceLoads(RollerBearingSolution solution)
    {
        var (centres, loaded) = (solution.SliceCentres.Map(y => y.Millimeters), solution.Heaviest.Rollers.Where(roller => roller.Load.Newtons > 0 && Degrees(roller) >= 0).ToList());
        var shown = loaded.Chunk((loaded.Count + MostSliceCurves - 1) / MostSliceCurves).Select(group => group[0]);
        return new(
            "slice-loads",
            "Load along the rollers in the slice model",
            new("y", "mm"),
            new("load per length", "N/mm") { Minimum = 0 },
            [.. shown.Select(roller => new Curve($"at {Readable.Number(Degrees(roller), 3)}°", centres, roller.SliceLoads.Map(load => load.NewtonsPerMillimeter)))]);
    }

    private static IEnumerable<Exhibit> OfLocal(IReadOnlyList<(string Name, RingLife Life)> rings)
    {
        if (rings[0].Life.Smooth.Grid.Rows > 1)
        {
            yield return new LineChart(
                "pressure-along-roller",
                "Pressure along the most loaded roller",
                new("y", "mm"),
                new("greatest pressure", "MPa") { Minimum = 0 },
                [.. rings.Select(ring => AlongRoller($"{ring.Name} ring", ring.Life.Smooth))]);
        }

        foreach (var (name, life) in rings)
        {
            yield return Pressure($"{name}_pressure", $"Pressure on the smooth {name} ring", life.Smooth);
            if (life.Patch is { } patch)
            {
                yield return Pressure($"{name}_patch_pressure", $"Pressure on the patch of the {name} ring, at one position of the roller", patch);
            }

            if (life.History is { Count: > 1 } history)
            {
                yield return CriticalPlaneCharts.History(
                    $"{name}-history",
                    $"Stresses at the critical point of the {name} ring",
                    new("distance from the centre of the contact", "mm"),
                    history.Map(instant => instant.X.Millimeters),
                    history.Map(instant => instant.Stress));
            }
        }

        yield return new LineChart(
            "damage-over-depth",
            "Damage parameter of the critical point of each depth",
            new("depth", "mm"),
            new("damage parameter", ""),
            [.. rings.Select(ring =>
                Curve.Of($"{ring.Name} ring", ring.Life.OverDepth, level => level.Depth.Millimeters, level => level.DamageParameter) with { Style = CurveStyle.SolidWithMarkers })]);
    }

    private static Curve AlongRoller(string name, RacewayPressure field) =>
        new(name, Enumerable.Range(0, field.Grid.Rows).Map(row => field.Grid.Y(row).Millimeters), field.Megapascals.ToArray().Chunk(field.Grid.Columns).Map(row => row.Max()));

    private static Chart Pressure(string name, string title, RacewayPressure field)
    {
        var grid = field.Grid;
        return grid.Rows == 1
            ? new LineChart(name, title, new("x", "mm"), new("pressure", "MPa"), [new("pressure", Enumerable.Range(0, grid.Columns).Map(column => grid.X(column).Millimeters), field.Megapascals.ToArray())])
            : new HeatMap(
                name,
                title,
                MapAxis.Centred("x", grid.Columns, grid.SizeX.Millimeters),
                MapAxis.Centred("y", grid.Rows, grid.SizeY.Millimeters),
                new("pressure", "MPa"),
                () => field.Megapascals)
            { BlankZeros = true, WritesField = true };
    }
}
