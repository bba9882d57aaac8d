/// Cycles of indentation and passes of marching, repeated until the body has shaken down.
module internal Rollwerk.Core.Inelastic.Cycles

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// A load that is spread over so many increments unless it says otherwise.
let private usualIncrements, unloadingIncrements = 8, 4

/// One increment: the load, the position of the roller in columns, and how the last step of strain predicts this one.
type Increment = { Control: Control; Offset: int; Guess: float * int }

/// The increments up to the state that is reported, and those from there to the start of unloading.
type Path = { Before: Increment list; After: Increment list }

let private ramp (offset: int) (count: int) (from: Control option) (target: Control) : Increment list =
    [ for index in 1..count ->
          let between (start: float<'u>) (finish: float<'u>) =
              if index = count then finish else start + (finish - start) * float index / float count

          let control =
              match from, target with
              | Some(Control.Force start), Control.Force finish -> Control.Force(between start finish)
              | Some(Control.Approach start), Control.Approach finish -> Control.Approach(between start finish)
              | _, Control.Force finish -> Control.Force(between 0.0<N> finish)
              | _, Control.Approach finish -> Control.Approach(between 0.0<mm> finish)

          { Control = control; Offset = offset; Guess = (if index > 2 then 1.0 else 0.0), 0 } ]

let indentation (window: ContactGrid) (steps: NormalLoadStep list) : Path =
    let extend (from: Control option) (step: NormalLoadStep) =
        let target = Contact.controlOf window step.Load
        ramp 0 (defaultArg step.Increments usualIncrements) from target, Some target

    { Before = steps |> List.mapFold extend None |> fst |> List.concat; After = [] }

/// Presses down at one end of a track of twice that many steps, and rolls to the other.
let marching (contact: SolvedContact) (increments: int option) (isSmooth: bool) (steps: int, columns: int) : Path =
    let roll (step: int) =
        { Control = contact.Control
          Offset = step * columns
          Guess = (if isSmooth && step > 1 - steps then 1.0 else 0.0), columns }

    { Before =
        ramp (-steps * columns) (defaultArg increments usualIncrements) None contact.Control
        @ List.map roll [ 1 - steps .. 0 ]
      After = List.map roll [ 1..steps ] }

/// The gap with the roller moved along x. In pure rolling only the curvature moves: the texture of both bodies stays.
let gapAt (problem: InelasticProblem) (contact: SolvedContact) (offset: int) : float<mm>[] =
    let window, curvature = contact.Grid, problem.CurvatureX
    let centre = float offset * window.CellX

    contact.Gap
    |> Array.mapi (fun cell gap -> gap + curvature * centre * (centre / 2.0 - window.X(cell % window.Columns)))

/// The plastic strain that the tolerance of an increment cannot tell from none.
let negligibleStrain (medium: Medium) : float = 5.0 * PlasticCells.Tolerance * medium.YieldStress / medium.Solid.ShearModulus

let figures (loaded: NormalState) (dent: float<mm>[]) (before: float[]) (gamma: float[]) : PlasticCycle =
    let summary = NormalEvidence.summarise loaded.Grid loaded.Pressure

    { PeakPressure = summary.Peak
      ContactArea = summary.Area
      DentDepth = max 0.0<mm> (Array.max dent)
      PeakPlasticStrain = Array.max gamma
      AddedPlasticStrain = Vectors.greatest (Vectors.difference gamma before) }

/// Runs the cycles. With `mayRestart` it gives None as soon as the contact outgrows the window.
let run
    (execution: Execution)
    (problem: InelasticProblem)
    (medium: Medium)
    (contact: SolvedContact)
    (body: PlasticBody)
    (path: Path)
    (mayRestart: bool)
    : Audited<History option> =
    let plasticity, whole = problem.Plasticity.Value, path.Before @ path.After
    let name = if plasticity.Rolling.IsSome then "Rolling pass" else "Load cycle"
    let hasOutgrown () = mayRestart && body.TouchesBorder

    let rec follow
        (cycle: int)
        (index: int)
        (increments: Increment list)
        (state: NormalState)
        : Result<NormalState, CalculationError> =
        match increments with
        | next :: rest when not (hasOutgrown ()) ->
            let observe () =
                Execution.checkpoint execution $"{name} {cycle}" (float index / float (whole.Length + unloadingIncrements))

            body.Load(gapAt problem contact next.Offset, next.Control, next.Guess, observe)
            |> Result.bind (follow cycle (index + 1) rest)
        | _ -> Ok state

    /// The present γ, to be read on the block as it will be by then.
    let keepGamma () =
        let block, gamma = body.Block, Array.copy body.Gamma
        fun () -> Runs.average block body.Block gamma

    let rec repeat (earlier: PlasticCycle list) : Audited<History option> =
        audit {
            let cycle, atStart = earlier.Length + 1, keepGamma ()
            let! pressed = Audit.ofResult (follow cycle 0 path.Before contact.Nested.State)
            let loaded = body.State()
            let! last = Audit.ofResult (follow cycle path.Before.Length path.After pressed)
            let force, beforeUnloading = (NormalEvidence.summarise contact.Grid last.Pressure).Force, keepGamma ()

            let unloading =
                ramp (List.last whole).Offset unloadingIncrements (Some(Control.Force force)) (Control.Force 0.0<N>)

            let! _ = Audit.ofResult (follow cycle whole.Length [ for step in unloading -> { step with Guess = 0.0, 0 } ] last)
            let cycles = earlier @ [ figures pressed body.Dent (atStart ()) body.Gamma ]

            if hasOutgrown () then
                return None
            elif cycle < plasticity.Cycles && (List.last cycles).AddedPlasticStrain > negligibleStrain medium then
                return! repeat cycles
            else
                do! body.Record()

                if Vectors.greatest (Vectors.difference body.Gamma (beforeUnloading ())) > negligibleStrain medium then
                    do!
                        Audit.finding
                            "unloading"
                            "reverse-yield"
                            "Body 1 flows again during the last unloading. The results include that flow."
                else
                    do! Audit.finding "unloading" "elastic" "The last unloading is elastic: body 1 does not yield in reverse."

                let zone, residual = body.Unloaded()

                return
                    Some
                        { Elastic = contact
                          Loaded = loaded
                          Dent = body.Dent
                          Residual = residual
                          Zone = Some zone
                          Cycles = cycles
                          TouchedBorder = body.TouchesBorder }
        }

    repeat []
