/// Changes of the grid: a part of it, another spacing, a second dimension.
module internal Rollwerk.Core.Contact.Regridding

open Rollwerk.Core
open Rollwerk.Core.Contact.HeightMaps

/// A position this close to a point, in spacings, counts as that point. Files hold spacings in single precision.
let private slack = 1e-3

let cropEquation: Equation =
    equation
        "crop"
        "Cropping"
        "Definition"
        "Positions count from the first point of the map."
        @"x_1 \le i \Delta_x \le x_2 \quad y_1 \le j \Delta_y \le y_2"

/// The first index and the number of points in a range.
let private indices (count: int) (spacing: float<mm>) (range: (float<mm> * float<mm>) option) : int * int =
    match range with
    | None -> 0, count
    | Some(low, high) ->
        let first = int (ceil (low / spacing - slack))
        first, min (count - 1) (int (floor (high / spacing + slack))) - first + 1

let private validateRange (parameter: string) (count: int) (spacing: float<mm>) (low: float<mm>, high: float<mm>) =
    let size = float count * spacing

    if not (0.0<mm> <= low && low < high && high <= size + spacing / 2.0) then
        Require.conflict
            parameter
            $"is {show Units.mm low} to {show Units.mm high}, but must rise within 0 to {show Units.mm size}"
    elif snd (indices count spacing (Some(low, high))) < 2 then
        Require.conflict parameter $"holds fewer than 2 points, which are {show Units.mm spacing} apart"
    else
        []

let crop (x: (float<mm> * float<mm>) option) (y: (float<mm> * float<mm>) option) (map: HeightMap) : Audited<HeightMap> =
    audit {
        let validateY range =
            if isProfile map then
                Require.conflict "crop_y" "is given, but a profile has no y"
            else
                validateRange "crop_y" map.Rows map.SpacingY range

        do! Audit.require (Require.ifGiven (validateRange "crop_x" map.Columns map.SpacingX) x @ Require.ifGiven validateY y)
        let firstColumn, columns = indices map.Columns map.SpacingX x
        let firstRow, rows = indices map.Rows map.SpacingY y
        let heights = Array.zeroCreate (columns * rows)

        do
            for j in 0 .. rows - 1 do
                Array.blit map.Heights ((firstRow + j) * map.Columns + firstColumn) heights (j * columns) columns

        if Array.forall isMissing heights then
            do! Audit.refuse (if x.IsSome then "crop_x" else "crop_y") "leaves no measured point"

        let bounds (axis: string) range =
            [ for low, high in Option.toList range do
                  Symbol(axis + "_1", "start along " + axis, Units.mm).Is low
                  Symbol(axis + "_2", "end along " + axis, Units.mm).Is high ]

        let cropped = { map with Columns = columns; Rows = rows; Heights = heights }
        do! Audit.step cropEquation (bounds "x" x @ bounds "y" y) (gridFigures cropped)
        return cropped
    }

let resampleEquation: Equation =
    { equation
          "resample"
          "Resampling"
          "Classical: linear interpolation"
          "Along x, then along y; the new grid has the same centre. Exact for a plane. A finer grid adds no detail."
          @"z'(x) = \frac{1}{b} \int_{x - b/2}^{x + b/2} z(s) \mathrm{d}s \\ b = \max(0, \Delta' - \Delta)" with
        Standing =
            Standing.BeyondSource
                "The interpolated heights are averaged over the width b, so that a coarser grid does not turn short waves into long ones." }

/// The points of a new grid whose spacing is `ratio` times the old one.
let private resampledCount (count: int) (ratio: float) : float =
    floor ((float (count - 1) - max 0.0 (ratio - 1.0) + slack) / ratio) + 1.0

let private resampleRows (spacing: float<mm>) (map: HeightMap) : HeightMap =
    let ratio = spacing / map.SpacingX
    let count = int (resampledCount map.Columns ratio)
    let width = max 0.0 (ratio - 1.0)
    let first = (float (map.Columns - 1) - float (count - 1) * ratio) / 2.0
    let cellOf (at: float) = max 0 (min (map.Columns - 2) (int at))

    let interpolate (row: float<mm>[]) (at: float) =
        let i = cellOf at
        row[i] + (at - float i) * (row[i + 1] - row[i])

    let average (row: float<mm>[]) (low: float) (high: float) =
        let mutable sum = 0.0<mm>

        for i in cellOf low .. cellOf high do
            let a = if i = cellOf low then low else float i
            let b = if i = cellOf high then high else float (i + 1)
            sum <- sum + (b - a) * interpolate row ((a + b) / 2.0)

        sum / (high - low)

    let resampleRow (before: float<mm>[]) (after: float<mm>[]) =
        for k in 0 .. count - 1 do
            let at = first + float k * ratio

            after[k] <-
                if width < slack then
                    interpolate before at
                else
                    average before (at - width / 2.0) (at + width / 2.0)

    { mapRows count resampleRow map with SpacingX = spacing }

let resample (spacingX: float<mm>) (spacingY: float<mm>) (map: HeightMap) : Audited<HeightMap> =
    audit {
        let columns = resampledCount map.Columns (spacingX / map.SpacingX)
        let rows = if isProfile map then 1.0 else resampledCount map.Rows (spacingY / map.SpacingY)

        do!
            List.distinct (Require.positive "resample" Units.mm spacingX @ Require.positive "resample" Units.mm spacingY)
            |> Require.thenAlso (fun () ->
                if columns < 2.0 || (rows < 2.0 && not (isProfile map)) then
                    Require.conflict "resample" "leaves fewer than 2 points along a side"
                else
                    requireSize "resample" (columns * max rows (float map.Rows)) @ requireComplete "resample" map)
            |> Audit.require

        let resampled = map |> resampleRows spacingX |> alongY (resampleRows spacingY)

        do!
            Audit.step
                resampleEquation
                [ Symbol(@"\Delta_{x0}", "spacing along x before", Units.mm).Is map.SpacingX
                  if not (isProfile map) then
                      Symbol(@"\Delta_{y0}", "spacing along y before", Units.mm).Is map.SpacingY ]
                (gridFigures resampled @ [ rmsAfterSymbol.Is(rmsHeight resampled) ])

        return resampled
    }

let extrudeAlongYEquation: Equation =
    equation
        "extrude-along-y"
        "Extrusion of a profile along y"
        "Definition"
        "The surface does not change across the profile, as after turning or grinding."
        @"z'(x, y) = z(x)"

let extrudeAlongXEquation: Equation =
    { extrudeAlongYEquation with
        Id = "topography.extrude-along-x"
        Title = "Extrusion of a profile along x"
        Formula = @"z'(x, y) = z(y)" }

let extrude (isAlongX: bool) (length: float<mm>) (spacing: float<mm>) (map: HeightMap) : Audited<HeightMap> =
    audit {
        let copies = round (length / spacing)

        do!
            Require.positive "extrude_length" Units.mm length @ Require.positive "extrude_spacing" Units.mm spacing
            |> Require.thenAlso (fun () ->
                if not (isProfile map) then
                    Require.conflict "extrude_along" $"needs a profile, but the surface has {map.Rows} rows"
                elif copies < 2.0 then
                    Require.conflict "extrude_length" $"holds fewer than 2 points, which are {show Units.mm spacing} apart"
                else
                    requireSize "extrude_length" (copies * float map.Columns))
            |> Audit.require

        let alongY =
            { map with
                Rows = int copies
                SpacingY = spacing
                Heights = Array.concat (Array.create (int copies) map.Heights) }

        let surface = if isAlongX then transpose alongY else alongY

        do!
            Audit.step
                (if isAlongX then extrudeAlongXEquation else extrudeAlongYEquation)
                [ Symbol("L", "length of the extrusion", Units.mm).Is length ]
                (gridFigures surface)

        return surface
    }

let evenOutEquation: Equation =
    equation
        "even-out"
        "Even spacing of a profile"
        "Classical: linear interpolation"
        "The positions rise. The profile keeps its ends and its number of points."
        @"z'(x) = z_k + (z_{k+1} - z_k) \frac{x - x_k}{x_{k+1} - x_k}"

let unevenWarning: WarningKind =
    { Code = "uneven-spacing"
      Summary = "The points of a profile were not evenly spaced, and were interpolated linearly. Sharp peaks may be lower." }

/// A profile with even spacing from one at strictly rising positions.
let evenOut (positions: float<mm>[]) (heights: float<mm>[]) : Audited<HeightMap> =
    let count = positions.Length
    let spacing = (positions[count - 1] - positions[0]) / float (count - 1)
    let even = Array.copy heights
    let mutable k = 0

    for i in 1 .. count - 2 do
        let x = positions[0] + float i * spacing

        while k < count - 2 && positions[k + 1] < x do
            k <- k + 1

        even[i] <- heights[k] + (heights[k + 1] - heights[k]) * (x - positions[k]) / (positions[k + 1] - positions[k])

    let steps = Array.init (count - 1) (fun i -> positions[i + 1] - positions[i])
    let profile = { Columns = count; Rows = 1; SpacingX = spacing; SpacingY = spacing; Heights = even }

    audit {
        do! Audit.step evenOutEquation [] (gridFigures profile)

        do!
            Audit.warn
                unevenWarning
                ($"The profile's steps range from {show Units.mm (Array.min steps)} to {show Units.mm (Array.max steps)}; "
                 + $"it was interpolated to steps of {show Units.mm spacing}.")

        return profile
    }
