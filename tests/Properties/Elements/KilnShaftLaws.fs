module Rollwerk.Properties.KilnShaftLaws

open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Elements.KilnShafts

let private problems =
    gen {
        let! d = logUniform 100.0<mm> 900.0<mm>
        let! seat = uniform (1.02 * d) (1.5 * d)
        let! radius = uniform d (3.0 * d)
        let! fillet = logUniform (0.01 * d) (0.3 * d)
        let! overhang = uniform (0.5 * d) (2.0 * d)
        let! width = uniform d (3.0 * d)
        let! friction = uniform 0.0 0.8
        let! weight = uniform 0.0<N> 1e6<N>
        let! force = logUniform 1e4<N> 1e7<N>
        let! angle = uniform 0.0<rad> 1.4<rad>
        let! motion = Gen.elements [ TyreMotion.Outward; TyreMotion.Inward ]

        let shaft =
            { Diameter = d
              SeatDiameter = seat
              FilletRadius = fillet
              BearingToShoulder = overhang
              JournalRadius = d / 2.0
              JournalFriction = friction }

        let problem: KilnShaftProblem =
            { Roller = { Radius = radius; Width = width; Weight = weight }
              Shaft = shaft
              Load = { Force = KilnForce.Tyre force; Angle = angle; TyreMotion = motion; Speed = None }
              Crack = None
              VonMisesLimit = None }

        return problem, force
    }

let private solve = KilnShaft.solve >> solved

[<Law>]
let ``the forces on each roller, drawn as vectors, have no resultant and no moment`` () =
    forAll problems (fun (problem, s) ->
        let solution = solve problem
        let sense = if problem.Load.TyreMotion.IsOutward then 1.0 else -1.0

        for e, forces in [ sense, solution.Forces; -sense, solution.OppositeForces ] do
            // x points outward and y up. Each force acts at a point on a circle about the axis.
            let acting (radius: float<mm>) (angle: float<rad>) (normal: float<N>) (along: float<N>) =
                let x, y = -(sine angle), cosine angle
                let fx, fy = -normal * x + along * y, -normal * y - along * x
                fx, fy, radius * (x * fy - y * fx)

            let journal =
                let opposite = forces.JournalForceAngle + System.Math.PI * 1.0<rad>
                acting problem.Shaft.JournalRadius opposite forces.JournalNormalForce (-e * forces.JournalFrictionForce)

            let all =
                [ acting problem.Roller.Radius problem.Load.Angle s (e * forces.TyreTangentialForce)
                  journal
                  journal
                  0.0<N>, -problem.Roller.Weight, 0.0<N mm> ]

            let margin = 1e-12 * (s + problem.Roller.Weight)
            assertWithin margin 0.0<N> (all |> List.sumBy (fun (fx, _, _) -> fx))
            assertWithin margin 0.0<N> (all |> List.sumBy (fun (_, fy, _) -> fy))
            assertWithin (margin * problem.Roller.Radius) 0.0<N mm> (all |> List.sumBy (fun (_, _, moment) -> moment))
            assertClose 1e-12 (problem.Shaft.JournalFriction * forces.JournalNormalForce) forces.JournalFrictionForce)

[<Law>]
let ``the diagrams balance everything to the left of a cut`` () =
    forAll (Gen.zip problems (uniform 0.0 1.0)) (fun ((problem, _), share) ->
        let solution = solve problem
        let forces, z = solution.Forces, share * solution.Span
        let loaded = z - problem.Shaft.BearingToShoulder |> max 0.0<mm> |> min problem.Roller.Width
        let part = loaded / problem.Roller.Width
        let bending = forces.BearingLoad * (z / 2.0 - part * (z - problem.Shaft.BearingToShoulder - loaded / 2.0))

        let torque =
            forces.JournalFrictionForce * problem.Shaft.JournalRadius
            - part * forces.TyreTangentialForce * problem.Roller.Radius

        let moments, margin = KilnShaft.momentsAt problem forces z, 1e-12 * forces.BearingLoad * solution.Span
        assertWithin margin bending moments.Bending
        assertWithin margin bending (hypot moments.Horizontal moments.Vertical)
        assertWithin margin torque moments.Torque)

[<Law>]
let ``the inward roller never carries less than the outward one`` () =
    forAll problems (fun (problem, _) ->
        let solution = solve { problem with Load = { problem.Load with TyreMotion = TyreMotion.Inward } }
        Assert.True(solution.Forces.BearingLoad >= solution.OppositeForces.BearingLoad))

[<Law>]
let ``the peak stress rises with the load and with a sharper fillet`` () =
    forAll problems (fun (problem, s) ->
        let peak changed = (solve changed).Shoulder.PeakVonMises
        Assert.True(peak { problem with Load = { problem.Load with Force = KilnForce.Tyre(1.1 * s) } } > peak problem)

        Assert.True(
            peak { problem with Shaft = { problem.Shaft with FilletRadius = problem.Shaft.FilletRadius / 2.0 } } > peak problem
        ))
