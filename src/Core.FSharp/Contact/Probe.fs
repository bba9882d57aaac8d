namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// A named point of body 1 at which stresses are wanted.
type Probe =
    {
        /// The prefix of its results: letters, digits, "_" and "-".
        Name: string
        /// Position along x in mm.
        X: float<mm>
        /// Position along y in mm.
        Y: float<mm>
        /// Depth below the surface in mm.
        Z: float<mm>
    }

/// What a probe found.
type ProbeReading =
    {
        /// The probe.
        Probe: Probe
        /// The pressure on the surface above it in MPa.
        Pressure: float<MPa>
        /// The stress at the probe.
        Stress: Stress
    }

/// The greatest value of an equivalent stress, and where it is.
type StressPeak =
    {
        /// The equivalent stress in MPa.
        Value: float<MPa>
        /// Position along x in mm.
        X: float<mm>
        /// Position along y in mm.
        Y: float<mm>
        /// Depth in mm.
        Depth: float<mm>
    }

[<RequireQualifiedAccess>]
module internal Probes =
    /// The faults of the probes of a body of that material.
    let validate (material: Material) (probes: Probe list) : InputFault list =
        let isNameCharacter c = System.Char.IsLetterOrDigit c || c = '_' || c = '-'

        [ for index, probe in List.indexed probes do
              let key = $"probe[{index}]"
              yield! Require.finite (key + ".at") Units.mm probe.X
              yield! Require.finite (key + ".at") Units.mm probe.Y

              yield!
                  Require.value
                      (key + ".at")
                      Units.mm
                      (probe.Z >= 0.0<mm>)
                      "have a depth of 0 or more: z points into body 1"
                      probe.Z

              if probe.Name = "" || not (String.forall isNameCharacter probe.Name) then
                  yield! Require.conflict (key + ".name") "must be made of letters, digits, \"_\" and \"-\""
              elif probes |> List.take index |> List.exists (fun earlier -> earlier.Name = probe.Name) then
                  yield! Require.conflict (key + ".name") $"is \"{probe.Name}\", which an earlier probe has too"

          if material.IsRigid && not probes.IsEmpty then
              yield! Require.conflict "probe[0]" "asks for stresses in body 1, which is rigid; exchange the bodies" ]

    /// Records a reading as the outcome of the equation that gave it, and its von Mises stress.
    let record (equation: Equation) (inputs: Figure list) (reading: ProbeReading) : Audited<ProbeReading> =
        let probe = reading.Probe
        let components = Symbols.stressComponents reading.Stress

        audit {
            do!
                Audit.step
                    equation
                    (inputs @ [ Symbols.x.Is probe.X; Symbols.y.Is probe.Y; Symbols.depth.Is probe.Z ])
                    [ Symbols.pressure.Reports($"{probe.Name}.pressure", reading.Pressure)
                      for axes, symbol, value in components do
                          symbol.Reports($"{probe.Name}.stress_{axes}", value) ]

            do!
                Audit.step
                    Stress.vonMisesEquation
                    [ for _, symbol, value in components -> symbol.Is value ]
                    [ Symbols.vonMises.Reports($"{probe.Name}.von_mises", Stress.vonMises reading.Stress) ]

            return reading
        }
        |> Audit.within $"probe {probe.Name}"
