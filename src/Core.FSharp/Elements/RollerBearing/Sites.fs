/// The parts of a ring where a crack may start: the smooth contact, a patch of the rough raceway, and each inclusion.
module internal Rollwerk.Core.Elements.RollerBearings.Sites

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Elements.RollerBearings.SmoothContact

[<ReferenceEquality>]
type Site =
    {
        Word: string
        Phrase: string
        /// The critical point when a roller bears as in a smooth contact; the flag asks for the coarser grid.
        Search: bool -> NormalState -> Audited<PointSearch.Found>
    }

let private kernelsFor (setting: Setting) (grid: ContactGrid) : StressKernels =
    StressKernels(setting.Execution.Threads, grid, setting.Solid.PoissonsRatio, setting.Request.TractionCoefficient)

/// The points that get the full search over planes. Under a smooth contact the ranking is all but exact.
let private fewPoints, manyPoints = 4, 32

let private search
    (setting: Setting)
    (count: int)
    (depths: float<mm> list)
    (layerAt: float<mm> -> PointSearch.Layer)
    : Audited<PointSearch.Found> =
    Audit.ofResult (
        PointSearch.search setting.Execution $"Critical point of the {setting.Ring.Name} ring" setting.Law count depths layerAt
    )

/// The depths at which the given residual stress peaks, which a search must not step over.
let private residualPeaks (setting: Setting) : float<mm> list =
    match setting.Raceway.InitialStress with
    | [] -> []
    | profile -> [ (profile |> List.maxBy _.StressXx).Depth; (profile |> List.maxBy _.StressYy).Depth ]

let private smoothLayers
    (setting: Setting)
    (residual: float<mm> -> Stress)
    (state: NormalState)
    : float<mm> -> PointSearch.Layer =
    let drags = setting.Request.TractionCoefficient > 0.0 && setting.Request.History.IsOverrolling
    // Traction leaves its greatest tension far behind the contact.
    let passage = Passages.ofSmooth (if drags then 4 else 1) state

    let kernels = kernelsFor setting passage.Track

    fun depth ->
        let layer = Passages.layer setting.Request.History kernels passage depth (Passages.uniformly (residual depth))

        if drags && depth = 0.0<mm> then
            Passages.withEdges setting.Solid.PoissonsRatio passage layer
        else
            layer

let smooth (setting: Setting) (residual: float<mm> -> Stress) : Site =
    { Word = "smooth"
      Phrase = "in the smooth contact"
      Search =
        fun _ state ->
            search
                setting
                fewPoints
                (SmoothContact.depths setting state @ residualPeaks setting)
                (smoothLayers setting residual state) }

let private atInclusion (setting: Setting) (residual: float<mm> -> Stress) (index: int) (inclusion: Inelastic.Inclusion) : Site =
    let around (state: NormalState) (depth: float<mm>) =
        let row = [ 0 .. state.Grid.Rows - 1 ] |> List.minBy (fun row -> abs (state.Grid.Y row - inclusion.Y))
        Eshelby.layer setting.Solid inclusion (smoothLayers setting residual state depth) row

    { Word = $"inclusion-{index + 1}"
      Phrase = $"on the interface of inclusion {index + 1}"
      Search = fun _ state -> search setting manyPoints [ inclusion.Z ] (around state) }

/// The patch as a site, with its pressure under the greatest load.
let private onPatch (setting: Setting) (top: NormalState) (settled: RacewayRunIn.Settled) : Audited<Site * RacewayPressure> =
    let prepare (patch: RoughPatch.Patch) =
        let compliance = Displacements.normalCompliance setting.Execution.Threads setting.Modulus patch.Window
        patch, NormalSolver(patch.Window, compliance, setting.Execution), kernelsFor setting patch.Window

    audit {
        let (fine, fineSolver, _) as onFine = prepare settled.Patch
        let! atTop = RoughPatch.roll setting fine fineSolver (lineLoad top) |> Passages.condensed |> Audit.within "patch"
        do! RoughPatch.record fine (lineLoad top) atTop

        let searchUnder (coarse: bool) (state: NormalState) =
            audit {
                let patch, solver, kernels = if coarse then prepare (RoughPatch.coarsened fine) else onFine
                let! passage = if state = top then audit.Return atTop else RoughPatch.roll setting patch solver (lineLoad state)

                let layerAt (depth: float<mm>) =
                    Passages.layer setting.Request.History kernels passage depth (settled.Below patch.Tile depth)

                return!
                    search
                        setting
                        manyPoints
                        (RoughPatch.depths patch (setting.HalfWidth(lineLoad top)) @ residualPeaks setting)
                        layerAt
            }

        return
            { Word = "patch"; Phrase = "on the rough patch"; Search = searchUnder },
            { Grid = atTop.Track; Pressure = atTop.Pressures[0] }
    }

/// A ring after its run-in.
[<ReferenceEquality>]
type RingSites =
    {
        /// The smooth one comes first.
        Sites: Site list
        /// The pressure on the patch, if the raceway is rough.
        OnPatch: RacewayPressure option
        /// The greatest plastic strain of the run-in next to a depth.
        StrainNear: float<mm> -> float
    }

let ofRing (setting: Setting) (size: RoughPatch.Size) (top: NormalState) : Audited<RingSites> =
    let raceway, load = setting.Raceway, lineLoad top
    let isRough, halfWidth = RoughPatch.isNeeded raceway, setting.HalfWidth load

    let settle () =
        audit {
            let! patch = RoughPatch.create setting size halfWidth
            let! flowed = Audit.optional (RacewayRunIn.settle setting patch load) raceway.Hardening
            return defaultArg flowed (RacewayRunIn.elastic setting patch)
        }

    audit {
        do! Inelastic.InitialStress.record raceway.InitialStress
        let! settled = Audit.optional settle (if isRough || raceway.Hardening.IsSome then Some() else None)
        let! patch = Audit.optional (onPatch setting top) (if isRough then settled else None)

        let residual =
            settled |> Option.map _.Mean |> Option.defaultValue (Inelastic.InitialStress.at raceway.InitialStress)

        for index, inclusion in List.indexed raceway.Inclusions do
            do! Eshelby.record setting.Solid halfWidth inclusion |> Audit.within $"inclusion {index + 1}"

        let sites =
            smooth setting residual :: Option.toList (Option.map fst patch)
            @ List.mapi (atInclusion setting residual) raceway.Inclusions

        return
            { Sites = sites
              OnPatch = Option.map snd patch
              StrainNear = settled |> Option.map _.StrainNear |> Option.defaultValue (fun _ -> 0.0) }
    }
