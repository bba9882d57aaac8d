using UnitsNet;

namespace Rollwerk;

/// <summary>A named point of body 1 at which stresses are wanted.</summary>
/// <param name="Name">The prefix of its results: letters, digits, "_" and "-".</param>
/// <param name="X">Position along x.</param>
/// <param name="Y">Position along y.</param>
/// <param name="Z">Depth below the surface, 0 or more.</param>
public sealed record Probe(string Name, Length X, Length Y, Length Z)
{
    internal Core.Contact.Probe ToCore() => new(Name, X.Millimeters, Y.Millimeters, Z.Millimeters);
}

/// <summary>What a probe found.</summary>
public sealed record ProbeReading
{
    private readonly Core.Contact.ProbeReading source;

    private ProbeReading(Core.Contact.ProbeReading source) => this.source = source;

    /// <summary>The pressure on the surface above the probe.</summary>
    public Pressure Pressure => Pressure.FromMegapascals(source.Pressure);

    /// <summary>The stress at the probe.</summary>
    public Stress Stress => Stress.From(source.Stress);

    internal static IReadOnlyDictionary<string, ProbeReading> ByName(IEnumerable<Core.Contact.ProbeReading> readings) =>
        readings.ToDictionary(reading => reading.Probe.Name, reading => new ProbeReading(reading)).AsReadOnly();
}

/// <summary>The greatest value of an equivalent stress, and where it is.</summary>
public sealed record StressPeak
{
    private readonly Core.Contact.StressPeak source;

    internal StressPeak(Core.Contact.StressPeak source) => this.source = source;

    /// <summary>The equivalent stress.</summary>
    public Pressure Value => Pressure.FromMegapascals(source.Value);

    /// <summary>Position along x.</summary>
    public Length X => Length.FromMillimeters(source.X);

    /// <summary>Position along y.</summary>
    public Length Y => Length.FromMillimeters(source.Y);

    /// <summary>Depth below the surface.</summary>
    public Length Depth => Length.FromMillimeters(source.Depth);
}
