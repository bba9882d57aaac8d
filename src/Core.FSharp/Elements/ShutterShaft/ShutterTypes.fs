namespace Rollwerk.Core.Elements

open Rollwerk.Core

/// How heavy a curtain is, with the part left in the box and the bottom rail.
[<RequireQualifiedAccess>]
type CurtainMass =
    /// Its mass in kg.
    | Total of mass: float<kg>
    /// Its mass per area in kg/mm² and its height in mm.
    | BySize of massPerArea: float<kg / mm^2> * height: float<mm>

/// The curtain of a roller shutter.
type Curtain =
    {
        /// Its mass.
        Mass: CurtainMass
        /// Its width in mm, centred on the span; the whole span if absent.
        Width: float<mm> option
        /// The visible height of one slat in mm, for the slat rule.
        SlatCoverWidth: float<mm> option
    }

/// The tube of a shaft, or the tubes to choose it from.
[<RequireQualifiedAccess>]
type TubeChoice =
    /// This tube.
    | Given of tube: Tube
    /// The lightest of these that passes every check.
    | Lightest of catalogue: Tube list

/// A shutter shaft on two bearings.
type ShutterShaftProblem =
    {
        /// The tube.
        Tube: TubeChoice
        /// The free length between the bearings in mm.
        Span: float<mm>
        /// The curtain.
        Curtain: Curtain
    }

/// How one tube fares under the curtain.
type TubeRating =
    {
        /// The tube.
        Tube: Tube
        /// Its given name, or one made of its dimensions.
        Name: string
        /// Second moment of area in mm^4.
        SecondMoment: float<mm^4>
        /// Mass in kg/mm.
        MassPerLength: float<kg / mm>
        /// Deflection over its limit.
        Utilisation: float
        /// The size that the slat rule asks for over the tube's; absent without a slat.
        SlatUtilisation: float option
        /// Whether it passes every check.
        IsAdequate: bool
    }

/// Deflection and capacity of a shutter shaft.
type ShutterShaftSolution =
    {
        /// The tube given or chosen; if none is adequate, the one that comes closest.
        Tube: TubeRating
        /// Every tube that was considered, lightest first.
        Candidates: TubeRating list
        /// Mass of the curtain in kg.
        CurtainMass: float<kg>
        /// Deflection under this curtain over that under the same mass spread over the whole span.
        WidthFactor: float
        /// Deflection at midspan in mm.
        Deflection: float<mm>
        /// Permissible even load of curtain and tube together, in N.
        PermissibleLoad: float<N>
        /// Permissible mass of the curtain in kg; negative if the tube sags too much by itself.
        PermissibleCurtainMass: float<kg>
        /// Longest span in mm for a curtain of this mass.
        LongestSpan: float<mm>
        /// Greatest bending stress in MPa; absent for a custom section.
        BendingStress: float<MPa> option
    }
