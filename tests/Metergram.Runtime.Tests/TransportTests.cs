using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class TransportTests
{
    [Theory]
    [InlineData("8C 20 05")]
    [InlineData("8E 20 05 6D04 11111111 01 31")]
    [InlineData("81 01 02")]
    [InlineData("8C 20 05 81 01 02")]
    public void Outer_layers_are_passed_and_written_back(string layers)
    {
        byte[] frame = Radio($"{layers} 7A 2A 00 0000 {TwoRecords}");
        var reading = Reading.Decode(frame);

        Assert.Equal(12_345, reading.VolumeLitres);
        Assert.Equal(frame, reading.ToArray());
    }

    [Theory]
    [InlineData("A1 0102", DecodeErrorCode.Proprietary, "CI A1")]
    [InlineData("7D 2A 00 0000 0102", DecodeErrorCode.Unsupported, "CI 7D")]
    [InlineData("7A 2A 00 1002 0413 39300000", DecodeErrorCode.Unsupported, "mode 2")]
    [InlineData("7A 2A 00 1018 0413 39300000", DecodeErrorCode.Proprietary, "mode 24")]
    [InlineData($"7A 2A 00 100710 {Mode5Block}", DecodeErrorCode.Unsupported, "without a MAC")]
    [InlineData($"7A 2A 00 100F {Mode5Block}", DecodeErrorCode.MissingRecord, "frame counter")]
    [InlineData("7A 2A 00 1005 0102", DecodeErrorCode.Truncated, "encrypted body")]
    [InlineData("7A 2A", DecodeErrorCode.Truncated, "header")]
    [InlineData("90 02 0140 7A 2A 00 0000", DecodeErrorCode.Unsupported, "fragment 1")]
    [InlineData("90 02 0200 0413 39300000", DecodeErrorCode.Unsupported, "fragment 2")]
    [InlineData("90 09 002C 23 02010000 AFDC 7A 2A 00 0000", DecodeErrorCode.Unsupported, "method 3")]
    [InlineData("8D 20 05 00000040 0000 78", DecodeErrorCode.Unsupported, "encryption 2")]
    [InlineData("8D 20 05 00000000 0000 78", DecodeErrorCode.Checksum, "checksum")]
    public void A_refusal_names_its_cause_and_keeps_the_address(string payload, DecodeErrorCode code, string words)
    {
        DecodedFrame frame = Read(Radio(payload));

        Assert.Equal((code, Meter), (frame.Error.Code, frame.Header.Address));
        Assert.Contains(words, frame.Error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("volume", Values(frame), StringComparison.Ordinal);
    }

    [Fact]
    public void A_header_without_data_is_a_good_frame_of_the_meter_that_it_names()
    {
        DecodedFrame frame = Read(Radio("8B 11111111 6D04 02 03 2A 04 0000"));

        Assert.Equal(
            (true, "11111111", Meter),
            (frame.Ok, frame.Header.Address?.Id.ToString(), frame.Header.LinkAddress)
        );
    }

    [Fact]
    public void A_wired_signature_is_a_warning()
    {
        DecodedFrame frame = Read(Wired($"72 21436587 6D04 01 07 2A 00 27B6 {TwoRecords}"));

        Assert.Equal((true, DecodeWarnings.UnknownSignature), (frame.Ok, frame.Header.Warnings));
    }

    [Theory]
    [InlineData("00", "ok")]
    [InlineData("07", "alarm, power low")]
    [InlineData("9A", "application error, permanent error, temporary error, manufacturer bit 7")]
    public void The_status_byte_is_explained_in_words(string status, string words) =>
        Assert.Equal(
            words,
            Reading.Explain(Radio($"7A 2A {status} 0000 {TwoRecords}")).Rows.Single(row => row.Name == "status").Value
        );

    [Fact]
    public void A_compact_frame_takes_its_layout_from_the_definition()
    {
        var reading = Reading.Decode(Hex(Compact));

        Assert.Equal(
            (12_345m, 21.5m, BodyCoding.Compact),
            (reading.VolumeLitres, reading.TemperatureCelsius, reading.Header.Coding)
        );
        Assert.Equal(Hex(Compact), reading.ToArray());
    }

    [Theory]
    [InlineData(SecurityMode.Oms5)]
    [InlineData(SecurityMode.Oms7)]
    [InlineData(SecurityMode.EllCtr)]
    public void A_compact_frame_can_be_encrypted(SecurityMode mode)
    {
        var reading = Reading.Decode(Hex(Compact));
        var again = Reading.Decode(
            (reading with { Header = reading.Header with { Security = mode } }).ToArray(Key),
            Key
        );

        Assert.Equal(
            (12_345m, mode, BodyCoding.Compact),
            (again.VolumeLitres, again.Header.Security, again.Header.Coding)
        );
    }

    [Theory]
    [InlineData("39300001 D700", DecodeErrorCode.Checksum)]
    [InlineData("39300000 D7", DecodeErrorCode.Truncated)]
    [InlineData("39300000 D700 00", DecodeErrorCode.TooLong)]
    public void A_compact_frame_must_fit_its_layout(string values, DecodeErrorCode code)
    {
        Assert.False(Reading.TryDecode(Radio($"7B 2A 00 0000 8CD7 AFE5 {values}"), out _, out DecodeError error));
        Assert.Equal(code, error.Code);
    }

    [Fact]
    public void A_layout_is_learned_and_the_oldest_dropped()
    {
        var options = new DecodeOptions { Layouts = new(capacity: 2) };
        Assert.Equal(DecodeErrorCode.UnknownLayout, Read(Hex(Compact), options).Error.Code);

        Read(Hex(Plain), options);
        Read(Radio("78 0116 05"), options);
        Assert.Equal(Hex(TwoRecords), Read(Hex(Compact), options).Body.ToArray());

        Read(Radio("78 0117 05"), options);
        Assert.Equal(
            (DecodeErrorCode.UnknownLayout, 2),
            (Read(Hex(Compact), options).Error.Code, options.Layouts.Count)
        );
    }

    [Fact]
    public void An_encrypted_compact_frame_trusts_no_layout_from_a_plain_frame()
    {
        var options = new DecodeOptions { Layouts = new(), Key = Key };
        byte[] compact = TelegramCodec.Wrap(
            RadioHeader with
            {
                Coding = BodyCoding.Compact,
                Security = SecurityMode.Oms5,
            },
            Hex(TwoRecords),
            Key
        );

        Read(Hex(Plain), options);
        Assert.Equal(DecodeErrorCode.UnknownLayout, Read(compact, options).Error.Code);

        Read(Hex(Mode5), options);
        Assert.Equal(Hex(TwoRecords), Read(compact, options).Body.ToArray());
    }
}
