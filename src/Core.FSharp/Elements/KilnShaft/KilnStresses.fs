/// Stresses at the shoulder and at midspan of a support roller's shaft.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Elements.KilnShafts.KilnStresses

open System
open Rollwerk.Core
open Rollwerk.Core.Fatigue

let private diameter = Symbol("d", "shaft diameter", Units.mm)
let private seat = Symbol("D", "seat diameter", Units.mm)
let private fillet = Symbol("r", "fillet radius", Units.mm)
let private shear = Symbol(@"\tau", "nominal shear stress at the shoulder", Units.megapascal)
let private torsionFactor = Symbol("K_t", "notch factor in torsion", Units.one)
let bending: Symbol<MPa> = Symbol(@"\sigma", "nominal bending stress at the shoulder", Units.megapascal)
let bendingFactor: Symbol<1> = Symbol("K_b", "notch factor in bending", Units.one)
let private peak: Symbol<MPa> = Symbol(@"\hat{\sigma}_v", "von Mises stress in the fillet", Units.megapascal)

let nominalEquation: Equation =
    { Id = "kiln.nominal-stresses"
      Title = "Nominal stresses at the shoulder"
      Formula = @"\sigma = \frac{32 M_s}{\pi d^3} \\ \tau = \frac{16 T}{\pi d^3} \\ \sigma_v = \sqrt{\sigma^2 + 3 \tau^2}"
      Source = CrackFormulas.hua "(16) to (18)"
      Validity = "A solid, elastic shaft. Shear from the transverse force, which is 0 at the outer fibre, is left out."
      Standing = Standing.AsPublished }

let private bendingStress (moment: float<N mm>) (d: float<mm>) : float<MPa> = 32.0 * moment / (Math.PI * cube d)

let private shearStress (torque: float<N mm>) (d: float<mm>) : float<MPa> = 16.0 * torque / (Math.PI * cube d)

let private vonMises (sigma: float<MPa>) (tau: float<MPa>) : float<MPa> = sqrt (square sigma + 3.0 * square tau)

let notchEquation: Equation =
    { Id = "kiln.notch-factors"
      Title = "Notch factors of the shoulder"
      Formula =
        @"t = \frac{D - d}{2} \\ X = \frac{r}{d} \left(1 + \frac{2 r}{d}\right)^2 \\ "
        + @"K_b = 1 + \frac{1}{\sqrt{0.62 \frac{r}{t} + 11.6 X + 0.2 \left(\frac{r}{t}\right)^3 \frac{d}{D}}} \\ "
        + @"K_t = 1 + \frac{1}{\sqrt{3.4 \frac{r}{t} + 38 X + \left(\frac{r}{t}\right)^2 \frac{d}{D}}}"
      Source = "DIN 743-2, stress concentration at a shaft shoulder"
      Validity = "r/t from 0.03, d/D up to 0.98, factors up to 6. Elastic factors: fretting under a shrink fit is not covered."
      Standing =
        Standing.BeyondSource
            "They stand in for Hua's (20), which was not available. Not checked against the text of the standard." }

let private notchFactors (shaft: KilnShaftGeometry) : Audited<float * float> =
    let d, dSeat, r = shaft.Diameter, shaft.SeatDiameter, shaft.FilletRadius
    let t = (dSeat - d) / 2.0
    let x = r / d * square (1.0 + 2.0 * r / d)
    let kb = 1.0 + 1.0 / sqrt (0.62 * r / t + 11.6 * x + 0.2 * cube (r / t) * d / dSeat)
    let kt = 1.0 + 1.0 / sqrt (3.4 * r / t + 38.0 * x + square (r / t) * d / dSeat)

    audit {
        do!
            Audit.step
                notchEquation
                [ seat.Is dSeat; diameter.Is d; fillet.Is r ]
                [ Symbol("t", "height of the shoulder", Units.mm).Is t
                  Symbol("X", "fillet term", Units.one).Is x
                  bendingFactor.Reports("bending_notch_factor", kb)
                  torsionFactor.Reports("torsion_notch_factor", kt) ]

        if r / t < 0.03 * (1.0 - 1e-12) then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    $"Fillet radius over shoulder height is {show Units.one (r / t)}, but equation {notchEquation.Id} holds from 0.03."

        do! Audit.warnOutside notchEquation "Shaft over seat diameter" Units.one (0.0, 0.98) (d / dSeat)
        do! Audit.warnOutside notchEquation "The greater notch factor" Units.one (1.0, 6.0) (max kb kt)
        return kb, kt
    }

let peakEquation: Equation =
    { Id = "kiln.peak-stress"
      Title = "Von Mises stress in the fillet"
      Formula = @"\hat{\sigma}_v = \sqrt{(K_b \sigma)^2 + 3 (K_t \tau)^2}"
      Source = CrackFormulas.hua "(19)"
      Validity = "Elastic stress. Holding it against a limit is not a proof of fatigue strength."
      Standing =
        Standing.Corrected "The paper puts one factor on the von Mises stress, but bending and torsion have different ones." }

/// The stresses at the shoulder, with their steps.
let atShoulder (shaft: KilnShaftGeometry) (moments: KilnShaftMoments) : Audited<KilnShoulderStresses> =
    audit {
        let sigma, tau = bendingStress moments.Bending shaft.Diameter, shearStress moments.Torque shaft.Diameter

        do!
            Audit.step
                nominalEquation
                [ KilnStatics.shoulderMoment.Is moments.Bending
                  KilnStatics.torque.Is moments.Torque
                  diameter.Is shaft.Diameter ]
                [ bending.Reports("bending_stress", sigma)
                  shear.Reports("shear_stress", tau)
                  Symbol(@"\sigma_v", "nominal von Mises stress at the shoulder", Units.megapascal)
                      .Reports("nominal_von_mises", vonMises sigma tau) ]

        let! kb, kt = notchFactors shaft
        let notched = vonMises (kb * sigma) (kt * tau)

        do!
            Audit.step
                peakEquation
                [ bendingFactor.Is kb; bending.Is sigma; torsionFactor.Is kt; shear.Is tau ]
                [ peak.Reports("peak_von_mises", notched) ]

        return
            { BendingStress = sigma
              ShearStress = tau
              BendingNotchFactor = kb
              TorsionNotchFactor = kt
              PeakVonMises = notched }
    }

let midspanEquation: Equation =
    { Id = "kiln.midspan-stress"
      Title = "Von Mises stress at midspan"
      Formula = @"\sigma_m = \frac{32 M_m}{\pi D^3}"
      Source = CrackFormulas.hua "(16) and (18)"
      Validity = "The seat alone carries the moment, and there is no torque. The pressure of the shrink fit is left out."
      Standing = Standing.BeyondSource "The paper examines only the shoulder." }

/// The von Mises stress at midspan, with its step.
let atMidspan (shaft: KilnShaftGeometry) (moments: KilnShaftMoments) : Audited<float<MPa>> =
    audit {
        let stress = bendingStress moments.Bending shaft.SeatDiameter

        do!
            Audit.step
                midspanEquation
                [ KilnStatics.midspanMoment.Is moments.Bending; seat.Is shaft.SeatDiameter ]
                [ Symbol(@"\sigma_m", "von Mises stress at midspan", Units.megapascal).Reports("midspan_von_mises", stress) ]

        return stress
    }

let proportionsEquation: Equation =
    { Id = "kiln.advised-proportions"
      Title = "Advised proportions of the shoulder"
      Formula = @"D_a = \frac{d}{0.91} \\ r_a = 2 (D - d)"
      Source = CrackFormulas.hua "(21) and (22), after Leidich"
      Validity = "Advice for the fatigue strength of a shrink fit, not a limit."
      Standing =
        Standing.Corrected
            "The printed (22) lacks the brackets around the difference. That its two diameters are d and D is our reading." }

/// Sets the advised seat and fillet beside those given.
let adviseProportions (shaft: KilnShaftGeometry) : Audited<unit> =
    let d, dSeat, r = shaft.Diameter, shaft.SeatDiameter, shaft.FilletRadius
    let rounded (ratio: float) = show Units.one (Math.Round(ratio, 3))

    audit {
        do!
            Audit.step
                proportionsEquation
                [ diameter.Is d; seat.Is dSeat ]
                [ Symbol("D_a", "advised seat diameter", Units.mm).Reports("advised_seat_diameter", d / 0.91)
                  Symbol("r_a", "advised fillet radius for the given seat", Units.mm)
                      .Reports("advised_fillet_radius", 2.0 * (dSeat - d)) ]

        let isAsAdvised = abs (d / dSeat - 0.91) <= 0.02 && abs (r / (dSeat - d) - 2.0) <= 0.5

        do!
            Audit.finding
                "proportions"
                (if isAsAdvised then "as-advised" else "not-as-advised")
                $"d/D is {rounded (d / dSeat)} (advised: about 0.91) and r/(D - d) is {rounded (r / (dSeat - d))} (advised: about 2)."
    }
