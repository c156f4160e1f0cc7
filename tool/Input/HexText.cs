using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Hex as manuals, terminals and programs spell it.</summary>
internal static partial class HexText
{
    // More digits than a title's date, time or meter number has.
    private const int LongRun = 20;
    private const int MostOnStack = 1024;

    private static readonly SearchValues<char> Separators = SearchValues.Create(":-,;_|\"'\u2013\u200B\uFEFF");

    /// <summary>
    /// Reads the bytes up to a comment. Returns null, or what is wrong; a line may hold a key, so no more than a character is quoted.
    /// </summary>
    /// <param name="line">The whole line, so that a fault can name its column.</param>
    /// <param name="at">Where the hex starts.</param>
    /// <param name="bytes">The bytes, of which there may be none.</param>
    /// <param name="hasComments">False where a # only marks a place in the hex.</param>
    public static string? Parse(ReadOnlySpan<char> line, int at, out byte[] bytes, bool hasComments = true)
    {
        bytes = [];
        int room = line.Length - at;
        Span<byte> parsed = room <= MostOnStack ? stackalloc byte[room] : new byte[room];
        int count = 0;
        while (at < line.Length && !(hasComments && StartsComment(line, at)))
        {
            if (IsGap(line[at]))
            {
                at++;
                continue;
            }

            int prefix = PrefixLength(line[at..]);
            at += prefix;
            int start = at;
            while (at < line.Length && char.IsAsciiHexDigit(line[at]) && PrefixLength(line[at..]) == 0)
            {
                at++;
            }

            ReadOnlySpan<char> digits = line[start..at];
            bool suffix = !digits.IsEmpty && line[at..] is ['h' or 'H', ..];
            at += suffix ? 1 : 0;
            if (
                at < line.Length
                && !suffix
                && !IsGap(line[at])
                && PrefixLength(line[at..]) == 0
                && !(hasComments && StartsComment(line, at))
            )
            {
                return $"\"{PlainText.Escape(char.IsSurrogate(line[at]) ? "\uFFFD" : line[at].ToString())}\" at column {at + 1} is no hex digit";
            }

            // 0x8 and 0E5h are marked as one number each. A bare odd group has lost a digit, and nothing tells where.
            if ((digits.Length == 1 && (prefix > 0 || suffix)) || (suffix && digits is ['0', _, _]))
            {
                parsed[count++] = byte.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
            }
            else if (digits.IsEmpty || digits.Length % 2 != 0)
            {
                return $"the hex at column {start + 1} has {digits.Length} {(digits.Length == 1 ? "digit" : "digits")}, but each byte takes two";
            }
            else
            {
                Convert.FromHexString(digits, parsed[count..], out _, out int written);
                count += written;
            }
        }

        bytes = parsed[..count].ToArray();
        return null;

        bool IsGap(char character) => IsSeparator(character) || (character == '#' && !hasComments);
    }

    /// <summary>Whether text that is no hex was meant to be: a frame with a slip in it, and not a title or a file's name.</summary>
    public static bool IsNearlyHex(string text)
    {
        int digits = text.Count(char.IsAsciiHexDigit);
        int others = text.Count(letter =>
            char.IsLetter(letter) && !char.IsAsciiHexDigit(letter) && letter is not ('x' or 'h')
        );
        bool opensWithWord = text.TakeWhile(char.IsLetter).Count() > 3;
        return HasLongRun(text) || (digits >= 3 && others <= (opensWithWord ? 0 : 1));
    }

    /// <summary>Whether a line of a text is hex with a slip in it, and not words or a number.</summary>
    /// <param name="line">The line, after its time.</param>
    /// <param name="mayBeShort">Whether frames may be as short as a LoRaWAN payload.</param>
    public static bool IsSlip(ReadOnlySpan<char> line, bool mayBeShort)
    {
        const int DigitsForEachSlip = 32;
        int digits = 0;
        int others = 0;
        foreach (char character in line)
        {
            bool isMark = character is 'x' or 'h' or '\\' or '$';
            digits += char.IsAsciiHexDigit(character) ? 1 : 0;
            others += char.IsAsciiHexDigit(character) || isMark || IsSeparator(character) ? 0 : 1;
        }

        int leastDigits = mayBeShort || others == 0 ? 3 : 8;
        return digits >= leastDigits && others <= 1 + (digits / DigitsForEachSlip) && !Label().IsMatch(line);
    }

    public static bool HasLongRun(ReadOnlySpan<char> text)
    {
        int run = 0;
        for (int at = 0; at < text.Length && run < LongRun; at++)
        {
            if (char.IsAsciiHexDigit(text[at]))
            {
                run++;
            }
            else if (text[at] is not (' ' or '\t'))
            {
                run = 0;
            }
        }

        return run >= LongRun;
    }

    private static bool IsSeparator(char character) => char.IsWhiteSpace(character) || Separators.Contains(character);

    private static int PrefixLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['0' or '\\', 'x' or 'X', ..] => 2,
            ['$', ..] => 1,
            _ => 0,
        };

    // A # between two digits is no comment: cutting the line there could leave a shorter frame that looks right.
    private static bool StartsComment(ReadOnlySpan<char> line, int at) =>
        line[at..] is ['/', '/', ..]
        || (
            line[at] == '#'
            && (
                at == 0
                || at + 1 == line.Length
                || !char.IsAsciiHexDigit(line[at - 1])
                || !char.IsAsciiHexDigit(line[at + 1])
            )
        );

    // A word or a name at the start of a line, such as "CRC", "ID:" or "sha1=".
    [GeneratedRegex(@"^\W*(?:\p{L}{3,}\d*|\p{L}*[G-Zg-z]\p{L}*)[\s:=]")]
    private static partial Regex Label();
}
