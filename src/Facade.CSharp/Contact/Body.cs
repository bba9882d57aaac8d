using UnitsNet;

namespace Rollwerk;

/// <summary>A coating that is bonded to what lies below it.</summary>
/// <param name="Thickness">Its thickness, from 1 pm to 1 km.</param>
/// <param name="Material">What it is made of.</param>
public sealed record Layer(Length Thickness, ElasticMaterial Material);

/// <summary>One of the two bodies of a contact. Shape, topography and roughness add up.</summary>
/// <param name="Material">What it is made of, below any layers.</param>
/// <param name="Shape">The form of its surface; flat if null.</param>
public sealed record Body(Material Material, Shape? Shape = null)
{
    /// <summary>Bonded coatings, from the surface down.</summary>
    public IReadOnlyList<Layer> Layers { get; init; } = [];

    /// <summary>Measured heights without missing points, centred on the origin. A profile is the same for every y.</summary>
    public Topography? Topography { get; init; }

    /// <summary>Synthetic roughness.</summary>
    public SelfAffineRoughness? Roughness { get; init; }

    internal Core.Contact.Body ToCore() => new(
        material: Material.ToCore(),
        layers: Layers.ToFSharpList(layer => new Core.Contact.Layer(layer.Thickness.Millimeters, layer.Material.ToElasticity())),
        shape: (Shape ?? Radii.Flat).ToShape(),
        topography: Topography.ToOption(surface => surface.Map),
        roughness: Roughness.ToOption(surface => surface.ToCore()));
}
