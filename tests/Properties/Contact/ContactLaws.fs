module Rollwerk.Properties.ContactLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact

let private flat = Contact.body steel (Shape.Curved { X = None; Y = None })

let private curved rx ry = Contact.body steel (Shape.Curved { X = Some rx; Y = Some ry })

let private onGrid (columns, rows) (sizeX, sizeY) (problem: ContactProblem) =
    { problem with
        Grid =
            { problem.Grid with
                Columns = Some columns
                Rows = Some rows
                SizeX = Some sizeX
                SizeY = Some sizeY } }

let private solve problem = solved (Contact.solve Execution.serial problem)

let private modulus = 210000.0<MPa> / (2.0 * 0.91)

/// White noise on cells of any shape and any kind of window, under loads from one cell in contact to all of them.
let private roughProblems =
    gen {
        let! columns, rows = Gen.two (Gen.choose (2, 23))
        let! spacingX, spacingY = Gen.two (logUniform 1e-3<mm> 1e-2<mm>)
        let! heights = Gen.arrayOfLength (columns * rows) (uniform 0.01<mm> 0.0101<mm>)
        let! periodicX, periodicY = Gen.two (Gen.elements [ Some true; None ])
        let! pressure = logUniform 1e-4<MPa> 1e5<MPa>
        let map = { Columns = columns; Rows = rows; SpacingX = spacingX; SpacingY = spacingY; Heights = heights }
        let force = pressure * float (columns * rows) * spacingX * spacingY
        let problem = Contact.problem { flat with Topography = Some map } flat (NormalLoad.Force force)
        return { problem with Grid = { problem.Grid with PeriodicX = periodicX; PeriodicY = periodicY } }, force
    }

[<Law(MaxTest = 200)>]
let ``the pressure is in equilibrium, and complementary to a gap found by the direct sum`` () =
    forAll roughProblems (fun (problem, force) ->
        let solution = solve problem
        let grid, p = solution.Grid, solution.Pressure
        assertClose 1e-10 force (Array.sum p * grid.CellX * grid.CellY)
        let kernel = (Displacements.normalCompliance 1 modulus grid).Values
        let loaded = Array.filter (fun cell -> p[cell] > 0.0<MPa>) [| 0 .. p.Length - 1 |]

        let lag a b =
            abs (a / grid.Columns - b / grid.Columns) * grid.Columns + abs (a % grid.Columns - b % grid.Columns)

        let u =
            Array.init p.Length (fun cell ->
                loaded |> Array.sumBy (fun source -> kernel[lag cell source] * 1.0<mm / MPa> * p[source]))

        let level = Array.map2 (-) u problem.Body1.Topography.Value.Heights
        let margin = 1e-9 * max (Array.max (Array.map abs u)) (kernel[0] * 1.0<mm / MPa> * Array.max p) + 1e-17<mm>

        for cell in 0 .. p.Length - 1 do
            let gap = level[cell] - level[loaded[0]]
            Assert.True(p[cell] >= 0.0<MPa> && gap >= -margin && (p[cell] = 0.0<MPa> || gap <= margin), $"cell {cell}"))

[<Law>]
let ``prescribing the approach returns the force`` () =
    forAll roughProblems (fun (rough, force) ->
        let problem = { rough with Grid = { rough.Grid with PeriodicX = None; PeriodicY = None } }
        assertClose 1e-8 force (solve { problem with Load = NormalLoad.Approach (solve problem).Approach.Value }).Force)

[<Law>]
let ``exchanging the bodies changes no pressure`` () =
    forAll (Gen.zip roughProblems elasticity) (fun ((rough, _), solid) ->
        let problem = { rough with Body2 = { curved 50.0<mm> 20.0<mm> with Material = Material.Elastic solid } }
        let expected = solve problem

        Array.iter2
            (assertWithin (1e-7 * expected.PeakPressure))
            expected.Pressure
            (solve { problem with Body1 = problem.Body2; Body2 = problem.Body1 }).Pressure)

[<Law>]
let ``pressure scales with the modulus and the slopes, but not with size`` () =
    forAll
        (Gen.zip3 roughProblems (logUniform 1e-3 1e3) (Gen.two (logUniform 1e-2 1e2)))
        (fun ((problem, force), size, (stiffness, slope)) ->
            let map = problem.Body1.Topography.Value
            let material = Material.Elastic { YoungsModulus = stiffness * 210000.0<MPa>; PoissonsRatio = 0.3 }
            let heights = map.Heights |> Array.map ((*) (size * slope))

            let scaled =
                { problem with
                    Body1 =
                        { flat with
                            Material = material
                            Topography =
                                Some
                                    { map with
                                        SpacingX = size * map.SpacingX
                                        SpacingY = size * map.SpacingY
                                        Heights = heights } }
                    Body2 = { flat with Material = material }
                    Load = NormalLoad.Force(force * stiffness * slope * size * size) }

            let expected = solve problem

            Array.iter2
                (fun p q -> assertWithin (1e-6 * expected.PeakPressure) p (q / (stiffness * slope)))
                expected.Pressure
                (solve scaled).Pressure)

[<Law(MaxTest = 15)>]
let ``the pressure tends to Hertz's as the grid is refined`` () =
    forAll (Gen.zip (Gen.two (logUniform 2.0<mm> 200.0<mm>)) (logUniform 1.0<N> 1000.0<N>)) (fun ((rx, ry), force) ->
        let problem = Contact.problem flat (curved rx ry) (NormalLoad.Force force)
        let patch = solved (Hertz.pointPatch rx ry modulus force)

        let error cells =
            let solution = solve (onGrid (cells, cells) (2.4 * patch.SemiAxisX, 2.4 * patch.SemiAxisY.Value) problem)
            let exact = Grid.sample solution.Grid (Hertz.pressureAt patch)
            Array.map2 (fun p q -> abs (p - q)) solution.Pressure exact |> Array.sum |> fun sum -> sum / Array.sum exact

        let coarse, fine = error 24, error 96
        // The square root at the edge limits the order to 1.5, so the error is at most of the size of (dx/a)^1.5.
        Assert.True(fine < coarse / 4.0 && fine < (2.4 / 96.0) ** 1.5, $"{coarse} then {fine}"))

[<Law(MaxTest = 4)>]
let ``one and two threads give the same bytes`` () =
    forAll (Gen.zip (Gen.two (Gen.choose (400, 450))) (Gen.choose (0, 1000))) (fun (cells, seed) ->
        let roughness =
            { Seed = seed
              Hurst = 0.8
              LongestWavelength = 0.2<mm>
              ShortestWavelength = 0.02<mm>
              Scale = RoughnessScale.RmsSlope 0.01 }

        let problem =
            { Contact.problem { flat with Roughness = Some roughness } flat (NormalLoad.Force 100.0<N>) with
                Subsurface =
                    Some { Depth = Some 0.005<mm>; Levels = 2; YieldStress = None } |> Option.filter (fun _ -> seed % 2 = 0) }
            |> onGrid cells (1.0<mm>, 1.0<mm>)

        let run threads =
            let solution, evidence = succeeded (Contact.solve { Execution.serial with Threads = threads } problem)

            let fields =
                solution.Pressure
                :: [ for volume in Option.toList solution.Stresses do
                         yield! volume.Components ]

            evidence, fields |> List.map (Array.map (float >> BitConverter.DoubleToInt64Bits))

        Assert.True((run 1 = run 2)))

[<Law(MaxTest = 20)>]
let ``a self-affine surface has its rms height, whatever the number of cells`` () =
    forAll (Gen.zip (Gen.choose (0, 1000)) (uniform 0.0 1.0)) (fun (seed, hurst) ->
        let surface =
            { Seed = seed
              Hurst = hurst
              LongestWavelength = 0.5<mm>
              ShortestWavelength = 0.15<mm>
              Scale = RoughnessScale.RmsHeight 1e-3<mm> }

        let heights cells =
            solved (Roughness.heights "" (Grid.isolated (cells, cells) (1.0<mm>, 0.8<mm>)) surface)

        let coarse, fine = heights 20, heights 60
        assertClose 1e-12 1e-3<mm> (sqrt (Array.averageBy square coarse))

        coarse
        |> Array.iteri (fun cell height -> assertWithin 1e-15<mm> height fine[(3 * (cell / 20) + 1) * 60 + 3 * (cell % 20) + 1]))

[<Fact>]
let ``a self-affine surface has its rms slope and its spectrum`` () =
    let grid = Grid.planeStrain 4096 1.0<mm>

    let surface =
        { Seed = 1
          Hurst = 0.7
          LongestWavelength = 0.25<mm>
          ShortestWavelength = 1.0<mm> / 16.0
          Scale = RoughnessScale.RmsSlope 0.1 }

    let z = solved (Roughness.heights "" grid surface)
    assertClose 1e-4 0.1 (sqrt (Array.init 4096 (fun i -> square ((z[(i + 1) % 4096] - z[i]) / grid.CellX)) |> Array.average))

    let power wave =
        [ cos; sin ]
        |> List.sumBy (fun f ->
            z |> Array.mapi (fun i h -> h * f (2.0 * Math.PI * float (wave * i) / 4096.0)) |> Array.sum |> square)

    assertClose 1e-9 (4.0 ** -2.4) (power 16 / power 4)
    assertWithin 1e-20 0.0 ((power 3 + power 17) / power 4)

[<Fact>]
let ``a wrong field fails its certificate`` () =
    let contact =
        solved (
            Contact.solveOnFittedGrid
                Execution.serial
                (Contact.problem flat (curved 10.0<mm> 10.0<mm>) (NormalLoad.Force 100.0<N>))
        )

    let state, kernel, peak = contact.Nested.State, contact.Nested.Solver.Compliance, contact.Summary.PeakCell
    let changed cell amount (field: float<'u>[]) = Array.updateAt cell (field[cell] + amount) field

    let failing work =
        match work with
        | Error(CalculationError.NotConverged(name, _, _)) -> name
        | _ -> "none"

    let certify wrong = failing (NormalEvidence.certify 1e-10 kernel contact.Gap contact.Control wrong)
    Assert.Equal("none", certify state)
    Assert.Equal("equilibrium", certify { state with Pressure = changed peak 1.0<MPa> state.Pressure })
    Assert.Equal("penetration", certify { state with Displacement = changed 0 -1.0<mm> state.Displacement })
    Assert.Equal("complementarity", certify { state with Displacement = changed peak 1e-9<mm> state.Displacement })
    Assert.Equal("no-tension", certify { state with Pressure = changed 0 -1e-6<MPa> state.Pressure })

    Assert.Equal(
        "convolution",
        failing (
            NormalEvidence.certifyConvolution
                kernel
                { state with Displacement = changed peak 1e-9<mm> state.Displacement }
                contact.Summary
        )
    )

[<Law(MaxTest = 200)>]
let ``under a cap the force is carried, and only capped cells penetrate`` () =
    forAll (Gen.zip roughProblems (logUniform 1.001 1000.0)) (fun ((problem, force), headroom) ->
        let elastic = solved (Contact.solveOnFittedGrid Execution.serial problem)
        let grid, cap = elastic.Grid, headroom * force / (elastic.Grid.SizeX * elastic.Grid.SizeY)
        let compliance = Displacements.normalCompliance 1 modulus

        let capped =
            succeeded (NestedGrids.solveCapped (Some cap) Execution.serial 1e-10 compliance grid elastic.Gap elastic.Control)

        solved (NormalEvidence.certifyCapped cap 1e-10 capped.Solver.Compliance elastic.Gap elastic.Control capped.State)
        assertClose 1e-7 (min cap elastic.Summary.Peak) (Array.max capped.State.Pressure))
