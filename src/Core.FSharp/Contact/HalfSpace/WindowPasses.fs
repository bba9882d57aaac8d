/// The passes over a whole window before and after the iteration on its active box. Each row is worked by one thread and
/// the rows' results are joined in order, so that they do not depend on the number of threads.
module internal Rollwerk.Core.Contact.WindowPasses

open System
open Rollwerk.Core.Numerics

/// `work first last` on the cells of each row.
let perRow (threads: int) (grid: ContactGrid) (work: int -> int -> 'T) : 'T[] =
    let results = Array.zeroCreate grid.Rows

    Workers.run (Workers.worthwhile threads grid.Cells) grid.Rows (fun _ row ->
        results[row] <- work (row * grid.Columns) (row * grid.Columns + grid.Columns - 1))

    results

/// Brings a guess within the bounds, with nothing where the bodies cannot touch.
let admit (threads: int) (grid: ContactGrid) (cap: float) (gap: float[]) (guess: float[]) (p: float[]) : unit =
    perRow threads grid (fun first last ->
        for cell in first..last do
            p[cell] <- if Double.IsFinite gap[cell] then Math.Clamp(guess[cell], 0.0, cap) else 0.0)
    |> ignore

/// Scales the cells below the cap until the sum of all is the total; false if they cannot take it.
let rec carry (threads: int) (grid: ContactGrid) (cap: float) (total: float) (p: float[]) : bool =
    let sums =
        perRow threads grid (fun first last ->
            let mutable free = 0.0
            let mutable capped = 0.0

            for cell in first..last do
                if p[cell] < cap then free <- free + p[cell] else capped <- capped + cap

            free, capped)

    let free, rest = Array.sumBy fst sums, total - Array.sumBy snd sums

    let scaleRow (first: int) (last: int) =
        let scale = rest / free
        let mutable overflowed = false

        for cell in first..last do
            if p[cell] < cap then
                overflowed <- overflowed || scale * p[cell] >= cap
                p[cell] <- Double.MinNative(cap, scale * p[cell])

        overflowed

    free > 0.0
    && rest > 0.0
    && (not (Array.contains true (perRow threads grid scaleRow)) || carry threads grid cap total p)

/// The mean of h - least + u over the cells between the bounds, and the greatest |u| of a loaded cell.
let survey (threads: int) (grid: ContactGrid) (cap: float) (least: float) (h: float[], p: float[], u: float[]) : float * float =
    let rows =
        perRow threads grid (fun first last ->
            let mutable sum = 0.0
            let mutable count = 0
            let mutable greatest = 0.0

            for cell in first..last do
                if p[cell] > 0.0 then
                    greatest <- Double.MaxNative(greatest, abs u[cell])

                    if p[cell] < cap then
                        sum <- sum + (h[cell] - least + u[cell])
                        count <- count + 1

            {| Sum = sum; Count = count; Greatest = greatest |})

    (rows |> Array.sumBy _.Sum) / float (max 1 (rows |> Array.sumBy _.Count)), (rows |> Array.maxBy _.Greatest).Greatest

/// The greatest violation of the conditions of contact, and the box of the cells that are loaded or penetrate.
let inspect
    (threads: int)
    (grid: ContactGrid)
    (cap: float)
    (least: float, level: float)
    (h: float[], p: float[], u: float[])
    : float * Box option =
    let rows =
        perRow threads grid (fun first last ->
            let mutable violation = 0.0
            let mutable left = -1
            let mutable right = -1

            for cell in first..last do
                let g = h[cell] - least + u[cell] - level

                if p[cell] > 0.0 || g < 0.0 || Double.IsNaN g then
                    violation <- max violation (if p[cell] < cap then abs g else g)
                    right <- cell - first

                    if left < 0 then
                        left <- right

            let row = first / grid.Columns
            violation, (if left < 0 then None else Some { Left = left; Right = right; Bottom = row; Top = row }))

    let join (lower: Box) (upper: Box) =
        { lower with
            Left = min lower.Left upper.Left
            Right = max lower.Right upper.Right
            Top = upper.Top }

    let boxes = Array.choose snd rows

    Array.fold (fun greatest (violation, _) -> max greatest violation) 0.0 rows,
    (if boxes.Length = 0 then None else Some(Array.reduce join boxes))
