/// Palmgren's estimate of friction torque and heat.
module internal Rollwerk.Core.Elements.BallBearings.BearingFriction

open Rollwerk.Core

/// Watt, for display.
[<Measure>]
type W

let private palmgren (id: string) (title: string) (formula: string) (validity: string) : Equation =
    { Id = "ball-bearing." + id
      Title = title
      Formula = formula
      Source = "Palmgren's friction model"
      Validity = validity
      Standing = Standing.BeyondSource "An estimate, which may be off by a factor of two; not compared with Palmgren's text." }

let viscousEquation: Equation =
    palmgren
        "viscous-torque"
        "Friction torque of the lubricant"
        @"M_0 = 10^{-7} f_0 (\nu n)^{2/3} d_m^3"
        "ν n of 2000 or more. Numbers in mm²/s, rpm and mm give N mm."

let slowViscousEquation: Equation =
    palmgren
        "viscous-torque-slow"
        "Friction torque of the lubricant at low speed"
        @"M_0 = 160 \cdot 10^{-7} f_0 d_m^3"
        "ν n below 2000, in mm²/s and rpm. A diameter in mm gives N mm."

let loadEquation: Equation =
    palmgren
        "load-torque"
        "Friction torque of the load"
        (@"P_0 = \max (F_r, 0.5 F_r + Y_0 F_z) \\ P_1 = \max (F_r, \frac{0.9 F_z}{\tan \alpha_0} - 0.1 F_r) \\ "
         + @"M_1 = 0.001 (P_0 / C_0)^{0.33} P_1 d_m")
        "Single-row angular contact ball bearings. Moments and centrifugal forces are not counted."

let heatEquation: Equation =
    palmgren
        "heat"
        "Friction torque and heat"
        @"M = M_0 + M_1 \\ H = \frac{2 \pi n M}{60000}"
        "Without seals. Numbers in rpm and N mm give W."

let private viscosityUnit: UnitLabel<mm^2 / s> = UnitLabel "mm^2/s"

let validate (inputs: BallBearingFriction) : InputFault list =
    Require.positive "friction.viscosity" viscosityUnit inputs.Viscosity
    @ Require.positive "friction.lubrication_factor" Units.one inputs.LubricationFactor
    @ Require.positive "friction.static_load_rating" Units.newton inputs.StaticLoadRating
    @ Require.positive "friction.static_axial_factor" Units.one inputs.StaticAxialFactor

/// The state with its friction torque and heat.
let estimate (bearing: BallBearingGeometry) (state: BallBearingState) (inputs: BallBearingFriction) : Audited<BallBearingState> =
    let load, axial = state.Applied, abs state.AxialForce
    let speed, diameter = radiansToRpm load.Speed, bearing.PitchDiameter
    let product = float (inputs.Viscosity * speed)
    let isSlow = product < 2000.0 * (1.0 - 1e-12)

    let viscous =
        1e-7<MPa> * inputs.LubricationFactor * (if isSlow then 160.0 else product ** (2.0 / 3.0)) * cube diameter

    let radial = hypot load.RadialX load.RadialY
    let staticLoad = max radial (0.5 * radial + inputs.StaticAxialFactor * axial)
    let frictionLoad = max radial (0.9 * axial / tangent bearing.ContactAngle - 0.1 * radial)
    let ofLoad = 0.001 * (staticLoad / inputs.StaticLoadRating) ** 0.33 * frictionLoad * diameter
    let torque = viscous + ofLoad
    let heat = torque * load.Speed / 1.0<rad>
    let viscousTorque = Symbol("M_0", "friction torque of the lubricant", Units.newtonMm)
    let loadTorque = Symbol("M_1", "friction torque of the load", Units.newtonMm)

    audit {
        do!
            Audit.step
                (if isSlow then slowViscousEquation else viscousEquation)
                [ Symbol("f_0", "factor of the kind of lubrication", Units.one).Is inputs.LubricationFactor
                  Symbol(@"\nu", "viscosity at running temperature", viscosityUnit).Is inputs.Viscosity
                  Symbols.speed.Is speed
                  Symbols.pitchDiameter.Is diameter ]
                [ viscousTorque.Reports("viscous_torque", viscous) ]

        do!
            Audit.step
                loadEquation
                [ Symbol("F_r", "radial force", Units.newton).Is radial
                  Symbols.axialForce.Is axial
                  Symbol("Y_0", "static axial load factor", Units.one).Is inputs.StaticAxialFactor
                  Symbols.freeAngle.Is(toDegrees bearing.ContactAngle)
                  Symbol("C_0", "static load rating", Units.newton).Is inputs.StaticLoadRating
                  Symbols.pitchDiameter.Is diameter ]
                [ Symbol("P_0", "static equivalent load", Units.newton).Is staticLoad
                  Symbol("P_1", "load that governs friction", Units.newton).Is frictionLoad
                  loadTorque.Reports("load_torque", ofLoad) ]

        do!
            Audit.step
                heatEquation
                [ viscousTorque.Is viscous; loadTorque.Is ofLoad; Symbols.speed.Is speed ]
                [ Symbol("M", "friction torque", Units.newtonMm).Reports("friction_torque", torque)
                  Symbol<W>("H", "friction heat", UnitLabel "W").Reports("heat", heat * 1e-3<W s / (N mm)>) ]

        return { state with FrictionTorque = Some torque; Heat = Some heat }
    }
