using Metergram.Meters.LandisGyr.WzuRf;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class WzuRfTests
{
    private static readonly MeterId Id = new(0x12345678);
    private static readonly DateTime Elsewhen = new(2030, 6, 1, 12, 0, 0);
    private readonly FakeTimeProvider clock = Clock();

    [Theory]
    [
        InlineData(RadioStick.None),
        InlineData(RadioStick.Im871a),
        InlineData(RadioStick.Amb8465),
        InlineData(RadioStick.Amb8465Rssi)
    ]
    public async Task By_OMS_it_sends_once_its_button_is_pressed_with_values_of_the_last_quarter_hour(RadioStick stick)
    {
        var module = new VirtualWzuRfOms(Id, clock, Key) { Interval = TimeSpan.FromMinutes(10) };
        var host = new DeviceHost(stick == RadioStick.None ? module : new StickOutput(module, stick));
        await using Bench bench = await Bench.OverTcpAsync(host.ServeAsync, clock);
        await bench.SettleAsync();
        host.Poll();
        module.PressButton();
        Pass(host, minutes: 31);
        List<OmsReading> readings = await new RadioReceiver(bench.Link, stick, clock)
            .ReadAllAsync(bench.Deadline)
            .Take(4)
            .Select(telegram => OmsReading.Decode(telegram.Frame, Key))
            .ToListAsync();
        Assert.Equal(
            [(0, 30), (1, 30), (2, 45), (3, 0)],
            readings.Select(reading => ((int)reading.AccessNumber, reading.Time.Value.Minute))
        );
        Assert.Equal(
            (20_000, 500.1m, SecurityMode.Oms5),
            (readings[3].EnergyKWh, readings[3].VolumeCubicMetres, readings[3].Header.Security)
        );
    }

    [Fact]
    public async Task A_master_binds_it_gives_it_a_key_and_sets_its_clock()
    {
        var module = new VirtualWzuRfDsmr(Id, OtherKey, clock);
        var host = new DeviceHost(module);
        await using Bench bench = await Bench.OverTcpAsync(host.ServeAsync, clock);
        var master = new DsmrMaster(
            Id,
            OtherKey,
            KeyBytes,
            new FakeTimeProvider(new DateTimeOffset(Elsewhen, TimeSpan.Zero))
        );
        var reader = new FrameReader(bench.Link, master.Formats, bench.Time);
        List<DsmrReading> readings = [];
        master.Received += readings.Add;
        await bench.SettleAsync();

        module.PressButton();
        host.Poll();
        Assert.Equal(module.Address, AccessDemand.Decode(await RelayAsync()).Address);
        Assert.Equal(SecurityMode.None, DsmrReading.Decode(await RelayAsync()).Header.Security);
        Assert.Equal((BindingState.Bound, Elsewhen), (module.State, module.Clock));
        Assert.Empty(readings);

        Pass(host, minutes: 80);
        Assert.False(DsmrReading.TryDecode(await RelayAsync(), out _, out _));
        DsmrReading reading = Assert.Single(readings);
        Assert.Equal(
            (Elsewhen.AddHours(1), 500.25m, 500.258m),
            (reading.HourlyTime, reading.HourlyVolumeCubicMetres, reading.VolumeCubicMetres)
        );
        Assert.InRange(reading.Time.Value.Minute, 3, 19);

        async Task<byte[]> RelayAsync()
        {
            ReceivedFrame frame = await reader.ReadAsync(Timeout.InfiniteTimeSpan, bench.Deadline);
            foreach (byte[] answer in master.Hear(frame))
            {
                await bench.Link.WriteAsync(answer);
            }

            await bench.SettleAsync();
            return frame.Bytes;
        }
    }

    [Fact]
    public void It_asks_each_minute_for_a_day_and_heeds_only_the_master_with_its_binding_number()
    {
        var module = new VirtualWzuRfDsmr(Id, OtherKey, clock) { BindingNumber = new(0x99) };
        var air = new Air(module, new DsmrMaster(Id, OtherKey, KeyBytes, clock));
        Assert.Empty(Pass(air, minutes: 5));
        module.PressButton();
        Assert.Equal(24 * 60, Pass(air, minutes: 25 * 60).Count(frame => AccessDemand.TryDecode(frame, out _, out _)));
        Assert.Equal(BindingState.Unbound, module.State);
    }

    [Theory]
    [InlineData(false), InlineData(true)]
    public void A_plain_time_counts_only_if_the_policy_allows_it_and_only_just_after_a_reading(bool acceptsPlain)
    {
        var module = new VirtualWzuRfDsmr(Id, OtherKey, clock) { AcceptsPlainTime = acceptsPlain };
        module.PressButton();
        new Air(module, new DsmrMaster(Id, OtherKey, KeyBytes, clock)).Poll();
        DateTime before = module.Clock;
        Tell(new SetTime { Address = module.Address with { Id = new(1) }, Time = Elsewhen }.ToArray());
        Tell(
            new SetTimeEncrypted
            {
                Address = module.Address,
                SentAt = before,
                Time = Elsewhen,
            }.ToArray(OtherKey)
        );
        Assert.Equal(before, module.Clock);
        Tell(new SetTime { Address = module.Address, Time = Elsewhen }.ToArray());
        Assert.Equal(acceptsPlain ? Elsewhen : before, module.Clock);

        clock.Advance(TimeSpan.FromMinutes(1));
        Tell(
            new SetTimeEncrypted
            {
                Address = module.Address,
                SentAt = before,
                Time = new(2040, 1, 1),
            }.ToArray(Key)
        );
        Assert.NotEqual(2040, module.Clock.Year);

        void Tell(byte[] frame) => module.Hear(new(frame, LinkFormat.WMBusA));
    }

    [Fact]
    public void Storing_keeps_the_key_and_debinding_deletes_it()
    {
        var module = new VirtualWzuRfDsmr(Id, OtherKey, clock);
        var air = new Air(module, new DsmrMaster(Id, OtherKey, KeyBytes, clock));
        module.PressButton();
        air.Poll();
        module.Store();
        Assert.Empty(Pass(air, minutes: 180));
        module.PressButton();
        Assert.Equal(
            SecurityMode.Dsmr4,
            DsmrReading.Decode(Assert.Single(Pass(air, minutes: 60)), Key).Header.Security
        );

        module.Debind();
        Assert.Empty(Pass(air, minutes: 180));
        module.PressButton();
        Assert.Equal(SecurityMode.None, DsmrReading.Decode(air.Poll()[2]).Header.Security);
    }

    [Fact]
    public async Task A_dongle_binds_four_modules_one_by_one_at_address_0_and_passes_commands_on()
    {
        var dongle = new VirtualDongle(new(0x77), clock);
        VirtualWzuRfDsmr[] modules =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(id => new VirtualWzuRfDsmr(MeterId.FromNumber(id), OtherKey, clock)
                {
                    BindingNumber = new(0x77),
                }),
        ];
        var air = new Air([dongle, .. modules]);
        await using Bench bench = await Bench.OverTcpAsync(dongle.Bus.ServeAsync, clock);
        MBusMaster master = bench.Master();
        Array.ForEach(modules, module => module.PressButton());
        Pass(air, minutes: 2);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(0));

        dongle.PressButton();
        for (byte address = 1; address <= 4; address++)
        {
            Pass(air, minutes: 2);
            Assert.Equal(address, modules.Count(module => module.State == BindingState.Bound));
            Assert.Equal(MeterId.FromNumber(address), (await master.ReadAsync<DsmrReading>(0)).Address.Id);
            await master.SetPrimaryAddressAsync(0, address);
        }

        await master.SendAsync(2, KeyTransfer.Wrap(KeyBytes, OtherKey));
        await master.SendAsync(2, new SetTimeEncrypted { SentAt = Elsewhen, Time = Elsewhen }, Key);
        Pass(air, minutes: 180);
        Assert.Equal(BindingState.Binding, modules[4].State);
        Assert.Equal(2030, DsmrReading.Decode((await master.RequestAsync(2))[0], Key).Time.Value.Year);
        Assert.Equal(
            DecodeErrorCode.KeyNeeded,
            (await Assert.ThrowsAsync<TelegramException>(() => master.ReadAsync<DsmrReading>(2))).Error.Code
        );
        Assert.Equal(2025, (await master.ReadAsync<DsmrReading>(3)).Time.Value.Year);
    }

    private void Pass(DeviceHost host, int minutes) => EachMinute(minutes, host.Poll);

    private List<byte[]> Pass(Air air, int minutes)
    {
        List<byte[]> frames = [];
        EachMinute(minutes, () => frames.AddRange(air.Poll()));
        return frames;
    }

    private void EachMinute(int minutes, Action poll)
    {
        for (int minute = 0; minute < minutes; minute++)
        {
            poll();
            clock.Advance(TimeSpan.FromMinutes(1));
        }
    }
}
