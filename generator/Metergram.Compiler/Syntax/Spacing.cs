using System.Text;
using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using YamlDotNet.Core;
using Tokens = YamlDotNet.Core.Tokens;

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
        string text = file.Text.TrimStart('\uFEFF');
        HashSet<int> textLines = LinesInsideText(text);
        List<(string Text, Location Start)> lines =
        [
            .. text.Split('\n')
                .Select((line, index) => (Text: line, Start: new Location(file.Path, index + 1, 1)))
                .Where(line => !textLines.Contains(line.Start.Line)),
        ];
        int tabbed = scannerMessage.Contains(" tab") ? lines.FindIndex(line => IsIndentedWithTab(line.Text)) : -1;
        if (tabbed >= 0)
        {
            return new(
                Problem.InvalidYaml,
                lines[tabbed].Start,
                "YAML is indented with spaces, and this line has a tab"
            );
        }

        return lines
            .TakeWhile(line => line.Start.Line <= failedLine)
            .Select(line => In(line.Text, line.Start))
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

    /// <summary>The numbers of the lines that go on with a text from the line before. Any space may stand there.</summary>
    private static HashSet<int> LinesInsideText(string yaml)
    {
        HashSet<int> lines = [];
        var scanner = new Scanner(new StringReader(yaml));
        try
        {
            while (scanner.MoveNext() && scanner.Current is not Tokens.Error)
            {
                if (scanner.Current is Tokens.Scalar text)
                {
                    // Block text ends at the start of the line after it.
                    long last = text.End.Column == 1 ? text.End.Line - 1 : text.End.Line;
                    for (long line = text.Start.Line + 1; line <= last; line++)
                    {
                        lines.Add((int)line);
                    }
                }
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // This is the failure that is being explained, and only the text before it matters.
        }

        return lines;
    }

    // Every key is checked, and nearly all are ASCII, which has no false space.
    private static bool IsAscii(string text) => Encoding.UTF8.GetByteCount(text) == text.Length;

    private static bool IsIndentedWithTab(string line) =>
        line.TrimStart(' ').StartsWith("\t", StringComparison.Ordinal);
}
