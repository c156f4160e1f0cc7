using System.Text.Json;
using System.Text.RegularExpressions;
using Metergram.Compiler.Binding;
using Metergram.Compiler.Diagnostics;
using Metergram.Compiler.Pipeline;

namespace Metergram.Compiler.Tests;

/// <summary>In each file of Invalid/, a comment stands under each mistake: a caret at its column, then its diagnostic.</summary>
public partial class DiagnosticTests
{
    private static readonly string Folder = Repository.PathOf("tests/Metergram.Compiler.Tests/Invalid");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder).Select(Path.GetFileName)];

    [Theory, MemberData(nameof(Files))]
    public void An_invalid_file_gives_all_its_diagnostics_at_their_places(string file)
    {
        string[] lines = File.ReadAllLines(Path.Combine(Folder, file));
        string bare = string.Join('\n', lines.Where(line => !Expectation().IsMatch(line)));
        var project = new CompiledProject([new(file, bare)]);
        ILookup<int, Diagnostic> found = project
            .Diagnostics.Concat(project.Warnings)
            .ToLookup(diagnostic => diagnostic.Location.Line);
        string annotated = string.Concat(
            bare.Split('\n')
                .Select(
                    (line, index) =>
                        $"{line}\n"
                        + string.Concat(
                            found[index + 1]
                                .Select(diagnostic =>
                                    $"{"#".PadRight(diagnostic.Location.Column - 1)}^ {diagnostic.Problem.Id}: {diagnostic.Message}\n"
                                )
                        )
                )
        );
        AssertFileHolds(Path.Combine(Folder, file), annotated);
        Assert.Contains($"^ {file[..6]}: ", annotated);
    }

    [Fact]
    public void Each_diagnostic_that_YAML_can_cause_has_its_file() =>
        Assert.Equal(
            Problem.All.Except([Problem.CompilerFault, Problem.SentUnasked]).Select(problem => problem.Id),
            Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)[..6]).Order()
        );

    [Fact]
    public void The_page_of_diagnostics_lists_them_all()
    {
        string page = Repository.PathOf("docs/diagnostics.md"),
            text = File.ReadAllText(page);
        string rows = string.Concat(
            Problem.All.Select(problem => $"| {problem.Id} | {problem.Title} | {problem.Remedy} |\n")
        );
        AssertFileHolds(page, text[..(text.IndexOf("|---|---|---|\n", StringComparison.Ordinal) + 14)] + rows);
    }

    [Fact]
    public void Examples_may_expect_each_error_of_the_runtime() =>
        Assert.Equal(
            Enum.GetNames<DecodeErrorCode>().Skip(1).Select(JsonNamingPolicy.KebabCaseLower.ConvertName),
            ExampleBinder.ErrorCodes
        );

    /// <summary>Fails for a committed file that is stale. With METERGRAM_UPDATE=1 it is rewritten first, for review in its diff.</summary>
    private static void AssertFileHolds(string path, string expected)
    {
        if (Environment.GetEnvironmentVariable("METERGRAM_UPDATE") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.Equal(expected, File.ReadAllText(path));
    }

    [GeneratedRegex(@"^#\s*\^ MG")]
    private static partial Regex Expectation();
}
