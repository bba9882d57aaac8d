/// The criterion of Fatemi and Socie: damage parameter, strain-life curve and their steps.
module internal Rollwerk.Core.Fatigue.FatemiSocie

open Rollwerk.Core
open Rollwerk.Core.Numerics

/// A criterion with all its constants known.
type Law = { Criterion: FatigueCriterion; ShearModulus: float<MPa>; Curve: StrainLifeConstants }

let private strength = Symbol(@"\tau_f", "fatigue strength coefficient", Units.megapascal)
let private ductility = Symbol(@"\gamma_f", "fatigue ductility coefficient", Units.one)
let private strengthExponent = Symbol("b", "fatigue strength exponent", Units.one)
let private ductilityExponent = Symbol("c", "fatigue ductility exponent", Units.one)
let private shearModulus = Symbol("G", "shear modulus", Units.megapascal)
let private amplitude = Symbol(@"\tau_a", "shear stress amplitude", Units.megapascal)
let private normalStress = Symbol(@"\sigma_n", "normal stress that counts", Units.megapascal)
let parameterSymbol: Symbol<1> = Symbol("P_{FS}", "damage parameter", Units.one)
let cyclesSymbol: Symbol<1> = Symbol("N", "cycles to a crack", Units.one)

/// The faults of a criterion, whose strengths are keys of the table `material`.
let validate (criterion: FatigueCriterion) : InputFault list =
    let exponent (key: string) (value: float) = Require.between ("material.strain_life." + key) Units.one (-2.0, -0.01) value

    [ yield! Require.positive "material.yield_stress" Units.megapascal criterion.YieldStress
      match criterion.StrainLife with
      | StrainLifeCurve.OfSteel tensile -> yield! Require.positive "material.tensile_strength" Units.megapascal tensile
      | StrainLifeCurve.FromConstants curve ->
          yield! Require.positive "material.strain_life.strength" Units.megapascal curve.Strength
          yield! exponent "strength_exponent" curve.StrengthExponent
          yield! Require.notNegative "material.strain_life.ductility" Units.one curve.Ductility
          yield! exponent "ductility_exponent" curve.DuctilityExponent
      yield! Require.notNegative "fatemi_socie.sensitivity" Units.one criterion.Sensitivity ]

let steelEquation: Equation =
    { Id = "fatemi-socie.steel-constants"
      Title = "Strain-life curve of a steel, from its tensile strength"
      Formula =
        @"\tau_f = \frac{3.1148 R_m^{0.897}}{\sqrt{3}} \\ \gamma_f = \sqrt{3} \min(0.338, 1033 R_m^{-1.235}) \\ "
        + @"b = -0.097, \quad c = -0.52"
      Source = Literature.fokoFoko "Tab. 7.2 and eq. 7.2, after Wächter and Esderts"
      Validity = "Steels of 121 to 2296 MPa, with the strength in MPa. An estimate from specimens, without a fatigue limit."
      Standing = Standing.AsPublished }

let steelCurve (tensileStrength: float<MPa>) : StrainLifeConstants =
    let rm = tensileStrength / 1.0<MPa>

    { Strength = 3.1148<MPa> * rm ** 0.897 / sqrt 3.0
      StrengthExponent = -0.097
      Ductility = sqrt 3.0 * min 0.338 (1033.0 * rm ** -1.235)
      DuctilityExponent = -0.52 }

let shearModulusEquation: Equation =
    { Id = "fatemi-socie.shear-modulus"
      Title = "Shear modulus"
      Formula = @"G = \frac{E}{2 (1 + \nu)}"
      Source = "Classical"
      Validity = "An isotropic solid."
      Standing = Standing.AsPublished }

let nonMonotonic: WarningKind =
    { Code = "compressive-normal-stress"
      Summary =
        "The most compressive normal stress enters the damage parameter. In this form a higher load can give a longer life, "
        + "and compressive residual stress shortens it. Use it only to follow its source." }

/// The constants of a criterion, with their steps.
let law (elasticity: Elasticity) (criterion: FatigueCriterion) : Audited<Law> =
    let estimate (tensile: float<MPa>) =
        audit {
            let curve = steelCurve tensile

            do!
                Audit.step
                    steelEquation
                    [ Symbol("R_m", "tensile strength", Units.megapascal).Is tensile ]
                    [ strength.Reports("fatigue_strength_coefficient", curve.Strength)
                      ductility.Reports("fatigue_ductility_coefficient", curve.Ductility) ]

            do! Audit.warnOutside steelEquation "The tensile strength" Units.megapascal (121.0<MPa>, 2296.0<MPa>) tensile

            if criterion.YieldStress > tensile then
                do!
                    Audit.warn
                        Warnings.outsideValidity
                        $"The yield stress lies above the tensile strength of {show Units.megapascal tensile}, which no steel's does. Check both."

            return curve
        }

    audit {
        do!
            Audit.step
                shearModulusEquation
                [ Symbol("E", "Young's modulus", Units.megapascal).Is elasticity.YoungsModulus
                  Symbol(@"\nu", "Poisson's ratio", Units.one).Is elasticity.PoissonsRatio ]
                [ shearModulus.Is elasticity.ShearModulus ]

        let! curve =
            match criterion.StrainLife with
            | StrainLifeCurve.OfSteel tensile -> estimate tensile
            | StrainLifeCurve.FromConstants given -> audit.Return given

        if criterion.NormalStress.IsMostCompressive && criterion.Sensitivity > 0.0 then
            do! Audit.warn nonMonotonic "The most compressive normal stress counts, so the life need not fall as the load rises."

        return { Criterion = criterion; ShearModulus = elasticity.ShearModulus; Curve = curve }
    }

let planeEquation: Equation =
    { Id = "fatemi-socie.critical-plane"
      Title = "Critical plane"
      Formula =
        @"n = (\cos\theta \sin\varphi, \sin\theta \sin\varphi, \cos\varphi) \\ "
        + @"u = (-\sin\theta, \cos\theta, 0), \quad v = n \times u, \quad \tau(t) = (u \cdot \sigma(t) n, v \cdot \sigma(t) n) \\ "
        + @"\tau_a = \max_{\theta, \varphi} \min_{\tau_m} \max_t |\tau(t) - \tau_m|"
      Source = Literature.fokoFoko "eq. 7.3"
      Validity =
        "The history is one cycle. Planes 7.5° apart are refined to 0.001°. Of maxima within 0.1 % of each other, the one with "
        + "the greater damage parameter is taken."
      Standing = Standing.Corrected "As transcribed, v is not normal to n." }

let greatestNormalEquation: Equation =
    { Id = "fatemi-socie.greatest-normal-stress"
      Title = "Greatest normal stress on the critical plane"
      Formula = @"\sigma_n = \max_t n \cdot (\sigma(t) + \sigma_r) n"
      Source = "A. Fatemi and D. F. Socie (1988); their text was not checked"
      Validity = "Tension is positive. The residual stress is a tensor that stays constant."
      Standing = Standing.BeyondSource "The usual form of the criterion. Foko Foko takes the most compressive stress instead." }

let compressiveNormalEquation: Equation =
    { Id = "fatemi-socie.most-compressive-normal-stress"
      Title = "Most compressive normal stress on the critical plane"
      Formula = @"\sigma_n = \min_t n \cdot \sigma(t) n + \max(0, -\sigma_{r,3})"
      Source = Literature.fokoFoko "section 7.2.2"
      Validity = "The least principal residual stress stands for the source's hoop stress. Not monotonic in the load."
      Standing = Standing.AsPublished }

let parameterEquation: Equation =
    { Id = "fatemi-socie.parameter"
      Title = "Damage parameter"
      Formula = @"\gamma_a = \frac{\tau_a}{G} \\ P_{FS} = \gamma_a (1 + k \frac{\sigma_n}{\sigma_F})"
      Source = Literature.fokoFoko "eqs. 7.1 and 7.4"
      Validity = "The cyclic strain is elastic. The source does not state its k; its tables fit about 0.7."
      Standing = Standing.AsPublished }

let parameter (criterion: FatigueCriterion) (g: float<MPa>) (tauA: float<MPa>) (sigmaN: float<MPa>) : float =
    tauA / g * (1.0 + criterion.Sensitivity * sigmaN / criterion.YieldStress)

let stateOn (criterion: FatigueCriterion) (g: float<MPa>) (history: ResolvedHistory) (plane: Plane) : FatiguePlane =
    let aboveNoise (stress: float<MPa>) = if abs stress <= 1e-12 * history.Scale then 0.0<MPa> else stress
    let tauA, sigmaN = aboveNoise (history.Amplitude plane), aboveNoise (history.NormalStress plane.N)

    { Azimuth = plane.Theta
      PolarAngle = plane.Phi
      ShearAmplitude = tauA
      NormalStress = sigmaN
      DamageParameter = parameter criterion g tauA sigmaN }

let criticalState (law: Law) (history: Stress[]) (residual: Stress) : FatiguePlane =
    let resolved = ResolvedHistory(history, residual, law.Criterion.NormalStress)
    stateOn law.Criterion law.ShearModulus resolved (PlaneSearch.critical resolved)

let lifeEquation: Equation =
    { Id = "fatemi-socie.life"
      Title = "Cycles to a crack"
      Formula = @"\frac{\tau_f}{G} (2 N)^b + \gamma_f (2 N)^c = P_{FS}"
      Source = Literature.fokoFoko "eq. 7.1, after Fatemi and Socie"
      Validity = "Constant amplitude, from one cycle up. There is no fatigue limit, and no effect of size or stress gradient."
      Standing = Standing.AsPublished }

let private strainAt (law: Law) (logReversals: float) : float =
    law.Curve.Strength / law.ShearModulus * exp (law.Curve.StrengthExponent * logReversals)
    + law.Curve.Ductility * exp (law.Curve.DuctilityExponent * logReversals)

/// The cycles at a damage parameter; None if it does no damage, or too little for a number to hold its life.
let cycles (law: Law) (parameter: float) : Result<float option, CalculationError> =
    // Beyond this, neither term exceeds the strain.
    let whereTermsFallTo (strain: float) =
        max
            (log (strain * law.ShearModulus / law.Curve.Strength) / law.Curve.StrengthExponent)
            (log (strain / law.Curve.Ductility) / law.Curve.DuctilityExponent)

    if parameter <= 0.0 then
        Ok None
    else
        (whereTermsFallTo (1.1 * parameter), whereTermsFallTo (0.4 * parameter))
        |> Analysis.root "the strain-life curve" (fun x -> log (strainAt law x / parameter))
        |> Result.map (fun x -> Some(exp x / 2.0) |> Option.filter (fun n -> n < 1e300))

let private recordPlane (law: Law) (instants: int) (resolved: ResolvedHistory) (state: FatiguePlane) : Audited<unit> =
    let plane = Planes.at state.Azimuth state.PolarAngle
    let circle = resolved.Circle plane

    audit {
        do!
            Audit.step
                planeEquation
                [ Symbol("n_t", "instants of the history", Units.one).Is(float instants) ]
                [ Symbol(@"\theta", "angle of the normal about z, from x", Units.deg)
                      .Reports("plane_azimuth", toDegrees state.Azimuth)
                  Symbol(@"\varphi", "angle between the normal and z", Units.deg)
                      .Reports("plane_polar_angle", toDegrees state.PolarAngle)
                  amplitude.Reports("shear_amplitude", state.ShearAmplitude) ]

        do!
            Audit.certify
                "enclosing-circle"
                "Distance of the farthest point of the shear path less the radius that its support points need, over that radius."
                (if state.ShearAmplitude = 0.0<MPa> then 0.0 else abs (circle.Reach / circle.Radius - 1.0))
                1e-6

        do!
            Audit.certify
                "plane-search"
                "Greatest gain in shear amplitude on a coarse plane, or on one tilted by 0.1° to 4°, over that amplitude."
                (PlaneSearch.shortfall resolved plane)
                (2.0 * PlaneSearch.tie)

        do!
            Audit.step
                (if law.Criterion.NormalStress.IsGreatest then greatestNormalEquation else compressiveNormalEquation)
                []
                [ normalStress.Reports("normal_stress", state.NormalStress) ]
    }

let private recordLife (law: Law) (parameter: float) (life: float) : Audited<unit> =
    audit {
        do!
            Audit.step
                lifeEquation
                [ parameterSymbol.Is parameter
                  strength.Is law.Curve.Strength
                  shearModulus.Is law.ShearModulus
                  strengthExponent.Is law.Curve.StrengthExponent
                  ductility.Is law.Curve.Ductility
                  ductilityExponent.Is law.Curve.DuctilityExponent ]
                [ cyclesSymbol.Reports("cycles", life) ]

        let misfit = abs (strainAt law (log (2.0 * life)) / parameter - 1.0)
        do! Audit.certify "strain-life" "The curve's strain at these cycles less the damage parameter, over it." misfit 1e-9

        if life < 1.0 then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    $"The life is below one cycle, where equation {lifeEquation.Id} does not hold."
    }

/// Records the critical plane of a history, and gives its cycles.
let record (law: Law) (history: Stress[]) (residual: Stress) (state: FatiguePlane) : Audited<float option> =
    audit {
        do! recordPlane law history.Length (ResolvedHistory(history, residual, law.Criterion.NormalStress)) state

        do!
            Audit.step
                parameterEquation
                [ amplitude.Is state.ShearAmplitude
                  shearModulus.Is law.ShearModulus
                  Symbol("k", "sensitivity to the normal stress", Units.one).Is law.Criterion.Sensitivity
                  normalStress.Is state.NormalStress
                  Symbol(@"\sigma_F", "yield stress", Units.megapascal).Is law.Criterion.YieldStress ]
                [ Symbol(@"\gamma_a", "shear strain amplitude", Units.one)
                      .Reports("shear_strain_amplitude", state.ShearAmplitude / law.ShearModulus)
                  parameterSymbol.Reports("damage_parameter", state.DamageParameter) ]

        let! life = Audit.ofResult (cycles law state.DamageParameter)
        let! _ = Audit.optional (recordLife law state.DamageParameter) life
        return life
    }

/// The greatest von Mises stress of a history with its residual stress.
let peakVonMises (history: Stress[]) (residual: Stress) : float<MPa> =
    history
    |> Array.fold (fun peak stress -> max peak (Stress.vonMises (Stress.plusScaled stress 1.0 residual))) 0.0<MPa>
