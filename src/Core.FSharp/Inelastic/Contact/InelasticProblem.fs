namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact

/// A step of a history of normal loads.
type NormalLoadStep =
    {
        /// The load at its end.
        Load: NormalLoad
        /// The equal increments from the step before; 8 if absent.
        Increments: int option
    }

/// How body 2 rolls over body 1, along x and without friction.
[<RequireQualifiedAccess>]
type Rolling =
    /// Step by step along a track about the origin. Lengths are in mm; by default 12 half-widths in steps of a quarter.
    | Marching of track: float<mm> option * step: float<mm> option
    /// The steady state of a smooth line contact, far from both ends of the track.
    | Steady
    /// The same, approximated: the pressure is elastic, and each depth feels only its own plastic strain.
    | Fast

/// How body 1 flows.
type Plasticity =
    {
        /// Its flow stress.
        Hardening: Hardening
        /// True for the quick model, which computes no flow but caps the pressure at 2.8 times the yield stress.
        CapsPressure: bool
        /// True if the pressure stays that of the elastic bodies.
        KeepsElasticPressure: bool
        /// What is fixed of the block of cells.
        Zone: PlasticZoneRequest
        /// The most cycles of loading and unloading, or passes of rolling. They end at shakedown.
        Cycles: int
        /// Rolling instead of indentation.
        Rolling: Rolling option
    }

/// A frictionless contact whose body 1 can flow, holds inclusions or has a residual stress.
type InelasticProblem =
    {
        /// Bodies, window and the load of the last step.
        Contact: ContactProblem
        /// The steps before the last.
        EarlierSteps: NormalLoadStep list
        /// The increments of the last step; 8 if absent.
        Increments: int option
        /// Absent for an elastic body.
        Plasticity: Plasticity option
        /// Where two overlap, the earlier one holds.
        Inclusions: Inclusion list
        /// The residual stress before the first load, by rising depth.
        InitialStress: InitialStressPoint list
    }

    member internal this.Steps: NormalLoadStep list =
        this.EarlierSteps @ [ { Load = this.Contact.Load; Increments = this.Increments } ]

    member internal this.IsRough: bool =
        this.Contact.Bodies |> List.exists (fun (_, body) -> body.Topography.IsSome || body.Roughness.IsSome)

    /// The curvature of the gap along x.
    member internal this.CurvatureX: float<1 / mm> =
        this.Contact.Bodies |> List.sumBy (fun (_, body) -> Curvatures.ofRadius (Shapes.radii body.Shape).X)

/// The figures of one cycle or pass.
type PlasticCycle =
    {
        /// The greatest pressure in MPa, under the last step's load or at the middle of the track.
        PeakPressure: float<MPa>
        /// The contact area then, in mm²; in plane strain, for the window's length along y.
        ContactArea: float<mm^2>
        /// The depth of the dent after it, in mm.
        DentDepth: float<mm>
        /// The greatest accumulated plastic strain after it.
        PeakPlasticStrain: float
        /// The most plastic strain that it added to a cell.
        AddedPlasticStrain: float
    }

/// The unloaded state at one depth.
type ResidualLevel =
    {
        /// The depth in mm.
        Depth: float<mm>
        /// The residual stress.
        Stress: Stress
        /// The accumulated plastic strain.
        PlasticStrain: float
    }

/// The contact under its last load, and body 1 after unloading.
[<ReferenceEquality>]
type InelasticSolution =
    {
        /// Under load. Its stresses are the total ones, and its displacement includes that by eigenstrain.
        Contact: ContactSolution
        /// The lasting displacement of the window into body 1, in mm.
        Dent: float<mm>[]
        /// Its greatest value in mm.
        DentDepth: float<mm>
        /// The greatest accumulated plastic strain.
        PeakPlasticStrain: float
        /// The heights of body 1 without its shape, less the dent.
        RunIn: HeightMap
        /// The fields of the plastic block; absent if there is none.
        Zone: PlasticZone option
        /// The layers of that block: below the greatest plastic strain of a smooth contact, or averaged below a rough one.
        Profile: ResidualLevel list
        /// The residual stress volume, if a volume was asked for and there is a residual stress.
        ResidualStresses: StressVolume option
        /// The residual stress at the probes.
        ResidualProbes: ProbeReading list
        /// The cycles or passes that were computed.
        Cycles: PlasticCycle list
        /// The inclusions under load, in the order of the problem.
        Inclusions: InclusionReading list
    }

/// What a model hands over to be reported.
[<ReferenceEquality>]
type internal History =
    {
        /// The elastic contact on the same window.
        Elastic: SolvedContact
        Loaded: BodyState
        Dent: float<mm>[]
        Residual: StressField
        Zone: PlasticZone option
        Cycles: PlasticCycle list
        /// Whether the contact reached a border of the window at any time.
        TouchedBorder: bool
    }

    member this.DentDepth: float<mm> = max 0.0<mm> (Array.max this.Dent)

    member this.PeakPlasticStrain: float = this.Zone |> Option.fold (fun _ zone -> Array.max zone.AccumulatedStrain) 0.0

[<RequireQualifiedAccess>]
module internal InelasticValidation =
    let private ofSteps (problem: InelasticProblem) : InputFault list =
        [ for index, step in List.indexed problem.Steps do
              let inStep (fault: InputFault) =
                  if problem.EarlierSteps.IsEmpty then
                      fault
                  else
                      { fault with Parameter = fault.Parameter.Replace("load.", $"load[{index}].") }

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
        [ yield! Flow.validate "body1.hardening" plasticity.Hardening
          yield! Require.ifGiven (Require.positive "plasticity.depth" Units.mm) plasticity.Zone.Depth
          yield! Require.ifGiven (Require.count "plasticity.layers" (2, 10_000)) plasticity.Zone.Layers
          yield!
              Require.count
                  (if plasticity.Rolling.IsSome then "rolling.passes" else "plasticity.cycles")
                  (1, 1000)
                  plasticity.Cycles
          match plasticity.Rolling with
          | Some(Rolling.Marching(track, step)) ->
              yield! Require.ifGiven (Require.positive "rolling.track" Units.mm) track
              yield! Require.ifGiven (Require.positive "rolling.step" Units.mm) step
          | _ -> () ]

    let private conflicts (problem: InelasticProblem) (plasticity: Plasticity) : InputFault list =
        let contact, initial, yieldStress =
            problem.Contact, InitialStress.greatest problem.InitialStress, Flow.stress plasticity.Hardening 0.0

        let isRound (_, body: Body) = body.Shape.IsCone || body.Shape.IsFlatPunch
        let isWavy (_, body: Body) = body.Shape.IsSinusoid

        [ if initial > yieldStress then
              yield!
                  Require.conflict
                      "body1.initial_stress"
                      $"reaches a von Mises stress of {show Units.megapascal initial}, above the yield stress of {show Units.megapascal yieldStress}"
          if plasticity.CapsPressure then
              let hasMore =
                  plasticity.Rolling.IsSome
                  || plasticity.KeepsElasticPressure
                  || not (problem.EarlierSteps.IsEmpty && problem.Inclusions.IsEmpty && problem.InitialStress.IsEmpty)

              if hasMore then
                  yield!
                      Require.conflict
                          "plasticity.model"
                          "caps the pressure of one load, and so takes no load steps, rolling, inclusions or initial stress"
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
              elif
                  not rolling.IsMarching
                  && (not (Window.isPlaneStrain contact) || problem.IsRough || List.exists isWavy contact.Bodies)
              then
                  yield!
                      Require.conflict "rolling.method" "must be \"marching\" for all but a smooth line contact in plane strain" ]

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
              |> List.filter (fun fault -> fault.IsConflict || not (fault.Parameter.StartsWith "load."))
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
