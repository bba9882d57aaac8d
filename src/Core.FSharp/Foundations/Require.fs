namespace Rollwerk.Core

/// Input checks. Each gives a list of faults, so that a model can report all of them at once.
[<RequireQualifiedAccess>]
module internal Require =
    /// A value that must be finite and meet a rule, which `allowed` completes as "must ...".
    let value (key: string) (unit: UnitLabel<'u>) (holds: bool) (allowed: string) (value: float<'u>) : InputFault list =
        if holds && isFinite value then
            []
        else
            [ { Key = key; Reason = $"is {show unit value}, but must {allowed}"; IsConflict = false } ]

    let finite (key: string) (unit: UnitLabel<'u>) (x: float<'u>) : InputFault list = value key unit true "be a finite number" x

    let positive (key: string) (unit: UnitLabel<'u>) (x: float<'u>) : InputFault list =
        value key unit (float x > 0.0) "be greater than 0" x

    let notNegative (key: string) (unit: UnitLabel<'u>) (x: float<'u>) : InputFault list =
        value key unit (float x >= 0.0) "be 0 or greater" x

    /// A value in a closed range.
    let between (key: string) (unit: UnitLabel<'u>) (low: float<'u>, high: float<'u>) (x: float<'u>) : InputFault list =
        if low <= x && x <= high then
            []
        else
            value key unit false $"lie between {show unit low} and {show unit high}" x

    /// A whole number in a closed range.
    let count (key: string) (low: int, high: int) (x: int) : InputFault list =
        if low <= x && x <= high then
            []
        else
            [ { Key = key; Reason = $"is {x}, but must lie between {low} and {high}"; IsConflict = false } ]

    /// A conflict between inputs, laid at the one that the user is most likely to change.
    let conflict (key: string) (reason: string) : InputFault list = [ { Key = key; Reason = reason; IsConflict = true } ]

    /// The check of an input that may be absent.
    let ifGiven (check: 'T -> InputFault list) (input: 'T option) : InputFault list = input |> Option.toList |> List.collect check

    /// Looks for conflicts only once every value is right by itself, so that one mistake gives one message.
    let thenAlso (conflicts: unit -> InputFault list) (faults: InputFault list) : InputFault list =
        if faults.IsEmpty then conflicts () else faults
