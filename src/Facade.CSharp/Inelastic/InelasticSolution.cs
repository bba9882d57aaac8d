using UnitsNet;

namespace Rollwerk;

/// <summary>The contact under its last load, with the total stresses, and body 1 after unloading.</summary>
public sealed class InelasticSolution : ContactSolution
{
    private readonly Core.Inelastic.InelasticSolution source;

    internal InelasticSolution(Core.Inelastic.InelasticSolution source, Core.Evidence evidence)
        : base(source.Contact, evidence)
    {
        this.source = source;
        var map = source.RunIn;
        RunInTopography = Topography.Adopt(map.Heights, map.Columns, map.Rows, map.SpacingX, map.SpacingY);
        Zone = source.Zone.OrNull(zone => new PlasticZone(zone));
        Profile = source.Profile.Map(
            level =>
                new ResidualLevel(Length.FromMillimeters(level.Depth), StressTensor.From(level.Stress), level.PlasticStrain));
        ResidualStresses = source.ResidualStresses.OrNull(volume => new StressVolume(volume, Grid));
        ResidualProbes = ProbeReading.ByName(source.ResidualProbes);
        Inclusions =
            source.Inclusions.Map(reading => new InclusionReading(StressTensor.From(reading.MeanStress), reading.VolumeRatio));
        Cycles = source.Cycles.Map(cycle => new PlasticCycle(
            Pressure.FromMegapascals(cycle.PeakPressure),
            Area.FromSquareMillimeters(cycle.ContactArea),
            Length.FromMillimeters(cycle.DentDepth),
            cycle.PeakPlasticStrain,
            cycle.AddedPlasticStrain));
    }

    /// <summary>The lasting displacement of the window into body 1.</summary>
    public ReadOnlySpan<double> DentInMillimeters => source.Dent;

    /// <summary>The depth of the dent below the undisturbed surface.</summary>
    public Length DentDepth => Length.FromMillimeters(source.DentDepth);

    /// <summary>The greatest accumulated plastic strain.</summary>
    public double PeakPlasticStrain => source.PeakPlasticStrain;

    /// <summary>The heights of body 1 without its shape, less the dent; for use in another contact.</summary>
    public Topography RunInTopography { get; }

    /// <summary>The fields of the block of cells that could flow; null if there was none.</summary>
    public PlasticZone? Zone { get; }

    /// <summary>
    /// The layers of that block: below the greatest plastic strain of a smooth contact, or averaged below a rough one.
    /// </summary>
    public IReadOnlyList<ResidualLevel> Profile { get; }

    /// <summary>The residual stress volume, if a volume was asked for and there is a residual stress.</summary>
    public StressVolume? ResidualStresses { get; }

    /// <summary>The probes' readings after unloading, by name; none if there is no residual stress.</summary>
    public IReadOnlyDictionary<string, ProbeReading> ResidualProbes { get; }

    /// <summary>The cycles or passes that were computed.</summary>
    public IReadOnlyList<PlasticCycle> Cycles { get; }

    /// <summary>The inclusions under load, in the order of the problem.</summary>
    public IReadOnlyList<InclusionReading> Inclusions { get; }
}

/// <summary>The figures of one cycle or pass.</summary>
/// <param name="PeakPressure">The greatest pressure under the last step's load, or at the middle of the track.</param>
/// <param name="ContactArea">The contact area then; in plane strain, for the window's length along y.</param>
/// <param name="DentDepth">The depth of the dent after it.</param>
/// <param name="PeakPlasticStrain">The greatest accumulated plastic strain after it.</param>
/// <param name="AddedPlasticStrain">The most plastic strain that it added to a cell.</param>
public sealed record PlasticCycle(
    Pressure PeakPressure, Area ContactArea, Length DentDepth, double PeakPlasticStrain, double AddedPlasticStrain);

/// <summary>The unloaded state at one depth.</summary>
/// <param name="Depth">The depth.</param>
/// <param name="Stress">The residual stress.</param>
/// <param name="PlasticStrain">The accumulated plastic strain.</param>
public sealed record ResidualLevel(Length Depth, StressTensor Stress, double PlasticStrain);

/// <summary>The stress in one inclusion under load.</summary>
/// <param name="MeanStress">The mean over its cells, those of its boundary left out.</param>
/// <param name="VolumeRatio">Its volume on the grid over the true volume.</param>
public sealed record InclusionReading(StressTensor MeanStress, double VolumeRatio);

/// <summary>
/// The block of cells in which body 1 could flow, after unloading. Fields run layer after layer, with x fastest.
/// </summary>
public sealed class PlasticZone
{
    private readonly Core.Inelastic.PlasticZone source;

    internal PlasticZone(Core.Inelastic.PlasticZone source)
    {
        var block = source.Block;
        this.source = source;
        X = Enumerable.Range(0, block.Plan.Columns).Map(column => Length.FromMillimeters(block.X(column)));
        Y = Enumerable.Range(0, block.Plan.Rows).Map(row => Length.FromMillimeters(block.Y(row)));
        Depths = Enumerable.Range(0, block.Layers).Map(layer => Length.FromMillimeters(block.Z(layer)));
    }

    /// <summary>The centres of the columns. After steady rolling there is one, which stands for every x.</summary>
    public IReadOnlyList<Length> X { get; }

    /// <summary>The centres of the rows.</summary>
    public IReadOnlyList<Length> Y { get; }

    /// <summary>The middles of the layers.</summary>
    public IReadOnlyList<Length> Depths { get; }

    /// <summary>The accumulated plastic strain.</summary>
    public ReadOnlySpan<double> AccumulatedStrain => source.AccumulatedStrain;

    /// <summary>A component of the plastic strain, with tensor shear; in an inclusion, of its equivalent eigenstrain.</summary>
    /// <param name="component">The component.</param>
    /// <returns>The field.</returns>
    public ReadOnlySpan<double> PlasticStrain(StressComponent component) => source.PlasticStrain[(int)component];

    /// <summary>A component of the residual stress, the initial one included.</summary>
    /// <param name="component">The component.</param>
    /// <returns>The field.</returns>
    public ReadOnlySpan<double> ResidualStressInMegapascals(StressComponent component) => source.ResidualStress[(int)component];
}
