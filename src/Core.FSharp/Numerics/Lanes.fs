namespace Rollwerk.Core.Numerics

#nowarn "9"

open System
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open System.Runtime.Intrinsics.X86
open Microsoft.FSharp.NativeInterop

/// Four doubles. Where the processor has 128-bit vectors only, as on Arm, the runtime uses two of them.
type internal Quad = Vector256<float>

/// Four complex numbers, real and imaginary parts apart, so that four transforms run side by side without shuffles.
[<Struct; NoComparison; NoEquality>]
type internal Lanes =
    val Re: Quad
    val Im: Quad

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    new(re: Quad, im: Quad) = { Re = re; Im = im }

[<AutoOpen>]
module internal LaneArithmetic =
    let inline splat (x: float) : Quad = Vector256.Create x

    /// a b + c, fused where the processor can.
    let inline mulAdd (a: Quad) (b: Quad) (c: Quad) : Quad = Vector256.MultiplyAddEstimate(a, b, c)

    /// c - a b, fused where the processor can.
    let inline mulSub (a: Quad) (b: Quad) (c: Quad) : Quad =
        if Fma.IsSupported then Fma.MultiplyAddNegated(a, b, c) else mulAdd (-a) b c

    let inline quadAt (values: float[]) (index: int) : Quad =
        Vector256.LoadUnsafe(&MemoryMarshal.GetArrayDataReference values, unativeint index)

    let inline setQuad (values: float[]) (index: int) (quad: Quad) : unit =
        Vector256.StoreUnsafe(quad, &MemoryMarshal.GetArrayDataReference values, unativeint index)

    /// The length that holds that many doubles in whole quads. quadAt and setQuad check no bounds.
    let inQuads (count: int) : int = (count + 3) / 4 * 4

    let inline plus (a: Lanes) (b: Lanes) : Lanes = Lanes(a.Re + b.Re, a.Im + b.Im)

    let inline minus (a: Lanes) (b: Lanes) : Lanes = Lanes(a.Re - b.Re, a.Im - b.Im)

    /// a + i b.
    let inline plusI (a: Lanes) (b: Lanes) : Lanes = Lanes(a.Re - b.Im, a.Im + b.Re)

    /// a - i b.
    let inline minusI (a: Lanes) (b: Lanes) : Lanes = Lanes(a.Re + b.Im, a.Im - b.Re)

    let inline scaled (factor: Quad) (a: Lanes) : Lanes = Lanes(factor * a.Re, factor * a.Im)

    /// a + factor b.
    let inline plusScaled (a: Lanes) (factor: Quad) (b: Lanes) : Lanes = Lanes(mulAdd factor b.Re a.Re, mulAdd factor b.Im a.Im)

    let inline times (a: Lanes) (w: Lanes) : Lanes = Lanes(mulSub a.Im w.Im (a.Re * w.Re), mulAdd a.Re w.Im (a.Im * w.Re))

    let inline timesConjugate (a: Lanes) (w: Lanes) : Lanes =
        Lanes(mulAdd a.Im w.Im (a.Re * w.Re), mulSub a.Re w.Im (a.Im * w.Re))

    /// The address of an element in a run of Lanes, each of which is eight doubles.
    let inline at (start: nativeptr<float>) (element: int) : nativeptr<float> = NativePtr.add start (8 * element)

    let inline load (address: nativeptr<float>) : Lanes = Lanes(Vector256.Load address, Vector256.Load(NativePtr.add address 4))

    let inline store (address: nativeptr<float>) (value: Lanes) : unit =
        Vector256.Store(value.Re, address)
        Vector256.Store(value.Im, NativePtr.add address 4)

    let inline elements (start: nativeptr<float>) (count: int) : Span<float> = Span<float>(NativePtr.toVoidPtr start, 8 * count)

    /// Stores the transpose of four rows of four doubles.
    let inline storeTransposed
        (a: Quad, b: Quad, c: Quad, d: Quad)
        (first: nativeptr<float>, second: nativeptr<float>, third: nativeptr<float>, fourth: nativeptr<float>)
        : unit =
        if Avx.IsSupported then
            let abEven, abOdd = Avx.UnpackLow(a, b), Avx.UnpackHigh(a, b)
            let cdEven, cdOdd = Avx.UnpackLow(c, d), Avx.UnpackHigh(c, d)
            Vector256.Store(Avx.InsertVector128(abEven, cdEven.GetLower(), 1uy), first)
            Vector256.Store(Avx.InsertVector128(abOdd, cdOdd.GetLower(), 1uy), second)
            Vector256.Store(Avx.Permute2x128(abEven, cdEven, 0x31uy), third)
            Vector256.Store(Avx.Permute2x128(abOdd, cdOdd, 0x31uy), fourth)
        else
            Vector256.Store(Vector256.Create(a[0], b[0], c[0], d[0]), first)
            Vector256.Store(Vector256.Create(a[1], b[1], c[1], d[1]), second)
            Vector256.Store(Vector256.Create(a[2], b[2], c[2], d[2]), third)
            Vector256.Store(Vector256.Create(a[3], b[3], c[3], d[3]), fourth)

/// Zeroed, pinned memory for Lanes that starts on a cache line. Its address holds as long as this object is reachable.
[<Sealed>]
type internal LaneBuffer(count: int) =
    let memory = GC.AllocateArray<float>(8 * count + 8, true)

    member _.Start: nativeptr<float> =
        NativePtr.ofNativeInt ((Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) + 63n) &&& ~~~63n)

[<RequireQualifiedAccess>]
module internal Quads =
    /// asinh to a few units in the last place, also near 0, for arguments below 1e150.
    let asinh (x: Quad) : Quad =
        let one, size = Quad.One, Vector256.Abs x
        let excess = size + size * size / (one + Vector256.Sqrt(mulAdd size size one))
        let sum = one + excess
        // The last term restores what rounding took from 1 + excess.
        Vector256.CopySign(Vector256.Log sum + (excess - (sum - one)) / sum, x)

    let greatest (x: Quad) : float = max (max x[0] x[1]) (max x[2] x[3])

    /// Adds the lanes in a fixed order, whatever the processor.
    let total (x: Quad) : float = (x[0] + x[1]) + (x[2] + x[3])
