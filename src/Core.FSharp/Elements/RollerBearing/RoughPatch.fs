/// A patch of rough raceway that repeats in both directions, and an endless roller on its way over it.
module internal Rollwerk.Core.Elements.RollerBearings.RoughPatch

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Elements.RollerBearings.SmoothContact

/// The heights of one period, and how the roller steps over them.
[<ReferenceEquality>]
type Patch =
    {
        Tile: ContactGrid
        Heights: float<mm>[]
        /// The columns from one position of the roller to the next.
        Step: int
        /// The periods in the roller's window.
        Repeats: int
    }

    member this.Window: ContactGrid =
        { this.Tile with
            Columns = this.Repeats * this.Tile.Columns
            SizeX = float this.Repeats * this.Tile.SizeX
            PeriodicX = false }

/// The share of a period over which a measured surface fades into its own continuation, so that it repeats without a step.
let overlap: float = 0.1

let equation: Equation =
    { Id = "roller-bearing.rough-patch"
      Title = "Contact on a patch of the raceway"
      Formula =
        @"g = \frac{x^2}{2 R} - z_r(x + m \Delta s, y) + C \ast p_m - \delta_m \ge 0, \quad p_m \ge 0, \quad p_m g = 0, \quad "
        + @"\sum p_m \Delta x \Delta y = w B"
      Source = Literature.fokoFoko "section 7.4"
      Validity =
        "A dry, smooth, endless roller under the greatest load per length away from the edges. The patch repeats; a measured one "
        + "fades into its continuation over a tenth of its size. A larger patch holds worse asperities."
      Standing = Standing.BeyondSource "The contact is solved anew for each position of the roller; the source has one position." }

let isNeeded (raceway: RollerBearingRaceway) : bool = raceway.Topography.IsSome || raceway.Roughness.IsSome

/// The greatest period that a measurement can fill along x and, unless it is a profile, along y.
let private room (raceway: RollerBearingRaceway) : float<mm> * float<mm> =
    let along (points: int) (spacing: float<mm>) =
        if points = 1 then infinity * 1.0<mm> else float (points - 1) * spacing / (1.0 + overlap)

    match raceway.Topography with
    | Some map -> along map.Columns map.SpacingX, along map.Rows map.SpacingY
    | None -> infinity * 1.0<mm>, infinity * 1.0<mm>

/// The length, width and cell of a patch. A width of 0 is plane strain.
type Size = { Along: float<mm>; Across: float<mm>; Side: float<mm> }

/// Fills in what the user left open, for a contact of that half-width.
let sizeFor (setting: Setting) (halfWidth: float<mm>) : Size =
    let raceway, request = setting.Raceway, setting.Request.Patch
    let roomX, roomY = room raceway

    let cell =
        [ halfWidth / 32.0
          for map in Option.toList raceway.Topography do
              max map.SpacingX (halfWidth / 64.0)
          for surface in Option.toList raceway.Roughness do
              surface.ShortestWavelength / 4.0 ]
        |> List.min
        |> defaultArg request.Cell

    let variesAcross = raceway.Roughness.IsSome || isFinite roomY

    { Along = defaultArg request.Length (min roomX (2.0 * halfWidth))
      Across = if variesAcross then defaultArg request.Width (min roomY (48.0 * cell)) else 0.0<mm>
      Side = cell }

/// One period of cells along an axis, from the middle of a measurement.
let private periodic
    (cells: int)
    (period: float<mm>)
    (points: int)
    (spacing: float<mm>)
    (height: int -> float<mm>)
    : float<mm>[] =
    let cell, start = period / float cells, (float (points - 1) * spacing - (1.0 + overlap) * period) / 2.0
    let at (position: float<mm>) = Crowns.cellMean height points spacing (start + position) cell

    Array.init cells (fun index ->
        let position = (float index + 0.5) * cell
        let own = position / (overlap * period)
        if own >= 1.0 then at position else own * at position + (1.0 - own) * at (position + period))

let private measuredHeights (tile: ContactGrid) (map: HeightMap) : float<mm>[] =
    let rows =
        Array.init map.Rows (fun row ->
            lazy periodic tile.Columns tile.SizeX map.Columns map.SpacingX (fun i -> map.Heights[row * map.Columns + i]))

    let columns =
        Array.init tile.Columns (fun i -> periodic tile.Rows tile.SizeY map.Rows map.SpacingY (fun row -> rows[row].Value[i]))

    let heights = Array.init tile.Cells (fun cell -> columns.[cell % tile.Columns].[cell / tile.Columns])
    let mean = Array.average heights
    heights |> Array.map (fun height -> height - mean)

/// The patch under a contact of that half-width. The roller steps by an eighth of it at most, in a window of four.
let create (setting: Setting) (size: Size) (halfWidth: float<mm>) : Audited<Patch> =
    let raceway, (roomX, roomY) = setting.Raceway, room setting.Raceway
    let atLeast (count: float) = max 1.0 (ceil (count - 1e-9))
    // Even counts let the cells be joined in pairs for the estimate of the error.
    let even (count: float) = 2.0 * atLeast (count / 2.0)
    let positions, repeats = atLeast (8.0 * size.Along / halfWidth), atLeast (4.0 * halfWidth / size.Along)
    let step = even (size.Along / positions / size.Side)
    let rows = if size.Across = 0.0<mm> then 1.0 else even (size.Across / size.Side)
    let cells = step * positions * repeats * rows

    let tooLarge (key: string) (given: float<mm>) (most: float<mm>) =
        if given > most then
            Require.conflict key $"must be at most {show Units.mm most}, to fit the topography of the {setting.Ring.Name} ring"
        else
            []

    audit {
        do! Audit.require (tooLarge "local.patch.length" size.Along roomX @ tooLarge "local.patch.width" size.Across roomY)
        do! Audit.require (Execution.requireMemory setting.Execution "local.patch" (cells * (64.0 * positions + 8000.0)))

        let tile =
            { Grid.planeStrain (int (step * positions)) size.Along with
                Rows = Seq.initInfinite (fun more -> int rows + 2 * more) |> Seq.find Numerics.Fft.isSupported
                SizeY = (if rows = 1.0 then 1.0<mm> else size.Across)
                PeriodicX = true }

        let! synthetic = Audit.optional (Roughness.heights (setting.Table + ".roughness") tile) raceway.Roughness
        let parts = Option.toList synthetic @ Option.toList (Option.map (measuredHeights tile) raceway.Topography)

        for map in Option.toList raceway.Topography do
            if tile.CellX > 1.5 * map.SpacingX then
                do!
                    Audit.warn
                        Gap.topographyResampled
                        ($"The topography of the {setting.Ring.Name} ring was averaged from {show Units.mm map.SpacingX} to cells of "
                         + $"{show Units.mm tile.CellX}; local.patch.cell sets them.")

        return
            { Tile = tile
              Heights = List.fold (Array.map2 (+)) (Array.zeroCreate tile.Cells) parts
              Step = int step
              Repeats = int repeats }
    }

/// The patch with its cells joined in pairs along each axis.
let coarsened (patch: Patch) : Patch =
    let fine = patch.Tile
    let tile = { fine with Columns = fine.Columns / 2; Rows = max 1 (fine.Rows / 2) }

    let mean (cell: int) =
        let column, row = 2 * (cell % tile.Columns), 2 * (cell / tile.Columns)

        List.average
            [ for j in row .. min (row + 1) (fine.Rows - 1) do
                  for i in column .. column + 1 -> patch.Heights[j * fine.Columns + i] ]

    { patch with Tile = tile; Heights = Array.init tile.Cells mean; Step = patch.Step / 2 }

/// The unloaded gap on a window whose first column is that column of the patch, with the roller's centre at x.
let gapOn (setting: Setting) (patch: Patch) (window: ContactGrid) (first: int) (x: float<mm>) : float<mm>[] =
    let period, radius = patch.Tile.Columns, setting.Radius

    Array.init window.Cells (fun cell ->
        let column = cell % window.Columns

        square (window.X column - x) / (2.0 * radius)
        - patch.Heights[cell / window.Columns * period + (column + first) % period])

/// The contact at each position of the roller, under a load per length.
let roll (setting: Setting) (patch: Patch) (solver: NormalSolver) (load: float<N / mm>) : Audited<Passage> =
    let window, positions = patch.Window, patch.Tile.Columns / patch.Step
    let control = Control.Force(load * window.SizeY)

    // Each contact starts from the last one's pressure, carried along with the asperities.
    let carried (pressure: float<MPa>[]) =
        Array.init window.Cells (fun cell ->
            if cell % window.Columns + patch.Step < window.Columns then
                pressure[cell + patch.Step]
            else
                0.0<MPa>)

    let advance (before: Audited<float<MPa>[] list>) (position: int) =
        audit {
            let! earlier = before

            do!
                Audit.ofResult (
                    Execution.checkpoint
                        setting.Execution
                        $"Rolling over the {setting.Ring.Name} ring"
                        (float position / float positions)
                )

            let gap = gapOn setting patch window (position * patch.Step) 0.0<mm>
            let! state = Audit.ofResult (solver.Solve(gap, control, Option.map carried (List.tryHead earlier), tolerance))
            do! NormalEvidence.certify tolerance solver.Compliance gap control state

            if Inelastic.Pressures.touchBorder state then
                do!
                    Audit.warn
                        NormalEvidence.contactAtBorder
                        $"Asperities of the {setting.Ring.Name} ring touch the roller at the border of its window."

            return state.Pressure :: earlier
        }

    audit {
        let! pressures = List.fold advance (audit.Return []) [ 0 .. positions - 1 ]
        return { Track = window; Pressures = Array.ofList (List.rev pressures); Stride = patch.Step }
    }

/// The depths to search first: the surface, and from half a cell to below the peak of the smooth contact.
let depths (patch: Patch) (halfWidth: float<mm>) : float<mm> list =
    0.0<mm>
    :: List.unfold (fun depth -> if depth > 1.3 * halfWidth then None else Some(depth, 1.6 * depth)) (patch.Tile.CellX / 2.0)

let rmsHeight (patch: Patch) : float<mm> = sqrt (patch.Heights |> Array.averageBy square)

let record (patch: Patch) (load: float<N / mm>) (passage: Passage) : Audited<unit> =
    let tile = patch.Tile

    Audit.step
        equation
        [ Symbols.forcePerLength.Is load
          (Glossary.length @"\Delta s" "step of the roller").Is(float patch.Step * tile.CellX)
          (Glossary.length @"\Delta x" "length of a cell").Is tile.CellX ]
        [ (Glossary.length "A" "length of the patch").Reports("patch_length", tile.SizeX)
          if tile.Rows > 1 then
              (Glossary.length "B" "width of the patch").Reports("patch_width", tile.SizeY)
          (Glossary.length "S_q" "rms height of the patch").Reports("patch_rms_height", rmsHeight patch)
          (Glossary.stress @"\hat{p}" "greatest pressure on the patch")
              .Reports("patch_peak_pressure", passage.Pressures |> Array.map Array.max |> Array.max) ]
