/// The material, profile and window of a lip, as a line contact whose body 1 it is.
module internal Rollwerk.Core.Elements.ShaftSeals.LipGeometry

open System
open Rollwerk.Core
open Rollwerk.Core.Contact

let modulusEquation: Equation =
    { Id = "seal.mooney-rivlin"
      Title = "Young's modulus from Mooney-Rivlin constants"
      Formula = @"E = 6 (C_{10} + C_{01})"
      Source = Literature.fokoFoko "eq. A.5"
      Validity = "Small strains of an incompressible solid."
      Standing = Standing.AsPublished }

let lineLoadEquation: Equation =
    { Id = "seal.line-load"
      Title = "Line load of the lip"
      Formula = @"w = \frac{F_r}{\pi d}"
      Source = "Definition"
      Validity = "The force is the same all round the shaft, and does not change with wear or age."
      Standing = Standing.AsPublished }

let wedgeEquation: Equation =
    { Id = "seal.rounded-wedge"
      Title = "Profile of the lip"
      Formula =
        @"h(x) = \frac{x^2}{2 R} \text{ for } |x| \le R m, \text{ and } m (|x| - R m / 2) \text{ beyond} "
        + @"\\ m = \tan \alpha_a \text{ for } x < 0, \text{ and } \tan \alpha_o \text{ for } x > 0"
      Source = "Definition"
      Validity = "The angles are those against the shaft after mounting. The oil side is that of positive x."
      Standing = Standing.AsPublished }

let elasticity (material: LipMaterial) : Elasticity =
    match material with
    | LipMaterial.Elastic solid -> solid
    | LipMaterial.MooneyRivlin(c10, c01, ratio) -> { YoungsModulus = 6.0 * (c10 + c01); PoissonsRatio = ratio }

let lineLoad (problem: ShaftSealProblem) : float<N / mm> = problem.RadialForce / (Math.PI * problem.ShaftDiameter)

let wedgeGap (wedge: LipWedge) (x: float<mm>) : float<mm> =
    let slope, radius = tangent (if x < 0.0<mm> then wedge.AirAngle else wedge.OilAngle), wedge.TipRadius
    if abs x < radius * slope then square x / (2.0 * radius) else slope * (abs x - radius * slope / 2.0)

/// A length along x that holds the contact of a wedge before and after wear, from the closed forms of its tip and flanks.
let private usualSize (problem: ShaftSealProblem) (wornArea: float<mm^2>) (wedge: LipWedge) : float<mm> =
    let modulus = Materials.contactModulus (Material.Elastic(elasticity problem.Lip.Material)) problem.Shaft
    let slope, load = tangent (min wedge.AirAngle wedge.OilAngle), lineLoad problem
    let elastic = max (sqrt (4.0 * load * wedge.TipRadius / (Math.PI * modulus))) (1.3 * load / (modulus * slope))
    let worn = max (sqrt (2.0 * wornArea / slope)) (cubeRoot (1.5 * wornArea * wedge.TipRadius))
    let rough = problem.Lip.Roughness |> Option.map (fun surface -> 4.0 * Roughness.heightBound surface / slope)
    2.5 * (elastic + worn + defaultArg rough 0.0<mm>)

/// Whether the length of the window along x is ours to choose.
let isWindowOpen (problem: ShaftSealProblem) : bool = problem.Grid.SizeX.IsNone && problem.Lip.Topography.IsNone

/// The contact of lip and shaft, but for the wedge. An open window is `growth` times as long as usual.
let contact (problem: ShaftSealProblem) (wornArea: float<mm^2>) (growth: float) : ContactProblem =
    let flat = Shape.Curved Shapes.flat

    let lip =
        { Contact.body (Material.Elastic(elasticity problem.Lip.Material)) flat with
            Topography = problem.Lip.Topography
            Roughness = problem.Lip.Roughness }

    let size =
        if isWindowOpen problem then
            problem.Lip.Wedge |> Option.map (fun wedge -> growth * usualSize problem wornArea wedge)
        else
            problem.Grid.SizeX

    { Contact.problem lip (Contact.body problem.Shaft flat) (NormalLoad.ForcePerLength(lineLoad problem)) with
        Grid = { problem.Grid with SizeX = size } }

let private inOwnWords (text: string) : string = text.Replace("body1", "lip").Replace("body 1", "lip")

let private ownFault (fault: InputFault) : InputFault =
    { fault with Key = inOwnWords fault.Key; Reason = inOwnWords fault.Reason }

let private wedgeFaults (wedge: LipWedge) : InputFault list =
    let angle (key: string) (value: float<rad>) =
        let degrees = toDegrees value

        Require.value
            key
            Units.deg
            (0.0<deg> < degrees && degrees < 90.0<deg>)
            "be greater than 0 deg and less than 90 deg"
            degrees

    Require.notNegative "lip.tip_radius" Units.mm wedge.TipRadius
    @ angle "lip.air_angle" wedge.AirAngle
    @ angle "lip.oil_angle" wedge.OilAngle

let validate (problem: ShaftSealProblem) : InputFault list =
    [ yield! Require.positive "shaft.diameter" Units.mm problem.ShaftDiameter
      yield! Materials.validate "shaft" problem.Shaft
      match problem.Lip.Material with
      | LipMaterial.Elastic solid -> yield! Materials.validateElasticity "lip" solid
      | LipMaterial.MooneyRivlin(c10, c01, ratio) ->
          yield!
              Require.value
                  "lip.mooney_rivlin"
                  Units.megapascal
                  (c10 + c01 > 0.0<MPa>)
                  "have c10 + c01 greater than 0"
                  (c10 + c01)

          yield! Materials.validatePoissonsRatio "lip.poissons_ratio" ratio
      yield! Require.ifGiven wedgeFaults problem.Lip.Wedge
      yield! Require.positive "load.radial_force" Units.newton problem.RadialForce
      if problem.Lip.Wedge.IsNone && problem.Lip.Topography.IsNone then
          yield! Require.conflict "lip" "needs a profile: tip_radius, air_angle and oil_angle, or a topography"
      if problem.Grid.PeriodicX = Some true || problem.Grid.PeriodicY = Some false then
          yield!
              Require.conflict "grid.periodic" "cannot be changed: a lip is a closed ring, which repeats along y and not along x" ]
    |> Require.thenAlso (fun () -> Contact.validate (contact problem 0.0<mm^2> 1.0) |> List.map ownFault)

/// Records the modulus and the line load, and gives the contact modulus.
let recordLoad (problem: ShaftSealProblem) : Audited<float<MPa>> =
    let solid = elasticity problem.Lip.Material

    audit {
        match problem.Lip.Material with
        | LipMaterial.Elastic _ -> ()
        | LipMaterial.MooneyRivlin(c10, c01, ratio) ->
            do!
                Audit.step
                    modulusEquation
                    [ Symbol("C_{10}", "first Mooney-Rivlin constant", Units.megapascal).Is c10
                      Symbol("C_{01}", "second Mooney-Rivlin constant", Units.megapascal).Is c01 ]
                    [ Symbol("E", "Young's modulus of the lip", Units.megapascal).Reports("youngs_modulus", solid.YoungsModulus) ]

            do! Audit.warnOutside modulusEquation "Poisson's ratio of the lip" Units.one (0.45, 0.5) ratio

        do!
            Audit.step
                lineLoadEquation
                [ SealDuties.radialForceSymbol.Is problem.RadialForce; SealDuties.diameterSymbol.Is problem.ShaftDiameter ]
                [ Symbols.forcePerLength.Reports("force_per_length", lineLoad problem) ]

        return! Materials.auditContactModulus (Material.Elastic solid) problem.Shaft
    }

/// The window, and the unloaded gap on it, which is 0 where the lip first touches.
let onGrid
    (execution: Execution)
    (wedge: LipWedge option)
    (lip: ContactProblem)
    (modulus: float<MPa>)
    : Audited<ContactGrid * float<mm>[]> =
    let work =
        audit {
            let! grid =
                Window.choose lip modulus (1.0, 1.0)
                |> Result.bind (Window.toGrid execution lip)
                |> Result.mapError CalculationError.InvalidInput
                |> Audit.ofResult

            do! Audit.step Window.equation [] (NormalEvidence.gridFigures grid)

            for profile in Option.toList wedge do
                do!
                    Audit.step
                        wedgeEquation
                        [ Symbol("R", "radius of the tip", Units.mm).Is profile.TipRadius
                          Symbol(@"\alpha_a", "angle on the air side", Units.deg).Is(toDegrees profile.AirAngle)
                          Symbol(@"\alpha_o", "angle on the oil side", Units.deg).Is(toDegrees profile.OilAngle) ]
                        []

            let! heights = Gap.onGrid lip grid
            let nominal = Grid.sample grid (fun x _ -> wedge |> Option.fold (fun _ profile -> wedgeGap profile x) 0.0<mm>)
            let gap = GridFields.sum heights nominal
            let least = Array.min gap
            return grid, gap |> Array.map (fun value -> value - least)
        }

    match work with
    | Error(CalculationError.InvalidInput faults) -> Error(CalculationError.InvalidInput(List.map ownFault faults))
    | Error other -> Error other
    | Ok(value, evidence) ->
        // The first touch that Gap records is that of a lip without its wedge.
        let steps =
            [ for step in evidence.Steps do
                  if step.Equation <> Gap.equation then
                      { step with Context = inOwnWords step.Context } ]

        let warnings = [ for warning in evidence.Warnings -> { warning with Message = inOwnWords warning.Message } ]
        Ok(value, { evidence with Steps = steps; Warnings = warnings })
