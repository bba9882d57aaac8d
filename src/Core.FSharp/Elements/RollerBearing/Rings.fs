namespace Rollwerk.Core.Elements.RollerBearings

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

/// The glossary of the roller bearing.
[<RequireQualifiedAccess>]
module internal Glossary =
    let mrev: UnitLabel<Mrev> = UnitLabel "Mrev"
    let number (latex: string) (meaning: string) : Symbol<1> = Symbol(latex, meaning, Units.one)
    let length (latex: string) (meaning: string) : Symbol<mm> = Symbol(latex, meaning, Units.mm)
    let force (latex: string) (meaning: string) : Symbol<N> = Symbol(latex, meaning, Units.newton)
    let stress (latex: string) (meaning: string) : Symbol<MPa> = Symbol(latex, meaning, Units.megapascal)
    let life (latex: string) (meaning: string) : Symbol<Mrev> = Symbol(latex, meaning, mrev)
    let rollerCount: Symbol<1> = number "Z" "number of rollers"
    let rollerDiameter: Symbol<mm> = length "D_w" "roller diameter"
    let effectiveLength: Symbol<mm> = length "L_w" "effective length"
    let ratio: Symbol<1> = number @"\gamma" "roller diameter over pitch diameter"
    let slices: Symbol<1> = number "n_s" "slices of a roller"
    let radialForce: Symbol<N> = force "F_r" "radial force"
    let topLoad: Symbol<N> = force "Q_0" "greatest roller load"
    let rating: Symbol<N> = force "C" "dynamic load rating"
    let referenceLife: Symbol<Mrev> = life "L_{10r}" "reference life"

    /// An equation of a standard whose text was not at hand.
    let ofStandard (standard: string) (id: string) (title: string) (validity: string) (formula: string) : Equation =
        { Id = "roller-bearing." + id
          Title = title
          Formula = formula
          Source = standard + "; not checked against its text"
          Validity = validity
          Standing = Standing.AsPublished }

    /// An equation that the dissertation does not have.
    let own (id: string) (title: string) (origin: string) (validity: string) (formula: string) : Equation =
        { Id = "roller-bearing." + id
          Title = title
          Formula = formula
          Source = origin
          Validity = validity
          Standing = Standing.AsPublished }

[<RequireQualifiedAccess>]
type internal Ring =
    | Inner
    | Outer

    member this.Name: string = if this.IsInner then "inner" else "outer"

/// What the geometry gives each ring.
[<RequireQualifiedAccess>]
module internal Rings =
    let ratio (geometry: RollerBearingGeometry) : float = geometry.RollerDiameter / geometry.PitchDiameter

    let pitch (geometry: RollerBearingGeometry) : float<rad> = 2.0<rad> * Math.PI / float geometry.RollerCount

    let radiusEquation: Equation =
        Glossary.own
            "relative-radii"
            "Relative radii of the two contacts"
            "Geometry"
            "Cylindrical rollers and raceways."
            @"\gamma = \frac{D_w}{D_{pw}} \\ R_i = \frac{D_w}{2} (1 - \gamma) \\ R_o = \frac{D_w}{2} (1 + \gamma)"

    let radius (geometry: RollerBearingGeometry) (ring: Ring) : float<mm> =
        geometry.RollerDiameter / 2.0 * (if ring.IsInner then 1.0 - ratio geometry else 1.0 + ratio geometry)

    let recordRadii (geometry: RollerBearingGeometry) : Audited<unit> =
        Audit.step
            radiusEquation
            [ Glossary.rollerDiameter.Is geometry.RollerDiameter
              (Glossary.length "D_{pw}" "pitch diameter").Is geometry.PitchDiameter ]
            [ Glossary.ratio.Is(ratio geometry)
              (Glossary.length "R_i" "relative radius on the inner ring").Is(radius geometry Ring.Inner)
              (Glossary.length "R_o" "relative radius on the outer ring").Is(radius geometry Ring.Outer) ]

    /// The rollers that pass a point of a raceway in one revolution of the inner ring.
    let passes (geometry: RollerBearingGeometry) (ring: Ring) : float =
        float geometry.RollerCount * (if ring.IsInner then 1.0 + ratio geometry else 1.0 - ratio geometry) / 2.0

/// The profiles of rollers and raceways along the axis.
[<RequireQualifiedAccess>]
module internal Crowns =
    let standardEquation: Equation =
        Glossary.ofStandard
            "ISO/TS 16281"
            "standard-crown"
            "Standard crown"
            "Rollers up to 2.5 diameters long, under moderate load."
            @"P(y) = -0.00035 D_w \ln(1 - (2 y / L_w)^2)"

    let circularEquation: Equation =
        Glossary.own
            "circular-crown"
            "Circular crown"
            "Geometry"
            "An arc over the whole length."
            @"P(y) = R_c - \sqrt{R_c^2 - y^2}"

    let measuredEquation: Equation =
        Glossary.own
            "measured-profile"
            "Measured profile"
            "Definition"
            "The middle of the measurement is that of the roller. Heights count out of the material, and are averaged over each slice."
            @"P(y) = \max \bar{z} - \bar{z}(y)"

    let centres (geometry: RollerBearingGeometry) (count: int) : float<mm>[] =
        Array.init count (fun k -> (float k - float (count - 1) / 2.0) * geometry.EffectiveLength / float count)

    /// The mean of the straight lines through equally spaced heights, over a cell. The first height is at 0.
    let cellMean (height: int -> float<mm>) (points: int) (spacing: float<mm>) (centre: float<mm>) (cell: float<mm>) : float<mm> =
        let samples = max 1 (int (ceil (cell / spacing - 1e-9)))

        let at (sample: int) =
            let position =
                Math.Clamp((centre + cell * ((float sample + 0.5) / float samples - 0.5)) / spacing, 0.0, float (points - 1))

            let low = int position
            height low + (position - float low) * (height (min (low + 1) (points - 1)) - height low)

        Seq.init samples at |> Seq.average

    let private measured (geometry: RollerBearingGeometry) (count: int) (profile: HeightMap) : float<mm>[] =
        let middle, cell = float (profile.Columns - 1) * profile.SpacingX / 2.0, geometry.EffectiveLength / float count

        let heights =
            centres geometry count
            |> Array.map (fun y -> cellMean (Array.get profile.Heights) profile.Columns profile.SpacingX (middle + y) cell)

        let highest = Array.max heights
        heights |> Array.map (fun height -> highest - height)

    /// How far the roller falls short of a cylinder, on that many equal cells.
    let ofRoller (geometry: RollerBearingGeometry) (count: int) : float<mm>[] =
        let along (drop: float<mm> -> float<mm>) = Array.map drop (centres geometry count)

        match geometry.Crown with
        | RollerCrown.Straight -> Array.zeroCreate count
        | RollerCrown.Standard ->
            along (fun y -> -0.00035 * geometry.RollerDiameter * log (1.0 - square (2.0 * y / geometry.EffectiveLength)))
        | RollerCrown.Circular radius -> along (fun y -> square y / (radius + sqrt (square radius - square y)))
        | RollerCrown.Measured profile -> measured geometry count profile

    /// The unloaded gap between the roller and one ring, on that many equal cells.
    let gap (geometry: RollerBearingGeometry) (count: int) (ring: Ring) : float<mm>[] =
        match (if ring.IsInner then geometry.InnerProfile else geometry.OuterProfile) with
        | Some profile -> Array.map2 (+) (ofRoller geometry count) (measured geometry count profile)
        | None -> ofRoller geometry count

    let record (geometry: RollerBearingGeometry) : Audited<unit> =
        let step (equation: Equation) (inputs: Figure list) (drops: float<mm>[]) =
            Audit.step
                equation
                (Glossary.effectiveLength.Is geometry.EffectiveLength :: inputs)
                [ (Glossary.length @"\hat{P}" "greatest drop of a slice").Is(Array.max drops) ]

        let drops = ofRoller geometry geometry.Slices

        audit {
            match geometry.Crown with
            | RollerCrown.Straight -> ()
            | RollerCrown.Standard ->
                do! step standardEquation [ Glossary.rollerDiameter.Is geometry.RollerDiameter ] drops
                let slenderness = geometry.EffectiveLength / geometry.RollerDiameter
                do! Audit.warnOutside standardEquation "The roller's length over its diameter" Units.one (0.0, 2.5) slenderness
            | RollerCrown.Circular radius ->
                do! step circularEquation [ (Glossary.length "R_c" "radius of the crown").Is radius ] drops
            | RollerCrown.Measured _ -> do! step measuredEquation [] drops |> Audit.within "roller"

            for name, given in [ "inner ring", geometry.InnerProfile; "outer ring", geometry.OuterProfile ] do
                for profile in Option.toList given do
                    do! step measuredEquation [] (measured geometry geometry.Slices profile) |> Audit.within name
        }
