using System.Text.Json;
using TestMeters.Doubts;
using TestMeters.Ports;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>Frames that could be read in some way, where that would be a guess.</summary>
public class DoubtTests
{
    private static TelegramCatalog Catalog => TestMeters.Telegrams.Catalog;

    [Theory]
    [InlineData("largest", "0213 FF7F", null)]
    [InlineData("largest", "0413 FFFFFF7F", null)]
    [InlineData("largest", "0413 FF7F0000", null)]
    [InlineData("largest", "0413 FEFFFF7F", "2147483646")]
    [InlineData("negative", "045B 9CFFFFFF", null)]
    [InlineData("negative", "015B 9C", null)]
    [InlineData("negative", "025B 9C00", "156")]
    [InlineData("nines", "0C03 99999999", null)]
    [InlineData("nines", "0C03 98999999", "99999998")]
    [InlineData("valve", "02FD1A FFFF", null)]
    public void A_sentinel_is_no_value_at_any_width(string field, string record, string? expected)
    {
        var read = Sentinels.Decode(Wired("78" + record));
        Assert.Equal(
            Number(expected),
            field switch
            {
                "largest" => read.LargestLitres,
                "negative" => read.NegativeCelsius,
                "nines" => read.NinesWh,
                _ => (byte?)read.Valve,
            }
        );
    }

    [Fact]
    public void A_secret_that_is_not_there_is_not_masked()
    {
        Assert.DoesNotContain("***", Sentinels.Decode(Wired("78 0213 0100")).ToString());
        Assert.Contains("***", Sentinels.Decode(Wired("78 02FF01 0100")).ToString());
    }

    [Theory]
    [InlineData("09FD1A 10", "valve (byte 7) is not coded as bits")]
    [InlineData("05FD1A 01000000", "valve (byte 7) is not coded as bits")]
    [InlineData("01FD9A18 01", "the meter marks valve (byte 7) as not valid")]
    [InlineData("01FD1A 01 0A13 1234", "halves (byte 11) is not coded as the definition has it")]
    [InlineData("01FD1A 01 0214 1234", "halves (byte 11) is not coded as the definition has it")]
    public void Raw_bytes_are_only_read_in_their_documented_coding(string records, string message)
    {
        Assert.False(State.TryDecode(Wired("78" + records), out _, out DecodeError error));
        Assert.Equal(message, error.Message);
    }

    [Fact]
    public void An_optional_value_that_the_meter_marks_invalid_is_null()
    {
        var read = State.Decode(Wired("78 01FD1A 01 0DFD9018 0141 029318 1234"));
        Assert.Equal((StateValve.Open, null, null), (read.Valve, read.Place, read.Halves));
    }

    [Fact]
    public void A_record_that_comes_again_is_warned_of()
    {
        DecodedFrame decoded = Catalog.Decode(Radio("78 0113 05 0113 07"));
        Assert.Equal(5, Assert.IsType<VersionOne>(decoded.Telegram).VolumeLitres);
        Assert.Equal(DecodeWarnings.RepeatedRecord, decoded.Telegram.Header.Warnings);
        Assert.Contains("the first was taken", Assert.Single(decoded.Warnings));
        Assert.Empty(Catalog.Decode(Radio("78 0113 05 4113 07")).Warnings);
    }

    [Theory]
    [InlineData("0113 05 0F", SecurityMode.Oms5, DecodeWarnings.TailMayBePadding)]
    [InlineData("0113 05 0F 2F01", SecurityMode.Oms5, DecodeWarnings.None)]
    [InlineData("0113 05 0F 2F2F", SecurityMode.None, DecodeWarnings.None)]
    public void A_tail_that_may_be_padding_is_warned_of(string body, SecurityMode mode, DecodeWarnings expected)
    {
        MeterKey? key = mode == SecurityMode.None ? null : Key;
        Assert.Equal(
            expected,
            Tailed.Decode(TelegramCodec.Wrap(RadioHeader with { Security = mode }, Hex(body), key), key).Header.Warnings
        );
    }

    [Fact]
    public void What_a_specific_telegram_refuses_is_not_read_by_a_general_one()
    {
        DecodedFrame decoded = Catalog.Decode(Radio("78 0113 64"));
        Assert.Null(decoded.Telegram);
        Assert.StartsWith("the meter matches Doubts.VersionOne, but volume", Assert.Single(decoded.Warnings));
    }

    [Fact]
    public void A_payload_that_fits_two_telegrams_needs_its_port()
    {
        TelegramCatalog both = Catalog.Select("Ports");
        Assert.StartsWith("the frame fits both Ports.Water and Ports.Heat", both.Decode([1, 0]).Error.Message);
        Assert.StartsWith("the frame fits both Ports.Valve and Ports.Water", both.Decode([7, 0]).Error.Message);
        Assert.IsType<Heat>(both.Decode([1, 0], new() { Port = 2 }).Telegram);
    }

    [Fact]
    public void A_typed_decoder_refuses_another_port()
    {
        Assert.Equal(1, Water.Decode([1, 0], new DecodeOptions { Port = 1 }).VolumeLitres);
        Assert.False(Water.TryDecode([1, 0], new DecodeOptions { Port = 2 }, out _, out DecodeError error));
        Assert.Equal("port: expected 1, found 2", error.Message);
    }

    [Fact]
    public void A_plain_frame_cannot_announce_encryption() =>
        Assert.StartsWith(
            "configuration announces encryption",
            Assert
                .Throws<EncodeException>(() =>
                    TelegramCodec.Wrap(RadioHeader with { Configuration = 0x0510 }, Hex(TwoRecords))
                )
                .Message
        );

    [Fact]
    public void A_telegram_that_is_always_encrypted_cannot_be_asked_for_in_plain()
    {
        JsonElement json = JsonDocument
            .Parse("""{"telegram":"Acme.PartlyEncrypted","header":{"security":"none"}}""")
            .RootElement;
        Assert.Equal(
            "security cannot be none: Acme.PartlyEncrypted is always encrypted",
            Assert.Throws<EncodeException>(() => Catalog.Encode(json, new() { Key = Key })).Message
        );
    }
}
