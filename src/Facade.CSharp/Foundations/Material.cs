using UnitsNet;

namespace Rollwerk;

/// <summary>What a body is made of: an <see cref="ElasticMaterial"/>, or <see cref="Rigid"/>.</summary>
public abstract record Material
{
    private protected Material()
    {
    }

    /// <summary>A body that does not deform.</summary>
    public static Material Rigid { get; } = new RigidMaterial();

    /// <summary>Steel with E = 210 GPa and ν = 0.3.</summary>
    public static ElasticMaterial Steel { get; } = new(Pressure.FromMegapascals(210_000), 0.3);

    internal abstract Core.Material ToCore();

    private sealed record RigidMaterial : Material
    {
        internal override Core.Material ToCore() => Core.Material.Rigid;
    }
}

/// <summary>An isotropic, linearly elastic solid.</summary>
/// <param name="YoungsModulus">Young's modulus, above 0.</param>
/// <param name="PoissonsRatio">Poisson's ratio, above -1 and at most 0.5.</param>
public sealed record ElasticMaterial(Pressure YoungsModulus, double PoissonsRatio) : Material
{
    internal Core.Elasticity ToElasticity() => new(YoungsModulus.Megapascals, PoissonsRatio);

    internal override Core.Material ToCore() => Core.Material.NewElastic(ToElasticity());
}
