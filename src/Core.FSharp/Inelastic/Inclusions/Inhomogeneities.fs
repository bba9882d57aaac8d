namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// Body 1 and its contact under one load.
[<ReferenceEquality>]
type internal BodyState =
    {
        /// The unloaded gap for which the contact was solved; it holds the displacement by eigenstrain.
        Gap: float<mm>[]
        Control: Control
        Contact: NormalState
        /// The displacement of the surface by eigenstrain.
        Dent: float<mm>[]
        /// All stress but that which the pressure causes in a homogeneous body.
        Eigenstress: StressField
        Inclusions: PlacedInclusion list
    }

/// Inclusions in an elastic body. Those near each other share a block with cells of its own; blocks act on each other
/// through the pressure alone.
[<RequireQualifiedAccess>]
module internal Inhomogeneities =
    let private cellsAcross, mostCells, margin = 17, 400_000.0, 2
    let private tolerance = 1e-5

    /// Inclusions further apart than this many of their sizes change each other's stress by less than 0.3 %.
    let private reach = 3.0

    let private clusters (inclusions: Inclusion list) : (int * Inclusion) list list =
        let areNear (first: Inclusion) (second: Inclusion) =
            let gaps =
                Array.map2
                    (fun (low, high) (otherLow, otherHigh) -> max 0.0<mm> (max (low - otherHigh) (otherLow - high)))
                    (Inclusions.bounds first)
                    (Inclusions.bounds second)

            sqrt (Array.sumBy square gaps) <
                reach * max (Array.max (Inclusions.extent first.Shape)) (Array.max (Inclusions.extent second.Shape))

        (List.empty, List.indexed inclusions)
        ||> List.fold (fun groups (index, inclusion) ->
            let near, far = groups |> List.partition (List.exists (snd >> areNear inclusion))
            far @ [ List.sortBy fst ((index, inclusion) :: List.concat near) ])

    /// A block whose cell faces meet the ends of the inclusions' hull as nearly as layers from the surface can.
    let private blockOf (inclusions: Inclusion list) : CellBlock =
        let hull = Inclusions.hull inclusions

        let finest (inclusion: Inclusion) (axis: int) =
            let edges = Inclusions.extent inclusion.Shape

            match inclusion.Shape with
            | InclusionShape.Voxels(edge, _) -> edge / ceil (float cellsAcross * edge / Array.max edges)
            // Long cells carry shear badly.
            | _ -> min edges[axis] (3.0 * Array.min edges) / float cellsAcross

        let withCells (coarsening: float) =
            let count (axis: int) =
                let cell = coarsening * List.min [ for inclusion in inclusions -> finest inclusion axis ]
                min 1e5 (ceil ((snd hull[axis] - fst hull[axis]) / cell - 1e-6))

            let lateral (axis: int) =
                let cell = (snd hull[axis] - fst hull[axis]) / count axis

                { Start = fst hull[axis] - float margin * cell
                  Cell = cell
                  Count = int (count axis) + 2 * margin
                  Periodic = false }

            let top, bottom = hull[2]
            let offset (cell: float<mm>) = round (1e6 * abs (top / cell - round (top / cell)))
            let cell = [ for more in 0..4 -> (bottom - top) / (count 2 + float more) ] |> List.minBy offset
            let first = max 0.0 (floor (top / cell + 1e-6) - float margin)

            Runs.toBlock (
                lateral 0,
                lateral 1,
                { Start = first * cell
                  Cell = cell
                  Count = int (ceil (bottom / cell - 1e-6) - first) + margin
                  Periodic = false }
            )

        Seq.initInfinite (fun step -> 1.1 ** float step)
        |> Seq.map withCells
        |> Seq.find (fun block -> block.Size <= mostCells && Eigenstress.Bytes(block, 1) < 1e9)

    /// One block with its eigenstrain. Its spectra are kept if memory allows, and else made again for each use.
    [<Sealed>]
    type private Region
        (
            execution: Execution,
            solid: Elasticity,
            initial: InitialStressPoint list,
            window: ContactGrid,
            members: (int * Inclusion) list,
            block: CellBlock,
            keep: bool
        ) =
        let foreign = Equivalent.cellsOf solid false block (List.map snd members)

        let make () =
            Eigenstress(solid, block, execution.Threads), SurfaceLink(solid, window, block, execution.Threads)

        let kept = lazy make ()

        let unknowns, strain, eigenstress =
            Array.zeroCreate foreign.Source.Length, Tensors.zero block.Cells, Tensors.zero block.Cells

        member _.Faults: InputFault list = Equivalent.requireCells (List.map fst members) foreign

        member val Products: int = 0 with get, set

        /// The residual of the last solve, recomputed from the total stress.
        member val Residual: float = 0.0 with get, set

        member val Stress: TensorField = [||] with get, set

        /// Solves for the eigenstrain under a pressure, and gives the displacement of the window.
        member this.Solve
            (pressure: float<MPa>[], observe: float -> Result<unit, CalculationError>)
            : Result<float<mm>[], CalculationError> =
            let operator, link = if keep then kept.Value else make ()
            let stress = Tensors.zero block.Cells
            link.AddStress(pressure, stress)
            InitialStress.addOn block initial stress

            let right =
                Vectors.difference foreign.Source (Equivalent.leftSide solid foreign (Tensors.zero block.Cells) stress)

            let multiply (x: float[]) =
                for slot in 0 .. foreign.Cells.Length - 1 do
                    for part in 0..5 do
                        strain[part][foreign.Cells[slot]] <- x[6 * slot + part]

                operator.Apply(strain, eigenstress)
                Equivalent.leftSide solid foreign strain eigenstress

            let settings: Gmres.Settings =
                { Subject = "the eigenstrain of the inclusions"
                  Tolerance = tolerance
                  Restart = 100
                  MostProducts = 1000
                  Observe = observe }

            Gmres.solve settings multiply right unknowns
            |> Result.map (fun products ->
                multiply unknowns |> ignore
                Array.iter2 (Vectors.addScaled 1.0) eigenstress stress
                let error = Vectors.norm (Vectors.difference foreign.Source (Equivalent.leftSide solid foreign strain stress))
                this.Residual <- relativeTo (Vectors.norm right) error
                this.Products <- this.Products + products
                this.Stress <- stress
                link.Displacement strain)

        member _.VolumeChange: float<mm^3> = (strain[0..2] |> Array.sumBy Array.sum) * block.Plan.CellArea * block.CellZ

        member _.Field: StressField =
            StressFields.ofEigenstrain execution.Threads solid block (Tensors.copy strain) (Tensors.copy eigenstress)

        member this.Placed: PlacedInclusion list =
            (members, foreign.Fillings)
            ||> List.map2 (fun (index, inclusion) filled ->
                { Index = index; Inclusion = inclusion; Block = block; Filled = filled; Stress = this.Stress })

    /// The loaded and the unloaded state. In plane strain the inclusions feel the pressure but cannot change it.
    let solve
        (execution: Execution)
        (solid: Elasticity)
        (initial: InitialStressPoint list)
        (inclusions: Inclusion list)
        (contact: SolvedContact)
        : Audited<BodyState * StressField * float<mm>[]> =
        let window, groups =
            contact.Grid, [ for members in clusters inclusions -> members, blockOf (List.map snd members) ]

        let fields = groups |> List.sumBy (fun (_, block) -> 500.0 * block.Size)

        let tools =
            [ for _, block in groups ->
                  Eigenstress.Bytes(block, execution.Threads)
                  + SurfaceLink.Bytes(window, block, execution.Threads)
                  + 4800.0 * block.Size ]

        let keep = fields + List.sum tools < min 2e9 (0.7 * float execution.MemoryLimitBytes)
        let mixer = Anderson 6

        let displace (regions: Region list) (pressure: float<MPa>[]) (progress: float) =
            (Ok(Array.zeroCreate window.Cells), regions)
            ||> List.fold (fun before region ->
                before
                |> Result.bind (fun sum ->
                    region.Solve(pressure, fun _ -> Execution.checkpoint execution "Inclusions" progress)
                    |> Result.map (fun own -> if window.IsPlaneStrain then sum else Array.map2 (+) sum own)))

        let rec couple (regions: Region list) (round: int) (dent: float<mm>[]) (state: NormalState) (progress: float) =
            displace regions state.Pressure progress
            |> Result.bind (fun image ->
                let error = Vectors.greatest (Vectors.difference (withoutUnit image) (withoutUnit dent))
                let change = relativeTo (Vectors.greatest (withoutUnit image)) error

                if change <= 10.0 * tolerance || round = 100 || not (isFinite change) then
                    Ok(dent, state, round, change)
                else
                    let next = withUnit<mm>(mixer.Next(withoutUnit dent, withoutUnit image))

                    contact.Nested.Solver.Solve(
                        Array.map2 (+) contact.Gap next,
                        contact.Control,
                        Some state.Pressure,
                        contact.Problem.Tolerance
                    )
                    |> Result.bind (fun solved -> couple regions (round + 1) next solved (log change / log (10.0 * tolerance))))

        let eigenstress (regions: Region list) =
            StressFields.sum (InitialStress.field initial :: [ for region in regions -> region.Field ])

        audit {
            do!
                Audit.require (
                    Execution.requireMemory
                        execution
                        "body1.inclusion[0]"
                        (fields + List.max tools + NestedGrids.memoryNeeded window)
                )

            let regions = [ for members, block in groups -> Region(execution, solid, initial, window, members, block, keep) ]

            do! Audit.require (regions |> List.collect _.Faults)

            let! dent, state, rounds, change =
                Audit.ofResult (couple regions 1 (Array.zeroCreate window.Cells) contact.Nested.State 0.0)

            do!
                Audit.step
                    Equivalent.equation
                    [ Symbol("n_b", "blocks of cells", Units.one).Is(float regions.Length)
                      Symbol("n_e", "cells in all blocks", Units.one).Is(groups |> List.sumBy (fun (_, block) -> block.Size)) ]
                    [ Symbol(@"\Delta V", "volume that the equivalent eigenstrain adds", Units.mm3)
                          .Is(regions |> List.sumBy _.VolumeChange)
                      Symbol("n_r", "rounds between contact and inclusions", Units.one).Is(float rounds)
                      Symbol("n_G", "products of GMRES", Units.one)
                          .Is(float (List.sumBy (fun (region: Region) -> region.Products) regions)) ]

            do!
                Audit.certify
                    "equivalent-inclusion"
                    "Norm of the residual of the inclusions' equations over that of their load."
                    (List.max [ for region in regions -> region.Residual ])
                    (2.0 * tolerance)

            do!
                Audit.certify
                    "inclusion-coupling"
                    "Displacement by the final eigenstrain less that in the contact's gap, over its greatest."
                    change
                    (10.0 * tolerance)

            let loaded =
                { Gap = Array.map2 (+) contact.Gap dent
                  Control = contact.Control
                  Contact = state
                  Dent = dent
                  Eigenstress = eigenstress regions
                  Inclusions = regions |> List.collect _.Placed }

            if initial.IsEmpty && inclusions |> List.forall _.Eigenstrain.IsNone then
                return loaded, StressFields.none, Array.zeroCreate window.Cells
            else
                let! rest = Audit.ofResult (displace regions (Array.zeroCreate window.Cells) 1.0)
                return loaded, eigenstress regions, rest
        }
