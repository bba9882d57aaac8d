namespace Rollwerk.Core

/// The constants of an isotropic, linearly elastic solid.
type Elasticity =
    {
        /// Young's modulus E in MPa.
        YoungsModulus: float<MPa>
        /// Poisson's ratio ν, above -1 and at most 0.5.
        PoissonsRatio: float
    }

    /// G = E/(2(1 + ν)) in MPa.
    member this.ShearModulus: float<MPa> = this.YoungsModulus / (2.0 * (1.0 + this.PoissonsRatio))

/// What a body is made of.
[<RequireQualifiedAccess>]
type Material =
    /// A body that does not deform.
    | Rigid
    /// A linearly elastic body.
    | Elastic of elasticity: Elasticity

[<RequireQualifiedAccess>]
module internal Materials =
    let validatePoissonsRatio (key: string) (ratio: float) : InputFault list =
        Require.value key Units.one (-1.0 < ratio && ratio <= 0.5) "be greater than -1 and at most 0.5" ratio

    /// The faults of the elastic constants in the table of that name.
    let validateElasticity (table: string) (elasticity: Elasticity) : InputFault list =
        Require.positive (table + ".youngs_modulus") Units.megapascal elasticity.YoungsModulus
        @ validatePoissonsRatio (table + ".poissons_ratio") elasticity.PoissonsRatio

    let elasticity (material: Material) : Elasticity option =
        match material with
        | Material.Rigid -> None
        | Material.Elastic elasticity -> Some elasticity

    let validate (table: string) (material: Material) : InputFault list =
        elasticity material |> Require.ifGiven (validateElasticity table)

    /// The fault of two rigid bodies, laid at the second one's table.
    let validatePair (secondTable: string) (first: Material) (second: Material) : InputFault list =
        if first.IsRigid && second.IsRigid then
            Require.conflict (secondTable + ".rigid") "is true for both bodies, but at least one must be elastic"
        else
            []

    let contactModulusEquation: Equation =
        { Id = "material.contact-modulus"
          Title = "Contact modulus"
          Formula = @"E^* = \frac{1}{\frac{1 - \nu_1^2}{E_1} + \frac{1 - \nu_2^2}{E_2}}"
          Source = "Classical: Hertz"
          Validity = "Isotropic, linearly elastic bodies."
          Standing = Standing.AsPublished }

    let rigidContactModulusEquation: Equation =
        { contactModulusEquation with
            Id = "material.contact-modulus-rigid"
            Title = "Contact modulus against a rigid body"
            Formula = @"E^* = \frac{E}{1 - \nu^2}" }

    let contactModulus (first: Material) (second: Material) : float<MPa> =
        let compliance material =
            match material with
            | Material.Rigid -> 0.0< / MPa>
            | Material.Elastic solid -> (1.0 - square solid.PoissonsRatio) / solid.YoungsModulus

        1.0 / (compliance first + compliance second)

    let contactModulusSymbol: Symbol<MPa> = Symbol("E^*", "contact modulus", Units.megapascal)

    /// The contact modulus with its step, as the result "contact_modulus".
    let auditContactModulus (first: Material) (second: Material) : Audited<float<MPa>> =
        let constants (index: string) (owner: string) (solid: Elasticity) =
            [ Symbol("E" + index, "Young's modulus of " + owner, Units.megapascal).Is solid.YoungsModulus
              Symbol(@"\nu" + index, "Poisson's ratio of " + owner, Units.one).Is solid.PoissonsRatio ]

        let equation, inputs =
            match List.choose elasticity [ first; second ] with
            | [ one; other ] -> contactModulusEquation, constants "_1" "body 1" one @ constants "_2" "body 2" other
            | solids -> rigidContactModulusEquation, List.collect (constants "" "the elastic body") solids

        audit {
            let modulus = contactModulus first second
            do! Audit.step equation inputs [ contactModulusSymbol.Reports("contact_modulus", modulus) ]
            return modulus
        }
