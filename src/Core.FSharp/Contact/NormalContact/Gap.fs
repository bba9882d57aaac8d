/// The unloaded gap of two bodies on a window.
module internal Rollwerk.Core.Contact.Gap

open System
open Rollwerk.Core

let topographyResampled: WarningKind =
    { Code = "topography-resampled"
      Summary =
        "The cell centres are not the measured points, so heights were interpolated, which smooths or skips detail. "
        + "Leave out the cells and size of the grid to use the file's own." }

let equation: Equation =
    { Id = "half-space.rough-gap"
      Title = "Unloaded gap of rough or hollow bodies"
      Formula = @"h = h_1 + h_2 - z_1 - z_2 - h_0, \quad h_0 = \min (h_1 + h_2 - z_1 - z_2)"
      Source = "Definition"
      Validity =
        "Heights z count out of each body's material, at the same x and y for both. The approach counts from first touch."
      Standing = Standing.AsPublished }

let validateMap (table: string) (map: HeightMap) : InputFault list =
    if map.Columns < 1 || map.Rows < 1 || int64 map.Columns * int64 map.Rows <> map.Heights.LongLength then
        Require.conflict table $"has {map.Heights.Length} heights, which is not {map.Columns} columns by {map.Rows} rows"
    elif not (Array.forall isFinite map.Heights) then
        let missing = map.Heights |> Seq.filter (isFinite >> not) |> Seq.length
        Require.conflict table $"has {missing} missing points; fill them first"
    else
        Require.positive (table + ".spacing") Units.mm map.SpacingX
        @ Require.positive (table + ".spacing") Units.mm map.SpacingY

/// For each cell along an axis: the measured point below it, and the weight of the next one.
let private between (cells: int) (cell: float<mm>) (points: int) (spacing: float<mm>) : (int * float)[] =
    Array.init cells (fun index ->
        let position =
            Math.Clamp(
                (float index - float (cells - 1) / 2.0) * cell / spacing + float (points - 1) / 2.0,
                0.0,
                float (points - 1)
            )

        if abs (position - round position) < 1e-3 then
            int (round position), 0.0
        else
            int position, position - floor position)

let private measuredHeights (table: string) (grid: ContactGrid) (map: HeightMap) : Audited<float<mm>[]> =
    let sizeX, sizeY = float map.Columns * map.SpacingX, float map.Rows * map.SpacingY

    let alongX, alongY =
        between grid.Columns grid.CellX map.Columns map.SpacingX, between grid.Rows grid.CellY map.Rows map.SpacingY

    let onOwnPoints (axis: (int * float)[]) =
        axis |> Array.indexed |> Array.forall (fun (index, point) -> point = (fst axis[0] + index, 0.0))

    let blend (weight: float) (low: float<mm>) (high: float<mm>) = low + weight * (high - low)

    let height (cell: int) =
        let (column, wx), (row, wy) = alongX[cell % grid.Columns], alongY[cell / grid.Columns]

        let inRow (j: int) =
            blend wx map.Heights[j * map.Columns + column] map.Heights[j * map.Columns + column + sign wx]

        blend wy (inRow row) (inRow (row + sign wy))

    audit {
        if grid.SizeX > sizeX + map.SpacingX / 2.0 || (map.Rows > 1 && grid.SizeY > sizeY + map.SpacingY / 2.0) then
            let extent = if map.Rows = 1 then show Units.mm sizeX else $"{show Units.mm sizeX} by {show Units.mm sizeY}"

            do! Audit.refuse "grid.size" $"is larger than the topography of {table}, which measures {extent}"

        if not (onOwnPoints alongX && (map.Rows = 1 || onOwnPoints alongY)) then
            let spacings = $"{show Units.mm map.SpacingX} to {show Units.mm grid.CellX} along x"

            do!
                Audit.warn
                    topographyResampled
                    $"The topography of {table} was interpolated bilinearly to the cell centres ({spacings})."

        return Array.init grid.Cells height
    }

let private partialWaves (grid: ContactGrid) (table: string) (shape: Shape) : Audited<unit> =
    let alongX, alongY = Shapes.wavelengths shape

    audit {
        for periodic, size, wavelength in [ grid.PeriodicX, grid.SizeX, alongX; grid.PeriodicY, grid.SizeY, alongY ] do
            if periodic && wavelength |> Option.exists (fun length -> abs (size / length - round (size / length)) > 1e-4) then
                do!
                    Audit.warn
                        Warnings.outsideValidity
                        $"The periodic window does not hold a whole number of the waves of {table}, so the surface has a kink at its border."
    }

/// The bodies, with roughness that is not alike. On the same phases every peak would meet a peak, so that the rms heights
/// would add up and not their squares.
let private withOwnSeeds (problem: ContactProblem) : Audited<(string * Body) list> =
    audit {
        match problem.Body1.Roughness, problem.Body2.Roughness with
        | Some first, Some second when first.Seed = second.Seed ->
            let other = { second with Seed = second.Seed + 1 }

            do!
                Audit.warn
                    Warnings.assumedInput
                    $"The roughness of both bodies has the seed {first.Seed}, so that peak would meet peak. Body 2 takes the seed {other.Seed}."

            return { problem with Body2 = { problem.Body2 with Roughness = Some other } }.Bodies
        | _ -> return problem.Bodies
    }

/// The share of the gap that the shapes of both bodies give.
let ofShapes (problem: ContactProblem) (isLine: bool) : float<mm> -> float<mm> -> float<mm> =
    let first, second = Shapes.gap isLine problem.Body1.Shape, Shapes.gap isLine problem.Body2.Shape
    fun x y -> first x y + second x y

/// The gap at the cell centres, with the steps that define it. It is 0 where the bodies first touch.
let onGrid (problem: ContactProblem) (grid: ContactGrid) : Audited<float<mm>[]> =
    let isLine = problem.IsLine || grid.IsPlaneStrain
    let gap = Grid.sample grid (ofShapes problem isLine)
    let subtract (heights: float<mm>[]) = heights |> Array.iteri (fun cell height -> gap[cell] <- gap[cell] - height)

    let addBody (table: string, body: Body) =
        audit {
            do! Shapes.record isLine grid body.Shape
            do! partialWaves grid table body.Shape
            let! measured = Audit.optional (measuredHeights table grid) body.Topography
            let! synthetic = Audit.optional (Roughness.heights (table + ".roughness") grid) body.Roughness
            Option.iter subtract measured
            Option.iter subtract synthetic
            return measured.IsSome || synthetic.IsSome
        }
        |> Audit.within (table.Insert(4, " "))

    audit {
        let! bodies = withOwnSeeds problem
        let! rough = Audit.each addBody bodies
        let least = Array.min gap

        if not (isFinite least) then
            do! Audit.refuse "grid.cells" "leaves no cell centre under the punch; use more cells or a smaller window"

        // Smooth, convex bodies first touch at the origin, also if no cell centre lies there.
        if List.contains true rough || least < 0.0<mm> then
            gap |> Array.iteri (fun cell value -> gap[cell] <- value - least)
            do! Audit.step equation [] [ Symbol("h_0", "gap of the nominal surfaces at first touch", Units.mm).Is least ]

        return gap
    }
