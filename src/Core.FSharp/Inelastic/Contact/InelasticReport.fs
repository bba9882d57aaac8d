/// The results of a history: the loaded contact, and body 1 after unloading.
module internal Rollwerk.Core.Inelastic.InelasticReport

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let zoneEquation: Equation =
    { Id = "plasticity.zone-figures"
      Title = "Figures of the plastic zone"
      Formula =
        @"\hat{\gamma} = \max \gamma, \quad V_p = \sum_{\gamma > 0} \Delta x \Delta y \Delta z, \quad z_p = \max_{\gamma > 0} z"
      Source = "Definitions"
      Validity = "Over the cell centres of the plastic block, after unloading."
      Standing = Standing.AsPublished }

let profileEquation: Equation =
    { Id = "plasticity.residual-profile"
      Title = "Residual stress over depth"
      Formula = @"\sigma^R(z) = \sigma^0(z) + \sigma^r[e](x_p, y_p, z)"
      Source = "Definition"
      Validity =
        "Below the greatest plastic strain of a smooth contact, or the middle of its track. Below a rough one it is the mean over "
        + "the cells that have flowed at any depth, in the middle third of a track."
      Standing = Standing.AsPublished }

let cyclesEquation: Equation =
    { Id = "plasticity.shakedown"
      Title = "Cycles until shakedown"
      Formula = @"\Delta \gamma_N = \max (\gamma_N - \gamma_{N - 1})"
      Source = "Definition"
      Validity =
        "The body has shaken down when a cycle or pass adds less plastic strain than 0.0015 times the yield stress over the shear modulus."
      Standing = Standing.AsPublished }

let private profileOf (problem: InelasticProblem) (zone: PlasticZone) : ResidualLevel list =
    let block, plan, gamma = zone.Block, zone.Block.Plan, zone.AccumulatedStrain
    let isTrack = problem.Plasticity.Value.Rolling.IsSome

    let peaks =
        Array.init plan.Cells (fun cell ->
            Seq.max (seq { for layer in 0 .. block.Layers - 1 -> gamma[layer * plan.Cells + cell] }))

    let fromMiddle (cell: int) = abs (block.X(cell % plan.Columns))
    let nearest = Seq.min (Seq.init plan.Columns fromMiddle)

    let reach =
        if not isTrack then infinity * 1.0<mm>
        elif problem.IsRough then nearest + plan.SizeX / 6.0
        else nearest + plan.CellX / 4.0

    let candidates = [| 0 .. plan.Cells - 1 |] |> Array.filter (fun cell -> fromMiddle cell <= reach)
    let greatest = candidates |> Array.map (Array.get peaks) |> Array.max

    let cells =
        if problem.IsRough && greatest > 0.0 then
            candidates |> Array.filter (fun cell -> peaks[cell] > 0.0)
        else
            // Mirror images differ by the tolerance alone; the first is kept.
            [| candidates |> Array.find (fun cell -> peaks[cell] >= (1.0 - 1e-6) * greatest) |]

    [ for layer in 0 .. block.Layers - 1 ->
          let mean (field: float[]) = cells |> Array.averageBy (fun cell -> field[layer * plan.Cells + cell])

          { Depth = block.Z layer
            Stress = Tensors.toStress (Array.map (withoutUnit >> mean) zone.ResidualStress)
            PlasticStrain = mean gamma } ]

let private recordZone (zone: PlasticZone) (profile: ResidualLevel list) : Audited<unit> =
    let block, gamma, stress = zone.Block, zone.AccumulatedStrain, Array.map withoutUnit zone.ResidualStress

    let size =
        float (gamma |> Array.sumBy (fun value -> if value > 0.0 then 1 else 0)) * block.Plan.CellArea * block.CellZ

    let least (axes: string) (pick: Stress -> float<MPa>) =
        let level = profile |> List.minBy (_.Stress >> pick)

        [ Symbol(@"\sigma^R_{" + axes + "}", $"least residual stress {axes}", Units.megapascal)
              .Reports("residual_stress_" + axes, pick level.Stress)
          Symbol("z_{" + axes + "}", "its depth", Units.mm).Reports($"residual_stress_{axes}_depth", level.Depth) ]

    audit {
        do!
            Audit.step
                zoneEquation
                []
                [ FlowEvidence.peakStrainSymbol.Reports("peak_plastic_strain", Array.max gamma)
                  for deepest in Option.toList (Array.tryFindIndexBack (fun value -> value > 0.0) gamma) do
                      let peak = Array.findIndex ((=) (Array.max gamma)) gamma

                      Symbol(@"z_\gamma", "its depth", Units.mm)
                          .Reports("peak_plastic_strain_depth", block.Z(peak / block.Plan.Cells))

                      Symbol("z_p", "depth of the plastic zone", Units.mm)
                          .Reports("plastic_zone_depth", block.Z(deepest / block.Plan.Cells) + block.CellZ / 2.0)
                  if not block.Plan.IsPlaneStrain then
                      Symbol("V_p", "volume that has flowed", Units.mm3).Reports("plastic_volume", size)
                  elif block.Plan.Columns > 1 then
                      Symbol("V_p", "volume that has flowed, per length", Units.mm2)
                          .Reports("plastic_area", size / block.Plan.SizeY)
                  Symbol(@"\hat{\sigma}^R_v", "greatest residual von Mises stress", Units.megapascal)
                      .Reports(
                          "peak_residual_von_mises",
                          Seq.max (Seq.init block.Cells (Tensors.stressAt stress >> Stress.vonMises))
                      ) ]

        let strain = Symbol(@"\gamma_p", "greatest plastic strain of the profile", Units.one)

        do!
            Audit.step
                profileEquation
                []
                (least "xx" _.Xx
                 @ least "yy" _.Yy
                 @ [ strain.Reports("profile_plastic_strain", List.max (List.map _.PlasticStrain profile)) ])
    }

let private recordFlow
    (medium: Medium)
    (plasticity: Plasticity)
    (history: History)
    (profile: ResidualLevel list)
    : Audited<unit> =
    audit {
        do! HardeningLaws.record medium.Hardening ("yield_stress", "flow stress at first yield") 0.0

        match history.Zone with
        | None -> do! Audit.step zoneEquation [] [ FlowEvidence.peakStrainSymbol.Reports("peak_plastic_strain", 0.0) ]
        | Some zone ->
            do! recordZone zone profile

            do!
                HardeningLaws.record
                    medium.Hardening
                    ("peak_flow_stress", "flow stress at the greatest plastic strain")
                    history.PeakPlasticStrain

        if history.PeakPlasticStrain = 0.0 then
            do! Audit.finding "yielding" "none" "The stress stays below the yield stress, so body 1 is elastic."
        else
            do! Audit.finding "yielding" "plastic" "Body 1 flows, and keeps a dent and a residual stress."

        if plasticity.Cycles > 1 && not history.Cycles.IsEmpty then
            let added, count = (List.last history.Cycles).AddedPlasticStrain, history.Cycles.Length
            let word = if plasticity.Rolling.IsSome then "Pass" else "Cycle"

            do!
                Audit.step
                    cyclesEquation
                    []
                    [ Symbol("N", "cycles or passes computed", Units.one).Reports("cycles", float count)
                      Symbol(@"\Delta \gamma_N", "plastic strain added by the last", Units.one)
                          .Reports("added_plastic_strain", added) ]

            if added <= Cycles.negligibleStrain medium then
                do!
                    Audit.finding
                        "shakedown"
                        "reached"
                        $"{word} {count} adds next to no plastic strain: the body has shaken down."
            else
                do! Audit.finding "shakedown" "not-reached" $"{word} {count}, the last, still adds plastic strain."
    }

/// The heights of body 1 on the window, without its shape and about their own mean.
let private heights (contact: SolvedContact) : Audited<float<mm>[]> =
    let problem, flat = contact.Problem, Shape.Curved Shapes.flat

    Gap.onGrid
        { problem with
            Body1 = { problem.Body1 with Shape = flat }
            Body2 = Contact.body problem.Body2.Material flat }
        contact.Grid
    |> Result.map (fun (gap, _) ->
        let mean = Array.average gap
        Array.map (fun value -> mean - value) gap, Evidence.empty)

/// The unloaded state from the dent alone.
let private ofDent (contact: SolvedContact) (loaded: ContactSolution) (dent: float<mm>[]) : Audited<InelasticSolution> =
    audit {
        let! before = heights contact
        let window = contact.Grid

        return
            { Contact = loaded
              Dent = dent
              DentDepth = max 0.0<mm> (Array.max dent)
              PeakPlasticStrain = 0.0
              RunInTopography =
                { Columns = window.Columns
                  Rows = window.Rows
                  SpacingX = window.CellX
                  SpacingY = if window.Rows = 1 then window.CellX else window.CellY
                  Heights = Array.map2 (-) before dent }
              Zone = None
              Profile = []
              ResidualStresses = None
              ResidualProbes = []
              Cycles = []
              Inclusions = [] }
    }

let private residualProbe (source: StressSource) (probe: Probe) : Audited<ProbeReading> =
    Probes.record source.Equation source.Inputs { Probe = probe; Pressure = 0.0<MPa>; Stress = source.At probe.X probe.Y probe.Z }
    |> Audit.renameResults (fun name -> if name.EndsWith ".pressure" then None else Some(name.Replace(".", ".residual_")))

let private loadedContact (problem: InelasticProblem) (history: History) : SolvedContact =
    let elastic, loaded = history.Elastic, history.Loaded

    { elastic with
        Problem = problem.Contact
        Gap = loaded.Gap
        Control = loaded.Control
        Nested =
            if obj.ReferenceEquals(loaded.Contact, elastic.Nested.State) then
                elastic.Nested
            else
                { elastic.Nested with State = loaded.Contact; Coarser = None }
        Summary = NormalEvidence.summarise elastic.Grid loaded.Contact.Pressure }

let solution
    (execution: Execution)
    (problem: InelasticProblem)
    (solid: Elasticity)
    (history: History)
    : Audited<InelasticSolution> =
    let contact = loadedContact problem history

    let window, inputs =
        contact.Grid,
        [ Symbol("E_1", "Young's modulus of body 1", Units.megapascal).Is solid.YoungsModulus
          Symbols.poissonsRatio.Is solid.PoissonsRatio ]

    let profile = history.Zone |> Option.map (profileOf problem) |> Option.defaultValue []
    let flowing = problem.Plasticity |> Option.filter (fun plasticity -> not plasticity.Model.IsPressureCap)
    let isDented = flowing.IsSome || (problem.Plasticity.IsNone && Vectors.greatest (withoutUnit history.Dent) > 0.0)

    let hasResidual =
        isDented || not problem.InitialStress.IsEmpty || problem.Inclusions |> List.exists _.Eigenstrain.IsSome

    let residual = StressFields.source window inputs None history.Residual

    audit {
        do! InitialStress.record problem.InitialStress
        let! pressed = Contact.report contact

        if history.TouchedBorder && not (contact.Summary.Extent |> Option.exists (Box.touchesBorder window)) then
            do!
                Audit.warn
                    NormalEvidence.contactAtBorder
                    "The contact reaches the border of the window in the course of the history."

        for plasticity in Option.toList flowing do
            do! recordFlow (problem.Medium(solid, plasticity.Hardening)) plasticity history profile
            do! LimitLoad.warnIfPassed problem plasticity.Hardening history.PeakPlasticStrain contact
            do! LimitLoad.warnOfRatchetting problem plasticity.Hardening history.Elastic

        if isDented then
            do!
                Audit.step
                    Cuboid.displacementEquation
                    []
                    [ Symbol("d", "depth of the dent after unloading", Units.mm).Reports("dent_depth", history.DentDepth)
                      if flowing |> Option.exists _.Rolling.IsSome then
                          let middle =
                              Seq.max (
                                  seq {
                                      for row in 0 .. window.Rows - 1 -> history.Dent[row * window.Columns + window.Columns / 2]
                                  }
                              )

                          Symbol("d_m", "depth in the middle of the track", Units.mm).Reports("track_depth", middle)
                      Symbol("d_p", "greatest rise of the surface", Units.mm)
                          .Reports("pile_up_height", max 0.0<mm> -(Array.min history.Dent)) ]

        let total =
            StressFields.source
                window
                inputs
                (Contact.stressSource execution contact [ Direction.Z, pressed.Pressure ])
                history.Loaded.Eigenstress

        let! loaded =
            Contact.withStresses
                execution
                problem.Contact
                (Some total)
                { pressed with Displacement = Array.map2 (+) pressed.Displacement history.Loaded.Dent }

        let! inclusions = InclusionEvidence.record solid (history.PeakPlasticStrain > 0.0) history.Loaded.Inclusions loaded

        let examine (volume: StressVolume) =
            Subsurface.examine
                execution
                window
                None
                residual
                { Depth = Some(Array.last volume.Depths); Levels = volume.Depths.Length; YieldStress = None }
            |> Audit.renameResults (fun name -> Some("residual." + name))

        let! volume =
            Audit.optional examine (Option.filter (fun _ -> hasResidual) loaded.Stresses)
            |> Audit.within "after unloading"

        let! probes =
            Audit.each (residualProbe residual) (if hasResidual then problem.Contact.Probes else [])
            |> Audit.within "after unloading"

        let! unloaded = ofDent contact loaded history.Dent

        return
            { unloaded with
                PeakPlasticStrain = history.PeakPlasticStrain
                Zone = history.Zone
                Profile = profile
                ResidualStresses = volume
                ResidualProbes = probes
                Cycles = history.Cycles
                Inclusions = inclusions }
    }
