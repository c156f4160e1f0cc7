using Metergram.Wire;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>Two bytes at the end of a frame that are no part of it.</summary>
public class LeftoverTests
{
    private static readonly TelegramCatalog Acme = new([Reading.Schema]);
    private static readonly DecodeOptions Options = new() { Key = Key, AllowPlain = true };

    [Theory]
    [InlineData(Plain)]
    [InlineData(Mode5)]
    [InlineData(Mode7)]
    [InlineData(Mode15)]
    [InlineData(EllCtr)]
    [InlineData(Compact)]
    public void The_last_blocks_crc_is_checked_and_passed_over(string hex)
    {
        byte[] frame = WithLastCrc(Hex(hex));

        AssertRead(frame, DecodeWarnings.LeftoverCrc, "CRC, which the receiver left in");
        Assert.Contains(Acme.Explain(frame, Options).Rows, row => row is { Name: "leftover crc", Value: "ok" });
    }

    [Theory]
    [InlineData(Plain, "DE47")]
    [InlineData(Plain, "2F04")]
    [InlineData(Plain, "FFFF")]
    [InlineData(Mode5, "0413")]
    [InlineData(Mode7, "DE47")]
    [InlineData(Compact, "DE47")]
    public void Other_two_bytes_are_passed_over_unchecked(string hex, string two) =>
        AssertRead(With(Hex(hex), Hex(two)), DecodeWarnings.LeftoverBytes, "two bytes");

    [Fact]
    public void They_need_no_definition()
    {
        DecodedFrame decoded = Read(With(Hex(Plain), Hex("DE47")));

        Assert.Equal((true, 2, 1), (decoded.Ok, decoded.ListValues().Count, decoded.Warnings.Count));
        Assert.Equal(Hex(TwoRecords), decoded.Body.ToArray());
    }

    [Theory]
    [InlineData($"{TwoRecords} 04")]
    [InlineData($"{TwoRecords} 0413 01")]
    [InlineData("0413")]
    [InlineData("2F2F 0413")]
    [InlineData("0113 05 0000 0000 0413")]
    public void No_other_rest_is(string records) =>
        Assert.Equal(DecodeErrorCode.Truncated, Read(Radio($"7A 2A 00 0000 {records}")).Error.Code);

    [Fact]
    public void A_wrong_key_stays_wrong() =>
        Assert.Equal(DecodeErrorCode.WrongKey, Read(WithLastCrc(Hex(Mode7)), new() { Key = OtherKey }).Error.Code);

    [Fact]
    public void A_good_frame_keeps_bytes_that_look_like_a_crc()
    {
        byte[] frame = WithLastCrc(Radio($"7A 2A 00 0000 {TwoRecords} 0F"));

        Assert.Equal(Convert.ToHexString(frame[^2..]), Read(frame).ListValues()[^1].Text);
    }

    [Fact]
    public void A_list_that_runs_to_the_end_takes_no_crc_for_readings()
    {
        byte[] frame = Hex("18446850785634127472A2069F339C01E006430000000C0F0D");
        TelegramCatalog catalog = Metergram.Meters.Telegrams.Catalog;

        DecodedFrame decoded = catalog.Decode(WithLastCrc(frame));

        Assert.Equal(DecodeWarnings.LeftoverCrc, decoded.Header.Warnings);
        Assert.Equal(catalog.Decode(frame).ListValues(), decoded.ListValues());
    }

    private static void AssertRead(byte[] frame, DecodeWarnings warning, string words)
    {
        Reading reading = Reading.Decode(frame, Options);
        DecodedFrame decoded = Acme.Decode(frame, Options);

        Assert.Equal((12_345, warning), (reading.VolumeLitres, reading.Header.Warnings));
        Assert.Equal(reading, decoded.Telegram);
        Assert.Contains(words, Assert.Single(decoded.Warnings), StringComparison.Ordinal);
    }

    private static byte[] With(byte[] frame, byte[] two) => [(byte)(frame[0] + 2), .. frame[1..], .. two];

    private static byte[] WithLastCrc(byte[] frame)
    {
        byte[] formatA = new byte[300];
        int length = LinkFormat.WMBusA.Wrap(new LinkFrame { Address = Meter, Payload = frame.AsSpan(10) }, formatA);
        return With(frame, formatA[(length - 2)..length]);
    }
}
