/// From the duty of a seal to the cross-section that wears off its lip.
module internal Rollwerk.Core.Elements.ShaftSeals.SealDuties

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

/// What a duty removes.
[<ReferenceEquality>]
type Removal =
    {
        Area: float<mm^2>
        /// The distance slid when a share of the area is gone.
        DistanceAt: float -> float<mm> option
    }

let logEquation: Equation =
    { Id = "seal.torque-log"
      Title = "Friction work and distance from a torque log"
      Formula = @"E_d = \int 2 \pi |M n| \mathrm{d} t, \quad s = \int \pi d |n| \mathrm{d} t"
      Source = Literature.fokoFoko "eqs. A.3 and A.4"
      Validity =
        "The torque is that of the seal alone, and n is in revolutions per second. Samples are integrated by the trapezoidal rule."
      Standing = Standing.AsPublished }

let workEquation: Equation =
    { Id = "seal.friction-work"
      Title = "Friction work of a distance"
      Formula = @"E_d = \mu F_r s"
      Source = "Classical: Coulomb"
      Validity = "A constant radial force and coefficient."
      Standing = Standing.AsPublished }

let meanFrictionEquation: Equation =
    { workEquation with
        Id = "seal.mean-friction"
        Title = "Mean coefficient of friction"
        Formula = @"\mu = \frac{E_d}{F_r s}"
        Validity = "A constant radial force, and the work of the seal alone. A mean above 2 is not plausible." }

let energyDensityEquation: Equation =
    { Id = "seal.energy-density"
      Title = "Energy density from a measured wear area"
      Formula = @"e_r = \frac{E_t}{\pi d A_t}"
      Source = Literature.fokoFoko "eqs. A.1 and A.2"
      Validity =
        "It holds for the elastomer and the oil of the test. For the duty of the test itself, the worn area is then true by construction."
      Standing = Standing.AsPublished }

let fleischerEquation: Equation =
    { Id = "seal.worn-area-fleischer"
      Title = "Worn cross-section by Fleischer"
      Formula = @"A_w = \frac{E_d}{\pi d e_r}"
      Source = Literature.fokoFoko "eqs. 6.8 and 6.9"
      Validity = "Only the lip wears, evenly round the shaft."
      Standing = Standing.AsPublished }

let archardEquation: Equation =
    { fleischerEquation with
        Id = "seal.worn-area-archard"
        Title = "Worn cross-section by Archard"
        Formula = @"A_w = \frac{k F_r s}{\pi d}"
        Source = Literature.fokoFoko "eq. 6.7" }

let diameterSymbol: Symbol<mm> = Symbol("d", "diameter of the shaft", Units.mm)
let radialForceSymbol: Symbol<N> = Symbol("F_r", "radial force", Units.newton)
let areaSymbol: Symbol<mm^2> = Symbol("A_w", "worn cross-section", Units.mm2)
let private workSymbol = Symbol("E_d", "friction work", Units.newtonMm)
let private meanFrictionSymbol = Symbol(@"\mu", "mean coefficient of friction", Units.one)
let private distanceSymbol = Symbol("s", "distance slid", Units.mm)

let private logFaults (isSampled: bool) (readings: TorqueReading[]) : InputFault list =
    let refuse = Require.conflict "wear.log"

    let first (isBad: int -> bool) (reason: string) =
        Seq.init readings.Length id
        |> Seq.tryFind isBad
        |> Require.ifGiven (fun index -> refuse $"has {reason} in row {index + 1}")

    if readings.Length < (if isSampled then 2 else 1) then
        refuse "needs at least one interval or two samples"
    else
        first
            (fun i -> not (isFinite readings[i].Time && isFinite readings[i].Torque && isFinite readings[i].Speed))
            "a number that is not finite"
        @ (if isSampled then
               first (fun i -> i > 0 && readings[i].Time < readings[i - 1].Time) "a time that falls"
           else
               first (fun i -> readings[i].Time < 0.0<s>) "a negative duration")

let validate (wear: SealWear) : InputFault list =
    let distanceFaults = Require.notNegative "wear.sliding_distance" Units.mm

    [ yield! Require.count "wear.stages" (1, 100) wear.Stages
      match wear.Duty with
      | SealDuty.FrictionWork(work, distance) ->
          yield! Require.notNegative "wear.friction_work" Units.newtonMm work
          yield! Require.ifGiven distanceFaults distance
      | SealDuty.SlidingDistance(distance, friction) ->
          yield! distanceFaults distance
          yield! Require.ifGiven (FrictionSteps.validateCoefficient "wear.friction") friction
      | SealDuty.Intervals rows -> yield! logFaults false rows
      | SealDuty.Samples samples -> yield! logFaults true samples
      match wear.Law with
      | SealWearLaw.Known law -> yield! WearLaws.validate law
      | SealWearLaw.MeasuredArea(area, work) ->
          yield! Require.positive "wear.measured_area" Units.mm2 area
          yield! Require.ifGiven (Require.positive "wear.test_work" Units.newtonMm) work ]
    |> Require.thenAlso (fun () ->
        match wear.Law, wear.Duty with
        | SealWearLaw.Known(WearLaw.Archard _ | WearLaw.Rate _), SealDuty.FrictionWork(_, None) ->
            Require.conflict "wear.sliding_distance" "is needed for Archard's law"
        | (SealWearLaw.Known(WearLaw.Fleischer _) | SealWearLaw.MeasuredArea _), SealDuty.SlidingDistance(_, None) ->
            Require.conflict "wear.friction" "is needed for Fleischer's law, to turn the distance into friction work"
        | _ -> [])

/// The friction work and the distance of each interval of a log.
let private intervals (diameter: float<mm>) (duty: SealDuty) : (float<N mm> * float<mm>)[] =
    let over (time: float<s>) (reading: TorqueReading) =
        2.0 * Math.PI * abs (reading.Torque * reading.Speed) * time, Math.PI * diameter * abs reading.Speed * time

    match duty with
    | SealDuty.Intervals rows -> rows |> Array.map (fun row -> over row.Time row)
    | SealDuty.Samples samples ->
        Array.pairwise samples |> Array.collect (fun (a, b) -> Array.map (over ((b.Time - a.Time) / 2.0)) [| a; b |])
    | _ -> [||]

/// The distance at which a share of a log's friction work is done.
let private distanceAtWork (parts: (float<N mm> * float<mm>)[]) (share: float) : float<mm> =
    let slide (left: float<N mm>, slid: float<mm>) (work: float<N mm>, distance: float<mm>) =
        if left <= 0.0<N mm> then left, slid
        elif work <= left then left - work, slid + distance
        else 0.0<N mm>, slid + distance * left / work

    if share = 1.0 then
        Array.sumBy snd parts
    else
        snd (Array.fold slide (share * Array.sumBy fst parts, 0.0<mm>) parts)

/// The friction work and the distance, where they are known.
let private totals (diameter: float<mm>) (force: float<N>) (duty: SealDuty) : Audited<float<N mm> option * float<mm> option> =
    let withFriction (work: float<N mm>) (distance: float<mm> option) =
        audit {
            for slid in distance |> Option.filter ((<) 0.0<mm>) |> Option.toList do
                do!
                    Audit.step
                        meanFrictionEquation
                        [ workSymbol.Is work; radialForceSymbol.Is force; distanceSymbol.Is slid ]
                        [ meanFrictionSymbol.Reports("mean_friction", work / (force * slid)) ]

                // More is usually a slip in a unit, or the torque of a whole rig.
                do!
                    Audit.warnOutside
                        meanFrictionEquation
                        "The mean coefficient of friction"
                        Units.one
                        (0.0, 2.0)
                        (work / (force * slid))

            return Some work, distance
        }

    audit {
        match duty with
        | SealDuty.FrictionWork(work, distance) -> return! withFriction work distance
        | SealDuty.SlidingDistance(distance, None) -> return None, Some distance
        | SealDuty.SlidingDistance(distance, Some friction) ->
            let inputs =
                [ FrictionEvidence.coefficientSymbol.Is friction; radialForceSymbol.Is force; distanceSymbol.Is distance ]

            do! Audit.step workEquation inputs [ workSymbol.Reports("friction_work", friction * force * distance) ]
            return Some(friction * force * distance), Some distance
        | SealDuty.Intervals _
        | SealDuty.Samples _ ->
            let parts = intervals diameter duty
            let work, distance = Array.sumBy fst parts, Array.sumBy snd parts
            let outputs = [ workSymbol.Reports("friction_work", work); distanceSymbol.Reports("sliding_distance", distance) ]
            do! Audit.step logEquation [ diameterSymbol.Is diameter ] outputs
            return! withFriction work (Some distance)
    }

/// The worn cross-section of a validated duty, with its steps.
let removal (diameter: float<mm>) (force: float<N>) (wear: SealWear) : Audited<Removal> =
    audit {
        let! known, distance = totals diameter force wear.Duty
        let work, slid = defaultArg known 0.0<N mm>, defaultArg distance 0.0<mm>
        let evenly (share: float) = distance |> Option.map ((*) share)

        let byArchard (rate: float<mm^2 / N>) =
            audit {
                let area = rate * force * slid / (Math.PI * diameter)

                let inputs =
                    [ WearLaws.rateSymbol.Is rate
                      radialForceSymbol.Is force
                      distanceSymbol.Is slid
                      diameterSymbol.Is diameter ]

                do! Audit.step archardEquation inputs [ areaSymbol.Reports("wear_area", area) ]
                return { Area = area; DistanceAt = evenly }
            }

        let byFleischer (density: float<MPa>) =
            audit {
                let area, parts = work / (Math.PI * diameter * density), intervals diameter wear.Duty
                let inputs = [ workSymbol.Is work; diameterSymbol.Is diameter; WearLaws.energyDensitySymbol.Is density ]
                do! Audit.step fleischerEquation inputs [ areaSymbol.Reports("wear_area", area) ]
                return { Area = area; DistanceAt = if parts.Length = 0 then evenly else distanceAtWork parts >> Some }
            }

        match wear.Law with
        | SealWearLaw.Known(WearLaw.Fleischer density) -> return! byFleischer density
        | SealWearLaw.Known(WearLaw.Rate rate) -> return! byArchard rate
        | SealWearLaw.Known(WearLaw.Archard(coefficient, hardness)) ->
            let! rate = WearLaws.archardRate coefficient hardness
            return! byArchard rate
        | SealWearLaw.MeasuredArea(area, testWork) ->
            let tested = defaultArg testWork work

            if tested = 0.0<N mm> then
                do! Audit.refuse "wear.measured_area" "cannot come from a duty without friction work; give test_work"

            do!
                Audit.step
                    energyDensityEquation
                    [ Symbol("E_t", "friction work of the test", Units.newtonMm).Is tested
                      diameterSymbol.Is diameter
                      Symbol("A_t", "measured worn cross-section", Units.mm2).Is area ]
                    [ WearLaws.energyDensitySymbol.Reports("energy_density", tested / (Math.PI * diameter * area)) ]

            return! byFleischer (tested / (Math.PI * diameter * area))
    }
