using System.Globalization;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Bytes as programs print them when nobody asked for hex: a Python or C string, or a list of decimal numbers.</summary>
internal static partial class ByteLiterals
{
    private const string Doubt =
        "the bytes are a string with letters in it, which is read only where a checksum confirms it";

    /// <summary>The first string of bytes in a line, such as <c>b'h\x19\x19h'</c>, or null.</summary>
    public static HexRun? FindString(string line)
    {
        if (!line.AsSpan().ContainsAny('\'', '"'))
        {
            return null;
        }

        foreach (Match match in Quoted().Matches(line))
        {
            // A string with long hex and no escape holds a line of text, which is searched as any other.
            ReadOnlySpan<char> text = match.Groups["text"].ValueSpan;
            bool isBytes =
                text.Contains(@"\x", StringComparison.Ordinal)
                || (match.Groups["mark"].Success && !HexText.HasLongRun(text) && !SpacedHex().IsMatch(text));
            if (isBytes && Unescape(text) is { Length: > 0 } bytes)
            {
                bool isAllHex = text.Count(@"\x") == bytes.Length;
                return new(match.Index, match.Index + match.Length, bytes, [Range.All], isAllHex ? null : Doubt);
            }
        }

        return null;
    }

    /// <summary>The lists of decimal bytes in a line, which Java prints with a sign.</summary>
    public static IEnumerable<byte[]> FindDecimals(string line)
    {
        foreach (Match list in DecimalList().Matches(line))
        {
            int[] numbers =
            [
                .. list
                    .Value.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
                    .Select(number => int.Parse(number, CultureInfo.InvariantCulture)),
            ];
            if (Array.TrueForAll(numbers, number => number is >= sbyte.MinValue and <= byte.MaxValue))
            {
                yield return Array.ConvertAll(numbers, number => (byte)number);
            }
        }
    }

    // Null if the text has a character or an escape that is no byte.
    private static byte[]? Unescape(ReadOnlySpan<char> text)
    {
        const string Escapes = "0abtnvfre\\'\"";
        const string Meanings = "\0\a\b\t\n\v\f\r\e\\'\"";
        List<byte> bytes = [];
        while (!text.IsEmpty)
        {
            switch (text)
            {
                case ['\\', 'x', var high, var low, ..] when char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low):
                    bytes.Add(Convert.FromHexString(text[2..4])[0]);
                    text = text[4..];
                    break;
                case ['\\', var letter, ..] when Escapes.Contains(letter):
                    bytes.Add((byte)Meanings[Escapes.IndexOf(letter)]);
                    text = text[2..];
                    break;
                case [>= ' ' and <= '~' and not '\\', ..]:
                    bytes.Add((byte)text[0]);
                    text = text[1..];
                    break;
                default:
                    return null;
            }
        }

        return [.. bytes];
    }

    // A string that was cut off ends with the line. The look behind keeps an apostrophe from opening one.
    [GeneratedRegex("""(?<!\w)(?<mark>b)?(?:'(?<text>(?>[^'\\]+|\\.)*)'?|"(?<text>(?>[^"\\]+|\\.)*)"?)""")]
    private static partial Regex Quoted();

    [GeneratedRegex("^(?:[0-9A-Fa-f]{2}[ :-]){4}")]
    private static partial Regex SpacedHex();

    [GeneratedRegex(@"(?<![\w.-])-?[0-9]{1,3}(?:(?:, *| +)-?[0-9]{1,3}\b){4,}")]
    private static partial Regex DecimalList();
}
