namespace Rollwerk.Core.Inelastic

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The share of a cell that one inclusion fills.
[<Struct; NoComparison>]
type internal Filling =
    {
        Cell: int
        Share: float
        /// Along x, y and z, and of any length: the normal of the boundary within the cell.
        Normal: float[]
    }

/// The cells of a block that hold foreign material, with the coefficients of their equations.
[<ReferenceEquality>]
type internal ForeignCells =
    {
        Cells: int[]
        /// For each cell, the eigenstrain per MPa that a stress would give it if it were alone: 6 by 6, column after column.
        Response: float[][]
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
            @"C_I (\varepsilon - e^t) = C (\varepsilon - e) = \sigma, \quad \sigma = \sigma^p[p] + \sigma^0 + \sigma^r[e], \quad g = h + C \ast p + u^r[e] - \delta \\ "
            + @"\Delta V = \sum_{\text{cells}} \mathrm{tr}(e) \, \Delta x \Delta y \Delta z"
          Source = Literature.fokoFoko "eqs. 5.16 to 5.21, after Eshelby"
          Validity =
            "Linear elasticity and perfect bonding: no debonding or cracks. From 0.05 to 20 times the stiffness of the matrix; "
            + "beyond, the stress at a point inside may be 25 % off, and its mean 4 %. Stresses in "
            + "the cells of a stepped boundary are artefacts of the steps."
          Standing =
            Standing.Corrected
                "Solved by GMRES, since the source's plain iteration diverges from twice the matrix's stiffness on. A cell that is partly filled is a laminate of both materials." }

    /// Scales the volumetric and the deviatoric part of a tensor.
    let private isotropic (volumetric: float, deviatoric: float) (t: float[]) : float[] =
        let mean = (t[0] + t[1] + t[2]) / 3.0

        t
        |> Array.mapi (fun part value -> deviatoric * value + (if part < 3 then (volumetric - deviatoric) * mean else 0.0))

    /// The stress in a sphere per unit of its eigenstrain, as the two factors of `isotropic`.
    let private inSphere (matrix: Elasticity) : float * float =
        let g, nu = float matrix.ShearModulus, matrix.PoissonsRatio
        -4.0 * g * (1.0 + nu) / (3.0 * (1.0 - nu)), -2.0 * g * (7.0 - 5.0 * nu) / (15.0 * (1.0 - nu))

    /// The stress in a thin sheet of eigenstrain with that normal.
    let private inSheet (matrix: Elasticity) (normal: float[]) (e: float[]) : float[] =
        let n, nu = Array.map (fun value -> value / Vectors.norm normal) normal, matrix.PoissonsRatio

        let onPlane =
            [| e[0] * n[0] + e[3] * n[1] + e[4] * n[2]
               e[3] * n[0] + e[1] * n[1] + e[5] * n[2]
               e[4] * n[0] + e[5] * n[1] + e[2] * n[2] |]

        let across = Vectors.dot onPlane n

        Tensors.axes
        |> Array.mapi (fun part (i, j) ->
            let inPlane = e[part] - n[i] * onPlane[j] - onPlane[i] * n[j] + across * n[i] * n[j]
            let areal = (e[0] + e[1] + e[2] - across) * ((if i = j then 1.0 else 0.0) - n[i] * n[j])
            -2.0 * float matrix.ShearModulus * (inPlane + nu / (1.0 - nu) * areal))

    /// The response of a cell and its source. The foreign part takes e = (S_I - S) σ + e_t, and feels the rest of the cell as
    /// a sheet does. Solving that for a lone cell brings the equations of all close to the identity.
    let private lone (matrix: Elasticity) (inclusion: Inclusion) (filling: Filling) : float[] * float[] =
        let (bulk, shear), f = Inclusions.contrast matrix inclusion, filling.Share

        let softer =
            isotropic (
                (1.0 / bulk - 1.0) * (1.0 - 2.0 * matrix.PoissonsRatio) / float matrix.YoungsModulus,
                (1.0 / shear - 1.0) * 0.5 / float matrix.ShearModulus
            )

        let sphere, units =
            isotropic (inSphere matrix), Array.init 6 (fun column -> Array.init 6 (fun row -> if row = column then 1.0 else 0.0))

        let sheet = if Vectors.norm filling.Normal > 1e-9 then inSheet matrix filling.Normal else sphere

        let columns =
            units
            |> Array.map (fun e ->
                Vectors.difference e (softer (Array.map2 (fun own rest -> f * own + (1.0 - f) * rest) (sphere e) (sheet e))))

        let solve (right: float[]) =
            (Analysis.solveLinear (array2D (Array.transpose columns)) right).Value |> Array.map ((*) f)

        Array.collect (softer >> solve) units, solve (Inclusions.components inclusion)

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

        let edges, sizes = Inclusions.extent inclusion.Shape, [| x.Cell; y.Cell; z.Cell |]

        [| for layer, height, ws in pieces[2] do
               for row, breadth, vs in pieces[1] do
                   for column, width, us in pieces[0] do
                       let cell, sums = (layer * y.Count + row) * x.Count + column, Array.zeroCreate 3
                       let mutable hits = 0.0

                       for w in ws do
                           for v in vs do
                               for u in us do
                                   if holds.Invoke(u, v, w) then
                                       hits <- hits + 1.0
                                       sums[0] <- sums[0] + u
                                       sums[1] <- sums[1] + v
                                       sums[2] <- sums[2] + w

                       if hits > 0.0 then
                           let (cx, cy, cz), count = block.Centre cell, hits
                           let offset = [| cx - inclusion.X; cy - inclusion.Y; cz - inclusion.Z |]

                           // The gradient of a round shape; of any other, the way from the filled part to the cell's centre.
                           let normal (axis: int) =
                               if inclusion.Shape.IsSphere || inclusion.Shape.IsEllipsoid then
                                   offset[axis] * edges[0] / square edges[axis]
                               else
                                   (offset[axis] - (sums[axis] / count - 0.5) * edges[axis]) * sizes[0] / square sizes[axis]

                           { Cell = cell
                             Share = width * breadth * height * count / float (pown samples 3)
                             Normal = Array.init 3 normal } |]

    /// The foreign cells of a block. With `whole`, a cell is either matrix or inclusion. Of two that overlap, the first holds.
    let cellsOf (matrix: Elasticity) (whole: bool) (block: CellBlock) (inclusions: Inclusion list) : ForeignCells =
        let taken = Array.zeroCreate<float>(if inclusions.IsEmpty then 0 else block.Cells)

        let claim (filling: Filling) =
            let share = min (1.0 - taken[filling.Cell]) (if whole then floor (filling.Share + 0.5) else filling.Share)
            taken[filling.Cell] <- taken[filling.Cell] + share
            { filling with Share = share }

        let fillings =
            [ for inclusion in inclusions ->
                  fill block inclusion |> Array.map claim |> Array.filter (fun part -> part.Share > 1e-9) ]

        let cells = fillings |> Array.concat |> Array.map _.Cell |> Array.distinct |> Array.sort

        let responses, source = Array.create cells.Length Array.empty<float>, Array.zeroCreate (6 * cells.Length)

        for inclusion, own in List.zip inclusions fillings do
            let full = lone matrix inclusion { Cell = 0; Share = 1.0; Normal = [||] }

            for filling in own do
                let slot = System.Array.BinarySearch(cells, filling.Cell)
                let response, asked = if filling.Share > 1.0 - 1e-9 then full else lone matrix inclusion filling
                responses[slot] <- if responses[slot].Length = 0 then response else Array.map2 (+) responses[slot] response
                asked |> Array.iteri (fun part value -> source[6 * slot + part] <- source[6 * slot + part] + value)

        { Cells = cells; Response = responses; Source = source; Fillings = fillings }

    /// The faults of inclusions, given by their places in the problem's list, that the cells do not show.
    let requireCells (indices: int list) (foreign: ForeignCells) : InputFault list =
        [ for index, filled in List.zip indices foreign.Fillings do
              if filled.Length = 0 then
                  yield!
                      Require.conflict
                          $"body1.inclusion[{index}]"
                          "fills no cell: it lies within an earlier one or beyond a period, or is too small for the grid of a body that flows" ]

    /// The side of the equations that is linear in the eigenstrain and the total stress. It must equal Source.
    let leftSide (matrix: Elasticity) (foreign: ForeignCells) (strain: TensorField) (stress: TensorField) : float[] =
        let (volumetric, deviatoric), result = inSphere matrix, Array.zeroCreate foreign.Source.Length

        for slot in 0 .. foreign.Cells.Length - 1 do
            let cell, response = foreign.Cells[slot], foreign.Response[slot]
            let mean = (strain[0][cell] + strain[1][cell] + strain[2][cell]) / 3.0

            for part in 0..5 do
                // The stress less what the cell itself would cause as a sphere.
                let outer =
                    stress[part][cell]
                    - deviatoric * strain[part][cell]
                    - (if part < 3 then (volumetric - deviatoric) * mean else 0.0)

                result[6 * slot + part] <- result[6 * slot + part] + strain[part][cell]

                for row in 0..5 do
                    result[6 * slot + row] <- result[6 * slot + row] - response[6 * part + row] * outer

        result
