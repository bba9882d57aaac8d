using Microsoft.FSharp.Collections;
using UnitsNet;
using Model = Rollwerk.Core.Elements.KilnShafts;

namespace Rollwerk;

/// <summary>A support roller of a rotary kiln.</summary>
public sealed record KilnRoller
{
    /// <summary>Radius of the tread, above the radii of seat and journal.</summary>
    public required Length Radius { get; init; }

    /// <summary>Width over which the load spreads evenly, above 0.</summary>
    public required Length Width { get; init; }

    /// <summary>Weight of roller and shaft, 0 or more.</summary>
    public required Force Weight { get; init; }

    internal Model.KilnRoller ToCore() => new(Radius.Millimeters, Width.Millimeters, Weight.Newtons);
}

/// <summary>The shaft of a support roller, which is the same on both sides.</summary>
public sealed record KilnShaftGeometry
{
    /// <summary>Diameter beside the shoulder, above 0.</summary>
    public required Length Diameter { get; init; }

    /// <summary>Diameter of the seat inside the roller, above <see cref="Diameter"/>.</summary>
    public required Length SeatDiameter { get; init; }

    /// <summary>Radius of the shoulder's fillet, above 0.</summary>
    public required Length FilletRadius { get; init; }

    /// <summary>Distance from the centre of a bearing to the roller's face, above 0.</summary>
    public required Length BearingToShoulder { get; init; }

    /// <summary>Radius of the journals, above 0.</summary>
    public required Length JournalRadius { get; init; }

    /// <summary>Coefficient of friction in the journal bearings, from 0 to 1.</summary>
    public required double JournalFriction { get; init; }

    internal Model.KilnShaftGeometry ToCore() => new(
        diameter: Diameter.Millimeters,
        seatDiameter: SeatDiameter.Millimeters,
        filletRadius: FilletRadius.Millimeters,
        bearingToShoulder: BearingToShoulder.Millimeters,
        journalRadius: JournalRadius.Millimeters,
        journalFriction: JournalFriction);
}

/// <summary>Which of a station's two rollers is meant, by the way the tyre's surface moves over it.</summary>
public enum TyreMotion
{
    /// <summary>Towards the kiln's centre plane, and down. This roller carries slightly more.</summary>
    Inward,

    /// <summary>Away from the centre plane, and up.</summary>
    Outward,
}

/// <summary>What presses on a support roller.</summary>
public sealed record KilnForce
{
    private KilnForce(Model.KilnForce source) => Source = source;

    internal Model.KilnForce Source { get; }

    /// <summary>The tyre's normal force on one roller.</summary>
    /// <param name="force">The force, above 0.</param>
    /// <returns>The load.</returns>
    public static KilnForce FromTyreForce(Force force) => new(Model.KilnForce.NewTyre(force.Newtons));

    /// <summary>The weight on both rollers of the station.</summary>
    /// <param name="load">The weight, above 0.</param>
    /// <returns>The load.</returns>
    public static KilnForce FromStationLoad(Force load) => new(Model.KilnForce.NewStation(load.Newtons));
}

/// <summary>How fast a support roller turns.</summary>
public sealed record KilnSpeed
{
    private KilnSpeed(Model.KilnSpeed source) => Source = source;

    internal Model.KilnSpeed Source { get; }

    /// <summary>The roller's own speed.</summary>
    /// <param name="speed">The speed, above 0.</param>
    /// <returns>The speed.</returns>
    public static KilnSpeed FromRollerSpeed(RotationalSpeed speed) => new(Model.KilnSpeed.NewRoller(speed.RevolutionsPerSecond));

    /// <summary>The kiln's speed, from which the roller's follows.</summary>
    /// <param name="speed">The speed, above 0.</param>
    /// <param name="tyreDiameter">The diameter of the kiln's tyre, above 0.</param>
    /// <returns>The speed.</returns>
    public static KilnSpeed FromKilnSpeed(RotationalSpeed speed, Length tyreDiameter) =>
        new(Model.KilnSpeed.NewKiln(speed.RevolutionsPerSecond, tyreDiameter.Millimeters));
}

/// <summary>The load on a support roller.</summary>
public sealed record KilnLoad
{
    /// <summary>The force.</summary>
    public required KilnForce Force { get; init; }

    /// <summary>Angle of the line of centres from the vertical, at least 0 and below 90°.</summary>
    public required Angle Angle { get; init; }

    /// <summary>The roller that is examined; by default the one that carries more.</summary>
    public TyreMotion TyreMotion { get; init; }

    /// <summary>The speed, for a life in hours.</summary>
    public KilnSpeed? Speed { get; init; }

    internal Model.KilnLoad ToCore() => new(
        force: Force.Source,
        angle: Angle.Radians,
        tyreMotion: TyreMotion == TyreMotion.Outward ? Model.TyreMotion.Outward : Model.TyreMotion.Inward,
        speed: Speed.ToOption(speed => speed.Source));
}

/// <summary>The shaft of a rotary kiln's support roller, from the station's load to the life of a crack.</summary>
public sealed record KilnShaftProblem : Problem<KilnShaftSolution>
{
    /// <summary>The roller.</summary>
    public required KilnRoller Roller { get; init; }

    /// <summary>Its shaft.</summary>
    public required KilnShaftGeometry Shaft { get; init; }

    /// <summary>The load.</summary>
    public required KilnLoad Load { get; init; }

    /// <summary>A crack in the fillet, if there is one.</summary>
    public Crack? Crack { get; init; }

    /// <summary>The permissible von Mises stress, above 0, if shoulder and midspan are to be checked.</summary>
    public Pressure? VonMisesLimit { get; init; }

    private protected override FSharpList<Core.InputFault> Faults() => Model.KilnShaft.validate(ToCore());

    private protected override KilnShaftSolution Solve(Core.Execution execution)
    {
        var problem = ToCore();
        var (solution, evidence) = Model.KilnShaft.solve(problem).OrThrow();
        return new KilnShaftSolution(problem, solution, evidence);
    }

    private Model.KilnShaftProblem ToCore() => new(
        roller: Roller.ToCore(),
        shaft: Shaft.ToCore(),
        load: Load.ToCore(),
        crack: Crack.ToOption(crack => crack.ToCore()),
        vonMisesLimit: VonMisesLimit.ToOption(stress => stress.Megapascals));
}
