namespace Rollwerk.Core.Elements.ShaftSeals

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

/// The lip of a radial shaft seal: its contact, its wear, and the shear that assembly leaves on it.
[<RequireQualifiedAccess>]
module ShaftSeal =
    /// The lip after a share of its wear.
    [<ReferenceEquality>]
    type private Stage = { Share: float; Worn: SlidingWear.Worn; Gap: float<mm>[]; Normal: NormalState }

    /// A lip that has been worn on one window.
    [<ReferenceEquality>]
    type private Life =
        {
            Problem: ContactProblem
            Contact: LipContact
            /// The new lip first.
            Stages: Stage list
            /// The cells that were ever loaded.
            Reached: Box
        }

        member this.Grid: ContactGrid = this.Contact.Solver.Grid

    /// A stage on a coarser grid with its shear, from which the errors are estimated.
    type private CoarserLip = Stage * LipShear option

    let internal volumeEquation: Equation =
        { Id = "seal.worn-volume"
          Title = "Worn volume of the lip"
          Formula = @"\Delta h = \Delta A_w \frac{p}{w}, \quad V = \pi d \sum \bar{h} \Delta x"
          Source = Literature.fokoFoko "eqs. 6.7 to 6.9"
          Validity = "The lip slides everywhere, at constant radial force. " + SlidingWear.equation.Validity
          Standing = SlidingWear.equation.Standing }

    /// Every reason why the problem cannot be solved, but for those that depend on the memory or on the computed contact.
    let validate (problem: ShaftSealProblem) : InputFault list =
        LipGeometry.validate problem
        @ Require.ifGiven Membrane.validate problem.Membrane
        @ Require.ifGiven SealDuties.validate problem.Wear
        @ Require.ifGiven WorkIntegral.validate problem.Assembly

    let private contactOn
        (execution: Execution)
        (problem: ShaftSealProblem)
        (modulus: float<MPa>)
        (grid: ContactGrid)
        : Audited<LipContact> =
        audit {
            let! modes = Audit.optional (Membrane.modesOn problem.ShaftDiameter grid) problem.Membrane
            return LipContact(execution, grid, modulus, LipGeometry.lineLoad problem, defaultArg modes [])
        }

    let private stagesOf (execution: Execution) (contact: LipContact) (gap: float<mm>[]) (area: float<mm^2>) (count: int) =
        let task = contact.Wearing(gap, area)

        let goOn (worn: SlidingWear.Worn) =
            Execution.checkpoint execution "Wear" (worn.Reached / task.Total) |> Result.map (fun () -> true)

        let next (earlier: Stage list) (index: int) =
            let share = float index / float count

            SlidingWear.advance task share goOn earlier.Head.Worn
            |> Result.bind (fun worn ->
                let wornGap = GridFields.sum gap worn.Depth

                contact.Solve(wornGap, Some worn.Pressure)
                |> Result.map (fun normal -> { Share = share; Worn = worn; Gap = wornGap; Normal = normal } :: earlier))

        contact.Solve(gap, None)
        |> Result.bind (fun normal ->
            let fresh = { Share = 0.0; Worn = SlidingWear.start task normal.Pressure; Gap = gap; Normal = normal }
            Results.fold next [ fresh ] [ 1..count ])
        |> Result.map List.rev

    /// Wears the lip, widening a window that was left open until it holds the contact. Only the last attempt leaves evidence.
    let rec private live
        (execution: Execution)
        (problem: ShaftSealProblem)
        (modulus: float<MPa>)
        (area: float<mm^2>)
        (growth: float)
        : Audited<Life> =
        let lip, count =
            LipGeometry.contact problem area growth, problem.Wear |> Option.fold (fun _ wear -> wear.Stages) 0

        let attempt =
            audit {
                let! grid, gap = LipGeometry.onGrid execution problem.Lip.Wedge lip modulus
                let needed = 3.0 * NestedGrids.memoryNeeded grid + 72.0 * float (count + 1) * float grid.Cells
                do! Audit.require (Execution.requireMemory execution "grid.cells" needed)
                let! contact = contactOn execution problem modulus grid
                let! stages = Audit.ofResult (stagesOf execution contact gap area count)
                let last = List.last stages

                let reached =
                    Box.enclosing grid (fun cell -> last.Worn.Depth[cell] > 0.0<mm> || last.Normal.Pressure[cell] > 0.0<MPa>)

                return { Problem = lip; Contact = contact; Stages = stages; Reached = defaultArg reached (Box.whole grid) }
            }

        match attempt with
        | Ok(life, _) when LipGeometry.isWindowOpen problem && Box.touchesBorder life.Grid life.Reached && growth < 50.0 ->
            live execution problem modulus area (2.0 * growth)
        | _ -> attempt

    /// The shear that assembly leaves at each stage.
    let private assemble
        (execution: Execution)
        (problem: ShaftSealProblem)
        (lip: ContactProblem)
        (contact: LipContact)
        (stages: Stage list)
        (assembly: SealAssembly)
        : Audited<LipShear list> =
        let friction = WorkIntegral.asFriction lip (LipGeometry.lineLoad problem) assembly

        audit {
            let! solver = Friction.solverFor execution friction contact.Solver.Grid

            let follow (stage: Stage) =
                Audit.ofResult (WorkIntegral.follow execution friction (solver, contact.Solver) stage.Gap stage.Normal.Pressure)

            let! outcomes = Audit.each follow stages
            do! Audit.step FrictionEvidence.incrementEquation [ FrictionEvidence.coefficientSymbol.Is assembly.Friction ] []
            do! FrictionEvidence.certify solver.Tolerance (outcomes |> List.map snd |> List.reduce FrictionStates.worst)
            return List.map fst outcomes
        }

    /// The new and the worn lip on a coarser grid of that window. The worn gap itself would give false peaks of pressure there.
    let private liveOn
        (execution: Execution)
        (problem: ShaftSealProblem)
        (modulus: float<MPa>)
        (area: float<mm^2>)
        (life: Life)
        (coarse: ContactGrid)
        : Result<CoarserLip * CoarserLip, CalculationError> =
        audit {
            let! contact = contactOn execution problem modulus coarse
            let gap = GridFields.coarsened life.Grid coarse life.Stages.Head.Gap
            let! stages = Audit.ofResult (stagesOf execution contact gap area (if problem.Wear.IsSome then 1 else 0))
            let! shears = Audit.optional (assemble execution problem life.Problem contact stages) problem.Assembly
            return (stages.Head, Option.map List.head shears), (List.last stages, Option.map List.last shears)
        }
        |> Result.map fst

    let private recordWear
        (problem: ShaftSealProblem)
        (grid: ContactGrid)
        (area: float<mm^2>)
        (worn: SlidingWear.Worn)
        : Audited<unit> =
        let ring = Math.PI * problem.ShaftDiameter
        let volume = ring * GridFields.integral grid worn.Depth / grid.SizeY

        audit {
            do!
                Audit.step
                    volumeEquation
                    [ SealDuties.areaSymbol.Is area; SealDuties.diameterSymbol.Is problem.ShaftDiameter ]
                    [ Symbol("V", "worn volume", Units.mm3).Reports("wear_volume", volume)
                      WearLaws.depthSymbol.Reports("wear_depth", GridFields.greatest worn.Depth)
                      yield! WearLaws.stepFigures worn.Steps worn.Deviation worn.Volume ]

            do! WearLaws.certifyVolume (ring * area) volume
        }

    let private stateOf
        (grid: ContactGrid)
        (removal: SealDuties.Removal option)
        (stage: Stage)
        (shear: LipShear option)
        : LipState =
        let summary = NormalEvidence.summarise grid stage.Normal.Pressure

        { WearArea = removal |> Option.fold (fun _ all -> stage.Share * all.Area) 0.0<mm^2>
          SlidingDistance = removal |> Option.bind (fun all -> all.DistanceAt stage.Share)
          WearDepth = stage.Worn.Depth
          Pressure = stage.Normal.Pressure
          PeakPressure = summary.Peak
          ContactWidth = LipContact.Width(grid, summary)
          LoadCentre = summary.CentreX
          Shear = shear }

    /// Solves the new lip, wears it, and follows the assembly sequence from rest at each stage of wear.
    let solve (execution: Execution) (problem: ShaftSealProblem) : Audited<ShaftSealSolution> =
        let named (name: string) (work: Audited<unit>) =
            work |> Audit.renameResults (fun result -> Some $"{name}.{result}") |> Audit.within (name + " lip")

        audit {
            do! Audit.require (validate problem)
            let! modulus = LipGeometry.recordLoad problem
            let! removal = Audit.optional (SealDuties.removal problem.ShaftDiameter problem.RadialForce) problem.Wear
            let area = removal |> Option.fold (fun _ all -> all.Area) 0.0<mm^2>
            let! life = live execution problem modulus area 1.0
            let grid, fresh, last = life.Grid, life.Stages.Head, List.last life.Stages

            do!
                Audit.require (
                    Require.ifGiven
                        (Membrane.requireCovers (grid.X life.Reached.Left, grid.X life.Reached.Right))
                        problem.Membrane
                )

            if Box.touchesBorder grid life.Reached then
                do!
                    Audit.warn
                        NormalEvidence.contactAtBorder
                        "The contact of the lip reaches the border of the window, which cuts it off like the edge of a punch."

            let isSharp = problem.Lip.Wedge |> Option.exists (fun wedge -> wedge.TipRadius = 0.0<mm>)
            let! coarser = Audit.ofResult (life.Contact.Coarser(fresh.Gap, fresh.Normal))
            do! named "new" (life.Contact.Record(fresh.Gap, fresh.Normal, coarser, isSharp))

            let hasHistory = removal.IsSome || problem.Assembly.IsSome
            let! again = CoarserGrid.repeat (liveOn execution problem modulus area life) (if hasHistory then coarser else None)
            let coarseNew, coarseWorn = Option.map fst again, Option.map snd again

            if removal.IsSome then
                do! recordWear problem grid area last.Worn
                let other = Option.map fst coarseWorn

                for stage in Option.toList other do
                    do! WearLaws.recordDepthError last.Worn.Depth stage.Worn.Depth

                let isStillSharp = isSharp && area = 0.0<mm^2>
                do! named "worn" (life.Contact.Record(last.Gap, last.Normal, other |> Option.map _.Normal, isStillSharp))

            let! shears = Audit.optional (assemble execution problem life.Problem life.Contact life.Stages) problem.Assembly

            for assembly, all in Option.toList (Option.map2 (fun a b -> a, b) problem.Assembly shears) do
                let record (name: string) (stage: Stage) (shear: LipShear) (coarse: CoarserLip option) =
                    audit {
                        do! WorkIntegral.record name grid assembly (LipGeometry.lineLoad problem) shear
                        do! WorkIntegral.recordError name stage.Normal shear (Option.bind snd coarse)
                    }
                    |> named name

                do! record "new" fresh all.Head coarseNew

                if removal.IsSome then
                    do! record "worn" last (List.last all) coarseWorn
                    do! WorkIntegral.recordMean all

            return
                { Grid = grid
                  UnwornGap = fresh.Gap
                  States =
                    life.Stages |> List.mapi (fun index stage -> stateOf grid removal stage (Option.map (List.item index) shears)) }
        }
