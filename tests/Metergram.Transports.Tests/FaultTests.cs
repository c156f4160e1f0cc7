using Metergram.Meters.Elster.TmpA;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class FaultTests
{
    private static readonly Dictionary<string, Func<byte[], byte[]>> Faults = new()
    {
        ["silence"] = _ => [],
        ["noise"] = _ => [0x00, 0x68, 0xE5, 0x10, 0xFF, 0x3C, 0xE5],
        ["half a frame"] = answer => answer[..(answer.Length / 2)],
        ["a flipped bit"] = answer => [.. answer[..^3], (byte)(answer[^3] ^ 1), .. answer[^2..]],
    };

    private readonly FakeTimeProvider clock = Clock();

    [Theory]
    [InlineData("silence"), InlineData("noise"), InlineData("half a frame"), InlineData("a flipped bit")]
    public async Task A_retry_recovers_from(string fault)
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        bench.OnAnswer = Nth(Faults[fault], 2, 3);
        Assert.Equal(1234, (await bench.Master().ReadAsync<ShortReadout>(5)).VolumeLitres);
        Assert.Equal(Enumerable.Repeat("107B058016", 3), bench.Sent.Skip(1).Select(sent => Hex(sent.Bytes)));
    }

    [Theory]
    [InlineData("silence", TransportFault.NoAnswer, "address 5 does not answer")]
    [InlineData("noise", TransportFault.Garbled, "garbled, by noise")]
    [InlineData("half a frame", TransportFault.Garbled, "breaks off after 25 bytes")]
    [InlineData("a flipped bit", TransportFault.Garbled, "damaged")]
    public async Task A_lasting_fault_is_named(string fault, TransportFault expected, string words)
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        bench.OnAnswer = Nth(Faults[fault], 2, 3, 4);
        MBusMaster master = bench.Master();
        Assert.Contains(words, (await FailsAsync(expected, () => master.RequestAsync(5))).Message);
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(5)).VolumeLitres);
    }

    [Fact]
    public async Task A_reply_is_found_behind_noise_and_half_a_frame()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        bench.OnAnswer = Nth(answer => [0xFE, 0x68, 0xF0, 0xF0, 0x68, 0x08, .. answer], 2);
        Assert.Equal(1234, (await bench.Master(new() { Retries = 0 }).ReadAsync<ShortReadout>(5)).VolumeLitres);
    }

    [Theory]
    [InlineData("7CE5"), InlineData("E57C"), InlineData("680303680801E5")]
    public async Task An_E5_in_noise_is_no_acknowledgement(string noise)
    {
        await using Bench bench = Bench.InMemory(new MBusSlaveBus([]).ServeAsync, clock);
        bench.OnRequest = _ => Convert.FromHexString(noise);
        await FailsAsync(TransportFault.Garbled, () => bench.Master().SendAsync(new Freeze { PrimaryAddress = 5 }));
    }

    [Fact]
    public async Task Two_meters_on_one_address_collide()
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 0, 11111111, 1234),
            TmpA(clock, 0, 22222222, 98765)
        );
        Assert.Contains(
            "several meters",
            (await FailsAsync(TransportFault.Garbled, () => bench.Master().RequestAsync(0))).Message
        );
    }

    [Fact]
    public async Task A_command_is_not_sent_to_a_wildcard_that_several_meters_match()
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 1, 11111111, 1234),
            TmpA(clock, 2, 12222222, 98765)
        );
        MBusMaster master = bench.Master();
        await FailsAsync(TransportFault.Garbled, () =>
            master.SendAsync(BusAddress.Parse("1FFFFFFF"), new Configure { VolumeLitres = 0 })
        );
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(1)).VolumeLitres);
    }

    [Theory]
    [InlineData("1", "2"), InlineData("00000011", "00000022")]
    public async Task A_late_reply_is_not_taken_for_the_next_meters(string slow, string next)
    {
        await using Bench bench = await Bench.BusAsync(
            clock,
            TmpA(clock, 1, 11, litres: 111),
            TmpA(clock, 2, 22, litres: 222)
        );
        MBusMaster master = bench.Master(new() { Retries = 0 });
        byte[] late = [];
        bench.OnAnswer = Nth(answer => (late = answer)[..0], 2);
        await FailsAsync(TransportFault.NoAnswer, () => master.RequestAsync(BusAddress.Parse(slow)));

        bench.OnRequest = request => request[1] == 0x7B ? late : [];
        Assert.Equal(222, (await master.ReadAsync<ShortReadout>(BusAddress.Parse(next))).VolumeLitres);

        bench.OnAnswer = Nth(_ => [], 2);
        Assert.Contains(
            "meter 00000011",
            (await FailsAsync(TransportFault.WrongAnswer, () => master.RequestAsync(BusAddress.Parse(next)))).Message
        );
    }

    [Fact]
    public async Task Late_acknowledgements_do_not_confirm_a_command_to_a_meter_that_is_not_there()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 1));
        MBusMaster master = bench.Master();
        bench.OnAnswer = _ => [];
        await FailsAsync(TransportFault.NoAnswer, () => master.SendAsync(new Freeze { PrimaryAddress = 1 }));

        int owed = 3;
        bench.OnRequest = _ => owed-- > 0 ? [0xE5] : [];
        await FailsAsync(TransportFault.WrongAnswer, () => master.SendAsync(new Freeze { PrimaryAddress = 2 }));
    }

    [Fact]
    public async Task A_line_that_never_falls_quiet_is_given_up()
    {
        using var link = new Babbler();
        await FailsAsync(TransportFault.Garbled, () => new MBusMaster(link, new() { Time = clock }).RequestAsync(1));
    }

    [Fact]
    public async Task A_dropped_connection_is_named()
    {
        await using Bench bench = await Bench.BusAsync(clock, TmpA(clock, 5));
        bench.OnAnswer = Nth(
            _ =>
            {
                bench.Drop();
                return [];
            },
            2
        );
        MBusMaster master = bench.Master();
        Assert.Contains("was closed", (await FailsAsync(TransportFault.Closed, () => master.RequestAsync(5))).Message);
        await FailsAsync(TransportFault.Closed, () => master.RequestAsync(5));
    }

    [Fact]
    public async Task A_port_that_is_taken_or_does_not_listen_is_named()
    {
        using var listener = new TcpLinkListener();
        Assert.StartsWith("127.0.0.1:", listener.Address);
        Assert.Equal(
            TransportFault.Busy,
            Assert.Throws<TransportException>(() => new TcpLinkListener(listener.Address)).Fault
        );

        using var deaf = new System.Net.Sockets.Socket(
            System.Net.Sockets.AddressFamily.InterNetwork,
            System.Net.Sockets.SocketType.Stream,
            default
        );
        deaf.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        Assert.Contains(
            "cannot connect to 127.0.0.1",
            (await FailsAsync(TransportFault.Unavailable, () => TcpLink.ConnectAsync($"{deaf.LocalEndPoint}"))).Message
        );
    }

    [Fact]
    public async Task Cancelling_ends_the_wait_and_frees_the_bus()
    {
        (MemoryLink near, MemoryLink far) = MemoryLink.CreatePair();
        var master = new MBusMaster(near, new() { Time = clock });
        using var stop = new CancellationTokenSource();
        Task waiting = master.RequestAsync(9, stop.Token),
            queued = master.RequestAsync(8, stop.Token);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => queued);

        Task serving = new MBusSlaveBus([TmpA(clock, 5)]).ServeAsync(far);
        Assert.Equal(1234, (await master.ReadAsync<ShortReadout>(5)).VolumeLitres);
        near.Dispose();
        await FailsAsync(TransportFault.Closed, () => serving);
    }

    private sealed class Babbler() : Link("babbler", LineSettings.MBus)
    {
        public override Task<int> ReadAsync(Memory<byte> buffer)
        {
            buffer.Span[..7].Fill(0x68);
            return Task.FromResult(7);
        }

        public override Task WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default) =>
            Task.CompletedTask;

        protected override void Close() { }
    }
}
