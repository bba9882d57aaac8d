namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// What is fixed of the block in which body 1 may flow. It has the columns and rows of the window and starts at the surface.
type internal ZoneRequest =
    {
        /// Its depth in mm. If absent, the block follows the plastic zone.
        Depth: float<mm> option
        /// The number of layers with which it starts.
        Layers: int option
    }

/// Chooses the block of an elasto-plastic body from its elastic stresses, and widens it as the zone grows.
[<RequireQualifiedAccess>]
module internal ZoneChoice =
    let private mostCells, mostLayers = 1.5e6, 64.0

    /// The request that leaves the block to the solver.
    let free: ZoneRequest = { Depth = None; Layers = None }

    let private union (first: Box) (second: Box) : Box =
        { Left = min first.Left second.Left
          Right = max first.Right second.Right
          Bottom = min first.Bottom second.Bottom
          Top = max first.Top second.Top }

    /// The cells of the window that reach from one position to another.
    let private span (window: ContactGrid) (left: float<mm>, right: float<mm>) (bottom: float<mm>, top: float<mm>) : Box =
        let x, y = Runs.ofPlan window (0.0<mm>, 0.0<mm>)

        let index (rounding: float -> float) (run: Run) (at: float<mm>) =
            int (max -1e8 (min 1e8 (rounding (Runs.position run at))))

        { Left = index floor x left
          Right = index ceil x right - 1
          Bottom = index floor y bottom
          Top = index ceil y top - 1 }

    /// The block below a box of the window's cells. The box may reach beyond the window; a periodic axis is taken whole.
    let below (window: ContactGrid) (box: Box) (layers: int) (cellZ: float<mm>) : CellBlock =
        let x, y = Runs.ofPlan window (0.0<mm>, 0.0<mm>)

        let part (run: Run) (low: int) (high: int) =
            if run.Periodic then
                run
            else
                { run with Start = run.Start + float low * run.Cell; Count = high - low + 1 }

        Runs.toBlock (
            part x box.Left box.Right,
            part y box.Bottom box.Top,
            { Start = 0.0<mm>; Cell = cellZ; Count = layers; Periodic = false }
        )

    /// The cells whose pressure alone could make the body flow below them.
    let private heavilyLoaded (medium: Medium) (window: ContactGrid) (pressure: float<MPa>[]) : Box option =
        let limit = 1.3 * (medium.YieldStress - InitialStress.greatest medium.Initial)
        Box.enclosing window (fun cell -> pressure[cell] > limit)

    /// Each depth that is searched for high stress is so many times the last.
    let private growth = 1.25

    /// The cells below which the elastic stress passes a share of the yield stress, and the first depth below all that do.
    let private above
        (share: float)
        (threads: int)
        (medium: Medium)
        (window: ContactGrid)
        (pressure: float<MPa>[])
        : (Box * float<mm>) option =
        let source, fields =
            Subsurface.homogeneous threads window medium.Solid.PoissonsRatio [ Direction.Z, pressure ], Tensors.zero window.Cells

        let loaded = Box.loaded window pressure

        let width (box: Box) =
            min (float box.Columns * window.CellX) (if window.PeriodicY then 1e9<mm> else float box.Rows * window.CellY)

        let rec from (z: float<mm>) (found: (Box * float<mm>) option) =
            source.Level z fields
            let initial = InitialStress.at medium.Initial z
            // Where the initial stress is itself near the limit, the load must close most of what is left.
            let limit = share * medium.YieldStress + (1.0 - share) * Stress.vonMises initial

            let isNear (cell: int) =
                let stress = Tensors.stressAt fields cell
                Stress.vonMises { stress with Xx = stress.Xx + initial.Xx; Yy = stress.Yy + initial.Yy } > limit

            let deepest = List.max (width loaded.Value :: [ for point in medium.Initial -> point.Depth ])

            match Box.enclosing window isNear with
            | Some box when z < 10.0 * deepest ->
                from (growth * z) (Some(found |> Option.fold (fun all (earlier, _) -> union all earlier) box, growth * z))
            | None when z < deepest -> from (growth * z) found
            | _ -> found

        if loaded.IsNone then None else from (min window.CellX (Grid.cellSize window) / 2.0) None

    /// The cells below which the elastic stress comes near the yield stress, and the depth to which it does.
    let nearYield (threads: int) (medium: Medium) (window: ContactGrid) (pressure: float<MPa>[]) : (Box * float<mm>) option =
        above 0.9 threads medium window pressure

    let private fitted
        (threads: int)
        (medium: Medium)
        (request: ZoneRequest)
        (window: ContactGrid)
        (pressures: float<MPa>[] list)
        : CellBlock option =
        let parts =
            [ for pressure in pressures do
                  for box, depth in Option.toList (nearYield threads medium window pressure) do
                      heavilyLoaded medium window pressure |> Option.fold union box, depth
              for inclusion in medium.Inclusions do
                  // Twice its size, since it concentrates stress.
                  let bounds =
                      Inclusions.bounds inclusion
                      |> Array.map (fun (low, high) -> low - (high - low) / 2.0, high + (high - low) / 2.0)

                  span window bounds[0] bounds[1], snd bounds[2] ]

        if parts.IsEmpty then
            None
        else
            let box, depth =
                parts |> List.map fst |> List.reduce union, defaultArg request.Depth (parts |> List.map snd |> List.max)

            let wide = { Left = box.Left - 2; Right = box.Right + 2; Bottom = box.Bottom - 2; Top = box.Top + 2 }
            let cell = if window.IsPlaneStrain then window.CellX else min window.CellX window.CellY

            let affordable =
                max
                    12.0
                    (min
                        (if window.IsPlaneStrain then 4.0 * mostLayers else mostLayers)
                        (mostCells / (below window wide 1 depth).Size))

            let layers = defaultArg request.Layers (int (min affordable (max 12.0 (ceil (depth / cell)))))
            Some(below window wide layers (depth / float layers))

    /// A larger block, if the zone reaches a side or the bottom of this one, or a heavy pressure acts beside it.
    let wider
        (medium: Medium)
        (window: ContactGrid)
        (block: CellBlock)
        (gamma: float[])
        (pressure: float<MPa>[])
        : CellBlock option =
        let plan, (x, y, _) = block.Plan, Runs.ofBlock block
        let own = span window (x.Start, x.Start + plan.SizeX) (y.Start, y.Start + plan.SizeY)
        let flows (layer: int) = Box.enclosing plan (fun cell -> gamma[layer * plan.Cells + cell] > 0.0)

        let zone, loaded =
            List.choose flows [ 0 .. block.Layers - 1 ], Option.toList (heavilyLoaded medium window pressure)

        let needed =
            loaded
            @ [ for box in zone ->
                    { Left = own.Left + box.Left
                      Right = own.Left + box.Right
                      Bottom = own.Bottom + box.Bottom
                      Top = own.Bottom + box.Top } ]

        let more (cells: int) = 2 + cells / 8

        let widen (all: Box) (box: Box) =
            union
                all
                { Left = (if box.Left <= own.Left then box.Left - more own.Columns else own.Left)
                  Right = (if box.Right >= own.Right then box.Right + more own.Columns else own.Right)
                  Bottom = (if box.Bottom <= own.Bottom then box.Bottom - more own.Rows else own.Bottom)
                  Top = (if box.Top >= own.Top then box.Top + more own.Rows else own.Top) }

        let layers = if (flows (block.Layers - 1)).IsSome then block.Layers + 2 * more block.Layers else block.Layers
        let larger = below window (List.fold widen own needed) layers block.CellZ
        if larger.Size > block.Size then Some larger else None

    /// The fault of a periodic axis that the transforms of a block cannot take.
    let private requirePeriods (window: ContactGrid) : InputFault list =
        [ for periodic, cells in [ window.PeriodicX, window.Columns; window.PeriodicY, window.Rows ] do
              if periodic && not (Fft.isSupported cells) then
                  let fewer = Seq.find Fft.isSupported (seq { cells .. -1 .. 1 })

                  yield!
                      Require.conflict
                          "grid.cells"
                          $"has {cells} cells along a periodic axis, but plasticity needs a product of 2, 3 and 5, such as {fewer}" ]

    /// The fault of a block that is too large.
    let requireRoom (execution: Execution) (request: ZoneRequest) (window: ContactGrid) (block: CellBlock) : InputFault list =
        let key = if request.Layers.IsSome then "plasticity.layers" else "grid.cells"
        let size = $"gives a plastic block of {block.Plan.Columns} x {block.Plan.Rows} x {block.Layers} cells, which "

        Execution.requireMemory execution key (PlasticCells.Bytes(window, block, execution.Threads))
        |> Require.thenAlso (fun () -> if block.Size < 1e8 then [] else Require.conflict key "are more than the solver can index")
        |> List.map (fun fault -> { fault with Reason = size + fault.Reason })

    /// A given block may end above the stresses that pass the yield stress, or average them away. Nothing need then flow in it,
    /// so it is held against the elastic stresses.
    let private warnIfUnfit
        (threads: int)
        (medium: Medium)
        (window: ContactGrid)
        (pressures: float<MPa>[] list)
        (block: CellBlock)
        : Audited<unit> =
        let depths =
            pressures |> List.choose (above 1.0 threads medium window) |> List.map (fun (_, below) -> below / growth)

        let depth, fewestLayers = List.max (0.0<mm> :: depths), 4.0
        let facts = $"The elastic stress passes the yield stress down to about {show Units.mm depth}"

        audit {
            if depth > block.Bottom then
                do! Audit.warn FlowEvidence.zoneCut $"{facts}, but the block that may flow is {show Units.mm block.Bottom} deep."
            elif depth > 0.0<mm> && depth < fewestLayers * block.CellZ then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"{facts}, which layers of {show Units.mm block.CellZ} do not resolve. Use more layers or less depth."
        }

    /// The first block, which suits the elastic pressures of the heaviest loads; None if the body stays elastic under them.
    let first
        (execution: Execution)
        (medium: Medium)
        (request: ZoneRequest)
        (window: ContactGrid)
        (pressures: float<MPa>[] list)
        : Audited<CellBlock option> =
        let check (block: CellBlock) =
            let unseen () =
                Equivalent.cellsOf medium.Solid true block medium.Inclusions
                |> Equivalent.requireCells [ 0 .. medium.Inclusions.Length - 1 ]

            audit {
                do! Audit.require (requirePeriods window @ requireRoom execution request window block |> Require.thenAlso unseen)

                if request <> free then
                    do! warnIfUnfit execution.Threads medium window pressures block

                return block
            }

        Audit.optional check (fitted execution.Threads medium request window pressures)
