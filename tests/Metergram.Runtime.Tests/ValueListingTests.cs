using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>What a frame's records are listed as, and what is said of them.</summary>
public class ValueListingTests
{
    private const string Header = "7A 2A 00 0000";
    private static readonly TelegramCatalog Acme = new([Reading.Schema]);

    [Theory]
    [InlineData("02FC 03485225 74 2E16 0113 05", "\"%RH\" = 56.78; volume = 0.005 m3")]
    [InlineData("02FC 74 03485225 2E16 0113 05", "\"%RH\" = 56.78; volume = 0.005 m3")]
    [InlineData("01FC F4 75 0141 05 01FC 74 0142 06", "\"A\" = 0.005; \"B\" = 0.06")]
    [InlineData("01FC 0243B0 74 05", "\"°C\" = 0.05")]
    public void A_plain_text_vif_has_its_text_before_or_after_its_vifes(string records, string values) =>
        Assert.Equal(values, Values(Read(Radio($"78 {records}"))));

    [Fact]
    public void A_vife_is_not_taken_for_the_length_of_a_text()
    {
        // Read as a length, 74 ends where the rest parses as whole records.
        string volumes = string.Concat(Enumerable.Repeat("0C13 16080000", 25));
        IReadOnlyList<FieldValue> values = Read(Radio($"78 02FC 74 03485225 2E16 {volumes}")).ListValues();

        Assert.Equal(["56.78", .. Enumerable.Repeat("0.816", 25)], values.Select(value => value.Text));
    }

    [Fact]
    public void A_plain_text_vif_that_fits_in_neither_order_is_refused()
    {
        DecodedFrame frame = Read(Radio("78 0113 05 01FC 01 01 01 05"));

        Assert.Equal((DecodeErrorCode.Malformed, "volume = 0.005 m3"), (frame.Error.Code, Values(frame)));
    }

    [Theory]
    [InlineData("0DFF01 03 410042", "bytes 41 00 42")]
    [InlineData("0D7F 02 41E9", "bytes 41 E9")]
    [InlineData("0D93FF01 02 0102", "bytes 01 02")]
    [InlineData("0DFF01 03 434241", "ABC")]
    [InlineData("0B933D 563412", "bytes 56 34 12")]
    [InlineData("0779 21436587 6D04 01 07", "87654321 ACM version 1, water")]
    public void Bytes_do_not_pass_for_a_value(string record, string text)
    {
        FieldValue value = Assert.Single(Read(Radio($"78 {record}")).ListValues());

        Assert.Equal((text, false), (value.Text, value.IsNumber));
    }

    [Theory]
    [InlineData("046D 1E494E33", "the century bits of a time say 2126, so the meter may use them for something else")]
    [InlineData("04ED7E 1E694E33", "the century bits of a time say 2226, so the meter may use them for something else")]
    [InlineData("046D 1E294E33", null)]
    [InlineData("046D 9E494E33", null)]
    [InlineData("066D 001E494E3300", null)]
    public void A_late_century_is_a_doubt_with_or_without_a_definition(string time, string? warning)
    {
        byte[] frame = Radio($"{Header} {TwoRecords} {time}");

        Assert.Equal(warning, Read(frame).Warnings.SingleOrDefault());
        Assert.Equal(warning, Acme.Decode(frame).Warnings.SingleOrDefault());
    }

    [Theory]
    [InlineData(Header, true)]
    [InlineData($"{Header} 2F2F 0F 0102", true)]
    [InlineData($"{Header} 0C78 21436587 026C 0131 0DFF01 02 0001 0113 80", true)]
    [InlineData("8A 2A 00 0000", true)]
    [InlineData($"{Header} 0113 00", false)]
    [InlineData($"{Header} 01FD1B 00", false)]
    [InlineData("5A 2A 00 0000 026C 0131", false)]
    [InlineData("70 08", false)]
    public void A_meters_frame_without_a_reading_says_so(string payload, bool warned)
    {
        DecodedFrame frame = Read(Radio(payload));

        Assert.Equal((true, warned), (frame.Ok, frame.Warnings.Contains(PlainReading.NoReading)));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("0413 01000000 4413 02000000", "(volume) = 0.001 m3; (volume, storage 1) = 0.002 m3")]
    [InlineData("02FD16 3412 0F 0102", "(password) = ***; (manufacturer data) = 0102")]
    [InlineData(
        "0D931F 03 71FE 05 026C 0131",
        "(volume, compact-profile, 2024-02-01) = 12.350 m3; (date) = 2024-01-01"
    )]
    public void Records_that_no_field_took_follow_the_fields(string records, string values)
    {
        DecodedFrame frame = Acme.Decode(Radio($"{Header} {TwoRecords} {records}"));

        Assert.Equal("volume = 12345 l; temperature = 21.5 °C", Values(frame));
        Assert.Equal(values, string.Join("; ", frame.ListAllValues().Skip(2)));
    }

    [Fact]
    public void One_that_came_after_the_encrypted_blocks_is_marked()
    {
        DecodedFrame frame = Acme.Decode(Radio($"7A 2A 00 1005 {Mode5Block} 4113 05"), new() { Key = Key });

        Assert.Equal("(volume, storage 1, not encrypted)", frame.ListAllValues()[^1].Path);
    }
}
