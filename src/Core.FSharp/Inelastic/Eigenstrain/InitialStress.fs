namespace Rollwerk.Core.Inelastic

open Rollwerk.Core

/// A point of a residual-stress depth profile, such as heat treatment or peening leaves. Tension is positive.
type InitialStressPoint =
    {
        /// The depth in mm.
        Depth: float<mm>
        /// σxx in MPa.
        StressXx: float<MPa>
        /// σyy in MPa.
        StressYy: float<MPa>
    }

[<RequireQualifiedAccess>]
module internal InitialStress =
    let equation: Equation =
        { Id = "eigenstrain.initial-stress"
          Title = "Initial residual stress"
          Formula =
            @"\sigma^0_{xx} = f_x(z), \quad \sigma^0_{yy} = f_y(z), \quad \sigma^0_{zz} = \sigma^0_{xz} = \sigma^0_{yz} = \sigma^0_{xy} = 0"
          Source = "Definition"
          Validity =
            "The same for every x and y, so it is in equilibrium and leaves the surface flat. Linear between the points, constant "
            + "above the first and 0 below the last."
          Standing = Standing.AsPublished }

    let validate (table: string) (profile: InitialStressPoint list) : InputFault list =
        [ for point in profile do
              yield! Require.notNegative (table + ".depth") Units.mm point.Depth
              yield! Require.finite (table + ".stress_xx") Units.megapascal point.StressXx
              yield! Require.finite (table + ".stress_yy") Units.megapascal point.StressYy
          for above, below in List.pairwise profile do
              yield! Require.value (table + ".depth") Units.mm (below.Depth > above.Depth) "rise from point to point" below.Depth
          if profile.Length = 1 then
              yield! Require.conflict (table + ".depth") "needs at least two points" ]

    /// The stress of a profile at a depth.
    let rec at (profile: InitialStressPoint list) (z: float<mm>) : Stress =
        match profile with
        | _ :: (next :: _ as rest) when z > next.Depth -> at rest z
        | above :: below :: _ ->
            let share = max 0.0 ((z - above.Depth) / (below.Depth - above.Depth))

            Stress.diagonal
                (above.StressXx + share * (below.StressXx - above.StressXx))
                (above.StressYy + share * (below.StressYy - above.StressYy))
                0.0<MPa>
        | _ -> Stress.zero

    let greatest (profile: InitialStressPoint list) : float<MPa> =
        List.max (0.0<MPa> :: [ for point in profile -> Stress.vonMises (at profile point.Depth) ])

    let field (profile: InitialStressPoint list) : StressField =
        fun _ _ z total ->
            let stress = at profile z
            total[0] <- total[0] + float stress.Xx
            total[1] <- total[1] + float stress.Yy

    /// Adds a profile at the centres of a block.
    let addOn (block: CellBlock) (profile: InitialStressPoint list) (stress: TensorField) : unit =
        for layer in 0 .. (if profile.IsEmpty then -1 else block.Layers - 1) do
            let own = at profile (block.Z layer)

            for cell in layer * block.Plan.Cells .. (layer + 1) * block.Plan.Cells - 1 do
                stress[0][cell] <- stress[0][cell] + float own.Xx
                stress[1][cell] <- stress[1][cell] + float own.Yy

    let record (profile: InitialStressPoint list) : Audited<unit> =
        audit {
            if not profile.IsEmpty then
                do!
                    Audit.step
                        equation
                        [ Symbol("z_n", "depth of the last point", Units.mm).Is (List.last profile).Depth ]
                        [ Symbol(@"\hat{\sigma}^0_v", "greatest initial von Mises stress", Units.megapascal).Is(greatest profile) ]
        }
