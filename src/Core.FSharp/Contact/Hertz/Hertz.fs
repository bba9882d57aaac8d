namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// Point, elliptical and line contact of smooth bodies.
[<RequireQualifiedAccess>]
module Hertz =
    let private longRadius = Symbol("R_a", "relative radius along the long axis", Units.mm)
    let private long = Symbol("a", "long semi-axis", Units.mm)
    let private short = Symbol("b", "short semi-axis", Units.mm)
    let private radius = Symbol("R", "relative radius", Units.mm)
    let private parameter = Symbol("m", "parameter 1 - b²/a²", Units.one)
    let private firstKind = Symbol("K", "complete elliptic integral of the first kind", Units.one)
    let private secondKind = Symbol("E", "complete elliptic integral of the second kind", Units.one)

    let private geometryFaults (problem: HertzProblem) : InputFault list =
        let first, second = problem.Body1.Radii, problem.Body2.Radii

        let along (axis: string) (pick: Radii -> float<mm> option) (mustBeCurved: bool) =
            let curvature = Curvatures.ofRadius (pick first) + Curvatures.ofRadius (pick second)

            let key =
                if (pick second).IsNone && (pick first).IsSome then
                    Curvatures.key "body1" first axis
                else
                    Curvatures.key "body2" second axis

            if mustBeCurved && curvature < 0.0< / mm> then
                Require.conflict key $"leaves a hollow along {axis}: a concave radius must be larger than the convex one in it"
            elif mustBeCurved && curvature = 0.0< / mm> then
                let remedy = if axis = "y" then "give a radius, or force_per_length for a line contact" else "give a radius"
                Require.conflict key $"leaves the bodies parallel along {axis}; {remedy}"
            elif not mustBeCurved && curvature <> 0.0< / mm> then
                Require.conflict key "curves the gap along y, but force_per_length makes a line contact; give radius_x alone"
            else
                []

        along "x" _.X true @ along "y" _.Y (not problem.Load.IsForcePerLength) |> List.distinctBy _.Key

    let private needsWindow: InputFault list =
        Require.conflict "load.nominal_pressure" "needs a window, which only the kind \"contact\" has"

    /// Every reason why the problem cannot be solved.
    let validate (problem: HertzProblem) : InputFault list =
        [ for table, body in [ "body1", problem.Body1; "body2", problem.Body2 ] do
              yield! Materials.validate table body.Material
              yield! Curvatures.validate table body.Radii
          yield! NormalLoads.validate false problem.Load
          yield! Probes.validate problem.Body1.Material problem.Probes ]
        |> Require.thenAlso (fun () ->
            [ yield! Materials.validatePair "body2" problem.Body1.Material problem.Body2.Material
              yield! if problem.Load.IsNominalPressure then needsWindow else geometryFaults problem
              for index, probe in List.indexed problem.Probes do
                  if probe.X <> 0.0<mm> || probe.Y <> 0.0<mm> then
                      yield!
                          Require.conflict
                              $"probe[{index}].at"
                              "lies off the axis x = y = 0; the kind \"contact\" takes any point" ])

    let private relativeRadius (axis: string) (first: float<mm> option) (second: float<mm> option) : Audited<float<mm>> =
        let curvature index radius =
            Symbol($@"\kappa_{index}", $"curvature of body {index}", Units.perMm).Is(Curvatures.ofRadius radius)

        audit {
            let r = HertzFormulas.relativeRadius (Curvatures.ofRadius first) (Curvatures.ofRadius second)
            do! Audit.step HertzFormulas.relativeRadiusEquation [ curvature 1 first; curvature 2 second ] [ radius.Is r ]
            return r
        }
        |> Audit.within $"along {axis}"

    /// Size and pressure of a line contact, with their step.
    let internal linePatch (r: float<mm>) (modulus: float<MPa>) (load: float<N / mm>) : Audited<HertzPatch> =
        audit {
            let a = HertzFormulas.lineHalfWidth r modulus load
            let p0 = HertzFormulas.linePeakPressure load a

            do!
                Audit.step
                    HertzFormulas.lineEquation
                    [ Symbols.forcePerLength.Is load; radius.Is r; Symbols.contactModulus.Is modulus ]
                    [ Symbols.halfWidth.Reports("half_width", a)
                      Symbols.peakPressure.Reports("peak_pressure", p0)
                      Symbols.meanPressure.Reports("mean_pressure", load / (2.0 * a)) ]

            return { SemiAxisX = a; SemiAxisY = None; PeakPressure = p0; Force = None; Approach = None }
        }

    let private ellipseShape (ra: float<mm>) (rb: float<mm>) : Audited<HertzFormulas.EllipseShape> =
        audit {
            let! shape = Audit.ofResult (HertzFormulas.ellipseShape (ra / rb))

            if ra <> rb then
                do!
                    Audit.step
                        HertzFormulas.ellipseShapeEquation
                        [ longRadius.Is ra; Symbol("R_b", "relative radius along the short axis", Units.mm).Is rb ]
                        [ parameter.Is shape.Parameter; firstKind.Is shape.Integrals.K; secondKind.Is shape.Integrals.E ]

                let misfit = abs (shape.RadiusRatio / (ra / rb) - 1.0)

                do!
                    Audit.certify
                        "ellipse-shape"
                        "Relative misfit of the ratio of radii that the ellipse gives back."
                        misfit
                        1e-11

            return shape
        }

    let private semiAxes
        (rx: float<mm>)
        (ry: float<mm>)
        (shape: HertzFormulas.EllipseShape)
        (modulus: float<MPa>)
        (force: float<N>)
        : Audited<float<mm> * float<mm>> =
        let a = HertzFormulas.longSemiAxis shape (max rx ry) modulus force
        let b = a * shape.AxisRatio
        let longName, shortName = if rx >= ry then "semi_axis_x", "semi_axis_y" else "semi_axis_y", "semi_axis_x"

        let equation, geometry =
            if rx = ry then
                HertzFormulas.circleSizeEquation, [ radius.Is rx ]
            else
                HertzFormulas.ellipseSizeEquation,
                [ longRadius.Is(max rx ry)
                  firstKind.Is shape.Integrals.K
                  secondKind.Is shape.Integrals.E
                  parameter.Is shape.Parameter ]

        audit {
            let inputs = Symbols.force.Is force :: Symbols.contactModulus.Is modulus :: geometry
            do! Audit.step equation inputs [ long.Reports(longName, a); short.Reports(shortName, b) ]
            return a, b
        }

    let private loadedEllipse
        (rx: float<mm>)
        (ry: float<mm>)
        (shape: HertzFormulas.EllipseShape)
        (modulus: float<MPa>)
        (force: float<N>)
        : Audited<HertzPatch> =
        audit {
            let! a, b = semiAxes rx ry shape modulus force
            let p0 = HertzFormulas.ellipsePeakPressure force a b
            let approach = HertzFormulas.approach shape p0 b modulus

            do!
                Audit.step
                    HertzFormulas.ellipsePressureEquation
                    [ Symbols.force.Is force; long.Is a; short.Is b ]
                    [ Symbols.contactArea.Reports("contact_area", Math.PI * a * b)
                      Symbols.contactRadius.Reports("contact_radius", sqrt (a * b))
                      Symbols.peakPressure.Reports("peak_pressure", p0)
                      Symbols.meanPressure.Reports("mean_pressure", force / (Math.PI * a * b)) ]

            do!
                Audit.step
                    HertzFormulas.approachEquation
                    [ Symbols.peakPressure.Is p0
                      short.Is b
                      firstKind.Is shape.Integrals.K
                      Symbols.contactModulus.Is modulus
                      Symbols.force.Is force ]
                    [ Symbols.approach.Reports("approach", approach)
                      Symbol("k", "tangent stiffness", Units.newtonPerMm).Reports("stiffness", 3.0 * force / (2.0 * approach)) ]

            let ax, ay = if rx >= ry then a, b else b, a

            return
                { SemiAxisX = ax
                  SemiAxisY = Some ay
                  PeakPressure = p0
                  Force = Some force
                  Approach = Some approach }
        }

    /// Size, pressure and approach of a point contact of two relative radii, with their steps.
    let internal pointPatch (rx: float<mm>) (ry: float<mm>) (modulus: float<MPa>) (force: float<N>) : Audited<HertzPatch> =
        audit {
            let! shape = ellipseShape (max rx ry) (min rx ry)
            return! loadedEllipse rx ry shape modulus force
        }

    let private pointPatchAtApproach
        (rx: float<mm>)
        (ry: float<mm>)
        (modulus: float<MPa>)
        (approach: float<mm>)
        : Audited<HertzPatch> =
        audit {
            let! shape = ellipseShape (max rx ry) (min rx ry)
            let force = HertzFormulas.forceAtApproach shape (max rx ry) modulus approach

            do!
                Audit.step
                    HertzFormulas.forceAtApproachEquation
                    [ Symbols.approach.Is approach
                      Symbols.contactModulus.Is modulus
                      longRadius.Is(max rx ry)
                      firstKind.Is shape.Integrals.K
                      Symbol("D", "elliptic integral (K - E)/m", Units.one).Is shape.Integrals.D ]
                    [ Symbols.force.Reports("force", force) ]

            return! loadedEllipse rx ry shape modulus force
        }

    /// The pressure in MPa at a point of the surface given in mm.
    let pressureAt (patch: HertzPatch) (x: float<mm>) (y: float<mm>) : float<MPa> =
        let across = patch.SemiAxisY |> Option.map (fun ay -> square (y / ay)) |> Option.defaultValue 0.0
        patch.PeakPressure * sqrt (max 0.0 (1.0 - square (x / patch.SemiAxisX) - across))

    /// The stress on the axis, at a depth of 0 or more in mm, in a body of that Poisson's ratio.
    let stressOnAxis (patch: HertzPatch) (poissonsRatio: float) (depth: float<mm>) : Stress =
        ArgumentOutOfRangeException.ThrowIfLessThan(float depth, 0.0, nameof depth)

        match patch.SemiAxisY with
        | Some ay -> HertzStress.ellipse patch.SemiAxisX ay patch.PeakPressure poissonsRatio depth
        | None -> HertzStress.line patch.SemiAxisX patch.PeakPressure poissonsRatio depth

    /// The shorter semi-axis in mm, which sets the depth of the stresses.
    let internal shortSemiAxis (patch: HertzPatch) : float<mm> = min patch.SemiAxisX (defaultArg patch.SemiAxisY patch.SemiAxisX)

    let private stressEquation (patch: HertzPatch) (nu: float) : Equation * Figure list =
        let common = [ Symbols.peakPressure.Is patch.PeakPressure; Symbols.poissonsRatio.Is nu ]

        match patch.SemiAxisY with
        | Some ay ->
            HertzStress.ellipseEquation,
            Symbol("a_x", "semi-axis along x", Units.mm).Is patch.SemiAxisX
            :: Symbol("a_y", "semi-axis along y", Units.mm).Is ay
            :: common
        | None -> HertzStress.lineEquation, Symbols.halfWidth.Is patch.SemiAxisX :: common

    /// The greatest von Mises and Tresca stresses on the axis, with their steps.
    let internal stressPeaks (patch: HertzPatch) (nu: float) : Audited<StressPeak * StressPeak> =
        let peak (equivalent: Stress -> float<MPa>) : StressPeak =
            let depth = Analysis.argMax (stressOnAxis patch nu >> equivalent) 20 (0.0<mm>, 2.0 * shortSemiAxis patch)
            { Value = equivalent (stressOnAxis patch nu depth); X = 0.0<mm>; Y = 0.0<mm>; Depth = depth }

        audit {
            let vonMises, tresca = peak Stress.vonMises, peak Stress.tresca
            let equation, inputs = stressEquation patch nu
            let normalStresses = Symbols.stressComponents (stressOnAxis patch nu vonMises.Depth) |> List.take 3

            do!
                Audit.step
                    equation
                    (inputs @ [ Symbols.depth.Is vonMises.Depth ])
                    [ for _, symbol, value in normalStresses -> symbol.Is value ]
                |> Audit.within "at the von Mises peak"

            do!
                Audit.step
                    HertzStress.peaksEquation
                    []
                    [ Symbols.peakVonMises.Reports("peak_von_mises", vonMises.Value)
                      Symbols.peakVonMisesDepth.Reports("peak_von_mises_depth", vonMises.Depth)
                      Symbols.peakTresca.Reports("peak_tresca", tresca.Value)
                      Symbols.peakTrescaDepth.Reports("peak_tresca_depth", tresca.Depth) ]

            return vonMises, tresca
        }

    /// Warns when a semi-axis is not small against the radii of the bodies along it.
    let internal warnIfLarge (axis: string) (semiAxis: float<mm>) (radii: float<mm> option list) : Audited<unit> =
        audit {
            match List.choose id radii |> List.map abs with
            | [] -> ()
            | given ->
                let what = $"The semi-axis along {axis} over the smaller radius"
                do! Audit.warnOutside HertzFormulas.relativeRadiusEquation what Units.one (0.0, 0.3) (semiAxis / List.min given)
        }

    /// The patch between two surfaces that are curved as the load requires, with its steps.
    let internal patchOf (first: Radii) (second: Radii) (modulus: float<MPa>) (load: NormalLoad) : Audited<HertzPatch> =
        audit {
            let! rx = relativeRadius "x" first.X second.X

            match load with
            | NormalLoad.ForcePerLength perLength -> return! linePatch rx modulus perLength
            | NormalLoad.Force force ->
                let! ry = relativeRadius "y" first.Y second.Y
                return! pointPatch rx ry modulus force
            | NormalLoad.Approach approach ->
                let! ry = relativeRadius "y" first.Y second.Y
                return! pointPatchAtApproach rx ry modulus approach
            | NormalLoad.NominalPressure _ -> return! Error(CalculationError.InvalidInput needsWindow)
        }

    /// Solves the contact and finds the stresses on the axis of body 1.
    let solve (problem: HertzProblem) : Audited<HertzSolution> =
        let first, second = problem.Body1.Radii, problem.Body2.Radii

        audit {
            do! Audit.require (validate problem)
            let! modulus = Materials.auditContactModulus problem.Body1.Material problem.Body2.Material
            let! patch = patchOf first second modulus problem.Load
            do! warnIfLarge "x" patch.SemiAxisX [ first.X; second.X ]

            for ay in Option.toList patch.SemiAxisY do
                do! warnIfLarge "y" ay [ first.Y; second.Y ]

            match problem.Body1.Material with
            | Material.Rigid -> return { Patch = patch; PeakVonMises = None; PeakTresca = None; Probes = [] }
            | Material.Elastic { PoissonsRatio = nu } ->
                let! vonMises, tresca = stressPeaks patch nu
                let equation, inputs = stressEquation patch nu

                let read (probe: Probe) =
                    Probes.record
                        equation
                        inputs
                        { Probe = probe; Pressure = patch.PeakPressure; Stress = stressOnAxis patch nu probe.Z }

                let! readings = Audit.each read problem.Probes
                return { Patch = patch; PeakVonMises = Some vonMises; PeakTresca = Some tresca; Probes = readings }
        }
