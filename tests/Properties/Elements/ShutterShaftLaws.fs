module Rollwerk.Properties.ShutterShaftLaws

open System
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Elements.ShutterShafts
open Rollwerk.Core.Numerics

let private tubes =
    gen {
        let! shape = Gen.elements [ ShutterTubeShape.Round; ShutterTubeShape.Hexagon; ShutterTubeShape.Octagon ]
        let! size = logUniform 20.0<mm> 200.0<mm>
        let! wallRatio = logUniform 0.005 0.45
        let! material = Gen.elements [ ShutterTubes.steel; ShutterTubes.aluminium ]

        return
            { Name = None
              Section = ShutterTubeSection.Regular(shape, size, wallRatio * size)
              Material = material
              MassPerLength = None }
    }

let private problems =
    gen {
        let! tube = tubes
        let! span = logUniform 300.0<mm> 12000.0<mm>
        let! mass = logUniform 0.01<kg> 1000.0<kg>
        let! width = Gen.optionOf (uniform (0.1 * span) span)
        let! slat = Gen.optionOf (uniform 20.0<mm> 100.0<mm>)

        return
            { Shaft = ShutterTubeChoice.Given tube
              Span = span
              Curtain = { Mass = ShutterCurtainMass.Total mass; Width = width; SlatCoverWidth = slat } }
    }

let private solve = ShutterShaft.solve >> solved

let private withMass mass (problem: ShutterShaftProblem) =
    { problem with Curtain = { problem.Curtain with Mass = ShutterCurtainMass.Total mass } }

let private stretched factor (problem: ShutterShaftProblem) =
    { problem with
        Span = problem.Span * factor
        Curtain = { problem.Curtain with Width = problem.Curtain.Width |> Option.map (fun width -> width * factor) } }

/// Area and second moment of a turned regular polygon, summed over its edges.
let private polygon sides (acrossFlats: float<mm>) turn =
    let radius = acrossFlats / 2.0 / cos (Math.PI / float sides)

    let edges =
        [ for corner in 0..sides -> turn + 2.0 * Math.PI * float corner / float sides ]
        |> List.map (fun angle -> radius * cos angle, radius * sin angle)
        |> List.pairwise

    edges |> List.sumBy (fun ((x0, y0), (x1, y1)) -> (x0 * y1 - x1 * y0) / 2.0),
    edges |> List.sumBy (fun ((x0, y0), (x1, y1)) -> (x0 * y1 - x1 * y0) * (y0 * y0 + y0 * y1 + y1 * y1) / 12.0)

[<Law>]
let ``a polygonal section matches the sum over its edges, however it is turned`` () =
    let shapes = Gen.elements [ ShutterTubeShape.Hexagon, 6; ShutterTubeShape.Octagon, 8 ]

    forAll (Gen.zip3 shapes (uniform 0.3<mm> 20.0<mm>) (uniform 0.0 1.0)) (fun ((shape, sides), wall, turn) ->
        let size = 50.0<mm>
        let (outerArea, outer), (innerArea, inner) = polygon sides size turn, polygon sides (size - 2.0 * wall) turn
        assertClose 1e-11 (outerArea - innerArea) (TubeFormulas.area shape size wall)
        assertClose 1e-11 (outer - inner) (TubeFormulas.secondMoment (ShutterTubeSection.Regular(shape, size, wall)))
        assertClose 1e-12 (size / cos (Math.PI / float sides)) (TubeFormulas.acrossCorners shape size))

[<Law>]
let ``deflection and stress follow from the moment line by virtual work`` () =
    forAll problems (fun problem ->
        let solution = solve problem
        let tube, l = solution.Shaft, problem.Span
        let c = defaultArg problem.Curtain.Width l
        let edge = (l - c) / 2.0

        let moment (z: float<mm>) =
            let curtain = solution.CurtainMass * (z / 2.0 - square (max 0.0<mm> (z - edge)) / (2.0 * c))
            9.81<N / kg> * (curtain + tube.MassPerLength * z * (l - z) / 2.0)

        let work range = fst (Analysis.integral (fun z -> moment z * z) range)
        let sag = (work (-1e-9<mm>, edge) + work (edge, l / 2.0)) / (tube.Tube.Material.YoungsModulus * tube.SecondMoment)
        assertClose 1e-9 sag solution.Deflection

        match tube.Tube.Section with
        | ShutterTubeSection.Regular(shape, size, _) ->
            let fibre = TubeFormulas.acrossCorners shape size / 2.0
            assertClose 1e-12 (moment (l / 2.0) * fibre / tube.SecondMoment) solution.BendingStress.Value
        | ShutterTubeSection.Custom _ -> failwith "not generated")

[<Law>]
let ``the permissible curtain and both longest spans use the tube fully`` () =
    forAll problems (fun problem ->
        let solution, evidence = succeeded (ShutterShaft.solve problem)
        let assertFull changed = assertClose 1e-9 1.0 (solve changed).Shaft.Utilisation
        assertFull (stretched (solution.LongestSpan / problem.Span) problem)

        let sameHeight =
            evidence.Steps
            |> List.collect _.Outputs
            |> List.find (fun figure -> figure.ResultName = Some "longest_span_same_height")

        let factor = sameHeight.Value / float problem.Span
        assertFull (problem |> stretched factor |> withMass (factor * solution.CurtainMass))

        if solution.PermissibleCurtainMass > 0.0<kg> then
            assertFull (withMass solution.PermissibleCurtainMass problem))

[<Law>]
let ``a heavier curtain sags more and allows a shorter span`` () =
    forAll problems (fun problem ->
        let light = solve problem
        let heavy = solve (withMass (1.1 * light.CurtainMass) problem)
        Assert.True(heavy.Deflection > light.Deflection && heavy.LongestSpan < light.LongestSpan))

[<Law>]
let ``the chosen tube is the lightest of those that pass when solved alone`` () =
    forAll (Gen.zip problems (Gen.listOfLength 6 tubes)) (fun (problem, catalogue) ->
        let passing =
            [ for tube in catalogue do
                  let alone, evidence = succeeded (ShutterShaft.solve { problem with Shaft = ShutterTubeChoice.Given tube })

                  if evidence.Checks |> List.forall _.Passed then
                      alone.Shaft ]

        let chosen = (solve { problem with Shaft = ShutterTubeChoice.Lightest catalogue }).Shaft
        Assert.Equal(not passing.IsEmpty, chosen.IsAdequate)

        if chosen.IsAdequate then
            Assert.Equal(passing |> List.minBy _.MassPerLength, chosen))
