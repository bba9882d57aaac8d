module Rollwerk.Properties.Elements.RollerBearingLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Fatigue
open Rollwerk.Core.Elements.RollerBearings
open Rollwerk.Properties

let private under force =
    [ { Load = RollerBearingLoad.Force force; Share = 1.0; Speed = None; ViscosityRatio = None } ]

let private bearings =
    gen {
        let! diameter = logUniform 3.0<mm> 60.0<mm>
        let! slenderness = uniform 0.8 2.5
        let! count = Gen.choose (6, 40)
        let! room = uniform 1.05 1.5
        let! clearance = uniform -0.001 0.008
        let! crown = Gen.elements [ RollerCrown.Straight; RollerCrown.Standard; RollerCrown.Circular(100.0 * diameter) ]
        let! slices = Gen.choose (1, 60)
        let! edges = Gen.elements [ true; false ]
        let! specific = logUniform 1.0<MPa> 30.0<MPa>

        return
            { Geometry =
                { RollerCount = count
                  RollerDiameter = diameter
                  EffectiveLength = slenderness * diameter
                  PitchDiameter = room * diameter / sin (Math.PI / float count)
                  DiametralClearance = clearance * diameter
                  Crown = crown
                  InnerProfile = None
                  OuterProfile = None
                  Slices = slices
                  LoadRating = None }
              Material = { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }
              Loads = under (specific * float count * slenderness * diameter * diameter)
              EdgeStressFactor = edges
              Modification = None
              RequiredLife = None
              Local = None }
    }

let private criterion: FatigueCriterion =
    { YieldStress = 1953.0<MPa>
      StrainLife = StrainLifeCurve.OfSteel 2016.0<MPa>
      Sensitivity = 0.7
      NormalStress = NormalStressRule.Greatest }

let private withLocal contact (problem: RollerBearingProblem) =
    let plain: RollerBearingRaceway =
        { Topography = None; Roughness = None; InitialStress = []; Hardening = None; Inclusions = [] }

    let request =
        { Criterion = criterion
          Contact = contact
          History = LocalLifeHistory.Overrolling
          TractionCoefficient = 0.0
          Rows = 24
          InnerRing = plain
          OuterRing = plain
          Patch = { Length = None; Width = None; Cell = None }
          RunInPasses = 1
          WeibullExponent = 1.125
          Calibration = None }

    { problem with Local = Some request }

let private solve problem = solved (RollerBearing.solve Execution.serial problem)

[<Law>]
let ``the roller loads balance the bearing load`` () =
    forAll bearings (fun problem ->
        let state = (solve problem).Heaviest
        assertClose 1e-9 state.RadialForce (state.Rollers |> List.sumBy (fun roller -> roller.Load * cosine roller.Angle))

        assertWithin
            (1e-9 * state.RadialForce)
            0.0<N>
            (state.Rollers |> List.sumBy (fun roller -> roller.Load * sine roller.Angle)))

[<Law>]
let ``the roller loads of a force, given as a table, have its life`` () =
    forAll bearings (fun problem ->
        let first = solve problem

        let samples = [ for roller in first.Heaviest.Rollers -> { Angle = roller.Angle + 1.0<rad>; Load = roller.Load } ]

        let second =
            solve
                { problem with
                    Loads = [ { problem.Loads.Head with Load = RollerBearingLoad.RollerLoads samples } ] }

        assertClose 1e-7 first.Lives.Basic second.Lives.Basic
        assertClose 1e-7 first.Lives.Reference second.Lives.Reference)

[<Law(MaxTest = 8)>]
let ``in the usual form life falls as load rises, and is below that of each ring`` () =
    forAll
        (Gen.zip3 bearings (uniform 1.1 2.0) (Gen.elements [ LocalLifeContact.Line; LocalLifeContact.FiniteRoller ]))
        (fun (given, factor, contact) ->
            let problem = withLocal contact given
            let light = solve problem
            let heavy = solve { problem with Loads = under (factor * light.Heaviest.RadialForce) }
            let local = light.Local.Value

            heavy.Lives.Reference < light.Lives.Reference
            && heavy.Local.Value.UncalibratedLife.Value < local.UncalibratedLife.Value
            && local.UncalibratedLife.Value < min local.InnerRing.UncalibratedLife.Value local.OuterRing.UncalibratedLife.Value)

[<Law>]
let ``system life is below each part's, and as many survive it`` () =
    forAll (Gen.zip (Gen.listOfLength 4 (logUniform 1.0 1e4)) (uniform 0.8 3.0)) (fun (lives, exponent) ->
        let life = SystemLife.combine exponent lives
        Assert.True(life < List.min lives)
        assertClose 1e-12 0.9 (lives |> List.fold (fun survival own -> survival * 0.9 ** ((life / own) ** exponent)) 1.0))

[<Fact>]
let ``B9 system lives from the source's table`` () =
    let cases =
        [ [ 1.6; 3.8; 27.4; 3700.0 ], [ 12.9; 19.2; 43.8; 8400.0 ], 0.800, 1.132
          [ 7.0; 12.7; 49.3; 37000.0 ], [ 26.0; 31.5; 72.6; 95000.0 ], 2.545, 3.978
          [ 74.0; 226.0; 2.47e6 ], [ 118.0; 455.0; 8.63e6 ], 32.70, 46.58 ]

    for inner, outer, atLow, atHigh in cases do
        let lives = inner @ inner.Tail @ outer @ outer.Tail
        assertClose 0.002 atLow (SystemLife.combine 1.1 lives)
        assertClose 0.002 atHigh (SystemLife.combine 1.5 lives)

[<Law(MaxTest = 5)>]
let ``ranking by the estimate finds the point that the full search of all points finds`` () =
    forAll (Gen.zip (Gen.choose (1, 1000)) (uniform 0.0 0.2)) (fun (seed, traction) ->
        let steel: Elasticity = { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }
        let law, random = solved (FatemiSocie.law steel criterion), Random seed
        let grid = { Grid.isolated (48, 12) (0.48<mm>, 0.12<mm>) with PeriodicY = true }
        let asperities = Array.init (12 * 12) (fun _ -> 2.0 * random.NextDouble())

        let pressure position =
            Array.init grid.Cells (fun cell ->
                2000.0<MPa>
                * sqrt (max 0.0 (1.0 - square (grid.X(cell % 48) / 0.12<mm>)))
                * asperities[cell / 48 * 12 + (cell + 2 * position) % 12])

        let passage = { Track = grid; Pressures = Array.init 6 pressure; Stride = 2 }
        let kernels = StressKernels(1, grid, 0.3, traction)

        let layerAt depth =
            Passages.layer LocalLifeHistory.Overrolling kernels passage depth (fun _ -> Stress.zero)

        let found = (succeeded (PointSearch.search Execution.serial "" law 32 [ 0.006<mm> ] layerAt)).Critical
        let layer = layerAt found.Z

        let best =
            List.init layer.Points (fun point -> (PointSearch.examine law layer found.Z point).Value.Plane.DamageParameter)
            |> List.max

        assertClose 1e-9 best found.Plane.DamageParameter)

let private inclusionOf shape material : Inelastic.Inclusion =
    { Shape = shape; X = 0.0<mm>; Y = 0.0<mm>; Z = 1.0<mm>; Material = material; Eigenstrain = None }

let private alongX = Planes.at 0.0<rad> (toRadians 90.0<deg>)

[<Law>]
let ``holes concentrate stress as Goodier and Inglis found`` () =
    forAll (Gen.zip (uniform 0.0 0.45) (logUniform 0.2 5.0)) (fun (nu, aspect) ->
        let matrix: Elasticity = { YoungsModulus = 210000.0<MPa>; PoissonsRatio = nu }

        let onHole shape =
            Eshelby.onInterface matrix (inclusionOf shape (Some { matrix with YoungsModulus = 1e-4<MPa> }))

        let sphere, none = onHole (Inelastic.InclusionShape.Sphere 0.01<mm>), Array.zeroCreate 6
        let pull, shear = Stress.diagonal 0.0<MPa> 0.0<MPa> 1.0<MPa>, { Stress.zero with Yz = 1.0<MPa> }
        assertClose 1e-6 ((27.0 - 15.0 * nu) / (14.0 - 10.0 * nu)) (float (sphere pull none alongX).Zz)
        assertClose 1e-6 (15.0 * (1.0 - nu) / (7.0 - 5.0 * nu)) (float (sphere shear none alongX).Yz)
        let tunnel = onHole (Inelastic.InclusionShape.Ellipsoid(aspect * 0.01<mm>, 100.0<mm>, 0.01<mm>))
        assertClose 1e-4 (1.0 + 2.0 * aspect) (float (tunnel pull none alongX).Zz))

[<Law>]
let ``a hole's surface is free, and a misfitting sphere has Lamé's stresses`` () =
    forAll
        (Gen.zip (Gen.arrayOfLength 3 (logUniform 0.01<mm> 0.1<mm>)) (Gen.arrayOfLength 8 (uniform -1.0 1.0)))
        (fun (axes, c) ->
            let matrix: Elasticity = { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }

            let hole =
                inclusionOf
                    (Inelastic.InclusionShape.Ellipsoid(axes[0], axes[1], axes[2]))
                    (Some { matrix with YoungsModulus = 1e-4<MPa> })

            let plane = Planes.at (3.0<rad> * c[6]) (3.0<rad> * c[7])

            let traction =
                Tractions.on (Eshelby.onInterface matrix hole (Inelastic.Tensors.toStress c) (Array.zeroCreate 6) plane) plane.N

            assertWithin 1e-6 0.0 (sqrt (traction.Dot traction))

            let sphere = inclusionOf (Inelastic.InclusionShape.Sphere axes[0]) None
            let stress = Eshelby.onInterface matrix sphere Stress.zero [| 1e-3; 1e-3; 1e-3; 0.0; 0.0; 0.0 |] plane
            assertClose 1e-6 -200.0<MPa> (Tractions.resolve plane.N stress plane.N)
            assertClose 1e-6 100.0<MPa> (Tractions.resolve plane.U stress plane.U))
