namespace Rollwerk.Core.Numerics

#nowarn "9"

open System
open System.Numerics.Tensors
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop

/// One term of a sum of convolutions: Factor × (Spectrum * inputs[Input]).
type internal Term = { Spectrum: Spectrum; Input: int; Factor: float }

/// Convolves real fields on one grid, x running fastest. Zero rows of the padding are never transformed, and each strip
/// goes forward, is multiplied and comes back while it is in cache. It owns scratch memory, so it serves one caller at a time.
[<Sealed>]
type internal Convolver(x: Axis, y: Axis, threads: int) =
    let threads = Workers.worthwhile threads (x.Cells * y.Cells)
    let rowTransform = RowTransform x.Length
    let columnPlan = if y.Length = x.Length then rowTransform.Plan else Fft.Plan y.Length
    let half = HalfSpectrum columnPlan
    let slots = half.Positions.Length
    let groups = (y.Cells + 7) / 8
    // One spare element keeps the strips from sharing cache sets.
    let stripStride = 8 * groups + 1
    let lineLength = max x.Length y.Length + 1
    let planes = ResizeArray<LaneBuffer>()
    let lines = Array.init threads (fun _ -> ResizeArray<LaneBuffer>())
    let zeroRow, discardedRow = LaneBuffer(x.Cells / 8 + 1), LaneBuffer(x.Cells / 8 + 1)
    // Both transforms are unscaled, and Separate doubles each field that passes it.
    let roundTrip = 2.0 * float x.Length * float y.Length

    let reserve (planeCount: int) (lineCount: int) =
        while planes.Count < planeCount do
            planes.Add(LaneBuffer(rowTransform.Strips * stripStride))

        for own in lines do
            while own.Count < lineCount do
                own.Add(LaneBuffer lineLength)

    let rowGroup (start: nativeptr<float>) (stride: int) (group: int) (spare: LaneBuffer) =
        { First = NativePtr.add start (8 * group * stride)
          Stride = stride
          Count = y.Cells - 8 * group
          Spare = spare.Start }

    let requireSize (field: float[]) (stride: int) =
        if stride < x.Cells || field.Length < (y.Cells - 1) * stride + x.Cells then
            invalidArg (nameof field) "The field is smaller than the grid."

    let transformRows (field: float[]) (stride: int) (prepare: nativeptr<float> -> unit) (plane: LaneBuffer) =
        requireSize field stride

        Workers.run threads groups (fun worker group ->
            use start = fixed field
            let line = lines[worker].[0].Start
            rowTransform.Gather(rowGroup start stride group zeroRow, x.Cells, line)
            prepare line
            rowTransform.Plan.Forward line
            rowTransform.Separate(line, at plane.Start (8 * group), stripStride))

    let restoreRows (plane: LaneBuffer) (field: float[]) =
        requireSize field x.Cells

        Workers.run threads groups (fun worker group ->
            use start = fixed field
            let line = lines[worker].[0].Start
            rowTransform.Combine(at plane.Start (8 * group), stripStride, line)
            rowTransform.Plan.Backward line
            rowTransform.Scatter(line, x.Cells, rowGroup start x.Cells group discardedRow))

    let loadStrip (plane: LaneBuffer) (strip: int) (line: nativeptr<float>) =
        (elements (at plane.Start (strip * stripStride)) y.Cells).CopyTo(elements line y.Cells)
        (elements (at line y.Cells) (y.Length - y.Cells)).Clear()

    let restoreStrip (line: nativeptr<float>) (strip: int) (plane: LaneBuffer) =
        columnPlan.Backward line
        let target = at plane.Start (strip * stripStride)
        (elements line y.Cells).CopyTo(elements target y.Cells)
        // Rows past the last share a transform with real ones, so stale values there would leak in by rounding.
        (elements (at target y.Cells) (8 * groups - y.Cells)).Clear()

    /// Completes a line that holds the lags 0, 1, ... with the negative lags, which wrap round to its end.
    static member private AddNegativeLags(axis: Axis, parity: Parity, line: nativeptr<float>) : unit =
        let sign = splat (if parity.IsEven then 1.0 else -1.0)

        if axis.Tapered then
            for lag in 1 .. axis.Cells - 1 do
                store (at line lag) (scaled (splat (1.0 - float lag / float axis.Cells)) (load (at line lag)))

        for lag in 1 .. axis.Length / 2 do
            let low, high = load (at line lag), load (at line (axis.Length - lag))
            store (at line lag) (plusScaled low sign high)
            store (at line (axis.Length - lag)) (plusScaled high sign low)

    member private _.Multiply(spectrum: Spectrum, strip: int, line: nativeptr<float>) : unit =
        let positions, mirrors = half.Positions, half.Mirrors
        use quarter = fixed &spectrum.Quarter[4 * slots * strip]

        for slot in 0 .. slots - 1 do
            let value = Vector256.Load(NativePtr.add quarter (4 * slot))
            let low, high = at line positions[slot], at line mirrors[slot]
            let atLow, atHigh = load low, load high
            store low (scaled value atLow)
            store high (scaled value atHigh)

    member private _.Accumulate(term: Term, strip: int, line: nativeptr<float>, sum: nativeptr<float>) : unit =
        let positions, mirrors, imaginary = half.Positions, half.Mirrors, term.Spectrum.IsImaginary
        let factor, mirrorFactor = splat term.Factor, splat (if term.Spectrum.IsOddInY then -term.Factor else term.Factor)
        use quarter = fixed &term.Spectrum.Quarter[4 * slots * strip]

        let inline add (position: int) (value: Quad) =
            let target, source = at sum position, load (at line position)

            if imaginary then
                store target (plusI (load target) (scaled value source))
            else
                store target (plusScaled (load target) value source)

        for slot in 0 .. slots - 1 do
            let value = Vector256.Load(NativePtr.add quarter (4 * slot))
            add positions[slot] (factor * value)

            if mirrors[slot] <> positions[slot] then
                add mirrors[slot] (mirrorFactor * value)

    member private _.KeepQuarter(line: nativeptr<float>, strip: int, spectrum: Spectrum) : unit =
        let scale, part = splat (0.5 / roundTrip), (if spectrum.IsImaginary then 4 else 0)
        let positions = half.Positions
        use quarter = fixed &spectrum.Quarter[4 * slots * strip]

        for slot in 0 .. slots - 1 do
            Vector256.Store(
                scale * Vector256.Load(NativePtr.add (at line positions[slot]) part),
                NativePtr.add quarter (4 * slot)
            )

    /// The bytes of one transformed field on these axes. A spectrum takes no more than half as many.
    static member PlaneBytes(x: Axis, y: Axis) : float = 8.0 * float (x.Length + 8) * float (y.Cells + 8)

    member _.X: Axis = x

    member _.Y: Axis = y

    /// The spectrum of a kernel. On a periodic axis its lags must be periodic.
    member this.Spectrum(lags: Lags) : Spectrum =
        reserve 1 1

        let spectrum =
            { Quarter = GC.AllocateUninitializedArray(4 * slots * rowTransform.Strips)
              IsImaginary = lags.ParityX <> lags.ParityY
              IsOddInY = lags.ParityY.IsOdd }

        transformRows lags.Values lags.Stride (fun line -> Convolver.AddNegativeLags(x, lags.ParityX, line)) planes[0]

        Workers.run threads rowTransform.Strips (fun worker strip ->
            let line = lines[worker].[0].Start
            loadStrip planes[0] strip line
            Convolver.AddNegativeLags(y, lags.ParityY, line)
            columnPlan.Forward line
            this.KeepQuarter(line, strip, spectrum))

        GC.KeepAlive this
        spectrum

    /// The spectrum of a periodic kernel from its response at the wave numbers 0, 1, ... of both axes, x running fastest;
    /// an imaginary response is given without its i.
    member this.SpectrumOfResponse(response: float[], parityX: Parity, parityY: Parity) : Spectrum =
        if x.Length <> x.Cells || y.Length <> y.Cells then
            this.Spectrum(Lags.ofResponse x.Cells y.Cells response parityX parityY)
        else
            let quarter = Array.zeroCreate (4 * slots * rowTransform.Strips)

            rowTransform.Frequencies
            |> Array.iteri (fun lane m ->
                for slot in 0 .. slots - 1 do
                    let value = response[half.Frequencies[slot] * (x.Cells / 2 + 1) + m]
                    quarter[4 * (slots * (lane / 4) + slot) + lane % 4] <- value / roundTrip)

            { Quarter = quarter; IsImaginary = parityX <> parityY; IsOddInY = parityY.IsOdd }

    /// The reciprocal of an even kernel's spectrum. Where that vanishes, as the mean of a periodic one does, the
    /// greatest value stands in.
    member _.Inverse(spectrum: Spectrum) : Spectrum =
        let greatest = TensorPrimitives.Max(ReadOnlySpan spectrum.Quarter)
        let inverse = GC.AllocateUninitializedArray spectrum.Quarter.Length

        for quad in 0 .. inverse.Length / 4 - 1 do
            let value = quadAt spectrum.Quarter (4 * quad)

            let kept =
                Vector256.ConditionalSelect(Vector256.GreaterThan(value, splat (1e-12 * greatest)), value, splat greatest)

            setQuad inverse (4 * quad) (splat (1.0 / (roundTrip * roundTrip)) / kept)

        { spectrum with Quarter = inverse }

    /// outputs[i] = the sum of terms[i]. Each input is transformed once; an output may be one of the inputs.
    member this.Apply(terms: Term list[], inputs: float[][], outputs: float[][]) : unit =
        reserve (max inputs.Length outputs.Length) (inputs.Length + 1)
        inputs |> Array.iteri (fun index field -> transformRows field x.Cells ignore planes[index])

        Workers.run threads rowTransform.Strips (fun worker strip ->
            let own = lines[worker]
            let sum = own[inputs.Length].Start

            for input in 0 .. inputs.Length - 1 do
                loadStrip planes[input] strip own[input].Start
                columnPlan.Forward own[input].Start

            for output in 0 .. outputs.Length - 1 do
                (elements sum y.Length).Clear()

                for term in terms[output] do
                    this.Accumulate(term, strip, own[term.Input].Start, sum)

                restoreStrip sum strip planes[output])

        outputs |> Array.iteri (fun index field -> restoreRows planes[index] field)
        GC.KeepAlive this

    /// output = spectrum * input; the two may be the same array.
    member this.Apply(spectrum: Spectrum, input: float[], output: float[]) : unit =
        if spectrum.IsImaginary || spectrum.IsOddInY then
            this.Apply([| [ { Spectrum = spectrum; Input = 0; Factor = 1.0 } ] |], [| input |], [| output |])
        else
            reserve 1 1
            transformRows input x.Cells ignore planes[0]

            Workers.run threads rowTransform.Strips (fun worker strip ->
                let line = lines[worker].[0].Start
                loadStrip planes[0] strip line
                columnPlan.Forward line
                this.Multiply(spectrum, strip, line)
                restoreStrip line strip planes[0])

            restoreRows planes[0] output
            GC.KeepAlive this
