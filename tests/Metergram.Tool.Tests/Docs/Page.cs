using System.Text.RegularExpressions;
using Metergram.Tests;

namespace Metergram.Tool.Tests.Docs;

/// <summary>A fenced block of a page, and the line on which it opens.</summary>
internal sealed record Block(string Language, string Text, int Line);

/// <summary>A page of the manual.</summary>
/// <param name="Name">Its path in the repository, with slashes.</param>
internal sealed partial record Page(string Name)
{
    public static IEnumerable<Page> All =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.PathOf("."), path).Replace('\\', '/'))
            .Concat(["README.md", "CONTRIBUTING.md"])
            .Order(StringComparer.Ordinal)
            .Select(name => new Page(name));

    public string Text { get; } = File.ReadAllText(Repository.PathOf(Name)).ReplaceLineEndings("\n");

    public IEnumerable<Block> Blocks =>
        Fence()
            .Matches(Text)
            .Select(match => new Block(
                match.Groups["language"].Value,
                match.Groups["text"].Value,
                Line: Text.AsSpan(0, match.Index).Count('\n') + 1
            ));

    /// <summary>The page without its fenced blocks.</summary>
    public string Prose => Fence().Replace(Text, "");

    /// <summary>
    /// Whether the output is what the page prints. Any run of blanks is like any other. Three dots stand for any text,
    /// and on a line of their own for any lines.
    /// </summary>
    public static bool Shows(IEnumerable<string> printed, IEnumerable<string> output)
    {
        string pattern = string.Concat(Tidy(printed).Select(PatternOf));
        return Regex.IsMatch(string.Concat(Tidy(output).Select(line => $"{line}\n")), $@"\A{pattern}\z");
    }

    private static string PatternOf(string line) =>
        line == "..." ? @"(.*\n)*" : string.Join(".*", line.Split("...").Select(Regex.Escape)) + @"\n";

    private static IEnumerable<string> Tidy(IEnumerable<string> lines) =>
        lines.Select(line => Blanks().Replace(line.Trim(), " ")).Where(line => line.Length > 0);

    [GeneratedRegex(@"(?ms)^(?<fence>`{3,})(?<language>\w*)\n(?<text>.*?)^\k<fence>$")]
    private static partial Regex Fence();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
