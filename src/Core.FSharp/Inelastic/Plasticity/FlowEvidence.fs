/// The equation, certificates and warnings that all models of plastic flow share.
module internal Rollwerk.Core.Inelastic.FlowEvidence

open Rollwerk.Core
open Rollwerk.Core.Contact

let zoneCut: WarningKind =
    { Code = "plastic-zone-cut"
      Summary =
        "The plastic zone reaches below the block of cells that may flow, where the body is taken as elastic. Dent and residual "
        + "stress are then too small, or missed altogether. Leave out plasticity.depth." }

let flowEquation: Equation =
    { Id = "plasticity.flow"
      Title = "Plastic flow under the contact"
      Formula =
        @"\sigma = \sigma^p[p] + \sigma^0 + \sigma^r[e], \quad g = h + C \ast p + u^r[e] - \delta \\ "
        + @"\sigma_v \le \kappa(\gamma), \quad \Delta e = \frac{3}{2} \Delta \gamma \frac{\mathrm{dev} \, \sigma}{\sigma_v}, \quad \Delta \gamma \ge 0, \quad (\sigma_v - \kappa) \Delta \gamma = 0"
      Source = Literature.fokoFoko "eqs. 4.1 to 4.48, after Jacq and Nélias"
      Validity =
        "Von Mises flow of body 1 with isotropic hardening, no friction, and small strains: γ up to about 0.1. Isotropic hardening "
        + "shakes down within a few cycles and cannot describe ratchetting."
      Standing =
        Standing.Corrected
            "The residual stress is part of the yield check. The source leaves it out, which makes its result depend on the number of steps and cycles." }

/// The greatest plastic strain that counts as small.
let smallStrain: float = 0.1

let peakStrainSymbol: Symbol<1> = Symbol(@"\hat{\gamma}", "greatest accumulated plastic strain", Units.one)

/// Records the flow on a block, and certifies the worst errors of all increments, each from that increment's final fields.
let record (inputs: Figure list) (block: CellBlock) (iterations: int) (peakStrain: float) (errors: FlowErrors) : Audited<unit> =
    audit {
        do!
            Audit.step
                flowEquation
                inputs
                [ Symbol("n_e", "cells of the plastic block", Units.one).Reports("plastic_cells", block.Size)
                  Symbol("n_z", "its layers", Units.one).Is(float block.Layers)
                  Symbol(@"\Delta z", "thickness of a layer", Units.mm).Reports("layer_thickness", block.CellZ)
                  Symbol("n_i", "iterations in all", Units.one).Is(float iterations)
                  peakStrainSymbol.Is peakStrain ]

        do! Audit.certify "yield-surface" "Greatest (σv - κ)/κ of any cell in any increment." errors.Excess 1e-3
        do! Audit.certify "yield-consistency" "Greatest (κ - σv)/κ of a cell while it flows." errors.Slack 1e-3
        do! Audit.certify "flow-rule" "Greatest error of a cell's step of strain, times 2G/κ." errors.Rule PlasticCells.Tolerance
        do! Audit.certify "plastic-volume" "Greatest trace of a plastic strain, times 2G/κ." errors.Trace 1e-6
        do! Audit.warnOutside flowEquation "The greatest plastic strain" Units.one (0.0, smallStrain) peakStrain
    }

let warnOfCut (block: CellBlock) : Audited<unit> =
    Audit.warn zoneCut $"The plastic zone reaches the bottom of its block, which is {show Units.mm block.Bottom} deep."
