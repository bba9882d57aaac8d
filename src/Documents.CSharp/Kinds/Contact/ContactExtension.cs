namespace Rollwerk.Documents;

/// <summary>A model that a case of the kind <c>contact</c> asks for by further keys, such as friction.</summary>
internal abstract class ContactExtension
{
    public virtual IReadOnlyList<Key> RootKeys => [];

    public virtual IReadOnlyList<Key> Body1Keys => [];

    public virtual IReadOnlyList<Key> LoadKeys => [];

    /// <summary>The table and key by which a case asks for this model, or null if it does not.</summary>
    public abstract (CaseTable Table, Key Key)? AskedFor(ContactCase contact);

    public abstract Calculation Read(ContactCase contact);
}

/// <summary>One step of a load history.</summary>
/// <param name="Table">Its table, for further keys.</param>
/// <param name="Load">The normal load at its end; that of the step before if it gives none.</param>
/// <param name="Increments">The number of increments, if it is given.</param>
internal sealed record ContactStep(CaseTable Table, NormalLoad Load, int? Increments);

/// <summary>What every contact case has.</summary>
/// <param name="Root">The top of the file.</param>
/// <param name="Body1">The table of body 1.</param>
/// <param name="Steps">The load history, of at least one step.</param>
/// <param name="Elastic">The frictionless, elastic problem under the last step's load.</param>
internal sealed record ContactCase(CaseTable Root, CaseTable Body1, IReadOnlyList<ContactStep> Steps, ContactProblem Elastic);
