using UnitsNet;

namespace Rollwerk.Documents;

/// <summary>A body of a contact on a grid.</summary>
internal static class BodyKeys
{
    private static readonly Key<Length> Thickness = Key.Length("thickness", "Thickness, above 0.");

    private static readonly Key<IReadOnlyList<Layer>> Layers = Key
        .Tables("layer", "A bonded coating; the first is at the surface. The body's own material is the substrate.", [Thickness, .. MaterialKeys.Elastic])
        .Select(layers => layers.Map(layer => new Layer(layer.Get(Thickness), MaterialKeys.ReadElastic(layer))));

    public static IReadOnlyList<Key> All { get; } =
        [.. MaterialKeys.ElasticOrRigid, .. ShapeKeys.All, Layers, TopographyKeys.Table, RoughnessKeys.Roughness];

    public static Body Read(CaseTable body) => new(MaterialKeys.Read(body), ShapeKeys.Read(body))
    {
        Layers = body.Get(Layers),
        Topography = body.Get(TopographyKeys.Table),
        Roughness = body.Get(RoughnessKeys.Roughness),
    };
}
