namespace Rollwerk.Documents;

/// <summary>The limits of surface files. Each is checked before memory is taken for the heights.</summary>
internal static class SurfaceLimits
{
    /// <summary>Of a file, and of all that an archive unpacks to.</summary>
    public const long MaxBytes = 8L << 30;

    /// <summary>Of the part of an X3P file's XML that is not heights.</summary>
    public const int MaxHeaderBytes = 4 << 20;

    /// <summary>The deflate method cannot pack tighter, so a greater claim is false.</summary>
    public const int MaxDeflateRatio = 1040;

    /// <summary>The number of points, if the header's sizes are possible.</summary>
    public static int RequirePoints(double columns, double rows) =>
        columns < 1 || rows < 1 || !double.IsInteger(columns) || !double.IsInteger(rows)
            ? throw new DataFileException(FormattableString.Invariant($"the header gives {columns} x {rows} points, which is no size"))
            : columns * rows > Topography.MaxPoints
                ? throw new DataFileException(
                    FormattableString.Invariant($"the surface has {columns} x {rows} points, more than the limit of {Topography.MaxPoints}"))
                : (int)(columns * rows);

    public static void RequireBytes(double bytes, string subject)
    {
        if (bytes > MaxBytes)
        {
            throw new DataFileException(FormattableString.Invariant($"{subject} {bytes} bytes, more than the limit of {MaxBytes >> 30} GiB"));
        }
    }

    /// <summary>Refuses a header that claims more than the file holds.</summary>
    public static void RequireHeld(long needed, long held)
    {
        if (needed > held)
        {
            throw new DataFileException(
                $"the header needs {needed} bytes of data, but the file holds at most {Math.Max(0, held)}; it is cut short or damaged");
        }
    }
}
