using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

/// <summary>Frames that are spread over the lines of a log or a dump.</summary>
public class HexStreamTests
{
    // It starts and ends in the middle of a frame, as a recording does.
    private static readonly byte[] Capture =
    [
        .. SmlFrame[50..],
        .. SmlFrame,
        .. Convert.FromHexString(Wired + FormatA + FormatB),
        .. SmlFrame,
        .. SmlFrame[..40],
    ];

    // The row's offset, its bytes in hex with blanks, and as text.
    [Theory]
    [InlineData(1, "{1}")]
    [InlineData(7, "{1}")]
    [InlineData(1000, "{1}")]
    [InlineData(13, "03:04:05.100 : {1}")]
    [InlineData(13, "2026-01-02T03:04:05Z {1}")]
    [InlineData(1, "[2026-01-02 03:04:05] RECV (001): {1}")]
    [InlineData(9, "[D][uart:114]: <<< {1}\n[D][uart:114]: >>> 55 55\nSending state 21")]
    [InlineData(5, "Got 28 byte [remaining 28, len 30]\n{1}")]
    [InlineData(16, "{0:x8}: {1,-47}  {2}")]
    [InlineData(16, "{0:x8}  {1,-47}  |{2}|")]
    [InlineData(16, "{0:x4}   {1,-47}   {2}")]
    [InlineData(16, "\t0x{0:x4}:  {1}")]
    [InlineData(16, "{0:x6} {1,-47}  >{2}<")]
    [InlineData(16, " {1,-47}  {2}")]
    [InlineData(16, "{0:x8} {1} |{2}|")]
    [InlineData(16, "{0:x16} {1,-47} {2}")]
    [InlineData(16, "{0:x4} | {1,-47} | {2}")]
    [InlineData(10, "{0:d3}: {1}")]
    [InlineData(16, "> {0:x8}: {1,-47}  {2}")]
    [InlineData(16, "Jan  2 03:04:05 host prog[12]: {0:x4} {1}")]
    [InlineData(13, "1767323045 {1}")]
    [InlineData(13, "12:04 {1}")]
    [InlineData(13, "RX: {1} (13 bytes) rssi -70")]
    [InlineData(16, "I (12) uart: 0x3ffb{0:x4}   {1,-47}  |{2}|")]
    public async Task Rows_give_the_frames_that_the_same_bytes_give_as_binary(int width, string row)
    {
        string[] expected = ["sml", "mbus-long", "wmbus-a", "wmbus-b", "sml", "truncated"];
        Assert.Equal(expected, Outcomes(await Decode(Capture)));
        Assert.Equal(expected, Outcomes(await Decode(Rows(Capture, width, row))));
    }

    [Theory]
    [InlineData("00000000: 6803 0368 5301 50a4 16                   h..hS.P..")]
    [InlineData("0000000 0368 6803 0153 a450 0016\n0000009")]
    [InlineData("0000000 001550 064003 000523 122120 000026\n0000011")]
    [InlineData("0000000 68 03 03 68 53 01 50 a4 16\n0000011")]
    public async Task The_words_of_each_dump_are_put_in_the_order_of_their_bytes(string dump)
    {
        Run run = await Decode(dump);
        Assert.Equal(("1 mbus-long", ""), (run.Outline(), run.Error));
    }

    [Theory]
    [InlineData("", 35)]
    [InlineData("Data is: ", 40)]
    public async Task A_line_may_be_wrapped_in_the_middle_of_a_byte(string words, int width)
    {
        string wrapped = string.Join('\n', (words + Wired).Chunk(width).Select(row => new string(row)));
        Assert.Equal(["mbus-long", "mbus-short"], Outcomes(await Decode($"{wrapped}\n{Request}")));
    }

    [Fact]
    public async Task Braces_hold_the_rows_of_a_frame_without_a_checksum_together()
    {
        string first = Spell(NoCrc[..24], "0x*", ", ");
        string second = Spell(NoCrc[24..], "0x*", ", ");
        Assert.Equal("1 wmbus-no-crc", (await Decode($"uint8_t frame[] = {{\n  {first},\n  {second}\n}};")).Outline());
    }

    [Fact]
    public async Task Each_DLMS_frame_of_a_stream_is_refused_once()
    {
        byte[] hdlc = Convert.FromHexString("7EA0144103130000E6E7000F0000000100000000007E");
        byte[] overlong = [0x68, 1, 1, 0x68, 0x53, 0xFF, 0x00, .. new byte[255], 0x16];
        Run run = await Decode(Rows([.. hdlc[9..], .. hdlc, .. overlong, .. hdlc], 16, "{1}"));
        Assert.Equal(["unsupported", "unsupported", "unsupported"], Outcomes(run));
        Assert.Equal(["unsupported"], Outcomes(await Decode([.. hdlc, .. hdlc])));
    }

    [Fact]
    public async Task A_star_stands_for_rows_like_the_last()
    {
        const string Dump = """
            0000000 68 34 34 68 08 01 78 0f 00 00 00 00 00 00 00 00
            0000020 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00
            *
            0000060 00 00 00 00 00 00 00 00 90 16
            0000072
            """;
        Assert.Equal("1 mbus-long", (await Decode(Dump)).Outline());
    }

    [Fact]
    public async Task Only_a_dumps_offsets_join_the_rows_of_a_frame_without_a_checksum()
    {
        byte[] frame = Convert.FromHexString(NoCrc);
        Assert.Equal("1 wmbus-no-crc", (await Decode(Rows(frame, 16, "{0:x8}: {1}"))).Outline());
        Assert.DoesNotContain("\"ok\":true", (await Decode(Rows(frame, 16, "{1}"))).Out);
    }

    [Fact]
    public async Task The_bytes_outside_any_frame_are_counted()
    {
        Run run = await Decode(Rows([.. SmlFrame[^21..], .. SmlFrame, 0x55], 16, "{1}"));
        Assert.Equal((0, "2 sml"), (run.ExitCode, run.Outline()));
        Assert.Equal("metergram: 22 bytes outside any frame passed over", run.Error.Trim());
    }

    [Theory]
    [InlineData(16)]
    [InlineData(1000)]
    public async Task SML_messages_are_read_without_their_frame(int width)
    {
        byte[] messages = SmlFrame[8..^9];
        var result = Assert.Single((await Decode(Rows(messages, width, "sml: {1}"))).Json);
        Assert.Equal(("True", "0A01484C59020000AB3B"), (result.At("ok"), result.At("serverId")));
        Assert.Contains("without their frame", result.At("warnings"));

        Assert.Equal(["truncated"], Outcomes(await Decode(Rows(messages[..60], width, "sml: {1}"))));
        messages[60] ^= 1;
        Assert.Equal(["checksum"], Outcomes(await Decode(Rows(messages, width, "sml: {1}"))));
    }

    [Fact]
    public async Task A_payload_after_a_cut_off_frame_is_still_read()
    {
        Run run = await Decode($"{Convert.ToHexString(SmlFrame[..20])}\n{Uplink}\n{Uplink}", "--as", "Holley.Dtz541");
        Assert.Equal("1 truncated, 2 lorawan, 3 lorawan", run.Outline());
    }

    private static string[] Outcomes(Run run) =>
        [.. run.Json.Select(result => result.At("error.code") ?? result.At("frame"))];

    private static string Rows(byte[] bytes, int width, string format) =>
        string.Join(
            '\n',
            bytes
                .Chunk(width)
                .Select(
                    (row, index) =>
                        string.Format(
                            System.Globalization.CultureInfo.InvariantCulture,
                            format,
                            index * width,
                            Spell(Convert.ToHexStringLower(row), "*", " "),
                            string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'))
                        )
                )
        );
}
