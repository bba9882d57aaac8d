/// What all work on height maps shares: symbols, checks and the walk along rows and columns.
module internal Rollwerk.Core.Contact.HeightMaps

open System
open Rollwerk.Core

[<Literal>]
let MaxPoints = 134_217_728

let columnsSymbol: Symbol<1> = Symbol("n_x", "points along x", Units.one)
let rowsSymbol: Symbol<1> = Symbol("n_y", "points along y", Units.one)
let spacingXSymbol: Symbol<mm> = Symbol(@"\Delta_x", "spacing along x", Units.mm)
let spacingYSymbol: Symbol<mm> = Symbol(@"\Delta_y", "spacing along y", Units.mm)
let missingSymbol: Symbol<1> = Symbol("n_m", "missing points", Units.one)
let rmsAfterSymbol: Symbol<mm> = Symbol("S_q", "rms height afterwards", Units.mm)

let equation (id: string) (title: string) (source: string) (validity: string) (formula: string) : Equation =
    { Id = "topography." + id
      Title = title
      Formula = formula
      Source = source
      Validity = validity
      Standing = Standing.AsPublished }

let inline isMissing (height: float<mm>) : bool = Double.IsNaN(float height)

let isProfile (map: HeightMap) : bool = map.Rows = 1

let missingCount (map: HeightMap) : int =
    let mutable count = 0

    for z in map.Heights do
        if isMissing z then
            count <- count + 1

    count

/// The mean of a function of the height over the measured points.
let inline meanOver (map: HeightMap) ([<InlineIfLambda>] f: float<mm> -> float<'u>) : float<'u> =
    let mutable sum = LanguagePrimitives.FloatWithMeasure<'u> 0.0
    let mutable count = 0

    for z in map.Heights do
        if not (isMissing z) then
            sum <- sum + f z
            count <- count + 1

    sum / float count

/// The mean height. Summing about one of the heights keeps a large offset from costing digits.
let meanHeight (map: HeightMap) : float<mm> =
    let datum = map.Heights |> Array.find (fun z -> not (isMissing z))
    datum + meanOver map (fun z -> z - datum)

let rmsHeight (map: HeightMap) : float<mm> =
    let mean = meanHeight map
    sqrt (meanOver map (fun z -> square (z - mean)))

/// The size and spacing of a map as figures of a step.
let gridFigures (map: HeightMap) : Figure list =
    [ columnsSymbol.Is(float map.Columns)
      spacingXSymbol.Is map.SpacingX
      if not (isProfile map) then
          rowsSymbol.Is(float map.Rows)
          spacingYSymbol.Is map.SpacingY ]

/// The fault of an input that would make a map of so many points.
let requireSize (parameter: string) (points: float) : InputFault list =
    if points <= float MaxPoints then
        []
    else
        Require.conflict parameter $"gives {show Units.one points} points, more than the limit of {MaxPoints}"

let requireComplete (parameter: string) (map: HeightMap) : InputFault list =
    match missingCount map with
    | 0 -> []
    | count -> Require.conflict parameter $"needs a surface without gaps, but {count} points are missing; fill them first"

/// Makes each row of `length` points from the old one.
let mapRows (length: int) (change: float<mm>[] -> float<mm>[] -> unit) (map: HeightMap) : HeightMap =
    let before, after = Array.zeroCreate map.Columns, Array.zeroCreate length
    let heights = Array.zeroCreate (length * map.Rows)

    for j in 0 .. map.Rows - 1 do
        Array.blit map.Heights (j * map.Columns) before 0 map.Columns
        change before after
        Array.blit after 0 heights (j * length) length

    { map with Columns = length; Heights = heights }

/// The map with x and y exchanged. Bands of rows keep the walk within the cache.
let transpose (map: HeightMap) : HeightMap =
    let band = 32
    let heights = Array.zeroCreate map.Heights.Length

    for first in 0..band .. map.Rows - 1 do
        for i in 0 .. map.Columns - 1 do
            for j in first .. min (first + band) map.Rows - 1 do
                heights[i * map.Rows + j] <- map.Heights[j * map.Columns + i]

    { Columns = map.Rows
      Rows = map.Columns
      SpacingX = map.SpacingY
      SpacingY = map.SpacingX
      Heights = heights }

/// Does to the columns what a function does to rows. A profile stays as it is.
let alongY (alongX: HeightMap -> HeightMap) (map: HeightMap) : HeightMap =
    if isProfile map then
        { map with SpacingY = map.SpacingX }
    else
        map |> transpose |> alongX |> transpose
