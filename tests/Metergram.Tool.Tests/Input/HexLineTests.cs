using System.Text;
using Metergram.Tool.Input;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class HexLineTests
{
    [Theory]
    [InlineData("*", " ")]
    [InlineData("*", "\t")]
    [InlineData("*", ":")]
    [InlineData("*", "-")]
    [InlineData("*", ";")]
    [InlineData("*", "_")]
    [InlineData("*", "|")]
    [InlineData("*", "\u00A0")]
    [InlineData("0x*", ", ")]
    [InlineData("0X*", "")]
    [InlineData("\\x*", "")]
    [InlineData("$*", " ")]
    [InlineData("*h", " ")]
    [InlineData("*H", "")]
    [InlineData("\"*\"", ",")]
    public async Task Each_spelling_gives_the_same_frame(string format, string separator)
    {
        string expected = (await Decode(Wired)).Out;
        Assert.Contains("\"volume\":{\"value\":1234567,", expected);
        Assert.Equal(expected, (await Decode(Spell(Wired, format, separator))).Out);
        Assert.Equal(expected, (await Decode(Spell(Wired.ToLowerInvariant(), format, separator))).Out);
    }

    [Theory]
    [InlineData("0x10,0x7B,0x5,0x80,0x16")]
    [InlineData("10h 07Bh 5h 80h 16h")]
    [InlineData("0x107B058016 # request")]
    [InlineData("10 7B 05 80 16// 5 added")]
    public async Task A_marked_number_is_a_byte_and_a_comment_is_none(string line) =>
        Assert.Equal("1 mbus-short", (await Decode(line)).Outline());

    [Theory]
    [InlineData("10 7B 5 81 16", "the hex at column 7 has 1 digit, but each byte takes two")]
    [InlineData("107B05801", "the hex at column 1 has 9 digits, but each byte takes two")]
    [InlineData("107BO58016", "\"O\" at column 5 is no hex digit")]
    [InlineData("107B#058016", "\"#\" at column 5 is no hex digit")]
    [InlineData("107B\e58016", "\"\\x1B\" at column 5 is no hex digit")]
    public async Task A_slip_is_named_by_its_column_and_costs_one_line(string line, string message)
    {
        Run run = await Decode($"{line}\n{Request}\n");
        Assert.Equal(
            (1, "1 bad-input, 2 mbus-short", message),
            (run.ExitCode, run.Outline(), run.Json[0].At("error.message"))
        );
    }

    [Fact]
    public async Task Titles_comments_and_blank_lines_keep_their_numbers()
    {
        Run run = await Decode($"Readings of 2026-01-02\n\n# one\n// two\n; three\n;;;\n{Request}\nTotal\n");
        Assert.Equal((0, "7 mbus-short"), (run.ExitCode, run.Outline()));
        Assert.Equal("metergram: 2 lines without a frame passed over, from line 1", run.Error.Trim());
    }

    [Fact]
    public async Task A_text_without_a_frame_is_an_error() =>
        Assert.Equal("1 bad-input", (await Decode("nothing here\n")).Outline());

    [Fact]
    public async Task A_leading_time_is_not_read_as_hex()
    {
        Run run = await Decode($"2026-01-02 03:04:05 {Uplink}", "--as", "Holley.Dtz541");
        Assert.Equal(
            ("2026-01-02 03:04:05", "40.2381"),
            (run.Json[0].At("time"), run.Json[0].At("fields.energyImport.value"))
        );
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\r\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public async Task Each_encoding_and_line_end_gives_the_same_lines(string name, bool marked, string end)
    {
        var encoding = Encoding.GetEncoding(name);
        string frames = string.Concat(Enumerable.Repeat(Spell(Wired, "*", "\u00A0") + end + Wired + end, 400));
        Run run = await Decode([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes($"Zählerstände °C{end}{frames}"),
        ]);
        Assert.Equal(string.Join(", ", Enumerable.Range(2, 800).Select(line => $"{line} mbus-long")), run.Outline());
    }

    [Fact]
    public async Task Garbage_in_a_log_does_not_make_it_a_capture() =>
        Assert.Equal("2 mbus-long", (await Decode($"\0\u0002\u0003zz\0\n{Wired}\n")).Outline());

    [Fact]
    public async Task A_stray_NUL_does_not_make_a_capture_of_a_dump() =>
        Assert.Equal("2 mbus-long", (await Decode($"Meter\0\n{Wired}\nin text: h,,h..rE#")).Outline());

    [Fact]
    public async Task A_line_over_the_limit_costs_only_itself()
    {
        Run run = await Decode(
            $"{new string('A', 3 * LineReader.LongestLine)}\n{new string('A', (2 * LinkFormat.LongestFrame) + 2)}\n{Request}"
        );
        Assert.Equal("1 bad-input, 2 bad-input, 3 mbus-short", run.Outline());
        Assert.Contains("longer than 1 MiB", run.Lines[0]);
        Assert.Contains("8193 bytes", run.Lines[1]);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(49)]
    public async Task A_wrapped_frame_is_joined(int width)
    {
        string[] lines = [.. Wired.Chunk(2 * width).Select(line => $"{new string(line)} # note")];
        Assert.Equal(
            $"1 mbus-long, {lines.Length + 1} mbus-short",
            (await Decode(string.Join('\n', [.. lines, Request]))).Outline()
        );
    }

    [Fact]
    public async Task A_wrapped_frame_whose_checksum_fails_is_one_error()
    {
        Run run = await Decode($"{Wired[..40]}\n{Wired[40..^4]}0016\n{Request}");
        Assert.Equal("1 checksum, 3 mbus-short", run.Outline());
    }

    [Fact]
    public async Task A_cut_off_frame_takes_no_other_with_it() =>
        Assert.Equal(
            "1 truncated, 2 mbus-short, 3 mbus-long, 5 truncated",
            (await Decode($"{Wired[..20]}\n{Request}\n{Wired[..40]}\n{Wired[40..]}\n{Wired[..20]}")).Outline()
        );

    [Fact]
    public async Task Base64_is_read_only_on_request()
    {
        string line = Convert.ToBase64String(Convert.FromHexString(Encrypted));
        Assert.Equal("1 bad-input", (await Decode(line, "--key", Key)).Outline());
        Assert.Equal(
            "1 wmbus-a, 2 bad-input, 3 wmbus-a",
            (
                await Decode(
                    $"{line}\n?!\n{line.TrimEnd('=').Replace('+', '-').Replace('/', '_')}",
                    "--key",
                    Key,
                    "--input-format",
                    "base64"
                )
            ).Outline()
        );
    }
}
