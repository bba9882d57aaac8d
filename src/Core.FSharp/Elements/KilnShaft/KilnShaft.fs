/// The shaft of a rotary kiln's support roller, from the station's load to the life of a crack.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Elements.KilnShafts.KilnShaft

open Rollwerk.Core
open Rollwerk.Core.Fatigue

let private loadFaults (load: KilnLoad) : InputFault list =
    [ match load.Force with
      | KilnForce.Tyre force -> yield! Require.positive "load.tyre_force" Units.newton force
      | KilnForce.Station force -> yield! Require.positive "load.station_load" Units.newton force
      let angle = toDegrees load.Angle
      yield! Require.value "load.angle" Units.deg (0.0<deg> <= angle && angle < 90.0<deg>) "be at least 0 and below 90 deg" angle

      match load.Speed with
      | Some(KilnSpeed.Roller speed) -> yield! CrackFormulas.validateSpeed "load.speed" speed
      | Some(KilnSpeed.Kiln(speed, diameter)) ->
          yield! CrackFormulas.validateSpeed "load.kiln_speed" speed
          yield! Require.positive "load.tyre_diameter" Units.mm diameter
      | None -> () ]

let private conflicts (problem: KilnShaftProblem) : InputFault list =
    let shaft, radius = problem.Shaft, problem.Roller.Radius

    let unless (holds: bool) (key: string) (value: float<mm>) (rule: string) (bound: float<mm>) =
        if holds then
            []
        else
            Require.conflict key $"is {show Units.mm value}, but must be {rule} of {show Units.mm bound}"

    let seat, journal = shaft.SeatDiameter, shaft.JournalRadius

    unless (seat > shaft.Diameter) "shaft.seat_diameter" seat "greater than the shaft's diameter" shaft.Diameter
    @ unless (seat < 2.0 * radius) "shaft.seat_diameter" seat "less than the roller's diameter" (2.0 * radius)
    @ unless (journal < radius) "shaft.journal_radius" journal "less than the roller's radius" radius
    @ Require.ifGiven (Cracks.conflicts (Some shaft.Diameter) problem.Load.Speed.IsSome) problem.Crack

/// Every reason why the problem cannot be solved.
let validate (problem: KilnShaftProblem) : InputFault list =
    Require.positive "roller.radius" Units.mm problem.Roller.Radius
    @ Require.positive "roller.width" Units.mm problem.Roller.Width
    @ Require.notNegative "roller.weight" Units.newton problem.Roller.Weight
    @ Require.positive "shaft.diameter" Units.mm problem.Shaft.Diameter
    @ Require.positive "shaft.seat_diameter" Units.mm problem.Shaft.SeatDiameter
    @ Require.positive "shaft.fillet_radius" Units.mm problem.Shaft.FilletRadius
    @ Require.positive "shaft.bearing_to_shoulder" Units.mm problem.Shaft.BearingToShoulder
    @ Require.positive "shaft.journal_radius" Units.mm problem.Shaft.JournalRadius
    @ Require.between "shaft.journal_friction" Units.one (0.0, 1.0) problem.Shaft.JournalFriction
    @ loadFaults problem.Load
    @ Require.ifGiven Cracks.validate problem.Crack
    @ Require.ifGiven (Require.positive "limits.von_mises" Units.megapascal) problem.VonMisesLimit
    |> Require.thenAlso (fun () -> conflicts problem)

let internal oppositeEquation: Equation =
    { Id = "kiln.opposite-stress"
      Title = "Von Mises stress in the fillet"
      Formula = @"\hat{\sigma}_o = \hat{\sigma}_v \frac{R_o}{R}"
      Source = "Moments and torque are proportional to the bearing load"
      Validity = "Both rollers and shafts are alike."
      Standing = Standing.BeyondSource "The paper treats only the roller over which the tyre moves outward." }

let private oppositeRoller
    (problem: KilnShaftProblem)
    (s: float<N>)
    (examined: KilnRollerForces)
    (peak: float<MPa>)
    : Audited<KilnRollerForces> =
    audit {
        let motion = if problem.Load.TyreMotion.IsOutward then TyreMotion.Inward else TyreMotion.Outward
        let! forces = KilnStatics.forces problem s motion

        do!
            Audit.step
                oppositeEquation
                [ Symbol(@"\hat{\sigma}_v", "stress in the examined roller's fillet", Units.megapascal).Is peak
                  Symbol("R_o", "load on the opposite roller's bearings", Units.newton).Is forces.BearingLoad
                  Symbol("R", "load on the examined roller's bearings", Units.newton).Is examined.BearingLoad ]
                [ Symbol(@"\hat{\sigma}_o", "von Mises stress in the fillet", Units.megapascal)
                      .Reports("peak_von_mises", peak * forces.BearingLoad / examined.BearingLoad) ]

        return forces
    }
    |> Audit.renameResults (fun name -> Some("opposite." + name))
    |> Audit.within "opposite roller"

let internal speedEquation: Equation =
    { Id = "kiln.roller-speed"
      Title = "Speed of the roller"
      Formula = @"n = n_k \frac{D_t}{2 r_2}"
      Source = "Rolling without slip"
      Validity = "The shaft sees one bending cycle per turn of the roller, not of the kiln."
      Standing = Standing.BeyondSource "The paper stops at cycles." }

let private rollerSpeed (radius: float<mm>) (speed: KilnSpeed) : Audited<float<1 / s>> =
    audit {
        match speed with
        | KilnSpeed.Roller n -> return n
        | KilnSpeed.Kiln(kilnSpeed, tyreDiameter) ->
            let n = kilnSpeed * tyreDiameter / (2.0 * radius)

            do!
                Audit.step
                    speedEquation
                    [ Symbol("n_k", "speed of the kiln", Units.rpm).Is(turnsToRpm kilnSpeed)
                      Symbol("D_t", "diameter of the tyre", Units.mm).Is tyreDiameter
                      KilnStatics.rollerRadius.Is radius ]
                    [ CrackSymbols.speed.Reports("roller_speed", turnsToRpm n) ]

            return n
    }

let internal amplitudeEquation: Equation =
    { Id = "kiln.crack-stress"
      Title = "Stress amplitude at the crack"
      Formula = @"\sigma_a = K_b \sigma"
      Source = CrackFormulas.hua "section 3.1"
      Validity =
        "The fillet's peak is taken at every depth, which gives a lower bound of the life. "
        + "The nominal stress gives an upper bound, and is unsafe while the crack is within the peak."
      Standing = Standing.Corrected "The paper starts from the von Mises stress, but the normal stress opens the crack." }

/// The problem of the shaft's crack under one stress amplitude.
let internal crackProblem
    (problem: KilnShaftProblem)
    (speed: float<1 / s> option)
    (crack: Crack)
    (amplitude: float<MPa>)
    : CrackGrowthProblem =
    { Crack = crack
      Diameter = Some problem.Shaft.Diameter
      StressAmplitude = amplitude
      Speed = speed }

let private bothLives
    (problem: KilnShaftProblem)
    (shoulder: KilnShoulderStresses)
    (speed: float<1 / s> option)
    (crack: Crack)
    : Audited<CrackLife * CrackLife> =
    let under = crackProblem problem speed crack

    audit {
        let amplitude = shoulder.BendingNotchFactor * shoulder.BendingStress

        do!
            Audit.step
                amplitudeEquation
                [ KilnStresses.bendingFactor.Is shoulder.BendingNotchFactor; KilnStresses.bending.Is shoulder.BendingStress ]
                [ CrackSymbols.amplitude.Reports("stress_amplitude", amplitude) ]

        let! law = Cracks.law crack.Material
        let! notched = CrackGrowth.grow law (under amplitude) |> Audit.within "notch stress"

        let! nominal =
            CrackGrowth.grow law (under shoulder.BendingStress)
            |> Audit.renameResults (fun name -> if name = "geometry_factor" then None else Some("nominal." + name))
            |> Audit.within "nominal stress"

        do! CrackGrowth.reportOutcome "outcome" "Under the notch stress (the lower bound of life), the crack" notched
        do! CrackGrowth.reportOutcome "nominal.outcome" "Under the nominal stress (the upper bound), the crack" nominal
        do! CrackGrowth.assess (under amplitude) notched
        return notched, nominal
    }

let private examinedRoller (motion: TyreMotion) : Audited<unit> =
    match motion with
    | TyreMotion.Outward ->
        Audit.finding "tyre_motion" "outward" "The roller examined is the one over which the tyre moves outward."
    | TyreMotion.Inward -> Audit.finding "tyre_motion" "inward" "The roller examined is the one over which the tyre moves inward."

/// Finds the forces on both rollers, the stresses in the examined shaft and the life of its crack.
let solve (problem: KilnShaftProblem) : Audited<KilnShaftSolution> =
    audit {
        do! Audit.require (validate problem)
        do! examinedRoller problem.Load.TyreMotion
        let! s = KilnStatics.normalForce problem.Load
        let! forces = KilnStatics.forces problem s problem.Load.TyreMotion
        do! KilnStatics.warnOfSlip s forces
        let! shoulderMoments, midspanMoments = KilnStatics.moments problem forces
        let! shoulder = KilnStresses.atShoulder problem.Shaft shoulderMoments
        let! midspan = KilnStresses.atMidspan problem.Shaft midspanMoments
        do! KilnStresses.adviseProportions problem.Shaft

        for limit in Option.toList problem.VonMisesLimit do
            let check name place =
                Audit.atMost name $"The von Mises stress {place} does not exceed the limit." Units.megapascal

            do! check "shoulder_von_mises" "in the fillet" shoulder.PeakVonMises limit
            do! check "midspan_von_mises" "at midspan" midspan limit

        let! opposite = oppositeRoller problem s forces shoulder.PeakVonMises
        let! speed = Audit.optional (rollerSpeed problem.Roller.Radius) problem.Load.Speed
        let! lives = Audit.optional (bothLives problem shoulder speed) problem.Crack

        return
            { Span = KilnStatics.span problem
              Forces = forces
              OppositeForces = opposite
              Shoulder = shoulder
              MidspanVonMises = midspan
              Crack = Option.map fst lives
              NominalCrack = Option.map snd lives }
    }

/// The moments in a roller's shaft under its forces, at a distance in mm from a bearing, from 0 to the span.
let momentsAt (problem: KilnShaftProblem) (forces: KilnRollerForces) (position: float<mm>) : KilnShaftMoments =
    KilnStatics.momentsAt problem forces position
