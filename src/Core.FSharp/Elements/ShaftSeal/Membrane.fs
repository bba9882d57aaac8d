/// The compliance of the structure behind a lip. It is no convolution, and is kept as K = Σ f fᵀ, which makes it
/// symmetric and semidefinite by its form.
module internal Rollwerk.Core.Elements.ShaftSeals.Membrane

open System
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Numerics

let matrixChanged: WarningKind =
    { Code = "membrane-matrix-changed"
      Summary =
        "The membrane's matrix is far from symmetric, or its polynomial does not follow it. Check the file, or raise the degree." }

let private addedTo = @"u(x_i) = C \ast p + \sum_j K(x_i, x_j) \bar{p}(x_j) \Delta x \\ "

let hingeEquation: Equation =
    { Id = "seal.hinge"
      Title = "Compliance of a lip on a hinge"
      Formula = addedTo + @"K(x_i, x_j) = c (1 + x_i / l) (1 + x_j / l)"
      Source = Literature.fokoFoko "eqs. 6.1 to 6.3"
      Validity = "The lip tilts as a rigid body about a hinge on the air side. The bar is the mean round the shaft."
      Standing = Standing.BeyondSource "The hinge stands in for a finite-element matrix. It is not checked against one." }

let matrixEquation: Equation =
    { Id = "seal.membrane-matrix"
      Title = "Compliance of the membrane from a matrix"
      Formula = addedTo + @"K = P K_n P^{\top}, \quad P = V_f V_n^{+}"
      Source = Literature.fokoFoko "eqs. 6.1 to 6.6"
      Validity =
        "The matrix is that of the free membrane less that of the held one. V holds Chebyshev polynomials, or hat functions, "
        + "at the cell centres and at the nodes. The contact must lie between the nodes."
      Standing =
        Standing.Corrected
            "The source multiplies the nodal matrix by 42 monomials, which holds only for a matrix in that basis, and is singular in floating point." }

let private hingeFaults (compliance: float<mm^2 / N>) (distance: float<mm>) : InputFault list =
    Require.notNegative "membrane.compliance" Units.mm2PerNewton compliance
    @ Require.positive "membrane.hinge_distance" Units.mm distance

/// The entries in their own unit.
let private entriesOf (matrix: MembraneMatrix) : float[] =
    match matrix.Compliances with
    | MembraneCompliances.PerLineLoad compliances -> withoutUnit compliances
    | MembraneCompliances.PerRingForce compliances -> withoutUnit compliances

let private symmetric (matrix: MembraneMatrix) : float[,] =
    let n, entries = matrix.Positions.Length, entriesOf matrix
    Array2D.init n n (fun i j -> (entries[i * n + j] + entries[j * n + i]) / 2.0)

let private matrixFaults (matrix: MembraneMatrix) : InputFault list =
    let n, entries, refuse = matrix.Positions.Length, entriesOf matrix, Require.conflict "membrane.file"
    let steps = matrix.Positions |> Array.pairwise |> Array.map (fun (a, b) -> float (b - a))

    if n < 2 || n > 500 then
        refuse $"has {n} nodes, but must have 2 to 500"
    elif entries.Length <> n * n then
        refuse $"has {entries.Length} compliances, but {n} nodes need {n * n}"
    elif not (Array.forall isFinite matrix.Positions && Array.forall Double.IsFinite entries) then
        refuse "has an empty cell, or one that is no finite number"
    elif not (Array.forall ((<) 0.0) steps || Array.forall ((>) 0.0) steps) then
        refuse "has node positions that neither rise nor fall throughout"
    else
        let eigenvalues = fst (Analysis.symmetricEigen (symmetric matrix))
        let least, greatest = Array.head eigenvalues, Array.last eigenvalues

        [ yield! Require.ifGiven (Require.count "membrane.degree" (1, min 12 (n - 1))) matrix.Degree
          // The rounding of a printed matrix leaves small negative eigenvalues.
          if least < -1e-3 * max greatest 0.0 then
              yield!
                  refuse
                      $"is no compliance: it has the eigenvalue {show Units.one least} beside the greatest, {show Units.one greatest}. Check its sign, and that it is free less held" ]

let validate (membrane: SealMembrane) : InputFault list =
    match membrane with
    | SealMembrane.Hinge(compliance, distance) -> hingeFaults compliance distance
    | SealMembrane.Matrix matrix -> matrixFaults matrix

/// The function through, or fitted to, values at the nodes. Beyond the nodes it keeps its last value.
let private through (matrix: MembraneMatrix) (values: float[]) : float<mm> -> float =
    let low, high = Array.min matrix.Positions, Array.max matrix.Positions

    let chebyshev (order: int) (x: float<mm>) =
        cos (float order * acos (Math.Clamp((2.0 * x - low - high) / (high - low), -1.0, 1.0)))

    match matrix.Degree with
    | Some degree ->
        let basis = Array2D.init values.Length (degree + 1) (fun node order -> chebyshev order matrix.Positions[node])
        let weights = Analysis.leastSquares basis values |> Option.defaultValue [| nan |]
        fun x -> weights |> Array.mapi (fun order weight -> weight * chebyshev order x) |> Array.sum
    | None ->
        let xs, ys = Array.zip matrix.Positions values |> Array.sortBy fst |> Array.unzip

        fun x ->
            let found = Array.BinarySearch(withoutUnit xs, float x)
            let left = Math.Clamp((if found < 0 then ~~~found - 1 else found), 0, xs.Length - 2)
            ys[left] + (ys[left + 1] - ys[left]) * Math.Clamp((x - xs[left]) / (xs[left + 1] - xs[left]), 0.0, 1.0)

let private matrixModes (diameter: float<mm>) (matrix: MembraneMatrix) : Audited<(float<mm> -> float) list> =
    let n, entries, nodal = matrix.Positions.Length, entriesOf matrix, symmetric matrix
    let scale = if matrix.Compliances.IsPerRingForce then Math.PI * float diameter else 1.0
    let eigenvalues, vectors = Analysis.symmetricEigen nodal

    let modes =
        [ for k in 0 .. n - 1 do
              if eigenvalues[k] > 1e-14 * Array.last eigenvalues then
                  through matrix (vectors[*, k] |> Array.map ((*) (sqrt (scale * eigenvalues[k])))) ]

    let atNodes = modes |> List.map (fun mode -> Array.map mode matrix.Positions)
    let size = max Double.Epsilon (entries |> Array.map abs |> Array.max)
    let worst (error: int -> int -> float) = (Seq.init (n * n) (fun k -> abs (error (k / n) (k % n))) |> Seq.max) / size
    let asymmetry = worst (fun i j -> entries[i * n + j] - nodal[i, j])

    let misfit =
        worst (fun i j -> List.sumBy (fun (mode: float[]) -> mode[i] * mode[j]) atNodes / scale - nodal[i, j])

    let atTip = modes |> List.sumBy (fun mode -> square (mode 0.0<mm>))

    audit {
        do!
            Audit.step
                matrixEquation
                [ Symbol("n", "nodes", Units.one).Is(float n) ]
                [ Symbol("K(0, 0)", "compliance at x = 0", Units.mm2PerNewton)
                      .Reports("membrane_compliance", atTip * 1.0<mm^2 / N>)
                  Symbol("e_s", "greatest change by making the matrix symmetric, over its greatest entry", Units.one).Is asymmetry
                  Symbol("e_f", "greatest change at the nodes by the fit, over the greatest entry", Units.one).Is misfit ]

        if max asymmetry misfit > 0.01 then
            do!
                Audit.warn
                    matrixChanged
                    $"Symmetry changes the matrix by up to {showPercent asymmetry} of its greatest entry, and the fit by {showPercent misfit}."

        return modes
    }

/// The f of K = Σ f fᵀ at the columns of a window, in the root of mm²/N.
let modesOn (diameter: float<mm>) (grid: ContactGrid) (membrane: SealMembrane) : Audited<float[] list> =
    audit {
        let! modes =
            match membrane with
            | SealMembrane.Matrix matrix -> matrixModes diameter matrix
            | SealMembrane.Hinge(compliance, distance) ->
                audit {
                    let inputs =
                        [ Symbol("c", "compliance at the tip", Units.mm2PerNewton).Is compliance
                          Symbol("l", "distance to the hinge", Units.mm).Is distance ]

                    do! Audit.step hingeEquation inputs []
                    return [ fun (x: float<mm>) -> sqrt (float compliance) * (1.0 + x / distance) ]
                }

        return [ for mode in modes -> Array.init grid.Columns (grid.X >> mode) ]
    }

/// The mean of a field round the shaft, for each column.
let meanRound (grid: ContactGrid) (field: float<'u>[]) : float<'u>[] =
    let values, means = withoutUnit field, Array.zeroCreate<float> grid.Columns

    for row in 0 .. grid.Rows - 1 do
        for column in 0 .. grid.Columns - 1 do
            means[column] <- means[column] + values[row * grid.Columns + column]

    withUnit<'u>(means |> Array.map (fun sum -> sum / float grid.Rows))

/// Adds the membrane's displacement under a pressure to a displacement.
let addDisplacement (grid: ContactGrid) (modes: float[] list) (pressure: float[]) (displacement: float[]) : unit =
    let mean, added = meanRound grid pressure, Array.zeroCreate<float> grid.Columns

    for mode in modes do
        let amplitude = Array.fold2 (fun sum f p -> sum + f * p) 0.0 mode mean * float grid.CellX

        for column in 0 .. grid.Columns - 1 do
            added[column] <- added[column] + amplitude * mode[column]

    for row in 0 .. grid.Rows - 1 do
        for column in 0 .. grid.Columns - 1 do
            displacement[row * grid.Columns + column] <- displacement[row * grid.Columns + column] + added[column]

/// The fault of a contact, from one x to another, that the membrane does not cover.
let requireCovers (first: float<mm>, last: float<mm>) (membrane: SealMembrane) : InputFault list =
    let contact = $"the lip is loaded from {show Units.mm first} to {show Units.mm last}"

    match membrane with
    | SealMembrane.Hinge(_, distance) when first <= -distance ->
        Require.conflict "membrane.hinge_distance" $"puts the hinge inside the contact: {contact}"
    | SealMembrane.Matrix { Positions = xs } when first < Array.min xs || last > Array.max xs ->
        Require.conflict
            "membrane.file"
            $"has nodes from {show Units.mm (Array.min xs)} to {show Units.mm (Array.max xs)}, but {contact}; the matrix is not extrapolated"
    | _ -> []
