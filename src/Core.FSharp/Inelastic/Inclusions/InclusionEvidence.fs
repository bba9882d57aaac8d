namespace Rollwerk.Core.Inelastic

open System.Collections.Generic
open Rollwerk.Core
open Rollwerk.Core.Contact

/// The stress in one inclusion under load.
type InclusionReading =
    {
        /// The mean over its cells, those of its boundary left out.
        MeanStress: Stress
        /// The volume on the grid over the true volume.
        VolumeRatio: float
    }

/// An inclusion on a solved block.
[<ReferenceEquality>]
type internal PlacedInclusion =
    {
        /// Its place in the problem's list.
        Index: int
        Inclusion: Inclusion
        Block: CellBlock
        Filled: Filling[]
        /// The total stress on the block under load.
        Stress: TensorField
    }

[<RequireQualifiedAccess>]
module internal InclusionEvidence =
    let boundaryStress: WarningKind =
        { Code = "inclusion-boundary"
          Summary =
            "A stress is read within a cell of an inclusion's boundary. The boundary is stepped, so the value is an artefact that "
            + "does not settle on a finer grid. Judge by the mean stress in the inclusion, or further from the boundary." }

    let meanEquation: Equation =
        { Id = "inclusion.mean-stress"
          Title = "Mean stress in an inclusion"
          Formula = @"\bar{\sigma}_{ij} = \frac{1}{n_I} \sum \sigma_{ij}, \quad r_V = \frac{V_{\text{cells}}}{V}"
          Source = "Definition"
          Validity = "Over the n_I cells whose neighbours all lie in the inclusion; over all its cells if there is none."
          Standing = Standing.AsPublished }

    /// The share that the inclusion fills of the cell at an offset from another.
    let private shareNear (placed: PlacedInclusion) : int * int * int -> float =
        let shares, (x, y, z) =
            Dictionary(dict [ for part in placed.Filled -> part.Cell, part.Share ]), Runs.ofBlock placed.Block

        fun (i, j, k) ->
            if i < 0 || j < 0 || k < 0 || i >= x.Count || j >= y.Count || k >= z.Count then
                0.0
            else
                snd (shares.TryGetValue((k * y.Count + j) * x.Count + i))

    let private around (i: int, j: int, k: int) : (int * int * int) list =
        [ i, j, k; i - 1, j, k; i + 1, j, k; i, j - 1, k; i, j + 1, k; i, j, k - 1; i, j, k + 1 ]

    let private isBoundary (placed: PlacedInclusion) (x: float<mm>, y: float<mm>, z: float<mm>) : bool =
        let alongX, alongY, alongZ = Runs.ofBlock placed.Block
        let index (run: Run) (at: float<mm>) = int (floor (max -5.0 (min 1e9 (Runs.position run at))))
        let shares = around (index alongX x, index alongY y, index alongZ z) |> List.map (shareNear placed)
        List.max shares > 0.01 && List.min shares < 0.99

    let private read (hasFlowed: bool) (placed: PlacedInclusion) : Audited<InclusionReading> =
        let block, share, name = placed.Block, shareNear placed, $"inclusion_{placed.Index + 1}"
        let plan, edges = block.Plan, Inclusions.extent placed.Inclusion.Shape

        let isInner (part: Filling) =
            around (part.Cell % plan.Columns, part.Cell / plan.Columns % plan.Rows, part.Cell / plan.Cells)
            |> List.forall (share >> (<) 0.99)

        let inner = Array.filter isInner placed.Filled
        let cells = if inner.Length > 0 then inner else placed.Filled

        let mean =
            placed.Stress
            |> Array.map (fun field -> Array.sumBy (fun part -> part.Share * field[part.Cell]) cells / Array.sumBy _.Share cells)

        let across = Array.min [| edges[0] / plan.CellX; edges[1] / plan.CellY; edges[2] / block.CellZ |]

        let reading =
            { MeanStress = Tensors.toStress mean
              VolumeRatio =
                Array.sumBy _.Share placed.Filled * plan.CellArea * block.CellZ / Inclusions.volume placed.Inclusion.Shape }

        audit {
            do!
                Audit.step
                    meanEquation
                    [ Symbol("n_I", "cells of the mean", Units.one).Is(float cells.Length) ]
                    [ for axes, _, value in Symbols.stressComponents reading.MeanStress do
                          Symbol(@"\bar{\sigma}_{" + axes + "}", "mean stress " + axes, Units.megapascal)
                              .Reports($"{name}.stress_{axes}", value)
                      Symbol(@"\bar{\sigma}_v", "von Mises stress of the mean", Units.megapascal)
                          .Reports(name + ".von_mises", Stress.vonMises reading.MeanStress)
                      Symbol("r_V", "volume on the grid over the true one", Units.one)
                          .Reports(name + ".volume_ratio", reading.VolumeRatio)
                      Symbol("n_d", "cells across the shortest axis", Units.one).Reports(name + ".cells_across", across) ]

            // A stepped boundary hinders flow: without hardening, the stress inside is 10 % too high at 10 cells and 5 % at 18.
            if across < (if hasFlowed then 18.0 else 7.0) - 1e-6 || abs (reading.VolumeRatio - 1.0) > 0.1 then
                let facts =
                    $"{show Units.one (System.Math.Round(across, 1))} cells across and {showPercent reading.VolumeRatio} of its volume"

                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"Inclusion {placed.Index + 1} has {facts} on the grid, so the stresses in and near it are rough."

            if placed.Inclusion.Z - edges[2] / 2.0 < 1.99 * block.CellZ then
                do!
                    Audit.warn
                        Warnings.gridTooCoarse
                        $"Inclusion {placed.Index + 1} lies less than two cells below the surface, where the stress of a cell may be 10 %% off."

            return reading
        }
        |> Audit.within $"inclusion {placed.Index + 1}"

    /// Records the mean stress of each inclusion, and flags the probes and peaks that lie on a boundary.
    let record
        (matrix: Elasticity)
        (hasFlowed: bool)
        (placed: PlacedInclusion list)
        (solution: ContactSolution)
        : Audited<InclusionReading list> =
        let points =
            [ for { Probe = probe } in solution.Probes -> $"Probe {probe.Name}", (probe.X, probe.Y, probe.Z)
              for { PeakVonMises = peak } in Option.toList solution.Stresses -> "The von Mises peak", (peak.X, peak.Y, peak.Depth)
              for { PeakTresca = peak } in Option.toList solution.Stresses -> "The Tresca peak", (peak.X, peak.Y, peak.Depth) ]

        audit {
            for one in placed do
                let _, contrast = Inclusions.contrast matrix one.Inclusion

                do!
                    Audit.warnOutside
                        Equivalent.equation
                        $"The shear modulus of inclusion {one.Index + 1} over that of body 1"
                        Units.one
                        (0.05, 20.0)
                        contrast

                for what, point in points do
                    if isBoundary one point then
                        do! Audit.warn boundaryStress $"{what} lies on the stepped boundary of inclusion {one.Index + 1}."

            return! Audit.each (read hasFlowed) (List.sortBy _.Index placed)
        }
