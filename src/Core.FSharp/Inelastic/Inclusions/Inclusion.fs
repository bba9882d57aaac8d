namespace Rollwerk.Core.Inelastic

open System
open System.Collections.Generic
open Rollwerk.Core

/// The form of an inclusion, with its axes along x, y and z. Lengths are in mm.
[<RequireQualifiedAccess>]
type InclusionShape =
    /// A sphere.
    | Sphere of radius: float<mm>
    /// An ellipsoid of these semi-axes.
    | Ellipsoid of semiAxisX: float<mm> * semiAxisY: float<mm> * semiAxisZ: float<mm>
    /// A cuboid of these edges.
    | Cuboid of edgeX: float<mm> * edgeY: float<mm> * edgeZ: float<mm>
    /// Cubes of that edge, each given by its indices along x, y and z. The centre is that of their bounding box.
    | Voxels of edge: float<mm> * indices: (int * int * int) list

/// A symmetric strain. Shear components are those of the tensor: half the engineering shear.
type Eigenstrain =
    {
        /// εxx.
        Xx: float
        /// εyy.
        Yy: float
        /// εzz.
        Zz: float
        /// εxy.
        Xy: float
        /// εxz.
        Xz: float
        /// εyz.
        Yz: float
    }

/// A perfectly bonded, elastic region of body 1 with another stiffness, a strain of its own, or both.
type Inclusion =
    {
        /// Its form.
        Shape: InclusionShape
        /// x of its centre in mm.
        X: float<mm>
        /// y of its centre in mm.
        Y: float<mm>
        /// Depth of its centre in mm.
        Z: float<mm>
        /// Its elastic constants; those of body 1 if absent.
        Material: Elasticity option
        /// The strain that it would take if it were free, such as a thermal misfit.
        Eigenstrain: Eigenstrain option
    }

[<RequireQualifiedAccess>]
module internal Inclusions =
    /// The softest inclusion, as a share of the shear and bulk moduli of body 1.
    let softest: float = 1e-4

    let private indexRange (indices: (int * int * int) list) : (int * int)[] =
        [| for pick in [ (fun (i, _, _) -> i); (fun (_, j, _) -> j); (fun (_, _, k) -> k) ] ->
               let values = List.map pick indices
               List.min values, List.max values |]

    /// The edges of the bounding box along x, y and z.
    let extent (shape: InclusionShape) : float<mm>[] =
        match shape with
        | InclusionShape.Sphere radius -> Array.create 3 (2.0 * radius)
        | InclusionShape.Ellipsoid(a, b, c) -> [| 2.0 * a; 2.0 * b; 2.0 * c |]
        | InclusionShape.Cuboid(a, b, c) -> [| a; b; c |]
        | InclusionShape.Voxels(edge, indices) ->
            indexRange indices |> Array.map (fun (low, high) -> (float high - float low + 1.0) * edge)

    /// The ends of the bounding box along x, y and z.
    let bounds (inclusion: Inclusion) : (float<mm> * float<mm>)[] =
        ([| inclusion.X; inclusion.Y; inclusion.Z |], extent inclusion.Shape)
        ||> Array.map2 (fun centre edge -> centre - edge / 2.0, centre + edge / 2.0)

    /// The ends of the box that holds them all.
    let hull (inclusions: Inclusion list) : (float<mm> * float<mm>)[] =
        inclusions
        |> List.map bounds
        |> List.reduce (Array.map2 (fun (low, high) (otherLow, otherHigh) -> min low otherLow, max high otherHigh))

    let volume (shape: InclusionShape) : float<mm^3> =
        let edges = extent shape

        match shape with
        | InclusionShape.Voxels(edge, indices) -> float (List.distinct indices).Length * cube edge
        | InclusionShape.Cuboid _ -> edges[0] * edges[1] * edges[2]
        | _ -> Math.PI / 6.0 * edges[0] * edges[1] * edges[2]

    /// Whether the shape holds a point of its bounding box, whose coordinates run from 0 to 1.
    let holds (shape: InclusionShape) : Func<float, float, float, bool> =
        match shape with
        | InclusionShape.Cuboid _ -> Func<_, _, _, _>(fun _ _ _ -> true)
        | InclusionShape.Voxels(_, indices) ->
            let filled, range = HashSet [ for i, j, k in indices -> struct (i, j, k) ], indexRange indices
            let along (axis: int) (share: float) = fst range[axis] + int (share * float (snd range[axis] - fst range[axis] + 1))
            Func<_, _, _, _>(fun u v w -> filled.Contains(struct (along 0 u, along 1 v, along 2 w)))
        | _ -> Func<_, _, _, _>(fun u v w -> square (u - 0.5) + square (v - 0.5) + square (w - 0.5) <= 0.25)

    let components (inclusion: Inclusion) : float[] =
        match inclusion.Eigenstrain with
        | Some e -> [| e.Xx; e.Yy; e.Zz; e.Xy; e.Xz; e.Yz |]
        | None -> Array.zeroCreate 6

    /// The bulk and the shear modulus over those of the matrix.
    let contrast (matrix: Elasticity) (inclusion: Inclusion) : float * float =
        match inclusion.Material with
        | None -> 1.0, 1.0
        | Some own ->
            own.YoungsModulus / matrix.YoungsModulus * (1.0 - 2.0 * matrix.PoissonsRatio)
            / (1.0 - 2.0 * own.PoissonsRatio),
            own.ShearModulus / matrix.ShearModulus

    /// The faults of the inclusion in the table of that name.
    let validate (table: string) (inclusion: Inclusion) : InputFault list =
        let lengths (key: string) (values: float<mm> list) = List.collect (Require.positive $"{table}.{key}" Units.mm) values

        [ match inclusion.Shape with
          | InclusionShape.Sphere radius -> yield! lengths "radius" [ radius ]
          | InclusionShape.Ellipsoid(a, b, c) -> yield! lengths "semi_axes" [ a; b; c ]
          | InclusionShape.Cuboid(a, b, c) -> yield! lengths "size" [ a; b; c ]
          | InclusionShape.Voxels(edge, indices) ->
              yield! lengths "voxel_size" [ edge ]

              if indices.IsEmpty then
                  yield! Require.conflict (table + ".file") "holds no voxel"
          yield! List.collect (Require.finite (table + ".centre") Units.mm) [ inclusion.X; inclusion.Y; inclusion.Z ]
          for own in Option.toList inclusion.Material do
              yield! Require.positive (table + ".youngs_modulus") Units.megapascal own.YoungsModulus
              yield! Require.between (table + ".poissons_ratio") Units.one (-0.99, 0.499) own.PoissonsRatio
          yield! Seq.collect (Require.between (table + ".eigenstrain") Units.one (-0.1, 0.1)) (components inclusion) ]
        |> List.distinct
        |> Require.thenAlso (fun () ->
            let top, _ = (bounds inclusion)[2]

            if top < -1e-9 * inclusion.Z then
                Require.conflict
                    (table + ".centre")
                    $"puts the top of the inclusion {show Units.mm -top} above the surface; z is the depth"
            else
                [])

    /// The conflicts of an inclusion with the matrix.
    let conflicts (table: string) (matrix: Elasticity) (inclusion: Inclusion) : InputFault list =
        let bulk, shear = contrast matrix inclusion

        if inclusion.Material.IsSome && matrix.PoissonsRatio > 0.499 then
            Require.conflict "body1.poissons_ratio" "must be at most 0.499 in a body with inclusions of another material"
        elif min bulk shear < softest * (1.0 - 1e-9) then
            Require.conflict
                (table + ".youngs_modulus")
                ($"gives {show Units.one (min bulk shear)} of the stiffness of body 1, but at least {show Units.one softest} is needed: "
                 + "the equations of a near-void become singular, and that stiffness already acts as a hole")
        else
            []
