namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// A stress that is known everywhere in body 1: `field x y z sum` adds its six components in MPa to a sum.
type internal StressField = float<mm> -> float<mm> -> float<mm> -> float[] -> unit

[<RequireQualifiedAccess>]
module internal StressFields =
    let none: StressField = fun _ _ _ _ -> ()

    let sum (fields: StressField list) : StressField =
        fun x y z total ->
            for field in fields do
                field x y z total

    let at (field: StressField) (x: float<mm>) (y: float<mm>) (z: float<mm>) : Stress =
        let total = Array.zeroCreate 6
        field x y z total
        Tensors.toStress total

    /// Adds the stress at a point if the block's centres surround it, or if only the surface lies above it.
    let private tryAdd (block: CellBlock) (stress: TensorField) : float<mm> -> float<mm> -> float<mm> -> float[] -> bool =
        let alongX, alongY, alongZ = Runs.ofBlock block
        let holds (run: Run) (at: float) = run.Periodic || (0.0 <= at && at <= float (run.Count - 1))

        fun x y z total ->
            let u, v, w = Runs.position alongX x - 0.5, Runs.position alongY y - 0.5, Runs.position alongZ z - 0.5
            let inside = holds alongX u && holds alongY v && holds alongZ (if block.FirstLayer = 0 then max w 0.0 else w)

            if inside then
                let i, j, k = floor u, floor v, max 0.0 (floor w)

                for corner in 0..7 do
                    let di, dj, dk = corner % 2, corner / 2 % 2, corner / 4
                    let inline weight (step: int) (fraction: float) = if step = 0 then 1.0 - fraction else fraction
                    let row = Runs.index alongZ (int k + dk) * alongY.Count + Runs.index alongY (int j + dj)
                    let cell, lateral = row * alongX.Count + Runs.index alongX (int i + di), weight di (u - i) * weight dj (v - j)

                    for part in 0..5 do
                        // Above the first centres the tractions fall to 0 at the surface; the rest keep their slope.
                        let isTraction = part = 2 || part >= 4
                        let vertical = if w < 0.0 && isTraction then float (1 - dk) * (1.0 + 2.0 * w) else weight dk (w - k)
                        total[part] <- total[part] + lateral * vertical * stress[part][cell]

            inside

    /// The stress on a block, and none outside it.
    let within (block: CellBlock) (stress: TensorField) : StressField =
        let add = tryAdd block stress
        fun x y z total -> add x y z total |> ignore

    /// The block with a margin on all sides, and with longer cells where it would have more than so many.
    let private surrounding (block: CellBlock) (margin: float<mm>) (mostCells: float) : CellBlock =
        let x, y, z = Runs.ofBlock block

        let widen (least: float<mm>) (run: Run) =
            let size, cell = float run.Count * run.Cell, max least run.Cell

            if run.Periodic then
                let count = min run.Count (Fft.nextLength (int (ceil (size / cell - 1e-9))))
                { run with Count = count; Cell = size / float count }
            else
                let count = ceil (size / cell - 1e-9) + 2.0 * ceil (margin / cell)

                { run with
                    Start = run.Start + (size - count * cell) / 2.0
                    Cell = cell
                    Count = int (min count 1e6) }

        let withCells (least: float<mm>) =
            let cell = max least z.Cell
            let first = max 0.0 (floor ((block.Top - margin) / cell))

            let layers =
                { z with
                    Start = first * cell
                    Cell = cell
                    Count = int (min 1e6 (ceil ((block.Bottom + margin) / cell) - first)) }

            Runs.toBlock (widen least x, widen least y, layers)

        Seq.initInfinite (fun step -> withCells (min z.Cell (min x.Cell y.Cell) * 1.1 ** float step))
        |> Seq.find (fun wider -> wider.Size <= mostCells && Eigenstress.Bytes(wider, 1) < 1500.0 * mostCells)

    /// The stress of an eigenstrain whose stress on its own block is known. Points outside are read from ever wider and
    /// coarser blocks, each computed when it is first needed.
    let ofEigenstrain
        (threads: int)
        (solid: Elasticity)
        (block: CellBlock)
        (strain: TensorField)
        (stress: TensorField)
        : StressField =
        let thinnest =
            List.min
                [ block.Bottom - block.Top
                  if not block.Plan.PeriodicX then
                      block.Plan.SizeX
                  if not block.Plan.PeriodicY then
                      block.Plan.SizeY ]

        let shell (index: int) =
            // The further out, the less stress there is to resolve.
            let wider = surrounding block (thinnest * 0.6 * 3.0 ** float index) (max 20_000.0 (250_000.0 / pown 3.0 index))
            let field = strain |> Array.map (Runs.average block wider)
            Eigenstress(solid, wider, threads).Apply(field, field)
            tryAdd wider field

        // Beyond the last, 400 blocks away, less than a hundred-thousandth of the stress is left.
        let count = if strain |> Array.exists (fun field -> Vectors.greatest field > 0.0) then 7 else 0
        let shells = Array.append [| lazy tryAdd block stress |] (Array.init count (fun index -> lazy shell index))

        fun x y z total ->
            let mutable index = 0

            while index < shells.Length && not (shells[index].Value x y z total) do
                index <- index + 1

    /// Adds a field at the centres of a block.
    let addOn (block: CellBlock) (field: StressField) (stress: TensorField) : unit =
        let total = Array.zeroCreate 6

        for cell in 0 .. block.Cells - 1 do
            let x, y, z = block.Centre cell
            System.Array.Clear total
            field x y z total

            for part in 0..5 do
                stress[part][cell] <- stress[part][cell] + total[part]

    /// A field below a window as a source of stress volumes and probes, on top of the stress of tractions if there are any.
    let source (window: ContactGrid) (inputs: Figure list) (tractions: StressSource option) (field: StressField) : StressSource =
        let level (z: float<mm>) (fields: float[][]) =
            match tractions with
            | Some loaded -> loaded.Level z fields
            | None ->
                for values in fields do
                    System.Array.Clear values

            // One layer whose middle is at that depth.
            addOn
                { Plan = window; CentreX = 0.0<mm>; CentreY = 0.0<mm>; FirstLayer = 0; Layers = 1; CellZ = 2.0 * z }
                field
                fields

        let atPoint (x: float<mm>) (y: float<mm>) (z: float<mm>) =
            let total =
                tractions
                |> Option.map (fun loaded -> Tensors.ofStress (loaded.At x y z))
                |> Option.defaultValue (Array.zeroCreate 6)

            field x y z total
            Tensors.toStress total

        { Equation = Cuboid.stressEquation; Inputs = inputs; Interfaces = []; Level = level; At = atPoint }
