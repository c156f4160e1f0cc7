using System.Text.RegularExpressions;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Syntax;

namespace Metergram.Tool.Authoring;

/// <summary>Prints diagnostics as a build does, each with its line of YAML and a caret under the mistake.</summary>
internal static partial class DiagnosticReport
{
    /// <summary>How much of a long line is shown on each side of the mistake's start.</summary>
    private const int Reach = 80;

    public static void Write(TextWriter output, IReadOnlyList<Diagnostic> diagnostics, IEnumerable<SourceFile> sources)
    {
        if (diagnostics.Count == 0)
        {
            return;
        }

        var files = sources.ToDictionary(
            source => source.Path,
            source => new Lazy<string[]>(() => LineBreak().Split(source.Text))
        );
        foreach (Diagnostic diagnostic in diagnostics)
        {
            Location at = diagnostic.Location;
            output.WriteLine(PlainText.Escape(diagnostic.ToString()));
            if (files.GetValueOrDefault(at.Path)?.Value.ElementAtOrDefault(at.Line - 1) is { Length: > 0 } line)
            {
                WriteExcerpt(output, KeyValue().Replace(line, key => new('*', key.Length)), at);
            }

            output.WriteLine();
        }

        IEnumerable<string> counts = diagnostics
            .GroupBy(diagnostic => diagnostic.Problem.IsWarning ? "warning" : "error")
            .Select(kind => AuthoringCommands.Counted(kind.Count(), kind.Key));
        output.WriteLine($"{string.Join(", ", counts)}.");
    }

    private static void WriteExcerpt(TextWriter output, string line, Location at)
    {
        int start = Math.Clamp(at.Column - 1, 0, line.Length);
        int from = Math.Max(0, start - Reach);
        int to = Math.Min(line.Length, start + Reach);
        string before = (from > 0 ? "..." : "") + Printable(line[from..start]);
        int marked = Printable(line[start..Math.Clamp(start + at.Length, start, to)]).Length;
        string number = $"{at.Line, 5}";
        output.WriteLine($"{number} | {before}{Printable(line[start..to])}{(to < line.Length ? "..." : "")}");
        output.WriteLine($"{new(' ', number.Length)} | {new(' ', before.Length)}{new('^', Math.Max(1, marked))}");
    }

    private static string Printable(string text) => PlainText.Escape(text.Replace('\t', ' '));

    // What the YAML reader counts as the end of a line.
    [GeneratedRegex("\r\n|[\r\n\u0085\u2028\u2029]")]
    private static partial Regex LineBreak();

    // An example's key should be a test key, but this output ends up in build logs, so it is not taken on trust.
    [GeneratedRegex(
        @"(?<=\bkey[""']?\s*:\s*(?:&\S+\s+)?[""']?)(?:0x)?(?:[0-9A-F][ :-]?){8,}(?<![ :-])|\b[0-9A-F]{32}\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeyValue();
}
