/// The search for the material point that a passing roller damages most. A cheap estimate ranks all points of a depth,
/// and the best of them get the full search over planes.
module internal Rollwerk.Core.Elements.RollerBearings.PointSearch

open Rollwerk.Core
open Rollwerk.Core.Numerics
open Rollwerk.Core.Fatigue

/// The material points at one depth.
[<ReferenceEquality>]
type Layer =
    {
        Points: int
        /// The stresses of a point's cycle, the unloaded state included.
        Instants: int
        /// Writes the stresses of a point's cycle.
        Fill: int -> Stress[] -> unit
        ResidualAt: int -> Stress
        /// A point's place along the axis, and its distances from the centre of the contact.
        Place: int -> float<mm> * float<mm>[]
    }

/// The square of the distance between two stresses, as von Mises measures it.
let private apart (a: Stress) (b: Stress) : float<MPa^2> = Stress.vonMisesSquared (Stress.plusScaled a -1.0 b)

let private farthestFrom (history: Stress[]) (index: int) : int =
    let origin = history[index]
    let mutable farthest = index
    let mutable reach = 0.0<MPa^2>

    for i in 0 .. history.Length - 1 do
        let distance = apart history[i] origin

        if distance > reach then
            reach <- distance
            farthest <- i

    farthest

/// From two instants, steps to neighbouring ones while the Tresca stress between them grows. Gives the difference.
let rec private widestRange (history: Stress[]) (one: int) (other: int) : Stress =
    let between (i: int) (j: int) = Stress.plusScaled history[i] -1.0 history[j]
    let mutable widest = Stress.tresca (between one other)
    let mutable next = struct (one, other)

    for i in max 0 (one - 1) .. min (history.Length - 1) (one + 1) do
        for j in max 0 (other - 1) .. min (history.Length - 1) (other + 1) do
            let width = if i = one && j = other then widest else Stress.tresca (between i j)

            if width > widest then
                widest <- width
                next <- struct (i, j)

    let struct (i, j) = next
    if i = one && j = other then between i j else widestRange history i j

/// The direction of a principal stress that differs from the other two.
let private principalDirection (t: Stress) (value: float<MPa>) : Vector =
    let a: Vector = { X = float (t.Xx - value); Y = float t.Xy; Z = float t.Xz }
    let b: Vector = { X = float t.Xy; Y = float (t.Yy - value); Z = float t.Yz }
    let c: Vector = { X = float t.Xz; Y = float t.Yz; Z = float (t.Zz - value) }
    let inline longer (one: Vector) (other: Vector) = if other.Dot other > one.Dot one then other else one
    (longer (longer (a.Cross b) (b.Cross c)) (c.Cross a)).Unit

/// What makes a point critical: its damage parameter, or in the source's form its shear amplitude, as the source has it.
let private severity (law: FatemiSocie.Law) (amplitude: float<MPa>) (normal: float<MPa>) : float =
    FatemiSocie.parameter
        law.Criterion
        law.ShearModulus
        amplitude
        (if law.Criterion.NormalStress.IsGreatest then normal else 0.0<MPa>)

let severityOf (law: FatemiSocie.Law) (point: RacewayCriticalPoint) : float =
    severity law point.Plane.ShearAmplitude point.Plane.NormalStress

/// The severity on the planes of greatest shear between two stresses that lie far apart. It is exact when those two
/// fix the smallest circle, as they mostly do.
let estimate (law: FatemiSocie.Law) (history: Stress[]) (residual: Stress) : float =
    let one = farthestFrom history (farthestFrom history (farthestFrom history (history.Length - 1)))
    let range = widestRange history one (farthestFrom history one)
    let struct (greatest, middle, least) = Stress.principal range
    let isTopDistinct = greatest - middle > middle - least
    let first = principalDirection range (if isTopDistinct then greatest else least)
    let second = principalDirection range (if isTopDistinct then least else greatest)
    let mutable normal = -infinity * 1.0<MPa>

    for i in 0 .. history.Length - 1 do
        let total = Stress.plusScaled history[i] 1.0 residual

        let onEither =
            (Tractions.resolve first total first + Tractions.resolve second total second) / 2.0
            + abs (Tractions.resolve first total second)

        normal <- if onEither > normal then onEither else normal

    // A range without one second direction gives NaN above, and is ranked by its amplitude alone.
    if greatest > least then
        severity law ((greatest - least) / 4.0) (if isFinite normal then normal else 0.0<MPa>)
    else
        0.0

/// The full search over the planes of one point, put off until it is needed. The layer may be overwritten before that.
let examine (law: FatemiSocie.Law) (layer: Layer) (depth: float<mm>) (point: int) : Lazy<RacewayCriticalPoint> =
    let history, residual, place = Array.zeroCreate layer.Instants, layer.ResidualAt point, layer.Place point
    layer.Fill point history

    lazy
        { Y = fst place
          Z = depth
          Plane = FatemiSocie.criticalState law history residual
          Stresses = history
          Offsets = snd place
          ResidualStress = residual }

[<ReferenceEquality>]
type private Candidate = { Depth: float<mm>; Estimate: float32; Point: Lazy<RacewayCriticalPoint> }

/// The points of a layer with the greatest estimates, the best first.
let private rank (threads: int) (law: FatemiSocie.Law) (count: int) (depth: float<mm>) (layer: Layer) : Candidate list =
    let workers = Workers.worthwhile threads (layer.Points * layer.Instants)
    let scratch = Array.init workers (fun _ -> Array.zeroCreate<Stress> layer.Instants)
    let estimates = Array.zeroCreate<float32> layer.Points

    Workers.run workers layer.Points (fun worker point ->
        layer.Fill point scratch[worker]
        // Single precision makes mirror images equal, so that the first of them is kept.
        estimates[point] <- float32 (estimate law scratch[worker] (layer.ResidualAt point)))

    [ for _ in 1 .. min layer.Points count do
          let greatest = Array.max estimates
          let point = System.Array.IndexOf(estimates, greatest)
          estimates[point] <- -infinityf
          { Depth = depth; Estimate = greatest; Point = examine law layer depth point } ]

/// What a search found.
[<ReferenceEquality>]
type Found =
    {
        Critical: RacewayCriticalPoint
        /// The best point of each depth, from the surface down.
        ByDepth: Lazy<RacewayCriticalPoint> list
    }

/// Ranks the points of all depths, twice halving the steps on both sides of the best depth. Then up to `count` points whose
/// estimates come within 5 % of the best get the full search.
let search
    (execution: Execution)
    (stage: string)
    (law: FatemiSocie.Law)
    (count: int)
    (depths: float<mm> list)
    (layerAt: float<mm> -> Layer)
    : Result<Found, CalculationError> =
    let conclude (layers: Candidate list list) =
        let ranked = List.concat layers |> List.sortBy (fun candidate -> -candidate.Estimate) |> List.truncate count

        let better (best: RacewayCriticalPoint) (next: Candidate) =
            let bar = severityOf law best

            if float next.Estimate >= 0.95 * bar && severityOf law next.Point.Value > bar + 1e-9 * abs bar then
                next.Point.Value
            else
                best

        let critical = List.fold better ranked.Head.Point.Value ranked.Tail

        { Critical = critical
          ByDepth = [ for layer in layers -> if layer.Head.Depth = critical.Z then lazy critical else layer.Head.Point ] }

    let rec visit (refinements: int) (layers: Candidate list list) (pending: float<mm> list) =
        match Execution.checkpoint execution stage (float layers.Length / float (depths.Length + 4)), pending with
        | Error stop, _ -> Error stop
        | Ok(), depth :: rest -> visit refinements (rank execution.Threads law count depth (layerAt depth) :: layers) rest
        | Ok(), [] ->
            let sorted = layers |> List.sortBy (fun layer -> float layer.Head.Depth)
            let best = sorted |> List.map List.head |> List.maxBy _.Estimate

            if refinements = 0 then
                Ok(conclude sorted)
            else
                [ for above, below in List.pairwise sorted do
                      if above.Head = best || below.Head = best then
                          (above.Head.Depth + below.Head.Depth) / 2.0 ]
                |> visit (refinements - 1) sorted

    visit 2 [] (List.distinct depths)
