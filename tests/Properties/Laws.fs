[<AutoOpen>]
module Rollwerk.Properties.Laws

open FsCheck.FSharp
open FsCheck.Xunit
open Rollwerk.Core
open Rollwerk.Tracing

[<assembly: Traced>]
do ()

/// A property with a fixed seed, so that every run tries the same inputs.
type LawAttribute() =
    inherit PropertyAttribute(Replay = "(20261220,1001)", MaxTest = 50, QuietOnSuccess = true)

let forAll generator body =
    let law = TestTrace.OfCallingLaw()

    Prop.forAll (Arb.fromGen generator) (fun input ->
        TestTrace.Enter law
        body input)

let uniform (low: float<'u>) (high: float<'u>) =
    Gen.choose (0, 1_000_000) |> Gen.map (fun n -> low + (high - low) * float n / 1e6)

/// Evenly spread over the decades between two positive bounds.
let logUniform (low: float<'u>) (high: float<'u>) = uniform 0.0 (log (high / low)) |> Gen.map (fun t -> low * exp t)

let elasticity =
    gen {
        let! modulus = logUniform 1.0<MPa> 1e6<MPa>
        let! ratio = uniform 0.0 0.5
        return { YoungsModulus = modulus; PoissonsRatio = ratio }
    }

let steel = Material.Elastic { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }

let succeeded result =
    match result with
    | Ok value ->
        match box value with
        | :? System.Runtime.CompilerServices.ITuple as pair ->
            match pair[pair.Length - 1] with
            | :? Evidence as evidence -> TestTrace.Ran evidence
            | _ -> ()
        | _ -> ()

        value
    | Error failure -> failwith $"%A{failure}"

/// The solution of a calculation that must succeed.
let solved (work: Audited<'T>) = fst (succeeded work)

let assertWithin (margin: float<'u>) (expected: float<'u>) (actual: float<'u>) =
    TestTrace.Compared(float actual)
    Xunit.Assert.True(abs (actual - expected) <= margin, $"{float actual} is not within {float margin} of {float expected}")

let assertClose (relative: float) (expected: float<'u>) (actual: float<'u>) =
    assertWithin (relative * abs expected) expected actual
