/// Four complex FFTs at once, in place, for lengths 2^a 3^b 5^c.
///
/// The data are a polynomial modulo z^n - 1. A stage of radix r splits each block, a remainder modulo z^(rm) - w^r, into
/// its r remainders modulo z^m - w exp(-2πi q/r). So the twiddle w is constant over a block and stays in registers.
/// The spectrum is left in the order in which it arises: a convolution does not care, and saves two permutations.
module internal Rollwerk.Core.Numerics.Fft

#nowarn "9"

open System

let private radices (length: int) : int list option =
    let rec split rest =
        match [ 5; 3; 4; 2 ] |> List.tryFind (fun radix -> rest % radix = 0) with
        | Some radix -> split (rest / radix) |> Option.map (fun later -> radix :: later)
        | None -> if rest = 1 then Some [] else None

    // The last stages reload their twiddles most often, so they get the radix that does most per load.
    split length |> Option.map (List.sortBy (fun radix -> radix = 4))

let isSupported (length: int) : bool =
    let rec without factor rest = if rest % factor = 0 then without factor (rest / factor) else rest
    length > 0 && without 5 (without 3 (without 2 length)) = 1

/// The supported length, not below this one, that transforms fastest. The weights are times per element, measured on x64.
let nextLength (length: int) : int =
    let stageTime radix =
        match radix with
        | 2 -> 0.8
        | 5 -> 1.5
        | _ -> 1.0

    let time candidate = float candidate * (3.0 + List.sumBy stageTime (radices candidate).Value)
    let least = Seq.initInfinite ((+) (max 1 length)) |> Seq.find isSupported
    seq { least .. least + least / 10 } |> Seq.filter isSupported |> Seq.minBy time

let inline private twiddle (table: float[]) (index: int) : Lanes = Lanes(splat table[2 * index], splat table[2 * index + 1])

/// The forward transform twiddles before its butterfly; the backward one undoes that after its own.
let inline private loadTwiddled (forward: bool) (address: nativeptr<float>) (w: Lanes) : Lanes =
    if forward then times (load address) w else load address

let inline private storeTwiddled (forward: bool) (address: nativeptr<float>) (w: Lanes) (value: Lanes) : unit =
    if forward then store address value else store address (timesConjugate value w)

/// Stores a ∓ i b and a ± i b, the upper signs going forward.
let inline private storePair
    (forward: bool)
    (a: Lanes)
    (b: Lanes)
    (low: nativeptr<float>)
    (wLow: Lanes)
    (high: nativeptr<float>)
    (wHigh: Lanes)
    : unit =
    storeTwiddled forward low wLow (if forward then minusI a b else plusI a b)
    storeTwiddled forward high wHigh (if forward then plusI a b else minusI a b)

let inline private radix2 (forward: bool) (data: nativeptr<float>) (m: int) (table: float[]) (first: int) (blocks: int) : unit =
    for block in 0 .. blocks - 1 do
        let w = twiddle table (first + block)

        for j in 2 * m * block .. 2 * m * block + m - 1 do
            let p0 = at data j
            let p1 = at p0 m
            let x0, x1 = load p0, loadTwiddled forward p1 w
            store p0 (plus x0 x1)
            storeTwiddled forward p1 w (minus x0 x1)

let inline private radix3 (forward: bool) (data: nativeptr<float>) (m: int) (table: float[]) (first: int) (blocks: int) : unit =
    let cosine, sine = splat -0.5, splat (sqrt 0.75)

    for block in 0 .. blocks - 1 do
        let w1, w2 = twiddle table (2 * (first + block)), twiddle table (2 * (first + block) + 1)

        for j in 3 * m * block .. 3 * m * block + m - 1 do
            let p0 = at data j
            let p1, p2 = at p0 m, at p0 (2 * m)
            let x0, x1, x2 = load p0, loadTwiddled forward p1 w1, loadTwiddled forward p2 w2
            let sum = plus x1 x2
            store p0 (plus x0 sum)
            storePair forward (plusScaled x0 cosine sum) (scaled sine (minus x1 x2)) p1 w1 p2 w2

let inline private radix4 (forward: bool) (data: nativeptr<float>) (m: int) (table: float[]) (first: int) (blocks: int) : unit =
    for block in 0 .. blocks - 1 do
        let index = 3 * (first + block)
        let w1, w2, w3 = twiddle table index, twiddle table (index + 1), twiddle table (index + 2)

        for j in 4 * m * block .. 4 * m * block + m - 1 do
            let p0 = at data j
            let p1, p2, p3 = at p0 m, at p0 (2 * m), at p0 (3 * m)
            let x1, x3 = loadTwiddled forward p1 w1, loadTwiddled forward p3 w3
            let oddSum, oddDifference = plus x1 x3, minus x1 x3
            let x0, x2 = load p0, loadTwiddled forward p2 w2
            let evenSum, evenDifference = plus x0 x2, minus x0 x2
            store p0 (plus evenSum oddSum)
            storeTwiddled forward p2 w2 (minus evenSum oddSum)
            storePair forward evenDifference oddDifference p1 w1 p3 w3

let inline private radix5 (forward: bool) (data: nativeptr<float>) (m: int) (table: float[]) (first: int) (blocks: int) : unit =
    let cos1, cos2 = splat ((sqrt 5.0 - 1.0) / 4.0), splat (-(sqrt 5.0 + 1.0) / 4.0)
    let sin1, sin2 = splat (sqrt (10.0 + sqrt 20.0) / 4.0), splat (sqrt (10.0 - sqrt 20.0) / 4.0)

    for block in 0 .. blocks - 1 do
        let index = 4 * (first + block)
        let w1, w2 = twiddle table index, twiddle table (index + 1)
        let w3, w4 = twiddle table (index + 2), twiddle table (index + 3)

        for j in 5 * m * block .. 5 * m * block + m - 1 do
            let p0 = at data j
            let p1, p2, p3, p4 = at p0 m, at p0 (2 * m), at p0 (3 * m), at p0 (4 * m)
            let x1, x4 = loadTwiddled forward p1 w1, loadTwiddled forward p4 w4
            let sum1, difference1 = plus x1 x4, minus x1 x4
            let x2, x3 = loadTwiddled forward p2 w2, loadTwiddled forward p3 w3
            let sum2, difference2 = plus x2 x3, minus x2 x3
            let x0 = load p0
            store p0 (plus x0 (plus sum1 sum2))
            let real1 = plusScaled (plusScaled x0 cos1 sum1) cos2 sum2
            storePair forward real1 (plusScaled (scaled sin1 difference1) sin2 difference2) p1 w1 p4 w4
            let real2 = plusScaled (plusScaled x0 cos2 sum1) cos1 sum2
            storePair forward real2 (plusScaled (scaled sin2 difference1) (-sin1) difference2) p2 w2 p3 w3

// Each butterfly is compiled once per direction, so that no branch is left in its loop.
let private forward2 data m table first blocks = radix2 true data m table first blocks
let private backward2 data m table first blocks = radix2 false data m table first blocks
let private forward3 data m table first blocks = radix3 true data m table first blocks
let private backward3 data m table first blocks = radix3 false data m table first blocks
let private forward4 data m table first blocks = radix4 true data m table first blocks
let private backward4 data m table first blocks = radix4 false data m table first blocks
let private forward5 data m table first blocks = radix5 true data m table first blocks
let private backward5 data m table first blocks = radix5 false data m table first blocks

type private Stage =
    {
        Radix: int
        /// The length of the blocks that this stage splits.
        Span: int
        /// w, w², ... of each block, as pairs of doubles.
        Twiddles: float[]
    }

/// Blocks up to this length stay in the first-level cache through all their stages.
[<Literal>]
let private CachedSpan = 320

/// The transform of one length. It is immutable, so threads may share it.
[<Sealed>]
type Plan(length: int) =
    let stages, frequencies =
        let split (residues: int[]) (radix: int) =
            let span = length / residues.Length
            let twiddles = Array.zeroCreate (2 * (radix - 1) * residues.Length)

            for block in 0 .. residues.Length - 1 do
                for power in 1 .. radix - 1 do
                    let struct (sine, cosine) =
                        Double.SinCosPi(-2.0 * float (residues[block] * (span / radix) * power) / float length)

                    twiddles[2 * ((radix - 1) * block + power - 1)] <- cosine
                    twiddles[2 * ((radix - 1) * block + power - 1) + 1] <- sine

            { Radix = radix; Span = span; Twiddles = twiddles },
            Array.init (radix * residues.Length) (fun child -> residues[child / radix] + child % radix * residues.Length)

        match radices length with
        | Some factors -> Array.mapFold split [| 0 |] (Array.ofList factors)
        | None -> invalidArg (nameof length) "The length has a prime factor above 5."

    let run (forward: bool) (stage: Stage) (data: nativeptr<float>) (block: int) (span: int) =
        let m, blocks = stage.Span / stage.Radix, span / stage.Span
        let first = block * blocks

        match stage.Radix, forward with
        | 4, true -> forward4 data m stage.Twiddles first blocks
        | 4, false -> backward4 data m stage.Twiddles first blocks
        | 2, true -> forward2 data m stage.Twiddles first blocks
        | 2, false -> backward2 data m stage.Twiddles first blocks
        | 3, true -> forward3 data m stage.Twiddles first blocks
        | 3, false -> backward3 data m stage.Twiddles first blocks
        | _, true -> forward5 data m stage.Twiddles first blocks
        | _, false -> backward5 data m stage.Twiddles first blocks

    let rec descend (forward: bool) (level: int) (data: nativeptr<float>) (block: int) (span: int) =
        if span <= CachedSpan then
            for step in level .. stages.Length - 1 do
                run forward stages[if forward then step else stages.Length - 1 + level - step] data block span
        else
            let radix = stages[level].Radix

            if forward then
                run forward stages[level] data block span

            for child in 0 .. radix - 1 do
                descend forward (level + 1) (at data (child * span / radix)) (block * radix + child) (span / radix)

            if not forward then
                run forward stages[level] data block span

    member _.Length: int = length

    /// The frequency, from 0 to length - 1, that the forward transform leaves at each position.
    member _.Frequencies: int[] = frequencies

    /// Σ x exp(-2πi jk/n), in the order of Frequencies.
    member _.Forward(data: nativeptr<float>) : unit = descend true 0 data 0 length

    /// The inverse of Forward, times the length.
    member _.Backward(data: nativeptr<float>) : unit = descend false 0 data 0 length
