namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The figures of a pressure field.
type internal PressureSummary =
    {
        Force: float<N>
        Peak: float<MPa>
        PeakCell: int
        LoadedCells: int
        Area: float<mm^2>
        /// Absent when nothing is loaded.
        Extent: Box option
        CentreX: float<mm>
        CentreY: float<mm>
    }

/// The steps, certificates and warnings of a solved normal contact.
[<RequireQualifiedAccess>]
module internal NormalEvidence =
    let defaultTolerance: float = 1e-10

    let contactAtBorder: WarningKind =
        { Code = "contact-at-border"
          Summary =
            "The contact reaches a border of the window that is not periodic. The border then acts as the edge of a punch, "
            + "with pressure peaks of its own. Widen the window, or make it periodic." }

    let contactEquation: Equation =
        { Id = "half-space.normal-contact"
          Title = "Normal contact"
          Formula = @"g = h + C \ast p - \delta \ge 0, \quad p \ge 0, \quad p g = 0, \quad \sum p \Delta x \Delta y = F"
          Source = Literature.fokoFoko "eqs. 2.43 to 2.45 and 3.26 to 3.42, after Polonsky and Keer"
          Validity =
            "No adhesion; small strains and slopes; the contact is small against the bodies. The gap h includes any wear, dent or "
            + "normal displacement under shear that other steps find."
          Standing =
            Standing.Corrected
                "The gap is tested on the whole window, the direction keeps the load, and the stop test is the greatest violation. The iteration is preconditioned and starts from coarser grids." }

    let summaryEquation: Equation =
        { Id = "half-space.contact-figures"
          Title = "Figures of the pressure field"
          Formula =
            @"p_0 = \max p, \quad A_c = \sum_{p > 0} \Delta x \Delta y, \quad p_m = \frac{F}{A_c}, \quad a_c = \sqrt{A_c / \pi}, "
            + @"\quad x_c = \frac{\sum p x}{\sum p}"
          Source = "Definitions"
          Validity = "Areas and widths count whole cells, so they are resolved to about one cell."
          Standing = Standing.AsPublished }

    let errorEquation: Equation =
        { Id = "half-space.discretisation-error"
          Title = "Estimate of the discretisation error"
          Formula = @"e = \frac{|v_{\Delta} - v_{2 \Delta}|}{|v_{\Delta}|}"
          Source = "Classical: Richardson, for first order"
          Validity =
            "The change of a result v from the grid with cells twice as long. An estimate and no bound: it is cautious for "
            + "smooth contacts, and cannot see roughness finer than a cell."
          Standing = Standing.AsPublished }

    let summarise (grid: ContactGrid) (pressure: float<MPa>[]) : PressureSummary =
        let mutable sum = 0.0<MPa>
        let mutable momentX = 0.0<MPa mm>
        let mutable momentY = 0.0<MPa mm>
        let mutable peakCell = 0
        let mutable loaded = 0
        let xs = Array.init grid.Columns grid.X

        for row in 0 .. grid.Rows - 1 do
            let mutable rowSum = 0.0<MPa>

            for column in 0 .. grid.Columns - 1 do
                let p = pressure[row * grid.Columns + column]

                if p > 0.0<MPa> then
                    rowSum <- rowSum + p
                    momentX <- momentX + p * xs[column]
                    loaded <- loaded + 1

                    if p > pressure[peakCell] then
                        peakCell <- row * grid.Columns + column

            sum <- sum + rowSum
            momentY <- momentY + rowSum * grid.Y row

        { Force = sum * grid.CellArea
          Peak = pressure[peakCell]
          PeakCell = peakCell
          LoadedCells = loaded
          Area = float loaded * grid.CellArea
          Extent = Box.loaded grid pressure
          CentreX = if loaded = 0 then 0.0<mm> else withoutNoise grid.SizeX (momentX / sum)
          CentreY = if loaded = 0 then 0.0<mm> else withoutNoise grid.SizeY (momentY / sum) }

    /// The cells and size of a window, as figures of a step.
    let gridFigures (grid: ContactGrid) : Figure list =
        [ Symbol("n_x", "cells along x", Units.one).Reports("columns", float grid.Columns)
          Symbol("L_x", "length of the window along x", Units.mm).Reports("size_x", grid.SizeX)
          Symbol(@"\Delta x", "length of a cell along x", Units.mm).Reports("spacing_x", grid.CellX)
          if not grid.IsPlaneStrain then
              Symbol("n_y", "cells along y", Units.one).Reports("rows", float grid.Rows)
              Symbol("L_y", "length of the window along y", Units.mm).Reports("size_y", grid.SizeY)
              Symbol(@"\Delta y", "length of a cell along y", Units.mm).Reports("spacing_y", grid.CellY) ]

    /// The size of the normal displacements under a force, against which errors of the gap are held.
    let displacementScale (compliance: Lags) (state: NormalState) (force: float<N>) : float<mm> =
        let mean = force / (state.Grid.SizeX * state.Grid.SizeY)
        max (GridFields.greatest state.Displacement) (compliance.Values[0] * 1.0<mm / MPa> * mean)

    /// Certifies the conditions of contact from the final fields. A cell at the cap may penetrate.
    let certifyCapped
        (cap: float<MPa>)
        (tolerance: float)
        (compliance: Lags)
        (gap: float<mm>[])
        (control: Control)
        (state: NormalState)
        : Audited<unit> =
        let force = (summarise state.Grid state.Pressure).Force
        let scale = displacementScale compliance state force
        let mutable penetration = 0.0<mm>
        let mutable opening = 0.0<mm>
        let mutable tension = 0.0<MPa>

        for cell in 0 .. gap.Length - 1 do
            let g = gap[cell] - state.Approach + state.Displacement[cell]
            let overlap = if state.Pressure[cell] = cap then 0.0<mm> else -g
            penetration <- max penetration overlap
            opening <- max opening (if state.Pressure[cell] > 0.0<MPa> then max g overlap else 0.0<mm>)
            tension <- max tension -state.Pressure[cell]

        // The approach itself is known to its last bit only.
        let beyondRounding (violation: float<mm>) = relativeTo scale (max 0.0<mm> (violation - 4e-16 * abs state.Approach))
        let penetrating, loose = beyondRounding penetration, beyondRounding opening
        let pulling = relativeTo (force / state.Grid.CellArea) tension

        audit {
            match control with
            | Control.Force given ->
                do! Audit.certify "equilibrium" "|Σ p Δx Δy - F| over F." (relativeTo given (abs (force - given))) tolerance
            | Control.Approach _ -> ()

            do!
                Audit.certify
                    "penetration"
                    "Deepest penetration in the window over the greatest displacement."
                    penetrating
                    tolerance

            do! Audit.certify "complementarity" "Greatest |gap| of a loaded cell over the greatest displacement." loose tolerance
            do! Audit.certify "no-tension" "Greatest pull on a cell over the force." pulling 0.0
        }

    let certify (tolerance: float) (compliance: Lags) (gap: float<mm>[]) (control: Control) (state: NormalState) : Audited<unit> =
        certifyCapped (infinity * 1.0<MPa>) tolerance compliance gap control state

    /// Certifies the FFT against the direct sum at the most loaded cell. The displacement must be the kernel's alone.
    let certifyConvolution (compliance: Lags) (state: NormalState) (summary: PressureSummary) : Audited<unit> =
        let columns = state.Grid.Columns
        let column, row = summary.PeakCell % columns, summary.PeakCell / columns
        let mutable direct = 0.0

        for box in Option.toList summary.Extent do
            for j in box.Bottom .. box.Top do
                let mutable rowSum = 0.0

                for i in box.Left .. box.Right do
                    rowSum <-
                        rowSum
                        + compliance.Values[abs (row - j) * compliance.Stride + abs (column - i)]
                          * float state.Pressure[j * columns + i]

                direct <- direct + rowSum

        let error = abs (direct * 1.0<mm> - state.Displacement[summary.PeakCell])

        Audit.certify
            "convolution"
            "Displacement at the pressure peak by FFT less that by the direct sum, over the greatest displacement."
            (relativeTo (displacementScale compliance state summary.Force) error)
            1e-10

    /// Records the solve, with force and approach as results. A line contact has a force per length instead of a force.
    let recordSolve (control: Control) (state: NormalState) (summary: PressureSummary) : Audited<unit> =
        let grid = state.Grid

        let load (force: float<N>) =
            [ if not grid.IsPlaneStrain then
                  Symbols.force.Reports("force", force)
              if grid.PeriodicY then
                  Symbols.forcePerLength.Reports("force_per_length", force / grid.SizeY) ]

        let given =
            match control with
            | Control.Force force -> [ { (load force).Head with ResultName = None } ]
            | Control.Approach approach -> [ Symbols.approach.Is approach ]

        Audit.step
            contactEquation
            given
            [ yield! load summary.Force
              if grid.IsIsolated then
                  Symbols.approach.Reports("approach", state.Approach)
              Symbol("n", "iterations on the finest grid", Units.one).Is(float state.Iterations) ]

    /// Records the figures of a pressure field as results, and warns if it reaches a border.
    let recordSummary (grid: ContactGrid) (summary: PressureSummary) : Audited<unit> =
        let length (latex: string) (meaning: string) (name: string) (value: float<mm>) =
            Symbol(latex, meaning, Units.mm).Reports(name, value)

        let window = grid.SizeX * grid.SizeY

        let figures =
            [ Symbols.peakPressure.Reports("peak_pressure", summary.Peak)
              if not grid.IsPlaneStrain then
                  Symbols.contactArea.Reports("contact_area", summary.Area)
              if grid.IsIsolated then
                  Symbols.contactRadius.Reports("contact_radius", sqrt (summary.Area / Math.PI))
              if grid.PeriodicY && (grid.IsPlaneStrain || not grid.PeriodicX) then
                  length "a" "half the loaded width" "half_width" (summary.Area / grid.SizeY / 2.0)
              Symbol(@"\phi", "loaded share of the window", Units.one).Reports("contact_fraction", summary.Area / window)
              if grid.PeriodicX && grid.PeriodicY then
                  Symbol(@"\bar{p}", "force over the window's area", Units.megapascal)
                      .Reports("nominal_pressure", summary.Force / window)
              for box in Option.toList summary.Extent do
                  Symbols.meanPressure.Reports("mean_pressure", summary.Force / summary.Area)
                  length "x_0" "x of the peak pressure" "peak_pressure_x" (grid.X(summary.PeakCell % grid.Columns))
                  length "x_c" "x of the centre of the load" "load_centre_x" summary.CentreX

                  if not grid.IsPlaneStrain then
                      length "y_0" "y of the peak pressure" "peak_pressure_y" (grid.Y(summary.PeakCell / grid.Columns))
                      length "y_c" "y of the centre of the load" "load_centre_y" summary.CentreY

                  if grid.IsIsolated then
                      length "a_x" "half the extent of the contact along x" "semi_axis_x" (float box.Columns * grid.CellX / 2.0)
                      length "a_y" "half the extent of the contact along y" "semi_axis_y" (float box.Rows * grid.CellY / 2.0) ]

        audit {
            do! Audit.step summaryEquation [ Symbol("n_c", "loaded cells", Units.one).Is(float summary.LoadedCells) ] figures

            if summary.Extent |> Option.exists (Box.touchesBorder grid) then
                do!
                    Audit.warn
                        contactAtBorder
                        "The contact reaches the border of the window, which cuts it off like the edge of a punch."
        }

    /// The relative changes from the coarser grid: of the peak pressure, of the area, and of the approach or the force.
    let changes
        (control: Control)
        (fine: NormalState)
        (summary: PressureSummary)
        (coarse: NormalState)
        : float * float * float option =
        let before = summarise coarse.Grid coarse.Pressure

        let compliance =
            match control with
            | Control.Approach _ -> Some(relativeChange summary.Force before.Force)
            | Control.Force _ when fine.Grid.IsIsolated ->
                // Against the greatest displacement, since the datum of an approach is a matter of choice.
                Some(relativeTo (Array.max fine.Displacement) (abs (fine.Approach - coarse.Approach)))
            | Control.Force _ -> None

        relativeChange summary.Peak before.Peak, relativeChange summary.Area before.Area, compliance

    /// Records the estimate of the discretisation error, and warns of a coarse grid. A singular peak has no estimate.
    let recordError
        (isPeakSingular: bool)
        (control: Control)
        (solution: NestedGrids.Solution)
        (summary: PressureSummary)
        : Audited<unit> =
        let grid = solution.State.Grid

        let estimate (latex: string) (what: string) (name: string) (value: float) =
            (Symbols.relativeError latex what).Reports(name, value)

        audit {
            for box in Option.toList summary.Extent do
                let across = Box.cellsAcross grid box

                if across < 8 then
                    do!
                        Audit.warn
                            Warnings.gridTooCoarse
                            $"Cells across the contact: {across}. Fewer than 8 do not resolve its pressure."

                for coarse in Option.toList solution.Coarser do
                    let peak, area, compliance = changes control solution.State summary coarse

                    do!
                        Audit.step
                            errorEquation
                            []
                            [ if not isPeakSingular then
                                  estimate "e_p" "peak pressure" "peak_pressure_error" peak
                              estimate "e_A" "contact area" "contact_area_error" area
                              for change in Option.toList compliance do
                                  if control.IsForce then
                                      estimate @"e_\delta" "approach" "approach_error" change
                                  else
                                      estimate "e_F" "force" "force_error" change ]

                    if not isPeakSingular && peak > 0.05 then
                        let message =
                            $"The peak pressure changes by {showPercent peak} from the grid with cells twice as long, so it depends on the resolution."

                        do! Audit.warn Warnings.gridTooCoarse message
        }
