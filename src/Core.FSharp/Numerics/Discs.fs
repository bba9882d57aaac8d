namespace Rollwerk.Core.Numerics

/// Discs about the origin, each of which bounds one plane vector. Arrays of such vectors hold x and y in turn.
[<ReferenceEquality>]
type internal Discs =
    {
        Count: int
        Radii: float[]
        /// Whether a vector takes over the change of the one after it, before it is bounded.
        Follows: bool[]
        /// The sums that the x and the y of all vectors must have, where they are prescribed.
        SumX: float option
        SumY: float option
    }

/// The sum of bounded vectors, and its derivatives by an offset that all of them were given.
[<Struct>]
type internal DiscSum = { X: float; Y: float; XByX: float; XByY: float; YByX: float; YByY: float }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Discs =
    /// result = point + factor × step + offset, cut back to the discs from the last vector to the first.
    let project
        (discs: Discs)
        (chained: bool)
        (point: float[], factor: float, step: float[])
        (offsetX: float, offsetY: float)
        (result: float[])
        : DiscSum =
        let radii, follows = discs.Radii, discs.Follows
        let mutable sumX, sumY, carryX, carryY = 0.0, 0.0, 0.0, 0.0
        let mutable xx, xy, yx, yy = 0.0, 0.0, 0.0, 0.0
        let mutable sumXx, sumXy, sumYx, sumYy = 0.0, 0.0, 0.0, 0.0

        for i in discs.Count - 1 .. -1 .. 0 do
            let mutable x = point[2 * i] + factor * step[2 * i] + offsetX
            let mutable y = point[2 * i + 1] + factor * step[2 * i + 1] + offsetY

            if chained && follows[i] then
                x <- x + carryX
                y <- y + carryY
                xx <- xx + 1.0
                yy <- yy + 1.0
            else
                xx <- 1.0
                xy <- 0.0
                yx <- 0.0
                yy <- 1.0

            let squared = x * x + y * y

            if squared > radii[i] * radii[i] then
                let inverse = 1.0 / sqrt squared
                let shrink, alongX, alongY = radii[i] * inverse, -y * inverse, x * inverse
                let byX, byY = shrink * (alongX * xx + alongY * yx), shrink * (alongX * xy + alongY * yy)
                xx <- alongX * byX
                xy <- alongX * byY
                yx <- alongY * byX
                yy <- alongY * byY
                x <- shrink * x
                y <- shrink * y

            carryX <- x - point[2 * i]
            carryY <- y - point[2 * i + 1]
            result[2 * i] <- x
            result[2 * i + 1] <- y
            sumX <- sumX + x
            sumY <- sumY + y
            sumXx <- sumXx + xx
            sumXy <- sumXy + xy
            sumYx <- sumYx + yx
            sumYy <- sumYy + yy

        { X = sumX; Y = sumY; XByX = sumXx; XByY = sumXy; YByX = sumYx; YByY = sumYy }

    let private excess (discs: Discs) (sum: DiscSum) : float * float =
        sum.X - defaultArg discs.SumX sum.X, sum.Y - defaultArg discs.SumY sum.Y

    /// Newton's step for the offset, or the steepest one where that does not lower the excess.
    let private newtonStep (discs: Discs) (sum: DiscSum) : float * float =
        let x, y = excess discs sum
        let both = discs.SumX.IsSome && discs.SumY.IsSome
        let xx, yy = sum.XByX + 1e-9, sum.YByY + 1e-9
        let xy, yx = if both then sum.XByY, sum.YByX else 0.0, 0.0
        let determinant = xx * yy - xy * yx
        let stepX, stepY = (xy * y - yy * x) / determinant, (yx * x - xx * y) / determinant
        if determinant > 0.0 && stepX * x + stepY * y < 0.0 then stepX, stepY else -x, -y

    /// The offset at which a projection has the prescribed sums; the projection is last called with it. The equation is
    /// monotone but flat where no vector lies inside its disc, so steps are no longer than `reach` and are bisected.
    let balance
        (discs: Discs)
        (margin: float, reach: float)
        (start: float * float)
        (projection: float * float -> DiscSum)
        : float * float =
        let rec improve (remaining: int) (x: float, y: float) (sum: DiscSum) =
            let excessX, excessY = excess discs sum
            let isOff = abs excessX + abs excessY > margin

            if remaining = 0 || not isOff then
                x, y
            else
                let stepX, stepY = newtonStep discs sum
                let slope (at: DiscSum) = let a, b = excess discs at in a * stepX + b * stepY
                let longest = min 1.0 ((reach + abs x + abs y) / (abs stepX + abs stepY))

                let rec search (trials: int) (low: float) (share: float) (high: float) =
                    let offset = x + share * stepX, y + share * stepY
                    let reached = projection offset

                    if trials = 60 || abs (slope reached) <= -0.5 * slope sum || (trials = 0 && slope reached < 0.0) then
                        offset, reached
                    elif slope reached > 0.0 then
                        search (trials + 1) low ((low + share) / 2.0) share
                    else
                        search (trials + 1) share ((share + high) / 2.0) high

                let offset, reached = search 0 0.0 longest longest
                if offset = (x, y) then offset else improve (remaining - 1) offset reached

        improve 60 start (projection start)
