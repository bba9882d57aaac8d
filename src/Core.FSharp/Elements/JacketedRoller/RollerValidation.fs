/// Checks a roller's inputs and finds the theory that they call for.
module internal Rollwerk.Core.Elements.JacketedRollers.RollerValidation

open Rollwerk.Core
open Rollwerk.Core.Contact

let private geometryFaults (roller: JacketedRollerGeometry) : InputFault list =
    let ratio (share: float) =
        Require.value "roller.support_ratio" Units.one (0.0 < share && share <= 1.0) "be greater than 0 and at most 1" share

    Require.positive "roller.diameter" Units.mm roller.Diameter
    @ Require.ifGiven (Require.notNegative "roller.hub_diameter" Units.mm) roller.HubDiameter
    @ Require.ifGiven (Require.positive "roller.running_width" Units.mm) roller.RunningWidth
    @ Require.notNegative "roller.chamfer" Units.mm roller.Chamfer
    @ Require.ifGiven ratio roller.SupportRatio

let private treadFaults (tread: Tread) : InputFault list =
    match tread with
    | Tread.Cylindrical -> []
    | Tread.Convex radius -> Require.positive "tread.radius" Units.mm radius
    | Tread.Concave radius -> Require.positive "tread.radius" Units.mm (abs radius)
    | Tread.Roof(slope, ridge) ->
        let angle = toDegrees slope

        Require.value "tread.slope" Units.deg (0.0<deg> < angle && angle < 90.0<deg>) "be greater than 0 and below 90 deg" angle
        @ Require.ifGiven (Require.notNegative "tread.ridge_radius" Units.mm) ridge

let private limitFaults (limits: JacketedRollerLimits) : InputFault list =
    let strain (key: string) (limit: float) =
        Require.value key Units.one (0.0 < limit && limit < 1.0) "be greater than 0 and below 1; 2 % is 0.02" limit

    Require.ifGiven (Require.positive "limits.pressure" Units.megapascal) limits.Pressure
    @ Require.ifGiven (Require.positive "limits.flattening" Units.mm) limits.Flattening
    @ Require.ifGiven (Require.positive "limits.von_mises" Units.megapascal) limits.VonMises
    @ Require.ifGiven (strain "limits.tensile_strain") limits.TensileStrain
    @ Require.ifGiven (Require.positive "limits.core_von_mises" Units.megapascal) limits.CoreVonMises
    @ Require.ifGiven (strain "limits.core_tensile_strain") limits.CoreTensileStrain

let private valueFaults (problem: JacketedRollerProblem) : InputFault list =
    let core (core: JacketedRollerCore) =
        Require.positive "core.diameter" Units.mm core.Diameter @ Creep.validate "core" core.Material

    let radius (r: float<mm>) =
        Require.value "track.radius" Units.mm (r <> 0.0<mm>) "not be 0; leave it out for a flat track" r

    geometryFaults problem.Roller
    @ treadFaults problem.Tread
    @ Creep.validate "jacket" problem.Jacket
    @ Require.ifGiven core problem.Core
    @ Require.ifGiven (Creep.validate "track") problem.Track.Material
    @ Require.ifGiven radius problem.Track.Radius
    @ Require.positive "load.force" Units.newton problem.Force
    @ Require.ifGiven (toHours >> Require.positive "load.duration" Units.hour) problem.Duration
    @ limitFaults problem.Limits

let private smallerThan (key: string) (what: string) (bound: float<mm>) (diameter: float<mm>) : InputFault list =
    if diameter < bound then
        []
    else
        Require.conflict
            key
            $"is {show Units.mm diameter}, but must be smaller than the {what}'s diameter of {show Units.mm bound}"

let private supportConflicts (roller: JacketedRollerGeometry) : InputFault list =
    match roller.Support, roller.SupportRatio, roller.HubDiameter with
    | HubSupport.Full, Some share, _ when share < 1.0 ->
        Require.conflict "roller.support_ratio" "is below 1, so the support must be \"inner\" or \"outer\""
    | HubSupport.Full, _, _ -> []
    | _, None, _ ->
        Require.conflict "roller.support_ratio" "is missing, but partial support needs the supported share of the width"
    | _, _, None -> Require.conflict "roller.hub_diameter" "is missing, but partial support needs a hub"
    | _ -> []

let private sharedConflicts (problem: JacketedRollerProblem) : InputFault list =
    let materials = problem.Jacket :: List.choose id [ problem.Core |> Option.map _.Material; problem.Track.Material ]

    [ yield! Require.ifGiven (smallerThan "roller.hub_diameter" "roller" problem.Roller.Diameter) problem.Roller.HubDiameter
      yield! supportConflicts problem.Roller
      if problem.Duration.IsNone && materials |> List.exists _.Modulus.IsCreepTable then
          yield! Require.conflict "load.duration" "is missing, but a table of creep moduli needs it"
      if problem.Core.IsNone && problem.Limits.CoreVonMises.IsSome then
          yield! Require.conflict "limits.core_von_mises" "is given, but the roller has no core"
      if problem.Core.IsNone && problem.Limits.CoreTensileStrain.IsSome then
          yield! Require.conflict "limits.core_tensile_strain" "is given, but the roller has no core" ]

let private missingWidth = Require.conflict "roller.running_width" "is missing, but a line contact needs it"

let private rings (problem: JacketedRollerProblem) (core: JacketedRollerCore) : Result<Theory, InputFault list> =
    let compressible (table: string) (material: JacketedRollerMaterial) =
        if material.PoissonsRatio > Some 0.4999 then
            Require.conflict (table + ".poissons_ratio") "must be at most 0.4999 in a two-component roller"
        else
            []

    let hub = defaultArg problem.Roller.HubDiameter 0.0<mm>

    let faults =
        [ if not problem.Tread.IsCylindrical then
              yield! Require.conflict "tread.profile" "must be cylindrical for a roller with a core"
          if problem.Track.Radius.IsSome then
              yield! Require.conflict "track.radius" "is given, but a roller with a core needs a flat track"
          if problem.Roller.RunningWidth.IsNone then
              yield! missingWidth
          if hub = 0.0<mm> then
              yield! Require.conflict "roller.hub_diameter" "must be given and greater than 0 for a roller with a core"
          yield! smallerThan "roller.hub_diameter" "core" core.Diameter hub
          yield! smallerThan "core.diameter" "roller" problem.Roller.Diameter core.Diameter
          yield! compressible "jacket" problem.Jacket
          yield! compressible "core" core.Material ]

    match faults, problem.Roller.RunningWidth with
    | [], Some width -> Ok(Theory.Rings(width, hub, core.Diameter))
    | _ -> Error faults

let private ellipse (track: JacketedRollerTrack) (radius: float<mm> option) : Result<Theory, InputFault list> =
    if Curvatures.ofRadius radius + Curvatures.ofRadius track.Radius > 0.0< / mm> then
        Ok(Theory.Ellipse radius)
    else
        let need =
            match radius with
            | Some r when r < 0.0<mm> -> $"a concave tread needs a round rail with a radius below its own of {show Units.mm -r}"
            | Some r -> $"a groove must have a larger radius than the tread's {show Units.mm r}"
            | None -> "a cylindrical tread cannot run in a groove"

        Error(Require.conflict "track.radius" $"leaves the tread touching at its edges: {need}")

let private roof
    (problem: JacketedRollerProblem)
    (slope: float<rad>)
    (ridge: float<mm> option)
    : Result<Theory, InputFault list> =
    let limits = problem.Limits

    let faults =
        [ if Curvatures.ofRadius problem.Track.Radius < 0.0< / mm> then
              yield! Require.conflict "track.radius" "is negative, but a roof profile needs a flat or convex track"
          for key, isGiven in
              [ "pressure", limits.Pressure.IsSome
                "von_mises", limits.VonMises.IsSome
                "tensile_strain", limits.TensileStrain.IsSome ] do
              if isGiven && ridge.IsNone then
                  yield! Require.conflict $"limits.{key}" "cannot be checked under a sharp ridge; give tread.ridge_radius" ]

    if faults.IsEmpty then Ok(Theory.Roof(slope, ridge)) else Error faults

let private theoryOf (problem: JacketedRollerProblem) : Result<Theory, InputFault list> =
    match problem.Core, problem.Tread, problem.Roller.RunningWidth with
    | Some core, _, _ -> rings problem core
    | None, Tread.Convex radius, _ -> ellipse problem.Track (Some radius)
    | None, Tread.Concave radius, _ -> ellipse problem.Track (Some -(abs radius))
    | None, Tread.Roof(slope, ridge), _ -> roof problem slope (ridge |> Option.filter (fun radius -> radius > 0.0<mm>))
    | None, Tread.Cylindrical, _ when problem.Track.Radius.IsSome -> ellipse problem.Track None
    | None, Tread.Cylindrical, None -> Error missingWidth
    | None, Tread.Cylindrical, Some width when problem.Roller.Chamfer > width ->
        Error(Require.conflict "roller.chamfer" "is longer than the running face is wide, which leaves no cylindrical tread")
    | None, Tread.Cylindrical, Some width -> Ok(Theory.Strip width)

/// The theory for a roller, or every reason why there is none.
let classify (problem: JacketedRollerProblem) : Result<Theory, InputFault list> =
    match valueFaults problem with
    | [] ->
        match sharedConflicts problem, theoryOf problem with
        | [], theory -> theory
        | faults, Ok _ -> Error faults
        | faults, Error more -> Error(List.distinctBy _.Key (faults @ more))
    | faults -> Error faults
