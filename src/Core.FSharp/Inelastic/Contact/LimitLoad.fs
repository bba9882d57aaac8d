/// A patch of a half-space that flows carries no more than about three times the flow stress. Beyond that load the zone
/// would grow without end, and a result that passes it comes from cells that are too stiff.
module internal Rollwerk.Core.Inelastic.LimitLoad

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

/// The greatest mean pressure over the flow stress: Prandtl's 2 + π shear yield stresses below a strip, and Shield's 5.69
/// below a circle.
let private ratio (window: ContactGrid) : float = (if window.IsPlaneStrain then 2.0 + Math.PI else 5.69) / sqrt 3.0

/// No model here holds at this plastic strain, so later hardening cannot help.
let private utmostStrain: float = 1.0

/// The fault of a load that the window, a punch or the elastic contact cannot carry. A periodic surface confines the flow.
let faults (problem: InelasticProblem) (plasticity: Plasticity) (contact: SolvedContact) : InputFault list =
    let window, summary = contact.Grid, contact.Summary
    let limit = ratio window * HardeningLaws.stress plasticity.Hardening utmostStrain

    let cells, where, remedy =
        if plasticity.Pressure.IsCoupled then
            contact.Gap |> Array.sumBy (fun gap -> if isFinite gap then 1 else 0),
            "all that can touch",
            "Widen the window or the punch"
        else
            (match summary.Extent with
             | Some box when not problem.IsSmooth -> box.Columns * box.Rows
             | _ -> summary.LoadedCells),
            "the elastic contact",
            "Let the pressure follow the dent"

    let mean = summary.Force / (float (max 1 cells) * window.CellArea)

    if mean > limit && not window.PeriodicX && (contact.Control.IsForce || plasticity.Pressure.IsElastic) then
        Require.conflict
            "load"
            ($"gives a mean pressure of {show Units.megapascal mean} on {where}, but body 1 flows without bound above "
             + $"{show Units.megapascal limit}. {remedy}, or lower the load")
    else
        []

/// Warns of a smooth contact whose mean pressure is more than the hardened body could carry.
let warnIfPassed (problem: InelasticProblem) (hardening: Hardening) (peakStrain: float) (contact: SolvedContact) : Audited<unit> =
    let window, summary = contact.Grid, contact.Summary

    let limit, mean =
        ratio window * HardeningLaws.stress hardening peakStrain, summary.Force / max summary.Area window.CellArea

    audit {
        if mean > limit && problem.IsSmooth && problem.Inclusions.IsEmpty && not window.PeriodicX then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    ($"The mean pressure of {show Units.megapascal mean} is more than the {show Units.megapascal limit} that the body can "
                     + "carry: the cells are too stiff for this much flow. Use more, or the model \"pressure-cap\".")
    }
