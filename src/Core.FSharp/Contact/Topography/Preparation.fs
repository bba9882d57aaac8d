/// The steps between a measurement and a surface to compute with. Each checks its map and gives a new one.
[<RequireQualifiedAccess>]
module Rollwerk.Core.Contact.Preparation

open System
open Rollwerk.Core
open Rollwerk.Core.Contact.HeightMaps

/// The faults of a map.
let validate (map: HeightMap) : InputFault list =
    // No instrument comes near these bounds, and within them no sum of fourth powers overflows.
    let shortest, longest = 1e-12<mm>, 1e12<mm>

    Require.count "columns" (2, MaxPoints) map.Columns
    @ Require.count "rows" (1, MaxPoints) map.Rows
    @ Require.between "spacing_x" Units.mm (shortest, longest) map.SpacingX
    @ Require.between "spacing_y" Units.mm (shortest, longest) map.SpacingY
    |> Require.thenAlso (fun () ->
        let points = float map.Columns * float map.Rows

        if points <> float map.Heights.Length then
            Require.conflict "heights" $"has {map.Heights.Length} values, but {map.Columns} x {map.Rows} are needed"
        elif missingCount map = map.Heights.Length then
            Require.conflict "heights" "has no measured point"
        else
            requireSize "heights" points
            @ (map.Heights
               |> Array.tryFind (fun z -> Math.Abs(float z) > float longest)
               |> Require.ifGiven (Require.between "heights" Units.mm (-longest, longest))))

let internal unlevelledEquation: Equation =
    equation
        "level-none"
        "No removal of form"
        "Definition"
        "Any tilt or curvature in the heights is part of the surface."
        "z' = z"

let internal fileWarning: WarningKind =
    { Code = "surface-file"
      Summary = "A surface file could be read, but something in it is doubtful or was left out. The message says what." }

/// The evidence of something doubtful in the file that a map came from.
let internal doubt (message: string) : Evidence =
    { Evidence.empty with Warnings = [ { Kind = fileWarning; Message = message } ] }

/// The evidence of a choice that was made for want of an input.
let internal assumption (message: string) : Evidence =
    { Evidence.empty with Warnings = [ { Kind = Warnings.assumedInput; Message = message } ] }

/// Marks evidence as belonging to one of several surfaces, such as "surface of body 1".
let internal attribute (owner: string) (evidence: Evidence) : Evidence =
    { evidence with
        Steps = evidence.Steps |> List.map (fun step -> { step with Context = owner })
        Certificates = evidence.Certificates |> List.map (fun proof -> { proof with Context = owner })
        Warnings = evidence.Warnings |> List.map (fun warning -> { warning with Message = $"{warning.Message} ({owner})" }) }

/// Records that the heights are used with their form.
let internal keepForm (map: HeightMap) : Audited<HeightMap> =
    audit {
        do! Audit.step unlevelledEquation (gridFigures map) [ rmsAfterSymbol.Is(rmsHeight map) ]
        return map
    }

let private onValid (step: HeightMap -> Audited<HeightMap>) (map: HeightMap) : Audited<HeightMap> =
    audit {
        do! Audit.require (validate map)
        return! step map
    }

/// Subtracts the least-squares polynomial of an order from 1, the plane, to 12.
let removePolynomial (order: int) (map: HeightMap) : Audited<HeightMap> = onValid (PolynomialForm.remove order) map

/// Subtracts the least-squares circular cylinder; from a profile, the circle.
let removeCylinder (map: HeightMap) : Audited<HeightMap> = onValid CylinderForm.remove map

/// Interpolates the missing points, unless their share of all points exceeds `maxMissing`, from 0 to 1.
let fillMissing (maxMissing: float) (map: HeightMap) : Audited<HeightMap> = onValid (GapFilling.fill maxMissing) map

/// Keeps the points within closed ranges in mm, counted from the first point. None keeps a whole side.
let crop (x: (float<mm> * float<mm>) option) (y: (float<mm> * float<mm>) option) (map: HeightMap) : Audited<HeightMap> =
    onValid (Regridding.crop x y) map

/// Changes to spacings in mm.
let resample (spacingX: float<mm>) (spacingY: float<mm>) (map: HeightMap) : Audited<HeightMap> =
    onValid (Regridding.resample spacingX spacingY) map

/// Removes waves shorter than a cut-off in mm.
let lowPass (cutoff: float<mm>) (map: HeightMap) : Audited<HeightMap> = onValid (GaussianFilter.apply false cutoff) map

/// Removes waves longer than a cut-off in mm.
let highPass (cutoff: float<mm>) (map: HeightMap) : Audited<HeightMap> = onValid (GaussianFilter.apply true cutoff) map

/// Repeats a profile over a length in mm, at a spacing in mm.
let extrude (direction: ExtrusionDirection) (length: float<mm>) (spacing: float<mm>) (map: HeightMap) : Audited<HeightMap> =
    onValid (Regridding.extrude direction.IsAlongX length spacing) map

/// An evenly spaced profile from heights in mm at strictly rising positions in mm.
let evenOut (positions: float<mm>[]) (heights: float<mm>[]) : Audited<HeightMap> =
    audit {
        if positions.Length < 2 || positions.Length <> heights.Length then
            do! Audit.refuse "positions" "must be 2 or more, and as many as the heights"

        if not (positions |> Seq.pairwise |> Seq.forall (fun (a, b) -> a < b)) then
            do! Audit.refuse "positions" "must rise from each point to the next"

        let! profile = Regridding.evenOut positions heights
        do! Audit.require (validate profile)
        return profile
    }
