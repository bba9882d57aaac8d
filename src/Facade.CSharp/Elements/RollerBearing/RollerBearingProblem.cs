using Microsoft.FSharp.Collections;
using UnitsNet;
using Rollers = Rollwerk.Core.Elements.RollerBearings;

namespace Rollwerk;

/// <summary>
/// A cylindrical roller bearing under radial load, with a turning inner ring. The formulas that are ascribed to ISO 281 and
/// ISO/TS 16281 were not checked against the text of those standards.
/// </summary>
public sealed record RollerBearingProblem : Problem<RollerBearingSolution>
{
    /// <summary>The geometry.</summary>
    public required RollerBearingGeometry Geometry { get; init; }

    /// <summary>The elastic constants of rings and rollers. The load share and the standard lives hold for steel.</summary>
    public ElasticMaterial Material { get; init; } = Rollwerk.Material.Steel;

    /// <summary>One load, or the steps of a spectrum, whose shares add up to 100 %.</summary>
    public required IReadOnlyList<RollerBearingLoadStep> Loads { get; init; }

    /// <summary>Whether the standard's approximate factor for edge stress raises the slice loads.</summary>
    public bool EdgeStressFactor { get; init; }

    /// <summary>Asks for the modified life.</summary>
    public LifeModification? Modification { get; init; }

    /// <summary>The time that the standard lives must reach, above 0. It needs a speed.</summary>
    public Duration? RequiredLife { get; init; }

    /// <summary>Asks for the life from the stresses below the raceways.</summary>
    public LocalLifeRequest? Local { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Rollers.RollerBearing.validate(ToCore());

    private protected override RollerBearingSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Rollers.RollerBearing.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        Core.Evidence?[] parts =
        [
            Geometry.Crown.Profile?.PreparationOf("profile of the roller"),
            Geometry.InnerProfile?.PreparationOf("profile of the inner ring"),
            Geometry.OuterProfile?.PreparationOf("profile of the outer ring"),
            Local?.InnerRing.Topography?.PreparationOf("surface of the inner ring"),
            Local?.OuterRing.Topography?.PreparationOf("surface of the outer ring"),
            evidence,
        ];
        return new RollerBearingSolution(solution, parts.OfType<Core.Evidence>().Aggregate(Core.EvidenceModule.append));
    }

    private Rollers.RollerBearingProblem ToCore() => new(
        geometry: Geometry.ToCore(),
        material: Material.ToElasticity(),
        loads: Loads.ToFSharpList(step => step.ToCore()),
        edgeStressFactor: EdgeStressFactor,
        modification: Modification.ToOption(inputs => inputs.ToCore()),
        requiredLife: RequiredLife.ToOption(life => life.Seconds),
        local: Local.ToOption(request => request.ToCore()));
}

/// <summary>The inner geometry of a single-row cylindrical roller bearing.</summary>
public sealed record RollerBearingGeometry
{
    /// <summary>The number of rollers, from 3 to 1000. They must fit on the pitch circle.</summary>
    public required int RollerCount { get; init; }

    /// <summary>The roller diameter, above 0.</summary>
    public required Length RollerDiameter { get; init; }

    /// <summary>The length of a roller that can touch, above 0.</summary>
    public required Length EffectiveLength { get; init; }

    /// <summary>The diameter of the circle of roller centres, above the roller diameter.</summary>
    public required Length PitchDiameter { get; init; }

    /// <summary>The diametral clearance in operation; negative for a preload. At most a tenth of the roller diameter.</summary>
    public Length DiametralClearance { get; init; }

    /// <summary>The profile of the rollers.</summary>
    public RollerCrown Crown { get; init; } = RollerCrown.Standard;

    /// <summary>The measured axial profile of the inner raceway, at least the effective length long; straight if null.</summary>
    public Topography? InnerProfile { get; init; }

    /// <summary>The same for the outer raceway.</summary>
    public Topography? OuterProfile { get; init; }

    /// <summary>The number of slices of a roller, from 1 to 10 000. Fewer than 30 give a warning.</summary>
    public int Slices { get; init; } = 30;

    /// <summary>The dynamic load rating of the catalogue, above 0; computed if null.</summary>
    public Force? LoadRating { get; init; }

    internal Rollers.RollerBearingGeometry ToCore() => new(
        rollerCount: RollerCount,
        rollerDiameter: RollerDiameter.Millimeters,
        effectiveLength: EffectiveLength.Millimeters,
        pitchDiameter: PitchDiameter.Millimeters,
        diametralClearance: DiametralClearance.Millimeters,
        crown: Crown.Source,
        innerProfile: InnerProfile.ToOption(profile => profile.Map),
        outerProfile: OuterProfile.ToOption(profile => profile.Map),
        slices: Slices,
        loadRating: LoadRating.ToOption(rating => rating.Newtons));
}

/// <summary>The profile of the rollers along their axis.</summary>
public sealed record RollerCrown
{
    private RollerCrown(Rollers.RollerCrown source, Topography? profile = null) => (Source, Profile) = (source, profile);

    /// <summary>A cylinder with sharp ends.</summary>
    public static RollerCrown Straight { get; } = new(Rollers.RollerCrown.Straight);

    /// <summary>The logarithmic profile of ISO/TS 16281, for rollers up to 2.5 diameters long.</summary>
    public static RollerCrown Standard { get; } = new(Rollers.RollerCrown.Standard);

    internal Rollers.RollerCrown Source { get; }

    internal Topography? Profile { get; }

    /// <summary>An arc over the whole length.</summary>
    /// <param name="radius">Its radius, above half the effective length.</param>
    /// <returns>The crown.</returns>
    public static RollerCrown Circular(Length radius) => new(Rollers.RollerCrown.NewCircular(radius.Millimeters));

    /// <summary>A measured profile, whose middle is that of the roller.</summary>
    /// <param name="profile">One row of heights out of the material, without gaps and at least the effective length long.</param>
    /// <returns>The crown.</returns>
    public static RollerCrown Measured(Topography profile)
    {
        ArgumentNullException.ThrowIfNull(profile);
        return new(Rollers.RollerCrown.NewMeasured(profile.Map), profile);
    }
}

/// <summary>The load on a roller bearing: a force, or the loads of its rollers.</summary>
public sealed record RollerBearingLoad
{
    private RollerBearingLoad(Rollers.RollerBearingLoad source) => Source = source;

    internal Rollers.RollerBearingLoad Source { get; }

    /// <summary>A radial force, which the slice model shares among the rollers.</summary>
    /// <param name="force">The force, above 0.</param>
    /// <returns>The load.</returns>
    public static RollerBearingLoad FromForce(Force force) => new(Rollers.RollerBearingLoad.NewForce(force.Newtons));

    /// <summary>Roller loads, as a multibody program gives them.</summary>
    /// <param name="samples">
    /// Loads of 0 or more within one turn, at the rollers or more densely. They are joined by straight lines; one gap of more
    /// than 1.5 pitches is allowed, and is unloaded.
    /// </param>
    /// <returns>The load.</returns>
    public static RollerBearingLoad FromRollerLoads(IEnumerable<(Angle Angle, Force Load)> samples) =>
        new(Rollers.RollerBearingLoad.NewRollerLoads(samples.ToFSharpList(sample => new Rollers.RollerLoadSample(sample.Angle.Radians, sample.Load.Newtons))));
}

/// <summary>One step of a load spectrum.</summary>
/// <param name="Load">The load.</param>
public sealed record RollerBearingLoadStep(RollerBearingLoad Load)
{
    /// <summary>Its share of the time, above 0; without speeds, of the revolutions.</summary>
    public Ratio Share { get; init; } = Ratio.FromPercent(100);

    /// <summary>The speed of the inner ring, above 0, for all steps or for none. It gives the lives in hours.</summary>
    public RotationalSpeed? Speed { get; init; }

    /// <summary>A viscosity ratio for this step alone, 0.1 or more.</summary>
    public double? ViscosityRatio { get; init; }

    internal Rollers.RollerBearingLoadStep ToCore() => new(
        load: Load.Source,
        share: Share.DecimalFractions,
        speed: Speed.ToOption(speed => speed.RevolutionsPerSecond),
        viscosityRatio: ViscosityRatio.ToOption(ratio => ratio));
}

/// <summary>The inputs of the modified life.</summary>
public sealed record LifeModification
{
    /// <summary>The viscosity ratio κ, 0.1 or more. Above 4 it counts as 4.</summary>
    public required double ViscosityRatio { get; init; }

    /// <summary>The contamination factor, from 0 to 1.</summary>
    public required double ContaminationFactor { get; init; }

    /// <summary>The fatigue load limit of the catalogue, above 0.</summary>
    public required Force FatigueLoadLimit { get; init; }

    /// <summary>The probability of survival, from 90 to 99.95 %.</summary>
    public Ratio Reliability { get; init; } = Ratio.FromDecimalFractions(0.9);

    internal Rollers.LifeModification ToCore() => new(ViscosityRatio, ContaminationFactor, FatigueLoadLimit.Newtons, Reliability.DecimalFractions);
}
