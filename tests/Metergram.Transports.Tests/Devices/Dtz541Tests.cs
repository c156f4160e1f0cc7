using System.Text;
using Metergram.Meters.Holley.Dtz541;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class Dtz541Tests
{
    private readonly FakeTimeProvider clock = Clock();
    private readonly VirtualDtz541 meter;

    public Dtz541Tests() => meter = new(879590, clock) { DataSet = DataSet.Full };

    [Fact]
    public async Task It_pushes_each_of_its_three_data_sets()
    {
        var host = new DeviceHost(meter);
        await using Bench bench = await Bench.OverTcpAsync(host.ServeAsync, clock);
        await bench.SettleAsync();
        meter.SetLoad(690);
        clock.Advance(TimeSpan.FromDays(2));
        meter.SetLoad(-1380);
        clock.Advance(TimeSpan.FromHours(12));
        foreach (DataSet set in Enum.GetValues<DataSet>())
        {
            meter.DataSet = set;
            host.Poll();
            host.Poll();
            clock.Advance(TimeSpan.FromSeconds(1));
        }

        List<Info> pushed = await new FrameReader(bench.Link, [LinkFormat.Sml], clock)
            .ReadAllAsync(bench.Deadline)
            .Take(3)
            .Select(frame => Info.Decode(frame.Bytes))
            .ToListAsync();
        Assert.Equal("0A01484C5902000D6BE6", pushed[0].ServerId.ToString());
        Assert.Equal(
            (4033, 16, null, "1.02.007"),
            (pushed[0].EnergyImportKWh, pushed[0].EnergyExportKWh, pushed[0].PowerWatts, pushed[0].Firmware)
        );
        Assert.Equal(
            (4033.12m, 16.5603m, -1380, null),
            (pushed[1].EnergyImportKWh, pushed[1].EnergyExportKWh, pushed[1].PowerWatts, pushed[1].VoltageL1Volts)
        );
        Assert.Equal(
            (-460, 2, true),
            (pushed[2].PowerL2Watts, pushed[2].CurrentL3Amperes, pushed[2].Status.Value.Exporting)
        );
        Assert.Equal(
            (8.2796m, 33.12m, 33.12m),
            (pushed[2].ImportLastDayKWh, pushed[2].ImportLast7DaysKWh, pushed[2].ImportSinceResetKWh)
        );
    }

    [Fact]
    public async Task The_tariff_registers_follow_the_manuals_rules()
    {
        await using Bench bench = await Bench.OverTcpAsync(new DeviceHost(meter).ServeAsync, clock);
        byte[] push = meter.Poll()[0];
        bench.OnRequest = _ => push;
        var session = new SmlSession(bench.Link, new() { Time = bench.Time });
        var prepare = new SetTariffSettings
        {
            ServerId = meter.ServerId,
            FileId = [1],
            Settings = new() { ImportPrepared = true, OnMeansTariff1 = true },
        };
        var switchOn = new SetTariffSwitch
        {
            ServerId = meter.ServerId,
            FileId = [2],
            IsOn = true,
        };

        Assert.Contains(
            "8181C7C7FE05",
            (await FailsAsync(TransportFault.Refused, () => session.SendAsync(switchOn))).Message
        );
        await FailsAsync(TransportFault.Refused, () =>
            session.SendAsync(prepare with { Settings = new() { Bits = 0x11 } })
        );
        await FailsAsync(TransportFault.NoAnswer, () => session.SendAsync(prepare with { ServerId = [9] }));
        Assert.Equal(prepare.FileId, Accepted.Decode(await session.SendAsync(prepare)).FileId);
        Assert.Equal(
            0x12,
            TariffSettingsReply.Decode(await session.SendAsync(new GetTariffSettings { FileId = [3] })).Settings.Bits
        );
        Assert.Equal((4000, null, null), After(seconds: 1));

        // 36 kW is 0.01 kWh a second. The command holds for 90 s; then the dead terminal means tariff 2.
        meter.SetLoad(36_000);
        await session.SendAsync(switchOn);
        Assert.True(TariffSwitchReply.Decode(await session.SendAsync(new GetTariffSwitch { FileId = [4] })).IsOn);
        Assert.Equal((null, 4000.9m, 0.1m), After(seconds: 100));
        meter.SetTariffTerminal(live: true);
        Assert.Equal((null, 4001m, 0.1m), After(seconds: 10));
        await session.SendAsync(switchOn with { IsOn = false });
        Assert.Equal((null, 4001m, 0.2m), After(seconds: 10));
        await session.SendAsync(prepare);
        Assert.Equal((4001.3m, null, null), After(seconds: 10));

        (decimal?, decimal?, decimal?) After(int seconds)
        {
            clock.Advance(TimeSpan.FromSeconds(seconds));
            Info info = Info.Decode(Assert.Single(meter.Poll()));
            return (info.EnergyImportKWh, info.EnergyImportT1KWh, info.EnergyImportT2KWh);
        }
    }

    [Theory]
    [InlineData(null, "0:11 15:11 30:11")]
    [InlineData("08000000050000000003", "0:11 5:11 10:11 15:11 20:11 25:11 30:11")]
    [InlineData("070000000A0000000003", "0:0F 10:0F 20:0F 30:0F")]
    [InlineData("00FFFFFFFFFFFFFFFFFF", "0:01 15:01 30:01")]
    [InlineData("1000000000FFFFFFFFFF", "0:11")]
    [InlineData("280000000F0000000202", "0:11 15:11 30:11! 31:11! 32:11!")]
    [InlineData("08000000040000000003", "0:11 15:11 30:11")]
    public void A_control_message_sets_the_schedule(string? control, string expected)
    {
        var radio = new Dtz541LoRaWan(meter, clock);
        radio.Receive(Convert.FromHexString(control ?? ""));
        List<string> sent = [];
        for (int minute = 0; minute < 35; minute++, clock.Advance(TimeSpan.FromMinutes(1)))
        {
            sent.AddRange(
                radio.Poll() is { } uplink
                    ? [$"{minute}:{Hex(uplink.Payload[..1])}{(uplink.Confirmed ? "!" : "")}"]
                    : []
            );
        }

        Assert.Equal(expected, string.Join(' ', sent));
    }

    [Fact]
    public async Task Over_TCP_a_downlink_stops_the_readings_but_for_the_weekly_one_which_an_acknowledgement_ends()
    {
        var radio = new Dtz541LoRaWan(meter, clock);
        var host = new DeviceHost(new LoRaWanLines(radio));
        await using Bench bench = await Bench.OverTcpAsync(host.ServeAsync, clock);
        meter.SetLoad(1000);
        await SayAsync("080000000000000000FF\n");
        clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromMinutes(1));
        host.Poll();
        clock.Advance(TimeSpan.FromMinutes(1));
        host.Poll();

        string text = "";
        for (byte[] buffer = new byte[256]; text.Count('\n') < 3; )
        {
            text += Encoding.ASCII.GetString(buffer, 0, await bench.Link.ReadAsync(buffer).WaitAsync(bench.Deadline));
        }

        string[] lines = text.Split('\n');
        Assert.Equal(
            ("# taken", "# confirmed", 4168),
            (lines[0], lines[1], MeterReading.Decode(Convert.FromHexString(lines[2])).EnergyImportKWh)
        );
        await SayAsync("ack\n");
        clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Null(radio.Poll());

        async Task SayAsync(string line)
        {
            await bench.Link.WriteAsync(Encoding.ASCII.GetBytes(line));
            await bench.SettleAsync();
        }
    }
}
