using System.Globalization;
using System.Text;

namespace Metergram.Compiler;

internal static class Naming
{
    public static bool IsLetterOrDigit(char c) =>
        c is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9');

    /// <summary>Whether a character only shows itself, and does nothing to a terminal or to the line that it is on.</summary>
    public static bool IsPlain(char c) =>
        char.GetUnicodeCategory(c)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator
                or UnicodeCategory.Surrogate
                or UnicodeCategory.OtherNotAssigned
            );

    /// <summary>Any text as a C# name: <c>low battery</c> gives <c>LowBattery</c>.</summary>
    public static string Pascal(string text)
    {
        var name = new StringBuilder();
        bool startsWord = true;
        foreach (char c in text)
        {
            bool kept = char.IsLetter(c) || IsLetterOrDigit(c);
            if (kept)
            {
                name.Append(startsWord ? char.ToUpperInvariant(c) : c);
            }

            startsWord = !kept;
        }

        return name.ToString();
    }

    /// <summary><c>Acme.WaterMeter</c> gives <c>acme-water-meter</c>.</summary>
    public static string Kebab(string name) =>
        string.Concat(
            name.Replace(".", "")
                .Select(
                    (c, index) =>
                        char.IsUpper(c) && index > 0 ? $"-{char.ToLowerInvariant(c)}" : $"{char.ToLowerInvariant(c)}"
                )
        );

    public static string Hex(IEnumerable<byte> bytes) =>
        string.Join(" ", bytes.Select(value => value.ToString("X2", CultureInfo.InvariantCulture)));

    public static string Number(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The candidate that the text is most likely a slip for, if any is near.</summary>
    public static string? Nearest(string text, IEnumerable<string> candidates) =>
        text.Length > 2 * Limits.NameLength
            ? null
            : candidates
                .Where(candidate => Math.Abs(candidate.Length - text.Length) <= Slips(candidate))
                .Select(candidate =>
                    (candidate, distance: Distance(text.ToUpperInvariant(), candidate.ToUpperInvariant()))
                )
                .Where(pair => pair.distance <= Slips(pair.candidate))
                .OrderBy(pair => pair.distance)
                .Select(pair => pair.candidate)
                .FirstOrDefault();

    /// <summary>The end of a message about an unknown word: the nearest known one, or else all of them.</summary>
    public static string Hint(string text, IEnumerable<string> candidates)
    {
        const int MostChoices = 40;
        List<string> known = [.. candidates.Distinct()];
        return Nearest(text, known) is { } nearest ? $"did you mean '{nearest}'?"
            : known.Count == 0 ? "there are none to choose from"
            : $"choose from {string.Join(", ", known.Take(MostChoices))}{(known.Count > MostChoices ? " and more" : "")}";
    }

    private static int Slips(string word) => (word.Length + 1) / 3;

    // Edits from one to the other, where swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        int[] before = [],
            last = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            var row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], before[j - 2] + 1);
                }
            }

            (before, last) = (last, row);
        }

        return last[b.Length];
    }
}
