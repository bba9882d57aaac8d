namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// How two bodies are pressed together.
[<RequireQualifiedAccess>]
type NormalLoad =
    /// A force in N.
    | Force of force: float<N>
    /// A force per length in N/mm, which makes a line contact along y.
    | ForcePerLength of forcePerLength: float<N / mm>
    /// The approach of the bodies in mm.
    | Approach of approach: float<mm>
    /// The force over the area of the window in MPa, for a contact that repeats along both axes.
    | NominalPressure of pressure: float<MPa>

[<RequireQualifiedAccess>]
module internal NormalLoads =
    /// The case-file key of a load.
    let key (load: NormalLoad) : string =
        match load with
        | NormalLoad.Force _ -> "load.force"
        | NormalLoad.ForcePerLength _ -> "load.force_per_length"
        | NormalLoad.Approach _ -> "load.approach"
        | NormalLoad.NominalPressure _ -> "load.nominal_pressure"

    let validate (allowZero: bool) (load: NormalLoad) : InputFault list =
        let check (unit: UnitLabel<'u>) (value: float<'u>) =
            if allowZero then
                Require.notNegative (key load) unit value
            else
                Require.positive (key load) unit value

        match load with
        | NormalLoad.Force force -> check Units.newton force
        | NormalLoad.ForcePerLength perLength -> check Units.newtonPerMm perLength
        | NormalLoad.Approach approach -> check Units.mm approach
        | NormalLoad.NominalPressure pressure -> check Units.megapascal pressure
