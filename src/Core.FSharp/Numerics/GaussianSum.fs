/// Radial responses as sums of Gaussians, which have closed, separable cell integrals.
///
/// A term g(k) cosine^a sine^b of a response, with (cosine, sine) the direction of the wave vector, becomes
/// Σ c (s kx)^a (s ky)^b exp(-k² s²) over a geometric ladder of widths s. The weights c come from a least-squares fit of g.
module internal Rollwerk.Core.Numerics.GaussianSum

open System
open MathNet.Numerics
open MathNet.Numerics.LinearAlgebra

/// The logarithm of the ratio of neighbouring widths. The fit's error falls as exp(-3/Spacing).
[<Literal>]
let private Spacing = 0.16

/// The widths for responses that decay at least as exp(-k finest), seen in a window of the length `reach`.
[<Sealed>]
type Ladder(finest: float, reach: float) =
    let longest = max finest reach

    let geometric (first: float) (last: float) (step: float) =
        Array.init (int (log (last / first) / step) + 1) (fun i -> first * exp (step * float i))

    let widths = geometric (finest / 10.0) (1e7 * longest) Spacing
    let samples = geometric (0.3 / Array.last widths) (70.0 / finest) (Spacing / 2.5)
    // A wave much longer than the window hardly varies in it, and counts that much less.
    let importance (k: float) = min 1.0 (k * longest)
    let shape (power: int) (k: float) (s: float) = pown (k * s) power * exp (-(k * s) * (k * s))

    let systems =
        Array.init 4 (fun power ->
            lazy
                (let columns =
                    Matrix<float>
                        .Build.Dense(
                            samples.Length,
                            widths.Length,
                            fun i j -> importance samples[i] * shape power samples[i] widths[j]
                        )

                 let norms = columns.ColumnNorms 2.0
                 let scaled = columns.MapIndexed(fun _ j value -> value / norms[j])

                 scaled,
                 norms,
                 (scaled.TransposeThisAndMultiply scaled + 1e-14 * Matrix<float>.Build.DenseIdentity widths.Length).Cholesky()))

    member _.Widths: float[] = widths

    /// The wave numbers at which Fit needs a function's values.
    member _.Samples: float[] = samples

    /// The weights c with g(k) = Σ c (k s)^power exp(-k² s²), for a power from 0 to 3.
    member _.Fit(power: int, values: float[]) : float[] =
        let matrix, norms, normal = systems[power].Value
        let target = Vector<float>.Build.Dense(values.Length, fun i -> importance samples[i] * values[i])
        // Refinement wins back the digits that the normal equations lose.
        let refine (weights: Vector<float>) _ =
            weights + normal.Solve(matrix.TransposeThisAndMultiply(target - matrix * weights))

        (List.fold refine (Vector<float>.Build.Dense widths.Length) [ 1..3 ]).PointwiseDivide(norms).ToArray()

    /// The greatest weighted error of the fit of g, half-way between the samples, where it was not fitted.
    member this.Misfit(power: int, g: float -> float) : float =
        let weights = this.Fit(power, Array.map g samples)

        samples
        |> Array.map (fun sample ->
            let k = sample * exp (Spacing / 5.0)
            importance k * abs (Array.fold2 (fun sum weight s -> sum + weight * shape power k s) 0.0 weights widths - g k))
        |> Array.max

/// An antiderivative in x of the inverse transform of (i s k)^power exp(-k² s²); 0 at x = 0, so that wide terms keep their digits.
let antiderivative (power: int) (s: float) (x: float) : float =
    let xi = Math.Clamp(x / (2.0 * s), -30.0, 30.0)
    let half = tanh (xi * xi / 2.0)
    let bellLessOne = -2.0 * half / (1.0 + half)
    let scale = 1.0 / (2.0 * sqrt Math.PI)

    match power with
    | 0 -> SpecialFunctions.Erf xi / 2.0
    | 1 -> scale * bellLessOne
    | 2 -> -scale * xi * (1.0 + bellLessOne)
    | _ -> scale * (xi * xi * (1.0 + bellLessOne) - bellLessOne / 2.0)
