namespace Rollwerk.Core.Contact

open System
open System.Numerics
open Rollwerk.Core
open Rollwerk.Core.Numerics

/// How rough a synthetic surface is.
[<RequireQualifiedAccess>]
type RoughnessScale =
    /// The root mean square of the heights in mm.
    | RmsHeight of height: float<mm>
    /// The root mean square of the gradient's length.
    | RmsSlope of slope: float

/// A random surface whose spectrum is a power law between two wavelengths. It repeats with the window, and depends on
/// the seed and the window's size but not on the number of cells.
type SelfAffineRoughness =
    {
        /// Chooses the phases of the waves.
        Seed: int
        /// The Hurst exponent, from 0 to 1.
        Hurst: float
        /// The longest wavelength in mm.
        LongestWavelength: float<mm>
        /// The shortest wavelength in mm.
        ShortestWavelength: float<mm>
        /// The size of the roughness.
        Scale: RoughnessScale
    }

[<RequireQualifiedAccess>]
module internal Roughness =
    let validate (table: string) (surface: SelfAffineRoughness) : InputFault list =
        [ yield! Require.between (table + ".hurst") Units.one (0.0, 1.0) surface.Hurst
          yield! Require.positive (table + ".longest_wavelength") Units.mm surface.LongestWavelength
          yield! Require.positive (table + ".shortest_wavelength") Units.mm surface.ShortestWavelength
          match surface.Scale with
          | RoughnessScale.RmsHeight height -> yield! Require.positive (table + ".rms_height") Units.mm height
          | RoughnessScale.RmsSlope slope -> yield! Require.positive (table + ".rms_slope") Units.one slope ]
        |> Require.thenAlso (fun () ->
            if surface.ShortestWavelength <= surface.LongestWavelength then
                []
            else
                Require.conflict (table + ".shortest_wavelength") "is longer than longest_wavelength")

    /// The rms height, or for a given slope its upper bound.
    let heightBound (surface: SelfAffineRoughness) : float<mm> =
        match surface.Scale with
        | RoughnessScale.RmsHeight height -> height
        | RoughnessScale.RmsSlope slope -> slope * surface.LongestWavelength / (2.0 * Math.PI)

    let equation: Equation =
        { Id = "shape.self-affine"
          Title = "Self-affine roughness"
          Formula =
            @"z(x) = c \sum_k |k|^{-H - d/2} \cos(k \cdot x + \varphi_k), \quad \frac{2 \pi}{\lambda_L} \le |k| \le \frac{2 \pi}{\lambda_S}"
          Source = "Classical: random-phase synthesis of a power-law spectrum"
          Validity =
            "The waves k are those that fit the window, in d = 2 dimensions or d = 1 for a profile. The phases come from the "
            + "seed; c gives the rms height or slope exactly."
          Standing = Standing.AsPublished }

    /// A phase that depends on the seed and the wave alone, through the SplitMix64 finaliser.
    let private phase (seed: int) (m: int) (n: int) : float =
        let mix (state: uint64) (value: int) =
            let a = state + uint64 (uint32 value) + 0x9E3779B97F4A7C15UL
            let b = (a ^^^ (a >>> 30)) * 0xBF58476D1CE4E5B9UL
            let c = (b ^^^ (b >>> 27)) * 0x94D049BB133111EBUL
            c ^^^ (c >>> 31)

        2.0 * Math.PI * float (mix (mix (mix 0UL seed) m) n >>> 11) / 2.0 ** 53.0

    /// The heights at the cell centres, with their step. `table` is the key at which a fault is laid.
    let heights (table: string) (grid: ContactGrid) (surface: SelfAffineRoughness) : Audited<float<mm>[]> =
        let exponent = -surface.Hurst - (if grid.Rows = 1 then 0.5 else 1.0)
        let amplitudes = Array.zeroCreate<Complex> grid.Cells
        let mutable variance = 0.0
        let mutable slopeVariance = 0.0<1 / mm^2>

        for cell in 0 .. grid.Cells - 1 do
            let m, n = Dft.waveNumber grid.Columns (cell % grid.Columns), Dft.waveNumber grid.Rows (cell / grid.Columns)
            let fx, fy = float m / grid.SizeX, float n / grid.SizeY
            let frequency = hypot fx fy

            let inBand =
                frequency * surface.LongestWavelength >= 1.0 - 1e-9 && frequency * surface.ShortestWavelength <= 1.0 + 1e-9

            // Of two opposite waves one is enough, since only the real part is kept.
            if inBand && (n > 0 || (n = 0 && m > 0)) then
                let amplitude = (frequency * surface.LongestWavelength) ** exponent
                let toFirstCell = 2.0 * Math.PI * (fx * grid.X 0 + fy * grid.Y 0)
                amplitudes[cell] <- Complex.FromPolarCoordinates(amplitude, phase surface.Seed m n + toFirstCell)
                variance <- variance + square amplitude / 2.0
                slopeVariance <- slopeVariance + square (2.0 * Math.PI * frequency * amplitude) / 2.0

        let rms, rmsSlope = sqrt variance, sqrt slopeVariance
        let cell = if grid.Rows = 1 then grid.CellX else max grid.CellX grid.CellY

        let scale: float<mm> =
            match surface.Scale with
            | RoughnessScale.RmsHeight height -> height / rms
            | RoughnessScale.RmsSlope slope -> slope / rmsSlope

        audit {
            if surface.ShortestWavelength <= 2.000001 * cell then
                do!
                    Audit.refuse
                        (table + ".shortest_wavelength")
                        $"must be longer than two cells, which is {show Units.mm (2.0 * cell)}"

            if rms = 0.0 then
                do!
                    Audit.refuse
                        table
                        "has no wavelength that fits the window a whole number of times; widen the band or the window"

            do!
                Audit.step
                    equation
                    [ Symbol("H", "Hurst exponent", Units.one).Is surface.Hurst
                      Symbol(@"\lambda_L", "longest wavelength", Units.mm).Is surface.LongestWavelength
                      Symbol(@"\lambda_S", "shortest wavelength", Units.mm).Is surface.ShortestWavelength ]
                    [ Symbol("S_q", "rms height", Units.mm).Is(scale * rms)
                      Symbol("S_{dq}", "rms slope", Units.one).Is(scale * rmsSlope) ]

            if surface.LongestWavelength > 1.000001 * (if grid.Rows = 1 then grid.SizeX else max grid.SizeX grid.SizeY) then
                let message =
                    "The longest wave of the roughness does not fit the window, so the shorter waves carry the whole rms value."

                do! Audit.warn Warnings.outsideValidity message

            if surface.ShortestWavelength < 3.999999 * cell then
                do! Audit.warn Warnings.gridTooCoarse "The shortest wave of the roughness has fewer than 4 cells."

            Dft.backward grid.Columns amplitudes
            return amplitudes |> Array.map (fun value -> scale * value.Real)
        }
