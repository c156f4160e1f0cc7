namespace Metergram.Compiler.Tests;

public class SpacingTests
{
    private const string Yaml = """
        namespace: Acme
        telegrams:
          Reading:
            frame: lorawan
            doc: Text.
            fields:
              - { name: volume, type: u32, unit: l }
              - name: flags
                type: u8
        """;

    [Fact]
    public void A_tab_is_reported_on_its_own_line() =>
        Assert.Equal(
            "(3,1): error MG0001: YAML is indented with spaces, and this line has a tab",
            Assert.Single(Errors("  Reading", "\tReading"))
        );

    [Theory]
    [InlineData("namespace: Acme", "namespace:~Acme", "1,11")]
    [InlineData("  Reading", "~~Reading", "3,1")]
    [InlineData("    frame", "   ~frame", "4,4")]
    [InlineData("frame: lorawan", "frame:~lorawan", "4,11")]
    [InlineData("- { name", "-~{ name", "7,8")]
    [InlineData("type: u32", "type:~u32", "7,30")]
    [InlineData("- name", "-~name", "8,8")]
    [InlineData("type: u8", "type:~u8", "9,14")]
    public void A_false_space_is_named_at_its_place(string plain, string pasted, string place) =>
        Assert.All("\u00A0\u202F\u3000\u200B", space =>
            Assert.Equal(
                $"({place}): error MG0001: U+{(int)space:X4} only looks like a space: type a plain one here",
                Assert.Single(Errors(plain, pasted.Replace('~', space)))
            )
        );

    [Fact]
    public void A_mapping_that_a_false_space_turned_into_text_is_named() =>
        Assert.Equal(
            "(8,14): error MG0001: Reading: U+00A0 only looks like a space: type a plain one here",
            Assert.Single(Errors("name: flags\n        type: u8", "name:\u00A0flags"))
        );

    [Theory]
    [InlineData("Note:\u00A010\u00A0l")]
    [InlineData("|\n      \u00A0Note:\u00A0text")]
    public void Text_may_hold_any_space(string doc) => Assert.Empty(Errors("Text.", doc));

    [Theory]
    [InlineData("|\n      ~Note")]
    [InlineData(">\n      First\n\n      Note:~10 l\n      -~more")]
    [InlineData("\"First\n      Note:~10 l\"")]
    [InlineData("First\n      Note:~10")]
    public void A_false_space_in_text_is_not_blamed_for_a_later_error(string doc)
    {
        const string Mistake = "\n    port: [1, 2}";
        string withoutSpace = Assert.Single(Errors("Text.", doc.Replace('~', '_') + Mistake));
        Assert.Equal(withoutSpace, Assert.Single(Errors("Text.", doc.Replace('~', '\u00A0') + Mistake)));
    }

    [Theory]
    [InlineData("\u00A0   port: 1", "(7,1): error MG0001: U+00A0")]
    [InlineData("    port:\u00A01", "(7,10): error MG0001: U+00A0")]
    [InlineData("    port: 1\n\tlength: 2", "(8,1): error MG0001: YAML is indented with spaces")]
    public void Wrong_spacing_after_block_text_is_named_at_its_place(string lines, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Errors("Text.", $"|\n      \u00A0Note\n{lines}")));

    [Fact]
    public void A_tab_in_block_text_is_not_blamed_for_a_later_one() =>
        Assert.StartsWith(
            "(9,1): error MG0001: YAML is indented with spaces",
            Assert.Single(Errors("Text.", "|\n      Note\n      \tindented\n    port: 1\n\tlength: 2"))
        );

    private static IEnumerable<string> Errors(string old, string replacement) =>
        new GeneratorProject(
            ("/a.telegram.yaml", Yaml.ReplaceLineEndings("\n").Replace(old, replacement))
        ).Result.Diagnostics.Select(diagnostic => diagnostic.ToString().Replace("/a.telegram.yaml", ""));
}
