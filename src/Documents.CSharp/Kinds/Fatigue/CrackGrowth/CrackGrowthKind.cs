using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class CrackGrowthKind : CaseKind
{
    private static readonly Key<Length?> Diameter =
        Key.Length("diameter", "Diameter at the crack, above 0. Only a constant geometry factor can do without it.").Optional();

    private static readonly Key<Pressure> Amplitude =
        Key.Pressure("stress_amplitude", "Amplitude of the bending stress, with any notch factor, above 0.");

    private static readonly Key<RotationalSpeed?> Speed =
        Key.RotationalSpeed("speed", "Speed of the shaft, above 0. Without it the life is in cycles only.").Optional();

    private static readonly Key<CaseTable> Shaft = Key.Table("shaft", "The solid round shaft.", Diameter).OrEmpty();
    private static readonly Key<CaseTable> Load = Key.Table("load", "One fully reversed cycle per turn.", Amplitude, CrackKeys.Range, Speed);
    private static readonly Key<CaseTable> Limits = Key.Table("limits", "What is to be checked.", CrackKeys.RequiredLife).OrEmpty();

    public override string Name => "crack-growth";

    public override string Summary => "Threshold, critical depth and remaining life of a surface crack in a shaft under rotating bending.";

    public override IReadOnlyList<Key> Keys => [Shaft, CrackKeys.Crack, CrackKeys.Material, Load, Limits];

    public override Calculation Read(CaseTable root)
    {
        var load = root.Get(Load);
        var problem = new CrackGrowthProblem
        {
            Diameter = root.Get(Shaft).Get(Diameter),
            StressAmplitude = load.Get(Amplitude),
            Speed = load.Get(Speed),
            Crack = CrackKeys.Read(
                root.Get(CrackKeys.Crack), root.Get(CrackKeys.Material), load.Get(CrackKeys.Range), root.Get(Limits).Get(CrackKeys.RequiredLife)),
        };
        return Calculation.Of(problem, solution =>
            [.. CrackCharts.Growth(("depth", solution.Crack)), CrackCharts.Intensity("Stress intensity", problem.Crack, solution.Crack)]);
    }
}
