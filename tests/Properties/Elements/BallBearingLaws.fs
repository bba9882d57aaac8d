module Rollwerk.Properties.BallBearingLaws

open System
open FsCheck.FSharp
open Rollwerk.Core
open Rollwerk.Core.Elements.BallBearings

let private steelSolid = { YoungsModulus = 208000.0<MPa>; PoissonsRatio = 0.3 }
let private steelBalls = { Elasticity = steelSolid; Density = 7.85e-6<kg / mm^3> }

let private ceramicBalls =
    { Elasticity = { YoungsModulus = 310000.0<MPa>; PoissonsRatio = 0.26 }
      Density = 3.2e-6<kg / mm^3> }

/// Spindle bearings from rest to a pitch diameter times speed of 3 million mm/min.
let private problems =
    gen {
        let! pitch = logUniform 20.0<mm> 200.0<mm>
        let! ratio = uniform 0.06 0.18
        let! filling = uniform 0.55 0.9
        let! inner = uniform 0.515 0.55
        let! outer = uniform 0.515 0.55
        let! angle = uniform 12.0<deg> 30.0<deg>
        let! balls = Gen.elements [ steelBalls; ceramicBalls ]
        let! preload = Gen.elements [ BallBearingPreload.Force; BallBearingPreload.Position ]
        let! isGyroscopic = Gen.elements [ true; true; false ]
        let! intensity = logUniform 0.02<MPa> 3.0<MPa>
        let! lateral = Gen.arrayOfLength 4 (Gen.oneof [ Gen.constant 0.0; uniform -1.0 1.0 ])
        let! surfaceSpeed = Gen.frequency [ 1, Gen.constant 0.0; 1, Gen.constant 3e6; 3, uniform 0.0 3e6 ]
        let count = int (filling * Math.PI / ratio)
        let axial = intensity * float count * square (ratio * pitch)

        return
            { Bearing =
                { BallDiameter = ratio * pitch
                  PitchDiameter = pitch
                  BallCount = count
                  InnerConformity = inner
                  OuterConformity = outer
                  ContactAngle = toRadians angle }
              Rings = steelSolid
              Balls = balls
              Load =
                { Axial = axial
                  Preload = preload
                  RadialX = 1.5 * lateral[0] * axial
                  RadialY = 1.5 * lateral[1] * axial
                  MomentX = 0.25 * lateral[2] * axial * pitch
                  MomentY = 0.25 * lateral[3] * axial * pitch
                  Speed = surfaceSpeed * 1.0<mm rad / s> / pitch * Math.PI / 30.0 }
              GyroscopicMoment = isGyroscopic
              FrictionCoefficient = None
              Friction = None
              PressureLimit = None
              Study = None }
    }

let private stateOf problem = (solved (BallBearing.solve Execution.serial problem)).State

[<Law(MaxTest = 400)>]
let ``up to 3 million mm per min the balls carry the forces and moments`` () =
    forAll problems (fun problem ->
        let state, bearing, load = stateOf problem, problem.Bearing, problem.Load

        let radius =
            bearing.PitchDiameter / 2.0
            + (bearing.InnerConformity - 0.5) * bearing.BallDiameter * cosine bearing.ContactAngle

        let sum part =
            state.Balls
            |> List.sumBy (fun ball ->
                match ball.Inner with
                | Some contact -> contact.Load * part contact.Angle ball.Azimuth
                | None -> 0.0<N>)

        let margin = 1e-7 * sum (fun _ _ -> 1.0)
        assertWithin margin load.RadialX (sum (fun a psi -> cosine a * cosine psi))
        assertWithin margin load.RadialY (sum (fun a psi -> cosine a * sine psi))
        assertWithin margin state.AxialForce (sum (fun a _ -> sine a))
        assertWithin margin (load.MomentX / radius) (sum (fun a psi -> sine a * sine psi))
        assertWithin margin (load.MomentY / radius) (sum (fun a psi -> -sine a * cosine psi)))

let private movement (state: BallBearingState) =
    [| float state.RadialDisplacementX
       float state.RadialDisplacementY
       float state.AxialDisplacement
       float state.TiltX
       float state.TiltY |]

[<Law>]
let ``the stiffness turns the movement between two nearby loads into their difference`` () =
    forAll (Gen.zip problems (Gen.choose (0, 4))) (fun (general, axis) ->
        let problem = { general with Load = { general.Load with Preload = BallBearingPreload.Force } }
        let load, step = problem.Load, 1e-4 * problem.Load.Axial
        let lever index = if index > 2 then float problem.Bearing.PitchDiameter / 2.0 else 1.0

        let movedBy sign =
            let along index = if index = axis then sign * step else 0.0<N>

            stateOf
                { problem with
                    Load =
                        { load with
                            RadialX = load.RadialX + along 0
                            RadialY = load.RadialY + along 1
                            Axial = load.Axial + along 2
                            MomentX = load.MomentX + along 3 * lever 3 * 1.0<mm>
                            MomentY = load.MomentY + along 4 * lever 4 * 1.0<mm> } }
            |> movement

        let change = Array.map2 (fun up down -> (up - down) / 2.0) (movedBy 1.0) (movedBy -1.0)
        let stiffness = (stateOf problem).Stiffness

        for row in 0..4 do
            let force = change |> Array.mapi (fun column value -> stiffness[row, column] * value) |> Array.sum
            assertWithin 2e-3 (if row = axis then 1.0 else 0.0) (force / lever row / float step))

[<Law>]
let ``under thrust alone more force gives more displacement and more load`` () =
    forAll problems (fun problem ->
        let under factor =
            stateOf
                { problem with
                    Load =
                        { problem.Load with
                            Axial = factor * problem.Load.Axial
                            RadialX = 0.0<N>
                            RadialY = 0.0<N>
                            MomentX = 0.0<N mm>
                            MomentY = 0.0<N mm> } }

        let less, more = under 1.0, under 1.3

        more.AxialDisplacement > less.AxialDisplacement
        && more.Balls[0].Inner.Value.Load > less.Balls[0].Inner.Value.Load)

[<Law>]
let ``turning the load by one ball moves each state to the next ball`` () =
    forAll problems (fun problem ->
        let load, turn = problem.Load, 2.0 * Math.PI / float problem.Bearing.BallCount

        let turned =
            { load with
                RadialX = load.RadialX * cos turn - load.RadialY * sin turn
                RadialY = load.RadialX * sin turn + load.RadialY * cos turn
                MomentX = load.MomentX * cos turn - load.MomentY * sin turn
                MomentY = load.MomentX * sin turn + load.MomentY * cos turn }

        let loads state = state.Balls |> List.map (fun ball -> OperatingPoint.load ball.Inner)
        let before, after = loads (stateOf problem), loads (stateOf { problem with Load = turned })

        for index, value in List.indexed before do
            assertWithin (1e-6 * List.max before) value after[(index + 1) % after.Length])

[<Law>]
let ``a bearing of twice the size, at half the speed and four times the load, has the same pressures`` () =
    forAll problems (fun problem ->
        let bearing, load = problem.Bearing, problem.Load

        let larger =
            { problem with
                Bearing =
                    { bearing with
                        BallDiameter = 2.0 * bearing.BallDiameter
                        PitchDiameter = 2.0 * bearing.PitchDiameter }
                Load =
                    { load with
                        Axial = 4.0 * load.Axial
                        RadialX = 4.0 * load.RadialX
                        RadialY = 4.0 * load.RadialY
                        MomentX = 8.0 * load.MomentX
                        MomentY = 8.0 * load.MomentY
                        Speed = load.Speed / 2.0 } }

        assertClose 1e-7 (OperatingPoint.peakPressure (stateOf problem)) (OperatingPoint.peakPressure (stateOf larger)))

[<Law>]
let ``the equilibrium is the one that a slow rise of speed and load arrives at`` () =
    forAll problems (fun problem ->
        let model, load = solved (BallBearing.modelOf problem), problem.Load

        let next ring share =
            succeeded (RingBalance.solve model "load.axial" (RingBalance.partOf share load) ring)

        let ring = List.fold next (succeeded (RingBalance.preloaded model load.Axial)) [ 0.05..0.05..0.96 ]
        assertWithin (1e-7 * problem.Bearing.BallDiameter) (next ring 1.0).Position[2] (stateOf problem).AxialDisplacement)
