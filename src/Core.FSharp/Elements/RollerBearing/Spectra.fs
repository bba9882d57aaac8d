/// Load spectra, and lives as time.
module internal Rollwerk.Core.Elements.RollerBearings.Spectra

open Rollwerk.Core

[<Measure>]
type rpm

let perMinute: UnitLabel<rpm> = UnitLabel "rpm"

let toRpm (speed: float<1 / s>) : float<rpm> = speed * 60.0<s rpm>

let private meanSpeedSymbol = Symbol("n_m", "mean speed", perMinute)

let equation: Equation =
    Glossary.own
        "spectrum"
        "Lives under a load spectrum"
        "Classical: Palmgren and Miner"
        "Damage adds up linearly, whatever the order of the steps. Without speeds, the shares t are those of the revolutions."
        @"n_m = \frac{\sum_l t_l n_l}{\sum_l t_l}, \quad U_l = \frac{t_l n_l}{\sum_l t_l n_l}, \quad L = \frac{1}{\sum_l U_l / L_l}"

let meanSpeed (duties: Duty list) : float<1 / s> option =
    duties.Head.Speed
    |> Option.map (fun _ -> (duties |> List.sumBy (fun duty -> duty.Share * duty.Speed.Value)) / (duties |> List.sumBy _.Share))

/// Each step's share of the revolutions.
let shares (duties: Duty list) : float list =
    let turns = duties |> List.map (fun duty -> duty.Share * float (defaultArg duty.Speed 1.0< / s>))
    turns |> List.map (fun own -> own / List.sum turns)

/// The lives of several steps together.
let combine (duties: Duty list) (steps: RatingLives list) : Audited<RatingLives> =
    let together (life: RatingLives -> float<Mrev>) =
        1.0 / (List.map2 (fun (share: float) step -> share / life step) (shares duties) steps |> List.sum)

    let lives =
        { Basic = together _.Basic
          Reference = together _.Reference
          Modified = steps.Head.Modified |> Option.map (fun _ -> together _.Modified.Value)
          ModifiedReference = steps.Head.Modified |> Option.map (fun _ -> together _.ModifiedReference.Value) }

    audit {
        do!
            Audit.step
                equation
                [ for index, share in List.indexed (shares duties) ->
                      (Glossary.number ("U_{" + string (index + 1) + "}") $"share of step {index + 1} in the revolutions").Is
                          share ]
                [ for speed in Option.toList (meanSpeed duties) do
                      meanSpeedSymbol.Reports("mean_speed", toRpm speed)
                  for name, index, meaning, life in RatingLife.named lives do
                      (Glossary.life ("L_{" + index + "}") meaning).Reports(name, life) ]

        return lives
    }

let hoursEquation: Equation =
    Glossary.own "hours" "Lives in hours" "Definition" "At the mean speed of the inner ring." @"T = \frac{L}{n_m}"

let time (life: float<Mrev>) (speed: float<1 / s>) : float<s> = life * 1e6< / Mrev> / speed

/// Reports lives in hours, each under its name and "_hours", if there is a speed.
let recordHours (duties: Duty list) (lives: (string * string * string * float<Mrev>) list) : Audited<unit> =
    audit {
        for speed in Option.toList (meanSpeed duties) do
            do!
                Audit.step
                    hoursEquation
                    [ meanSpeedSymbol.Is(toRpm speed)
                      for _, index, meaning, life in lives do
                          (Glossary.life ("L_{" + index + "}") meaning).Is life ]
                    [ for name, index, meaning, life in lives ->
                          Symbol("T_{" + index + "}", meaning + " in hours", Units.hour)
                              .Reports(name + "_hours", toHours (time life speed)) ]
    }
