namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// A grid with its solvers, and its unloaded gap before any wear.
[<ReferenceEquality>]
type internal FrictionSite = { Solver: FrictionSolver; Normal: NormalSolver; Gap: float<mm>[] }

/// What depends on a whole history has its error estimated by following that history again, on cells twice as long.
[<RequireQualifiedAccess>]
module internal CoarserGrid =
    /// The bodies of a contact that was solved on a finer grid of that window.
    let site (execution: Execution) (problem: FrictionProblem) (fine: SolvedContact) (coarse: ContactGrid) : FrictionSite =
        { Solver = FrictionSolver(execution, problem.Contact, problem.Coefficient, problem.Coupling, coarse)
          Normal = NormalSolver(coarse, Contact.kernel execution problem.Contact Direction.Z Direction.Z coarse, execution)
          Gap = GridFields.coarsened fine.Grid coarse fine.Gap }

    /// The outcome of a run on the grid of a coarser solution, if there is one and the run succeeds.
    let repeat (run: ContactGrid -> Result<'T, CalculationError>) (coarser: NormalState option) : Audited<'T option> =
        audit {
            match coarser |> Option.map (fun coarse -> run coarse.Grid) with
            | None -> return None
            | Some(Ok outcome) -> return Some outcome
            | Some(Error CalculationError.Cancelled) -> return! Error CalculationError.Cancelled
            | Some(Error _) ->
                do! Audit.warn Warnings.gridTooCoarse "The history fails on cells twice as long, so its error is not estimated."
                return None
        }

    /// Records the change of a positive result from the coarser grid as NAME_error, and warns of one above 5 %.
    let recordChange (latex: string, what: string, name: string) (fine: float<'u>) (coarse: float<'u>) : Audited<unit> =
        audit {
            if float fine > 0.0 then
                let change = relativeChange fine coarse
                let symbol = Symbols.relativeError latex what
                do! Audit.step NormalEvidence.errorEquation [] [ symbol.Reports(name + "_error", change) ]

                if change > 0.05 then
                    do!
                        Audit.warn
                            Warnings.gridTooCoarse
                            $"The {what} changes by {showPercent change} from the grid with cells twice as long, so it depends on the resolution."
        }
