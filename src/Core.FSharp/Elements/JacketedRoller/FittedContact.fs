/// Runs the normal contact solver on a window that is first fitted to the contact.
module internal Rollwerk.Core.Elements.JacketedRollers.FittedContact

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// A contact that is symmetric about both axes.
type Setting =
    {
        Gap: float<mm> -> float<mm> -> float<mm>
        Compliance: ContactGrid -> Lags
        Force: float<N>
        /// A contact that outgrows a window of this size is refused.
        LongestWindow: float<mm>
    }

type Solved =
    { Solution: NestedGrids.Solution
      Summary: PressureSummary
      SemiAxisX: float<mm>
      SemiAxisY: float<mm> }

    member this.State: NormalState = this.Solution.State

let private solveOn
    (execution: Execution)
    (tolerance: float)
    (setting: Setting)
    (grid: ContactGrid)
    : Result<Solved, CalculationError> =
    NestedGrids.solve execution tolerance setting.Compliance grid (Grid.sample grid setting.Gap) (Control.Force setting.Force)
    |> Result.map (fun solution ->
        let summary = NormalEvidence.summarise grid solution.State.Pressure
        let box = defaultArg summary.Extent (Box.whole grid)

        { Solution = solution
          Summary = summary
          SemiAxisX = float box.Columns * grid.CellX / 2.0
          SemiAxisY = float box.Rows * grid.CellY / 2.0 })

/// The trial grid, resized until the contact fills most of it and stays clear of its border.
let window (execution: Execution) (setting: Setting) (trial: ContactGrid) : Result<ContactGrid, CalculationError> =
    let isSnug (size: float<mm>) (semiAxis: float<mm>) = 0.75 * size <= 2.0 * semiAxis && 2.0 * semiAxis <= 0.93 * size
    let resized (size: float<mm>) (semiAxis: float<mm>) = if 2.0 * semiAxis > 0.999 * size then 2.0 * size else 2.35 * semiAxis

    let rec fit (remaining: int) (grid: ContactGrid) =
        solveOn execution 1e-5 setting grid
        |> Result.bind (fun solved ->
            let sizeX = resized grid.SizeX solved.SemiAxisX
            let sizeY = if grid.IsPlaneStrain then grid.SizeY else resized grid.SizeY solved.SemiAxisY

            if isSnug grid.SizeX solved.SemiAxisX && (grid.IsPlaneStrain || isSnug grid.SizeY solved.SemiAxisY) then
                Ok grid
            elif sizeX > grid.SizeX && grid.SizeX >= setting.LongestWindow then
                let reason = "flattens the roller over a large part of its diameter, which is beyond linear elasticity"
                Error(CalculationError.InvalidInput(Require.conflict "load.force" reason))
            elif remaining = 0 then
                Error(CalculationError.NotConverged("the window round the contact", abs (sizeX / grid.SizeX - 1.0), 0.0))
            else
                fit (remaining - 1) { grid with SizeX = min sizeX setting.LongestWindow; SizeY = sizeY })

    fit 40 { trial with SizeX = min trial.SizeX setting.LongestWindow }

/// The solution on the final grid, with its certificates.
let solve (execution: Execution) (setting: Setting) (grid: ContactGrid) : Audited<Solved> =
    let tolerance = 1e-8

    audit {
        let! solved = Audit.ofResult (solveOn execution (tolerance / 10.0) setting grid)
        let control = Control.Force setting.Force
        do! NormalEvidence.certify tolerance (setting.Compliance grid) (Grid.sample grid setting.Gap) control solved.State

        if solved.Summary.Extent |> Option.exists (Box.touchesBorder grid) then
            do! Audit.warn NormalEvidence.contactAtBorder "The contact reaches the border of the window that was fitted to it."

        return solved
    }

/// The cells as inputs of a step.
let gridFigures (grid: ContactGrid) : Figure list =
    NormalEvidence.gridFigures grid |> List.map (fun figure -> { figure with ResultName = None })

let errorEstimate (isPeakSingular: bool) (setting: Setting) (solved: Solved) : Audited<unit> =
    NormalEvidence.recordError isPeakSingular (Control.Force setting.Force) solved.Solution solved.Summary
    |> Audit.renameResults (fun name -> Some(name.Replace("approach", "flattening")))

/// The pressure along the middle row.
let pressureAlong (state: NormalState) : (float<mm> * float<MPa>) list =
    let grid = state.Grid
    [ for column in 0 .. grid.Columns - 1 -> grid.X column, state.Pressure[grid.Rows / 2 * grid.Columns + column] ]

/// The pressure along the middle column.
let pressureAcross (state: NormalState) : (float<mm> * float<MPa>) list =
    let grid = state.Grid
    [ for row in 0 .. grid.Rows - 1 -> grid.Y row, state.Pressure[row * grid.Columns + grid.Columns / 2] ]
