/// The states in which a bearing runs badly, or in which the model stops describing it.
module internal Rollwerk.Core.Elements.BallBearings.BearingWarnings

open Rollwerk.Core

let liftOff: WarningKind =
    { Code = "ball-lift-off"
      Summary = "Balls have left the inner ring, so that only the cage drives them. Raise the preload." }

let gyroscopicSlip: WarningKind =
    { Code = "gyroscopic-slip"
      Summary = "Friction cannot hold a ball against its gyroscopic moment, as the model assumes. Raise the preload." }

let skidding: WarningKind =
    { Code = "ball-skidding"
      Summary = "The centrifugal forces are so large against the axial force that the balls may skid. Raise the preload." }

let reversedContact: WarningKind =
    { Code = "contact-angle-reversed"
      Summary = "A ball bears on the side of the groove where an angular contact bearing has no shoulder. Raise the preload." }

let assumedFrictionCoefficient: float = 0.05

let private skidLimit = 10.0

/// The problem does not state the height of the shoulders, so a usual one stands in.
let private shoulderAngle = 60.0<deg>

/// Up to this pressure hardened rings stay nearly elastic.
let private elasticLimit = 4200.0<MPa>

let slipEquation: Equation =
    { Sources.quasiStatic "gyroscopic-slip" "Friction needed against the gyroscopic moment" @"\mu_g = \frac{2 |M_g|}{D Q_o}" with
        Validity = "Friction at the outer contact carries the whole moment. The values are those of the ball that needs most." }

let private frictionNeeded (bearing: BallBearingGeometry) (ball: BallState) : float =
    match ball.Outer with
    | Some outer -> 2.0 * abs ball.GyroscopicMoment / (bearing.BallDiameter * outer.Load)
    | None -> 0.0

let skidEquation: Equation =
    { Sources.quasiStatic "skid-ratio" "Centrifugal forces over the axial force" @"s = \frac{Z \bar{F}_c}{F_z}" with
        Source = "Hirano's criterion of ball skidding, 1965"
        Validity = "A rule from tests under thrust alone: gross sliding sets in above about 10."
        Standing = Standing.BeyondSource "Not compared with Hirano's text. It gives a warning and changes no result." }

let private meanCentrifugalForce (state: BallBearingState) : float<N> = state.Balls |> List.averageBy _.CentrifugalForce

let private skidRatio (state: BallBearingState) : float = float state.Balls.Length * meanCentrifugalForce state / state.AxialForce

/// The measures of slip and skidding, with their steps.
let measures (problem: BallBearingProblem) (state: BallBearingState) : Audited<unit> =
    let worst = state.Balls |> List.maxBy (frictionNeeded problem.Bearing)

    audit {
        if problem.GyroscopicMoment then
            do!
                Audit.step
                    slipEquation
                    [ Symbols.gyroscopicMoment.Is worst.GyroscopicMoment
                      Symbols.ballDiameter.Is problem.Bearing.BallDiameter
                      Symbols.outerLoad.Is(OperatingPoint.load worst.Outer) ]
                    [ Symbol(@"\mu_g", "friction coefficient needed", Units.one)
                          .Reports("friction_needed", frictionNeeded problem.Bearing worst) ]

        if state.AxialForce > 0.0<N> then
            do!
                Audit.step
                    skidEquation
                    [ Symbols.ballCount.Is(float state.Balls.Length)
                      Symbol(@"\bar{F}_c", "mean centrifugal force", Units.newton).Is(meanCentrifugalForce state)
                      Symbols.axialForce.Is state.AxialForce ]
                    [ Symbol("s", "skid ratio", Units.one).Reports("skid_ratio", skidRatio state) ]
    }

/// Each trouble of a state: a name that tells it from the others, its kind of warning, and the facts.
let private troubles (problem: BallBearingProblem) (state: BallBearingState) : (string * WarningKind * string) list =
    let contacts = OperatingPoint.contacts state
    let lifted = state.Balls |> List.filter _.Inner.IsNone |> List.length
    let needed = state.Balls |> List.map (frictionNeeded problem.Bearing) |> List.max
    let available = defaultArg problem.FrictionCoefficient assumedFrictionCoefficient
    let lowest = contacts |> List.map _.Angle |> List.min
    let reach (contact: BallContact) = contact.Angle + 2.0<rad> * contact.SemiAxisLong / problem.Bearing.BallDiameter
    let highest = contacts |> List.map reach |> List.max |> toDegrees
    let pressure = OperatingPoint.peakPressure state

    [ if lifted > 0 then
          "lift-off", liftOff, $"{lifted} of {state.Balls.Length} balls have left the inner ring."
      if needed > available then
          "slip",
          gyroscopicSlip,
          $"The gyroscopic moment needs a friction coefficient of {show Units.one needed}, "
          + $"but {show Units.one available} is available."
      if state.AxialForce > 0.0<N> && skidRatio state > skidLimit then
          "skid",
          skidding,
          $"The centrifugal forces add up to {show Units.one (skidRatio state)} times the axial force; "
          + $"above {show Units.one skidLimit} the balls tend to skid."
      if lowest < -1e-9<rad> then
          "reversed", reversedContact, $"A contact angle is {show Units.deg (toDegrees lowest)}; the result needs a deep groove."
      if highest > shoulderAngle then
          "shoulder",
          Warnings.outsideValidity,
          $"A contact ellipse reaches {show Units.deg highest} up its groove. Equation {Raceways.sizeEquation.Id} holds up to "
          + $"the shoulder, taken as {show Units.deg shoulderAngle}; compare with the real one."
      if pressure > elasticLimit then
          "yield",
          Warnings.outsideValidity,
          $"The contact pressure is {show Units.megapascal pressure}, outside the range 0 to {show Units.megapascal elasticLimit} "
          + $"in which hardened rings stay nearly elastic, as equation {Raceways.pressureEquation.Id} assumes."
      if List.exists (fun axis -> state.Stiffness[axis, axis] <= 0.0) [ 0 .. RingBalance.Axes - 1 ] then
          "unstable", Warnings.outsideValidity, "A direct stiffness is not above 0: the equilibrium is not stable." ]

let ofState (problem: BallBearingProblem) (state: BallBearingState) : Audited<unit> =
    audit {
        for _, kind, message in troubles problem state do
            do! Audit.warn kind message
    }

/// Each trouble of a curve once, at the lowest speed that has it.
let ofCurve (problem: BallBearingProblem) (states: BallBearingState list) : Audited<unit> =
    let firsts =
        [ for state in states do
              for name, kind, message in troubles problem state -> name, (state.Applied, kind, message) ]
        |> List.distinctBy fst

    audit {
        for _, (load, kind, message) in firsts do
            let speed = show Units.rpm (radiansToRpm load.Speed)
            do! Audit.warn kind $"In the study under {show Units.newton load.Axial}, first at {speed}: {message}"
    }
