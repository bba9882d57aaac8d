module Rollwerk.Properties.ConvolutionLaws

open System
open System.Runtime.Intrinsics
open FsCheck.FSharp
open Xunit
open Rollwerk.Core.Numerics

let private noise seed count =
    let random = Random(seed: int)
    Array.init count (fun _ -> random.NextDouble() - 0.5)

/// Long axes reach the recursive part of the transform; their partner is short so that the direct sum stays quick.
let private sizes =
    let short = Gen.choose (1, 5)
    let long = Gen.choose (150, 420)
    Gen.frequency [ 4, Gen.two (Gen.choose (1, 27)); 1, Gen.zip long short; 1, Gen.zip short long ]

let private parities = Gen.two (Gen.elements [ Parity.Even; Parity.Odd ])

/// The sign and table index of a lag on an axis of that kind.
let private fold periodic cells parity lag =
    let nearest = if periodic then Dft.waveNumber cells ((lag % cells + cells) % cells) else lag
    let vanishes = parity = Parity.Odd && (nearest = 0 || (periodic && 2 * nearest = cells))

    (if vanishes then 0.0
     elif parity = Parity.Odd then float (sign nearest)
     else 1.0),
    abs nearest

let private kernelOf seed (columns, rows) (periodicX, periodicY) (parityX, parityY) =
    let values = noise seed (columns * rows)

    let at i j =
        let (signX, x), (signY, y) = fold periodicX columns parityX i, fold periodicY rows parityY j
        signX * signY * values[y * columns + x]

    at,
    { Values = Array.init values.Length (fun k -> at (k % columns) (k / columns))
      Stride = columns
      ParityX = parityX
      ParityY = parityY }

let private directSum columns kernel (load: float[]) cell =
    Seq.sum (
        Seq.init load.Length (fun source ->
            load[source] * kernel (cell % columns - source % columns) (cell / columns - source / columns))
    )

[<Law>]
let ``the FFT gives the direct sum on every kind of window`` () =
    forAll (Gen.zip3 (Gen.zip sizes (Gen.choose (0, 9999))) (Gen.two (Gen.elements [ true; false ])) (Gen.two parities))
    <| fun (((columns, rows), seed), periodic, (firstParity, secondParity)) ->
        let convolver = Convolver(Axis.exact (fst periodic) columns, Axis.exact (snd periodic) rows, 1)
        let first, firstLags = kernelOf seed (columns, rows) periodic firstParity
        let second, secondLags = kernelOf (seed + 1) (columns, rows) periodic secondParity
        let a, b = noise (seed + 2) (columns * rows), noise (seed + 3) (columns * rows)
        let single, sum = Array.zeroCreate a.Length, Array.zeroCreate a.Length
        convolver.Apply(convolver.Spectrum firstLags, a, single)

        let terms =
            [ { Spectrum = convolver.Spectrum firstLags; Input = 0; Factor = 1.0 }
              { Spectrum = convolver.Spectrum secondLags; Input = 1; Factor = -2.0 } ]

        convolver.Apply([| terms |], [| a; b |], [| sum |])

        for cell in List.distinct [ yield! [ 0 .. 1 + a.Length / 50 .. a.Length - 1 ]; a.Length - 1 ] do
            let expected = directSum columns first a cell
            assertWithin 1e-12 expected single[cell]
            assertWithin 1e-12 (expected - 2.0 * directSum columns second b cell) sum[cell]

[<Law>]
let ``the inverse spectrum undoes a periodic convolution`` () =
    forAll (Gen.two (Gen.elements [ 1; 6; 16; 25; 45 ])) (fun (columns, rows) ->
        let convolver = Convolver(Axis.circulant true columns, Axis.circulant true rows, 1)
        let response = noise 1 ((columns / 2 + 1) * (rows / 2 + 1)) |> Array.map ((+) 1.0)
        let spectrum = convolver.SpectrumOfResponse(response, Parity.Even, Parity.Even)
        let load = noise 2 (columns * rows)
        let field = Array.copy load
        convolver.Apply(convolver.Spectrum(Lags.ofResponse columns rows response Parity.Even Parity.Even), field, field)
        convolver.Apply(convolver.Inverse spectrum, field, field)
        Array.iter2 (assertWithin 1e-13) load field)

[<Law>]
let ``the vector asinh agrees with the runtime's`` () =
    forAll (logUniform 1e-30 1e30) (fun x ->
        let quad = Quads.asinh (Vector256.Create(x, -x, 0.0, 1.0 / x))
        List.iteri (fun lane argument -> assertClose 1e-15 (Math.Asinh argument) quad[lane]) [ x; -x; 0.0; 1.0 / x ])

[<Fact>]
let ``a field that is smaller than the grid is refused and not read past its end`` () =
    let convolver = Convolver(Axis.exact false 4, Axis.exact false 4, 1)

    Assert.Throws<ArgumentException>(fun () -> convolver.Spectrum(Lags.even 4 (Array.zeroCreate 15)) |> ignore)
    |> ignore
