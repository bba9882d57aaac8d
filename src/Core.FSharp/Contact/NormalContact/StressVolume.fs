namespace Rollwerk.Core.Contact

open Rollwerk.Core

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
        /// For the bottom of each layer, a volume of two levels: its upper side and its lower side.
        Interfaces: StressVolume list
    }

    /// The stress at an index of the components.
    member this.At(index: int) : Stress = Stress.inFields this.Components index

    /// The von Mises stress in MPa at every index of the components.
    member this.VonMises() : float<MPa>[] = Array.init this.Components[0].Length (this.At >> Stress.vonMises)

/// A way to find the stresses of one state of load.
type internal StressSource =
    {
        Equation: Equation
        Inputs: Figure list
        /// The depths at which the stress jumps. Each belongs to its upper side.
        Interfaces: float<mm> list
        /// Writes the six components at a depth, below all cell centres, into six fields.
        Level: float<mm> -> float[][] -> unit
        /// The stress at x, y and a depth.
        At: float<mm> -> float<mm> -> float<mm> -> Stress
    }

[<RequireQualifiedAccess>]
module internal Volumes =
    /// For each level, the greatest value of a measure of stress and the cell that has it.
    let greatestOnLevels
        (threads: int)
        (grid: ContactGrid)
        (volume: StressVolume)
        (measure: Stress -> float<MPa>)
        : (float<MPa> * int)[] =
        let found = Array.zeroCreate volume.Depths.Length

        Numerics.Workers.run (Numerics.Workers.worthwhile threads volume.Components[0].Length) found.Length (fun _ level ->
            let mutable greatest = measure (volume.At(level * grid.Cells))
            let mutable place = 0

            for cell in 1 .. grid.Cells - 1 do
                let value = measure (volume.At(level * grid.Cells + cell))

                // Mirror images of a peak differ by rounding alone; the first is kept.
                if value > greatest + 1e-9 * abs greatest then
                    greatest <- value
                    place <- cell

            found[level] <- greatest, place)

        found

    /// The stresses on levels, with the peaks that lie on them.
    let compute
        (execution: Execution)
        (grid: ContactGrid)
        (source: StressSource)
        (depths: float<mm>[])
        : Result<StressVolume, CalculationError> =
        let components = Array.init 6 (fun _ -> Array.zeroCreate<float>(grid.Cells * depths.Length))
        let fields = Array.init 6 (fun _ -> Array.zeroCreate<float> grid.Cells)
        let unknown = { Value = 0.0<MPa>; X = 0.0<mm>; Y = 0.0<mm>; Depth = 0.0<mm> }

        let volume =
            { Depths = depths
              Components = Array.map withUnit<MPa> components
              PeakVonMises = unknown
              PeakTresca = unknown
              YieldedVolume = None
              Interfaces = [] }

        let peak (equivalent: Stress -> float<MPa>) =
            let level, (value, cell) =
                greatestOnLevels execution.Threads grid volume equivalent |> Array.indexed |> Array.maxBy (snd >> fst)

            { Value = value
              X = grid.X(cell % grid.Columns)
              Y = grid.Y(cell / grid.Columns)
              Depth = depths[level] }

        let rec from (level: int) =
            match Execution.checkpoint execution "Stresses" (float level / float depths.Length) with
            | Error stop -> Error stop
            | Ok() when level = depths.Length ->
                Ok { volume with PeakVonMises = peak Stress.vonMises; PeakTresca = peak Stress.tresca }
            | Ok() ->
                source.Level depths[level] fields
                Array.iter2 (fun field whole -> Array.blit field 0 whole (level * grid.Cells) grid.Cells) fields components
                from (level + 1)

        from 0

    let interfaceEquation: Equation =
        { Id = "layers.interface-peaks"
          Title = "Greatest stresses on an interface"
          Formula =
            @"\sigma_a = \max \sigma_v(z^-), \quad \sigma_b = \max \sigma_v(z^+), \quad \tau = \max \sqrt{\sigma_{xz}^2 + \sigma_{yz}^2}, "
            + @"\quad \sigma_n = \max \sigma_{zz}"
          Source = "Definitions"
          Validity =
            "Searched below the cell centres, and beyond the window if the greatest value lies on a border that does not repeat. "
            + "Shear and normal stress are the same on both sides; they load the bond."
          Standing = Standing.AsPublished }

    /// Follows a measure of stress uphill from its greatest value on a level, if that lies on an open border. A deep
    /// interface has its greatest shear outside the window, and one below a stiff layer its tension.
    let private climbBeyond
        (grid: ContactGrid)
        (depth: float<mm>)
        (measureAt: float<mm> -> float<mm> -> float<MPa>)
        (greatest: float<MPa>, cell: int)
        : float<MPa> =
        let column, row = cell % grid.Columns, cell / grid.Columns
        let ifOpen (periodic: bool) (entries: 'T list) = if periodic then [] else entries
        let size = List.max (depth :: ifOpen grid.PeriodicX [ grid.SizeX ] @ ifOpen grid.PeriodicY [ grid.SizeY ])

        let isBeyond (x: float<mm>, y: float<mm>) =
            (not grid.PeriodicX && abs x > -grid.X 0) || (not grid.PeriodicY && abs y > -grid.Y 0)

        // The heading that last led uphill is tried first, with twice the step.
        let rec climb (headings: (float * float) list) (step: float<mm>) (x: float<mm>, y: float<mm>) (value: float<MPa>) =
            let uphill (alongX: float, alongY: float) =
                let next = x + alongX * step, y + alongY * step
                let found = if isBeyond next then measureAt (fst next) (snd next) else value
                if found > value + 1e-4 * abs greatest then Some((alongX, alongY), next, found) else None

            if step < size / 100.0 || step > 100.0 * size then
                value
            else
                match List.tryPick uphill headings with
                | Some(heading, next, found) -> climb (List.distinct (heading :: headings)) (2.0 * step) next found
                | None -> climb headings (step / 3.0) (x, y) value

        if Box.touchesBorder grid { Left = column; Right = column; Bottom = row; Top = row } then
            let headings = ifOpen grid.PeriodicX [ -1.0, 0.0; 1.0, 0.0 ] @ ifOpen grid.PeriodicY [ 0.0, -1.0; 0.0, 1.0 ]
            climb headings (size / 4.0) (grid.X column, grid.Y row) greatest
        else
            greatest

    /// The stresses on both sides of the bottom of a layer, counted from 0, with their peaks as results.
    let examineInterface
        (execution: Execution)
        (grid: ContactGrid)
        (source: StressSource)
        (index: int, depth: float<mm>)
        : Audited<StressVolume> =
        audit {
            let! sides = Audit.ofResult (compute execution grid source [| depth; Stacks.justBelow depth |])

            let greatest (side: int) (measure: Stress -> float<MPa>) =
                let measureAt (x: float<mm>) (y: float<mm>) = measure (source.At x y sides.Depths[side])
                climbBeyond grid depth measureAt (Array.item side (greatestOnLevels 1 grid sides measure))

            // Far from a load that does not repeat every way, the stress dies out.
            let normal = if grid.PeriodicX && grid.PeriodicY then greatest 0 _.Zz else max 0.0<MPa> (greatest 0 _.Zz)
            let cell = if grid.IsPlaneStrain then grid.CellX else min grid.CellX grid.CellY

            let result (latex: string) (meaning: string) (name: string) =
                fun value -> Symbol(latex, meaning, Units.megapascal).Reports($"interface_{index + 1}.{name}", value)

            do!
                Audit.step
                    interfaceEquation
                    [ Symbols.depth.Is depth ]
                    [ result
                          @"\sigma_a"
                          "greatest von Mises stress above the interface"
                          "von_mises_above"
                          (greatest 0 Stress.vonMises)
                      result
                          @"\sigma_b"
                          "greatest von Mises stress below the interface"
                          "von_mises_below"
                          (greatest 1 Stress.vonMises)
                      result
                          @"\tau"
                          "greatest shear stress on the interface"
                          "shear_stress"
                          (greatest 0 (fun t -> hypot t.Xz t.Yz))
                      result @"\sigma_n" "greatest normal stress on the interface" "normal_stress" normal ]

            if depth < cell then
                let message =
                    $"Interface {index + 1} lies {show Units.mm depth} deep, less than a cell of {show Units.mm cell}. The shear that the "
                    + "pressure puts on its bond peaks at the edge of the contact, and comes out too low. Use cells shorter than that depth."

                do! Audit.warn Warnings.gridTooCoarse message

            return sides
        }
        |> Audit.within $"interface {index + 1}"
