using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>Plasticity, inclusions and residual stress in body 1.</summary>
internal sealed class InelasticExtension : ContactExtension
{
    private const string WithHardening = "with [body1.hardening]";
    private const string WithFlow = "with model = \"flow\"";
    private const string WithMarching = "with method = \"marching\"";

    private static readonly Key<PlasticityModel> Model = Key
        .Choice<PlasticityModel>(
            "model", "Flow in three dimensions, or the quick model that caps the pressure at 2.8 times the yield stress.")
        .Default("flow");

    private static readonly Key<PlasticityPressure> PressureRule = Key
        .Choice<PlasticityPressure>("pressure", "Whether the pressure follows the dent, or stays that of the elastic bodies.")
        .Default("coupled")
        .Only(WithFlow + ", unless rolling is fast");

    private static readonly Key<int> Cycles = Key
        .Integer("cycles", "The most cycles of loading and unloading, from 1 to 1000. They end at shakedown.")
        .Default("1")
        .Only(WithFlow + " and without [rolling]");

    private static readonly Key<Length?> Depth =
        Key.Length("depth", "Depth of the block of cells that may flow. If left out, the block follows the plastic zone.")
            .Optional().Only(WithFlow);

    private static readonly Key<int?> Layers =
        Key.Integer("layers", "Layers with which that block starts, from 2 to 10000.").Optional().Only(WithFlow);

    private static readonly Key<CaseTable> Settings =
        Key.Table("plasticity", "How the flow of body 1 is computed.", Model, PressureRule, Cycles, Depth, Layers)
            .OrEmpty().Only(WithHardening);

    private static readonly Key<string> Method = Key
        .Choice(
            "method",
            "Step by step; the steady state of a smooth line contact; or its fast approximation.",
            "marching",
            "steady",
            "fast")
        .Default("marching");

    private static readonly Key<int> Passes =
        Key.Integer("passes", "The most passes, from 1 to 1000. They end at shakedown.").Default("1");

    private static readonly Key<Length?> Track =
        Key.Length("track", "Length of the track about the origin; 12 half-widths of the contact if left out.")
            .Optional().Only(WithMarching);

    private static readonly Key<Length?> Step =
        Key.Length("step", "Step along the track, rounded to whole cells; a quarter of the half-width if left out.")
            .Optional().Only(WithMarching);

    private static readonly Key<CaseTable?> RollingTable =
        Key.Table("rolling", "Rolls body 2 over the plastic body 1 along x, without friction.", Method, Passes, Track, Step)
            .Optional().Only(WithHardening);

    public override IReadOnlyList<Key> RootKeys => [Settings, RollingTable];

    public override IReadOnlyList<Key> Body1Keys => [HardeningKeys.Table, InclusionKeys.Tables, InitialStressKeys.Table];

    public override (CaseTable Table, Key Key)? AskedFor(ContactCase contact) =>
        Body1Keys.FirstOrDefault(contact.Body1.Has) is { } key ? (contact.Body1, key) : null;

    public override Calculation Read(ContactCase contact)
    {
        var problem = new InelasticProblem
        {
            Contact = contact.Elastic,
            EarlierSteps = contact.Steps.SkipLast(1).Map(step => new NormalLoadStep(step.Load) { Increments = step.Increments }),
            Increments = contact.Steps[^1].Increments,
            Plasticity = contact.Body1.Get(HardeningKeys.Table) is { } hardening ? ReadPlasticity(contact.Root, hardening) : null,
            Inclusions = contact.Body1.Get(InclusionKeys.Tables),
            InitialStress = contact.Body1.Get(InitialStressKeys.Table) ?? [],
        };
        return Calculation.Of(problem, solution => InelasticExhibits.Of(problem, solution));
    }

    private static Plasticity ReadPlasticity(CaseTable root, Hardening hardening)
    {
        var (settings, table) = (root.Get(Settings), root.Get(RollingTable));
        var rolling = table?.Get(Method) switch
        {
            null => null,
            "steady" => PlasticRolling.Steady,
            "fast" => PlasticRolling.Fast,
            _ => PlasticRolling.Marching(table.Get(Track), table.Get(Step)),
        };

        var plasticity = new Plasticity(hardening) { Rolling = rolling, Cycles = table?.Get(Passes) ?? 1 };
        return settings.Get(Model) == PlasticityModel.PressureCap ? plasticity with { Model = PlasticityModel.PressureCap } : plasticity with
        {
            Pressure = rolling == PlasticRolling.Fast ? PlasticityPressure.Elastic : settings.Get(PressureRule),
            Cycles = table is null ? settings.Get(Cycles) : plasticity.Cycles,
            Depth = settings.Get(Depth),
            Layers = settings.Get(Layers),
        };
    }
}
