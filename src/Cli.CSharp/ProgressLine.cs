using System.Diagnostics;

namespace Rollwerk.Tool;

/// <summary>One line on standard error that is rewritten in place and wiped at the end; on a terminal only.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<SolveProgress>, IDisposable
{
    private const int BarLength = 20;
    private const int LongestStage = 48;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private long lastDrawn;
    private int length;

    public void Report(SolveProgress value)
    {
        lock (gate)
        {
            if (terminal.ErrorIsInteractive && Stopwatch.GetElapsedTime(lastDrawn) >= Interval)
            {
                var bar = new string('#', (int)(value.Fraction * BarLength)).PadRight(BarLength, '.');
                Draw($"[{bar}] {(int)(100 * value.Fraction),3} %  {value.Stage[..Math.Min(value.Stage.Length, LongestStage)]}");
            }
        }
    }

    public void Dispose()
    {
        if (length > 0)
        {
            Draw("");
        }
    }

    private void Draw(string text)
    {
        terminal.Error.Write($"{text.PadRight(length)}\r");
        (length, lastDrawn) = (text.Length, Stopwatch.GetTimestamp());
    }
}
