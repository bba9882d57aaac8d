module Rollwerk.Properties.CrackGrowthLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Fatigue

let private problemsWith geometry threshold =
    gen {
        let! shape = geometry
        let! diameter = logUniform 20.0<mm> 1000.0<mm>

        let! depth =
            Gen.frequency [ 9, logUniform (1e-4 * diameter) (0.95 * diameter); 1, Gen.constant (0.9999 * diameter) ]

        let! amplitude = logUniform 5.0<MPa> 500.0<MPa>
        let! toughness = logUniform 500.0<StressIntensity> 6000.0<StressIntensity>
        let! limit = threshold
        let! exponent = Gen.oneof [ Gen.constant 2.0; uniform 1.2 8.0 ]
        let! range = Gen.elements [ CrackStressRange.Full; CrackStressRange.Tensile ]

        let paris =
            { Coefficient = 1e-11
              Exponent = exponent
              LengthUnit = 1.0<mm>
              IntensityUnit = 1.0<StressIntensity> }

        let material = { FractureToughness = toughness; Threshold = Some(CrackThreshold.Known limit); Paris = Some paris }

        return
            { Crack = { Depth = depth; Geometry = shape; Material = material; Range = range; RequiredLife = None }
              Diameter = Some diameter
              StressAmplitude = amplitude
              Speed = Some 0.2< / s> }
    }

let private constantFactor = uniform 0.5 1.5 |> Gen.map CrackGeometry.Constant
let private anyGeometry = Gen.oneof [ Gen.constant CrackGeometry.RoundBar; constantFactor ]
let private noThreshold = Gen.constant 0.0<StressIntensity>
let private growing = problemsWith anyGeometry noThreshold
let private solve problem = (solved (CrackGrowth.solve problem)).Crack

[<Law>]
let ``the Paris integral matches its closed form for a constant factor`` () =
    forAll (problemsWith constantFactor noThreshold) (fun problem ->
        let crack = problem.Crack
        let y, m = Cracks.factorAt problem crack.Depth, crack.Material.Paris.Value.Exponent
        let stress, a0 = y * float problem.StressAmplitude, float crack.Depth

        let final =
            min (square (float crack.Material.FractureToughness / stress) / Math.PI) (0.6 * float problem.Diameter.Value)

        let b = 1e-11 * ((if crack.Range.IsFull then 2.0 else 1.0) * stress * sqrt Math.PI) ** m
        let p = 1.0 - m / 2.0
        let cycles = if m = 2.0 then log (final / a0) / b else (final ** p - a0 ** p) / (p * b)
        assertClose 1e-9 (max 0.0 cycles) (solve problem).Cycles.Value)

[<Law(MaxTest = 2000)>]
let ``the outcome and the depths agree with the stress intensities`` () =
    forAll (problemsWith anyGeometry (logUniform 1e-4<StressIntensity> 3000.0<StressIntensity>)) (fun problem ->
        let solution, toughness = solve problem, problem.Crack.Material.FractureToughness
        let peak, range = Cracks.peakAt problem problem.Crack.Depth, Cracks.rangeAt problem problem.Crack.Depth
        let peakAtLimit = Cracks.peakAt problem (0.6 * problem.Diameter.Value)

        let expected =
            if peak >= toughness then CrackOutcome.AlreadyCritical
            elif range <= solution.Threshold then CrackOutcome.NoGrowth
            elif peakAtLimit >= toughness then CrackOutcome.Fracture
            else CrackOutcome.DepthLimit

        Assert.Equal(expected, solution.Outcome)
        Assert.Equal(expected.IsNoGrowth, solution.Life.IsNone)

        for depth in Option.toList solution.CriticalDepth do
            assertClose 1e-9 toughness (Cracks.peakAt problem depth)

        for depth in Option.toList solution.ThresholdDepth do
            assertClose 1e-9 solution.Threshold (Cracks.rangeAt problem depth))

[<Law>]
let ``a higher stress shortens the life`` () =
    forAll growing (fun problem ->
        let before, after = solve problem, solve { problem with StressAmplitude = 1.05 * problem.StressAmplitude }
        Assert.True(after.Cycles.Value < before.Cycles.Value || before.Cycles = Some 0.0 && after.Cycles = Some 0.0))

[<Law>]
let ``the tensile half alone gives 2^m times the life of the full range`` () =
    forAll growing (fun problem ->
        let cycles range =
            (solve { problem with Crack = { problem.Crack with Range = range } }).Cycles.Value

        assertClose
            1e-10
            (2.0 ** problem.Crack.Material.Paris.Value.Exponent * cycles CrackStressRange.Full)
            (cycles CrackStressRange.Tensile))

[<Law>]
let ``the life does not depend on the units of the Paris law`` () =
    forAll (Gen.zip3 growing (logUniform 1e-3 1e3) (logUniform 1.0 40.0)) (fun (problem, length, intensity) ->
        let law = problem.Crack.Material.Paris.Value

        let restated =
            { law with
                Coefficient = law.Coefficient / length * intensity ** law.Exponent
                LengthUnit = length * 1.0<mm>
                IntensityUnit = intensity * 1.0<StressIntensity> }

        let crack = { problem.Crack with Material = { problem.Crack.Material with Paris = Some restated } }
        assertClose 1e-10 (solve problem).Cycles.Value (solve { problem with Crack = crack }).Cycles.Value)

[<Law>]
let ``a crack found later in its history has the rest of the life`` () =
    forAll growing (fun problem ->
        let solution = solve problem

        for state in solution.History.Value |> List.chunkBySize 25 |> List.map List.head do
            let rest = solve { problem with Crack = { problem.Crack with Depth = state.Depth } }
            assertClose 1e-9 solution.Life.Value (state.Time.Value + rest.Life.Value))
