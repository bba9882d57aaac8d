namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// The principal radii of a surface in mm. An absent radius is flat and a negative one concave.
type Radii =
    {
        /// Radius in the x-z plane.
        X: float<mm> option
        /// Radius in the y-z plane.
        Y: float<mm> option
    }

[<RequireQualifiedAccess>]
module internal Curvatures =
    let ofRadius (radius: float<mm> option) : float<1 / mm> =
        match radius with
        | Some r -> 1.0 / r
        | None -> 0.0< / mm>

    /// The key of a radius in a body's table: two equal radii are written as one.
    let key (table: string) (radii: Radii) (axis: string) : string =
        if radii.X = radii.Y then table + ".radius" else $"{table}.radius_{axis}"

    let validate (table: string) (radii: Radii) : InputFault list =
        let check axis radius =
            Require.value (key table radii axis) Units.mm (radius <> 0.0<mm>) "not be 0; leave it out for a flat surface" radius

        Require.ifGiven (check "x") radii.X @ Require.ifGiven (check "y") radii.Y |> List.distinct
