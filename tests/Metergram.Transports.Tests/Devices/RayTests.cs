using Metergram.Meters.Diehl.Ray;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class RayTests
{
    private static readonly ByteString Password = new(new byte[8]);
    private static readonly ReadVariables Read = new()
    {
        Password = Password,
        Content = ReadVariablesContent.StandardRecords,
    };
    private static readonly PressButton Press = new() { Password = Password, Timer = 2 };
    private readonly FakeTimeProvider clock = Clock();
    private readonly RayMeter meter;

    public RayTests() => meter = new(new(0x12345678), clock);

    private Func<Link, CancellationToken, Task> Serve => new DeviceHost(new VirtualRay(meter, clock)).ServeAsync;

    [Fact]
    public async Task Each_command_changes_the_meter()
    {
        await using Bench bench = await OpenAsync();
        OpticalSession session = Session(bench);
        Readout readout = await session.ReadAsync<Readout>(Read);
        Assert.Equal((23456, 1500, Status.Ok), (readout.EnergyKWh, readout.PowerWatts, readout.Status));
        Assert.Equal(
            64,
            (await session.ReadAsync<RamDump>(Read with { Content = ReadVariablesContent.RamDump })).Memory.Length
        );

        await session.SendAsync(Press with { State = 2, Timer = 10 });
        await session.SendAsync(Press);
        await session.SendAsync(new StartVolumeCalibration { Password = Password });
        Assert.Equal(((1, 1), true), (meter.Display, meter.CalibratesVolume));

        await session.SendAsync(new StopVolumeCalibration { Password = Password });
        await session.SendAsync(new SetTemperatureThreshold { Password = Password, ThresholdCelsius = 25 });
        await session.SendAsync(new ConfigureRadio { Password = Password, Parameters = [0x3F] });
        await session.SendAsync(new SetDueDate { Password = Password, Parameters = [0x1F, 0x0C] });
        Assert.Equal(
            (false, 25, "3F", "1F0C"),
            (meter.CalibratesVolume, meter.ThresholdCelsius, $"{meter.RadioParameters}", $"{meter.DueDateParameters}")
        );

        await session.SendAsync(new SetLifetime { Password = Password, LifetimeDays = 399 });
        Assert.Equal(Status.LifetimeEnding, (await session.ReadAsync<Readout>(Read)).Status);

        await session.SendAsync(new StartEnergyCalibration { Password = Password });
        clock.Advance(TimeSpan.FromSeconds(3));
        Assert.Equal(375, meter.SimulatedLitres);
        clock.Advance(TimeSpan.FromSeconds(30));
        Assert.Equal(1000, meter.SimulatedLitres);
    }

    [Fact]
    public async Task The_radio_follows_its_key_its_installation_mode_and_its_switch()
    {
        await using Bench bench = await OpenAsync();
        OpticalSession session = Session(bench);
        await session.SendAsync(new SetAesKey { Password = Password, Key = new(KeyBytes) });
        await session.SendAsync(new SetInstallMode { Password = Password });
        Assert.Equal(0x46, RadioReading.Decode(Assert.Single(meter.Poll()), Key).Header.Control);
        clock.Advance(TimeSpan.FromHours(14));
        RadioReading nextDay = RadioReading.Decode(Assert.Single(meter.Poll()), Key);
        Assert.Equal((0x44, 23456 + 21), ((int)nextDay.Header.Control, nextDay.EnergyKWh));

        await session.SendAsync(new SetRadioEnabled { Password = Password, Parameters = [0] });
        clock.Advance(TimeSpan.FromHours(1));
        Assert.Empty(meter.Poll());
    }

    [Fact]
    public async Task Only_the_current_password_is_obeyed()
    {
        await using Bench bench = await OpenAsync();
        OpticalSession session = Session(bench);
        ByteString next = [1, 2, 3, 4, 5, 6, 7, 8];
        await session.SendAsync(new SetPassword { Password = Password, NewPassword = next });
        Assert.Contains("password", (await FailsAsync(TransportFault.Refused, () => session.SendAsync(Press))).Message);
        await session.SendAsync(Press with { Password = next });
        Assert.Equal((0, 1), meter.Display);
    }

    [Theory]
    [InlineData(false, 576, "9600 baud 8N1"), InlineData(true, 480, "2400 baud 8E1")]
    public async Task A_wake_up_has_its_own_line_settings(bool slow, int zeros, string line)
    {
        await using Bench bench = Bench.InMemory(Serve, clock, LineSettings.Optical);
        await Session(bench, new() { WakeUp = slow ? WakeUp.Slow : WakeUp.Fast, Retries = 0 }).SendAsync(Press);
        Assert.Equal(new byte[zeros], bench.Sent[0].Bytes);
        Assert.Equal([line, "9600 baud 8E1", "9600 baud 8E1"], bench.Sent.Select(sent => sent.Line.ToString()));
    }

    [Fact]
    public async Task The_frame_count_alternates_within_the_window_and_a_new_wake_up_follows_it()
    {
        await using Bench bench = await OpenAsync();
        bench.OnRequest = echo => echo;
        OpticalSession session = Session(bench, new() { Retries = 0 });
        foreach (int seconds in new[] { 0, 2, 2, 4 })
        {
            clock.Advance(TimeSpan.FromSeconds(seconds));
            await session.SendAsync(Press);
        }

        await session.ResetAsync();
        await session.SendAsync(Press);
        Assert.Equal("00 80 A2 E2 A2 00 80 A2 80 A2", Controls(bench));
        Assert.Equal((0, 5), meter.Display);
    }

    [Fact]
    public async Task A_command_whose_answer_is_lost_is_repeated_but_obeyed_once()
    {
        await using Bench bench = await OpenAsync();
        bench.OnAnswer = Nth(_ => [], 1, 2);
        await Session(bench).SendAsync(Press);
        Assert.Equal(("00 80 A2 A2", (0, 1)), (Controls(bench), meter.Display));
    }

    [Fact]
    public async Task It_sleeps_through_a_wake_up_that_is_too_short()
    {
        await using Bench bench = await OpenAsync();
        OpticalSession session = Session(
            bench,
            new() { WakeUp = WakeUp.Fast with { Duration = TimeSpan.FromMilliseconds(300) } }
        );
        await FailsAsync(TransportFault.NoAnswer, () => session.SendAsync(Press));
        Assert.Equal(("00 80 A2 A2 00 80 A2", (0, 0)), (Controls(bench), meter.Display));
    }

    [Fact]
    public async Task It_falls_asleep_after_3_seconds()
    {
        await using Bench bench = await OpenAsync();
        OpticalSession session = Session(bench, new() { Window = TimeSpan.FromMinutes(1), Retries = 0 });
        await session.SendAsync(Press);
        clock.Advance(TimeSpan.FromSeconds(3));
        await FailsAsync(TransportFault.NoAnswer, () => session.SendAsync(Press));
    }

    private static string Controls(Bench bench) => string.Join(' ', bench.Sent.Select(sent => Hex(sent.Bytes[6..7])));

    private static OpticalSession Session(Bench bench, OpticalOptions? options = null) =>
        new(bench.Link, new Reset(), (options ?? new()) with { Time = bench.Time });

    private Task<Bench> OpenAsync() => Bench.OverTcpAsync(Serve, clock, LineSettings.Optical);
}
