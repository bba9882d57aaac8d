/// From the stresses below one raceway to the life of its ring.
module internal Rollwerk.Core.Elements.RollerBearings.RingLives

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Fatigue
open Rollwerk.Core.Elements.RollerBearings.SmoothContact
open Rollwerk.Core.Elements.RollerBearings.Sites

/// A step of the spectrum: its share of the revolutions, and its roller loads.
type Step = float * LoadShare.Shared

[<ReferenceEquality>]
type private Outcome = { Site: Site; AtTop: PointSearch.Found; Revolutions: float<Mrev> option }

let private countEquation (ring: Ring) (validity: string) (formula: string) : Equation =
    { Id = $"roller-bearing.{ring.Name}-ring-life"
      Title = (if ring.IsInner then "Life of a turning raceway" else "Life of a standing raceway")
      Formula = formula
      Source = Literature.fokoFoko "eq. 7.5"
      Validity =
        validity
        + " Damage adds up linearly over the steps l. Each load counts with its own critical point, which is on the safe side. "
        + "The damage parameter is interpolated between the loads that were solved."
      Standing =
        Standing.Corrected
            "The source takes the count of the outer ring for the inner one, and every passage at the greatest load." }

let innerEquation: Equation =
    countEquation
        Ring.Inner
        "A point of the turning ring meets the rollers at all angles."
        @"u = \frac{Z (1 + \gamma)}{2} \\ D = \sum_l \frac{U_l}{2 \pi} \int_0^{2 \pi} \frac{d\psi}{N(Q_l(\psi))} \\ L = \frac{1}{u D}"

let outerEquation: Equation =
    countEquation
        Ring.Outer
        "The point of the standing ring under the load meets every roller at its greatest load."
        @"u = \frac{Z (1 - \gamma)}{2} \\ D = \sum_l \frac{U_l}{N(Q_l(0))} \\ L = \frac{1}{u D}"

/// The roller loads to solve, falling from the greatest. On the inner ring they reach down to those that do a fiftieth of
/// the lightest step's damage.
let private levels (ring: Ring) (steps: Step list) : float<N> list =
    let tops = steps |> List.map (fun (_, shared) -> shared.Top)
    let span = List.min tops / List.max tops * (if ring.IsInner then 0.41 else 1.0)
    let count = min 12 (int (ceil (log span / log 0.8 - 1e-9)))
    [ for level in 0..count -> List.max tops * span ** (float level / float (max 1 count)) ]

/// The damage parameter at any load: a power law between falling levels, and Hertz's square root below them.
let private parameterAt (known: (float<N> * float) list) (load: float<N>) : float =
    match List.pairwise known |> List.tryFind (fun (_, (lower, _)) -> load >= lower) with
    | Some((upper, high), (lower, low)) ->
        let share = log (load / lower) / log (upper / lower)
        if min high low > 0.0 then low * (high / low) ** share else low + (high - low) * share
    | None -> snd (List.last known) * sqrt (load / fst (List.last known))

let private lifeOf (setting: Setting) (steps: Step list) (known: (float<N> * float) list) : Audited<float<Mrev> option> =
    let angles =
        if setting.Ring.IsInner then
            List.init 360 (fun index -> float index * 1.0<rad> * Math.PI / 180.0)
        else
            [ 0.0<rad> ]

    let add (before: float) (weight: float, load: float<N>) =
        FatemiSocie.cycles setting.Law (parameterAt known load)
        |> Result.map (Option.fold (fun total n -> total + weight / n) before)

    [ for share, shared in steps do
          for angle in angles -> share / float angles.Length, shared.LoadAt angle ]
    |> Results.fold add 0.0
    |> Result.map (fun damage ->
        if damage > 0.0 then
            Some(1e-6<Mrev> / (Rings.passes setting.Slices.Bearing setting.Ring * damage))
        else
            None)
    |> Audit.ofResult

let private outcomeOf
    (setting: Setting)
    (steps: Step list)
    (contacts: (float<N> * NormalState) list)
    (site: Site)
    : Audited<Outcome> =
    audit {
        let! found = Audit.each (snd >> site.Search false) contacts

        let known =
            List.map2 (fun (load, _) (points: PointSearch.Found) -> load, points.Critical.Plane.DamageParameter) contacts found

        let! life = lifeOf setting steps known
        return { Site = site; AtTop = found.Head; Revolutions = life }
    }

/// A stress at a point may pass the flow stress by this share, since the run-in holds only the mean of each cell to it.
let private flowSlack: float = 0.02

/// Warns if the elastic passage would make the critical point flow, with or without a run-in before.
let private recordYield (setting: Setting) (plasticStrain: float) (peak: float<MPa>) : Audited<unit> =
    let warn (limit: string) =
        Audit.warn
            Subsurface.yieldExceeded
            $"The von Mises stress at the critical point of the {setting.Ring.Name} ring reaches {show Units.megapascal peak}, above {limit}."

    audit {
        match setting.Raceway.Hardening with
        | None ->
            if peak > setting.Request.Criterion.YieldStress then
                do! warn "the yield stress"
        | Some hardening ->
            let flowStress = Inelastic.HardeningLaws.stress hardening plasticStrain

            do!
                Inelastic.HardeningLaws.record
                    hardening
                    ("flow_stress", "greatest flow stress at that depth after the run-in")
                    plasticStrain

            if peak > (1.0 + flowSlack) * flowStress then
                do! warn $"the flow stress of {show Units.megapascal flowStress} to which the run-in has hardened that depth"
    }

let private recordPoint (setting: Setting) (sites: RingSites) (outcome: Outcome) (point: RacewayCriticalPoint) : Audited<unit> =
    let request, ring = setting.Request, setting.Ring.Name
    let peak = FatemiSocie.peakVonMises point.Stresses point.ResidualStress

    audit {
        do! Audit.finding $"{ring}.site" outcome.Site.Word $"The critical point of the {ring} ring lies {outcome.Site.Phrase}."

        do!
            Audit.step
                (if request.History.IsOverrolling then Passages.overrollingEquation else Passages.pulsatingEquation)
                [ (Glossary.number @"\mu" "traction coefficient").Is request.TractionCoefficient
                  (Glossary.number "n_z" "depths searched").Is(float outcome.AtTop.ByDepth.Length) ]
                [ (Glossary.length "z_c" "depth of the critical point").Reports("critical_depth", point.Z)
                  if request.Contact.IsFiniteRoller || point.Y <> 0.0<mm> then
                      (Glossary.length "y_c" "its place along the axis").Reports("critical_y", point.Y)
                  if Stress.vonMises point.ResidualStress > 0.0<MPa> then
                      (Glossary.stress @"\sigma_{r,xx}" "its residual hoop stress")
                          .Reports("residual_stress_xx", point.ResidualStress.Xx)

                      (Glossary.stress @"\sigma_{r,yy}" "its residual axial stress")
                          .Reports("residual_stress_yy", point.ResidualStress.Yy)
                  (Glossary.stress @"\hat{\sigma}_v" "its greatest von Mises stress").Reports("peak_von_mises", peak) ]

        let! _ = FatemiSocie.record setting.Law point.Stresses point.ResidualStress point.Plane
        do! recordYield setting (sites.StrainNear point.Z) peak
    }

/// Repeats the search under the greatest load with cells twice as long.
let private recordError (setting: Setting) (site: Site) (load: float<N>) (point: RacewayCriticalPoint) : Audited<unit> =
    audit {
        let! points =
            audit.Bind(SmoothContact.solve setting true load, site.Search true)
            |> Result.map (fun (found, _) -> found, Evidence.empty)

        let fine, coarse = PointSearch.severityOf setting.Law point, PointSearch.severityOf setting.Law points.Critical

        let change = relativeChange fine coarse

        do!
            Audit.step
                NormalEvidence.errorEquation
                []
                [ (Symbols.relativeError "e_P" "damage parameter").Reports("damage_parameter_error", change) ]

        if change > 0.02 then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    ($"The damage parameter of the {setting.Ring.Name} ring changes by {showPercent change} from "
                     + "the grid with cells twice as long, and the life by several times that.")
    }

let private recordLife (setting: Setting) (solved: int) (life: float<Mrev> option) : Audited<unit> =
    let geometry, ring = setting.Slices.Bearing, setting.Ring
    let passes = Rings.passes geometry ring

    match life with
    | Some revolutions ->
        Audit.step
            (if ring.IsInner then innerEquation else outerEquation)
            [ Glossary.rollerCount.Is(float geometry.RollerCount)
              Glossary.ratio.Is(Rings.ratio geometry)
              (Glossary.number "n_Q" "roller loads that were solved").Is(float solved) ]
            [ (Glossary.number "u" "rollers that pass a point in one revolution").Reports("passes", passes)
              (Glossary.number "D" "mean damage of one passage").Is(1e-6<Mrev> / (passes * revolutions))
              (Glossary.life "L" "life without calibration, for comparison only").Reports("uncalibrated_life", revolutions) ]
    | None ->
        Audit.finding $"{ring.Name}.outcome" "no-damage" $"The {ring.Name} ring takes no damage: its parameter is not above 0."

/// The life of a ring, that of a plain raceway in its place, and the size of its patch. A size that is given is kept.
let solve
    (setting: Setting)
    (given: RoughPatch.Size option)
    (steps: Step list)
    : Audited<RingLife * float<Mrev> option * RoughPatch.Size> =
    let raceway, loads = setting.Raceway, levels setting.Ring steps

    audit {
        let! states = Audit.each (SmoothContact.solve setting false) loads |> Passages.condensed
        let contacts, top = List.zip loads states, states.Head
        do! SmoothContact.record setting loads.Head top
        let size = given |> Option.defaultWith (fun () -> RoughPatch.sizeFor setting (setting.HalfWidth(lineLoad top)))
        let! sites = Sites.ofRing setting size top

        let! outcomes =
            Audit.each (outcomeOf setting steps contacts) sites.Sites
            |> Passages.condensed
            |> Audit.within "patch, lower loads"

        let worst = outcomes |> List.minBy (fun outcome -> defaultArg outcome.Revolutions (infinity * 1.0<Mrev>))
        let point = worst.AtTop.Critical
        do! recordPoint setting sites worst point
        do! recordError setting worst.Site loads.Head point
        do! recordLife setting loads.Length worst.Revolutions

        let! plain =
            if setting.Request.TractionCoefficient = 0.0 && raceway.InitialStress.IsEmpty && raceway.Hardening.IsNone then
                audit.Return outcomes.Head
            else
                let without = { setting with Request = { setting.Request with TractionCoefficient = 0.0 } }
                outcomeOf without steps contacts (Sites.smooth without (fun _ -> Stress.zero))

        let life =
            { Smooth = { Grid = top.Grid; Pressure = top.Pressure }
              Patch = sites.OnPatch
              Point = point
              OverDepth = [| for each in worst.AtTop.ByDepth -> struct (each.Value.Z, each.Value.Plane.DamageParameter) |]
              UncalibratedLife = worst.Revolutions }

        return life, plain.Revolutions, size
    }
    |> Audit.renameResults (fun name -> Some $"{setting.Ring.Name}.{name}")
    |> Audit.within $"{setting.Ring.Name} ring"
