namespace Rollwerk.Core

/// A symbol of the formulas, with the unit that its values must have.
[<Sealed>]
type internal Symbol<[<Measure>] 'u>(latex: string, meaning: string, unit: UnitLabel<'u>) =
    let figure (value: float<'u>) (resultName: string option) : Figure =
        let (UnitLabel text) = unit
        // Adding zero turns -0 into 0.
        { Symbol = latex
          Meaning = meaning
          Value = float value + 0.0
          Unit = text
          ResultName = resultName }

    /// The symbol with a value, for a step.
    member _.Is(value: float<'u>) : Figure = figure value None

    /// The symbol with a value that is also a named result. Results exist only this way, so each has its equation.
    member _.Reports(resultName: string, value: float<'u>) : Figure = figure value (Some resultName)

/// The works that several models cite. A model cites its own beside its code.
[<RequireQualifiedAccess>]
module internal Literature =
    let fokoFoko (place: string) : string =
        "F. Foko Foko, Semi-analytische Kontaktmodellierung in Maschinenelementen (2023), " + place

/// The warnings that any model may give. A model declares its own beside its code.
[<RequireQualifiedAccess>]
module internal Warnings =
    let outsideValidity: WarningKind =
        { Code = "outside-validity"
          Summary = "An input or a result lies outside the range for which an equation holds. The message names the range." }

    let assumedInput: WarningKind =
        { Code = "assumed-input"
          Summary = "A value that was not given was assumed. Give it if you know it." }

    let departureFromSource: WarningKind =
        { Code = "departure-from-source"
          Summary = "The result differs from what the source's printed formula gives. The message says why." }

    let gridTooCoarse: WarningKind =
        { Code = "grid-too-coarse"
          Summary = "The grid does not resolve the result well. Use more cells or a smaller window." }
