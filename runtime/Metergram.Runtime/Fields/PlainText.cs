using System.Globalization;
using System.Text;

namespace Metergram;

/// <summary>Keeps text from a meter or a file from acting on a terminal or a log.</summary>
internal static class PlainText
{
    /// <summary>Spells out control characters, and those that are invisible or turn the writing direction.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') || !text.Any(IsActive))
        {
            return text;
        }

        var escaped = new StringBuilder();
        foreach (char character in text)
        {
            _ =
                !IsActive(character) ? escaped.Append(character)
                : character <= 0xFF ? escaped.Append(CultureInfo.InvariantCulture, $"\\x{(int)character:X2}")
                : escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
        }

        return escaped.ToString();
    }

    private static bool IsActive(char character) =>
        char.GetUnicodeCategory(character)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
