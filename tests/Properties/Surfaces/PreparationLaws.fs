module Rollwerk.Properties.PreparationLaws

open System
open FsCheck.FSharp
open Rollwerk.Core
open Rollwerk.Core.Contact
open Xunit

/// A map of 0.01 mm by 0.02 mm cells, with x and y from its centre.
let mapOf columns rows (height: float -> float -> float) =
    let at count index spacing = (float index - float (count - 1) / 2.0) * spacing

    { Columns = columns
      Rows = rows
      SpacingX = 0.01<mm>
      SpacingY = if rows = 1 then 0.01<mm> else 0.02<mm>
      Heights =
        Array.init (columns * rows) (fun k -> height (at columns (k % columns) 0.01) (at rows (k / columns) 0.02) * 1.0<mm>) }

/// Takes out every seventh point that is not on the border of a surface or at the end of a profile.
let withGaps (map: HeightMap) =
    let isInside count index = count = 1 || (0 < index && index < count - 1)

    let isGap k =
        k % 7 = 3 && isInside map.Columns (k % map.Columns) && isInside map.Rows (k / map.Columns)

    { map with Heights = map.Heights |> Array.mapi (fun k z -> if isGap k then nan * 1.0<mm> else z) }

let size = Gen.zip (Gen.choose (16, 40)) (Gen.oneof [ Gen.constant 1; Gen.choose (12, 30) ])

let plane = Gen.three (uniform -0.1 0.1) |> Gen.map (fun (a, b, c) -> fun x y -> a + b * x + c * y)

let assertSame margin (expected: HeightMap) (actual: HeightMap) =
    Array.iter2 (assertWithin margin) expected.Heights actual.Heights

let greatest (map: HeightMap) = map.Heights |> Array.filter isFinite |> Array.map abs |> Array.max

let output (symbol: string) (work: Audited<'T>) =
    (snd (succeeded work)).Steps
    |> List.collect _.Outputs
    |> List.find (fun figure -> figure.Symbol = symbol)
    |> _.Value

[<Law>]
let ``filling, smoothing and resampling keep a plane`` () =
    forAll (Gen.zip3 size plane (logUniform 0.3 3.5)) (fun ((columns, rows), height, ratio) ->
        let map = mapOf columns rows height
        assertSame 1e-12<mm> map (solved (Preparation.fillMissing 0.2 (withGaps map)))
        assertSame 1e-12<mm> map (solved (Preparation.lowPass (0.05<mm> * ratio) map))
        let resampled = solved (Preparation.resample (0.01<mm> * ratio) (0.02<mm> * ratio) map)
        assertSame 1e-12<mm> (mapOf resampled.Columns resampled.Rows (fun x y -> height (x * ratio) (y * ratio))) resampled)

[<Law>]
let ``a polynomial is removed whole, whatever the gaps`` () =
    forAll (Gen.zip3 size plane (Gen.choose (1, 8))) (fun ((columns, rows), height, order) ->
        let map = withGaps (mapOf columns rows (fun x y -> pown (1.0 + 20.0 * height x y) order))
        assertWithin 1e-9<mm> 0.0<mm> (greatest (solved (Preparation.removePolynomial order map))))

[<Law>]
let ``a cylinder is found with its radius and direction`` () =
    let shape =
        Gen.zip3 (Gen.map2 (*) (logUniform 0.6 500.0) (Gen.elements [ -1.0; 1.0 ])) (uniform -1.5 1.5) (uniform -0.05 0.05)

    forAll (Gen.zip size shape) (fun ((columns, rows), (radius, angle, offset)) ->
        let angle = if rows = 1 then 0.0 else angle

        let height x y =
            let u, v = x * cos angle + y * sin angle - offset, y * cos angle - x * sin angle
            0.3 + 0.01 * v + radius * (1.0 - sqrt (1.0 - square (u / radius)))

        let work = Preparation.removeCylinder (withGaps (mapOf columns rows height))
        assertClose 1e-6 (1.0 / radius) (output @"\kappa" work)
        assertWithin 1e-4 (angle * 180.0 / Math.PI) (output @"\varphi" work)
        assertWithin 1e-10<mm> 0.0<mm> (greatest (solved work)))

[<Law>]
let ``a cylinder is removed from any rough surface, and leaves no more than a plane does`` () =
    forAll (Gen.zip3 size (Gen.choose (0, 1000)) (Gen.two (uniform -0.1 0.1))) (fun ((columns, rows), seed, (xx, yy)) ->
        let random = Random seed

        let map =
            mapOf columns rows (fun x y -> float (seed % 3) * (xx * x * x + yy * y * y) + 1e-3 * random.NextDouble())

        Assert.True(output "S_q" (Preparation.removeCylinder map) <= output "S_q" (Preparation.removePolynomial 1 map)))

// The transmission of a Gaussian filter is 2^-(λc/λ)²: one half at the cut-off.
[<Law>]
let ``the filters split a wave by the Gaussian transmission`` () =
    forAll (Gen.zip (uniform 0.1 0.6) (uniform 0.0 3.0)) (fun (wavelength, angle) ->
        let map = mapOf 61 31 (fun x y -> cos (2.0 * Math.PI * (x * cos angle + y * sin angle) / wavelength))
        let kept, centre = 2.0 ** -(square (0.25 / wavelength)), map.Heights.Length / 2
        assertWithin 1e-6 kept (float (solved (Preparation.lowPass 0.25<mm> map)).Heights[centre])
        assertWithin 1e-6 (1.0 - kept) (float (solved (Preparation.highPass 0.25<mm> map)).Heights[centre]))

[<Law>]
let ``a sine wave has its closed-form parameters, bearing area and spectrum`` () =
    forAll (Gen.zip (logUniform 1e-6 1.0) (Gen.choose (4, 9))) (fun (a, waves) ->
        let k = 2.0 * Math.PI * float waves / 20.0
        let texture = solved (Texture.solve (mapOf 2000 3 (fun x _ -> 5.0 + a * sin (k * x))))
        assertClose 1e-3 (2.0 * a / Math.PI) (float texture.Sa)
        assertClose 1e-8 (a / sqrt 2.0) (float texture.Sq)
        assertClose 1e-3 (2.0 * a) (float texture.Sz)
        assertWithin 1e-6 0.0 texture.Ssk.Value
        assertClose 1e-6 1.5 texture.Sku.Value
        assertClose 1e-3 (a * k / sqrt 2.0) texture.Sdq.Value
        assertWithin 5e-3 (acos 0.5 / Math.PI) texture.BearingRatios[250]
        let spectrum = texture.SpectrumX
        let peak = Array.IndexOf(spectrum.Densities, Array.max spectrum.Densities)
        assertClose 1e-12 (float waves / 20.0) (float spectrum.Frequencies[peak])
        assertClose 1e-8 (a * a / 2.0) (float (Array.sum spectrum.Densities) / 20.0))

[<Fact>]
let ``a map whose sizes disagree is refused`` () =
    let map = { mapOf 4 4 (+) with Rows = 3 }

    let isRefused work =
        match work with
        | Error(CalculationError.InvalidInput [ fault ]) -> fault.Key = "heights"
        | _ -> false

    Assert.True(isRefused (Texture.solve map))
    Assert.True(isRefused (Preparation.removePolynomial 1 map))
