using System.Reflection;
using System.Text.RegularExpressions;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.Tool.Tests.Authoring;

/// <summary>
/// Follows docs/add-a-meter.md. It runs each command of a <c>console</c> block and compares the output, where a line of three
/// dots stands for any lines. It applies each <c>diff</c> block to the definition, and builds the <c>csharp</c> block with it.
/// </summary>
public sealed partial class TutorialTests : IDisposable
{
    private const string Definition = "meters/acme.telegram.yaml";

    // A type in the global namespace is found before System.Console, so the program's output stays apart from other tests'.
    private const string CapturingConsole = """
        global using System;
        public static class Console
        {
            public static string Text = "";
            public static void WriteLine(string line) => Text += line + "\n";
        }
        """;

    private readonly TempFolder folder = new();
    private readonly List<string> commands = [];
    private string program = "";

    public void Dispose() => folder.Dispose();

    [GitFact]
    public async Task The_tutorial_works_as_printed()
    {
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathOf("docs/add-a-meter.md"))))
        {
            string text = block.Groups[2].Value;
            switch (block.Groups[1].Value)
            {
                case "console":
                    foreach (
                        string[] step in ("\n" + text)
                            .Split("\n$ ")[1..]
                            .Select(step => $"{step.TrimEnd()}\n".Split('\n', 2))
                    )
                    {
                        AssertReads(
                            step[1],
                            await Execute([.. Word().Matches(step[0]).Select(word => word.Value.Trim('"'))], step[1])
                        );
                    }

                    break;
                case "diff":
                    foreach (string hunk in text.Split("@@\n"))
                    {
                        folder.Write(
                            Definition,
                            File.ReadAllText(InFolder(Definition))
                                .With(Side(hunk, without: '+'), Side(hunk, without: '-'))
                        );
                    }

                    break;
                case "csharp":
                    program = text;
                    break;
            }
        }

        Assert.Superset(new HashSet<string> { "new", "check", "test", "diff", "run" }, commands.ToHashSet());
    }

    private static string Side(string hunk, char without) =>
        string.Concat(
            hunk.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != without)
                .Select(line => $"{line[1..]}\n")
        );

    private static void AssertReads(string expected, string actual)
    {
        string pattern = string.Concat(
            expected.Split('\n')[..^1].Select(line => line.Trim() == "..." ? @"(.*\n)*" : $@"{Regex.Escape(line)} *\n")
        );
        Assert.True(
            Regex.IsMatch(actual, $@"\A{pattern}\s*\z"),
            $"The tutorial has\n{expected}\nbut the output is\n{actual}"
        );
    }

    [GeneratedRegex(@"(?ms)^```(\w+)\n(.*?)^```$")]
    private static partial Regex Block();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    private string InFolder(string path) => Path.Combine(folder.Path, path);

    private async Task<string> Execute(string[] words, string printed)
    {
        commands.Add(words[1]);
        switch (words)
        {
            case ["metergram", .. var arguments]:
                Run run = await Run.Metergram([
                    .. arguments.Select(word =>
                        word is "capture.txt" or "meters" or Definition ? InFolder(word) : word
                    ),
                ]);
                string output = (run.Out + run.Error).Replace(
                    folder.Path + Path.DirectorySeparatorChar,
                    "",
                    StringComparison.Ordinal
                );
                return output.Replace(Path.DirectorySeparatorChar, '/');
            case ["cat", var file]:
                return File.ReadAllText(File.Exists(InFolder(file)) ? InFolder(file) : folder.Write(file, printed));
            case ["git", .. var arguments]:
                Git.Run(folder, arguments);
                return "";
            default:
                Assert.Equal(["dotnet", "run"], words);
                return RunProgram();
        }
    }

    private string RunProgram()
    {
        string[] sources =
        [
            program,
            CapturingConsole,
            .. UserDefinitions.Compile([InFolder(Definition)]).Emit("Billing"),
        ];
        var compilation = CSharpCompilation.Create(
            "Billing",
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            InMemoryBuild.References
        );
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning
        );
        var assembly = Assembly.Load(image.ToArray());
        System.Globalization.CultureInfo.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
        assembly.EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return (string)assembly.GetType("Console")!.GetField("Text")!.GetValue(null)!;
    }
}
