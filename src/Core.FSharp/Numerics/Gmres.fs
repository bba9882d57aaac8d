/// The restarted method of generalised minimal residuals (Saad and Schultz) for a matrix that is known by its product.
module internal Rollwerk.Core.Numerics.Gmres

open Rollwerk.Core

type Settings =
    {
        /// What is solved, for the error.
        Subject: string
        /// The residual to reach, relative to the right side.
        Tolerance: float
        Restart: int
        MostProducts: int
        /// Sees the relative residual before each product, and may stop the iteration.
        Observe: float -> Result<unit, CalculationError>
    }

/// One cycle from the residual r: adds its correction to x, and gives the products used.
let private cycle
    (settings: Settings)
    (multiply: float[] -> float[])
    (scale: float)
    (r: float[])
    (x: float[])
    : Result<int, CalculationError> =
    let size = Vectors.norm r
    let basis, columns = ResizeArray [ Array.map (fun value -> value / size) r ], ResizeArray<float[]>()
    let rotations, right = ResizeArray<float * float>(), ResizeArray [ size ]

    let extend (k: int) =
        let w, column = multiply basis[k], Array.zeroCreate (k + 1)

        for i in 0..k do
            column[i] <- Vectors.dot w basis[i]
            Vectors.addScaled -column[i] basis[i] w

        for i in 0 .. k - 1 do
            let (cosine, sine), upper, lower = rotations[i], column[i], column[i + 1]
            column[i] <- cosine * upper + sine * lower
            column[i + 1] <- cosine * lower - sine * upper

        let rest = Vectors.norm w
        let diagonal = hypot column[k] rest
        rotations.Add(column[k] / diagonal, rest / diagonal)
        right.Add(-rest / diagonal * right[k])
        right[k] <- column[k] / diagonal * right[k]
        column[k] <- diagonal
        columns.Add column
        basis.Add(Array.map (fun value -> value / rest) w)

    let rec from (k: int) =
        if k < settings.Restart && abs right[k] > 0.9 * settings.Tolerance * scale then
            settings.Observe(abs right[k] / scale)
            |> Result.bind (fun () ->
                extend k
                from (k + 1))
        else
            for j in k - 1 .. -1 .. 0 do
                let weight = right[j] / columns[j][j]
                Vectors.addScaled weight basis[j] x

                for i in 0 .. j - 1 do
                    right[i] <- right[i] - weight * columns[j][i]

            Ok k

    from 0

/// Improves x in place until `multiply x` is the right side, and gives the number of products.
let solve (settings: Settings) (multiply: float[] -> float[]) (rightSide: float[]) (x: float[]) : Result<int, CalculationError> =
    let scale = Vectors.norm rightSide

    let rec from (products: int) =
        let r = Vectors.difference rightSide (multiply x)
        let residual = Vectors.norm r / scale

        if residual <= settings.Tolerance then
            Ok(products + 1)
        elif products >= settings.MostProducts || not (isFinite residual) then
            Error(CalculationError.NotConverged(settings.Subject, residual, settings.Tolerance))
        else
            cycle settings multiply scale r x |> Result.bind (fun used -> from (products + used + 1))

    if scale = 0.0 then
        System.Array.Clear x
        Ok 0
    else
        from 0
