namespace Rollwerk.Tool;

/// <summary>The surroundings of one command: the console in the program, and strings in tests.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    public bool OutputIsInteractive { get; init; }

    public bool ErrorIsInteractive { get; init; }

    /// <summary>Cancelled by Ctrl-C.</summary>
    public CancellationToken Interruption { get; init; }
}

internal static class ExitCode
{
    public const int Passed = 0;
    public const int CheckFailed = 1;
    public const int InvalidInput = 2;
    public const int NotConverged = 3;

    /// <summary>EX_SOFTWARE of sysexits.h: a defect of the program.</summary>
    public const int InternalError = 70;

    /// <summary>What shells report for SIGINT.</summary>
    public const int Interrupted = 130;
}
