/// The checks of a roller bearing's inputs.
module internal Rollwerk.Core.Elements.RollerBearings.BearingInputs

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Fatigue

let private profiles (geometry: RollerBearingGeometry) : (string * HeightMap) list =
    [ match geometry.Crown with
      | RollerCrown.Measured profile -> "bearing.roller_profile", profile
      | _ -> ()
      for profile in Option.toList geometry.InnerProfile do
          "bearing.inner_profile", profile
      for profile in Option.toList geometry.OuterProfile do
          "bearing.outer_profile", profile ]

let private geometryFaults (geometry: RollerBearingGeometry) : InputFault list =
    [ yield! Require.count "bearing.roller_count" (3, 1000) geometry.RollerCount
      yield! Require.positive "bearing.roller_diameter" Units.mm geometry.RollerDiameter
      yield! Require.positive "bearing.effective_length" Units.mm geometry.EffectiveLength
      yield! Require.positive "bearing.pitch_diameter" Units.mm geometry.PitchDiameter
      yield! Require.finite "bearing.diametral_clearance" Units.mm geometry.DiametralClearance
      yield! Require.count "bearing.slices" (1, 10_000) geometry.Slices
      yield! Require.ifGiven (Require.positive "bearing.load_rating" Units.newton) geometry.LoadRating
      match geometry.Crown with
      | RollerCrown.Circular radius -> yield! Require.positive "bearing.crown_radius" Units.mm radius
      | _ -> ()
      for key, profile in profiles geometry do
          yield! Gap.validateMap key profile ]

let private geometryConflicts (geometry: RollerBearingGeometry) : InputFault list =
    let diameter, length = geometry.RollerDiameter, geometry.EffectiveLength

    [ if geometry.PitchDiameter <= diameter then
          yield! Require.conflict "bearing.pitch_diameter" $"must be greater than the roller diameter of {show Units.mm diameter}"
      elif geometry.PitchDiameter * sine (Rings.pitch geometry / 2.0) < diameter * (1.0 - 1e-9) then
          let most = floor (Math.PI / asin (Rings.ratio geometry))

          yield!
              Require.conflict
                  "bearing.roller_count"
                  $"is {geometry.RollerCount}, but at most {most} rollers fit on the pitch circle"
      if abs geometry.DiametralClearance > 0.1 * diameter then
          yield!
              Require.conflict
                  "bearing.diametral_clearance"
                  $"is {show Units.mm geometry.DiametralClearance}, which is more than a tenth of the roller diameter; check its unit"
      match geometry.Crown with
      | RollerCrown.Circular radius when radius <= length / 2.0 ->
          yield!
              Require.conflict
                  "bearing.crown_radius"
                  $"must be greater than half the effective length, which is {show Units.mm (length / 2.0)}"
      | _ -> ()
      for key, profile in profiles geometry do
          let measured = float profile.Columns * profile.SpacingX

          if profile.Rows > 1 then
              yield! Require.conflict key $"has {profile.Rows} rows, but must be a single profile along the axis"
          elif measured < length * (1.0 - 1e-6) then
              yield!
                  Require.conflict
                      key
                      $"is {show Units.mm measured} long, which is less than the effective length of {show Units.mm length}" ]

let private loadFaults (table: string) (load: RollerBearingLoad) : InputFault list =
    let key = table + ".roller_loads"

    match load with
    | RollerBearingLoad.Force force -> Require.positive (table + ".radial") Units.newton force
    | RollerBearingLoad.RollerLoads samples ->
        samples
        |> List.collect (fun sample ->
            Require.notNegative key Units.newton sample.Load @ Require.finite key Units.deg (toDegrees sample.Angle))
        |> List.truncate 1
        |> Require.thenAlso (fun () ->
            if samples |> List.exists (fun sample -> sample.Load > 0.0<N>) then
                []
            else
                Require.conflict key "has no load above 0")

let private loadConflicts (geometry: RollerBearingGeometry) (table: string) (load: RollerBearingLoad) : InputFault list =
    let refuse = Require.conflict (table + ".roller_loads")

    match load with
    | RollerBearingLoad.Force _ -> []
    | RollerBearingLoad.RollerLoads samples ->
        let spans, top = LoadShare.spans geometry samples, samples |> List.map _.Load |> List.max

        let jumps (one: RollerLoadSample, next: RollerLoadSample, _) =
            next.Angle - one.Angle < 1e-9<rad> && abs (next.Load - one.Load) > 0.01 * top

        let isHole (one: RollerLoadSample, next: RollerLoadSample, isGap: bool) = isGap && max one.Load next.Load > 0.0<N>

        if spans |> Array.exists (fun (one, next, _) -> next.Angle < one.Angle - 1e-9<rad>) then
            refuse "goes more than once round the bearing"
        elif Array.exists jumps spans then
            refuse "has two loads for one angle"
        elif (Array.filter isHole spans).Length > 1 then
            refuse
                $"has loads too far apart; in the load zone give one at least every {show Units.deg (toDegrees (Rings.pitch geometry))}"
        elif LoadShare.resultantOf geometry samples < 1e-6 * top then
            refuse "has no resultant, so there is no radial force to rate"
        else
            []

let private tableOf (steps: RollerBearingLoadStep list) (index: int) : string =
    if steps.Length = 1 then "load" else $"load[{index}]"

let private viscosityFaults (key: string) (ratio: float) : InputFault list =
    Require.value key Units.one (ratio >= 0.1) "be 0.1 or greater; below that the standard gives no life" ratio

let private stepFaults (steps: RollerBearingLoadStep list) : InputFault list =
    [ if steps.IsEmpty then
          yield! Require.conflict "load" "needs at least one step"
      for index, step in List.indexed steps do
          let table = tableOf steps index
          yield! loadFaults table step.Load
          yield! Require.positive (table + ".share") Units.one step.Share
          yield! Require.ifGiven (turnsToRpm >> Require.positive (table + ".speed") Units.rpm) step.Speed
          yield! Require.ifGiven (viscosityFaults (table + ".viscosity_ratio")) step.ViscosityRatio ]

let private stepConflicts (problem: RollerBearingProblem) : InputFault list =
    let steps = problem.Loads
    let total, hasSpeed = steps |> List.sumBy _.Share, steps |> List.exists _.Speed.IsSome

    [ if abs (total - 1.0) > 0.0101 then
          yield!
              Require.conflict
                  (tableOf steps (steps.Length - 1) + ".share")
                  $"brings the shares to {show Units.one (100.0 * total)} %%, but they must add up to 100 %%"
      if problem.RequiredLife.IsSome && not hasSpeed then
          yield! Require.conflict "limits.life" "is a time, so the load needs a speed"
      for index, step in List.indexed steps do
          let table = tableOf steps index
          yield! loadConflicts problem.Geometry table step.Load

          if hasSpeed && step.Speed.IsNone then
              yield! Require.conflict (table + ".speed") "is missing, but other steps have one; give it for all or for none"

          if step.ViscosityRatio.IsSome && problem.Modification.IsNone then
              yield! Require.conflict (table + ".viscosity_ratio") "needs the inputs of the modified life in the table life" ]

let private modificationFaults (inputs: LifeModification) : InputFault list =
    viscosityFaults "life.viscosity_ratio" inputs.ViscosityRatio
    @ Require.between "life.contamination_factor" Units.one (0.0, 1.0) inputs.ContaminationFactor
    @ Require.positive "life.fatigue_load_limit" Units.newton inputs.FatigueLoadLimit
    @ Require.between "life.reliability" Units.one (0.9, 0.9995 + 1e-12) inputs.Reliability

let private racewayFaults (table: string) (raceway: RollerBearingRaceway) : InputFault list =
    [ yield! Require.ifGiven (Gap.validateMap (table + ".topography")) raceway.Topography
      yield! Require.ifGiven (Roughness.validate (table + ".roughness")) raceway.Roughness
      yield! Inelastic.InitialStress.validate (table + ".initial_stress") raceway.InitialStress
      yield! Require.ifGiven (Inelastic.HardeningLaws.validate (table + ".hardening")) raceway.Hardening
      for index, inclusion in List.indexed raceway.Inclusions do
          yield! Inelastic.Inclusions.validate $"{table}.inclusion[{index}]" inclusion ]

let private racewayConflicts (problem: RollerBearingProblem) (table: string) (raceway: RollerBearingRaceway) : InputFault list =
    [ for hardening in Option.toList raceway.Hardening do
          if Inelastic.InitialStress.greatest raceway.InitialStress > Inelastic.HardeningLaws.stress hardening 0.0 then
              yield! Require.conflict (table + ".initial_stress") "exceeds the stress at which the raceway starts to flow"
      if problem.Material.PoissonsRatio > 0.499 && (raceway.Hardening.IsSome || not raceway.Inclusions.IsEmpty) then
          yield! Require.conflict "material.poissons_ratio" "must be at most 0.499 with a run-in or inclusions"
      for index, inclusion in List.indexed raceway.Inclusions do
          let key = $"{table}.inclusion[{index}]"

          if not (inclusion.Shape.IsSphere || inclusion.Shape.IsEllipsoid) then
              yield!
                  Require.conflict
                      (key + ".shape")
                      "must be a sphere or an ellipsoid: at a corner the stress is infinite, and gives no life"

          if abs inclusion.Y > problem.Geometry.EffectiveLength / 2.0 then
              yield! Require.conflict (key + ".centre") "lies beyond the end of the roller; y counts from its middle" ]

let private localConflicts (problem: RollerBearingProblem) (request: LocalLifeRequest) : InputFault list =
    [ yield! racewayConflicts problem "local.inner_ring" request.InnerRing
      yield! racewayConflicts problem "local.outer_ring" request.OuterRing
      match request.Calibration with
      | Some(LifeCalibration.Test(_, load, _)) -> yield! loadConflicts problem.Geometry "local.calibration" load
      | _ -> () ]

let private localFaults (request: LocalLifeRequest) : InputFault list =
    [ yield! FatemiSocie.validate request.Criterion
      yield! Require.between "local.traction_coefficient" Units.one (0.0, 1.0) request.TractionCoefficient
      yield! Require.count "local.rows" (16, 2048) request.Rows
      yield! Require.count "local.run_in_passes" (1, 100) request.RunInPasses
      yield! Require.between "local.weibull_exponent" Units.one (0.5, 10.0) request.WeibullExponent
      yield! racewayFaults "local.inner_ring" request.InnerRing
      yield! racewayFaults "local.outer_ring" request.OuterRing
      for key, size in [ "length", request.Patch.Length; "width", request.Patch.Width; "cell", request.Patch.Cell ] do
          yield! Require.ifGiven (Require.positive ("local.patch." + key) Units.mm) size
      match request.Calibration with
      | Some(LifeCalibration.Factor factor) -> yield! Require.positive "local.calibration.factor" Units.one factor
      | Some(LifeCalibration.Test(life, load, _)) ->
          yield! Require.positive "local.calibration.test_life" Glossary.mrev life
          yield! loadFaults "local.calibration" load
      | None -> () ]

let validate (problem: RollerBearingProblem) : InputFault list =
    [ yield! geometryFaults problem.Geometry
      yield! Materials.validateElasticity "material" problem.Material
      yield! stepFaults problem.Loads
      yield! Require.ifGiven modificationFaults problem.Modification
      yield! Require.ifGiven (toHours >> Require.positive "limits.life" Units.hour) problem.RequiredLife
      yield! Require.ifGiven localFaults problem.Local ]
    |> Require.thenAlso (fun () ->
        [ yield! geometryConflicts problem.Geometry
          yield! stepConflicts problem
          yield! Require.ifGiven (localConflicts problem) problem.Local ])
