/// One roller on a smooth raceway, on the half-space solver.
module internal Rollwerk.Core.Elements.RollerBearings.SmoothContact

open Rollwerk.Core
open Rollwerk.Core.Contact

/// What all contacts of one ring share.
[<ReferenceEquality>]
type Setting =
    { Execution: Execution
      Slices: LoadShare.Slices
      Solid: Elasticity
      Request: LocalLifeRequest
      Law: Fatigue.FatemiSocie.Law
      Ring: Ring }

    member this.Modulus: float<MPa> =
        Materials.contactModulus (Material.Elastic this.Solid) (Material.Elastic this.Solid)

    member this.Radius: float<mm> = Rings.radius this.Slices.Bearing this.Ring

    member this.Raceway: RollerBearingRaceway =
        if this.Ring.IsInner then this.Request.InnerRing else this.Request.OuterRing

    member this.Table: string = $"local.{this.Ring.Name}_ring"

    member this.HalfWidth(load: float<N / mm>) : float<mm> = HertzFormulas.lineHalfWidth this.Radius this.Modulus load

/// The error of the gap that is accepted, relative to the greatest displacement.
let tolerance: float = 1e-8

let finiteEquation: Equation =
    { Id = "roller-bearing.finite-roller"
      Title = "Contact of the finite roller"
      Formula =
        @"h = \frac{x^2}{2 R} + P(y) + P_{\text{ring}}(y), \quad |y| \le \frac{L_w}{2} \\ "
        + @"g = h + C \ast p - \delta \ge 0, \quad p \ge 0, \quad p g = 0, \quad \sum p \Delta x \Delta y = Q_0"
      Source = Literature.fokoFoko "eqs. 2.43 to 2.45 for the contact"
      Validity = "Both bodies are half-spaces. The end face of a real roller gives way, so the edge pressure here is too high."
      Standing = Standing.BeyondSource "The source solves a short piece of the line, without crown or ends." }

let lineEquation: Equation =
    { finiteEquation with
        Id = "roller-bearing.line-contact"
        Title = "Contact of an endless roller"
        Formula =
            @"g = \frac{x^2}{2 R} + C \ast p - \delta \ge 0, \quad p \ge 0, \quad p g = 0, \quad \sum p \Delta x = \frac{Q_0}{L_w}"
        Validity = "Plane strain under the mean load per length. Crown and edges play no part."
        Standing = Standing.AsPublished }

/// The contact under a roller load, on a window of about four half-widths. `coarse` doubles the cells' sides.
let solve (setting: Setting) (coarse: bool) (load: float<N>) : Audited<NormalState> =
    let geometry, isLine = setting.Slices.Bearing, setting.Request.Contact.IsLine
    // The stress that traction causes on the surface converges only in proportion to the cells.
    let across =
        if isLine then 256
        elif setting.Request.TractionCoefficient > 0.0 then 128
        else 64
    // An odd number of columns has one under the centre.
    let columns = across / (if coarse then 2 else 1) + 1
    let rows = setting.Request.Rows / (if coarse then 2 else 1)
    let profile = if isLine then [| 0.0<mm> |] else Crowns.gap geometry rows setting.Ring
    let control = Control.Force(if isLine then load * 1.0<mm> / geometry.EffectiveLength else load)

    let rec within (size: float<mm>) =
        audit {
            let grid =
                if isLine then
                    Grid.planeStrain columns size
                else
                    Grid.isolated (columns, rows) (size, geometry.EffectiveLength)

            let gap =
                Array.init grid.Cells (fun cell ->
                    square (grid.X(cell % columns)) / (2.0 * setting.Radius) + profile[cell / columns])

            let compliance = Displacements.normalCompliance setting.Execution.Threads setting.Modulus
            let! nested = Audit.ofResult (NestedGrids.solve setting.Execution tolerance compliance grid gap control)

            match Box.loaded grid nested.State.Pressure with
            | Some box when 10 * box.Columns > 9 * columns -> return! within (1.3 * size)
            | Some box when 4 * box.Columns < columns -> return! within (0.6 * size)
            | _ ->
                do! NormalEvidence.certify tolerance nested.Solver.Compliance gap control nested.State
                return nested.State
        }

    audit {
        let! sliceLoads = Audit.ofResult (LoadShare.carrying setting.Slices load)
        let greatest = if isLine then load else Array.max sliceLoads * float geometry.Slices
        return! within (4.0 * setting.HalfWidth(greatest / geometry.EffectiveLength))
    }

let private rowOf (state: NormalState) (row: int) : float<MPa>[] =
    Array.sub state.Pressure (row * state.Grid.Columns) state.Grid.Columns

/// The greatest load per length away from the edges, in the middle three fifths of the roller.
let lineLoad (state: NormalState) : float<N / mm> =
    let rows = state.Grid.Rows

    [ rows / 5 .. rows - 1 - rows / 5 ]
    |> List.map (fun row -> Array.sum (rowOf state row) * state.Grid.CellX)
    |> List.max

/// The depths to search first, in half-widths. The shallow ones are for edges and traction.
let depths (setting: Setting) (state: NormalState) : float<mm> list =
    let halfWidth = max (setting.HalfWidth(lineLoad state)) (state.Grid.SizeX / 8.0)
    [ 0.0; 0.06; 0.14; 0.25; 0.37; 0.5; 0.64; 0.8; 1.0; 1.4 ] |> List.map (fun share -> share * halfWidth)

let record (setting: Setting) (load: float<N>) (state: NormalState) : Audited<unit> =
    let grid = state.Grid
    let summary = NormalEvidence.summarise grid state.Pressure
    let peakIn (rows: int list) = rows |> List.map (rowOf state >> Array.max) |> List.max
    let edge = if grid.IsPlaneStrain then 0.0<MPa> else peakIn [ 0; grid.Rows - 1 ]
    let loadedRows = summary.Extent |> Option.map _.Rows |> Option.defaultValue 0

    audit {
        do!
            Audit.step
                (if grid.IsPlaneStrain then lineEquation else finiteEquation)
                ([ Glossary.topLoad.Is load
                   (Glossary.length "R" "relative radius").Is setting.Radius
                   Glossary.effectiveLength.Is setting.Slices.Bearing.EffectiveLength ]
                 @ [ for figure in NormalEvidence.gridFigures grid -> { figure with ResultName = None } ])
                [ (Glossary.stress @"\hat{p}" "greatest pressure on the smooth raceway").Reports("peak_pressure", summary.Peak)
                  if not grid.IsPlaneStrain then
                      (Glossary.stress "p_c" "pressure at the middle of the roller")
                          .Reports("centre_pressure", peakIn [ grid.Rows / 2 ])

                      (Glossary.stress "p_e" "pressure in the cells at its ends").Reports("edge_pressure", edge)
                      (Glossary.length "L_c" "length of the contact").Reports("contact_length", float loadedRows * grid.CellY) ]

        if edge > 0.0<MPa> then
            do!
                Audit.warn
                    Contact.singularPressure
                    $"An end of the roller bears on the {setting.Ring.Name} ring. The pressure at a sharp edge is infinite; the value shown is that of this grid."

        if not grid.IsPlaneStrain && loadedRows < 16 then
            do!
                Audit.warn
                    Warnings.gridTooCoarse
                    $"The contact on the {setting.Ring.Name} ring is {loadedRows} cells long. Raise local.rows."
    }
