namespace Rollwerk.Core.Numerics

#nowarn "9"

open System
open System.Runtime.Intrinsics
open Microsoft.FSharp.NativeInterop

/// A term of rank one across the layers: all layers are gathered into one plane, which is spread over them again.
/// Both hold a plane spectrum for each layer and component.
[<ReferenceEquality>]
type internal Echo = { Gather: Spectrum[][]; Spread: Spectrum[][] }

/// The extent of a field of layers, x running fastest and z slowest.
type internal Layering =
    {
        Columns: int
        Rows: int
        Layers: int
        /// If given, the field has a mirror image in a plane that lies this many layers before its first.
        Mirror: int option
    }

    /// The lags along z that the kernel must cover.
    member this.DepthLags: int =
        match this.Mirror with
        | Some distance -> 2 * (distance + this.Layers)
        | None -> this.Layers

/// Convolves a field of symmetric tensors (xx, yy, zz, xy, xz, yz) with a symmetric kernel of rank four that keeps its
/// form in a mirror. Its 21 spectra are then real, and an eighth of each is enough. Each component is transformed once,
/// and a strip of four frequencies along x goes through y and z, the product and back in one piece of work.
///
/// `integral worker k` gives the plane spectra, for convolvers on x and y, of the kernel summed along z from lag 0 to
/// lag k + 1/2, for the upper triangle row after row. It owns scratch memory, so it serves one caller at a time.
[<Sealed>]
type internal TensorConvolver(x: Axis, y: Axis, stack: Layering, threads: int, integral: int -> int -> Spectrum[]) =
    static let entries = 21

    static let oddInZ =
        [| for row in 0..5 do
               for column in row..5 -> (row >= 4) <> (column >= 4) |]

    let rowTransform = RowTransform x.Length
    let columnPlan, depthPlan = Fft.Plan y.Length, Fft.Plan(Fft.nextLength (2 * stack.DepthLags))
    let alongY, alongZ = HalfSpectrum columnPlan, HalfSpectrum depthPlan
    let slots, depthSlots = alongY.Positions.Length, alongZ.Positions.Length
    let allRows = stack.Rows * stack.Layers
    let groups = (allRows + 7) / 8
    // One spare element keeps neighbouring runs from sharing cache sets.
    let stripStride, lineStride, depthStride = 8 * groups + 1, y.Length + 1, depthPlan.Length + 1
    let first = defaultArg stack.Mirror 0
    let planes = Array.init 6 (fun _ -> LaneBuffer(rowTransform.Strips * stripStride))
    let slabs = Array.init threads (fun _ -> LaneBuffer((6 * stack.Layers + 1) * lineStride))
    let lines = Array.init threads (fun _ -> LaneBuffer(max (x.Length + 1) (6 * depthStride)))
    let zeroRow, discardedRow = LaneBuffer(stack.Columns / 8 + 1), LaneBuffer(stack.Columns / 8 + 1)
    let kernel = Array.init rowTransform.Strips (fun _ -> Array.zeroCreate<float>(4 * entries * depthSlots * slots))

    let keepIntegral (lag: int) (spectra: Spectrum[]) =
        for strip in 0 .. kernel.Length - 1 do
            for slot in 0 .. slots - 1 do
                for entry in 0 .. entries - 1 do
                    quadAt spectra[entry].Quarter (4 * (slots * strip + slot))
                    |> setQuad kernel[strip] (4 * (entries * (depthSlots * slot + lag) + entry))

    /// Turns the running sums of one entry into its spectrum along z, in place.
    let transformEntry (line: nativeptr<float>) (values: float[]) (slot: int) (entry: int) =
        let start, step, odd = 4 * (entries * depthSlots * slot + entry), 4 * entries, oddInZ[entry]
        (elements line depthPlan.Length).Clear()

        if not odd then
            Vector256.Store(splat 2.0 * quadAt values start, line)

        for lag in 1 .. stack.DepthLags - 1 do
            let value = quadAt values (start + step * lag) - quadAt values (start + step * (lag - 1))
            Vector256.Store(value, at line lag)
            Vector256.Store((if odd then -value else value), at line (depthPlan.Length - lag))

        depthPlan.Forward line
        // An entry that is odd in z is imaginary in the plane as well, and i times i is -1.
        let scale, part = splat ((if odd then -1.0 else 1.0) / float depthPlan.Length), (if odd then 4 else 0)

        for index in 0 .. depthSlots - 1 do
            setQuad values (start + step * index) (scale * Vector256.Load(NativePtr.add (at line alongZ.Positions[index]) part))

    do
        Workers.run threads stack.DepthLags (fun worker lag -> keepIntegral lag (integral worker lag))

        Workers.run threads kernel.Length (fun worker strip ->
            for slot in 0 .. slots - 1 do
                for entry in 0 .. entries - 1 do
                    transformEntry lines[worker].Start kernel[strip] slot entry)

    /// The product at one frequency, for the real or the imaginary parts. Shear components count twice.
    static member private Contract(k: nativeptr<float>, data: nativeptr<float>, stride: int, signY: Quad, signZ: Quad) : unit =
        let inline entry (index: int) = Vector256.Load(NativePtr.add k (4 * index))
        let inline part (index: int) = at data (index * stride)
        let xx, yy, zz = Vector256.Load data, Vector256.Load(part 1), Vector256.Load(part 2)
        let xy, xz = (signY + signY) * Vector256.Load(part 3), (signZ + signZ) * Vector256.Load(part 4)
        let yz = (signY + signY) * signZ * Vector256.Load(part 5)

        let inline row (a: int) (b: int) (c: int) (d: int) (e: int) (f: int) =
            mulAdd (entry a) xx (mulAdd (entry b) yy (entry c * zz))
            + mulAdd (entry d) xy (mulAdd (entry e) xz (entry f * yz))

        Vector256.Store(row 0 1 2 3 4 5, data)
        Vector256.Store(row 1 6 7 8 9 10, part 1)
        Vector256.Store(row 2 7 11 12 13 14, part 2)
        Vector256.Store(signY * row 3 8 12 15 16 17, part 3)
        Vector256.Store(signZ * row 4 9 13 16 18 19, part 4)
        Vector256.Store(signY * signZ * row 5 10 14 17 19 20, part 5)

    /// Convolves along z at one frequency of x and y.
    member private _.ThroughDepth(k: nativeptr<float>, column: nativeptr<float>, line: nativeptr<float>, signY: float) : unit =
        let layers, last, mirrored = stack.Layers, depthPlan.Length - 1, stack.Mirror.IsSome
        let positions, mirrors, sign = alongZ.Positions, alongZ.Mirrors, splat signY
        (elements line (6 * depthStride)).Clear()

        for part in 0..5 do
            let own, imageSign = at line (part * depthStride), splat (if part >= 4 then -1.0 else 1.0)

            for layer in 0 .. layers - 1 do
                let value = load (at column ((part * layers + layer) * lineStride))
                store (at own (first + layer)) value

                if mirrored then
                    store (at own (last - first - layer)) (scaled imageSign value)

            depthPlan.Forward own

        for index in 0 .. depthSlots - 1 do
            let matrix, low, high = NativePtr.add k (4 * entries * index), at line positions[index], at line mirrors[index]
            TensorConvolver.Contract(matrix, low, depthStride, sign, Quad.One)
            TensorConvolver.Contract(matrix, NativePtr.add low 4, depthStride, sign, Quad.One)

            if positions[index] <> mirrors[index] then
                TensorConvolver.Contract(matrix, high, depthStride, sign, -Quad.One)
                TensorConvolver.Contract(matrix, NativePtr.add high 4, depthStride, sign, -Quad.One)

        for part in 0..5 do
            let own = at line (part * depthStride)
            depthPlan.Backward own

            for layer in 0 .. layers - 1 do
                store (at column ((part * layers + layer) * lineStride)) (load (at own (first + layer)))

    member private _.AddProduct
        (spectrum: Spectrum, scale: float, strip: int, source: nativeptr<float>, sum: nativeptr<float>)
        : unit =
        let positions, mirrors, values, turned = alongY.Positions, alongY.Mirrors, spectrum.Quarter, spectrum.IsImaginary

        for side in 0..1 do
            let table, factor =
                (if side = 0 then positions else mirrors), splat (if side = 1 && spectrum.IsOddInY then -scale else scale)

            for slot in 0 .. slots - 1 do
                if side = 0 || positions[slot] <> mirrors[slot] then
                    let target = at sum table[slot]
                    let product = scaled (factor * quadAt values (4 * (slots * strip + slot))) (load (at source table[slot]))

                    if turned then
                        store target (plusI (load target) product)
                    else
                        store target (plus (load target) product)

    member private this.ConvolveStrip(worker: int, strip: int, echo: Echo option) : unit =
        let slab, rows = slabs[worker].Start, stack.Rows
        let gathered = at slab (6 * stack.Layers * lineStride)
        (elements gathered y.Length).Clear()

        for run in 0 .. 6 * stack.Layers - 1 do
            let part, layer, line = run / stack.Layers, run % stack.Layers, at slab (run * lineStride)
            (elements (at planes[part].Start (strip * stripStride + layer * rows)) rows).CopyTo(elements line rows)
            (elements (at line rows) (y.Length - rows)).Clear()
            columnPlan.Forward line

            if echo.IsSome then
                // Each plane spectrum holds the scale of a round trip, and a product of two needs it once.
                this.AddProduct(echo.Value.Gather[layer][part], 2.0 * float x.Length * float y.Length, strip, line, gathered)

        use values = fixed kernel[strip]

        for slot in 0 .. slots - 1 do
            let own = NativePtr.add values (4 * entries * depthSlots * slot)
            this.ThroughDepth(own, at slab alongY.Positions[slot], lines[worker].Start, 1.0)

            if alongY.Positions[slot] <> alongY.Mirrors[slot] then
                this.ThroughDepth(own, at slab alongY.Mirrors[slot], lines[worker].Start, -1.0)

        for run in 0 .. 6 * stack.Layers - 1 do
            let part, layer, line = run / stack.Layers, run % stack.Layers, at slab (run * lineStride)

            if echo.IsSome then
                this.AddProduct(echo.Value.Spread[layer][part], 1.0, strip, gathered, line)

            columnPlan.Backward line
            (elements line rows).CopyTo(elements (at planes[part].Start (strip * stripStride + layer * rows)) rows)

        for plane in planes do
            (elements (at plane.Start (strip * stripStride + allRows)) (8 * groups - allRows)).Clear()

    /// About the bytes that one holds, for transforms of these lengths. Counts are floats, so that absurd ones cannot overflow.
    static member Bytes(lengthX: float, lengthY: float, stack: Layering, threads: int) : float =
        let spectra = 21.0 * (lengthX / 2.0 + 4.0) * (lengthY / 2.0 + 1.0) * (1.05 * float stack.DepthLags + 1.0)

        8.0
        * (spectra + 6.0 * float stack.Layers * ((lengthX + 8.0) * float stack.Rows + 8.0 * float threads * lengthY))

    /// output = kernel * (input and its mirror image) + echo. The two may be the same arrays.
    member this.Apply(input: float[][], echo: Echo option, output: float[][]) : unit =
        if Array.append input output |> Array.exists (fun field -> field.Length < allRows * stack.Columns) then
            invalidArg (nameof input) "A field is smaller than the stack."

        let rowsOf (start: nativeptr<float>) (group: int) (spare: LaneBuffer) =
            { First = NativePtr.add start (8 * group * stack.Columns)
              Stride = stack.Columns
              Count = allRows - 8 * group
              Spare = spare.Start }

        Workers.run threads (6 * groups) (fun worker index ->
            let part, group, line = index / groups, index % groups, lines[worker].Start
            use start = fixed input[part]
            rowTransform.Gather(rowsOf start group zeroRow, stack.Columns, line)
            rowTransform.Plan.Forward line
            rowTransform.Separate(line, at planes[part].Start (8 * group), stripStride))

        Workers.run threads rowTransform.Strips (fun worker strip -> this.ConvolveStrip(worker, strip, echo))

        Workers.run threads (6 * groups) (fun worker index ->
            let part, group, line = index / groups, index % groups, lines[worker].Start
            use start = fixed output[part]
            rowTransform.Combine(at planes[part].Start (8 * group), stripStride, line)
            rowTransform.Plan.Backward line
            rowTransform.Scatter(line, stack.Columns, rowsOf start group discardedRow))

        GC.KeepAlive this
