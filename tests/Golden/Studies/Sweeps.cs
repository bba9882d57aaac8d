using Rollwerk.Documents;
using Rollwerk.Golden.Documents;

namespace Rollwerk.Golden.Studies;

internal static class Sweeps
{
    /// <summary>The ball on a flat, solved on a small grid.</summary>
    public static string GridCase { get; } =
        Ball.With("\"hertz\"", "\"contact\"") + "[grid]\ncells = [32, 32]\nsize = [\"0.6 mm\", \"0.6 mm\"]\n";

    public static Study OfBall(params string[] variations) => Of(CaseFile.Parse(Ball.Case), variations);

    public static Study Of(CaseFile file, params string[] variations) =>
        new() { Case = file, Variations = [.. variations.Select(VariationSyntax.Parse)] };

    /// <summary>Hertz: the pressure goes with the cube root of F / R².</summary>
    public static double BallPressure(double force, double radius = 10) => Ball.PeakPressure * Math.Cbrt(force / radius / radius);

    public static void AssertSameOutputs(string expected, string actual) => Assert.All(
        ["study.csv", "sheet.html"],
        name => Assert.Equal(File.ReadAllBytes(Path.Combine(expected, name)), File.ReadAllBytes(Path.Combine(actual, name))));
}

/// <summary>Reports on the calling thread, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class OnProgress(Action<SolveProgress> report) : IProgress<SolveProgress>
{
    public void Report(SolveProgress value) => report(value);
}
