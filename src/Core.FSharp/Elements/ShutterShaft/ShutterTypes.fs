namespace Rollwerk.Core.Elements.ShutterShafts

open Rollwerk.Core

/// The outline of a tube with an even wall.
[<RequireQualifiedAccess>]
type ShutterTubeShape =
    /// A circle.
    | Round
    /// A regular hexagon with sharp corners.
    | Hexagon
    /// A regular octagon with sharp corners.
    | Octagon

/// The cross-section of a tube.
[<RequireQualifiedAccess>]
type ShutterTubeSection =
    /// A shape with its outside diameter or width across flats, and its wall, in mm.
    | Regular of shape: ShutterTubeShape * size: float<mm> * wall: float<mm>
    /// Any profile by its second moment in mm^4, with the size in mm that the slat rule needs.
    | Custom of secondMoment: float<mm^4> * size: float<mm> option

/// What a tube is made of.
type ShutterTubeMaterial =
    {
        /// Young's modulus in MPa.
        YoungsModulus: float<MPa>
        /// Density in kg/mm^3.
        Density: float<kg / mm^3>
    }

/// A tube for a shutter shaft.
type ShutterTube =
    {
        /// Its name in a catalogue.
        Name: string option
        /// Its cross-section.
        Section: ShutterTubeSection
        /// Its material.
        Material: ShutterTubeMaterial
        /// The maker's mass in kg/mm, which replaces the computed one. A custom section needs it.
        MassPerLength: float<kg / mm> option
    }

/// Materials and common sizes of shutter tubes.
[<RequireQualifiedAccess>]
module ShutterTubes =
    /// Steel: 210 GPa, 7850 kg/m³.
    let steel: ShutterTubeMaterial = { YoungsModulus = 210000.0<MPa>; Density = 7850e-9<kg / mm^3> }

    /// Aluminium: 70 GPa, 2700 kg/m³.
    let aluminium: ShutterTubeMaterial = { YoungsModulus = 70000.0<MPa>; Density = 2700e-9<kg / mm^3> }

    /// Usual steel tubes of the trade. The sizes are not checked against a maker's catalogue.
    let common: ShutterTube list =
        [ for shape, sizes in
              [ ShutterTubeShape.Octagon,
                [ 40.0, 0.6; 40.0, 0.8; 50.0, 0.6; 50.0, 0.8; 60.0, 0.6; 60.0, 0.9; 70.0, 1.0; 70.0, 1.2 ]
                ShutterTubeShape.Round, [ 108.0, 3.6; 133.0, 4.0; 159.0, 4.5 ] ] do
              for size, wall in sizes do
                  { Name = None
                    Section = ShutterTubeSection.Regular(shape, size * 1.0<mm>, wall * 1.0<mm>)
                    Material = steel
                    MassPerLength = None } ]

/// How heavy a curtain is, with the part left in the box and the bottom rail.
[<RequireQualifiedAccess>]
type ShutterCurtainMass =
    /// Its mass in kg.
    | Total of mass: float<kg>
    /// Its mass per area in kg/mm² and its height in mm.
    | BySize of massPerArea: float<kg / mm^2> * height: float<mm>

/// The curtain of a roller shutter.
type ShutterCurtain =
    {
        /// Its mass.
        Mass: ShutterCurtainMass
        /// Its width in mm, centred on the span; the whole span if absent.
        Width: float<mm> option
        /// The visible height of one slat in mm, for the slat rule.
        SlatCoverWidth: float<mm> option
    }

/// The tube of a shaft, or the tubes to choose it from.
[<RequireQualifiedAccess>]
type ShutterTubeChoice =
    /// This tube.
    | Given of tube: ShutterTube
    /// The lightest of these that passes every check.
    | Lightest of catalogue: ShutterTube list

/// A shutter shaft on two bearings.
type ShutterShaftProblem =
    {
        /// The tube.
        Shaft: ShutterTubeChoice
        /// The free length between the bearings in mm.
        Span: float<mm>
        /// The curtain.
        Curtain: ShutterCurtain
    }

/// How one tube fares under the curtain.
type ShutterTubeRating =
    {
        /// The tube.
        Tube: ShutterTube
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
        Shaft: ShutterTubeRating
        /// Every tube that was considered, lightest first.
        Candidates: ShutterTubeRating list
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
