namespace Rollwerk.Core.Elements.BallBearings

open System
open Rollwerk.Core

/// A single-row angular contact ball bearing under five loads, with the inertia of its balls.
[<RequireQualifiedAccess>]
module BallBearing =
    let private geometryFaults (bearing: BallBearingGeometry) : InputFault list =
        let conformity (key: string) (value: float) =
            Require.value key Units.one (value > 0.5) "be greater than 0.5, or the ball does not fit into its groove" value

        let angle = toDegrees bearing.ContactAngle

        Require.positive "bearing.ball_diameter" Units.mm bearing.BallDiameter
        @ Require.positive "bearing.pitch_diameter" Units.mm bearing.PitchDiameter
        @ Require.count "bearing.ball_count" (3, 1000) bearing.BallCount
        @ conformity "bearing.inner_conformity" bearing.InnerConformity
        @ conformity "bearing.outer_conformity" bearing.OuterConformity
        @ Require.value
            "bearing.contact_angle"
            Units.deg
            (0.0<deg> <= angle && angle < 90.0<deg>)
            "be 0 or more and below 90 deg"
            angle

    let private loadFaults (load: BallBearingLoad) : InputFault list =
        Require.value "load.axial" Units.newton (load.Axial > 0.0<N>) "be greater than 0, to hold the rings together" load.Axial
        @ Require.finite "load.radial_x" Units.newton load.RadialX
        @ Require.finite "load.radial_y" Units.newton load.RadialY
        @ Require.finite "load.moment_x" Units.newtonMm load.MomentX
        @ Require.finite "load.moment_y" Units.newtonMm load.MomentY
        @ Require.notNegative "load.speed" Units.rpm (radiansToRpm load.Speed)

    let private studyFaults (study: BallBearingStudy) : InputFault list =
        [ if study.Axial.IsEmpty || study.Axial.Length > 20 then
              yield! Require.conflict "study.axial" $"lists {study.Axial.Length} forces, but must list 1 to 20"
          for axial in study.Axial do
              yield! Require.positive "study.axial" Units.newton axial
          yield! Require.positive "study.top_speed" Units.rpm (radiansToRpm study.TopSpeed)
          yield! Require.count "study.steps" (1, 1000) study.Steps ]

    let private conflicts (problem: BallBearingProblem) : InputFault list =
        let bearing = problem.Bearing
        let ratio = BallMotion.diameterRatio bearing

        [ if ratio > sin (Math.PI / 3.0) then
              yield!
                  Require.conflict
                      "bearing.ball_diameter"
                      $"is {show Units.mm bearing.BallDiameter}, too large for three balls to fit on the pitch circle"
          elif ratio > sin (Math.PI / float bearing.BallCount) * (1.0 + 1e-12) then
              yield!
                  Require.conflict
                      "bearing.ball_count"
                      $"is {bearing.BallCount}, but only {int (Math.PI / asin ratio)} balls fit on the pitch circle"
          if problem.Friction.IsSome && bearing.ContactAngle = 0.0<rad> then
              yield! Require.conflict "bearing.contact_angle" "is 0, but the estimate of friction needs an angle above 0" ]

    /// Every reason why the problem cannot be solved.
    let validate (problem: BallBearingProblem) : InputFault list =
        geometryFaults problem.Bearing
        @ Materials.validateElasticity "rings" problem.Rings
        @ Materials.validateElasticity "balls" problem.Balls.Elasticity
        @ Require.positive "balls.density" (UnitLabel "kg/m^3") (problem.Balls.Density * 1e9)
        @ loadFaults problem.Load
        @ Require.ifGiven (Require.positive "model.friction_coefficient" Units.one) problem.FrictionCoefficient
        @ Require.ifGiven BearingFriction.validate problem.Friction
        @ Require.ifGiven (Require.positive "limits.pressure" Units.megapascal) problem.PressureLimit
        @ Require.ifGiven studyFaults problem.Study
        |> Require.thenAlso (fun () -> conflicts problem)

    let internal modelOf (problem: BallBearingProblem) : Audited<BallBalance.Model> =
        let bearing = problem.Bearing

        audit {
            let! modulus =
                Materials.auditContactModulus (Material.Elastic problem.Balls.Elasticity) (Material.Elastic problem.Rings)

            let inner: Raceways.Raceway =
                { IsInner = true
                  Conformity = bearing.InnerConformity
                  BallDiameter = bearing.BallDiameter
                  DiameterRatio = BallMotion.diameterRatio bearing
                  Modulus = modulus }

            let outer = { inner with IsInner = false; Conformity = bearing.OuterConformity }
            let! innerCompliance = Audit.ofResult (Raceways.tabulate inner)
            let! outerCompliance = Audit.ofResult (Raceways.tabulate outer)

            let model: BallBalance.Model =
                { Bearing = bearing
                  Inner = inner
                  Outer = outer
                  InnerCompliance = innerCompliance
                  OuterCompliance = outerCompliance
                  Mass = BallMotion.mass problem.Balls.Density bearing.BallDiameter
                  IsGyroscopic = problem.GyroscopicMoment }

            return model
        }
        |> Audit.within "body 1 is the ball"

    let private withFriction (problem: BallBearingProblem) (state: BallBearingState) : Audited<BallBearingState> =
        match problem.Friction with
        | Some inputs -> BearingFriction.estimate problem.Bearing state inputs
        | None -> audit.Return state

    let private curve
        (execution: Execution)
        (problem: BallBearingProblem)
        (model: BallBalance.Model)
        (study: BallBearingStudy)
        (axial: float<N>)
        : Audited<BallBearingState list> =
        let stage = $"study under {show Units.newton axial}"

        let pointAt (atRest: RingBalance.Ring) (step: int) =
            let share = float step / float study.Steps
            let load = { problem.Load with Axial = axial; Speed = share * study.TopSpeed }

            audit {
                do! Audit.ofResult (Execution.checkpoint execution stage share)
                return! OperatingPoint.find model "study.axial" load atRest
            }

        audit {
            let! atRest = Audit.ofResult (RingBalance.preloaded model axial)
            let! points = Audit.each (pointAt atRest) [ 0 .. study.Steps ]
            do! OperatingPoint.certify points
            // The equations are those of the main load, whose steps stand for all.
            let! states = Audit.each (withFriction problem) (points |> List.map _.State) |> Result.map fst |> Audit.ofResult
            do! BearingWarnings.ofCurve problem states
            return states
        }
        |> Audit.within stage

    let private assumptions (problem: BallBearingProblem) : Audited<unit> =
        let turns = problem.Load.Speed > 0.0<rad / s> || problem.Study.IsSome

        audit {
            if turns && problem.GyroscopicMoment && problem.FrictionCoefficient.IsNone then
                let assumed = show Units.one BearingWarnings.assumedFrictionCoefficient

                do!
                    Audit.warn
                        Warnings.assumedInput
                        $"model.friction_coefficient is taken as {assumed}. It sets the warning of gyroscopic slip, and no result."

            if turns && problem.Load.Preload.IsPosition then
                do!
                    Audit.warn
                        Warnings.assumedInput
                        "The rings keep their size. In a rigid mounting their growth by heat and speed can raise the loads greatly."
        }

    /// Finds the equilibrium of the ring and of every ball, the stiffness, and what else the problem asks for.
    let solve (execution: Execution) (problem: BallBearingProblem) : Audited<BallBearingSolution> =
        audit {
            do! Audit.require (validate problem)
            let! model = modelOf problem
            do! BearingSteps.geometry model problem.Balls.Density problem.Load.Speed
            let! atRest = Audit.ofResult (RingBalance.preloaded model problem.Load.Axial)
            do! BearingSteps.preload model problem.Load.Axial atRest
            let! point = OperatingPoint.find model "load.axial" problem.Load atRest
            do! OperatingPoint.certify [ point ]
            do! BearingSteps.ring model point.State
            do! BearingSteps.mostLoadedBall model point.State
            do! BearingSteps.extremes point.State
            do! BearingSteps.stiffness point.State
            do! BearingWarnings.measures problem point.State
            let! state = withFriction problem point.State
            do! BearingWarnings.ofState problem state
            do! assumptions problem

            for limit in Option.toList problem.PressureLimit do
                let rule = "The greatest contact pressure of any ball does not exceed the limit."
                do! Audit.atMost "pressure" rule Units.megapascal (OperatingPoint.peakPressure state) limit

            let! curves =
                Audit.optional (fun study -> Audit.each (curve execution problem model study) study.Axial) problem.Study

            return { State = state; Study = defaultArg curves [] }
        }
