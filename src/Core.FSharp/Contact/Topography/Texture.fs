namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core
open Rollwerk.Core.Contact.HeightMaps

/// Height parameters and curves of a surface, about the mean of its measured points.
[<ReferenceEquality>]
type TextureSolution =
    {
        /// Arithmetic mean height in mm.
        Sa: float<mm>
        /// Root-mean-square height in mm.
        Sq: float<mm>
        /// Skewness; absent for a flat surface.
        Ssk: float option
        /// Kurtosis; absent for a flat surface.
        Sku: float option
        /// Height from the lowest point to the highest in mm.
        Sz: float<mm>
        /// Root-mean-square slope by forward differences; absent if no two measured points are neighbours.
        Sdq: float option
        /// Heights about the mean in mm, falling from the highest to the lowest.
        BearingHeights: float<mm>[]
        /// The share of the measured points at or above each of BearingHeights.
        BearingRatios: float[]
        /// The spectrum of the rows.
        SpectrumX: HeightSpectrum
        /// The spectrum of the columns; absent for a profile.
        SpectrumY: HeightSpectrum option
    }

/// The description of a surface by numbers.
[<RequireQualifiedAccess>]
module Texture =
    let private source = "The definitions of ISO 25178-2 (text not checked)"

    let internal gridEquation: Equation =
        equation
            "grid"
            "Size of the surface"
            "Definition"
            "Each point stands for a cell of one spacing."
            @"L_x = n_x \Delta_x \quad L_y = n_y \Delta_y \\ N = n_x n_y - n_m"

    let internal heightsEquation: Equation =
        equation
            "heights"
            "Height parameters"
            source
            "Over the N measured points. Instruments level and filter first; here that is done only when asked."
            (@"h = z - \bar{z} \quad \bar{z} = \frac{1}{N} \sum z \\ S_a = \frac{1}{N} \sum |h|"
             + @" \\ S_q = \sqrt{\frac{1}{N} \sum h^2} \\ S_z = z_{\max} - z_{\min}")

    let internal momentsEquation: Equation =
        equation
            "moments"
            "Skewness and kurtosis"
            source
            "The surface is not flat. Gaussian heights give 0 and 3."
            @"S_{sk} = \frac{\sum h^3}{N S_q^3} \\ S_{ku} = \frac{\sum h^4}{N S_q^4}"

    let internal slopeEquation: Equation =
        equation
            "slope"
            "Root-mean-square slope"
            source
            ("Forward differences at all points but those of the last row and column; each mean leaves out differences that "
             + "touch a gap. A profile has the first term only. The value depends on the spacing.")
            (@"S_{dq} = \sqrt{\mathrm{mean} \left( \frac{z_{i+1,j} - z_{i,j}}{\Delta_x} \right)^2"
             + @" + \mathrm{mean} \left( \frac{z_{i,j+1} - z_{i,j}}{\Delta_y} \right)^2}")

    let internal bearingEquation: Equation =
        equation
            "bearing-area"
            "Bearing-area curve"
            source
            "Counted at 1001 evenly spaced heights c. It is the area of a cut, not of an elastic contact."
            @"S_{mr}(c) = \frac{N(h \ge c)}{N}"

    let internal undefinedWarning: WarningKind =
        { Code = "parameter-undefined"
          Summary = "A parameter has no value on this surface and is left out of the results." }

    /// Differences of height below a femtometre are rounding noise.
    let private flat = 1e-12<mm>

    let private extremes (map: HeightMap) : float<mm> * float<mm> =
        let mutable lowest = infinity * 1.0<mm>
        let mutable highest = -lowest

        for z in map.Heights do
            if z < lowest then
                lowest <- z

            if z > highest then
                highest <- z

        lowest, highest

    /// NaN if no difference can be formed.
    let private meanSquareSlope (stride: int) (spacing: float<mm>) (map: HeightMap) : float =
        let mutable sum = 0.0<mm^2>
        let mutable count = 0

        for j in 0 .. max 0 (map.Rows - 2) do
            for k in j * map.Columns .. (j + 1) * map.Columns - 2 do
                let rise = map.Heights[k + stride] - map.Heights[k]

                if not (isMissing rise) then
                    sum <- sum + rise * rise
                    count <- count + 1

        sum / (float count * square spacing)

    let private bearingCurve (lowest: float<mm>, highest: float<mm>) (map: HeightMap) : float<mm>[] * float[] =
        let steps = 1000
        let range = highest - lowest
        let counts = Array.zeroCreate<int>(steps + 1)

        for z in map.Heights do
            if not (isMissing z) then
                let level = if range = 0.0<mm> then 0 else int (ceil ((highest - z) / range * float steps))
                counts[level] <- counts[level] + 1

        let above = Array.scan (+) 0 counts |> Array.tail

        Array.init (steps + 1) (fun k -> highest - range * float k / float steps),
        above |> Array.map (fun count -> float count / float above[steps])

    let private auditGrid (map: HeightMap) (missing: int) (measured: Figure) : Audited<unit> =
        Audit.step
            gridEquation
            []
            [ columnsSymbol.Reports("columns", float map.Columns)
              rowsSymbol.Reports("rows", float map.Rows)
              spacingXSymbol.Reports("spacing_x", map.SpacingX)
              if not (isProfile map) then
                  spacingYSymbol.Reports("spacing_y", map.SpacingY)
              Symbol("L_x", "size along x", Units.mm).Reports("size_x", float map.Columns * map.SpacingX)
              if not (isProfile map) then
                  Symbol("L_y", "size along y", Units.mm).Reports("size_y", float map.Rows * map.SpacingY)
              missingSymbol.Reports("missing_points", float missing)
              measured ]

    let private auditMoments (map: HeightMap) (mean: float<mm>) (sq: float<mm>) (inputs: Figure list) =
        audit {
            if sq < flat then
                do! Audit.warn undefinedWarning "Sq is 0, so Ssk and Sku have no value."
                return None, None
            else
                let skewness = meanOver map (fun z -> cube ((z - mean) / sq))
                let kurtosis = meanOver map (fun z -> square (square ((z - mean) / sq)))

                do!
                    Audit.step
                        momentsEquation
                        inputs
                        [ Symbol("S_{sk}", "skewness", Units.one).Reports("ssk", skewness)
                          Symbol("S_{ku}", "kurtosis", Units.one).Reports("sku", kurtosis) ]

                return Some skewness, Some kurtosis
        }

    let private auditSlope (map: HeightMap) : Audited<float option> =
        audit {
            let alongY = if isProfile map then 0.0 else meanSquareSlope map.Columns map.SpacingY map
            let slope = sqrt (meanSquareSlope 1 map.SpacingX map + alongY)

            if Double.IsNaN slope then
                do! Audit.warn undefinedWarning "Too few measured points are neighbours, so Sdq has no value."
                return None
            else
                do!
                    Audit.step
                        slopeEquation
                        [ spacingXSymbol.Is map.SpacingX
                          if not (isProfile map) then
                              spacingYSymbol.Is map.SpacingY ]
                        [ Symbol("S_{dq}", "rms slope", Units.one).Reports("sdq", slope) ]

                return Some slope
        }

    /// Describes a map as it is given, without its missing points.
    let solve (map: HeightMap) : Audited<TextureSolution> =
        audit {
            do! Audit.require (Preparation.validate map)
            let missing = missingCount map
            let count = map.Heights.Length - missing
            let measured = Symbol("N", "measured points", Units.one).Is(float count)
            let rms = Symbol("S_q", "rms height", Units.mm)
            let mean, sq, (lowest, highest) = meanHeight map, rmsHeight map, extremes map
            let sa = meanOver map (fun z -> abs (z - mean))
            do! auditGrid map missing measured

            do!
                Audit.step
                    heightsEquation
                    [ measured ]
                    [ Symbol(@"\bar{z}", "mean height", Units.mm)
                          .Reports("mean_height", if abs mean < flat then 0.0<mm> else mean)
                      Symbol(@"z_{\min}", "lowest point", Units.mm).Reports("min_height", lowest)
                      Symbol(@"z_{\max}", "highest point", Units.mm).Reports("max_height", highest)
                      Symbol("S_a", "arithmetic mean height", Units.mm).Reports("sa", sa)
                      rms.Reports("sq", sq)
                      Symbol("S_z", "peak-to-valley height", Units.mm).Reports("sz", highest - lowest) ]

            let! skewness, kurtosis = auditMoments map mean sq [ measured; rms.Is sq ]
            let! slope = auditSlope map
            let levels, ratios = bearingCurve (lowest, highest) map
            let aboveMean = meanOver map (fun z -> if z >= mean then 1.0 else 0.0)

            do! Audit.step bearingEquation [] [ Symbol("S_{mr}(0)", "bearing area at the mean height", Units.one).Is aboveMean ]

            let complete = GapFilling.filled map
            let! spectrumX = HeightSpectra.along true complete
            let! spectrumY = Audit.optional (HeightSpectra.along false) (if isProfile map then None else Some complete)

            return
                { Sa = sa
                  Sq = sq
                  Ssk = skewness
                  Sku = kurtosis
                  Sz = highest - lowest
                  Sdq = slope
                  BearingHeights = levels |> Array.map (fun z -> z - mean)
                  BearingRatios = ratios
                  SpectrumX = spectrumX
                  SpectrumY = spectrumY }
        }
