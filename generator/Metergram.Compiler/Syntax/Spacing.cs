using System.Text;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;

namespace Metergram.Compiler.Syntax;

/// <summary>Finds what looks like a space where YAML needs a plain one. Text pasted from a manual often has such characters.</summary>
internal static class Spacing
{
    // The atomic group keeps a long run of dashes linear.
    private static readonly Regex FalseSpace = new(
        @"^(?>[- ]*)([\w-]+:)?(?<space>[\p{Zs}\u200B-[ ]])",
        RegexOptions.CultureInvariant
    );

    /// <summary>The spacing that made the scanner fail, if any did: the scanner itself blames a neighbouring value.</summary>
    public static DefinitionException? Behind(string scannerMessage, int failedLine, SourceFile file)
    {
        string[] lines = file.Text.TrimStart('\uFEFF').Split('\n');
        int tabbed = scannerMessage.Contains(" tab") ? Array.FindIndex(lines, IsIndentedWithTab) : -1;
        return tabbed >= 0
            ? new(
                Problem.InvalidYaml,
                new(file.Path, tabbed + 1, 1),
                "YAML is indented with spaces, and this line has a tab"
            )
            : lines
                .Take(failedLine)
                .Select((line, index) => In(line, new(file.Path, index + 1, 1)))
                .FirstOrDefault(error => error != null);
    }

    /// <summary>A false space that indents the text, or follows its dash or key.</summary>
    public static DefinitionException? In(string text, Location start) =>
        !IsAscii(text) && FalseSpace.Match(text).Groups["space"] is { Success: true } space
            ? new(
                Problem.InvalidYaml,
                new(start.Path, start.Line, start.Column + space.Index),
                $"U+{(int)space.Value[0]:X4} only looks like a space: type a plain one here"
            )
            : null;

    // Every key is checked, and nearly all are ASCII, which has no false space.
    private static bool IsAscii(string text) => Encoding.UTF8.GetByteCount(text) == text.Length;

    private static bool IsIndentedWithTab(string line) =>
        line.TrimStart(' ').StartsWith("\t", StringComparison.Ordinal);
}
