/// The plain discrete Fourier transform of any length, in natural order. It serves work that is done once, such as
/// making a surface or a spectrum; iterations use Convolution.
module internal Rollwerk.Core.Numerics.Dft

open System.Numerics
open MathNet.Numerics.IntegralTransforms

/// The signed wave number of an index: 0, 1, ..., n/2, ..., -1.
let waveNumber (length: int) (index: int) : int = if 2 * index <= length then index else index - length

let private alongBothAxes (transform: Complex[] -> unit) (columns: int) (values: Complex[]) : unit =
    let rows = values.Length / columns

    let along (length: int) (stride: int) (lines: int) (lineStride: int) =
        if length > 1 then
            let line = Array.zeroCreate length

            for index in 0 .. lines - 1 do
                for i in 0 .. length - 1 do
                    line[i] <- values[index * lineStride + i * stride]

                transform line

                for i in 0 .. length - 1 do
                    values[index * lineStride + i * stride] <- line[i]

    along columns 1 rows columns
    along rows columns columns 1

/// Σ v exp(-i k·x) of a row-major array, in place and unscaled.
let forward (columns: int) (values: Complex[]) : unit =
    alongBothAxes (fun line -> Fourier.Forward(line, FourierOptions.NoScaling)) columns values

/// Σ v exp(+i k·x) of a row-major array, in place and unscaled.
let backward (columns: int) (values: Complex[]) : unit =
    alongBothAxes (fun line -> Fourier.Inverse(line, FourierOptions.NoScaling)) columns values
