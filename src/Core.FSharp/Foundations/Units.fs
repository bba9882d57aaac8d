namespace Rollwerk.Core

open System

/// Newton.
[<Measure>]
type N

/// Millimetre.
[<Measure>]
type mm

/// Second.
[<Measure>]
type s

/// Megapascal, which is N/mm².
[<Measure>]
type MPa = N / mm^2

/// Kilogram. It is not N s²/mm, so a mass becomes a force only through a named conversion.
[<Measure>]
type kg

/// Radian.
[<Measure>]
type rad

/// Degree of angle, for display. Formulas work in radians.
[<Measure>]
type internal deg

/// Hour, for display. Formulas work in seconds.
[<Measure>]
type internal h

/// Revolutions per minute, for display. Formulas work in turns or radians per second.
[<Measure>]
type internal rpm

/// The text of a unit, tied to its measure so that the compiler refuses a value with the wrong label.
type internal UnitLabel<[<Measure>] 'u> = UnitLabel of text: string

/// The units of results, spelt as in the result file. A model declares rarer ones for itself.
[<RequireQualifiedAccess>]
module internal Units =
    let one: UnitLabel<1> = UnitLabel ""
    let mm: UnitLabel<mm> = UnitLabel "mm"
    let mm2: UnitLabel<mm^2> = UnitLabel "mm^2"
    let mm3: UnitLabel<mm^3> = UnitLabel "mm^3"
    let mm4: UnitLabel<mm^4> = UnitLabel "mm^4"
    let perMm: UnitLabel<1 / mm> = UnitLabel "1/mm"
    let newton: UnitLabel<N> = UnitLabel "N"
    let newtonPerMm: UnitLabel<N / mm> = UnitLabel "N/mm"
    let newtonMm: UnitLabel<N mm> = UnitLabel "N mm"
    let megapascal: UnitLabel<MPa> = UnitLabel "MPa"
    let mmPerMegapascal: UnitLabel<mm / MPa> = UnitLabel "mm/MPa"
    let mm2PerNewton: UnitLabel<mm^2 / N> = UnitLabel "mm^2/N"
    let kg: UnitLabel<kg> = UnitLabel "kg"
    let kgPerMm3: UnitLabel<kg / mm^3> = UnitLabel "kg/mm^3"
    let deg: UnitLabel<deg> = UnitLabel "deg"
    let second: UnitLabel<s> = UnitLabel "s"
    let hour: UnitLabel<h> = UnitLabel "h"
    let rpm: UnitLabel<rpm> = UnitLabel "rpm"

/// The few places where units are stripped or converted.
[<AutoOpen>]
module internal Dimensions =
    let square (x: float<'u>) : float<'u^2> = x * x

    let cube (x: float<'u>) : float<'u^3> = x * x * x

    let cubeRoot (x: float<'u^3>) : float<'u> = LanguagePrimitives.FloatWithMeasure(Math.Cbrt(float x))

    let hypot (x: float<'u>) (y: float<'u>) : float<'u> = sqrt (x * x + y * y)

    /// An error over its scale. No error is 0 on any scale, also on a scale of 0.
    let relativeTo (scale: float<'u>) (error: float<'u>) : float = if float error = 0.0 then 0.0 else error / scale

    /// How far another value lies from a result, over the size of that result.
    let relativeChange (result: float<'u>) (other: float<'u>) : float = relativeTo (abs result) (abs (result - other))

    /// 0 in place of what rounding left of a value that cancels, so that a sheet does not show it to six digits.
    let withoutNoise (scale: float<'u>) (x: float<'u>) : float<'u> = if abs x < 1e-13 * scale then 0.0<_> else x

    let isFinite (x: float<'u>) : bool = Double.IsFinite(float x)

    /// The same array without its unit, for the entry of a vector kernel. Nothing is copied.
    let withoutUnit (values: float<'u>[]) : float[] = unbox<float[]> values

    /// The same array with a unit, for the exit of a vector kernel. Nothing is copied.
    let withUnit<[<Measure>] 'u> (values: float[]) : float<'u>[] = unbox<float<'u>[]> values

    let toDegrees (angle: float<rad>) : float<deg> = angle * 180.0<deg> / (Math.PI * 1.0<rad>)

    let toRadians (angle: float<deg>) : float<rad> = angle * (Math.PI * 1.0<rad>) / 180.0<deg>

    let toHours (time: float<s>) : float<h> = time / 3600.0<s / h>

    let turnsToRpm (speed: float<1 / s>) : float<rpm> = speed * 60.0<s rpm>

    let radiansToRpm (speed: float<rad / s>) : float<rpm> = speed * 30.0<rpm s / rad> / Math.PI

    let sine (angle: float<rad>) : float = sin (float angle)

    let cosine (angle: float<rad>) : float = cos (float angle)

    let tangent (angle: float<rad>) : float = tan (float angle)

    /// The angle of the point (x, y), as atan2.
    let angleOf (y: float<'u>) (x: float<'u>) : float<rad> = Math.Atan2(float y, float x) * 1.0<rad>

    /// A value with its unit for a message, to six digits and the same in every locale.
    let show (UnitLabel unit: UnitLabel<'u>) (value: float<'u>) : string =
        let digits = (float value).ToString("G6", Globalization.CultureInfo.InvariantCulture)
        if unit = "" then digits else digits + " " + unit

    /// A share of 1 in per cent for a message, to one decimal.
    let showPercent (share: float) : string = show Units.one (Math.Round(100.0 * share, 1)) + " %"
