using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

/// <summary>Frames as they come in logs and bug reports, a line each.</summary>
public class PastedTests
{
    [Theory]
    [InlineData("2026-01-02 03:04:05,123 INFO [rx:77] got @ rssi=-70", "*", "")]
    [InlineData("Jan  2 03:04:05 host prog[1234]: RX (21): @", "*", " ")]
    [InlineData("see https://example.org/analyze/@:auto please", "*", "")]
    [InlineData("My telegram is `@`, what now?", "*", "")]
    [InlineData("\e[0;36m[12:00:01][D][radio:094]: Data: @ (21)\e[0m", "*", ".")]
    [InlineData("uint8_t frame[21] = { @ };", "0x*", ", ")]
    [InlineData("""{"id":"12345678","model":"x","raw":"@"}""", "*", "")]
    [InlineData("12345678;@;-70", "*", "")]
    [InlineData("| water | @ | 12345678 |", "*", "")]
    [InlineData("<Buffer @>", "*", " ")]
    [InlineData("received 21 @", "*", " ")]
    [InlineData("read b'@'", "\\x*", "")]
    [InlineData("(@).", "*", " ")]
    [InlineData("https://example.org/?hex=@&page=1", "*", "%20")]
    [InlineData("<code>@</code>", "*", "&nbsp;")]
    [InlineData("new byte[] { @ };", "(byte) 0x*", ", ")]
    [InlineData("RX @", "[*]", "")]
    [InlineData("02.01.2026 03:04;12345678;@;;", "*", " ")]
    [InlineData("数据@，谢谢", "*", "")]
    [InlineData("b'@'", "*", "")]
    public async Task A_frame_among_words_is_found(string line, string mark, string separator)
    {
        string[] frames = [NoCrc, FormatA, FormatB, Wired, Request, Convert.ToHexString(SmlFrame)];
        Run run = await Decode(
            string.Join(
                '\n',
                frames.Select(hex => line.Replace("@", Spell(hex, mark, separator), StringComparison.Ordinal))
            )
        );
        Assert.Equal("1 wmbus-no-crc, 2 wmbus-a, 3 wmbus-b, 4 mbus-long, 5 mbus-short, 6 sml", run.Outline());
        Assert.Equal((0, "1234.567"), (run.ExitCode, run.Json[0].At("records.0.value")));
    }

    [Theory]
    [InlineData($"sent {Request}, and got {Wired}", "1 mbus-short, 1 mbus-long")]
    [InlineData($"{Request}E5{Request}{Wired}", "1 mbus-short, 1 mbus-short, 1 mbus-long")]
    [InlineData($"telegram=|{NoCrc}|+1 telegram=|{FormatA}|+2", "1 wmbus-no-crc, 1 wmbus-a")]
    [InlineData(
        $"T1;1;1;;90;120;12345678;0x{NoCrc};0x{NoCrc}, C1;0;1;;9;1;1;0x00",
        "1 wmbus-no-crc, 1 wmbus-no-crc, 1 bad-input"
    )]
    [InlineData($"{NoCrc}{NoCrc}", "1 wmbus-no-crc, 1 wmbus-no-crc")]
    [InlineData($"{NoCrc} {FormatA}", "1 wmbus-no-crc, 1 wmbus-a")]
    [InlineData($"0102{Wired}0304", "1 mbus-long")]
    [InlineData($"7{Wired}", "1 mbus-long")]
    [InlineData($"log \"b{FormatA}80E1<0D><0A>\"", "1 wmbus-a")]
    [InlineData($"| telegram=|{NoCrc}| | a note |", "1 wmbus-no-crc")]
    [InlineData("RX: b1444430478563412010710CF7A21000000041340E20100B25E80F0", "1 wmbus-a")]
    [InlineData("RX: b1444430478563412010710CF7A21000000041340E20101B25E80F0", "1 bad-input")]
    [InlineData("channel 7 14 44 A7 32 78 56 34 12 04 07 7A 03 00 00 00 0C 13 67 45 23 01", "1 wmbus-no-crc")]
    public async Task Each_frame_of_a_line_is_found(string line, string outline) =>
        Assert.Equal(outline, (await Decode(line)).Outline());

    [Theory]
    [InlineData(@"b'h\x03\x03hS\x01P\xa4\x16'", true)]
    [InlineData(@"got bytearray(b'h\x03\x03hS\x01P\xa4\x16') back", true)]
    [InlineData("Data: 68 3 3 68 53 1 50 A4 16", true)]
    [InlineData(@"[b'h\x03\x03h', b'S\x01', b'P\xa4\x16']", true)]
    [InlineData(@"h\x03\x03hS\x01P\xa4\x16", true)]
    [InlineData("""{"log":"b'h\\x03\\x03hS\\x01P\\xa4\\x16'"}""", true)]
    [InlineData("""read(3, "h\3\3hS\1P\244\26", 255) = 9""", true)]
    [InlineData("[104, 3, 3, 104, 83, 1, 80, -92, 22]", true)]
    [InlineData("68 03 03 68 (start) 53 01 (C, A) 50 A4 16", false)]
    [InlineData(@"b'h\x03\x03hS\x01P\xa5\x16'", false)]
    [InlineData("Data: 68 3 3 68 53 1 50 A5 16", false)]
    [InlineData("Data: 14 44 A7 32 78 56 34 12 4 7 7A 3 0 0 0 C 13 67 45 23 1", false)]
    [InlineData(@"b'\x14D\xa72xV4\x12\x04\x07z\x03\x00\x00\x00\x0c\x13gE#\x01'", false)]
    public async Task Another_spelling_is_read_only_where_a_checksum_confirms_it(string line, bool isRead) =>
        Assert.Equal(isRead.ToString(), Assert.Single((await Decode(line)).Json).At("ok"));

    [Theory]
    [InlineData("RX: 68 03 03 68 53 01 50 A5 16 (9)", "checksum")]
    [InlineData("RX: 68 03 04 68 53 01 50 A4 16 (9)", "framing")]
    [InlineData("RX: 68 2C 2C 68 08 01 72 45 ...", "truncated")]
    [InlineData("TX: 10 7B 05 81 16", "checksum")]
    [InlineData("payload 44A7327856341204077A030000000C136745230100", "framing")]
    [InlineData("telegram 1444A7327856341204077A030000000C13", "truncated")]
    [InlineData("telegram 1444A7327856341204077A030000000C136745230", "bad-input")]
    [InlineData("telegram 1444A7327856341204077A030000000C1367O52301", "bad-input")]
    [InlineData("frame 1444A732785634120407DD467A030000000C136745230291A8", "checksum")]
    public async Task A_line_that_plainly_holds_a_damaged_frame_is_an_error(string line, string code) =>
        Assert.Equal($"1 {code}, 2 mbus-short", (await Decode($"{line}\n{Request}")).Outline());

    [Theory]
    [InlineData("1644A7327856341204077A030000000C1367452301", "took off")]
    [InlineData($"{NoCrc}91A8", "left on")]
    [InlineData($"telegram=|{NoCrc}91A8|+5", "left on")]
    [InlineData("data: 1244A7327856341204077A030000000C136745230191A8", "too small")]
    public async Task An_L_field_that_is_off_by_a_CRC_is_put_right_with_a_warning(string line, string warning)
    {
        var result = Assert.Single((await Decode(line)).Json);
        Assert.Equal(("True", "1234.567"), (result.At("ok"), result.At("records.0.value")));
        Assert.Contains(warning, result.At("warnings"));
    }

    [Theory]
    [InlineData("1544A7327856341204077A030000000C1367452301", "truncated")]
    [InlineData("1244A7327856341204077A030000000C136745230191A9", "checksum")]
    [InlineData("1444A732785634120407DD467A030000000C1367452301", "truncated")]
    public async Task No_other_length_is_put_right(string line, string code) =>
        Assert.Equal($"1 {code}", (await Decode(line)).Outline());

    [Theory]
    [InlineData("A5E20310446D04785634120107780C1316080000E80300007D2797", "1 wmbus-no-crc")]
    [InlineData(
        "A5020310446D04785634120107780C1316080000A5020310446D04785634120107780C1316080000",
        "1 wmbus-no-crc, 1 wmbus-no-crc"
    )]
    [InlineData("got A5020310446D04785634120107780C1316080000", "1 wmbus-no-crc")]
    [InlineData("A5E20310446D04785634120107780C1317080000E80300007D2797", "1 checksum")]
    [InlineData("rx A58104009CF7A5E20310446D0478\nrx 5634120107780C1316080000E80300007D2797", "1 wmbus-no-crc")]
    [InlineData("C0092000000000000002C410446D04785634120107780C1316080000B4D4C0", "1 wmbus-no-crc")]
    [InlineData("C0092000000000000002C410446D04785634120107780C1317080000B4D4C0", "1 checksum")]
    public async Task A_sticks_message_gives_its_telegram(string line, string outline) =>
        Assert.Equal(outline, (await Decode(line)).Outline());

    [Theory]
    [InlineData("77 07 01 00 10 07 00 FF 01 01 62 1B 52 00 53 00 18 01", "a piece of SML")]
    [InlineData("entry: 77 07 01 00 10 07 00 FF 01 01 62 1B 52 00 53 00 18 01", "a piece of SML")]
    [InlineData("44A7327856341204077A030000000C1367452301", "without its L field, which would be 14")]
    [InlineData("44A732785634120407DD467A030000000C136745230191A8", "without its L field")]
    [InlineData($"FF03{NoCrc}00", "an AMB8465's message")]
    [InlineData("68 FA FA 68 53 FF 00 01 67 DB 08 41 42", "DLMS in an M-Bus frame")]
    [InlineData("RX 7E A0 0C 41 03 13 00 00 E6 E7 00 00 00 7E", "DLMS")]
    [InlineData("DB085A44544D0000000182010920000000010203", "a DLMS message without its frame")]
    [InlineData("1444A7327856341204077A030000000C13", "taken as wmbus-no-crc: the frame is cut off")]
    [InlineData($"// telegram=|{NoCrc}|", "only hex in a comment")]
    [InlineData("C0FFEE0123456789ABCDEF", "the 11 bytes are no frame of a known format")]
    [InlineData("0F112233445566778899AA8ACCDDEE00", "the size of a hash or a key")]
    public async Task Bytes_that_are_no_frame_are_named_for_what_they_are(string line, string message) =>
        Assert.Contains(message, Assert.Single((await Decode(line)).Json).At("error.message"));

    [Theory]
    [InlineData("12345678")]
    [InlineData("123.456")]
    [InlineData("192.168.10.10")]
    [InlineData(OtherKey)]
    [InlineData("00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F")]
    [InlineData("Look for telegram=|...| in the log")]
    public async Task What_a_report_has_beside_its_frames_is_counted(string line)
    {
        Run run = await Decode($"My meter:\n{line}\n{NoCrc}");
        Assert.Equal((0, "3 wmbus-no-crc"), (run.ExitCode, run.Outline()));
        Assert.Contains("2 lines without a frame", run.Error);
    }

    [Fact]
    public async Task In_a_log_a_line_of_hex_needs_a_header_as_well_as_its_length()
    {
        const string Odd = "10C1FFFFABCDEFABEEEE780C1316080000";
        Assert.Equal("1 wmbus-no-crc", (await Decode(Odd)).Outline());
        Assert.Equal("2 framing", (await Decode($"object id\n{Odd}")).Outline());
        Assert.Equal("2 wmbus-no-crc", (await Decode($"object id\n{Odd}", "--frame", "wmbus-no-crc")).Outline());
    }

    [Theory]
    [InlineData("uplink: {\n  \"uplink_message\": {\n    \"f_port\": 2,\n    \"frm_payload\": \"@\"\n  }\n}")]
    [InlineData("{\n“uplink_message”: {\n“f_port”: 2,\n“frm_payload”: “@”\n}\n}")]
    [InlineData(
        "{\n\"deviceInfo\": {},\n\"rxInfo\": [\n{\n},\n{\n}\n],\n\"x\": [\n17,\n18\n],\n\"fPort\": 2,\n\"data\": \"@\"\n}"
    )]
    public async Task An_uplink_is_read_as_a_log_or_a_forum_shows_it(string text)
    {
        string payload = Convert.ToBase64String(Convert.FromHexString(Uplink));
        Run run = await Decode(text.Replace("@", payload, StringComparison.Ordinal), "--as", "Holley.Dtz541");
        Assert.Equal("40.2381", Assert.Single(run.Json).At("fields.energyImport.value"));
    }

    [Fact]
    public async Task A_damaged_format_B_frame_is_refused_after_a_good_one()
    {
        string damaged = FormatB.Replace("6745", "6755", StringComparison.Ordinal);
        Assert.Equal(
            "1 wmbus-b, 2 checksum, 3 checksum",
            (await Decode($"got {FormatB}\n{damaged}\ngot {damaged}")).Outline()
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("# nothing was heard\n")]
    public async Task An_empty_input_is_no_error_but_is_named(string text)
    {
        Run run = await Decode(text);
        Assert.Equal((0, ""), (run.ExitCode, run.Out));
        Assert.Contains("the input is empty", run.Error);
    }

    [Fact]
    public async Task Joining_readouts_keeps_what_the_lines_say()
    {
        Run run = await Decode($"{NoCrc}91A8\n68 FA FA 68 53 FF 00 01 67 DB", "--join");
        Assert.Equal("1 wmbus-no-crc, 2 unsupported", run.Outline());
        Assert.Contains("left on", run.Json[0].At("warnings"));
    }

    [Fact]
    public async Task A_decrypted_log_is_told_the_option_that_reads_it()
    {
        const string Decrypted = "1E44A7327856341204077A030010052F2F0C13674523012F2F2F2F2F2F2F2F";
        Run refused = await Decode(Decrypted, "--key", Key);
        Assert.Equal("1 not-encrypted", refused.Outline());
        Assert.Matches("already decrypted.*--allow-plain", refused.Json[0].At("error.message"));
        Assert.Equal(0, (await Decode(Decrypted, "--key", Key, "--allow-plain")).ExitCode);
    }

    [Theory]
    [InlineData($"https://example.org/analyze/{NoCrc}")]
    [InlineData($"[03:04:05.678] rx: {NoCrc} (21)")]
    [InlineData("10", "7B", "5", "80", "16")]
    public async Task Pasted_text_may_be_the_argument_itself(params string[] arguments) =>
        Assert.Equal("True", (await Run.Metergram(["decode", "--format", "json", .. arguments])).Json[0].At("ok"));

    [Fact]
    public async Task A_missing_file_is_not_read_for_its_name() =>
        Assert.Contains("no such file", (await Run.Metergram("decode", $"logs/{Request}.log")).Error);
}
