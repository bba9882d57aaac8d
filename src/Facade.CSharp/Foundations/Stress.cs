using UnitsNet;

namespace Rollwerk;

/// <summary>A symmetric stress tensor. Tension is positive; z points into the body.</summary>
/// <param name="Xx">Normal stress along x.</param>
/// <param name="Yy">Normal stress along y.</param>
/// <param name="Zz">Normal stress along z.</param>
/// <param name="Xy">Shear stress in the x-y plane.</param>
/// <param name="Xz">Shear stress in the x-z plane.</param>
/// <param name="Yz">Shear stress in the y-z plane.</param>
public readonly record struct Stress(Pressure Xx, Pressure Yy, Pressure Zz, Pressure Xy, Pressure Xz, Pressure Yz)
{
    /// <summary>The von Mises equivalent stress.</summary>
    public Pressure VonMises => Pressure.FromMegapascals(Core.StressModule.vonMises(ToCore()));

    /// <summary>The Tresca equivalent stress σ1 - σ3, which is twice the greatest shear stress.</summary>
    public Pressure Tresca => Pressure.FromMegapascals(Core.StressModule.tresca(ToCore()));

    internal static Stress From(Core.Stress stress) => new(
        Pressure.FromMegapascals(stress.Xx),
        Pressure.FromMegapascals(stress.Yy),
        Pressure.FromMegapascals(stress.Zz),
        Pressure.FromMegapascals(stress.Xy),
        Pressure.FromMegapascals(stress.Xz),
        Pressure.FromMegapascals(stress.Yz));

    internal Core.Stress ToCore() =>
        new(Xx.Megapascals, Yy.Megapascals, Zz.Megapascals, Xy.Megapascals, Xz.Megapascals, Yz.Megapascals);
}
