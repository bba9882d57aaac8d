namespace Rollwerk.Documents;

/// <summary>The tables <c>[friction]</c> and <c>[wear]</c> of a contact.</summary>
internal sealed class FrictionExtension : ContactExtension
{
    private static readonly Key<double> Coefficient = Key.Number("coefficient", "Coefficient of friction, from 0 to 10.");

    private static readonly Key<CaseTable?> Friction =
        Key.Table("friction", "Asks for Coulomb friction along the load history.", Coefficient, FrictionKeys.Coupling).Optional();

    private static readonly Key<double?> Cycles =
        Key.Number("cycles", "Asks for fretting: how often the last steps of the load repeat, above 0. Without it, steps of sliding wear.").Optional();

    private static readonly Key<int> CycleSteps =
        Key.Integer("cycle_steps", "How many of the last steps make one cycle, 2 or more.").Default("2").Only("with cycles");

    private static readonly Key<CaseTable?> Wear =
        Key.Table("wear", "Asks for wear of the gap.", [.. WearLawKeys.All, Cycles, CycleSteps]).Optional().Only("with [friction]");

    public override IReadOnlyList<Key> RootKeys => [Friction, Wear];

    public override IReadOnlyList<Key> LoadKeys => FrictionKeys.Load;

    public override (CaseTable Table, Key Key)? AskedFor(ContactCase contact) => contact.Root.Has(Friction) ? (contact.Root, Friction) : null;

    public override Calculation Read(ContactCase contact)
    {
        var friction = contact.Root.Get(Friction)!;
        var problem = new FrictionProblem
        {
            Contact = contact.Elastic with { Load = contact.Steps[0].Load },
            Coefficient = friction.Get(Coefficient),
            Coupling = friction.Get(FrictionKeys.Coupling),
            Steps = FrictionKeys.ReadSteps(contact.Steps),
            Wear = contact.Root.Get(Wear) is { } wear ? ReadWear(wear) : null,
        };
        return Calculation.Of(problem, solution => FrictionExhibits.Of(solution, problem.Coefficient));
    }

    private static WearRequest ReadWear(CaseTable wear)
    {
        var request = new WearRequest(WearLawKeys.Read(wear));
        return wear.Get(Cycles) is { } cycles ? request with { Cycles = cycles, CycleSteps = wear.Get(CycleSteps) } : request;
    }
}
