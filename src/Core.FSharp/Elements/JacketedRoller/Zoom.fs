/// Ever finer windows round a point on the x axis of a solved contact. In each the contact is solved anew, under the same
/// approach and with the pressure outside it held.
module internal Rollwerk.Core.Elements.JacketedRollers.Zoom

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let equation: Equation =
    Sources.beyond
        "ridge-zoom"
        "Finer windows on the ridge"
        ("Classical: local refinement of a grid", "Kunz gives no peak values for a roof profile.")
        @"h + u_o + \frac{1}{\pi E^*} \int_W \frac{p}{\rho} dA \ge w, \quad \text{with equality where } p > 0"
        "u_o is the displacement by the pressure outside the window W, which is held. Each window has cells a third as wide as the last."

/// A window whose centre lies at that x.
[<ReferenceEquality>]
type Window =
    {
        State: NormalState
        Centre: float<mm>
        /// The displacement by the pressure outside it.
        FromOutside: float<mm>[]
    }

    member this.Grid: ContactGrid = this.State.Grid

type Nest =
    {
        Finest: Window
        /// The windows round it from the inside outwards, each without the pressure that a finer one replaces.
        Around: Window list
        /// The greatest pressure before the finest window was added.
        PeakBefore: float<MPa> option
    }

    member this.Windows: Window list = this.Finest :: this.Around

let whole (state: NormalState) : Nest =
    { Finest = { State = state; Centre = 0.0<mm>; FromOutside = Array.zeroCreate state.Grid.Cells }
      Around = []
      PeakBefore = None }

/// Cells from the point to the border of the next window, where the held pressure is too coarse to fit.
let private reach = 12

/// Cubic, since the kinks of a linear interpolation would show in the pressure.
let private smoothly (grid: ContactGrid) (field: float<mm>[]) (x: float<mm>) (y: float<mm>) : float<mm> =
    let stencil (count: int) (position: float) =
        let first = max 0 (min (count - 4) (int (floor position) - 1))
        let t = position - float first

        first,
        [| (1.0 - t) * (t - 2.0) * (t - 3.0) / 6.0
           t * (t - 2.0) * (t - 3.0) / 2.0
           t * (1.0 - t) * (t - 3.0) / 2.0
           t * (t - 1.0) * (t - 2.0) / 6.0 |]

    let left, alongX = stencil grid.Columns ((x - grid.X 0) / grid.CellX)
    let bottom, alongY = stencil grid.Rows ((y - grid.Y 0) / grid.CellY)
    let mutable sum = 0.0<mm>

    for row in 0..3 do
        for column in 0..3 do
            sum <- sum + alongX[column] * alongY[row] * field[(bottom + row) * grid.Columns + left + column]

    sum

/// A field on a box of the grid, with each cell split into three rows and that many columns.
let private onSplitCells (split: int) (box: Box) (valueAt: int -> int -> 'T) : 'T[] =
    let columns = split * box.Columns

    Array.init (columns * 3 * box.Rows) (fun cell ->
        valueAt (split * box.Left + cell % columns) (3 * box.Bottom + cell / columns))

let private refine (execution: Execution) (setting: FittedContact.Setting) (nest: Nest) (column: int) : Audited<Nest> =
    let parent, grid, tolerance = nest.Finest, nest.Finest.Grid, 1e-6
    // Cells that are short along x wait for the rows to catch up, in a window that is as long as it is wide.
    let split = if grid.CellX > grid.CellY / 2.0 then 3 else 1
    let reachX = int (ceil (float reach * max 1.0 (grid.CellY / grid.CellX)))

    let box =
        { Left = max 0 (column - reachX)
          Right = min (grid.Columns - 1) (column + reachX)
          Bottom = grid.Rows / 2 - reach
          Top = grid.Rows / 2 + reach }

    let finer (coarse: ContactGrid) = { coarse with Columns = split * coarse.Columns; Rows = 3 * coarse.Rows }
    let held = Array.copy parent.State.Pressure

    for row in box.Bottom .. box.Top do
        Array.fill held (row * grid.Columns + box.Left) box.Columns 0.0<MPa>

    let all, window = finer grid, finer (Box.grid grid box)
    let convolver, byHeld = Grid.convolver execution.Threads all, Array.zeroCreate all.Cells
    let load = onSplitCells split (Box.whole grid) (fun i j -> float held[j / 3 * grid.Columns + i / split])
    convolver.Apply(convolver.Spectrum(setting.Compliance all), load, byHeld)

    let fromOutside =
        onSplitCells split box (fun i j ->
            byHeld[j * all.Columns + i] * 1.0<mm> + smoothly grid parent.FromOutside (all.X i) (all.Y j))

    let centre = parent.Centre + (grid.X box.Left + grid.X box.Right) / 2.0
    let gap = Grid.sample window (fun x y -> setting.Gap (centre + x) y) |> Array.map2 (+) fromOutside
    let control = Control.Approach parent.State.Approach

    audit {
        let! solution =
            Audit.ofResult (NestedGrids.solve execution (tolerance / 10.0) setting.Compliance window gap control)

        do! NormalEvidence.certify tolerance (setting.Compliance window) gap control solution.State

        return
            { Finest = { State = solution.State; Centre = centre; FromOutside = fromOutside }
              Around = { parent with State = { parent.State with Pressure = held } } :: nest.Around
              PeakBefore = Some(Array.max parent.State.Pressure) }
    }
    |> Audit.within $"window {nest.Windows.Length}"

/// Adds windows until their rows are no wider than the cell. `aim` finds the column of the point in a window.
let rec until
    (execution: Execution)
    (setting: FittedContact.Setting)
    (cell: float<mm>)
    (aim: NormalState -> int)
    (nest: Nest)
    : Audited<Nest> =
    audit {
        if nest.Finest.Grid.CellY <= cell then
            return nest
        else
            let! finer = refine execution setting nest (aim nest.Finest.State)
            return! until execution setting cell aim finer
    }

/// The inputs of the step of a nest.
let figures (nest: Nest) : Figure list =
    [ Symbol("n_W", "windows", Units.one).Is(float nest.Around.Length)
      Symbol(@"\Delta y", "width of the finest cells", Units.mm).Is nest.Finest.Grid.CellY ]

/// The pressure across the track through the centre of the windows, each point from the finest that holds it.
let pressureAcross (nest: Nest) : (float<mm> * float<MPa>) list =
    let outside (inner: Window, outer: Window) =
        FittedContact.pressureAcross outer.State |> List.filter (fun (y, _) -> abs y > inner.Grid.SizeY / 2.0)

    FittedContact.pressureAcross nest.Finest.State @ List.collect outside (List.pairwise nest.Windows)
    |> List.sortBy fst
