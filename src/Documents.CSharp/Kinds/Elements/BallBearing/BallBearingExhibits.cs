namespace Rollwerk.Documents;

/// <summary>The tables and plots of a ball bearing.</summary>
internal static class BallBearingExhibits
{
    private static readonly (string Name, Func<BallState, BallContact?> Contact, CurveStyle Style)[] Rings =
        [("inner", ball => ball.Inner, CurveStyle.Solid), ("outer", ball => ball.Outer, CurveStyle.Dashed)];

    public static IEnumerable<Exhibit> Of(BallBearingProblem problem, BallBearingSolution solution) =>
    [
        BallTable(solution.State.Balls),
        StiffnessTable(solution.State),
        .. IsThrustAlone(problem.Load) ? [] : RoundTheBearing(solution.State.Balls),
        .. problem.Study is { } study ? OverSpeed(problem, [.. study.Axial.Select(force => force.Newtons).Zip(solution.Study)]) : [],
    ];

    private static bool IsThrustAlone(BallBearingLoad load) =>
        (load.RadialX.Value, load.RadialY.Value, load.MomentX.Value, load.MomentY.Value) is (0, 0, 0, 0);

    private static double Load(BallContact? contact) => contact?.Load.Newtons ?? 0;

    private static double Angle(BallContact? contact) => contact?.Angle.Degrees ?? double.NaN;

    private static double Pressure(BallContact? contact) => contact?.Pressure.Megapascals ?? 0;

    private static ResultTable BallTable(IReadOnlyList<BallState> balls)
    {
        IEnumerable<Column> Both(string title, string unit, Func<BallContact?, double> value) =>
            Rings.Select(ring => new Column($"{ring.Name} {title}", unit, balls.Select(ring.Contact).Select(value)));

        return new("balls", "Each ball's contacts",
        [
            new("ball", "", balls.Select((_, index) => (double)index)),
            new("azimuth", "deg", balls.Select(ball => ball.Azimuth.Degrees)),
            .. Both("load", "N", Load),
            .. Both("angle", "deg", Angle),
            .. Both("pressure", "MPa", Pressure),
            .. Both("a", "mm", contact => contact?.SemiAxisLong.Millimeters ?? 0),
            .. Both("b", "mm", contact => contact?.SemiAxisShort.Millimeters ?? 0),
        ])
        {
            Caption = "a and b are the long and the short semi-axis. A ball that has left a ring has no angle there.",
        };
    }

    private static ResultTable StiffnessTable(BallBearingState state)
    {
        string[] loads = ["Fx [N]", "Fy [N]", "Fz [N]", "Mx [N mm]", "My [N mm]"];
        string[] movements = ["per ux in mm", "per uy in mm", "per uz in mm", "per θx in rad", "per θy in rad"];
        return new("stiffness", "Tangent stiffness matrix",
        [
            new("load", loads),
            .. movements.Select((title, column) => new Column(title, "", loads.Select((_, row) => state.Stiffness(row, column)))),
        ])
        {
            Caption = "Moments and tilts refer to the plane of the inner groove centres. At speed the matrix is not symmetric.",
        };
    }

    private static IEnumerable<Exhibit> RoundTheBearing(IReadOnlyList<BallState> balls)
    {
        LineChart Chart(string name, string title, ChartAxis axis, Func<BallContact?, double> value) => new(
            name,
            title,
            new ChartAxis("azimuth", "deg") { Minimum = 0, Maximum = 360 },
            axis,
            Rings.Map(ring =>
                Curve.Of(ring.Name, balls, ball => ball.Azimuth.Degrees, ball => value(ring.Contact(ball))) with { Style = CurveStyle.SolidWithMarkers }))
        {
            WritesCsv = false,
        };

        yield return Chart("ball-loads", "Contact loads round the bearing", new ChartAxis("load", "N") { Minimum = 0 }, Load);
        yield return Chart("ball-angles", "Contact angles round the bearing", new ChartAxis("contact angle", "deg"), Angle);
    }

    private static IEnumerable<Exhibit> OverSpeed(BallBearingProblem problem, (double Axial, IReadOnlyList<BallBearingState> States)[] curves)
    {
        static Curve Over(string name, IEnumerable<BallBearingState> states, Func<BallBearingState, double> value) =>
            Curve.Of(name, states, state => state.Speed.RevolutionsPerMinute, value);

        static LineChart Chart(string name, string title, string unit, IEnumerable<Curve> lines) =>
            new($"study-{name}", $"{char.ToUpperInvariant(title[0])}{title[1..]} over speed", new("speed", "rpm"), new(title, unit), [.. lines]);

        LineChart OfBall(string name, string unit, Func<BallContact?, double> value) => Chart(
            name,
            $"contact {name}",
            unit,
            from curve in curves
            from ring in Rings
            select Over($"{ring.Name}, {Readable.Format(curve.Axial, "N")}", curve.States, state => value(ring.Contact(state.MostLoadedBall)))
                with
            { Style = ring.Style }) with
        { Caption = "Of the most loaded ball, for each axial force of the study." };

        LineChart OfRing(string title, string unit, Func<BallBearingState, double> value) =>
            Chart(title.Replace(' ', '-'), title, unit, curves.Select(curve => Over(Readable.Format(curve.Axial, "N"), curve.States, value)));

        yield return OfBall("load", "N", Load);
        yield return OfBall("angle", "deg", Angle);
        yield return OfBall("pressure", "MPa", Pressure);
        yield return problem.Load.Preload == BallBearingPreload.Force
            ? OfRing("axial displacement", "mm", state => state.AxialDisplacement.Millimeters)
            : OfRing("axial force", "N", state => state.AxialForce.Newtons);
        yield return OfRing("axial stiffness", "N/mm", state => state.AxialStiffness.NewtonsPerMillimeter);
        yield return OfRing("radial stiffness x", "N/mm", state => state.RadialStiffnessX.NewtonsPerMillimeter);
        if (problem.Friction is not null)
        {
            yield return OfRing("heat", "W", state => (double)state.Heat!.Value.Watts);
        }
    }
}
