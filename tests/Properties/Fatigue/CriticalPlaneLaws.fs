module Rollwerk.Properties.Fatigue.CriticalPlaneLaws

open FsCheck.FSharp
open Rollwerk.Core
open Rollwerk.Core.Fatigue
open Rollwerk.Properties

let private stress =
    uniform -400.0<MPa> 400.0<MPa>
    |> Gen.arrayOfLength 6
    |> Gen.map (fun c -> { Xx = c[0]; Yy = c[1]; Zz = c[2]; Xy = c[3]; Xz = c[4]; Yz = c[5] })

let private problems =
    gen {
        let! count = Gen.choose (2, 12)
        let! history = Gen.arrayOfLength count stress
        let! residual = stress
        let! rule = Gen.elements [ NormalStressRule.Greatest; NormalStressRule.MostCompressive ]

        return
            { Material = { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }
              Criterion =
                { YieldStress = 1953.0<MPa>
                  StrainLife = StrainLifeCurve.OfSteel 2016.0<MPa>
                  Sensitivity = 0.5
                  NormalStress = rule }
              History = history
              ResidualStress = residual }
    }

let private solve problem = solved (CriticalPlane.solve problem)

[<Law>]
let ``rotating the stress history changes no life`` () =
    forAll (Gen.zip problems (Gen.arrayOfLength 3 (uniform 0.0 6.28))) (fun (problem, angles) ->
        let frame = Planes.at (angles[0] * 1.0<rad>) (angles[1] * 1.0<rad>)
        let x, z = frame.U.Times(cos angles[2]).Plus(sin angles[2], frame.V), frame.N
        let y = z.Cross x

        let turned t =
            { Xx = Tractions.resolve x t x
              Yy = Tractions.resolve y t y
              Zz = Tractions.resolve z t z
              Xy = Tractions.resolve x t y
              Xz = Tractions.resolve x t z
              Yz = Tractions.resolve y t z }

        let other =
            { problem with
                History = Array.map turned problem.History
                ResidualStress = turned problem.ResidualStress }

        assertClose 2e-4 (solve problem).Cycles.Value (solve other).Cycles.Value)

[<Law>]
let ``the amplitude lies between the bounds of the longest chord on any plane`` () =
    forAll problems (fun problem ->
        let chord =
            Array.allPairs problem.History problem.History
            |> Array.map (fun (a, b) -> Stress.tresca (Stress.plusScaled a -1.0 b) / 2.0)
            |> Array.max

        // Jung's theorem gives the upper bound.
        let amplitude = (solve problem).Plane.ShearAmplitude
        amplitude >= 0.999 * chord / 2.0 && amplitude <= chord / sqrt 3.0)

[<Law>]
let ``in the usual form a greater history lives less long`` () =
    forAll (Gen.zip problems (uniform 1.01 2.0)) (fun (given, factor) ->
        let problem =
            { given with
                Criterion = { given.Criterion with NormalStress = NormalStressRule.Greatest }
                ResidualStress = Stress.zero }

        let greater = { problem with History = Array.map (Stress.plusScaled Stress.zero factor) problem.History }
        (solve greater).Cycles.Value < (solve problem).Cycles.Value)

[<Law(MaxTest = 300)>]
let ``the circle is the smallest of those about two or three points, also with repeated and collinear ones`` () =
    let point = Gen.two (Gen.choose (-3, 3) |> Gen.map (fun n -> float n * 0.1<MPa>))

    forAll (Gen.choose (1, 9) |> Gen.bind (fun count -> Gen.arrayOfLength count point)) (fun points ->
        let centres =
            [ for ax, ay in points do
                  for bx, by in points do
                      (ax + bx) / 2.0, (ay + by) / 2.0

                      for cx, cy in points do
                          let d = 2.0 * (ax * (by - cy) + bx * (cy - ay) + cx * (ay - by))
                          let a, b, c = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy

                          if abs (float d) > 1e-9 then
                              (a * (by - cy) + b * (cy - ay) + c * (ay - by)) / d,
                              (a * (cx - bx) + b * (ax - cx) + c * (bx - ax)) / d ]

        let reach (x, y) = points |> Array.map (fun (u, v) -> hypot (u - x) (v - y)) |> Array.max
        let circle = EnclosingCircle.around (Array.map fst points) (Array.map snd points)
        assertWithin 1e-12<MPa> (centres |> List.map reach |> List.min) circle.Radius)
