namespace Rollwerk.Documents;

/// <summary>The plots, tables and fields of a contact with friction.</summary>
internal static class FrictionExhibits
{
    public static IEnumerable<Exhibit> Of(FrictionSolution solution, double coefficient) =>
    [
        .. ContactExhibits.Surface(solution),
        .. Shear(solution, coefficient),
        .. History(solution),
        .. solution.Wear is { } wear ? WearExhibits.Of(solution, wear) : [],
        .. ContactExhibits.Stresses(solution),
    ];

    private static IEnumerable<Exhibit> Shear(FrictionSolution solution, double coefficient)
    {
        var (grid, view) = (solution.Grid, ContactView.Round(solution));
        var pressure = solution.PressureInMegapascals.ToArray();
        var (alongX, alongY) = (solution.TractionXInMegapascals.ToArray(), solution.TractionYInMegapascals.ToArray());
        double[] states = [.. pressure.Select((p, cell) => p <= 0 ? 0.0 : solution.Sticks[cell] ? 1 : 2)];
        var noise = 1e-6 * coefficient * solution.PeakPressure.Megapascals;
        var shown = new[] { (Axis: "x", Field: alongX), (Axis: "y", Field: alongY) }.Where(part => part.Field.Any(q => Math.Abs(q) > noise)).ToList();
        if (grid.Rows > 1 && grid.Columns > 1)
        {
            foreach (var (axis, field) in shown)
            {
                yield return view.Map($"traction-{axis}-map", $"Shear traction along {axis}", new ChartAxis($"traction q{axis}", "MPa"), () => field) with
                {
                    BlankZeros = true,
                    Diverging = field.Min() < -noise && field.Max() > noise,
                };
            }

            if (solution.Sticks.Contains(true))
            {
                yield return view.Map("stick-map", "Stick and slip in the last increment", new ChartAxis("", ""), () => states) with
                {
                    BlankZeros = true,
                    States = ["stick", "slip"],
                };
            }
        }

        var row = Math.Max(0, Array.IndexOf(pressure, solution.PeakPressure.Megapascals)) / grid.Columns;
        Curve Section(string name, Func<int, double> value) =>
            Curve.Of(name, view.Columns, column => grid.X(column).Millimeters, column => value((row * grid.Columns) + column));
        var through = grid.Rows == 1 ? "" : " along x through the pressure peak";
        List<Curve> curves = [.. shown.Select(part => Section($"q{part.Axis}", cell => part.Field[cell]))];
        curves.Add(Section("limit μp", cell => coefficient * pressure[cell]) with { Style = CurveStyle.Dashed });
        if (curves.Any(curve => curve.Y.Any(q => q < -0.02 * coefficient * solution.PeakPressure.Megapascals)))
        {
            curves.Add(Section("limit −μp", cell => -coefficient * pressure[cell]) with { Style = CurveStyle.Dashed });
        }

        yield return new LineChart("traction", $"Shear traction{through}", new ChartAxis("x", "mm"), new ChartAxis("traction", "MPa"), curves);
        if (solution.Sticks.Contains(true) && solution.SlipInMillimeters.ContainsAnyExcept(0))
        {
            var title = solution.Creep is null ? "Slip in the last step" : "Slip while one cell passes";
            yield return new LineChart(
                "slip", title + through, new ChartAxis("x", "mm"), new ChartAxis("slip", "mm"), [Section("slip", cell => solution.SlipInMillimeters[cell])]);
        }

        int[] shape = [grid.Rows, grid.Columns];
        yield return new FieldFile("traction_x", "Shear traction on body 1 along x", "MPa", shape, () => alongX);
        yield return new FieldFile("traction_y", "Shear traction on body 1 along y", "MPa", shape, () => alongY);
        yield return new FieldFile("stick_slip", "State of each cell: 0 open, 1 stick, 2 slip", "", shape, () => states);
        yield return new FieldFile("slip", "Path slipped in the last step", "mm", shape, () => solution.SlipInMillimeters);
    }

    private static IEnumerable<Exhibit> History(FrictionSolution solution)
    {
        var (grid, history) = (solution.Grid, solution.History);
        var (length, force, area, energy) = grid.IsPlaneStrain ? (grid.SizeY.Millimeters, "N/mm", "mm", "N mm/mm") : (1, "N", "mm^2", "N mm");
        var least = 1e-6 * history.Max(state => state.Force.Newtons);
        var loops = new (string Axis, Func<FrictionIncrement, double> Shift, Func<FrictionIncrement, double> Force)[]
        {
            ("x", state => state.ShiftX.Millimeters, state => state.ForceX.Newtons),
            ("y", state => state.ShiftY.Millimeters, state => state.ForceY.Newtons),
        }.Where(loop => history.Any(state => Math.Abs(loop.Force(state)) > least) && history.Any(state => loop.Shift(state) != 0)).ToList();

        // A step whose index does not rise starts the last cycle of a fretting history.
        var lastCycle = Enumerable.Range(1, history.Count - 1).FirstOrDefault(i => history[i].Step < history[i - 1].Step, history.Count);
        if (history.Count > 2 && loops.Count > 0)
        {
            var parts = new[] { (Name: lastCycle < history.Count ? ", new" : "", States: history.Take(lastCycle).ToList()), (Name: ", worn", States: [.. history.Skip(lastCycle)]) };
            var curves = loops.SelectMany(loop => parts.Where(part => part.States.Count > 0).Select((part, index) => Curve.Of(
                $"along {loop.Axis}{part.Name}",
                index == 0 ? part.States : [part.States[^1], .. part.States],
                loop.Shift,
                state => loop.Force(state) / length)));
            yield return new LineChart("hysteresis", "Tangential force over shift", new ChartAxis("shift", "mm"), new ChartAxis("force", force), [.. curves])
            {
                Caption = grid.PeriodicX || grid.PeriodicY ? "The datum of the shift is arbitrary in this window, but the area of a loop is not." : null,
            };
        }

        yield return new ResultTable(
            "increments",
            "The state after each increment",
            [
                new("step", "", history.Select(state => state.Step + 1.0)),
                new("normal force", force, history.Select(state => state.Force.Newtons / length)),
                new("force x", force, history.Select(state => state.ForceX.Newtons / length)),
                new("force y", force, history.Select(state => state.ForceY.Newtons / length)),
                new("shift x", "mm", history.Select(state => state.ShiftX.Millimeters)),
                new("shift y", "mm", history.Select(state => state.ShiftY.Millimeters)),
                new("contact area", area, history.Select(state => state.ContactArea.SquareMillimeters / length)),
                new("stick area", area, history.Select(state => state.StickArea.SquareMillimeters / length)),
                new("dissipated energy", energy, history.Select(state => state.DissipatedEnergy.Millijoules / length)),
            ])
        { OnSheet = false };
    }
}
