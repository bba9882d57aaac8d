/// A tread of two cones, solved on the elastic half-space.
module internal Rollwerk.Core.Elements.JacketedRollers.RoofTread

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

let equation: Equation =
    Sources.beyond
        "roof-contact"
        "Contact of a roof profile, solved on a grid"
        ("Classical: Boussinesq", "Kunz does not print his fitted formulas. This solution was not compared with his measurements.")
        (@"h(x, y) = \frac{x^2}{d_R} + \frac{\kappa_2 y^2}{2} + \int_0^{|y|} \min (\frac{\eta}{r}, \tan \alpha) d\eta \\ "
         + @"h + \frac{1}{\pi E^*} \int \frac{p}{\rho} dA \ge w, \quad \text{with equality where } p > 0, \quad \int p dA = F")
        "Slopes up to 10 deg; the contact is small against the jacket's thickness and width. No yielding and no effect of the hub."

/// The height of the profile above its ridge. A rounded ridge runs into the flanks at their slope.
let private profile (slope: float<rad>) (ridge: float<mm> option) (y: float<mm>) : float<mm> =
    match ridge with
    | Some r when abs y < r * tangent slope -> square y / (2.0 * r)
    | _ -> abs y * tangent slope - defaultArg ridge 0.0<mm> * square (tangent slope) / 2.0

/// An odd count puts a cell on the ridge.
let private cellsPerSide = 129

let private middleColumn (state: NormalState) : int = state.Grid.Columns / 2

let rec private firstFree (state: NormalState) (stepX: int, stepY: int) (column: int, row: int) : int * int =
    let grid = state.Grid

    if column < grid.Columns && row < grid.Rows && state.Pressure[row * grid.Columns + column] > 0.0<MPa> then
        firstFree state (stepX, stepY) (column + stepX, row + stepY)
    else
        column, row

/// The first free column beyond the end of the contact on the ridge.
let private tipColumn (state: NormalState) : int =
    let grid = state.Grid
    let isLoaded (column: int) = state.Pressure[grid.Rows / 2 * grid.Columns + column] > 0.0<MPa>
    1 + (List.tryFindBack isLoaded [ 0 .. grid.Columns - 1 ] |> Option.defaultValue -1)

/// The contact on windows that resolve the rounded ridge: at the centre, and at the tip where the ridge leaves the track.
type private Ridge = { Centre: Zoom.Nest; Tip: Zoom.Nest }

let private resolveRidge
    (execution: Execution)
    (setting: FittedContact.Setting)
    (state: NormalState)
    (halfWidth: float<mm>)
    : Audited<Ridge> =
    let zoom (cell: float<mm>) (aim: NormalState -> int) = Zoom.until execution setting cell aim (Zoom.whole state)

    audit {
        // Finer windows would drown in the rounding of the approach.
        if halfWidth < 1e-6 * state.Grid.SizeY then
            do!
                Audit.refuse
                    "tread.ridge_radius"
                    "rounds less than a millionth of the contact's width; leave it out for a sharp ridge"

        let! centre = zoom (halfWidth / 6.0) middleColumn |> Audit.within "centre"
        let! tip = zoom (min (halfWidth / 12.0) (state.Grid.CellY / 2.0)) tipColumn |> Audit.within "tip"
        let column = tipColumn tip.Finest.State

        if column = 0 || column = tip.Finest.Grid.Columns then
            return! Error(CalculationError.NotConverged("the window round the tip of the contact", 1.0, 0.0))

        return { Centre = centre; Tip = tip }
    }

let private recordPeak (centre: Zoom.Nest) : Audited<unit> =
    let peak = Array.max centre.Finest.State.Pressure

    audit {
        for before in Option.toList centre.PeakBefore do
            do!
                Audit.step
                    Zoom.equation
                    (Zoom.figures centre)
                    [ Glossary.peakPressure.Reports("peak_pressure", peak)
                      (Symbols.relativeError "e_p" "peak pressure, as its change by the last window")
                          .Reports("peak_pressure_error", relativeChange peak before) ]
    }

/// Xx, Yy, Zz and Xy. The other shear stresses vanish on the axis and in the surface, where alone it is used.
let private stressAt (jacket: Elasticity) (nest: Zoom.Nest) (x: float<mm>, y: float<mm>) (z: float<mm>) : float<MPa>[] =
    let influence = StressInfluence.influence jacket.PoissonsRatio Direction.Z z

    [ for window in nest.Windows ->
          (Coefficients.atPoint 1 influence window.Grid (withoutUnit window.State.Pressure) (x - window.Centre, y))[0..3] ]
    |> List.reduce (Array.map2 (+))
    |> withUnit<MPa>

let private onAxis (jacket: Elasticity) (nest: Zoom.Nest) (depth: float<mm>) : JacketStress.Sample =
    let parts = stressAt jacket nest (0.0<mm>, 0.0<mm>) depth
    { Depth = depth; Stress = Stress.diagonal parts[0] parts[1] parts[2] }

/// The tension in the surface peaks in a cusp on the rim, somewhere between a loaded cell and a free one.
/// Extrapolating from the free cells to the loaded one errs on the safe side.
let private onRim (jacket: Elasticity) (state: NormalState) (tip: Zoom.Nest) : JacketStress.Sample list =
    let beforeFree (nest: Zoom.Nest) (stepX: int, stepY: int) (column: int, row: int) : JacketStress.Sample =
        let grid = nest.Finest.Grid

        let at (cells: int) =
            stressAt jacket nest (nest.Finest.Centre + grid.X(column + cells * stepX), grid.Y(row + cells * stepY)) 0.0<mm>

        let parts = Array.map2 (fun near far -> 2.0 * near - far) (at 0) (at 1)
        // Outside the contact the surface is in pure shear.
        let tension = hypot ((parts[0] - parts[1]) / 2.0) parts[3]
        { Depth = 0.0<mm>; Stress = Stress.diagonal tension -tension 0.0<MPa> }

    let outwards (step: int * int) (row: int) =
        beforeFree (Zoom.whole state) step (firstFree state step (middleColumn state, row))

    let middle = state.Grid.Rows / 2
    let _, beyond = firstFree state (0, 1) (middleColumn state, middle)

    [ beforeFree tip (1, 0) (tipColumn tip.Finest.State, tip.Finest.Grid.Rows / 2)
      outwards (0, 1) middle
      for step in 1..4 do
          outwards (1, 0) (middle + (beyond - middle) * step / 5) ]

let stressEquation: Equation =
    { StressInfluence.equation with
        Id = "jacketed-roller.roof-stress"
        Title = "Stress in the jacket under a roof profile"
        Validity =
            "A homogeneous half-space, examined below the centre and on the rim, where the strain may be some per cent too high." }

let private stresses
    (jacket: Elasticity)
    (solved: FittedContact.Solved)
    (ridge: Ridge)
    : Audited<RollerStressAndStrain * (float<mm> * RollerStressAndStrain) list> =
    let deepest = 3.0 * min solved.SemiAxisX solved.SemiAxisY
    let depths = [ for step in 0..40 -> deepest * square (float step / 40.0) ]
    // A narrow ridge has a peak of its own, less deep than it is wide.
    let shallow =
        List.unfold (fun z -> if z > 2.0 * ridge.Centre.Finest.Grid.CellY then Some(z, z / 1.5) else None) depths[6]

    let levels = depths @ shallow |> List.distinct |> List.sort |> List.map (onAxis jacket ridge.Centre)
    let samples = levels @ onRim jacket solved.State ridge.Tip

    audit {
        do!
            Audit.step
                stressEquation
                [ Symbols.poissonsRatio.Is jacket.PoissonsRatio ]
                [ Symbol("n_s", "points examined", Units.one).Is(float samples.Length) ]

        let! worst = JacketStress.ofSamples "peak" jacket samples
        return worst, [ for sample in levels -> sample.Depth, JacketStress.stressAndStrain jacket sample.Stress ]
    }
    |> Audit.within "jacket"

let private sharpRidge: Audited<unit> =
    Audit.finding
        "ridge"
        "sharp"
        "Under a sharp ridge the pressure has no finite peak, so no peak, stress or strain is given. Give tread.ridge_radius."

let solve
    (execution: Execution)
    (problem: JacketedRollerProblem)
    (solids: Solids)
    (slope: float<rad>, ridge: float<mm> option)
    (force: float<N>)
    : Audited<JacketedRollerContact> =
    let diameter, track = problem.Roller.Diameter, Curvatures.ofRadius problem.Track.Radius

    audit {
        let! modulus = CurvedTread.contactModulus solids

        let setting: FittedContact.Setting =
            { Gap = fun x y -> square x / diameter + track * square y / 2.0 + profile slope ridge y
              Compliance = Displacements.normalCompliance execution.Threads modulus
              Force = force
              LongestWindow = diameter }

        let size = 3.0 * cubeRoot (force * diameter / modulus)
        let! window = Audit.ofResult (FittedContact.window execution setting (Grid.isolated (41, 41) (size, size)))
        let grid = { window with Columns = cellsPerSide; Rows = cellsPerSide }
        let! solved = FittedContact.solve execution setting grid
        let! rounded = Audit.optional (fun r -> resolveRidge execution setting solved.State (r * tangent slope)) ridge
        let centre = rounded |> Option.map _.Centre |> Option.defaultValue (Zoom.whole solved.State)
        let gridHasPeak = ridge.IsSome && centre.Around.IsEmpty

        do!
            Audit.step
                equation
                [ Glossary.force.Is force
                  Glossary.diameter.Is diameter
                  Symbol(@"\alpha", "slope of the flanks", Units.deg).Is(toDegrees slope)
                  Symbol("r", "radius of the ridge", Units.mm).Is(defaultArg ridge 0.0<mm>)
                  Symbol(@"\kappa_2", "curvature of the track", Units.perMm).Is track
                  Symbols.contactModulus.Is modulus
                  yield! FittedContact.gridFigures grid ]
                [ Glossary.flattening.Reports("flattening", solved.State.Approach)
                  Symbol("a_x", "half the length of the contact along the ridge", Units.mm)
                      .Reports("semi_axis_along", solved.SemiAxisX)
                  Symbol("a_y", "half its width across", Units.mm).Reports("semi_axis_across", solved.SemiAxisY)
                  Symbols.contactArea.Reports("contact_area", solved.Summary.Area)
                  Symbols.meanPressure.Reports("mean_pressure", force / solved.Summary.Area)
                  if gridHasPeak then
                      Glossary.peakPressure.Reports("peak_pressure", solved.Summary.Peak) ]

        do! FittedContact.errorEstimate (not gridHasPeak) setting solved
        do! recordPeak centre
        do! Audit.warnOutside equation "The slope of the flanks" Units.deg (0.0<deg>, 10.0<deg>) (toDegrees slope)

        if ridge.IsNone then
            do! sharpRidge

        let! inside = Audit.optional (stresses solids.Jacket solved) rounded

        return
            { SemiAxisAlong = solved.SemiAxisX
              SemiAxisAcross = Some solved.SemiAxisY
              PeakPressure = ridge |> Option.map (fun _ -> Array.max centre.Finest.State.Pressure)
              Flattening = solved.State.Approach
              InJacket = Option.map fst inside
              AtEdge = None
              InCore = None
              Curves =
                lazy
                    { PressureAlong = FittedContact.pressureAlong solved.State
                      PressureAcross = Zoom.pressureAcross centre
                      BelowCentre = inside |> Option.toList |> List.collect snd }
              PressureField = Some(grid, solved.State.Pressure) }
    }
