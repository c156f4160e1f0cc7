using System.Text;
using Metergram.Transports.Sticks;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class StickTests
{
    // Its volume holds the bytes that SLIP escapes, and the start of an Amber message.
    private const string Telegram = "10446D04785634120107780413C0DBFF03";
    private readonly FakeTimeProvider clock = Clock();
    private readonly Transmitter meter = new();

    [Theory]
    [InlineData(RadioStick.Amb8465, "FF0A02008077 FF040109F3", null)]
    [InlineData(RadioStick.Amb8465Rssi, "FF0A02008077 FF040109F3", -60)]
    [InlineData(RadioStick.Im871a, "A5010F00 A501030600020A300100", -60)]
    [InlineData(RadioStick.Iu891a, "0901D6C9 09030306000000000000000000A176", -60)]
    [InlineData(RadioStick.Cul, "6272630D0A 5832310D0A", -60)]
    public async Task A_stick_from_the_factory_hears_nothing_until_it_is_set_up(
        RadioStick kind,
        string commands,
        int? rssi
    )
    {
        VirtualStick stick = VirtualStick.Create(kind, meter);
        Assert.Empty(stick.Poll());

        var host = new DeviceHost(stick);
        await using Bench bench = await Bench.OverTcpAsync(host.ServeAsync, clock);
        var receiver = new RadioReceiver(bench.Link, kind, bench.Time);
        await receiver.SetUpAsync();
        Assert.Equal(
            commands,
            string.Join(' ', bench.Sent.Select(sent => Hex(sent.Bytes.AsSpan().Trim(Slip.End).ToArray())))
        );

        await bench.SettleAsync();
        host.Poll();
        RadioTelegram heard = await receiver.ReadAllAsync(bench.Deadline).FirstAsync();
        Assert.Equal((Telegram, rssi, 0), (WithoutCrcs(heard), heard.RssiDBm, receiver.NoiseBytes));
    }

    [Theory]
    [InlineData(RadioMode.S, "FF040103F9", "A5010306000200300100", "brs", Iu891aMode.S)]
    [InlineData(RadioMode.T, "FF040108F2", "A5010306000203300100", "brt", Iu891aMode.T)]
    [InlineData(RadioMode.C, "FF04010EF4", "A5010306000206300100", "brc", Iu891aMode.C)]
    public async Task Each_mode_has_each_sticks_own_code(
        RadioMode mode,
        string amber,
        string im871a,
        string cul,
        Iu891aMode iu891a
    )
    {
        Assert.Equal(amber, Hex((await SetUpAsync(new VirtualAmb8465(meter), RadioStick.Amb8465, mode))[^1]));
        Assert.Equal(im871a, Hex((await SetUpAsync(new VirtualIm871a(meter), RadioStick.Im871a, mode))[^1]));
        Assert.Equal(
            Encoding.ASCII.GetBytes(cul + "\r\n"),
            (await SetUpAsync(new VirtualCul(meter), RadioStick.Cul, mode))[0]
        );
        var stick = new VirtualIu891a(meter);
        await SetUpAsync(stick, RadioStick.Iu891a, mode);
        Assert.Equal(iu891a, stick.Settings.Mode);
    }

    [Theory]
    [
        InlineData(RadioStick.Amb8465),
        InlineData(RadioStick.Im871a),
        InlineData(RadioStick.Iu891a),
        InlineData(RadioStick.Cul)
    ]
    public async Task A_mode_that_is_to_be_kept_is_not_set(RadioStick kind)
    {
        VirtualStick stick = VirtualStick.Create(kind, meter);
        await SetUpAsync(stick, kind, RadioMode.Keep);
        Assert.Empty(stick.Poll());
    }

    [Theory]
    [InlineData(false, false), InlineData(false, true), InlineData(true, false), InlineData(true, true)]
    public async Task An_Ambers_settings_decide_its_framing_whatever_the_caller_took_it_for(bool envelope, bool rssi)
    {
        var stick = new VirtualAmb8465(meter) { HasEnvelope = envelope, HasRssi = rssi };
        await SetUpAsync(stick, RadioStick.Amb8465, RadioMode.T);

        // It is receiving already, so a telegram follows each answer.
        await using Bench bench = Bench.InMemory(new DeviceHost(stick).ServeAsync, clock);
        bench.OnAnswer = answer => [.. answer, .. stick.Poll()[0]];
        var receiver = new RadioReceiver(bench.Link, rssi ? RadioStick.Amb8465 : RadioStick.Amb8465Rssi, bench.Time);
        await receiver.SetUpAsync();
        List<RadioTelegram> heard = await receiver.ReadAllAsync(bench.Deadline).Take(2).ToListAsync();
        Assert.Equal(
            Enumerable.Repeat((Telegram, rssi ? -60 : (int?)null), 2),
            heard.Select(telegram => (Hex(telegram.Frame), telegram.RssiDBm))
        );
    }

    [Theory]
    [InlineData("0000"), InlineData("120107780C1316080000"), InlineData("FFFF7A01")]
    [InlineData("30446D04785634120107780C13" + "0A446D04785634120107")]
    public async Task Without_an_envelope_noise_and_torn_telegrams_give_no_frame(string noise)
    {
        await using Bench bench = Bench.InMemory(new DeviceHost(new VirtualAmb8465(meter)).ServeAsync, clock);
        bench.OnAnswer = Nth(answer => [.. answer, .. Convert.FromHexString(Telegram + noise)], 2);
        var receiver = new RadioReceiver(bench.Link, RadioStick.Amb8465, bench.Time);
        await receiver.SetUpAsync();
        bench.Drop();
        Assert.Equal([Telegram], (await UntilClosedAsync(receiver.ReadAllAsync())).Select(WithoutCrcs));
        Assert.Equal(noise.Length / 2, receiver.NoiseBytes);
    }

    [Fact]
    public async Task Without_an_envelope_a_telegram_is_found_behind_the_end_of_another()
    {
        await using Bench bench = Bench.InMemory(new DeviceHost(new VirtualAmb8465(meter)).ServeAsync, clock);
        bench.OnAnswer = Nth(answer => [.. answer, .. Convert.FromHexString(Telegram[14..] + Telegram)], 2);
        var receiver = new RadioReceiver(bench.Link, RadioStick.Amb8465, bench.Time);
        await receiver.SetUpAsync();
        bench.Drop();
        Assert.Equal([Telegram], (await UntilClosedAsync(receiver.ReadAllAsync())).Select(WithoutCrcs));
    }

    [Fact]
    public async Task Permanent_memory_is_written_once_after_a_notice_and_its_other_settings_stay()
    {
        var stick = new VirtualIu891a(meter);
        ByteString further = [0xC0, 0xDB, 0xDC, 0xDD, 5, 6, 7, 8];
        stick.Settings = stick.Settings with { FiltersAddresses = true, FurtherOptions = 1, FurtherSettings = further };
        await using Bench bench = await Bench.OverTcpAsync(new DeviceHost(stick).ServeAsync, clock);
        var receiver = new RadioReceiver(bench.Link, RadioStick.Iu891a, bench.Time);
        List<(int Writes, string Notice)> notices = [];
        await receiver.SetUpAsync(RadioMode.CT, notice => notices.Add((stick.PermanentWrites, notice)));
        await receiver.SetUpAsync(RadioMode.CT, notice => notices.Add((stick.PermanentWrites, notice)));

        Assert.Contains("permanent memory", Assert.Single(notices).Notice);
        Assert.Equal((0, 1), (notices[0].Writes, stick.PermanentWrites));
        Assert.Equal((1, further), ((int)stick.Settings.FurtherOptions, stick.Settings.FurtherSettings));
        Assert.NotEmpty(stick.Poll());
    }

    [Fact]
    public async Task Old_firmware_refuses_C_and_T_together_and_takes_T()
    {
        (VirtualStick, RadioStick)[] sticks =
        [
            (new VirtualIm871a(meter) { Firmware = 0x13 }, RadioStick.Im871a),
            (new VirtualCul(meter) { HasModeC = false }, RadioStick.Cul),
        ];
        foreach ((VirtualStick stick, RadioStick kind) in sticks)
        {
            TransportException error = await FailsAsync(TransportFault.Refused, () =>
                SetUpAsync(stick, kind, RadioMode.CT)
            );
            Assert.Contains("firmware", error.Message);
            await SetUpAsync(stick, kind, RadioMode.T);
            Assert.NotEmpty(stick.Poll());
        }
    }

    [Theory]
    [
        InlineData(RadioStick.Amb8465),
        InlineData(RadioStick.Im871a),
        InlineData(RadioStick.Iu891a),
        InlineData(RadioStick.Cul)
    ]
    public async Task A_stick_that_does_not_answer_is_named_and_its_telegrams_are_kept(RadioStick kind)
    {
        var feed = new StickOutput(meter, kind);
        await using Bench bench = Bench.InMemory(new DeviceHost(feed).ServeAsync, clock);
        bench.OnRequest = _ => feed.Poll()[0];
        var receiver = new RadioReceiver(bench.Link, kind, bench.Time);
        TransportException error = await FailsAsync(TransportFault.NoAnswer, () => receiver.SetUpAsync());
        Assert.StartsWith("the stick on memory does not answer", error.Message);
        bench.Drop();
        Assert.Equal(
            [Telegram, Telegram, Telegram],
            (await UntilClosedAsync(receiver.ReadAllAsync())).Select(WithoutCrcs)
        );
    }

    [Theory]
    [InlineData(RadioStick.Iu891a), InlineData(RadioStick.Cul)]
    public async Task A_damaged_message_is_passed_over_however_the_stream_is_split(RadioStick kind)
    {
        byte[] good = new StickOutput(meter, kind).Poll()[0];
        byte[] damaged = [.. good];
        damaged[^9] ^= 1;
        foreach (int size in new[] { 1, 7, 1000 })
        {
            using MemoryLink link = Feed([.. good[9..], .. good, .. damaged, 0x00, 0xFF, .. good, .. good[..9]], () =>
                size
            );
            List<RadioTelegram> heard = await UntilClosedAsync(new RadioReceiver(link, kind, clock).ReadAllAsync());
            Assert.Equal([Telegram, Telegram], heard.Select(WithoutCrcs));
        }
    }

    [Fact]
    public async Task A_CUL_marks_format_B_with_a_Y()
    {
        byte[] frame = Move(Convert.FromHexString(Telegram), LinkFormat.WMBusNoCrc, LinkFormat.WMBusB);
        using MemoryLink link = Feed(Encoding.ASCII.GetBytes($"bY{Hex(frame)}80D4\r\n"), () => 5);
        RadioTelegram heard = Assert.Single(
            await UntilClosedAsync(new RadioReceiver(link, RadioStick.Cul, clock).ReadAllAsync())
        );
        Assert.Equal((Hex(frame), LinkFormat.WMBusB, -96), (Hex(heard.Frame), heard.Format, heard.RssiDBm));
    }

    private static byte[] Move(byte[] frame, LinkFormat from, LinkFormat to)
    {
        Assert.True(from.TryUnwrap(frame, new byte[frame.Length], out var link, out DecodeError error), error.Message);
        byte[] moved = new byte[LinkFormat.LongestFrame];
        return moved[..to.Wrap(link, moved)];
    }

    private static string WithoutCrcs(RadioTelegram heard) =>
        Hex(Move(heard.Frame, heard.Format, LinkFormat.WMBusNoCrc));

    private async Task<byte[][]> SetUpAsync(VirtualStick stick, RadioStick kind, RadioMode mode)
    {
        await using Bench bench = Bench.InMemory(new DeviceHost(stick).ServeAsync, clock);
        await new RadioReceiver(bench.Link, kind, bench.Time).SetUpAsync(mode);
        await bench.SettleAsync();
        return [.. bench.Sent.Select(sent => sent.Bytes)];
    }

    private sealed class Transmitter : IDevice
    {
        public IReadOnlyList<byte[]> Poll() =>
            [Move(Convert.FromHexString(Telegram), LinkFormat.WMBusNoCrc, LinkFormat.WMBusA)];
    }
}
