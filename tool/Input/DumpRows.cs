using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Reads the rows of xxd, hexdump, od and their like: an offset, groups of digits, and perhaps the same as text.</summary>
/// <param name="add">Takes the bytes of each row.</param>
/// <param name="takesAnything">Whether any line of hex is a payload, so that only a plain offset may be left out of it.</param>
internal sealed partial class DumpRows(Action<byte[], Origin> add, bool takesAnything)
{
    private const int UsualRow = 16;
    private const string Digits = "0123456789abcdef";

    private int[] radixes = [];
    private string lastOffset = "";
    private byte[] lastRow = [];
    private bool isRepeated;

    // How many words of a log stand before each offset.
    private int wordsBefore;

    /// <summary>Whether the last line was a dump's, and more rows may follow.</summary>
    public bool IsOpen => radixes.Length > 0;

    /// <summary>How many bytes od and hexdump added to fill the last word, once the offset that ends the dump has told.</summary>
    public int Padding { get; private set; }

    public void Close() => radixes = [];

    /// <summary>Takes the line if it goes on with the open dump.</summary>
    public bool Continue(string line, Origin origin)
    {
        line = AfterWords(line, wordsBefore);
        if (line == "*")
        {
            isRepeated = true;
            return true;
        }

        if (Row().Match(line) is not { Success: true } row)
        {
            return false;
        }

        string offset = row.Groups["offset"].Value;
        byte[] bytes = Bytes(row);
        bool isEnd = offset.Length == line.Length;
        int[] fitting = Array.FindAll(radixes, radix => Fits(Distance(offset, radix), isEnd));
        if (offset.Length != lastOffset.Length || fitting.Length == 0 || (bytes.Length == 0 && !isEnd))
        {
            return false;
        }

        // A star stands for rows like the last. More of them than a frame holds make no difference.
        long distance = Distance(offset, fitting[0]);
        for (long at = lastRow.Length; at < Math.Min(distance, LinkFormat.LongestFrame); at += lastRow.Length)
        {
            add(lastRow, origin);
        }

        if (isEnd)
        {
            Padding = (int)Math.Max(0, lastRow.Length - distance);
            Close();
        }
        else
        {
            Keep(offset, bytes, fitting, origin);
        }

        return true;
    }

    /// <summary>Takes the line if a dump starts with it.</summary>
    public bool Start(string line, Origin origin)
    {
        wordsBefore = 0;
        if (StartAt(line, origin))
        {
            return true;
        }

        // After a log's own words, only an offset of zero shows a dump.
        if (takesAnything || ZeroAfterWords().Match(line) is not { Success: true } words)
        {
            return false;
        }

        wordsBefore = words.Groups["word"].Captures.Count;
        return StartAt(line[words.Length..], origin);
    }

    private static string AfterWords(string line, int count)
    {
        ReadOnlySpan<char> rest = line;
        for (int word = 0; word < count && rest.IndexOfAny(' ', '\t') is >= 0 and var blank; word++)
        {
            rest = rest[blank..].TrimStart();
        }

        return rest.ToString();
    }

    private bool StartAt(string line, Origin origin)
    {
        if (Row().Match(line) is not { Success: true } row || !MayBeOffset(row))
        {
            return false;
        }

        byte[] bytes = Bytes(row);
        bool isDump = IsPlainOffset(row) && wordsBefore == 0 ? bytes.Length > 0 : IsLikelyOffset(row, bytes);
        if (isDump)
        {
            Padding = 0;
            Keep(row.Groups["offset"].Value, bytes, [16, 8, 10], origin);
        }

        return isDump;
    }

    // Hex in groups has no first group that is wider than the others, has a mark after it, or has od's seven digits.
    private static bool MayBeOffset(Match row) =>
        row.Groups["group"].Captures is [var first, ..]
        && (
            row.Groups["mark"].Success || row.Groups["offset"].Length == 7 || row.Groups["offset"].Length > first.Length
        );

    private static bool IsPlainOffset(Match row)
    {
        string offset = row.Groups["offset"].Value;
        bool isSetOff = row.Groups["mark"].Value == ":" || row.Groups["gap"].Captures[0].Length > 1;
        bool isOds = offset.Length == 7 || (offset == "000000" && row.Groups["group"].Captures.Count >= UsualRow / 2);
        return offset is ['0', '0', _, _, ..] && (isSetOff || isOds);
    }

    // A web page squeezes the blanks that set an offset off, and a paste may start at any row.
    private bool IsLikelyOffset(Match row, byte[] bytes)
    {
        ReadOnlySpan<char> offset = row.Groups["offset"].ValueSpan;
        bool isFirstRow = !offset.ContainsAnyExcept('0') && bytes.Length is >= UsualRow / 2 and <= 2 * UsualRow;
        bool isLaterRow = offset is [.., '0'] && offset.Length is 7 or 8 && bytes.Length == UsualRow;
        return !takesAnything && (isFirstRow || isLaterRow);
    }

    private static byte[] Bytes(Match row)
    {
        CaptureCollection groups = row.Groups["group"].Captures;
        CaptureCollection gaps = row.Groups["gap"].Captures;

        // xxd, which has a colon, shows bytes in their order. hexdump and od show words, whose low byte came first.
        bool isWords = !row.Groups["mark"].Success;
        List<byte> bytes = [];
        for (int index = 0; index < groups.Count; index++)
        {
            string group = groups[index].Value;
            bool isUsualGap = index < 2 || gaps[index].Length == gaps[1].Length;
            bool isMiddleGap = gaps[index].Length == 2 && bytes.Count % UsualRow != 0 && group.Length == 2;
            bool isText = !(isUsualGap || isMiddleGap) || (index == 1 && !isWords && gaps[1].Length > 1);
            if (isText || group.Length > groups[0].Length || Group(group, isWords) is not { } more)
            {
                break;
            }

            bytes.AddRange(more);
        }

        return [.. bytes];
    }

    private static byte[]? Group(string digits, bool isWord)
    {
        if (isWord && digits.Length is 3 or 6)
        {
            long value = Number(digits, radix: 8);
            byte[] word = digits.Length == 3 ? [(byte)value] : [(byte)value, (byte)(value >> 8)];
            return value >= 0 && value >> (8 * word.Length) == 0 ? word : null;
        }

        if (digits.Length % 2 != 0)
        {
            return null;
        }

        byte[] bytes = Convert.FromHexString(digits);
        return isWord ? [.. bytes.Reverse()] : bytes;
    }

    // -1 if a digit is too large for the radix.
    private static long Number(string digits, int radix)
    {
        long number = 0;
        foreach (char letter in digits)
        {
            int digit = Digits.IndexOf(char.ToLowerInvariant(letter));
            if (digit >= radix)
            {
                return -1;
            }

            number = (number * radix) + digit;
        }

        return number;
    }

    private long Distance(string offset, int radix) => Number(offset, radix) - Number(lastOffset, radix);

    private bool Fits(long distance, bool isEnd)
    {
        const int MostPadding = 3;
        bool isRows = isRepeated ? distance > 0 && distance % lastRow.Length == 0 : distance == lastRow.Length;
        return isRows
            || (isEnd && distance > 0 && distance < lastRow.Length && lastRow.Length - distance <= MostPadding);
    }

    private void Keep(string offset, byte[] bytes, int[] fitting, Origin origin)
    {
        (lastOffset, lastRow, radixes, isRepeated) = (offset, bytes, fitting, false);
        add(bytes, origin);
    }

    [GeneratedRegex(
        @"^(?:0x)?(?<offset>[0-9A-Fa-f]{2,16})(?<mark>:| [-|])?(?=\s|$)"
            + @"(?:(?<gap>\s+|-)(?<group>[0-9A-Fa-f]{2,8})(?=\s|$|-[0-9A-Fa-f]{2}(?:\s|$))){0,256}"
    )]
    private static partial Regex Row();

    [GeneratedRegex(@"^(?<word>(?>\S+\s+)){1,12}?(?=(?:0x)?0{4,16}[:\s])")]
    private static partial Regex ZeroAfterWords();
}
