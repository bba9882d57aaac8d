/// The contacts by which solvers are compared. None is periodic.
module internal Rollwerk.Benchmarks.StandardCases

open System.IO
open Rollwerk.Core
open Rollwerk.Core.Contact

[<ReferenceEquality>]
type Case = { Name: string; Grid: ContactGrid; Modulus: float<MPa>; Gap: float<mm>[]; Force: float<N> }

let private onUnitWindow (name: string) (cells: int) (gap: ContactGrid -> float<mm>[]) (force: float<N>) : Case =
    let grid = Grid.isolated (cells, cells) (1.0<mm>, 1.0<mm>)
    { Name = $"{name} {cells}²"; Grid = grid; Modulus = 1.0<MPa>; Gap = gap grid; Force = force }

let private ball (radius: float<mm>) (grid: ContactGrid) : float<mm>[] =
    Grid.sample grid (fun x y -> (x * x + y * y) / (2.0 * radius))

/// R = 1 and a = 1/3.
let hertz (cells: int) : Case = onUnitWindow "Hertz" cells (ball 1.0<mm>) (4.0<N> / 81.0)

/// Hurst exponent 0.8, wave numbers 4 to n/8, rms slope 1; about a tenth is in contact.
let rough (cells: int) : Case =
    let surface =
        { Seed = 1
          Hurst = 0.8
          LongestWavelength = 0.25<mm>
          ShortestWavelength = 8.0<mm> / float cells
          Scale = RoughnessScale.RmsSlope 1.0 }

    onUnitWindow "Rough" cells (fun grid -> fst (succeeded (Roughness.heights "" grid surface))) 0.046<N>

/// A steel ball of radius 1 mm under 2 N on a measured, machined steel surface; None if that file is not there.
let measured () : Case option =
    let path = inRepository "../shared/topographies/machined-lay-nonsquare-pixels.x3p"

    if File.Exists path then
        let surface = Rollwerk.Documents.SurfaceFile.Read path
        let size (points: int) (spacing: UnitsNet.Length) = float points * spacing.Millimeters * 1.0<mm>

        let grid =
            Grid.isolated
                (surface.Columns, surface.Rows)
                (size surface.Columns surface.SpacingX, size surface.Rows surface.SpacingY.Value)

        let gap = Array.map2 (-) (ball 1.0<mm> grid) (withUnit<mm>(surface.HeightsInMillimeters.ToArray()))

        Some
            { Name = $"Measured {grid.Columns}²"
              Grid = grid
              Modulus = 210000.0<MPa> / (2.0 * 0.91)
              Gap = gap
              Force = 2.0<N> }
    else
        None

/// Solves from the gap alone, so that kernels and plans are part of the time.
let solve (threads: int) (tolerance: float) (case: Case) : NormalState =
    let compliance = Displacements.normalCompliance threads case.Modulus
    (succeeded (NestedGrids.solve (onThreads threads) tolerance compliance case.Grid case.Gap (Control.Force case.Force))).State
