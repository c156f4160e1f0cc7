using Microsoft.CodeAnalysis.Diagnostics;

namespace Metergram.Generator;

/// <summary>The MSBuild properties that build/Metergram.props makes visible.</summary>
internal sealed record ProjectSettings(string Namespace, string Folder, bool HasInternalCatalog)
{
    public static ProjectSettings Of(AnalyzerConfigOptions options)
    {
        return new(
            Get("RootNamespace"),
            Get("ProjectDir"),
            Get("InternalTelegramCatalog").Equals("true", StringComparison.OrdinalIgnoreCase)
        );

        string Get(string name) => options.TryGetValue($"build_property.{name}", out string? value) ? value : "";
    }
}
