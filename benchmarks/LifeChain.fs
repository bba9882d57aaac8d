module internal Rollwerk.Benchmarks.LifeChain

open Rollwerk
open Rollwerk.Documents

/// From the case file to the sheet. Only the first run of all includes the compilation of the program's code.
let private chain (runs: int) (example: string) : unit =
    let once (threads: int) () =
        let result = CaseFile.Load(inRepository $"examples/{example}.toml").Run(SolveOptions(Threads = threads))
        result.ToSheet() |> ignore
        result.Evidence.Results["life_ratio"].Value

    let ratio, first = timed (once 2)
    let _, one = fastest runs (once 1)
    row [ example; $"%.2f{first.Wall}"; $"%.2f{one.Cpu}"; $"%.3f{ratio}" ]

let private titles = [ "Case"; "First run on two threads, s"; "Later run on one thread, CPU s"; "Life ratio" ]

[<Benchmark("life", "From the bearing load to the local life of smooth, elastic raceways, with the sheet.")>]
let smooth () : unit =
    header titles
    chain 8 "roller-bearing-nu208"
    chain 8 "roller-bearing-nu1006-high"

[<Benchmark("life-rough", "The same with a rough inner raceway that runs in plastically.")>]
let rough () : unit =
    header titles
    chain 1 "long/roller-bearing-nu208-fine"
    chain 1 "long/roller-bearing-nu208-rough"
