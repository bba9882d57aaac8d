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
module internal Pressures =
    let touchBorder (state: NormalState) : bool =
        Box.loaded state.Grid state.Pressure |> Option.exists (Box.touchesBorder state.Grid)

/// An elasto-plastic body 1 under a contact that is loaded increment by increment. Its block grows with the plastic zone.
/// Without `coupled`, the pressure stays that of the elastic bodies.
[<Sealed>]
type internal PlasticBody
    (
        execution: Execution,
        medium: Medium,
        request: ZoneRequest,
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

    /// A block that holds the zone as far as the request allows, if that is more than there is.
    let larger (pressure: float<MPa>[]) : CellBlock option =
        ZoneChoice.wider medium window cells.Block cells.Gamma pressure
        |> Option.bind (fun wanted ->
            let allowed = if request.Depth.IsSome then { wanted with Layers = cells.Block.Layers } else wanted
            isCut <- isCut || allowed <> wanted
            if allowed.Size > cells.Block.Size then Some allowed else None)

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
            touchesBorder <- touchesBorder || Pressures.touchBorder state

            match larger state.Pressure with
            | None ->
                increments <- increments + 1
                Ok state
            | Some wider ->
                match ZoneChoice.requireRoom execution request window wider with
                | [] ->
                    let smaller, strain, gamma = cells.Block, cells.Strain, cells.Gamma
                    cells <- PlasticCells(execution, medium, window, wider)
                    cells.Adopt(smaller, strain, gamma)
                    this.Load(gap, control, (0.0, 0), observe)
                | faults -> Error(CalculationError.InvalidInput faults))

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
                FlowEvidence.record
                    [ Symbol("n_s", "increments of load", Units.one).Is(float increments) ]
                    block
                    iterations
                    peak
                    errors

            if isCut then
                do! FlowEvidence.warnOfCut block

            if peak > 0.0 && Array.findIndex ((=) peak) cells.Gamma < 2 * block.Plan.Cells then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"The plastic strain is greatest in the top two layers, each {show Units.mm block.CellZ} thick, so its peak and the peak pressure depend on the cells."
        }
