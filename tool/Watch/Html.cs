using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Metergram.Tool.Export;

namespace Metergram.Tool.Watch;

/// <summary>
/// A piece of the page. In <c>Html.Of($"...")</c> only the literal parts are markup: any string that is put in stays text,
/// so that no place can forget to escape.
/// </summary>
internal readonly record struct Html(string? Markup)
{
    public static Html None => default;

    public static Html Of(Template template) => new(template.ToString());

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder markup = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string literal) => markup.Append(literal);

        public void AppendFormatted(string? text) =>
            markup.AppendJoin('\n', (text ?? "").Split('\n').Select(HtmlText.Escape));

        public void AppendFormatted(long number) => markup.Append(number.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(Html piece) => markup.Append(piece.Markup);

        public void AppendFormatted(IEnumerable<Html> pieces) =>
            markup.AppendJoin("", pieces.Select(piece => piece.Markup));

        public override string ToString() => markup.ToString();
    }
}
