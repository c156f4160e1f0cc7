using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>The definitions that are compiled into the runtime, and that any file may refer to.</summary>
internal static class StandardFiles
{
    public static readonly IReadOnlyList<ParsedFile> All =
    [
        .. typeof(StandardFiles)
            .Assembly.GetManifestResourceNames()
            .OrderBy(name => name, StringComparer.Ordinal)
            .Select(Load),
    ];

    /// <summary>SML's escape sequences are no layout, so its frames are written in the runtime, as properties of <c>LinkFormat</c>.</summary>
    public static readonly IReadOnlyList<FrameModel> SmlFrames = [Sml("Sml", "sml"), Sml("SmlKermit", "sml-kermit")];

    private static FrameModel Sml(string property, string id) =>
        new(
            new("LinkFormat", property, IsStandard: true),
            null,
            id,
            PayloadKind.Sml,
            [new PayloadPart([], null)],
            null
        );

    private static ParsedFile Load(string name)
    {
        using var reader = new StreamReader(typeof(StandardFiles).Assembly.GetManifestResourceStream(name)!);
        return ParsedFile.Parse(new($"<{name}>", reader.ReadToEnd()), isStandard: true);
    }
}
