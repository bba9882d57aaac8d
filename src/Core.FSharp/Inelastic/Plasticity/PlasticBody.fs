namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The block in which body 1 may flow, after unloading. Components are xx, yy, zz, xy, xz, yz, with tensor shear.
[<ReferenceEquality>]
type PlasticZone =
    {
        /// Its cells.
        Block: CellBlock
        /// The accumulated plastic strain γ.
        AccumulatedStrain: float[]
        /// The components of the plastic strain; in an inclusion, of its equivalent eigenstrain.
        PlasticStrain: float[][]
        /// The components of the residual stress in MPa, the initial one included.
        ResidualStress: float<MPa>[][]
    }

[<RequireQualifiedAccess>]
module internal FlowEvidence =
    let zoneCut: WarningKind =
        { Code = "plastic-zone-cut"
          Summary =
            "The plastic zone reaches the border of its block, beyond which the body is taken as elastic. Dent and residual stress "
            + "are then too small. Leave out the depth, or use fewer cells so that the block can grow." }

    let flowEquation: Equation =
        { Id = "plasticity.flow"
          Title = "Plastic flow under the contact"
          Formula =
            @"\sigma = \sigma^p[p] + \sigma^0 + \sigma^r[e], \quad g = h + C \ast p + u^r[e] - \delta \\ "
            + @"\sigma_v \le \kappa(\gamma), \quad \Delta e = \frac{3}{2} \Delta \gamma \frac{\mathrm{dev} \, \sigma}{\sigma_v}, \quad \Delta \gamma \ge 0, \quad (\sigma_v - \kappa) \Delta \gamma = 0"
          Source = Displacements.source "eqs. 4.1 to 4.48, after Jacq and Nélias"
          Validity =
            "Von Mises flow of body 1 with isotropic hardening, no friction, and small strains: γ up to about 0.1. Isotropic hardening "
            + "shakes down within a few cycles and cannot describe ratchetting."
          Standing =
            Standing.Corrected
                "The residual stress is part of the yield check. The source leaves it out, which makes its result depend on the number of steps and cycles." }

    let blockFigures (block: CellBlock) : Figure list =
        [ Symbol("n_e", "cells of the plastic block", Units.one).Reports("plastic_cells", block.Size)
          Symbol("n_z", "its layers", Units.one).Is(float block.Layers)
          Symbol(@"\Delta z", "thickness of a layer", Units.mm).Reports("layer_thickness", block.CellZ) ]

    /// Certifies the worst errors of all increments, each taken from that increment's final fields.
    let certify (errors: FlowErrors) : Audited<unit> =
        audit {
            do! Audit.certify "yield-surface" "Greatest (σv - κ)/κ of any cell in any increment." errors.Excess 1e-3
            do! Audit.certify "yield-consistency" "Greatest (κ - σv)/κ of a cell while it flows." errors.Slack 1e-3

            do!
                Audit.certify
                    "flow-rule"
                    "Greatest error of a cell's step of strain, times 2G/κ."
                    errors.Rule
                    PlasticCells.Tolerance

            do! Audit.certify "plastic-volume" "Greatest trace of a plastic strain, times 2G/κ." errors.Trace 1e-6
        }

/// An elasto-plastic body 1 under a contact that is loaded increment by increment. Its block grows with the plastic zone.
/// Without `coupled`, the pressure stays that of the elastic bodies.
[<Sealed>]
type internal PlasticBody
    private
    (
        execution: Execution,
        medium: Medium,
        request: PlasticZoneRequest,
        solver: NormalSolver,
        tolerance: float,
        coupled: bool,
        block: CellBlock
    ) =
    let window = solver.Grid
    let mutable cells = PlasticCells(execution, medium, window, block)
    let mutable last: (float<mm>[] * Control * NormalState) option = None
    let mutable errors = FlowErrors.None
    let mutable increments = 0
    let mutable iterations = 0
    let mutable isCut = false
    let mutable touchesBorder = false

    /// The part of a wider block that the request and the memory allow, if that is more than there is.
    let allowed (wanted: CellBlock) : CellBlock option =
        let larger = if request.Depth.IsSome then { wanted with Layers = cells.Block.Layers } else wanted

        let fits =
            larger.Size < 2e7 && PlasticCells.Bytes(window, larger, execution.Threads) <= float execution.MemoryLimit

        isCut <- isCut || larger <> wanted || not fits
        if fits && larger.Size > cells.Block.Size then Some larger else None

    /// A body whose first block suits the elastic pressures of its heaviest loads; None if it stays elastic under them.
    static member Create
        (
            execution: Execution,
            medium: Medium,
            request: PlasticZoneRequest,
            solver: NormalSolver,
            tolerance: float,
            coupled: bool,
            pressures: float<MPa>[] list
        ) : Result<PlasticBody option, CalculationError> =
        match ZoneChoice.first execution.Threads medium request solver.Grid pressures with
        | None -> Ok None
        | Some block ->
            let key = if request.Layers.IsSome then "plasticity.layers" else "grid.cells"
            let size = $"gives a plastic block of {block.Plan.Columns} x {block.Plan.Rows} x {block.Layers} cells, which "

            let tooLarge =
                Execution.requireMemory execution key (PlasticCells.Bytes(solver.Grid, block, execution.Threads))
                |> Require.thenAlso (fun () ->
                    if block.Size < 1e8 then [] else Require.conflict key "are more than the solver can index")
                |> List.map (fun fault -> { fault with Reason = size + fault.Reason })

            let unseen () =
                Equivalent.cellsOf medium.Solid true block medium.Inclusions
                |> Equivalent.requireCells [ 0 .. medium.Inclusions.Length - 1 ]

            match ZoneChoice.requirePeriods solver.Grid @ tooLarge |> Require.thenAlso unseen with
            | [] -> Ok(Some(PlasticBody(execution, medium, request, solver, tolerance, coupled, block)))
            | faults -> Error(CalculationError.InvalidInput faults)

    /// Whether the contact has reached a border of the window in any increment.
    member _.TouchesBorder: bool = touchesBorder

    /// The displacement of the window into the body by the present eigenstrain.
    member _.Dent: float<mm>[] = cells.Dent

    member _.Block: CellBlock = cells.Block

    member _.Gamma: float[] = cells.Gamma

    /// One increment to a load on an unloaded gap. `guess` scales the last step of strain and moves it by some columns, as a start.
    member this.Load
        (gap: float<mm>[], control: Control, guess: float * int, observe: unit -> Result<unit, CalculationError>)
        : Result<NormalState, CalculationError> =
        let press (dent: float<mm>[]) =
            let dented = if coupled then Array.map2 (+) gap dent else gap

            observe ()
            |> Result.bind (fun () ->
                solver.Solve(dented, control, last |> Option.map (fun (_, _, state) -> state.Pressure), tolerance))
            |> Result.map (fun state ->
                last <- Some(dented, control, state)
                state)

        cells.Advance(press, guess)
        |> Result.bind (fun (state, own, used) ->
            errors <- errors.Worst own
            iterations <- iterations + used

            touchesBorder <-
                touchesBorder
                || Box.enclosing window (fun cell -> state.Pressure[cell] > 0.0<MPa>) |> Option.exists (Box.touchesBorder window)

            match ZoneChoice.wider medium window cells.Block cells.Gamma state.Pressure |> Option.bind allowed with
            | None ->
                increments <- increments + 1
                Ok state
            | Some larger ->
                let smaller, strain, gamma = cells.Block, cells.Strain, cells.Gamma
                cells <- PlasticCells(execution, medium, window, larger)
                cells.Adopt(smaller, strain, gamma)
                this.Load(gap, control, (0.0, 0), observe))

    /// A copy of the present state, after at least one load.
    member _.State() : BodyState =
        let gap, control, contact = last.Value
        let stress = if medium.Inclusions.IsEmpty then [||] else Tensors.copy cells.Stress

        let own =
            StressFields.ofEigenstrain
                execution.Threads
                medium.Solid
                cells.Block
                (Tensors.copy cells.Strain)
                (Tensors.copy cells.Residual)

        { Gap = gap
          Control = control
          Contact = contact
          Dent = cells.Dent
          Eigenstress = StressFields.sum [ InitialStress.field medium.Initial; own ]
          Inclusions =
            (medium.Inclusions, cells.Foreign.Fillings)
            ||> List.mapi2 (fun index inclusion filled ->
                { Index = index; Inclusion = inclusion; Block = cells.Block; Filled = filled; Stress = stress }) }

    /// The fields after unloading, with the residual stress at any point. They are not copied, so no load may follow.
    member _.Unloaded() : PlasticZone * StressField =
        { Block = cells.Block
          AccumulatedStrain = cells.Gamma
          PlasticStrain = cells.Strain
          ResidualStress = Array.map withUnit<MPa> cells.Stress },
        StressFields.sum
            [ InitialStress.field medium.Initial
              StressFields.ofEigenstrain execution.Threads medium.Solid cells.Block cells.Strain cells.Residual ]

    /// The step, certificates and warnings of all increments so far.
    member _.Record() : Audited<unit> =
        let block, peak = cells.Block, Array.max cells.Gamma

        audit {
            do!
                Audit.step
                    FlowEvidence.flowEquation
                    [ Symbol("n_s", "increments of load", Units.one).Is(float increments) ]
                    (FlowEvidence.blockFigures block
                     @ [ Symbol("n_i", "iterations in all increments", Units.one).Is(float iterations) ])

            do! FlowEvidence.certify errors
            do! Audit.warnOutside FlowEvidence.flowEquation "The greatest plastic strain" Units.one (0.0, 0.1) peak

            if isCut then
                do!
                    Audit.warn
                        FlowEvidence.zoneCut
                        $"The plastic zone reaches the border of its block, which is {show Units.mm block.Bottom} deep and cannot grow."

            if peak > 0.0 && Array.findIndex ((=) peak) cells.Gamma < 2 * block.Plan.Cells then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"The plastic strain is greatest in the top two layers, each {show Units.mm block.CellZ} thick, so its peak and the peak pressure depend on the cells."
        }
