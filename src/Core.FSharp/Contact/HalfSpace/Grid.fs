namespace Rollwerk.Core.Contact

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// A window of equal cells, centred on the origin. Fields on it hold the values at the cell centres, x running fastest.
/// One row that is periodic in y is plane strain.
type ContactGrid =
    {
        /// Cells along x.
        Columns: int
        /// Cells along y.
        Rows: int
        /// Length of the window along x in mm.
        SizeX: float<mm>
        /// Length of the window along y in mm.
        SizeY: float<mm>
        /// Whether the window repeats along x.
        PeriodicX: bool
        /// Whether the window repeats along y.
        PeriodicY: bool
    }

    /// Length of a cell along x in mm.
    member this.CellX: float<mm> = this.SizeX / float this.Columns

    /// Length of a cell along y in mm.
    member this.CellY: float<mm> = this.SizeY / float this.Rows

    /// Whether nothing varies along y.
    member this.IsPlaneStrain: bool = this.Rows = 1 && this.PeriodicY

    /// The centre of a column in mm.
    member this.X(column: int) : float<mm> = (float column - float (this.Columns - 1) / 2.0) * this.CellX

    /// The centre of a row in mm.
    member this.Y(row: int) : float<mm> = (float row - float (this.Rows - 1) / 2.0) * this.CellY

    member internal this.Cells: int = this.Columns * this.Rows

    member internal this.CellArea: float<mm^2> = this.CellX * this.CellY

    member internal this.IsIsolated: bool = not (this.PeriodicX || this.PeriodicY)

/// A rectangle of cells; both ends are included.
type internal Box =
    { Left: int
      Right: int
      Bottom: int
      Top: int }

    member this.Columns: int = this.Right - this.Left + 1
    member this.Rows: int = this.Top - this.Bottom + 1

[<RequireQualifiedAccess>]
module internal Grid =
    /// A window that does not repeat, with sizes in mm.
    let isolated (columns: int, rows: int) (sizeX: float<mm>, sizeY: float<mm>) : ContactGrid =
        { Columns = columns
          Rows = rows
          SizeX = sizeX
          SizeY = sizeY
          PeriodicX = false
          PeriodicY = false }

    /// The window of a line contact in plane strain, with its size in mm. It stands for 1 mm of the line.
    let planeStrain (columns: int) (sizeX: float<mm>) : ContactGrid =
        { isolated (columns, 1) (sizeX, 1.0<mm>) with PeriodicY = true }

    let convolver (threads: int) (grid: ContactGrid) : Convolver =
        Convolver(Axis.exact grid.PeriodicX grid.Columns, Axis.exact grid.PeriodicY grid.Rows, threads)

    /// The longest side of a cell along which something varies.
    let cellSize (grid: ContactGrid) : float<mm> = if grid.IsPlaneStrain then grid.CellX else max grid.CellX grid.CellY

    let sample (grid: ContactGrid) (f: float<mm> -> float<mm> -> float<'u>) : float<'u>[] =
        let field = Array.zeroCreate grid.Cells

        for row in 0 .. grid.Rows - 1 do
            let y = grid.Y row

            for column in 0 .. grid.Columns - 1 do
                field[row * grid.Columns + column] <- f (grid.X column) y

        field

    /// The cell centres round a point, as column and row, with their bilinear weights. They may lie outside the window.
    let neighbours (grid: ContactGrid) (x: float<mm>) (y: float<mm>) : (int * int * float) list =
        let along (position: float) =
            let nearest = round position

            if abs (position - nearest) < 1e-9 then
                [ int nearest, 1.0 ]
            else
                [ int (floor position), ceil position - position; int (ceil position), position - floor position ]

        [ for row, rowWeight in (if grid.IsPlaneStrain then [ 0, 1.0 ] else along ((y - grid.Y 0) / grid.CellY)) do
              for column, columnWeight in along ((x - grid.X 0) / grid.CellX) -> column, row, rowWeight * columnWeight ]

    /// A load between the cell centres, by bilinear interpolation. Beyond a non-periodic border there is none.
    let interpolate (grid: ContactGrid) (field: float<'u>[]) (x: float<mm>) (y: float<mm>) : float<'u> =
        let fold (periodic: bool) (count: int) (index: int) =
            if periodic then (index % count + count) % count else max 0 (min (count - 1) index)

        if (not grid.PeriodicX && abs x > grid.SizeX / 2.0) || (not grid.PeriodicY && abs y > grid.SizeY / 2.0) then
            0.0<_>
        else
            neighbours grid x y
            |> List.sumBy (fun (column, row, weight) ->
                weight * field[fold grid.PeriodicY grid.Rows row * grid.Columns + fold grid.PeriodicX grid.Columns column])

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Box =
    let whole (grid: ContactGrid) : Box = { Left = 0; Right = grid.Columns - 1; Bottom = 0; Top = grid.Rows - 1 }

    /// The least box that holds every cell, given by its index, for which the test holds.
    let enclosing (grid: ContactGrid) (holds: int -> bool) : Box option =
        let mutable found = None

        for row in 0 .. grid.Rows - 1 do
            let start = row * grid.Columns
            let mutable left = 0
            let mutable right = grid.Columns - 1

            while left <= right && not (holds (start + left)) do
                left <- left + 1

            while left < right && not (holds (start + right)) do
                right <- right - 1

            if left <= right then
                let box = defaultArg found { Left = left; Right = right; Bottom = row; Top = row }
                found <- Some { box with Left = min box.Left left; Right = max box.Right right; Top = row }

        found

    /// The least box round the cells that carry pressure, if any does.
    let loaded (grid: ContactGrid) (pressure: float<MPa>[]) : Box option = enclosing grid (fun cell -> pressure[cell] > 0.0<MPa>)

    let touchesBorder (grid: ContactGrid) (box: Box) : bool =
        (not grid.PeriodicX && (box.Left = 0 || box.Right = grid.Columns - 1))
        || (not grid.PeriodicY && (box.Bottom = 0 || box.Top = grid.Rows - 1))

    /// The cells on its shorter side. The rows of a line contact do not count.
    let cellsAcross (grid: ContactGrid) (box: Box) : int =
        if grid.PeriodicY && not (grid.PeriodicX && box.Rows < grid.Rows) then
            box.Columns
        else
            min box.Columns box.Rows

    /// The box as a window of its own, with the same cells.
    let grid (window: ContactGrid) (box: Box) : ContactGrid =
        { window with
            Columns = box.Columns
            Rows = box.Rows
            SizeX = window.CellX * float box.Columns
            SizeY = window.CellY * float box.Rows }

    let copyOut (window: ContactGrid) (box: Box) (field: 'T[]) (part: 'T[]) : unit =
        for row in 0 .. box.Rows - 1 do
            Array.blit field ((box.Bottom + row) * window.Columns + box.Left) part (row * box.Columns) box.Columns

    let copyBack (window: ContactGrid) (box: Box) (part: 'T[]) (field: 'T[]) : unit =
        for row in 0 .. box.Rows - 1 do
            Array.blit part (row * box.Columns) field ((box.Bottom + row) * window.Columns + box.Left) box.Columns
