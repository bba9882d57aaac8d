/// Parallel loops whose results do not depend on the number of threads.
module internal Rollwerk.Core.Numerics.Workers

open System.Threading
open System.Threading.Tasks

/// Below this many numbers, waking a thread costs more than it saves.
[<Literal>]
let private SmallestSharedWork = 20_000

/// The threads worth using on that many numbers.
let worthwhile (threads: int) (work: int) : int = max 1 (min threads (work / SmallestSharedWork))

/// Runs `body worker index` for each index below count. No two calls at one time have the same worker, which is below
/// `threads` and so can select a scratch buffer.
let run (threads: int) (count: int) (body: int -> int -> unit) : unit =
    let workers = min threads count

    if workers <= 1 then
        for index in 0 .. count - 1 do
            body 0 index
    else
        // Neighbouring indices go to one worker, since they tend to share cache lines.
        let batch = max 1 (count / (8 * workers))
        let taken = [| 0 |]

        let work (worker: int) =
            let mutable first = Interlocked.Add(&taken[0], batch) - batch

            while first < count do
                for index in first .. min count (first + batch) - 1 do
                    body worker index

                first <- Interlocked.Add(&taken[0], batch) - batch

        Parallel.For(0, workers, work) |> ignore

/// Frees dead fields after work on that many cells. Left to itself, the collector lets large arrays pile up.
let releaseLargeFields (cells: int) : unit =
    if cells > 500_000 then
        System.GC.Collect()
