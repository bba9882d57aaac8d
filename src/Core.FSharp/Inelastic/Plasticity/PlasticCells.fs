namespace Rollwerk.Core.Inelastic

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// What an elasto-plastic body 1 is made of.
type internal Medium =
    { Solid: Elasticity
      Hardening: Hardening
      Initial: InitialStressPoint list
      Inclusions: Inclusion list }

    member this.YieldStress: float<MPa> = HardeningLaws.stress this.Hardening 0.0

/// How well a state meets the laws of flow. Each figure is a stress over the flow stress.
type internal FlowErrors =
    {
        /// The most by which a stress lies outside the yield surface.
        Excess: float
        /// The most by which the stress of a flowing cell lies inside it.
        Slack: float
        /// The greatest residual of a cell's step of strain, times 2G.
        Rule: float
        /// The greatest trace of a plastic strain, times 2G.
        Trace: float
    }

    static member None: FlowErrors = { Excess = 0.0; Slack = 0.0; Rule = 0.0; Trace = 0.0 }

    member this.Worst(other: FlowErrors) : FlowErrors =
        { Excess = max this.Excess other.Excess
          Slack = max this.Slack other.Slack
          Rule = max this.Rule other.Rule
          Trace = max this.Trace other.Trace }

/// The state of an elasto-plastic block, and one increment of load on it.
[<Sealed>]
type internal PlasticCells(execution: Execution, medium: Medium, window: ContactGrid, block: CellBlock) =
    static let chunk, depth, mostIterations = 2048, 6, 1500

    let g, cells, threads = medium.Solid.ShearModulus, block.Cells, Workers.worthwhile execution.Threads block.Cells

    let operator, link =
        lazy Eigenstress(medium.Solid, block, execution.Threads), SurfaceLink(medium.Solid, window, block, execution.Threads)

    let foreign = Equivalent.cellsOf medium.Solid true block medium.Inclusions
    let strain, residual, stress = Tensors.zero cells, Tensors.zero cells, Tensors.zero cells
    let gamma, kappa = Array.zeroCreate<float> cells, Array.create cells medium.YieldStress
    let mutable dent = Array.zeroCreate<float<mm>> window.Cells

    // The cells whose strain changes in this increment, with six values for each in the vectors; foreign ones come first.
    let active, isActive, before = ResizeArray<int>(), Array.zeroCreate<bool> cells, ResizeArray<float>()
    let mutable lastStep = Array.empty<float>

    let activate (cell: int) =
        isActive[cell] <- true
        active.Add cell

        for part in 0..5 do
            before.Add(strain[part][cell])

    let refresh () =
        operator.Value.Apply(strain, residual)
        dent <- link.Displacement strain

        Workers.releaseLargeFields cells

    let setStep (x: float[]) =
        for slot in 0 .. x.Length / 6 - 1 do
            for part in 0..5 do
                strain[part][active[slot]] <- before[6 * slot + part] + x[6 * slot + part]

        refresh ()

    let applyLoad (pressure: float<MPa>[]) =
        Workers.run threads 6 (fun _ part -> residual[part].CopyTo(stress[part], 0))
        link.AddStress(pressure, stress)
        InitialStress.addOn block medium.Initial stress
        let found = Array.init block.Layers (fun _ -> ResizeArray<int>())

        Workers.run threads block.Layers (fun _ layer ->
            for cell in layer * block.Plan.Cells .. (layer + 1) * block.Plan.Cells - 1 do
                if not isActive[cell] && Stress.vonMises (Tensors.stressAt stress cell) > kappa[cell] then
                    found[layer].Add cell)

        found |> Array.iter (Seq.iter activate)

    /// The step that the present stress asks for, its Δγ, and the greatest difference from x as a stress over κ.
    let imageOf (x: float[]) : float[] * float[] * float =
        let image, steps, count = Array.zeroCreate (6 * active.Count), Array.zeroCreate active.Count, active.Count
        let errors = Array.zeroCreate ((count + chunk - 1) / chunk)
        let misfit = Vectors.difference foreign.Source (Equivalent.leftSide medium.Solid foreign strain stress)

        Workers.run threads errors.Length (fun _ index ->
            let tensor = Array.zeroCreate 6

            for slot in index * chunk .. min count ((index + 1) * chunk) - 1 do
                let cell, start = active[slot], 6 * slot
                let inline present (part: int) = if start < x.Length then x[start + part] else 0.0

                if start < misfit.Length then
                    for part in 0..5 do
                        tensor[part] <- present part + misfit[start + part]
                else
                    // 2G Δe restores the trial stress at the present total strain.
                    for part in 0..5 do
                        tensor[part] <- stress[part][cell] + 2.0 * float g * present part

                    steps[slot] <- HardeningLaws.radialReturn medium.Hardening g gamma[cell] kappa[cell] tensor

                for part in 0..5 do
                    image[start + part] <- tensor[part]
                    errors[index] <- max errors[index] (abs (tensor[part] - present part) * 2.0 * g / kappa[cell]))

        image, steps, Vectors.greatest errors

    let commit (x: float[]) (steps: float[]) (error: float) : FlowErrors =
        let mutable errors = { FlowErrors.None with Rule = error }
        lastStep <- x

        for slot in foreign.Cells.Length .. active.Count - 1 do
            let cell = active[slot]
            gamma[cell] <- gamma[cell] + steps[slot]
            kappa[cell] <- HardeningLaws.stress medium.Hardening gamma[cell]
            let excess = Stress.vonMises (Tensors.stressAt stress cell) / kappa[cell] - 1.0
            let trace = abs (strain[0][cell] + strain[1][cell] + strain[2][cell]) * 2.0 * g / kappa[cell]

            errors <-
                errors.Worst { Excess = excess; Slack = (if steps[slot] > 0.0 then -excess else 0.0); Rule = 0.0; Trace = trace }

        errors

    /// Starts an increment. Its first guess is the last step times a factor, moved by some columns.
    let start (factor: float, shift: int) : float[] =
        let columns = block.Plan.Columns

        let guesses =
            [| for slot in foreign.Cells.Length .. (if factor = 0.0 then 0 else lastStep.Length / 6) - 1 do
                   let column = active[slot] % columns + shift

                   if 0 <= column && column < columns && Vectors.greatest lastStep[6 * slot .. 6 * slot + 5] > 1e-7 then
                       slot, active[slot] + shift |]

        Array.Clear isActive
        active.Clear()
        before.Clear()
        Array.iter activate foreign.Cells
        let x = ResizeArray(Array.zeroCreate<float> foreign.Source.Length)

        for slot, cell in guesses do
            if not isActive[cell] then
                activate cell

                for part in 0..5 do
                    x.Add(factor * lastStep[6 * slot + part])

        x.ToArray()

    /// The greatest residual of a step at which an increment ends, as a stress over the flow stress.
    static member Tolerance: float = 3e-4

    /// About the bytes that a block needs if a third of it flows.
    static member Bytes(window: ContactGrid, block: CellBlock, threads: int) : float =
        Eigenstress.Bytes(block, threads)
        + SurfaceLink.Bytes(window, block, threads)
        + NestedGrids.memoryNeeded window
        + 8.0 * block.Size * (33.0 + 2.0 * float (2 * depth + 6))

    member _.Block: CellBlock = block

    member _.Foreign: ForeignCells = foreign

    /// The plastic strain, and in foreign cells the equivalent eigenstrain.
    member _.Strain: TensorField = strain

    member _.Gamma: float[] = gamma

    /// The stress of Strain.
    member _.Residual: TensorField = residual

    /// The total stress under the last load.
    member _.Stress: TensorField = stress

    member _.Dent: float<mm>[] = dent

    /// Takes over the strains of a smaller block with the same cells.
    member _.Adopt(smaller: CellBlock, earlierStrain: TensorField, earlierGamma: float[]) : unit =
        (earlierStrain, strain) ||> Array.iter2 (fun field own -> (Runs.average smaller block field).CopyTo(own, 0))
        (Runs.average smaller block earlierGamma).CopyTo(gamma, 0)
        gamma |> Array.iteri (fun cell value -> kappa[cell] <- HardeningLaws.stress medium.Hardening value)
        refresh ()

    /// Finds the step of strain that suits the contact. `press` solves the contact for a dent. Gives the iterations too.
    member _.Advance
        (press: float<mm>[] -> Result<NormalState, CalculationError>, guess: float * int)
        : Result<NormalState * FlowErrors * int, CalculationError> =
        let mixer, first = Anderson depth, start guess

        let rec iterate (iteration: int) (x: float[]) =
            match press dent with
            | Error stop -> Error stop
            | Ok contact ->
                applyLoad contact.Pressure
                let image, steps, error = imageOf x
                // A small step is still found to a thousandth of itself.
                let goal =
                    Math.Clamp(
                        2e-3 * Vectors.greatest image * g / medium.YieldStress,
                        0.1 * PlasticCells.Tolerance,
                        PlasticCells.Tolerance
                    )

                if error <= goal || (error <= PlasticCells.Tolerance && (iteration = 1 || iteration > 30)) then
                    Ok(contact, commit x steps error, iteration)
                elif iteration = mostIterations || not (isFinite error) then
                    Error(CalculationError.NotConverged("the plastic strain", error, PlasticCells.Tolerance))
                else
                    let next = mixer.Next(x, image)
                    setStep next
                    iterate (iteration + 1) next

        if first.Length > foreign.Source.Length then
            setStep first

        iterate 1 first
