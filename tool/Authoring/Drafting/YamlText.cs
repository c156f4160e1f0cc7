using System.Text.RegularExpressions;
using Metergram.Export;

namespace Metergram.Tool.Authoring.Drafting;

/// <summary>Puts a meter's text into YAML so that it stays that text, in a flow mapping too.</summary>
internal static partial class YamlText
{
    /// <summary>The value as it is where that is safe, else in double quotes with all but printable ASCII escaped.</summary>
    public static string Scalar(string? text)
    {
        if (text is null)
        {
            return "null";
        }

        bool isSafe = Harmless().IsMatch(text) && !text.Equals("null", StringComparison.OrdinalIgnoreCase);
        return isSafe ? text : AsciiText.Quoted(text);
    }

    /// <summary>Of the units' symbols, only the percent sign means something in YAML.</summary>
    public static string Unit(string symbol) => symbol.StartsWith('%') ? Scalar(symbol) : symbol;

    public static string Comment(string text) => PlainText.Escape(text);

    /// <summary>One value alone, or several as a list.</summary>
    public static string OneOrMore(IEnumerable<string> values) =>
        values.Distinct().ToList() switch
        {
            [var only] => only,
            var several => $"[{string.Join(", ", several)}]",
        };

    [GeneratedRegex(@"^-?[A-Za-z0-9]+([-.:][A-Za-z0-9]+)*\z")]
    private static partial Regex Harmless();
}
