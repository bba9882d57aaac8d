/// The two measures by which a plastic is judged: von Mises stress and the greatest tensile strain.
module internal Rollwerk.Core.Elements.JacketedRollers.JacketStress

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let private noFormula = "Kunz names this criterion, but prints no formula for it."

let strainEquation: Equation =
    Sources.beyond
        "tensile-strain"
        "Greatest tensile strain"
        ("Classical: Hooke's law", noFormula)
        @"\hat{\varepsilon} = \frac{\sigma_1 - \nu (\sigma_2 + \sigma_3)}{E}"
        "At the worst point examined, and up to 5 %. Stresses from fitting or moulding are not included."

let strain (solid: Elasticity) (stress: Stress) : float =
    let struct (first, second, third) = Stress.principal stress
    (first - solid.PoissonsRatio * (second + third)) / solid.YoungsModulus

let stressAndStrain (solid: Elasticity) (stress: Stress) : RollerStressAndStrain =
    { VonMises = Stress.vonMises stress; TensileStrain = strain solid stress }

/// The stress at a point, and its depth below the tread.
type Sample = { Depth: float<mm>; Stress: Stress }

let private recordStrain (prefix: string) (solid: Elasticity) (worst: Sample) : Audited<float> =
    let struct (first, second, third) = Stress.principal worst.Stress

    audit {
        do!
            Audit.step
                strainEquation
                [ Symbol(@"\sigma_1", "greatest principal stress", Units.megapascal).Is first
                  Symbol(@"\sigma_2", "middle principal stress", Units.megapascal).Is second
                  Symbol(@"\sigma_3", "least principal stress", Units.megapascal).Is third
                  Symbol(@"\nu", "Poisson's ratio", Units.one).Is solid.PoissonsRatio
                  Symbol("E", "creep modulus", Units.megapascal).Is solid.YoungsModulus ]
                [ Symbol(@"\hat{\varepsilon}", "greatest tensile strain", Units.one)
                      .Reports(prefix + "_tensile_strain", strain solid worst.Stress)
                  Symbol("z", "depth of the greatest tensile strain", Units.mm)
                      .Reports(prefix + "_tensile_strain_depth", worst.Depth) ]

        return strain solid worst.Stress
    }

/// The worst of the points of a numerical solution, with results whose names start with the prefix.
let ofSamples (prefix: string) (solid: Elasticity) (samples: Sample list) : Audited<RollerStressAndStrain> =
    let stressed = samples |> List.maxBy (fun sample -> Stress.vonMises sample.Stress)
    let vonMises = Stress.vonMises stressed.Stress

    audit {
        do!
            Audit.step
                Stress.vonMisesEquation
                [ for _, symbol, value in Symbols.stressComponents stressed.Stress -> symbol.Is value ]
                [ Symbol(@"\sigma_v", "greatest von Mises stress", Units.megapascal).Reports(prefix + "_von_mises", vonMises)
                  Symbols.peakVonMisesDepth.Reports(prefix + "_von_mises_depth", stressed.Depth) ]

        let! tensile = recordStrain prefix solid (samples |> List.maxBy (fun sample -> strain solid sample.Stress))
        return { VonMises = vonMises; TensileStrain = tensile }
    }

let rimEquation: Equation =
    Sources.beyond
        "rim-stress"
        "Tension in the surface at the ends of the long axis"
        ("Classical: Hertz", noFormula)
        @"\sigma_r = (1 - 2 \nu_C) p_0 \frac{b}{a e^2} \left( \frac{1}{2 e} \ln \frac{1 + e}{1 - e} - 1 \right)"
        "A state of pure shear; it is (1 - 2 ν) p0 / 3 for a circle. For ν ≥ 0.3, rim and axis miss the greatest strain by up to 2 %."

let private rim (jacket: Elasticity) (patch: HertzPatch) (across: float<mm>) : Audited<Sample> =
    let a, b = max patch.SemiAxisX across, min patch.SemiAxisX across
    let e = sqrt (1.0 - square (b / a))
    let shape = if e < 1e-3 then 1.0 / 3.0 + square e / 5.0 else (Math.Atanh e / e - 1.0) / square e
    let tension = (1.0 - 2.0 * jacket.PoissonsRatio) * patch.PeakPressure * b / a * shape

    audit {
        do!
            Audit.step
                rimEquation
                [ Glossary.jacketRatio.Is jacket.PoissonsRatio
                  Symbols.peakPressure.Is patch.PeakPressure
                  Symbol("a", "long semi-axis", Units.mm).Is a
                  Symbol("b", "short semi-axis", Units.mm).Is b
                  Symbol("e", "eccentricity of the ellipse", Units.one).Is e ]
                [ Symbol(@"\sigma_r", "tension at the rim of the contact", Units.megapascal).Is tension ]

        return { Depth = 0.0<mm>; Stress = Stress.diagonal tension -tension 0.0<MPa> }
    }

let private withoutTresca (name: string) : string option = if name.Contains "tresca" then None else Some name

/// The worst of the jacket under a Hertzian pressure: on the axis, or on the rim of an ellipse.
let underHertz (jacket: Elasticity) (patch: HertzPatch) : Audited<RollerStressAndStrain> =
    let stressAt = Hertz.stressOnAxis patch jacket.PoissonsRatio
    let depth = Analysis.argMax (stressAt >> strain jacket) 12 (0.0<mm>, 4.0 * Hertz.shortSemiAxis patch)

    audit {
        let! vonMises, _ = Hertz.stressPeaks patch jacket.PoissonsRatio |> Audit.renameResults withoutTresca
        let! onRim = Audit.optional (rim jacket patch) patch.SemiAxisY
        let candidates = { Depth = depth; Stress = stressAt depth } :: Option.toList onRim
        let! tensile = recordStrain "peak" jacket (candidates |> List.maxBy (fun sample -> strain jacket sample.Stress))
        return { VonMises = vonMises.Value; TensileStrain = tensile }
    }
    |> Audit.within "jacket"

let edgeEquation: Equation =
    Sources.beyond
        "edge-stress"
        "Stress and strain at the ends of a line contact"
        ("Classical: plane stress",
         "Kunz finds the ends of the tread critical, but prints no formula for them. "
         + "This estimate was not compared with a three-dimensional solution.")
        (@"\sigma_e = \sqrt{\sigma_t^2 + \sigma_t p_{\max} + p_{\max}^2} \\ "
         + @"\varepsilon_e = \frac{\nu_C (p_{\max} - \sigma_t)}{E_C}")
        "An estimate for a free side face under the pressure of the middle. A chamfer supports the edge, but raises its pressure."

/// The surface under the peak pressure, freed of the axial stress that plane strain puts on it.
let atEdge (jacket: Elasticity) (pressure: float<MPa>) (hoop: float<MPa>) : Audited<RollerStressAndStrain> =
    let edge =
        { VonMises = Stress.vonMises (Stress.diagonal hoop 0.0<MPa> -pressure)
          TensileStrain = jacket.PoissonsRatio * (pressure - hoop) / jacket.YoungsModulus }

    audit {
        do!
            Audit.step
                edgeEquation
                [ Glossary.peakPressure.Is pressure
                  Symbol(@"\sigma_t", "hoop stress in the surface", Units.megapascal).Is hoop
                  Glossary.jacketRatio.Is jacket.PoissonsRatio
                  Glossary.jacketModulus.Is jacket.YoungsModulus ]
                [ Symbol(@"\sigma_e", "estimated von Mises stress at the edge", Units.megapascal)
                      .Reports("edge_von_mises", edge.VonMises)
                  Symbol(@"\varepsilon_e", "estimated axial strain at the edge", Units.one)
                      .Reports("edge_tensile_strain", edge.TensileStrain) ]

        return edge
    }

let hertzCurves (jacket: Elasticity) (patch: HertzPatch) : JacketedRollerCurves =
    // Equal steps of angle put the points where the pressure is steep.
    let section (semiAxis: float<mm>) =
        [ for step in -40 .. 40 ->
              let angle = Math.PI * float step / 80.0
              semiAxis * sin angle, (if abs step = 40 then 0.0<MPa> else patch.PeakPressure * cos angle) ]

    { PressureAlong = section patch.SemiAxisX
      PressureAcross = patch.SemiAxisY |> Option.toList |> List.collect section
      BelowCentre =
        [ for step in 0..80 ->
              let depth = Hertz.shortSemiAxis patch * float step / 20.0
              depth, stressAndStrain jacket (Hertz.stressOnAxis patch jacket.PoissonsRatio depth) ] }
