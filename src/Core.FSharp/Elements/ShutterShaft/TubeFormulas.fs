/// Area, second moment and mass of a tube.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Elements.ShutterShafts.TubeFormulas

open System
open Rollwerk.Core

let guideline (place: string) : string =
    "Bundesverband Rollladen + Sonnenschutz, Technische Richtlinie TR 104, Wellen (2014), " + place

let kgPerMm: UnitLabel<kg / mm> = UnitLabel "kg/mm"
let kgPerMm2: UnitLabel<kg / mm^2> = UnitLabel "kg/mm^2"
let secondMomentSymbol: Symbol<mm^4> = Symbol("I", "second moment of area", Units.mm4)
let massSymbol: Symbol<kg / mm> = Symbol("m_t", "mass of the tube per length", kgPerMm)
let cornersSymbol: Symbol<mm> = Symbol("D_e", "size across corners", Units.mm)
let private areaSymbol = Symbol("A", "area of the section", Units.mm2)

/// The faults of the tube in the table of that name.
let validate (table: string) (tube: ShutterTube) : InputFault list =
    [ match tube.Section with
      | ShutterTubeSection.Regular(_, size, wall) ->
          yield!
              Require.positive (table + ".size") Units.mm size @ Require.positive (table + ".wall") Units.mm wall
              |> Require.thenAlso (fun () ->
                  if 2.0 * wall < size then
                      []
                  else
                      Require.conflict
                          (table + ".wall")
                          $"is {show Units.mm wall}, but must be less than half of the size of {show Units.mm size}")
      | ShutterTubeSection.Custom(secondMoment, size) ->
          yield! Require.positive (table + ".second_moment") Units.mm4 secondMoment
          yield! Require.ifGiven (Require.positive (table + ".size") Units.mm) size

          if tube.MassPerLength.IsNone then
              yield! Require.conflict (table + ".mass_per_length") "is missing, but a custom section needs it"
      yield! Require.positive (table + ".youngs_modulus") Units.megapascal tube.Material.YoungsModulus
      yield! Require.positive (table + ".density") Units.kgPerMm3 tube.Material.Density
      yield! Require.ifGiven (Require.positive (table + ".mass_per_length") kgPerMm) tube.MassPerLength ]

let name (tube: ShutterTube) : string =
    match tube.Name, tube.Section with
    | Some given, _ -> given
    | None, ShutterTubeSection.Custom(secondMoment, _) -> $"custom {show Units.mm4 secondMoment}"
    | None, ShutterTubeSection.Regular(shape, size, wall) ->
        let outline =
            match shape with
            | ShutterTubeShape.Round -> "round"
            | ShutterTubeShape.Hexagon -> "hexagon"
            | ShutterTubeShape.Octagon -> "octagon"

        $"{outline} {show Units.one (size / 1.0<mm>)} x {show Units.one (wall / 1.0<mm>)}"

let size (tube: ShutterTube) : float<mm> option =
    match tube.Section with
    | ShutterTubeSection.Regular(_, size, _) -> Some size
    | ShutterTubeSection.Custom(_, size) -> size

let roundEquation: Equation =
    { Id = "shutter.round-section"
      Title = "Section of a round tube"
      Formula = @"d = D - 2 s \\ I = \frac{\pi}{64} (D^4 - d^4) \\ A = \frac{\pi}{4} (D^2 - d^2)"
      Source = guideline "annex, (2)"
      Validity = "An even wall, of any thickness."
      Standing = Standing.AsPublished }

let thinWallEquation: Equation =
    { Id = "shutter.thin-wall"
      Title = "Thin-wall shortcut, for comparison"
      Formula = @"I_s = \pi s \left(\frac{D - s}{2}\right)^3"
      Source = guideline "annex, (3)"
      Validity = "A thin round tube. It is slightly low, and no result uses it."
      Standing = Standing.AsPublished }

let hexagonEquation: Equation =
    { Id = "shutter.hexagon-section"
      Title = "Section of a hexagonal tube"
      Formula =
        @"d = D - 2 s \\ I = \frac{5 \sqrt{3}}{144} (D^4 - d^4) \\ A = \frac{\sqrt{3}}{2} (D^2 - d^2) \\ D_e = \frac{D}{\cos(\pi / 6)}"
      Source = "Geometry of the regular hexagon"
      Validity = "Sharp corners, no seam or groove. I is the same about every axis, so the sag does not vary as the shaft turns."
      Standing = Standing.BeyondSource "The guideline names hexagonal shafts but gives no formula." }

let octagonEquation: Equation =
    { hexagonEquation with
        Id = "shutter.octagon-section"
        Title = "Section of an octagonal tube"
        Formula =
            @"d = D - 2 s \\ I = \frac{1}{12} \cdot \frac{3 - \sqrt{2}}{1 + \sqrt{2}} (D^4 - d^4) \\ "
            + @"A = 2 (\sqrt{2} - 1) (D^2 - d^2) \\ D_e = \frac{D}{\cos(\pi / 8)}"
        Source = guideline "annex, (4), with D for its SW; area and corners from geometry"
        Standing = Standing.AsPublished }

let secondMoment (section: ShutterTubeSection) : float<mm^4> =
    match section with
    | ShutterTubeSection.Custom(given, _) -> given
    | ShutterTubeSection.Regular(shape, size, wall) ->
        let factor =
            match shape with
            | ShutterTubeShape.Round -> Math.PI / 64.0
            | ShutterTubeShape.Hexagon -> 5.0 * sqrt 3.0 / 144.0
            | ShutterTubeShape.Octagon -> (3.0 - sqrt 2.0) / (12.0 * (1.0 + sqrt 2.0))

        factor * (square (square size) - square (square (size - 2.0 * wall)))

let area (shape: ShutterTubeShape) (size: float<mm>) (wall: float<mm>) : float<mm^2> =
    let factor =
        match shape with
        | ShutterTubeShape.Round -> Math.PI / 4.0
        | ShutterTubeShape.Hexagon -> sqrt 3.0 / 2.0
        | ShutterTubeShape.Octagon -> 2.0 * (sqrt 2.0 - 1.0)

    factor * (square size - square (size - 2.0 * wall))

let acrossCorners (shape: ShutterTubeShape) (size: float<mm>) : float<mm> =
    match shape with
    | ShutterTubeShape.Round -> size
    | ShutterTubeShape.Hexagon -> size / cos (Math.PI / 6.0)
    | ShutterTubeShape.Octagon -> size / cos (Math.PI / 8.0)

let massEquation: Equation =
    { Id = "shutter.tube-mass"
      Title = "Mass of the tube per length"
      Formula = @"m_t = \rho A"
      Source = guideline "annex, stated in words"
      Validity = "Without coating, seam, end caps or motor. The guideline gives no densities."
      Standing = Standing.AsPublished }

let massPerLength (tube: ShutterTube) : float<kg / mm> =
    match tube.MassPerLength, tube.Section with
    | None, ShutterTubeSection.Regular(shape, size, wall) -> tube.Material.Density * area shape size wall
    | given, _ -> Option.get given

/// Records how the second moment and the mass follow from the tube's dimensions.
let steps (tube: ShutterTube) : Audited<unit> =
    audit {
        match tube.Section with
        | ShutterTubeSection.Custom _ -> ()
        | ShutterTubeSection.Regular(shape, size, wall) ->
            let equation, measure =
                match shape with
                | ShutterTubeShape.Round -> roundEquation, "diameter"
                | ShutterTubeShape.Hexagon -> hexagonEquation, "width across flats"
                | ShutterTubeShape.Octagon -> octagonEquation, "width across flats"

            let dimensions = [ Symbol("D", "outside " + measure, Units.mm).Is size; Symbol("s", "wall", Units.mm).Is wall ]

            do!
                Audit.step
                    equation
                    dimensions
                    [ Symbol("d", "inside " + measure, Units.mm).Is(size - 2.0 * wall)
                      secondMomentSymbol.Reports("second_moment", secondMoment tube.Section)
                      areaSymbol.Reports("area", area shape size wall)
                      if not shape.IsRound then
                          cornersSymbol.Reports("size_across_corners", acrossCorners shape size) ]

            if shape.IsRound then
                let shortcut = Math.PI * wall * cube ((size - wall) / 2.0)
                do! Audit.step thinWallEquation dimensions [ Symbol("I_s", "thin-wall second moment", Units.mm4).Is shortcut ]

            if tube.MassPerLength.IsNone then
                do!
                    Audit.step
                        massEquation
                        [ Symbol(@"\rho", "density", Units.kgPerMm3).Is tube.Material.Density
                          areaSymbol.Is(area shape size wall) ]
                        [ massSymbol.Reports("mass_per_length", massPerLength tube) ]
    }
