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

let private mostRows = 1025

/// Odd counts put a cell on the ridge. A small radius takes more rows, for twelve cells across it.
let private finalGrid (slope: float<rad>) (ridge: float<mm> option) (window: ContactGrid) : ContactGrid =
    let wanted = ridge |> Option.map (fun r -> 6.0 * window.SizeY / (r * tangent slope)) |> Option.defaultValue 0.0
    let rows = [ 129; 257; 513 ] |> List.tryFind (fun count -> float count >= wanted) |> Option.defaultValue mostRows
    { window with Columns = (if rows = mostRows then 65 else 129); Rows = rows }

/// Xx, Yy, Zz and Xy. The other shear stresses vanish on the axis and in the surface, where alone it is used.
let private stressAt (jacket: Elasticity) (state: NormalState) (x: float<mm>, y: float<mm>) (z: float<mm>) : float<MPa>[] =
    let influence = StressInfluence.influence jacket.PoissonsRatio Direction.Z z
    (Coefficients.atPoint 1 influence state.Grid (withoutUnit state.Pressure) (x, y))[0..3] |> withUnit<MPa>

let private onAxis (jacket: Elasticity) (state: NormalState) (depth: float<mm>) : JacketStress.Sample =
    let parts = stressAt jacket state (0.0<mm>, 0.0<mm>) depth
    { Depth = depth; Stress = Stress.diagonal parts[0] parts[1] parts[2] }

/// The tension in the surface peaks in a cusp on the rim, somewhere between a loaded cell and a free one.
/// Extrapolating from the free cells to the loaded one errs on the safe side.
let private onRim (jacket: Elasticity) (state: NormalState) : JacketStress.Sample list =
    let grid = state.Grid

    let rec firstFree (stepX: int, stepY: int) (column: int, row: int) =
        if column < grid.Columns && row < grid.Rows && state.Pressure[row * grid.Columns + column] > 0.0<MPa> then
            firstFree (stepX, stepY) (column + stepX, row + stepY)
        else
            column, row

    let outwards (stepX: int, stepY: int) (startRow: int) : JacketStress.Sample =
        let column, row = firstFree (stepX, stepY) (grid.Columns / 2, startRow)

        let at (cells: int) =
            stressAt jacket state (grid.X(column + cells * stepX), grid.Y(row + cells * stepY)) 0.0<mm>

        let parts = Array.map2 (fun near far -> 2.0 * near - far) (at 0) (at 1)
        // Outside the contact the surface is in pure shear.
        let tension = hypot ((parts[0] - parts[1]) / 2.0) parts[3]
        { Depth = 0.0<mm>; Stress = Stress.diagonal tension -tension 0.0<MPa> }

    let middle = grid.Rows / 2
    let _, beyond = firstFree (0, 1) (grid.Columns / 2, middle)
    outwards (0, 1) middle :: [ for step in 0..4 -> outwards (1, 0) (middle + (beyond - middle) * step / 5) ]

let stressEquation: Equation =
    { StressInfluence.equation with
        Id = "jacketed-roller.roof-stress"
        Title = "Stress in the jacket under a roof profile"
        Validity =
            "A homogeneous half-space, examined below the centre and on the rim, where the strain may be some per cent too high." }

let private stresses
    (jacket: Elasticity)
    (solved: FittedContact.Solved)
    : Audited<RollerStressAndStrain * (float<mm> * RollerStressAndStrain) list> =
    let deepest = 3.0 * min solved.SemiAxisX solved.SemiAxisY
    let levels = [ for step in 0..40 -> onAxis jacket solved.State (deepest * square (float step / 40.0)) ]
    let samples = levels @ onRim jacket solved.State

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

let private ridgeNotes (slope: float<rad>) (ridge: float<mm> option) (grid: ContactGrid) : Audited<unit> =
    match ridge with
    | None ->
        Audit.finding
            "ridge"
            "sharp"
            "Under a sharp ridge the pressure has no finite peak, so no peak, stress or strain is given. Give tread.ridge_radius."
    | Some r when 2.0 * r * tangent slope < 6.0 * grid.CellY ->
        let cells = show Units.one (Math.Round(2.0 * r * tangent slope / grid.CellY, 1))
        Audit.warn Warnings.gridTooCoarse $"The rounded ridge is {cells} cells wide. Below 6 the peaks come out too low."
    | Some _ -> audit.Zero()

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
        let grid = finalGrid slope ridge window
        let! solved = FittedContact.solve execution setting grid
        let peak = ridge |> Option.map (fun _ -> solved.Summary.Peak)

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
                  for value in Option.toList peak do
                      Glossary.peakPressure.Reports("peak_pressure", value) ]

        do! FittedContact.errorEstimate ridge.IsNone setting solved
        do! Audit.warnOutside equation "The slope of the flanks" Units.deg (0.0<deg>, 10.0<deg>) (toDegrees slope)
        do! ridgeNotes slope ridge grid
        let! inside = Audit.optional (fun _ -> stresses solids.Jacket solved) ridge

        return
            { SemiAxisAlong = solved.SemiAxisX
              SemiAxisAcross = Some solved.SemiAxisY
              PeakPressure = peak
              Flattening = solved.State.Approach
              InJacket = Option.map fst inside
              AtEdge = None
              InCore = None
              Curves =
                lazy
                    { PressureAlong = FittedContact.pressureAlong solved.State
                      PressureAcross = FittedContact.pressureAcross solved.State
                      BelowCentre = inside |> Option.toList |> List.collect snd }
              PressureField = Some(grid, solved.State.Pressure) }
    }
