/// The slice model: how the rollers, and the slices of each, share a radial load.
module internal Rollwerk.Core.Elements.RollerBearings.LoadShare

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

/// The slices of one roller between both rings.
[<ReferenceEquality>]
type Slices =
    {
        Bearing: RollerBearingGeometry
        /// The unloaded gap of each slice, of both contacts together.
        Gaps: float<mm>[]
    }

/// The loads in a bearing under one step.
[<ReferenceEquality>]
type Shared =
    {
        Resultant: float<N>
        Shift: float<mm> option
        /// The load of each slice of each roller, the most loaded roller first.
        SliceLoads: float<N>[][]
        /// The load of a roller at any angle from the most loaded one.
        LoadAt: float<rad> -> float<N>
    }

    member this.Top: float<N> = Array.sum this.SliceLoads[0]

let slicesOf (geometry: RollerBearingGeometry) : Slices =
    { Bearing = geometry
      Gaps = Array.map2 (+) (Crowns.gap geometry geometry.Slices Ring.Inner) (Crowns.gap geometry geometry.Slices Ring.Outer) }

let private sliceLaw =
    @"q_{jk} = \frac{35948 L_w^{8/9}}{n_s} \max(\delta_j - 2 P(y_k) - P_i(y_k) - P_o(y_k), 0)^{10/9}"

let private sliceValidity =
    "Steel, in N and mm. Rigid rings; no tilt, centrifugal force, friction or lubricant film. The slices do not feel each other, "
    + "so there is no edge pressure."

let balanceEquation: Equation =
    Glossary.ofStandard
        "ISO/TS 16281"
        "load-share"
        "Load share of the rollers"
        (sliceValidity + " One roller stands on the line of the load.")
        (sliceLaw
         + @" \\ \delta_j = \delta_r \cos\psi_j - \frac{s}{2}, \quad \psi_j = \frac{2 \pi j}{Z}, \quad Q_j = \sum_k q_{jk}, "
         + @"\quad \sum_j Q_j \cos\psi_j = F_r")

let givenLoadsEquation: Equation =
    Glossary.ofStandard
        "ISO/TS 16281"
        "given-roller-loads"
        "Slice loads under given roller loads"
        (sliceValidity + " One roller stands where the given load is greatest; the clearance plays no part.")
        (sliceLaw
         + @" \\ \sum_k q_{jk} = Q(\psi_j), \quad F_r = \sqrt{(\sum_j Q_j \cos\psi_j)^2 + (\sum_j Q_j \sin\psi_j)^2}")

/// The load of a whole straight roller that is compressed by 1 mm.
let private stiffness (slices: Slices) : float<N> = 35948.0<N> * (slices.Bearing.EffectiveLength / 1.0<mm>) ** (8.0 / 9.0)

let private sliceLoads (slices: Slices) (compression: float<mm>) : float<N>[] =
    let each = stiffness slices / float slices.Gaps.Length
    slices.Gaps |> Array.map (fun gap -> each * (max 0.0<mm> (compression - gap) / 1.0<mm>) ** (10.0 / 9.0))

/// Where a rising function that starts below a force reaches it.
let private reach (slices: Slices) (rising: float<mm> -> float<N>) (start: float<mm>) (force: float<N>) =
    let rec bound (width: float<mm>) =
        if rising (start + width) < force && isFinite width then bound (2.0 * width) else width

    let width = bound (max 1e-30<mm> (1.0<mm> * (force / stiffness slices) ** 0.9))
    Analysis.root "the load share" (fun x -> rising x - force) (start, start + width)

/// The slice loads of a roller that carries a load.
let carrying (slices: Slices) (load: float<N>) : Result<float<N>[], CalculationError> =
    reach slices (sliceLoads slices >> Array.sum) (Array.min slices.Gaps) load |> Result.map (sliceLoads slices)

let private places (geometry: RollerBearingGeometry) : float<rad>[] =
    Array.init geometry.RollerCount (fun j -> float j * Rings.pitch geometry)

let private turn: float<rad> = 2.0<rad> * Math.PI

/// Each sample with the next one round the circle, and whether the rollers between them are out of the load zone.
let spans (geometry: RollerBearingGeometry) (samples: RollerLoadSample list) : (RollerLoadSample * RollerLoadSample * bool)[] =
    let sorted = List.sortBy (fun (sample: RollerLoadSample) -> sample.Angle) samples

    [| for one, next in List.pairwise (sorted @ [ { sorted.Head with Angle = sorted.Head.Angle + turn } ]) ->
           one, next, next.Angle - one.Angle > 1.5 * Rings.pitch geometry |]

/// The load at any angle from the greatest sample. Out of the load zone it falls to 0 within one pitch.
let private interpolate (geometry: RollerBearingGeometry) (samples: RollerLoadSample list) : float<rad> -> float<N> =
    let pieces, top = spans geometry samples, samples |> List.maxBy (fun sample -> sample.Load)
    let first, _, _ = pieces[0]

    let fading (sample: RollerLoadSample) (angle: float<rad>) =
        let share = 1.0 - abs (angle - sample.Angle) / Rings.pitch geometry
        if share > 1e-9 then share * sample.Load else 0.0<N>

    fun offset ->
        let angle = first.Angle + ((top.Angle + offset - first.Angle) % turn + turn) % turn

        match pieces |> Array.findBack (fun (one, _, _) -> one.Angle <= angle) with
        | one, next, true -> fading one angle + fading next angle
        | one, next, _ when next.Angle <= angle -> one.Load
        | one, next, _ -> one.Load + (next.Load - one.Load) * ((angle - one.Angle) / (next.Angle - one.Angle))

let private resultant (geometry: RollerBearingGeometry) (loads: float<N>[]) : float<N> =
    let along (project: float<rad> -> float) =
        Array.map2 (fun psi (load: float<N>) -> load * project psi) (places geometry) loads |> Array.sum

    hypot (along cosine) (along sine)

/// The radial force that given roller loads carry.
let resultantOf (geometry: RollerBearingGeometry) (samples: RollerLoadSample list) : float<N> =
    resultant geometry (Array.map (interpolate geometry samples) (places geometry))

let private geometryFigures (geometry: RollerBearingGeometry) : Figure list =
    [ Glossary.rollerCount.Is(float geometry.RollerCount)
      Glossary.effectiveLength.Is geometry.EffectiveLength
      Glossary.slices.Is(float geometry.Slices) ]

let private shareFigures (shared: Shared) : Figure list =
    let loaded = shared.SliceLoads |> Array.filter (fun loads -> Array.sum loads > 1e-9 * shared.Top)

    [ Glossary.topLoad.Reports("top_roller_load", shared.Top)
      (Glossary.number "Z_l" "rollers that carry load").Reports("loaded_rollers", float loaded.Length) ]

let private underForce (slices: Slices) (force: float<N>) : Audited<Shared> =
    let geometry = slices.Bearing
    let loadsAt (shift: float<mm>) (psi: float<rad>) = sliceLoads slices (shift * cosine psi - geometry.DiametralClearance / 2.0)

    let carried (shift: float<mm>) =
        places geometry |> Array.sumBy (fun psi -> Array.sum (loadsAt shift psi) * cosine psi)

    audit {
        let! shift =
            Audit.ofResult (reach slices carried (max 0.0<mm> (geometry.DiametralClearance / 2.0 + Array.min slices.Gaps)) force)

        let shared =
            { Resultant = force
              Shift = Some shift
              SliceLoads = Array.map (loadsAt shift) (places geometry)
              LoadAt = loadsAt shift >> Array.sum }

        do!
            Audit.step
                balanceEquation
                (Glossary.radialForce.Is force
                 :: (Glossary.length "s" "diametral clearance").Is geometry.DiametralClearance
                 :: geometryFigures geometry)
                ((Glossary.length @"\delta_r" "displacement of the inner ring from the centre")
                    .Reports("radial_displacement", shift)
                 :: shareFigures shared)

        let misfit = abs (resultant geometry (Array.map Array.sum shared.SliceLoads) / force - 1.0)
        do! Audit.certify "load-balance" "The resultant of the roller loads less the radial force, over that force." misfit 1e-8
        return shared
    }

let private underRollerLoads (slices: Slices) (samples: RollerLoadSample list) : Audited<Shared> =
    let geometry = slices.Bearing
    let loadAt = interpolate geometry samples
    let given = Array.map loadAt (places geometry)

    let sliced (load: float<N>) =
        Audit.ofResult (carrying slices (if load > 1e-9 * given[0] then load else 0.0<N>))

    audit {
        let! loads = Audit.each sliced (List.ofArray given)

        let shared =
            { Resultant = resultant geometry given
              Shift = None
              SliceLoads = Array.ofList loads
              LoadAt = loadAt }

        do!
            Audit.step
                givenLoadsEquation
                (geometryFigures geometry)
                (Glossary.radialForce.Reports("radial_force", shared.Resultant) :: shareFigures shared)

        let misfit =
            Array.map2 (fun (load: float<N>) own -> abs (Array.sum own - load)) given shared.SliceLoads |> Array.max

        do!
            Audit.certify
                "load-balance"
                "Greatest error in the sum of a roller's slice loads, over the top load."
                (misfit / shared.Top)
                1e-8

        return shared
    }

let solve (slices: Slices) (load: RollerBearingLoad) : Audited<Shared> =
    match load with
    | RollerBearingLoad.Force force -> underForce slices force
    | RollerBearingLoad.RollerLoads samples -> underRollerLoads slices samples

let pressureEquation: Equation =
    Glossary.own
        "pressure"
        "Pressure under the most loaded roller"
        "Classical: Hertz"
        "A line contact under the mean load per length, and under that of the most loaded slice. Neither has the edge pressure."
        @"p_0 = \sqrt{\frac{Q_0 E^*}{\pi L_w R}} \\ b = \frac{2 R p_0}{E^*} \\ p_s = \sqrt{\frac{w_s E^*}{\pi R}}"

let pressure (radius: float<mm>) (modulus: float<MPa>) (load: float<N / mm>) : float<MPa> =
    sqrt (load * modulus / (Math.PI * radius))

let rollers (geometry: RollerBearingGeometry) (modulus: float<MPa>) (shared: Shared) : BearingRollerState list =
    let on (ring: Ring) = pressure (Rings.radius geometry ring) modulus

    [ for psi, loads in Array.zip (places geometry) shared.SliceLoads do
          let lineLoads = loads |> Array.map (fun load -> load * float geometry.Slices / geometry.EffectiveLength)

          { Angle = psi
            Load = Array.sum loads
            SliceLoads = lineLoads
            InnerPressure = on Ring.Inner (Array.average lineLoads)
            OuterPressure = on Ring.Outer (Array.average lineLoads)
            InnerSlicePressure = on Ring.Inner (Array.max lineLoads)
            OuterSlicePressure = on Ring.Outer (Array.max lineLoads) } ]

let recordPressures (geometry: RollerBearingGeometry) (modulus: float<MPa>) (top: BearingRollerState) : Audited<unit> =
    let onRing (ring: Ring) (mean: float<MPa>) (slice: float<MPa>) =
        let radius = Rings.radius geometry ring

        Audit.step
            pressureEquation
            [ Glossary.topLoad.Is top.Load
              Symbols.contactModulus.Is modulus
              Glossary.effectiveLength.Is geometry.EffectiveLength
              (Glossary.length "R" "relative radius").Is radius
              Symbol("w_s", "load per length of the most loaded slice", Units.newtonPerMm).Is(Array.max top.SliceLoads) ]
            [ (Glossary.stress "p_0" "pressure under the mean load per length").Reports(ring.Name + "_pressure", mean)
              (Glossary.length "b" "half-width of that contact").Reports(ring.Name + "_half_width", 2.0 * radius * mean / modulus)
              (Glossary.stress "p_s" "pressure under the most loaded slice").Reports(ring.Name + "_slice_pressure", slice) ]
        |> Audit.within (ring.Name + " ring")

    audit {
        do! onRing Ring.Inner top.InnerPressure top.InnerSlicePressure
        do! onRing Ring.Outer top.OuterPressure top.OuterSlicePressure
    }
