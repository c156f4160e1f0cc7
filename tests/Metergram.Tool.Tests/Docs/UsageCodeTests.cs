using Metergram.Compiler.Pipeline;
using Metergram.Tool.Definitions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Metergram.Tool.Tests.Docs;

/// <summary>A <c>csharp</c> block that opens with <c>using MyApp.</c> compiles against the <c>yaml</c> block before it.</summary>
public class UsageCodeTests
{
    // What a page's code takes for granted.
    private const string Given = """
        global using System;
        global using static Given;
        static class Given
        {
            public static byte[] frame = [], payload = [];
            public static Metergram.MeterKey key = null;
        }
        """;

    public static IEnumerable<object[]> Blocks =>
        from page in Page.All
        from block in page.Blocks
        where block.Language == "csharp" && block.Text.StartsWith("using MyApp.", StringComparison.Ordinal)
        select new object[] { page.Name, block.Line };

    [Theory, MemberData(nameof(Blocks))]
    public void The_code_compiles(string page, int line)
    {
        List<Block> blocks = [.. new Page(page).Blocks.TakeWhile(block => block.Line <= line)];
        var definition = new ExampleDefinition(blocks.FindLast(block => block.Language == "yaml").Text);
        string[] sources = [blocks[^1].Text, Given, .. new CompiledProject([definition.Source]).Emit("MyApp")];

        var compilation = CSharpCompilation.Create(
            "MyApp",
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            InMemoryBuild.References
        );

        Assert.DoesNotContain(compilation.GetDiagnostics(), found => found.Severity >= DiagnosticSeverity.Warning);
    }
}
