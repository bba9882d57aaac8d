/// The steps, certificates and warnings of a contact with friction.
module internal Rollwerk.Core.Contact.FrictionEvidence

open System
open Rollwerk.Core

let couplingDropped: WarningKind =
    { Code = "coupling-dropped"
      Summary =
        "In these bodies pressure causes tangential displacements and shear changes the gap, but the chosen degree of "
        + "coupling ignores both. Use the full coupling unless the result is to be compared with an uncoupled theory." }

let incrementsTooLarge: WarningKind =
    { Code = "increments-too-large"
      Summary = "Friction depends on the path of the load, and the increments are too large to follow it. Use more of them." }

let private coulomb =
    "Quasi-static; one constant, isotropic coefficient; no spin. The bodies are linearly elastic half-spaces."

let complianceEquation: Equation =
    { Id = "friction.compliance"
      Title = "Displacements under pressure and shear"
      Formula =
        @"u_x = C_{xx} \ast q_x + C_{xy} \ast q_y + C_{xz} \ast p, \quad u_y = C_{xy} \ast q_x + C_{yy} \ast q_y + C_{yz} \ast p "
        + @"\\ u_z = C_{zx} \ast q_x + C_{zy} \ast q_y + C_{zz} \ast p"
      Source = Displacements.source "eqs. 2.42 and 3.55 to 3.61"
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
      Source = Displacements.source "eqs. 2.46 to 2.49 and 3.43 to 3.54"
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
      Source = Displacements.source "eq. 2.49"
      Validity =
        "Stick is that of the last increment, and is resolved to about one cell. The energy is summed over the last step."
      Standing =
        Standing.Corrected "The product is taken with the slip along which the shear points, so that the energy is positive." }

let coefficientSymbol: Symbol<1> = Symbol(@"\mu", "coefficient of friction", Units.one)

/// A total of the window as a result, and per length if the window repeats along y.
let total
    (grid: Grid)
    (latex: string, meaning: string)
    (whole: UnitLabel<'u>, perLength: UnitLabel<'u / mm>)
    (name: string)
    (value: float<'u>)
    : Figure list =
    [ if not grid.IsPlaneStrain then
          Symbol(latex, meaning, whole).Reports(name, value)
      if grid.PeriodicY then
          Symbol(@"{" + latex + "}'", meaning + " per length", perLength).Reports(name + "_per_length", value / grid.SizeY) ]

let recordCompliance (coupling: FrictionCoupling) (kernels: ShearKernels) : Audited<unit> =
    let degree =
        match coupling with
        | FrictionCoupling.Uncoupled -> 0.0
        | FrictionCoupling.Tangential -> 1.0
        | FrictionCoupling.Full -> 2.0

    let own (axis: string) (value: float<mm / MPa>) =
        Symbol($"C_{{{axis}{axis}}}(0, 0)", $"compliance of a cell under its own shear along {axis}", Units.mmPerMegapascal).Is
            value

    audit {
        do!
            Audit.step
                complianceEquation
                [ Symbol("d_c", "degree of coupling", Units.one).Is degree ]
                [ own "x" kernels.Own.AlongX; own "y" kernels.Own.AlongY ]

        if kernels.DropsCoupling then
            do! Audit.warn couplingDropped "The bodies are elastically unlike, so only the full coupling is exact."
    }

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

let creep (state: FrictionState) : float * float =
    state.Advance.AlongX / state.Normal.Grid.CellX, state.Advance.AlongY / state.Normal.Grid.CellX

/// The energy of the last step, unless it is a steady motion of unknown length.
let dissipatedEnergy (last: FrictionMotion) (trail: Trail) : float<N mm> option =
    match last with
    | FrictionMotion.SteadyRolling _
    | FrictionMotion.Sliding(_, None) -> None
    | _ -> Some trail.Dissipation

/// Records the law of the last step, with the forces and movements as results.
let recordMotion (coefficient: float) (last: FrictionMotion) (trail: Trail) : Audited<unit> =
    let grid, state, final = trail.State.Normal.Grid, trail.State, trail.Increments.Head
    let force (latex: string) (meaning: string) = total grid (latex, meaning) (Units.newton, Units.newtonPerMm)

    let forces =
        force "Q_x" "tangential force along x" "force_x" final.ForceX
        @ force "Q_y" "tangential force along y" "force_y" final.ForceY
        @ force "Q_L" "friction limit" "friction_limit" (coefficient * final.Force)

    match last with
    | FrictionMotion.PartialSlip _ ->
        Audit.step
            incrementEquation
            [ coefficientSymbol.Is coefficient
              Symbol("n", "increments of the history", Units.one).Is(float trail.Increments.Length) ]
            [ yield! forces
              if grid.IsIsolated then
                  Symbol(@"\delta_x", "rigid shift along x", Units.mm).Reports("shift_x", final.ShiftX)
                  Symbol(@"\delta_y", "rigid shift along y", Units.mm).Reports("shift_y", final.ShiftY) ]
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
              Symbol(@"\xi_x", "creep along x", Units.one).Reports("creep", fst (creep state))
              Symbol(@"\xi_y", "creep along y", Units.one).Reports("creep_y", snd (creep state)) ]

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
          for energy in Option.toList (dissipatedEnergy last trail) do
              yield!
                  total
                      grid
                      ("W", "energy dissipated in the last step")
                      (Units.newtonMm, UnitLabel "N mm/mm")
                      "dissipated_energy"
                      energy
          if last.IsSteadyRolling then
              yield!
                  total
                      grid
                      ("W_r", "energy dissipated per distance rolled")
                      (Units.newton, Units.newtonPerMm)
                      "rolling_loss"
                      (trail.Dissipation / grid.CellX) ]

    audit {
        do! Audit.step figuresEquation [] figures
        let sticking = Box.enclosing grid (fun cell -> trail.State.Sticks[cell])

        if sticking |> Option.exists (fun box -> box.Columns < min 4 grid.Columns) then
            do! Audit.warn Warnings.gridTooCoarse "The stick zone is fewer than 4 cells wide, which does not resolve it."
    }

/// Warns of an increment over which a load that bends the path changes by more than a quarter of its greatest value.
let warnOfLargeIncrements
    (solver: FrictionSolver)
    (steps: FrictionSteps.Planned list)
    (history: FrictionIncrement list)
    : Audited<unit> =
    let greatest = history |> List.map _.Force |> List.max
    let limit = solver.Coefficient * greatest
    let rest = { history.Head with Force = 0.0<N>; ForceX = 0.0<N>; ForceY = 0.0<N> }
    let planned = Array.ofList steps

    let isTooLarge (before: FrictionIncrement, after: FrictionIncrement) =
        let first, last = hypot before.ForceX before.ForceY, hypot after.ForceX after.ForceY
        let isSheared = solver.Kernels.IsCoupled || max first last > 1e-6 * limit
        let turn = abs (before.ForceX * after.ForceY - before.ForceY * after.ForceX)

        planned[after.Step].Motion.IsPartialSlip
        && limit > 0.0<N>
        && after.Force > 0.0<N>
        && ((isSheared && abs (after.Force - before.Force) > 0.2501 * greatest) || turn > 0.25 * limit * max first last)

    audit {
        for _, after in List.pairwise (rest :: history) |> List.filter isTooLarge |> List.truncate 1 do
            do!
                Audit.warn
                    incrementsTooLarge
                    $"In step {after.Step + 1}, the normal force or the direction of the tangential force changes by more than a quarter in one increment. Give more increments."
    }
