/// The checks of a load history with friction.
module internal Rollwerk.Core.Contact.FrictionSteps

open Rollwerk.Core

/// A step with its normal load filled in.
type Planned =
    {
        Index: int
        /// Its table in a case file.
        Table: string
        Normal: NormalLoad
        Motion: FrictionMotion
    }

let plan (problem: FrictionProblem) : Planned list =
    let fill (normal: NormalLoad) (index: int, step: FrictionStep) =
        let own = defaultArg step.Normal normal

        { Index = index
          Table = if problem.Steps.Length = 1 then "load" else $"load[{index}]"
          Normal = own
          Motion = step.Motion },
        own

    problem.Steps |> List.indexed |> List.mapFold fill problem.Contact.Load |> fst

/// The number that a normal load gives, with its unit.
let amount (load: NormalLoad) : float * string =
    match load with
    | NormalLoad.Force force -> float force, "N"
    | NormalLoad.ForcePerLength perLength -> float perLength, "N/mm"
    | NormalLoad.NominalPressure pressure -> float pressure, "MPa"
    | NormalLoad.Approach approach -> float approach, "mm"

/// The greatest normal load of each kind in a history.
let greatestLoads (problem: FrictionProblem) : NormalLoad list =
    plan problem |> List.map _.Normal |> List.groupBy NormalLoads.key |> List.map (snd >> List.maxBy amount)

let private creepKey (axis: string) : string = if axis = "x" then "creep" else "creep_y"

/// The key of a tangential load, its number and its unit.
let private describe (table: string) (axis: string, load: TangentialLoad) : string * float * string =
    match load with
    | TangentialLoad.Force force -> $"{table}.force_{axis}", float force, "N"
    | TangentialLoad.ForcePerLength perLength -> $"{table}.force_{axis}_per_length", float perLength, "N/mm"
    | TangentialLoad.NominalShear shear -> $"{table}.nominal_shear_{axis}", float shear, "MPa"
    | TangentialLoad.Shift shift -> $"{table}.shift_{axis}", float shift, "mm"
    | TangentialLoad.Creep creep -> $"{table}.{creepKey axis}", creep, ""

let private loadsOf (step: Planned) : (string * TangentialLoad) list =
    match step.Motion with
    | FrictionMotion.PartialSlip(x, y, _)
    | FrictionMotion.SteadyRolling(x, y) -> [ "x", x; "y", y ]
    | FrictionMotion.Sliding _ -> []

/// The forces that a step prescribes. One of 0 is 0 in any unit, and is left out.
let private forcesOf (step: Planned) : (string * float * string) list =
    loadsOf step
    |> List.filter (fun (_, load) -> not (load.IsShift || load.IsCreep))
    |> List.map (describe step.Table)
    |> List.filter (fun (_, value, _) -> value <> 0.0)

/// The fault of a tangential force that friction cannot hold.
let requireBelowLimit (step: Planned) (unit: UnitLabel<'u>) (force: float<'u>) (limit: float<'u>) : InputFault list =
    if float force = 0.0 || force < (1.0 - 1e-9) * limit then
        []
    else
        let key =
            match forcesOf step |> List.sortByDescending (fun (_, value, _) -> abs value) with
            | (key, _, _) :: _ -> key
            | [] -> step.Table

        Require.conflict
            key
            ($"gives a tangential force of {show unit force}, but it must stay below the friction limit μF = {show unit limit}. "
             + "For gross slip prescribe the shift, the creep or motion = \"sliding\"")

let private valueFaults (step: Planned) : InputFault list =
    [ for key, value, unit in List.map (describe step.Table) (loadsOf step) do
          yield! Require.finite key (UnitLabel unit) value
      match step.Motion with
      | FrictionMotion.PartialSlip(_, _, increments) -> yield! Require.count (step.Table + ".increments") (1, 100_000) increments
      | FrictionMotion.Sliding(direction, distance) ->
          yield! Require.finite (step.Table + ".sliding_direction") Units.deg (toDegrees direction)
          yield! Require.ifGiven (Require.notNegative (step.Table + ".sliding_distance") Units.mm) distance
      | FrictionMotion.SteadyRolling _ -> () ]

let private conflicts (problem: FrictionProblem) (step: Planned) : InputFault list =
    let periodicX, periodicY = Window.periodicity { problem.Contact with Load = step.Normal }
    let normal, normalUnit = amount step.Normal
    let forceUnit = if step.Normal.IsApproach then "N" else normalUnit
    let normalKey = (NormalLoads.key step.Normal).Substring "load.".Length

    [ for axis, load in loadsOf step do
          let key, _, _ = describe step.Table (axis, load)

          if load.IsShift && step.Motion.IsSteadyRolling then
              yield! Require.conflict key $"has no meaning in steady rolling; give the force or {creepKey axis}"
          elif load.IsShift && (periodicX || periodicY) then
              yield!
                  Require.conflict
                      key
                      "has no meaning in a line contact or a periodic window, where displacements have no datum; give the force"
          elif load.IsCreep && not step.Motion.IsSteadyRolling then
              yield! Require.conflict key "applies only with motion = \"steady-rolling\""
      for key, _, unit in forcesOf step do
          if unit <> forceUnit then
              yield! Require.conflict key $"is in {unit}, but with {normalKey} the tangential force must be in {forceUnit}" ]
    |> Require.thenAlso (fun () ->
        let force = forcesOf step |> List.fold (fun total (_, value, _) -> hypot total value) 0.0

        if step.Normal.IsApproach then
            []
        else
            requireBelowLimit step (UnitLabel forceUnit) force (problem.Coefficient * normal))

let private normalFaults (steps: Planned list) : InputFault list =
    let kind (load: NormalLoad) = if load.IsApproach then "load.force" else NormalLoads.key load
    let atStep (step: Planned) (key: string) = step.Table + key.Substring "load".Length

    [ for step in List.distinctBy _.Normal steps do
          for fault in NormalLoads.validate true step.Normal -> { fault with Key = atStep step fault.Key }

          if kind step.Normal <> kind steps.Head.Normal then
              yield!
                  Require.conflict
                      (atStep step (NormalLoads.key step.Normal))
                      "is of another kind than the load of the first step; only force and approach can follow each other" ]

/// The faults of a coefficient of friction.
let validateCoefficient (key: string) (coefficient: float) : InputFault list =
    Require.between key Units.one (0.0, 10.0) coefficient

let validate (problem: FrictionProblem) : InputFault list =
    let steps = plan problem
    let ofNormal = normalFaults steps

    // A bad load is reported at its step, and not again as the load of the contact.
    let ofContact =
        greatestLoads problem
        |> List.collect (fun load -> Contact.validate { problem.Contact with Load = load })
        |> List.filter (fun fault -> ofNormal.IsEmpty || not (fault.IsConflict || fault.Key.StartsWith "load."))

    [ yield! List.distinct ofContact
      yield! validateCoefficient "friction.coefficient" problem.Coefficient
      yield! ofNormal
      yield! List.collect valueFaults steps
      if steps.IsEmpty then
          yield! Require.conflict "load" "needs at least one step" ]
    |> Require.thenAlso (fun () -> List.collect (conflicts problem) steps)
