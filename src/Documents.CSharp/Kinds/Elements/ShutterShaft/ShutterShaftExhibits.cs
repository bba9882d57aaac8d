using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The diagrams of load against span, and the table of a catalogue's tubes.</summary>
internal static class ShutterShaftExhibits
{
    private const int MostCurves = 5;

    public static IEnumerable<Exhibit> Of(Length span, ShutterShaftSolution solution)
    {
        var tubes = solution.Candidates;
        if (tubes.Count > 1)
        {
            yield return Candidates(tubes, solution.Shaft);
        }

        // The tube that was chosen, among its neighbours in mass.
        var position = tubes.TakeWhile(tube => tube != solution.Shaft).Count();
        var shown = tubes.Skip(Math.Min(position - (MostCurves / 2), tubes.Count - MostCurves)).Take(MostCurves).ToList();
        double[] marks = [span.Millimeters, solution.LongestSpan.Millimeters];
        var spans = Curve.Steps(0.7 * marks.Min(), 1.3 * marks.Max(), 80);
        var axis = new ChartAxis("span", "mm");
        Curve[] Curves(Func<(double Load, double CurtainMass), double> part) =>
        [
            .. shown.Select(tube => Curve.Of(tube.Name, spans, l => l, l => part(tube.CapacityAt(l)))
                with { Style = tube == solution.Shaft ? CurveStyle.Solid : CurveStyle.Dashed }),
        ];

        yield return new LineChart(
            "permissible-load", "Permissible load against span", axis, new("load", "N") { Minimum = 0 }, Curves(capacity => capacity.Load))
        {
            Caption = "The even load of curtain and tube together that bends the tube by 1/500 of the span.",
            References = [ReferenceLine.AtX(span.Millimeters, "span"), ReferenceLine.AtY(solution.Evidence.Results["load"].Value, "load")],
        };
        yield return new LineChart(
            "permissible-curtain", "Permissible curtain against span", axis, new("mass", "kg"), Curves(capacity => capacity.CurtainMass))
        {
            Caption = "A tube is stiff enough where its curve lies above the curtain.",
            References = [ReferenceLine.AtX(span.Millimeters, "span"), ReferenceLine.AtY(solution.CurtainMass.Kilograms, "curtain")],
        };
    }

    private static ResultTable Candidates(IReadOnlyList<ShutterTubeRating> tubes, ShutterTubeRating chosen) => new(
        "tubes",
        "Tubes of the catalogue, lightest first",
        [
            new("tube", tubes.Select(tube => tube.Name)),
            new("mass per length", "kg/mm", tubes.Select(tube => tube.MassPerLength.KilogramsPerMillimeter)),
            new("second moment", "mm^4", tubes.Select(tube => tube.SecondMoment.MillimetersToTheFourth)),
            new("utilisation of deflection", "", tubes.Select(tube => tube.Utilisation)),
            new("utilisation of slat rule", "", tubes.Select(tube => tube.SlatUtilisation ?? double.NaN)),
            new("verdict", tubes.Select(tube => !tube.IsAdequate ? "fails" : tube == chosen ? "chosen" : "passes")),
        ]);
}
