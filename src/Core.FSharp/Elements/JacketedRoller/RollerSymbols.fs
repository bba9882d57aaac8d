namespace Rollwerk.Core.Elements.JacketedRollers

open Rollwerk.Core

/// The glossary of the jacketed roller, in Kunz's notation.
[<RequireQualifiedAccess>]
module internal Glossary =
    let force: Symbol<N> = Symbol("F", "radial load", Units.newton)
    let diameter: Symbol<mm> = Symbol("d_R", "roller diameter", Units.mm)
    let hubDiameter: Symbol<mm> = Symbol("d_N", "hub diameter", Units.mm)
    let runningWidth: Symbol<mm> = Symbol("l_a", "width of the running face", Units.mm)
    let jacketModulus: Symbol<MPa> = Symbol("E_C", "creep modulus of the jacket", Units.megapascal)
    let jacketRatio: Symbol<1> = Symbol(@"\nu_C", "Poisson's ratio of the jacket", Units.one)
    let trackModulus: Symbol<MPa> = Symbol("E_L", "modulus of the track", Units.megapascal)
    let halfWidth: Symbol<mm> = Symbol("b", "half-width of the contact strip", Units.mm)
    let peakPressure: Symbol<MPa> = Symbol(@"p_{\max}", "greatest contact pressure", Units.megapascal)
    let flattening: Symbol<mm> = Symbol("w", "flattening", Units.mm)

/// The origins of the roller's equations.
[<RequireQualifiedAccess>]
module internal Sources =
    let kunz (id: string) (number: string) (title: string) (formula: string) : Equation =
        { Id = "jacketed-roller." + id
          Title = title
          Formula = formula
          Source = $"Kunz, Laufrollen kontaktmechanisch auslegen, Kunststoffe (KU110250), {number}"
          Validity = "At rest or rolling slowly on a flat track, without traction or tilt. The constants hold for ν = 0.3."
          Standing = Standing.AsPublished }

    /// An equation that Kunz does not have.
    let beyond (id: string) (title: string) (source: string, origin: string) (formula: string) (validity: string) : Equation =
        { Id = "jacketed-roller." + id
          Title = title
          Formula = formula
          Source = source
          Validity = validity
          Standing = Standing.BeyondSource origin }

/// The elastic constants of a roller and its track at the duration of the load.
type internal Solids = { Jacket: Elasticity; Core: Elasticity option; Track: Material }

/// The theory that a roller calls for.
[<RequireQualifiedAccess>]
type internal Theory =
    | Strip of width: float<mm>
    | Ellipse of treadRadius: float<mm> option
    | Roof of slope: float<rad> * ridgeRadius: float<mm> option
    | Rings of width: float<mm> * hubDiameter: float<mm> * coreDiameter: float<mm>
