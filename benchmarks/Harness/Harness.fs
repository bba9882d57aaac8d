[<AutoOpen>]
module internal Rollwerk.Benchmarks.Harness

open System
open System.Diagnostics
open System.IO
open Rollwerk.Core

/// Marks a function without arguments that prints a table of figures.
[<AttributeUsage(AttributeTargets.Method); Sealed>]
type BenchmarkAttribute(name: string, summary: string) =
    inherit Attribute()
    member _.Name: string = name
    member _.Summary: string = summary

/// Seconds on the clock, and of the processors. The second is steadier on a shared machine.
type Timing = { Wall: float; Cpu: float }

let timed (work: unit -> 'T) : 'T * Timing =
    GC.Collect()
    let before, clock = Environment.CpuUsage.TotalTime, Stopwatch.StartNew()
    let result = work ()
    result, { Wall = clock.Elapsed.TotalSeconds; Cpu = (Environment.CpuUsage.TotalTime - before).TotalSeconds }

/// The least times of several runs, with the last result.
let fastest (runs: int) (work: unit -> 'T) : 'T * Timing =
    let slower = List.init (runs - 1) (fun _ -> snd (timed work))
    let result, last = timed work

    result,
    { Wall = List.min (List.map _.Wall (last :: slower))
      Cpu = List.min (List.map _.Cpu (last :: slower)) }

/// Seconds for one call of something quick: the best of five batches, after a second in which the runtime optimises it.
let perCall (work: unit -> 'T) : float =
    let clock = Stopwatch.StartNew()
    let mutable calls = 0

    while clock.Elapsed.TotalSeconds < 1.0 do
        work () |> ignore
        calls <- calls + 1

    let batch = max 1 (calls / 10)
    (snd (fastest 5 (fun () -> Seq.iter (fun _ -> work () |> ignore) (seq { 1..batch })))).Wall / float batch

let succeeded (result: Result<'T, CalculationError>) : 'T =
    match result with
    | Ok value -> value
    | Error error -> invalidOp $"%A{error}"

let onThreads (threads: int) : Execution = { Execution.serial with Threads = threads; MemoryLimitBytes = Int64.MaxValue }

/// Prints one row of a Markdown table.
let row (cells: string list) : unit = Console.WriteLine("| " + String.Join(" | ", cells) + " |")

let header (titles: string list) : unit =
    row titles
    row [ for _ in titles -> "---" ]

/// A path below the root of the repository.
let inRepository (path: string) : string =
    let rec root (folder: string) =
        if File.Exists(Path.Combine(folder, "Rollwerk.slnx")) then
            folder
        else
            root (Path.GetFullPath(Path.Combine(folder, "..")))

    Path.GetFullPath(Path.Combine(root AppContext.BaseDirectory, path))
