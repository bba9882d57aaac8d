using UnitsNet;
using Rollers = Rollwerk.Core.Elements.RollerBearings;

namespace Rollwerk;

/// <summary>The contact on which the stresses of a raceway are found.</summary>
public enum LocalLifeContact
{
    /// <summary>The roller of finite length, with its crown and its edges.</summary>
    FiniteRoller,

    /// <summary>An endless line under the roller's mean load per length.</summary>
    Line,
}

/// <summary>The stress cycle of a material point below a raceway.</summary>
public enum LocalLifeHistory
{
    /// <summary>The roller passes over it.</summary>
    Overrolling,

    /// <summary>It stays below the centre of the contact while the load comes and goes, as in Foko Foko's dissertation.</summary>
    Pulsating,
}

/// <summary>Asks for the life from the stresses below the raceways. Without a calibration, it serves only to compare designs.</summary>
public sealed record LocalLifeRequest
{
    /// <summary>The fatigue criterion.</summary>
    public required FatigueCriterion Criterion { get; init; }

    /// <summary>The contact.</summary>
    public LocalLifeContact Contact { get; init; }

    /// <summary>The stress cycle.</summary>
    public LocalLifeHistory History { get; init; }

    /// <summary>The shear traction along the raceway over the pressure, from 0 to 1.</summary>
    public double TractionCoefficient { get; init; }

    /// <summary>The cells along a finite roller, from 16 to 2048.</summary>
    public int Rows { get; init; } = 96;

    /// <summary>The raceway of the inner ring; by default smooth, elastic and free of stress.</summary>
    public RollerBearingRaceway InnerRing { get; init; } = new();

    /// <summary>The raceway of the outer ring; by default smooth, elastic and free of stress.</summary>
    public RollerBearingRaceway OuterRing { get; init; } = new();

    /// <summary>What is fixed of the patch that stands for a rough raceway; by default, nothing.</summary>
    public RacewayPatch Patch { get; init; } = new();

    /// <summary>The passes of the roller in a run-in, from 1 to 100.</summary>
    public int RunInPasses { get; init; } = 1;

    /// <summary>The Weibull exponent that joins the lives of the rings, from 0.5 to 10.</summary>
    public double WeibullExponent { get; init; } = 1.125;

    /// <summary>What ties the local life to experience.</summary>
    public LifeCalibration? Calibration { get; init; }

    internal Rollers.LocalLifeRequest ToCore() => new(
        criterion: Criterion.ToCore(),
        contact: Contact == LocalLifeContact.Line ? Rollers.LocalLifeContact.Line : Rollers.LocalLifeContact.FiniteRoller,
        history: History == LocalLifeHistory.Pulsating ? Rollers.LocalLifeHistory.Pulsating : Rollers.LocalLifeHistory.Overrolling,
        tractionCoefficient: TractionCoefficient,
        rows: Rows,
        innerRing: InnerRing.ToCore(),
        outerRing: OuterRing.ToCore(),
        patch: Patch.ToCore(),
        runInPasses: RunInPasses,
        weibullExponent: WeibullExponent,
        calibration: Calibration.ToOption(calibration => calibration.Source));
}

/// <summary>What sets a raceway apart from a smooth, elastic one without stress.</summary>
public sealed record RollerBearingRaceway
{
    /// <summary>Measured heights without gaps or form, with x along the raceway. A profile is the same for every y.</summary>
    public Topography? Topography { get; init; }

    /// <summary>Synthetic roughness.</summary>
    public SelfAffineRoughness? Roughness { get; init; }

    /// <summary>The residual stress before the run-in, at two or more rising depths; x is the hoop direction and y the axis.</summary>
    public IReadOnlyList<InitialStressPoint> InitialStress { get; init; } = [];

    /// <summary>Makes the raceway run in plastically under the most loaded roller; elastic if null.</summary>
    public Hardening? Hardening { get; init; }

    /// <summary>Spheres and ellipsoids below the raceway. y counts from the middle of the roller, and x plays no part.</summary>
    public IReadOnlyList<Inclusion> Inclusions { get; init; } = [];

    internal Rollers.RollerBearingRaceway ToCore() => new(
        topography: Topography.ToOption(surface => surface.Map),
        roughness: Roughness.ToOption(surface => surface.ToCore()),
        initialStress: InitialStress.ToFSharpList(point => point.ToCore()),
        hardening: Hardening.ToOption(law => law.Source),
        inclusions: Inclusions.ToFSharpList(inclusion => inclusion.ToCore()));
}

/// <summary>The patch that stands for a rough raceway. It repeats in both directions.</summary>
public sealed record RacewayPatch
{
    /// <summary>Its length along the raceway, above 0; by default the width of the contact.</summary>
    public Length? Length { get; init; }

    /// <summary>Its width along the axis, above 0; by default 48 cells.</summary>
    public Length? Width { get; init; }

    /// <summary>The longest side of its cells, above 0; by default it follows the roughness and the contact.</summary>
    public Length? Cell { get; init; }

    internal Rollers.RacewayPatch ToCore() => new(
        Length.ToOption(size => size.Millimeters), Width.ToOption(size => size.Millimeters), Cell.ToOption(size => size.Millimeters));
}

/// <summary>What ties the local life to experience: one factor on the life.</summary>
public sealed record LifeCalibration
{
    private LifeCalibration(Rollers.LifeCalibration source) => Source = source;

    internal Rollers.LifeCalibration Source { get; }

    /// <summary>A factor that was found on another design.</summary>
    /// <param name="factor">The factor, above 0.</param>
    /// <returns>The calibration.</returns>
    public static LifeCalibration FromFactor(double factor) => new(Rollers.LifeCalibration.NewFactor(factor));

    /// <summary>A test of this very bearing.</summary>
    /// <param name="millionRevolutions">Its life, above 0.</param>
    /// <param name="load">Its load.</param>
    /// <param name="innerRingOnly">Whether only failures of the inner ring were counted.</param>
    /// <returns>The calibration.</returns>
    public static LifeCalibration FromTest(double millionRevolutions, RollerBearingLoad load, bool innerRingOnly = false)
    {
        ArgumentNullException.ThrowIfNull(load);
        return new(Rollers.LifeCalibration.NewTest(millionRevolutions, load.Source, innerRingOnly));
    }
}
