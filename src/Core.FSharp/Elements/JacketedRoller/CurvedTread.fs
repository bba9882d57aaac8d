/// Convex and concave treads, and cylindrical ones on a round rail, by Hertz's theory.
module internal Rollwerk.Core.Elements.JacketedRollers.CurvedTread

open Rollwerk.Core
open Rollwerk.Core.Contact

let radiiEquation: Equation =
    Sources.beyond
        "relative-radii"
        "Relative radii along and across the direction of rolling"
        ("Classical: Hertz", "Kunz finds that Hertz's ellipse and pressure hold for any hub, but does not print them.")
        @"R_x = \frac{d_R}{2} \\ R_y = \frac{1}{\kappa_1 + \kappa_2}"
        "The contact is small against the radii and the jacket's thickness, and lies within the running face."

let flatteningEquation: Equation =
    Sources.beyond
        "hertz-flattening"
        "Flattening: Hertz approach, no hub correction"
        ("Classical: Hertz", "Kunz finds that the hub changes the flattening, but does not print his correction.")
        @"w = \delta"
        "A thick jacket. A thin one that lies on its hub is stiffer."

let contactModulus (solids: Solids) : Audited<float<MPa>> =
    Materials.auditContactModulus (Material.Elastic solids.Jacket) solids.Track
    |> Audit.within "body 1 is the jacket"

let private resultName (hertzName: string) : string option =
    match hertzName with
    | "semi_axis_x" -> Some "semi_axis_along"
    | "semi_axis_y" -> Some "semi_axis_across"
    | "approach"
    | "contact_radius" -> None
    | other -> Some other

let solve
    (problem: JacketedRollerProblem)
    (solids: Solids)
    (treadRadius: float<mm> option)
    (force: float<N>)
    : Audited<JacketedRollerContact> =
    let tread, track = Curvatures.ofRadius treadRadius, Curvatures.ofRadius problem.Track.Radius
    let along, across = problem.Roller.Diameter / 2.0, HertzFormulas.relativeRadius tread track

    audit {
        let! modulus = contactModulus solids

        do!
            Audit.step
                radiiEquation
                [ Glossary.diameter.Is problem.Roller.Diameter
                  Symbol(@"\kappa_1", "curvature of the tread; negative if concave", Units.perMm).Is tread
                  Symbol(@"\kappa_2", "curvature of the track; negative if concave", Units.perMm).Is track ]
                [ Symbol("R_x", "relative radius along", Units.mm).Is along
                  Symbol("R_y", "relative radius across", Units.mm).Is across ]

        let! patch = Hertz.pointPatch along across modulus force |> Audit.renameResults resultName
        let approach = defaultArg patch.Approach 0.0<mm>
        do! Audit.step flatteningEquation [ Symbols.approach.Is approach ] [ Glossary.flattening.Reports("flattening", approach) ]
        let! inside = JacketStress.underHertz solids.Jacket patch

        return
            { SemiAxisAlong = patch.SemiAxisX
              SemiAxisAcross = patch.SemiAxisY
              PeakPressure = Some patch.PeakPressure
              Flattening = approach
              InJacket = Some inside
              AtEdge = None
              InCore = None
              Curves = lazy (JacketStress.hertzCurves solids.Jacket patch)
              PressureField = None }
    }
