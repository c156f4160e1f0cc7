using Metergram.Meters.Elster.TmpA;
using static Metergram.Transports.Tests.Make;
using static Metergram.Transports.Tests.Mocks;

namespace Metergram.Transports.Tests;

/// <summary>Meters and lines that are less than perfect, and the addresses that other masters use.</summary>
public class ReadoutTests
{
    private readonly FakeTimeProvider clock = Clock();

    [Theory]
    [InlineData("", TransportFault.NoAnswer), InlineData("68FF", TransportFault.Garbled)]
    public async Task A_readout_that_breaks_off_gives_what_came(string instead, TransportFault fault)
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(5), clock);
        bench.OnAnswer = Nth(_ => Convert.FromHexString(instead), 4, 5, 6);
        MBusReadout readout = await bench.Master().ReadOutAsync(1);
        Assert.Equal([0, 1], readout.Frames.Select(Number));
        Assert.Equal(fault, readout.Interruption.Fault);
    }

    [Fact]
    public async Task A_readout_that_never_ends_gives_what_came()
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(int.MaxValue), clock);
        MBusReadout readout = await bench.Master().ReadOutAsync(1);
        Assert.Equal(Enumerable.Range(0, 64), readout.Frames.Select(Number));
        Assert.Equal(TransportFault.TooManyTelegrams, readout.Interruption.Fault);
    }

    [Theory]
    [InlineData(2, 2), InlineData(70, 70), InlineData(200, 100)]
    public async Task Only_the_first_telegrams_are_asked_for(int first, int expected)
    {
        await using Bench bench = await Bench.OverTcpAsync(SeveralTelegrams(100), clock);
        MBusReadout readout = await bench.Master().ReadOutAsync(1, first);
        Assert.Equal((expected, 1 + expected, null), (readout.Frames.Count, bench.Sent.Count, readout.Interruption));
    }

    [Theory]
    [InlineData("5", ""), InlineData("5", "FD"), InlineData("5", "00E5"), InlineData("5", "E5FF")]
    [InlineData("70112345", ""), InlineData("70112345", "A5")]
    public async Task A_read_needs_no_clean_acknowledgement_but_a_command_does(string text, string instead)
    {
        var address = BusAddress.Parse(text);
        await using Bench bench = Bench.InMemory(new MBusSlaveBus([TmpA(clock, 5)]).ServeAsync, clock);
        bench.OnAnswer = answer => answer is [0xE5] ? Convert.FromHexString(instead) : answer;
        MBusMaster master = bench.Master();
        await FailsAsync(instead == "" ? TransportFault.NoAnswer : TransportFault.Garbled, () =>
            master.SendAsync(address, new Configure { VolumeLitres = 0 })
        );
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(address)).VolumeLitres);
    }

    [Fact]
    public async Task After_a_lost_selection_the_meter_that_is_still_selected_is_not_taken_for_the_new_one()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 1, id: 11));
        MBusMaster master = bench.Master();
        byte[] reply = (await master.RequestAsync(BusAddress.Parse("00000011")))[0];
        bench.OnRequest = request => request[0] == 0x10 ? reply : [];
        await FailsAsync(TransportFault.WrongAnswer, () => master.RequestAsync(BusAddress.Parse("00000022")));
    }

    [Fact]
    public async Task Noise_in_the_place_of_the_acknowledgement_is_named_if_silence_follows()
    {
        await using Bench bench = Bench.InMemory(new MBusSlaveBus([]).ServeAsync, clock);
        bench.OnRequest = request => request[1] == 0x40 ? [0xFD] : [];
        await FailsAsync(TransportFault.Garbled, () => bench.Master().RequestAsync(5));
    }

    [Fact]
    public async Task A_reply_with_another_A_field_is_taken_only_when_that_is_allowed()
    {
        await using Bench strict = await Bench.OverTcpAsync(SeveralTelegrams(2), clock);
        TransportException error = await FailsAsync(TransportFault.WrongAnswer, () => strict.Master().RequestAsync(7));
        Assert.Contains("any reply address", error.Message);

        await using Bench lenient = await Bench.OverTcpAsync(SeveralTelegrams(2), clock);
        Assert.Equal([0, 1], (await lenient.Master(new() { AnyReplyAddress = true }).RequestAsync(7)).Select(Number));
    }

    [Fact]
    public async Task Address_253_reaches_the_selected_meter_until_a_reset_and_never_repeats_a_frame_count()
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 1, id: 11),
            TmpA(clock, 2, id: 22, litres: 2)
        );
        MBusMaster master = bench.Master();
        var selected = BusAddress.Parse("253");
        await master.SendAsync(selected, new MBus.Select { Meter = BusAddress.Parse("00000022").Secondary!.Value });
        Assert.Equal(2, (await master.ReadAsync<ShortReadout>(selected)).VolumeLitres);
        await master.SendAsync(selected, new Configure { VolumeLitres = 77 });
        Assert.Equal(77, (await master.ReadAsync<ShortReadout>(selected)).VolumeLitres);
        Assert.Equal(
            [0x73, 0x7B, 0x5B, 0x73, 0x5B],
            bench.Sent.Select(sent => (int)sent.Bytes[sent.Bytes[0] == 0x10 ? 1 : 4])
        );

        await master.ResetAsync(selected);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(selected));
    }

    [Theory]
    [InlineData("1", null), InlineData("70112345", null), InlineData("1", 1)]
    public async Task Fragments_are_asked_for_in_turn_and_count_as_one_telegram(string text, int? first)
    {
        await using Bench bench = await Bench.OverTcpAsync(Replying(InFragments()), clock);
        var address = BusAddress.Parse(text);
        MBusReadout readout = await bench.Master().ReadOutAsync(address, first);
        Assert.Equal((3, null), (readout.Frames.Count, readout.Interruption));
        Assert.Equal([0x7B, 0x5B, 0x7B], bench.Sent.Skip(1).Select(sent => (int)sent.Bytes[1]));
    }

    [Fact]
    public async Task A_fragmented_telegram_is_read_whole_or_not_at_all()
    {
        await using Bench bench = await Bench.OverTcpAsync(Replying(InFragments()), clock);
        MBusMaster master = bench.Master();
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(1)).VolumeLitres);

        bench.OnAnswer = Nth(_ => [], 4, 5, 6);
        await FailsAsync(TransportFault.NoAnswer, () => master.ReadAsync<ShortReadout>(1));
    }

    [Fact]
    public async Task A_message_that_starts_anew_for_ever_is_given_up()
    {
        await using Bench bench = Bench.InMemory(Replying([InFragments()[0]]), clock);
        Assert.Contains("never ends", (await bench.Master().ReadOutAsync(1)).Interruption.Message);
    }

    [Theory]
    [InlineData("7011234593150207", "70112345.ELS.2.7")]
    [InlineData("70112345ffffffff", "70112345")]
    [InlineData("7011FFFF9315FF07", "7011FFFF.ELS.*.7")]
    public async Task Sixteen_digits_are_read_as_libmbus_writes_them(string digits, string ours)
    {
        var address = BusAddress.Parse(digits);
        Assert.Equal(BusAddress.Parse(ours), address);
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        Assert.Equal(1234, (await bench.Master().ReadAsync<ShortReadout>(address)).VolumeLitres);
        Assert.Equal(digits[8..], Hex(bench.Sent[0].Bytes[11..15]), ignoreCase: true);
    }

    // The virtual meter's own reply, cut in three.
    private static byte[][] InFragments()
    {
        var address = BusAddress.Parse("70112345.ELS.2.7").Secondary!.Value;
        var readout = new ShortReadout { Address = address, VolumeLitres = 1234 };
        byte[] message = LinkFields.Of(LinkFormat.MBusLong, readout.ToArray()).Payload;
        byte[][] payloads =
        [
            [0x90, 5, 1, 0x70, 0x40, (byte)message.Length, 0, .. message[..16]],
            [0x90, 2, 2, 0x40, .. message[16..^3]],
            [0x90, 2, 3, 0x00, .. message[^3..]],
        ];
        return [.. payloads.Select(payload => new LinkFields(0x08, 1, payload).Wrap(LinkFormat.MBusLong))];
    }

    // Acknowledges all but a request, and answers those with its frames, round and round.
    private static Func<Link, CancellationToken, Task> Replying(byte[][] frames) =>
        async (link, cancellation) =>
        {
            int next = 0;
            var reader = new FrameReader(link, [LinkFormat.MBusShort, LinkFormat.MBusLong]);
            await foreach (ReceivedFrame frame in reader.ReadAllAsync(cancellation))
            {
                bool isRequest = MBus.Request.TryDecode(frame.Bytes, out _, out _);
                byte[] answer = isRequest ? frames[next % frames.Length] : [0xE5];
                next = isRequest ? next + 1 : 0;
                await link.WriteAsync(answer, cancellation);
            }
        };
}
