namespace Rollwerk.Documents;

/// <summary>The plots and files that describe a surface.</summary>
internal static class SurfaceExhibits
{
    private const int MostProfilePoints = 20_000;

    public static IEnumerable<Exhibit> Of(Topography surface, TextureSolution texture)
    {
        if (surface.SpacingY is { } spacingY)
        {
            static MapAxis Axis(string title, int points, double spacing) => new(title, "mm", points, -spacing / 2, (points - 0.5) * spacing);

            yield return new HeatMap(
                "heights",
                "Height map",
                Axis("x", surface.Columns, surface.SpacingX.Millimeters),
                Axis("y", surface.Rows, spacingY.Millimeters),
                new ChartAxis("height", "mm"),
                () => surface.HeightsInMillimeters)
            {
                Caption = surface.MissingPoints > 0 ? "Missing points are blank." : null,
                WritesField = true,
            };
        }
        else
        {
            yield return new LineChart("profile", "Profile", new ChartAxis("x", "mm"), new ChartAxis("height", "mm"), [Trace(surface)])
            {
                Caption = surface.Columns > MostProfilePoints ? "Of each stretch the highest and lowest points are shown; heights.npy has all." : null,
            };
            yield return new FieldFile("heights", "Heights", "mm", [1, surface.Columns], () => surface.HeightsInMillimeters);
        }

        yield return new LineChart(
            "bearing-area",
            "Bearing-area curve",
            new ChartAxis("bearing area", "%") { Minimum = 0, Maximum = 100 },
            new ChartAxis("height above the mean", "mm"),
            [new("bearing area", [.. texture.BearingRatios.ToArray().Select(ratio => 100 * ratio)], texture.BearingHeightsInMillimeters.ToArray())])
        {
            Caption = "The share of the measured points at or above each height.",
        };

        // A logarithmic axis has no place for a direction in which the surface does not vary.
        Curve[] spectra = [.. new[] { Spectrum("along x", texture.SpectrumX), Spectrum("along y", texture.SpectrumY) }.OfType<Curve>()];
        if (spectra.Length > 0)
        {
            yield return new LineChart(
                "power-spectrum",
                "Power spectrum",
                new ChartAxis("spatial frequency", "1/mm") { Logarithmic = true },
                new ChartAxis("spectral density", "mm^3") { Logarithmic = true },
                spectra)
            {
                Caption = "One-sided, of the lines of the surface. The frequency is the inverse of the wavelength.",
            };
        }
    }

    private static Curve? Spectrum(string name, HeightSpectrum? spectrum) => spectrum is not null && spectrum.DensitiesInCubicMillimeters.ContainsAnyExcept(0.0)
        ? new(name, spectrum.FrequenciesPerMillimeter.ToArray(), spectrum.DensitiesInCubicMillimeters.ToArray())
        : null;

    private static Curve Trace(Topography profile)
    {
        double[] heights = profile.Map.Heights;
        var shown = Curve.Thinned(heights.Length, MostProfilePoints, i => heights[i]);
        return Curve.Of("height", shown, i => i * profile.SpacingX.Millimeters, i => heights[i]);
    }
}
