/// Load spectra, and lives as time.
module internal Rollwerk.Core.Elements.RollerBearings.Spectra

open Rollwerk.Core

let private meanSpeedSymbol = Symbol("n_m", "mean speed", Units.rpm)

let equation: Equation =
    Glossary.own
        "spectrum"
        "Lives under a load spectrum"
        "Classical: Palmgren and Miner"
        "Damage adds up linearly, whatever the order of the steps. Without speeds, the shares t are those of the revolutions."
        @"n_m = \frac{\sum_l t_l n_l}{\sum_l t_l}, \quad U_l = \frac{t_l n_l}{\sum_l t_l n_l}, \quad L = \frac{1}{\sum_l U_l / L_l}"

let meanSpeed (steps: RollerBearingLoadStep list) : float<1 / s> option =
    steps.Head.Speed
    |> Option.map (fun _ -> (steps |> List.sumBy (fun step -> step.Share * step.Speed.Value)) / (steps |> List.sumBy _.Share))

/// Each step's share of the revolutions.
let shares (steps: RollerBearingLoadStep list) : float list =
    let turns = steps |> List.map (fun step -> step.Share * float (defaultArg step.Speed 1.0< / s>))
    turns |> List.map (fun own -> own / List.sum turns)

/// The lives of several steps together.
let combine (steps: RollerBearingLoadStep list) (ofSteps: RatingLives list) : Audited<RatingLives> =
    let together (life: RatingLives -> float<Mrev>) =
        1.0 / (List.map2 (fun (share: float) own -> share / life own) (shares steps) ofSteps |> List.sum)

    let lives =
        { Basic = together _.Basic
          Reference = together _.Reference
          Modified = ofSteps.Head.Modified |> Option.map (fun _ -> together _.Modified.Value)
          ModifiedReference = ofSteps.Head.Modified |> Option.map (fun _ -> together _.ModifiedReference.Value) }

    audit {
        do!
            Audit.step
                equation
                [ for index, share in List.indexed (shares steps) ->
                      (Glossary.number ("U_{" + string (index + 1) + "}") $"share of step {index + 1} in the revolutions").Is
                          share ]
                [ for speed in Option.toList (meanSpeed steps) do
                      meanSpeedSymbol.Reports("mean_speed", turnsToRpm speed)
                  for name, index, meaning, life in RatingLife.named lives do
                      (Glossary.life ("L_{" + index + "}") meaning).Reports(name, life) ]

        return lives
    }

let hoursEquation: Equation =
    Glossary.own "hours" "Lives in hours" "Definition" "At the mean speed of the inner ring." @"T = \frac{L}{n_m}"

let time (life: float<Mrev>) (speed: float<1 / s>) : float<s> = life * 1e6< / Mrev> / speed

/// Reports lives in hours, each under its name and "_hours", if there is a speed.
let recordHours (steps: RollerBearingLoadStep list) (lives: (string * string * string * float<Mrev>) list) : Audited<unit> =
    audit {
        for speed in Option.toList (meanSpeed steps) do
            do!
                Audit.step
                    hoursEquation
                    [ meanSpeedSymbol.Is(turnsToRpm speed)
                      for _, index, meaning, life in lives do
                          (Glossary.life ("L_{" + index + "}") meaning).Is life ]
                    [ for name, index, meaning, life in lives ->
                          Symbol("T_{" + index + "}", meaning + " in hours", Units.hour)
                              .Reports(name + "_hours", toHours (time life speed)) ]
    }
