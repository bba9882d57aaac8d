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

let ratchetting: WarningKind =
    { Code = "ratchetting"
      Summary =
        "A line contact rolls above the shakedown limit of 4 shear yield stresses. No residual stress keeps the body elastic, so "
        + "every pass shears the surface further. The results are those of the passes that were computed, and not a final state." }

/// The peak of a Hertz pressure that rolls over a plane, if the problem has one.
let private rollingPeak (problem: InelasticProblem) (elastic: SolvedContact) : float<MPa> option =
    problem.Plasticity
    |> Option.bind _.Rolling
    |> Option.filter (fun _ -> problem.IsSmooth && elastic.Grid.IsPlaneStrain)
    |> Option.map (fun _ -> elastic.Summary.Peak)

/// The shear yield stress with all the hardening that small strains allow.
let private hardenedShear (hardening: Hardening) : float<MPa> = HardeningLaws.stress hardening FlowEvidence.smallStrain / sqrt 3.0

/// Johnson's shakedown limit of Hertz's peak pressure, in shear yield stresses.
let private shakedownRatio: float = 4.0

/// An upper bound of its limit load. Prandtl's mechanism sinks the strip from -0.6 to 0.9 half-widths and lifts an equal
/// one beside it; their mean pressures differ by 0.859 of the peak.
let private collapseRatio: float = (2.0 + Math.PI) / 0.859

/// The fault of a line contact that would plough. Only marching with a pressure that follows the dent can trace that.
let rollingFaults (problem: InelasticProblem) (plasticity: Plasticity) (elastic: SolvedContact) : InputFault list =
    let shear = hardenedShear plasticity.Hardening

    match rollingPeak problem elastic with
    | Some peak when peak > collapseRatio * shear && not (plasticity.Rolling.Value.IsMarching && plasticity.Pressure.IsCoupled) ->
        Require.conflict
            "load"
            ($"gives a Hertz pressure of {show Units.megapascal peak}, beyond the limit load of body 1 at "
             + $"{show Units.megapascal (collapseRatio * shear)}: the roller would plough. Ratchetting starts at "
             + $"{show Units.megapascal (shakedownRatio * shear)}. Lower the load, or leave out [rolling] for the dent of a roller at rest")
    | _ -> []

/// Whether a line contact of that Hertz pressure adds strain with every pass.
let ratchets (hardening: Hardening) (peak: float<MPa>) : bool = peak > shakedownRatio * hardenedShear hardening

let warnOfRatchetting (problem: InelasticProblem) (hardening: Hardening) (elastic: SolvedContact) : Audited<unit> =
    let limit = shakedownRatio * hardenedShear hardening

    match rollingPeak problem elastic with
    | Some peak when ratchets hardening peak ->
        Audit.warn
            ratchetting
            ($"The Hertz pressure of {show Units.megapascal peak} is beyond the ratchetting limit of {show Units.megapascal limit}, "
             + "so every further pass adds plastic strain.")
    | _ -> audit.Zero()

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
