namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact

/// A block of equal cuboids in body 1. Fields on it hold the values at the cell centres, x running fastest and z slowest.
type CellBlock =
    {
        /// The cells of one layer, about the block's own centre. Along a periodic axis they fill the period.
        Plan: ContactGrid
        /// x of the centre in mm.
        CentreX: float<mm>
        /// y of the centre in mm.
        CentreY: float<mm>
        /// The depth of the top, in layers.
        FirstLayer: int
        /// The number of layers.
        Layers: int
        /// The thickness of a layer in mm.
        CellZ: float<mm>
    }

    /// The centre of a column in mm.
    member this.X(column: int) : float<mm> = this.CentreX + this.Plan.X column

    /// The centre of a row in mm.
    member this.Y(row: int) : float<mm> = this.CentreY + this.Plan.Y row

    /// The depth of the middle of a layer in mm.
    member this.Z(layer: int) : float<mm> = (float (this.FirstLayer + layer) + 0.5) * this.CellZ

    member internal this.Top: float<mm> = float this.FirstLayer * this.CellZ

    member internal this.Bottom: float<mm> = float (this.FirstLayer + this.Layers) * this.CellZ

    member internal this.Cells: int = this.Plan.Cells * this.Layers

    /// The number of cells, for blocks that may be too large to index.
    member internal this.Size: float = float this.Plan.Columns * float this.Plan.Rows * float this.Layers

    member internal this.Centre(cell: int) : float<mm> * float<mm> * float<mm> =
        this.X(cell % this.Plan.Columns), this.Y(cell / this.Plan.Columns % this.Plan.Rows), this.Z(cell / this.Plan.Cells)

/// Six fields: the components xx, yy, zz, xy, xz, yz of a strain, with tensor shear, or of a stress in MPa.
type internal TensorField = float[][]

[<RequireQualifiedAccess>]
module internal Tensors =
    /// The two axes of each component.
    let axes: (int * int)[] = [| 0, 0; 1, 1; 2, 2; 0, 1; 0, 2; 1, 2 |]

    let zero (cells: int) : TensorField = Array.init 6 (fun _ -> Array.zeroCreate cells)

    let copy (field: TensorField) : TensorField = Array.map Array.copy field

    let stressAt (field: TensorField) (cell: int) : Stress = Stress.inFields (unbox<float<MPa>[][]> field) cell

    let toStress (tensor: float[]) : Stress = Stress.ofComponents (withUnit<MPa> tensor)

    let ofStress (stress: Stress) : float[] = withoutUnit (Stress.components stress)

/// The cells along one axis.
type internal Run =
    {
        /// The lower edge of the first cell.
        Start: float<mm>
        Cell: float<mm>
        Count: int
        Periodic: bool
    }

/// A share of one cell that goes to a cell of another run.
[<Struct>]
type internal Share = { From: int; To: int; Weight: float }

/// Carries fields from one lattice to another, axis by axis. Between lattices that coincide, values pass unchanged.
[<RequireQualifiedAccess>]
module internal Runs =
    let ofPlan (plan: ContactGrid) (centreX: float<mm>, centreY: float<mm>) : Run * Run =
        { Start = centreX - plan.SizeX / 2.0
          Cell = plan.CellX
          Count = plan.Columns
          Periodic = plan.PeriodicX },
        { Start = centreY - plan.SizeY / 2.0
          Cell = plan.CellY
          Count = plan.Rows
          Periodic = plan.PeriodicY }

    let ofBlock (block: CellBlock) : Run * Run * Run =
        let x, y = ofPlan block.Plan (block.CentreX, block.CentreY)
        x, y, { Start = block.Top; Cell = block.CellZ; Count = block.Layers; Periodic = false }

    let toBlock (x: Run, y: Run, z: Run) : CellBlock =
        let size (run: Run) = float run.Count * run.Cell

        { Plan =
            { Grid.isolated (x.Count, y.Count) (size x, size y) with
                PeriodicX = x.Periodic
                PeriodicY = y.Periodic }
          CentreX = x.Start + size x / 2.0
          CentreY = y.Start + size y / 2.0
          FirstLayer = int (round (z.Start / z.Cell))
          Layers = z.Count
          CellZ = z.Cell }

    let index (run: Run) (cell: int) : int =
        if run.Periodic then
            (cell % run.Count + run.Count) % run.Count
        else
            max 0 (min (run.Count - 1) cell)

    /// A position counted in cells from the start, freed of rounding where it is a whole or a half.
    let position (run: Run) (x: float<mm>) : float =
        let exact = (x - run.Start) / run.Cell
        if abs (2.0 * exact - round (2.0 * exact)) < 1e-7 then round (2.0 * exact) / 2.0 else exact

    /// Mean values over the target's cells, which keep the integral.
    let averaging (source: Run) (target: Run) : Share[] =
        [| for cell in 0 .. source.Count - 1 do
               let edge (k: int) = position target (source.Start + float k * source.Cell)
               let low, high = edge cell, edge (cell + 1)

               for other in int (floor low) .. int (ceil high) - 1 do
                   if target.Periodic || (0 <= other && other < target.Count) then
                       { From = cell
                         To = index target other
                         Weight = min high (float other + 1.0) - max low (float other) } |]

    /// Values at the target's centres, linear between the source's.
    let interpolating (source: Run) (target: Run) : Share[] =
        [| for cell in 0 .. target.Count - 1 do
               let at = position source (target.Start + (float cell + 0.5) * target.Cell) - 0.5
               { From = index source (int (floor at)); To = cell; Weight = 1.0 - (at - floor at) }

               if at > floor at then
                   { From = index source (int (ceil at)); To = cell; Weight = at - floor at } |]

    /// Adds a plane of the source to one of the target. Each is an array, the start of the plane in it, and its columns.
    let addPlane
        (alongX: Share[], alongY: Share[])
        (factor: float)
        (source: float[], from: int, columns: int)
        (target: float[], start: int, targetColumns: int)
        : unit =
        for y in alongY do
            let sourceRow, targetRow, weight = from + y.From * columns, start + y.To * targetColumns, factor * y.Weight

            for x in alongX do
                target[targetRow + x.To] <- target[targetRow + x.To] + weight * x.Weight * source[sourceRow + x.From]

    /// The mean values of a field over the cells of another block.
    let average (source: CellBlock) (target: CellBlock) (field: float[]) : float[] =
        let (sx, sy, sz), (tx, ty, tz) = ofBlock source, ofBlock target
        let shares, result = (averaging sx tx, averaging sy ty), Array.zeroCreate target.Cells

        for z in averaging sz tz do
            addPlane shares z.Weight (field, z.From * source.Plan.Cells, sx.Count) (result, z.To * target.Plan.Cells, tx.Count)

        result
