module Rollwerk.Properties.Inelastic.PlasticityLaws

open System
open System.Threading
open FsCheck.FSharp
open Xunit
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Inelastic
open Rollwerk.Properties

let private laws =
    gen {
        let! yieldStress = logUniform 300.0<MPa> 2000.0<MPa>
        let! modulus = logUniform 100.0<MPa> 5e4<MPa>

        return!
            Gen.elements
                [ Hardening.None yieldStress
                  Hardening.Linear(yieldStress, modulus)
                  Hardening.Swift(0.6 * yieldStress, 40.0, 0.12)
                  Hardening.Table [ 0.0, yieldStress; 0.001, 1.2 * yieldStress; 0.5, 2.0 * yieldStress ] ]
    }

/// A ball of 5 mm on a coarse grid, at a Hertz pressure of so many yield stresses.
let private ball (law: Hardening) (overload: float) =
    let pressure, modulus = overload * HardeningLaws.stress law 0.0, Materials.contactModulus steel steel
    let radius = Math.PI * pressure * 5.0<mm> / (2.0 * modulus)
    let body size = Contact.body steel (Shape.Curved { X = size; Y = size })

    let contact =
        Contact.problem (body None) (body (Some 5.0<mm>)) (NormalLoad.Force(2.0 / 3.0 * Math.PI * radius * radius * pressure))

    let grid =
        { contact.Grid with
            Columns = Some 13
            Rows = Some 13
            SizeX = Some(3.0 * radius)
            SizeY = Some(3.0 * radius) }

    let probe: Probe = { Name = "p"; X = 0.3 * radius; Y = 0.0<mm>; Z = 0.5 * radius }

    { InelasticContact.problem { contact with Grid = grid; Probes = [ probe ] } with
        Plasticity = Some(InelasticContact.plasticity law)
        Increments = Some 4 }

let private solve problem = solved (InelasticContact.solve Execution.serial problem)

[<Law(MaxTest = 10)>]
let ``below first yield the result is the elastic one`` () =
    forAll (Gen.zip laws (uniform 1.3 1.58)) (fun (law, overload) ->
        let problem = ball law overload
        let plastic, elastic = solve problem, solved (Contact.solve Execution.serial problem.Contact)
        Assert.Equal((0.0, 0.0<mm>), (plastic.PeakPlasticStrain, plastic.DentDepth))
        Array.iter2 (assertWithin (1e-8 * elastic.PeakPressure)) elastic.Pressure plastic.Contact.Pressure
        assertClose 1e-8 elastic.Probes.Head.Stress.Xz plastic.Contact.Probes.Head.Stress.Xz)

[<Law(MaxTest = 6)>]
let ``stress stays within the yield surface, and plastic strain has no trace`` () =
    forAll (Gen.zip laws (uniform 2.0 4.0)) (fun (law, overload) ->
        let solution = solve (ball law overload)
        let zone, window = solution.Zone.Value, solution.Contact.Grid
        Assert.True(solution.PeakPlasticStrain > 0.0)
        // The stress of the pressure is found anew, as its mean over two depths of each layer.
        let elastic = Subsurface.homogeneous 1 window 0.3 [ Direction.Z, solution.Contact.Pressure ]

        for cell in 0..7 .. zone.Block.Cells - 1 do
            let (x, y, z), offset = zone.Block.Centre cell, zone.Block.CellZ / sqrt 12.0
            let residual = zone.ResidualStress |> Array.map (fun field -> float field[cell])

            let pressed =
                Array.map2 (+) (Tensors.ofStress (elastic.At x y (z - offset))) (Tensors.ofStress (elastic.At x y (z + offset)))

            for share in [ 0.0; 0.5 ] do
                let total = Array.map2 (fun own load -> own + share * load) residual pressed |> Tensors.toStress
                Assert.True(Stress.vonMises total <= 1.003 * HardeningLaws.stress law zone.AccumulatedStrain[cell])

            assertWithin 1e-12 0.0 (zone.PlasticStrain[0][cell] + zone.PlasticStrain[1][cell] + zone.PlasticStrain[2][cell]))

[<Law(MaxTest = 2)>]
let ``the unloaded surface is free of traction`` () =
    forAll laws (fun law ->
        let problem = ball law 3.0
        let thin = { problem.Plasticity.Value with Layers = Some 40 }
        let zone = (solve { problem with Plasticity = Some thin }).Zone.Value
        let greatest (values: float<MPa>[]) = values |> Array.map abs |> Array.max

        for part in [ 2; 4; 5 ] do
            assertWithin
                (0.05 * greatest zone.ResidualStress[0])
                0.0<MPa>
                (greatest (Array.take zone.Block.Plan.Cells zone.ResidualStress[part])))

[<Law(MaxTest = 3)>]
let ``the dent settles as the increments are refined`` () =
    forAll laws (fun law ->
        let dent increments = (solve { ball law 3.5 with Increments = Some increments }).DentDepth
        let one, six, many = dent 1, dent 6, dent 18
        Assert.True(abs (six - many) < 0.5 * abs (one - many))
        assertClose 0.015 many six)

[<Fact>]
let ``a lighter load after a heavy one leaves its dent, and threads change nothing`` () =
    let heavy = ball (Hardening.Linear(1000.0<MPa>, 1e4<MPa>)) 3.0
    let first = solve heavy

    let lighter =
        { heavy with
            EarlierSteps = [ { Load = heavy.Contact.Load; Increments = heavy.Increments } ]
            Contact = { heavy.Contact with Load = NormalLoad.Force(first.Contact.Force / 3.0) } }

    let second = solved (InelasticContact.solve { Execution.serial with Threads = 3 } lighter)
    Assert.Equal<float<mm>>(first.Dent, second.Dent)
    assertClose 1e-9 (first.Contact.Force / 3.0) second.Contact.Force

[<Fact>]
let ``a run reports its progress and stops when it is cancelled`` () =
    use source = new CancellationTokenSource()

    let report (progress: SolveProgress) =
        if progress.Stage = "Load cycle 1" && progress.Fraction > 0.2 then
            source.Cancel()

    let execution = { Execution.serial with Cancellation = source.Token; Progress = Action<SolveProgress> report }

    Assert.Equal(
        Error CalculationError.Cancelled,
        InelasticContact.solve execution (ball (Hardening.None 900.0<MPa>) 3.0) |> Result.map ignore
    )

[<Law(MaxTest = 3)>]
let ``an inclusion of the matrix's material changes nothing`` () =
    forAll (Gen.zip (uniform -0.05<mm> 0.05<mm>) (uniform 0.02<mm> 0.04<mm>)) (fun (x, z) ->
        let plain = { ball (Hardening.None 900.0<MPa>) 2.0 with Plasticity = None }
        let shape = InclusionShape.Cuboid(0.05<mm>, 0.06<mm>, 0.04<mm>)

        let inclusion =
            { Shape = shape
              X = x
              Y = 0.0<mm>
              Z = z
              Material = Materials.elasticity steel
              Eigenstrain = None }

        Assert.Equal<float<MPa>>(
            (solve plain).Contact.Pressure,
            (solve { plain with Inclusions = [ inclusion ] }).Contact.Pressure
        ))

[<Fact>]
let ``run-in along a path gives the dent of the same indentation`` () =
    let law = Hardening.None 900.0<MPa>
    let problem = ball law 3.0
    let contact, expected = solved (Contact.solveOnFittedGrid Execution.serial problem.Contact), solve problem
    let medium = { Solid = (Materials.elasticity steel).Value; Hardening = law; Initial = []; Inclusions = [] }
    let path = [ for step in 1..4 -> contact.Gap, Control.Force(expected.Contact.Force * float step / 4.0) ]

    let outcome = solved (RunIn.march Execution.serial medium contact.Nested.Solver path)

    assertClose 0.005 expected.DentDepth (Array.max outcome.Dent)
