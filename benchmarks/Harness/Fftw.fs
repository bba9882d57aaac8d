/// The system's FFTW, as a yardstick. It is under the GPL, and is loaded by the benchmarks alone.
module internal Rollwerk.Benchmarks.Fftw

#nowarn "9"

open System
open System.Runtime.InteropServices
open Microsoft.FSharp.NativeInterop

[<Literal>]
let private Library = "libfftw3.so.3"

[<DllImport(Library, EntryPoint = "fftw_plan_dft_r2c")>]
extern nativeint private planForward(int rank, int[] lengths, nativeint input, nativeint output, uint32 flags)

[<DllImport(Library, EntryPoint = "fftw_plan_dft_c2r")>]
extern nativeint private planBackward(int rank, int[] lengths, nativeint input, nativeint output, uint32 flags)

[<DllImport(Library, EntryPoint = "fftw_execute")>]
extern void private execute(nativeint plan)

[<DllImport(Library, EntryPoint = "fftw_destroy_plan")>]
extern void private destroy(nativeint plan)

let isInstalled () : bool = fst (NativeLibrary.TryLoad Library)

/// A real transform and its inverse on one thread, planned with FFTW_MEASURE. The last length runs fastest.
[<Sealed>]
type Transform(lengths: int[]) =
    let reals = Array.reduce (*) lengths
    let complexes = reals / Array.last lengths * (Array.last lengths / 2 + 1)

    let allocate (doubles: int) =
        NativePtr.ofVoidPtr<float>(NativeMemory.AlignedAlloc(unativeint doubles * 8un, 64un))

    let space, spectrum = allocate reals, allocate (2 * complexes)

    let forward =
        planForward (lengths.Length, lengths, NativePtr.toNativeInt space, NativePtr.toNativeInt spectrum, 0u)

    let backward =
        planBackward (lengths.Length, lengths, NativePtr.toNativeInt spectrum, NativePtr.toNativeInt space, 0u)

    do Span<float>(NativePtr.toVoidPtr space, reals).Clear()

    member _.Lengths: int[] = lengths

    member _.Space: Span<float> = Span<float>(NativePtr.toVoidPtr space, reals)

    /// Pairs of real and imaginary part.
    member _.Spectrum: Span<float> = Span<float>(NativePtr.toVoidPtr spectrum, 2 * complexes)

    member _.Forward() : unit = execute forward

    member _.Backward() : unit = execute backward

    interface IDisposable with
        member _.Dispose() =
            destroy forward
            destroy backward
            NativeMemory.AlignedFree(NativePtr.toVoidPtr space)
            NativeMemory.AlignedFree(NativePtr.toVoidPtr spectrum)
