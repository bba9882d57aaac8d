namespace Rollwerk.Core.Elements.RollerBearings

open System
open System.Collections.Generic
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics
open Rollwerk.Core.Fatigue

/// A roller on its way over a raceway that repeats, seen from the roller. From each pressure to the next the raceway moves
/// through the window by Stride columns, and after the last it is back at its start. A smooth raceway has one pressure.
[<ReferenceEquality>]
type internal Passage =
    { Track: ContactGrid
      Pressures: float<MPa>[][]
      Stride: int }

    /// The columns after which the raceway repeats.
    member this.Period: int = this.Stride * this.Pressures.Length

/// The stresses below any pressures on one window, each with a shear traction in proportion. A depth's kernels are made once.
[<Sealed>]
type internal StressKernels(threads: int, grid: ContactGrid, nu: float, traction: float) =
    let convolver = Grid.convolver threads grid
    let known = Dictionary<float<mm>, Term list[]>()
    let fields = ResizeArray<float[][]>()

    let termsAt (depth: float<mm>) =
        if not (known.ContainsKey depth) then
            let loads =
                [ for direction, factor in [ Direction.Z, 1.0; Direction.X, traction ] do
                      if factor <> 0.0 then
                          Coefficients.spectra threads (StressInfluence.influence nu direction depth) grid convolver, factor ]

            known[depth] <-
                Array.init 6 (fun part ->
                    [ for spectra, factor in loads -> { Spectrum = spectra[part]; Input = 0; Factor = factor } ])

        known[depth]

    /// The six stresses at a depth, under each pressure. The next call overwrites them.
    member _.At(depth: float<mm>, pressures: float<MPa>[][]) : float<MPa>[][][] =
        pressures
        |> Array.mapi (fun index pressure ->
            if index = fields.Count then
                fields.Add(Array.init 6 (fun _ -> Array.zeroCreate grid.Cells))

            convolver.Apply(termsAt depth, [| withoutUnit pressure |], fields[index])
            Array.map withUnit<MPa> fields[index])

[<RequireQualifiedAccess>]
module internal Passages =
    let private stressLine = @"\sigma(t) = K_p(z) \ast p(t) + \mu K_q(z) \ast p(t)"

    let private searchLine = @" \\ (y_c, z_c) = \arg\max P_{FS}"

    let private searched =
        "An estimate ranks every point of each depth, and the best get the full search over planes. With the most compressive "
        + "normal stress the point of the greatest shear amplitude is taken, as in the source."

    let overrollingEquation: Equation =
        { Id = "roller-bearing.overrolling"
          Title = "Critical point of an overrolling"
          Formula = stressLine + @", \quad x(t) \text{ from ahead of the roller to behind it, and } \sigma = 0" + searchLine
          Source = Literature.fokoFoko "eqs. 2.14 to 2.19 for the stresses"
          Validity = "An elastic half-space. The traction is in proportion to the pressure, and does not change it. " + searched
          Standing =
            Standing.BeyondSource "The roller passes the point. The source keeps the point below the centre of the contact." }

    let pulsatingEquation: Equation =
        { Id = "roller-bearing.pulsating"
          Title = "Critical point of a pulsating contact"
          Formula = stressLine + @", \quad x = 0, \text{ and } \sigma = 0" + searchLine
          Source = Literature.fokoFoko "section 7.3.3"
          Validity =
            "Not an overrolling: it finds 0.15 of the pressure as shear amplitude, where a passing roller gives 0.25. "
            + searched
          Standing = Standing.AsPublished }

    /// A smooth raceway, on a window that many times as long as that of its contact.
    let ofSmooth (widening: int) (state: NormalState) : Passage =
        let grid = state.Grid
        let margin = (widening - 1) * (grid.Columns / 2)

        let track =
            { grid with
                Columns = grid.Columns + 2 * margin
                SizeX = grid.SizeX + float (2 * margin) * grid.CellX }

        let pressure = Array.zeroCreate track.Cells
        Box.copyBack track { Box.whole grid with Left = margin; Right = margin + grid.Columns - 1 } state.Pressure pressure
        { Track = track; Pressures = [| pressure |]; Stride = 1 }

    /// One residual stress for every point of a layer.
    let uniformly (stress: Stress) : int -> Stress = fun _ -> stress

    /// The material points of one period at a depth, row after row. `residual` gives the stress of each.
    let layer
        (history: LocalLifeHistory)
        (kernels: StressKernels)
        (passage: Passage)
        (depth: float<mm>)
        (residual: int -> Stress)
        : PointSearch.Layer =
        let grid, period, stride, positions = passage.Track, passage.Period, passage.Stride, passage.Pressures.Length
        let fields = kernels.At(depth, passage.Pressures)
        let loaded = if history.IsOverrolling then grid.Columns / stride else 1

        // A point stands in every stride-th column of the window in turn; a pulsating one only in that nearest the centre.
        let firstColumn (point: int) =
            let first = point % period % stride

            if history.IsOverrolling then
                first
            else
                first + stride * ((grid.Columns - 1 - 2 * first + stride) / (2 * stride))

        let fill (point: int) (stresses: Stress[]) =
            let first = firstColumn point
            let mutable position = ((point % period - first) / stride % positions + positions) % positions

            for instant in 0 .. loaded - 1 do
                stresses[instant] <- Stress.inFields fields[position] (point / period * grid.Columns + first + instant * stride)
                position <- if position = 0 then positions - 1 else position - 1

            stresses[loaded] <- Stress.zero

        { Points = period * grid.Rows
          Instants = loaded + 1
          Fill = fill
          ResidualAt = residual
          Place =
            fun point -> grid.Y(point / period), Array.init loaded (fun instant -> grid.X(firstColumn point + instant * stride)) }

    /// The surface of a smooth raceway, with the stress at the edges of the contact in the first cells outside it. Traction
    /// has its extremes there, in cusps that no cell centre meets. Without the pressure's own share, the stress is linear
    /// across the elliptical pressure of a row, so it is continued from two points inside.
    let withEdges (nu: float) (passage: Passage) (surface: PointSearch.Layer) : PointSearch.Layer =
        let grid, middle = passage.Track, passage.Track.Columns / 2

        let fill (row: int) (stresses: Stress[]) =
            surface.Fill row stresses
            let pressure = Array.sub passage.Pressures[0] (row * grid.Columns) grid.Columns
            let outside = Array.FindIndex(pressure, middle, fun value -> value <= 0.0<MPa>) - middle

            if outside >= 4 then
                let halfWidth = 2.0 * Array.sum pressure / (Math.PI * pressure[middle])
                let inside = int (0.7 * halfWidth)

                let remainder (column: int) =
                    let stress, p = stresses[column], pressure[column]
                    { Stress.zero with Xx = stress.Xx + p; Yy = stress.Yy + 2.0 * nu * p; Xy = stress.Xy }

                let before, after = remainder (middle - inside), remainder (middle + inside)
                let beyond, rise = (halfWidth / float inside - 1.0) / 2.0, Stress.plusScaled after -1.0 before
                stresses[middle - outside] <- Stress.plusScaled before -beyond rise
                stresses[middle + outside] <- Stress.plusScaled after beyond rise

        { surface with Fill = fill }

    /// The same work without its steps and findings, and with only the worst certificate of each name.
    let condensed (work: Audited<'T>) : Audited<'T> =
        work
        |> Result.map (fun (value, evidence) ->
            let worst = evidence.Certificates |> List.groupBy _.Name |> List.map (snd >> List.maxBy _.Residual)

            value,
            { evidence with
                Steps = []
                Findings = []
                Certificates = worst |> List.map (fun proof -> { proof with Context = "" }) })
