/// The loads and lives of a cylindrical roller bearing.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Elements.RollerBearings.RollerBearing

open Rollwerk.Core

/// Every reason why the problem cannot be solved, but for those that depend on the memory or the size of the contact.
let validate (problem: RollerBearingProblem) : InputFault list = BearingInputs.validate problem

/// The contact modulus of the steel for which the standards' constants hold.
let private steelModulus: float<MPa> = 113_700.0<MPa>

/// The pressure of a roller at the static load rating.
let private dentingPressure: float<MPa> = 4000.0<MPa>

let private warnOfLimits (problem: RollerBearingProblem) (modulus: float<MPa>) (top: BearingRollerState) : Audited<unit> =
    let geometry, loads = problem.Geometry, top.SliceLoads

    audit {
        do!
            Audit.warn
                RatingLife.standardNotChecked
                "The formulas ascribed to ISO 281 and ISO/TS 16281 were not checked against the text of those standards."

        do!
            Audit.warnOutside
                LoadShare.balanceEquation
                "The contact modulus"
                Units.megapascal
                (0.94 * steelModulus, 1.06 * steelModulus)
                modulus

        if geometry.Slices < 30 then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    $"The rollers have {geometry.Slices} slices, but the reference life wants 30 or more."

        if geometry.DiametralClearance < 0.0<mm> then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    $"The bearing is preloaded, which equation {RatingLife.basicEquation.Id} does not see. Judge it by the reference life."

        if top.InnerSlicePressure > dentingPressure then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ($"The pressure on the inner ring reaches {show Units.megapascal top.InnerSlicePressure}. Above {show Units.megapascal dentingPressure} bearing "
                     + "steel is dented, which no life here allows for.")

        if problem.EdgeStressFactor && not geometry.Crown.IsStandard then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    $"The factor for edge stress in equation {RatingLife.edgeReferenceEquation.Id} is meant for the standard crown."
        elif not problem.EdgeStressFactor && max loads[0] (Array.last loads) > 0.5 * Array.max loads then
            do!
                Audit.warn
                    RatingLife.edgeStressIgnored
                    "An end slice carries more than half the greatest slice load. Its edge pressure is left out, so the reference life is too long."
    }

let private checkLife (problem: RollerBearingProblem) (lives: RatingLives) : Audited<unit> =
    let what, life =
        match lives.Modified, lives.ModifiedReference with
        | Some modified, Some reference -> "modified and modified reference", min modified reference
        | _ -> "basic and reference", min lives.Basic lives.Reference

    match problem.RequiredLife, Spectra.meanSpeed problem.Loads with
    | Some required, Some speed ->
        Audit.atLeast
            "life"
            $"The shorter of the {what} life reaches the required one."
            Units.hour
            (toHours (Spectra.time life speed))
            (toHours required)
    | _ -> audit.Zero()

/// Finds the roller loads and the standard lives, and the local life if it is asked for.
let solve (execution: Execution) (problem: RollerBearingProblem) : Audited<RollerBearingSolution> =
    let geometry, isSpectrum = problem.Geometry, problem.Loads.Length > 1

    let underStep
        (slices: LoadShare.Slices)
        (modulus: float<MPa>)
        (capacity: RatingLife.Capacity)
        (index: int, step: RollerBearingLoadStep)
        =
        let work =
            audit {
                let! shared = LoadShare.solve slices step.Load
                let! lives = RatingLife.ofStep problem capacity step shared

                return
                    shared,
                    { RadialForce = shared.Resultant
                      RadialDisplacement = shared.Shift
                      Rollers = LoadShare.rollers geometry modulus shared
                      Lives = lives }
            }

        if isSpectrum then
            work |> Audit.renameResults (fun name -> Some $"step_{index + 1}.{name}") |> Audit.within $"step {index + 1}"
        else
            work

    audit {
        do! Audit.require (validate problem)
        let steel = Material.Elastic problem.Material
        let! modulus = Materials.auditContactModulus steel steel
        do! Rings.recordRadii geometry
        do! Crowns.record geometry
        let! capacity = RatingLife.capacity geometry
        let slices = LoadShare.slicesOf geometry
        let! steps = Audit.each (underStep slices modulus capacity) (List.indexed problem.Loads)
        let shares, states = List.unzip steps
        let heaviest = states |> List.maxBy (fun state -> state.Rollers.Head.Load)

        let! lives =
            if isSpectrum then
                Spectra.combine problem.Loads (states |> List.map _.Lives)
            else
                audit.Return heaviest.Lives

        do! Spectra.recordHours problem.Loads (RatingLife.named lives)
        do! LoadShare.recordPressures geometry modulus heaviest.Rollers.Head
        do! warnOfLimits problem modulus heaviest.Rollers.Head
        do! checkLife problem lives
        let! local = Audit.optional (LocalLives.solve execution problem slices shares lives.Reference) problem.Local

        return
            { LoadRating = capacity.Whole
              SliceCentres = Crowns.centres geometry geometry.Slices
              Steps = states
              Heaviest = heaviest
              Lives = lives
              Local = local }
    }
