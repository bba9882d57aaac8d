module Rollwerk.Properties.JacketedRollerLaws

open FsCheck.FSharp
open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Elements.JacketedRollers

let private noLimits =
    { Pressure = None
      Flattening = None
      VonMises = None
      TensileStrain = None
      CoreVonMises = None
      CoreTensileStrain = None }

let private plastics =
    gen {
        let! modulus = logUniform 300.0<MPa> 5000.0<MPa>
        let! ratio = uniform 0.25 0.48
        return { Modulus = JacketedRollerModulus.Creep modulus; PoissonsRatio = Some ratio }
    }

let private cylinders =
    gen {
        let! diameter = logUniform 30.0<mm> 300.0<mm>
        let! hubRatio = uniform 0.4 0.8
        let! jacket = plastics
        let! track = Gen.oneof [ Gen.constant None; Gen.map Some plastics ]
        let! intensity = logUniform 0.005<MPa> 0.1<MPa>

        return
            { Roller =
                { Diameter = diameter
                  HubDiameter = Some(hubRatio * diameter)
                  RunningWidth = Some(diameter / 4.0)
                  Chamfer = 0.0<mm>
                  Support = HubSupport.Full
                  SupportRatio = None }
              Tread = Tread.Cylindrical
              Jacket = jacket
              Core = None
              Track = { Material = track; Radius = None }
              Force = intensity * square diameter
              Duration = None
              Limits = noLimits
              PrintedFlattening = false
              EdgeChecks = true }
    }

let private crowned =
    gen {
        let! problem = cylinders
        let! crown = logUniform 0.1 3.0
        return problem, crown * problem.Roller.Diameter
    }

let private contactOf problem = (solved (JacketedRoller.solve Execution.serial problem)).Contact

let private withCore material (problem: JacketedRollerProblem) =
    { problem with Core = Some { Diameter = 0.85 * problem.Roller.Diameter; Material = material } }

let private solidOf (material: JacketedRollerMaterial) = solved (Creep.elasticity false None "" material)

[<Law(MaxTest = 6)>]
let ``a roof that touches with its rounded ridge alone is a crown`` () =
    forAll crowned (fun (problem, radius) ->
        let hertz = contactOf { problem with Tread = Tread.Convex radius }
        let roof = contactOf { problem with Tread = Tread.Roof(0.8<rad>, Some radius) }
        assertClose 1e-3 hertz.Flattening roof.Flattening
        assertClose 1e-3 hertz.PeakPressure.Value roof.PeakPressure.Value
        assertClose 0.015 hertz.SemiAxisAlong roof.SemiAxisAlong
        assertClose 0.015 hertz.SemiAxisAcross.Value roof.SemiAxisAcross.Value
        assertClose 3e-3 hertz.InJacket.Value.VonMises roof.InJacket.Value.VonMises
        // On the rim the grid is built to err upwards.
        Xunit.Assert.InRange(roof.InJacket.Value.TensileStrain / hertz.InJacket.Value.TensileStrain, 0.99, 1.1))

[<Law>]
let ``a crown of the roller's own radius is Hertz's sphere`` () =
    forAll cylinders (fun problem ->
        let radius, jacket = problem.Roller.Diameter / 2.0, solidOf problem.Jacket
        let contact = contactOf { problem with Tread = Tread.Convex radius; Track = { Material = None; Radius = None } }
        let a = cubeRoot (0.75 * problem.Force * radius * (1.0 - square jacket.PoissonsRatio) / jacket.YoungsModulus)
        assertClose 1e-12 a contact.SemiAxisAlong
        assertClose 1e-12 (square a / radius) contact.Flattening)

[<Law(MaxTest = 3)>]
let ``rings of one material under a narrow contact are Hertz's cylinder`` () =
    forAll cylinders (fun general ->
        let problem = { general with Force = general.Force / 20.0 }
        let jacket, contact = solidOf problem.Jacket, contactOf (withCore problem.Jacket problem)

        let track =
            problem.Track.Material |> Option.map (solidOf >> Material.Elastic) |> Option.defaultValue Material.Rigid

        let modulus = Materials.contactModulus (Material.Elastic jacket) track

        let patch =
            solved (Hertz.linePatch (problem.Roller.Diameter / 2.0) modulus (problem.Force / problem.Roller.RunningWidth.Value))

        assertClose 5e-3 patch.SemiAxisX contact.SemiAxisAlong
        assertClose 5e-3 patch.PeakPressure contact.PeakPressure.Value
        assertClose 0.03 (solved (JacketStress.underHertz jacket patch)).VonMises contact.InJacket.Value.VonMises)

[<Law>]
let ``each circle of the rings carries the whole load`` () =
    forAll (Gen.zip3 plastics plastics (uniform 20.0<mm> 50.0<mm>)) (fun (core, jacket, radius) ->
        let rings: BondedRings.Ring[] =
            [| { Inner = 20.0<mm>; Outer = 40.0<mm>; Solid = solidOf core }
               { Inner = 40.0<mm>; Outer = 50.0<mm>; Solid = solidOf jacket } |]

        // Only the first harmonic has a resultant, which is π (P - T).
        let at =
            BondedRings.amplitudes rings (BondedRings.harmonic rings 1).Value (if radius < 40.0<mm> then 0 else 1) radius

        assertClose 1e-10 1.0<N / mm> (at.P - at.T))

[<Law(MaxTest = 3)>]
let ``more load gives more flattening and more pressure for every tread`` () =
    forAll crowned (fun (problem, radius) ->
        let soft = { problem.Jacket with Modulus = JacketedRollerModulus.Creep 100.0<MPa> }

        [ problem
          { problem with Tread = Tread.Convex radius }
          { problem with
              Tread = Tread.Concave radius
              Track = { problem.Track with Radius = Some(0.8 * radius) } }
          { problem with Tread = Tread.Roof(0.05<rad>, None) }
          withCore soft problem ]
        |> List.forall (fun roller ->
            let less, more = contactOf roller, contactOf { roller with Force = 1.2 * roller.Force }
            more.Flattening > less.Flattening && (less.PeakPressure.IsNone || more.PeakPressure > less.PeakPressure)))

[<Law>]
let ``a chamfer never raises the corrected flattening`` () =
    forAll (Gen.zip cylinders (uniform 0.0 0.2)) (fun (problem, share) ->
        let chamfered =
            { problem with
                Roller = { problem.Roller with Chamfer = share * problem.Roller.RunningWidth.Value } }

        (contactOf chamfered).Flattening <= (contactOf problem).Flattening)

[<Law>]
let ``the search for the permissible load finds a limit that a grid steps over`` () =
    forAll (Gen.zip3 (logUniform 10.0<N> 1e4<N>) (uniform 0.2 1.0) (uniform 0.0 0.03)) (fun (limit, power, jump) ->
        let criteria (load: float<N>) : Permissible.Criterion list =
            let utilisation = (load / limit) ** power * (if load > limit then 1.0 + jump else 1.0 - jump)
            [ { Name = "stepped"; What = "stepped value"; Utilisation = utilisation; Check = audit.Zero() } ]

        let load, _ = solved (Permissible.bySearch (criteria >> Ok) 200.0<N> (criteria 200.0<N>))
        assertClose 3e-3 limit load)
