/// The assembly sequence of a lip, and the integral of the axial shear that it leaves.
module internal Rollwerk.Core.Elements.ShaftSeals.WorkIntegral

open Rollwerk.Core
open Rollwerk.Core.Contact

let heuristic: WarningKind =
    { Code = "heuristic"
      Summary = "A result rests on a plausible idea and little evidence. Use it to compare designs, and not to prove one." }

let sequenceEquation: Equation =
    { Id = "seal.assembly"
      Title = "Assembly sequence"
      Formula = @"(Q_x, Q_y) = (k, 0) \mu w \text{ for each level } k, \text{ then } (0, k) \mu w \text{ for each level}"
      Source = Literature.fokoFoko "eqs. 6.10 and 6.11"
      Validity = "Partial slip from rest at constant line load. The result depends on the levels and the increments."
      Standing =
        Standing.BeyondSource
            "That the axial force is released is inferred: held, it would exceed the limit of friction, and only a release explains the published stick areas." }

let equation: Equation =
    { Id = "seal.work-integral"
      Title = "Work integral (a heuristic)"
      Formula =
        @"e(x) = -\sum_{x_i \le x} \bar{q}_x(x_i) \Delta x \\ \Delta E_1 = e(\infty) - e(L_1), \quad \Delta E_2 = e(L_2) - e(L_1), \quad \Delta E_3 = e(L_2)"
      Source = Literature.fokoFoko "eq. 6.12"
      Validity =
        "A heuristic. L2 and L1 bound the greatest fall of e from the air side to the oil side. The bar is the mean round the shaft."
      Standing =
        Standing.Corrected
            "The source multiplies e by the area of a cell, so that its energies vanish as the grid is refined. Here they are per length." }

let meanEquation: Equation =
    { equation with
        Id = "seal.mean-barrier"
        Title = "Mean of the second energy over the wear (a heuristic)"
        Formula = @"\bar{E}_2 = \frac{1}{n} \sum \Delta E_2"
        Validity = "Over the new lip and each stage of wear. A lip whose work integral never falls counts as 0." }

let validate (assembly: SealAssembly) : InputFault list =
    [ yield!
          Require.value
              "assembly.friction"
              Units.one
              (0.0 < assembly.Friction && assembly.Friction <= 10.0)
              "be greater than 0 and at most 10"
              assembly.Friction
      yield! Require.count "assembly.increments" (1, 1000) assembly.Increments
      for level in assembly.Levels do
          yield!
              Require.value
                  "assembly.levels"
                  Units.one
                  (abs level < 1.0 - 1e-9)
                  "lie between -1 and 1, which are the friction limit"
                  level
      if assembly.Levels.IsEmpty then
          yield! Require.conflict "assembly.levels" "needs at least one level" ]

/// The sequence as a load history of the lip's contact.
let asFriction (contact: ContactProblem) (lineLoad: float<N / mm>) (assembly: SealAssembly) : FrictionProblem =
    let along (level: float) = TangentialLoad.ForcePerLength(level * assembly.Friction * lineLoad)

    let step (x: float) (y: float) (increments: int) =
        { Normal = None; Motion = FrictionMotion.PartialSlip(along x, along y, increments) }

    { Contact = contact
      Coefficient = assembly.Friction
      Coupling = assembly.Coupling
      Steps =
        [ step 0.0 0.0 1
          for level in assembly.Levels do
              step level 0.0 assembly.Increments
          for level in assembly.Levels do
              step 0.0 level assembly.Increments ] }

/// The greatest fall of e, if it is more than the noise of the solver.
let barriers (grid: ContactGrid) (noise: float<N / mm>) (integral: float<N / mm>[]) : SealBarriers option =
    // Index i stands for the air-side edge of column i.
    let e = Array.append [| 0.0<N / mm> |] integral

    let summits =
        Array.init e.Length id |> Array.scan (fun top i -> if e[i] >= e[top] then i else top) 0 |> Array.tail

    let fall (i: int) = e[summits[i]] - e[i]
    let bottom = Array.init e.Length id |> Array.maxBy fall
    let edge (i: int) = grid.X i - grid.CellX / 2.0

    if fall bottom > noise then
        Some
            { TurningPoint1 = edge bottom
              TurningPoint2 = edge summits[bottom]
              Barrier1 = Array.last e - e[bottom]
              Barrier2 = fall bottom
              Barrier3 = e[summits[bottom]] }
    else
        None

/// Follows the sequence from rest on a gap. `guess` is the frictionless pressure.
let follow
    (execution: Execution)
    (problem: FrictionProblem)
    (solver: FrictionSolver, normal: NormalSolver)
    (gap: float<mm>[])
    (guess: float<MPa>[])
    : Result<LipShear * FrictionResiduals, CalculationError> =
    let grid = normal.Grid
    let rest = FrictionHistory.atRest grid
    let start = { rest with State = { rest.State with Normal = { rest.State.Normal with Pressure = guess } } }

    Friction.followSteps execution (solver, normal) gap start (FrictionSteps.plan problem)
    |> Result.map (fun trail ->
        let q, limit = trail.State.Traction, problem.Coefficient * trail.Increments.Head.Force / grid.SizeY

        let integral =
            Membrane.meanRound grid q.AlongX
            |> Array.scan (fun e shear -> e - shear * grid.CellX) 0.0<N / mm>
            |> Array.tail

        { TractionX = q.AlongX
          TractionY = q.AlongY
          WorkIntegral = integral
          Barriers = barriers grid (1e-6 * limit) integral
          StickFractions =
            [ for last in trail.Increments |> List.distinctBy _.Step |> List.rev -> last.StickArea / last.ContactArea ] },
        trail.Residuals)

/// Records the shear of one lip. `name` tells its finding from that of another lip.
let record
    (name: string)
    (grid: ContactGrid)
    (assembly: SealAssembly)
    (lineLoad: float<N / mm>)
    (shear: LipShear)
    : Audited<unit> =
    let energy (index: int) (meaning: string) (value: float<N / mm>) =
        Symbol($@"\Delta E_{index}", meaning, Units.newtonPerMm).Reports($"barrier_{index}", value)

    audit {
        do!
            Audit.step
                sequenceEquation
                [ FrictionEvidence.coefficientSymbol.Is assembly.Friction; Symbols.forcePerLength.Is lineLoad ]
                [ Symbol(@"\phi_s", "share of the contact that sticks at the end", Units.one)
                      .Reports("stick_fraction", List.last shear.StickFractions) ]

        match shear.Barriers with
        | None ->
            do!
                Audit.finding
                    (name + ".turning_points")
                    "none"
                    "The work integral never falls, so it has no pair of turning points."
        | Some found ->
            do!
                Audit.step
                    equation
                    []
                    [ Symbol("L_1", "turning point on the oil side", Units.mm).Reports("turning_point_1", found.TurningPoint1)
                      Symbol("L_2", "turning point on the air side", Units.mm).Reports("turning_point_2", found.TurningPoint2)
                      energy 1 "rise from L1 to the oil side (heuristic)" found.Barrier1
                      energy 2 "fall from L2 to L1 (heuristic)" found.Barrier2
                      energy 3 "rise from the air side to L2 (heuristic)" found.Barrier3
                      if not grid.IsPlaneStrain then
                          Symbol("E_c", "the fall times the area of a cell, as in the source", Units.newtonMm)
                              .Reports("barrier_2_times_cell", found.Barrier2 * grid.CellArea) ]

        do!
            Audit.warn
                heuristic
                "The energies of the work integral are a heuristic and no proof of tightness. For a smooth lip the second one mostly restates μ w."
    }

let private second (shear: LipShear) : float<N / mm> = shear.Barriers |> Option.fold (fun _ found -> found.Barrier2) 0.0<N / mm>

/// Records how the second energy, which is the sum of the other two, differs from that on a coarser grid.
let recordError (name: string) (normal: NormalState) (shear: LipShear) (coarser: LipShear option) : Audited<unit> =
    let across = Box.loaded normal.Grid normal.Pressure |> Option.fold (fun _ box -> box.Columns) 0

    audit {
        for other in Option.toList coarser do
            do! CoarserGrid.recordChange ("e_E", "second energy", "barrier_2") (second shear) (second other)

        // On so few cells the error is erratic, and two grids may agree by chance.
        if across < 16 then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    $"Cells across the contact of the {name} lip: {across}. Fewer than 16 do not resolve its work integral."
    }

let recordMean (shears: LipShear list) : Audited<unit> =
    Audit.step
        meanEquation
        [ Symbol("n", "lips examined", Units.one).Is(float shears.Length) ]
        [ Symbol(@"\bar{E}_2", "mean fall from L2 to L1 (heuristic)", Units.newtonPerMm)
              .Reports("mean_barrier_2", List.averageBy second shears) ]
