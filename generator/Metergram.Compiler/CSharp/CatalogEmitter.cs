using Metergram.Compiler.Model;

namespace Metergram.Compiler.CSharp;

/// <summary>The dispatcher over all telegrams of a project.</summary>
internal static class CatalogEmitter
{
    public static string Emit(Seq<TypeName> telegrams, string rootNamespace, bool isInternal = false)
    {
        CSharpWriter code = FileEmitter.Start(rootNamespace, "");
        code.Doc("The telegrams that this project defines.");
        code.Line(FileEmitter.Generated);
        code.Block($"{(isInternal ? "internal" : "public")} static partial class Telegrams", () =>
        {
            code.Doc("Decodes a frame of any of them.");
            code.Block(
                "public static global::Metergram.TelegramCatalog Catalog { get; } = new(",
                () => code.Lines(telegrams.Distinct().Select(name => $"{code.Global(name)}.Schema,")),
                "[",
                "]);"
            );
        });
        return code.ToString();
    }
}
