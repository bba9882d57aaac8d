namespace Rollwerk.Core.Fatigue

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The constants of crack growth in the units of the formulas, with nothing left to assume.
type internal CrackLaw = { Threshold: float<StressIntensity>; Coefficient: float<mm>; Exponent: float }

/// The glossary of crack growth.
[<RequireQualifiedAccess>]
module internal CrackSymbols =
    let depth: Symbol<mm> = Symbol("a", "crack depth", Units.mm)
    let initialDepth: Symbol<mm> = Symbol("a_0", "present depth", Units.mm)
    let thresholdDepth: Symbol<mm> = Symbol("a_{th}", "depth above which a crack grows", Units.mm)
    let criticalDepth: Symbol<mm> = Symbol("a_c", "critical depth", Units.mm)
    let finalDepth: Symbol<mm> = Symbol("a_f", "depth that ends the life", Units.mm)
    let diameter: Symbol<mm> = Symbol("d", "shaft diameter", Units.mm)
    let angle: Symbol<1> = Symbol(@"\beta", "relative depth as an angle in radians", Units.one)
    let factor: Symbol<1> = Symbol("Y", "geometry factor", Units.one)
    let amplitude: Symbol<MPa> = Symbol(@"\sigma_a", "stress amplitude", Units.megapascal)
    let rangeFactor: Symbol<1> = Symbol("U", "counted stress range over amplitude", Units.one)
    let peak: Symbol<StressIntensity> = Symbol(@"K_{\max}", "greatest stress intensity", CrackFormulas.intensityUnit)
    let range: Symbol<StressIntensity> = Symbol(@"\Delta K", "range of stress intensity", CrackFormulas.intensityUnit)
    let threshold: Symbol<StressIntensity> = Symbol(@"\Delta K_0", "threshold", CrackFormulas.intensityUnit)
    let toughness: Symbol<StressIntensity> = Symbol("K_{Ic}", "fracture toughness", CrackFormulas.intensityUnit)
    let fatigueLimit: Symbol<MPa> = Symbol(@"\Delta\sigma_D", "fatigue limit", Units.megapascal)
    let coefficient: Symbol<1> = Symbol("C", "Paris coefficient for mm and N/mm^1.5", Units.one)
    let exponent: Symbol<1> = Symbol("m", "Paris exponent", Units.one)
    let rate: Symbol<mm> = Symbol("v", "present growth per cycle", Units.mm)
    let cycles: Symbol<1> = Symbol("N", "cycles to the final depth", Units.one)
    let speed: Symbol<rpm> = Symbol("n", "speed of the shaft", Units.rpm)
    let life: Symbol<h> = Symbol("L_h", "remaining life", Units.hour)

/// The inputs of a crack and what follows from them directly.
[<RequireQualifiedAccess>]
module internal Cracks =
    /// The faults that a crack has by itself.
    let validate (crack: Crack) : InputFault list =
        [ yield! Require.positive "crack.depth" Units.mm crack.Depth
          match crack.Geometry with
          | CrackGeometry.Constant y -> yield! Require.positive "crack.geometry_factor" Units.one y
          | CrackGeometry.RoundBar -> ()
          yield! Require.positive "material.fracture_toughness" CrackFormulas.intensityUnit crack.Material.FractureToughness
          match crack.Material.Threshold with
          | Some(CrackThreshold.Known k) -> yield! Require.notNegative "material.threshold" CrackFormulas.intensityUnit k
          | Some(CrackThreshold.FromFatigueLimit limit) -> yield! Require.positive "material.fatigue_limit" Units.megapascal limit
          | None -> ()
          for law in Option.toList crack.Material.Paris do
              yield! Require.positive "material.paris.coefficient" Units.one law.Coefficient
              yield! Require.positive "material.paris.exponent" Units.one law.Exponent
              yield! Require.positive "material.paris.units" Units.mm law.LengthUnit
              yield! Require.positive "material.paris.units" CrackFormulas.intensityUnit law.IntensityUnit
          yield! Require.ifGiven (toHours >> Require.positive "limits.life" Units.hour) crack.RequiredLife ]

    /// The conflicts of a crack with its shaft.
    let conflicts (diameter: float<mm> option) (hasSpeed: bool) (crack: Crack) : InputFault list =
        [ match diameter with
          | Some d when crack.Depth >= d ->
              let reason = $"is {show Units.mm crack.Depth}, but must be less than the shaft's diameter of {show Units.mm d}"
              yield! Require.conflict "crack.depth" reason
          | None when crack.Geometry.IsRoundBar ->
              yield! Require.conflict "shaft.diameter" "is missing, but the round-bar geometry factor needs it"
          | _ -> ()
          if crack.RequiredLife.IsSome && not hasSpeed then
              yield! Require.conflict "limits.life" "is a time, so it needs a speed to be checked" ]

    let private threshold (given: CrackThreshold option) : Audited<float<StressIntensity>> =
        audit {
            match given with
            | Some(CrackThreshold.Known threshold) -> return threshold
            | Some(CrackThreshold.FromFatigueLimit limit) ->
                let threshold = CrackFormulas.estimatedThreshold limit

                do!
                    Audit.step
                        CrackFormulas.thresholdEquation
                        [ CrackSymbols.fatigueLimit.Is limit ]
                        [ CrackSymbols.threshold.Reports("threshold", threshold) ]

                do! Audit.warn Warnings.assumedInput "The threshold is a rough estimate from the fatigue limit, for steel."
                return threshold
            | None ->
                do! Audit.warn Warnings.assumedInput "No threshold is given, so it is taken as 0: every crack grows."
                return 0.0<StressIntensity>
        }

    /// The constants of a material, with the steps and assumptions that lead to them.
    let law (material: FractureMaterial) : Audited<CrackLaw> =
        audit {
            let! threshold = threshold material.Threshold
            let paris = defaultArg material.Paris CrackFormulas.martensiticSteel
            let coefficient = CrackFormulas.parisCoefficient paris

            if material.Paris.IsNone then
                do!
                    Audit.warn
                        Warnings.assumedInput
                        "No Paris law is given. C = 5.79e-11 and m = 2.25 (mm, N/mm^1.5) are assumed, which fit martensitic steels only."

            if paris.LengthUnit <> 1.0<mm> || paris.IntensityUnit <> 1.0<StressIntensity> then
                do!
                    Audit.step
                        CrackFormulas.parisUnitsEquation
                        [ Symbol("C_g", "Paris coefficient as given", Units.one).Is paris.Coefficient
                          Symbol("u_a", "its unit of length over 1 mm", Units.one).Is(paris.LengthUnit / 1.0<mm>)
                          Symbol("u_K", "its unit of stress intensity over 1 N/mm^1.5", Units.one)
                              .Is(paris.IntensityUnit / 1.0<StressIntensity>)
                          CrackSymbols.exponent.Is paris.Exponent ]
                        [ CrackSymbols.coefficient.Is(coefficient / 1.0<mm>) ]

            return { Threshold = threshold; Coefficient = coefficient; Exponent = paris.Exponent }
        }

    let factorAt (problem: CrackGrowthProblem) (a: float<mm>) : float =
        match problem.Crack.Geometry with
        | CrackGeometry.Constant y -> y
        | CrackGeometry.RoundBar -> CrackFormulas.roundBarFactor a (Option.get problem.Diameter)

    let peakAt (problem: CrackGrowthProblem) (a: float<mm>) : float<StressIntensity> =
        CrackFormulas.intensity (factorAt problem a) problem.StressAmplitude a

    let rangeAt (problem: CrackGrowthProblem) (a: float<mm>) : float<StressIntensity> =
        CrackFormulas.rangeFactor problem.Crack.Range * peakAt problem a

    let rateAt (law: CrackLaw) (problem: CrackGrowthProblem) (a: float<mm>) : float<mm> =
        CrackFormulas.growthRate law.Coefficient law.Exponent (rangeAt problem a)

    /// The depth at which the greatest stress intensity reaches a value, unless that is deeper than the model or the crack goes.
    let depthAt (subject: string) (problem: CrackGrowthProblem) (target: float<StressIntensity>) : Audited<float<mm> option> =
        let deepest = problem.Diameter |> Option.map (fun d -> max (CrackFormulas.deepestRatio * d) problem.Crack.Depth)

        audit {
            match problem.Crack.Geometry, deepest with
            | _, Some deepest when peakAt problem deepest < target -> return None
            | CrackGeometry.RoundBar, Some deepest when target > 0.0<StressIntensity> ->
                // Y never falls to 0.5, which keeps the bracket as small as the root.
                let bound = min deepest (CrackFormulas.depthAtIntensity 0.5 problem.StressAmplitude target)
                // The stress intensity is nearly linear in the root of the depth, but unbounded towards the diameter.
                let ratio (x: float) = peakAt problem (bound * x * x) / target
                let! x = Audit.ofResult (Analysis.root subject (fun x -> min (ratio x) 2.0 - 1.0) (0.0, 1.0))
                do! Audit.certify subject "Relative misfit of the stress intensity at the depth found." (abs (ratio x - 1.0)) 1e-9
                return Some(bound * x * x)
            | _ -> return Some(CrackFormulas.depthAtIntensity (factorAt problem 0.0<mm>) problem.StressAmplitude target)
        }
