namespace Rollwerk.Core.Contact

open System
open Rollwerk.Core

/// The form of a body's surface, centred on the origin.
[<RequireQualifiedAccess>]
type Shape =
    /// A paraboloid of these principal radii; with none, a plane.
    | Curved of radii: Radii
    /// A cone, given by the slope of its flank against the plane. In a line contact it is a wedge.
    | Cone of slope: float
    /// A flat circular punch of this radius in mm. In a line contact it is a strip of this half-width.
    | FlatPunch of radius: float<mm>
    /// A wave of this amplitude along x, y or each of them, with a crest at the origin; all in mm.
    | Sinusoid of amplitude: float<mm> * wavelengthX: float<mm> option * wavelengthY: float<mm> option

[<RequireQualifiedAccess>]
module internal Shapes =
    let flat: Radii = { X = None; Y = None }

    let radii (shape: Shape) : Radii =
        match shape with
        | Shape.Curved radii -> radii
        | _ -> flat

    let wavelengths (shape: Shape) : float<mm> option * float<mm> option =
        match shape with
        | Shape.Sinusoid(_, alongX, alongY) -> alongX, alongY
        | _ -> None, None

    let validate (table: string) (shape: Shape) : InputFault list =
        match shape with
        | Shape.Curved radii -> Curvatures.validate table radii
        | Shape.Cone slope -> Require.positive (table + ".cone.slope") Units.one slope
        | Shape.FlatPunch radius -> Require.positive (table + ".punch.radius") Units.mm radius
        | Shape.Sinusoid(amplitude, alongX, alongY) ->
            [ yield! Require.positive (table + ".sinusoid.amplitude") Units.mm amplitude
              yield! Require.ifGiven (Require.positive (table + ".sinusoid.wavelength_x") Units.mm) alongX
              yield! Require.ifGiven (Require.positive (table + ".sinusoid.wavelength_y") Units.mm) alongY
              if alongX.IsNone && alongY.IsNone then
                  yield! Require.conflict (table + ".sinusoid") "needs wavelength_x, wavelength_y or both" ]

    let private equation (id: string) (title: string) (formula: string) : Equation =
        { Id = "shape." + id
          Title = title
          Formula = formula
          Source = "Definition"
          Validity = "The body's share of the unloaded gap. Slopes must be small where the bodies touch."
          Standing = Standing.AsPublished }

    let curvedEquation: Equation =
        equation "curved" "Gap of a curved body" @"h = \frac{\kappa_x x^2}{2} + \frac{\kappa_y y^2}{2}"

    let coneEquation: Equation = equation "cone" "Gap of a cone or wedge" @"h = s r"

    let punchEquation: Equation =
        equation "punch" "Gap of a flat punch" @"h(r) = 0 \text{ for } r \le a, \text{ and no contact beyond}"

    let sinusoidEquation: Equation =
        equation
            "sinusoid"
            "Gap of a wavy body"
            @"h = \Delta (1 - \cos \frac{2 \pi x}{\lambda_x}) + \Delta (1 - \cos \frac{2 \pi y}{\lambda_y})"

    /// The r of a cone or punch: from the origin, or in a line contact from the y axis.
    let private distance (isLine: bool) (x: float<mm>) (y: float<mm>) : float<mm> = if isLine then abs x else hypot x y

    /// The body's share of the gap.
    let gap (isLine: bool) (shape: Shape) : float<mm> -> float<mm> -> float<mm> =
        match shape with
        | Shape.Curved radii ->
            let kx, ky = Curvatures.ofRadius radii.X, Curvatures.ofRadius radii.Y
            fun x y -> kx * square x / 2.0 + ky * square y / 2.0
        | Shape.Cone slope -> fun x y -> slope * distance isLine x y
        | Shape.FlatPunch radius -> fun x y -> if distance isLine x y <= radius then 0.0<mm> else infinity * 1.0<mm>
        | Shape.Sinusoid(amplitude, alongX, alongY) ->
            let wave (length: float<mm> option) (position: float<mm>) =
                match length with
                | Some wavelength -> amplitude * (1.0 - cos (2.0 * Math.PI * position / wavelength))
                | None -> 0.0<mm>

            fun x y -> wave alongX x + wave alongY y

    /// Records a shape with its gap at the last cell of the window; a punch, with the cells under it.
    let record (isLine: bool) (grid: ContactGrid) (shape: Shape) : Audited<unit> =
        let length (latex: string) (meaning: string) (value: float<mm>) = Symbol(latex, meaning, Units.mm).Is value

        let curvature (axis: string) (radius: float<mm> option) =
            Symbol(@"\kappa_" + axis, "curvature along " + axis, Units.perMm).Is(Curvatures.ofRadius radius)

        let x, y = grid.X(grid.Columns - 1), grid.Y(grid.Rows - 1)
        let atLastCell = [ length "x" "x of the last cell" x; length "y" "y of the last cell" y ]
        let rise () = [ length "h" "gap there" (gap isLine shape x y) ]

        match shape with
        | Shape.Curved radii when radii = flat -> audit.Zero()
        | Shape.Curved radii ->
            Audit.step curvedEquation ([ curvature "x" radii.X; curvature "y" radii.Y ] @ atLastCell) (rise ())
        | Shape.Cone slope ->
            let r = length "r" "distance of the last cell" (distance isLine x y)

            audit {
                do! Audit.step coneEquation [ Symbol("s", "slope of the flank", Units.one).Is slope; r ] (rise ())
                do! Audit.warnOutside coneEquation "The slope of the cone" Units.one (0.0, 0.3) slope
            }
        | Shape.FlatPunch radius ->
            let covered = Grid.sample grid (gap isLine shape) |> Seq.filter isFinite |> Seq.length

            Audit.step
                punchEquation
                [ length "a" "radius of the punch" radius ]
                [ Symbol("A", "area of the cells under it", Units.mm2).Is(float covered * grid.CellArea) ]
        | Shape.Sinusoid(amplitude, alongX, alongY) ->
            Audit.step
                sinusoidEquation
                [ length @"\Delta" "amplitude" amplitude
                  yield! alongX |> Option.map (length @"\lambda_x" "wavelength along x") |> Option.toList
                  yield! alongY |> Option.map (length @"\lambda_y" "wavelength along y") |> Option.toList
                  yield! atLastCell ]
                (rise ())
