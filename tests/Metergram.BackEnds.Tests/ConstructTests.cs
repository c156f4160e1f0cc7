using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Metergram.BackEnds.Tests;

/// <summary>
/// Snapshots of the code for each file of the folder Constructs. What every telegram has is in the snapshots of
/// <c>empty</c>, and is left out of the others.
/// </summary>
public class ConstructTests
{
    private const string Baseline = "empty";

    private static readonly string Folder = Repository.PathOf("tests/Metergram.BackEnds.Tests/Constructs");
    private static readonly string Snapshots = Path.Combine(Folder, "snapshots");
    private static readonly bool Updates = Environment.GetEnvironmentVariable("METERGRAM_UPDATE") == "1";

    private static readonly Lazy<HashSet<string>> UsualMembers = new(() =>
        [.. Members(ParseCSharp(Baseline)).Select(member => member.ToString())]
    );

    private static readonly Lazy<HashSet<string>> UsualStatements = new(() =>
        [.. Statements(ExportJavaScript(Baseline).Out)]
    );

    public static TheoryData<string> AllConstructs => [.. Names];

    public static TheoryData<string> LoRaWanConstructs => [.. Names.Where(name => Read(name).IsLoRaWan)];

    private static IEnumerable<string> Names =>
        Directory.GetFiles(Folder, "*.yaml").Select(path => Path.GetFileNameWithoutExtension(path));

    [Theory, MemberData(nameof(AllConstructs))]
    public void CSharp(string name)
    {
        CompilationUnitSyntax file = ParseCSharp(name);
        if (name != Baseline)
        {
            IEnumerable<SyntaxNode> usual = Members(file)
                .Where(member => UsualMembers.Value.Contains(member.ToString()));
            file = file.RemoveNodes(usual, SyntaxRemoveOptions.KeepNoTrivia)!;
        }

        AssertSnapshot($"{name}.cs.verified.txt", file.ToFullString());
    }

    [Theory, MemberData(nameof(LoRaWanConstructs))]
    public void JavaScript(string name)
    {
        Command export = ExportJavaScript(name);
        string text = export.ExitCode == 0 ? export.Out : export.Error;
        if (export.ExitCode == 0 && name != Baseline)
        {
            IEnumerable<string> own = Statements(export.Out)
                .Where(statement => !UsualStatements.Value.Contains(statement));
            text = string.Join("\n\n", own) + "\n";
        }

        AssertSnapshot($"{name}.js.verified.txt", text);
    }

    [Fact]
    public void No_snapshot_outlives_its_construct()
    {
        HashSet<string> names = [.. Names];
        IEnumerable<string> orphans = Directory
            .GetFiles(Snapshots)
            .Where(path => !names.Contains(Path.GetFileName(path).Split('.')[0]));
        Assert.Empty(orphans);
    }

    private static Definition Read(string name) =>
        new("Sample", File.ReadAllText(Path.Combine(Folder, $"{name}.yaml")));

    private static CompilationUnitSyntax ParseCSharp(string name)
    {
        Command export = Command.Export("csharp", Read(name).Text);
        Assert.True(export.ExitCode == 0, export.Error);
        return CSharpSyntaxTree.ParseText(export.Out).GetCompilationUnitRoot();
    }

    // A telegram on its own is exported as a downlink, which has an encoder as well.
    private static Command ExportJavaScript(string name)
    {
        Definition definition = Read(name);
        return Command.Export(
            "javascript",
            definition.Telegrams.Count == 1 ? definition.AsDownlinks() : definition.Text
        );
    }

    private static IEnumerable<SyntaxNode> Members(CompilationUnitSyntax file) =>
        file.DescendantNodes()
            .Where(node =>
                node
                    is UsingDirectiveSyntax
                        or BaseMethodDeclarationSyntax
                        or BasePropertyDeclarationSyntax
                        or FieldDeclarationSyntax
            );

    private static IEnumerable<string> Statements(string script) =>
        new Acornima.Parser().ParseScript(script).Body.Select(statement => script[statement.Start..statement.End]);

    private static void AssertSnapshot(string file, string text)
    {
        string path = Path.Combine(Snapshots, file);
        text = text.ReplaceLineEndings("\n");
        if (Updates)
        {
            File.WriteAllText(path, text);
        }

        Assert.True(
            File.Exists(path),
            $"{file} is missing: run the test with METERGRAM_UPDATE=1, and read what it writes."
        );
        Assert.Equal(File.ReadAllText(path), text);
    }
}
