using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>The text of the <see cref="StandardFiles"/>, for a caller that need not pay for parsing them.</summary>
internal static class StandardSources
{
    public static readonly IReadOnlyList<SourceFile> All =
    [
        .. typeof(StandardSources)
            .Assembly.GetManifestResourceNames()
            .OrderBy(name => name, StringComparer.Ordinal)
            .Select(Read),
    ];

    private static SourceFile Read(string name)
    {
        using var reader = new StreamReader(typeof(StandardSources).Assembly.GetManifestResourceStream(name)!);
        return new($"<{name}>", reader.ReadToEnd());
    }
}
