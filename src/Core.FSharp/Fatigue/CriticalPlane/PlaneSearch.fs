namespace Rollwerk.Core.Fatigue

open System
open System.Runtime.CompilerServices
open Rollwerk.Core

/// A direction in space.
[<Struct>]
type internal Vector =
    { X: float
      Y: float
      Z: float }

    /// This plus a multiple of another.
    member a.Plus(factor: float, b: Vector) : Vector = { X = a.X + factor * b.X; Y = a.Y + factor * b.Y; Z = a.Z + factor * b.Z }

    member a.Times(factor: float) : Vector = { X = factor * a.X; Y = factor * a.Y; Z = factor * a.Z }

    member a.Dot(b: Vector) : float = a.X * b.X + a.Y * b.Y + a.Z * b.Z

    member a.Cross(b: Vector) : Vector =
        { X = a.Y * b.Z - a.Z * b.Y; Y = a.Z * b.X - a.X * b.Z; Z = a.X * b.Y - a.Y * b.X }

    member a.Unit: Vector = a.Times(1.0 / sqrt (a.Dot a))

/// A plane with its normal N, and the axes U and V in it.
[<Struct>]
type internal Plane = { Theta: float<rad>; Phi: float<rad>; N: Vector; U: Vector; V: Vector }

[<RequireQualifiedAccess>]
module internal Tractions =
    /// The traction on the plane with that normal, in MPa.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let on (t: Stress) (n: Vector) : Vector =
        { X = float (t.Xx * n.X + t.Xy * n.Y + t.Xz * n.Z)
          Y = float (t.Xy * n.X + t.Yy * n.Y + t.Yz * n.Z)
          Z = float (t.Xz * n.X + t.Yz * n.Y + t.Zz * n.Z) }

    /// a · t · b.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let resolve (a: Vector) (t: Stress) (b: Vector) : float<MPa> = 1.0<MPa> * a.Dot(on t b)

[<RequireQualifiedAccess>]
module internal Planes =
    let at (theta: float<rad>) (phi: float<rad>) : Plane =
        let cosTheta, sinTheta, cosPhi, sinPhi = cosine theta, sine theta, cosine phi, sine phi

        { Theta = theta
          Phi = phi
          N = { X = cosTheta * sinPhi; Y = sinTheta * sinPhi; Z = cosPhi }
          U = { X = -sinTheta; Y = cosTheta; Z = 0.0 }
          V = { X = -cosTheta * cosPhi; Y = -sinTheta * cosPhi; Z = sinPhi } }

    /// The plane with a normal of any length.
    let normalTo (direction: Vector) : Plane =
        let n = if direction.Y < 0.0 then direction.Times(-1.0) else direction
        at (angleOf (abs n.Y) n.X) (angleOf (hypot n.X n.Y) n.Z)

    /// The plane turned by small angles towards its two axes.
    let tilted (plane: Plane) (a: float) (b: float) : Plane = normalTo (plane.N.Plus(a, plane.U).Plus(b, plane.V))

    /// The plane with both angles in [0°, 180°), to 0.001°, so that a plane of symmetry comes out exactly.
    let rounded (plane: Plane) : Plane =
        let snap (digits: int) (angle: float<rad>) = 1.0<deg> * Math.Round(float (toDegrees angle), digits)
        // Near the pole a coarser azimuth moves the normal no more.
        let theta, phi = snap (int (max 0.0 (3.5 + log10 (sine plane.Phi)))) plane.Theta, snap 3 plane.Phi

        if phi = 0.0<deg> || phi = 180.0<deg> then at 0.0<rad> 0.0<rad>
        elif theta = 180.0<deg> then at 0.0<rad> (toRadians (180.0<deg> - phi))
        else at (toRadians theta) (toRadians phi)

    /// Normals over a hemisphere, about 180°/(2 rings) apart.
    let hemisphere (rings: int) : Plane[] =
        [| for ring in 0..rings do
               let phi = Math.PI / 2.0 * float ring / float rings
               let count = max 1 (4 * int (ceil (float rings * sin phi - 1e-9)))

               for index in 0 .. (if ring = rings then count / 2 else count) - 1 ->
                   at (2.0<rad> * Math.PI * float index / float count) (phi * 1.0<rad>) |]

/// A stress history resolved on planes. It owns scratch memory, so it serves one caller at a time.
[<Sealed>]
type internal ResolvedHistory(history: Stress[], residual: Stress, rule: NormalStressRule) =
    let us, vs = Array.zeroCreate<float<MPa>> history.Length, Array.zeroCreate<float<MPa>> history.Length
    let struct (_, _, leastResidual) = Stress.principal residual

    /// The size of the stresses, by which rounding noise is told from a result.
    member val Scale: float<MPa> =
        history |> Array.fold (fun size t -> max size (Stress.vonMises t + abs (t.Xx + t.Yy + t.Zz) / 3.0)) 0.0<MPa>

    member _.NormalStress(n: Vector) : float<MPa> =
        let mutable greatest = -infinity * 1.0<MPa>
        let mutable least = infinity * 1.0<MPa>

        for i in 0 .. history.Length - 1 do
            let normal = Tractions.resolve n history[i] n
            greatest <- if normal > greatest then normal else greatest
            least <- if normal < least then normal else least

        match rule with
        | NormalStressRule.Greatest -> greatest + Tractions.resolve n residual n
        | NormalStressRule.MostCompressive -> least + max 0.0<MPa> -leastResidual

    /// The circle round the shear path without the residual stress, which would only shift it.
    member _.Circle(plane: Plane) : EnclosingCircle.Circle =
        for i in 0 .. history.Length - 1 do
            let traction = Tractions.on history[i] plane.N
            us[i] <- 1.0<MPa> * plane.U.Dot traction
            vs[i] <- 1.0<MPa> * plane.V.Dot traction

        EnclosingCircle.around us vs

    member this.Amplitude(plane: Plane) : float<MPa> = this.Circle(plane).Radius

    member this.Path(plane: Plane) : ShearPath =
        let circle = this.Circle plane
        let shiftU, shiftV = Tractions.resolve plane.U residual plane.N, Tractions.resolve plane.V residual plane.N

        { AlongU = Array.map ((+) shiftU) us
          AlongV = Array.map ((+) shiftV) vs
          CentreU = circle.U + shiftU
          CentreV = circle.V + shiftV }

/// The search for the plane of the greatest shear amplitude.
[<RequireQualifiedAccess>]
module internal PlaneSearch =
    /// Maxima of the amplitude that differ by less than this share count as equal.
    let tie: float = 1e-3

    let private coarse: Plane[] = Planes.hemisphere 12

    [<Struct>]
    type private Vertex = { A: float; B: float; Height: float<MPa> }

    /// The top of the hill on which a plane stands, by the simplex method of Nelder and Mead in its two tilts.
    let private climb (height: Plane -> float<MPa>) (first: float) (last: float) (start: Plane) : Plane =
        let vertex (a: float) (b: float) = { A = a; B = b; Height = height (Planes.tilted start a b) }

        let rec step (remaining: int) (best: Vertex) (middle: Vertex) (worst: Vertex) =
            let distance (other: Vertex) = hypot (other.A - best.A) (other.B - best.B)

            if middle.Height > best.Height then
                step remaining middle best worst
            elif worst.Height > middle.Height then
                step remaining best worst middle
            elif remaining = 0 || max (distance middle) (distance worst) < last then
                Planes.tilted start best.A best.B
            else
                let a, b = (best.A + middle.A) / 2.0, (best.B + middle.B) / 2.0
                let beyond (factor: float) = vertex (a + factor * (a - worst.A)) (b + factor * (b - worst.B))
                let halved (other: Vertex) = vertex ((best.A + other.A) / 2.0) ((best.B + other.B) / 2.0)
                let mirrored = beyond 1.0

                if mirrored.Height > best.Height then
                    let further = beyond 2.0
                    step (remaining - 1) best middle (if further.Height > mirrored.Height then further else mirrored)
                elif mirrored.Height > middle.Height then
                    step (remaining - 1) best middle mirrored
                else
                    match beyond -0.5 with
                    | inner when inner.Height > worst.Height -> step (remaining - 1) best middle inner
                    | _ -> step (remaining - 1) best (halved middle) (halved worst)

        step 300 (vertex 0.0 0.0) (vertex first 0.0) (vertex 0.0 first)

    /// Planes that are tilted from this one by 0.1°, 1° and 4°.
    let private around (plane: Plane) : Plane[] =
        [| for tilt in [ 0.00175; 0.0175; 0.07 ] do
               for index in 0..11 do
                   let towards = float index * Math.PI / 6.0
                   Planes.tilted plane (tilt * cos towards) (tilt * sin towards) |]

    /// The top of a hill, or of a higher one beside it. Each pair of instants has its own, so hills can crowd.
    let rec private settle (history: ResolvedHistory) (start: Plane) : Plane =
        let top = Planes.rounded (climb history.Amplitude 2e-4 1e-6 start)
        let beside = around top |> Array.maxBy history.Amplitude

        if history.Amplitude beside > (1.0 + 1e-6) * history.Amplitude top then
            settle history beside
        else
            top

    /// The coarse planes that may stand next to the greatest maximum, no two of them neighbours. No normal is more than
    /// 5.3° from a coarse one, and over that angle the amplitude falls by less than 4 %.
    let private starts (amplitudes: float<MPa>[]) : Plane list =
        let least, apart = 0.96 * Array.max amplitudes, cosine (toRadians 11.0<deg>)

        List.init coarse.Length id
        |> List.filter (fun index -> amplitudes[index] >= least)
        |> List.sortBy (fun index -> -amplitudes[index])
        |> List.fold
            (fun (kept: Plane list) index ->
                let isNew = kept |> List.forall (fun other -> abs (other.N.Dot coarse[index].N) < apart)
                if isNew then coarse[index] :: kept else kept)
            []

    /// The plane of the greatest amplitude; among equals, that of the greatest normal stress.
    let critical (history: ResolvedHistory) : Plane =
        let amplitudes = Array.map history.Amplitude coarse

        // A slight reward for normal stress moves the climb along a ridge of equal amplitudes, such as the cone at 45°
        // round a uniaxial stress. The second climb takes the bias out again.
        let summit (start: Plane) =
            let reward = tie * history.Amplitude start / history.Scale
            let biased = climb (fun plane -> history.Amplitude plane + reward * history.NormalStress plane.N) 0.05 1e-4 start
            let plane = settle history biased
            plane, history.Amplitude plane, history.NormalStress plane.N

        if Array.max amplitudes <= 1e-12 * history.Scale then
            coarse[0]
        else
            let summits = List.map summit (starts amplitudes)
            let greatest = summits |> List.map (fun (_, amplitude, _) -> amplitude) |> List.max
            let equals = summits |> List.filter (fun (_, amplitude, _) -> amplitude >= (1.0 - tie) * greatest)
            let highest = equals |> List.map (fun (_, _, normal) -> normal) |> List.max

            [ for plane, _, normal in equals do
                  if normal >= highest - 1e-9 * history.Scale then
                      plane ]
            |> List.minBy (fun plane -> plane.Phi, plane.Theta)

    /// The most by which a coarse plane, or one tilted by 0.1° to 4° from this one, has a greater amplitude; as a share.
    let shortfall (history: ResolvedHistory) (plane: Plane) : float =
        let greatest = Array.append coarse (around plane) |> Array.map history.Amplitude |> Array.max

        if greatest <= 1e-12 * history.Scale then
            0.0
        else
            max 0.0 (1.0 - history.Amplitude plane / greatest)
