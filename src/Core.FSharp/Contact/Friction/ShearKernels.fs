namespace Rollwerk.Core.Contact

open System
open System.Numerics.Tensors
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The parts of something along x and along y.
type internal Planar<'T> = { AlongX: 'T; AlongY: 'T }

/// The kernels that friction adds to the normal one, on one window. Those that the degree of coupling drops, or that
/// vanish for these bodies, cost nothing.
[<Sealed>]
type internal ShearKernels(execution: Execution, problem: ContactProblem, coupling: FrictionCoupling, grid: ContactGrid) =
    let kernel (displacement: Direction) (traction: Direction) = Contact.kernel execution problem displacement traction grid
    let xx, yy = kernel Direction.X Direction.X, kernel Direction.Y Direction.Y

    let unlessZero (lags: Lags) =
        if abs (TensorPrimitives.MaxMagnitude(ReadOnlySpan lags.Values)) > 1e-12 * xx.Values[0] then
            Some lags
        else
            None

    let xy = if coupling.IsNone then None else unlessZero (kernel Direction.X Direction.Y)
    let zx = unlessZero (kernel Direction.Z Direction.X)
    let zy = if coupling.IsFull then unlessZero (kernel Direction.Z Direction.Y) else None
    let convolver = Grid.convolver execution.Threads grid

    let terms (on: Convolver) (input: int) (lags: Lags option) : Term list =
        [ for given in Option.toList lags -> { Spectrum = on.Spectrum given; Input = input; Factor = 1.0 } ]

    let tangential (on: Convolver) : Term list[] =
        let cross = terms on 1 xy
        [| terms on 0 (Some xx) @ cross; terms on 1 (Some yy) @ [ for term in cross -> { term with Input = 0 } ] |]

    let ofShear = lazy tangential convolver
    let lifting = if coupling.IsFull then terms convolver 0 zx @ terms convolver 1 zy else []

    // By Betti's theorem Cxz(x) = Czx(-x), and these kernels are odd.
    let ofPressure =
        Array.init 2 (fun axis ->
            lifting
            |> List.filter (fun term -> term.Input = axis)
            |> List.map (fun term -> { term with Input = 0; Factor = -1.0 }))

    let apply (sums: Term list[]) (inputs: float<MPa>[] list) : float<mm>[][] =
        let outputs = sums |> Array.map (fun _ -> Array.zeroCreate grid.Cells)

        if sums |> Array.exists (List.isEmpty >> not) then
            convolver.Apply(sums, [| for input in inputs -> withoutUnit input |], outputs)

        Array.map withUnit<mm> outputs

    let planar (fields: float<mm>[][]) = { AlongX = fields[0]; AlongY = fields[1] }

    member _.Grid: ContactGrid = grid

    /// Whether shear and pressure act on each other in the solution.
    member _.IsCoupled: bool = not lifting.IsEmpty

    /// Whether they do in these bodies, but the degree of coupling ignores it.
    member _.DropsCoupling: bool = zx.IsSome && not coupling.IsFull

    /// The compliances of a cell under its own shear.
    member _.Own: Planar<float<mm / MPa>> =
        { AlongX = xx.Values[0] * 1.0<mm / MPa>; AlongY = yy.Values[0] * 1.0<mm / MPa> }

    /// A bound on the eigenvalues of the tangential compliance, by Gershgorin's theorem.
    member _.GreatestCompliance() : float<mm / MPa> =
        let total (lags: Lags) =
            (if grid.Rows = 1 then 2.0<mm / MPa> else 4.0<mm / MPa>) * Array.sumBy abs lags.Values

        max (total xx) (total yy) + List.sumBy total (Option.toList xy)

    /// The tangential compliance on a convolver for a part of the window.
    member _.TermsOn(part: Convolver) : Term list[] = tangential part

    /// The inverse of the tangential compliance on a circulant convolver, wave by wave.
    member _.InversesOn(part: Convolver) : Term list[] =
        let alongX, alongY = part.Spectrum xx, part.Spectrum yy
        let inverseX, inverseY = part.Inverse alongX, part.Inverse alongY
        let term (input: int) (spectrum: Spectrum) = { Spectrum = spectrum; Input = input; Factor = 1.0 }

        match xy |> Option.map part.Spectrum with
        | None -> [| [ term 0 inverseX ]; [ term 1 inverseY ] |]
        | Some across ->
            for wave in 0 .. across.Quarter.Length - 1 do
                let a, b, c = alongX.Quarter[wave], across.Quarter[wave], alongY.Quarter[wave]
                // Only the mean of a periodic window comes near to being singular.
                let isRegular = a > 0.0 && b * b < 0.9 * a * c
                let gain = if isRegular then a * c / (a * c - b * b) else 1.0
                inverseX.Quarter[wave] <- gain * inverseX.Quarter[wave]
                inverseY.Quarter[wave] <- gain * inverseY.Quarter[wave]
                across.Quarter[wave] <- if isRegular then -b / a * inverseY.Quarter[wave] else 0.0

            [| [ term 0 inverseX; term 1 across ]; [ term 0 across; term 1 inverseY ] |]

    /// Ctt * q.
    member _.OfShear(traction: Planar<float<MPa>[]>) : Planar<float<mm>[]> =
        planar (apply ofShear.Value [ traction.AlongX; traction.AlongY ])

    /// Ctz * p.
    member _.OfPressure(pressure: float<MPa>[]) : Planar<float<mm>[]> = planar (apply ofPressure [ pressure ])

    /// Czt * q, which widens the gap.
    member _.Lift(traction: Planar<float<MPa>[]>) : float<mm>[] = (apply [| lifting |] [ traction.AlongX; traction.AlongY ])[0]
