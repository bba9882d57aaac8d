/// The textbook Polonsky-Keer iteration on FFTW's two-dimensional plans: what a careful first implementation would be.
module internal Rollwerk.Benchmarks.Baseline

open System
open System.Numerics.Tensors
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The padded convolution with an even kernel, whose spectrum is real.
let convolution (transform: Fftw.Transform) (grid: ContactGrid) (kernel: Lags) : float[] -> float[] -> unit =
    let height, width = transform.Lengths[0], transform.Lengths[1]
    transform.Space.Clear()

    for j in 1 - grid.Rows .. grid.Rows - 1 do
        for i in 1 - grid.Columns .. grid.Columns - 1 do
            transform.Space[(j + height) % height * width + (i + width) % width] <- kernel.Values[abs j * kernel.Stride + abs i]

    transform.Forward()

    let factors =
        Array.init transform.Spectrum.Length (fun index -> transform.Spectrum[index &&& ~~~1] / float (height * width))

    fun input output ->
        transform.Space.Clear()

        for j in 0 .. grid.Rows - 1 do
            input.AsSpan(j * grid.Columns, grid.Columns).CopyTo(transform.Space.Slice(j * width))

        transform.Forward()
        TensorPrimitives.Multiply(Span.op_Implicit transform.Spectrum, ReadOnlySpan factors, transform.Spectrum)
        transform.Backward()

        for j in 0 .. grid.Rows - 1 do
            transform.Space.Slice(j * width, grid.Columns).CopyTo(output.AsSpan(j * grid.Columns))

let private subtractLoadedMean (p: float[]) (values: float[]) (everywhere: bool) : unit =
    let mutable sum = 0.0
    let mutable count = 0

    for i in 0 .. p.Length - 1 do
        if p[i] > 0.0 then
            sum <- sum + values[i]
            count <- count + 1

    let mean = sum / float count

    for i in 0 .. p.Length - 1 do
        if everywhere || p[i] > 0.0 then
            values[i] <- values[i] - mean

/// Iterates from a uniform pressure until `isAccurate` holds, and gives the number of iterations.
let solve
    (transform: Fftw.Transform)
    (grid: ContactGrid)
    (modulus: float<MPa>)
    (gap: float<mm>[])
    (force: float<N>)
    (isAccurate: float[] -> bool)
    : int =
    let convolve = convolution transform grid (Displacements.normalCompliance 1 modulus grid)
    let total = float (force / grid.CellArea)
    let p = Array.create grid.Cells (total / float grid.Cells)
    let g, t, w = Array.zeroCreate grid.Cells, Array.zeroCreate grid.Cells, Array.zeroCreate grid.Cells

    let rec iterate (count: int) (conjugate: bool) (earlierNorm: float) =
        convolve p g
        TensorPrimitives.Add(ReadOnlySpan g, ReadOnlySpan(withoutUnit gap), Span g)
        subtractLoadedMean p g true
        let mutable norm = 0.0

        for i in 0 .. p.Length - 1 do
            if p[i] > 0.0 then
                norm <- norm + g[i] * g[i]

        let beta = if conjugate then norm / earlierNorm else 0.0

        for i in 0 .. p.Length - 1 do
            t[i] <- if p[i] > 0.0 then g[i] + beta * t[i] else 0.0

        subtractLoadedMean p t false
        convolve t w

        let step =
            TensorPrimitives.Dot(ReadOnlySpan g, ReadOnlySpan t) / TensorPrimitives.Dot(ReadOnlySpan w, ReadOnlySpan t)

        let mutable added = false

        for i in 0 .. p.Length - 1 do
            p[i] <- max (p[i] - step * t[i]) 0.0

            if p[i] = 0.0 && g[i] < 0.0 then
                p[i] <- -step * g[i]
                added <- true

        TensorPrimitives.Multiply(ReadOnlySpan p, total / TensorPrimitives.Sum(ReadOnlySpan p), Span p)

        if isAccurate p then count
        elif count = 5000 then invalidOp "The baseline does not reach the reference pressure."
        else iterate (count + 1) (not added) norm

    iterate 1 false 1.0
