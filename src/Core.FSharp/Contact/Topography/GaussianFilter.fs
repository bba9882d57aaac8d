/// The Gaussian filter of surface metrology, which passes half the amplitude of a wave as long as its cut-off.
module internal Rollwerk.Core.Contact.GaussianFilter

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Contact.HeightMaps

let private weighting =
    @" \\ s(x) = \frac{1}{\alpha \lambda_c} \exp \left( -\pi \left( \frac{x}{\alpha \lambda_c} \right)^2 \right)"
    + @" \quad \alpha = \sqrt{\frac{\ln 2}{\pi}}"

let lowPassEquation: Equation =
    { equation
          "low-pass"
          "Gaussian filter that removes short waves"
          "The weighting function of ISO 16610-21 and -61 (text not checked)"
          "Along x, then along y. The cut-off is at least 5 spacings and at most the size of the map."
          (@"z'(x) = \int s(x - \xi) z(\xi) \mathrm{d}\xi" + weighting) with
        Standing =
            Standing.BeyondSource
                "Within one cut-off of a border a straight line is fitted with the same weights, so that a plane passes unchanged." }

let highPassEquation: Equation =
    { lowPassEquation with
        Id = "topography.high-pass"
        Title = "Gaussian filter that removes long waves"
        Formula = @"z'(x) = z(x) - \int s(x - \xi) z(\xi) \mathrm{d}\xi" + weighting }

/// Multiplications beyond which a filter would run for many minutes.
let private maxWork = 1e12

/// The points on each side that carry weight. One cut-off away the weight is 7e-7 of that at the centre.
let private reachOf (cutoff: float<mm>) (count: int) (spacing: float<mm>) : int =
    int (min (float (count - 1)) (ceil (cutoff / spacing)))

let private smoothRows (cutoff: float<mm>) (map: HeightMap) : HeightMap =
    let alpha = sqrt (log 2.0 / Math.PI)
    let reach = reachOf cutoff map.Columns map.SpacingX
    let offsets = Array.init (2 * reach + 1) (fun k -> float (k - reach))
    let weights = offsets |> Array.map (fun d -> exp (-Math.PI * square (d * map.SpacingX / (alpha * cutoff))))
    let levers = Array.map2 (*) offsets weights
    let running = Array.scan (+) 0.0
    let zeroth, first, second = running weights, running levers, running (Array.map2 (*) offsets levers)

    let smoothRow (before: float<mm>[]) (after: float<mm>[]) =
        for i in 0 .. map.Columns - 1 do
            let low, high = max 0 (reach - i), min weights.Length (reach + map.Columns - i)

            let weighted (factors: float[]) =
                Vectors.dotOfRuns (factors, low) (withoutUnit before, i - reach + low) (high - low) * 1.0<mm>

            let m0, m1, m2 = zeroth[high] - zeroth[low], first[high] - first[low], second[high] - second[low]

            after[i] <-
                if high - low = weights.Length || m2 < 1e-12 then
                    weighted weights / m0
                else
                    (m2 * weighted weights - m1 * weighted levers) / (m0 * m2 - m1 * m1)

    mapRows map.Columns smoothRow map

let apply (keepsShortWaves: bool) (cutoff: float<mm>) (map: HeightMap) : Audited<HeightMap> =
    audit {
        let parameter, used = if keepsShortWaves then "high_pass", highPassEquation else "low_pass", lowPassEquation

        do!
            Require.positive parameter Units.mm cutoff
            |> Require.thenAlso (fun () ->
                let reach = reachOf cutoff map.Columns map.SpacingX + reachOf cutoff map.Rows map.SpacingY

                if 2.0 * float reach * float map.Heights.Length > maxWork then
                    Require.conflict parameter "spans too many points of so large a surface; crop or resample it first"
                else
                    requireComplete parameter map)
            |> Audit.require

        let smooth = map |> smoothRows cutoff |> alongY (smoothRows cutoff)

        let filtered =
            if keepsShortWaves then { map with Heights = Array.map2 (-) map.Heights smooth.Heights } else smooth

        let sizeX = float map.Columns * map.SpacingX
        let size = if isProfile map then sizeX else min sizeX (float map.Rows * map.SpacingY)
        do! Audit.step used [ Symbol(@"\lambda_c", "cut-off", Units.mm).Is cutoff ] [ rmsAfterSymbol.Is(rmsHeight filtered) ]
        do! Audit.warnOutside used "The cut-off" Units.mm (5.0 * max map.SpacingX map.SpacingY, size) cutoff
        return filtered
    }
