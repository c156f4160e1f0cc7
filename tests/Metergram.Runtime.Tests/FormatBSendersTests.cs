using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class FormatBSendersTests
{
    // 123.456 m3, then manufacturer data, behind which a CRC passes for more of it.
    private const string Good = "194443047856341201077A21000000041340E201000F03008B0E";
    private const string Damaged = "194443047856341201077A21000000041340E211000F03008B0E";

    private readonly FormatBSenders senders = new(capacity: 2);

    [Fact]
    public void A_damaged_frame_is_refused_once_its_sender_has_had_a_good_one()
    {
        Assert.Equal(["wmbus-no-crc", "wmbus-b", "checksum", "wmbus-b"], Outcomes(Damaged, Good, Damaged, Good));
        Assert.Equal("12345678", Decode(Damaged).Header.Address?.Id.ToString());
    }

    [Fact]
    public void Another_sender_or_length_is_not_held_against_it()
    {
        string otherSender = Damaged.Replace("78563412", "79563412", StringComparison.Ordinal);
        string otherLength = $"1A{Damaged[2..]}00";
        Assert.Equal(["wmbus-b", "wmbus-no-crc", "wmbus-no-crc"], Outcomes(Good, otherLength, otherSender));
    }

    [Fact]
    public void A_CRC_that_holds_by_chance_does_not_lock_out_a_sender_without_CRCs()
    {
        Outcomes([.. Enumerable.Repeat(Damaged, 8)]);
        Assert.Equal(["wmbus-b", "wmbus-b", "wmbus-no-crc"], Outcomes(Good, Good, Damaged));

        TelegramHeader next = Read(Hex(Good)).Header with { AccessNumber = 0x22 };
        string nextGood = Convert.ToHexString(TelegramCodec.Wrap(next, Hex("041340E201000F0300")));
        Assert.Equal(["wmbus-b", "wmbus-b", "checksum"], Outcomes(Good, nextGood, Damaged));
    }

    [Fact]
    public void The_sender_that_was_heard_first_is_dropped()
    {
        Outcomes(Good, $"1A{Damaged[2..]}00", $"1B{Damaged[2..]}0000");
        Assert.Equal(["wmbus-no-crc"], Outcomes(Damaged));
        Assert.Equal(2, senders.Count);
    }

    private DecodedFrame Decode(string hex) =>
        TelegramCatalog.Standard.Decode(Hex(hex), new() { FormatBSenders = senders });

    private string[] Outcomes(params string[] frames) =>
        [.. frames.Select(Decode).Select(frame => frame.Ok ? frame.Header.Frame.Name : frame.Error.CodeName)];
}
