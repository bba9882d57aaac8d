module Rollwerk.Properties.ShaftSealLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Elements.ShaftSeals

let private seals =
    gen {
        let! modulus = uniform 1.5<MPa> 12.0<MPa>
        let! radius = Gen.oneof [ uniform 0.02<mm> 0.3<mm>; Gen.constant 0.0<mm> ]
        let! air, oil = Gen.two (uniform 0.15<rad> 1.1<rad>)
        let! diameter = uniform 20.0<mm> 200.0<mm>
        let! lineLoad = uniform 0.03<N / mm> 0.2<N / mm>
        let! friction = uniform 0.1 1.0
        let! area = logUniform 1e-5<mm^2> 1e-2<mm^2>

        return
            { ShaftDiameter = diameter
              Shaft = steel
              Lip =
                { Material = LipMaterial.Elastic { YoungsModulus = modulus; PoissonsRatio = 0.49 }
                  Wedge = Some { TipRadius = radius; AirAngle = air; OilAngle = oil }
                  Topography = None
                  Roughness = None }
              RadialForce = Math.PI * diameter * lineLoad
              Membrane = None
              Wear =
                Some
                    { Duty = SealDuty.FrictionWork(1e10<N mm>, None)
                      Law = SealWearLaw.MeasuredArea(area, None)
                      Stages = 2 }
              Assembly = Some { Friction = friction; Coupling = FrictionCoupling.Full; Levels = [ 0.4; 0.9 ]; Increments = 1 }
              Grid = { Columns = Some 200; Rows = None; SizeX = None; SizeY = None; PeriodicX = None; PeriodicY = None } }
    }

let private solve problem = solved (ShaftSeal.solve Execution.serial problem)

[<Law(MaxTest = 20)>]
let ``each stage carries the radial force, only loses material, and balances its three energies`` () =
    forAll (Gen.zip seals (uniform 0.0<mm^2 / N> 5.0<mm^2 / N>)) (fun (seal, compliance) ->
        let solution = solve { seal with Membrane = Some(SealMembrane.Hinge(compliance, 4.0<mm>)) }

        for state in solution.States do
            assertClose 1e-9 seal.RadialForce (Math.PI * seal.ShaftDiameter * Array.sum state.Pressure * solution.Grid.CellX)
            assertClose 1e-9 state.WearArea (Array.sum state.WearDepth * solution.Grid.CellX)
            Assert.Equal(0.0, float (state.Pressure[0] + Array.last state.Pressure))
            let barriers = state.Shear.Value.Barriers.Value
            assertClose 1e-6 barriers.Barrier2 (barriers.Barrier1 + barriers.Barrier3)

        for earlier, later in List.pairwise solution.States do
            Assert.True(Array.forall2 (<=) earlier.WearDepth later.WearDepth))

[<Law(MaxTest = 10)>]
let ``exchanging the angles mirrors the worn pressure`` () =
    forAll seals (fun seal ->
        let wedge, plain = seal.Lip.Wedge.Value, { seal with Assembly = None }

        let mirrored =
            { plain with
                Lip = { seal.Lip with Wedge = Some { wedge with AirAngle = wedge.OilAngle; OilAngle = wedge.AirAngle } } }

        let first, second = List.last (solve plain).States, List.last (solve mirrored).States
        Array.iter2 (assertWithin (1e-5 * first.PeakPressure)) first.Pressure (Array.rev second.Pressure))

[<Fact>]
let ``S7: a cubic through 42 nodes gives the hinge on the grid`` () =
    let hinge (a: float<mm>) (b: float<mm>) = 3.0 * (1.0 + a / 4.0<mm>) * (1.0 + b / 4.0<mm>)
    let grid, nodes = Grid.planeStrain 255 0.85<mm>, Array.init 42 (fun node -> 0.85<mm> * (float node / 41.0 - 0.5))

    let matrix =
        { Positions = nodes
          Compliances = MembraneCompliances.PerLineLoad [| for a, b in Array.allPairs nodes nodes -> hinge a b * 1.0<mm^2 / N> |]
          Degree = Some 3 }

    let modes = solved (Membrane.modesOn 80.0<mm> grid (SealMembrane.Matrix matrix))

    for i, j in List.allPairs [ 0..2..254 ] [ 0..2..254 ] do
        assertClose 1e-10 (hinge (grid.X i) (grid.X j)) (modes |> List.sumBy (fun mode -> mode[i] * mode[j]))
