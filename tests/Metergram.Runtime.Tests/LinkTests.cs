using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class LinkTests
{
    [Theory]
    [InlineData(FormatA, "wmbus-a", true)]
    [InlineData(FormatB, "wmbus-b", true)]
    [InlineData(Plain, "wmbus-no-crc", false)]
    public void A_radio_format_is_detected_and_written(string hex, string format, bool verified)
    {
        DecodedFrame frame = Read(Hex(hex));

        Assert.Equal(
            (format, verified, Meter),
            (frame.Header.Frame?.Name, frame.Header.ChecksumVerified, frame.Header.Address)
        );
        Assert.Equal(Hex(hex), TelegramCodec.Wrap(frame.Header, Hex(TwoRecords)));
    }

    [Theory]
    [InlineData("wmbus-a", 241, 290)]
    [InlineData("wmbus-b", 237, 256)]
    [InlineData("wmbus-no-crc", 241, 256)]
    public void A_radio_format_carries_every_length_up_to_its_limit(string name, int most, int longest)
    {
        TelegramHeader header = RadioHeader with { Frame = TelegramCatalog.Standard.FindFormat(name) };
        byte[] body = [0x0F, .. Enumerable.Range(0, most).Select(i => (byte)i)];
        for (int length = 1; length <= most; length++)
        {
            DecodedFrame frame = Read(TelegramCodec.Wrap(header, body.AsSpan(0, length)));
            Assert.Equal(name, frame.Header.Frame?.Name);
            Assert.Equal(body[..length], frame.Body.ToArray());
        }

        Assert.Equal(longest, TelegramCodec.Wrap(header, body.AsSpan(0, most)).Length);
        Assert.Throws<EncodeException>(() => TelegramCodec.Wrap(header, body));
    }

    [Fact]
    public void A_damaged_block_is_named_and_the_sender_kept()
    {
        DecodedFrame frame = Read(Hex(FormatA.Replace("D700", "D701", StringComparison.Ordinal)));

        Assert.StartsWith("CRC block 2 (bytes 12-26)", frame.Error.Message, StringComparison.Ordinal);
        Assert.Equal((Meter, ""), (frame.Header.Address, Values(frame)));
    }

    [Fact]
    public void A_damaged_format_B_frame_is_refused_when_the_format_is_named() =>
        Assert.Equal(
            DecodeErrorCode.Checksum,
            Read(
                Hex(FormatB.Replace("D700", "D701", StringComparison.Ordinal)),
                new() { Frame = LinkFormat.WMBusB }
            ).Error.Code
        );

    [Theory]
    [InlineData(Plain + "000000", DecodeErrorCode.TooLong)]
    [InlineData($"18 44 {Sender} 7A 2A 00", DecodeErrorCode.Truncated)]
    public void A_frame_without_crcs_and_of_the_wrong_length_gives_its_sender_only(string hex, DecodeErrorCode code)
    {
        DecodedFrame frame = Read(Hex(hex));

        Assert.Equal((code, Meter, ""), (frame.Error.Code, frame.Header.Address, Values(frame)));
    }

    [Theory]
    [InlineData("68 44 45 68 08 01 72 45 23 11 70 93 15")] // wired, with a length changed
    [InlineData("69 44 44 68 08 01 72 45 23 11 70 93 15")] // with its start changed
    [InlineData("44 44 68 08 01 72 45 23 11 70 72 15 02")] // with its start lost
    [InlineData("18 45 6D04 21436587 01 07 7A 2A 00")]
    [InlineData("18 44 0000 21436587 01 07 7A 2A 00")]
    [InlineData("18 44 6D04 2143658A 01 07 7A 2A 00")]
    [InlineData("18 44 6D04 21436587 01 07 00 2A 00")]
    [InlineData("18 44 6D04 2143")]
    public void Other_damaged_bytes_give_no_address(string hex)
    {
        DecodedFrame frame = Read(Hex(hex));

        Assert.Equal((false, null), (frame.Ok, frame.Header.Address));
    }

    [Fact]
    public void The_scanner_skips_noise_and_finds_a_frame_inside_a_damaged_one()
    {
        byte[] good = Wired("78" + TwoRecords),
            stream = [0x00, 0xFF, .. good[..8], .. good, 0x68, 0x0D];
        List<(int, bool)> found = [];
        int at = 0;
        for (
            ScanResult next;
            (next = FrameScanner.Next(stream.AsSpan(at), [LinkFormat.MBusLong], isFinal: false)).Format is not null;
            at += next.Consumed
        )
        {
            found.Add((at + next.Skipped, next.IsDamaged));
        }

        Assert.Equal([(2, true), (10, false)], found);
        Assert.Equal(stream.Length - 2, at);
    }

    [Fact]
    public void The_scanner_waits_for_a_frame_until_the_stream_ends()
    {
        byte[] frame = Wired("78" + TwoRecords);
        for (int length = 0; length < frame.Length; length++)
        {
            Assert.Equal(default, FrameScanner.Next(frame.AsSpan(0, length), [LinkFormat.MBusLong], isFinal: false));
        }

        Assert.Equal(
            DecodeErrorCode.Truncated,
            FrameScanner.Next(frame.AsSpan(0, 9), [LinkFormat.MBusLong], isFinal: true).Error.Code
        );
    }
}
