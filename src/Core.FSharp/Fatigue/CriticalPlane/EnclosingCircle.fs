/// The smallest circle round points of a plane. The circle of at most three support points takes in the farthest point
/// until none is outside. Its radius only grows, so repeated and collinear points cannot make it cycle.
module internal Rollwerk.Core.Fatigue.EnclosingCircle

open Rollwerk.Core

[<Struct>]
type Circle =
    {
        U: float<MPa>
        V: float<MPa>
        /// The radius that the support points need, which no enclosing circle can undercut.
        Radius: float<MPa>
        /// The distance of the farthest point, which always suffices.
        Reach: float<MPa>
    }

/// A centre, the indices of the points that fix it, and the square of its radius.
[<Struct>]
type private Support = { A: int; B: int; C: int; X: float<MPa>; Y: float<MPa>; Square: float<MPa^2> }

/// The smallest circle round a support and a point outside it. That point lies on it, with one or two of the others.
let private widen (us: float<MPa>[]) (vs: float<MPa>[]) (old: Support) (p: int) : Support =
    let inline about (b: int) (c: int) (x: float<MPa>) (y: float<MPa>) =
        let inline distance (i: int) = (us[i] - x) * (us[i] - x) + (vs[i] - y) * (vs[i] - y)
        let inline greater (one: float<MPa^2>) (other: float<MPa^2>) = if other > one then other else one
        let needed = greater (greater (distance p) (distance old.A)) (greater (distance old.B) (distance old.C))
        { A = p; B = b; C = c; X = x; Y = y; Square = needed }

    let pair (b: int) = about b b ((us[p] + us[b]) / 2.0) ((vs[p] + vs[b]) / 2.0)

    let triple (b: int) (c: int) =
        let bu, bv, cu, cv = us[b] - us[p], vs[b] - vs[p], us[c] - us[p], vs[c] - vs[p]
        let bb, cc, area = bu * bu + bv * bv, cu * cu + cv * cv, 2.0 * (bu * cv - bv * cu)

        if area = 0.0<MPa^2> then
            pair b
        else
            about b c (us[p] + (cv * bb - bv * cc) / area) (vs[p] + (bu * cc - cu * bb) / area)

    let inline smaller (one: Support) (other: Support) = if other.Square < one.Square then other else one
    let ofPairs = smaller (smaller (pair old.A) (pair old.B)) (pair old.C)
    smaller (smaller (smaller ofPairs (triple old.A old.B)) (triple old.A old.C)) (triple old.B old.C)

let around (us: float<MPa>[]) (vs: float<MPa>[]) : Circle =
    let rec grow (support: Support) =
        let mutable farthest = 0
        let mutable reach = 0.0<MPa^2>

        for i in 0 .. us.Length - 1 do
            let du, dv = us[i] - support.X, vs[i] - support.Y
            let distance = du * du + dv * dv

            if distance > reach then
                reach <- distance
                farthest <- i

        let wider = if reach > support.Square * (1.0 + 1e-13) then widen us vs support farthest else support

        if wider.Square > support.Square then
            grow wider
        else
            { U = support.X; V = support.Y; Radius = sqrt support.Square; Reach = sqrt reach }

    grow { A = 0; B = 0; C = 0; X = us[0]; Y = vs[0]; Square = 0.0<MPa^2> }
