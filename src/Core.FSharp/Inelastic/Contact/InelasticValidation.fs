/// The checks of an inelastic contact's inputs.
module internal Rollwerk.Core.Inelastic.InelasticValidation

open Rollwerk.Core
open Rollwerk.Core.Contact

let private ofSteps (problem: InelasticProblem) : InputFault list =
    [ for index, step in List.indexed problem.Steps do
          let inStep (fault: InputFault) =
              if problem.EarlierSteps.IsEmpty then
                  fault
              else
                  { fault with Key = fault.Key.Replace("load.", $"load[{index}].") }

          yield!
              NormalLoads.validate true step.Load
              @ Require.ifGiven (Require.count "load.increments" (1, 10_000)) step.Increments
              |> List.map inStep

          if NormalLoads.key step.Load <> NormalLoads.key problem.Steps.Head.Load then
              yield!
                  Require.conflict
                      (NormalLoads.key step.Load)
                      "is another kind of load than the first step's; all steps need the same"
                  |> List.map inStep ]

let private ofPlasticity (plasticity: Plasticity) : InputFault list =
    [ yield! HardeningLaws.validate "body1.hardening" plasticity.Hardening
      yield! Require.ifGiven (Require.positive "plasticity.depth" Units.mm) plasticity.Depth
      yield! Require.ifGiven (Require.count "plasticity.layers" (2, 10_000)) plasticity.Layers
      yield!
          Require.count (if plasticity.Rolling.IsSome then "rolling.passes" else "plasticity.cycles") (1, 1000) plasticity.Cycles
      match plasticity.Rolling with
      | Some(PlasticRolling.Marching(track, step)) ->
          yield! Require.ifGiven (Require.positive "rolling.track" Units.mm) track
          yield! Require.ifGiven (Require.positive "rolling.step" Units.mm) step
      | _ -> () ]

let private conflicts (problem: InelasticProblem) (plasticity: Plasticity) : InputFault list =
    let contact, initial, yieldStress =
        problem.Contact, InitialStress.greatest problem.InitialStress, HardeningLaws.stress plasticity.Hardening 0.0

    let isRound (_, body: Body) = body.Shape.IsCone || body.Shape.IsFlatPunch

    [ if initial > yieldStress then
          yield!
              Require.conflict
                  "body1.initial_stress"
                  $"reaches a von Mises stress of {show Units.megapascal initial}, above the yield stress of {show Units.megapascal yieldStress}"
      if plasticity.Model.IsPressureCap then
          let hasMore =
              plasticity.Rolling.IsSome
              || plasticity.Pressure.IsElastic
              || plasticity.Cycles > 1
              || plasticity.Zone <> ZoneChoice.free
              || not (problem.EarlierSteps.IsEmpty && problem.Inclusions.IsEmpty && problem.InitialStress.IsEmpty)

          if hasMore then
              yield!
                  Require.conflict
                      "plasticity.model"
                      "caps the pressure of one load, and so takes no load steps, cycles, rolling, block, inclusions or initial stress"
      if not problem.Inclusions.IsEmpty && Window.isPlaneStrain contact then
          yield!
              Require.conflict
                  "body1.inclusion[0]"
                  "cannot lie in a body that flows in plane strain; give grid.cells and grid.size for x and y"
      for rolling in Option.toList plasticity.Rolling do
          if not problem.EarlierSteps.IsEmpty then
              yield! Require.conflict "rolling" "takes one load, not a history of steps"

          if problem.CurvatureX <= 0.0< / mm> || List.exists isRound contact.Bodies || fst (Window.periodicity contact) then
              yield!
                  Require.conflict
                      "rolling"
                      "needs bodies whose radii close the gap along x, no cone or punch, and a window that does not repeat along x"
          elif not rolling.IsMarching && not (Window.isPlaneStrain contact && problem.IsSmooth) then
              yield! Require.conflict "rolling.method" "must be \"marching\" for all but a smooth line contact in plane strain" ]

let private loadSize (load: NormalLoad) : float =
    match load with
    | NormalLoad.Force force -> float force
    | NormalLoad.ForcePerLength perLength -> float perLength
    | NormalLoad.Approach approach -> float approach
    | NormalLoad.NominalPressure pressure -> float pressure

/// The elastic problem that sets the window: that of the heaviest step if the path matters, and else of the last.
let governing (problem: InelasticProblem) : ContactProblem =
    if problem.Plasticity.IsNone then
        problem.Contact
    else
        { problem.Contact with Load = (problem.Steps |> List.maxBy (_.Load >> loadSize)).Load }

let faults (problem: InelasticProblem) : InputFault list =
    let tables = problem.Inclusions |> List.mapi (fun index inclusion -> $"body1.inclusion[{index}]", inclusion)

    [ yield! ofSteps problem
      yield!
          Contact.validate (governing problem)
          |> List.filter (fun fault -> fault.IsConflict || not (fault.Key.StartsWith "load."))
      yield! Require.ifGiven ofPlasticity problem.Plasticity
      yield! InitialStress.validate "body1.initial_stress" problem.InitialStress
      for table, inclusion in tables do
          yield! Inclusions.validate table inclusion ]
    |> Require.thenAlso (fun () ->
        match problem.Contact.Body1.Material with
        | _ when not problem.Contact.Body1.Layers.IsEmpty ->
            Require.conflict "body1.layer[0]" "cannot lie on a body that flows or holds inclusions or residual stress"
        | Material.Rigid ->
            Require.conflict
                "body1.rigid"
                "is true, but only body 1 can flow or hold inclusions and residual stress; exchange the bodies"
        | Material.Elastic solid ->
            [ for table, inclusion in tables do
                  yield! Inclusions.conflicts table solid inclusion
              yield! Require.ifGiven (conflicts problem) problem.Plasticity ]
            |> List.distinct)
