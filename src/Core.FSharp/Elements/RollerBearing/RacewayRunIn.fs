/// The plastic run-in of a patch of raceway under the most loaded roller.
module internal Rollwerk.Core.Elements.RollerBearings.RacewayRunIn

open System.Collections.Generic
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Fatigue
open Rollwerk.Core.Elements.RollerBearings.SmoothContact

/// A raceway as the rollers meet it for the rest of its life.
[<ReferenceEquality>]
type Settled =
    {
        Patch: RoughPatch.Patch
        /// The residual stress at a depth below each cell of the patch, or of a coarser one.
        Below: ContactGrid -> float<mm> -> int -> Stress
        /// Its mean over the patch.
        Mean: float<mm> -> Stress
        /// The greatest plastic strain of the layers next to a depth.
        StrainNear: float<mm> -> float
    }

let equation: Equation =
    { Id = "roller-bearing.run-in"
      Title = "Run-in of the raceway"
      Formula = @"z_r' = z_r - u^r, \quad \sigma_r = \sigma^0 + \sigma^r[e]"
      Source = Literature.fokoFoko "sections 7.3.2 and 7.4.2"
      Validity =
        "An elastic, endless roller passes over the patch in steps of a quarter of the half-width, under the greatest load and without "
        + "traction. All later passages are taken as elastic. On a track of finite length the mean residual stress falls short of the steady one."
      Standing = Standing.BeyondSource "The roller rolls; the source presses it repeatedly on one place." }

/// A patch that does not flow.
let elastic (setting: Setting) (patch: RoughPatch.Patch) : Settled =
    let initial = Inelastic.InitialStress.at setting.Raceway.InitialStress

    { Patch = patch
      Below = fun _ depth -> Passages.uniformly (initial depth)
      Mean = initial
      StrainNear = fun _ -> 0.0 }

let private strainNear (zone: Inelastic.PlasticZone option) (depth: float<mm>) : float =
    List.max
        [ 0.0
          for flowed in Option.toList zone do
              let block, gamma = flowed.Block, flowed.AccumulatedStrain

              for layer in 0 .. block.Layers - 1 do
                  if abs (block.Z layer - depth) <= block.CellZ then
                      Array.max (Array.sub gamma (layer * block.Plan.Cells) block.Plan.Cells) ]

/// The roller's gaps and loads: it is set down before the patch, and rolls until it is as far behind it.
let private path (setting: Setting) (patch: RoughPatch.Patch) (track: ContactGrid) (reach: float<mm>) (load: float<N / mm>) =
    let period, steps = patch.Tile.Columns, int (ceil (8.0 * reach / setting.HalfWidth load))
    let first = period - (track.Columns - period) / 2 % period

    let at (step: int) (share: float) =
        RoughPatch.gapOn setting patch track first (reach * (2.0 * float step / float steps - 1.0)),
        Control.Force(share * load * track.SizeY)

    [ at 0 0.3; at 0 0.65 ]
    @ List.concat (List.replicate setting.Request.RunInPasses [ for step in 0..steps -> at step 1.0 ])

let settle
    (setting: Setting)
    (patch: RoughPatch.Patch)
    (load: float<N / mm>)
    (hardening: Inelastic.Hardening)
    : Audited<Settled> =
    let tile, halfWidth, execution = patch.Tile, setting.HalfWidth load, setting.Execution
    // Plane strain is cheap enough for a track on which the middle is nearly steady.
    let lead = (if tile.Rows = 1 then 5.0 else 1.0) * halfWidth + RoughPatch.overlap * tile.SizeX
    let margin = int (ceil ((lead + 1.6 * halfWidth) / tile.CellX))

    let track =
        { patch.Window with
            Columns = tile.Columns + 2 * margin
            SizeX = tile.SizeX + float (2 * margin) * tile.CellX }

    let solver =
        NormalSolver(track, Displacements.normalCompliance execution.Threads setting.Modulus track, execution)

    let medium: Inelastic.Medium =
        { Solid = setting.Solid
          Hardening = hardening
          Initial = setting.Raceway.InitialStress
          Inclusions = [] }

    // The start of the period fades into the same asperities one period on, so that the run-in patch repeats too.
    let ownShare (x: float<mm>) = min 1.0 ((x / tile.SizeX + 0.5) / RoughPatch.overlap)

    audit {
        let! outcome =
            Inelastic.RunIn.march execution medium solver (path setting patch track (tile.SizeX / 2.0 + lead) load)

        let heights =
            Array.init tile.Cells (fun cell ->
                let column = cell % tile.Columns
                let onTrack, own = cell / tile.Columns * track.Columns + margin + column, ownShare (tile.X column)

                patch.Heights[cell]
                - own * outcome.Dent[onTrack]
                - (if own < 1.0 then (1.0 - own) * outcome.Dent[onTrack + tile.Columns] else 0.0<mm>))

        let mean, known = Array.average heights, Dictionary<ContactGrid * float<mm>, Stress[]>()
        let flattened = { patch with Heights = heights |> Array.map (fun height -> height - mean) }

        let below (grid: ContactGrid) (depth: float<mm>) =
            if not (known.ContainsKey(grid, depth)) then
                known[(grid, depth)] <-
                    Array.init grid.Cells (fun cell ->
                        let x, y = grid.X(cell % grid.Columns), grid.Y(cell / grid.Columns)
                        let at (position: float<mm>) = Inelastic.StressFields.at outcome.Residual position y depth
                        let own = at x

                        if ownShare x < 1.0 then
                            Stress.plusScaled own (1.0 - ownShare x) (Stress.plusScaled (at (x + tile.SizeX)) -1.0 own)
                        else
                            own)

            known[(grid, depth)]

        // A stress that is the same for every x and y can have no traction on the planes of constant depth.
        let meanAt (depth: float<mm>) =
            Stress.diagonal (below tile depth |> Array.averageBy _.Xx) (below tile depth |> Array.averageBy _.Yy) 0.0<MPa>

        do!
            Audit.step
                equation
                [ Symbols.forcePerLength.Is load
                  (Glossary.length "l" "length of the track").Is(tile.SizeX + 2.0 * lead)
                  (Glossary.number "n_p" "passes").Is(float setting.Request.RunInPasses)
                  if RoughPatch.isNeeded setting.Raceway then
                      (Glossary.length "S_q" "rms height before").Is(RoughPatch.rmsHeight patch) ]
                [ (Glossary.number @"\hat{\gamma}" "greatest plastic strain of the run-in")
                      .Reports("peak_plastic_strain", outcome.PeakPlasticStrain)
                  if RoughPatch.isNeeded setting.Raceway then
                      (Glossary.length "S_q'" "rms height afterwards").Is(RoughPatch.rmsHeight flattened) ]

        return
            { Patch = flattened
              Below = fun grid depth -> Array.get (below grid depth)
              Mean = meanAt
              StrainNear = strainNear outcome.Zone }
    }
    |> Audit.within "run-in"
