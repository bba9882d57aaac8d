namespace Rollwerk.Core.Elements.JacketedRollers

open Rollwerk.Core

/// Contact, flattening, stress and permissible load of a roller with a plastic jacket.
[<RequireQualifiedAccess>]
module JacketedRoller =
    /// Every reason why the problem cannot be solved.
    let validate (problem: JacketedRollerProblem) : InputFault list =
        match RollerValidation.classify problem with
        | Ok _ -> []
        | Error faults -> faults

    let private solidsOf (problem: JacketedRollerProblem) (theory: Theory) : Audited<Solids> =
        let elasticity = Creep.elasticity (not theory.IsStrip) problem.Duration
        // Kunz's formulas bring their own Poisson's ratio, but the stresses and strains take the jacket's.
        let ratioMatters = not theory.IsStrip || problem.Limits.VonMises.IsSome || problem.Limits.TensileStrain.IsSome

        audit {
            let! jacket = Creep.elasticity ratioMatters problem.Duration "jacket" problem.Jacket
            let! core = Audit.optional (fun (core: JacketedRollerCore) -> elasticity "core" core.Material) problem.Core
            let! track = Audit.optional (elasticity "track") problem.Track.Material

            return
                { Jacket = jacket
                  Core = core
                  Track = track |> Option.map Material.Elastic |> Option.defaultValue Material.Rigid }
        }

    /// The depth against which a contact must be small, and its name.
    let private depthOf (roller: JacketedRollerGeometry) (theory: Theory) : float<mm> * string =
        match roller.HubDiameter with
        | Some hub when hub > 0.0<mm> && not theory.IsRings -> (roller.Diameter - hub) / 2.0, "the jacket's thickness"
        | _ -> roller.Diameter / 2.0, "the roller's radius"

    /// How a contact exceeds the roller itself. Its true pressure is then higher than the theory's, by an unknown amount.
    let private excess (roller: JacketedRollerGeometry) (theory: Theory) (contact: JacketedRollerContact) : string option =
        let depth, name = depthOf roller theory
        let across = defaultArg contact.SemiAxisAcross 0.0<mm>

        if roller.RunningWidth |> Option.exists (fun width -> 2.0 * across > width) then
            Some "the contact would be wider than the tread"
        elif min contact.SemiAxisAlong (defaultArg contact.SemiAxisAcross contact.SemiAxisAlong) > depth / 2.0 then
            Some $"the contact would be broader than {name}"
        elif max contact.SemiAxisAlong across > roller.Diameter / 2.0 then
            Some "the contact would be longer than the roller's diameter"
        else
            None

    /// Warns of a contact or a strain that is not small, and of a support that the theory cannot see.
    let private warnOfSize (problem: JacketedRollerProblem) (theory: Theory) (contact: JacketedRollerContact) : Audited<unit> =
        let roller = problem.Roller
        let depth, against = depthOf roller theory
        let across = defaultArg contact.SemiAxisAcross 0.0<mm>

        let equation, treadRadius =
            match theory with
            | Theory.Strip _ -> CylindricalTread.stripEquation, None
            | Theory.Ellipse radius -> CurvedTread.radiiEquation, radius
            | Theory.Roof _ -> RoofTread.equation, None
            | Theory.Rings _ -> TwoComponent.contactEquation, None

        let small (what: string) = Audit.warnOutside equation what Units.one (0.0, 0.3)

        audit {
            do! small $"The longer semi-axis of the contact over {against}" (max contact.SemiAxisAlong across / depth)

            for radius in List.choose id [ treadRadius; problem.Track.Radius ] |> List.map abs |> List.sort |> List.truncate 1 do
                do! small "The semi-axis across over the smaller profile radius" (across / radius)

            for width in Option.toList roller.RunningWidth do
                do! Audit.warnOutside equation "The width of the contact" Units.mm (0.0<mm>, width) (2.0 * across)

            for worst in List.choose id [ contact.InJacket; contact.AtEdge; contact.InCore ] do
                if worst.TensileStrain > 0.0 then
                    do! Audit.warnOutside JacketStress.strainEquation "A tensile strain" Units.one (0.0, 0.05) worst.TensileStrain

            if not theory.IsStrip && defaultArg roller.SupportRatio 1.0 < 1.0 then
                do!
                    Audit.warn
                        Warnings.outsideValidity
                        $"Equation {equation.Id} holds for full support; the partial support is ignored."
        }

    let private contactUnder
        (execution: Execution)
        (problem: JacketedRollerProblem)
        (theory: Theory)
        (solids: Solids)
        (force: float<N>)
        : Audited<JacketedRollerContact> =
        audit {
            let! contact =
                match theory with
                | Theory.Strip width -> CylindricalTread.solve problem solids width force
                | Theory.Ellipse radius -> CurvedTread.solve problem solids radius force
                | Theory.Roof(slope, ridge) -> RoofTread.solve execution problem solids (slope, ridge) force
                | Theory.Rings(width, hub, core) ->
                    let rings: BondedRings.Ring[] =
                        [| { Inner = hub / 2.0; Outer = core / 2.0; Solid = defaultArg solids.Core solids.Jacket }
                           { Inner = core / 2.0; Outer = problem.Roller.Diameter / 2.0; Solid = solids.Jacket } |]

                    TwoComponent.solve execution solids.Track rings width force

            do! warnOfSize problem theory contact
            return contact
        }

    let private permissibleLoad
        (problem: JacketedRollerProblem)
        (theory: Theory)
        (under: float<N> -> Audited<JacketedRollerContact>)
        (given: Evidence)
        (criteria: Permissible.Criterion list)
        : Audited<float<N> option> =
        let criteriaAt (withEdge: bool) (force: float<N>) =
            under force |> Result.map (fst >> Permissible.criteria problem.Limits withEdge)

        let firstLimit (withEdge: bool) =
            let counted = criteria |> List.filter (fun criterion -> withEdge || not criterion.IsAtEdge)

            match theory with
            | Theory.Strip _ -> Permissible.byScaling (2.0, 1.0) problem.Force counted
            | Theory.Ellipse _ -> Permissible.byScaling (3.0, 1.5) problem.Force counted
            | _ -> Permissible.bySearch (criteriaAt withEdge) problem.Force counted

        let record (load: float<N>) (governing: Permissible.Criterion) (proof: Evidence, there: Evidence) =
            audit {
                do! Ok((), proof)

                if governing.IsAtEdge then
                    let otherwise =
                        match firstLimit false with
                        | Ok((higher, next), _) -> $"the {next.What} would allow {show Units.newton higher}"
                        | Error _ -> "no load was found that reaches another limit"

                    do!
                        Audit.warn
                            Permissible.edgeGoverns
                            ($"The permissible load of {show Units.newton load} rests on this program's estimate for the edge, "
                             + $"which is not Kunz's. With model.edge_checks = false, {otherwise}.")

                // A range that holds under the given load may not hold under the permissible one.
                for warning in there.Warnings do
                    if warning.Kind <> Warnings.departureFromSource && not (List.contains warning given.Warnings) then
                        do! Audit.warn warning.Kind $"Under the permissible load: {warning.Message}"
            }

        let fallAtHalf (load: float<N>) =
            if theory.IsRoof then
                criteriaAt false (load / 2.0) |> Result.map (fun found -> 1.0 - (found |> List.map _.Utilisation |> List.max))
            else
                Ok 1.0

        match firstLimit problem.EdgeChecks with
        | Error(CalculationError.InvalidInput _) ->
            Permissible.withhold "the roller would leave the range of linear elasticity before it reaches a limit."
        | Error failure -> Error failure
        | Ok((load, governing), proof) ->
            audit {
                let! contact, there = Audit.ofResult (under load)

                match excess problem.Roller theory contact with
                | Some fault ->
                    return!
                        Permissible.withhold
                            $"before the {governing.What} reaches its limit, {fault}, and the theory would understate the stresses."
                | None ->
                    let! fall = Audit.ofResult (fallAtHalf load)
                    return! Permissible.unlessFlat governing load fall (record load governing (proof, there))
            }

    /// Solves the contact, and holds it against the limits.
    let solve (execution: Execution) (problem: JacketedRollerProblem) : Audited<JacketedRollerSolution> =
        audit {
            let! theory = RollerValidation.classify problem |> Result.mapError CalculationError.InvalidInput |> Audit.ofResult
            let! solids = solidsOf problem theory
            let under = contactUnder execution problem theory solids
            let! contact, evidence = Audit.ofResult (under problem.Force)
            // The evidence is taken out only to tell its warnings from those under the permissible load.
            do! Ok((), evidence)
            let criteria = Permissible.criteria problem.Limits problem.EdgeChecks contact

            for criterion in criteria do
                do! criterion.Check

            let! load =
                Audit.optional (permissibleLoad problem theory under evidence) (if criteria.IsEmpty then None else Some criteria)

            return { Contact = contact; PermissibleLoad = Option.flatten load }
        }
