/// A line contact that has rolled far enough to be steady. In the frame of the load the material enters at +x, so that
/// a row of cells is the history of one point; what leaves the block is the state in which the next pass finds it.
module internal Rollwerk.Core.Inelastic.SteadyRolling

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let private uniformFormula =
    @"\sigma^r_{xx} = -\frac{E_1 (e_{xx} + \nu_1 e_{yy})}{1 - \nu_1^2}, \quad \sigma^r_{yy} = -\frac{E_1 (e_{yy} + \nu_1 e_{xx})}{1 - \nu_1^2}"

let steadyEquation: Equation =
    { Id = "plasticity.steady-rolling"
      Title = "Steady rolling of a line contact"
      Formula =
        @"e(x, z, t) = e(x - v t, z), \quad u_x = -2 \int e_{xz} \, dz, \quad d = (1 - 2 \nu_1) \int e_{yy} \, dz \text{ and, far behind the load,} \\ "
        + uniformFormula
      Source = "Classical: the stationary method of Dang Van and Maitournam (text not checked)"
      Validity =
        "Plane strain, smooth bodies and no friction. The wake is computed over some 16 half-widths; the rest acts as Flamant's force at its end."
      Standing =
        Standing.BeyondSource
            "Derived for cuboids of eigenstrain. Checked against finite elements and marching under a prescribed pressure." }

let fastEquation: Equation =
    { Id = "plasticity.fast-rolling"
      Title = "Fast approximation of steady rolling"
      Formula = uniformFormula + @" \text{ at all times}, \quad u_x = -2 \int e_{xz} \, dz"
      Source = "Definition"
      Validity =
        "Plastic strains up to 0.001, where the residual stress is within about 4 % of the steady state's. It is 7 % low at 0.002 and 30 % low at 0.014."
      Standing =
        Standing.BeyondSource
            "Each point is given the residual stress that its present strain would cause in an endless layer, and the pressure is elastic." }

/// Adds the stress of a strain that is uniform in x and y.
let private addUniform (solid: Elasticity) (e: float[]) (stress: float[]) : unit =
    let nu = solid.PoissonsRatio
    let plate = float solid.YoungsModulus / (1.0 - nu * nu)
    stress[0] <- stress[0] - plate * (e[0] + nu * e[1])
    stress[1] <- stress[1] - plate * (e[1] + nu * e[0])
    stress[3] <- stress[3] - 2.0 * float solid.ShearModulus * e[3]

let private tensorAt (field: TensorField) (cell: int) : float[] = Array.init 6 (fun part -> field[part][cell])

let private uniformStress (solid: Elasticity) (strain: TensorField) : TensorField =
    Array.init strain[0].Length (fun cell ->
        let stress = Array.zeroCreate 6
        addUniform solid (tensorAt strain cell) stress
        stress)
    |> Array.transpose

/// Seen from afar, the end of an endless layer of strain is a force along the surface. Its stress at a distance ahead of that end.
let private layerEnd (solid: Elasticity) (block: CellBlock) (strain: TensorField) : StressField =
    let force = -Array.sum(Array.head (uniformStress solid strain)) * block.CellZ

    fun d _ z total ->
        let radial = -2.0 * force * d / (Math.PI * square (d * d + z * z))
        total[0] <- total[0] + radial * d * d
        total[1] <- total[1] + solid.PoissonsRatio * radial * (d * d + z * z)
        total[2] <- total[2] + radial * z * z
        total[4] <- total[4] + radial * d * z

let private outletOf (block: CellBlock) : float<mm> = block.X 0 - block.Plan.CellX / 2.0

/// The wake beyond the block. Close to the outlet it is not a force, so nothing may flow there.
let private farWake (solid: Elasticity) (block: CellBlock) (leaving: TensorField) : StressField =
    let ofEnd = layerEnd solid block leaving
    fun x -> ofEnd (max (x - outletOf block) block.Bottom)

/// One field behind a position, and another ahead of it.
let private joined (position: float<mm>) (behind: StressField) (ahead: StressField) : StressField =
    fun x -> if x < position then behind x else ahead x

/// Follows each row from the inlet. `change` is the strain of this pass that gave `stress`; with `isLocal`, the stress
/// lacks its effect, and each point is iterated with the closed form. Gives the new change, γ at the outlet, and the errors.
let private sweep
    (medium: Medium)
    (block: CellBlock)
    (isLocal: bool)
    (inlet: float[])
    (change: TensorField)
    (stress: TensorField)
    : TensorField * float[] * FlowErrors =
    let g, columns = medium.Solid.ShearModulus, block.Plan.Columns

    let image, outlet, tensor, total =
        Tensors.zero block.Cells, Array.copy inlet, Array.zeroCreate 6, Array.zeroCreate 6

    // Within two depths of the outlet, the cut through the wake has a stress of its own, which must not make it flow.
    let frozen = if isLocal then 0 else int (2.0 * block.Bottom / block.Plan.CellX)
    let mutable errors = FlowErrors.None

    for layer in 0 .. block.Layers - 1 do
        let upstream, present = Array.zeroCreate 6, Array.zeroCreate 6
        let mutable kappa = HardeningLaws.stress medium.Hardening inlet[layer]

        for cell in (layer + 1) * columns - 1 .. -1 .. layer * columns do
            let mutable step, error, remaining = 0.0, infinity, (if isLocal then 20_000 else 1)
            let isFrozen = cell % columns < frozen
            let limit = if isFrozen then infinity * 1.0<MPa> else kappa

            while remaining > 0 && error > 1e-6 do
                for part in 0..5 do
                    present[part] <- if isLocal then present[part] else change[part][cell]
                    total[part] <- stress[part][cell]

                if isLocal then
                    addUniform medium.Solid present total

                for part in 0..5 do
                    tensor[part] <- total[part] + 2.0 * float g * (present[part] - upstream[part])

                step <- HardeningLaws.radialReturn medium.Hardening g outlet[layer] limit tensor
                error <- 0.0
                remaining <- remaining - 1

                for part in 0..5 do
                    error <- max error (abs (upstream[part] + tensor[part] - present[part]) * 2.0 * g / kappa)
                    present[part] <- upstream[part] + tensor[part]

            if step > 0.0 then
                outlet[layer] <- outlet[layer] + step
                kappa <- HardeningLaws.stress medium.Hardening outlet[layer]

            let excess, trace =
                (if isFrozen then 0.0 else Stress.vonMises (Tensors.toStress total) / kappa - 1.0),
                abs (present[0] + present[1] + present[2]) * 2.0 * g / kappa

            errors <- errors.Worst { Excess = excess; Slack = (if step > 0.0 then -excess else 0.0); Rule = error; Trace = trace }

            for part in 0..5 do
                upstream[part] <- present[part]
                image[part][cell] <- present[part]

    image, outlet, errors

/// The state of every layer between passes, with the last pass's contact.
[<ReferenceEquality>]
type private Track =
    { Strain: TensorField
      Gamma: float[]
      Loaded: BodyState option
      Errors: FlowErrors
      Iterations: int
      Cycles: PlasticCycle list }

/// How far a long track lies below the surface beyond its ends, by reciprocity with Flamant's force. A layer without ends
/// would sink by another amount, since the forces at the ends lift all that lies between them.
let private sinking (solid: Elasticity) (block: CellBlock) (e: TensorField) : float<mm> =
    (1.0 - 2.0 * solid.PoissonsRatio) * Array.sum e[1] * block.CellZ

/// The layers of a block as one column, which stands for every x.
let private endless (window: ContactGrid) (block: CellBlock) : CellBlock =
    { block with Plan = { Grid.planeStrain 1 window.SizeX with PeriodicX = true }; CentreX = 0.0<mm> }

/// The strain and γ that a pass leaves at the outlet, once the last stress of the load has died away too.
let private atRest
    (medium: Medium)
    (layered: CellBlock)
    (strain: TensorField)
    (gamma: float[])
    : TensorField * float[] * FlowErrors =
    let stress = uniformStress medium.Solid strain
    InitialStress.addOn layered medium.Initial stress
    let more, later, errors = sweep medium layered true gamma (Tensors.zero layered.Cells) stress
    Array.map2 (Array.map2 (+)) strain more, later, errors

/// Why the passes were given up, to be repeated with more room.
type private Outgrown =
    | Window
    | Layers

let private passes
    (execution: Execution)
    (plasticity: Plasticity)
    (medium: Medium)
    (contact: SolvedContact)
    (mayRestart: bool)
    (block: CellBlock)
    : Result<Result<Track, Outgrown>, CalculationError> =
    let solid, window, isFast = medium.Solid, contact.Grid, plasticity.Rolling = Some PlasticRolling.Fast

    let operator, link =
        lazy Eigenstress(solid, block, execution.Threads), SurfaceLink(solid, window, block, execution.Threads)

    let atOutlet (field: TensorField) =
        field |> Array.map (fun values -> Array.init block.Layers (fun layer -> values[layer * block.Plan.Columns]))

    let layered = endless window block

    let rec pass (track: Track) =
        let background =
            StressFields.sum
                [ InitialStress.field medium.Initial; StressFields.within layered (uniformStress solid track.Strain) ]

        let mixer, steady = Anderson 20, Tensors.zero block.Cells
        StressFields.addOn block background steady

        let rec iterate (iteration: int) (change: TensorField) (earlier: NormalState) =
            let dent = if isFast then Array.zeroCreate window.Cells else link.Displacement change
            let gap = if plasticity.Pressure.IsElastic then contact.Gap else Array.map2 (+) contact.Gap dent

            Execution.checkpoint execution $"Rolling pass {track.Cycles.Length + 1}" (1.0 - 30.0 / float (30 + iteration))
            |> Result.bind (fun () ->
                contact.Nested.Solver.Solve(gap, contact.Control, Some earlier.Pressure, contact.Problem.Tolerance))
            |> Result.bind (fun state ->
                let own, stress, wake = Tensors.zero block.Cells, Tensors.copy steady, farWake solid block (atOutlet change)

                if not isFast then
                    operator.Value.Apply(change, own)
                    StressFields.addOn block wake stress
                    Array.iter2 (Vectors.addScaled 1.0) own stress

                link.AddStress(state.Pressure, stress)
                let image, gamma, errors = sweep medium block isFast track.Gamma change stress

                let isDone = errors.Rule <= 0.3 * PlasticCells.Tolerance
                // Too little room slows the iteration down, so it is not left to end first. Its start overshoots, though.
                let hasShape = isDone || iteration % 40 = 0

                if hasShape && mayRestart && Pressures.touchBorder state then
                    Ok(Error Window)
                elif hasShape && errors.Rule < 0.05 && plasticity.Depth.IsNone && Array.last gamma > 0.0 then
                    Ok(Error Layers)
                elif isDone then
                    let strain, gamma, last =
                        atRest medium layered (Array.map2 (Array.map2 (+)) track.Strain (atOutlet image)) gamma

                    let left = StressFields.within layered (uniformStress solid (atOutlet image))

                    // Far behind the load, this pass has left an endless layer that ends below the roller.
                    let moving =
                        if isFast then
                            joined (block.X 1) left (StressFields.within block (uniformStress solid image))
                        else
                            joined
                                (outletOf block / 2.0)
                                (StressFields.sum [ left; layerEnd solid block (atOutlet image) ])
                                (StressFields.sum [ wake; StressFields.ofEigenstrain execution.Threads solid block change own ])

                    next
                        { Strain = strain
                          Gamma = gamma
                          Loaded =
                            Some
                                { Gap = gap
                                  Control = contact.Control
                                  Contact = state
                                  Dent = dent
                                  Eigenstress = StressFields.sum [ background; moving ]
                                  Inclusions = [] }
                          Errors = track.Errors.Worst(errors).Worst last
                          Iterations = track.Iterations + iteration
                          Cycles = track.Cycles @ [ Cycles.figures state [| sinking solid block strain |] track.Gamma gamma ] }
                elif isFast || iteration = 2000 || not (isFinite errors.Rule) then
                    let subject =
                        if LimitLoad.ratchets medium.Hardening contact.Summary.Peak then
                            "the plastic strain of a rolling pass beyond the ratchetting limit"
                        else
                            "the plastic strain of a rolling pass"

                    Error(CalculationError.NotConverged(subject, errors.Rule, 0.3 * PlasticCells.Tolerance))
                else
                    iterate (iteration + 1) (mixer.Next(Array.concat change, Array.concat image) |> Array.splitInto 6) state)

        iterate 1 (Tensors.zero block.Cells) contact.Nested.State

    and next (track: Track) : Result<Result<Track, Outgrown>, CalculationError> =
        if
            track.Cycles.Length < plasticity.Cycles
            && (List.last track.Cycles).AddedPlasticStrain > Cycles.negligibleStrain medium
        then
            pass track
        else
            Ok(Ok track)

    pass
        { Strain = Tensors.zero block.Layers
          Gamma = Array.zeroCreate block.Layers
          Loaded = None
          Errors = FlowErrors.None
          Iterations = 0
          Cycles = [] }

/// Rolls over layers like those of `first`, and over more of them if the last one flows. With `mayRestart` it gives None if
/// the contact outgrows the window.
let rec run
    (execution: Execution)
    (plasticity: Plasticity)
    (medium: Medium)
    (contact: SolvedContact)
    (mayRestart: bool)
    (first: CellBlock)
    : Audited<History option> =
    let window, isFast = contact.Grid, plasticity.Rolling = Some PlasticRolling.Fast
    let margin = max contact.Summary.LoadedCells (int (first.Bottom / window.CellX))

    let box =
        { Box.whole window with
            Left = (if isFast then -margin else -8 * margin)
            Right = window.Columns - 1 + margin }

    let block = ZoneChoice.below window box first.Layers first.CellZ

    audit {
        do!
            Audit.require (
                Execution.requireMemory
                    execution
                    "grid.cells"
                    (PlasticCells.Bytes(window, block, execution.Threads) + 3000.0 * block.Size)
            )

        match! Audit.ofResult (passes execution plasticity medium contact mayRestart block) with
        | Error Window -> return None
        | Error Layers ->
            return! run execution plasticity medium contact mayRestart { first with Layers = first.Layers + first.Layers / 2 }
        | Ok track ->
            let loaded = track.Loaded.Value
            let layered = endless window block
            let stress = uniformStress medium.Solid track.Strain

            let residual =
                StressFields.sum [ InitialStress.field medium.Initial; StressFields.within layered (Tensors.copy stress) ]

            InitialStress.addOn layered medium.Initial stress

            let peak, shift =
                Array.max track.Gamma, Symbol("u_x", "lasting shift of the surface in the direction of rolling", Units.mm)

            let history =
                { Elastic = contact
                  Loaded = loaded
                  Dent = Array.create window.Cells (sinking medium.Solid block track.Strain)
                  Residual = residual
                  Zone =
                    Some
                        { Block = layered
                          AccumulatedStrain = track.Gamma
                          PlasticStrain = track.Strain
                          ResidualStress = Array.map withUnit<MPa> stress }
                  Cycles = track.Cycles
                  TouchedBorder = Pressures.touchBorder loaded.Contact }

            do! FlowEvidence.record [] block track.Iterations peak track.Errors

            do!
                Audit.step
                    (if isFast then fastEquation else steadyEquation)
                    []
                    [ shift.Reports("surface_shift", history.SurfaceShift) ]

            if isFast then
                do! Audit.warnOutside fastEquation "The greatest plastic strain" Units.one (0.0, 1e-3) peak

            if Array.last track.Gamma > 0.0 then
                do! FlowEvidence.warnOfCut block

            return Some history
    }
