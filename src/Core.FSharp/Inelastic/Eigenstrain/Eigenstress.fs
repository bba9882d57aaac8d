namespace Rollwerk.Core.Inelastic

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The plane spectra of every layer of a block, made on as many threads as there are convolvers.
[<RequireQualifiedAccess>]
module private LayerSpectra =
    let private each (convolvers: Convolver[]) (grid: ContactGrid) (count: int) (influence: int -> Influence) : Spectrum[][] =
        let spectra = Array.zeroCreate count

        Workers.run convolvers.Length count (fun worker index ->
            spectra[index] <- Coefficients.spectra 1 (influence index) grid convolvers[worker])

        spectra

    /// The difference of a running integral between the faces of each layer.
    let betweenFaces
        (convolvers: Convolver[])
        (grid: ContactGrid)
        (integral: float<mm> -> Influence)
        (block: CellBlock)
        : Spectrum[][] =
        let faces = each convolvers grid (block.Layers + 1) (fun face -> integral (block.Top + float face * block.CellZ))

        for face in block.Layers .. -1 .. 1 do
            Array.iter2 (fun upper lower -> Vectors.addScaled -1.0 upper.Quarter lower.Quarter) faces[face - 1] faces[face]

        Array.tail faces

    /// The mean stress of a pressure in each layer.
    let ofPressure (convolvers: Convolver[]) (grid: ContactGrid) (solid: Elasticity) (block: CellBlock) : Spectrum[][] =
        betweenFaces convolvers grid (Cuboid.underPressure solid block.CellZ) block

/// The mean stress that an eigenstrain on a block causes in each of its cells, in a half-space with a free surface.
///
/// The pressure q that frees the surface never leaves the transform: it is known on the whole padded plane, which lies
/// about each source and is widened to several times the block's depth. A periodic axis must have a length that the
/// transform takes.
[<Sealed>]
type internal Eigenstress(solid: Elasticity, block: CellBlock, threads: int) =
    /// Deeper than this, the surface changes the stress by less than 0.1 % and is left out.
    static let feelsSurface (block: CellBlock) : bool =
        not block.Plan.IsIsolated
        || block.Top < 2.5 * List.max [ block.Plan.SizeX; block.Plan.SizeY; block.Bottom - block.Top ]

    static let stackOf (block: CellBlock) : Layering =
        { Columns = block.Plan.Columns
          Rows = block.Plan.Rows
          Layers = block.Layers
          Mirror = if feelsSurface block then Some block.FirstLayer else None }

    /// The lags of the kernels along x and y. Under a line the far field falls more slowly, and so needs more.
    static let reach (block: CellBlock) : float * float =
        let plan = block.Plan

        let width =
            if not (feelsSurface block) then 0.0<mm>
            elif plan.IsIsolated then 1.5 * block.Bottom
            else 4.0 * block.Bottom

        let along (periodic: bool) (cells: int) (cell: float<mm>) =
            if periodic then float cells else max (float cells) (ceil (width / cell))

        along plan.PeriodicX (if plan.IsPlaneStrain && not plan.PeriodicX then plan.Columns * 3 / 2 else plan.Columns) plan.CellX,
        along plan.PeriodicY plan.Rows plan.CellY

    let grid =
        Box.grid block.Plan { Left = 1; Right = int (fst (reach block)); Bottom = 1; Top = int (snd (reach block)) }

    let threads = Workers.worthwhile threads (4 * grid.Cells * block.Layers)

    let convolver, echo =
        let planes, kernel =
            Array.init threads (fun _ -> Grid.convolver 1 grid), Cuboid.fullSpace solid (grid.CellX, grid.CellY, block.CellZ)

        let integral (worker: int) (lag: int) =
            Coefficients.spectra 1 (kernel ((float lag + 0.5) * block.CellZ)) grid planes[worker]

        if (grid.PeriodicX && planes[0].X.Length <> grid.Columns) || (grid.PeriodicY && planes[0].Y.Length <> grid.Rows) then
            invalidArg (nameof block) "A periodic axis has a prime factor above 5."

        TensorConvolver(planes[0].X, planes[0].Y, stackOf block, threads, integral),
        if feelsSurface block then
            Some
                { Gather = LayerSpectra.betweenFaces planes grid (Cuboid.surfaceStress solid) block
                  Spread = LayerSpectra.ofPressure planes grid solid block }
        else
            None

    /// About the bytes that the operator of a block holds.
    static member Bytes(block: CellBlock, threads: int) : float =
        let lagsX, lagsY = reach block
        let length (periodic: bool) (lags: float) = if periodic then lags else 2.1 * lags
        let x, y = length block.Plan.PeriodicX lagsX, length block.Plan.PeriodicY lagsY

        TensorConvolver.Bytes(x, y, stackOf block, threads)
        + 8.0 * (12.0 * float block.Layers + 50.0 * float threads) * (x / 2.0 + 4.0) * (y / 2.0 + 1.0)

    /// Sets the stress of a strain. The two may be the same field.
    member _.Apply(strain: TensorField, stress: TensorField) : unit = convolver.Apply(strain, echo, stress)

/// Joins a block to the window of a contact: the stress of the pressure in the block, and the displacement of the window
/// by the block's eigenstrain. The block may have cells of its own size, and may reach beyond the window.
[<Sealed>]
type internal SurfaceLink(solid: Elasticity, window: ContactGrid, block: CellBlock, threads: int) =
    /// The cells that the window needs on each side to cover the block.
    static let margins (window: ContactGrid) (block: CellBlock) : float * float =
        let along (periodic: bool) (size: float<mm>) (cell: float<mm>) (reach: float<mm>) =
            if periodic then 0.0 else max 0.0 (ceil ((reach - size / 2.0) / cell - 1e-6))

        along window.PeriodicX window.SizeX window.CellX (abs block.CentreX + block.Plan.SizeX / 2.0),
        along window.PeriodicY window.SizeY window.CellY (abs block.CentreY + block.Plan.SizeY / 2.0)

    let marginX, marginY = int (fst (margins window block)), int (snd (margins window block))

    let inner =
        { Left = marginX
          Right = marginX + window.Columns - 1
          Bottom = marginY
          Top = marginY + window.Rows - 1 }

    let grid = Box.grid window { Left = 0; Right = inner.Right + marginX; Bottom = 0; Top = inner.Top + marginY }
    let threads = Workers.worthwhile threads (4 * grid.Cells * block.Layers)
    let convolvers = Array.init threads (fun _ -> Grid.convolver 1 grid)
    let scratch = Array.init threads (fun _ -> Tensors.zero grid.Cells)
    let stresses = lazy LayerSpectra.ofPressure convolvers grid solid block

    let ofLayers = lazy Array.init block.Layers (fun _ -> Array.zeroCreate<float> grid.Cells)
    let (gridX, gridY), (blockX, blockY, _) = Runs.ofPlan grid (0.0<mm>, 0.0<mm>), Runs.ofBlock block
    let toBlock = Runs.interpolating gridX blockX, Runs.interpolating gridY blockY
    let toGrid = Runs.averaging blockX gridX, Runs.averaging blockY gridY

    /// About the bytes that a link holds.
    static member Bytes(window: ContactGrid, block: CellBlock, threads: int) : float =
        let marginX, marginY = margins window block
        let columns, rows = float window.Columns + 2.0 * marginX, float window.Rows + 2.0 * marginY
        8.0 * columns * (8.0 * rows * float block.Layers + 30.0 * (rows + 8.0) * float threads)

    /// Adds the stress of a pressure on the window to a field on the block.
    member _.AddStress(pressure: float<MPa>[], stress: TensorField) : unit =
        let load, spectra = Array.zeroCreate grid.Cells, stresses.Value
        Box.copyBack grid inner (withoutUnit pressure) load

        Workers.run threads block.Layers (fun worker layer ->
            let terms = spectra[layer] |> Array.map (fun spectrum -> [ { Spectrum = spectrum; Input = 0; Factor = 1.0 } ])
            convolvers[worker].Apply(terms, [| load |], scratch[worker])

            for part in 0..5 do
                Runs.addPlane
                    toBlock
                    1.0
                    (scratch[worker][part], 0, grid.Columns)
                    (stress[part], layer * block.Plan.Cells, blockX.Count))

    /// The displacement of the window into the body.
    member _.Displacement(strain: TensorField) : float<mm>[] =
        let spectra, shares, cells = stresses.Value, ofLayers.Value, block.Plan.Cells

        Workers.run threads block.Layers (fun worker layer ->
            if strain |> Array.exists (fun field -> ReadOnlySpan(field, layer * cells, cells).ContainsAnyExcept 0.0) then
                for part in 0..5 do
                    Array.Clear(scratch[worker][part])
                    Runs.addPlane toGrid 1.0 (strain[part], layer * cells, blockX.Count) (scratch[worker][part], 0, grid.Columns)

                let terms =
                    [ for part in 0..5 ->
                          { Spectrum = spectra[layer][part]
                            Input = part
                            Factor = Cuboid.reciprocalFactors[part] * float block.CellZ } ]

                convolvers[worker].Apply([| terms |], scratch[worker], [| shares[layer] |])
            else
                Array.Clear shares[layer])

        let sum, result = Array.zeroCreate grid.Cells, Array.zeroCreate window.Cells
        shares |> Array.iter (fun share -> Vectors.addScaled 1.0 share sum)
        Box.copyOut grid inner sum result
        withUnit<mm> result
