/// Completes a request for a window, from the elastic contact, for a body that flows or holds inclusions.
module internal Rollwerk.Core.Inelastic.InelasticWindow

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// Half the extent of a contact along x and y, from the origin.
let halfExtent (contact: SolvedContact) : float<mm> * float<mm> =
    let window = contact.Grid
    let box = defaultArg contact.Summary.Extent (Box.whole window)

    max (-window.X box.Left) (window.X box.Right) + window.CellX / 2.0,
    max (-window.Y box.Bottom) (window.Y box.Top) + window.CellY / 2.0

/// Whether the cells are left to the solver and do not come from a surface.
let isOpen (problem: InelasticProblem) : bool =
    not problem.IsRough && problem.Contact.Grid.Columns.IsNone && problem.Contact.Grid.Rows.IsNone

/// An odd count puts a cell on the axis; a period needs one that transforms.
let private cellsFor (periodic: bool) (wanted: float) : int =
    let cells = int (ceil (min 1e8 wanted - 1e-9))
    if periodic then Fft.nextLength cells else cells ||| 1

/// The length of a marching track; by default 12 half-widths, or what a given window has room for.
let track (problem: InelasticProblem) (elastic: SolvedContact) : float<mm> =
    let half, _ = halfExtent elastic

    let isFixed = problem.Contact.Grid.SizeX.IsSome || problem.IsMeasured

    match problem.Plasticity |> Option.bind _.Rolling with
    | Some(PlasticRolling.Marching(Some length, _)) -> length
    | Some(PlasticRolling.Marching _) -> if isFixed then min (12.0 * half) (elastic.Grid.SizeX - 2.7 * half) else 12.0 * half
    | _ -> 0.0<mm>

/// A measured surface is cropped to a period that transforms, if possible about the same centre.
let private cropped
    (periodic: bool)
    (cells: int option, size: float<mm> option)
    (count: int)
    (cell: float<mm>)
    : int option * float<mm> option =
    if periodic && cells.IsNone && not (Fft.isSupported count) then
        let fewer = seq { count .. -1 .. 1 } |> Seq.filter Fft.isSupported

        let kept =
            fewer
            |> Seq.tryFind (fun n -> (count - n) % 2 = 0 && 10 * n > 8 * count)
            |> Option.defaultValue (Seq.head fewer)

        Some kept, Some(defaultArg size (float kept * cell))
    else
        cells, size

/// The window for plasticity. `growth` widens the contact that is expected, and `fineness` scales the counts of cells.
let forFlow
    (problem: InelasticProblem)
    (hardening: Hardening)
    (elastic: SolvedContact)
    (growth: float)
    (fineness: float)
    : GridRequest =
    let request, window, length = problem.Contact.Grid, elastic.Grid, track problem elastic
    let halfX, halfY = halfExtent elastic
    // The mean pressure of a contact that flows stays below about 2.8 times the flow stress.
    let overload =
        max
            1.0
            (elastic.Summary.Force
             / (max elastic.Summary.Area window.CellArea)
             / (2.4 * HardeningLaws.stress hardening 0.02))

    let spread = growth * (if window.IsIsolated then sqrt overload else overload)

    // The zone of a heavily overloaded contact is several times as wide as the contact itself, so it gets longer cells.
    let perHalfWidth =
        let onLine (usual: float) = max 12.0 (usual / overload)

        match length > 0.0<mm>, window.IsPlaneStrain with
        | true, true -> onLine 20.0
        | true, false -> 10.0
        | false, true when problem.Plasticity.Value.Rolling.IsNone -> onLine 40.0
        | false, true -> onLine (if LimitLoad.ratchets hardening elastic.Summary.Peak then 16.0 else 24.0)
        | false, false -> max 9.0 (16.0 / sqrt overload)

    let axis
        (index: int)
        (periodic: bool)
        (given: float<mm> option)
        (own: float<mm>)
        (half: float<mm>)
        (extra: float<mm>)
        (wavelength: Shape -> float<mm> option)
        =
        let size = defaultArg given (if periodic then own else 2.7 * spread * half + extra)
        let forContact = (if periodic then half else spread * half / sqrt growth) / perHalfWidth

        let forWaves =
            [ for _, body in problem.Contact.Bodies do
                  for wave in Option.toList (wavelength body.Shape) -> wave / 32.0 ]

        let forInclusions =
            [ for inclusion in problem.Inclusions ->
                  max (size / 96.0) (Array.item index (Inclusions.extent inclusion.Shape) / 10.0) ]

        Some(cellsFor periodic (fineness * size / List.min (forContact :: forWaves @ forInclusions))), Some size

    let (columns, sizeX), (rows, sizeY) =
        if isOpen problem then
            axis 0 window.PeriodicX request.SizeX window.SizeX halfX length (Shapes.wavelengths >> fst),
            if window.IsPlaneStrain then
                request.Rows, request.SizeY
            else
                axis 1 window.PeriodicY request.SizeY window.SizeY halfY 0.0<mm> (Shapes.wavelengths >> snd)
        else
            let cropped (periodic: bool) = cropped (periodic && not problem.Plasticity.Value.Model.IsPressureCap)

            let widened (given: float<mm> option) (periodic: bool) (size: float<mm>) (extra: float<mm>) =
                if given.IsSome || periodic || problem.IsMeasured || (growth = 1.0 && extra = 0.0<mm>) then
                    given
                else
                    Some(growth * size + extra)

            cropped
                window.PeriodicX
                (request.Columns, widened request.SizeX window.PeriodicX window.SizeX length)
                window.Columns
                window.CellX,
            cropped
                window.PeriodicY
                (request.Rows, widened request.SizeY window.PeriodicY window.SizeY 0.0<mm>)
                window.Rows
                window.CellY

    { request with Columns = columns; SizeX = sizeX; Rows = rows; SizeY = sizeY }

/// Whether an inclusion is near enough to the surface to change the pressure by more than about 1 %.
let isShallow (inclusion: Inclusion) : bool = inclusion.Z < 2.5 * Array.max (Inclusions.extent inclusion.Shape)

/// The cell that resolves the pressure above an inclusion.
let cellAbove (inclusion: Inclusion) : float<mm> =
    let edges = Inclusions.extent inclusion.Shape
    max (min edges[0] edges[1] / 17.0) ((inclusion.Z - edges[2] / 2.0) / 4.0)

/// The window for inclusions in an elastic body. A line contact over a shallow one gets rows, in a period so long that
/// the inclusion's images do not disturb it.
let forInclusions (problem: InelasticProblem) (elastic: SolvedContact) : GridRequest =
    let request, window, shallow = problem.Contact.Grid, elastic.Grid, List.filter isShallow problem.Inclusions

    if not (isOpen problem) || shallow.IsEmpty then
        request
    else
        let cell, (halfX, halfY), hull =
            shallow |> List.map cellAbove |> List.min, halfExtent elastic, Inclusions.hull shallow

        let size (given: float<mm> option) (periodic: bool) (own: float<mm>) (half: float<mm>) =
            defaultArg given (if periodic then own else 2.4 * half)

        let sizeX = size request.SizeX window.PeriodicX window.SizeX halfX

        let sizeY =
            if window.IsPlaneStrain then
                2.0 * max (-fst hull[1]) (snd hull[1]) + 12.0 * snd hull[2]
            else
                size request.SizeY window.PeriodicY window.SizeY halfY

        let alongX, alongY = max 97.0 (sizeX / cell), max (if window.IsPlaneStrain then 16.0 else 97.0) (sizeY / cell)
        let thinning = min 1.0 (400.0 / sqrt (alongX * alongY))

        { request with
            Columns = Some(cellsFor window.PeriodicX (thinning * alongX))
            Rows = Some(cellsFor window.PeriodicY (thinning * alongY))
            SizeX = Some sizeX
            SizeY = Some sizeY }
