using System.Buffers;
using System.Globalization;

namespace Metergram.Tool.Input;

/// <summary>Hex that belongs together in a line, such as <c>68 19 19</c> or <c>0x68, 0x19</c>.</summary>
/// <param name="Start">The column of its first character, from 0.</param>
/// <param name="End">The column after its last.</param>
/// <param name="Bytes">What it spells.</param>
/// <param name="Words">Where each of its words lies in the bytes.</param>
/// <param name="Doubt">Why the bytes are only a guess, which needs a checksum to confirm it.</param>
internal sealed record HexRun(int Start, int End, byte[] Bytes, Range[] Words, string? Doubt = null)
{
    /// <summary>Whether the doubt goes with the first word, which may be a number of one digit that stands before the bytes.</summary>
    public bool DoubtsFirstWordOnly { get; init; }
}

/// <summary>Finds the hex among the words of a line.</summary>
internal static class HexRuns
{
    // Hex of this many digits is worth a try even where it is no whole word.
    private const int LongStretch = 20;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789ABCDEFabcdef");
    private static readonly SearchValues<char> Separators = SearchValues.Create(":-.,;_|\"'\u2013");

    // How firmly a gap binds the words on its sides. In "len 3: 68 19", the 68 goes with the 19.
    private enum Bond
    {
        None,

        /// <summary>As in <c>68:19:19</c>.</summary>
        Tight,

        /// <summary>As in <c>68 19 19</c>.</summary>
        Blank,

        /// <summary>As in <c>68, 19, 19</c>.</summary>
        Loose,

        /// <summary>As in <c>[68][19][19]</c>, where only a long row of bytes is more than chance.</summary>
        Other,
    }

    /// <summary>The runs, from left to right.</summary>
    public static List<HexRun> Find(string line)
    {
        List<HexRun> runs = [];
        List<Word> words = [];
        for (int at = 0; at < line.Length; )
        {
            if (ReadWord(line, at) is { } word)
            {
                words.Add(word);
                at = word.End;
            }
            else
            {
                at = PassOtherWord(line, at, runs);
            }
        }

        Group(line, words, runs);
        runs.Sort((one, other) => one.Start.CompareTo(other.Start));
        return runs;
    }

    // The scripts of East Asia put no blank between words.
    private static bool IsPartOfWord(char character) => char.IsLetterOrDigit(character) && character < '\u2E80';

    private static int MarkLength(ReadOnlySpan<char> text) =>
        text switch
        {
            ['0' or '\\', 'x' or 'X', ..] => 2,
            ['$', ..] => 1,
            _ => 0,
        };

    private static Word? ReadWord(string line, int start)
    {
        int first = start + MarkLength(line.AsSpan(start));
        int count = line.AsSpan(first).IndexOfAnyExcept(Digits);
        int end = count < 0 ? line.Length : first + count;

        // In 0x680x19, the second mark starts with a digit.
        end -= first > start && end > first && MarkLength(line.AsSpan(end - 1)) > 0 ? 1 : 0;
        count = end - first;
        bool hasSuffix = end < line.Length && line[end] is 'h' or 'H';
        end += hasSuffix ? 1 : 0;
        bool isWhole = end == line.Length || !IsPartOfWord(line[end]) || MarkLength(line.AsSpan(end)) > 0;
        bool isBytes = count == 1 || (count > 0 && count % 2 == 0);
        bool opensString = line.AsSpan(start) is ['b', '\'' or '"', ..];
        return isWhole && isBytes && !opensString ? new(start, end, first, count, first > start || hasSuffix) : null;
    }

    // Passes over one character, or a word that is no hex. Long hex inside such a word is kept as a guess.
    private static int PassOtherWord(string line, int at, List<HexRun> runs)
    {
        if (line.AsSpan(at) is ['\\', 'n' or 'r' or 't', ..])
        {
            return at + 2;
        }

        int start = at;
        while (at < line.Length && IsPartOfWord(line[at]))
        {
            int count = line.AsSpan(at).IndexOfAnyExcept(Digits);
            count = count < 0 ? line.Length - at : count;
            if (count >= LongStretch)
            {
                AddStretch(line, at, count, runs);
            }

            at += Math.Max(count, 1);
        }

        return Math.Max(at, start + 1);
    }

    // With an odd count, either the first digit or the last is not the frame's.
    private static void AddStretch(string line, int start, int count, List<HexRun> runs)
    {
        bool isOdd = count % 2 != 0;
        string doubt = isOdd
            ? $"the hex at column {start + 1} has {count} digits, but each byte takes two"
            : $"the hex at column {start + 1} runs into other letters";
        for (int skipped = 0; skipped <= count % 2; skipped++)
        {
            byte[] bytes = Convert.FromHexString(line.AsSpan(start + skipped, count - (count % 2)));
            runs.Add(new(start + skipped, start + count, bytes, [Range.All], doubt));
        }
    }

    private static void Group(string line, List<Word> words, List<HexRun> runs)
    {
        var gaps = new (Bond Bond, char Separator)[words.Count];
        for (int index = 1; index < words.Count; index++)
        {
            gaps[index] = Gap(line, words[index - 1], words[index]);
        }

        bool[] isTaken = new bool[words.Count];
        Take(Bond.Other, leastWords: 5);
        Take(Bond.Tight, leastWords: 3);
        Take(Bond.Blank, leastWords: 2);
        Take(Bond.Loose, leastWords: 2);
        Take(Bond.Tight, leastWords: 1);

        void Take(Bond bond, int leastWords)
        {
            for (int first = 0; first < words.Count; first++)
            {
                int end = first + 1;
                while (!isTaken[first] && end < words.Count && !isTaken[end] && Continues(first, end, bond))
                {
                    end++;
                }

                if (!isTaken[first] && end - first >= leastWords)
                {
                    runs.Add(Join(line, words[first..end]));
                    isTaken.AsSpan(first..end).Fill(true);
                }
            }
        }

        bool Continues(int first, int next, Bond bond) => gaps[next].Bond == bond && gaps[next] == gaps[first + 1];
    }

    private static (Bond, char) Gap(string line, Word before, Word after)
    {
        int blanks = 0;
        char separator = ' ';
        bool isOther = false;
        foreach (char character in line.AsSpan(before.End..after.Start))
        {
            if (char.IsWhiteSpace(character))
            {
                blanks++;
            }
            else if (!char.IsLetterOrDigit(character))
            {
                separator = character;
                isOther |= !Separators.Contains(character);
            }
            else
            {
                return default;
            }
        }

        // A wide gap sets an address or a number off from the bytes.
        bool isSetOff = blanks > 1 && before.Digits > 2 && before.Digits > after.Digits;
        if (isSetOff || before.IsMarked != after.IsMarked)
        {
            return default;
        }

        if (isOther)
        {
            return before.Digits == 2 && after.Digits == 2 ? (Bond.Other, separator) : default;
        }

        if (separator == ' ')
        {
            return (Bond.Blank, separator);
        }

        // These part a table's cells more often than bytes.
        bool partsCells = separator is ',' or ';' or '|';
        return (blanks == 0 && !partsCells ? Bond.Tight : Bond.Loose, separator);
    }

    private static HexRun Join(string line, List<Word> words)
    {
        byte[] bytes = new byte[words.Sum(word => (word.Digits + 1) / 2)];
        var ranges = new Range[words.Count];
        string? doubt = null;
        int length = 0;
        for (int index = 0; index < words.Count; index++)
        {
            Word word = words[index];
            ReadOnlySpan<char> digits = line.AsSpan(word.FirstDigit, word.Digits);
            if (word.Digits == 1)
            {
                bytes[length] = byte.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
                doubt ??= word.IsMarked
                    ? null
                    : $"the hex at column {word.Start + 1} has 1 digit, but each byte takes two";
            }
            else
            {
                Convert.FromHexString(digits, bytes.AsSpan(length), out _, out _);
            }

            ranges[index] = length..(length + ((word.Digits + 1) / 2));
            length = ranges[index].End.Value;
        }

        return new(words[0].Start, words[^1].End, bytes, ranges, doubt)
        {
            DoubtsFirstWordOnly = doubt is not null && words.Skip(1).All(word => word.Digits > 1),
        };
    }

    private readonly record struct Word(int Start, int End, int FirstDigit, int Digits, bool IsMarked);
}
