/// Turns the solver's position of ring and balls into contacts, with exact elliptic integrals, and proves the equilibrium.
module internal Rollwerk.Core.Elements.BallBearings.OperatingPoint

open Rollwerk.Core
open Rollwerk.Core.Elements.BallBearings.BallBalance
open Rollwerk.Core.Elements.BallBearings.RingBalance

/// A bearing's state with the relative residuals of its equilibrium.
type Point = { State: BallBearingState; BallResidual: float; RingResidual: float }

let load (contact: BallContact option) : float<N> = contact |> Option.map _.Load |> Option.defaultValue 0.0<N>

let contacts (state: BallBearingState) : BallContact list =
    state.Balls |> List.collect (fun ball -> List.choose id [ ball.Inner; ball.Outer ])

let peakPressure (state: BallBearingState) : float<MPa> = contacts state |> List.map _.Pressure |> List.max

let private force (contact: BallContact option) : Meridional<N> =
    match contact with
    | Some touching -> { Axial = touching.Load * sine touching.Angle; Radial = touching.Load * cosine touching.Angle }
    | None -> { Axial = 0.0<N>; Radial = 0.0<N> }

let private contactAt (raceway: Raceways.Raceway) (seat: Seat) : Result<BallContact, CalculationError> =
    Raceways.shape raceway (cosine seat.Angle)
    |> Result.map (fun shape ->
        Raceways.contact raceway shape seat.Angle (Raceways.loadAt (Raceways.approach raceway shape 1.0<N>) seat.Approach))

let private loadedBall (model: Model) (speed: float<rad / s>) (ball: Loaded) : Result<BallState, CalculationError> =
    match contactAt model.Inner (innerSeat model ball.Grooves ball.Seat), contactAt model.Outer ball.Seat with
    | Ok inner, Ok outer ->
        let motion = BallMotion.rolling model.Inner.DiameterRatio speed inner.Angle outer.Angle

        Ok
            { Azimuth = 0.0<rad>
              Inner = Some inner
              Outer = Some outer
              OrbitSpeed = motion.Orbit
              CentrifugalForce = BallMotion.centrifugalForce model.Bearing model.Mass motion.Orbit
              GyroscopicMoment =
                if model.IsGyroscopic then
                    BallMotion.gyroscopicMoment model.Bearing model.Mass motion
                else
                    0.0<N mm> }
    | Error failure, _
    | _, Error failure -> Error failure

/// A ball that has left the inner ring is carried round by the cage, in the bottom of the outer groove.
let private liftedBall (model: Model) (speed: float<rad / s>) : Result<BallState, CalculationError> =
    let orbit = BallMotion.nominalOrbitSpeed model.Bearing speed
    let centrifugal = BallMotion.centrifugalForce model.Bearing model.Mass orbit

    Raceways.shape model.Outer 1.0
    |> Result.map (fun shape ->
        { Azimuth = 0.0<rad>
          Inner = None
          Outer = if centrifugal > 0.0<N> then Some(Raceways.contact model.Outer shape 0.0<rad> centrifugal) else None
          OrbitSpeed = orbit
          CentrifugalForce = centrifugal
          GyroscopicMoment = 0.0<N mm> })

let private ballStates (model: Model) (speed: float<rad / s>) (ring: Ring) : Result<BallState list, CalculationError> =
    let rec from (index: int) (later: BallState list) =
        if index < 0 then
            Ok later
        else
            let state =
                match later, ring.Balls[index] with
                | next :: _, ball when ball = ring.Balls[index + 1] -> Ok next
                | _, Some ball -> loadedBall model speed ball
                | _, None -> liftedBall model speed

            match state with
            | Ok found -> from (index - 1) ({ found with Azimuth = azimuth model index } :: later)
            | Error failure -> Error failure

    from (ring.Balls.Length - 1) []

/// The force that is left over on a ball, in the axial and radial form of BallBalance.equation.
let private unbalance (model: Model) (ball: BallState) : float<N> =
    let inner, outer = force ball.Inner, force ball.Outer
    let angle = ball.Outer |> Option.map _.Angle |> Option.defaultValue 0.0<rad>
    let friction = 2.0 * ball.GyroscopicMoment / model.Bearing.BallDiameter

    hypot
        (inner.Axial - outer.Axial - friction * cosine angle)
        (inner.Radial - outer.Radial + friction * sine angle + ball.CentrifugalForce)

let private carried (model: Model) (balls: BallState list) : float<N>[] =
    let total: float<N>[] = Array.zeroCreate Axes

    for index, ball in List.indexed balls do
        let inner = force ball.Inner

        levers model index
        |> Array.iteri (fun axis lever -> total[axis] <- total[axis] + lever.Axial * inner.Axial + lever.Radial * inner.Radial)

    total

/// What symmetry makes zero is reported as zero, and not as the noise of the iteration.
let private withoutNoise (scale: float<'u>) (value: float<'u>) : float<'u> =
    if abs value < 1e-9 * scale then LanguagePrimitives.GenericZero else value

let private stiffness (model: Model) (ring: Ring) : float[,] =
    let stiffest = Array.init Axes (fun axis -> abs ring.Stiffness[axis, axis]) |> Array.max
    let lever (axis: int) = if axis > Thrust then float (grooveRadius model) else 1.0

    ring.Stiffness
    |> Array2D.mapi (fun row column value -> float (withoutNoise stiffest value) * lever row * lever column)

let private describe (model: Model) (given: BallBearingLoad) (ring: Ring) (balls: BallState list) : Point =
    let target, total = applied model given, carried model balls
    let greatest = balls |> List.map (fun ball -> load ball.Inner) |> List.max
    let missing = freeAxes given.Preload |> Array.map (fun axis -> abs (target[axis] - total[axis])) |> Array.max
    let position = ring.Position |> Array.map (withoutNoise (ring.Position |> Array.map abs |> Array.max))

    { State =
        { Applied = given
          AxialForce = if given.Preload.IsForce then given.Axial else total[Thrust]
          AxialDisplacement = position[Thrust]
          RadialDisplacementX = position[0]
          RadialDisplacementY = position[1]
          TiltX = 1.0<rad> * position[3] / grooveRadius model
          TiltY = 1.0<rad> * position[4] / grooveRadius model
          Balls = balls
          // Rounding must not choose among balls that symmetry loads alike.
          MostLoaded = balls |> List.findIndex (fun ball -> not (load ball.Inner < greatest * (1.0 - 1e-8)))
          Stiffness = stiffness model ring
          FrictionTorque = None
          Heat = None }
      BallResidual = (balls |> List.map (unbalance model) |> List.max) / greatest
      RingResidual = missing / (Array.append target total |> Array.map abs |> Array.max) }

/// The bearing under a load, from the ring that its axial force gives at rest. The key names that force in a fault.
let find (model: Model) (key: string) (given: BallBearingLoad) (atRest: Ring) : Audited<Point> =
    audit {
        let! ring = Audit.ofResult (RingBalance.solve model key given atRest)
        let! balls = Audit.ofResult (ballStates model given.Speed ring)
        return describe model given ring balls
    }

let certify (points: Point list) : Audited<unit> =
    let worst (residual: Point -> float) = points |> List.map residual |> List.reduce max

    audit {
        do!
            Audit.certify
                "ball-equilibrium"
                "Greatest force left over on any ball, over the greatest inner load."
                (worst _.BallResidual)
                1e-6

        do!
            Audit.certify
                "ring-equilibrium"
                "Greatest force or moment left over on the inner ring, over the greatest load; moments over the groove radius."
                (worst _.RingResidual)
                1e-6
    }
