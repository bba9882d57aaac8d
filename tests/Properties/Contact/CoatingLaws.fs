module Rollwerk.Properties.CoatingLaws

open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact

let private solid modulus ratio = { YoungsModulus = modulus * 1.0<MPa>; PoissonsRatio = ratio }

let private layer thickness modulus ratio = { Thickness = thickness * 1.0<mm>; Elasticity = solid modulus ratio }

let private onSteel layers = { Layers = layers; Substrate = steel }

let private rigid = { Layers = []; Substrate = Material.Rigid }

let private directions = [ Direction.X; Direction.Y; Direction.Z ]

[<Fact>]
let ``H11: the compliances of one and of two layers`` () =
    let hard, soft = layer 0.01 420000.0 0.25, layer 0.02 70000.0 0.33

    for layers, expected in
        [ [ hard ], [ 4.9379806; -2.3962149; 6.5933227; 6.5454693 ]
          [ hard; soft ], [ 5.9326374; -4.6454773; 12.159904; 7.2470402 ] ] do
        let m = Stacks.compliance (onSteel layers) 100.0< / mm>
        List.iter2 (fun value actual -> assertClose 1e-6 value (1e8 * float actual / 100.0)) expected [ m.Ss; m.Sz; m.Zz; m.Nn ]

[<Law>]
let ``one layer has the closed-form normal compliance, however thin or thick`` () =
    forAll (Gen.zip (Gen.two elasticity) (logUniform 1e-8 1e5)) (fun ((top, below), t) ->
        let m, e, nu = top.ShearModulus / below.ShearModulus, exp (-2.0 * t), top.PoissonsRatio

        let l, k =
            1.0 - 4.0 * (1.0 - nu) / (1.0 + m * (3.0 - 4.0 * below.PoissonsRatio)), (m - 1.0) / (m + 3.0 - 4.0 * nu)

        let expected =
            (1.0 - nu) / top.ShearModulus * (1.0 + 4.0 * t * k * e - l * k * e * e)
            / (1.0 - (l + k + 4.0 * k * t * t) * e + l * k * e * e)
        // The closed form itself cancels with the square of the contrast.
        let margin = 1e-12 + 1e-15 * square (max m (1.0 / m))

        assertClose
            margin
            expected
            (Stacks.compliance
                { Layers = [ { Thickness = t * 1.0<mm>; Elasticity = top } ]; Substrate = Material.Elastic below }
                1.0< / mm>)
                .Zz)

let private stacks =
    gen {
        let! count = Gen.choose (1, 3)
        let! layers = Gen.listOfLength count (Gen.map3 layer (logUniform 0.02 0.3) (logUniform 2e4 1e6) (uniform 0.0 0.5))
        return onSteel layers
    }

let private windows =
    Gen.elements
        [ Grid.isolated (6, 5) (1.0<mm>, 0.7<mm>)
          Grid.planeStrain 9 1.0<mm>
          { Grid.isolated (5, 4) (1.0<mm>, 0.7<mm>) with PeriodicY = true }
          { Grid.isolated (7, 5) (1.0<mm>, 0.7<mm>) with PeriodicX = true; PeriodicY = true } ]

let private lagsOf influence grid = Coefficients.lags 1 influence grid |> Array.collect _.Values

[<Law(MaxTest = 8)>]
let ``a layer of the substrate's own material changes nothing`` () =
    forAll
        (Gen.zip3 windows (logUniform 1e-3 10.0) (Gen.two (Gen.elements directions)))
        (fun (grid, thickness, (along, traction)) ->
            let coated, plain = onSteel [ layer thickness 210000.0 0.3 ], onSteel []
            let displacement stack = lagsOf (Coatings.displacement stack rigid grid along traction) grid
            Array.iter2 (assertWithin 1e-16) (displacement plain) (displacement coated)
            let stress = lagsOf (Coatings.stresses coated grid traction 0.2<mm>) grid
            Array.iter2 (assertWithin 1e-10) (lagsOf (StressInfluence.influence 0.3 traction 0.2<mm>) grid) stress)

/// Here the correction is as large as the result, and the closed forms of the substrate say what it must be.
[<Law(MaxTest = 12)>]
let ``a vanishing layer of any material leaves the substrate's kernels`` () =
    forAll (Gen.zip windows (Gen.two (Gen.elements directions))) (fun (grid, (along, traction)) ->
        let coated = onSteel [ layer 1e-7 70000.0 0.1 ]
        let displacement stack = lagsOf (Coatings.displacement stack rigid grid along traction) grid
        Array.iter2 (assertWithin 1e-10) (displacement (onSteel [])) (displacement coated)
        let stress = lagsOf (Coatings.stresses coated grid traction 0.2<mm>) grid
        Array.iter2 (assertWithin 1e-5) (lagsOf (StressInfluence.influence 0.3 traction 0.2<mm>) grid) stress)

let private underOneCell stack grid traction =
    let load = Array.init (grid: ContactGrid).Cells (fun cell -> if cell = 0 then 1.0<MPa> else 0.0<MPa>)
    (Subsurface.ofTractions 1 grid stack [ traction, load ]).At

[<Law(MaxTest = 10)>]
let ``traction and in-plane strain are continuous across each interface`` () =
    forAll (Gen.zip3 stacks windows (Gen.elements directions)) (fun (stack, grid, traction) ->
        let at = underOneCell stack grid traction (grid.X 1) (grid.Y 0)

        let continuous z =
            let t, material = at z, (Materials.elasticity (Stacks.materialAt stack z)).Value
            let nu, scale = material.PoissonsRatio, 2e4<MPa> / material.YoungsModulus

            [ t.Zz
              t.Xz
              t.Yz
              scale * (t.Xx - nu * (t.Yy + t.Zz))
              scale * (t.Yy - nu * (t.Xx + t.Zz))
              scale * (1.0 + nu) * t.Xy ]

        for depth in stack.Interfaces do
            List.iter2 (assertWithin 1e-6<MPa>) (continuous depth) (continuous (Stacks.justBelow depth)))

[<Law(MaxTest = 10)>]
let ``the stresses in a layer are in equilibrium, and meet the load on the surface`` () =
    forAll (Gen.zip stacks (Gen.elements directions)) (fun (stack, traction) ->
        let grid = Grid.isolated (1, 1) (0.01<mm>, 0.015<mm>)
        let at = underOneCell stack grid traction
        let x, y, z, h = 0.03<mm>, -0.02<mm>, List.last stack.Interfaces - 0.005<mm>, 1e-5<mm>

        let slope (pick: Stress -> float<MPa>) (dx, dy, dz) =
            (pick (at (x + dx * h) (y + dy * h) (z + dz * h)) - pick (at (x - dx * h) (y - dy * h) (z - dz * h)))
            / (2.0 * h)

        for row: (Stress -> float<MPa>) list in [ [ _.Xx; _.Xy; _.Xz ]; [ _.Xy; _.Yy; _.Yz ]; [ _.Xz; _.Yz; _.Zz ] ] do
            let terms = List.map2 slope row [ 1.0, 0.0, 0.0; 0.0, 1.0, 0.0; 0.0, 0.0, 1.0 ]
            assertWithin (1e-4 * List.sumBy abs terms) 0.0<MPa / mm> (List.sum terms)

        let top = at 0.0<mm> 0.0<mm> 0.0<mm>

        List.iter2
            (fun direction -> assertWithin 1e-6<MPa> (if direction = traction then -1.0<MPa> else 0.0<MPa>))
            directions
            [ top.Xz; top.Yz; top.Zz ])
