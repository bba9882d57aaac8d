namespace Rollwerk.Core.Numerics

open System.Numerics

/// How a kernel behaves when the sign of one lag changes.
[<RequireQualifiedAccess>]
type internal Parity =
    | Even
    | Odd

/// A kernel at the lags 0, 1, ... of both axes, x running fastest. Parity gives it at the negative lags.
[<ReferenceEquality>]
type internal Lags =
    {
        Values: float[]
        /// The length of a row of Values; it may exceed the columns of a convolution, which then uses a part.
        Stride: int
        ParityX: Parity
        ParityY: Parity
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Lags =
    let even (stride: int) (values: float[]) : Lags =
        { Values = values; Stride = stride; ParityX = Parity.Even; ParityY = Parity.Even }

    /// A response that is given for the wave numbers 0, 1, ... of both axes, at any index of the full transform.
    let responseAt (columns: int) (rows: int) (response: float[]) (parityX: Parity) (parityY: Parity) (index: int) : Complex =
        let m, n = Dft.waveNumber columns (index % columns), Dft.waveNumber rows (index / columns)
        let sign (parity: Parity) (number: int) = if parity.IsOdd && number < 0 then -1.0 else 1.0
        let value = sign parityX m * sign parityY n * response[abs n * (columns / 2 + 1) + abs m]
        if parityX = parityY then Complex(value, 0.0) else Complex(0.0, value)

    /// The periodic kernel that has this response.
    let ofResponse (columns: int) (rows: int) (response: float[]) (parityX: Parity) (parityY: Parity) : Lags =
        let values = Array.init (columns * rows) (responseAt columns rows response parityX parityY)
        Dft.backward columns values

        { Values = values |> Array.map (fun value -> value.Real / float values.Length)
          Stride = columns
          ParityX = parityX
          ParityY = parityY }

/// One axis of a convolution.
type internal Axis =
    {
        Cells: int
        /// The length of the transform.
        Length: int
        /// Weights lag k by 1 - k/Cells before lags that fall on one index are added. A periodic kernel passes unchanged;
        /// any other becomes T. Chan's circulant, which is positive definite if the kernel is.
        Tapered: bool
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Axis =
    /// An axis on which the convolution equals the direct sum. A period with a prime factor above 5 is padded like a
    /// non-periodic axis; the periodic kernel does the wrapping.
    let exact (periodic: bool) (cells: int) : Axis =
        if periodic && Fft.isSupported cells then
            { Cells = cells; Length = cells; Tapered = true }
        else
            { Cells = cells; Length = Fft.nextLength (2 * cells - 1); Tapered = false }

    /// A barely padded axis, for a preconditioner. The margin keeps opposite borders from acting as neighbours, which
    /// would cost a rough contact a third more iterations.
    let circulant (periodic: bool) (cells: int) : Axis =
        let length = if cells = 1 || periodic && Fft.isSupported cells then cells else Fft.nextLength (cells + 4)
        { Cells = cells; Length = length; Tapered = true }

/// The spectrum of a kernel for one convolver. Parity makes it real or imaginary, and a quarter of it is enough.
[<ReferenceEquality>]
type internal Spectrum =
    {
        /// For each strip and each frequency along y from 0 to the highest, four values; scaled for the round trip.
        Quarter: float[]
        IsImaginary: bool
        IsOddInY: bool
    }
