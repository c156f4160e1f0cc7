using Metergram.Tool.Tests.Input;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Commands;

public class DecodeTests
{
    [Theory]
    [InlineData("capture.bin: no such file", "capture.bin")]
    [InlineData("data: no such file", Request, "data")]
    [InlineData("2026-01-02.log: no such file", "2026-01-02.log", "--format", "csv")]
    [InlineData(". is a folder", ".")]
    [InlineData("--kye is no option", Encrypted, "--kye", Key)]
    [InlineData("--kye=*** is no option", Encrypted, $"--kye={Key}")]
    [InlineData("***: no such file", Encrypted, "--keys", Key)]
    [InlineData("no telegram is named ***", Encrypted, "--as", Key)]
    [InlineData("--key takes 32 hex digits", Encrypted, "--key", $"{Key}0")]
    [InlineData("--format takes one of table, json, csv", Request, "--format", "1")]
    public async Task Wrong_usage_prints_nothing_but_its_cause(string cause, params string[] arguments)
    {
        Run run = await Run.Metergram(["decode", .. arguments]);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain(Key, run.Error);
    }

    [Theory]
    [InlineData("1 mbus-short, 2 mbus-long", Request, Wired)]
    [InlineData("1 mbus-short", "10", "7B", "05", "80", "16")]
    [InlineData("1 bad-input", "107BO58016")]
    [InlineData("1 wmbus-b", $"bY{FormatB}")]
    public async Task Arguments_are_lines(string outline, params string[] arguments) =>
        Assert.Equal(outline, (await Run.Metergram(["decode", "--format", "json", .. arguments])).Outline());

    [Fact]
    public async Task Several_files_are_told_apart()
    {
        using var folder = new TempFolder();
        string text = folder.Write("a.txt", $"\n{Request}"),
            binary = folder.Write("b.bin", Convert.FromHexString(Wired));
        Run run = await Run.Metergram("decode", text, binary, "--format", "json");
        Assert.Equal("2 mbus-short, @0 mbus-long", run.Outline());
        Assert.Equal([text, binary], run.Json.Select(result => result.At("file")));
    }

    [Fact]
    public async Task An_empty_file_is_noted()
    {
        using var folder = new TempFolder();
        Assert.Contains("a.txt is empty", (await Run.Metergram("decode", folder.Write("a.txt", ""))).Error);
    }

    [Fact]
    public async Task Help_calls_the_command_by_its_name() =>
        Assert.Contains("metergram decode <INPUT>...", (await Run.Metergram("decode", "--help")).Out);

    [Theory]
    [InlineData("1444A7327856341205077A030000000C1367452301", false)]
    [InlineData("1644A7327856341205077A030000000C13674523010000", false)]
    [InlineData("1844A7327856341205077A030000000C136745230100000000", true)]
    public async Task A_run_of_zeros_among_the_records_is_doubted(string frame, bool doubted) =>
        Assert.Equal(doubted, (await Decode(frame)).Out.Contains("a run of zeros", StringComparison.Ordinal));

    [Fact]
    public async Task A_manufacturers_tail_after_the_encrypted_blocks_is_doubted()
    {
        string frame = (
            await Run.Metergram(
                "encode",
                "--key",
                Key,
                """
                {"frame":"wmbus-no-crc","address":{"id":"1","manufacturer":"ABC","version":1,"deviceType":7},
                 "header":{"control":68,"ci":122,"security":"oms-5","encryptedLength":16},
                 "records":[{"header":"0C13","data":"67452301"}],"manufacturerData":"AA"}
                """
            )
        ).Out;
        Assert.Contains("came after the encrypted blocks", (await Decode(frame, "--key", Key)).Out);
    }
}
