namespace Rollwerk;

/// <summary>One of the two bodies of a contact. Shape, topography and roughness add up.</summary>
/// <param name="Material">What it is made of.</param>
/// <param name="Shape">The form of its surface; flat if null.</param>
public sealed record Body(Material Material, Shape? Shape = null)
{
    /// <summary>Measured heights without missing points, centred on the origin. A profile is the same for every y.</summary>
    public Topography? Topography { get; init; }

    /// <summary>Synthetic roughness.</summary>
    public SelfAffineRoughness? Roughness { get; init; }

    internal Core.Contact.Body ToCore() => new(
        material: Material.ToCore(),
        shape: (Shape ?? Radii.Flat).ToShape(),
        topography: Topography.ToOption(surface => surface.Map),
        roughness: Roughness.ToOption(surface => surface.ToCore()));
}
