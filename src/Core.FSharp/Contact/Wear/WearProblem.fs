namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// How much material rubbing removes.
[<RequireQualifiedAccess>]
type WearLaw =
    /// Archard's law, with its coefficient and the hardness in MPa.
    | Archard of coefficient: float * hardness: float<MPa>
    /// Archard's law, with the volume per normal force and distance in mm³/(N mm).
    | Rate of rate: float<mm^2 / N>
    /// Fleischer's law, with the friction work per worn volume in N mm/mm³.
    | Fleischer of energyDensity: float<MPa>

/// A load cycle that repeats.
type Fretting =
    {
        /// How often it repeats after the load history.
        Cycles: float
        /// How many of the history's last steps make one cycle.
        CycleSteps: int
    }

/// A contact with friction whose gap widens by wear.
type WearProblem =
    {
        /// The contact and its load history.
        Friction: FrictionProblem
        /// The law of wear.
        Law: WearLaw
        /// If absent, each step of sliding wears over its distance.
        Fretting: Fretting option
    }

/// The contact at one moment of a wear history. Totals are those of the whole window.
type WearPoint =
    {
        /// The distance slid so far in mm; absent in fretting.
        SlidingDistance: float<mm> option
        /// The cycles so far; absent in sliding.
        Cycles: float option
        /// The worn volume in mm³.
        Volume: float<mm^3>
        /// The deepest wear in mm.
        Depth: float<mm>
        /// The greatest pressure in MPa.
        PeakPressure: float<MPa>
        /// The area of the loaded cells in mm².
        ContactArea: float<mm^2>
    }

/// The worn contact.
[<ReferenceEquality>]
type WearSolution =
    {
        /// The state after the last step, on the worn gap.
        Friction: FrictionSolution
        /// The unloaded gap before wear in mm, at the cell centres with x running fastest.
        UnwornGap: float<mm>[]
        /// The depth worn off both bodies together in mm.
        Depth: float<mm>[]
        /// The contact before the first step of wear, and after each.
        History: WearPoint list
    }
