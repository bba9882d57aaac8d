module Rollwerk.Properties.FrictionLaws

open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact

/// A smooth or rough contact in each kind of window, with the tangential load of a share of its normal load.
let private contacts (materials: FsCheck.Gen<Material * Material>) =
    gen {
        let! first, second = materials
        let! columns, rows = Gen.two (Gen.choose (14, 26))
        let! window = Gen.elements [ "isolated"; "plane"; "mixed"; "periodic" ]
        let! isRough = Gen.elements [ false; true ]
        let! seed = Gen.choose (1, 1000)
        let modulus = Materials.contactModulus first second

        let roughness =
            { Seed = seed
              Hurst = 0.8
              LongestWavelength = 1.0<mm>
              ShortestWavelength = 0.2<mm>
              Scale = RoughnessScale.RmsHeight 2e-4<mm> }

        let isLine = window = "plane" || window = "mixed"
        let radii: Radii = { X = Some 30.0<mm>; Y = if isLine then None else Some 30.0<mm> }

        let load, tangential =
            let force, perLength = 1e-3<mm^2> * modulus, 2e-3<mm> * modulus

            if isLine then
                NormalLoad.ForcePerLength perLength, (fun share -> TangentialLoad.ForcePerLength(share * perLength))
            elif window = "periodic" then
                NormalLoad.NominalPressure(1e-3 * modulus), (fun share -> TangentialLoad.NominalShear(share * 1e-3 * modulus))
            else
                NormalLoad.Force force, (fun share -> TangentialLoad.Force(share * force))

        let body1 =
            { Contact.body first (Shape.Curved Shapes.flat) with
                Roughness = if isRough then Some roughness else None }

        let contact = Contact.problem body1 (Contact.body second (Shape.Curved radii)) load

        let grid =
            { contact.Grid with
                Columns = Some(if window = "plane" then 4 * columns else columns)
                Rows = Some(if window = "plane" then 1 else rows)
                SizeX = Some 1.0<mm>
                SizeY = Some 1.0<mm> }

        return { contact with Grid = grid }, tangential
    }

let private unlike =
    gen {
        let! first = elasticity
        let! second = Gen.oneof [ Gen.constant Material.Rigid; Gen.map Material.Elastic elasticity ]
        return Material.Elastic first, second
    }

let private alike = elasticity |> Gen.map (fun solid -> Material.Elastic solid, Material.Elastic solid)

let private scaled (share: float) (load: NormalLoad) =
    match load with
    | NormalLoad.Force force -> NormalLoad.Force(share * force)
    | NormalLoad.ForcePerLength perLength -> NormalLoad.ForcePerLength(share * perLength)
    | NormalLoad.NominalPressure pressure -> NormalLoad.NominalPressure(share * pressure)
    | NormalLoad.Approach approach -> NormalLoad.Approach(share * approach)

/// A history of all motions, as a function of the sign of its tangential loads.
let private histories materials =
    gen {
        let! contact, tangential = contacts materials
        let! coefficient = uniform 0.05 0.8
        let! coupling = Gen.elements [ FrictionCoupling.None; FrictionCoupling.Tangential; FrictionCoupling.Full ]

        let step =
            gen {
                let! normal = uniform 0.3 1.0
                let! share = Gen.oneof [ uniform 0.0 0.99; Gen.elements [ 0.0; 0.999 ] ]
                let! angle = Gen.oneof [ uniform 0.0 6.28; Gen.constant 0.0 ]
                let! motion = Gen.elements [ "slip"; "slip"; "slip"; "roll"; "slide" ]

                return
                    fun (sign: float) ->
                        let along (part: float) = tangential (sign * share * coefficient * normal * part)

                        { Normal = Some(scaled normal contact.Load)
                          Motion =
                            match motion with
                            | "slip" -> FrictionMotion.PartialSlip(along (cos angle), along (sin angle), 2)
                            | "roll" -> FrictionMotion.SteadyRolling(along (cos angle), along (sin angle))
                            | _ -> FrictionMotion.Sliding(angleOf (sign * sin angle) (sign * cos angle), Some 1.0<mm>) }
            }

        let! steps = Gen.listOfLength 3 step

        return
            fun sign ->
                { Contact = contact
                  Coefficient = coefficient
                  Coupling = coupling
                  Steps = [ for make in steps -> make sign ] }
    }

let private solve problem = solved (Friction.solve Execution.serial problem)

let private assertSame (margin: float<'u>) (expected: float<'u>[]) (actual: float<'u>[]) =
    Array.iter2 (assertWithin margin) expected actual

[<Law(MaxTest = 100)>]
let ``the shear stays within its bound and never gives energy back`` () =
    forAll (histories unlike) (fun history ->
        let problem = history 1.0
        let solution = solve problem

        solution.Contact.Pressure
        |> Array.iteri (fun cell p ->
            Assert.True(hypot solution.TractionX[cell] solution.TractionY[cell] <= problem.Coefficient * p * (1.0 + 1e-14)))

        Assert.All(solution.History, fun increment -> Assert.True(increment.DissipatedEnergy >= 0.0<N mm>)))

[<Law(MaxTest = 15)>]
let ``degrees 1 and 2 agree for equal materials`` () =
    forAll (histories alike) (fun history ->
        let first, second =
            [ FrictionCoupling.Tangential; FrictionCoupling.Full ]
            |> List.map (fun coupling -> solve { history 1.0 with Coupling = coupling })
            |> List.pairwise
            |> List.head

        assertSame (1e-9 * first.Contact.PeakPressure) first.TractionX second.TractionX
        assertSame (1e-9 * first.Contact.PeakPressure) first.Contact.Pressure second.Contact.Pressure)

[<Law(MaxTest = 15)>]
let ``without friction the pressure is that of the frictionless contact`` () =
    forAll (contacts unlike) (fun (contact, tangential) ->
        let step = { Normal = None; Motion = FrictionMotion.PartialSlip(tangential 0.0, tangential 0.0, 3) }
        let solution = solve { Contact = contact; Coefficient = 0.0; Coupling = FrictionCoupling.Full; Steps = [ step ] }
        let plain = solved (Contact.solve Execution.serial contact)
        assertSame (1e-5 * plain.PeakPressure) plain.Pressure solution.Contact.Pressure
        Assert.All(solution.TractionX, fun q -> Assert.Equal(0.0, float q)))

[<Law(MaxTest = 20)>]
let ``exchanging the bodies and reversing the forces keeps the pressure and reverses the shear`` () =
    forAll (histories unlike) (fun history ->
        let reversed = history -1.0
        let first = solve (history 1.0)

        let second =
            solve
                { reversed with
                    Contact = { reversed.Contact with Body1 = reversed.Contact.Body2; Body2 = reversed.Contact.Body1 } }

        let margin = 1e-5 * first.Contact.PeakPressure
        assertSame margin first.Contact.Pressure second.Contact.Pressure
        assertSame margin first.TractionX (Array.map (~-) second.TractionX)
        assertSame margin first.TractionY (Array.map (~-) second.TractionY))

[<Law(MaxTest = 6)>]
let ``the steady state of rolling is what rolling on, cell by cell, comes to`` () =
    forAll (Gen.zip (contacts unlike) (uniform -0.15 0.15)) (fun ((contact, tangential), share) ->
        let x, y = tangential share, tangential 0.05
        let rolling = { Normal = None; Motion = FrictionMotion.SteadyRolling(x, y) }
        let problem = { Contact = contact; Coefficient = 0.2; Coupling = FrictionCoupling.Full; Steps = [ rolling ] }
        let steady, fitted = solve problem, solved (Friction.fitGrid Execution.serial problem)
        let solvers = solved (Friction.solverFor Execution.serial problem fitted.Grid), fitted.Nested.Solver
        let step = { (FrictionSteps.plan problem).Head with Motion = FrictionMotion.PartialSlip(x, y, 1) }
        let moved (u: float<mm>[]) = Array.append u[1..] [| 0.0<mm> |]

        let rollOn (trail: Trail) _ =
            let u = trail.State.Displacement
            let state = { trail.State with Displacement = { AlongX = moved u.AlongX; AlongY = moved u.AlongY } }
            succeeded (Friction.followSteps Execution.serial solvers fitted.Gap { trail with State = state } [ step ])

        let rolled = (List.fold rollOn (FrictionHistory.atRest fitted.Grid) [ 1 .. 6 * fitted.Grid.Columns ]).State
        assertSame (1e-3 * steady.Contact.PeakPressure) rolled.Traction.AlongX steady.TractionX
        assertSame (1e-3 * steady.Contact.PeakPressure) rolled.Traction.AlongY steady.TractionY)

[<Law(MaxTest = 20)>]
let ``wear never adds material, and removes the volume of its law`` () =
    forAll (Gen.zip (contacts unlike) (logUniform 1e-7<mm^3> 1e-3<mm^3>)) (fun ((contact, _), volume) ->
        let step = { Normal = None; Motion = FrictionMotion.Sliding(1.0<rad>, Some 100.0<mm>) }
        let friction = { Contact = contact; Coefficient = 0.2; Coupling = FrictionCoupling.Full; Steps = [ step ] }
        let force = (solved (Contact.solve Execution.serial contact)).Force
        let law = WearLaw.Rate(volume / (force * 100.0<mm>))
        let worn = solved (Wear.solve Execution.serial { Friction = friction; Law = law; Fretting = None })
        Assert.All(worn.Depth, fun depth -> Assert.True(depth >= 0.0<mm>))
        Assert.All(List.pairwise worn.History, fun (a, b) -> Assert.True(b.Volume > a.Volume && b.Depth >= a.Depth))
        assertClose 1e-9 volume (Array.sum worn.Depth * worn.Friction.Contact.Grid.CellArea))

[<Fact>]
let ``threads do not change a bit`` () =
    let ball = Contact.body Material.Rigid (Shape.Curved { X = Some 10.0<mm>; Y = Some 10.0<mm> })
    let contact = Contact.problem (Contact.body steel (Shape.Curved Shapes.flat)) ball (NormalLoad.Force 100.0<N>)

    let step =
        { Normal = None
          Motion = FrictionMotion.PartialSlip(TangentialLoad.Force 10.0<N>, TangentialLoad.Force 5.0<N>, 1) }

    let problem =
        { Contact = { contact with Grid = { contact.Grid with Columns = Some 256; Rows = Some 256 }; Tolerance = 1e-6 }
          Coefficient = 0.2
          Coupling = FrictionCoupling.Full
          Steps = [ step ] }

    Assert.Equal<float<MPa>>(
        (solve problem).TractionX,
        (solved (Friction.solve { Execution.serial with Threads = 3 } problem)).TractionX
    )
