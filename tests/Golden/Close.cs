using Rollwerk.Tracing;

[assembly: Traced]

namespace Rollwerk.Golden;

internal static class Close
{
    public static void Within(double expected, double actual, double margin)
    {
        TestTrace.Compared(actual);
        Assert.True(Math.Abs(actual - expected) <= margin, $"{actual:G10} is not within {margin:G3} of {expected:G10}");
    }

    public static void Relative(double expected, double actual, double tolerance) =>
        Within(expected, actual, Math.Abs(expected) * tolerance);
}
