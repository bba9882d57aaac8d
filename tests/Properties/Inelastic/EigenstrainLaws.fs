module Rollwerk.Properties.Inelastic.EigenstrainLaws

open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Inelastic
open Rollwerk.Core.Numerics
open Rollwerk.Properties

let private solid = { YoungsModulus = 205000.0<MPa>; PoissonsRatio = 0.3 }

let private blockOf plan first layers cellZ : CellBlock =
    { Plan = plan
      CentreX = 0.0<mm>
      CentreY = 0.0<mm>
      FirstLayer = first
      Layers = layers
      CellZ = cellZ }

let private fieldOf (block: CellBlock) (strain: float[]) holds =
    strain
    |> Array.map (fun value -> Array.init block.Cells (fun cell -> if holds (block.Centre cell) then value else 0.0))

let private stressOf solid (block: CellBlock) strain =
    let stress = Tensors.zero block.Cells
    Eigenstress(solid, block, 1).Apply(strain, stress)
    stress

let private strains = Gen.arrayOfLength 6 (uniform -1e-3 1e-3)

[<Fact>]
let ``P1: Eshelby's tensor at the centre of a cube`` () =
    let point = { X = 0.0<mm>; Y = 0.0<mm>; Columns = 1; Rows = 1 }

    let half =
        Coefficients.isolated 1 (Cuboid.fullSpace solid (0.0<mm>, 0.0<mm>, 0.0<mm>) 0.5<mm>) (1.0<mm>, 1.0<mm>) point

    let entries, modulus = half |> Array.map (fun table -> 2.0 * table[0]), float solid.YoungsModulus
    let normal, shear = entries[0..2], 2.0 * entries[15]
    assertWithin 1e-5 0.59587 (1.0 + (normal[0] - 0.3 * (normal[1] + normal[2])) / modulus)
    assertWithin 1e-5 0.01159 ((normal[1] - 0.3 * (normal[0] + normal[2])) / modulus)
    assertWithin 1e-5 0.40413 (1.0 + shear * 1.3 / modulus)

/// Expected values: an integration of Mindlin's solution. Stresses in the order xx, yy, zz, xy, xz, yz.
let private cuboid (edgeX: float<mm>, edgeY: float<mm>, edgeZ: float<mm>) strain points =
    let plan = Grid.isolated (15, 9) (1.5<mm>, 0.9<mm>)
    let block = blockOf plan 0 16 0.05<mm>

    let e =
        fieldOf block strain (fun (x, y, z) -> abs x < edgeX / 2.0 && abs y < edgeY / 2.0 && abs (z - 0.5<mm>) < edgeZ / 2.0)

    let dent = SurfaceLink(solid, plan, block, 1).Displacement e
    let fine = blockOf (Grid.isolated (45, 27) (1.5<mm>, 0.9<mm>)) 0 48 (0.05<mm> / 3.0)
    let fineStrain = e |> Array.map (Runs.average block fine)
    let field = StressFields.ofEigenstrain 1 solid fine fineStrain (stressOf solid fine fineStrain)
    let _, (inside: float list), _ = List.head points

    for (x, y, z), expected, displacement in points do
        let margin = 0.005 * List.max (List.map abs inside)
        Seq.iter2 (assertWithin margin) expected (Tensors.ofStress (StressFields.at field x y z))
        assertClose 1e-5 (displacement * 1e-3<mm>) (Grid.interpolate plan dent x y)

[<Fact>]
let ``P2 A: a cube that swells`` () =
    cuboid
        (0.5<mm>, 0.5<mm>, 0.5<mm>)
        [| 1e-3; 1e-3; 1e-3; 0.0; 0.0; 0.0 |]
        [ (0.0<mm>, 0.0<mm>, 0.5<mm>), [ -191.64; -191.64; -172.52; 0.0; 0.0; 0.0 ], -0.195108
          (0.0<mm>, 0.0<mm>, 0.125<mm>), [ 71.16; 71.16; -27.33; 0.0; 0.0; 0.0 ], -0.195108
          (0.5<mm>, 0.0<mm>, 0.5<mm>), [ -34.54; 22.03; 27.72; 0.0; 4.98; 0.0 ], -0.0733561 ]

[<Fact>]
let ``P2 B: a cuboid with all six strains`` () =
    cuboid
        (0.5<mm>, 0.3<mm>, 0.4<mm>)
        [| 1e-3; -0.3e-3; 0.5e-3; 0.2e-3; -0.7e-3; 0.4e-3 |]
        [ (0.0<mm>, 0.0<mm>, 0.5<mm>), [ -156.10; -36.00; -88.49; -16.68; 71.04; -30.82 ], -0.0513033
          (0.4<mm>, 0.3<mm>, 0.2<mm>), [ 0.53; -3.47; 3.07; -7.46; 2.81; 10.44 ], -0.0307284 ]

[<Law(MaxTest = 10)>]
let ``a uniform layer has the closed-form stress and lifts the surface by its thickening`` () =
    forAll (Gen.zip elasticity strains) (fun (solid, e) ->
        let plan = { Grid.isolated (4, 3) (1.0<mm>, 1.0<mm>) with PeriodicX = true; PeriodicY = true }
        let block = blockOf plan 1 3 0.1<mm>
        let strain = fieldOf block e (fun (_, _, z) -> z < 0.3<mm>)
        let stress, nu, modulus = stressOf solid block strain, solid.PoissonsRatio, float solid.YoungsModulus
        let plate = modulus / (1.0 - nu * nu)

        let expected =
            [ -plate * (e[0] + nu * e[1]); -plate * (e[1] + nu * e[0]); 0.0; -modulus / (1.0 + nu) * e[3]; 0.0; 0.0 ]

        Seq.iter2 (assertWithin (1e-12 * modulus)) expected (Seq.map Array.head stress)
        Seq.iter (Array.last >> assertWithin (1e-12 * modulus) 0.0) stress
        let lift = 0.2<mm> * (e[2] + nu / (1.0 - nu) * (e[0] + e[1]))
        assertWithin 1e-15<mm> -lift (SurfaceLink(solid, plan, block, 1).Displacement(strain)[0]))

let private blob (block: CellBlock) (e: float[]) =
    let weight (x: float<mm>, y: float<mm>, z: float<mm>) = exp (-(x * x + y * y + square (z - 0.4<mm>)) / 0.03<mm^2>)
    e |> Array.map (fun value -> Array.init block.Cells (fun cell -> value * weight (block.Centre cell)))

[<Law(MaxTest = 1)>]
let ``a lone blob has the same stress and dent in every kind of window`` () =
    forAll strains (fun e ->
        let solve (periodicX, periodicY) =
            let plan = { Grid.isolated (60, 60) (3.0<mm>, 3.0<mm>) with PeriodicX = periodicX; PeriodicY = periodicY }
            let block = blockOf plan 0 10 0.08<mm>
            let dent = SurfaceLink(solid, plan, block, 1).Displacement(blob block e)
            Array.concat (stressOf solid block (blob block e)), withoutUnit dent

        let stress, dent = solve (false, false)

        for periodic in [ false, true; true, true ] do
            let otherStress, otherDent = solve periodic
            assertWithin (0.03 * Vectors.greatest stress) 0.0 (Vectors.greatest (Vectors.difference stress otherStress))
            assertWithin (0.06 * Vectors.greatest dent) 0.0 (Vectors.greatest (Vectors.difference dent otherDent)))

[<Law(MaxTest = 2)>]
let ``the surface above an eigenstrain is free of traction`` () =
    forAll strains (fun e ->
        // Layers so thin that the first centres all but lie on the surface.
        let block = blockOf (Grid.planeStrain 40 2.0<mm>) 0 200 0.004<mm>
        let stress = stressOf solid block (blob block e)

        for part in [ 2; 4; 5 ] do
            assertWithin (0.01 * Vectors.greatest (Array.concat stress)) 0.0 (Vectors.greatest (Array.take 40 stress[part])))

[<Fact>]
let ``the stress does not depend on the number of threads`` () =
    let block = blockOf (Grid.isolated (30, 25) (1.0<mm>, 1.0<mm>)) 2 20 0.03<mm>
    let strain, threaded = blob block [| 1.0; 2.0; 3.0; 4.0; 5.0; 6.0 |], Tensors.zero block.Cells
    Eigenstress(solid, block, 3).Apply(strain, threaded)
    Assert.Equal<float>(Array.concat (stressOf solid block strain), Array.concat threaded)

[<Law>]
let ``GMRES with restarts and Anderson's mixing solve what LU solves`` () =
    forAll (Gen.arrayOfLength 72 (uniform -0.2 0.2)) (fun numbers ->
        let matrix, right = Array2D.init 8 8 (fun i j -> numbers[8 * i + j] + (if i = j then 2.5 else 0.0)), numbers[64..]
        let multiply (x: float[]) = Array.init 8 (fun i -> Vectors.dot matrix[i, *] x)
        let expected, x, mixer = (Analysis.solveLinear matrix right).Value, Array.zeroCreate 8, Anderson 8

        let settings: Gmres.Settings =
            { Subject = "x"; Tolerance = 1e-12; Restart = 3; MostProducts = 200; Observe = fun _ -> Ok() }

        Gmres.solve settings multiply right x |> succeeded |> ignore
        Array.iter2 (assertWithin 1e-11) expected x
        // Unmixed, this iteration diverges.
        let step (x: float[]) _ = mixer.Next(x, Vectors.difference x (Vectors.difference (multiply x) right))
        Array.iter2 (assertWithin 1e-8) expected (Seq.fold step (Array.zeroCreate 8) [ 1..30 ]))

[<Fact>]
let ``P3: the radial return`` () =
    let g, trial = 207000.0<MPa> / 2.58, Stress.vonMises (Stress.diagonal -1275.0<MPa> -679.0<MPa> -3037.0<MPa>)

    for law, strain, stress in
        [ Hardening.Swift(945.0<MPa>, 40.0, 0.121), 4.7173e-4, 2010.14<MPa>
          Hardening.Linear(1477.0<MPa>, 10000.0<MPa>), 2.57952e-3, 1502.80<MPa>
          Hardening.Table [ 0.0, 1477.0<MPa>; 0.001, 1487.0<MPa>; 0.1, 2477.0<MPa> ], 2.57952e-3, 1502.80<MPa> ] do
        let step = HardeningLaws.increment law g 0.0 trial
        assertClose 1e-4 strain step
        assertClose 1e-4 stress (HardeningLaws.stress law step)

[<Law>]
let ``the return ends on the yield surface for every law`` () =
    forAll (Gen.zip (logUniform 1e-7 1.0) (logUniform 1e-6 10.0)) (fun (gamma, excess) ->
        for law in
            [ Hardening.None 900.0<MPa>
              Hardening.Linear(900.0<MPa>, 2e4<MPa>)
              Hardening.Swift(945.0<MPa>, 4.0, 0.3)
              Hardening.Table [ 0.0, 900.0<MPa>; 1e-4, 900.0<MPa>; 2e-4, 1500.0<MPa>; 0.02, 1600.0<MPa> ] ] do
            let trial = (1.0 + excess) * HardeningLaws.stress law gamma
            let step = HardeningLaws.increment law 8e4<MPa> gamma trial
            assertClose 1e-8 (HardeningLaws.stress law (gamma + step)) (trial - 2.4e5<MPa> * step))
