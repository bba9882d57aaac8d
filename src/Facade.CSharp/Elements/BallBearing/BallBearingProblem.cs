using Microsoft.FSharp.Collections;
using UnitsNet;
using Model = Rollwerk.Core.Elements.BallBearings;

namespace Rollwerk;

/// <summary>A single-row angular contact ball bearing under five loads, with the inertia of its balls.</summary>
public sealed record BallBearingProblem : Problem<BallBearingSolution>
{
    /// <summary>The inner geometry.</summary>
    public required BallBearingGeometry Bearing { get; init; }

    /// <summary>The material of both rings.</summary>
    public required ElasticMaterial Rings { get; init; }

    /// <summary>The material of the balls.</summary>
    public required BallMaterial Balls { get; init; }

    /// <summary>Loads and speed.</summary>
    public required BallBearingLoad Load { get; init; }

    /// <summary>Whether the gyroscopic moment acts on the balls. It does by default.</summary>
    public bool GyroscopicMoment { get; init; } = true;

    /// <summary>
    /// The friction coefficient that holds a ball against its gyroscopic moment, above 0; 0.05 if null. It sets a
    /// warning and no result.
    /// </summary>
    public double? FrictionCoefficient { get; init; }

    /// <summary>Asks for friction torque and heat.</summary>
    public BallBearingFriction? Friction { get; init; }

    /// <summary>The permissible contact pressure, above 0; no check if null.</summary>
    public Pressure? PressureLimit { get; init; }

    /// <summary>Asks for curves over speed.</summary>
    public BallBearingStudy? Study { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Model.BallBearing.validate(ToCore());

    private protected override BallBearingSolution Solve(Core.Execution execution)
    {
        var (solution, evidence) = Model.BallBearing.solve(execution, ToCore()).OrThrow(execution.Cancellation);
        return new BallBearingSolution(solution, evidence);
    }

    private Model.BallBearingProblem ToCore() => new(
        bearing: Bearing.ToCore(),
        rings: Rings.ToElasticity(),
        balls: new(Balls.Elasticity.ToElasticity(), Balls.Density.KilogramsPerCubicMillimeter),
        load: Load.ToCore(),
        gyroscopicMoment: GyroscopicMoment,
        frictionCoefficient: FrictionCoefficient.ToOption(value => value),
        friction: Friction.ToOption(friction => friction.ToCore()),
        pressureLimit: PressureLimit.ToOption(limit => limit.Megapascals),
        study: Study.ToOption(study => study.ToCore()));
}

/// <summary>The inner geometry of a ball bearing.</summary>
public sealed record BallBearingGeometry
{
    /// <summary>Ball diameter, above 0.</summary>
    public required Length BallDiameter { get; init; }

    /// <summary>Diameter of the circle of ball centres, large enough for all balls.</summary>
    public required Length PitchDiameter { get; init; }

    /// <summary>Number of balls, 3 to 1000.</summary>
    public required int BallCount { get; init; }

    /// <summary>Radius of the inner groove over the ball diameter, above 0.5.</summary>
    public required double InnerConformity { get; init; }

    /// <summary>Radius of the outer groove over the ball diameter, above 0.5.</summary>
    public required double OuterConformity { get; init; }

    /// <summary>Contact angle without load, 0 or more and below 90°.</summary>
    public required Angle ContactAngle { get; init; }

    internal Model.BallBearingGeometry ToCore() => new(
        ballDiameter: BallDiameter.Millimeters,
        pitchDiameter: PitchDiameter.Millimeters,
        ballCount: BallCount,
        innerConformity: InnerConformity,
        outerConformity: OuterConformity,
        contactAngle: ContactAngle.Radians);
}

/// <summary>What the balls are made of.</summary>
public sealed record BallMaterial
{
    /// <summary>Steel with E = 210 GPa, ν = 0.3 and 7850 kg/m³.</summary>
    public static BallMaterial Steel { get; } = new() { Elasticity = Material.Steel, Density = Density.FromKilogramsPerCubicMeter(7850) };

    /// <summary>Typical silicon nitride, with E = 310 GPa, ν = 0.26 and 3200 kg/m³.</summary>
    public static BallMaterial SiliconNitride { get; } =
        new() { Elasticity = new(Pressure.FromMegapascals(310_000), 0.26), Density = Density.FromKilogramsPerCubicMeter(3200) };

    /// <summary>The elastic constants.</summary>
    public required ElasticMaterial Elasticity { get; init; }

    /// <summary>The density, above 0.</summary>
    public required Density Density { get; init; }
}

/// <summary>What stays constant when a preloaded bearing runs.</summary>
public enum BallBearingPreload
{
    /// <summary>The axial force, as behind a soft spring.</summary>
    Force,

    /// <summary>The axial position that the axial force alone gives at rest, as in a rigid mounting.</summary>
    Position,
}

/// <summary>The loads on the inner ring. z lies along the thrust; moments are taken in the plane of the inner groove centres.</summary>
public sealed record BallBearingLoad
{
    /// <summary>The axial force, above 0.</summary>
    public required Force Axial { get; init; }

    /// <summary>What stays constant when the bearing runs; the force by default.</summary>
    public BallBearingPreload Preload { get; init; }

    /// <summary>The force along x, where the first ball sits.</summary>
    public Force RadialX { get; init; }

    /// <summary>The force along y.</summary>
    public Force RadialY { get; init; }

    /// <summary>The moment about x.</summary>
    public Torque MomentX { get; init; }

    /// <summary>The moment about y.</summary>
    public Torque MomentY { get; init; }

    /// <summary>The speed of the inner ring, 0 or more. The outer ring is at rest.</summary>
    public RotationalSpeed Speed { get; init; }

    internal Model.BallBearingLoad ToCore() => new(
        axial: Axial.Newtons,
        preload: Preload switch
        {
            BallBearingPreload.Force => Model.BallBearingPreload.Force,
            BallBearingPreload.Position => Model.BallBearingPreload.Position,
            _ => throw new InvalidInputException([new InputFault("load.preload", "must be Force or Position", isConflict: false)]),
        },
        radialX: RadialX.Newtons,
        radialY: RadialY.Newtons,
        momentX: MomentX.NewtonMillimeters,
        momentY: MomentY.NewtonMillimeters,
        speed: Speed.RadiansPerSecond);
}

/// <summary>The inputs of Palmgren's estimate of friction, which may be off by a factor of two.</summary>
public sealed record BallBearingFriction
{
    /// <summary>Viscosity of the oil at running temperature, above 0.</summary>
    public required KinematicViscosity Viscosity { get; init; }

    /// <summary>The factor f0, above 0: about 1.7 for oil-air, 2 for grease, 3.3 for an oil bath and 6.6 for a jet.</summary>
    public required double LubricationFactor { get; init; }

    /// <summary>The static load rating C0, above 0.</summary>
    public required Force StaticLoadRating { get; init; }

    /// <summary>The static axial load factor Y0, above 0: about 0.46 at 15° and 0.38 at 25°.</summary>
    public required double StaticAxialFactor { get; init; }

    internal Model.BallBearingFriction ToCore() => new(
        viscosity: Viscosity.Centistokes,
        lubricationFactor: LubricationFactor,
        staticLoadRating: StaticLoadRating.Newtons,
        staticAxialFactor: StaticAxialFactor);
}

/// <summary>Curves over speed, from rest. The kind of preload, the radial forces and the moments stay as in the main load.</summary>
public sealed record BallBearingStudy
{
    /// <summary>The axial force of each curve: 1 to 20 values above 0.</summary>
    public required IReadOnlyList<Force> Axial { get; init; }

    /// <summary>The highest speed, above 0.</summary>
    public required RotationalSpeed TopSpeed { get; init; }

    /// <summary>The number of equal steps of speed, 1 to 1000; 36 by default.</summary>
    public int Steps { get; init; } = 36;

    internal Model.BallBearingStudy ToCore() => new(Axial.ToFSharpList(force => force.Newtons), TopSpeed.RadiansPerSecond, Steps);
}
