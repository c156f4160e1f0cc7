using System.Text.RegularExpressions;
using Metergram.Compiler.Model;
using Metergram.Tests;
using Metergram.Tool.Definitions;
using Metergram.Tool.Export;
using Spectre.Console;

namespace Metergram.Tool.Tests.Export;

public class ExplainTests
{
    private const string Key = "000102030405060708090A0B0C0D0E0F";
    private const string Encrypted =
        "3E44A732785634120404CC697A07003005518BC2464C5640510BE1BCD78DCB54C4193B62F5BECB4D6A579EC81F13247E"
        + "6194D5F2835F37ACE6C477EB6BA43885E63E40329C4A311CD9";

    private static readonly (Example Example, Explanation Explanation)[] Examples =
    [
        .. UserDefinitions
            .Compile([Repository.PathOf("definitions")])
            .Files.SelectMany(file => file.Examples)
            .Where(example => CommonOptions.BuiltIn.Find(example.Telegram.ToString()) is not null)
            .Select(example =>
                (
                    example,
                    CommonOptions
                        .BuiltIn.Select(example.Telegram.ToString())
                        .Explain(
                            [.. example.Frame],
                            new() { Key = example.Key.Count == 0 ? null : new([.. example.Key]) }
                        )
                )
            ),
    ];

    [Fact]
    public async Task The_page_marks_blocks_and_joins_a_field_that_a_CRC_cuts()
    {
        Run run = await Run.Metergram("explain", Encrypted, "--html", "--key", Key);
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            ["crc 1", "aes 1", "crc 2", "aes 2", "crc 3", "aes 3", "crc 4", "crc 5"],
            All("data-mark=\"([^\"]+)\"", run.Out)
        );
        Assert.Equal(48, All("<a [^>]*class=\"(\\w+) aes\"", run.Out).Length);
        Assert.Contains("0C 15 83 34 09 03</code></td><td>volume</td><td>309348.3 m3</td>", run.Out);
        Assert.DoesNotMatch($"https?:|src=|<link|{Key}", run.Out);
    }

    [Fact]
    public void Each_byte_of_each_example_is_on_the_map_once_and_links_to_its_field()
    {
        Assert.Contains(Examples, pair => pair.Explanation.Inner is not null);
        foreach ((Example example, Explanation explanation) in Examples)
        {
            using var text = new StringWriter();
            new HtmlPage(text).Add(explanation, "");
            string page = text.ToString();
            int shownBytes = explanation.Rows.Count == 0 ? 0 : example.Frame.Count;
            Assert.Equal(
                Enumerable.Range(0, shownBytes),
                All("href=\"#f1-[^>]*title=\"byte (\\d+):", page).Select(int.Parse)
            );
            IEnumerable<string> withBytes = All("<tbody id=\"([^\"]+)\"", page)
                .Zip(ExplainedField.Of(explanation))
                .Where(pair => pair.Second.Runs[0].Bytes.Length > 0)
                .Select(pair => pair.First);
            Assert.Equal(All("href=\"#(f1-[^\"]+)\"", page).Distinct(), withBytes);
            Assert.DoesNotContain("<td>...</td>", page);
            Assert.Equal(explanation.Inner is not null, page.Contains("inside the frame above"));
        }
    }

    [Fact]
    public async Task Refusals_and_bad_lines_are_on_the_page_too()
    {
        Run run = await Run.WithInput($"{Encrypted}\n3E4\n{Encrypted[..^2]}00\n", "explain", "-", "--html");
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["key-needed", "bad-input", "checksum"], All("class=\"error\"><b>([^<]+)", run.Out));
        Assert.Single(All("class=\"(\\w+) fault\"", run.Out));
        Assert.EndsWith("</html>\n", run.Out);
    }

    [Fact]
    public void Colours_change_nothing_of_the_text()
    {
        foreach ((_, Explanation explanation) in Examples)
        {
            using var text = new StringWriter();
            IAnsiConsole screen = AnsiConsole.Create(
                new()
                {
                    Ansi = AnsiSupport.Yes,
                    Out = new AnsiConsoleOutput(text),
                    Enrichment = new() { UseDefaultEnrichers = false },
                }
            );
            screen.Profile.Capabilities.ColorSystem = ColorSystem.EightBit;
            screen.Write(new ColouredExplanation(explanation));
            string coloured = text.ToString().ReplaceLineEndings("\n");
            Assert.Equal($"{explanation}\n", Regex.Replace(coloured, "\e\\[[0-9;]*m", ""));
            Assert.All(All("(?m)^(.*)error: [a-z-]+: ", coloured), start => Assert.Equal("\e[38;5;9m", start));
            Assert.All(All("(?m)^(.*)inside: ", coloured), start => Assert.Equal("\e[1m", start));
        }
    }

    private static string[] All(string pattern, string text) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
