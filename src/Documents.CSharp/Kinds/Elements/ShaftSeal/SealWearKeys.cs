using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The table <c>[wear]</c> of a seal, and its torque log.</summary>
internal static class SealWearKeys
{
    private const int MostBytes = 1 << 28;

    private static readonly Key<Energy?> Work = Key.Energy("friction_work", "Friction work of the seal, 0 or more.").Optional().Only("without log");
    private static readonly Key<Length?> Distance = Key.Length("sliding_distance", "Distance slid, 0 or more.").Optional().Only("without log");

    private static readonly Key<double?> Friction =
        Key.Number("friction", "Coefficient of friction, which turns the distance into friction work.").Optional().Only("with sliding_distance, without friction_work");

    private static readonly Key<DataFile> Log = Key
        .File("log", "A table with the columns torque, speed, and either duration (intervals) or time (samples), each with its unit.")
        .Only("without friction_work and sliding_distance");

    private static readonly Key<Area> MeasuredArea = Key
        .Area("measured_area", "Cross-section that a test wore off the lip, above 0; it gives the energy density.")
        .Only("with law = \"fleischer\", without energy_density");

    private static readonly Key<Energy?> TestWork =
        Key.Energy("test_work", "Friction work of that test, above 0; that of this case if left out.").Optional().Only("with measured_area");

    private static readonly Key<int> Stages =
        Key.Integer("stages", "Equal parts of the wear after which the lip is examined, from 1 to 100. They are not the steps of the solver.").Default("10");

    public static Key<SealWear?> Wear { get; } = Key
        .Table("wear", "Asks for the wear of the lip.", [.. WearLawKeys.All, MeasuredArea, TestWork, Work, Distance, Friction, Log, Stages])
        .Select(Read).Optional();

    private static SealWear Read(CaseTable table)
    {
        var duty = ReadDuty(table);
        var wear = table.Get(WearLawKeys.Law) == "fleischer" && table.OneOf(WearLawKeys.EnergyDensity, MeasuredArea) == MeasuredArea
            ? SealWear.FromMeasuredArea(duty, table.Get(MeasuredArea), table.Get(TestWork))
            : new SealWear(duty, WearLawKeys.Read(table));
        return wear with { Stages = table.Get(Stages) };
    }

    private static SealDuty ReadDuty(CaseTable table)
    {
        var given = table.Has(Work) ? table.OneOf(Work, Log) : table.OneOf(Work, Distance, Log);
        return given == Log ? table.Get(Log).Read(ReadLog, SealDuty.FromFrictionWork(Energy.Zero, Length.Zero))
            : given == Work ? SealDuty.FromFrictionWork(table.Get(Work) ?? Energy.Zero, table.Get(Distance))
            : SealDuty.FromSlidingDistance(table.Get(Distance) ?? Length.Zero, table.Get(Friction));
    }

    private static SealDuty ReadLog(string path)
    {
        if (new FileInfo(path).Length > MostBytes)
        {
            throw new DataFileException("the file is larger than 256 MiB, the limit for a torque log");
        }

        var log = Table.Read(TextDecoder.Decode(File.ReadAllBytes(path)), "time", "duration", "torque", "speed");
        var isSampled = log.Has("time");
        if (isSampled == log.Has("duration"))
        {
            throw new DataFileException("the log needs either the column duration, for intervals, or the column time, for samples", log.HeaderLine);
        }

        var (times, torques, speeds) = (log.Numbers(isSampled ? "time" : "duration", "s"), log.Numbers("torque", "N mm"), log.Numbers("speed", "rpm"));
        var readings = times.Select((time, row) =>
            new TorqueReading(Duration.FromSeconds(time), Torque.FromNewtonMillimeters(torques[row]), RotationalSpeed.FromRevolutionsPerMinute(speeds[row])));
        return isSampled ? SealDuty.FromSamples(readings) : SealDuty.FromIntervals(readings);
    }
}
