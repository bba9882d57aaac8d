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
type PlasticRolling =
    /// Step by step along a track about the origin. Lengths are in mm; by default 12 half-widths in steps of a quarter.
    | Marching of track: float<mm> option * step: float<mm> option
    /// The steady state of a smooth line contact, far from both ends of the track.
    | Steady
    /// The same, approximated: the pressure is elastic, and each depth feels only its own plastic strain.
    | Fast

/// How the flow of body 1 is computed.
[<RequireQualifiedAccess>]
type PlasticityModel =
    /// Cell by cell, in three dimensions.
    | Flow
    /// The quick model, which computes no flow but caps the pressure at 2.8 times the yield stress.
    | PressureCap

/// The pressure under which body 1 flows.
[<RequireQualifiedAccess>]
type PlasticityPressure =
    /// It follows the dent.
    | Coupled
    /// It stays that of the elastic bodies.
    | Elastic

/// How body 1 flows.
type Plasticity =
    {
        /// Its flow stress.
        Hardening: Hardening
        /// The model. The pressure cap takes none of the settings below.
        Model: PlasticityModel
        /// Whether the pressure follows the dent.
        Pressure: PlasticityPressure
        /// The depth in mm of the block of cells that may flow. If absent, the block follows the plastic zone.
        Depth: float<mm> option
        /// The number of layers with which that block starts.
        Layers: int option
        /// The most cycles of loading and unloading, or passes of rolling. They end at shakedown.
        Cycles: int
        /// Rolling instead of indentation.
        Rolling: PlasticRolling option
    }

    member internal this.Zone: ZoneRequest = { Depth = this.Depth; Layers = this.Layers }

    /// Whether it rolls in the frame of the load, exactly or by the fast approximation.
    member internal this.IsSteady: bool = this.Rolling |> Option.exists (fun rolling -> not rolling.IsMarching)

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

    /// Neither rough nor wavy.
    member internal this.IsSmooth: bool =
        not (this.IsRough || this.Contact.Bodies |> List.exists (fun (_, body) -> body.Shape.IsSinusoid))

    member internal this.IsMeasured: bool = this.Contact.Bodies |> List.exists (fun (_, body) -> body.Topography.IsSome)

    member internal this.Medium(solid: Elasticity, hardening: Hardening) : Medium =
        { Solid = solid; Hardening = hardening; Initial = this.InitialStress; Inclusions = this.Inclusions }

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
        RunInTopography: HeightMap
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

    /// How far steady rolling has moved the surface along x. Its zone is one column that stands for every x.
    member this.SurfaceShift: float<mm> =
        this.Zone |> Option.fold (fun _ zone -> -2.0 * Array.sum zone.PlasticStrain[4] * zone.Block.CellZ) 0.0<mm>
