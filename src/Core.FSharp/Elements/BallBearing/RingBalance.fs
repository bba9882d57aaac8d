/// The equilibrium of the inner ring on its balls, in five axes.
///
/// The tilts are multiplied by the radius of the groove centres and the moments are divided by it, so that all five
/// unknowns are lengths and all five equations are forces.
module internal Rollwerk.Core.Elements.BallBearings.RingBalance

open System
open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Elements.BallBearings.BallBalance

/// The number of axes, in the order x, y, z, about x, about y.
[<Literal>]
let Axes = 5

/// The index of z among the axes.
[<Literal>]
let Thrust = 2

let geometryEquation: Equation =
    Sources.quasiStatic
        "geometry"
        "Centres of curvature of the grooves"
        @"\gamma = \frac{D}{d_m} \\ A_0 = (f_i + f_o - 1) D \\ R_i = \frac{d_m}{2} + (f_i - 0.5) D \cos \alpha_0"

let grooveDistance (model: Model) : float<mm> = model.Inner.Arm + model.Outer.Arm

let grooveRadius (model: Model) : float<mm> =
    model.Bearing.PitchDiameter / 2.0 + model.Inner.Arm * cosine model.Bearing.ContactAngle

let azimuth (model: Model) (ball: int) : float<rad> = 2.0<rad> * Math.PI * float ball / float model.Bearing.BallCount

/// How far the inner groove moves at a ball, axially and radially, for a unit movement along each axis.
let levers (model: Model) (ball: int) : Meridional<1>[] =
    let sinPsi, cosPsi = sine (azimuth model ball), cosine (azimuth model ball)

    [| { Axial = 0.0; Radial = cosPsi }
       { Axial = 0.0; Radial = sinPsi }
       { Axial = 1.0; Radial = 0.0 }
       { Axial = sinPsi; Radial = 0.0 }
       { Axial = -cosPsi; Radial = 0.0 } |]

let groovesEquation: Equation =
    Sources.quasiStatic
        "groove-offset"
        "Offset of the groove centres at the ball"
        (@"A_1 = A_0 \sin \alpha_0 + u_z + R_i (\theta_x \sin \psi - \theta_y \cos \psi) \\ "
         + @"A_2 = A_0 \cos \alpha_0 + u_x \cos \psi + u_y \sin \psi")

let grooves (model: Model) (levers: Meridional<1>[]) (position: float<mm>[]) : Meridional<mm> =
    let mutable axial = grooveDistance model * sine model.Bearing.ContactAngle
    let mutable radial = grooveDistance model * cosine model.Bearing.ContactAngle

    for axis in 0 .. Axes - 1 do
        axial <- axial + levers[axis].Axial * position[axis]
        radial <- radial + levers[axis].Radial * position[axis]

    { Axial = axial; Radial = radial }

let equation: Equation =
    Sources.quasiStatic
        "ring-balance"
        "Equilibrium of the inner ring, solved for its movement"
        (@"\sum Q_i \cos \alpha_i \cos \psi = F_x, \quad \sum Q_i \cos \alpha_i \sin \psi = F_y, \quad "
         + @"\sum Q_i \sin \alpha_i = F_z \\ "
         + @"R_i \sum Q_i \sin \alpha_i \sin \psi = M_x, \quad -R_i \sum Q_i \sin \alpha_i \cos \psi = M_y")

let stiffnessEquation: Equation =
    { Sources.quasiStatic
          "stiffness"
          "Tangent stiffness"
          @"k_{jl} = \frac{\partial (F_x, F_y, F_z, M_x, M_y)_j}{\partial (u_x, u_y, u_z, \theta_x, \theta_y)_l}" with
        Validity = "Small, slow movements at constant speed. Each ball finds its new equilibrium; the other four axes are held." }

/// The ring at one position, with every ball balanced.
type Ring = { Position: float<mm>[]; Balls: Loaded option[]; Force: float<N>[]; Stiffness: float<N / mm>[,] }

/// The loads along the five axes.
let applied (model: Model) (load: BallBearingLoad) : float<N>[] =
    [| load.RadialX
       load.RadialY
       load.Axial
       load.MomentX / grooveRadius model
       load.MomentY / grooveRadius model |]

/// Balances every ball for a position of the ring. The balls of a nearby position only save time.
let at
    (model: Model)
    (speed: float<rad / s>)
    (position: float<mm>[])
    (earlier: Loaded option[])
    : Result<Ring, CalculationError> =
    let balls: Loaded option[] = Array.zeroCreate model.Bearing.BallCount
    let force: float<N>[] = Array.zeroCreate Axes
    let stiffness: float<N / mm>[,] = Array2D.zeroCreate Axes Axes

    let add (levers: Meridional<1>[]) (ball: Loaded) =
        for column in 0 .. Axes - 1 do
            let moved = levers[column]
            let axial = ball.ToAxial.Force.Axial * moved.Axial + ball.ToRadial.Force.Axial * moved.Radial
            let radial = ball.ToAxial.Force.Radial * moved.Axial + ball.ToRadial.Force.Radial * moved.Radial
            force[column] <- force[column] + moved.Axial * ball.Force.Axial + moved.Radial * ball.Force.Radial

            for row in 0 .. Axes - 1 do
                stiffness[row, column] <- stiffness[row, column] + levers[row].Axial * axial + levers[row].Radial * radial

    let rec from (index: int) (neighbour: Loaded option) =
        if index = balls.Length then
            Ok { Position = position; Balls = balls; Force = force; Stiffness = stiffness }
        else
            let levers = levers model index
            let offset = grooves model levers position

            let solved =
                match neighbour with
                | Some same when same.Grooves.Axial = offset.Axial && same.Grooves.Radial = offset.Radial -> Ok neighbour
                | _ -> solve model speed offset (earlier[index] |> Option.orElse neighbour)

            match solved with
            | Error failure -> Error failure
            | Ok ball ->
                balls[index] <- ball
                ball |> Option.iter (add levers)
                from (index + 1) ball

    from 0 None

/// The ring at rest under an axial force alone, where all balls are alike.
let preloaded (model: Model) (axial: float<N>) : Result<Ring, CalculationError> =
    let position (shift: float<mm>) = Array.init Axes (fun axis -> if axis = Thrust then shift else 0.0<mm>)

    let excess (shift: float<mm>) : float<N> =
        match solve model 0.0<rad / s> (grooves model (levers model 0) (position shift)) None with
        | Ok(Some ball) -> float model.Bearing.BallCount * ball.Force.Axial - axial
        | _ -> -axial

    let rec beyond (shift: float<mm>) = if excess shift < 0.0<N> && isFinite shift then beyond (4.0 * shift) else shift

    Analysis.root "axial position at rest" excess (0.0<mm>, beyond (1e-3 * model.Bearing.BallDiameter))
    |> Result.bind (fun shift -> at model 0.0<rad / s> (position shift) (Array.zeroCreate model.Bearing.BallCount))

/// The axes whose load is given; along the others the position is.
let freeAxes (preload: BallBearingPreload) : int[] =
    [| 0 .. Axes - 1 |] |> Array.filter (fun axis -> axis <> Thrust || preload.IsForce)

let private tolerance = 1e-10

/// Newton's method, or the relative residual at which it gave up.
let private iterate (model: Model) (load: BallBearingLoad) (start: Ring) : Result<Ring, float> =
    let free, target = freeAxes load.Preload, applied model load

    let rec from (remaining: int) (position: float<mm>[]) (earlier: Ring) (lastResidual: float) =
        match at model load.Speed position earlier.Balls with
        | Error _ -> Error lastResidual
        | Ok ring ->
            let missing = free |> Array.map (fun axis -> target[axis] - ring.Force[axis])
            let worst = missing |> Array.map abs |> Array.max
            let scale = Array.append target ring.Force |> Array.map abs |> Array.max
            let stiffest = Array.init Axes (fun axis -> abs ring.Stiffness[axis, axis]) |> Array.max

            // Fewer than three loaded balls leave the ring free to move; a trace of stiffness still gives a direction.
            let trace = 1e-10 * max stiffest 1.0<N / mm>

            let entry (row: int) (column: int) =
                float (ring.Stiffness[free[row], free[column]] + (if row = column then trace else 0.0<N / mm>))

            if worst <= tolerance * scale + 4e-15 * stiffest * grooveDistance model then
                Ok ring
            else
                match Analysis.solveLinear (Array2D.init free.Length free.Length entry) (withoutUnit missing) with
                | Some step when remaining > 0 ->
                    // The contact normals turn by about the step over the distance of the groove centres.
                    let longest = 1.0<mm> * (step |> Array.map abs |> Array.max)
                    let share = min 1.0 (0.15 * grooveDistance model / longest)
                    let next = Array.copy position
                    free |> Array.iteri (fun row axis -> next[axis] <- next[axis] + share * step[row] * 1.0<mm>)
                    from (remaining - 1) next ring (worst / scale)
                | _ -> Error(worst / scale)

    from 40 start.Position start 1.0

/// Why a ring's position describes no real bearing, if so.
let private flaw (model: Model) (ring: Ring) : string option =
    let balls = Array.choose id ring.Balls

    if balls.Length = 0 then
        Some "all balls leave the inner ring"
    elif balls |> Array.exists (fun ball -> isOnWall (innerSeat model ball.Grooves ball.Seat)) then
        Some "a ball is forced out of the inner groove, as its contact angle passes 90 deg"
    else
        None

/// The whole axial force, with a share of the speed, radial forces and moments.
let partOf (share: float) (load: BallBearingLoad) : BallBearingLoad =
    { load with
        RadialX = share * load.RadialX
        RadialY = share * load.RadialY
        MomentX = share * load.MomentX
        MomentY = share * load.MomentY
        Speed = share * load.Speed }

/// Raises speed, radial forces and moments together from the preloaded ring, in as few steps as Newton's method can take.
/// The key names the axial force in a fault.
let solve (model: Model) (key: string) (load: BallBearingLoad) (atRest: Ring) : Result<Ring, CalculationError> =
    let rec ramp (attempts: int) (reached: float) (ring: Ring) (stride: float) =
        let share = min 1.0 (reached + stride)

        match iterate model (partOf share load) ring with
        | Ok next when share = 1.0 -> next, None
        | Ok next -> ramp (attempts - 1) share next (2.0 * stride)
        | Error _ when attempts > 0 && stride > 1e-4 -> ramp (attempts - 1) reached ring ((share - reached) / 4.0)
        | Error residual -> ring, Some(reached, residual)

    let ring, stop = ramp 200 0.0 atRest 1.0
    let axial () = show Units.newton load.Axial
    let speed () = show Units.rpm (radiansToRpm load.Speed)

    let refuse (reason: string) =
        let fault = $"is {axial ()}, which cannot hold the bearing together at {speed ()} and the other loads: {reason}"
        Error(CalculationError.InvalidInput(Require.conflict key fault))

    // Balls that all thrust one way cannot carry a greater moment than this, whatever the position of the ring.
    let tipsOver = load.Preload.IsForce && hypot load.MomentX load.MomentY > load.Axial * grooveRadius model

    match flaw model ring, stop with
    | None, None -> Ok ring
    | Some reason, _ -> refuse reason
    | None, Some _ when tipsOver -> refuse "the ring tips over, as the moment exceeds the axial force times the pitch radius"
    | None, Some(reached, residual) ->
        let subject =
            $"the equilibrium of the ring under {axial ()} at {speed ()}, "
            + $"followed to {floor (100.0 * reached)} %% of the speed, radial forces and moments,"

        Error(CalculationError.NotConverged(subject, residual, tolerance))
