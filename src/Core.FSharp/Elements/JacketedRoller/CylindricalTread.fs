/// Kunz's formulas for a cylindrical tread on a flat track.
module internal Rollwerk.Core.Elements.JacketedRollers.CylindricalTread

open Rollwerk.Core
open Rollwerk.Core.Contact

let private equivalent = Symbol("E_V", "equivalent modulus", Units.megapascal)
let private hertzPressure = Symbol("p_0", "Hertz pressure", Units.megapascal)
let private supportRatio = Symbol(@"\lambda", "supported share s/l of the width", Units.one)
let private solidFlattening = Symbol("w_0", "flattening of a solid roller", Units.mm)

let modulusEquation: Equation =
    Sources.kunz "equivalent-modulus" "eq. (3)" "Equivalent modulus" @"E_V = \frac{2 E_C E_L}{E_C + E_L}"

let rigidModulusEquation: Equation =
    Sources.kunz "equivalent-modulus-rigid" "eq. (3) in the limit" "Equivalent modulus on a rigid track" "E_V = 2 E_C"

let private equivalentModulus (solids: Solids) : Audited<float<MPa>> =
    let jacket = solids.Jacket.YoungsModulus

    let equation, track, modulus =
        match solids.Track with
        | Material.Rigid -> rigidModulusEquation, [], 2.0 * jacket
        | Material.Elastic { YoungsModulus = track } ->
            modulusEquation, [ Glossary.trackModulus.Is track ], 2.0 * jacket * track / (jacket + track)

    audit {
        do! Audit.step equation (Glossary.jacketModulus.Is jacket :: track) [ equivalent.Reports("equivalent_modulus", modulus) ]
        return modulus
    }

let stripEquation: Equation =
    { Sources.kunz
          "strip"
          "eqs. (1) and (2)"
          "Half-width and Hertz pressure of the contact strip"
          @"b = 1.08 \sqrt{\frac{F d_R}{E_V l_a}} \\ p_0 = 0.590 \sqrt{\frac{F E_V}{l_a d_R}}" with
        Validity = "Flat track, no traction or tilt, ν near 0.3. Next to a chamfer the strip is up to 15 % wider." }

let raisedPressureEquation: Equation =
    { Sources.kunz "raised-pressure" "eq. (4)" "Peak pressure over a partial support" @"p_{\max} = (1.38 - 0.44 \lambda) p_0" with
        Validity = "0.6 ≤ dN/dR ≤ 0.8 and 0.2 ≤ s/l ≤ 0.8. The value jumps at the ends of this range." }

let plainPressureEquation: Equation =
    { Sources.kunz "plain-pressure" "eq. (2)" "Peak pressure where the support has no effect" @"p_{\max} = p_0" with
        Validity = "dN/dR < 0.6 or s/l > 0.8. For thinner jackets and narrower supports than those of eq. (4) it may be too low." }

let private within (low: float, high: float) (ratio: float) : bool = low - 1e-12 <= ratio && ratio <= high + 1e-12

let private peakPressure (hubRatio: float) (share: float) (p0: float<MPa>) : Audited<float<MPa>> =
    let isRaised = within (0.6, 0.8) hubRatio && within (0.2, 0.8) share
    let peak = if isRaised then (1.38 - 0.44 * share) * p0 else p0
    let output = [ Glossary.peakPressure.Reports("peak_pressure", peak) ]
    let ratios = $"dN/dR = {show Units.one hubRatio} and s/l = {show Units.one share}"

    audit {
        if isRaised then
            do! Audit.step raisedPressureEquation [ supportRatio.Is share; hertzPressure.Is p0 ] output
            do! Audit.finding "pressure_branch" "partial-support" $"With {ratios}, Kunz's eq. (4) raises the peak pressure."
        else
            do! Audit.step plainPressureEquation [ hertzPressure.Is p0 ] output
            do! Audit.finding "pressure_branch" "hertz" $"With {ratios}, Kunz's eq. (4) does not apply: the peak is Hertz's."

            if not (within (0.0, 0.8) hubRatio && within (0.2, 1.0) share) then
                do!
                    Audit.warn
                        Warnings.outsideValidity
                        ($"{ratios} lie beyond equation {raisedPressureEquation.Id} (dN/dR up to 0.8, s/l from 0.2). "
                         + "The Hertz pressure is reported, and may be too low.")

        return peak
    }

let solidEquation: Equation =
    { Sources.kunz "solid-flattening" "eq. (6)" "Flattening of a solid roller" @"w_0 = \frac{5.7 F}{E_V l_a}" with
        Validity = "A fit to a logarithmic law: exact near 2b/dR = 0.018, and off by 20 to 25 % at 0.005 and at 0.05." }

let flatteningEquation: Equation =
    { Sources.kunz
          "flattening"
          "eq. (5)"
          "Flattening with hub and chamfer"
          @"w = w_0 \left( 1.2 - 0.65 \frac{d_N}{d_R} (1 - k (1 - \lambda)^2) \right) \left( 1 - 0.95 \frac{a}{l_a} \right)" with
        Validity = "0.4 ≤ dN/dR ≤ 0.8, a/la ≤ 0.2 and 0.2 ≤ s/l ≤ 1. A rigid hub that is not bonded to the jacket."
        Standing =
            Standing.Corrected
                "The chamfer's factor applies to the whole, not to the hub's term alone: a chamfer adds material, so w must fall." }

let printedFlatteningEquation: Equation =
    { flatteningEquation with
        Id = "jacketed-roller.flattening-printed"
        Title = "Flattening with hub and chamfer, as printed"
        Formula =
            @"w = w_0 \left( 1.2 - 0.65 \frac{d_N}{d_R} (1 - k (1 - \lambda)^2) \left( 1 - 0.95 \frac{a}{l_a} \right) \right)"
        Validity = flatteningEquation.Validity + " In this form a chamfer mostly raises w, which is not plausible."
        Standing = Standing.AsPublished }

let private flatteningWithHub
    (problem: JacketedRollerProblem)
    (width: float<mm>)
    (w0: float<mm>)
    (hub: float<mm>)
    : Audited<float<mm>> =
    let roller = problem.Roller
    let share = defaultArg roller.SupportRatio 1.0

    let k =
        match roller.Support with
        | HubSupport.Full -> 0.0
        | HubSupport.Inner -> 0.94
        | HubSupport.Outer -> 1.26

    let hubTerm = 0.65 * hub / roller.Diameter * (1.0 - k * square (1.0 - share))
    let chamferFactor = 1.0 - 0.95 * roller.Chamfer / width
    let corrected, printed = w0 * (1.2 - hubTerm) * chamferFactor, w0 * (1.2 - hubTerm * chamferFactor)

    let equation, w =
        if problem.PrintedFlattening then
            printedFlatteningEquation, printed
        else
            flatteningEquation, corrected

    audit {
        do!
            Audit.step
                equation
                [ solidFlattening.Is w0
                  Glossary.hubDiameter.Is hub
                  Glossary.diameter.Is roller.Diameter
                  Symbol("k", "factor of the support: 0.94 inner, 1.26 outer", Units.one).Is k
                  supportRatio.Is share
                  Symbol("a", "length of the chamfer", Units.mm).Is roller.Chamfer
                  Glossary.runningWidth.Is width ]
                [ Glossary.flattening.Reports("flattening", w) ]

        do! Audit.warnOutside equation "Hub diameter over roller diameter" Units.one (0.4, 0.8) (hub / roller.Diameter)
        do! Audit.warnOutside equation "Chamfer over running width" Units.one (0.0, 0.2) (roller.Chamfer / width)
        do! Audit.warnOutside equation "The supported share of the width" Units.one (0.2, 1.0) share

        if roller.Chamfer > 0.0<mm> && not problem.PrintedFlattening then
            do!
                Audit.warn
                    Warnings.departureFromSource
                    ($"The flattening is {show Units.mm corrected} with the chamfer's factor on the whole of Kunz's eq. (5). "
                     + $"As printed, with it on the hub's term alone, it would be {show Units.mm printed}.")

        return w
    }

let noHubEquation: Equation =
    { Sources.kunz "flattening-without-hub" "eq. (6)" "Flattening without a hub" "w = w_0" with
        Validity = "A solid, homogeneous roller without chamfers." }

let private flattening (problem: JacketedRollerProblem) (width: float<mm>) (w0: float<mm>) : Audited<float<mm>> =
    match problem.Roller.HubDiameter with
    | Some hub -> flatteningWithHub problem width w0 hub
    | None ->
        audit {
            do! Audit.step noHubEquation [ solidFlattening.Is w0 ] [ Glossary.flattening.Reports("flattening", w0) ]
            do! Audit.warn Warnings.assumedInput "Without roller.hub_diameter the roller is taken as solid, and without chamfers."
            return w0
        }

let solve
    (problem: JacketedRollerProblem)
    (solids: Solids)
    (width: float<mm>)
    (force: float<N>)
    : Audited<JacketedRollerContact> =
    let roller, jacket = problem.Roller, solids.Jacket
    let hubRatio = defaultArg roller.HubDiameter 0.0<mm> / roller.Diameter

    audit {
        let! modulus = equivalentModulus solids
        let b = 1.08 * sqrt (force * roller.Diameter / (modulus * width))
        let p0 = 0.590 * sqrt (force * modulus / (width * roller.Diameter))
        let w0 = 5.7 * force / (modulus * width)
        let common = [ Glossary.force.Is force; equivalent.Is modulus; Glossary.runningWidth.Is width ]

        do!
            Audit.step
                stripEquation
                (common @ [ Glossary.diameter.Is roller.Diameter ])
                [ Glossary.halfWidth.Reports("half_width", b); hertzPressure.Reports("hertz_pressure", p0) ]

        do! Audit.warnOutside stripEquation "Poisson's ratio of the jacket" Units.one (0.2, 0.4) jacket.PoissonsRatio
        let! peak = peakPressure hubRatio (defaultArg roller.SupportRatio 1.0) p0
        do! Audit.step solidEquation common [ solidFlattening.Reports("solid_flattening", w0) ]

        do!
            Audit.warnOutside
                solidEquation
                "Width of the strip over roller diameter"
                Units.one
                (0.005, 0.05)
                (2.0 * b / roller.Diameter)

        let! w = flattening problem width w0
        let patch: HertzPatch = { SemiAxisX = b; SemiAxisY = None; PeakPressure = peak; Force = None; Approach = None }
        let! inside = JacketStress.underHertz jacket patch
        let! edge = JacketStress.atEdge jacket peak -peak

        return
            { SemiAxisAlong = b
              SemiAxisAcross = None
              PeakPressure = Some peak
              Flattening = w
              InJacket = Some inside
              AtEdge = Some edge
              InCore = None
              Curves = lazy (JacketStress.hertzCurves jacket patch)
              PressureField = None }
    }
