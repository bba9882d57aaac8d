using UnitsNet;

namespace Rollwerk;

/// <summary>Pressure, gap and stresses of a contact. Fields hold the values at the cell centres, x running fastest.</summary>
public class ContactSolution : Solution
{
    private readonly Core.Contact.ContactSolution source;

    internal ContactSolution(Core.Contact.ContactSolution source, Core.Evidence evidence)
        : base(evidence)
    {
        (this.source, Grid) = (source, new ContactGrid(source.Grid));
        Stresses = source.Stresses.OrNull(volume => new StressVolume(volume, Grid));
        Probes = ProbeReading.ByName(source.Probes);
    }

    /// <summary>The window that was used.</summary>
    public ContactGrid Grid { get; }

    /// <summary>The force on the window.</summary>
    public Force Force => Force.FromNewtons(source.Force);

    /// <summary>The approach, counted from first touch; null with a periodic axis, where it has no datum.</summary>
    public Length? Approach => source.Approach.ToNullable(approach => Length.FromMillimeters(approach));

    /// <summary>The greatest pressure.</summary>
    public Pressure PeakPressure => Pressure.FromMegapascals(source.PeakPressure);

    /// <summary>The area of the loaded cells of the window.</summary>
    public Area ContactArea => Area.FromSquareMillimeters(source.ContactArea);

    /// <summary>The pressure.</summary>
    public ReadOnlySpan<double> PressureInMegapascals => source.Pressure;

    /// <summary>The gap under load; infinite beyond the edge of a punch.</summary>
    public ReadOnlySpan<double> GapInMillimeters => source.Gap;

    /// <summary>The sum of both bodies' normal displacements. With a periodic axis its datum is arbitrary.</summary>
    public ReadOnlySpan<double> DisplacementInMillimeters => source.Displacement;

    /// <summary>The stress volume, if it was asked for.</summary>
    public StressVolume? Stresses { get; }

    /// <summary>The probes' readings by name.</summary>
    public IReadOnlyDictionary<string, ProbeReading> Probes { get; }

    /// <summary>The pressure on one cell.</summary>
    /// <param name="column">The column, from 0.</param>
    /// <param name="row">The row, from 0.</param>
    /// <returns>The pressure.</returns>
    public Pressure PressureAt(int column, int row) => Pressure.FromMegapascals(source.Pressure[Grid.IndexOf(column, row)]);

    /// <summary>Hertz's pressure for the same radii and load, without roughness or layers.</summary>
    /// <param name="x">Position along x.</param>
    /// <param name="y">Position along y.</param>
    /// <returns>The pressure, or null if Hertz's theory does not cover the shapes.</returns>
    public Pressure? HertzPressureAt(Length x, Length y) =>
        source.Hertz.ToNullable(patch => Pressure.FromMegapascals(Core.Contact.Hertz.pressureAt(patch, x.Millimeters, y.Millimeters)));
}
