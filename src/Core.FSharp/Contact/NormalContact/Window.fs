/// Completes a request for a grid: from the measured surface if there is one, and otherwise from the size of the contact.
module internal Rollwerk.Core.Contact.Window

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The window over the extent of the contact. With the cells below, the edge of a punch falls on a cell border.
let private roominess = 1.25

let private cellsAcrossPoint, cellsAcrossLine = 160, 640

/// The cells of a smooth contact are doubled while the estimate of its error is above this.
let errorGoal: float = 1e-3

/// The most times that a window is solved anew because it did not fit its contact.
let mostRegrowths: int = 12

let equation: Equation =
    { Id = "half-space.window"
      Title = "Window and cells"
      Formula = @"\Delta x = \frac{L_x}{n_x}, \quad \Delta y = \frac{L_y}{n_y}"
      Source = "Definition"
      Validity =
        "The window is centred on the origin. What the case leaves open is taken from the topography, or else chosen: 1.25 "
        + "times the contact, 8 cells on the shortest wave of roughness, and twice the cells while a smooth contact's "
        + "estimated error exceeds 0.1 %, up to 640 a side."
      Standing = Standing.AsPublished }

let periodicity (problem: ContactProblem) : bool * bool =
    defaultArg problem.Grid.PeriodicX problem.Load.IsNominalPressure,
    defaultArg problem.Grid.PeriodicY (problem.Load.IsNominalPressure || problem.IsLine)

let private shapes (problem: ContactProblem) : Shape list = [ problem.Body1.Shape; problem.Body2.Shape ]

let private maps (problem: ContactProblem) : HeightMap list =
    List.choose id [ problem.Body1.Topography; problem.Body2.Topography ]

let private roughness (problem: ContactProblem) : SelfAffineRoughness list =
    List.choose id [ problem.Body1.Roughness; problem.Body2.Roughness ]

let private curvature (problem: ContactProblem) (pick: Radii -> float<mm> option) : float<1 / mm> =
    shapes problem |> List.sumBy (Shapes.radii >> pick >> Curvatures.ofRadius)

/// The key of something that varies along y, if anything does.
let private variationAlongY (problem: ContactProblem) : string option =
    problem.Bodies
    |> List.tryPick (fun (table, body) ->
        if (Shapes.radii body.Shape).Y.IsSome && curvature problem _.Y <> 0.0< / mm> then
            Some(Curvatures.key table (Shapes.radii body.Shape) "y")
        elif (snd (Shapes.wavelengths body.Shape)).IsSome then
            Some(table + ".sinusoid.wavelength_y")
        elif body.Topography |> Option.exists (fun map -> map.Rows > 1) then
            Some(table + ".topography")
        else
            None)

let isPlaneStrain (problem: ContactProblem) : bool =
    let isRound (shape: Shape) = shape.IsCone || shape.IsFlatPunch

    let isUniform =
        (variationAlongY problem).IsNone
        && (problem.IsLine || ((roughness problem).IsEmpty && not (List.exists isRound (shapes problem))))

    snd (periodicity problem)
    && (problem.Grid.Rows = Some 1 || (problem.Grid.Rows.IsNone && problem.Grid.SizeY.IsNone && isUniform))

/// Whether Hertz's theory covers the radii and the load.
let isHertzian (problem: ContactProblem) : bool =
    let closedAlongY =
        if problem.IsLine then curvature problem _.Y = 0.0< / mm> else curvature problem _.Y > 0.0< / mm>

    curvature problem _.X > 0.0< / mm>
    && closedAlongY
    && not problem.Load.IsNominalPressure
    && (NormalLoads.validate false problem.Load).IsEmpty

let hertzPatch (problem: ContactProblem) (modulus: float<MPa>) : Audited<HertzPatch> =
    Hertz.patchOf (Shapes.radii problem.Body1.Shape) (Shapes.radii problem.Body2.Shape) modulus problem.Load

/// A first guess at half the contact along x and y, from the closed form of each shape alone.
let private guessContact (problem: ContactProblem) (modulus: float<MPa>) : (float<mm> * float<mm>) list =
    let isHollow = min (curvature problem _.X) (curvature problem _.Y) < 0.0< / mm>

    let coneRadius (slope: float) =
        match problem.Load with
        | NormalLoad.Force force -> sqrt (2.0 * force / (Math.PI * modulus * slope))
        | NormalLoad.ForcePerLength load -> load / (modulus * slope)
        | NormalLoad.Approach approach -> 2.0 * approach / (Math.PI * slope)
        | NormalLoad.NominalPressure _ -> 0.0<mm>

    [ if isHertzian problem then
          for patch, _ in Result.toList (hertzPatch problem modulus) do
              patch.SemiAxisX, defaultArg patch.SemiAxisY patch.SemiAxisX
      for shape in shapes problem do
          match shape with
          | Shape.FlatPunch radius -> radius, radius
          | Shape.Cone slope when not isHollow && coneRadius slope > 0.0<mm> -> coneRadius slope, coneRadius slope
          | _ -> () ]

/// What decides one axis of the window.
type private AxisFacts =
    {
        Name: string
        Cells: int option
        Size: float<mm> option
        Periodic: bool
        /// Points and spacing of each measured surface.
        Measured: (int * float<mm>) list
        Wavelengths: float<mm> list
        Contact: float<mm> list
        /// The gap of the shapes along the axis.
        Rise: float<mm> -> float<mm>
    }

/// An axis, and whether its size and its cells were chosen from the contact and so may be changed.
type AxisChoice = { Cells: float; Size: float<mm>; FollowsContact: bool; Refinable: bool }

/// Whether doubling may lead to these axes: 640 by 640 cells in all, and 10240 along x.
let mayRefineTo (x: AxisChoice, y: AxisChoice) : bool = x.Cells * y.Cells <= 640.0 * 640.0 && x.Cells <= 10240.0

/// Half the window that holds a smooth contact of that size and every asperity that could reach across the gap.
let private reach (rise: float<mm> -> float<mm>) (tallest: float<mm>) (contact: float<mm>) : float<mm> =
    Seq.init 200 (fun step -> contact * 1.05 ** float step)
    |> Seq.tryFind (fun half -> rise half >= rise contact + tallest)
    |> Option.defaultValue contact

let private chooseAxis (problem: ContactProblem) (growth: float) (axis: AxisFacts) : Result<AxisChoice, InputFault list> =
    let rough = roughness problem

    let periods =
        axis.Wavelengths
        @ (if axis.Wavelengths.IsEmpty then [ for surface in rough -> 4.0 * surface.LongestWavelength ] else [])

    let tallest = List.sumBy (fun surface -> 4.0 * Roughness.heightBound surface) rough

    let size =
        match axis.Size with
        | Some given -> Ok(given, false)
        | None when not axis.Measured.IsEmpty ->
            Ok(List.min [ for points, spacing in axis.Measured -> float points * spacing ], false)
        | None when axis.Periodic && not periods.IsEmpty -> Ok(List.max periods, false)
        | None when not axis.Periodic && not axis.Contact.IsEmpty ->
            Ok(2.0 * roominess * growth * reach axis.Rise tallest (List.min axis.Contact), true)
        | None when axis.Periodic ->
            Error(Require.conflict "grid.size" $"is needed: nothing else gives the period along {axis.Name}")
        | None ->
            let remedy =
                "Give the size, or a load above 0 and convex radii along x and y (along x alone with force_per_length), or make a wavy surface periodic"

            Error(Require.conflict "grid.size" $"is needed: the shapes and the load do not bound the contact. {remedy}")

    size
    |> Result.map (fun (size, followsContact) ->
        let finest =
            [ for surface in rough -> surface.ShortestWavelength / 8.0 ]
            @ [ for wavelength in axis.Wavelengths -> wavelength / 32.0 ]

        let usual =
            float (
                if isPlaneStrain problem then cellsAcrossLine
                elif axis.Periodic && problem.IsLine then 8
                else cellsAcrossPoint
            )

        let wanted = List.max (usual :: [ for cell in finest -> ceil (size / cell - 1e-9) ])

        let cells =
            match axis.Cells with
            | Some given -> float given
            | None when not axis.Measured.IsEmpty -> max 1.0 (round (size / List.min (List.map snd axis.Measured)))
            | None when wanted > usual && wanted < 1e8 -> float (Fft.nextLength (int wanted))
            | None -> wanted

        { Cells = cells
          Size = size
          FollowsContact = followsContact
          Refinable = axis.Cells.IsNone && (maps problem).IsEmpty && rough.IsEmpty })

/// The two axes of the window. `growth` scales those that follow the contact.
let choose
    (problem: ContactProblem)
    (modulus: float<MPa>)
    (growthX: float, growthY: float)
    : Result<AxisChoice * AxisChoice, InputFault list> =
    let periodicX, periodicY = periodicity problem
    let guesses, rise = guessContact problem modulus, Gap.ofShapes problem problem.IsLine

    let alongX =
        { Name = "x"
          Cells = problem.Grid.Columns
          Size = problem.Grid.SizeX
          Periodic = periodicX
          Measured = [ for map in maps problem -> map.Columns, map.SpacingX ]
          Wavelengths = shapes problem |> List.choose (Shapes.wavelengths >> fst)
          Contact = List.map fst guesses
          Rise = fun x -> rise x 0.0<mm> }
        |> chooseAxis problem growthX

    let alongY =
        if isPlaneStrain problem then
            Ok
                { Cells = 1.0
                  Size = defaultArg problem.Grid.SizeY 1.0<mm>
                  FollowsContact = false
                  Refinable = false }
        else
            { Name = "y"
              Cells = problem.Grid.Rows
              Size = problem.Grid.SizeY
              Periodic = periodicY
              Measured =
                [ for map in maps problem do
                      if map.Rows > 1 then
                          map.Rows, map.SpacingY ]
              Wavelengths = shapes problem |> List.choose (Shapes.wavelengths >> snd)
              Contact = List.map snd guesses
              Rise = rise 0.0<mm> }
            |> chooseAxis problem growthY

    alongX |> Result.bind (fun x -> alongY |> Result.map (fun y -> x, y))

/// The grid of two axes, unless it cannot fit in memory.
let toGrid
    (execution: Execution)
    (problem: ContactProblem)
    (x: AxisChoice, y: AxisChoice)
    : Result<ContactGrid, InputFault list> =
    let periodicX, periodicY = periodicity problem
    let counted (cells: float) = int (min cells 2e9)

    let grid: ContactGrid =
        { Columns = counted x.Cells
          Rows = counted y.Cells
          SizeX = x.Size
          SizeY = y.Size
          PeriodicX = periodicX
          PeriodicY = periodicY }

    let key =
        if problem.Grid.Columns.IsSome then
            "grid.cells"
        else
            problem.Bodies
            |> List.tryPick (fun (table, body) ->
                if body.Topography.IsSome then Some(table + ".topography")
                elif body.Roughness.IsSome then Some(table + ".roughness.shortest_wavelength")
                else None)
            |> Option.defaultValue "grid"

    let faults =
        Execution.requireMemory execution key (NestedGrids.memoryNeeded grid)
        |> List.map (fun fault -> { fault with Reason = $"gives {grid.Columns} x {grid.Rows} cells, which " + fault.Reason })
        |> Require.thenAlso (fun () ->
            if x.Cells * (y.Cells + 8.0) < 1.2e8 then
                []
            else
                Require.conflict key "gives more cells than the solver can index, about 1e8")
        |> Require.thenAlso (fun () -> Require.ifGiven (Subsurface.requireMemory execution grid) problem.Subsurface)

    if faults.IsEmpty then Ok grid else Error faults

let validateRequest (request: GridRequest) : InputFault list =
    [ for cells in List.choose id [ request.Columns; request.Rows ] do
          yield! Require.count "grid.cells" (1, 100_000_000) cells
      for size in List.choose id [ request.SizeX; request.SizeY ] do
          yield! Require.between "grid.size" Units.mm (1e-9<mm>, 1e9<mm>) size ]
    |> List.distinct

/// Conflicts between the window, the load and the shapes.
let conflicts (problem: ContactProblem) : InputFault list =
    let periodicX, periodicY = periodicity problem

    [ if problem.Load.IsApproach && (periodicX || periodicY) then
          yield!
              Require.conflict
                  "load.approach"
                  "has no meaning in a periodic window, where displacements have no datum; give the force"
      if problem.IsLine && not periodicY then
          yield! Require.conflict "grid.periodic" "must be true along y for a line contact; a line of finite length takes a force"
      if isPlaneStrain problem then
          if problem.Load.IsForce && problem.Grid.SizeY.IsNone then
              yield! Require.conflict "load.force" "has no length to act on in plane strain; give force_per_length"

          for key in Option.toList (variationAlongY problem) do
              yield! Require.conflict key "varies along y, but a line contact with one row of cells does not"
      elif problem.IsLine && problem.Grid.SizeY.IsNone && curvature problem _.Y <> 0.0< / mm> then
          for key in Option.toList (variationAlongY problem) do
              yield! Require.conflict key "curves the gap along y, but force_per_length makes a line contact; give radius_x alone" ]
    |> Require.thenAlso (fun () ->
        match choose problem (Materials.contactModulus problem.Body1.Stack.Surface problem.Body2.Stack.Surface) (1.0, 1.0) with
        | Ok _ -> []
        | Error faults -> faults)

/// By what an axis should grow, given the first and last loaded cell: up if the contact reaches the border, and down if a
/// smooth one fills less than half of it.
let regrowth (axis: AxisChoice) (low: int, high: int) : float =
    let used = 2.0 * max (axis.Cells / 2.0 - float low) (float (high + 1) - axis.Cells / 2.0) / axis.Cells

    if not axis.FollowsContact then 1.0
    elif used >= 1.0 then 1.5
    elif used < 0.5 && axis.Refinable then roominess * used
    else 1.0

/// Whether the length of the window along x and y follows the contact, and so may be changed.
let openAxes (problem: ContactProblem) : bool * bool =
    let periodicX, periodicY = periodicity problem
    let isOpen (periodic: bool) (size: float<mm> option) = not periodic && size.IsNone && (maps problem).IsEmpty
    isOpen periodicX problem.Grid.SizeX, isOpen periodicY problem.Grid.SizeY

let touchesOpenBorder (problem: ContactProblem) (grid: ContactGrid) (box: Box) : bool =
    let alongX, alongY = openAxes problem
    Box.touchesBorder { grid with PeriodicX = not alongX; PeriodicY = not alongY } box

/// A request for a window whose open axes are longer than those of a grid by a factor.
let widened (problem: ContactProblem) (grid: ContactGrid) (growth: float) (request: GridRequest) : GridRequest =
    let alongX, alongY = openAxes problem

    { request with
        SizeX = if alongX then Some(growth * grid.SizeX) else request.SizeX
        SizeY = if alongY then Some(growth * grid.SizeY) else request.SizeY }
