namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// The laws of wear, and the evidence that every history of wear leaves.
[<RequireQualifiedAccess>]
module internal WearLaws =
    let archardEquation: Equation =
        { Id = "wear.archard"
          Title = "Wear rate by Archard"
          Formula = @"k = \frac{k_A}{H}"
          Source = Literature.fokoFoko "eq. 6.7, after Archard"
          Validity = "The coefficient is fitted to one pair of materials, lubricant and regime of wear, and is constant."
          Standing =
            Standing.Corrected "With the pressure the law gives a depth, and with the force a volume; the source mixes the two." }

    let fleischerEquation: Equation =
        { Id = "wear.fleischer"
          Title = "Wear rate by Fleischer"
          Formula = @"k = \frac{\mu}{e_r}"
          Source = Literature.fokoFoko "eqs. 6.8 and 6.9, after Fleischer"
          Validity = "The energy density is fitted to one pair of materials, lubricant and regime of wear, and is constant."
          Standing = Standing.Corrected "The depth follows from the friction work per area, and not from the whole work." }

    let rateSymbol: Symbol<mm^2 / N> = Symbol("k", "worn volume per normal force and distance", Units.mm2PerNewton)

    let energyDensitySymbol: Symbol<MPa> = Symbol("e_r", "friction work per worn volume", UnitLabel "N mm/mm^3")

    let validate (law: WearLaw) : InputFault list =
        match law with
        | WearLaw.Archard(coefficient, hardness) ->
            Require.between "wear.coefficient" Units.one (0.0, 1.0) coefficient
            @ Require.positive "wear.hardness" Units.megapascal hardness
        | WearLaw.Rate rate -> Require.notNegative "wear.rate" Units.mm2PerNewton rate
        | WearLaw.Fleischer density -> Require.positive "wear.energy_density" Units.megapascal density

    let archardRate (coefficient: float) (hardness: float<MPa>) : Audited<float<mm^2 / N>> =
        audit {
            let rate = coefficient / hardness

            do!
                Audit.step
                    archardEquation
                    [ Symbol("k_A", "Archard's coefficient", Units.one).Is coefficient
                      Symbol("H", "hardness", Units.megapascal).Is hardness ]
                    [ rateSymbol.Reports("wear_rate", rate) ]

            return rate
        }

    /// The k of Δh = k p |w|, which both laws come to, since |q| = μ p wherever there is slip.
    let rate (friction: float) (law: WearLaw) : Audited<float<mm^2 / N>> =
        audit {
            match law with
            | WearLaw.Archard(coefficient, hardness) -> return! archardRate coefficient hardness
            | WearLaw.Rate rate -> return rate
            | WearLaw.Fleischer density ->
                let inputs = [ FrictionEvidence.coefficientSymbol.Is friction; energyDensitySymbol.Is density ]
                do! Audit.step fleischerEquation inputs [ rateSymbol.Reports("wear_rate", friction / density) ]
                return friction / density
        }

    /// The least and the most steps of a history.
    let leastSteps, mostSteps = 40.0, 20_000

    let depthSymbol: Symbol<mm> = Symbol(@"\hat{h}", "deepest wear", Units.mm)

    /// The figures on the steps, for the record of the equation.
    let stepFigures (steps: int) (deviation: float<mm^3>) (volume: float<mm^3>) : Figure list =
        [ Symbol("n", "steps of wear", Units.one).Reports("wear_steps", float steps)
          Symbol("e_V", "estimated share of the worn volume that the steps misplace", Units.one)
              .Reports("wear_step_error", (if volume > 0.0<mm^3> then deviation / volume else 0.0)) ]

    let recordDepthError (fine: float<mm>[]) (coarse: float<mm>[]) : Audited<unit> =
        CoarserGrid.recordChange ("e_h", "deepest wear", "wear_depth") (GridFields.greatest fine) (GridFields.greatest coarse)

    /// Certifies that the depth field holds the volume which the law gives for the whole contact.
    let certifyVolume (expected: float<mm^3>) (removed: float<mm^3>) : Audited<unit> =
        Audit.certify
            "worn-volume"
            "|Σ Δh Δx Δy - V| over V, with V from the law of wear for the whole contact."
            (relativeChange expected removed)
            1e-9
