using Metergram.Compiler.Model;
using Metergram.Compiler.Syntax;

namespace Metergram.Compiler.Binding;

/// <summary>The definitions that are compiled into the runtime, and that any file may refer to.</summary>
internal static class StandardFiles
{
    public static readonly IReadOnlyList<ParsedFile> All =
    [
        .. StandardSources.All.Select(source => ParsedFile.Parse(source, isStandard: true)),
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
}
