/// Gives heights to points that were not measured, in time proportional to the number of points.
module internal Rollwerk.Core.Contact.GapFilling

open Rollwerk.Core
open Rollwerk.Core.Contact.HeightMaps

let fillEquation: Equation =
    equation
        "fill"
        "Filling of missing points"
        "Classical: inverse-distance interpolation"
        ("k runs over the nearest measured points on both sides in the row and in the column, at the distances d. "
         + "Exact for a plane, except in gaps that are open to the border both ways. Roughness inside a gap is lost.")
        @"z = \frac{\sum_k z_k / d_k}{\sum_k 1 / d_k} \\ s = \frac{n_m}{n_x n_y}"

let filledWarning: WarningKind =
    { Code = "missing-points-filled"
      Summary = "Points that were not measured were given interpolated heights. Pressures at those places are not reliable." }

/// Points between two measured ones outweigh, by this factor, those that have a neighbour on one side only.
let private oneSidedWeight = 1e-12

/// Fills every missing point that has a measured one in its row or column.
let private fillOnce (map: HeightMap) : HeightMap =
    let heights = Array.copy map.Heights
    let sums, weights = Array.zeroCreate<float> heights.Length, Array.zeroCreate<float<1 / mm>> heights.Length

    let alongLine (start: int) (stride: int) (length: int) (spacing: float<mm>) =
        let at i = start + i * stride
        let mutable before = -1

        for after in 0..length do
            if after = length || not (isMissing map.Heights[at after]) then
                let share = if before >= 0 && after < length then 1.0 else oneSidedWeight

                for i in before + 1 .. after - 1 do
                    for side in 0..1 do
                        let neighbour = if side = 0 then before else after

                        if 0 <= neighbour && neighbour < length then
                            let weight = share / (float (abs (neighbour - i)) * spacing)
                            sums[at i] <- sums[at i] + weight * map.Heights[at neighbour]
                            weights[at i] <- weights[at i] + weight

                before <- after

    for j in 0 .. map.Rows - 1 do
        alongLine (j * map.Columns) 1 map.Columns map.SpacingX

    for i in 0 .. map.Columns - 1 do
        alongLine i map.Columns map.Rows map.SpacingY

    for k in 0 .. heights.Length - 1 do
        if weights[k] > 0.0< / mm> then
            heights[k] <- sums[k] / weights[k]

    { map with Heights = heights }

/// The map without gaps. The first pass completes a row, so the second reaches every point.
let filled (map: HeightMap) : HeightMap =
    let pass current = if missingCount current = 0 then current else fillOnce current
    map |> pass |> pass

let private percent: UnitLabel<1> = UnitLabel "%"

let fill (maxMissing: float) (map: HeightMap) : Audited<HeightMap> =
    audit {
        let count = missingCount map
        let share = float count / float map.Heights.Length
        let amount = $"{count} of {map.Heights.Length} points ({show percent (round (1e6 * share) / 1e4)})"

        do!
            Require.between "max_missing" percent (0.0, 100.0) (100.0 * maxMissing)
            |> Require.thenAlso (fun () ->
                if share <= maxMissing then
                    []
                else
                    Require.conflict
                        "max_missing"
                        $"is {show percent (100.0 * maxMissing)}, but {amount} are missing; crop the surface or allow more")
            |> Audit.require

        if count > 0 then
            do!
                Audit.step
                    fillEquation
                    [ missingSymbol.Is(float count); columnsSymbol.Is(float map.Columns); rowsSymbol.Is(float map.Rows) ]
                    [ Symbol("s", "share of points filled", Units.one).Is share ]

            do! Audit.warn filledWarning $"{amount} were missing and were filled by interpolation."

        return filled map
    }
