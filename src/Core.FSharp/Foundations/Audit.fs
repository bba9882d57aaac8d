namespace Rollwerk.Core

/// Sequences the work of a calculation: collects its evidence and stops at the first failure.
[<Sealed>]
type internal AuditBuilder() =
    member _.Return(value: 'T) : Audited<'T> = Ok(value, Evidence.empty)

    member _.ReturnFrom(work: Audited<'T>) : Audited<'T> = work

    member this.Zero() : Audited<unit> = this.Return()

    member _.Bind(work: Audited<'T>, next: 'T -> Audited<'U>) : Audited<'U> =
        match work with
        | Error failure -> Error failure
        | Ok(value, earlier) ->
            match next value with
            | Error failure -> Error failure
            | Ok(result, later) -> Ok(result, Evidence.append earlier later)

    member _.Delay(work: unit -> Audited<'T>) : unit -> Audited<'T> = work

    member _.Run(work: unit -> Audited<'T>) : Audited<'T> = work ()

    member this.Combine(work: Audited<unit>, next: unit -> Audited<'T>) : Audited<'T> = this.Bind(work, next)

    member this.For(items: 'T seq, body: 'T -> Audited<unit>) : Audited<unit> =
        items |> Seq.fold (fun before item -> this.Bind(before, fun () -> body item)) (this.Zero())

[<AutoOpen>]
module internal AuditExpression =
    let audit: AuditBuilder = AuditBuilder()

/// What a calculation can put on its audit trail.
[<RequireQualifiedAccess>]
module internal Audit =
    let private record (evidence: Evidence) : Audited<unit> = Ok((), evidence)

    let private amend (change: Evidence -> Evidence) (work: Audited<'T>) : Audited<'T> =
        work |> Result.map (fun (value, evidence) -> value, change evidence)

    /// Goes on only if there are no faults.
    let require (faults: InputFault list) : Audited<unit> =
        if faults.IsEmpty then record Evidence.empty else Error(CalculationError.InvalidInput faults)

    /// Ends the calculation with one conflict between inputs, as Require.conflict states it.
    let refuse (key: string) (reason: string) : Audited<'T> = Error(CalculationError.InvalidInput(Require.conflict key reason))

    /// Takes in work that can fail but leaves no evidence.
    let ofResult (result: Result<'T, CalculationError>) : Audited<'T> = result |> Result.map (fun value -> value, Evidence.empty)

    /// Records a use of an equation. Infinity or NaN in any figure ends the calculation.
    let step (equation: Equation) (inputs: Figure list) (outputs: Figure list) : Audited<unit> =
        match inputs @ outputs |> List.tryFind (fun figure -> not (isFinite figure.Value)) with
        | Some figure -> Error(CalculationError.NotFinite(equation.Id, figure.Meaning))
        | None ->
            record
                { Evidence.empty with
                    Steps = [ { Equation = equation; Context = ""; Inputs = inputs; Outputs = outputs } ] }

    let warn (kind: WarningKind) (message: string) : Audited<unit> =
        record { Evidence.empty with Warnings = [ { Kind = kind; Message = message } ] }

    /// Warns, naming the range, when a value lies outside the closed range of validity of an equation.
    let warnOutside
        (equation: Equation)
        (what: string)
        (unit: UnitLabel<'u>)
        (low: float<'u>, high: float<'u>)
        (value: float<'u>)
        : Audited<unit> =
        let slack = 1e-12 * abs value

        if low - slack <= value && value <= high + slack then
            record Evidence.empty
        else
            warn
                Warnings.outsideValidity
                $"{what} is {show unit value}, outside the range {show unit low} to {show unit high} of equation {equation.Id}."

    let private check
        (isUpperLimit: bool)
        (name: string)
        (description: string)
        (UnitLabel unit: UnitLabel<'u>)
        (value: float<'u>)
        (limit: float<'u>)
        : Audited<unit> =
        let demand, capacity = if isUpperLimit then float value, float limit else float limit, float value

        let check =
            { Name = name
              Description = description
              Value = float value
              Limit = float limit
              Unit = unit
              IsUpperLimit = isUpperLimit
              Utilisation = if capacity > 0.0 then Some(demand / capacity) else None
              // Equality passes, also after rounding in the last bits.
              Passed = demand <= capacity + 1e-12 * abs capacity }

        if isFinite demand && isFinite capacity then
            record { Evidence.empty with Checks = [ check ] }
        else
            Error(CalculationError.NotFinite(name, description))

    /// Records the design check value <= limit.
    let atMost (name: string) (description: string) (unit: UnitLabel<'u>) (value: float<'u>) (limit: float<'u>) : Audited<unit> =
        check true name description unit value limit

    /// Records the design check value >= limit.
    let atLeast (name: string) (description: string) (unit: UnitLabel<'u>) (value: float<'u>) (limit: float<'u>) : Audited<unit> =
        check false name description unit value limit

    /// Records a residual recomputed from a solver's final state. One above its tolerance, or NaN, ends the calculation.
    let certify (name: string) (description: string) (residual: float) (tolerance: float) : Audited<unit> =
        if residual <= tolerance then
            let certificate =
                { Name = name
                  Description = description
                  Context = ""
                  Residual = residual + 0.0
                  Tolerance = tolerance }

            record { Evidence.empty with Certificates = [ certificate ] }
        else
            Error(CalculationError.NotConverged(name, residual, tolerance))

    /// Records a result in words.
    let finding (name: string) (value: string) (description: string) : Audited<unit> =
        record { Evidence.empty with Findings = [ { Name = name; Value = value; Description = description } ] }

    /// Marks the steps and certificates of a piece of work as belonging to one part of the calculation.
    let within (context: string) (work: Audited<'T>) : Audited<'T> =
        let nested inner = if inner = "" then context else context + ", " + inner

        work
        |> amend (fun evidence ->
            { evidence with
                Steps = evidence.Steps |> List.map (fun step -> { step with Context = nested step.Context })
                Certificates = evidence.Certificates |> List.map (fun proof -> { proof with Context = nested proof.Context }) })

    /// Renames the results of a model that another one builds on; None keeps the figure but not as a result.
    let renameResults (rename: string -> string option) (work: Audited<'T>) : Audited<'T> =
        let renamed (figure: Figure) = { figure with ResultName = Option.bind rename figure.ResultName }

        work
        |> amend (fun evidence ->
            { evidence with
                Steps = evidence.Steps |> List.map (fun step -> { step with Outputs = List.map renamed step.Outputs }) })

    /// Does a piece of work for each item, in order.
    let each (work: 'T -> Audited<'U>) (items: 'T list) : Audited<'U list> =
        let extend (before: Audited<'U list>) item =
            audit {
                let! results = before
                let! result = work item
                return result :: results
            }

        List.fold extend (audit.Return []) items |> Result.map (fun (results, evidence) -> List.rev results, evidence)

    /// Does a piece of work if there is an item.
    let optional (work: 'T -> Audited<'U>) (item: 'T option) : Audited<'U option> =
        each work (Option.toList item) |> Result.map (fun (results, evidence) -> List.tryHead results, evidence)
