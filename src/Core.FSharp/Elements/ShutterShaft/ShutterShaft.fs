/// The shaft of a roller shutter: deflection, capacity and the choice of a tube.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Elements.ShutterShafts.ShutterShaft

open Rollwerk.Core

let private span = Symbol("l", "span", Units.mm)
let private width = Symbol("c", "width of the curtain", Units.mm)
let private curtainMass = Symbol("m_c", "mass of the curtain", Units.kg)
let private widthFactor = Symbol(@"\kappa", "factor for the curtain's width", Units.one)
let private load = Symbol("F", "even load of curtain and tube", Units.newton)
let private modulus = Symbol("E", "Young's modulus", Units.megapascal)
let private utilisation = Symbol("u", "deflection over its limit", Units.one)
let private gravity = Symbol("g", "gravity", (UnitLabel "N/kg": UnitLabel<N / kg>)).Is ShutterFormulas.gravity

let internal ownWeightWarning: WarningKind =
    { Code = "fails-under-own-weight"
      Summary = "The tube sags more than span/500 without any curtain, so its permissible curtain mass is negative." }

/// The tubes of a problem, each with the name of its table in a case file.
let private tubes (choice: ShutterTubeChoice) : (string * ShutterTube) list =
    match choice with
    | ShutterTubeChoice.Given tube -> [ "shaft", tube ]
    | ShutterTubeChoice.Lightest catalogue -> catalogue |> List.mapi (fun index tube -> $"catalogue[{index}]", tube)

let private conflicts (problem: ShutterShaftProblem) : InputFault list =
    [ match problem.Curtain.Width with
      | Some c when c > problem.Span * (1.0 + 1e-12) ->
          yield!
              Require.conflict
                  "curtain.width"
                  $"is {show Units.mm c}, but must not exceed the span of {show Units.mm problem.Span}"
      | _ -> ()
      for table, tube in tubes problem.Shaft do
          if problem.Curtain.SlatCoverWidth.IsSome && (TubeFormulas.size tube).IsNone then
              yield! Require.conflict (table + ".size") "is missing, but the slat rule needs it" ]

/// Every reason why the problem cannot be solved.
let validate (problem: ShutterShaftProblem) : InputFault list =
    [ match tubes problem.Shaft with
      | [] -> yield! Require.conflict "catalogue" "has no tube to choose from"
      | given -> yield! given |> List.collect (fun (table, tube) -> TubeFormulas.validate table tube)
      yield! Require.positive "shaft.span" Units.mm problem.Span
      match problem.Curtain.Mass with
      | ShutterCurtainMass.Total mass -> yield! Require.positive "curtain.mass" Units.kg mass
      | ShutterCurtainMass.BySize(massPerArea, height) ->
          yield! Require.positive "curtain.mass_per_area" TubeFormulas.kgPerMm2 massPerArea
          yield! Require.positive "curtain.height" Units.mm height
      yield! Require.ifGiven (Require.positive "curtain.width" Units.mm) problem.Curtain.Width
      yield! Require.ifGiven (Require.positive "curtain.slat_cover_width" Units.mm) problem.Curtain.SlatCoverWidth ]
    |> Require.thenAlso (fun () -> conflicts problem)

/// The curtain as the beam feels it.
type private Hanging = { Mass: float<kg>; Width: float<mm>; Factor: float }

let private hang (problem: ShutterShaftProblem) : Audited<Hanging> =
    let l = problem.Span
    let c = defaultArg problem.Curtain.Width l
    let kappa = ShutterFormulas.widthFactor l c

    audit {
        if problem.Curtain.Width.IsSome then
            do! Audit.step ShutterFormulas.widthEquation [ span.Is l; width.Is c ] [ widthFactor.Reports("width_factor", kappa) ]

        match problem.Curtain.Mass with
        | ShutterCurtainMass.Total mass -> return { Mass = mass; Width = c; Factor = kappa }
        | ShutterCurtainMass.BySize(massPerArea, height) ->
            let mass = ShutterFormulas.curtainMass massPerArea c height

            do!
                Audit.step
                    ShutterFormulas.curtainEquation
                    [ Symbol("m_A", "mass per area", TubeFormulas.kgPerMm2).Is massPerArea
                      width.Is c
                      Symbol("h", "height of the curtain", Units.mm).Is height ]
                    [ curtainMass.Reports("curtain_mass", mass) ]

            return { Mass = mass; Width = c; Factor = kappa }
    }

let private rate (problem: ShutterShaftProblem) (curtain: Hanging) (tube: ShutterTube) : ShutterTubeRating =
    let i, mass, l = TubeFormulas.secondMoment tube.Section, TubeFormulas.massPerLength tube, problem.Span

    let sag =
        ShutterFormulas.deflection (ShutterFormulas.load curtain.Factor curtain.Mass mass l) l tube.Material.YoungsModulus i

    let stiffness = sag / ShutterFormulas.deflectionLimit l

    let slat =
        Option.map2
            (fun cover size -> ShutterFormulas.leastSize cover / size)
            problem.Curtain.SlatCoverWidth
            (TubeFormulas.size tube)

    { Tube = tube
      Name = TubeFormulas.name tube
      SecondMoment = i
      MassPerLength = mass
      Utilisation = stiffness
      SlatUtilisation = slat
      // The same allowance for rounding as in a design check.
      IsAdequate = max stiffness (defaultArg slat 0.0) <= 1.0 + 1e-12 }

/// The lightest adequate tube of a sorted catalogue, or else the one that misses by least.
let private choose (candidates: ShutterTubeRating list) : Audited<ShutterTubeRating> =
    let isBuiltIn ({ Tube = tube }: ShutterTubeRating) =
        tube.Name.IsNone
        && tube.MassPerLength.IsNone
        && ShutterTubes.common |> List.exists (fun usual -> usual.Section = tube.Section)

    audit {
        if List.forall isBuiltIn candidates then
            do!
                Audit.warn
                    Warnings.assumedInput
                    "The tubes are usual sizes with ideal sections, not taken from a maker's catalogue. Confirm the one chosen."

        match candidates |> List.tryFind _.IsAdequate with
        | Some tube ->
            do! Audit.finding "tube" tube.Name $"Of {candidates.Length} tubes, the lightest that passes is {tube.Name}."
            return tube
        | None ->
            let closest = candidates |> List.minBy (fun tube -> max tube.Utilisation (defaultArg tube.SlatUtilisation 0.0))

            do!
                Audit.finding
                    "tube"
                    "none"
                    $"None of {candidates.Length} tubes passes. The results are for the closest, {closest.Name}."

            return closest
    }

let private stiffnessFigures (tube: ShutterTubeRating) : Figure list =
    [ modulus.Is tube.Tube.Material.YoungsModulus; TubeFormulas.secondMomentSymbol.Is tube.SecondMoment ]

let private weightFigures (curtain: Hanging) (tube: ShutterTubeRating) : Figure list =
    [ widthFactor.Is curtain.Factor; TubeFormulas.massSymbol.Is tube.MassPerLength; gravity ]

let private deflection (l: float<mm>) (curtain: Hanging) (tube: ShutterTubeRating) : Audited<float<mm>> =
    audit {
        let force = ShutterFormulas.load curtain.Factor curtain.Mass tube.MassPerLength l
        let sag = ShutterFormulas.deflection force l tube.Tube.Material.YoungsModulus tube.SecondMoment
        let limit = ShutterFormulas.deflectionLimit l

        do!
            Audit.step
                ShutterFormulas.loadEquation
                (curtainMass.Is curtain.Mass :: span.Is l :: weightFigures curtain tube)
                [ load.Reports("load", force) ]

        do!
            Audit.step
                ShutterFormulas.deflectionEquation
                (load.Is force :: span.Is l :: stiffnessFigures tube)
                [ Symbol("f", "deflection at midspan", Units.mm).Reports("deflection", sag)
                  Symbol(@"f_{\max}", "permissible deflection", Units.mm).Reports("permissible_deflection", limit)
                  utilisation.Reports("utilisation", tube.Utilisation) ]

        do! Audit.atMost "deflection" "The deflection does not exceed 1/500 of the span." Units.mm sag limit
        return sag
    }

/// On a short span shear adds to the sag, and the load that bends the tube by 1/500 can make it yield.
let private warnOfShortSpan (l: float<mm>) (tube: ShutterTube) : Audited<unit> =
    match TubeFormulas.size tube with
    | Some size when l < ShutterFormulas.leastSlenderness * size * (1.0 - 1e-12) ->
        Audit.warn
            Warnings.outsideValidity
            ($"The span is {show Units.one (l / size)} times the tube's size, but equation {ShutterFormulas.deflectionEquation.Id} "
             + $"holds from {show Units.one ShutterFormulas.leastSlenderness} times. The tube may yield under its permissible load.")
    | _ -> audit.Zero()

/// The permissible even load in N, and the permissible mass in kg of a curtain with that width factor, at a span in mm.
let internal capacityAt (tube: ShutterTubeRating) (widthFactor: float) (span: float<mm>) : float<N> * float<kg> =
    let limit = ShutterFormulas.permissibleLoad tube.Tube.Material.YoungsModulus tube.SecondMoment span
    limit, ShutterFormulas.permissibleMass widthFactor limit tube.MassPerLength span

let private capacity (l: float<mm>) (curtain: Hanging) (tube: ShutterTubeRating) : Audited<float<N> * float<kg>> =
    audit {
        let limit, mass = capacityAt tube curtain.Factor l

        do!
            Audit.step
                ShutterFormulas.capacityEquation
                (stiffnessFigures tube @ span.Is l :: weightFigures curtain tube)
                [ Symbol(@"F_{\max}", "permissible load of curtain and tube", Units.newton).Reports("permissible_load", limit)
                  Symbol(@"m_{\max}", "permissible mass of the curtain", Units.kg).Reports("permissible_curtain_mass", mass) ]

        if mass < 0.0<kg> then
            do!
                Audit.warn
                    ownWeightWarning
                    $"Over {show Units.mm l} the tube sags too much under its own weight: it carries no curtain."

        return limit, mass
    }

let private longestSpan (l: float<mm>) (curtain: Hanging) (tube: ShutterTubeRating) : Audited<float<mm>> =
    audit {
        let e, i = tube.Tube.Material.YoungsModulus, tube.SecondMoment
        let! longest = Audit.ofResult (ShutterFormulas.longestSpan curtain.Factor curtain.Mass tube.MassPerLength e i)

        do!
            Audit.step
                ShutterFormulas.longestSpanEquation
                (curtainMass.Is curtain.Mass :: weightFigures curtain tube @ stiffnessFigures tube)
                [ Symbol(@"l_{\max}", "longest span for this curtain mass", Units.mm).Reports("longest_span", longest) ]

        let sag =
            ShutterFormulas.deflection (ShutterFormulas.load curtain.Factor curtain.Mass tube.MassPerLength longest) longest e i

        let misfit = abs (sag / ShutterFormulas.deflectionLimit longest - 1.0)
        do! Audit.certify "longest-span" "Relative misfit of the deflection and its limit at the span found." misfit 1e-10

        do!
            Audit.step
                ShutterFormulas.widestCurtainEquation
                [ span.Is l; utilisation.Is tube.Utilisation ]
                [ Symbol("l_h", "longest span for a curtain of this height", Units.mm)
                      .Reports("longest_span_same_height", ShutterFormulas.longestSpanAtSameHeight l tube.Utilisation) ]

        return longest
    }

let private bendingStress (l: float<mm>) (curtain: Hanging) (tube: ShutterTubeRating) (corners: float<mm>) : Audited<float<MPa>> =
    audit {
        let moment = ShutterFormulas.bendingMoment curtain.Mass curtain.Width tube.MassPerLength l
        let stress = ShutterFormulas.bendingStress moment corners tube.SecondMoment

        do!
            Audit.step
                ShutterFormulas.stressEquation
                [ gravity
                  curtainMass.Is curtain.Mass
                  span.Is l
                  width.Is curtain.Width
                  TubeFormulas.massSymbol.Is tube.MassPerLength
                  Symbol("D_e", "greatest outside size", Units.mm).Is corners
                  TubeFormulas.secondMomentSymbol.Is tube.SecondMoment ]
                [ Symbol("M", "bending moment at midspan", Units.newtonMm).Reports("bending_moment", moment)
                  Symbol(@"\sigma", "bending stress", Units.megapascal).Reports("bending_stress", stress) ]

        return stress
    }

let private slatRule (cover: float<mm>) (size: float<mm>) (corners: float<mm> option) : Audited<unit> =
    audit {
        let least = ShutterFormulas.leastSize cover

        do!
            Audit.step
                ShutterFormulas.slatEquation
                [ Symbol("b", "cover width of a slat", Units.mm).Is cover ]
                [ Symbol(@"D_{\min}", "least size of the shaft", Units.mm).Reports("required_size", least) ]

        do! Audit.atLeast "slat_rule" "The shaft is at least 10 % larger than the cover width of a slat." Units.mm size least

        for across in corners |> Option.filter (fun across -> across > size) |> Option.toList do
            let word, verb = if across >= least then "passes", "pass" else "fails", "fail"

            do!
                Audit.finding
                    "slat_rule_across_corners"
                    word
                    $"The slat rule is checked across flats. Across corners ({show Units.mm across}) the tube would {verb} it."
    }

/// Checks the given tube, or chooses one from the catalogue and checks that.
let solve (problem: ShutterShaftProblem) : Audited<ShutterShaftSolution> =
    audit {
        do! Audit.require (validate problem)
        let! curtain = hang problem

        let candidates =
            tubes problem.Shaft
            |> List.map (snd >> rate problem curtain)
            |> List.sortBy (fun tube -> tube.MassPerLength, tube.Utilisation)

        let! tube = if problem.Shaft.IsGiven then audit.Return candidates.Head else choose candidates
        do! TubeFormulas.steps tube.Tube
        let! sag = deflection problem.Span curtain tube
        do! warnOfShortSpan problem.Span tube.Tube
        let! limit, mass = capacity problem.Span curtain tube
        let! longest = longestSpan problem.Span curtain tube

        let corners =
            match tube.Tube.Section with
            | ShutterTubeSection.Regular(shape, size, _) -> Some(TubeFormulas.acrossCorners shape size)
            | ShutterTubeSection.Custom _ -> None

        let! stress = Audit.optional (bendingStress problem.Span curtain tube) corners

        match problem.Curtain.SlatCoverWidth, TubeFormulas.size tube.Tube with
        | Some cover, Some size -> do! slatRule cover size corners
        | _ -> ()

        return
            { Shaft = tube
              Candidates = candidates
              CurtainMass = curtain.Mass
              WidthFactor = curtain.Factor
              Deflection = sag
              PermissibleLoad = limit
              PermissibleCurtainMass = mass
              LongestSpan = longest
              BendingStress = stress }
    }
