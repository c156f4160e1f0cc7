using System.Text;

namespace Metergram.Export.Markdown;

/// <summary>Puts text from YAML or a meter into GitHub-flavoured Markdown so that it stays text, on one line, in a table's cell too.</summary>
internal static class MarkdownText
{
    /// <summary>The text with everything escaped that could start markup, HTML or another cell.</summary>
    public static string Escape(string text)
    {
        string line = OneLine(text).Trim();
        int leadingDigits = line.TakeWhile(char.IsAsciiDigit).Count();
        var escaped = new StringBuilder(line.Length);
        for (int i = 0; i < line.Length; i++)
        {
            char c = line[i];
            bool endsWord = i + 1 == line.Length || line[i + 1] == ' ';
            bool startsBulletOrRule = i == 0 && c is '-' or '+' or '=' && (endsWord || line[1] is '-' or '=');
            bool endsListNumber = i > 0 && i == leadingDigits && c is '.' or ')' && endsWord;
            escaped.Append(
                c switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    _ when startsBulletOrRule
                            || endsListNumber
                            || "\\`*_[]|~#$".Contains(c, StringComparison.Ordinal) => $"\\{c}",
                    _ => c.ToString(),
                }
            );
        }

        return escaped.ToString();
    }

    /// <summary>The text as inline code. Empty text gives nothing.</summary>
    public static string Code(string text)
    {
        string line = OneLine(text);
        if (line.Length == 0)
        {
            return "";
        }

        // A bar in a code span ends a table's cell, and its escape would show outside a table. An entity works in both.
        if (line.Contains('|', StringComparison.Ordinal))
        {
            return $"<code>{Escape(line).Replace("\\|", "&#124;", StringComparison.Ordinal)}</code>";
        }

        string fence = "`";
        while (line.Contains(fence, StringComparison.Ordinal))
        {
            fence += "`";
        }

        string padding = line[0] is '`' or ' ' || line[^1] is '`' or ' ' ? " " : "";
        return $"{fence}{padding}{line}{padding}{fence}";
    }

    private static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c));
}
