using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>The keys that friction adds to a step of the load.</summary>
internal static class FrictionKeys
{
    private const string WhileSliding = "with [friction] and motion = \"sliding\"";

    private static readonly Key<Motion?> MotionKey = Key
        .Choice<Motion>("motion", "How the bodies move; at first \"partial-slip\". Sliding and rolling are steady states, and need no increments.")
        .Optional().Only("with [friction]");

    private static readonly Key<Angle?> Direction =
        Key.Angle("sliding_direction", "Angle from x towards y at which body 2 slides; at first 0°.").Optional().Only(WhileSliding);

    private static readonly Key<Length?> Distance =
        Key.Length("sliding_distance", "Distance slid in this step, 0 or more, for dissipated energy and wear.").Optional().Only(WhileSliding);

    private static readonly IReadOnlyList<Key<TangentialLoad?>> AlongX = Along("x");
    private static readonly IReadOnlyList<Key<TangentialLoad?>> AlongY = Along("y");

    private enum Motion
    {
        PartialSlip,
        Sliding,
        SteadyRolling,
    }

    public static Key<FrictionCoupling> Coupling { get; } = Key
        .Choice<FrictionCoupling>("coupling", "Which tractions act on each other: none, the two shears, or shear and pressure too.").Default("full");

    public static IReadOnlyList<Key> Load { get; } = [.. AlongX, .. AlongY, MotionKey, Direction, Distance];

    /// <summary>The steps, in each of which a key that is left out keeps its value.</summary>
    public static IReadOnlyList<FrictionStep> ReadSteps(IReadOnlyList<ContactStep> steps)
    {
        var (motion, direction, distance) = (Motion.PartialSlip, Angle.Zero, (Length?)null);
        var (x, y) = (TangentialLoad.None, TangentialLoad.None);
        List<FrictionStep> read = [];
        foreach (var (table, normal, increments) in steps)
        {
            motion = table.Get(MotionKey) ?? motion;
            if (motion == Motion.Sliding)
            {
                (direction, distance) = (table.Get(Direction) ?? direction, table.Get(Distance) ?? distance);
            }
            else
            {
                (x, y) = (Read(table, AlongX) ?? x, Read(table, AlongY) ?? y);
            }

            var step = motion switch
            {
                Motion.Sliding => FrictionStep.Sliding(direction, distance),
                Motion.SteadyRolling => FrictionStep.SteadyRolling(x, y),
                _ => FrictionStep.PartialSlip(x, y, Math.Max(1, increments ?? 1)),
            };
            read.Add(step with { Normal = normal });
        }

        return read;
    }

    private static TangentialLoad? Read(CaseTable step, IReadOnlyList<Key<TangentialLoad?>> keys) =>
        step.AtMostOneOf(keys) is Key<TangentialLoad?> given ? step.Get(given) : null;

    private static IReadOnlyList<Key<TangentialLoad?>> Along(string axis) => new[]
    {
        Key.Force($"force_{axis}", $"Tangential force on body 1 along {axis}, below the friction limit; at first 0.").Select(TangentialLoad.FromForce),
        Key.ForcePerLength($"force_{axis}_per_length", $"Tangential force along {axis} per length of a line contact.").Select(TangentialLoad.FromForcePerLength),
        Key.Pressure($"nominal_shear_{axis}", $"Tangential force along {axis} over the area of a window under a nominal pressure.").Select(TangentialLoad.FromNominalShear),
        Key.Length($"shift_{axis}", $"Rigid shift of body 2 along {axis}, in partial slip and in a window that does not repeat.").Select(TangentialLoad.FromShift),
        Key.Number(axis == "x" ? "creep" : "creep_y", $"Shift of body 2 along {axis} per distance rolled, in steady rolling.").Select(TangentialLoad.FromCreep),
    }.Map(key => key.Optional().Only("with [friction], and not while sliding"));
}
