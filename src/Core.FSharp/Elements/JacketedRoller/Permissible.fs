/// The design checks of a roller, and the load at which the first of them is reached.
module internal Rollwerk.Core.Elements.JacketedRollers.Permissible

open Rollwerk.Core

/// A value that has a limit.
type Criterion =
    { Name: string
      What: string
      Utilisation: float
      Check: Audited<unit> }

    member this.IsAtEdge: bool = this.Name.StartsWith("edge_", System.StringComparison.Ordinal)

let edgeGoverns: WarningKind =
    { Code = "edge-estimate-governs"
      Summary =
        "A jacketed roller's permissible load rests on this program's own estimate of the stress at the edge of the tread. "
        + "model.edge_checks = false leaves it out." }

let uncertain: WarningKind =
    { Code = "permissible-load-uncertain"
      Summary =
        "A jacketed roller has no permissible load because its theory cannot tell it, or has one that a small error of the limit "
        + "would move far. The checks under the given load hold either way." }

/// No permissible load, and why.
let withhold (reason: string) : Audited<float<N> option> =
    audit {
        do! Audit.warn uncertain $"No permissible load is given: {reason}"
        return None
    }

/// Under a ridge the stresses grow as the logarithm of the load at most, so a small error in them is a great one in the load.
/// `fall` is the share of the limit that is freed by halving the load, and `record` is the proof of the load.
let unlessFlat (governing: Criterion) (load: float<N>) (fall: float) (record: Audited<unit>) : Audited<float<N> option> =
    if fall < 0.03 then
        withhold (
            $"from {show Units.newton (load / 2.0)} to {show Units.newton load} the {governing.What} stays within 3 %% of its limit, "
            + "which is about the accuracy of the grid. It is set by the profile and the material, and hardly by the load."
        )
    else
        audit {
            do! record

            if fall < 0.1 then
                do!
                    Audit.warn
                        uncertain
                        ($"Half the permissible load lowers the {governing.What} by only {showPercent fall}. "
                         + "A small error in it or in its limit therefore moves that load far; put your margin on the limit.")

            return Some load
        }

let criteria (limits: JacketedRollerLimits) (withEdge: bool) (contact: JacketedRollerContact) : Criterion list =
    let criterion (name: string) (what: string) (unit: UnitLabel<'u>) (value: float<'u> option) (limit: float<'u> option) =
        (value, limit)
        ||> Option.map2 (fun value limit ->
            { Name = name
              What = what
              Utilisation = value / limit
              Check = Audit.atMost name $"The {what} does not exceed its limit." unit value limit })

    let both
        (prefix: string)
        (where: string)
        (worst: RollerStressAndStrain option)
        (stress: float<MPa> option)
        (strain: float option)
        =
        [ criterion (prefix + "von_mises") $"von Mises stress {where}" Units.megapascal (Option.map _.VonMises worst) stress
          criterion (prefix + "tensile_strain") $"tensile strain {where}" Units.one (Option.map _.TensileStrain worst) strain ]

    [ criterion "pressure" "contact pressure" Units.megapascal contact.PeakPressure limits.Pressure
      criterion "flattening" "flattening" Units.mm (Some contact.Flattening) limits.Flattening
      yield! both "" "in the jacket" contact.InJacket limits.VonMises limits.TensileStrain
      if withEdge then
          yield! both "edge_" "estimated at the edge of the tread" contact.AtEdge limits.VonMises limits.TensileStrain
      yield! both "core_" "in the core" contact.InCore limits.CoreVonMises limits.CoreTensileStrain ]
    |> List.choose id

let private origin = "The limits that were given", "Kunz gives no permissible values."
let private permissible = Symbol(@"F_{\mathrm{perm}}", "permissible load", Units.newton)

let scalingEquation: Equation =
    Sources.beyond
        "permissible-load"
        "Permissible load"
        origin
        @"F_{\mathrm{perm}} = \frac{F}{U^m}"
        "For the criterion that gives the least load. m is 2 for stresses in a strip and 3 in an ellipse; 1 and 1.5 for flattening."

let searchEquation: Equation =
    Sources.beyond
        "permissible-load-search"
        "Permissible load, by repeated solution"
        origin
        @"\max_j U_j(F_{\mathrm{perm}}) = 1"
        "U is the utilisation of a limit. The contact is solved anew for each trial load."

let private governs (criterion: Criterion) : Audited<unit> =
    Audit.finding "governing_limit" criterion.Name $"The {criterion.What} sets the permissible load."

/// For closed forms, in which each value is a power of the load. The exponents are those of stresses and of flattening.
let byScaling
    (ofStress: float, ofFlattening: float)
    (force: float<N>)
    (criteria: Criterion list)
    : Audited<float<N> * Criterion> =
    let exponent (criterion: Criterion) = if criterion.Name = "flattening" then ofFlattening else ofStress
    let first = criteria |> List.maxBy (fun criterion -> criterion.Utilisation ** exponent criterion)
    let load = force / first.Utilisation ** exponent first

    audit {
        do!
            Audit.step
                scalingEquation
                [ Glossary.force.Is force
                  Symbol("U", $"utilisation of the {first.What}", Units.one).Is first.Utilisation
                  Symbol("m", "power of that value to which the load is proportional", Units.one).Is(exponent first) ]
                [ permissible.Reports("permissible_load", load) ]

        do! governs first
        return load, first
    }

let private mostTrials = 24

/// A load, with the criterion that it uses most.
type private Trial =
    { Load: float<N>
      First: Criterion }

    member this.Misfit: float = abs (this.First.Utilisation - 1.0)

/// For numerical models: the secant method on logarithms, in which the utilisation is nearly straight.
/// A value on a grid moves in small jumps, which may step over the limit. Bisection then closes in on the jump.
let bySearch
    (criteriaAt: float<N> -> Result<Criterion list, CalculationError>)
    (force: float<N>)
    (criteria: Criterion list)
    : Audited<float<N> * Criterion> =
    let tolerance = 2e-3
    let trial (load: float<N>) (found: Criterion list) = { Load = load; First = List.maxBy _.Utilisation found }

    // The trials so far are the last one and those before it, newest first. Each lies within the bracket of its time.
    let rec search (last: Trial) (before: Trial list) (slope: float) =
        let newest (isSafe: bool) =
            last :: before |> List.tryFind (fun tried -> (tried.First.Utilisation <= 1.0) = isSafe)

        let guess = last.Load * max 0.01 (min 10.0 (last.First.Utilisation ** (-1.0 / slope)))

        let goOn (load: float<N>) =
            criteriaAt load
            |> Result.bind (fun found ->
                let next = trial load found
                let secant = log (next.First.Utilisation / last.First.Utilisation) / log (load / last.Load)
                search next (last :: before) (max 0.01 (min 1.5 secant)))

        match newest true, newest false with
        | _ when last.Misfit <= tolerance / 4.0 || before.Length = mostTrials -> Ok(last, last.Misfit)
        | Some safe, Some over when abs (over.Load / safe.Load - 1.0) <= tolerance -> Ok(safe, abs (over.Load / safe.Load - 1.0))
        | Some safe, Some over when (guess - safe.Load) * (guess - over.Load) >= 0.0<N^2> -> goOn (sqrt (safe.Load * over.Load))
        | _ -> goOn guess

    audit {
        let! found, residual = Audit.ofResult (search (trial force criteria) [] 0.6)

        do!
            Audit.certify
                "permissible-load"
                "|U - 1| of the governing limit under the permissible load, or the relative step to a load with U above 1."
                residual
                tolerance

        do! Audit.step searchEquation [] [ permissible.Reports("permissible_load", found.Load) ]
        do! governs found.First
        return found.Load, found.First
    }
