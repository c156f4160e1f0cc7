using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using Metergram.Sml;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>What an application does with values and results, besides decoding them.</summary>
public class EverydayApiTests
{
    private static readonly TelegramCatalog Catalog = new TelegramCatalog([Reading.Schema]).Then(
        TelegramCatalog.Standard
    );

    [Fact]
    public void An_id_is_made_from_a_number_and_gives_it_back()
    {
        Assert.Equal("12345678", MeterId.FromNumber(12345678u).ToString());
        Assert.Equal(42, MeterId.Parse("00000042").Number);
        Assert.Null(MeterId.Parse("0000004F").Number);
        Assert.Throws<ArgumentOutOfRangeException>(() => MeterId.FromNumber(0x1_0000_0001));
    }

    [Fact]
    public void Small_values_parse_and_format_in_generic_code()
    {
        ParsesAndFormats<MeterId>("0012ABCD", bad: "123456789");
        ParsesAndFormats<Manufacturer>("LUG", bad: "L1G");
        ParsesAndFormats<Manufacturer>("0000", bad: "");
        ParsesAndFormats<MeterAddress>("12345678 LUG version 4, heat outlet", bad: "12345678 LUG version 4, 7");
        ParsesAndFormats<Obis>("1-0:1.8.0*255", bad: "1-0:1.8.256");
        ParsesAndFormats<Obis>("1-0:96.1.0*1", bad: "1-0:1.8.0*1;");
        ParsesAndFormats<ByteString>("00FF", bad: "0");
    }

    [Fact]
    public void An_address_of_each_device_type_parses_from_its_text() =>
        Assert.All(Enumerable.Range(0, 256).Select(code => Meter with { DeviceType = (DeviceType)code }), address =>
            Assert.Equal(address, MeterAddress.Parse(address.ToString()))
        );

    [Fact]
    public void TryEncode_gives_the_frame_or_the_reason()
    {
        Reading reading = Reading.Decode(Hex(Mode5), Key);
        byte[] buffer = new byte[64];

        Assert.False((reading with { VolumeLitres = 0.5m }).TryEncode(buffer, Key, out _, out DecodeError error));
        Assert.Equal((DecodeErrorCode.NotEncodable, "volume"), (error.Code, error.Subject));
        Assert.False(reading.TryEncode(buffer.AsSpan(0, 30), Key, out _, out error));
        Assert.Equal("the frame has 31 bytes, but the destination only 30", error.Message);
        Assert.Equal(new byte[64], buffer);
        Assert.True(reading.TryEncode(buffer, Key, out int length, out _));
        Assert.Equal(Hex(Mode5), buffer[..length]);
    }

    [Fact]
    public void An_encoding_error_says_what_its_exception_says()
    {
        var refusal = new EncodeException("a{0}", "is {odd}");

        Assert.Equal(("a{0} is {odd}", "not-encodable"), (refusal.Error.Message, refusal.Error.CodeName));
        Assert.Equal(refusal.Error.Message, refusal.Message);
    }

    [Fact]
    public void Readings_compare_without_their_headers()
    {
        Reading plain = Reading.Decode(Hex(Plain));
        Reading repeat = Reading.Decode(Hex(Mode5), Key) with { AccessNumber = 43 };

        Assert.NotEqual(plain, repeat);
        Assert.True(plain.HasSameValues(repeat));
        Assert.False(plain.HasSameValues(repeat with { VolumeLitres = 1 }));
        Assert.True(Catalog.Decode(Hex(Plain)).Telegram.HasSameValues(repeat));
        Assert.False(Catalog.Decode(Hex("E5")).Telegram.HasSameValues(repeat));
    }

    [Theory]
    [InlineData(Plain, DecodeOutcome.Typed)]
    [InlineData($"18 44 {Sender} 7A 2A 01 0000 {TwoRecords}", DecodeOutcome.Typed)]
    [InlineData($"14 44 {Sender} 7A 2A 00 0000 0413 39300000", DecodeOutcome.Misfit)]
    [InlineData($"18 44 6D04 21436587 09 07 7A 2A 00 0000 {TwoRecords}", DecodeOutcome.UnknownMeter)]
    [InlineData($"0E 44 {Sender} 7A 2A 01 0000", DecodeOutcome.Busy)]
    [InlineData("68 04 04 68 08 01 70 08 81 16", DecodeOutcome.Busy)]
    [InlineData("68 04 04 68 08 01 70 02 7B 16", DecodeOutcome.ApplicationError)]
    [InlineData("E5", DecodeOutcome.Acknowledgement)]
    [InlineData($"0E 00 {Sender} 8A 2A 00 0000", DecodeOutcome.Acknowledgement)]
    [InlineData(Mode5, DecodeOutcome.Refused)]
    public void A_result_says_which_case_it_is(string hex, DecodeOutcome outcome) =>
        Assert.Equal(outcome, Catalog.Decode(Hex(hex)).Outcome);

    [Fact]
    public void A_misfit_names_its_definition() =>
        Assert.Same(Reading.Schema, Catalog.Decode(Radio("7A 2A 00 0000 0413 39300000")).Misfit);

    [Fact]
    public void All_warnings_take_in_those_of_an_inner_frame()
    {
        byte[] inner = Radio($"7A 2A 00 1005 2F2F {TwoRecords} 2F2F2F2F");
        DecodedFrame outer = Catalog.Decode(Wired($"78 0DFD3B {inner.Length:X2} {Convert.ToHexString(inner)}"));

        Assert.Empty(outer.Warnings);
        Assert.Equal(
            ["in the inner frame, the frame announces encryption, but is already decrypted"],
            outer.AllWarnings
        );
    }

    [Fact]
    public void A_listed_value_has_its_number_and_unit()
    {
        FieldValue temperature = Catalog.Decode(Hex(Plain)).ListValues()[1];

        Assert.Equal((21.5m, "°C"), (temperature.Number, temperature.Unit));
        Assert.Null(new FieldValue("serial", "0042").Number);
    }

    [Fact]
    public void What_only_generated_code_calls_is_hidden_from_IntelliSense() =>
        Assert.Empty(
            typeof(TelegramCodec)
                .Assembly.GetExportedTypes()
                .Where(type => type is { Namespace: "Metergram.Wire", IsNested: false })
                .Where(type => type.GetCustomAttribute<EditorBrowsableAttribute>()?.State != EditorBrowsableState.Never)
                .Select(type => type.Name)
                .ToList()
        );

    private static void ParsesAndFormats<T>(string text, string bad)
        where T : IParsable<T>, ISpanFormattable
    {
        T value = T.Parse(text, CultureInfo.InvariantCulture);
        char[] buffer = new char[text.Length];

        Assert.True(value.TryFormat(buffer, out int length, default, null));
        Assert.Equal(text, new string(buffer, 0, length));
        Assert.False(value.TryFormat(buffer.AsSpan(1), out _, default, null));
        Assert.False(T.TryParse(bad, null, out _));
        Assert.False(T.TryParse(null, null, out _));
    }
}
