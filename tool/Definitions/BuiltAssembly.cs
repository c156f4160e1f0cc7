using System.Runtime.Loader;

namespace Metergram.Tool.Definitions;

/// <summary>Runs what <see cref="InMemoryBuild"/> has compiled, now or in an earlier run. It does not need Roslyn.</summary>
internal static class BuiltAssembly
{
    /// <param name="image">The assembly's bytes.</param>
    /// <param name="isReplaced">Whether to free its code once nothing uses it.</param>
    /// <param name="root">Its root namespace.</param>
    public static TelegramCatalog Load(byte[] image, bool isReplaced = false, string root = InMemoryBuild.RootNamespace)
    {
        var context = new AssemblyLoadContext(InMemoryBuild.RootNamespace, isCollectible: isReplaced);
        using var stream = new MemoryStream(image);
        Type telegrams = context
            .LoadFromStream(stream)
            .GetType($"{root}.Telegrams".TrimStart('.'), throwOnError: true)!;
        return (TelegramCatalog)telegrams.GetProperty("Catalog")!.GetValue(null)!;
    }
}
