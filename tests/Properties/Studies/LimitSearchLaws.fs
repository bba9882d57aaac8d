module Rollwerk.Properties.LimitSearchLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core

let private search first last limit (f: float -> float) =
    LimitSearch.solve
        { Input = { Name = "x"; Unit = "mm" }
          From = first
          To = last
          Response = { Name = "y"; Unit = "N" }
          Limit = limit
          Tolerance = 1e-6
          Evaluate = Func<float, float> f }

let private refusal work =
    match work with
    | Error(CalculationError.InvalidInput [ fault ]) -> fault.Reason
    | other -> failwith $"%A{other}"

[<Law>]
let ``a power law is inverted over twelve decades, from the side of the first bound`` () =
    let exponent = Gen.oneof [ uniform 0.3 10.0; uniform -10.0 -0.3 ]

    forAll (Gen.zip3 exponent (logUniform 1e-5 1e5) (Gen.elements [ 1e-6, 1e6; 1e6, 1e-6 ])) (fun (power, root, (first, last)) ->
        let tried = ResizeArray<float>()

        let f x =
            tried.Add x
            x ** power

        let found = solved (search first last (root ** power) f)
        assertClose (1.01e-6 / abs power) root found
        Assert.True((found - root) * (first - root) >= 0.0)
        Assert.Contains(found, tried)
        Assert.InRange(tried.Count, 3, 20))

[<Law>]
let ``a limit of zero is found between bounds of either sign`` () =
    forAll (uniform -0.9 1.9) (fun root -> assertWithin 3e-6 root (solved (search -1.0 2.0 0.0 (fun x -> x - root))))

[<Law>]
let ``a jump across the limit is never taken for a root`` () =
    forAll (Gen.zip (uniform 1.1 8.9) (logUniform 1e-3 1e3)) (fun (edge, height) ->
        let f x = 100.0 + x - edge + (if x < edge then -height else height)
        Assert.StartsWith("jumps from", refusal (search 1.0 9.0 100.0 f)))

[<Fact>]
let ``a steep result is not taken for a jump`` () =
    assertWithin 1e-9 100.0 (solved (search 99.0 102.0 2.0 (fun x -> 2.0 + tanh ((x - 100.0) * 1e4))))

[<Fact>]
let ``a pole is not taken for a root`` () =
    Assert.StartsWith("jumps from", refusal (search 1.0 2.0 1.0 (fun x -> 1.0 / (x - 1.3))))

[<Fact>]
let ``bounds on one side of the limit are named with their results`` () =
    Assert.StartsWith("is 1 N at x = 1 mm and 4 N at 2 mm, so the limit 5 N", refusal (search 1.0 2.0 5.0 (fun x -> x * x)))

[<Fact>]
let ``a bound that meets the limit is the answer`` () = Assert.Equal(2.0, solved (search 1.0 2.0 4.0 (fun x -> x * x)))

[<Fact>]
let ``only a result that rises and falls draws a warning`` () =
    let codes f = (snd (succeeded (search 0.0 3.0 1.0 f))).Warnings |> List.map _.Kind.Code
    Assert.Empty(codes (fun x -> x * x))
    Assert.Equal<string>([ "limit-not-monotonic" ], codes (fun x -> x * (3.5 - x)))
