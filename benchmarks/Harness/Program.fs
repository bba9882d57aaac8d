module internal Rollwerk.Benchmarks.Program

open System
open System.Reflection
open System.Runtime.InteropServices

let private benchmarks: (BenchmarkAttribute * MethodInfo) list =
    [ for owner in Assembly.GetExecutingAssembly().GetTypes() do
          for method in owner.GetMethods(BindingFlags.Static ||| BindingFlags.Public ||| BindingFlags.NonPublic) do
              for mark in method.GetCustomAttributes<BenchmarkAttribute>() -> mark, method ]
    |> List.sortBy (fun (mark, _) -> mark.Name)

[<EntryPoint>]
let main (names: string[]) : int =
    let chosen = benchmarks |> List.filter (fun (mark, _) -> names = [| "all" |] || Array.contains mark.Name names)

    if chosen.Length < max 1 names.Length then
        printfn "Name one or more benchmarks, or \"all\":"
        benchmarks |> List.iter (fun (mark, _) -> printfn "  %-14s %s" mark.Name mark.Summary)
        2
    elif not (Fftw.isInstalled ()) then
        eprintfn "The yardstick FFTW 3 is not installed. On Debian, it is the package libfftw3-double3."
        2
    else
        printfn
            $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, {Environment.ProcessorCount} processors"

        for mark, method in chosen do
            printfn $"\n## {mark.Name}: {mark.Summary}\n"
            method.Invoke(null, [||]) |> ignore

        0
