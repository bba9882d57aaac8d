namespace Rollwerk.Core.Contact

open System
open System.Runtime.Intrinsics
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The three elastic constants of a pair of half-spaces.
type internal PairConstants =
    {
        /// Σ (1 - ν)/(2πG), which is 1/(πE*).
        A: float<1 / MPa>
        /// Σ ν/(2πG).
        B: float<1 / MPa>
        /// (1 - 2ν)/(4πG) of body 1 less that of body 2. Dundurs' β is D/A.
        D: float<1 / MPa>
    }

/// Surface displacements under a loaded cell, in mm per MPa. The normal one is the sum of both compressions; the
/// tangential ones are those of body 1 less those of body 2.
[<RequireQualifiedAccess>]
module internal Displacements =
    let constants (first: Material) (second: Material) : PairConstants =
        let share (weight: float -> float) (material: Material) : float<1 / MPa> =
            match material with
            | Material.Rigid -> 0.0< / MPa>
            | Material.Elastic solid -> weight solid.PoissonsRatio / (2.0 * Math.PI * solid.ShearModulus)

        { A = share (fun nu -> 1.0 - nu) first + share (fun nu -> 1.0 - nu) second
          B = share id first + share id second
          D = share (fun nu -> 0.5 - nu) first - share (fun nu -> 0.5 - nu) second }

    let private halfSpace = "Linearly elastic half-spaces, small strains and slopes, a uniform pressure on each cell."

    let isolatedEquation: Equation =
        { Id = "half-space.compliance"
          Title = "Compliance of the surface under one cell"
          Formula =
            @"C(x, y) = \frac{1}{\pi E^*} \sum_{\xi = x \pm \Delta x / 2} \sum_{\eta = y \pm \Delta y / 2} "
            + @"\pm (\eta \, \mathrm{asinh} \frac{\xi}{|\eta|} + \xi \, \mathrm{asinh} \frac{\eta}{|\xi|})"
          Source = Literature.fokoFoko "eqs. 2.37 and 3.61"
          Validity = halfSpace
          Standing =
            Standing.Corrected
                "Each corner has its own root, and the factor is 1/(πE*); as transcribed, 2.37 holds for the loaded cell alone and 3.61 gives half." }

    let planeStrainEquation: Equation =
        { Id = "half-space.compliance-plane-strain"
          Title = "Compliance of the surface under one strip"
          Formula = @"C(x) = -\frac{2}{\pi E^*} \sum_{\xi = x \pm \Delta x / 2} \pm (\xi \ln \frac{|\xi|}{x_0} - \xi)"
          Source = "Classical: Flamant"
          Validity = halfSpace + " The datum x0 is arbitrary, so there is no approach."
          Standing = Standing.AsPublished }

    let mixedEquation: Equation =
        { Id = "half-space.compliance-mixed"
          Title = "Compliance of a surface that repeats along one axis"
          Formula = @"C_L(x, y) = \sum_{m = -\infty}^{\infty} C(x, y + m L) - \text{const}"
          Source = Literature.fokoFoko "eq. 2.37"
          Validity = halfSpace + " The constant is arbitrary, so there is no approach."
          Standing =
            Standing.BeyondSource
                "Eight images on each side are summed and the rest integrated; the mean along the period is exactly that of plane strain." }

    let periodicEquation: Equation =
        { Id = "half-space.compliance-periodic"
          Title = "Compliance of a periodic surface"
          Formula = @"\hat{C}(k) = \frac{2}{E^* |k|}, \quad \hat{C}(0) = 0"
          Source = "Classical: Westergaard"
          Validity =
            "Linearly elastic half-spaces, small strains and slopes. The mean displacement is arbitrary, so there is no approach."
          Standing = Standing.AsPublished }

    /// The equation of the normal compliance on that kind of window.
    let equationFor (grid: ContactGrid) : Equation =
        if grid.IsIsolated then isolatedEquation
        elif grid.PeriodicX && grid.PeriodicY then periodicEquation
        elif grid.IsPlaneStrain then planeStrainEquation
        else mixedEquation

    let private single
        (parity: Parity * Parity)
        (corners: float<mm> -> float<mm>[] -> float[] -> unit)
        (timesWaveNumber: float -> float -> float<1 / MPa>)
        : Influence =
        { Parities = [| parity |]
          Corners = fun y xs rows -> corners y xs rows[0]
          Response =
            fun kx ky values ->
                let k = hypot kx ky
                values[0] <- if k = 0.0< / mm> then 0.0 else float (2.0 * Math.PI * timesWaveNumber (kx / k) (ky / k) / k)
          NeedsDatum = true }

    /// (A + Bx) y asinh(x/|y|) + (A + By) x asinh(y/|x|).
    let private direct (a: float<1 / MPa>) (bx: float<1 / MPa>) (by: float<1 / MPa>) : Influence =
        let corners (y: float<mm>) (xs: float<mm>[]) (row: float[]) =
            let positions, ys = withoutUnit xs, splat (float y)
            // A term whose leading factor is 0 is 0; the floor only keeps its asinh finite.
            let term (factor: Quad) (other: Quad) =
                factor * Quads.asinh (other / Vector256.Max(Vector256.Abs factor, splat 1e-100))

            for quad in 0 .. positions.Length / 4 - 1 do
                let x = quadAt positions (4 * quad)
                setQuad row (4 * quad) (splat (float (a + bx)) * term ys x + splat (float (a + by)) * term x ys)

        single (Parity.Even, Parity.Even) corners (fun cosine sine -> a + bx * square sine + by * square cosine)

    let private pointwise (f: float<mm> -> float<mm> -> float<mm / MPa>) (y: float<mm>) (xs: float<mm>[]) (row: float[]) : unit =
        Array.iteri (fun i x -> row[i] <- float (f x y)) xs

    /// y ln r + x atan(y/x), less a function of y alone that would drown it far along y.
    let private coupling (x: float<mm>) (y: float<mm>) : float<mm> =
        let logarithmic = if y = 0.0<mm> then 0.0<mm> else y * Math.Asinh(square x / (2.0 * abs y * hypot x y))
        logarithmic + (if x = 0.0<mm> then 0.0<mm> else x * atan (y / x))

    /// The displacement along the first direction under a traction along the second.
    let influence (pair: PairConstants) (displacement: Direction) (traction: Direction) : Influence =
        let none = 0.0< / MPa>
        let d = if displacement.IsZ then pair.D else -pair.D

        match displacement, traction with
        | Direction.Z, Direction.Z -> direct pair.A none none
        | Direction.X, Direction.X -> direct pair.A pair.B none
        | Direction.Y, Direction.Y -> direct pair.A none pair.B
        | Direction.X, Direction.Y
        | Direction.Y, Direction.X ->
            single (Parity.Odd, Parity.Odd) (pointwise (fun x y -> -pair.B * hypot x y)) (fun cosine sine ->
                -pair.B * cosine * sine)
        | Direction.X, Direction.Z
        | Direction.Z, Direction.X ->
            single (Parity.Odd, Parity.Even) (pointwise (fun x y -> d * coupling x y)) (fun cosine _ -> -d * cosine)
        | Direction.Y, Direction.Z
        | Direction.Z, Direction.Y ->
            single (Parity.Even, Parity.Odd) (pointwise (fun x y -> d * coupling y x)) (fun _ sine -> -d * sine)

    /// The normal compliance of two homogeneous bodies of that contact modulus, on any grid.
    let normalCompliance (threads: int) (modulus: float<MPa>) (grid: ContactGrid) : Lags =
        (Coefficients.lags threads (direct (1.0 / (Math.PI * modulus)) 0.0< / MPa> 0.0< / MPa>) grid)[0]
