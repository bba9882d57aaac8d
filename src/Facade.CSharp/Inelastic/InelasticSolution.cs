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
        var map = source.RunInTopography;
        RunInTopography = Topography.Adopt(map.Heights, map.Columns, map.Rows, map.SpacingX, map.SpacingY);
        Zone = source.Zone.OrNull(zone => new PlasticZone(zone));
        Profile = source.Profile.Map(level => new ResidualLevel(level));
        ResidualStresses = source.ResidualStresses.OrNull(volume => new StressVolume(volume, Grid));
        ResidualProbes = ProbeReading.ByName(source.ResidualProbes);
        Inclusions = source.Inclusions.Map(reading => new InclusionReading(reading));
        Cycles = source.Cycles.Map(cycle => new PlasticCycle(cycle));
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
public sealed class PlasticCycle
{
    private readonly Core.Inelastic.PlasticCycle source;

    internal PlasticCycle(Core.Inelastic.PlasticCycle source) => this.source = source;

    /// <summary>The greatest pressure under the last step's load, or at the middle of the track.</summary>
    public Pressure PeakPressure => Pressure.FromMegapascals(source.PeakPressure);

    /// <summary>The contact area then; in plane strain, for the window's length along y.</summary>
    public Area ContactArea => Area.FromSquareMillimeters(source.ContactArea);

    /// <summary>The depth of the dent after it.</summary>
    public Length DentDepth => Length.FromMillimeters(source.DentDepth);

    /// <summary>The greatest accumulated plastic strain after it.</summary>
    public double PeakPlasticStrain => source.PeakPlasticStrain;

    /// <summary>The most plastic strain that it added to a cell.</summary>
    public double AddedPlasticStrain => source.AddedPlasticStrain;
}

/// <summary>The unloaded state at one depth.</summary>
public sealed class ResidualLevel
{
    private readonly Core.Inelastic.ResidualLevel source;

    internal ResidualLevel(Core.Inelastic.ResidualLevel source) => this.source = source;

    /// <summary>The depth.</summary>
    public Length Depth => Length.FromMillimeters(source.Depth);

    /// <summary>The residual stress.</summary>
    public Stress Stress => Stress.From(source.Stress);

    /// <summary>The accumulated plastic strain.</summary>
    public double PlasticStrain => source.PlasticStrain;
}

/// <summary>The stress in one inclusion under load.</summary>
public sealed class InclusionReading
{
    private readonly Core.Inelastic.InclusionReading source;

    internal InclusionReading(Core.Inelastic.InclusionReading source) => this.source = source;

    /// <summary>The mean over its cells, those of its boundary left out.</summary>
    public Stress MeanStress => Stress.From(source.MeanStress);

    /// <summary>Its volume on the grid over the true volume.</summary>
    public double VolumeRatio => source.VolumeRatio;
}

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
