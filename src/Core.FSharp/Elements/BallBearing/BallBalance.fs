/// The equilibrium of one ball between two grooves whose centres of curvature are given.
///
/// The unknowns are the outer contact angle and the outer approach: polar coordinates about the outer groove's centre,
/// in which the stiff direction and the soft one stay apart. The forces are balanced along and across the outer normal.
///
/// Beyond a contact angle of 90 deg the inner groove is continued as a flat wall. Every position of the ring then has a
/// balanced ball, so that trials may pass there. A result with a ball on that wall is refused.
module internal Rollwerk.Core.Elements.BallBearings.BallBalance

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// What all balls of a bearing have in common.
type Model =
    { Bearing: BallBearingGeometry
      Inner: Raceways.Raceway
      Outer: Raceways.Raceway
      InnerCompliance: Raceways.Compliance
      OuterCompliance: Raceways.Compliance
      Mass: float<kg>
      IsGyroscopic: bool }

/// A vector in the plane through the bearing's axis and the ball.
[<Struct>]
type Meridional<[<Measure>] 'u> = { Axial: float<'u>; Radial: float<'u> }

/// Where the ball sits in the outer groove.
[<Struct>]
type Seat = { Angle: float<rad>; Approach: float<mm> }

/// The answer of a balanced ball to a unit movement of the inner groove.
[<Struct>]
type Response = { Force: Meridional<N / mm>; Angle: float<rad / mm>; Approach: float }

/// A balanced ball that touches both rings.
type Loaded =
    {
        /// From the outer groove's centre to the inner one's.
        Grooves: Meridional<mm>
        Seat: Seat
        /// The force between inner ring and ball.
        Force: Meridional<N>
        ToAxial: Response
        ToRadial: Response
    }

let equation: Equation =
    Sources.quasiStatic
        "ball-balance"
        "Equilibrium of the ball, solved for its loads and angles"
        (@"((f_o - 0.5) D + \delta_o) \sin \alpha_o + ((f_i - 0.5) D + \delta_i) \sin \alpha_i = A_1 \\ "
         + @"((f_o - 0.5) D + \delta_o) \cos \alpha_o + ((f_i - 0.5) D + \delta_i) \cos \alpha_i = A_2 \\ "
         + @"Q_i \sin \alpha_i - Q_o \sin \alpha_o - \frac{2 M_g}{D} \cos \alpha_o = 0 \\ "
         + @"Q_i \cos \alpha_i - Q_o \cos \alpha_o + \frac{2 M_g}{D} \sin \alpha_o + F_c = 0")

let private quarterTurn = Math.PI / 2.0 * 1.0<rad>

/// Whether an inner seat lies on the flat wall beyond the groove.
let isOnWall (inner: Seat) : bool = abs inner.Angle >= quarterTurn

/// The angle and approach at the inner ring that follow from the seat.
let innerSeat (model: Model) (grooves: Meridional<mm>) (seat: Seat) : Seat =
    let arm = model.Outer.Arm + seat.Approach
    let axial, radial = grooves.Axial - arm * sine seat.Angle, max 0.0<mm> (grooves.Radial - arm * cosine seat.Angle)
    { Angle = angleOf axial radial; Approach = hypot axial radial - model.Inner.Arm }

/// The inertial load on the ball along the outer normal, and across it towards the bottom of the groove.
let private inertia
    (model: Model)
    (speed: float<rad / s>)
    (inner: float<rad>)
    (outer: float<rad>)
    : struct (float<N> * float<N>) =
    if speed = 0.0<rad / s> then
        struct (0.0<N>, 0.0<N>)
    else
        // Trial seats may turn the inner normal against the outer one, where the orbit speed has a pole.
        let bounded = max (outer - quarterTurn) (min (outer + quarterTurn) inner)
        let motion = BallMotion.rolling model.Inner.DiameterRatio speed bounded outer
        let centrifugal = BallMotion.centrifugalForce model.Bearing model.Mass motion.Orbit

        let moment =
            if model.IsGyroscopic then
                BallMotion.gyroscopicMoment model.Bearing model.Mass motion
            else
                0.0<N mm>

        struct (centrifugal * cosine outer, centrifugal * sine outer + 2.0 * moment / model.Bearing.BallDiameter)

/// A contact's load, with its derivatives by approach and by angle.
[<Struct>]
type private Spring = { Load: float<N>; ByApproach: float<N / mm>; ByAngle: float<N / rad> }

let private spring (compliance: Raceways.Compliance) (seat: Seat) : Spring =
    let struct (unitApproach, slope) = Raceways.unitApproach compliance (cosine seat.Angle)
    let load = Raceways.loadAt unitApproach seat.Approach

    { Load = load
      ByApproach = if load > 0.0<N> then 1.5 * load / seat.Approach else 0.0<N / mm>
      ByAngle = 1.5< / rad> * load * slope * sine seat.Angle / unitApproach }

/// The forces on a ball in a trial seat. Along and Across vanish in equilibrium.
[<Struct>]
type private Trial =
    { InnerSeat: Seat
      InnerSpring: Spring
      OuterSpring: Spring
      InertiaAlong: float<N>
      InertiaAcross: float<N>
      Along: float<N>
      Across: float<N> }

let private trial (model: Model) (speed: float<rad / s>) (grooves: Meridional<mm>) (seat: Seat) : Trial =
    let inner = innerSeat model grooves seat
    let innerSpring, outerSpring = spring model.InnerCompliance inner, spring model.OuterCompliance seat
    let struct (along, across) = inertia model speed inner.Angle seat.Angle

    { InnerSeat = inner
      InnerSpring = innerSpring
      OuterSpring = outerSpring
      InertiaAlong = along
      InertiaAcross = across
      Along = innerSpring.Load * cosine (inner.Angle - seat.Angle) + along - outerSpring.Load
      Across = innerSpring.Load * sine (inner.Angle - seat.Angle) - across }

/// First-order changes of the two residuals and of the force on the inner ring.
[<Struct>]
type private Change = { OfAlong: float<N>; OfAcross: float<N>; OfForce: Meridional<N> }

/// The trial, linearised: exactly in the contacts, and by differences in the inertial loads, which vary slowly.
[<Sealed>]
type private Tangent(model: Model, speed: float<rad / s>, seat: Seat, at: Trial) =
    let nudge = 1e-7<rad>
    let inner, load = at.InnerSeat, at.InnerSpring.Load
    let innerNudged = inertia model speed (inner.Angle + nudge) seat.Angle
    let outerNudged = inertia model speed inner.Angle (seat.Angle + nudge)
    let sinGap, cosGap = sine (inner.Angle - seat.Angle), cosine (inner.Angle - seat.Angle)
    let sinInner, cosInner = sine inner.Angle, cosine inner.Angle

    let change (axial: float<mm>) (radial: float<mm>) (angle: float<rad>) (approach: float<mm>) : Change =
        let slide = (model.Outer.Arm + seat.Approach) * angle / 1.0<rad>
        let innerApproach = axial * sinInner + radial * cosInner - approach * cosGap - slide * sinGap
        let innerSlide = axial * cosInner - radial * sinInner + approach * sinGap - slide * cosGap
        let innerAngle = if isOnWall inner then 0.0<rad> else 1.0<rad> * innerSlide / (model.Inner.Arm + inner.Approach)
        let innerLoad = at.InnerSpring.ByApproach * innerApproach + at.InnerSpring.ByAngle * innerAngle
        let outerLoad = at.OuterSpring.ByApproach * approach + at.OuterSpring.ByAngle * angle
        let struct (alongByInner, acrossByInner) = innerNudged
        let struct (alongByOuter, acrossByOuter) = outerNudged
        let along = ((alongByInner - at.InertiaAlong) * innerAngle + (alongByOuter - at.InertiaAlong) * angle) / nudge

        let across =
            ((acrossByInner - at.InertiaAcross) * innerAngle + (acrossByOuter - at.InertiaAcross) * angle) / nudge

        let gapTurn, innerTurn = load * (innerAngle - angle) / 1.0<rad>, load * innerAngle / 1.0<rad>

        { OfAlong = innerLoad * cosGap - gapTurn * sinGap + along - outerLoad
          OfAcross = innerLoad * sinGap + gapTurn * cosGap - across
          OfForce =
            { Axial = innerLoad * sinInner + innerTurn * cosInner
              Radial = innerLoad * cosInner - innerTurn * sinInner } }

    let byAngle = change 0.0<mm> 0.0<mm> 1.0<rad> 0.0<mm>
    let byApproach = change 0.0<mm> 0.0<mm> 0.0<rad> 1.0<mm>

    /// The change of seat that cancels two residuals.
    member _.Cancel(along: float<N>, across: float<N>) : Seat =
        let determinant = byAngle.OfAlong * byApproach.OfAcross - byApproach.OfAlong * byAngle.OfAcross

        { Angle = 1.0<rad> * (byApproach.OfAlong * across - byApproach.OfAcross * along) / determinant
          Approach = 1.0<mm> * (byAngle.OfAcross * along - byAngle.OfAlong * across) / determinant }

    member this.Respond(axial: float<mm>, radial: float<mm>) : Response =
        let unbalanced = change axial radial 0.0<rad> 0.0<mm>
        let shift = this.Cancel(unbalanced.OfAlong, unbalanced.OfAcross)
        let force = (change axial radial shift.Angle shift.Approach).OfForce

        { Force = { Axial = force.Axial / 1.0<mm>; Radial = force.Radial / 1.0<mm> }
          Angle = shift.Angle / 1.0<mm>
          Approach = shift.Approach / 1.0<mm> }

let private loaded (grooves: Meridional<mm>) (seat: Seat) (at: Trial) (tangent: Tangent) : Loaded =
    { Grooves = grooves
      Seat = seat
      Force =
        { Axial = at.InnerSpring.Load * sine at.InnerSeat.Angle
          Radial = at.InnerSpring.Load * cosine at.InnerSeat.Angle }
      ToAxial = tangent.Respond(1.0<mm>, 0.0<mm>)
      ToRadial = tangent.Respond(0.0<mm>, 1.0<mm>) }

/// Newton's method from a nearby seat. It gives up when a contact opens, or when the ball leaves the groove.
let private iterate (model: Model) (speed: float<rad / s>) (grooves: Meridional<mm>) (start: Seat) : Loaded option =
    let rec from (remaining: int) (seat: Seat) =
        let at = trial model speed grooves seat
        let isInGroove = abs seat.Angle <= quarterTurn && abs (at.InnerSeat.Angle - seat.Angle) <= quarterTurn

        if remaining = 0 || not (isInGroove && at.InnerSpring.Load > 0.0<N> && at.OuterSpring.Load > 0.0<N>) then
            None
        else
            let tangent = Tangent(model, speed, seat, at)
            // The inner approach is a small difference of lengths, and carries their rounding.
            let rounding = 2e-15 * (at.InnerSpring.ByApproach * (model.Inner.Arm + model.Outer.Arm) + at.OuterSpring.Load)

            if hypot at.Along at.Across <= 1e-11 * at.InnerSpring.Load + rounding then
                Some(loaded grooves seat at tangent)
            else
                let step = tangent.Cancel(at.Along, at.Across)
                from (remaining - 1) { Angle = seat.Angle + step.Angle; Approach = seat.Approach + step.Approach }

    from 15 start

/// The angle and length of the line of the groove centres, or of its shortest way to the wall.
let private lineOfCentres (grooves: Meridional<mm>) : struct (float<rad> * float<mm>) =
    let radial = max 0.0<mm> grooves.Radial
    struct (angleOf grooves.Axial radial, hypot grooves.Axial radial)

/// At rest both contacts lie on the line of the groove centres, as two springs in series.
let private seatAtRest (model: Model) (grooves: Meridional<mm>) : Seat =
    let struct (angle, length) = lineOfCentres grooves
    let struct (inner, _) = Raceways.unitApproach model.InnerCompliance (cosine angle)
    let struct (outer, _) = Raceways.unitApproach model.OuterCompliance (cosine angle)
    let total = length - model.Inner.Arm - model.Outer.Arm
    { Angle = angle; Approach = total * outer / (inner + outer) }

/// The slow way that needs no start: the ball lies between the bottom of the outer groove and the line of the centres.
let private seatByBracketing (model: Model) (speed: float<rad / s>) (grooves: Meridional<mm>) : Result<Seat, CalculationError> =
    let subject = "equilibrium of a ball"

    let pressedIn (angle: float<rad>) : Result<Seat, CalculationError> =
        let along (approach: float<mm>) = (trial model speed grooves { Angle = angle; Approach = approach }).Along
        let rec beyond (approach: float<mm>) = if along approach > 0.0<N> then beyond (4.0 * approach) else approach

        Analysis.root subject along (0.0<mm>, beyond (1e-4 * model.Bearing.BallDiameter))
        |> Result.map (fun approach -> { Angle = angle; Approach = approach })

    let across (angle: float<rad>) : float<N> =
        match pressedIn angle with
        | Ok seat -> (trial model speed grooves seat).Across
        | Error _ -> nan * 1.0<N>

    // At a crawl the ball lies on the line to within rounding, so the bracket reaches a little beyond it.
    let struct (line, _) = lineOfCentres grooves
    let highest = max -quarterTurn (min quarterTurn (line * (1.0 + 1e-9)))

    pressedIn 0.0<rad>
    |> Result.bind (fun bottom ->
        if (innerSeat model grooves bottom).Approach <= 0.0<mm> then
            Ok bottom
        else
            Analysis.root subject across (0.0<rad>, highest) |> Result.bind pressedIn)

let private extrapolate (earlier: Loaded) (grooves: Meridional<mm>) : Seat =
    let axial, radial = grooves.Axial - earlier.Grooves.Axial, grooves.Radial - earlier.Grooves.Radial

    { Angle = earlier.Seat.Angle + earlier.ToAxial.Angle * axial + earlier.ToRadial.Angle * radial
      Approach = earlier.Seat.Approach + earlier.ToAxial.Approach * axial + earlier.ToRadial.Approach * radial }

/// The balanced ball, or None if it is clear of the inner ring. An earlier state nearby only saves time.
let solve
    (model: Model)
    (speed: float<rad / s>)
    (grooves: Meridional<mm>)
    (earlier: Loaded option)
    : Result<Loaded option, CalculationError> =
    let settled (seat: Seat) : Loaded option =
        let at = trial model speed grooves seat

        if at.InnerSpring.Load > 0.0<N> && at.OuterSpring.Load > 0.0<N> then
            iterate model speed grooves seat
            |> Option.orElseWith (fun () -> Some(loaded grooves seat at (Tangent(model, speed, seat, at))))
        else
            None

    if speed = 0.0<rad / s> then
        Ok(settled (seatAtRest model grooves))
    else
        match earlier |> Option.bind (fun ball -> iterate model speed grooves (extrapolate ball grooves)) with
        | Some ball -> Ok(Some ball)
        | None -> seatByBracketing model speed grooves |> Result.map settled
