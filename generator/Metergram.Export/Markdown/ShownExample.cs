using Metergram.Compiler.Model;

namespace Metergram.Export.Markdown;

/// <summary>An example as the generated code decodes it. Its secrets are masked already, and it has no key.</summary>
/// <param name="Telegram">Whose example it is.</param>
/// <param name="Name">Its name.</param>
/// <param name="Hex">The frame's bytes, or none where they cannot be shown without a secret.</param>
internal sealed record ShownExample(TypeName Telegram, string Name, IReadOnlyList<string> Hex)
{
    /// <summary>A sentence on how it is shown, or on why it is refused.</summary>
    public string Remark { get; init; } = "";

    public IReadOnlyList<ShownBytes> Rows { get; init; } = [];
}

/// <summary>Some bytes of an example with their meaning, as plain text. Without bytes, it is a further value of the row above.</summary>
internal sealed record ShownBytes(int Offset, string Hex, string Name, string Value);
