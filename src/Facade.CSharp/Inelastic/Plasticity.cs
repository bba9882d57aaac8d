using UnitsNet;

namespace Rollwerk;

/// <summary>The flow stress κ of a von Mises solid as a function of its accumulated plastic strain γ.</summary>
public sealed record Hardening
{
    private Hardening(Core.Inelastic.Hardening source) => Source = source;

    internal Core.Inelastic.Hardening Source { get; }

    /// <summary>No hardening.</summary>
    /// <param name="yieldStress">The flow stress, above 0.</param>
    /// <returns>The law.</returns>
    public static Hardening None(Pressure yieldStress) => new(Core.Inelastic.Hardening.NewNone(yieldStress.Megapascals));

    /// <summary>κ = yield stress + modulus × γ.</summary>
    /// <param name="yieldStress">The first flow stress, above 0.</param>
    /// <param name="modulus">The slope over the plastic strain, 0 or more.</param>
    /// <returns>The law.</returns>
    public static Hardening Linear(Pressure yieldStress, Pressure modulus) =>
        new(Core.Inelastic.Hardening.NewLinear(yieldStress.Megapascals, modulus.Megapascals));

    /// <summary>κ = coefficient × (offset + γ in microstrain)^exponent.</summary>
    /// <param name="coefficient">Above 0.</param>
    /// <param name="offsetMicrostrain">Above 0.</param>
    /// <param name="exponent">From 0 to 1.</param>
    /// <returns>The law.</returns>
    public static Hardening Swift(Pressure coefficient, double offsetMicrostrain, double exponent) =>
        new(Core.Inelastic.Hardening.NewSwift(coefficient.Megapascals, offsetMicrostrain, exponent));

    /// <summary>Linear between points, and constant after the last.</summary>
    /// <param name="points">Plastic strains that rise from 0, with flow stresses that do not fall.</param>
    /// <returns>The law.</returns>
    public static Hardening Table(IEnumerable<(double PlasticStrain, Pressure FlowStress)> points) =>
        new(
            Core.Inelastic.Hardening.NewTable(
                points.ToFSharpList(point => Tuple.Create(point.PlasticStrain, point.FlowStress.Megapascals))));
}

/// <summary>How body 2 rolls over body 1, along x and without friction.</summary>
public sealed record PlasticRolling
{
    private PlasticRolling(Core.Inelastic.PlasticRolling source) => Source = source;

    /// <summary>The steady state of a smooth line contact, far from both ends of the track.</summary>
    public static PlasticRolling Steady { get; } = new(Core.Inelastic.PlasticRolling.Steady);

    /// <summary>An approximation of the steady state, for plastic strains up to 0.001.</summary>
    public static PlasticRolling Fast { get; } = new(Core.Inelastic.PlasticRolling.Fast);

    internal Core.Inelastic.PlasticRolling Source { get; }

    /// <summary>Step by step along a track about the origin, for any contact.</summary>
    /// <param name="track">Its length, above 0; by default 12 half-widths of the contact.</param>
    /// <param name="step">Above 0, and rounded to whole cells; by default a quarter of the half-width.</param>
    /// <returns>The method.</returns>
    public static PlasticRolling Marching(Length? track = null, Length? step = null) =>
        new(
            Core.Inelastic.PlasticRolling.NewMarching(
                track.ToOption(length => length.Millimeters), step.ToOption(length => length.Millimeters)));
}

/// <summary>How the flow of body 1 is computed.</summary>
public enum PlasticityModel
{
    /// <summary>Cell by cell, in three dimensions.</summary>
    Flow,

    /// <summary>The quick model, which computes no flow but caps the pressure at 2.8 times the yield stress.</summary>
    PressureCap,
}

/// <summary>The pressure under which body 1 flows.</summary>
public enum PlasticityPressure
{
    /// <summary>It follows the dent.</summary>
    Coupled,

    /// <summary>It stays that of the elastic bodies.</summary>
    Elastic,
}

/// <summary>How body 1 flows.</summary>
/// <param name="Hardening">Its flow stress.</param>
public sealed record Plasticity(Hardening Hardening)
{
    /// <summary>The model. The pressure cap takes none of the other settings.</summary>
    public PlasticityModel Model { get; init; }

    /// <summary>Whether the pressure follows the dent.</summary>
    public PlasticityPressure Pressure { get; init; }

    /// <summary>The depth of the block of cells that may flow, above 0. If null, the block follows the plastic zone.</summary>
    public Length? Depth { get; init; }

    /// <summary>The layers with which that block starts, from 2 to 10000.</summary>
    public int? Layers { get; init; }

    /// <summary>The most cycles of loading and unloading, or passes of rolling, from 1 to 1000. They end at shakedown.</summary>
    public int Cycles { get; init; } = 1;

    /// <summary>Rolling instead of indentation.</summary>
    public PlasticRolling? Rolling { get; init; }

    internal Core.Inelastic.Plasticity ToCore() => new(
        hardening: Hardening.Source,
        model: Model == PlasticityModel.PressureCap ? Core.Inelastic.PlasticityModel.PressureCap : Core.Inelastic.PlasticityModel.Flow,
        pressure: Pressure == PlasticityPressure.Elastic
            ? Core.Inelastic.PlasticityPressure.Elastic
            : Core.Inelastic.PlasticityPressure.Coupled,
        depth: Depth.ToOption(depth => depth.Millimeters),
        layers: Layers.ToOption(layers => layers),
        cycles: Cycles,
        rolling: Rolling.ToOption(rolling => rolling.Source));
}

/// <summary>A point of a residual-stress depth profile. It is linear between points, and 0 below the last.</summary>
/// <param name="Depth">0 or more, and rising from point to point.</param>
/// <param name="StressXx">Normal stress along x; tension is positive.</param>
/// <param name="StressYy">Normal stress along y.</param>
public sealed record InitialStressPoint(Length Depth, Pressure StressXx, Pressure StressYy)
{
    internal Core.Inelastic.InitialStressPoint ToCore() => new(Depth.Millimeters, StressXx.Megapascals, StressYy.Megapascals);
}
