/// The quick model of plasticity: no pressure exceeds the hardness, and the surface gives way where it would.
module internal Rollwerk.Core.Inelastic.PressureCap

open Rollwerk.Core
open Rollwerk.Core.Contact

let equation: Equation =
    { Id = "plasticity.pressure-cap"
      Title = "Pressure capped at the hardness"
      Formula = @"p_H = 2.8 \sigma_Y \\ p \le p_H, \quad u^r = \max(0, -g) \text{ where } p = p_H, \quad d = \max u^r"
      Source = "Classical: Tabor's hardness of a fully plastic indentation"
      Validity =
        "An estimate for asperities and indents that are fully plastic. It knows no flow below the surface, which starts at 1.6 times "
        + "the yield stress, no hardening, pile-up or residual stress; the stresses shown are the elastic ones of the capped pressure."
      Standing = Standing.AsPublished }

let private hardness (yieldStress: float<MPa>) : float<MPa> = 2.8 * yieldStress

/// Whether the whole window carries the load at the hardness.
let canCarry (yieldStress: float<MPa>) (contact: SolvedContact) : bool =
    match contact.Control with
    | Control.Force force -> force < hardness yieldStress * contact.Grid.SizeX * contact.Grid.SizeY
    | Control.Approach _ -> true

/// Warns if the body has flowed and would have hardened. Tabor's hardness belongs to the flow stress at a strain of 8 %.
let warnOfHardening (medium: Medium) (history: History) : Audited<unit> =
    let hardened = HardeningLaws.stress medium.Hardening 0.08

    audit {
        if history.DentDepth > 0.0<mm> && hardened > 1.1 * medium.YieldStress then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ($"Body 1 hardens from {show Units.megapascal medium.YieldStress} to {show Units.megapascal hardened} at a plastic strain of 0.08, "
                     + $"which equation {equation.Id} leaves out. The pressure is then too low, and the dent may be several times too deep.")
    }

let run (execution: Execution) (yieldStress: float<MPa>) (contact: SolvedContact) : Audited<History> =
    let cap, window = hardness yieldStress, contact.Grid

    let compliance (grid: ContactGrid) =
        if grid = window then
            contact.Nested.Solver.Compliance
        else
            Contact.kernel execution contact.Problem Direction.Z Direction.Z grid

    audit {
        let! capped =
            Audit.ofResult (
                NestedGrids.solveCapped
                    (Some cap)
                    execution
                    contact.Problem.Tolerance
                    compliance
                    window
                    contact.Gap
                    contact.Control
            )

        let state = capped.State
        let isCapped (cell: int) = state.Pressure[cell] >= cap

        let dent =
            contact.Gap
            |> Array.mapi (fun cell gap ->
                if isCapped cell then max 0.0<mm> (state.Approach - gap - state.Displacement[cell]) else 0.0<mm>)

        let summary = NormalEvidence.summarise window state.Pressure

        let share =
            float (Seq.init window.Cells isCapped |> Seq.filter id |> Seq.length) / float (max 1 summary.LoadedCells)

        do!
            Audit.step
                equation
                [ Symbol(@"\sigma_Y", "yield stress", Units.megapascal).Is yieldStress ]
                [ Symbol("p_H", "greatest pressure allowed", Units.megapascal).Reports("pressure_cap", cap)
                  Symbol(@"\phi_H", "share of the contact at that pressure", Units.one).Reports("capped_fraction", share)
                  Symbol("d", "depth of the dent after unloading", Units.mm).Reports("dent_depth", Array.max dent) ]

        do! Audit.certify "pressure-cap" "Greatest pressure less the cap, over the cap." (max 0.0 (summary.Peak / cap - 1.0)) 0.0

        // Against the model of flow, a ball's dent is 20 % too shallow at a share of 0.92, and 57 % at 0.57.
        if summary.Peak > 1.6 * yieldStress && share < 0.9 then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ($"Only {showPercent share} of the contact is at the cap, but equation {equation.Id} is for full plasticity. "
                     + "It misses the flow below the surface, and the dent which that leaves.")

        // The certificates of the contact, on the dented gap, then prove the rest.
        return
            { Elastic = { contact with Nested = capped }
              Loaded =
                { Gap = Array.map2 (+) contact.Gap dent
                  Control = contact.Control
                  Contact = state
                  Dent = dent
                  Eigenstress = StressFields.none
                  Inclusions = [] }
              Dent = dent
              Residual = StressFields.none
              Zone = None
              Cycles = []
              TouchedBorder = summary.Extent |> Option.exists (Box.touchesBorder window) }
    }
