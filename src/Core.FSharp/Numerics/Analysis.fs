/// Roots, maxima, quadrature and dense algebra with units: the door to Math.NET Numerics.
module internal Rollwerk.Core.Numerics.Analysis

open System
open MathNet.Numerics
open MathNet.Numerics.LinearAlgebra
open Rollwerk.Core

let private measured<[<Measure>] 'u> (x: float) : float<'u> = LanguagePrimitives.FloatWithMeasure x

/// The root of f between two bounds at which its signs differ, to about 1e-14 of the bracket (Brent's method).
let root (subject: string) (f: float<'x> -> float<'y>) (low: float<'x>, high: float<'x>) : Result<float<'x>, CalculationError> =
    let accuracy = 1e-14
    let atLow, atHigh = float (f low), float (f high)
    // Math.NET holds abscissa and residual against one absolute tolerance, so both are scaled to 1.
    let scale = max (abs atLow) (abs atHigh)
    let scaled = Func<float, float>(fun t -> float (f (low + t * (high - low))) / scale)

    if atLow = 0.0 then
        Ok low
    elif atHigh = 0.0 then
        Ok high
    elif not (isFinite scale) then
        Error(CalculationError.NotFinite(subject, "bound of the search"))
    else
        match RootFinding.Brent.TryFindRoot(scaled, 0.0, 1.0, accuracy, 200) with
        | true, t -> Ok(low + t * (high - low))
        | false, _ -> Error(CalculationError.NotConverged(subject, min (abs atLow) (abs atHigh) / scale, accuracy))

/// The position of the greatest value of f on a closed range: the best of equal steps, refined by golden section.
/// The steps guard against a second maximum, which may lie on a bound.
let argMax (f: float<'x> -> float<'y>) (steps: int) (low: float<'x>, high: float<'x>) : float<'x> =
    let at index = low + (high - low) * float (Math.Clamp(index, 0, steps)) / float steps
    let best = [ 0..steps ] |> List.maxBy (at >> f)
    let shrink = (sqrt 5.0 - 1.0) / 2.0

    let rec refine (remaining: int) (a: float<'x>) (b: float<'x>) =
        let left, right = b - shrink * (b - a), a + shrink * (b - a)

        if remaining = 0 then (a + b) / 2.0
        elif f left >= f right then refine (remaining - 1) a right
        else refine (remaining - 1) left b

    let refined = refine 32 (at (best - 1)) (at (best + 1))
    if f refined > f (at best) then refined else at best

/// The integral of a smooth function by adaptive Gauss-Kronrod quadrature, with the estimate of its relative error.
let integral (f: float<'x> -> float<'y>) (low: float<'x>, high: float<'x>) : float<'x * 'y> * float =
    let mutable error = 0.0
    let mutable norm = 0.0
    let integrand = Func<float, float>(fun x -> float (f (measured<'x> x)))
    let value = Integrate.GaussKronrod(integrand, float low, float high, &error, &norm, 1e-11, 20, 21)
    measured<'x * 'y> value, (if norm > 0.0 then error / norm else 0.0)

/// The solution of a square system by LU decomposition, or None if the matrix is singular.
let solveLinear (matrix: float[,]) (rightSide: float[]) : float[] option =
    let solution =
        Matrix<float>.Build.DenseOfArray(matrix).LU().Solve(Vector<float>.Build.DenseOfArray rightSide).ToArray()

    if Array.forall Double.IsFinite solution then Some solution else None

/// The x that minimises |A x - b|, by QR decomposition, or None if the columns of A are dependent.
let leastSquares (matrix: float[,]) (rightSide: float[]) : float[] option =
    let solution =
        Matrix<float>.Build.DenseOfArray(matrix).QR().Solve(Vector<float>.Build.DenseOfArray rightSide).ToArray()

    if Array.forall Double.IsFinite solution then Some solution else None

/// The eigenvalues of a symmetric matrix in rising order, and its eigenvectors as columns.
let symmetricEigen (matrix: float[,]) : float[] * float[,] =
    let decomposition = Matrix<float>.Build.DenseOfArray(matrix).Evd Symmetricity.Symmetric
    decomposition.EigenValues.ToArray() |> Array.map _.Real, decomposition.EigenVectors.ToArray()
