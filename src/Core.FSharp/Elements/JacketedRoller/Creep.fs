/// The stiffness of plastics at the duration of the load.
module internal Rollwerk.Core.Elements.JacketedRollers.Creep

open Rollwerk.Core

let assumedPoissonsRatio: float = 0.3

let equation: Equation =
    Sources.beyond
        "creep-modulus"
        "Creep modulus at the duration of the load"
        ("Interpolation of the given table", "Kunz takes the creep modulus as given.")
        @"E_t = E_1 \left( \frac{E_2}{E_1} \right)^{\ln (t / t_1) / \ln (t_2 / t_1)}"
        "Linear viscoelasticity under a constant load. A power law joins the rows, and goes on beyond the first and the last."

let private tableFaults (key: string) (points: (float<s> * float<MPa>) list) : InputFault list =
    [ for index, (duration, modulus) in List.indexed points do
          yield! Require.positive $"{key}[{index}].duration" Units.hour (toHours duration)
          yield! Require.positive $"{key}[{index}].modulus" Units.megapascal modulus ]
    |> Require.thenAlso (fun () ->
        [ if points.Length < 2 then
              yield! Require.conflict key "needs two rows or more to be a table; give a single modulus as a plain value"
          for index, ((before, stiffer), (duration, modulus)) in List.indexed (List.pairwise points) do
              if duration <= before then
                  yield! Require.conflict $"{key}[{index + 1}].duration" "must be longer than that of the row before"
              elif modulus > stiffer then
                  yield! Require.conflict $"{key}[{index + 1}].modulus" "must not exceed that of the row before: creep softens" ])

let validate (table: string) (material: JacketedRollerMaterial) : InputFault list =
    [ match material.Modulus with
      | JacketedRollerModulus.Elastic modulus -> yield! Require.positive (table + ".youngs_modulus") Units.megapascal modulus
      | JacketedRollerModulus.Creep modulus -> yield! Require.positive (table + ".creep_modulus") Units.megapascal modulus
      | JacketedRollerModulus.CreepTable points -> yield! tableFaults (table + ".creep_modulus") points
      yield! Require.ifGiven (Require.between (table + ".poissons_ratio") Units.one (0.0, 0.5)) material.PoissonsRatio ]

let private interpolate (table: string) (points: (float<s> * float<MPa>) list) (duration: float<s>) : Audited<float<MPa>> =
    let segments = List.pairwise points

    let (t1, e1), (t2, e2) =
        segments
        |> List.tryFind (fun (_, (until, _)) -> duration <= until)
        |> Option.defaultValue (List.last segments)

    let modulus = e1 * (e2 / e1) ** (log (duration / t1) / log (t2 / t1))
    let range = toHours (fst points.Head), toHours (fst (List.last points))

    audit {
        do!
            Audit.step
                equation
                [ Symbol("t", "duration of the load", Units.hour).Is(toHours duration)
                  Symbol("t_1", "duration of the earlier row", Units.hour).Is(toHours t1)
                  Symbol("E_1", "modulus of the earlier row", Units.megapascal).Is e1
                  Symbol("t_2", "duration of the later row", Units.hour).Is(toHours t2)
                  Symbol("E_2", "modulus of the later row", Units.megapascal).Is e2 ]
                [ Symbol("E_t", $"creep modulus of the {table}", Units.megapascal).Reports($"{table}_creep_modulus", modulus) ]

        do! Audit.warnOutside equation $"The duration for the {table}'s table" Units.hour range (toHours duration)
        return modulus
    }
    |> Audit.within table

/// The constants of the material in the table of that name.
let elasticity
    (warnsOfRatio: bool)
    (duration: float<s> option)
    (table: string)
    (material: JacketedRollerMaterial)
    : Audited<Elasticity> =
    audit {
        let! modulus =
            match material.Modulus with
            | JacketedRollerModulus.Elastic modulus
            | JacketedRollerModulus.Creep modulus -> audit.Return modulus
            | JacketedRollerModulus.CreepTable points -> interpolate table points (defaultArg duration (fst points.Head))

        if warnsOfRatio && material.PoissonsRatio.IsNone then
            do! Audit.warn Warnings.assumedInput $"{table}.poissons_ratio is taken as {show Units.one assumedPoissonsRatio}."

        return { YoungsModulus = modulus; PoissonsRatio = defaultArg material.PoissonsRatio assumedPoissonsRatio }
    }
