using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Metergram.Export.Markdown;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Metergram.Tool.Tests.Export;

/// <summary>Text from YAML and from meters stays text in all that is exported.</summary>
public sealed class AwkwardTextTests : IDisposable
{
    private const string Label = "a\"b'\\ */ </td><b>&amp; |`x` [y](z) {0}\u2028\nend";
    private const string Unit = "<i>\"m|s*\\";
    private const string MeterText = "<script>\"'&\e[2J";

    private readonly TempFolder folder = new();
    private readonly string path;
    private readonly byte[] payload = [0x55, 1, 7, .. Encoding.Latin1.GetBytes(MeterText)];

    public AwkwardTextTests() =>
        path = folder.Write(
            "awkward.telegram.yaml",
            $$"""
            namespace: Acme
            source: {{Quoted(Label)}}
            telegrams:
              Up:
                doc: {{Quoted(Label)}}
                frame: lorawan
                fields:
                  - { const: 0x55, name: {{Quoted(Label.ReplaceLineEndings(" "))}} }
                  - { name: state, doc: {{Quoted(Label)}}, enum: { {{Quoted(Label)}}: 1 } }
                  - { name: speed, type: u8, unit: {{Quoted(Unit)}}, range: 1..9 }
                  - { name: note, type: text }
              Down: { extends: Up, direction: downlink }
            """
        );

    [Fact]
    public async Task In_the_codec()
    {
        string script = await Output("export", "javascript", path);
        Assert.True(Ascii.IsValid(script));
        using var codec = new Codec(script);
        JsonNode fields = codec.Decode(payload, 1)["data"]["fields"];
        Assert.Equal(
            (Label, Unit, MeterText),
            ((string)fields["state"], (string)fields["speed"]["unit"], (string)fields["note"])
        );
        Assert.Equal(
            payload,
            codec.Encode($$"""{"fields":{{fields.ToJsonString()}}}""")["bytes"].AsArray().Select(value => (byte)value)
        );
    }

    [Fact]
    public async Task In_the_code_and_its_documentation()
    {
        var withDocs = new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(await Output("export", "csharp", path), withDocs);
        Assert.Empty(tree.GetDiagnostics());
        SyntaxNode root = await tree.GetRootAsync();
        string[] literals =
        [
            .. root.DescendantNodes().OfType<LiteralExpressionSyntax>().Select(literal => literal.Token.ValueText),
        ];
        Assert.Contains(Label, literals);
        Assert.Contains(Unit, literals);
        Assert.Contains(
            Label.ReplaceLineEndings(" "),
            root.DescendantNodes(descendIntoTrivia: true)
                .OfType<XmlElementSyntax>()
                .Select(element => XElement.Parse(element.ToString()).Value)
        );
    }

    [Fact]
    public async Task In_the_tables()
    {
        const string Escaped = """a"b'\\ \*/ &lt;/td&gt;&lt;b&gt;&amp;amp; \|\`x\` \[y\](z) {0}  end""";
        string[] lines = (await Output("export", "markdown", path)).Split('\n');
        Assert.Contains($"Source: {Escaped}", lines);
        Assert.Contains($"| `0x01` | {Escaped} |", lines);
        Assert.Contains(lines, line => line.Contains("""| &lt;i&gt;"m\|s\*\\ |"""));
        Assert.DoesNotContain(lines, line => line.Contains('<'));
    }

    [Fact]
    public async Task In_the_page()
    {
        string page = await Output(
            "explain",
            Convert.ToHexString(payload),
            "--html",
            "--definitions",
            path,
            "--as",
            "Acme"
        );
        string body = page[
            page.IndexOf("<body>", StringComparison.Ordinal)..page.LastIndexOf("<script>", StringComparison.Ordinal)
        ];
        Assert.DoesNotMatch("<b>|<script|\e|\u2028", body);
        string[] cells =
        [
            .. Regex.Matches(body, "<td>([^<]*)</td>").Select(cell => WebUtility.HtmlDecode(cell.Groups[1].Value)),
        ];
        Assert.Contains(Label.Replace("\u2028\n", @"\u2028\x0A"), cells);
        Assert.Contains($"7 {Unit}", cells);
        Assert.Contains(MeterText.Replace("\e", @"\x1B"), cells);
        IEnumerable<string> titles = Regex
            .Matches(body, "title=\"([^\"]*)\"")
            .Select(title => WebUtility.HtmlDecode(title.Groups[1].Value));
        Assert.Contains($"byte 2: speed = 7 {Unit}", titles);
    }

    [Fact]
    public async Task On_the_terminal() =>
        Assert.DoesNotMatch(
            "\e|\u2028|\nend",
            await Output("explain", Convert.ToHexString(payload), "--definitions", path, "--as", "Acme")
        );

    [Theory]
    [InlineData("- item", @"\- item")]
    [InlineData("1. first", @"1\. first")]
    [InlineData("---", @"\---")]
    [InlineData("-1.5 m3/h", "-1.5 m3/h")]
    [InlineData("    # a\r\nb", @"\# a b")]
    public void Markdown_text_starts_no_block(string text, string escaped) =>
        Assert.Equal(escaped, MarkdownText.Escape(text));

    [Theory]
    [InlineData("a<b", "`a<b`")]
    [InlineData("`a``", "``` `a`` ```")]
    [InlineData("a|<b>", "<code>a&#124;&lt;b&gt;</code>")]
    [InlineData("", "")]
    public void Markdown_code_cannot_be_left(string text, string code) => Assert.Equal(code, MarkdownText.Code(text));

    public void Dispose() => folder.Dispose();

    private static string Quoted(string text) => System.Text.Json.JsonSerializer.Serialize(text);

    private static async Task<string> Output(params string[] arguments)
    {
        Run run = await Run.Metergram(arguments);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return run.Out;
    }
}
