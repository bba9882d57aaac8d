using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The diagrams of a kiln shaft and of its crack.</summary>
internal static class KilnShaftExhibits
{
    public static IEnumerable<Exhibit> Of(KilnShaftProblem problem, KilnShaftSolution solution)
    {
        var (shoulder, span) = (problem.Shaft.BearingToShoulder.Millimeters, solution.Span.Millimeters);
        double[] positions = [0, .. Curve.Steps(shoulder, span - shoulder, 60), span];
        var sections = positions.Map(z => (Position: z, Moments: solution.MomentsAt(Length.FromMillimeters(z))));
        var axis = new ChartAxis("distance from a bearing", "mm");
        ReferenceLine[] shoulders = [ReferenceLine.AtX(shoulder, "shoulder"), ReferenceLine.AtX(span - shoulder, "shoulder")];
        Curve Along(string name, Func<KilnShaftMoments, Torque> part, CurveStyle style = CurveStyle.Solid) =>
            Curve.Of(name, sections, section => section.Position, section => part(section.Moments).NewtonMillimeters) with { Style = style };

        Curve[] bending =
        [
            Along("resultant", moments => moments.Bending),
            Along("from the vertical load", moments => moments.Vertical, CurveStyle.Dashed),
            Along("from the horizontal load", moments => moments.Horizontal, CurveStyle.Dashed),
        ];
        yield return new LineChart("bending-moment", "Bending moment along the shaft", axis, new("bending moment", "N mm"), bending)
        {
            References = shoulders,
        };
        yield return new LineChart("torque", "Torque along the shaft", axis, new("torque", "N mm"), [Along("torque", moments => moments.Torque)])
        {
            References = shoulders,
        };

        if (problem.Crack is { } crack && solution is { Crack: { } notched, NominalCrack: { } nominal })
        {
            foreach (var chart in CrackCharts.Growth(("notch stress", notched), ("nominal stress", nominal)))
            {
                yield return chart;
            }

            yield return CrackCharts.Intensity("Stress intensity under the notch stress", crack, notched);
        }
    }
}
