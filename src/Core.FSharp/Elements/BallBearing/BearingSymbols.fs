namespace Rollwerk.Core.Elements.BallBearings

open Rollwerk.Core

/// The glossary of the ball bearing.
[<RequireQualifiedAccess>]
module internal Symbols =
    let ballDiameter: Symbol<mm> = Symbol("D", "ball diameter", Units.mm)
    let pitchDiameter: Symbol<mm> = Symbol("d_m", "pitch diameter", Units.mm)
    let diameterRatio: Symbol<1> = Symbol(@"\gamma", "ball diameter over pitch diameter", Units.one)
    let ballCount: Symbol<1> = Symbol("Z", "number of balls", Units.one)
    let innerConformity: Symbol<1> = Symbol("f_i", "conformity of the inner groove", Units.one)
    let outerConformity: Symbol<1> = Symbol("f_o", "conformity of the outer groove", Units.one)
    let grooveDistance: Symbol<mm> = Symbol("A_0", "distance of the groove centres without load", Units.mm)
    let grooveRadius: Symbol<mm> = Symbol("R_i", "radius of the circle of inner groove centres", Units.mm)
    let freeAngle: Symbol<deg> = Symbol(@"\alpha_0", "contact angle without load", Units.deg)
    let innerAngle: Symbol<deg> = Symbol(@"\alpha_i", "inner contact angle", Units.deg)
    let outerAngle: Symbol<deg> = Symbol(@"\alpha_o", "outer contact angle", Units.deg)
    let innerLoad: Symbol<N> = Symbol("Q_i", "inner contact load", Units.newton)
    let outerLoad: Symbol<N> = Symbol("Q_o", "outer contact load", Units.newton)
    let axialForce: Symbol<N> = Symbol("F_z", "axial force", Units.newton)
    let axialShift: Symbol<mm> = Symbol("u_z", "axial displacement", Units.mm)
    let speed: Symbol<rpm> = Symbol("n", "speed of the inner ring", Units.rpm)
    let centrifugalForce: Symbol<N> = Symbol("F_c", "centrifugal force", Units.newton)
    let gyroscopicMoment: Symbol<N mm> = Symbol("M_g", "gyroscopic moment", Units.newtonMm)

/// The two origins of the bearing's equations.
[<RequireQualifiedAccess>]
module internal Sources =
    let kosmol (id: string) (numbers: string) (title: string) (formula: string) : Equation =
        { Id = "ball-bearing." + id
          Title = title
          Formula = formula
          Source = $"Kosmol and Gatys, Inżynieria Maszyn 21(1), 2016, {numbers}"
          Validity = "Frictionless, linearly elastic contact; the ellipse lies wholly within the groove."
          Standing = Standing.AsPublished }

    let quasiStatic (id: string) (title: string) (formula: string) : Equation =
        { Id = "ball-bearing." + id
          Title = title
          Formula = formula
          Source = "Quasi-static bearing model after Jones, Harris and de Mul"
          Validity = "Rigid rings of constant size, outer ring at rest; no cage forces and no oil film."
          Standing =
            Standing.BeyondSource "Not in Kosmol and Gatys. Derived for this program, and not compared with the texts named." }
