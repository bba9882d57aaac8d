namespace Rollwerk.Core

/// How an equation stands to the source that it cites.
[<RequireQualifiedAccess>]
type Standing =
    /// It is used as the source gives it.
    | AsPublished
    /// The source's printed form is wrong; the text says what was changed and why.
    | Corrected of change: string
    /// The source does not have it; the text says where it comes from and how far it was checked.
    | BeyondSource of origin: string

/// The one declaration of an equation, from which calculation sheets and the catalogue are made.
type Equation =
    {
        /// Stable name, such as "hertz.ellipse-size".
        Id: string
        /// What the equation gives.
        Title: string
        /// The formula in LaTeX. A double backslash starts a new line.
        Formula: string
        /// Author, work and equation number.
        Source: string
        /// Assumptions and range of validity.
        Validity: string
        /// Whether the source's form is corrected or extended.
        Standing: Standing
    }

/// A number that went into an equation or came out of it.
type Figure =
    {
        /// The symbol in LaTeX, spelt as in the formula.
        Symbol: string
        /// What the symbol stands for.
        Meaning: string
        /// The value in Unit.
        Value: float
        /// The unit, of the system N, mm, MPa, s; empty for a pure number.
        Unit: string
        /// The name under which this figure is a result of the whole calculation.
        ResultName: string option
    }

/// One use of an equation.
type CalculationStep =
    {
        /// The equation used.
        Equation: Equation
        /// The part of the calculation it belongs to, such as "inner ring"; may be empty.
        Context: string
        /// The values that went in.
        Inputs: Figure list
        /// The values that came out.
        Outputs: Figure list
    }

/// The declaration of a warning.
type WarningKind =
    {
        /// Stable code, such as "outside-validity".
        Code: string
        /// What the warning means and what to do about it.
        Summary: string
    }

/// Something that whoever relies on the result must know.
type Warning =
    {
        /// Its declaration.
        Kind: WarningKind
        /// The facts of this case.
        Message: string
    }

/// A design check: a value held against its limit.
type DesignCheck =
    {
        /// Stable name, such as "deflection".
        Name: string
        /// The rule in words.
        Description: string
        /// The computed value in Unit.
        Value: float
        /// The limit in Unit.
        Limit: float
        /// The unit of both.
        Unit: string
        /// True when the value must not exceed the limit; false when it must reach it.
        IsUpperLimit: bool
        /// Demand over capacity; absent when the capacity is not positive.
        Utilisation: float option
        /// Whether the rule is met.
        Passed: bool
    }

/// Proof that a solver's final fields meet one condition of the problem. A failed one is a CalculationError, never evidence.
type Certificate =
    {
        /// Stable name, such as "equilibrium".
        Name: string
        /// How the residual is formed.
        Description: string
        /// The part of the calculation it belongs to; may be empty.
        Context: string
        /// The relative residual.
        Residual: float
        /// The largest residual accepted.
        Tolerance: float
    }

/// A result that is a word and not a number, such as the tube chosen.
type Finding =
    {
        /// Stable name, such as "outcome".
        Name: string
        /// Stable word for programs, such as "no-growth".
        Value: string
        /// The finding as a sentence.
        Description: string
    }

/// Everything that a calculation did and found, in the order in which it happened.
type Evidence =
    {
        /// The equations used, with their values.
        Steps: CalculationStep list
        /// The warnings, each once.
        Warnings: Warning list
        /// The design checks.
        Checks: DesignCheck list
        /// The solvers' proofs of convergence.
        Certificates: Certificate list
        /// Results in words.
        Findings: Finding list
    }

/// A solution with its evidence, or the reason why there is none.
type Audited<'T> = Result<'T * Evidence, CalculationError>

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Evidence =
    /// The evidence of no work.
    let empty: Evidence = { Steps = []; Warnings = []; Checks = []; Certificates = []; Findings = [] }

    /// The evidence of two pieces of work, one after the other.
    let append (first: Evidence) (second: Evidence) : Evidence =
        if obj.ReferenceEquals(first, empty) then
            second
        elif obj.ReferenceEquals(second, empty) then
            first
        else
            { Steps = first.Steps @ second.Steps
              Warnings = first.Warnings @ List.filter (fun w -> not (List.contains w first.Warnings)) second.Warnings
              Checks = first.Checks @ second.Checks
              Certificates = first.Certificates @ second.Certificates
              Findings = first.Findings @ second.Findings }
