namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// How much material rubbing removes.
[<RequireQualifiedAccess>]
type WearLaw =
    /// Archard's law, with its coefficient and the hardness in MPa.
    | Archard of coefficient: float * hardness: float<MPa>
    /// Archard's law, with the volume per normal force and distance in mm³/(N mm).
    | Rate of rate: float<mm^2 / N>
    /// Fleischer's law, with the friction work per worn volume in N mm/mm³.
    | Fleischer of energyDensity: float<MPa>

/// The contact at one moment of a wear history. Totals are those of the whole window.
type WearPoint =
    {
        /// The distance slid so far in mm, or in fretting the number of cycles.
        Progress: float
        /// The worn volume in mm³.
        Volume: float<mm^3>
        /// The deepest wear in mm.
        Depth: float<mm>
        /// The greatest pressure in MPa.
        PeakPressure: float<MPa>
        /// The area of the loaded cells in mm².
        ContactArea: float<mm^2>
    }

[<RequireQualifiedAccess>]
module internal WearLaws =
    let rateUnit: UnitLabel<mm^2 / N> = UnitLabel "mm^2/N"

    let archardEquation: Equation =
        { Id = "wear.archard"
          Title = "Wear rate by Archard"
          Formula = @"k = \frac{k_A}{H}"
          Source = Displacements.source "eq. 6.7, after Archard"
          Validity = "The coefficient is fitted to one pair of materials, lubricant and regime of wear, and is constant."
          Standing =
            Standing.Corrected "With the pressure the law gives a depth, and with the force a volume; the source mixes the two." }

    let fleischerEquation: Equation =
        { Id = "wear.fleischer"
          Title = "Wear rate by Fleischer"
          Formula = @"k = \frac{\mu}{e_r}"
          Source = Displacements.source "eqs. 6.8 and 6.9, after Fleischer"
          Validity = "The energy density is fitted to one pair of materials, lubricant and regime of wear, and is constant."
          Standing = Standing.Corrected "The depth follows from the friction work per area, and not from the whole work." }

    let rateSymbol: Symbol<mm^2 / N> = Symbol("k", "worn volume per normal force and distance", rateUnit)

    let energyDensitySymbol: Symbol<MPa> = Symbol("e_r", "friction work per worn volume", Units.megapascal)

    let validate (law: WearLaw) : InputFault list =
        match law with
        | WearLaw.Archard(coefficient, hardness) ->
            Require.between "wear.coefficient" Units.one (0.0, 1.0) coefficient
            @ Require.positive "wear.hardness" Units.megapascal hardness
        | WearLaw.Rate rate -> Require.notNegative "wear.rate" rateUnit rate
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

    let point (grid: Grid) (progress: float) (depth: float<mm>[]) (pressure: float<MPa>[]) : WearPoint =
        let summary = NormalEvidence.summarise grid pressure

        { Progress = progress
          Volume = FrictionStates.integral grid depth
          Depth = FrictionStates.greatest depth
          PeakPressure = summary.Peak
          ContactArea = summary.Area }

    /// Certifies that the depth field holds the volume which the law gives for the whole contact.
    let certifyVolume (expected: float<mm^3>) (removed: float<mm^3>) : Audited<unit> =
        Audit.certify
            "worn-volume"
            "|Σ Δh Δx Δy - V| over V, with V from the law of wear for the whole contact."
            (if removed = expected then 0.0 else abs (removed - expected) / expected)
            1e-9
