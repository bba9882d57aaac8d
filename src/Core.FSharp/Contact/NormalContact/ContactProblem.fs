namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// One of the two bodies of a contact. Shape, topography and roughness add up.
type Body =
    {
        /// What it is made of, below any layers.
        Material: Material
        /// Bonded coatings, from the surface down.
        Layers: Layer list
        /// The form of its surface.
        Shape: Shape
        /// Measured heights without missing points, centred on the origin. A profile is the same for every y.
        Topography: HeightMap option
        /// Synthetic roughness.
        Roughness: SelfAffineRoughness option
    }

    member internal this.Stack: Stack = { Layers = this.Layers; Substrate = this.Material }

/// What is fixed of the window. The solver chooses the rest.
type GridRequest =
    {
        /// Cells along x.
        Columns: int option
        /// Cells along y. One row in a window that repeats along y is plane strain.
        Rows: int option
        /// Length along x in mm.
        SizeX: float<mm> option
        /// Length along y in mm.
        SizeY: float<mm> option
        /// Whether the window repeats along x. By default it does under a nominal pressure.
        PeriodicX: bool option
        /// Whether the window repeats along y. By default it does under a nominal pressure or a force per length.
        PeriodicY: bool option
    }

/// The frictionless contact of two elastic half-spaces. Start from Contact.problem and change it with `with`.
type ContactProblem =
    {
        /// The body whose interior is examined.
        Body1: Body
        /// The other body.
        Body2: Body
        /// The load.
        Load: NormalLoad
        /// The window.
        Grid: GridRequest
        /// Asks for the stress volume.
        Subsurface: SubsurfaceRequest option
        /// Points at which stresses are wanted.
        Probes: Probe list
        /// The greatest error of the gap that is accepted, relative to the greatest displacement.
        Tolerance: float
    }

    member internal this.Bodies: (string * Body) list = [ "body1", this.Body1; "body2", this.Body2 ]

    member internal this.IsCoated: bool = not (this.Body1.Layers.IsEmpty && this.Body2.Layers.IsEmpty)

    member internal this.IsLine: bool = this.Load.IsForcePerLength

/// The solution of a contact. Fields hold the values at the cell centres, x running fastest.
[<ReferenceEquality>]
type ContactSolution =
    {
        /// The window that was used.
        Grid: ContactGrid
        /// The pressure in MPa.
        Pressure: float<MPa>[]
        /// The gap under load in mm; infinite beyond the edge of a punch.
        Gap: float<mm>[]
        /// The sum of both bodies' normal displacements in mm. With a periodic axis its datum is arbitrary.
        Displacement: float<mm>[]
        /// The force on the window in N.
        Force: float<N>
        /// The approach in mm, counted from first touch; absent with a periodic axis.
        Approach: float<mm> option
        /// The greatest pressure in MPa.
        PeakPressure: float<MPa>
        /// The area of the loaded cells in mm².
        ContactArea: float<mm^2>
        /// Hertz's solution for the same radii and load without roughness or layers, where there is one.
        Hertz: HertzPatch option
        /// The stress volume, if it was asked for.
        Stresses: StressVolume option
        /// The probes' readings.
        Probes: ProbeReading list
    }
