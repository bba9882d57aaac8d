namespace Rollwerk.Core

/// One reason why a problem cannot be computed as it is stated.
type InputFault =
    {
        /// The input, as its key in a case file: "body1.poissons_ratio", "probe[0].at".
        Key: string
        /// What is wrong and what is allowed, to be read after the key: "is 0.7, but must lie in (-1, 0.5]".
        Reason: string
        /// False when the value is wrong by itself; true when it only conflicts with other inputs.
        IsConflict: bool
    }

/// Why a calculation has no result.
[<RequireQualifiedAccess>]
type CalculationError =
    /// The problem cannot be computed as stated. All faults that were found are listed.
    | InvalidInput of faults: InputFault list
    /// A solver stopped, or a certificate failed, with a residual above its tolerance.
    | NotConverged of subject: string * residual: float * tolerance: float
    /// An equation met or gave infinity or NaN, as inputs of absurd size can cause.
    | NotFinite of equationId: string * meaning: string
    /// The caller cancelled the run.
    | Cancelled

[<RequireQualifiedAccess>]
module internal Results =
    /// Does a piece of work for each item in turn, until one fails.
    let fold (work: 'S -> 'T -> Result<'S, CalculationError>) (start: 'S) (items: 'T seq) : Result<'S, CalculationError> =
        items |> Seq.fold (fun before item -> Result.bind (fun state -> work state item) before) (Ok start)
