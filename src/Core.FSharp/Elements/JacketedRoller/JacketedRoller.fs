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

    /// Warns of a contact or a strain that is not small, and of a support that the theory cannot see.
    let private warnOfSize (problem: JacketedRollerProblem) (theory: Theory) (contact: JacketedRollerContact) : Audited<unit> =
        let roller = problem.Roller
        let thickness = (roller.Diameter - defaultArg roller.HubDiameter 0.0<mm>) / 2.0
        let across = defaultArg contact.SemiAxisAcross 0.0<mm>

        let equation, depth, treadRadius =
            match theory with
            | Theory.Strip _ -> CylindricalTread.stripEquation, thickness, None
            | Theory.Ellipse radius -> CurvedTread.radiiEquation, thickness, radius
            | Theory.Roof _ -> RoofTread.equation, thickness, None
            | Theory.Rings _ -> TwoComponent.contactEquation, roller.Diameter / 2.0, None

        let small (what: string) = Audit.warnOutside equation what Units.one (0.0, 0.3)

        audit {
            let against = if depth < roller.Diameter / 2.0 then "the jacket's thickness" else "the roller's radius"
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
        : Audited<float<N>> =
        let criteriaAt (withEdge: bool) (force: float<N>) =
            match under force with
            | Ok(contact, _) -> Ok(Permissible.criteria problem.Limits withEdge contact)
            | Error(CalculationError.InvalidInput _) ->
                let reason = "are so high that the roller would leave the range of linear elasticity before it reaches one"
                Error(CalculationError.InvalidInput(Require.conflict "limits" reason))
            | Error failure -> Error failure

        let firstLimit (withEdge: bool) =
            let counted = criteria |> List.filter (fun criterion -> withEdge || not criterion.IsAtEdge)

            match theory with
            | Theory.Strip _ -> Permissible.byScaling (2.0, 1.0) problem.Force counted
            | Theory.Ellipse _ -> Permissible.byScaling (3.0, 1.5) problem.Force counted
            | _ -> Permissible.bySearch (criteriaAt withEdge) problem.Force counted

        audit {
            let! load, governing = firstLimit problem.EdgeChecks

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
            let! _, there = Audit.ofResult (under load)

            for warning in there.Warnings do
                if warning.Kind <> Warnings.departureFromSource && not (List.contains warning given.Warnings) then
                    do! Audit.warn warning.Kind $"Under the permissible load: {warning.Message}"

            return load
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

            return { Contact = contact; PermissibleLoad = load }
        }
