namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// A coating that is bonded to what lies below it.
type Layer =
    {
        /// Its thickness in mm.
        Thickness: float<mm>
        /// Its elastic constants.
        Elasticity: Elasticity
    }

/// Layers from the surface down, on a substrate.
type internal Stack =
    { Layers: Layer list
      Substrate: Material }

    /// What the other body touches.
    member this.Surface: Material =
        match this.Layers with
        | top :: _ -> Material.Elastic top.Elasticity
        | [] -> this.Substrate

    /// The depth of the bottom of each layer.
    member this.Interfaces: float<mm> list =
        this.Layers |> List.scan (fun depth layer -> depth + layer.Thickness) 0.0<mm> |> List.tail

/// The surface compliances of one wave, each times its wave number α. s is along the wave vector and n across it.
[<Struct>]
type internal WaveCompliance = { Ss: float<1 / MPa>; Sz: float<1 / MPa>; Zz: float<1 / MPa>; Nn: float<1 / MPa> }

/// The stresses of one wave per unit traction, in its own frame; imaginary ones without their i.
[<Struct>]
type internal WaveStress =
    {
        Ss: float
        Nn: float
        Zz: float
        Sz: float
        /// Under the traction along n.
        Sn: float
        Nz: float
    }

/// The matrix [A B; C D].
[<Struct>]
type private Block =
    { A: float
      B: float
      C: float
      D: float }

    member p.Plus(q: Block) : Block = { A = p.A + q.A; B = p.B + q.B; C = p.C + q.C; D = p.D + q.D }

    member p.Minus(q: Block) : Block = { A = p.A - q.A; B = p.B - q.B; C = p.C - q.C; D = p.D - q.D }

    member p.Times(q: Block) : Block =
        { A = p.A * q.A + p.B * q.C
          B = p.A * q.B + p.B * q.D
          C = p.C * q.A + p.D * q.C
          D = p.C * q.B + p.D * q.D }

    member p.Inverse: Block =
        let determinant = p.A * p.D - p.B * p.C
        { A = p.D / determinant; B = -p.B / determinant; C = -p.C / determinant; D = p.A / determinant }

    member p.Apply(first: float, second: float) : float * float = p.A * first + p.B * second, p.C * first + p.D * second

/// The response of a stack to one wave exp(i k·x) with α = |k|. In each layer the state (U, W, T, S), with us = -iU, uz = W,
/// σsz = -iαT and σzz = αS, is a wave that decays downwards plus its reflection from below. No exponential grows, so any
/// thickness is stable. Moduli are stripped to MPa for the small matrices.
[<RequireQualifiedAccess>]
module internal Stacks =
    let validate (table: string) (layers: Layer list) : InputFault list =
        [ for index, layer in List.indexed layers do
              yield! Require.between $"{table}.layer[{index}].thickness" Units.mm (1e-9<mm>, 1e6<mm>) layer.Thickness
              yield! Materials.validateElasticity $"{table}.layer[{index}]" layer.Elasticity ]

    /// The surface material alone, as a half-space.
    let homogeneous (stack: Stack) : Stack = { Layers = []; Substrate = stack.Surface }

    let private zero: Block = { A = 0.0; B = 0.0; C = 0.0; D = 0.0 }

    /// The rows (U, W) and (T, S) of the two solutions that decay with t, which is α times the distance from their face.
    let private decaying (solid: Elasticity) (t: float) : Block * Block =
        let e, nu = exp -t, solid.PoissonsRatio
        let g = -2.0 * float solid.ShearModulus * e

        { A = e; B = e * t; C = e; D = e * (3.0 - 4.0 * nu + t) },
        { A = g; B = g * (1.0 - 2.0 * nu + t); C = g; D = g * (2.0 - 2.0 * nu + t) }

    /// Their mirror images, which rise from the bottom of a layer.
    let private rising (solid: Elasticity) (t: float) : Block * Block =
        let displacement, traction = decaying solid t
        { displacement with C = -displacement.C; D = -displacement.D }, { traction with A = -traction.A; B = -traction.B }

    /// A layer, or the substrate with no reflection, solved for one wave. Height is α times its thickness.
    type private Medium =
        {
            Solid: Elasticity
            Height: float
            Reflection: Block
            /// The reflection of the wave across k.
            Echo: float
        }

    /// (U, W) and (T, S) per amplitude of the decaying wave, and α un and σnz likewise, at t below the top of a medium.
    let private state (medium: Medium) (t: float) : Block * Block * float * float =
        let (downU, downS), (upU, upS) = decaying medium.Solid t, rising medium.Solid (max 0.0 (medium.Height - t))
        let down, up = exp -t, medium.Echo * exp (min 0.0 (t - 2.0 * medium.Height))

        downU.Plus(upU.Times medium.Reflection),
        downS.Plus(upS.Times medium.Reflection),
        down + up,
        float medium.Solid.ShearModulus * (up - down)

    /// The displacements per traction on top of these media, in the plane of k and across it. With none it is rigid.
    let private flexibility (media: Medium list) : Block * float =
        match media with
        | [] -> zero, 0.0
        | top :: _ ->
            let displacement, traction, across, shear = state top 0.0
            displacement.Times traction.Inverse, -across / shear

    let private solve (stack: Stack) (alpha: float<1 / mm>) : Medium list =
        let onTop (layer: Layer) (below: Medium list) =
            let solid, height = layer.Elasticity, alpha * layer.Thickness
            let y, across = flexibility below
            let (downU, downS), (upU, upS) = decaying solid height, rising solid 0.0
            let softness = float solid.ShearModulus * across

            { Solid = solid
              Height = height
              Reflection = y.Times(upS).Minus(upU).Inverse.Times(downU.Minus(y.Times downS))
              Echo = (softness - 1.0) / (softness + 1.0) }
            :: below

        [ for solid in Option.toList (Materials.elasticity stack.Substrate) ->
              { Solid = solid; Height = 0.0; Reflection = zero; Echo = 0.0 } ]
        |> List.foldBack onTop stack.Layers

    let compliance (stack: Stack) (alpha: float<1 / mm>) : WaveCompliance =
        let y, across = flexibility (solve stack alpha)

        { Ss = -y.A * 1.0< / MPa>
          Sz = -y.B * 1.0< / MPa>
          Zz = -y.D * 1.0< / MPa>
          Nn = across * 1.0< / MPa> }

    /// The stresses at a depth under a pressure or under shear. An interface belongs to the layer above it.
    let stress (stack: Stack) (underPressure: bool) (z: float<mm>) (alpha: float<1 / mm>) : WaveStress =
        let rec descend
            (media: Medium list)
            (bottoms: float<mm> list)
            (top: float<mm>)
            (load: float * float)
            (loadAcross: float)
            : WaveStress =
            let medium = media.Head
            let _, atTop, _, shearAtTop = state medium 0.0
            let amplitude = atTop.Inverse.Apply load
            let isBelow = not bottoms.IsEmpty && z > bottoms.Head && not media.Tail.IsEmpty
            let displacement, traction, across, shear = state medium (if isBelow then medium.Height else alpha * (z - top))
            let t, s = traction.Apply amplitude
            let nz = loadAcross * shear / shearAtTop

            if isBelow then
                descend media.Tail bottoms.Tail bottoms.Head (t, s) nz
            else
                let g, nu = float medium.Solid.ShearModulus, medium.Solid.PoissonsRatio
                let ss = (nu * s + 2.0 * g * fst (displacement.Apply amplitude)) / (1.0 - nu)

                { Ss = ss
                  Nn = nu * (ss + s)
                  Zz = s
                  Sz = (if underPressure then -t else t)
                  Sn = g * loadAcross * across / shearAtTop
                  Nz = nz }

        if underPressure then
            descend (solve stack alpha) stack.Interfaces 0.0<mm> (0.0, -1.0) 0.0
        else
            descend (solve stack alpha) stack.Interfaces 0.0<mm> (-1.0, 0.0) -1.0

    /// The material at a depth, by the same rule.
    let materialAt (stack: Stack) (z: float<mm>) : Material =
        List.zip stack.Layers stack.Interfaces
        |> List.tryPick (fun (layer, bottom) -> if z <= bottom then Some(Material.Elastic layer.Elasticity) else None)
        |> Option.defaultValue stack.Substrate

    /// The depth that stands for the lower side of an interface.
    let justBelow (depth: float<mm>) : float<mm> = System.Math.BitIncrement(float depth) * 1.0<mm>
