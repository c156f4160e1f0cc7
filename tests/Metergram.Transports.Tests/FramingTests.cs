using Metergram.Meters.Diehl.Ray;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Testing;
using static Metergram.Transports.Tests.Make;

namespace Metergram.Transports.Tests;

public class FramingTests
{
    private const string Radio = "10446D04785634120107780C1316080000";
    private static readonly DefinitionSuite Sticks = new(
        Transports.Telegrams.Catalog,
        "../../runtime/Metergram.Transports/Radio"
    );

    public static IEnumerable<object[]> StickCases => Sticks.Cases;

    [Theory, MemberData(nameof(StickCases))]
    public Task Stick_example(string name) => Sticks.VerifyAsync(name);

    [Fact]
    public async Task Frames_are_found_in_noise_however_the_stream_is_split()
    {
        byte[][] kinds =
        [
            new Meters.Elster.TmpA.Configure { VolumeLitres = 686868 }.ToArray(),
            new MBus.Request { PrimaryAddress = 16 }.ToArray(),
            new SetLifetime { Password = ByteString.FromHex("00BF00BFEF686810"), LifetimeDays = 9 }.ToArray(),
            new Accepted { ServerId = ByteString.FromHex("1B1B1B1B01010101") }.ToArray(),
        ];
        var random = new Random(7);
        for (int round = 0; round < 200; round++)
        {
            byte[][] frames = random.GetItems(kinds, 6);
            byte[] stream = [.. frames.SelectMany(frame => Noise().Concat(frame)), .. Noise()];
            using MemoryLink link = Feed(stream, () => random.Next(1, round % 2 == 0 ? 3 : 90));
            List<ReceivedFrame> found = await UntilClosedAsync(
                new FrameReader(
                    link,
                    [LinkFormat.MBusLong, LinkFormat.MBusShort, IrdaFrame.Format, LinkFormat.Sml],
                    Clock()
                ).ReadAllAsync()
            );
            Assert.Equal(frames.Select(Hex), found.Where(frame => frame.IsGood).Select(frame => Hex(frame.Bytes)));
        }

        // The first half of a frame, then any bytes.
        byte[] Noise() =>
            [
                .. random.GetItems(kinds, 1).SelectMany(frame => frame[..random.Next(frame.Length / 2)]),
                .. Convert.FromHexString(random.GetHexString(2 * random.Next(9))),
            ];
    }

    [Fact]
    public async Task A_frame_that_never_ends_does_not_hide_the_next()
    {
        byte[] good = new Accepted { ServerId = [1] }.ToArray();
        using MemoryLink link = Feed([.. good[..8], .. new byte[3 * LinkFormat.LongestFrame], .. good], () => 1000);
        List<ReceivedFrame> found = await UntilClosedAsync(
            new FrameReader(link, [LinkFormat.Sml], Clock()).ReadAllAsync()
        );
        Assert.Equal(good, Assert.Single(found, frame => frame.IsGood).Bytes);
    }

    [Theory]
    [InlineData(RadioStick.Im871a, "A50203" + Radio, null)]
    [InlineData(RadioStick.Im871a, "A56203" + Radio + "E80300007D", -60)]
    [InlineData(RadioStick.Amb8465, "FF03" + Radio + "B6", null)]
    [InlineData(RadioStick.Amb8465Rssi, "FF0311446D04785634120107780C1316080000D463", -96)]
    public async Task A_sticks_telegrams_are_found_between_its_other_messages(
        RadioStick stick,
        string message,
        int? rssi
    )
    {
        foreach (int size in new[] { 1, 2, 7, 1000 })
        {
            using MemoryLink link = Feed(
                Convert.FromHexString($"A5010200FF8401007A{message}{message}FF03FF00A5{message}"),
                () => size
            );
            List<RadioTelegram> found = await UntilClosedAsync(new RadioReceiver(link, stick, Clock()).ReadAllAsync());
            Assert.Equal(
                Enumerable.Repeat((Radio, rssi), 3),
                found.Select(telegram => (Hex(telegram.Frame), telegram.RssiDBm))
            );
        }
    }
}
