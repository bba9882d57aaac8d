namespace Rollwerk.Core.Contact

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The direction of a traction on body 1 or of a displacement. Z is the pressure, into the body.
[<RequireQualifiedAccess>]
type internal Direction =
    | X
    | Y
    | Z

/// The effects of a uniform traction on one cell, in the two forms from which every kind of window is made.
/// Each has several components, such as the six stresses, which share their costly terms.
[<ReferenceEquality>]
type internal Influence =
    {
        /// The parity of each component in x and in y.
        Parities: (Parity * Parity)[]
        /// `Corners y xs rows` sets rows[component][i] to the function F(xs[i], y) whose corner sum
        /// F(x+a, y+b) - F(x+a, y-b) - F(x-a, y+b) + F(x-a, y-b) is the coefficient. The length of xs is a multiple of 4.
        Corners: float<mm> -> float<mm>[] -> float[][] -> unit
        /// `Response kx ky values` sets the amplitude of each component under the traction exp(i k·x), for kx, ky ≥ 0.
        /// An imaginary one is given without its i.
        Response: float<1 / mm> -> float<1 / mm> -> float[] -> unit
        /// Whether it is a displacement, which has no limit under an endless line load and so needs a datum.
        NeedsDatum: bool
    }

/// The offsets X + i dx and Y + j dy of a field point from the centre of a loaded cell.
type internal Lattice = { X: float<mm>; Y: float<mm>; Columns: int; Rows: int }

/// Influence coefficients on isolated, periodic, mixed and plane-strain windows.
[<RequireQualifiedAccess>]
module internal Coefficients =
    /// The edges of a run of cells, padded to whole quads.
    let private edges (first: float<mm>) (step: float<mm>) (cells: int) : float<mm>[] =
        Array.init (inQuads (cells + 1)) (fun i -> first + (float i - 0.5) * step)

    let private rowsFor (influence: Influence) (length: int) : float[][] =
        influence.Parities |> Array.map (fun _ -> Array.zeroCreate length)

    /// The coefficients of a lone cell dx by dy, for each component.
    let isolated (threads: int) (influence: Influence) (dx: float<mm>, dy: float<mm>) (lattice: Lattice) : float[][] =
        let tables = rowsFor influence (lattice.Columns * lattice.Rows)
        let xs = edges lattice.X dx lattice.Columns
        let band = 64

        Workers.run (Workers.worthwhile threads (4 * tables[0].Length)) ((lattice.Rows + band - 1) / band) (fun _ index ->
            let corners = [| rowsFor influence xs.Length; rowsFor influence xs.Length |]

            for edge in band * index .. min lattice.Rows (band * index + band) do
                influence.Corners (lattice.Y + (float edge - 0.5) * dy) xs corners[edge % 2]

                if edge > band * index then
                    for part in 0 .. tables.Length - 1 do
                        let upper, lower, table = corners[edge % 2][part], corners[1 - edge % 2][part], tables[part]
                        let start = (edge - 1) * lattice.Columns

                        for i in 0 .. lattice.Columns - 1 do
                            table[start + i] <- (upper[i + 1] - lower[i + 1]) - (upper[i] - lower[i]))

        tables

    /// `isolated` for one influence.
    type private CellTables = float<mm> * float<mm> -> Lattice -> float[][]

    let private transposed (columns: int, rows: int) (table: float[]) : float[] =
        Array.init table.Length (fun k -> table[k % rows * columns + k / rows])

    /// The same tables with x and y exchanged in their arguments, but not in the meaning of their components.
    let private turnedTables (tables: CellTables) : CellTables =
        fun (dx, dy) lattice ->
            tables (dy, dx) { X = lattice.Y; Y = lattice.X; Columns = lattice.Rows; Rows = lattice.Columns }
            |> Array.map (transposed (lattice.Rows, lattice.Columns))

    /// The coefficients of an endless strip along y. Displacements are 0 at twice the window's length, which keeps their
    /// matrix positive definite.
    let private planeStrain (cells: CellTables) (influence: Influence) (grid: ContactGrid) (lattice: Lattice) : float[][] =
        // So long that the ends of the strip are lost in rounding.
        let strip = grid.CellX, 1e16 * grid.SizeX
        let tables = cells strip { lattice with Y = 0.0<mm>; Rows = 1 }
        let datum = cells strip { X = 2.0 * grid.SizeX; Y = 0.0<mm>; Columns = 1; Rows = 1 }

        Array.mapi
            (fun part (table: float[]) ->
                match influence.Parities[part] with
                | _, Parity.Odd -> Array.zeroCreate table.Length
                | Parity.Even, _ when influence.NeedsDatum -> table |> Array.map (fun value -> value - datum[part][0])
                | _ -> table)
            tables

    /// What a window that repeats along y adds to plane strain, but for a function of x: the nearest images one by one,
    /// and the far ones smeared into two strips. What that misses falls with the fourth power of the images' number.
    let private images (cells: CellTables) (influence: Influence) (grid: ContactGrid) (lattice: Lattice) : float[][] =
        let count = if influence.NeedsDatum then 8 else 3
        let sums = rowsFor influence (lattice.Columns * lattice.Rows)

        for image in -count .. count do
            let shifted = { lattice with Y = lattice.Y + float image * grid.SizeY }

            cells (grid.CellX, grid.CellY) shifted
            |> Array.iteri (fun part table -> Array.iteri (fun i value -> sums[part][i] <- sums[part][i] + value) table)

        // The strip that the near images cover moves on from row to row: it gains a cell at one end and loses one at the other.
        let covered = float (2 * count + 1) * grid.SizeY
        let strips = cells (grid.CellX, covered) { lattice with Rows = 1 }

        let atEnd (side: float) =
            cells (grid.CellX, grid.CellY) { lattice with Y = lattice.Y + (side * covered + grid.CellY) / 2.0 }

        let gained, lost = atEnd 1.0, atEnd -1.0

        for part in 0 .. sums.Length - 1 do
            let sum, strip = sums[part], strips[part]

            for k in 0 .. sum.Length - 1 do
                let i = k % lattice.Columns
                sum[k] <- sum[k] - strip[i] / float grid.Rows
                strip[i] <- strip[i] + gained[part][k] - lost[part][k]

        sums

    /// The coefficients of a window that repeats along y alone, on a lattice of one period. Their sum over y is exactly
    /// that of plane strain.
    let private mixed (cells: CellTables) (influence: Influence) (grid: ContactGrid) (lattice: Lattice) : float[][] =
        let columns, rows = lattice.Columns, grid.Rows
        // The images are summed about the nearest one.
        let turn = int (floor ((lattice.Y + grid.SizeY / 2.0) / grid.CellY + 1e-9))
        let centred = { lattice with Y = lattice.Y - float turn * grid.CellY }

        let combine (plane: float[]) (varying: float[]) =
            let means =
                Array.init columns (fun i ->
                    (plane[i] - Seq.sum (Seq.init rows (fun row -> varying[row * columns + i]))) / float rows)

            Array.init (columns * rows) (fun k ->
                means[k % columns] + varying[((k / columns + turn) % rows + rows) % rows * columns + k % columns])

        if rows = 1 then
            planeStrain cells influence grid lattice
        else
            Array.map2 combine (planeStrain cells influence grid lattice) (images cells influence grid centred)

    /// The coefficients on a lattice of the window's size, for a window that does not repeat along both axes.
    let private inSpace (threads: int) (influence: Influence) (grid: ContactGrid) (x: float<mm>, y: float<mm>) : float[][] =
        let cells = isolated threads influence

        if grid.PeriodicX then
            let turned = { Grid.isolated (grid.Rows, grid.Columns) (grid.SizeY, grid.SizeX) with PeriodicY = true }
            let exchanged = { influence with Parities = influence.Parities |> Array.map (fun (inX, inY) -> inY, inX) }

            mixed (turnedTables cells) exchanged turned { X = y; Y = x; Columns = grid.Rows; Rows = grid.Columns }
            |> Array.map (transposed (grid.Rows, grid.Columns))
        elif grid.PeriodicY then
            mixed cells influence grid { X = x; Y = y; Columns = grid.Columns; Rows = grid.Rows }
        else
            cells (grid.CellX, grid.CellY) { X = x; Y = y; Columns = grid.Columns; Rows = grid.Rows }

    /// The responses at the wave numbers 0, 1, ... of a periodic window. An odd one has no sign at the shortest wave, and is 0.
    let private responses (influence: Influence) (grid: ContactGrid) : float[][] =
        let columns = grid.Columns / 2 + 1
        let tables = rowsFor influence (columns * (grid.Rows / 2 + 1))
        let values = Array.zeroCreate tables.Length

        for k in 0 .. tables[0].Length - 1 do
            let m, n = k % columns, k / columns
            influence.Response (2.0 * System.Math.PI * float m / grid.SizeX) (2.0 * System.Math.PI * float n / grid.SizeY) values

            for part in 0 .. tables.Length - 1 do
                let parityX, parityY = influence.Parities[part]
                let unsigned = (parityX.IsOdd && 2 * m = grid.Columns) || (parityY.IsOdd && 2 * n = grid.Rows)
                tables[part][k] <- if unsigned then 0.0 else values[part]

        tables

    /// The kernel of each component between the cell centres of a window.
    let lags (threads: int) (influence: Influence) (grid: ContactGrid) : Lags[] =
        if grid.PeriodicX && grid.PeriodicY then
            (responses influence grid, influence.Parities)
            ||> Array.map2 (fun response (x, y) -> Lags.ofResponse grid.Columns grid.Rows response x y)
        else
            (inSpace threads influence grid (0.0<mm>, 0.0<mm>), influence.Parities)
            ||> Array.map2 (fun table (x, y) -> { Values = table; Stride = grid.Columns; ParityX = x; ParityY = y })

    /// The spectrum of each component, for a convolver made by Grid.convolver.
    let spectra (threads: int) (influence: Influence) (grid: ContactGrid) (convolver: Convolver) : Spectrum[] =
        if grid.PeriodicX && grid.PeriodicY then
            (responses influence grid, influence.Parities)
            ||> Array.map2 (fun response (x, y) -> convolver.SpectrumOfResponse(response, x, y))
        else
            lags threads influence grid |> Array.map convolver.Spectrum

    let private fourierSum (influence: Influence) (grid: ContactGrid) (load: float[]) (x: float<mm>, y: float<mm>) : float[] =
        let amplitudes = load |> Array.map (fun value -> System.Numerics.Complex(value / float grid.Cells, 0.0))
        Dft.forward grid.Columns amplitudes

        let phases (count: int) (turns: float) =
            Array.init count (fun index ->
                let angle = 2.0 * System.Math.PI * float (Dft.waveNumber count index) * turns
                System.Numerics.Complex(cos angle, (if 2 * index = count then 0.0 else sin angle)))

        let alongX, alongY =
            phases grid.Columns ((x - grid.X 0) / grid.SizeX), phases grid.Rows ((y - grid.Y 0) / grid.SizeY)

        (responses influence grid, influence.Parities)
        ||> Array.map2 (fun response (parityX, parityY) ->
            Seq.init grid.Cells (fun k ->
                let wave = amplitudes[k] * alongX[k % grid.Columns] * alongY[k / grid.Columns]
                (wave * Lags.responseAt grid.Columns grid.Rows response parityX parityY k).Real)
            |> Seq.sum)

    /// Each component at any point, by the direct sum over the cells of a load, or over its waves if it is periodic.
    let atPoint (threads: int) (influence: Influence) (grid: ContactGrid) (load: float[]) (x: float<mm>, y: float<mm>) : float[] =
        let directSum (window: ContactGrid) (box: Box) =
            inSpace threads influence window (x - grid.X box.Right, y - grid.Y box.Top)
            |> Array.map (fun table ->
                let mutable sum = 0.0

                for row in 0 .. box.Rows - 1 do
                    for column in 0 .. box.Columns - 1 do
                        sum <-
                            sum + table[row * box.Columns + column] * load[(box.Top - row) * grid.Columns + box.Right - column]

                sum)

        if grid.PeriodicX && grid.PeriodicY then
            fourierSum influence grid load (x, y)
        elif grid.IsIsolated then
            let loaded = Box.enclosing grid (fun cell -> load[cell] <> 0.0) |> Option.defaultValue (Box.whole grid)
            directSum (Box.grid grid loaded) loaded
        else
            directSum grid (Box.whole grid)
