/// Arithmetic on whole fields. None of it changes its arguments.
[<RequireQualifiedAccess>]
module internal Rollwerk.Core.Contact.GridFields

open System
open System.Numerics.Tensors
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// The sum of a field over the area of the window.
let integral (grid: ContactGrid) (field: float<'u>[]) : float<'u mm^2> =
    LanguagePrimitives.FloatWithMeasure<'u>(Array.sum (withoutUnit field)) * grid.CellArea

/// The greatest magnitude.
let greatest (field: float<'u>[]) : float<'u> = LanguagePrimitives.FloatWithMeasure(Vectors.greatest (withoutUnit field))

/// first + factor × second.
let combine (first: float<'u>[]) (factor: float<'u / 'v>) (second: float<'v>[]) : float<'u>[] =
    let result = GC.AllocateUninitializedArray<float> first.Length
    TensorPrimitives.MultiplyAdd(ReadOnlySpan(withoutUnit second), float factor, ReadOnlySpan(withoutUnit first), Span result)
    withUnit<'u> result

let sum (first: float<'u>[]) (second: float<'u>[]) : float<'u>[] = combine first 1.0 second

let difference (first: float<'u>[]) (second: float<'u>[]) : float<'u>[] = combine first -1.0 second

let scaled (factor: float) (field: float<'u>[]) : float<'u>[] = combine (Array.zeroCreate field.Length) factor field

/// The integral of the magnitude of a difference.
let distance (grid: ContactGrid) (first: float<'u>[]) (second: float<'u>[]) : float<'u mm^2> =
    integral grid (withUnit<'u>(Array.map abs (withoutUnit (difference first second))))

/// The same field at the cell centres of a coarser grid on that window.
let coarsened (fine: ContactGrid) (coarse: ContactGrid) (field: float<'u>[]) : float<'u>[] =
    Grid.sample coarse (Grid.interpolate fine field)
