/// Where the model of friction, its increments or its grid do not suffice.
module internal Rollwerk.Core.Contact.FrictionWarnings

open Rollwerk.Core

let couplingDropped: WarningKind =
    { Code = "coupling-dropped"
      Summary =
        "In these bodies pressure causes tangential displacements and shear changes the gap, but the chosen degree of "
        + "coupling ignores both. Use the full coupling unless the result is to be compared with an uncoupled theory." }

let incrementsTooLarge: WarningKind =
    { Code = "increments-too-large"
      Summary = "Friction depends on the path of the load, and the increments are too large to follow it. Use more of them." }

let private warnIf (holds: bool) (kind: WarningKind) (message: string) : Audited<unit> =
    if holds then Audit.warn kind message else audit.Zero()

/// Warns of a coupling of shear and pressure that is ignored, or that is too strong to be sure of.
let ofCoupling (problem: FrictionProblem) (kernels: ShearKernels) : Audited<unit> =
    let pair = Displacements.constants problem.Contact.Body1.Stack.Surface problem.Contact.Body2.Stack.Surface

    if kernels.IsCoupled then
        Audit.warnOutside
            FrictionEvidence.complianceEquation
            "The product of the coefficient of friction and Dundurs' constant, beyond which the solution may not be unique,"
            Units.one
            (0.0, 0.15)
            (problem.Coefficient * abs (pair.D / pair.A))
    else
        warnIf kernels.DropsCoupling couplingDropped "The bodies are elastically unlike, so only the full coupling is exact."

/// Warns of heights that would pass through the window. In sliding it can follow one body, if the other is a smooth plane.
let ofMovingHeights (problem: FrictionProblem) : Audited<unit> =
    let bodies, motions = List.map snd problem.Contact.Bodies, List.map _.Motion problem.Steps
    let hasHeights (body: Body) = body.Topography.IsSome || body.Roughness.IsSome || not body.Shape.IsCurved
    let isPlane (body: Body) = not (hasHeights body) && Shapes.radii body.Shape = Shapes.flat
    let has (motion: FrictionMotion -> bool) = List.exists motion motions && List.exists hasHeights bodies

    audit {
        do!
            warnIf
                (has _.IsSteadyRolling)
                Warnings.outsideValidity
                "Steady rolling holds the gap still in the window. Heights that vary along x would pass through it, so this is a picture of one instant."

        do!
            warnIf
                (has _.IsSliding && not (List.exists isPlane bodies))
                Warnings.outsideValidity
                "Sliding holds the gap still in the window. Neither body is a smooth plane, so their heights would pass each other, and this is a picture of one instant."
    }

/// The first increment of partial slip over which a load that bends the path changes by more than a share of its greatest value.
let firstBend
    (share: float)
    (solver: FrictionSolver)
    (steps: FrictionSteps.Planned list)
    (history: FrictionIncrement list)
    : FrictionIncrement option =
    let greatest = history |> List.map _.Force |> List.max
    let limit = solver.Coefficient * greatest
    let rest = { history.Head with Force = 0.0<N>; ForceX = 0.0<N>; ForceY = 0.0<N> }
    let planned = Array.ofList steps
    let size (increment: FrictionIncrement) = hypot increment.ForceX increment.ForceY

    let bends (before: FrictionIncrement, after: FrictionIncrement) =
        let turn = abs (before.ForceX * after.ForceY - before.ForceY * after.ForceX)
        // In fretting, all the wear lies between the history and the last cycle.
        let isNext = after.Step >= before.Step

        planned[after.Step].Motion.IsPartialSlip
        && isNext
        && limit > 0.0<N>
        && (abs (after.Force - before.Force) > share * greatest || turn > share * limit * max (size before) (size after))

    // Once there has been shear, some of it stays locked in.
    List.pairwise (rest :: history)
    |> List.skipWhile (fun (_, after) -> not solver.Kernels.IsCoupled && size after <= 1e-6 * limit)
    |> List.tryFind bends
    |> Option.map snd

/// Warns of an increment that bends the path by more than a quarter.
let ofIncrements (solver: FrictionSolver) (steps: FrictionSteps.Planned list) (history: FrictionIncrement list) : Audited<unit> =
    audit {
        for bent in Option.toList (firstBend 0.2501 solver steps history) do
            do!
                Audit.warn
                    incrementsTooLarge
                    $"In step {bent.Step + 1}, the normal force or the direction of the tangential force changes by more than a quarter in one increment. Give more increments."
    }

/// The index of a cell, wrapped round a periodic axis; None beyond any other border.
let private cellAt (grid: ContactGrid) (column: int, row: int) : int option =
    let fold (periodic: bool) (count: int) (index: int) =
        if periodic then Some((index % count + count) % count)
        elif 0 <= index && index < count then Some index
        else None

    Option.map2 (fun i j -> j * grid.Columns + i) (fold grid.PeriodicX grid.Columns column) (fold grid.PeriodicY grid.Rows row)

/// Whether the cells that slipped in the last step are hardly more than those on the rim of the zone that did not.
let private isSlipThin (trail: Trail) : bool =
    let grid = trail.State.Normal.Grid
    let held (cell: int) = trail.State.Sticks[cell] && trail.Slip[cell] = 0.0<mm>
    let count (holds: int -> bool) = Seq.init grid.Cells holds |> Seq.filter id |> Seq.length

    let isOnRim (cell: int) =
        let i, j = cell % grid.Columns, cell / grid.Columns
        [ i - 1, j; i + 1, j; i, j - 1; i, j + 1 ] |> List.choose (cellAt grid) |> List.exists (held >> not)

    2 * count (fun cell -> trail.Slip[cell] > 0.0<mm>) < 3 * count (fun cell -> held cell && isOnRim cell)

/// Whether the last increment changed the tangential force without more normal force, which always makes an edge slip.
let private mustSlip (coefficient: float) (trail: Trail) : bool =
    match trail.Increments with
    | after :: before :: _ ->
        hypot (after.ForceX - before.ForceX) (after.ForceY - before.ForceY) > 1e-6 * coefficient * after.Force
        && after.Force <= (1.0 + 1e-6) * before.Force
    | _ -> false

/// Warns of zones of stick or slip in the last step that are too small for the cells.
let ofResolution (solver: FrictionSolver) (last: FrictionMotion) (trail: Trail) : Audited<unit> =
    let grid = trail.State.Normal.Grid
    let sticking = Box.enclosing grid (fun cell -> trail.State.Sticks[cell])
    let slips = trail.DissipatedEnergy > 0.0<N mm> || mustSlip solver.Coefficient trail

    audit {
        do!
            warnIf
                (sticking |> Option.exists (fun box -> box.Columns < min 4 grid.Columns))
                Warnings.gridTooCoarse
                "The stick zone is fewer than 4 cells wide, which does not resolve it."

        do!
            warnIf
                (last.IsPartialSlip && slips && isSlipThin trail)
                Warnings.gridTooCoarse
                "The zone that slips is on average a cell wide or less, which does not resolve the dissipated energy or any wear."
    }

/// The stress has a cusp where the surface goes from open to loaded or from stick to slip, and cells round it off.
let ofStressPoints (state: FrictionState) (solution: ContactSolution) : Audited<unit> =
    let grid = solution.Grid

    let zone (cell: int option) =
        cell |> Option.filter (fun i -> solution.Pressure[i] > 0.0<MPa>) |> Option.map (Array.get state.Sticks)

    // None is open, and otherwise whether it sticks.
    let zonesRound (x: float<mm>) (y: float<mm>) (depth: float<mm>) : Set<bool option> =
        set
            [ if depth < Grid.cellSize grid then
                  for alongX, alongY in List.allPairs [ -0.5; 0.5 ] [ -0.5; 0.5 ] do
                      for column, row, _ in Grid.neighbours grid (x + alongX * grid.CellX) (y + alongY * grid.CellY) ->
                          zone (cellAt grid (column, row)) ]

    let cusp = "The stress has a cusp there, which the grid rounds off."

    audit {
        // A probe at the edge of the contact has its warning with or without friction.
        for reading in solution.Probes do
            do!
                warnIf
                    (zonesRound reading.Probe.X reading.Probe.Y reading.Probe.Z = set [ Some true; Some false ])
                    Warnings.gridTooCoarse
                    $"The probe {reading.Probe.Name} lies at the edge of the stick zone. {cusp}"

        for peak in solution.Stresses |> Option.map _.PeakVonMises |> Option.toList do
            do!
                warnIf
                    ((zonesRound peak.X peak.Y peak.Depth).Count > 1)
                    Warnings.gridTooCoarse
                    $"The von Mises peak lies at the edge of the contact or of its stick zone. {cusp}"
    }
