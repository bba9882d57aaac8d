/// Equilibrium of a support roller with journal friction, and the moments along its shaft.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Elements.KilnShafts.KilnStatics

open Rollwerk.Core
open Rollwerk.Core.Fatigue

let private tyreForce = Symbol("s", "normal force of the tyre", Units.newton)
let private weight = Symbol("G", "weight of roller and shaft", Units.newton)
let private angle = Symbol(@"\theta", "line of centres from the vertical", Units.deg)
let private friction = Symbol(@"\mu", "journal friction coefficient", Units.one)
let private sense = Symbol("e", "sense of the tyre's motion (outward is positive)", Units.one)
let private frictionRatio = Symbol("k", "tangential force over bearing load", Units.one)
let private tangential = Symbol("F_t", "tangential force of the tyre", Units.newton)
let private journalFriction = Symbol("F_1", "friction force at each journal", Units.newton)
let private horizontal = Symbol("W_x", "horizontal load", Units.newton)
let private vertical = Symbol("W_y", "vertical load", Units.newton)
let private journalRadius = Symbol("r_1", "journal radius", Units.mm)
let private width = Symbol("L_2", "roller width", Units.mm)
let rollerRadius: Symbol<mm> = Symbol("r_2", "roller radius", Units.mm)
let private resultant: Symbol<N> = Symbol("R", "load on both bearings", Units.newton)
let shoulderMoment: Symbol<N mm> = Symbol("M_s", "bending moment at the shoulder", Units.newtonMm)
let midspanMoment: Symbol<N mm> = Symbol("M_m", "bending moment at midspan", Units.newtonMm)
let torque: Symbol<N mm> = Symbol("T", "torque between bearing and shoulder", Units.newtonMm)

let stationEquation: Equation =
    { Id = "kiln.tyre-force"
      Title = "Force of the tyre on one roller"
      Formula = @"s = \frac{W}{2 \cos(\theta)}"
      Source = "Vertical equilibrium of the tyre"
      Validity = "Two rollers at the same angle; friction is neglected here."
      Standing = Standing.BeyondSource "The paper starts from the force on one roller." }

/// The normal force of the tyre on one roller, with its step if it follows from the station's load.
let normalForce (load: KilnLoad) : Audited<float<N>> =
    audit {
        match load.Force with
        | KilnForce.Tyre s -> return s
        | KilnForce.Station w ->
            let s = w / (2.0 * cosine load.Angle)

            do!
                Audit.step
                    stationEquation
                    [ Symbol("W", "load on the station", Units.newton).Is w; angle.Is(toDegrees load.Angle) ]
                    [ tyreForce.Reports("tyre_force", s) ]

            return s
    }

let resultantEquation: Equation =
    { Id = "kiln.bearing-load"
      Title = "Load on the bearings"
      Formula =
        @"k = \frac{r_1}{r_2} \cdot \frac{\mu}{\sqrt{1 + \mu^2}} \\ h = e k G \sin(\theta) \\ "
        + @"P = \sqrt{s^2 + 2 s G \cos(\theta) + G^2} \\ R = \frac{\sqrt{h^2 + (1 - k^2) P^2} - h}{1 - k^2}"
      Source = CrackFormulas.hua "(1) to (6)"
      Validity = "A symmetric roller under an even line load, without skew, axial thrust or kiln crank."
      Standing =
        Standing.Corrected(
            "The closed solution of (1) to (4) replaces (5) and (6). As printed, the tyre's tangential force is now half and "
            + "now the whole, (2) has the wrong angle, and (5) has sines for cosines."
        ) }

let forcesEquation: Equation =
    { resultantEquation with
        Id = "kiln.journal-forces"
        Title = "Forces at the tread and at each journal"
        Formula = @"F_t = k R \\ N = \frac{R}{2 \sqrt{1 + \mu^2}} \\ F_1 = \mu N"
        Source = CrackFormulas.hua "(1) and (4)"
        Validity = "Coulomb friction in two equal journal bearings, at steady speed. The tyre is taken to grip up to Ft/s = 0.3."
        Standing = Standing.Corrected "The tyre's whole tangential force balances the friction of both journals, not of one." }

/// Warns of a roller that its tyre presses too lightly to turn.
let warnOfSlip (s: float<N>) (forces: KilnRollerForces) : Audited<unit> =
    Audit.warnOutside
        forcesEquation
        "Tangential over normal force of the tyre"
        Units.one
        (0.0, 0.3)
        (forces.TyreTangentialForce / s)

let directionEquation: Equation =
    { resultantEquation with
        Id = "kiln.load-direction"
        Title = "Parts and direction of the load"
        Formula =
            @"W_x = s \sin(\theta) + e F_t \cos(\theta) \\ W_y = s \cos(\theta) + G - e F_t \sin(\theta) \\ "
            + @"\alpha = \arctan\left(\frac{W_x}{W_y}\right) + e \arctan(\mu)"
        Source = CrackFormulas.hua "(2) and (3)"
        Validity = "x points away from the kiln's centre plane, y down. The first angle is taken in the quadrant of the load."
        Standing =
            Standing.Corrected "The printed (2) resolves s with the angle of the journal force. The sign e adds the other roller." }

let private senseOf (motion: TyreMotion) : float = if motion.IsOutward then 1.0 else -1.0

/// The greatest misfit of the balances of force and moment, the paper's (2) to (4), over the load.
let private imbalance (problem: KilnShaftProblem) (s: float<N>) (e: float) (forces: KilnRollerForces) : float =
    let theta, alpha = problem.Load.Angle, forces.JournalForceAngle
    let n, f1, ft = forces.JournalNormalForce, forces.JournalFrictionForce, forces.TyreTangentialForce

    [ 2.0 * n * cosine alpha + 2.0 * e * f1 * sine alpha
      - (s * cosine theta + problem.Roller.Weight - e * ft * sine theta)
      2.0 * n * sine alpha - 2.0 * e * f1 * cosine alpha - (s * sine theta + e * ft * cosine theta)
      ft - 2.0 * f1 * problem.Shaft.JournalRadius / problem.Roller.Radius ]
    |> List.map (fun misfit -> abs misfit / (s + problem.Roller.Weight))
    |> List.max

/// The equilibrium of the roller over which the tyre moves that way, with its steps.
let forces (problem: KilnShaftProblem) (s: float<N>) (motion: TyreMotion) : Audited<KilnRollerForces> =
    let e, theta, g = senseOf motion, problem.Load.Angle, problem.Roller.Weight
    let mu, r1, r2 = problem.Shaft.JournalFriction, problem.Shaft.JournalRadius, problem.Roller.Radius
    let k = r1 / r2 * mu / sqrt (1.0 + square mu)
    let h = e * k * g * sine theta
    let p = sqrt (square s + 2.0 * s * g * cosine theta + square g)
    let r = (sqrt (square h + (1.0 - square k) * square p) - h) / (1.0 - square k)
    let ft = k * r
    let n = r / (2.0 * sqrt (1.0 + square mu))
    let wx = s * sine theta + e * ft * cosine theta
    let wy = s * cosine theta + g - e * ft * sine theta

    let forces =
        { BearingLoad = r
          Horizontal = wx
          Vertical = wy
          TyreTangentialForce = ft
          JournalNormalForce = n
          JournalFrictionForce = mu * n
          JournalForceAngle = angleOf wx wy + e * angleOf mu 1.0 }

    let load = [ tyreForce.Is s; weight.Is g; angle.Is(toDegrees theta); sense.Is e; friction.Is mu ]

    audit {
        do!
            Audit.step
                resultantEquation
                (journalRadius.Is r1 :: rollerRadius.Is r2 :: load)
                [ frictionRatio.Is k
                  Symbol("h", "coupling of friction and weight", Units.newton).Is h
                  Symbol("P", "bearing load without friction", Units.newton).Is p
                  resultant.Reports("bearing_load", r) ]

        do!
            Audit.step
                forcesEquation
                [ frictionRatio.Is k; resultant.Is r; friction.Is mu ]
                [ tangential.Reports("tyre_tangential_force", ft)
                  Symbol("N", "normal force at each journal", Units.newton).Reports("journal_normal_force", n)
                  journalFriction.Reports("journal_friction_force", forces.JournalFrictionForce) ]

        do!
            Audit.step
                directionEquation
                (tangential.Is ft :: load)
                [ horizontal.Is wx
                  vertical.Is wy
                  Symbol(@"\alpha", "journal force from the vertical", Units.deg)
                      .Reports("journal_force_angle", toDegrees forces.JournalForceAngle) ]

        do!
            Audit.certify
                "equilibrium"
                "Greatest misfit of the two force balances and the moment balance, over the load."
                (imbalance problem s e forces)
                1e-10

        return forces
    }

let momentsEquation: Equation =
    { Id = "kiln.moments"
      Title = "Bending moments and torque"
      Formula = @"M_s = \frac{R L_1}{2} \\ M_m = \frac{R}{2} \left(L_1 + \frac{L_2}{4}\right) \\ T = F_1 r_1"
      Source = CrackFormulas.hua "(7) to (15)"
      Validity = "A beam on two hinged bearings, loaded evenly over the roller's width. The torque falls to 0 at midspan."
      Standing =
        Standing.Corrected(
            "The printed (8) has a sine for a cosine and (13) the wrong line load. "
            + "The moment is greatest at midspan, not at the shoulder, so both places are examined."
        ) }

let span (problem: KilnShaftProblem) : float<mm> = 2.0 * problem.Shaft.BearingToShoulder + problem.Roller.Width

/// The moments at the distance z from a bearing.
let momentsAt (problem: KilnShaftProblem) (forces: KilnRollerForces) (z: float<mm>) : KilnShaftMoments =
    let l1, l2 = problem.Shaft.BearingToShoulder, problem.Roller.Width
    let fromNearerBearing = min z (span problem - z)
    let insideRoller = max 0.0<mm> (fromNearerBearing - l1)
    let lever = fromNearerBearing / 2.0 - square insideRoller / (2.0 * l2)
    let side = if z = fromNearerBearing then 1.0 else -1.0

    { Bending = forces.BearingLoad * lever
      Horizontal = forces.Horizontal * lever
      Vertical = forces.Vertical * lever
      Torque = side * forces.JournalFrictionForce * problem.Shaft.JournalRadius * (1.0 - 2.0 * insideRoller / l2) }

/// The moments at the shoulder and at midspan, with their step.
let moments (problem: KilnShaftProblem) (forces: KilnRollerForces) : Audited<KilnShaftMoments * KilnShaftMoments> =
    audit {
        let shoulder = momentsAt problem forces problem.Shaft.BearingToShoulder
        let midspan = momentsAt problem forces (span problem / 2.0)

        do!
            Audit.step
                momentsEquation
                [ resultant.Is forces.BearingLoad
                  Symbol("L_1", "bearing centre to shoulder", Units.mm).Is problem.Shaft.BearingToShoulder
                  width.Is problem.Roller.Width
                  journalFriction.Is forces.JournalFrictionForce
                  journalRadius.Is problem.Shaft.JournalRadius ]
                [ shoulderMoment.Reports("shoulder_moment", shoulder.Bending)
                  midspanMoment.Reports("midspan_moment", midspan.Bending)
                  torque.Reports("torque", shoulder.Torque) ]

        return shoulder, midspan
    }
