/// Displacements and stresses of coated bodies: the closed forms of the surface material, plus a smooth correction.
module internal Rollwerk.Core.Contact.Coatings

open System
open System.Numerics.Tensors
open System.Runtime.CompilerServices
open Rollwerk.Core
open Rollwerk.Core.Numerics

let equation: Equation =
    { Id = "layers.compliance"
      Title = "Compliance of bonded layers"
      Formula =
        @"(U, W, T, S) = a_1 d_1(t) + a_2 d_2(t) + b_1 J d_1(\alpha h - t) + b_2 J d_2(\alpha h - t), \quad t = \alpha \zeta \\ "
        + @"d_1(t) = e^{-t} (1, 1, -2 G, -2 G), \quad J = \mathrm{diag}(1, -1, -1, 1) \\ "
        + @"d_2(t) = e^{-t} (t, 3 - 4 \nu + t, -2 G (1 - 2 \nu + t), -2 G (2 - 2 \nu + t))"
      Source = Literature.fokoFoko "in place of eqs. 2.30 to 2.33"
      Validity =
        "Isotropic, linearly elastic layers of even thickness, bonded to each other. For each wave number α the displacements "
        + "U, W and tractions T, S are continuous at the interfaces; ζ is the depth in a layer of thickness h."
      Standing =
        Standing.BeyondSource
            "The source prints no solved response. What the layers add to the surface material's kernel is fitted by a sum of Gaussians and integrated exactly over each cell." }

let stressEquation: Equation =
    { equation with
        Id = "layers.stress"
        Title = "Stress in a coated body"
        Formula =
            @"\hat{\sigma}_{zz} = \alpha S, \quad \hat{\sigma}_{sz} = -i \alpha T, \quad \hat{\sigma}_{ss} = \frac{\nu \hat{\sigma}_{zz} + 2 G \alpha U}{1 - \nu}, "
            + @"\quad \hat{\sigma}_{nn} = \nu (\hat{\sigma}_{ss} + \hat{\sigma}_{zz}), \quad \hat{\sigma}_{sn} = i \alpha G \hat{u}_n"
        Standing =
            Standing.BeyondSource
                "Derived for each wave, with s along it and n across; checked against the homogeneous limit, equilibrium, and continuity of traction and strain at the interfaces." }

/// One term of a component's response: Radial cosine^Cosines sine^Sines, with the direction of the wave vector.
type private Term<'Wave> = { Part: int; Radial: 'Wave -> float; Cosines: int; Sines: int }

let private term (part: int) (cosines: int, sines: int) (radial: 'Wave -> float) : Term<'Wave> =
    { Part = part; Radial = radial; Cosines = cosines; Sines = sines }

let private displacementTerms (displacement: Direction) (traction: Direction) : Term<WaveCompliance> list =
    let along, across = (fun (m: WaveCompliance) -> float m.Ss), (fun (m: WaveCompliance) -> float m.Nn)
    let coupling (m: WaveCompliance) = if displacement.IsZ then float m.Sz else -float m.Sz

    match displacement, traction with
    | Direction.Z, Direction.Z -> [ term 0 (0, 0) (fun (m: WaveCompliance) -> float m.Zz) ]
    | Direction.X, Direction.X -> [ term 0 (2, 0) along; term 0 (0, 2) across ]
    | Direction.Y, Direction.Y -> [ term 0 (0, 2) along; term 0 (2, 0) across ]
    | Direction.X, Direction.Y
    | Direction.Y, Direction.X -> [ term 0 (1, 1) (fun m -> along m - across m) ]
    | Direction.X, Direction.Z
    | Direction.Z, Direction.X -> [ term 0 (1, 0) coupling ]
    | Direction.Y, Direction.Z
    | Direction.Z, Direction.Y -> [ term 0 (0, 1) coupling ]

/// The stresses xx, yy, zz, xy, xz, yz, from those in the frame of the wave.
let private stressTerms (traction: Direction) : Term<WaveStress> list =
    let underShearX: Term<WaveStress> list =
        [ term 0 (3, 0) _.Ss
          term 0 (1, 2) (fun w -> w.Nn + 2.0 * w.Sn)
          term 1 (1, 2) (fun w -> w.Ss - 2.0 * w.Sn)
          term 1 (3, 0) _.Nn
          term 2 (1, 0) _.Zz
          term 3 (2, 1) (fun w -> w.Ss - w.Nn - w.Sn)
          term 3 (0, 3) _.Sn
          term 4 (2, 0) _.Sz
          term 4 (0, 2) _.Nz
          term 5 (1, 1) (fun w -> w.Sz - w.Nz) ]

    match traction with
    | Direction.X -> underShearX
    | Direction.Y -> [ for t in underShearX -> term [| 1; 0; 2; 3; 5; 4 |].[t.Part] (t.Sines, t.Cosines) t.Radial ]
    | Direction.Z ->
        [ term 0 (2, 0) _.Ss
          term 0 (0, 2) _.Nn
          term 1 (0, 2) _.Ss
          term 1 (2, 0) _.Nn
          term 2 (0, 0) _.Zz
          term 3 (1, 1) (fun w -> w.Ss - w.Nn)
          term 4 (1, 0) _.Sz
          term 5 (0, 1) _.Sz ]

/// The influence of a coated body, from that of its surface material and the waves of both. A displacement's waves are
/// given times α, which the fit carries as one more power.
let private corrected
    (ladder: Lazy<GaussianSum.Ladder>)
    (terms: Term<'Wave> list)
    (coated: float<1 / mm> -> 'Wave)
    (plain: float<1 / mm> -> 'Wave)
    (surface: Influence)
    : Influence =
    let extraPower = if surface.NeedsDatum then 1 else 0

    let weights =
        lazy
            (let waves = ladder.Value.Samples |> Array.map (fun k -> coated (k * 1.0< / mm>), plain (k * 1.0< / mm>))

             [ for t in terms ->
                   let order = t.Cosines + t.Sines

                   let fitted =
                       ladder.Value.Fit(
                           order + extraPower,
                           waves |> Array.map (fun (own, other) -> t.Radial own - t.Radial other)
                       )
                   // The antiderivatives bring i^order, of which an odd response wants one i.
                   t,
                   Array.map2
                       (fun weight s -> (if order < 2 then weight else -weight) * pown s extraPower)
                       fitted
                       ladder.Value.Widths ])

    // Every row of a table has the same x, so their factors are worked out once.
    let alongX = ConditionalWeakTable<float<mm>[], Lazy<float[][]>[]>()

    let factors (xs: float<mm>[]) =
        Array.init 4 (fun power ->
            lazy [| for s in ladder.Value.Widths -> xs |> Array.map (float >> GaussianSum.antiderivative power s) |])

    let corners (y: float<mm>) (xs: float<mm>[]) (rows: float[][]) =
        surface.Corners y xs rows
        let xFactors = alongX.GetValue(xs, factors)

        let yFactors =
            Array.init 4 (fun power ->
                lazy (ladder.Value.Widths |> Array.map (fun s -> GaussianSum.antiderivative power s (float y))))

        for t, fitted in weights.Value do
            let row, ofX, ofY = rows[t.Part], xFactors[t.Cosines].Value, yFactors[t.Sines].Value

            for rung in 0 .. fitted.Length - 1 do
                TensorPrimitives.MultiplyAdd(ReadOnlySpan ofX[rung], fitted[rung] * ofY[rung], ReadOnlySpan row, Span row)

    let response (kx: float<1 / mm>) (ky: float<1 / mm>) (values: float[]) =
        let k = hypot kx ky

        if k = 0.0< / mm> then
            surface.Response kx ky values
        else
            let wave = coated k
            Array.Clear values

            for t in terms do
                values[t.Part] <-
                    values[t.Part] + t.Radial wave * pown (kx / k) t.Cosines * pown (ky / k) t.Sines / pown (float k) extraPower

    { surface with Corners = corners; Response = response }

/// Both bodies' compliances add, but the coupling of body 2 has the other sign.
let private pairCompliance (first: Stack) (second: Stack) (alpha: float<1 / mm>) : WaveCompliance =
    let one, other = Stacks.compliance first alpha, Stacks.compliance second alpha
    { Ss = one.Ss + other.Ss; Sz = one.Sz - other.Sz; Zz = one.Zz + other.Zz; Nn = one.Nn + other.Nn }

let private ladderFor (stacks: Stack list) (grid: ContactGrid) : Lazy<GaussianSum.Ladder> =
    let thinnestTop = stacks |> List.choose (fun stack -> List.tryHead stack.Interfaces) |> List.min
    let deepest = stacks |> List.collect _.Interfaces |> List.max

    lazy
        GaussianSum.Ladder(
            float thinnestTop,
            float (
                List.max
                    [ grid.SizeX
                      deepest
                      if not grid.IsPlaneStrain then
                          grid.SizeY ]
            )
        )

/// The displacement along the first direction under a traction along the second, for two bodies with or without layers.
let displacement (first: Stack) (second: Stack) (grid: ContactGrid) (along: Direction) (traction: Direction) : Influence =
    let surface = Displacements.influence (Displacements.constants first.Surface second.Surface) along traction

    if first.Layers.IsEmpty && second.Layers.IsEmpty then
        surface
    else
        let plain = pairCompliance (Stacks.homogeneous first) (Stacks.homogeneous second)

        corrected
            (ladderFor [ first; second ] grid)
            (displacementTerms along traction)
            (pairCompliance first second)
            plain
            surface

/// The stresses in a coated body with an elastic substrate, for any traction and depth.
let stresses (stack: Stack) (grid: ContactGrid) : Direction -> float<mm> -> Influence =
    let ladder = ladderFor [ stack ] grid

    let uncoated (material: Material) (traction: Direction) (z: float<mm>) =
        StressInfluence.influence (Materials.elasticity material).Value.PoissonsRatio traction z

    fun traction z ->
        // The mean load of a periodic window acts on the material at that depth.
        let surface =
            { uncoated stack.Surface traction z with
                Response = (uncoated (Stacks.materialAt stack z) traction z).Response }

        corrected
            ladder
            (stressTerms traction)
            (Stacks.stress stack traction.IsZ z)
            (Stacks.stress (Stacks.homogeneous stack) traction.IsZ z)
            surface

/// The greatest error of the fitted compliances over the least normal compliance that the window can feel.
let private complianceMisfit (first: Stack) (second: Stack) (grid: ContactGrid) : float =
    let ladder = (ladderFor [ first; second ] grid).Value
    let coated (k: float) = pairCompliance first second (k * 1.0< / mm>)
    let plain = pairCompliance (Stacks.homogeneous first) (Stacks.homogeneous second) 1.0< / mm>
    // No load that is confined to the window is smoother than half a wave along each axis that does not repeat.
    let halfWave (periodic: bool) (size: float<mm>) = if periodic then 0.0 else Math.PI / float size
    let longest = hypot (halfWave grid.PeriodicX grid.SizeX) (halfWave grid.PeriodicY grid.SizeY)
    let least = ladder.Samples |> Array.map (fun k -> float (coated (max k longest)).Zz) |> Array.min

    [ for traction in [ Direction.Z; Direction.X ] do
          for t in displacementTerms Direction.Z traction @ displacementTerms Direction.X traction ->
              ladder.Misfit(t.Cosines + t.Sines + 1, fun k -> t.Radial(coated k) - t.Radial plain) / least ]
    |> List.max

/// The greatest error of the fitted stresses per traction, on the surface and on both sides of each interface.
let private stressMisfit (stack: Stack) (grid: ContactGrid) : float =
    let ladder = (ladderFor [ stack ] grid).Value

    [ for z in 0.0<mm> :: List.collect (fun depth -> [ depth; Stacks.justBelow depth ]) stack.Interfaces do
          for traction in [ Direction.Z; Direction.X ] do
              let wave (body: Stack) (k: float) = Stacks.stress body traction.IsZ z (k * 1.0< / mm>)

              for t in stressTerms traction ->
                  ladder.Misfit(
                      t.Cosines + t.Sines,
                      fun k -> t.Radial(wave stack k) - t.Radial(wave (Stacks.homogeneous stack) k)
                  ) ]
    |> List.max

/// Records the layers, and certifies the fit of their kernels. A window that repeats along both axes needs no fit.
let record (first: Stack) (second: Stack) (grid: ContactGrid) (needsStresses: bool) : Audited<unit> =
    let figures (index: int, layer: Layer) =
        let ofLayer (latex: string) (what: string) (unit: UnitLabel<'u>) =
            Symbol($"{latex}_{{{index + 1}}}", $"{what} of layer {index + 1}", unit)

        [ (ofLayer "h" "thickness" Units.mm).Is layer.Thickness
          (ofLayer "G" "shear modulus" Units.megapascal).Is layer.Elasticity.ShearModulus
          (ofLayer @"\nu" "Poisson's ratio" Units.one).Is layer.Elasticity.PoissonsRatio ]

    audit {
        for name, stack in [ "body 1", first; "body 2", second ] do
            if not stack.Layers.IsEmpty then
                do! Audit.step equation (List.collect figures (List.indexed stack.Layers)) [] |> Audit.within name

        if not (first.Layers.IsEmpty && second.Layers.IsEmpty) && not (grid.PeriodicX && grid.PeriodicY) then
            let description =
                "Greatest error of the layers' fitted response, between the fitted points, over the least normal compliance that a load on the window can meet."

            do! Audit.certify "layer-compliance" description (complianceMisfit first second grid) 1e-4

            if needsStresses && not first.Layers.IsEmpty then
                do!
                    Audit.certify
                        "layer-stress"
                        "The same for the stresses at the surface and the interfaces, over the traction."
                        (stressMisfit first grid)
                        1e-4
    }
