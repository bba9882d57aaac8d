module internal Rollwerk.Benchmarks.Elements

open UnitsNet
open Rollwerk

let private length (millimetres: float) : Length = Length.FromMillimeters(QuantityValue.op_Implicit millimetres)

let private force (newtons: float) : Force = Force.FromNewtons(QuantityValue.op_Implicit newtons)

let private shutterShaft: ShutterShaftProblem =
    ShutterShaftProblem(
        Shaft = ShutterTubeChoice.op_Implicit (ShutterTube.Octagon(length 60.0, length 0.6)),
        Span = length 2000.0,
        Curtain = ShutterCurtain.FromMass(Mass.FromKilograms(QuantityValue.op_Implicit 15.0))
    )

let private crownedRoller: HertzProblem =
    HertzProblem(
        Body1 = HertzBody Material.Steel,
        Body2 = HertzBody(Material.Steel, Radii(length 40.0, length 10.0)),
        Load = NormalLoad.FromForce(force 500.0)
    )

let private ballBearing: BallBearingProblem =
    BallBearingProblem(
        Bearing =
            BallBearingGeometry(
                BallDiameter = length 11.11,
                PitchDiameter = length 82.5,
                BallCount = 18,
                InnerConformity = 0.52,
                OuterConformity = 0.53,
                ContactAngle = Angle.FromDegrees(QuantityValue.op_Implicit 15.0)
            ),
        Rings = Material.Steel,
        Balls = BallMaterial.Steel,
        Load =
            BallBearingLoad(
                Axial = force 1000.0,
                RadialX = force 500.0,
                RadialY = force 200.0,
                MomentX = Torque.FromNewtonMeters(QuantityValue.op_Implicit 2.0),
                MomentY = Torque.FromNewtonMeters(QuantityValue.op_Implicit -6.0),
                Speed = RotationalSpeed.FromRevolutionsPerMinute(QuantityValue.op_Implicit 9000.0)
            )
    )

[<Benchmark("elements", "one solve through the C# API, with its evidence")>]
let throughTheFacade () : unit =
    header [ "Case"; "µs" ]
    let time (name: string) (problem: Problem<'T>) = row [ name; $"%.1f{1e6 * perCall (fun () -> problem.Solve().Evidence)}" ]
    time "Shutter shaft" shutterShaft
    time "Hertz ellipse, with the search for its stress peaks" crownedRoller
    time "Ball bearing of 18 balls, five loads at 9000 rpm" ballBearing
