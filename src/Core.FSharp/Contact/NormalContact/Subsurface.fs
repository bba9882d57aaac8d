namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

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
            "Searched below the cell centres: on the levels asked for, at halves of the first depth down to half a cell, and on both "
            + "sides of any interface. It is then refined in depth between the neighbouring levels."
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
    let requireMemory (execution: Execution) (grid: ContactGrid) (request: SubsurfaceRequest) : InputFault list =
        let points = float grid.Columns * float grid.Rows * float request.Levels

        Execution.requireMemory execution "subsurface.levels" (56.0 * points + 3.0 * NestedGrids.memoryNeeded grid)
        |> Require.thenAlso (fun () ->
            if points < 2e9 then [] else Require.conflict "subsurface.levels" "gives more than 2e9 points")

    /// The stresses of tractions on a body that is elastic throughout, with or without layers.
    let ofTractions (threads: int) (grid: ContactGrid) (body: Stack) (tractions: (Direction * float<MPa>[]) list) : StressSource =
        let nu = (Materials.elasticity body.Surface).Value.PoissonsRatio
        let influence = if body.Layers.IsEmpty then StressInfluence.influence nu else Coatings.stresses body grid
        let convolver = lazy Grid.convolver threads grid
        let loads = [| for _, load in tractions -> withoutUnit load |]

        let level (z: float<mm>) (fields: float[][]) =
            let spectra =
                [ for direction, _ in tractions -> Coefficients.spectra threads (influence direction z) grid convolver.Value ]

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
                      Coefficients.atPoint threads (influence direction z) grid (withoutUnit load) point |> Array.map ((*) weight) ]
            |> List.reduce (Array.map2 (+))
            |> withUnit<MPa>
            |> Stress.ofComponents

        { Equation = if body.Layers.IsEmpty then StressInfluence.equation else Coatings.stressEquation
          Inputs = if body.Layers.IsEmpty then [ Symbols.poissonsRatio.Is nu ] else []
          Interfaces = body.Interfaces
          Level = level
          At = at }

    /// The stresses of tractions on a homogeneous body with that Poisson's ratio; they do not depend on its modulus.
    let homogeneous (threads: int) (grid: ContactGrid) (nu: float) (tractions: (Direction * float<MPa>[]) list) : StressSource =
        ofTractions
            threads
            grid
            { Layers = []; Substrate = Material.Elastic { YoungsModulus = 1.0<MPa>; PoissonsRatio = nu } }
            tractions

    /// Whether a point lies within about two cells of the edge of the contact. The stress has a kink there, which cells round off.
    let private isAtEdge (grid: ContactGrid) (pressure: float<MPa>[]) (probe: Probe) : bool =
        let isLoaded (stepsX: float, stepsY: float) =
            Grid.interpolate grid pressure (probe.X + stepsX * grid.CellX) (probe.Y + stepsY * grid.CellY) > 0.0<MPa>

        let around =
            List.allPairs [ -2.0 .. 2.0 ] (if grid.IsPlaneStrain then [ 0.0 ] else [ -2.0 .. 2.0 ]) |> List.map isLoaded

        probe.Z < Grid.cellSize grid && List.contains true around && List.contains false around

    /// Reads the probes. One on an interface reads its upper side, and its lower side under the name NAME.below.
    let readProbes
        (grid: ContactGrid)
        (pressure: float<MPa>[])
        (source: StressSource)
        (probes: Probe list)
        : Audited<ProbeReading list> =
        let sides (probe: Probe) =
            match source.Interfaces |> List.tryFind (fun depth -> abs (probe.Z - depth) <= 1e-9 * depth) with
            | Some depth -> [ { probe with Z = depth }; { probe with Name = probe.Name + ".below"; Z = Stacks.justBelow depth } ]
            | None -> [ probe ]

        let read (probe: Probe) =
            audit {
                if isAtEdge grid pressure probe then
                    let message =
                        $"The probe {probe.Name} lies at the edge of the contact, where the stress changes too steeply for cells of "
                        + $"{show Units.mm (Grid.cellSize grid)}. Compare it on a finer grid."

                    do! Audit.warn Warnings.gridTooCoarse message

                return!
                    { Probe = probe
                      Pressure = Grid.interpolate grid pressure probe.X probe.Y
                      Stress = source.At probe.X probe.Y probe.Z }
                    |> Probes.record source.Equation source.Inputs
            }

        Audit.each read (List.collect sides probes)

    /// A peak on the levels, moved in depth by two parabolas, each through stresses that are computed and not interpolated.
    let private refinePeak
        (source: StressSource)
        (spacing: float<mm>, deepest: float<mm>)
        (equivalent: Stress -> float<MPa>)
        (peak: StressPeak)
        : StressPeak =
        let at (z: float<mm>) = z, equivalent (source.At peak.X peak.Y z)

        let refine (step: float<mm>) (z: float<mm>, value: float<MPa>) =
            let middle = max step (min z (deepest - step))
            let above, centre, below = at (middle - step), (if middle = z then z, value else at middle), at (middle + step)
            let bend = 2.0 * snd centre - snd above - snd below
            let shift = if bend > 0.0<MPa> then (snd below - snd above) / (2.0 * bend) else 0.0
            List.maxBy snd [ z, value; above; centre; below; at (middle + step * max -1.0 (min 1.0 shift)) ]

        let depth, value = (peak.Depth, peak.Value) |> refine (spacing / 2.0) |> refine (spacing / 8.0)
        { peak with Value = value; Depth = depth }

    /// The peaks at halves of a depth, down to half a cell. Those under asperities lie far above the first level.
    let private shallowPeaks
        (execution: Execution)
        (grid: ContactGrid)
        (source: StressSource)
        (firstDepth: float<mm>)
        : Audited<(StressPeak * StressPeak) list> =
        let peaksAt (z: float<mm>) =
            Volumes.compute execution grid source [| z |]
            |> Result.map (fun level -> level.PeakVonMises, level.PeakTresca)

        Seq.initInfinite (fun halvings -> firstDepth / pown 2.0 (halvings + 1))
        |> Seq.takeWhile (fun z -> z >= Grid.cellSize grid / 2.0)
        |> List.ofSeq
        |> Audit.each (peaksAt >> Audit.ofResult)

    let private recordPeaks (grid: ContactGrid) (source: StressSource) (volume: StressVolume) : Audited<unit> =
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
        }

    let private recordYield (grid: ContactGrid) (volume: StressVolume) (yieldStress: float<MPa>) : Audited<float<mm^3>> =
        let last = volume.Depths.Length - 1
        let yields (level: int) (cell: int) = Stress.vonMises (volume.At(level * grid.Cells + cell)) > yieldStress

        let counts =
            Array.init (last + 1) (fun level -> Seq.init grid.Cells (yields level) |> Seq.filter id |> Seq.length)

        let size = (float (Array.sum counts) - float (counts[0] + counts[last]) / 2.0) * grid.CellArea * volume.Depths[1]

        let reachesSide level =
            counts[level] > 0 && Box.enclosing grid (yields level) |> Option.exists (Box.touchesBorder grid)

        let levels = counts |> Array.filter ((<) 0) |> Array.length

        let cells =
            Box.enclosing grid (yields (Array.IndexOf(counts, Array.max counts)))
            |> Option.fold (fun _ box -> Box.cellsAcross grid box) 0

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

                if min levels cells < 8 then
                    do!
                        Audit.warn
                            Warnings.gridTooCoarse
                            $"Levels in the zone above the yield stress: {levels}; cells across it: {cells}. Fewer than 8 of either do not resolve its size."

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
        (grid: ContactGrid)
        (contact: Box option)
        (source: StressSource)
        (request: SubsurfaceRequest)
        : Audited<StressVolume> =
        let box = defaultArg contact (Box.whole grid)
        let widthX, widthY = float box.Columns * grid.CellX, float box.Rows * grid.CellY
        let depth = defaultArg request.Depth (if grid.PeriodicY then widthX else min widthX widthY)
        let depths = Array.init request.Levels (fun level -> depth * float level / float (request.Levels - 1))

        audit {
            let! onLevels = Audit.ofResult (Volumes.compute execution grid source depths)
            let! interfaces = Audit.each (Volumes.examineInterface execution grid source) (List.indexed source.Interfaces)
            let! shallow = shallowPeaks execution grid source depths[1]

            let peak (equivalent: Stress -> float<MPa>) (pick: StressVolume -> StressPeak) (above: StressPeak list) =
                [ refinePeak source (depths[1], depth) equivalent (pick onLevels)
                  for found in above |> List.sortByDescending _.Value |> List.truncate 1 do
                      refinePeak source (0.75 * found.Depth, depth) equivalent found
                  yield! List.map pick interfaces ]
                |> List.maxBy _.Value

            let volume =
                { onLevels with
                    PeakVonMises = peak Stress.vonMises _.PeakVonMises (List.map fst shallow)
                    PeakTresca = peak Stress.tresca _.PeakTresca (List.map snd shallow)
                    Interfaces = interfaces }

            do! recordPeaks grid source volume
            let! yielded = Audit.optional (recordYield grid volume) request.YieldStress
            return { volume with YieldedVolume = yielded }
        }
