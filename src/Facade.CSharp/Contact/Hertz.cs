using Microsoft.FSharp.Collections;
using UnitsNet;

namespace Rollwerk;

/// <summary>A smooth body of Hertz's theory.</summary>
/// <param name="Material">What it is made of.</param>
/// <param name="Radii">Its radii at the point of contact; flat if null.</param>
public sealed record HertzBody(Material Material, Radii? Radii = null)
{
    internal Core.Contact.HertzBody ToCore() => new(Material.ToCore(), (Radii ?? Radii.Flat).ToCore());
}

/// <summary>Point, elliptical or line contact of two smooth bodies, in closed form.</summary>
public sealed record HertzProblem : Problem<HertzSolution>
{
    /// <summary>The body whose interior is examined.</summary>
    public required HertzBody Body1 { get; init; }

    /// <summary>The other body.</summary>
    public required HertzBody Body2 { get; init; }

    /// <summary>The load, above 0.</summary>
    public required NormalLoad Load { get; init; }

    /// <summary>Points on the axis at which stresses are wanted.</summary>
    public IReadOnlyList<Probe> Probes { get; init; } = [];

    private protected override FSharpList<Core.InputFault> Faults() => Core.Contact.Hertz.validate(ToCore());

    private protected override HertzSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Core.Contact.Hertz.solve(ToCore()).OrThrow();
        return new HertzSolution(solution, evidence, Body1.Material as ElasticMaterial);
    }

    private Core.Contact.HertzProblem ToCore() =>
        new(body1: Body1.ToCore(), body2: Body2.ToCore(), load: Load.Source, probes: Probes.ToFSharpList(probe => probe.ToCore()));
}

/// <summary>Size, pressure and stresses of a Hertzian contact.</summary>
public sealed class HertzSolution : Solution
{
    private readonly Core.Contact.HertzSolution source;
    private readonly ElasticMaterial? examined;

    internal HertzSolution(Core.Contact.HertzSolution source, Core.Evidence evidence, ElasticMaterial? examined)
        : base(evidence) => (this.source, this.examined) = (source, examined);

    /// <summary>Semi-axis along x; the half-width of a line contact.</summary>
    public Length SemiAxisX => Length.FromMillimeters(source.Patch.SemiAxisX);

    /// <summary>Semi-axis along y; null for a line contact.</summary>
    public Length? SemiAxisY => source.Patch.SemiAxisY.ToNullable(value => Length.FromMillimeters(value));

    /// <summary>Pressure at the centre.</summary>
    public Pressure PeakPressure => Pressure.FromMegapascals(source.Patch.PeakPressure);

    /// <summary>The force; null for a line contact.</summary>
    public Force? Force => source.Patch.Force.ToNullable(value => UnitsNet.Force.FromNewtons(value));

    /// <summary>The approach; null for a line contact, where it depends on the size of the bodies.</summary>
    public Length? Approach => source.Patch.Approach.ToNullable(value => Length.FromMillimeters(value));

    /// <summary>The greatest von Mises stress on the axis of body 1; null if that body is rigid.</summary>
    public StressPeak? PeakVonMises => source.PeakVonMises.OrNull(peak => new StressPeak(peak));

    /// <summary>The greatest Tresca stress on the axis of body 1; null if that body is rigid.</summary>
    public StressPeak? PeakTresca => source.PeakTresca.OrNull(peak => new StressPeak(peak));

    /// <summary>The probes' readings by name.</summary>
    public IReadOnlyDictionary<string, ProbeReading> Probes => ProbeReading.ByName(source.Probes);

    /// <summary>The pressure at a point of the surface.</summary>
    /// <param name="x">Position along x.</param>
    /// <param name="y">Position along y.</param>
    /// <returns>The pressure, which is 0 outside the contact.</returns>
    public Pressure PressureAt(Length x, Length y) =>
        Pressure.FromMegapascals(Core.Contact.Hertz.pressureAt(source.Patch, x.Millimeters, y.Millimeters));

    /// <summary>The stress on the axis of body 1.</summary>
    /// <param name="depth">Depth below the surface, 0 or more.</param>
    /// <returns>The stress.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The depth is negative.</exception>
    /// <exception cref="InvalidOperationException">Body 1 is rigid.</exception>
    public Stress StressOnAxis(Length depth)
    {
        var material = examined ?? throw new InvalidOperationException("Body 1 is rigid and has no stresses.");
        return Stress.From(Core.Contact.Hertz.stressOnAxis(source.Patch, material.PoissonsRatio, depth.Millimeters));
    }
}
