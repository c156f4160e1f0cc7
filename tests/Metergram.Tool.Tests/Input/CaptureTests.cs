using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class CaptureTests
{
    [Fact]
    public async Task Frames_of_each_format_are_found_among_noise()
    {
        Run run = await Decode([
            .. Convert.FromHexString($"FF00E5{Wired}{Request}5555{FormatA}{FormatB}"),
            .. SmlFrame,
            0xFF,
        ]);
        Assert.Equal("@3 mbus-long, @53 mbus-short, @60 wmbus-a, @85 wmbus-b, @108 sml", run.Outline());
        Assert.Equal((0, "metergram: 6 bytes outside any frame passed over"), (run.ExitCode, run.Error.Trim()));
    }

    [Fact]
    public async Task Each_damaged_frame_is_reported_and_the_rest_are_read()
    {
        byte[] damagedThenGood = Convert.FromHexString($"{Wired[..^4]}0016{Wired}");
        Run run = await Decode([
            .. damagedThenGood,
            .. SmlFrame[..20],
            .. SmlFrame,
            .. Convert.FromHexString(Wired[..20]),
        ]);
        Assert.Equal(
            (1, $"@0 checksum, @50 mbus-long, @100 framing, @120 sml, @{120 + SmlFrame.Length} truncated"),
            (run.ExitCode, run.Outline())
        );
    }

    [Fact]
    public async Task No_frame_is_lost_in_a_long_capture()
    {
        var random = new Random(7);
        List<byte> capture = [];
        List<string> expected = [];
        for (int count = 0; count < 500; count++)
        {
            capture.AddRange(
                random.GetItems<byte>([.. Enumerable.Range(0, 256).Select(value => (byte)value)], random.Next(600))
            );
            expected.Add($"@{capture.Count} mbus-long");
            capture.AddRange(Convert.FromHexString(Wired));
        }

        Assert.Equal(string.Join(", ", expected), (await Decode([.. capture])).Outline());
    }

    [Theory]
    [InlineData(NoCrc, "@0 wmbus-no-crc")]
    [InlineData(NoCrc + NoCrc, "@0 bad-input")]
    [InlineData(NoCrc + NoCrc, "@0 wmbus-no-crc, @21 wmbus-no-crc", "--frame", "wmbus-no-crc")]
    [InlineData(Uplink, "@0 lorawan", "--as", "Holley.Dtz541")]
    [InlineData("E5", "@0 mbus-ack", "--input-format", "binary")]
    public async Task Frames_without_a_checksum_are_read_alone_or_by_name(
        string hex,
        string outline,
        params string[] options
    ) => Assert.Equal(outline, (await Decode(Convert.FromHexString(hex), options)).Outline());

    [Fact]
    public async Task A_definitions_own_frame_is_found()
    {
        string frame = (await Run.Metergram("encode", """{"telegram":"Diehl.Ray.Reset"}""")).Out.Trim();
        Assert.Equal(
            "@2 diehl-irda",
            (await Decode(Convert.FromHexString($"FFFF{frame}FF"), "--as", "Diehl.Ray")).Outline()
        );
    }
}
