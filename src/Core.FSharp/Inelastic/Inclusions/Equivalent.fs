namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact

/// The share of a cell that one inclusion fills.
[<Struct>]
type internal Filling = { Cell: int; Share: float }

/// The cells of a block that hold foreign material, with the coefficients of their equations.
[<ReferenceEquality>]
type internal ForeignCells =
    {
        Cells: int[]
        /// (k - 1)/(1 + α (k - 1)) for the bulk modulus, times the filled share; k is the contrast.
        Bulk: float[]
        /// The same for the shear modulus, with β.
        Shear: float[]
        /// Six components for each cell: the equivalent eigenstrain that a prescribed one asks for.
        Source: float[]
        /// For each inclusion, what it fills.
        Fillings: Filling[] list
    }

/// Eshelby's equivalent inclusion: foreign material is matrix with the eigenstrain that gives the same stress.
[<RequireQualifiedAccess>]
module internal Equivalent =
    let equation: Equation =
        { Id = "inclusion.equivalent-eigenstrain"
          Title = "Equivalent eigenstrain of the inclusions"
          Formula =
            @"C_I (\varepsilon - e^t) = C (\varepsilon - e) = \sigma, \quad \sigma = \sigma^p[p] + \sigma^0 + \sigma^r[e], \quad g = h + C \ast p + u^r[e] - \delta"
          Source = Displacements.source "eqs. 5.16 to 5.21, after Eshelby"
          Validity =
            "Linear elasticity and perfect bonding: no debonding or cracks. Stiffness from 0.05 of the matrix's upwards. Stresses in "
            + "the cells of a stepped boundary are artefacts of the steps."
          Standing =
            Standing.Corrected
                "Solved by GMRES, since the source's plain iteration diverges from twice the matrix's stiffness on. A cell that is partly filled takes the Mori-Tanaka mean." }

    /// Eshelby's factors α and β of a sphere. Dividing by their effect brings each cell's equation close to the identity.
    let private sphereFactors (nu: float) : float * float =
        (1.0 + nu) / (3.0 * (1.0 - nu)), 2.0 * (4.0 - 5.0 * nu) / (15.0 * (1.0 - nu))

    /// The share of each cell, from points spread over the part of it that lies in the bounding box.
    let private fill (block: CellBlock) (inclusion: Inclusion) : Filling[] =
        let (x, y, z), holds, samples = Runs.ofBlock block, Inclusions.holds inclusion.Shape, 6

        let along (run: Run) (low: float<mm>, high: float<mm>) =
            let from, until = Runs.position run low, Runs.position run high

            [| for cell in max 0 (int (floor from)) .. min run.Count (int (ceil until)) - 1 ->
                   let start, width = max from (float cell), min until (float cell + 1.0) - max from (float cell)

                   cell,
                   width,
                   Array.init samples (fun k -> (start + width * (float k + 0.5) / float samples - from) / (until - from)) |]

        let pieces = Array.map2 along [| x; y; z |] (Inclusions.bounds inclusion)

        [| for layer, height, ws in pieces[2] do
               for row, breadth, vs in pieces[1] do
                   for column, width, us in pieces[0] do
                       let hits =
                           ws
                           |> Array.sumBy (fun w ->
                               vs |> Array.sumBy (fun v -> us |> Array.sumBy (fun u -> if holds.Invoke(u, v, w) then 1 else 0)))

                       if hits > 0 then
                           { Cell = (layer * y.Count + row) * x.Count + column
                             Share = width * breadth * height * float hits / float (pown samples 3) } |]

    /// The foreign cells of a block. With `whole`, a cell is either matrix or inclusion. Of two that overlap, the first holds.
    let cellsOf (matrix: Elasticity) (whole: bool) (block: CellBlock) (inclusions: Inclusion list) : ForeignCells =
        let alpha, beta = sphereFactors matrix.PoissonsRatio
        let taken = Array.zeroCreate<float>(if inclusions.IsEmpty then 0 else block.Cells)

        let claim (filling: Filling) =
            let share = min (1.0 - taken[filling.Cell]) (if whole then floor (filling.Share + 0.5) else filling.Share)
            taken[filling.Cell] <- taken[filling.Cell] + share
            { filling with Share = share }

        let fillings =
            [ for inclusion in inclusions ->
                  fill block inclusion |> Array.map claim |> Array.filter (fun part -> part.Share > 1e-9) ]

        let cells = fillings |> Array.concat |> Array.map _.Cell |> Array.distinct |> Array.sort

        let bulk, shear, source =
            Array.zeroCreate cells.Length, Array.zeroCreate cells.Length, Array.zeroCreate (6 * cells.Length)

        for inclusion, own in List.zip inclusions fillings do
            let (kK, kG), e = Inclusions.contrast matrix inclusion, Inclusions.components inclusion
            let overK, overG, mean = 1.0 + alpha * (kK - 1.0), 1.0 + beta * (kG - 1.0), (e[0] + e[1] + e[2]) / 3.0

            for filling in own do
                let slot = System.Array.BinarySearch(cells, filling.Cell)
                bulk[slot] <- bulk[slot] + filling.Share * (kK - 1.0) / overK
                shear[slot] <- shear[slot] + filling.Share * (kG - 1.0) / overG

                for part in 0..5 do
                    let volumetric = if part < 3 then mean else 0.0

                    source[6 * slot + part] <-
                        source[6 * slot + part] + filling.Share * (kK / overK * volumetric + kG / overG * (e[part] - volumetric))

        { Cells = cells; Bulk = bulk; Shear = shear; Source = source; Fillings = fillings }

    /// The side of the equations that is linear in the eigenstrain and the total stress. It must equal Source.
    let leftSide (matrix: Elasticity) (foreign: ForeignCells) (strain: TensorField) (stress: TensorField) : float[] =
        let (alpha, beta), result = sphereFactors matrix.PoissonsRatio, Array.zeroCreate foreign.Source.Length

        let perBulk, perShear =
            (1.0 - 2.0 * matrix.PoissonsRatio) / float matrix.YoungsModulus, 0.5 / float matrix.ShearModulus

        for slot in 0 .. foreign.Cells.Length - 1 do
            let cell, bulk, shear = foreign.Cells[slot], foreign.Bulk[slot], foreign.Shear[slot]
            let meanStrain = (strain[0][cell] + strain[1][cell] + strain[2][cell]) / 3.0
            let meanStress = (stress[0][cell] + stress[1][cell] + stress[2][cell]) / 3.0

            for part in 0..5 do
                let isNormal = if part < 3 then 1.0 else 0.0
                let e, s = strain[part][cell] - isNormal * meanStrain, stress[part][cell] - isNormal * meanStress

                result[6 * slot + part] <-
                    e
                    + shear * ((1.0 - beta) * e + perShear * s)
                    + isNormal * (meanStrain + bulk * ((1.0 - alpha) * meanStrain + perBulk * meanStress))

        result
