/// Where the result of a history depends on its path, the error of its increments is estimated by halving them.
module internal Rollwerk.Core.Contact.IncrementError

open Rollwerk.Core

let equation: Equation =
    { Id = "friction.increment-error"
      Title = "Estimate of the error of the increments"
      Formula = @"e_n = 2 \max \frac{|v_{2 n} - v_n|}{\hat{v}}"
      Source = "Classical: Richardson, for first order"
      Validity =
        "The change of a result v with twice the increments, both on cells twice as long, over its greatest size. The results are "
        + "the dissipated energy, the shift, and the shear summed in magnitude. One that is next to nothing is left out."
      Standing = Standing.AsPublished }

let private halved (step: FrictionSteps.Planned) : FrictionSteps.Planned =
    match step.Motion with
    | FrictionMotion.PartialSlip(x, y, increments) -> { step with Motion = FrictionMotion.PartialSlip(x, y, 2 * increments) }
    | _ -> step

/// The relative change of each result that is large enough to matter. The loss is that from the step `firstCounted` on.
let private changes (coefficient: float) (firstCounted: int) (given: Trail) (finer: Trail) : (string * float) list =
    let grid, q, u = given.State.Normal.Grid, given.State.Traction, given.State.Displacement
    let greatest (size: FrictionIncrement -> float<'u>) = given.Increments |> List.map size |> List.max

    let loss (trail: Trail) =
        trail.Increments
        |> List.filter (fun increment -> increment.Step >= firstCounted)
        |> List.sumBy _.DissipatedEnergy

    let overWindow (x: float<'u>[]) (y: float<'u>[]) = GridFields.integral grid (Array.map2 hypot x y)
    let elasticWork = overWindow (Array.map2 (*) q.AlongX u.AlongX) (Array.map2 (*) q.AlongY u.AlongY)

    let shear, shift =
        overWindow q.AlongX q.AlongY, greatest (fun increment -> hypot increment.ShiftX increment.ShiftY)

    [ // A contact that sticks all over loses nothing, and what its increments leave never settles as a share of itself.
      if loss finer > 1e-3 * elasticWork then
          "dissipated energy", abs (loss finer - loss given) / max (loss given) (loss finer)
      if shear > 1e-2 * coefficient * greatest _.Force then
          let other = finer.State.Traction
          "shear", overWindow (GridFields.difference other.AlongX q.AlongX) (GridFields.difference other.AlongY q.AlongY) / shear
      if grid.IsIsolated && shift > 1e-2 * coefficient * GridFields.greatest given.State.Normal.Displacement then
          let before, after = given.State.Shift, finer.State.Shift
          "shift", relativeTo shift (hypot (after.AlongX - before.AlongX) (after.AlongY - before.AlongY)) ]

/// Records the estimate, and warns of one above 5 %. `follow` takes steps from rest on one grid, where `steps` led to `given`.
let record
    (coefficient: float)
    (follow: FrictionSteps.Planned list -> Result<Trail, CalculationError>)
    (steps: FrictionSteps.Planned list, firstCounted: int)
    (given: Result<Trail, CalculationError>)
    : Audited<unit> =
    let compare (trail: Trail) =
        follow (List.map halved steps) |> Result.map (changes coefficient firstCounted trail)

    audit {
        match Result.bind compare given with
        | Error CalculationError.Cancelled -> return! Error CalculationError.Cancelled
        | Error _ ->
            do!
                Audit.warn
                    FrictionWarnings.incrementsTooLarge
                    "The history fails with twice the increments, so their error is not estimated."
        | Ok found ->
            for what, change in found |> List.sortByDescending snd |> List.truncate 1 do
                let symbol = Symbols.relativeError "e_n" "results, from the size of the increments"
                do! Audit.step equation [] [ symbol.Reports("increment_error", 2.0 * change) ]

                if 2.0 * change > 0.05 then
                    do!
                        Audit.warn
                            FrictionWarnings.incrementsTooLarge
                            $"The {what} changes by {showPercent change} with twice the increments, and its error is about twice that."
    }
