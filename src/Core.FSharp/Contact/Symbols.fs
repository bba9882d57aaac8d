/// The glossary of the contact models.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Contact.Symbols

open Rollwerk.Core

let contactModulus: Symbol<MPa> = Materials.contactModulusSymbol
let poissonsRatio: Symbol<1> = Symbol(@"\nu_1", "Poisson's ratio of body 1", Units.one)
let force: Symbol<N> = Symbol("F", "normal force", Units.newton)
let forcePerLength: Symbol<N / mm> = Symbol("w", "normal force per length", Units.newtonPerMm)
let approach: Symbol<mm> = Symbol(@"\delta", "approach of the bodies", Units.mm)
let peakPressure: Symbol<MPa> = Symbol("p_0", "peak pressure", Units.megapascal)
let meanPressure: Symbol<MPa> = Symbol("p_m", "mean pressure in the contact", Units.megapascal)
let contactArea: Symbol<mm^2> = Symbol("A_c", "contact area", Units.mm2)
let contactRadius: Symbol<mm> = Symbol("a_c", "radius of the circle of equal area", Units.mm)
let halfWidth: Symbol<mm> = Symbol("a", "half-width of the contact", Units.mm)
let x: Symbol<mm> = Symbol("x", "position along x", Units.mm)
let y: Symbol<mm> = Symbol("y", "position along y", Units.mm)
let depth: Symbol<mm> = Symbol("z", "depth", Units.mm)
let pressure: Symbol<MPa> = Symbol("p", "pressure on the surface", Units.megapascal)
let vonMises: Symbol<MPa> = Symbol(@"\sigma_v", "von Mises stress", Units.megapascal)
let peakVonMises: Symbol<MPa> = Symbol(@"\hat{\sigma}_v", "greatest von Mises stress", Units.megapascal)
let peakVonMisesDepth: Symbol<mm> = Symbol("z_v", "depth of the greatest von Mises stress", Units.mm)

let peakTresca: Symbol<MPa> =
    Symbol(@"\hat{\sigma}_T", "greatest Tresca stress (twice the shear stress)", Units.megapascal)

let peakTrescaDepth: Symbol<mm> = Symbol("z_T", "depth of the greatest Tresca stress", Units.mm)

/// The estimate of a result's discretisation error.
let relativeError (latex: string) (what: string) : Symbol<1> = Symbol(latex, "estimated relative error of the " + what, Units.one)

/// The six components of a stress, each with its symbol and the suffix of its result name.
let stressComponents (stress: Stress) : (string * Symbol<MPa> * float<MPa>) list =
    let values = Stress.components stress
    let greatest = values |> Array.map abs |> Array.max

    [ for axes, value in Array.zip [| "xx"; "yy"; "zz"; "xy"; "xz"; "yz" |] values ->
          let kind = if axes[0] = axes[1] then "normal stress " else "shear stress "
          axes, Symbol(@"\sigma_{" + axes + "}", kind + axes, Units.megapascal), withoutNoise greatest value ]
