module internal Rollwerk.Benchmarks.FrictionSeal

open Rollwerk.Core
open Rollwerk.Core.Contact
open Rollwerk.Core.Elements.ShaftSeals

/// Foko Foko's ACM lip in mineral oil. Its profile and roughness are not published, and are assumed here.
let private study: ShaftSealProblem =
    { ShaftDiameter = 80.0<mm>
      Shaft = Material.Elastic { YoungsModulus = 210000.0<MPa>; PoissonsRatio = 0.3 }
      Lip =
        { Material = LipMaterial.Elastic { YoungsModulus = 1.93<MPa>; PoissonsRatio = 0.49 }
          Wedge = Some { TipRadius = 0.1<mm>; AirAngle = toRadians 20.0<deg>; OilAngle = toRadians 45.0<deg> }
          Topography = None
          Roughness =
            Some
                { Seed = 1
                  Hurst = 0.8
                  LongestWavelength = 0.2<mm>
                  ShortestWavelength = 0.014<mm>
                  Scale = RoughnessScale.RmsHeight 0.002<mm> } }
      RadialForce = 19.022<N>
      Membrane = None
      Wear =
        Some
            { Duty = SealDuty.FrictionWork(3.12e10<N mm>, Some 5e9<mm>)
              Law = SealWearLaw.Known(WearLaw.Fleischer 5.5615e10<MPa>)
              Stages = 10 }
      Assembly = None
      Grid =
        { Columns = Some 255
          Rows = Some 255
          SizeX = Some 0.85<mm>
          SizeY = Some 0.85<mm>
          PeriodicX = None
          PeriodicY = None } }

[<Benchmark("seal", "5000 km of wear of a rough lip on 255 x 255 cells, on one thread")>]
let wearStudy () : unit =
    let assembled (coupling: FrictionCoupling) =
        { study with
            Assembly = Some { Friction = 0.3; Coupling = coupling; Levels = [ 0.2; 0.4; 0.6; 0.9 ]; Increments = 1 } }

    header [ "Case"; "Time, s"; "Steps of wear"; "Worn peak pressure, MPa" ]

    for name, problem in
        [ "Wear", study
          "Wear on a hinge", { study with Membrane = Some(SealMembrane.Hinge(3.0<mm^2 / N>, 4.0<mm>)) }
          "Wear, and assembly of degree 0 at 11 stages", assembled FrictionCoupling.None
          "Wear, and assembly of degree 2 at 11 stages", assembled FrictionCoupling.Full ] do
        let (solution, evidence), time = timed (fun () -> succeeded (ShaftSeal.solve (onThreads 1) problem))

        let steps =
            evidence.Steps |> List.collect _.Outputs |> List.find (fun figure -> figure.ResultName = Some "wear_steps")

        row [ name; $"%.1f{time.Cpu}"; $"%.0f{steps.Value}"; $"%.4f{float (List.last solution.States).PeakPressure}" ]
