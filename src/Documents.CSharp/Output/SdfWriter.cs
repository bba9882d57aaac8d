using System.Globalization;

namespace Rollwerk.Documents;

/// <summary>Writes a topography as a text file of the surface data format, in metres and with every digit.</summary>
internal static class SdfWriter
{
    public static void Write(Stream stream, Topography surface)
    {
        static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };

        // The dates are those of no day, so that the same case gives the same bytes.
        writer.Write(string.Create(CultureInfo.InvariantCulture, $"""
            aISO-1.0
            ManufacID = Rollwerk
            CreateDate = 000000000000
            ModDate = 000000000000
            NumPoints = {surface.Columns}
            NumProfiles = {surface.Rows}
            Xscale = {Number(surface.SpacingX.Meters)}
            Yscale = {Number(surface.SpacingY?.Meters ?? 0)}
            Zscale = 1E-03
            Zresolution = -1
            Compression = 0
            DataType = 7
            CheckType = 0
            *

            """));
        for (var row = 0; row < surface.Rows; row++)
        {
            writer.WriteLine(
                string.Join(
                    ' ', surface.HeightsInMillimeters.Slice(row * surface.Columns, surface.Columns).ToArray().Select(Number)));
        }

        writer.WriteLine("*\n*");
    }
}
