namespace Rollwerk.Core.Contact

open Rollwerk.Core

/// A smooth body of Hertz's theory.
type HertzBody =
    {
        /// What it is made of.
        Material: Material
        /// Its radii at the point of contact.
        Radii: Radii
    }

/// Two smooth bodies under a normal load.
type HertzProblem =
    {
        /// The body whose interior is examined.
        Body1: HertzBody
        /// The other body.
        Body2: HertzBody
        /// The load.
        Load: NormalLoad
        /// Points on the axis at which stresses are wanted.
        Probes: Probe list
    }

/// The loaded patch of a Hertzian contact.
type HertzPatch =
    {
        /// Semi-axis along x in mm; the half-width of a line contact.
        SemiAxisX: float<mm>
        /// Semi-axis along y in mm; absent for a line contact.
        SemiAxisY: float<mm> option
        /// Pressure at the centre in MPa.
        PeakPressure: float<MPa>
        /// Force in N; absent for a line contact.
        Force: float<N> option
        /// Approach in mm; absent for a line contact, where it depends on the size of the bodies.
        Approach: float<mm> option
    }

/// Hertz's solution. The peaks are absent when body 1 is rigid.
type HertzSolution =
    {
        /// Size and pressure of the contact.
        Patch: HertzPatch
        /// The greatest von Mises stress on the axis.
        PeakVonMises: StressPeak option
        /// The greatest Tresca stress on the axis.
        PeakTresca: StressPeak option
        /// The probes' readings.
        Probes: ProbeReading list
    }
