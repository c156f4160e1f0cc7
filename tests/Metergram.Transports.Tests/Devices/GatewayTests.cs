using Gateway;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Meters.Relay.RelAir;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class GatewayTests
{
    private const string Volume = "0C1316080000";
    private static readonly MeterAddress Meter = new("33221100", "REL", 0xB8, DeviceType.Water);
    private readonly FakeTimeProvider clock = Clock();

    [Fact]
    public async Task It_gives_the_manuals_empty_and_decrypted_replies_and_its_buffer_overflow()
    {
        var gateway = new RelAirGateway([new(Meter, 0, Key)], new(Rssi: true, Age: true), clock);
        await using Bench bench = await Bench.OverTcpAsync(gateway.Bus.ServeAsync, clock);
        MBusMaster master = bench.Master();
        Empty empty = Empty.Decode(await ReadLaterAsync());
        Assert.Equal((Meter, 0, 900), (empty.Address, empty.RssiDBm, empty.AgeSeconds));

        gateway.Receive(Telegram(Volume, SecurityMode.Oms5, Key));
        Assert.Equal(
            "681D1D6808007200112233AC48B807010000000C131608000001FD71A002748403DD16",
            Hex(await ReadLaterAsync())
        );

        gateway.Receive(Telegram(string.Concat(Enumerable.Repeat(Volume, 30)), SecurityMode.Oms5, OtherKey));
        Assert.Equal("6810106808006F00112233AC48B80701000000029316", Hex(await ReadLaterAsync()));

        async Task<byte[]> ReadLaterAsync()
        {
            clock.Advance(TimeSpan.FromSeconds(900));
            return Assert.Single(await master.RequestAsync(0));
        }
    }

    [Theory]
    [InlineData(SecurityMode.None, false), InlineData(SecurityMode.Oms5, false), InlineData(SecurityMode.Oms7, false)]
    [InlineData(SecurityMode.None, true), InlineData(SecurityMode.Oms5, true), InlineData(SecurityMode.Oms7, true)]
    public async Task From_radio_to_wire_it_removes_fillers_but_not_values_that_look_like_them(
        SecurityMode mode,
        bool formatB
    )
    {
        MeterKey? key = mode == SecurityMode.None ? null : Key;
        var gateway = new RelAirGateway([new(Meter, null, key)], new(), clock);
        await using Bench radio = await Bench.OverTcpAsync(
            (link, stop) => gateway.ListenAsync(new(link, RadioStick.None, clock), stop),
            clock
        );
        await using Bench bench = await Bench.OverTcpAsync(gateway.Bus.ServeAsync, clock);
        await radio.Link.WriteAsync(
            Telegram($"2F2F{Volume}2F02132F2F", mode, key, formatB ? LinkFormat.WMBusB : LinkFormat.WMBusA).Frame
        );
        await radio.SettleAsync();
        MBusMaster master = bench.Master();
        Forwarded reply = await master.ReadAsync<Forwarded>(Meter);
        Assert.Equal(($"{Volume}02132F2F", null, null), (reply.Records.ToString(), reply.RssiDBm, reply.AgeSeconds));
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(0));
    }

    [Fact]
    public async Task What_it_cannot_decrypt_goes_into_a_container_that_the_reader_can_open()
    {
        var module = new VirtualWzuRfOms(new(0x12345678), clock, Key);
        module.PressButton();
        Container reply = await ReadAsync<Container>(
            new(module.Address, 1),
            new RadioTelegram(module.Poll()[0], LinkFormat.WMBusA)
        );
        Assert.True(reply.TryDecodeContents(new() { Key = Key }, out OmsReading reading, out _));
        Assert.Equal((63, 20_000), (reply.Telegram.Length, reading.EnergyKWh));
    }

    [Fact]
    public async Task Plain_records_from_a_meter_with_a_key_do_not_pass_for_decrypted_ones()
    {
        RadioTelegram forged = Telegram(Volume, format: LinkFormat.WMBusNoCrc);
        Assert.Equal(forged.Frame, (await ReadAsync<Container>(new(Meter, 1, Key), forged)).Telegram.ToArray());
    }

    [Fact]
    public async Task Its_own_records_come_before_the_meters_tail_and_only_good_readings_replace_the_last()
    {
        RadioTelegram damaged = Telegram("0C1399999999");
        damaged.Frame[^3] ^= 1;
        Forwarded reply = await ReadAsync<Forwarded>(
            new(Meter, 1),
            Telegram($"{Volume}0FAA2F"),
            damaged,
            Telegram(""),
            Telegram("0C1399999999", control: 0x53),
            Telegram("0C1399999999", id: 1)
        );
        Assert.Equal(
            (Volume, -96, "AA2F"),
            (reply.Records.ToString(), reply.RssiDBm, reply.ManufacturerData.ToString())
        );
    }

    [Fact]
    public async Task A_search_finds_a_full_whitelist_and_one_more_is_refused()
    {
        WhitelistEntry[] entries =
        [
            .. Enumerable.Range(100, 64).Select(id => new WhitelistEntry(Meter with { Id = MeterId.FromNumber(id) })),
        ];
        Assert.Contains(
            "at most 63",
            Assert.Throws<ArgumentException>(() => new RelAirGateway(entries, new(), clock)).Message
        );
        await using Bench bench = await Bench.OverTcpAsync(
            new RelAirGateway(entries[..63], new(), clock).Bus.ServeAsync,
            clock
        );
        Assert.Equal(
            entries[..63].Select(entry => entry.Address),
            await bench.Master().SearchSecondaryAsync().Select(found => found.Meter.Value).ToListAsync()
        );
    }

    [Fact]
    public void The_scan_list_keeps_the_488_that_were_heard_last()
    {
        var gateway = new RelAirGateway([], new(), clock);
        int discovered = 0;
        gateway.Discovered += _ => discovered++;
        foreach (int id in (int[])[.. Enumerable.Range(0, 488), 0, 488])
        {
            gateway.Receive(Telegram(Volume, SecurityMode.Oms5, Key, id: id));
        }

        Assert.Equal(489, discovered);
        Assert.Equal(
            ((int[])[.. Enumerable.Range(2, 486), 0, 488]).Select(MeterId.FromNumber),
            gateway.ScanList.Select(meter => meter.Address.Id)
        );
    }

    [Fact]
    public void A_whitelist_has_a_meter_on_each_line_and_its_errors_quote_no_key()
    {
        string key = Hex(KeyBytes);
        IReadOnlyList<WhitelistEntry> entries = Whitelist.Parse([
            "# cellar",
            "",
            $"33221100.REL.184.7 5 {key} # cold",
            "00000001.LUG.4.4",
        ]);
        Assert.Equal(
            (2, Meter, (byte)5, true, null),
            (
                entries.Count,
                entries[0].Address,
                entries[0].PrimaryAddress,
                entries[0].Key is not null,
                entries[1].PrimaryAddress
            )
        );
        foreach (
            string bad in new[] { key, $"33221100 {key}", $"33221100.REL.184.7 {key[1..]}", "33221100.REL.184.7 251" }
        )
        {
            Assert.DoesNotContain("0A0B", Assert.Throws<FormatException>(() => Whitelist.Parse([bad])).Message);
        }

        Assert.Throws<ArgumentException>(() =>
            new RelAirGateway([entries[0], entries[1] with { PrimaryAddress = 5 }], new(), clock)
        );
    }

    private static RadioTelegram Telegram(
        string records,
        SecurityMode mode = default,
        MeterKey? key = null,
        LinkFormat? format = null,
        byte control = 0x44,
        int id = 33221100
    )
    {
        var header = new TelegramHeader
        {
            Frame = format ?? LinkFormat.WMBusA,
            Control = control,
            Ci = 0x7A,
            Address = Meter with { Id = MeterId.FromNumber(id) },
            AccessNumber = 1,
            Security = mode,
        };
        return new(TelegramCodec.Wrap(header, Convert.FromHexString(records), key), header.Frame, -96);
    }

    private async Task<T> ReadAsync<T>(WhitelistEntry entry, params RadioTelegram[] telegrams)
        where T : struct, ITelegram<T>
    {
        var gateway = new RelAirGateway([entry], new(Rssi: true), clock);
        Array.ForEach(telegrams, gateway.Receive);
        await using Bench bench = await Bench.OverTcpAsync(gateway.Bus.ServeAsync, clock);
        return await bench.Master().ReadAsync<T>(1);
    }
}
