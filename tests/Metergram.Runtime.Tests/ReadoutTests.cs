using TestMeters.Readouts;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>The telegrams of a wired meter's reply, as one value.</summary>
public class ReadoutTests
{
    private const string Volume = "0413 39300000";
    private const string Flow = "023B 2A00";

    private static readonly TelegramHeader Header = Whole.Schema.DefaultHeader with { Address = Meter };

    [Fact]
    public void An_optional_value_of_the_second_telegram_is_there()
    {
        var readout = TelegramCodec.DecodeReadout<Whole>([Part($"{Volume} 1F"), Part(Flow)]);
        Assert.Equal(
            (12345, 42, DecodeWarnings.None),
            (readout.VolumeLitres, readout.FlowLitresPerHour, readout.Header.Warnings)
        );
    }

    [Fact]
    public void No_telegram_need_have_all_that_is_required()
    {
        var readout = TelegramCodec.DecodeReadout<Spread>([Part($"{Flow} 1F AABB"), Part($"{Volume} 0F")]);
        Assert.Equal((12345, 42), (readout.VolumeLitres, readout.FlowLitresPerHour));
    }

    [Fact]
    public void A_definition_of_one_telegram_keeps_that_telegrams_values()
    {
        var second = TelegramCodec.DecodeReadout<Second>([Part("026C 2131 1F"), Part($"{Flow} 026C 4E33")]);
        Assert.Equal((new DateOnly(2026, 3, 14), DecodeWarnings.None), (second.Time, second.Header.Warnings));
    }

    [Theory]
    [InlineData("023B E803"), InlineData("023B 2A"), InlineData("025A D700 1F")]
    public void A_second_telegram_that_is_refused_or_announces_more_leaves_a_doubt(string records)
    {
        var readout = TelegramCodec.DecodeReadout<Whole>([Part($"{Volume} 1F"), Part(records)]);
        Assert.Equal(
            (12345, null, DecodeWarnings.FieldInDoubt),
            (readout.VolumeLitres, readout.FlowLitresPerHour, readout.Header.Warnings)
        );
    }

    [Fact]
    public void Telegrams_of_two_meters_are_not_joined()
    {
        byte[] other = TelegramCodec.Wrap(Header with { Address = Meter with { Version = 2 } }, Hex(Flow));
        Assert.False(
            TelegramCodec.TryDecodeReadout([Part($"{Volume} 1F"), other], default, out Spread _, out DecodeError error)
        );
        Assert.Contains("different meters", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void With_a_key_each_telegram_must_be_encrypted()
    {
        var options = new DecodeOptions { Key = Key };
        byte[] first = Encrypted($"{Volume} 1F");
        Assert.Equal(42, TelegramCodec.DecodeReadout<Spread>([first, Encrypted(Flow)], options).FlowLitresPerHour);
        Assert.False(TelegramCodec.TryDecodeReadout([first, Part(Flow)], options, out Spread _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.NotEncrypted, error.Code);
    }

    [Fact]
    public void A_catalogue_gives_all_records_and_says_what_is_missing()
    {
        DecodedFrame decoded = new TelegramCatalog([]).DecodeReadout([Part($"{Volume} 1F AA"), Part($"{Flow} 1F BB")]);
        Assert.Equal("volume = 12.345 m3; volume-flow = 0.042 m3/h; manufacturer data = AA", Values(decoded));
        Assert.Collection(
            decoded.Warnings,
            warning => Assert.Contains("announces another", warning, StringComparison.Ordinal),
            warning => Assert.Contains("only the first's is kept", warning, StringComparison.Ordinal)
        );
    }

    private static byte[] Part(string records) => TelegramCodec.Wrap(Header, Hex(records));

    private static byte[] Encrypted(string records) =>
        TelegramCodec.Wrap(Header with { Security = SecurityMode.Oms5 }, Hex(records), Key);
}
