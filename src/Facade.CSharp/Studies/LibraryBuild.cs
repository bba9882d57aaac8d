namespace Rollwerk;

/// <summary>Tells two builds of one version apart, so that a study never mixes their results.</summary>
internal static class LibraryBuild
{
    public static string Id => $"{typeof(Core.Evidence).Module.ModuleVersionId} {typeof(LibraryBuild).Module.ModuleVersionId}";
}
