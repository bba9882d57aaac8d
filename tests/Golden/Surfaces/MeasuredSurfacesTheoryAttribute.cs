namespace Rollwerk.Golden.Surfaces;

/// <summary>A theory on the public measured surfaces, whose licences keep them out of this repository.</summary>
public sealed class MeasuredSurfacesTheoryAttribute : TheoryAttribute
{
    public MeasuredSurfacesTheoryAttribute() => Skip = Directory.Exists(Folder) ? null : "The folder of measured surfaces is absent.";

    public static string Folder { get; } = Path.Combine(Cases.Root, "..", "shared", "topographies");
}
