namespace Rollwerk.Core.Contact

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// Asks for the stresses below the whole window, on equally spaced levels from the surface down.
type SubsurfaceRequest =
    {
        /// The deepest level in mm. If absent, it is the width of the contact.
        Depth: float<mm> option
        /// The number of levels, the surface included.
        Levels: int
        /// A stress in MPa; the volume in which the von Mises stress exceeds it is reported.
        YieldStress: float<MPa> option
    }

/// The stresses in body 1 below the cell centres.
[<ReferenceEquality>]
type StressVolume =
    {
        /// The depth of each level in mm.
        Depths: float<mm>[]
        /// The components xx, yy, zz, xy, xz, yz in MPa, each level after level, with x running fastest.
        Components: float<MPa>[][]
        /// The greatest von Mises stress.
        PeakVonMises: StressPeak
        /// The greatest Tresca stress.
        PeakTresca: StressPeak
        /// The volume above the yield stress in mm³, if one was given; in plane strain, for the window's length along y.
        YieldedVolume: float<mm^3> option
    }

    /// The stress at an index of the components.
    member this.At(index: int) : Stress =
        let c = this.Components

        { Xx = c[0][index]
          Yy = c[1][index]
          Zz = c[2][index]
          Xy = c[3][index]
          Xz = c[4][index]
          Yz = c[5][index] }

    /// The von Mises stress in MPa at every index of the components.
    member this.VonMises() : float<MPa>[] = Array.init this.Components[0].Length (this.At >> Stress.vonMises)

/// A way to find the stresses of one state of load.
type internal StressSource =
    {
        Equation: Equation
        Inputs: Figure list
        /// Writes the six components at a depth, below all cell centres, into six fields.
        Level: float<mm> -> float[][] -> unit
        /// The stress at x, y and a depth.
        At: float<mm> -> float<mm> -> float<mm> -> Stress
    }

/// Stress volumes, their peaks, and probes.
[<RequireQualifiedAccess>]
module internal Subsurface =
    let stressAtBoundary: WarningKind =
        { Code = "stress-at-boundary"
          Summary =
            "A stress peak or the yielded zone reaches the bottom or a side of the volume, so there may be more beyond it." }

    let yieldExceeded: WarningKind =
        { Code = "yield-exceeded"
          Summary = "The elastic stress exceeds the yield stress. The real body would flow, and carry lower peaks than these." }

    let peaksEquation: Equation =
        { Id = "half-space.stress-peaks"
          Title = "Greatest equivalent stresses"
          Formula = @"\hat{\sigma}_v = \max \sigma_v(x, y, z) \\ \hat{\sigma}_T = \max (\sigma_1 - \sigma_3)"
          Source = "Classical: von Mises, Tresca"
          Validity =
            "Searched below the cell centres on the levels asked for, then refined in depth between the neighbouring levels."
          Standing = Standing.AsPublished }

    let yieldedEquation: Equation =
        { Id = "half-space.yielded-volume"
          Title = "Volume above the yield stress"
          Formula = @"V = \sum_{\sigma_v > \sigma_Y} \Delta x \Delta y \Delta z"
          Source = "Definition"
          Validity =
            "From elastic stresses, so it marks where yielding starts and is not the plastic zone. The first and last level count half."
          Standing = Standing.AsPublished }

    let validate (material: Material) (request: SubsurfaceRequest) : InputFault list =
        [ yield! Require.ifGiven (Require.positive "subsurface.depth" Units.mm) request.Depth
          yield! Require.count "subsurface.levels" (2, 100_000) request.Levels
          yield! Require.ifGiven (Require.positive "subsurface.yield_stress" Units.megapascal) request.YieldStress
          if material.IsRigid then
              yield! Require.conflict "subsurface" "asks for stresses in body 1, which is rigid; exchange the bodies" ]

    /// The faults of a volume that is too large. It holds the six stresses and the von Mises stress.
    let requireMemory (execution: Execution) (grid: Grid) (request: SubsurfaceRequest) : InputFault list =
        let points = float grid.Columns * float grid.Rows * float request.Levels

        Execution.requireMemory execution "subsurface.levels" (56.0 * points + 3.0 * NestedGrids.memoryNeeded grid)
        |> Require.thenAlso (fun () ->
            if points < 2e9 then [] else Require.conflict "subsurface.levels" "gives more than 2e9 points")

    let ofComponents (c: float[]) : Stress =
        let values = withUnit<MPa> c
        { Xx = values[0]; Yy = values[1]; Zz = values[2]; Xy = values[3]; Xz = values[4]; Yz = values[5] }

    /// The stresses of tractions on a homogeneous body with that Poisson's ratio.
    let homogeneous (threads: int) (grid: Grid) (nu: float) (tractions: (Direction * float<MPa>[]) list) : StressSource =
        let convolver = lazy Grid.convolver threads grid
        let loads = [| for _, load in tractions -> withoutUnit load |]

        let level (z: float<mm>) (fields: float[][]) =
            let spectra =
                [ for direction, _ in tractions ->
                      Coefficients.spectra threads (StressInfluence.influence nu direction z) grid convolver.Value ]

            let terms =
                Array.init 6 (fun part ->
                    spectra |> List.mapi (fun input own -> { Spectrum = own[part]; Input = input; Factor = 1.0 }))

            convolver.Value.Apply(terms, loads, fields)

        let at (x: float<mm>) (y: float<mm>) (z: float<mm>) =
            // Near the surface the steps between cells show, and on it the stress at their corners is infinite.
            let points =
                if z >= Grid.cellSize grid / 2.0 then
                    [ (x, y), 1.0 ]
                else
                    [ for column, row, weight in Grid.neighbours grid x y -> (grid.X column, grid.Y row), weight ]

            [ for point, weight in points do
                  for direction, load in tractions ->
                      Coefficients.atPoint threads (StressInfluence.influence nu direction z) grid (withoutUnit load) point
                      |> Array.map ((*) weight) ]
            |> List.reduce (Array.map2 (+))
            |> ofComponents

        { Equation = StressInfluence.equation
          Inputs = [ Symbols.poissonsRatio.Is nu ]
          Level = level
          At = at }

    let readProbes
        (grid: Grid)
        (pressure: float<MPa>[])
        (source: StressSource)
        (probes: Probe list)
        : Audited<ProbeReading list> =
        probes
        |> Audit.each (fun probe ->
            { Probe = probe
              Pressure = Grid.interpolate grid pressure probe.X probe.Y
              Stress = source.At probe.X probe.Y probe.Z }
            |> Probes.record source.Equation source.Inputs)

    /// The peak on the levels, moved in depth by two parabolas, each through stresses that are computed and not interpolated.
    let private findPeak
        (grid: Grid)
        (source: StressSource)
        (depths: float<mm>[])
        (onLevels: float<MPa>[])
        (cells: int[])
        (equivalent: Stress -> float<MPa>)
        : StressPeak =
        let level = Array.findIndex ((=) (Array.max onLevels)) onLevels
        let x, y = grid.X(cells[level] % grid.Columns), grid.Y(cells[level] / grid.Columns)
        let at (z: float<mm>) = z, equivalent (source.At x y z)

        let refine (step: float<mm>) (z: float<mm>, value: float<MPa>) =
            let middle = max step (min z (Array.last depths - step))
            let above, centre, below = at (middle - step), (if middle = z then z, value else at middle), at (middle + step)
            let bend = 2.0 * snd centre - snd above - snd below
            let shift = if bend > 0.0<MPa> then (snd below - snd above) / (2.0 * bend) else 0.0
            List.maxBy snd [ z, value; above; centre; below; at (middle + step * max -1.0 (min 1.0 shift)) ]

        let depth, value = (depths[level], onLevels[level]) |> refine (depths[1] / 2.0) |> refine (depths[1] / 8.0)
        { Value = value; X = x; Y = y; Depth = depth }

    let private computeLevels
        (execution: Execution)
        (grid: Grid)
        (source: StressSource)
        (depths: float<mm>[])
        : Result<float<MPa>[][], CalculationError> =
        let components = Array.init 6 (fun _ -> Array.zeroCreate<float>(grid.Cells * depths.Length))
        let fields = Array.init 6 (fun _ -> Array.zeroCreate<float> grid.Cells)

        let rec from (level: int) =
            match Execution.checkpoint execution "Stresses" (float level / float depths.Length) with
            | Error stop -> Error stop
            | Ok() when level = depths.Length -> Ok(Array.map withUnit<MPa> components)
            | Ok() ->
                source.Level depths[level] fields
                Array.iter2 (fun field whole -> Array.blit field 0 whole (level * grid.Cells) grid.Cells) fields components
                from (level + 1)

        from 0

    let private recordPeaks (grid: Grid) (source: StressSource) (volume: StressVolume) : Audited<unit> =
        let figures (name: string) (index: string) (what: string) (value: Symbol<MPa>) (depth: Symbol<mm>) (peak: StressPeak) =
            [ value.Reports(name, peak.Value)
              Symbol("x_" + index, $"x of the greatest {what} stress", Units.mm).Reports(name + "_x", peak.X)
              if not grid.IsPlaneStrain then
                  Symbol("y_" + index, $"y of the greatest {what} stress", Units.mm).Reports(name + "_y", peak.Y)
              depth.Reports(name + "_depth", peak.Depth) ]

        let peak, step = volume.PeakVonMises, volume.Depths[1]

        audit {
            do!
                Audit.step
                    source.Equation
                    (source.Inputs @ [ Symbols.x.Is peak.X; Symbols.y.Is peak.Y; Symbols.depth.Is peak.Depth ])
                    [ for _, symbol, value in Symbols.stressComponents (source.At peak.X peak.Y peak.Depth) -> symbol.Is value ]
                |> Audit.within "at the von Mises peak"

            do!
                Audit.step
                    peaksEquation
                    [ Symbol("n_z", "levels", Units.one).Is(float volume.Depths.Length)
                      Symbol(@"\Delta z", "distance between levels", Units.mm).Is step ]
                    (figures "peak_von_mises" "v" "von Mises" Symbols.peakVonMises Symbols.peakVonMisesDepth peak
                     @ figures "peak_tresca" "T" "Tresca" Symbols.peakTresca Symbols.peakTrescaDepth volume.PeakTresca)

            if max peak.Depth volume.PeakTresca.Depth > Array.last volume.Depths - step / 4.0 then
                do! Audit.warn stressAtBoundary "A stress peak lies on the deepest level. Increase the depth."
            elif peak.Value > 0.0<MPa> && peak.Depth < 1.5 * step && step > 1.5 * Grid.cellSize grid then
                let message =
                    $"The von Mises peak lies near the surface, and levels {show Units.mm step} apart may miss a higher one. Use more levels or less depth."

                do! Audit.warn Warnings.gridTooCoarse message
        }

    let private recordYield (grid: Grid) (volume: StressVolume) (yieldStress: float<MPa>) : Audited<float<mm^3>> =
        let last = volume.Depths.Length - 1
        let yields (level: int) (cell: int) = Stress.vonMises (volume.At(level * grid.Cells + cell)) > yieldStress

        let counts =
            Array.init (last + 1) (fun level -> Seq.init grid.Cells (yields level) |> Seq.filter id |> Seq.length)

        let size = (float (Array.sum counts) - float (counts[0] + counts[last]) / 2.0) * grid.CellArea * volume.Depths[1]

        let reachesSide level =
            counts[level] > 0 && Box.enclosing grid (yields level) |> Option.exists (Box.touchesBorder grid)

        audit {
            do!
                Audit.step
                    yieldedEquation
                    [ Symbol(@"\sigma_Y", "yield stress", Units.megapascal).Is yieldStress ]
                    [ if grid.IsPlaneStrain then
                          Symbol("V", "volume above the yield stress, per length", Units.mm2)
                              .Reports("yielded_area", size / grid.SizeY)
                      else
                          Symbol("V", "volume above the yield stress", Units.mm3).Reports("yielded_volume", size) ]

            if volume.PeakVonMises.Value > yieldStress then
                let peak, limit = show Units.megapascal volume.PeakVonMises.Value, show Units.megapascal yieldStress
                do! Audit.warn yieldExceeded $"The von Mises stress reaches {peak}, above the yield stress of {limit}."

            if counts[last] > 0 || List.exists reachesSide [ 0..last ] then
                do!
                    Audit.warn
                        stressAtBoundary
                        "The zone above the yield stress reaches the bottom or a side of the volume, so its size is a lower bound."

            return size
        }

    /// The stresses below a window, with their peaks. `contact` sets the depth if none is asked for.
    let examine
        (execution: Execution)
        (grid: Grid)
        (contact: Box option)
        (source: StressSource)
        (request: SubsurfaceRequest)
        : Audited<StressVolume> =
        let box = defaultArg contact (Box.whole grid)
        let widthX, widthY = float box.Columns * grid.CellX, float box.Rows * grid.CellY
        let depth = defaultArg request.Depth (if grid.PeriodicY then widthX else min widthX widthY)
        let depths = Array.init request.Levels (fun level -> depth * float level / float (request.Levels - 1))

        audit {
            let! components = Audit.ofResult (computeLevels execution grid source depths)
            let unknown = { Value = 0.0<MPa>; X = 0.0<mm>; Y = 0.0<mm>; Depth = 0.0<mm> }

            let fields =
                { Depths = depths
                  Components = components
                  PeakVonMises = unknown
                  PeakTresca = unknown
                  YieldedVolume = None }

            let peak (equivalent: Stress -> float<MPa>) =
                let greatest, cells = Array.zeroCreate depths.Length, Array.zeroCreate depths.Length

                Workers.run (Workers.worthwhile execution.Threads components[0].Length) depths.Length (fun _ level ->
                    for cell in 0 .. grid.Cells - 1 do
                        let value = equivalent (fields.At(level * grid.Cells + cell))

                        // Mirror images of a peak differ by rounding alone; the first is kept.
                        if value > greatest[level] * (1.0 + 1e-9) then
                            greatest[level] <- value
                            cells[level] <- cell)

                findPeak grid source depths greatest cells equivalent

            let volume = { fields with PeakVonMises = peak Stress.vonMises; PeakTresca = peak Stress.tresca }
            do! recordPeaks grid source volume
            let! yielded = Audit.optional (recordYield grid volume) request.YieldStress
            return { volume with YieldedVolume = yielded }
        }
