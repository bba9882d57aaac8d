/// The Fatemi-Socie life of a material point under any stress history.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Fatigue.CriticalPlane

open Rollwerk.Core

let internal severalCycles: WarningKind =
    { Code = "several-cycles"
      Summary =
        "The history holds more than one large cycle, but only its greatest is counted. The life is in such cycles, and not "
        + "in repeats of the table. Give one cycle." }

/// Every reason why the problem cannot be solved.
let validate (problem: CriticalPlaneProblem) : InputFault list =
    let isUsable (stress: Stress) = Stress.components stress |> Array.forall (fun value -> abs value < 1e12<MPa>)

    [ yield! Materials.validateElasticity "material" problem.Material
      yield! FatemiSocie.validate problem.Criterion
      if problem.History.Length < 2 then
          yield! Require.conflict "history" $"needs at least 2 instants to make a cycle, but has {problem.History.Length}"
      for instant in Option.toList (Array.tryFindIndex (isUsable >> not) problem.History) do
          yield! Require.conflict "history" $"has a stress at instant {instant + 1} that is not a number below 1e12 MPa"
      if not (isUsable problem.ResidualStress) then
          yield! Require.conflict "residual_stress" "has a component that is not a number below 1e12 MPa" ]

/// How often the closed path swings out and back by more than half its greatest range, along that range.
let private largeCycles (path: ShearPath) (radius: float<MPa>) : int =
    let count = path.AlongU.Length
    let offset (i: int) = path.AlongU[i % count] - path.CentreU, path.AlongV[i % count] - path.CentreV
    let start = Seq.init count id |> Seq.maxBy (fun i -> offset i ||> hypot)
    let towardsU, towardsV = offset start

    let follow (turns: int, extreme: float<MPa>) (i: int) =
        let u, v = offset i
        let position, sense = (u * towardsU + v * towardsV) / radius, (if turns % 2 = 0 then 1.0 else -1.0)

        if sense * (position - extreme) > 0.0<MPa> then turns, position
        elif sense * (extreme - position) > radius then turns + 1, position
        else turns, extreme

    fst (Seq.fold follow (0, radius) (seq { start .. start + count })) / 2

let private resolved (problem: CriticalPlaneProblem) : ResolvedHistory =
    ResolvedHistory(problem.History, problem.ResidualStress, problem.Criterion.NormalStress)

let private assess (solution: CriticalPlaneSolution) : Audited<unit> =
    let problem, amplitude = solution.Problem, solution.Plane.ShearAmplitude
    let peak = FatemiSocie.peakVonMises problem.History problem.ResidualStress
    let swings = if amplitude > 0.0<MPa> then largeCycles solution.ShearPath amplitude else 0

    audit {
        match solution.Cycles with
        | Some _ -> do! Audit.finding "outcome" "finite-life" "The history starts a crack on the critical plane."
        | None when amplitude = 0.0<MPa> ->
            do! Audit.finding "outcome" "no-damage" "The history does no damage: the shear stress does not change on any plane."
        | None ->
            do! Audit.finding "outcome" "no-damage" "The history does no damage: its parameter is too small, or not above 0."

        if swings > 1 then
            do!
                Audit.warn
                    severalCycles
                    $"The history holds {swings} cycles of more than half the greatest range of shear stress."

        if peak > problem.Criterion.YieldStress then
            do!
                Audit.warn
                    Warnings.outsideValidity
                    ($"The von Mises stress reaches {show Units.megapascal peak}, above the yield stress, but equation "
                     + $"{FatemiSocie.parameterEquation.Id} takes the strain as elastic.")
    }

/// Finds the critical plane and the cycles to a crack on it.
let solve (problem: CriticalPlaneProblem) : Audited<CriticalPlaneSolution> =
    audit {
        do! Audit.require (validate problem)
        let! law = FatemiSocie.law problem.Material problem.Criterion
        let state = FatemiSocie.criticalState law problem.History problem.ResidualStress
        let! cycles = FatemiSocie.record law problem.History problem.ResidualStress state
        let path = (resolved problem).Path(Planes.at state.Azimuth state.PolarAngle)
        let solution = { Problem = problem; Plane = state; ShearPath = path; Cycles = cycles }
        do! assess solution
        return solution
    }

/// What the history does on other planes, each given by its azimuth and polar angle in rad.
let onPlanes (solution: CriticalPlaneSolution) (planes: seq<struct (float<rad> * float<rad>)>) : FatiguePlane[] =
    let problem = solution.Problem
    let stateOn = FatemiSocie.stateOn problem.Criterion problem.Material.ShearModulus (resolved problem)
    [| for struct (azimuth, polar) in planes -> stateOn (Planes.at azimuth polar) |]
