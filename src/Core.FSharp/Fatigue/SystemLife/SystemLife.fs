/// The life of a whole that fails with the first of its parts.
module internal Rollwerk.Core.Fatigue.SystemLife

open Rollwerk.Core

let equation: Equation =
    { Id = "system-life.weibull"
      Title = "Life of a system of parts"
      Formula = @"L = (\sum_m L_m^{-\beta})^{-1/\beta}"
      Source = Literature.fokoFoko "eq. 7.6, after Weibull"
      Validity = "Distinct parts that fail independently, with lives at one probability of survival and one Weibull exponent."
      Standing =
        Standing.Corrected
            "The sum runs over parts. The source sums over the places of the rollers, which all load the same inner ring." }

/// The life of one or more parts together.
let combine (exponent: float) (lives: float<'u> list) : float<'u> =
    // Against the shortest life, the powers cannot underflow all together.
    let shortest = List.min lives
    shortest * (lives |> List.sumBy (fun life -> (life / shortest) ** -exponent)) ** (-1.0 / exponent)
