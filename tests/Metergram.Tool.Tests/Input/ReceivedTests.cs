using System.Globalization;
using Metergram.Tool.Input;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class ReceivedTests
{
    private const string Option = "2020-06-07T08:09:10+02:00";

    [Theory]
    [InlineData(NoCrc, null, null)]
    [InlineData(NoCrc, Option, "2020-06-07T08:09:10+02:00")]
    [InlineData($"03:04:05 {NoCrc}", Option, "2020-06-07T08:09:10+02:00")]
    [InlineData($"01.02.2026 03:04;{NoCrc}", Option, "2026-02-01T03:04:00+02:00")]
    [InlineData($"2026.02.01 03:04:05 5: got {NoCrc}", null, "2026-02-01T03:04:05+00:00")]
    [InlineData($"01/02/2026 03:04:05 got {NoCrc}", null, null)]
    [InlineData($"1767323045.5 {NoCrc}", Option, "2026-01-02T03:04:05.5+00:00")]
    [InlineData($"2026-13-02 03:04:05 {NoCrc}", null, null)]
    [InlineData($"2026-01-02T03:04:05Z {NoCrc}", Option, "2026-01-02T03:04:05+00:00")]
    [InlineData($"[2026-01-02 03:04:05,250 -0500] got {NoCrc}", null, "2026-01-02T03:04:05.25-05:00")]
    [InlineData($"T1;1;1;2026-01-02 03:04:05.000;90;120;12345678;0x{NoCrc}", null, "2026-01-02T03:04:05+00:00")]
    [InlineData($"T1;1;1;2026-01-02 03:04:05.000;90;120;12345678;0x{NoCrc}", Option, "2026-01-02T03:04:05+02:00")]
    [InlineData(
        $$"""{"time":"1767323045","model":"Wireless-MBus","data":"{{NoCrc}}"}""",
        Option,
        "2026-01-02T03:04:05+00:00"
    )]
    [InlineData(
        """{"time":"2026-01-02T03:04:05+01:00","deviceInfo":{},"fPort":2,"data":"GA=="}""",
        null,
        "2026-01-02T03:04:05+01:00"
    )]
    [InlineData(
        """{"end_device_ids":{},"received_at":"2026-01-02T03:04:05.123456789Z","uplink_message":{"f_port":2,"frm_payload":"GA=="}}""",
        Option,
        "2026-01-02T03:04:05.1234567+00:00"
    )]
    public void The_decoder_gets_the_lines_time_or_else_the_options(string line, string? option, string? expected) =>
        Assert.Equal(
            expected,
            OptionsFor(line, option is null ? [] : ["--received", option])
                .Received?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture)
        );

    [Theory]
    [InlineData("18", 7)]
    [InlineData("""{"deviceInfo":{},"fPort":200,"data":"GA=="}""", 200)]
    public void The_decoder_gets_the_lines_port_or_else_the_options(string line, byte port) =>
        Assert.Equal(port, OptionsFor(line, "--port", "7").Port);

    [Theory]
    [InlineData("2026-01-02 03:04:05", 1)]
    [InlineData("2026-01-02 03:04:05Z", 0)]
    [InlineData("2026-01-02 03:04:05", 0, "--received", Option)]
    [InlineData("", 1, "--received", "2026-01-02")]
    public async Task A_zone_that_is_assumed_is_named_once(string time, int notes, params string[] options)
    {
        Run run = await Decode($"{time} {Wired}\n{time} {Wired}", options);
        Assert.Equal((0, notes), (run.ExitCode, run.Error.AsSpan().Count("taken as UTC")));
    }

    [Fact]
    public async Task A_time_that_is_not_ISO_8601_is_wrong_usage()
    {
        Run run = await Decode(Wired, "--received", "01/02/2026");
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains("--received takes a date and time", run.Error);
    }

    private static DecodeOptions OptionsFor(string line, params string[] options)
    {
        var command = new System.CommandLine.Command("decode") { new System.CommandLine.Argument<string[]>("INPUT") };
        Settings settings = new CommonOptions(command).Read(command.Parse(options));
        var terminal = new Terminal(Stream.Null, Stream.Null, TextWriter.Null);
        InputFrame frame = Assert.Single(settings.ReadFrames([line], terminal));
        return settings.OptionsFor(frame);
    }
}
