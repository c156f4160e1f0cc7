using Metergram.Meters.Elster.TmpA;
using static Metergram.Transports.Tests.Make;
using static Metergram.Transports.Tests.Mocks;

namespace Metergram.Transports.Tests;

public class MasterTests
{
    private readonly FakeTimeProvider clock = Clock();

    [Fact]
    public async Task A_reading_resets_the_link_and_asks_with_the_frame_count_bit_set()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        Assert.Equal(1234, (await bench.Master().ReadAsync<ShortReadout>(5)).VolumeLitres);
        Assert.Equal(["1040054516", "107B058016"], bench.Sent.Select(sent => Hex(sent.Bytes)));
    }

    [Theory]
    [InlineData("254"), InlineData("70112345"), InlineData("7011FFFF")]
    [InlineData("70112345.ELS.2.7"), InlineData("FFFFFFFF.ELS"), InlineData("7FFFFFF5.*.*.7")]
    public async Task A_meter_is_reached_by(string address)
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        Assert.Equal(5, (await bench.Master().ReadAsync<ShortReadout>(BusAddress.Parse(address))).PrimaryAddress);
        Assert.Equal(address, BusAddress.Parse(address).ToString());
    }

    [Theory]
    [
        InlineData("6"),
        InlineData("70112346"),
        InlineData("70112345.LUG"),
        InlineData("70112345.ELS.1"),
        InlineData("FFFFFFFF.*.*.4")
    ]
    public async Task A_meter_is_not_reached_by(string address)
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        await FailsAsync(TransportFault.NoAnswer, () => bench.Master().RequestAsync(BusAddress.Parse(address)));
    }

    [Theory]
    [
        InlineData(""),
        InlineData("251"),
        InlineData("252"),
        InlineData("701123459315020"),
        InlineData("70112345931502ZZ"),
        InlineData("-1"),
        InlineData("1234567"),
        InlineData("12345678.E"),
        InlineData("12345678.ELS.256")
    ]
    public void This_is_no_address(string text) => Assert.Throws<FormatException>(() => BusAddress.Parse(text));

    [Fact]
    public async Task A_reply_in_several_telegrams_toggles_the_bit_and_a_repeat_keeps_it()
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(3), clock);
        bench.OnAnswer = Nth(_ => [], 3);
        Assert.Equal([0, 1, 2], (await bench.Master().RequestAsync(1)).Select(Number));
        Assert.Equal([0x40, 0x7B, 0x5B, 0x5B, 0x7B], bench.Sent.Select(sent => (int)sent.Bytes[1]));
    }

    [Fact]
    public async Task A_telegram_that_is_answered_twice_counts_once()
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(3), clock);
        byte[] late = [];
        bench.OnAnswer = Nth(answer => (late = answer)[..0], 2);
        bench.OnRequest = request => request[1] == 0x5B ? late : [];
        Assert.Equal([0, 1, 2], (await bench.Master().RequestAsync(1)).Select(Number));
    }

    [Fact]
    public async Task A_reply_that_never_ends_is_stopped()
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(int.MaxValue), clock);
        await FailsAsync(TransportFault.TooManyTelegrams, () => bench.Master().RequestAsync(1));
        Assert.Equal(1 + 64, bench.Sent.Count);
    }

    [Fact]
    public async Task Another_telegram_than_the_one_asked_for_is_refused()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        TelegramException error = await Assert.ThrowsAsync<TelegramException>(() =>
            bench.Master().ReadAsync<LongReadout>(5)
        );
        Assert.Equal(DecodeErrorCode.MissingRecord, error.Error.Code);
    }

    [Fact]
    public async Task An_echo_is_removed()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        bench.OnRequest = request => request;
        MBusMaster master = bench.Master(new() { Retries = 0 });
        await master.SendAsync(BusAddress.Broadcast, new Configure { VolumeLitres = 77 });
        await master.SendAsync(new Freeze { PrimaryAddress = 5 });
        Assert.Equal(77, (await master.ReadAsync<ShortReadout>(BusAddress.Parse("70112345"))).DueDateVolumeLitres);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(6));
    }

    [Fact]
    public async Task Concurrent_callers_each_get_their_own_meter()
    {
        int[] numbers = [.. Enumerable.Range(1, 20)];
        await using Bench bench = await Bench.BusAsync(
            clock,
            [.. numbers.Select(n => TmpA(clock, (byte)n, 1000 + n, (uint)n))]
        );
        MBusMaster master = bench.Master(new() { Retries = 0 });
        ShortReadout[] readouts = await Task.WhenAll(
            numbers.Select(n =>
                Task.Run(() =>
                    master.ReadAsync<ShortReadout>(
                        n % 2 == 0 ? new BusAddress((byte)n) : new(MeterId.FromNumber(1000 + n))
                    )
                )
            )
        );
        Assert.Equal(numbers, readouts.Select(readout => (int)readout.VolumeLitres));
    }

    [Fact]
    public async Task A_primary_address_changes_even_if_the_acknowledgement_is_lost_but_not_to_a_taken_one()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 1, id: 11), TmpA(clock, 2, id: 22));
        MBusMaster master = bench.Master();
        Assert.Contains(
            "00000022",
            (await FailsAsync(TransportFault.Busy, () => master.SetPrimaryAddressAsync(1, 2))).Message
        );
        bench.OnAnswer = answer => bench.Sent[^1].Bytes.Length > 5 ? [] : answer;
        await master.SetPrimaryAddressAsync(1, 9);
        Assert.Equal(MeterId.FromNumber(11), (await master.ReadAsync<ShortReadout>(9)).Address.Id);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(1));
    }

    [Fact]
    public async Task A_baud_change_is_acknowledged_at_the_old_rate_and_the_link_follows()
    {
        await using Bench bench = Bench.InMemory(
            new MBusSlaveBus([TmpA(clock, 1), TmpA(clock, 2, id: 22)]).ServeAsync,
            clock
        );
        MBusMaster master = bench.Master(new() { Retries = 0 });
        await master.SetBaudRateAsync(1, 9600);
        Assert.Equal([2400, 2400, 9600], bench.Sent.Select(sent => sent.Line.BaudRate));
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(1)).VolumeLitres);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(2));
    }

    [Fact]
    public async Task The_link_goes_back_from_a_baud_rate_that_the_meter_lacks()
    {
        await using Bench bench = Bench.InMemory(new MBusSlaveBus([TmpA(clock, 1)]).ServeAsync, clock);
        MBusMaster master = bench.Master();
        Assert.Contains(
            "4800 baud",
            (await FailsAsync(TransportFault.NoAnswer, () => master.SetBaudRateAsync(1, 4800))).Message
        );
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(1)).VolumeLitres);
    }

    [Theory]
    [InlineData(300, 1250), InlineData(2400, 287), InlineData(9600, 184)]
    public async Task The_time_out_follows_the_baud_rate(int baudRate, int milliseconds)
    {
        await using Bench bench = Bench.InMemory(
            new MBusSlaveBus([]).ServeAsync,
            clock,
            new(baudRate, EvenParity: true)
        );
        long start = clock.GetTimestamp();
        TransportException error = await FailsAsync(TransportFault.NoAnswer, () => bench.Master().RequestAsync(1));
        Assert.Equal($"address 1 does not answer on memory within {milliseconds} ms", error.Message);
        Assert.Equal(
            6 * (milliseconds + (5 * 11 * 1000.0 / baudRate)),
            clock.GetElapsedTime(start).TotalMilliseconds,
            tolerance: 5
        );
    }

    [Fact]
    public async Task A_reset_ends_a_selection()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        await bench.Master().ResetAsync(BusAddress.Parse("70112345.ELS.2.7"));
        bool answered = false;
        bench.OnAnswer = answer =>
        {
            answered = true;
            return answer;
        };
        await bench.Link.WriteAsync(new MBus.Request { PrimaryAddress = 253 }.ToArray());
        await bench.SettleAsync();
        Assert.Equal(("1040FD3D16", false), (Hex(bench.Sent[1].Bytes), answered));
    }
}
