/// Least-squares polynomials in the Legendre basis over the map, which keeps the normal equations well conditioned.
module internal Rollwerk.Core.Contact.PolynomialForm

open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Contact.HeightMaps

[<Literal>]
let MaxOrder = 12

let planeEquation: Equation =
    equation
        "level-plane"
        "Removal of a plane"
        "Classical: least squares"
        "Over the measured points, with x and y from the centre. Heights are subtracted, not rotated, so the tilt must be small."
        @"z' = z - (z_0 + t_x x + t_y y) \\ \sum z'^2 = \min"

let polynomialEquation: Equation =
    equation
        "level-polynomial"
        "Removal of a polynomial"
        "Classical: least squares"
        "Over the measured points. It also removes waviness longer than about twice the size of the map over the order."
        @"z' = z - \sum_{a + b \le m} c_{ab} x^a y^b \\ \sum z'^2 = \min"

/// The coefficients of P_a(ξ) P_b(η), where ξ and η run from -1 to 1 over the map.
type Polynomial = { Order: int; Terms: (int * int)[]; Coefficients: float<mm>[] }

/// Writes the Legendre polynomials at one of `count` points into `values`.
let private legendre (count: int) (index: int) (values: float[]) : unit =
    let t = if count = 1 then 0.0 else 2.0 * float index / float (count - 1) - 1.0
    values[0] <- 1.0
    values[1] <- t

    for n in 2 .. values.Length - 1 do
        values[n] <- (float (2 * n - 1) * t * values[n - 1] - float (n - 1) * values[n - 2]) / float n

/// Σ z P_a P_b for each term.
let private projections (order: int) (terms: (int * int)[]) (map: HeightMap) : float<mm>[] =
    let px, py = Array.zeroCreate (order + 1), Array.zeroCreate (order + 1)
    let sums = Array.zeroCreate<float<mm>> terms.Length

    for j in 0 .. map.Rows - 1 do
        let row = Array.zeroCreate<float<mm>>(order + 1)

        for i in 0 .. map.Columns - 1 do
            let z = map.Heights[j * map.Columns + i]

            if not (isMissing z) then
                legendre map.Columns i px

                for a in 0..order do
                    row[a] <- row[a] + z * px[a]

        legendre map.Rows j py
        terms |> Array.iteri (fun k (a, b) -> sums[k] <- sums[k] + row[a] * py[b])

    sums

/// The matrix of the normal equations. The sums over a row are those of the whole row less those of its gaps.
let private gram (order: int) (terms: (int * int)[]) (map: HeightMap) : float[,] =
    let px, py = Array.zeroCreate (order + 1), Array.zeroCreate (order + 1)

    let add (sign: float) (i: int) (sums: float[,]) =
        legendre map.Columns i px

        for a in 0..order do
            for c in 0..order do
                sums[a, c] <- sums[a, c] + sign * px[a] * px[c]

    let wholeRow = Array2D.zeroCreate (order + 1) (order + 1)
    let matrix = Array2D.zeroCreate terms.Length terms.Length

    for i in 0 .. map.Columns - 1 do
        add 1.0 i wholeRow

    for j in 0 .. map.Rows - 1 do
        let row = Array2D.copy wholeRow

        for i in 0 .. map.Columns - 1 do
            if isMissing map.Heights[j * map.Columns + i] then
                add -1.0 i row

        legendre map.Rows j py

        for k in 0 .. terms.Length - 1 do
            for l in 0 .. terms.Length - 1 do
                let (a, b), (c, d) = terms[k], terms[l]
                matrix[k, l] <- matrix[k, l] + row[a, c] * py[b] * py[d]

    matrix

let fit (order: int) (map: HeightMap) : Audited<Polynomial> =
    let terms =
        [| for b in 0 .. (if isProfile map then 0 else order) do
               for a in 0 .. order - b -> a, b |]

    let matrix = gram order terms map
    let eigenvalues, _ = Analysis.symmetricEigen matrix

    match Analysis.solveLinear matrix (withoutUnit (projections order terms map)) with
    | Some coefficients when eigenvalues[0] > 1e-11 * Array.last eigenvalues ->
        audit.Return { Order = order; Terms = terms; Coefficients = withUnit<mm> coefficients }
    | _ -> Audit.refuse "level" $"needs a form of order {order}, which the measured points are too few or too close to fix"

let coefficient (term: int * int) (form: Polynomial) : float<mm> =
    match Array.tryFindIndex ((=) term) form.Terms with
    | Some k -> form.Coefficients[k]
    | None -> 0.0<mm>

/// The distances from the centre to the last column and to the last row; a profile gets a y that is not zero.
let halfSpans (map: HeightMap) : float<mm> * float<mm> =
    float (map.Columns - 1) * map.SpacingX / 2.0, float (max 1 (map.Rows - 1)) * map.SpacingY / 2.0

let private subtract (form: Polynomial) (map: HeightMap) : HeightMap =
    let px, py = Array.zeroCreate (form.Order + 1), Array.zeroCreate (form.Order + 1)
    let heights = Array.copy map.Heights

    for j in 0 .. map.Rows - 1 do
        legendre map.Rows j py
        let row = Array.zeroCreate<float<mm>>(form.Order + 1)
        form.Terms |> Array.iteri (fun k (a, b) -> row[a] <- row[a] + form.Coefficients[k] * py[b])

        for i in 0 .. map.Columns - 1 do
            legendre map.Columns i px

            for a in 0 .. form.Order do
                heights[j * map.Columns + i] <- heights[j * map.Columns + i] - row[a] * px[a]

    { map with Heights = heights }

let remove (order: int) (map: HeightMap) : Audited<HeightMap> =
    audit {
        do! Audit.require (Require.count "order" (1, MaxOrder) order)
        let! form = fit order map
        let levelled = subtract form map
        let halfX, halfY = halfSpans map
        let remaining = rmsAfterSymbol.Is(rmsHeight levelled)

        if order = 1 then
            do!
                Audit.step
                    planeEquation
                    []
                    [ Symbol("z_0", "height removed at the centre", Units.mm).Is(coefficient (0, 0) form)
                      Symbol("t_x", "slope removed along x", Units.one).Is(coefficient (1, 0) form / halfX)
                      Symbol("t_y", "slope removed along y", Units.one).Is(coefficient (0, 1) form / halfY)
                      remaining ]
        else
            do! Audit.step polynomialEquation [ Symbol("m", "order", Units.one).Is(float order) ] [ remaining ]

        let left = projections order form.Terms levelled |> Array.map abs |> Array.max
        let scale = float (map.Heights.Length - missingCount map) * sqrt (meanOver map square)

        do!
            Audit.certify
                "form-removal"
                "Greatest share of a term of the form that is left in the heights, over the rms of the heights as read"
                (relativeTo scale left)
                1e-9

        return levelled
    }
