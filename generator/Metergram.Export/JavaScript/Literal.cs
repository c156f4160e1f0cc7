using System.Globalization;

namespace Metergram.Export.JavaScript;

/// <summary>JavaScript's literals, in printable ASCII, which survives any form that a codec is pasted into.</summary>
internal static class Literal
{
    private const int LongestLine = 80;

    public static string Text(string text) => AsciiText.Quoted(text);

    public static string Number(decimal value) =>
        value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>Bits as the library keeps them: a number where a double holds it, and else text of ones and zeros.</summary>
    public static string Raw(ulong value) =>
        value switch
        {
            < 10 => value.ToString(CultureInfo.InvariantCulture),
            < DoubleLimits.WholeLimit => $"0x{value:X2}",
            _ => $"\"{value:B}\"",
        };

    public static string Bytes(IEnumerable<byte> bytes) =>
        $"[{string.Join(", ", bytes.Select(value => $"0x{value:X2}"))}]";

    public static string Texts(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Text))}]";

    /// <summary>An object of these <c>key: value</c> pairs, on one line if that is short.</summary>
    public static string Object(IEnumerable<string> members)
    {
        string[] all = [.. members];
        string line = string.Join(", ", all);
        return all.Length > 0 && line.Length <= LongestLine ? $"{{ {line} }}" : Lines('{', all, '}');
    }

    public static string Lines(char open, IEnumerable<string> entries, char close) =>
        string.Join(",\n", entries) is { Length: > 0 } lines
            ? $"{open}\n  {lines.Replace("\n", "\n  ", StringComparison.Ordinal)}\n{close}"
            : $"{open}{close}";
}
