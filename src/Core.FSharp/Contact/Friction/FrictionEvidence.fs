/// The steps and certificates of a contact with friction.
module internal Rollwerk.Core.Contact.FrictionEvidence

open System
open Rollwerk.Core

let private coulomb =
    "Quasi-static; one constant, isotropic coefficient; no spin. The bodies are linearly elastic half-spaces."

let complianceEquation: Equation =
    { Id = "friction.compliance"
      Title = "Displacements under pressure and shear"
      Formula =
        @"u_x = C_{xx} \ast q_x + C_{xy} \ast q_y + C_{xz} \ast p, \quad u_y = C_{xy} \ast q_x + C_{yy} \ast q_y + C_{yz} \ast p "
        + @"\\ u_z = C_{zx} \ast q_x + C_{zy} \ast q_y + C_{zz} \ast p"
      Source = Literature.fokoFoko "eqs. 2.42 and 3.55 to 3.61"
      Validity =
        "Degree 2 keeps all kernels, degree 1 drops those between z and the plane, and degree 0 drops Cxy too. The gap of "
        + "the normal contact includes the share of the shear."
      Standing =
        Standing.Corrected "The kernels are integrated anew; as transcribed, 3.59 to 3.61 have wrong brackets and factors." }

let incrementEquation: Equation =
    { Id = "friction.increment"
      Title = "Coulomb's law for one increment"
      Formula =
        @"s = \Delta \delta - (u - u_{\text{old}}) \\ |q| \le \mu p, \quad s = 0 \text{ or } q = \mu p \frac{s}{|s|}, \quad \sum q \Delta x \Delta y = Q"
      Source = Literature.fokoFoko "eqs. 2.46 to 2.49 and 3.43 to 3.54"
      Validity =
        coulomb
        + " One increment is exact only without coupling, at constant normal load and for a force that rises along one line."
      Standing =
        Standing.Corrected
            "The slip is formed from increments and not from total displacements, which gives the contact its memory, and its direction is enforced. The printed iteration is replaced." }

let slidingEquation: Equation =
    { Id = "friction.sliding"
      Title = "Shear in gross sliding"
      Formula = @"q_x = \mu p \cos \theta, \quad q_y = \mu p \sin \theta"
      Source = "Classical: Coulomb"
      Validity = coulomb + " Both surfaces keep their place in the window."
      Standing = Standing.AsPublished }

let rollingEquation: Equation =
    { Id = "friction.steady-rolling"
      Title = "Coulomb's law in steady rolling"
      Formula =
        @"s(x) = \xi \Delta x - (u(x) - u(x + \Delta x)) \\ |q| \le \mu p, \quad s = 0 \text{ or } q = \mu p \frac{s}{|s|}, \quad \sum q \Delta x \Delta y = Q"
      Source = "Classical: Carter, Kalker"
      Validity = coulomb + " The material enters at positive x. The error is of first order in the length of a cell."
      Standing = Standing.AsPublished }

let figuresEquation: Equation =
    { Id = "friction.figures"
      Title = "Figures of the shear field"
      Formula = @"q_0 = \max |q|, \quad A_s = \sum_{p > 0, s = 0} \Delta x \Delta y, \quad W = \sum q \cdot s \Delta x \Delta y"
      Source = Literature.fokoFoko "eq. 2.49"
      Validity =
        "Stick is that of the last increment, and is resolved to about one cell. The energy is summed over the last step."
      Standing =
        Standing.Corrected "The product is taken with the slip along which the shear points, so that the energy is positive." }

let rollingLossEquation: Equation =
    { Id = "friction.rolling-loss"
      Title = "Loss in steady rolling"
      Formula = @"W_r = \sum q \cdot (\xi + \frac{u(x + \Delta x) - u(x - \Delta x)}{2 \Delta x}) \Delta x \Delta y"
      Source = "Definition"
      Validity =
        "The work of the shear on the slip, per distance rolled. Unless shear and pressure act on each other, it is Q ξ. "
        + "It is taken as no less than the work on the slip s of the cells that slip."
      Standing = Standing.AsPublished }

let stressEquation: Equation =
    { Id = "friction.stress"
      Title = "Stress below pressure and shear"
      Formula =
        @"\sigma_{ij}(x, y, z) = \frac{1}{2 \pi} \sum_{\text{cells}} \sum_{\text{corners}} \pm (p F_{ij} + q_x G_{ij} + q_y H_{ij}) \\ "
        + @"G_{xx} = 2 L_x + N_x - V_x, \quad G_{yy} = 2 \nu_1 L_x - N_x, \quad G_{zz} = V_x \\ "
        + @"G_{xy} = L_y - N_y, \quad G_{xz} = P_x - \Theta, \quad G_{yz} = -\frac{z}{R} \\ "
        + @"L_x = \mathrm{asinh} \frac{\eta}{\sqrt{\xi^2 + z^2}}, \quad N_x = \frac{\eta (2 \nu_1 + z / R)}{R + z}, "
        + @"\quad V_x = \frac{\eta z^2}{R (\xi^2 + z^2)}"
      Source = Literature.fokoFoko "eqs. 2.14 to 2.19 and 2.24 to 2.29"
      Validity =
        $"F, P, R and Θ are those of {StressInfluence.equation.Id}; H is G with x and y exchanged. "
        + StressInfluence.equation.Validity
      Standing =
        Standing.Corrected
            "The source's point-load stresses, with the powers in 2.18, 2.19, 2.24, 2.25 and 2.28 set right, integrated over a rectangle; checked against quadrature." }

let coefficientSymbol: Symbol<1> = Symbol(@"\mu", "coefficient of friction", Units.one)

/// A total of the window as a result, and per length if the window repeats along y.
let total
    (grid: ContactGrid)
    (latex: string, meaning: string)
    (whole: UnitLabel<'u>, perLength: UnitLabel<'u / mm>)
    (name: string)
    (value: float<'u>)
    : Figure list =
    [ if not grid.IsPlaneStrain then
          Symbol(latex, meaning, whole).Reports(name, value)
      if grid.PeriodicY then
          Symbol(@"{" + latex + "}'", meaning + " per length", perLength).Reports(name + "_per_length", value / grid.SizeY) ]

/// An energy of the window as a result.
let energy (grid: ContactGrid) (latex: string, meaning: string) (name: string) (value: float<N mm>) : Figure list =
    total grid (latex, meaning) (Units.newtonMm, UnitLabel "N mm/mm") name value

let recordCompliance (coupling: FrictionCoupling) (kernels: ShearKernels) : Audited<unit> =
    let degree =
        match coupling with
        | FrictionCoupling.None -> 0.0
        | FrictionCoupling.Tangential -> 1.0
        | FrictionCoupling.Full -> 2.0

    let own (axis: string) (value: float<mm / MPa>) =
        Symbol($"C_{{{axis}{axis}}}(0, 0)", $"compliance of a cell under its own shear along {axis}", Units.mmPerMegapascal).Is
            value

    Audit.step
        complianceEquation
        [ Symbol("d_c", "degree of coupling", Units.one).Is degree ]
        [ own "x" kernels.Own.AlongX; own "y" kernels.Own.AlongY ]

/// Certifies the worst residuals of all increments.
let certify (tolerance: float) (residuals: FrictionResiduals) : Audited<unit> =
    audit {
        do! Audit.certify "friction-cone" "Greatest |q| - μ p of all increments, over μ max p." residuals.Cone 1e-14

        do!
            Audit.certify
                "coulomb-law"
                "Greatest |q - Π(q + ρ s)| of all increments, over μ max p. Π cuts a vector back to μ p."
                residuals.Law
                tolerance

        do! Audit.certify "shear-equilibrium" "Greatest |Σ q Δx Δy - Q| of all increments, over μ F." residuals.Balance tolerance
    }

let creep (state: FrictionState) : Planar<float> =
    { AlongX = state.Advance.AlongX / state.Normal.Grid.CellX
      AlongY = state.Advance.AlongY / state.Normal.Grid.CellX }

/// The loss per distance rolled. The cells that slip miss much of it where they are few. In central differences the elastic
/// energy cancels exactly, but a loss near 0 may come out negative.
let private rollingLoss (state: FrictionState) : float<N> =
    let grid = state.Normal.Grid

    let work (traction: float<MPa>[]) (u: float<mm>[]) (advance: float<mm>) =
        let slip (cell: int) =
            if cell % grid.Columns > 0 then advance + (u[cell + 1] - u[cell - 1]) / 2.0
            elif grid.PeriodicX then advance + (u[cell + 1] - u[cell + grid.Columns - 1]) / 2.0
            else advance + u[cell + 1] - u[cell]

        GridFields.integral grid (traction |> Array.mapi (fun cell q -> if q = 0.0<MPa> then 0.0<MPa mm> else q * slip cell))

    let alongX = work state.Traction.AlongX state.Displacement.AlongX state.Advance.AlongX
    let alongY = work state.Traction.AlongY state.Displacement.AlongY state.Advance.AlongY
    max state.DissipatedEnergy (alongX + alongY) / grid.CellX

/// The energy of the last step, unless it is a steady motion of unknown length.
let dissipatedEnergy (last: FrictionMotion) (trail: Trail) : float<N mm> option =
    match last with
    | FrictionMotion.SteadyRolling _
    | FrictionMotion.Sliding(_, None) -> None
    | _ -> Some trail.DissipatedEnergy

/// What rounding leaves of a value that is 0 by symmetry is no result.
let private unlessNoise (scale: float<'u>) (value: float<'u>) : float<'u> =
    if abs value < 1e-12 * abs scale then LanguagePrimitives.FloatWithMeasure<'u> 0.0 else value

/// Records the law of the last step, with the forces and movements as results.
let recordMotion (coefficient: float) (last: FrictionMotion) (trail: Trail) : Audited<unit> =
    let grid, state, final = trail.State.Normal.Grid, trail.State, trail.Increments.Head
    let force (latex: string) (meaning: string) = total grid (latex, meaning) (Units.newton, Units.newtonPerMm)

    let forces =
        force "Q_x" "tangential force along x" "force_x" (unlessNoise final.Force final.ForceX)
        @ force "Q_y" "tangential force along y" "force_y" (unlessNoise final.Force final.ForceY)
        @ force "Q_L" "friction limit" "friction_limit" (coefficient * final.Force)

    match last with
    | FrictionMotion.PartialSlip _ ->
        Audit.step
            incrementEquation
            [ coefficientSymbol.Is coefficient
              Symbol("n", "increments of the history", Units.one).Is(float trail.Increments.Length) ]
            [ yield! forces
              if grid.IsIsolated then
                  Symbol(@"\delta_x", "rigid shift along x", Units.mm)
                      .Reports("shift_x", unlessNoise state.Normal.Approach final.ShiftX)

                  Symbol(@"\delta_y", "rigid shift along y", Units.mm)
                      .Reports("shift_y", unlessNoise state.Normal.Approach final.ShiftY) ]
    | FrictionMotion.Sliding(direction, _) ->
        Audit.step
            slidingEquation
            [ coefficientSymbol.Is coefficient
              Symbol(@"\theta", "direction of sliding", Units.deg).Is(toDegrees direction) ]
            forces
    | FrictionMotion.SteadyRolling _ ->
        Audit.step
            rollingEquation
            [ coefficientSymbol.Is coefficient ]
            [ yield! forces
              Symbol(@"\xi_x", "creep along x", Units.one).Reports("creep", (creep state).AlongX)
              Symbol(@"\xi_y", "creep along y", Units.one)
                  .Reports("creep_y", unlessNoise (creep state).AlongX (creep state).AlongY) ]

let recordFigures (last: FrictionMotion) (trail: Trail) : Audited<unit> =
    let grid, q, final = trail.State.Normal.Grid, trail.State.Traction, trail.Increments.Head

    let figures =
        [ Symbol("q_0", "greatest shear traction", Units.megapascal)
              .Reports("peak_traction", Array.max (Array.map2 hypot q.AlongX q.AlongY))
          if not grid.IsPlaneStrain then
              Symbol("A_s", "stick area", Units.mm2).Reports("stick_area", final.StickArea)
          if grid.IsIsolated then
              Symbol("c", "radius of the circle of the stick area", Units.mm)
                  .Reports("stick_radius", sqrt (final.StickArea / Math.PI))
          if grid.PeriodicY && (grid.IsPlaneStrain || not grid.PeriodicX) then
              Symbol("c", "half the width that sticks", Units.mm).Reports("stick_half_width", final.StickArea / grid.SizeY / 2.0)
          if final.ContactArea > 0.0<mm^2> then
              Symbol(@"\phi_s", "share of the contact that sticks", Units.one)
                  .Reports("stick_fraction", final.StickArea / final.ContactArea)
          for lost in Option.toList (dissipatedEnergy last trail) do
              yield! energy grid ("W", "energy dissipated in the last step") "dissipated_energy" lost ]

    audit {
        do! Audit.step figuresEquation [] figures

        if last.IsSteadyRolling then
            let symbol, loss = ("W_r", "energy dissipated per distance rolled"), rollingLoss trail.State
            do! Audit.step rollingLossEquation [] (total grid symbol (Units.newton, Units.newtonPerMm) "rolling_loss" loss)
    }

/// Records how the loss of the last step differs from that on a coarser grid.
let recordError (last: FrictionMotion) (fine: Trail) (coarse: Trail) : Audited<unit> =
    match last with
    | FrictionMotion.PartialSlip _ ->
        CoarserGrid.recordChange ("e_W", "dissipated energy", "dissipated_energy") fine.DissipatedEnergy coarse.DissipatedEnergy
    | FrictionMotion.SteadyRolling _ ->
        CoarserGrid.recordChange ("e_W", "rolling loss", "rolling_loss") (rollingLoss fine.State) (rollingLoss coarse.State)
    | FrictionMotion.Sliding _ -> audit.Zero()
