namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// Heights on a regular grid, positive out of the material. One row is a profile.
[<ReferenceEquality>]
type HeightMap =
    {
        /// Points along x.
        Columns: int
        /// Points along y.
        Rows: int
        /// Distance between columns in mm.
        SpacingX: float<mm>
        /// Distance between rows in mm. A profile has none, and holds SpacingX here.
        SpacingY: float<mm>
        /// Heights in mm, x running fastest; NaN where a point was not measured. Never changed once the map is made.
        Heights: float<mm>[]
    }

/// The direction in which a profile is repeated to make a surface.
[<RequireQualifiedAccess>]
type ExtrusionDirection =
    /// The profile runs along x and is the same at every y.
    | AlongY
    /// The profile runs along y, as a roller's axial profile does, and is the same at every x.
    | AlongX
