namespace Rollwerk.Core

open System
open System.Runtime.CompilerServices

/// A symmetric stress tensor in MPa. Tension is positive; z points into the body.
[<Struct>]
type Stress =
    {
        /// σxx.
        Xx: float<MPa>
        /// σyy.
        Yy: float<MPa>
        /// σzz.
        Zz: float<MPa>
        /// σxy.
        Xy: float<MPa>
        /// σxz.
        Xz: float<MPa>
        /// σyz.
        Yz: float<MPa>
    }

/// Invariants of a stress tensor.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Stress =
    let internal diagonal (xx: float<MPa>) (yy: float<MPa>) (zz: float<MPa>) : Stress =
        { Xx = xx; Yy = yy; Zz = zz; Xy = 0.0<MPa>; Xz = 0.0<MPa>; Yz = 0.0<MPa> }

    let internal zero: Stress = diagonal 0.0<MPa> 0.0<MPa> 0.0<MPa>

    /// a + factor b.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let internal plusScaled (a: Stress) (factor: float) (b: Stress) : Stress =
        { Xx = a.Xx + factor * b.Xx
          Yy = a.Yy + factor * b.Yy
          Zz = a.Zz + factor * b.Zz
          Xy = a.Xy + factor * b.Xy
          Xz = a.Xz + factor * b.Xz
          Yz = a.Yz + factor * b.Yz }

    /// The components in the order of every field of tensors: xx, yy, zz, xy, xz, yz.
    let internal components (t: Stress) : float<MPa>[] = [| t.Xx; t.Yy; t.Zz; t.Xy; t.Xz; t.Yz |]

    let internal ofComponents (c: float<MPa>[]) : Stress = { Xx = c[0]; Yy = c[1]; Zz = c[2]; Xy = c[3]; Xz = c[4]; Yz = c[5] }

    /// The stress at one index of six fields, one for each component.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let internal inFields (fields: float<MPa>[][]) (index: int) : Stress =
        { Xx = fields[0][index]
          Yy = fields[1][index]
          Zz = fields[2][index]
          Xy = fields[3][index]
          Xz = fields[4][index]
          Yz = fields[5][index] }

    let internal vonMisesEquation: Equation =
        { Id = "stress.von-mises"
          Title = "Von Mises stress"
          Formula =
            @"\sigma_v = \sqrt{\frac{(\sigma_{xx} - \sigma_{yy})^2 + (\sigma_{yy} - \sigma_{zz})^2 + (\sigma_{zz} - \sigma_{xx})^2}{2}"
            + @" + 3 (\sigma_{xy}^2 + \sigma_{xz}^2 + \sigma_{yz}^2)}"
          Source = "Classical: von Mises"
          Validity = "A measure of yielding for ductile, isotropic solids."
          Standing = Standing.AsPublished }

    let internal vonMisesSquared (t: Stress) : float<MPa^2> =
        (square (t.Xx - t.Yy) + square (t.Yy - t.Zz) + square (t.Zz - t.Xx)) / 2.0
        + 3.0 * (square t.Xy + square t.Xz + square t.Yz)

    /// The von Mises equivalent stress in MPa.
    let vonMises (t: Stress) : float<MPa> = sqrt (vonMisesSquared t)

    /// The principal stresses in MPa, greatest first.
    let principal (t: Stress) : struct (float<MPa> * float<MPa> * float<MPa>) =
        let mean = (t.Xx + t.Yy + t.Zz) / 3.0
        let radius = vonMises t * 2.0 / 3.0

        if radius = 0.0<MPa> || (t.Xy = 0.0<MPa> && t.Xz = 0.0<MPa> && t.Yz = 0.0<MPa>) then
            let greatest, least = max t.Xx (max t.Yy t.Zz), min t.Xx (min t.Yy t.Zz)
            struct (greatest, max (min t.Xx t.Yy) (min (max t.Xx t.Yy) t.Zz), least)
        else
            // The trigonometric roots of the deviator, scaled so that its determinant cannot overflow.
            let x, y, z = (t.Xx - mean) / radius, (t.Yy - mean) / radius, (t.Zz - mean) / radius
            let xy, xz, yz = t.Xy / radius, t.Xz / radius, t.Yz / radius
            let determinant = x * y * z + 2.0 * xy * xz * yz - x * yz * yz - y * xz * xz - z * xy * xy
            let angle = acos (Math.Clamp(4.0 * determinant, -1.0, 1.0)) / 3.0
            let greatest = mean + radius * cos angle
            let least = mean + radius * cos (angle + 2.0 * Math.PI / 3.0)
            struct (greatest, 3.0 * mean - greatest - least, least)

    /// The Tresca equivalent stress σ1 - σ3 in MPa, which is twice the greatest shear stress.
    let tresca (t: Stress) : float<MPa> =
        let struct (greatest, _, least) = principal t
        greatest - least
