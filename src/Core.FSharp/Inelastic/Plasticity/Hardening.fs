namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact

/// The flow stress κ of a von Mises solid as a function of its accumulated plastic strain γ. Stresses are in MPa.
[<RequireQualifiedAccess>]
type Hardening =
    /// No hardening.
    | None of yieldStress: float<MPa>
    /// κ = yield stress + modulus × γ.
    | Linear of yieldStress: float<MPa> * modulus: float<MPa>
    /// κ = coefficient × (offset + γ in microstrain)^exponent.
    | Swift of coefficient: float<MPa> * offsetMicrostrain: float * exponent: float
    /// Pairs of γ and κ from γ = 0 on; linear between them and constant after the last.
    | Table of points: (float * float<MPa>) list

[<RequireQualifiedAccess>]
module internal HardeningLaws =
    let private law (id: string) (title: string) (formula: string) (validity: string) : Equation =
        { Id = "plasticity." + id
          Title = title
          Formula = formula
          Source = "Definition"
          Validity = "Isotropic hardening without a rate effect. " + validity
          Standing = Standing.AsPublished }

    let perfectEquation: Equation =
        law "perfect" "Flow stress without hardening" @"\kappa = \sigma_Y" "The flow stress stays at the yield stress."

    let linearEquation: Equation =
        law
            "linear"
            "Flow stress with linear hardening"
            @"\kappa = \sigma_Y + H \gamma"
            "H is the slope over the plastic strain, not over the total."

    let swiftEquation: Equation =
        { law
              "swift"
              "Flow stress after Swift"
              @"\kappa = B (C + 10^{6} \gamma)^{n}"
              "It holds over the strains to which it was fitted." with
            Source = Literature.fokoFoko "eq. 4.17"
            Standing =
                Standing.Corrected "γ counts in microstrain, like the offset; as printed, the source's steel would not harden." }

    let tableEquation: Equation =
        law
            "table"
            "Flow stress from a table"
            @"\kappa = \kappa_i + (\kappa_{i+1} - \kappa_i) \frac{\gamma - \gamma_i}{\gamma_{i+1} - \gamma_i}"
            "After the last point the flow stress is constant."

    let validate (table: string) (hardening: Hardening) : InputFault list =
        match hardening with
        | Hardening.None stress -> Require.positive (table + ".yield_stress") Units.megapascal stress
        | Hardening.Linear(stress, modulus) ->
            Require.positive (table + ".yield_stress") Units.megapascal stress
            @ Require.notNegative (table + ".modulus") Units.megapascal modulus
        | Hardening.Swift(coefficient, offset, exponent) ->
            Require.positive (table + ".coefficient") Units.megapascal coefficient
            @ Require.positive (table + ".offset_microstrain") Units.one offset
            @ Require.between (table + ".exponent") Units.one (0.0, 1.0) exponent
        | Hardening.Table [] -> Require.conflict (table + ".plastic_strain") "needs at least one point"
        | Hardening.Table points ->
            let strain, stress = table + ".plastic_strain", table + ".flow_stress"

            [ yield! Require.value strain Units.one (fst points.Head = 0.0) "start at 0, with the yield stress" (fst points.Head)
              yield! Require.positive stress Units.megapascal (snd points.Head)
              for (strainBefore, stressBefore), (gamma, kappa) in List.pairwise points do
                  yield! Require.value strain Units.one (gamma > strainBefore) "rise from point to point" gamma

                  yield!
                      Require.value
                          stress
                          Units.megapascal
                          (kappa >= stressBefore)
                          "not fall: softening has no unique solution"
                          kappa ]

    let rec private inTable (points: (float * float<MPa>) list) (gamma: float) : float<MPa> =
        match points with
        | _ :: ((next, _) :: _ as rest) when gamma > next -> inTable rest gamma
        | (low, atLow) :: (high, atHigh) :: _ -> atLow + (atHigh - atLow) * (gamma - low) / (high - low)
        | _ -> snd points.Head

    /// κ(γ).
    let stress (hardening: Hardening) (gamma: float) : float<MPa> =
        match hardening with
        | Hardening.None yieldStress -> yieldStress
        | Hardening.Linear(yieldStress, modulus) -> yieldStress + modulus * gamma
        | Hardening.Swift(coefficient, offset, exponent) -> coefficient * (offset + 1e6 * gamma) ** exponent
        | Hardening.Table points -> inTable points gamma

    /// The Δγ at which trial - 3 G Δγ = κ(γ + Δγ), for a trial stress above κ(γ).
    let increment (hardening: Hardening) (g: float<MPa>) (gamma: float) (trial: float<MPa>) : float =
        let excess (at: float) (kappa: float<MPa>) = trial - 3.0 * g * (at - gamma) - kappa

        match hardening with
        | Hardening.None yieldStress -> (trial - yieldStress) / (3.0 * g)
        | Hardening.Linear(_, modulus) -> (trial - stress hardening gamma) / (3.0 * g + modulus)
        | Hardening.Swift(_, offset, exponent) ->
            // κ is concave, so Newton's steps rise to the root without passing it.
            let rec from (at: float) =
                let kappa = stress hardening at
                let next = at + excess at kappa / (3.0 * g + kappa * exponent / (1e-6 * offset + at))
                if excess at kappa > 1e-6 * trial && next > at then from next else next - gamma

            from gamma
        | Hardening.Table points ->
            let rec from (points: (float * float<MPa>) list) =
                match points with
                | _ :: ((next, atNext) :: _ as rest) when excess next atNext > 0.0<MPa> -> from rest
                | (low, atLow) :: (high, atHigh) :: _ ->
                    low - gamma + excess low atLow / (3.0 * g + (atHigh - atLow) / (high - low))
                | _ -> (trial - snd points.Head) / (3.0 * g)

            from points

    /// The radial return. It replaces a trial stress in MPa by the step of plastic strain, and gives Δγ. κ is κ(γ).
    let radialReturn (hardening: Hardening) (g: float<MPa>) (gamma: float) (kappa: float<MPa>) (tensor: float[]) : float =
        let trial, mean = Stress.vonMises (Tensors.toStress tensor), (tensor[0] + tensor[1] + tensor[2]) / 3.0
        let step = if trial > kappa then max 0.0 (increment hardening g gamma trial) else 0.0
        let factor = if step > 0.0 then 1.5 * step / float trial else 0.0

        for part in 0..5 do
            tensor[part] <- factor * (if part < 3 then tensor[part] - mean else tensor[part])

        step

    let gammaSymbol: Symbol<1> = Symbol(@"\gamma", "accumulated plastic strain", Units.one)

    /// Records κ(γ) as a result of that name and meaning.
    let record (hardening: Hardening) (name: string, meaning: string) (gamma: float) : Audited<unit> =
        let yieldStress = Symbol(@"\sigma_Y", "yield stress", Units.megapascal)

        let equation, inputs =
            match hardening with
            | Hardening.None value -> perfectEquation, [ yieldStress.Is value ]
            | Hardening.Linear(value, modulus) ->
                linearEquation, [ yieldStress.Is value; Symbol("H", "hardening modulus", Units.megapascal).Is modulus ]
            | Hardening.Swift(coefficient, offset, exponent) ->
                swiftEquation,
                [ Symbol("B", "Swift's coefficient", Units.megapascal).Is coefficient
                  Symbol("C", "offset in microstrain", Units.one).Is offset
                  Symbol("n", "hardening exponent", Units.one).Is exponent ]
            | Hardening.Table _ -> tableEquation, []

        audit {
            do!
                Audit.step
                    equation
                    (inputs @ [ gammaSymbol.Is gamma ])
                    [ Symbol(@"\kappa", meaning, Units.megapascal).Reports(name, stress hardening gamma) ]

            match hardening with
            | Hardening.Table points ->
                do! Audit.warnOutside equation "The plastic strain" Units.one (0.0, fst (List.last points)) gamma
            | _ -> ()
        }
