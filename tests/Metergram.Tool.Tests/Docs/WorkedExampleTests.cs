namespace Metergram.Tool.Tests.Docs;

/// <summary>Each <c>result</c> block of the manual is what the <c>yaml</c> block before it gives. See CONTRIBUTING.md.</summary>
public class WorkedExampleTests
{
    private const string Level = "fields: [{ name: level, type: u8, scale: 0.5, unit: °C }, { reserved: 0x00 }]";

    public static IEnumerable<object[]> Examples =>
        from page in Page.All
        from block in page.Blocks
        where block.Language == "result"
        select new object[] { page.Name.Replace("docs/", ""), block.Line };

    [Theory, MemberData(nameof(Examples))]
    public void The_page_is_right(string page, int line)
    {
        string name = page is "README.md" or "CONTRIBUTING.md" ? page : $"docs/{page}";
        List<Block> blocks = [.. new Page(name).Blocks.TakeWhile(block => block.Line <= line)];
        int yaml = blocks.FindLastIndex(block => block.Language == "yaml");
        IEnumerable<string> csharp = blocks[yaml..].Where(IsBesideTheDefinition).Select(block => block.Text);

        List<string> faults = new WorkedExample(blocks[yaml].Text, csharp).Faults(blocks[^1].Text);

        Assert.True(faults.Count == 0, $"{name}({line}) gives\n{string.Join('\n', faults)}");
    }

    [Fact]
    public void Each_kind_of_slip_in_a_page_is_found()
    {
        var example = new WorkedExample(Level, []);
        Assert.Empty(
            example.Faults("2B 00\n  level 21.5 °C\n2B 01 (one way)\n  level 21...\nencode {\"level\":1}\n  02 00")
        );
        Assert.Single(example.Faults("2B 00\n  level 21.6 °C"));
        Assert.Single(example.Faults("2B 00"));
        Assert.Single(example.Faults("2B 01\n  level 21.5 °C"));
        Assert.Single(example.Faults("2B 00 (one way)\n  level 21.5 °C"));
        Assert.Single(example.Faults("encode {\"level\":1}\n  01 00"));
        Assert.Single(example.Faults("check\n  error MG0002: ..."));
        Assert.Contains("MG0002", Assert.Single(new WorkedExample(Level.Replace("unit", "unti"), []).Faults("")));
    }

    private static bool IsBesideTheDefinition(Block block) =>
        block.Language == "csharp" && block.Text.Contains("namespace MyApp.", StringComparison.Ordinal);
}
