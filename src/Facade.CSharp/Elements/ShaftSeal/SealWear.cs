using UnitsNet;
using Seals = Rollwerk.Core.Elements.ShaftSeals;

namespace Rollwerk;

/// <summary>One line of a torque log. Signs do not matter, since a shaft that reverses still wears the lip.</summary>
/// <param name="Time">The duration of an interval, or the time of a sample.</param>
/// <param name="Torque">The friction torque of the seal.</param>
/// <param name="Speed">The speed of the shaft.</param>
public readonly record struct TorqueReading(Duration Time, Torque Torque, RotationalSpeed Speed)
{
    internal Seals.TorqueReading ToCore() => new(Time.Seconds, Torque.NewtonMillimeters, Speed.RevolutionsPerSecond);
}

/// <summary>How much a seal has run.</summary>
public sealed record SealDuty
{
    private SealDuty(Seals.SealDuty source) => Source = source;

    internal Seals.SealDuty Source { get; }

    /// <summary>A known friction work.</summary>
    /// <param name="work">The work, 0 or more.</param>
    /// <param name="distance">The distance slid, 0 or more. Archard's law needs it.</param>
    /// <returns>The duty.</returns>
    public static SealDuty FromFrictionWork(Energy work, Length? distance = null) =>
        new(Seals.SealDuty.NewFrictionWork(work.Millijoules, distance.ToOption(length => length.Millimeters)));

    /// <summary>A known distance.</summary>
    /// <param name="distance">The distance slid, 0 or more.</param>
    /// <param name="friction">The coefficient of friction, from 0 to 10. Fleischer's law needs it.</param>
    /// <returns>The duty.</returns>
    public static SealDuty FromSlidingDistance(Length distance, double? friction = null) =>
        new(Seals.SealDuty.NewSlidingDistance(distance.Millimeters, friction.ToOption(coefficient => coefficient)));

    /// <summary>Intervals of constant torque and speed.</summary>
    /// <param name="intervals">At least one interval, each with its duration.</param>
    /// <returns>The duty.</returns>
    public static SealDuty FromIntervals(IEnumerable<TorqueReading> intervals) =>
        new(Seals.SealDuty.NewIntervals([.. intervals.Select(interval => interval.ToCore())]));

    /// <summary>Samples of torque and speed, which are integrated by the trapezoidal rule.</summary>
    /// <param name="samples">At least two samples in order of time. Two of the same time mark a jump.</param>
    /// <returns>The duty.</returns>
    public static SealDuty FromSamples(IEnumerable<TorqueReading> samples) =>
        new(Seals.SealDuty.NewSamples([.. samples.Select(sample => sample.ToCore())]));
}

/// <summary>The wear of a lip.</summary>
public sealed record SealWear
{
    private readonly Seals.SealWearLaw law;

    /// <summary>Wear by a law with known constants.</summary>
    /// <param name="duty">How much the seal has run.</param>
    /// <param name="law">The law.</param>
    public SealWear(SealDuty duty, WearLaw law)
        : this(duty, Seals.SealWearLaw.NewKnown(law.Source))
    {
    }

    private SealWear(SealDuty duty, Seals.SealWearLaw law) => (Duty, this.law) = (duty, law);

    /// <summary>How much the seal has run.</summary>
    public SealDuty Duty { get; init; }

    /// <summary>Into how many equal parts the wear is divided, from 1 to 100. The lip is examined after each.</summary>
    public int Stages { get; init; } = 10;

    /// <summary>Wear by Fleischer's law, with the energy density of a test.</summary>
    /// <param name="duty">How much the seal has run.</param>
    /// <param name="measuredArea">The cross-section that the test wore off the lip, above 0.</param>
    /// <param name="testWork">The friction work of the test, above 0; that of the duty if null.</param>
    /// <returns>The wear.</returns>
    public static SealWear FromMeasuredArea(SealDuty duty, Area measuredArea, Energy? testWork = null) =>
        new(duty, Seals.SealWearLaw.NewMeasuredArea(measuredArea.SquareMillimeters, testWork.ToOption(work => work.Millijoules)));

    internal Seals.SealWear ToCore() => new(Duty.Source, law, Stages);
}
