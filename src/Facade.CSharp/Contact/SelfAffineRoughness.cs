using UnitsNet;

namespace Rollwerk;

/// <summary>
/// A random surface whose spectrum is a power law between two wavelengths. It repeats with the window, and depends on the
/// seed and the window's size but not on the number of cells.
/// </summary>
public sealed record SelfAffineRoughness
{
    private readonly Core.Contact.RoughnessScale scale;

    private SelfAffineRoughness(Core.Contact.RoughnessScale scale, Length longest, Length shortest) =>
        (this.scale, LongestWavelength, ShortestWavelength) = (scale, longest, shortest);

    /// <summary>The root mean square of the heights, if that is what is given.</summary>
    public Length? RmsHeight => scale is Core.Contact.RoughnessScale.RmsHeight given ? Length.FromMillimeters(given.height) : null;

    /// <summary>The root mean square of the gradient's length, if that is what is given.</summary>
    public double? RmsSlope => (scale as Core.Contact.RoughnessScale.RmsSlope)?.slope;

    /// <summary>The longest wavelength, above 0.</summary>
    public Length LongestWavelength { get; init; }

    /// <summary>The shortest wavelength, above two cells.</summary>
    public Length ShortestWavelength { get; init; }

    /// <summary>The Hurst exponent, from 0 to 1.</summary>
    public double Hurst { get; init; } = 0.8;

    /// <summary>Chooses the phases of the waves.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>A surface of given height.</summary>
    /// <param name="rmsHeight">The root mean square of the heights (Sq), above 0.</param>
    /// <param name="longestWavelength">The longest wavelength.</param>
    /// <param name="shortestWavelength">The shortest wavelength.</param>
    /// <returns>The roughness.</returns>
    public static SelfAffineRoughness FromRmsHeight(Length rmsHeight, Length longestWavelength, Length shortestWavelength) =>
        new(Core.Contact.RoughnessScale.NewRmsHeight(rmsHeight.Millimeters), longestWavelength, shortestWavelength);

    /// <summary>A surface of given slope.</summary>
    /// <param name="rmsSlope">The root mean square of the gradient's length (Sdq), above 0.</param>
    /// <param name="longestWavelength">The longest wavelength.</param>
    /// <param name="shortestWavelength">The shortest wavelength.</param>
    /// <returns>The roughness.</returns>
    public static SelfAffineRoughness FromRmsSlope(double rmsSlope, Length longestWavelength, Length shortestWavelength) =>
        new(Core.Contact.RoughnessScale.NewRmsSlope(rmsSlope), longestWavelength, shortestWavelength);

    internal Core.Contact.SelfAffineRoughness ToCore() => new(
        seed: Seed,
        hurst: Hurst,
        longestWavelength: LongestWavelength.Millimeters,
        shortestWavelength: ShortestWavelength.Millimeters,
        scale: scale);
}
