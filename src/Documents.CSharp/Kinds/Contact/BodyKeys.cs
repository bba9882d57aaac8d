namespace Rollwerk.Documents;

/// <summary>A body of a contact on a grid.</summary>
internal static class BodyKeys
{
    public static IReadOnlyList<Key> All { get; } = [.. MaterialKeys.ElasticOrRigid, .. ShapeKeys.All, TopographyKeys.Table, RoughnessKeys.Roughness];

    public static Body Read(CaseTable body) => new(MaterialKeys.Read(body), ShapeKeys.Read(body))
    {
        Topography = body.Get(TopographyKeys.Table),
        Roughness = body.Get(RoughnessKeys.Roughness),
    };
}
