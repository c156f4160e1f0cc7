using System.Text.RegularExpressions;

namespace Metergram.Tool.Tests.Docs;

/// <summary>
/// Runs each <c>decode</c>, <c>encode</c> and <c>explain</c> that a <c>console</c> block shows with its frame or JSON on the
/// line. A definition that the command names is the <c>yaml</c> block before it.
/// </summary>
public sealed partial class ConsoleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static IEnumerable<object[]> Blocks =>
        from page in Page.All
        from block in page.Blocks
        where block.Language == "console" && Command().IsMatch(block.Text)
        select new object[] { page.Name, block.Line };

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Blocks))]
    public async Task The_tool_prints_what_the_page_shows(string page, int line)
    {
        List<Block> blocks = [.. new Page(page).Blocks.TakeWhile(block => block.Line <= line)];
        foreach (Match command in Command().Matches(blocks[^1].Text))
        {
            IEnumerable<string> words = Word()
                .Matches(command.Groups["words"].Value)
                .Select(word => word.Value.Trim('\''));

            Run run = await Run.Metergram([.. words.Select(word => WithDefinition(word, blocks))]);

            string output = run.Out + run.Error;
            Assert.True(
                Page.Shows(command.Groups["output"].Value.Split('\n'), output.Split('\n')),
                $"{page}({line}) gives\n{output}"
            );
        }
    }

    private string WithDefinition(string word, List<Block> blocks) =>
        word.EndsWith(".telegram.yaml", StringComparison.Ordinal)
            ? folder.Write(word, blocks.FindLast(block => block.Language == "yaml").Text)
            : word;

    // Quoted text may run over several lines. A command that reads a file of frames is the tutorial test's to run.
    [GeneratedRegex(
        @"(?m)^\$ metergram (?=(decode|encode|explain) )(?!.*\.(txt|log|csv|jsonl|bin)\b)(?<words>('[^']*'|[^'\n])*)\n(?<output>(?:(?!\$ ).*\n)*)"
    )]
    private static partial Regex Command();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
