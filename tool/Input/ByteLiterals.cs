using System.Globalization;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Bytes as programs print them when nobody asked for hex: a Python or C string, or a list of decimal numbers.</summary>
internal static partial class ByteLiterals
{
    private const string Doubt =
        "the bytes are a string with letters in it, which is read only where a checksum confirms it";

    /// <summary>The strings of bytes in a line, such as <c>b'h\x19\x19h'</c>.</summary>
    public static List<HexRun> FindStrings(string line)
    {
        List<HexRun> strings = [];
        if (!line.AsSpan().ContainsAny('\'', '"'))
        {
            return strings;
        }

        foreach (Match match in Quoted().Matches(line))
        {
            // A string with long hex and no escape holds a line of text, which is searched as any other.
            ReadOnlySpan<char> text = match.Groups["text"].ValueSpan;
            bool isBytes =
                ByteEscape().IsMatch(text)
                || (match.Groups["mark"].Success && !HexText.HasLongRun(text) && !Hex().IsMatch(text));
            if (isBytes && Unescape(text) is { Length: > 0 } bytes)
            {
                bool isAllHex = text.Count(@"\x") == bytes.Length;
                strings.Add(new(match.Index, match.Index + match.Length, bytes, [Range.All], isAllHex ? null : Doubt));
            }
        }

        return strings;
    }

    /// <summary>The whole line as a string of bytes, for one that has lost its quotes, or was escaped twice, as in JSON.</summary>
    public static IEnumerable<byte[]> FindUnquoted(string line)
    {
        if (!line.Contains(@"\x", StringComparison.Ordinal))
        {
            return [];
        }

        string[] readings = [line, line.Replace(@"\\", @"\", StringComparison.Ordinal)];
        return readings.Select(text => Unescape(text)).OfType<byte[]>();
    }

    /// <summary>The lists of decimal bytes in a line, which Java prints with a sign.</summary>
    public static IEnumerable<byte[]> FindDecimals(string line)
    {
        foreach (Match list in DecimalList().Matches(line))
        {
            int[] numbers =
            [
                .. list
                    .Value.Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)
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
        const string Escapes = "abtnvfre\\'\"";
        const string Meanings = "\a\b\t\n\v\f\r\e\\'\"";
        List<byte> bytes = [];
        while (!text.IsEmpty)
        {
            switch (text)
            {
                case ['\\', 'x', var high, var low, ..] when char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low):
                    bytes.Add(Convert.FromHexString(text[2..4])[0]);
                    text = text[4..];
                    break;
                case ['\\', >= '0' and <= '7', ..]:
                    int end = Octal().Match(text[..Math.Min(text.Length, 4)].ToString()).Length;
                    bytes.Add((byte)Convert.ToInt32(text[1..end].ToString(), fromBase: 8));
                    text = text[end..];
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

    [GeneratedRegex(@"\\[x0-7]")]
    private static partial Regex ByteEscape();

    [GeneratedRegex(@"^\\[0-7]{1,3}")]
    private static partial Regex Octal();

    [GeneratedRegex("^(?:(?:[0-9A-Fa-f]{2}[ :-]){4}|(?:[0-9A-Fa-f]{2}){2,}$)")]
    private static partial Regex Hex();

    [GeneratedRegex(@"(?<![\w.-])-?[0-9]{1,3}(?:(?:,\s*| +)-?[0-9]{1,3}\b){4,}")]
    private static partial Regex DecimalList();
}
