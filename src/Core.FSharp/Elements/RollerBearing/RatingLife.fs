/// Load rating and lives in the manner of ISO 281 and ISO/TS 16281, for one row under radial load.
module internal Rollwerk.Core.Elements.RollerBearings.RatingLife

open Rollwerk.Core

let standardNotChecked: WarningKind =
    { Code = "standard-not-checked"
      Summary =
        "Formulas that are ascribed to a standard were not checked against its text. Check them before you rely on them; "
        + "no conformity is claimed." }

let edgeStressIgnored: WarningKind =
    { Code = "edge-stress-ignored"
      Summary = "The ends of the roller carry load, but the slice model has no edge pressure, so the reference life is too long." }

let private basicLife = Glossary.life "L_{10}" "basic rating life"
let private modifiedLife = Glossary.life "L_{nm}" "modified life"
let private modifiedReferenceLife = Glossary.life "L_{nmr}" "modified reference life"
let private conformity = Glossary.number "r" "factor for the curvatures of the two rings"
let private innerCapacity = Glossary.force "q_{ci}" "load rating of a slice of the inner ring"
let private outerCapacity = Glossary.force "q_{ce}" "load rating of a slice of the outer ring"

let ratingEquation: Equation =
    Glossary.ofStandard
        "ISO 281"
        "load-rating"
        "Dynamic load rating"
        "One row of cylindrical rollers of bearing steel; in N and mm."
        (@"r = \left(\frac{1 - \gamma}{1 + \gamma}\right)^{143/108} \\ "
         + @"f_c = \frac{207.9 \cdot 0.83 \gamma^{2/9} (1 - \gamma)^{29/27}}{(1 + \gamma)^{1/4} (1 + (1.04 r)^{4.5})^{2/9}} \\ "
         + @"C = 1.1 f_c L_w^{7/9} Z^{3/4} D_w^{29/27}")

let private conformityOf (geometry: RollerBearingGeometry) : float =
    ((1.0 - Rings.ratio geometry) / (1.0 + Rings.ratio geometry)) ** (143.0 / 108.0)

let givenRatingEquation: Equation =
    Glossary.own
        "given-load-rating"
        "Dynamic load rating of the catalogue"
        "Input"
        "It replaces the computed one in all lives."
        "C = C_r"

let rating (geometry: RollerBearingGeometry) : Audited<float<N>> =
    let g, r, z = Rings.ratio geometry, conformityOf geometry, float geometry.RollerCount
    let length, diameter = geometry.EffectiveLength / 1.0<mm>, geometry.RollerDiameter / 1.0<mm>

    let fc =
        207.9 * 0.83 * g ** (2.0 / 9.0) * (1.0 - g) ** (29.0 / 27.0)
        / ((1.0 + g) ** 0.25 * (1.0 + (1.04 * r) ** 4.5) ** (2.0 / 9.0))

    let computed = 1.1<N> * fc * length ** (7.0 / 9.0) * z ** 0.75 * diameter ** (29.0 / 27.0)

    audit {
        do!
            Audit.step
                ratingEquation
                [ Glossary.ratio.Is g
                  Glossary.effectiveLength.Is geometry.EffectiveLength
                  Glossary.rollerCount.Is z
                  Glossary.rollerDiameter.Is geometry.RollerDiameter ]
                [ conformity.Is r
                  (Glossary.number "f_c" "factor of the geometry").Is fc
                  Glossary.rating.Reports(
                      (if geometry.LoadRating.IsSome then "computed_load_rating" else "load_rating"),
                      computed
                  ) ]

        for given in Option.toList geometry.LoadRating do
            do!
                Audit.step
                    givenRatingEquation
                    [ (Glossary.force "C_r" "given load rating").Is given ]
                    [ Glossary.rating.Reports("load_rating", given) ]

        return defaultArg geometry.LoadRating computed
    }

let capacityEquation: Equation =
    Glossary.ofStandard
        "ISO/TS 16281"
        "slice-rating"
        "Load ratings of a slice"
        "One row of cylindrical rollers."
        (@"q_{ci} = \frac{C (1 + (1.038 r)^{4.5})^{2/9}}{0.83 \cdot 0.378 Z n_s^{7/9}} \\ "
         + @"q_{ce} = \frac{C (1 + (1.038 r)^{-4.5})^{2/9}}{0.83 \cdot 0.364 Z n_s^{7/9}}")

/// The load ratings of the bearing, and of a slice of each ring.
type Capacity = { Whole: float<N>; InnerSlice: float<N>; OuterSlice: float<N> }

let capacity (geometry: RollerBearingGeometry) : Audited<Capacity> =
    let r, z, n = conformityOf geometry, float geometry.RollerCount, float geometry.Slices

    audit {
        let! c = rating geometry
        let inner = c * (1.0 + (1.038 * r) ** 4.5) ** (2.0 / 9.0) / (0.83 * 0.378 * z * n ** (7.0 / 9.0))
        let outer = c * (1.0 + (1.038 * r) ** -4.5) ** (2.0 / 9.0) / (0.83 * 0.364 * z * n ** (7.0 / 9.0))

        do!
            Audit.step
                capacityEquation
                [ Glossary.rating.Is c; conformity.Is r; Glossary.rollerCount.Is z; Glossary.slices.Is n ]
                [ innerCapacity.Is inner; outerCapacity.Is outer ]

        return { Whole = c; InnerSlice = inner; OuterSlice = outer }
    }

let basicEquation: Equation =
    Glossary.ofStandard
        "ISO 281"
        "basic-life"
        "Basic rating life"
        "90 % survive. Loads up to half the rating, and a usual clearance: neither clearance nor crown enters."
        @"L_{10} = \left(\frac{C}{F_r}\right)^{10/3}"

let private referenceFormula (factor: string) : string =
    @"q_{ei,k} = "
    + factor
    + @" (\frac{1}{Z} \sum_j q_{jk}^4)^{1/4}, \quad q_{ee,k} = "
    + factor
    + @" (\frac{1}{Z} \sum_j q_{jk}^{4.5})^{1/4.5} \\ "
    + @"L_{10r} = (\sum_k (q_{ei,k} / q_{ci})^{4.5} + \sum_k (q_{ee,k} / q_{ce})^{4.5})^{-8/9}"

let referenceEquation: Equation =
    Glossary.ofStandard
        "ISO/TS 16281"
        "reference-life"
        "Reference life"
        "90 % survive. The inner ring turns against the load; 30 slices or more. The standard's factor for edge stress is left out."
        (referenceFormula "")

let edgeReferenceEquation: Equation =
    Glossary.ofStandard
        "ISO/TS 16281"
        "reference-life-with-edge-stress"
        "Reference life with edge stress"
        "90 % survive. The inner ring turns against the load; 30 slices or more. The factor is meant for the standard crown under moderate load."
        (@"f_k = 1 - \frac{0.01}{\ln(1.985 |2 k - n_s - 1| / (2 n_s - 2))} \\ " + referenceFormula "f_k")

/// The factor of the slice k = 1 to n. In the very middle the logarithm is infinite, and the factor 1.
let edgeFactor (n: int) (k: int) : float =
    if 2 * k = n + 1 then
        1.0
    else
        1.0 - 0.01 / log (1.985 * abs (float (2 * k - n - 1)) / float (2 * n - 2))

let reference (withEdgeStress: bool) (capacity: Capacity) (loads: float<N>[][]) : float<Mrev> =
    let n = loads[0].Length

    let risk (k: int) =
        let factor = if withEdgeStress then edgeFactor n (k + 1) else 1.0

        let equivalent (rating: float<N>) (power: float) =
            factor * (loads |> Array.averageBy (fun roller -> (roller[k] / rating) ** power)) ** (1.0 / power)

        equivalent capacity.InnerSlice 4.0 ** 4.5 + equivalent capacity.OuterSlice 4.5 ** 4.5

    1.0<Mrev> * Array.sum (Array.init n risk) ** (-8.0 / 9.0)

let factorEquation: Equation =
    Glossary.ofStandard
        "ISO 281"
        "life-factor"
        "Factor for lubrication and contamination"
        "Radial roller bearings, with a viscosity ratio from 0.1; above 4 it counts as 4. The constants c change at ratios of 0.4 and 1."
        (@"x = \min(5, \frac{e_C C_u}{F_r}) \\ B = 1 - (1.5859 - \frac{c_1}{\kappa^{c_2}}) x^{0.4} \\ "
         + @"a_{ISO} = \min(50, 0.1 \max(0.5, B)^{-9.185})")

let modifiedEquation: Equation =
    Glossary.ofStandard
        "ISO 281"
        "modified-life"
        "Modified lives"
        "Reliabilities from 90 to 99.95 %. The reference life takes the factor of the whole bearing, where ISO/TS 16281 has one for each slice."
        @"a_1 = 0.05 + 0.95 \left(\frac{\ln(S)}{\ln(0.9)}\right)^{2/3} \\ L_{nm} = a_1 a_{ISO} L_{10} \\ L_{nmr} = a_1 a_{ISO} L_{10r}"

let private modify (force: float<N>) (lives: RatingLives) (inputs: LifeModification) : Audited<RatingLives> =
    let kappa, x =
        min 4.0 inputs.ViscosityRatio, min 5.0 (inputs.ContaminationFactor * inputs.FatigueLoadLimit / force)

    let c1, c2 =
        if kappa < 0.4 then 1.3993, 0.054381
        elif kappa < 1.0 then 1.2348, 0.19087
        else 1.2348, 0.071739

    let bracket = 1.0 - (1.5859 - c1 / kappa ** c2) * x ** 0.4
    // At 0.5 the factor is already past its limit, so this floor only keeps the power real.
    let aIso = min 50.0 (0.1 * max 0.5 bracket ** -9.185)
    let a1 = 0.05 + 0.95 * (log inputs.Reliability / log 0.9) ** (2.0 / 3.0)
    let factor = Glossary.number "a_{ISO}" "factor for lubrication and contamination"

    audit {
        do!
            Audit.step
                factorEquation
                [ (Glossary.number "e_C" "contamination factor").Is inputs.ContaminationFactor
                  (Glossary.force "C_u" "fatigue load limit").Is inputs.FatigueLoadLimit
                  Glossary.radialForce.Is force
                  (Glossary.number @"\kappa" "viscosity ratio").Is kappa
                  (Glossary.number "c_1" "constant of this range of viscosity").Is c1
                  (Glossary.number "c_2" "exponent of this range of viscosity").Is c2 ]
                [ (Glossary.number "x" "fatigue load limit with contamination, over the load").Is x
                  (Glossary.number "B" "base of the factor").Is bracket
                  factor.Reports("life_factor", aIso) ]

        do!
            Audit.step
                modifiedEquation
                [ (Glossary.number "S" "reliability").Is inputs.Reliability
                  factor.Is aIso
                  basicLife.Is lives.Basic
                  Glossary.referenceLife.Is lives.Reference ]
                [ (Glossary.number "a_1" "factor for reliability").Reports("reliability_factor", a1)
                  modifiedLife.Reports("modified_life", a1 * aIso * lives.Basic)
                  modifiedReferenceLife.Reports("modified_reference_life", a1 * aIso * lives.Reference) ]

        return
            { lives with
                Modified = Some(a1 * aIso * lives.Basic)
                ModifiedReference = Some(a1 * aIso * lives.Reference) }
    }

/// The lives under one step.
let ofStep
    (problem: RollerBearingProblem)
    (capacity: Capacity)
    (step: RollerBearingLoadStep)
    (shared: LoadShare.Shared)
    : Audited<RatingLives> =
    let lives =
        { Basic = 1.0<Mrev> * (capacity.Whole / shared.Resultant) ** (10.0 / 3.0)
          Reference = reference problem.EdgeStressFactor capacity shared.SliceLoads
          Modified = None
          ModifiedReference = None }

    audit {
        do!
            Audit.step
                basicEquation
                [ Glossary.rating.Is capacity.Whole; Glossary.radialForce.Is shared.Resultant ]
                [ basicLife.Reports("basic_life", lives.Basic) ]

        do!
            Audit.warnOutside
                basicEquation
                "The radial force over the load rating"
                Units.one
                (0.0, 0.5)
                (shared.Resultant / capacity.Whole)

        do!
            Audit.step
                (if problem.EdgeStressFactor then edgeReferenceEquation else referenceEquation)
                [ innerCapacity.Is capacity.InnerSlice; outerCapacity.Is capacity.OuterSlice ]
                [ Glossary.referenceLife.Reports("reference_life", lives.Reference) ]

        match problem.Modification with
        | Some inputs ->
            return!
                modify
                    shared.Resultant
                    lives
                    { inputs with ViscosityRatio = defaultArg step.ViscosityRatio inputs.ViscosityRatio }
        | None -> return lives
    }

/// The lives that there are, each with the name of its result and its symbol.
let named (lives: RatingLives) : (string * string * string * float<Mrev>) list =
    [ "basic_life", "10", "basic rating life", lives.Basic
      "reference_life", "10r", "reference life", lives.Reference
      for life in Option.toList lives.Modified do
          "modified_life", "nm", "modified life", life
      for life in Option.toList lives.ModifiedReference do
          "modified_reference_life", "nmr", "modified reference life", life ]
