/// The local life of a bearing: both rings together, as a ratio between designs or after calibration.
module internal Rollwerk.Core.Elements.RollerBearings.LocalLives

open Rollwerk.Core
open Rollwerk.Core.Fatigue

let uncalibratedLife: WarningKind =
    { Code = "uncalibrated-life"
      Summary =
        "Fatigue constants from specimens do not predict the life of a bearing: they can miss it a thousandfold. Use the "
        + "uncalibrated life only in a ratio between designs, or calibrate it to a test." }

let ratioEquation: Equation =
    Glossary.own
        "life-ratio"
        "Life against that of plain raceways"
        "Definition"
        "Plain raceways are smooth and elastic, without traction, residual stress or inclusions; geometry and loads are the same."
        @"\rho = \frac{L}{L_p}"

let factorEquation: Equation =
    Glossary.own
        "calibration"
        "Calibration to a test"
        "Definition"
        "The same bearing is computed under the load of the test. One factor on the life; the slope against the load stays that of the model."
        @"f = \frac{L_{\text{test}}}{L_t}"

let calibratedEquation: Equation =
    Glossary.own
        "calibrated-life"
        "Calibrated life, beside the standard's"
        "Definition"
        "It has the probability of survival of the test life, and holds for the steel and the lubrication of that test."
        @"L_c = f L \\ \rho_r = \frac{L_c}{L_{10r}}"

let private uncalibrated = Glossary.life "L" "local life of both rings without calibration, for comparison only"
let private factorSymbol = Glossary.number "f" "calibration factor"

let private together (request: LocalLifeRequest) (lives: float<Mrev> option list) : float<Mrev> option =
    match List.choose id lives with
    | [] -> None
    | finite -> Some(SystemLife.combine request.WeibullExponent finite)

let private factorOf
    (lifeUnder: RollerBearingLoad -> bool -> Audited<float<Mrev> option>)
    (calibration: LifeCalibration)
    : Audited<float> =
    audit {
        match calibration with
        | LifeCalibration.Factor factor -> return factor
        | LifeCalibration.Test(tested, load, innerRingOnly) ->
            // Warnings of that run would read as if they were about this one.
            let retold (warning: Warning) = { warning with Message = "Under the load of the test: " + warning.Message }

            let! computed =
                lifeUnder load innerRingOnly
                |> Passages.condensed
                |> Result.map (fun (life, evidence) -> life, { evidence with Warnings = List.map retold evidence.Warnings })
                |> Audit.within "load of the test"

            if computed.IsNone then
                do! Audit.refuse "local.calibration" "has a load that does no damage, so no factor can fit its life"

            let part = if innerRingOnly then "the inner ring" else "both rings"

            do!
                Audit.step
                    factorEquation
                    [ (Glossary.life @"L_{\text{test}}" "life in the test").Is tested
                      (Glossary.life "L_t" $"computed life of {part} under its load").Is computed.Value ]
                    [ factorSymbol.Reports("calibration_factor", tested / computed.Value) ]

            return tested / computed.Value
    }

let private recordCalibrated
    (steps: RollerBearingLoadStep list)
    (reference: float<Mrev>)
    (inner: float<Mrev> option)
    (factor: float, life: float<Mrev>)
    =
    audit {
        do!
            Audit.step
                calibratedEquation
                [ factorSymbol.Is factor; uncalibrated.Is life; Glossary.referenceLife.Is reference ]
                [ (Glossary.life "L_c" "calibrated local life").Reports("calibrated_life", factor * life)
                  for own in Option.toList inner do
                      (Glossary.life "L_{c,i}" "calibrated local life of the inner ring")
                          .Reports("inner.calibrated_life", factor * own)
                  (Glossary.number @"\rho_r" "calibrated life over the reference life")
                      .Reports("calibrated_to_reference", factor * life / reference) ]

        do! Spectra.recordHours steps [ ("calibrated_life", "c", "calibrated local life", factor * life) ]
        return factor * life
    }

let private recordSystem
    (request: LocalLifeRequest)
    (rings: (Ring * RingLife) list)
    (plain: float<Mrev> option)
    (life: float<Mrev>)
    =
    audit {
        do!
            Audit.step
                SystemLife.equation
                [ for ring, own in rings do
                      for value in Option.toList own.UncalibratedLife do
                          (Glossary.life $"L_{ring.Name[0]}" $"life of the {ring.Name} ring").Is value
                  (Glossary.number @"\beta" "Weibull exponent").Is request.WeibullExponent ]
                [ uncalibrated.Reports("uncalibrated_life", life) ]

        for other in Option.toList plain do
            do!
                Audit.step
                    ratioEquation
                    [ uncalibrated.Is life; (Glossary.life "L_p" "the same with plain raceways").Is other ]
                    [ (Glossary.number @"\rho" "local life over that with plain raceways").Reports("life_ratio", life / other) ]
    }

let solve
    (execution: Execution)
    (problem: RollerBearingProblem)
    (slices: LoadShare.Slices)
    (shares: LoadShare.Shared list)
    (reference: float<Mrev>)
    (request: LocalLifeRequest)
    : Audited<LocalLife> =
    audit {
        let! law = FatemiSocie.law problem.Material request.Criterion

        let solveRing (ring: Ring) =
            RingLives.solve
                { Execution = execution
                  Slices = slices
                  Solid = problem.Material
                  Request = request
                  Law = law
                  Ring = ring }

        let steps = List.zip (Spectra.shares problem.Loads) shares
        let! inner, plainInner, innerPatch = solveRing Ring.Inner None steps
        let! outer, plainOuter, outerPatch = solveRing Ring.Outer None steps

        let life, plain =
            together request [ inner.UncalibratedLife; outer.UncalibratedLife ], together request [ plainInner; plainOuter ]

        let! _ = Audit.optional (recordSystem request [ Ring.Inner, inner; Ring.Outer, outer ] plain) life

        // The test runs on the same patches, so that it meets the same asperities.
        let lifeUnder (load: RollerBearingLoad) (innerRingOnly: bool) =
            audit {
                let! shared = LoadShare.solve slices load
                let rings = (Ring.Inner, innerPatch) :: (if innerRingOnly then [] else [ (Ring.Outer, outerPatch) ])
                let! solved = rings |> Audit.each (fun (ring, size) -> solveRing ring (Some size) [ (1.0, shared) ])
                return together request [ for ring, _, _ in solved -> ring.UncalibratedLife ]
            }

        let! factor = Audit.optional (factorOf lifeUnder) request.Calibration

        let! calibrated =
            Audit.optional
                (recordCalibrated problem.Loads reference inner.UncalibratedLife)
                (Option.map2 (fun f l -> f, l) factor life)

        if factor.IsNone then
            do!
                Audit.warn
                    uncalibratedLife
                    $"The local life is not calibrated and predicts nothing by itself. The reference life is {show Glossary.mrev reference}."

        if request.History.IsPulsating then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    "The pulsating history is not an overrolling. It finds 60 % of the shear amplitude that a passing roller causes."

        return
            { InnerRing = inner
              OuterRing = outer
              UncalibratedLife = life
              LifeRatio = Option.map2 (fun (own: float<Mrev>) (other: float<Mrev>) -> own / other) life plain
              CalibrationFactor = factor
              CalibratedLife = calibrated }
    }
