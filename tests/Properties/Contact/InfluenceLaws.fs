module Rollwerk.Properties.InfluenceLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let private pair =
    Displacements.constants (Material.Elastic { YoungsModulus = 70000.0<MPa>; PoissonsRatio = 0.33 }) steel

let private directions = [ Direction.X; Direction.Y; Direction.Z ]

let private coefficients influence cell (x, y) =
    Coefficients.isolated 1 influence cell { X = x; Y = y; Columns = 1; Rows = 1 } |> Array.map Array.exactlyOne

[<Fact>]
let ``H1: the nine displacement coefficients`` () =
    let at point displacement traction =
        (coefficients (Displacements.influence pair displacement traction) (0.2<mm>, 0.1<mm>) point)[0] * 1e7

    let expected =
        [ [ 6.9043416; 0.9623996; -0.5118410 ]
          [ 0.9623996; 5.6851305; -0.2823589 ]
          [ 0.5118410; 0.2823589; 5.0839998 ] ]

    for displacement, values in List.zip directions expected do
        for traction, value in List.zip directions values do
            assertClose 1e-6 value (at (0.2<mm>, 0.1<mm>) displacement traction)

    assertClose 1e-6 26.136672 (at (0.0<mm>, 0.0<mm>) Direction.Z Direction.Z)

[<Fact>]
let ``H2: the eighteen stress coefficients`` () =
    for traction, expected in
        [ Direction.Z, [| -3.385445; -1.624534; -1.790452; -1.613162; -2.703995; -1.620470 |]
          Direction.X, [| -7.551342; -1.180786; -2.703995; -3.929859; -4.452477; -2.466300 |]
          Direction.Y, [| -2.939084; -1.880482; -1.620470; -2.940190; -2.466300; -1.603723 |] ] do
        coefficients (StressInfluence.influence 0.3 traction 0.1<mm>) (0.2<mm>, 0.1<mm>) (0.2<mm>, 0.1<mm>)
        |> Array.iter2 (fun value -> assertWithin 1e-7 (value / 100.0)) expected

[<Fact>]
let ``H3: the stresses on the surface of the loaded cell`` () =
    for traction, expected in
        [ Direction.Z, [| -0.7376167; -0.8623833; -1.0; 0.0; 0.0; 0.0 |]
          Direction.X, [| 0.0; 0.0; 0.0; 0.0; -1.0; 0.0 |]
          Direction.Y, [| 0.0; 0.0; 0.0; 0.0; 0.0; -1.0 |] ] do
        coefficients (StressInfluence.influence 0.3 traction 0.0<mm>) (1.0<mm>, 0.6<mm>) (0.0<mm>, 0.0<mm>)
        |> Array.iter2 (assertWithin 1e-7) expected

let private window (columns, rows) (periodicX, periodicY) =
    { Grid.isolated (columns, rows) (1.0<mm>, 1.0<mm>) with
        PeriodicX = periodicX
        PeriodicY = periodicY }

let private respond (grid: ContactGrid) influence (load: float[]) =
    let convolver = Grid.convolver 1 grid

    [| for spectrum in Coefficients.spectra 1 influence grid convolver ->
           let field = Array.zeroCreate grid.Cells
           convolver.Apply(spectrum, load, field)
           field |]

let private kindsOfWindow = Gen.two (Gen.elements [ true; false ])

[<Law>]
let ``Betti's reciprocity holds between any two loads`` () =
    forAll
        (Gen.zip3 (Gen.two (Gen.choose (1, 12))) kindsOfWindow (Gen.two (Gen.elements directions)))
        (fun (cells, periodic, (one, other)) ->
            let grid, random = window cells periodic, Random 1

            let first, second =
                Array.init grid.Cells (fun _ -> random.NextDouble()), Array.init grid.Cells (fun _ -> random.NextDouble())

            let work displacement traction load against =
                Array.map2 (*) (respond grid (Displacements.influence pair displacement traction) load).[0] against
                |> Array.sum

            assertWithin (1e-12 * float pair.A * float grid.Cells) (work one other second first) (work other one first second))

[<Law>]
let ``a point gives what the volume gives at a cell centre`` () =
    forAll (Gen.zip3 (Gen.two (Gen.choose (1, 9))) kindsOfWindow (Gen.zip (Gen.elements directions) (Gen.choose (0, 80))))
    <| fun (cells, periodic, (traction, index)) ->
        let grid, random = window cells periodic, Random index
        let load, cell = Array.init grid.Cells (fun _ -> random.NextDouble()), index % grid.Cells
        let influence = StressInfluence.influence 0.3 traction 0.1<mm>
        let point = Coefficients.atPoint 1 influence grid load (grid.X(cell % grid.Columns), grid.Y(cell / grid.Columns))
        // The far images of a mixed window are approximate, and make an odd kernel not quite 0 at half the period.
        let margin = if fst periodic = snd periodic then 1e-12 else 1e-4
        Array.iter2 (fun (field: float[]) -> assertWithin margin field[cell]) (respond grid influence load) point

/// A load with no resultant and no moments hardly reaches its images, so the four kinds of window must agree on it. They
/// are built from independent formulas: corner sums, image sums, and the response to a wave.
[<Theory; InlineData(true, true); InlineData(true, false); InlineData(false, true)>]
let ``every window gives the same effects of a balanced local load`` periodicX periodicY =
    let isolated, periodic = window (90, 91) (false, false), window (90, 91) (periodicX, periodicY)
    let wave (x: float<mm>) (y: float<mm>) = cos (x / 0.03<mm> + y / 0.04<mm> + 0.7) * exp (-(x * x + y * y) / 0.03<mm^2>)
    let load = Grid.sample isolated wave

    let influences =
        [ for traction in directions do
              StressInfluence.influence 0.3 traction 0.02<mm>, 1.0

              for displacement in directions do
                  Displacements.influence pair displacement traction, float pair.A * 0.15 ]

    // A wave is smooth where cells are flat, which makes a difference of the order of (k dx)²/24.
    let margin = if periodicX && periodicY then 0.015 else 1e-4

    for influence, scale in influences do
        for expected, actual in Array.zip (respond isolated influence load) (respond periodic influence load) do
            for cell in [ 45 * 90 + 44; 41 * 90 + 48; 52 * 90 + 39 ] do
                assertWithin (margin * scale) expected[cell] actual[cell]

[<Law>]
let ``plane strain is Flamant's solution`` () =
    forAll (Gen.zip (Gen.choose (2, 200)) (logUniform 0.01<mm> 100.0<mm>)) (fun (cells, size) ->
        let grid = Grid.planeStrain cells size
        let kernel = (Displacements.normalCompliance 1 1.0<MPa> grid).Values
        let edge (x: float<mm>) = -2.0 / Math.PI * float (x * log (abs x / (2.0 * size)) - x)
        let flamant lag = edge ((float lag + 0.5) * grid.CellX) - edge ((float lag - 0.5) * grid.CellX)

        for lag in [ 1; cells - 1 ] do
            assertWithin (1e-10 * kernel[0]) (flamant 0 - flamant lag) (kernel[0] - kernel[lag]))

[<Fact>]
let ``the mixed window is the sum of its images`` () =
    let grid = window (6, 5) (false, true)
    let influence = Displacements.influence pair Direction.Z Direction.Z
    let kernel = (Coefficients.lags 1 influence grid).[0].Values

    let images column row =
        [ -3000 .. 3000 ]
        |> List.sumBy (fun image ->
            (coefficients
                influence
                (grid.CellX, grid.CellY)
                (float column * grid.CellX, float row * grid.CellY + float image * grid.SizeY))[0])

    for column, row in [ 0, 1; 0, 2; 1, 4; 5, 3 ] do
        assertWithin (1e-6 * kernel[0]) (images 0 0 - images column row) (kernel[0] - kernel[row * 6 + column])
