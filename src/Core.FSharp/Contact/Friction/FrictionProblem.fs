namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// Which tractions are allowed to move the surface across their own direction.
[<RequireQualifiedAccess>]
type FrictionCoupling =
    /// Degree 0: each traction moves the surface along itself only.
    | None
    /// Degree 1: the two shear tractions act on each other.
    | Tangential
    /// Degree 2: shear and pressure act on each other too.
    | Full

/// What is prescribed along x or y. Forces act on body 1; movements are those of body 2 over body 1.
[<RequireQualifiedAccess>]
type TangentialLoad =
    /// A force in N.
    | Force of force: float<N>
    /// A force per length of a line contact in N/mm.
    | ForcePerLength of forcePerLength: float<N / mm>
    /// The force over the area of a periodic window in MPa.
    | NominalShear of shear: float<MPa>
    /// The rigid shift in mm; not in steady rolling.
    | Shift of shift: float<mm>
    /// The rigid shift per distance rolled; in steady rolling only.
    | Creep of creep: float

/// How the bodies move during one step.
[<RequireQualifiedAccess>]
type FrictionMotion =
    /// The loads ramp from the end of the step before, in equal increments.
    | PartialSlip of x: TangentialLoad * y: TangentialLoad * increments: int
    /// Body 2 slides steadily over body 1 at an angle from x towards y, for a distance in mm if that is known.
    | Sliding of direction: float<rad> * distance: float<mm> option
    /// The bodies roll steadily. Their material enters the contact on the side of positive x.
    | SteadyRolling of x: TangentialLoad * y: TangentialLoad

/// One step of a load history.
type FrictionStep =
    {
        /// The normal load at its end. If absent, it is that of the step before, or at first that of the contact.
        Normal: NormalLoad option
        /// The motion, with the tangential loads at its end.
        Motion: FrictionMotion
    }

/// A contact with Coulomb friction, loaded step by step from rest.
type FrictionProblem =
    {
        /// Bodies, window and wanted stresses, and the normal load until a step gives another.
        Contact: ContactProblem
        /// The coefficient of friction.
        Coefficient: float
        /// The degree of coupling.
        Coupling: FrictionCoupling
        /// The load history, of at least one step.
        Steps: FrictionStep list
    }

/// The state at the end of one increment. Forces and energies are those of the whole window.
type FrictionIncrement =
    {
        /// The step that it belongs to, from 0.
        Step: int
        /// The normal force in N.
        Force: float<N>
        /// The tangential force along x in N.
        ForceX: float<N>
        /// The tangential force along y in N.
        ForceY: float<N>
        /// The rigid shift along x in mm. With a periodic axis its datum is arbitrary.
        ShiftX: float<mm>
        /// The rigid shift along y in mm.
        ShiftY: float<mm>
        /// The area of the loaded cells in mm².
        ContactArea: float<mm^2>
        /// The area of the cells that stick in mm².
        StickArea: float<mm^2>
        /// The energy dissipated in this increment in N mm; 0 in steady rolling, which has no distance.
        DissipatedEnergy: float<N mm>
    }

/// The state after the last step. Fields hold the values at the cell centres, x running fastest.
[<ReferenceEquality>]
type FrictionSolution =
    {
        /// The pressure, and the stresses of pressure and shear together.
        Contact: ContactSolution
        /// The shear traction on body 1 along x in MPa.
        TractionX: float<MPa>[]
        /// The shear traction on body 1 along y in MPa.
        TractionY: float<MPa>[]
        /// Whether a cell is loaded and did not slip in the last increment.
        Sticks: bool[]
        /// The length of the path that each cell slipped in the last step in mm; in steady rolling, while one cell passed.
        Slip: float<mm>[]
        /// The energy dissipated in the last step in N mm; absent for a steady motion without a distance.
        DissipatedEnergy: float<N mm> option
        /// The creep along x, if the last step is steady rolling.
        Creep: float option
        /// The creep along y, if the last step is steady rolling.
        CreepY: float option
        /// Every increment in order.
        History: FrictionIncrement list
    }
