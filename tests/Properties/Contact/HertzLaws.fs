module Rollwerk.Properties.HertzLaws

open System
open FsCheck.FSharp
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let private problems =
    gen {
        let! solid = elasticity
        let! rx = logUniform 1.0<mm> 100.0<mm>
        let! ry = Gen.oneof [ Gen.constant rx; Gen.constant (rx * (1.0 + 1e-13)); logUniform 1.0<mm> 100.0<mm> ]
        let! force = logUniform 0.01<N> 1000.0<N>

        return
            { Body1 = { Material = Material.Elastic solid; Radii = { X = None; Y = None } }
              Body2 = { Material = steel; Radii = { X = Some rx; Y = Some ry } }
              Load = NormalLoad.Force force
              Probes = [] },
            solid.PoissonsRatio
    }

let private rule =
    let gauss = MathNet.Numerics.Integration.GaussLegendreRule(-1.0, 1.0, 64)
    Array.zip gauss.Abscissas gauss.Weights

/// The integral of p f(x, y) over a quarter of the ellipse, times four.
let private overPressure (patch: HertzPatch) f =
    let a, b = float patch.SemiAxisX, float patch.SemiAxisY.Value

    [ for u, wu in rule do
          for v, wv in rule ->
              let t, angle = (u + 1.0) * Math.PI / 4.0, (v + 1.0) * Math.PI / 4.0
              let area = a * b * sin t * cos t * wu * wv * square (Math.PI / 4.0)
              4.0 * float patch.PeakPressure * cos t * f (a * sin t * cos angle) (b * sin t * sin angle) * area ]
    |> List.sum

[<Law>]
let ``the pressure carries the force and gives the approach by Boussinesq's integral`` () =
    forAll problems (fun (problem, _) ->
        let patch = (solved (Hertz.solve problem)).Patch
        let modulus = float (Materials.contactModulus problem.Body1.Material steel)
        assertClose 1e-10 (float patch.Force.Value) (overPressure patch (fun _ _ -> 1.0))
        assertClose 1e-8 (overPressure patch (fun x y -> 1.0 / (Math.PI * modulus * hypot x y))) (float patch.Approach.Value))

[<Law>]
let ``the stress on the axis is the sum of Boussinesq's point loads`` () =
    forAll (Gen.zip problems (uniform 0.3 3.0)) (fun ((problem, nu), depthRatio) ->
        let patch = (solved (Hertz.solve problem)).Patch
        let depth = depthRatio * Hertz.shortSemiAxis patch
        let z = float depth

        let inPlane x y =
            let r2 = x * x + y * y
            let rho = sqrt (r2 + z * z)
            let lateral = ((1.0 - z / rho) * (x * x - y * y) / r2 + z * y * y / rho ** 3.0) / r2
            ((1.0 - 2.0 * nu) * lateral - 3.0 * z * x * x / rho ** 5.0) / (2.0 * Math.PI)

        let normal x y = -1.5 * z ** 3.0 / (Math.PI * (x * x + y * y + z * z) ** 2.5)
        let stress = Hertz.stressOnAxis patch nu depth
        let margin = 1e-7 * float patch.PeakPressure
        assertWithin margin (overPressure patch inPlane) (float stress.Xx)
        assertWithin margin (overPressure patch (fun x y -> inPlane y x)) (float stress.Yy)
        assertWithin margin (overPressure patch normal) (float stress.Zz))

[<Law>]
let ``prescribing the approach returns the force`` () =
    forAll problems (fun (problem, _) ->
        let patch = (solved (Hertz.solve problem)).Patch
        let again = (solved (Hertz.solve { problem with Load = NormalLoad.Approach patch.Approach.Value })).Patch
        assertClose 1e-12 patch.Force.Value again.Force.Value)

[<Law>]
let ``a very slender ellipse has the stresses of a line contact`` () =
    forAll (Gen.zip (uniform 0.0 0.5) (uniform 0.0<mm> 3.0<mm>)) (fun (nu, depth) ->
        let ellipse = HertzStress.ellipse 1.0<mm> 1e7<mm> 1.0<MPa> nu depth
        let line = HertzStress.line 1.0<mm> 1.0<MPa> nu depth
        assertWithin 1e-6<MPa> ellipse.Xx line.Xx
        assertWithin 1e-6<MPa> ellipse.Yy line.Yy
        assertWithin 1e-6<MPa> ellipse.Zz line.Zz)

[<Law>]
let ``principal stresses are the eigenvalues of the tensor`` () =
    forAll (Gen.arrayOfLength 6 (uniform -1000.0<MPa> 1000.0<MPa>)) (fun c ->
        let stress = { Xx = c[0]; Yy = c[1]; Zz = c[2]; Xy = c[3]; Xz = c[4]; Yz = c[5] }
        let matrix = array2D [ [ c[0]; c[3]; c[4] ]; [ c[3]; c[1]; c[5] ]; [ c[4]; c[5]; c[2] ] ] |> Array2D.map float
        let expected, _ = Analysis.symmetricEigen matrix
        let struct (greatest, middle, least) = Stress.principal stress
        Array.iter2 (assertWithin 1e-7) expected [| float least; float middle; float greatest |])
