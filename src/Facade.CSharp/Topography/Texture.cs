using Microsoft.FSharp.Collections;
using UnitsNet;

namespace Rollwerk;

/// <summary>The height parameters, bearing-area curve and power spectrum of a surface or profile, as it is given.</summary>
public sealed record TextureProblem : Problem<TextureSolution>
{
    /// <summary>The surface. Its missing points are left out.</summary>
    public required Topography Topography { get; init; }

    // A topography is checked when it is made.
    private protected override FSharpList<Core.InputFault> Faults() => [];

    private protected override TextureSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Contact.Texture.solve(Topography.Map).OrThrow();
        return new TextureSolution(solution, Core.EvidenceModule.append(Topography.Preparation, evidence));
    }
}

/// <summary>The description of a surface, about the mean of its measured points.</summary>
public sealed class TextureSolution : Solution
{
    private readonly Core.Contact.TextureSolution source;

    internal TextureSolution(Core.Contact.TextureSolution source, Core.Evidence evidence)
        : base(evidence) => this.source = source;

    /// <summary>Arithmetic mean height.</summary>
    public Length Sa => Length.FromMillimeters(source.Sa);

    /// <summary>Root-mean-square height.</summary>
    public Length Sq => Length.FromMillimeters(source.Sq);

    /// <summary>Skewness; null for a flat surface.</summary>
    public double? Ssk => source.Ssk?.Value;

    /// <summary>Kurtosis; null for a flat surface.</summary>
    public double? Sku => source.Sku?.Value;

    /// <summary>Height from the lowest point to the highest.</summary>
    public Length Sz => Length.FromMillimeters(source.Sz);

    /// <summary>Root-mean-square slope by forward differences; null if no two measured points are neighbours.</summary>
    public double? Sdq => source.Sdq?.Value;

    /// <summary>The heights of the bearing-area curve in mm about the mean, falling from the highest to the lowest.</summary>
    public ReadOnlySpan<double> BearingHeightsInMillimeters => source.BearingHeights;

    /// <summary>The share of the measured points, from 0 to 1, at or above each height of the bearing-area curve.</summary>
    public ReadOnlySpan<double> BearingRatios => source.BearingRatios;

    /// <summary>The power spectrum along x.</summary>
    public HeightSpectrum SpectrumX => new(source.SpectrumX);

    /// <summary>The power spectrum along y; null for a profile.</summary>
    public HeightSpectrum? SpectrumY => source.SpectrumY.OrNull(spectrum => new HeightSpectrum(spectrum));
}

/// <summary>The one-sided power spectral density of the lines of a surface in one direction.</summary>
public sealed class HeightSpectrum
{
    private readonly Core.Contact.HeightSpectrum source;

    internal HeightSpectrum(Core.Contact.HeightSpectrum source) => this.source = source;

    /// <summary>Spatial frequencies, the inverse of wavelengths, in 1/mm.</summary>
    public ReadOnlySpan<double> FrequenciesPerMillimeter => source.Frequencies;

    /// <summary>Densities in mm³. Their integral over the frequency is the mean square height of the lines.</summary>
    public ReadOnlySpan<double> DensitiesInCubicMillimeters => source.Densities;
}
