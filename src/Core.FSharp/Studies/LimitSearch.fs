namespace Rollwerk.Core

open System
open System.Collections.Generic
open Rollwerk.Core.Numerics

/// A quantity that is known only at run time, by its name and the label of its unit.
type internal NamedQuantity =
    {
        /// The key of an input, or the name of a result.
        Name: string
        /// The unit of its values; empty for a pure number.
        Unit: string
    }

/// The search for the input at which a result of any calculation meets a limit.
[<NoComparison; NoEquality>]
type internal LimitProblem =
    {
        /// The input that is sought.
        Input: NamedQuantity
        /// The bound from whose side the limit is approached.
        From: float
        /// The other bound.
        To: float
        /// The result that is held against the limit.
        Response: NamedQuantity
        /// The limit, in the unit of the result.
        Limit: float
        /// The greatest distance from the limit, as a share of it.
        Tolerance: float
        /// The result at an input. It is called once for each trial, and its exceptions pass through.
        Evaluate: Func<float, float>
    }

/// Finds the input at which a result meets a limit.
[<RequireQualifiedAccess>]
module internal LimitSearch =
    let crossing: Equation =
        { Id = "study.limit"
          Title = "Input at which a result meets a limit"
          Formula = @"y(x) = y_L \quad \text{for} \quad x_1 \le x \le x_2"
          Source =
            "Brent, Algorithms for Minimization without Derivatives (1973), ch. 4, through Math.NET Numerics (text not checked)"
          Validity = "The result is continuous between the bounds. If it meets the limit more than once, any one place is found."
          Standing = Standing.AsPublished }

    let notMonotonic: WarningKind =
        { Code = "limit-not-monotonic"
          Summary =
            "A result rises and falls between the bounds of a search, so it may meet its limit elsewhere too. Sweep the range." }

    /// A result that still misses its limit on so small a share of the range is taken to jump.
    let private narrowest: float = 1e-11

    let private text (quantity: NamedQuantity) (value: float) : string = show (UnitLabel quantity.Unit) value

    /// The faults of a search, found without a trial.
    let private validate (problem: LimitProblem) : InputFault list =
        Require.finite "from" (UnitLabel problem.Input.Unit) problem.From
        @ Require.value "to" (UnitLabel problem.Input.Unit) (problem.To <> problem.From) "differ from the first bound" problem.To
        @ Require.finite "limit" (UnitLabel problem.Response.Unit) problem.Limit
        @ Require.between "within" Units.one (1e-10, 0.1) problem.Tolerance

    /// The input at a share of the range. A range over decades is divided in equal ratios.
    let private inputAt (problem: LimitProblem) (share: float) : float =
        let ratio = problem.To / problem.From

        if share <= 0.0 then problem.From
        elif share >= 1.0 then problem.To
        elif isFinite ratio && ratio > 0.0 && abs (log10 ratio) >= 1.0 then problem.From * ratio ** share
        else problem.From + share * (problem.To - problem.From)

    let private unreached (problem: LimitProblem) (atFrom: float) (atTo: float) : InputFault list =
        let x, y = text problem.Input, text problem.Response

        Require.conflict
            problem.Response.Name
            ($"is {y atFrom} at {problem.Input.Name} = {x problem.From} and {y atTo} at {x problem.To}, "
             + $"so the limit {y problem.Limit} does not lie between them; move a bound")

    let private jump (problem: LimitProblem) (input: float) (before: float) (after: float) : InputFault list =
        let y = text problem.Response

        Require.conflict
            problem.Response.Name
            ($"jumps from {y before} to {y after} at {problem.Input.Name} = {text problem.Input input}, "
             + $"and never equals {y problem.Limit}; if the step is small, as on a grid, widen the tolerance")

    let private record (problem: LimitProblem) (input: float) (response: float) (trials: int) : Audited<unit> =
        let x latex meaning = Symbol<1>(latex, meaning, UnitLabel problem.Input.Unit)
        let y latex meaning = Symbol<1>(latex, meaning, UnitLabel problem.Response.Unit)

        Audit.step
            crossing
            [ (x "x_1" "lower bound").Is(min problem.From problem.To)
              (x "x_2" "upper bound").Is(max problem.From problem.To)
              (y "y_L" $"limit of {problem.Response.Name}").Is problem.Limit ]
            [ (x "x" $"{problem.Input.Name} at the limit").Reports("input_at_limit", input)
              (y "y" $"{problem.Response.Name} reached").Is response
              Symbol<1>("n", "number of trials", Units.one).Is(float trials) ]

    /// The input, which is one of the trials. Between the bounds, its result lies on the same side of the limit as
    /// that of the first bound, so a check against the same limit passes if it passes there.
    let solve (problem: LimitProblem) : Audited<float> =
        let trials = SortedDictionary<float, float>()

        let response (share: float) =
            if not (trials.ContainsKey share) then
                trials[share] <- problem.Evaluate.Invoke(inputAt problem share)

            trials[share]

        audit {
            do! Audit.require (validate problem)
            let atFrom, atTo = response 0.0, response 1.0
            let scale = if problem.Limit <> 0.0 then abs problem.Limit else max Double.Epsilon (max (abs atFrom) (abs atTo))
            let side = if atFrom > problem.Limit then 1.0 else -1.0
            let reserve (share: float) = side * (response share - problem.Limit) / scale
            let isMet (share: float) = 0.0 <= reserve share && reserve share <= problem.Tolerance

            let narrowestCrossing () =
                List.ofSeq trials.Keys
                |> List.pairwise
                |> List.filter (fun (a, b) -> (reserve a < 0.0) <> (reserve b < 0.0))
                |> List.minBy (fun (a, b) -> b - a)

            // A zero ends Brent's method. The inverse sine keeps a result that spans decades from swamping its tolerance.
            let miss (share: float) =
                let a, b = narrowestCrossing ()

                if b - a < narrowest || isMet share then
                    0.0
                else
                    Math.Asinh(reserve share - problem.Tolerance / 2.0)

            let! share =
                match List.tryFind (fun bound -> abs (reserve bound) <= problem.Tolerance) [ 0.0; 1.0 ] with
                | Some bound -> Audit.ofResult (Ok bound)
                | None when reserve 1.0 < 0.0 ->
                    Analysis.root crossing.Id miss (0.0, 1.0) |> ignore

                    match Seq.tryFind isMet (List.ofSeq trials.Keys), narrowestCrossing () with
                    | Some met, _ -> Audit.ofResult (Ok met)
                    | None, (a, b) when b - a < narrowest ->
                        Error(CalculationError.InvalidInput(jump problem (inputAt problem a) (response a) (response b)))
                    | None, (a, _) -> Error(CalculationError.NotConverged(crossing.Id, abs (reserve a), problem.Tolerance))
                | None -> Error(CalculationError.InvalidInput(unreached problem atFrom atTo))

            let rises = List.ofSeq trials.Keys |> List.pairwise |> List.map (fun (a, b) -> reserve b - reserve a)

            if List.max rises > problem.Tolerance && List.min rises < -problem.Tolerance then
                do!
                    Audit.warn
                        notMonotonic
                        $"{problem.Response.Name} rises and falls with {problem.Input.Name}, so it may meet the limit elsewhere too."

            do! record problem (inputAt problem share) (response share) trials.Count

            do!
                Audit.certify
                    "limit"
                    "Distance of the result from its limit, over the limit; for a limit of 0, over the larger result at the bounds."
                    (abs (reserve share))
                    problem.Tolerance

            return inputAt problem share
        }
