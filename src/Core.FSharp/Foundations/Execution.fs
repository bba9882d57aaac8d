namespace Rollwerk.Core

open System
open System.Collections.Concurrent
open System.Threading

/// How far a long calculation has come.
type SolveProgress =
    {
        /// What is being computed.
        Stage: string
        /// The finished share of that stage, from 0 to 1.
        Fraction: float
    }

/// Keeps the kernels of recent calculations, for a study that solves many problems on one grid. Threads may share it.
[<Sealed>]
type KernelStore() =
    let kept = ConcurrentDictionary<obj, float * obj> HashIdentity.Structural

    /// The value that was made for an equal key, or a new one of that many bytes. A full store starts afresh.
    member internal _.Find(key: 'Key, bytes: float, capacity: float, make: unit -> 'T) : 'T when 'Key: equality =
        let makeWithRoom _ =
            if kept.Count >= 64 || Seq.sumBy fst kept.Values + bytes > capacity then
                kept.Clear()

            bytes, nonNull (box (make ()))

        if bytes > capacity then
            make ()
        else
            unbox<'T>(snd (kept.GetOrAdd(nonNull (box key), makeWithRoom)))

/// The means that a calculation may use. None of them changes a result by a single bit.
type Execution =
    {
        /// The greatest number of threads.
        Threads: int
        /// A problem that would need more bytes than this is refused before it starts.
        MemoryLimitBytes: int64
        /// Stops the calculation at its next iteration.
        Cancellation: CancellationToken
        /// Receives progress, on the calling thread.
        Progress: Action<SolveProgress>
        /// Where kernels are kept from one calculation to the next, if anywhere.
        Kernels: KernelStore option
    }

/// Ready-made means of execution.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Execution =
    /// One thread, 4 GB, no progress and no cancellation.
    let serial: Execution =
        { Threads = 1
          MemoryLimitBytes = 4_000_000_000L
          Cancellation = CancellationToken.None
          Progress = Action<SolveProgress> ignore
          Kernels = None }

    /// A kernel that depends on the key alone, from the store if it is there. It must never be changed.
    /// The store holds up to a tenth of the memory limit.
    let internal kernel (execution: Execution) (key: 'Key) (bytes: float) (make: unit -> 'T) : 'T when 'Key: equality =
        match execution.Kernels with
        | Some store -> store.Find(key, bytes, float execution.MemoryLimitBytes / 10.0, make)
        | None -> make ()

    /// Reports progress, and fails if the caller has cancelled.
    let internal checkpoint (execution: Execution) (stage: string) (fraction: float) : Result<unit, CalculationError> =
        execution.Progress.Invoke { Stage = stage; Fraction = Math.Clamp(fraction, 0.0, 1.0) }
        if execution.Cancellation.IsCancellationRequested then Error CalculationError.Cancelled else Ok()

    /// The fault of an input that makes a problem too large for the memory limit.
    let internal requireMemory (execution: Execution) (key: string) (bytes: float) : InputFault list =
        let gigabytes (size: float) = (size / 1e9).ToString("0.###", Globalization.CultureInfo.InvariantCulture)

        if bytes <= float execution.MemoryLimitBytes then
            []
        else
            Require.conflict
                key
                $"needs about {gigabytes bytes} GB of memory, but {gigabytes (float execution.MemoryLimitBytes)} GB are available"
