using UnitsNet;

namespace Rollwerk.Documents;

internal sealed class ContactKind : CaseKind
{
    private static readonly IReadOnlyList<ContactExtension> Extensions = [new FrictionExtension(), new InelasticExtension()];

    private static readonly Key<CaseTable> Body1 =
        Key.Table("body1", "The body whose interior is examined.", [.. BodyKeys.All, .. Extensions.SelectMany(model => model.Body1Keys)]);

    private static readonly Key<Body> Body2 = Key.Table("body2", "The other body.", BodyKeys.All).Select(BodyKeys.Read);

    private static readonly Key<Pressure?> NominalPressure =
        Key.Pressure("nominal_pressure", "Force over the area of the window, which then repeats along x and y.").Optional();

    private static readonly IReadOnlyList<Key> NormalLoads = [.. NormalLoadKeys.All, NominalPressure];

    private static readonly Key<int?> Increments =
        Key.Integer("increments", "Equal increments from the step before, 1 or more. They matter only with friction or plasticity.").Optional();

    private static readonly Key<IReadOnlyList<CaseTable>> Load = Key.TableOrTables(
        "load",
        "The load, or the steps of its history. A key that a step leaves out keeps its value. Results belong to the last step.",
        [.. NormalLoads, Increments, .. Extensions.SelectMany(model => model.LoadKeys).Distinct()]);

    private static readonly Key<double> Tolerance = Key
        .Number("tolerance", "Greatest error of the gap over the greatest displacement, from 1e-12 to 1e-4.").Default("1e-10");

    private static readonly Key<CaseTable> Solver = Key.Table("solver", "Settings of the iteration.", Tolerance).OrEmpty();

    public override string Name => "contact";

    public override string Summary => "Contact of two half-spaces of any shape, smooth or rough, on a grid.";

    public override IReadOnlyList<Key> Keys =>
        [Body1, Body2, Load, GridKeys.Grid, SubsurfaceKeys.Subsurface, ProbeKeys.Probes, .. Extensions.SelectMany(model => model.RootKeys), Solver];

    public override Calculation Read(CaseTable root)
    {
        var body1 = root.Get(Body1);
        var (first, second) = (BodyKeys.Read(body1), root.Get(Body2));
        var steps = ReadSteps(root.Get(Load));
        var isLine = steps.Any(step => step.Table.Has(NormalLoadKeys.ForcePerLength) || step.Table.Has(NominalPressure));
        var elastic = new ContactProblem
        {
            Body1 = first,
            Body2 = second,
            Load = steps.Count > 0 ? steps[^1].Load : Force.FromNewtons(1),
            Grid = GridKeys.Read(root.Get(GridKeys.Grid), isLine),
            Subsurface = root.Get(SubsurfaceKeys.Subsurface),
            Probes = root.Get(ProbeKeys.Probes),
            Tolerance = root.Get(Solver).Get(Tolerance),
        };

        var contact = new ContactCase(root, body1, steps, elastic);
        var asked = Extensions.Where(model => steps.Count > 0 && model.AskedFor(contact) is not null).ToList();
        foreach (var (table, key) in asked.Skip(1).Select(model => model.AskedFor(contact)!.Value))
        {
            table.Refuse(key, $"cannot be combined with {asked[0].AskedFor(contact)!.Value.Key.Name} in one case");
        }

        return asked.Count > 0 ? asked[0].Read(contact) : WithoutHistory(contact);
    }

    /// <summary>The path does not matter to an elastic, frictionless contact, but a bad load on it is still refused.</summary>
    private static Calculation WithoutHistory(ContactCase contact) => Calculation.Of(contact.Elastic, ContactExhibits.Of) with
    {
        Validate = () => contact.Elastic.Validate().Where(fault => !IsOfLoad(fault)).Concat(contact.Steps.SelectMany((step, index) =>
            (contact.Elastic with { Load = step.Load }).Validate().Where(IsOfLoad)
                .Where(_ => index == 0 || !ReferenceEquals(step.Load, contact.Steps[index - 1].Load))
                .Select(fault => new InputFault(step.Table.Path + fault.Key["load".Length..], fault.Reason, fault.IsConflict)))),
    };

    private static bool IsOfLoad(InputFault fault) => fault.Key.StartsWith("load.", StringComparison.Ordinal);

    private static List<ContactStep> ReadSteps(IReadOnlyList<CaseTable> tables)
    {
        List<ContactStep> steps = [];
        foreach (var table in tables)
        {
            var given = steps.Count == 0 ? table.OneOf(NormalLoads) : table.AtMostOneOf(NormalLoads);
            var load = given == NominalPressure && table.Get(NominalPressure) is { } pressure
                ? NormalLoad.FromNominalPressure(pressure)
                : NormalLoadKeys.Read(table, given);
            var increments = table.Get(Increments);
            if (increments < 1)
            {
                table.Refuse(Increments, $"is {increments}, but must be 1 or more");
            }

            steps.Add(new ContactStep(table, load ?? steps.LastOrDefault()?.Load ?? Force.FromNewtons(1), increments));
        }

        return steps;
    }
}
