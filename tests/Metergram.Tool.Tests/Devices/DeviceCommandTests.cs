using System.Text.Json;
using Metergram.Transports;
using VirtualMeters;

namespace Metergram.Tool.Tests.Devices;

/// <summary>The commands on the system's clock. Only a test in which nothing ever answers lets a time-out run down.</summary>
public sealed class DeviceCommandTests : IDisposable
{
    private const string Key = "000102030405060708090A0B0C0D0E0F";
    private readonly TcpLinkListener listener = new();
    private readonly CancellationTokenSource stop = new();
    private readonly TimeProvider clock = new StoppedClock();

    [Theory]
    [InlineData("5"), InlineData("70112345"), InlineData("7011234593150207")]
    public async Task Read_prints_what_decode_would(string address)
    {
        var meter = new VirtualTmpA(new(0x70112345), 5, clock);
        meter.Draw(1234567);
        Serve(new MBusSlaveBus([meter]).ServeAsync);
        Run read = await AskAsync("read", "--address", address, "--format", "json");
        Run decoded = await Run.Metergram(
            "decode",
            (await Run.WithInput(read.Out, "encode", "-")).Lines[0],
            "--format",
            "json"
        );
        Assert.Equal((0, decoded.Out), (read.ExitCode, read.Out));
        Assert.Equal(1234567, Field(read, "volume").GetProperty("value").GetInt32());
    }

    [Theory]
    [InlineData(2, "--address 1", 2, 1, "breaks off after telegram 2")]
    [InlineData(99, "--address 1", 64, 0, "still announces more after 64")]
    [InlineData(99, "--address 1 --telegrams 3", 3, 0, null)]
    [InlineData(99, "--address 7 --telegrams 1 --any-reply-address", 1, 0, null)]
    public async Task Read_prints_the_telegrams_that_came(
        int beforeHangingUp,
        string options,
        int telegrams,
        int exitCode,
        string? warning
    )
    {
        Serve((link, cancellation) => AlwaysAnnounceMoreAsync(link, beforeHangingUp, cancellation));
        Run run = await AskAsync(["read", "--format", "json", .. options.Split(' ')]);
        Assert.Equal((exitCode, telegrams), (run.ExitCode, run.Lines.Length));
        Assert.Equal(warning is null, run.Error.Length == 0);
        Assert.Contains(warning ?? "", run.Error);
        Assert.Contains(warning ?? "", run.Lines[^1]);
    }

    [Fact]
    public async Task A_meter_that_one_command_selects_is_read_on_253_by_the_next()
    {
        Serve(new MBusSlaveBus([new VirtualTmpA(new(1), 0, clock), new VirtualTmpA(new(2), 0, clock)]).ServeAsync);
        string[] meter = ["meter.id=00000002", "meter.manufacturer=ELS", "meter.version=2", "meter.deviceType=7"];
        Run selected = await AskAsync(["send", "MBus.Select", .. meter, "--address", "253"]);
        Assert.Equal("Acknowledged by address 253.", selected.Error.Trim());
        Run read = await AskAsync("read", "--address", "253", "--format", "json");
        Assert.Equal("00000002", read.Json[0].GetProperty("address").GetProperty("id").GetString());
    }

    [Fact]
    public async Task A_definition_that_spans_a_readout_gives_one_value()
    {
        Serve(TwoTelegramsAsync);
        Run run = await AskAsync("read", "--address", "1", "--as", "Oms", "--format", "json");
        Assert.Equal((1, 0.042m), (run.Lines.Length, Field(run, "flow").GetProperty("value").GetDecimal()));

        using Link link = await TcpLink.ConnectAsync(listener.Address);
        var master = new MBusMaster(link, new() { Timeout = TimeSpan.FromMinutes(1) });
        Meters.Oms.Water water = await master.ReadAsync<Meters.Oms.Water>(1);
        Assert.Equal((0.007m, 0.042m), (water.VolumeCubicMetres, water.FlowCubicMetresPerHour));
    }

    [Fact]
    public async Task Send_names_the_bits_that_it_writes_unasked()
    {
        Serve(new MBusSlaveBus([new VirtualTmpA(new(1), 5, clock)]).ServeAsync);
        Run sent = await AskAsync("send", "Elster.TmpA.Configure", "options.longTelegram=true", "--address", "5");
        Assert.Contains("warning: options.eightDigits is not given, and is sent as false", sent.Error);
    }

    [Fact]
    public async Task Send_configures_a_wired_meter()
    {
        Serve(new MBusSlaveBus([new VirtualTmpA(new(1), 5, clock)]).ServeAsync);
        Run sent = await AskAsync(
            "send",
            "Elster.TmpA.Configure",
            "volume=42",
            "options.longTelegram=true",
            "options.eightDigits=true",
            "--address",
            "5"
        );
        Assert.Equal((0, "Acknowledged by address 5."), (sent.ExitCode, sent.Error.Trim()));
        Assert.Equal(0, (await AskAsync("send", "MBus.Reset", "--address", "5")).ExitCode);
        Assert.Contains(
            "address 5 is taken",
            (await AskAsync("send", "MBus.SetPrimaryAddress", "newAddress=5", "--address", "6")).Error
        );
        Run read = await AskAsync("read", "--address", "5", "--format", "json");
        Assert.Equal(
            (42, 15),
            (Field(read, "volume").GetProperty("value").GetInt32(), Field(read, "months").GetArrayLength())
        );
    }

    [Fact]
    public async Task Send_wakes_an_optical_interface_and_prints_the_answer()
    {
        Serve(new DeviceHost(new VirtualRay(new(new(1), clock), clock)).ServeAsync);
        Run run = await AskAsync(
            "send",
            "Diehl.Ray.ReadVariables",
            "password=0000000000000000",
            "content=standardRecords",
            "--format",
            "json"
        );
        Assert.Equal(
            ("Diehl.Ray.Readout", 23456),
            (run.Json[0].GetProperty("telegram").GetString(), Field(run, "energy").GetProperty("value").GetInt32())
        );
    }

    [Fact]
    public async Task Send_writes_an_SML_register_and_fails_when_the_meter_refuses()
    {
        Serve(new DeviceHost(new VirtualDtz541(1, clock)).ServeAsync);
        Run refused = await AskAsync("send", "Holley.Dtz541.SetTariffSwitch", "isOn=true");
        Assert.Contains("8181C7C7FE05", refused.Error);
        Assert.Equal(1, refused.ExitCode);
        Assert.Equal(
            0,
            (await AskAsync("send", "Holley.Dtz541.SetTariffSettings", "settings.importPrepared=true")).ExitCode
        );
        Assert.True(
            Field(await AskAsync("send", "Holley.Dtz541.GetTariffSettings", "--format", "json"), "settings")
                .GetProperty("importPrepared")
                .GetBoolean()
        );
    }

    [Fact]
    public async Task Scan_lists_a_full_bus_by_address_and_by_id_and_shows_its_progress()
    {
        Serve(
            new MBusSlaveBus([
                .. Enumerable.Range(0, 251).Select(n => new VirtualTmpA(MeterId.FromNumber(1000 + n), (byte)n, clock)),
            ]).ServeAsync
        );
        using var output = new MemoryStream();
        using var screen = new StringWriter();
        Assert.Equal(
            0,
            await Cli.RunAsync(
                ["scan", "--tcp", listener.Address, "--timeout", "60000"],
                new(Stream.Null, output, screen, ErrorIsScreen: true)
            )
        );
        Run table = new(0, System.Text.Encoding.UTF8.GetString(output.ToArray()), screen.ToString());
        Assert.Equal((251, "  5  00001005.ELS.2.7      water"), (table.Lines.Length, table.Lines[5]));
        Assert.Contains("Scanning: 50 %, 126 found", table.Error);

        Run byId = await AskAsync("scan", "--address", "FFFF1009", "--format", "json");
        Assert.Equal(
            """{"ok":true,"at":"00001009.ELS.2.7","primaryAddress":9,"address":{"id":"00001009","manufacturer":"ELS","version":2,"deviceType":7}}""",
            Assert.Single(byId.Lines)
        );
    }

    [Fact]
    public async Task Listen_prints_pushed_frames_and_names_a_dropped_connection()
    {
        byte[] push = new VirtualDtz541(1, clock).Poll()[0];
        Serve((link, cancellation) => link.WriteAsync((byte[])[.. push[40..], .. push, 0x68, .. push], cancellation));
        Run run = await Run.Metergram("listen", "--tcp", listener.Address, "--format", "json");
        Assert.Equal(
            ["Holley.Dtz541.Info", "Holley.Dtz541.Info"],
            run.Json.Select(frame => frame.GetProperty("telegram").GetString())
        );
        Assert.Equal((1, true), (run.ExitCode, run.Error.Contains("was closed", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Listen_decrypts_what_a_stick_hears()
    {
        var module = new VirtualWzuRfOms(new(1), clock, MeterKey.Parse(Key));
        module.PressButton();
        Serve(
            (link, cancellation) => link.WriteAsync(new StickOutput(module, RadioStick.Im871a).Poll()[0], cancellation)
        );
        Run run = await Run.Metergram(
            "listen",
            "--tcp",
            listener.Address,
            "--stick",
            "im871a",
            "--key",
            Key,
            "--count",
            "1",
            "--format",
            "json"
        );
        Assert.Equal((0, 20_000), (run.ExitCode, Field(run, "energy").GetProperty("value").GetInt32()));
        Assert.Equal(-60, run.Json[0].GetProperty("rssi").GetInt32());
    }

    [Theory]
    [InlineData("read --address 5", "address 5 does not answer"), InlineData("scan --secondary", "no meter answers")]
    public async Task Silence_is_named(string arguments, string message)
    {
        Serve(new MBusSlaveBus([]).ServeAsync);
        Run run = await Run.Metergram([.. arguments.Split(' '), "--tcp", listener.Address, "--timeout", "1"]);
        Assert.Equal((1, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("read", "--address")]
    [InlineData("read --address 5", "either --serial")]
    [InlineData("read --address 255", "254")]
    [InlineData("read --address 251", "no M-Bus address")]
    [InlineData("read --address 5 --tcp nowhere", "HOST:PORT")]
    [InlineData("read --address 5 --timeout 0", "--timeout takes")]
    [InlineData("scan --address 5", "eight digits")]
    [InlineData("read --address 5 --telegrams 0", "--telegrams takes")]
    [InlineData("listen --mode t", "--stick")]
    [InlineData("listen --stick cul --mode x", "ct, c, t, s, keep")]
    [InlineData("listen --frame lorawan", "--stick")]
    [InlineData("send Elster.TmpA.Freez", "Elster.TmpA.Freeze")]
    [InlineData("send Elster.TmpA.Configure volum=1 --address 1", "volum")]
    [InlineData("send Elster.TmpA.Configure volume=1 volume.x=2 --address 1", "Value 2")]
    [InlineData("send Diehl.Ray.SetInstallMode 5EC2E75EC2E75EC2", "Value 1")]
    [InlineData("send Diehl.Ray.SetInstallMode password=5EC2E7", "password")]
    [InlineData("send Diehl.Ray.SetInstallMode password=5EC2E7ZZ", "password")]
    [InlineData("send Holley.Dtz541.MeterControl", "metergram encode")]
    public async Task Wrong_usage_says_what_to_change_and_quotes_no_password(string arguments, string words)
    {
        Run run = await Run.Metergram(arguments.Split(' '));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error);
        Assert.DoesNotContain("5EC2E7", run.Error);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        listener.Dispose();
    }

    private static JsonElement Field(Run run, string name)
    {
        Assert.True(run.Lines.Length == 1, run.Out + run.Error);
        return run.Json[0].GetProperty("fields").GetProperty(name);
    }

    private static async Task AlwaysAnnounceMoreAsync(Link link, int telegrams, CancellationToken cancellation)
    {
        TelegramHeader header = Meters.Elster.TmpA.ShortReadout.Schema.DefaultHeader with { PrimaryAddress = 1 };
        var requests = new FrameReader(link, [LinkFormat.MBusShort]);
        for (byte number = 0; number <= telegrams; number++)
        {
            await requests.ReadAsync(Timeout.InfiniteTimeSpan, cancellation);
            byte[] answer = number == 0 ? [0xE5] : TelegramCodec.Wrap(header, [0x01, 0x13, number, 0x1F]);
            await link.WriteAsync(answer, cancellation);
        }
    }

    private static async Task TwoTelegramsAsync(Link link, CancellationToken cancellation)
    {
        TelegramHeader header = Meters.Elster.TmpA.ShortReadout.Schema.DefaultHeader with { PrimaryAddress = 1 };
        var requests = new FrameReader(link, [LinkFormat.MBusShort]);
        byte[][] answers =
        [
            [0xE5],
            TelegramCodec.Wrap(header, [0x01, 0x13, 7, 0x1F]),
            TelegramCodec.Wrap(header, [0x01, 0x3B, 42]),
        ];
        foreach (byte[] answer in answers)
        {
            await requests.ReadAsync(Timeout.InfiniteTimeSpan, cancellation);
            await link.WriteAsync(answer, cancellation);
        }
    }

    private void Serve(Func<Link, CancellationToken, Task> serve) => _ = listener.ServeAsync(serve, stop.Token);

    private Task<Run> AskAsync(params string[] arguments) =>
        Run.Metergram([.. arguments, "--tcp", listener.Address, "--timeout", "60000"]);

    private sealed class StoppedClock : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2025, 3, 15, 10, 30, 0, TimeSpan.Zero);
    }
}
