/// The remaining life of a cracked shaft under rotating bending.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Fatigue.CrackGrowth

open Rollwerk.Core

let internal depthLimitWarning: WarningKind =
    { Code = "crack-depth-limit"
      Summary =
        "The crack reaches 0.6 of the diameter before it is critical. The life ends there, and the ligament may yield sooner." }

/// Every reason why the problem cannot be solved.
let validate (problem: CrackGrowthProblem) : InputFault list =
    Require.ifGiven (Require.positive "shaft.diameter" Units.mm) problem.Diameter
    @ Cracks.validate problem.Crack
    @ Require.positive "load.stress_amplitude" Units.megapascal problem.StressAmplitude
    @ Require.ifGiven (CrackFormulas.validateSpeed "load.speed") problem.Speed
    |> Require.thenAlso (fun () -> Cracks.conflicts problem.Diameter problem.Speed.IsSome problem.Crack)

/// The stress intensity at a depth, with its steps.
let private intensitySteps (problem: CrackGrowthProblem) (a: float<mm>) : Audited<unit> =
    audit {
        let y = Cracks.factorAt problem a

        match problem.Crack.Geometry, problem.Diameter with
        | CrackGeometry.RoundBar, Some d ->
            do!
                Audit.step
                    CrackFormulas.roundBarEquation
                    [ CrackSymbols.depth.Is a; CrackSymbols.diameter.Is d ]
                    [ CrackSymbols.angle.Is(CrackFormulas.roundBarAngle a d); CrackSymbols.factor.Reports("geometry_factor", y) ]
        | _ -> ()

        do!
            Audit.step
                CrackFormulas.intensityEquation
                [ CrackSymbols.factor.Is y
                  CrackSymbols.amplitude.Is problem.StressAmplitude
                  CrackSymbols.depth.Is a
                  CrackSymbols.rangeFactor.Is(CrackFormulas.rangeFactor problem.Crack.Range) ]
                [ CrackSymbols.peak.Reports("stress_intensity", Cracks.peakAt problem a)
                  CrackSymbols.range.Reports("stress_intensity_range", Cracks.rangeAt problem a) ]
    }

let private thresholdDepth (law: CrackLaw) (problem: CrackGrowthProblem) : Audited<float<mm> option> =
    audit {
        let u = CrackFormulas.rangeFactor problem.Crack.Range
        let! depth = Cracks.depthAt "threshold-depth" problem (law.Threshold / u)

        for a in Option.toList depth do
            do!
                Audit.step
                    CrackFormulas.thresholdDepthEquation
                    [ CrackSymbols.threshold.Is law.Threshold
                      CrackSymbols.rangeFactor.Is u
                      CrackSymbols.factor.Is(Cracks.factorAt problem a)
                      CrackSymbols.amplitude.Is problem.StressAmplitude ]
                    [ CrackSymbols.thresholdDepth.Reports("threshold_depth", a) ]

        return depth
    }

let private criticalDepth (problem: CrackGrowthProblem) : Audited<float<mm> option> =
    audit {
        let toughness = problem.Crack.Material.FractureToughness
        let! depth = Cracks.depthAt "critical-depth" problem toughness

        for a in Option.toList depth do
            do!
                Audit.step
                    CrackFormulas.criticalDepthEquation
                    [ CrackSymbols.toughness.Is toughness
                      CrackSymbols.factor.Is(Cracks.factorAt problem a)
                      CrackSymbols.amplitude.Is problem.StressAmplitude ]
                    [ CrackSymbols.criticalDepth.Reports("critical_depth", a) ]

        return depth
    }

let private finalDepth (problem: CrackGrowthProblem) (critical: float<mm> option) : Audited<float<mm>> =
    let limit = problem.Diameter |> Option.map (fun d -> CrackFormulas.deepestRatio * d)
    let depth = List.choose id [ critical; limit ] |> List.min

    let equation =
        if critical.IsNone then CrackFormulas.limitDepthEquation
        elif limit.IsNone then CrackFormulas.fractureDepthEquation
        else CrackFormulas.finalDepthEquation

    audit {
        if critical.IsNone then
            do! intensitySteps problem depth |> Audit.renameResults (fun _ -> None) |> Audit.within "at 0.6 of the diameter"

        let inputs =
            [ Option.map CrackSymbols.criticalDepth.Is critical; Option.map CrackSymbols.diameter.Is problem.Diameter ]

        do! Audit.step equation (List.choose id inputs) [ CrackSymbols.finalDepth.Reports("final_depth", depth) ]
        return depth
    }

let private outcomeOf (law: CrackLaw) (problem: CrackGrowthProblem) (critical: float<mm> option) : CrackOutcome =
    match critical with
    | Some depth when problem.Crack.Depth >= depth -> CrackOutcome.AlreadyCritical
    | _ when Cracks.rangeAt problem problem.Crack.Depth <= law.Threshold -> CrackOutcome.NoGrowth
    | Some _ -> CrackOutcome.Fracture
    | None -> CrackOutcome.DepthLimit

let private cyclesLeft (law: CrackLaw) (problem: CrackGrowthProblem) (final: float<mm>) : Audited<float> =
    let initial = problem.Crack.Depth
    let bounds = [ CrackSymbols.initialDepth.Is initial; CrackSymbols.finalDepth.Is final ]
    let constants = [ CrackSymbols.coefficient.Is(law.Coefficient / 1.0<mm>); CrackSymbols.exponent.Is law.Exponent ]
    let rateAt = Cracks.rateAt law problem

    audit {
        if initial >= final then
            do! Audit.step CrackFormulas.spentEquation bounds [ CrackSymbols.cycles.Reports("cycles", 0.0) ]
            return 0.0
        else
            do!
                Audit.step
                    CrackFormulas.growthRateEquation
                    (CrackSymbols.range.Is(Cracks.rangeAt problem initial) :: constants)
                    [ CrackSymbols.rate.Reports("growth_per_cycle", rateAt initial) ]

            do!
                Audit.warnOutside
                    CrackFormulas.growthRateEquation
                    "The present growth per cycle"
                    Units.mm
                    (0.0<mm>, CrackFormulas.fastestGrowth)
                    (rateAt initial)

            let cycles, error = CrackFormulas.cycles rateAt initial final

            let load =
                [ CrackSymbols.rangeFactor.Is(CrackFormulas.rangeFactor problem.Crack.Range)
                  CrackSymbols.amplitude.Is problem.StressAmplitude ]

            do!
                Audit.step
                    CrackFormulas.cyclesEquation
                    (bounds @ constants @ load)
                    [ CrackSymbols.cycles.Reports("cycles", cycles) ]

            do! Audit.certify "life-integral" "Relative difference of the Gauss and Kronrod sums for the cycles." error 1e-9
            return cycles
    }

let private lifeLeft (cycles: float, speed: float<1 / s>) : Audited<float<s>> =
    audit {
        let life = CrackFormulas.life cycles speed

        do!
            Audit.step
                CrackFormulas.lifeEquation
                [ CrackSymbols.cycles.Is cycles; CrackSymbols.speed.Is(turnsToRpm speed) ]
                [ CrackSymbols.life.Reports("life", toHours life) ]

        return life
    }

let private history (law: CrackLaw) (problem: CrackGrowthProblem) (final: float<mm>) : CrackState list =
    let intervals, initial = 100, problem.Crack.Depth

    [ for index in 0..intervals do
          let depth = initial * (final / initial) ** (float index / float intervals)
          let cycles = if index = 0 then 0.0 else fst (CrackFormulas.cycles (Cracks.rateAt law problem) initial depth)
          { Cycles = cycles; Time = Option.map (CrackFormulas.life cycles) problem.Speed; Depth = depth } ]

/// The life of a valid problem with its steps, but without findings and checks.
let internal grow (law: CrackLaw) (problem: CrackGrowthProblem) : Audited<CrackLife> =
    audit {
        do! intensitySteps problem problem.Crack.Depth
        let! threshold = thresholdDepth law problem
        let! critical = criticalDepth problem
        let! final = finalDepth problem critical
        let outcome = outcomeOf law problem critical
        let! cycles = Audit.optional (cyclesLeft law problem) (if outcome.IsNoGrowth then None else Some final)
        let! life = Audit.optional lifeLeft (Option.map2 (fun n speed -> n, speed) cycles problem.Speed)

        return
            { StressAmplitude = problem.StressAmplitude
              Outcome = outcome
              Threshold = law.Threshold
              ThresholdDepth = threshold
              CriticalDepth = critical
              FinalDepth = final
              Cycles = cycles
              Life = life
              History = lazy (if cycles > Some 0.0 then history law problem final else []) }
    }

/// Records the outcome as a finding of that name, in a sentence that starts with the subject.
let internal reportOutcome (name: string) (subject: string) (solution: CrackLife) : Audited<unit> =
    let final = show Units.mm solution.FinalDepth

    match solution.Outcome with
    | CrackOutcome.AlreadyCritical -> Audit.finding name "already-critical" $"{subject} is already critical: no life is left."
    | CrackOutcome.NoGrowth ->
        Audit.finding name "no-growth" $"{subject} does not grow: its range of stress intensity is not above the threshold."
    | CrackOutcome.Fracture -> Audit.finding name "fracture" $"{subject} grows until the shaft breaks, at a depth of {final}."
    | CrackOutcome.DepthLimit ->
        audit {
            let sentence =
                $"{subject} is not yet critical at {final}, which is 0.6 of the diameter; the life is counted to there."

            do! Audit.finding name "depth-limit" sentence
            do! Audit.warn depthLimitWarning $"{sentence} Yielding of the ligament is not checked."
        }

/// Records the range that was counted, the limits of validity and the design checks.
let internal assess (problem: CrackGrowthProblem) (solution: CrackLife) : Audited<unit> =
    let crack = problem.Crack

    audit {
        match crack.Range with
        | CrackStressRange.Full ->
            do! Audit.finding "range" "full" "The full stress range drives the crack (U = 2), which is cautious."
        | CrackStressRange.Tensile ->
            do! Audit.finding "range" "tensile" "Only the tensile half of the cycle drives the crack (U = 1)."

        if crack.Depth < CrackFormulas.shortestCrack then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ($"The crack is {show Units.mm crack.Depth} deep, but equation {CrackFormulas.intensityEquation.Id} holds from "
                     + $"about {show Units.mm CrackFormulas.shortestCrack}. A shorter crack can grow faster, and below the threshold.")

        for d in Option.toList problem.Diameter do
            let equation =
                if crack.Geometry.IsRoundBar then
                    CrackFormulas.roundBarEquation
                else
                    CrackFormulas.finalDepthEquation

            do! Audit.warnOutside equation "Depth over diameter" Units.one (0.0, CrackFormulas.deepestRatio) (crack.Depth / d)

        do!
            Audit.atMost
                "fracture"
                "The present stress intensity does not exceed the fracture toughness."
                CrackFormulas.intensityUnit
                (Cracks.peakAt problem crack.Depth)
                crack.Material.FractureToughness

        match crack.RequiredLife, solution.Life with
        | Some required, Some life ->
            do! Audit.atLeast "life" "The remaining life reaches the required one." Units.hour (toHours life) (toHours required)
        | Some _, None ->
            do!
                Audit.atMost
                    "life"
                    "The range of stress intensity does not exceed the threshold, so any required life is reached."
                    CrackFormulas.intensityUnit
                    (Cracks.rangeAt problem crack.Depth)
                    solution.Threshold
        | None, _ -> ()
    }

/// Finds the threshold depth, the critical depth and the life.
let solve (problem: CrackGrowthProblem) : Audited<CrackGrowthSolution> =
    audit {
        do! Audit.require (validate problem)
        let! law = Cracks.law problem.Crack.Material
        let! life = grow law problem
        do! reportOutcome "outcome" "The crack" life
        do! assess problem life
        return { Crack = life }
    }
