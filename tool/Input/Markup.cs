using System.Text.RegularExpressions;

namespace Metergram.Tool.Input;

/// <summary>Undoes what a terminal, a web page or a forum does to a line on its way into a paste.</summary>
internal static partial class Markup
{
    public static string Remove(string line)
    {
        line = Colour().Replace(line, "");

        // Blanks of the same length keep the columns that errors name.
        line = Filler().Replace(line, filler => new(' ', filler.Length));
        return line.Replace('“', '"').Replace('”', '"').Replace('„', '"').Trim();
    }

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex Colour();

    // The blank of HTML and of a link, and the cast that Java needs before each byte.
    [GeneratedRegex(@"&nbsp;|(?<!%[0-9A-Fa-f]{2})%20|\(byte\)")]
    private static partial Regex Filler();
}
