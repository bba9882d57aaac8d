namespace Rollwerk.Core.Numerics

#nowarn "9"

open System.Runtime.CompilerServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86
open Microsoft.FSharp.NativeInterop

/// The half of a real signal's spectrum that determines the rest, in the order in which a plan leaves it.
[<Sealed>]
type internal HalfSpectrum(plan: Fft.Plan) =
    let length = plan.Length
    let positionOf = Array.zeroCreate<int> length
    do plan.Frequencies |> Array.iteri (fun position frequency -> positionOf[frequency] <- position)
    let kept = plan.Frequencies |> Array.filter (fun frequency -> 2 * frequency <= length)

    /// The frequencies from 0 to length/2, one for each slot.
    member _.Frequencies: int[] = kept

    /// Where the plan leaves each slot's frequency.
    member val Positions: int[] = kept |> Array.map (fun frequency -> positionOf[frequency])

    /// Where the plan leaves the negative of each slot's frequency.
    member val Mirrors: int[] = kept |> Array.map (fun frequency -> positionOf[(length - frequency) % length])

/// Real rows of which a group of eight is transformed at once. Rows past the last one are read from, or written to, Spare.
[<Struct; NoComparison; NoEquality>]
type internal RowGroup = { First: nativeptr<float>; Stride: int; Count: int; Spare: nativeptr<float> }

/// The transform along x. Eight real rows make one complex vector transform: four as real and four as imaginary parts.
/// Their half spectra are stored in strips of four frequencies, each strip running along y, ready for the transform there.
[<Sealed>]
type internal RowTransform(length: int) =
    let plan = Fft.Plan length
    let half = HalfSpectrum plan
    let strips = (half.Frequencies.Length + 3) / 4
    // Slots that only fill the last strip point at a spare element behind the data.
    let padded (positions: int[]) = Array.append positions (Array.create (4 * strips - positions.Length) length)
    let positions, mirrors = padded half.Positions, padded half.Mirrors

    static let row (rows: RowGroup) (index: int) : nativeptr<float> =
        if index < rows.Count then NativePtr.add rows.First (index * rows.Stride) else rows.Spare

    member _.Plan: Fft.Plan = plan

    member _.Strips: int = strips

    /// The frequency of each lane of each strip; those past the end are unused.
    member _.Frequencies: int[] = half.Frequencies

    /// Brings the first columns of eight rows into the scratch line, and zeros after them.
    member _.Gather(rows: RowGroup, columns: int, line: nativeptr<float>) : unit =
        for part in 0..1 do
            let r0, r1, r2, r3 =
                row rows (4 * part), row rows (4 * part + 1), row rows (4 * part + 2), row rows (4 * part + 3)

            let lanes = NativePtr.add line (4 * part)

            for quad in 0 .. columns / 4 - 1 do
                let x = 4 * quad
                let inline from (start: nativeptr<float>) = Vector256.Load(NativePtr.add start x)
                let target = at lanes x
                storeTransposed (from r0, from r1, from r2, from r3) (target, at target 1, at target 2, at target 3)

            for x in columns / 4 * 4 .. columns - 1 do
                let quad = Vector256.Create(NativePtr.get r0 x, NativePtr.get r1 x, NativePtr.get r2 x, NativePtr.get r3 x)
                Vector256.Store(quad, at lanes x)

        (elements (at line columns) (length + 1 - columns)).Clear()

    /// The reverse of Gather.
    member _.Scatter(line: nativeptr<float>, columns: int, rows: RowGroup) : unit =
        for part in 0..1 do
            let r0, r1, r2, r3 =
                row rows (4 * part), row rows (4 * part + 1), row rows (4 * part + 2), row rows (4 * part + 3)

            let lanes = NativePtr.add line (4 * part)

            for quad in 0 .. columns / 4 - 1 do
                let x = 4 * quad
                let source = at lanes x

                storeTransposed
                    (Vector256.Load source, Vector256.Load(at source 1), Vector256.Load(at source 2), Vector256.Load(at source 3))
                    (NativePtr.add r0 x, NativePtr.add r1 x, NativePtr.add r2 x, NativePtr.add r3 x)

            for x in columns / 4 * 4 .. columns - 1 do
                NativePtr.set r0 x (NativePtr.get (at lanes x) 0)
                NativePtr.set r1 x (NativePtr.get (at lanes x) 1)
                NativePtr.set r2 x (NativePtr.get (at lanes x) 2)
                NativePtr.set r3 x (NativePtr.get (at lanes x) 3)

    /// Parts the spectrum Z of a + i b into 2A = Z(k) + conj Z(-k) and 2B = (Z(k) - conj Z(-k))/i, and stores them as
    /// eight elements of each strip.
    member _.Separate(line: nativeptr<float>, firstStrip: nativeptr<float>, stripStride: int) : unit =
        for strip in 0 .. strips - 1 do
            let target = at firstStrip (strip * stripStride)
            RowTransform.Prefetch(at target (3 * stripStride))
            let inline pick (table: int[]) (lane: int) = load (at line table[4 * strip + lane])
            let z0, z1, z2, z3 = pick positions 0, pick positions 1, pick positions 2, pick positions 3
            let m0, m1, m2, m3 = pick mirrors 0, pick mirrors 1, pick mirrors 2, pick mirrors 3

            let inline put (offset: int) (a: Quad) (b: Quad) (c: Quad) (d: Quad) =
                let start = NativePtr.add target offset
                storeTransposed (a, b, c, d) (start, at start 1, at start 2, at start 3)

            put 0 (z0.Re + m0.Re) (z1.Re + m1.Re) (z2.Re + m2.Re) (z3.Re + m3.Re)
            put 36 (m0.Re - z0.Re) (m1.Re - z1.Re) (m2.Re - z2.Re) (m3.Re - z3.Re)
            put 4 (z0.Im - m0.Im) (z1.Im - m1.Im) (z2.Im - m2.Im) (z3.Im - m3.Im)
            put 32 (z0.Im + m0.Im) (z1.Im + m1.Im) (z2.Im + m2.Im) (z3.Im + m3.Im)

    /// The reverse of Separate: Z(k) = A + i B and Z(-k) = conj A + i conj B.
    member _.Combine(firstStrip: nativeptr<float>, stripStride: int, line: nativeptr<float>) : unit =
        for strip in 0 .. strips - 1 do
            let source = at firstStrip (strip * stripStride)
            RowTransform.Prefetch(at source (3 * stripStride))
            let a0, a1, a2, a3 = load source, load (at source 1), load (at source 2), load (at source 3)
            let b0, b1, b2, b3 = load (at source 4), load (at source 5), load (at source 6), load (at source 7)

            let inline put (table: int[]) (offset: int) (a: Quad) (b: Quad) (c: Quad) (d: Quad) =
                let start, slot = NativePtr.add line offset, 4 * strip

                storeTransposed
                    (a, b, c, d)
                    (at start table[slot], at start table[slot + 1], at start table[slot + 2], at start table[slot + 3])

            put mirrors 0 (a0.Re + b0.Im) (a1.Re + b1.Im) (a2.Re + b2.Im) (a3.Re + b3.Im)
            put positions 0 (a0.Re - b0.Im) (a1.Re - b1.Im) (a2.Re - b2.Im) (a3.Re - b3.Im)
            put mirrors 4 (b0.Re - a0.Im) (b1.Re - a1.Im) (b2.Re - a2.Im) (b3.Re - a3.Im)
            put positions 4 (b0.Re + a0.Im) (b1.Re + a1.Im) (b2.Re + a2.Im) (b3.Re + a3.Im)

    /// Strips lie far apart, in a pattern that the processor does not foresee. A prefetch past the end is harmless.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member private Prefetch(start: nativeptr<float>) : unit =
        if Sse.IsSupported then
            for element in 0..7 do
                Sse.Prefetch0(NativePtr.toVoidPtr (at start element))
