namespace Rollwerk.Core.Contact

open System
open System.Numerics
open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Contact.HeightMaps

/// The one-sided power spectral density of the lines of a surface in one direction.
[<ReferenceEquality>]
type HeightSpectrum =
    {
        /// Spatial frequencies, the inverse of wavelengths, in 1/mm.
        Frequencies: float<1 / mm>[]
        /// Densities in mm³. Their integral over the frequency is the mean square height of the lines.
        Densities: float<mm^3>[]
    }

/// Welch's mean of windowed periodograms.
module internal HeightSpectra =
    let private maxLines = 256
    let private maxLength = 65536

    let spectrumEquation: Equation =
        equation
            "spectrum"
            "Power spectral density"
            "Classical: Welch's mean of periodograms, with the Hann window"
            ("The mean over at most 256 evenly spread lines of at most 65536 points, each about its own mean and with its "
             + "gaps filled. The factor 2 is 1 at the highest frequency of an even n.")
            (@"C(f_k) = \frac{2 \Delta}{\sum_i w_i^2} \left| \sum_i w_i h_i \exp(-2 \pi \mathrm{i} k i / n) \right|^2"
             + @" \\ f_k = \frac{k}{n \Delta} \quad w_i = \sin^2 \frac{\pi (i + 1/2)}{n} \\ h_C = \sqrt{\sum_k \frac{C(f_k)}{n \Delta}}")

    /// The spectrum of a map without gaps, along its rows or its columns.
    let along (isAlongX: bool) (map: HeightMap) : Audited<HeightSpectrum> =
        let axis, count, stride, lines, lineStride, spacing =
            if isAlongX then
                "x", map.Columns, 1, map.Rows, map.Columns, map.SpacingX
            else
                "y", map.Rows, map.Columns, map.Columns, 1, map.SpacingY

        let n = min count maxLength
        let perLine = (count + n - 1) / n
        let used = min maxLines (lines * perLine)
        let window = Array.init n (fun i -> square (sin (Math.PI * (float i + 0.5) / float n)))
        let scale = spacing / (Array.sumBy square window * float used)
        let densities = Array.zeroCreate<float<mm^3>>(n / 2)

        for sample in 0 .. used - 1 do
            let piece = int ((float sample + 0.5) * float (lines * perLine) / float used)
            let offset = int (int64 (piece % perLine) * int64 (count - n) / int64 (max 1 (perLine - 1)))
            let line = Array.init n (fun i -> map.Heights[piece / perLine * lineStride + (offset + i) * stride])
            let mean = line[0] + Array.averageBy (fun z -> z - line[0]) line
            let values = Array.init n (fun i -> Complex(window[i] * float (line[i] - mean), 0.0))
            Dft.forward n values

            for k in 1 .. n / 2 do
                let sides = if 2 * k = n then 1.0 else 2.0
                densities[k - 1] <- densities[k - 1] + sides * scale * square (values[k].Magnitude * 1.0<mm>)

        let length = float n * spacing

        audit {
            do!
                Audit.step
                    spectrumEquation
                    [ Symbol("n", "points in a line", Units.one).Is(float n); Symbol(@"\Delta", "spacing", Units.mm).Is spacing ]
                    [ Symbol("h_C", "rms height in the spectrum", Units.mm).Is(sqrt (Array.sum densities / length)) ]
                |> Audit.within ("along " + axis)

            return { Frequencies = Array.init (n / 2) (fun k -> float (k + 1) / length); Densities = densities }
        }
