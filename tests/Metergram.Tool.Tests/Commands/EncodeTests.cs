using System.Text;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Commands;

public class EncodeTests
{
    private const string Control = "Holley.Dtz541.MeterControl";
    private const string Fields =
        """{"sendReadings":false,"sendNow":false,"dataSet":8,"unconfirmedInterval":"5 min","confirmedInterval":0,"maxRetries":3}""";
    private const string Whole = $$"""{"telegram":"{{Control}}","fields":{{Fields}}}""";
    private const string Frame = "08000000050000000003";

    [Fact]
    public async Task What_decode_prints_encodes_to_the_same_frames()
    {
        Run decoded = await Decode(
            $"{Request}\nb{Encrypted}8020\n2026-01-02 03:04:05 {Wired}\n{FormatB}",
            "--key",
            Key,
            "--allow-plain"
        );
        Assert.Equal(
            [Request, Encrypted, Wired, FormatB],
            (await Run.WithInput(decoded.Out, "encode", "-", "--key", Key)).Lines
        );
    }

    [Fact]
    public async Task Json_may_be_spread_over_lines_in_an_array_and_in_UTF_16()
    {
        string pretty = Whole
            .Replace(",", ",\r\n  ", StringComparison.Ordinal)
            .Replace("}", "\r\n}", StringComparison.Ordinal);
        string text = $"{pretty}\r\n# note\r\n[\r\n{pretty},\r\n{Whole}\r\n]";
        Run run = await Run.WithInput([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)], "encode", "-");
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal([Frame, Frame, Frame], run.Lines);
    }

    [Theory]
    [InlineData(Fields, Frame)]
    [InlineData($$"""{"fields":{{Fields}}}""", Frame)]
    [InlineData("""{"telegram":"MBus.Acknowledge"}""", "E5")]
    public async Task As_names_the_telegram_of_an_object_that_names_none(string json, string frame) =>
        Assert.Equal([frame], (await Run.Metergram("encode", json, "--as", Control)).Lines);

    [Theory]
    [InlineData("""{"telegram":"MBus.Acknowledge","fields":{""", "the JSON is cut off")]
    [InlineData("""{"telegram" "x"}""", "the JSON is not valid at column 13")]
    [InlineData("""{"\ud800":1}""", "no character")]
    [InlineData("17", "the JSON is no object")]
    [InlineData("""{"telegram":"Nothing"}""", "Nothing is not defined")]
    [InlineData("""{"ok":false}""", "was refused when it was decoded")]
    [InlineData(
        $$$"""{"telegram":"{{{Control}}}","fields":{"sendReadings":false,"sendNow":false,"dataSet":16}}""",
        "dataSet"
    )]
    public async Task A_bad_line_is_named_and_the_rest_are_encoded(string line, string cause)
    {
        Run run = await Run.WithInput($"{Whole}\n{line}\n{Whole}", "encode", "-");
        Assert.Equal((1, $"{Frame}\n{Frame}\n"), (run.ExitCode, run.Out));
        Assert.StartsWith("metergram: line 2: ", run.Error);
        Assert.Contains(cause, run.Error);
    }
}
