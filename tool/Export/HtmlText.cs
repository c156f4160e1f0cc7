using System.Text.Encodings.Web;
using System.Text.Unicode;

namespace Metergram.Tool.Export;

/// <summary>Puts text from YAML or a meter into HTML so that it stays text, in an attribute too.</summary>
internal static class HtmlText
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static string Escape(string? text) => Encoder.Encode(PlainText.Escape(text ?? ""));
}
