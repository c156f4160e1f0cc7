using Metergram.Records;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class RecordTests
{
    [Theory]
    [InlineData("0016", null)]
    [InlineData("0116 FE", "-2")]
    [InlineData("0116 80", null)]
    [InlineData("0216 3412", "4660")]
    [InlineData("0316 FFFFFF", "-1")]
    [InlineData("0416 00000080", null)]
    [InlineData("0516 CDCC8C3F", "1.1")]
    [InlineData("0516 0000C07F", null)]
    [InlineData("0616 000000000001", "1099511627776")]
    [InlineData("0716 FFFFFFFFFFFFFF7F", "9223372036854775807")]
    [InlineData("0916 42", "42")]
    [InlineData("0A16 23F1", "-123")]
    [InlineData("0B16 563412", "123456")]
    [InlineData("0C16 BDEBDDDD", null)]
    [InlineData("0E16 129078563412", "123456789012")]
    [InlineData("0D16 C2 3412", "1234")]
    [InlineData("0D16 D2 3412", "-1234")]
    [InlineData("0D16 C9 785634129078563412", "123456789012345678")]
    [InlineData("0D16 C1 1A", null)]
    [InlineData("0D16 E3 010001", "65537")]
    [InlineData("01FD17 FF", "255")]
    public void Each_coding_gives_its_number(string hex, string? value) =>
        Assert.Equal(Number(value), Only(hex).GetNumber());

    [Theory]
    [InlineData(0x00, 0, RecordValueKind.Text)]
    [InlineData(0xBF, 191, RecordValueKind.Text)]
    [InlineData(0xE8, 8, RecordValueKind.Number)]
    [InlineData(0xE9, 9, RecordValueKind.Bytes)]
    [InlineData(0xF0, 16, RecordValueKind.Bytes)]
    [InlineData(0xF4, 32, RecordValueKind.Bytes)]
    [InlineData(0xF5, 48, RecordValueKind.Bytes)]
    [InlineData(0xF6, 64, RecordValueKind.Bytes)]
    public void Each_lvar_range_has_its_size(int lvar, int size, RecordValueKind kind)
    {
        DataRecord record = Only($"0D78{lvar:X2}" + new string('1', 2 * size));

        Assert.Equal((size, kind), (record.Value.Length, record.Kind));
    }

    [Theory]
    [InlineData("06", "energy = 5000 Wh")]
    [InlineData("0F", "energy = 50000000 J")]
    [InlineData("13", "volume = 0.005 m3")]
    [InlineData("1B", "mass = 5 kg")]
    [InlineData("22", "on-time = 18000 s")]
    [InlineData("27", "operating-time = 432000 s")]
    [InlineData("2E", "power = 5000 W")]
    [InlineData("33", "power = 5000 J/h")]
    [InlineData("3B", "volume-flow = 0.005 m3/h")]
    [InlineData("47", "volume-flow = 300 m3/h")]
    [InlineData("4F", "volume-flow = 180.00 m3/h")]
    [InlineData("53", "mass-flow = 5 kg/h")]
    [InlineData("5A", "flow-temperature = 0.5 °C")]
    [InlineData("5F", "return-temperature = 5 °C")]
    [InlineData("61", "temperature-difference = 0.05 K")]
    [InlineData("68", "pressure = 0.005 bar")]
    [InlineData("6E", "heat-cost-units = 5")]
    [InlineData("6F", "reserved = bytes 05")]
    [InlineData("75", "actuality-duration = 300 s")]
    [InlineData("FB01", "energy = 5000000 Wh")]
    [InlineData("FB06", "coefficient-of-performance = 0.5")]
    [InlineData("FB68", "resulting-rating-factor = 0.001220703125")]
    [InlineData("FB69", "thermal-output-rating-factor = 5")]
    [InlineData("FB6E", "display-scaling-factor = 0.001220703125")]
    [InlineData("FB09", "energy = 5000000000 J")]
    [InlineData("FB0D", "energy = 5000000 cal")]
    [InlineData("FB1A", "relative-humidity = 0.5 %")]
    [InlineData("FB2E", "frequency = 0.5 Hz")]
    [InlineData("FB5B", "flow-temperature = 5 °F")]
    [InlineData("FD0E", "firmware-version = 5")]
    [InlineData("FD28", "storage-interval = 5 months")]
    [InlineData("FD31", "tariff-duration = 300 s")]
    [InlineData("FD48", "voltage = 0.5 V")]
    [InlineData("FD59", "current = 0.005 A")]
    [InlineData("FD6C", "battery-operating-time = 18000 s")]
    [InlineData("FD71", "signal-level = 5 dBm")]
    [InlineData("FD74", "remaining-battery-life = 432000 s")]
    [InlineData("FDFD03", "remaining-battery-life = 5 years")]
    [InlineData("9674", "volume = 0.05 m3")]
    [InlineData("967D", "volume = 5000 m3")]
    [InlineData("FDC975", "voltage = 0.5 V")]
    [InlineData("963C", "volume, backward-flow = 5 m3")]
    [InlineData("9623", "volume, per-day = 5 m3 per-day")]
    [InlineData("9615", "volume = null")]
    [InlineData("963D", "volume, non-metric = bytes 05")]
    [InlineData("DA59", "duration-of-flow-temperature, first-upper-limit-exceed = 300 s")]
    [InlineData("DA49", "count-of-flow-temperature, upper-limit-exceeds = 5")]
    [InlineData("FDC9FC02", "voltage, phase-l2 = 5 V")]
    [InlineData("96FF74", "volume, manufacturer-74 = 5 m3")]
    [InlineData("FF74", "manufacturer-specific, manufacturer-74 = 5")]
    [InlineData("FC03 485225 74", "\"%RH\" = 0.05")]
    public void A_vif_gives_quantity_scale_and_unit(string vif, string value) =>
        Assert.Equal(value, Values(Read(Radio($"78 01 {vif} 05"))));

    [Fact]
    public void A_vife_can_make_a_value_the_date_of_its_quantity() =>
        Assert.Equal("date-of-power, end-of-last, maximum = 2008-12-31", Values(Read(Radio("78 12AB6F 1F1C"))));

    [Fact]
    public void Difes_add_storage_tariff_and_subunit_bits()
    {
        DataRecord record = Only("E1 D3 62 13 00");

        Assert.Equal(
            (1 + (3 << 1) + (2 << 5), 1 + (2 << 2), 3, RecordFunction.Minimum),
            (record.Storage, record.Tariff, record.Subunit, record.Function)
        );
        Assert.Equal((1L << 41) - 1, Only("C1 8F8F8F8F8F8F8F8F8F0F 13 00").Storage);
    }

    [Fact]
    public void Text_is_read_last_character_first() => Assert.Equal("AB°", Only("0D78 03 B04241").GetText());

    [Theory]
    [InlineData("0413 0100", DecodeErrorCode.Truncated, "past the end")]
    [InlineData("84", DecodeErrorCode.Truncated, "past the end")]
    [InlineData("017C 05 41", DecodeErrorCode.Truncated, "past the end")]
    [InlineData("3F 00 00", DecodeErrorCode.Malformed, "DIF 3F is reserved")]
    [InlineData("0D13 CA 00", DecodeErrorCode.Malformed, "reserved length")]
    [InlineData("0D13 F7 00", DecodeErrorCode.Malformed, "reserved length")]
    [InlineData("81 80808080808080808080 00 13 00", DecodeErrorCode.Malformed, "ten DIFEs")]
    [InlineData("01 93 80808080808080808080 00 00", DecodeErrorCode.Malformed, "ten VIFEs")]
    public void An_unreadable_record_keeps_those_before_it(string rest, DecodeErrorCode code, string words)
    {
        DecodedFrame frame = Read(Radio("78 2F 0116 05" + rest));

        Assert.Equal((code, 15, "volume = 5 m3"), (frame.Error.Code, frame.Error.Offset, Values(frame)));
        Assert.Contains(words, frame.Error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0F", false)]
    [InlineData("1F", true)]
    public void A_manufacturer_tail_ends_the_records(string dif, bool more)
    {
        var reader = new RecordReader(Hex($"0116 05 2F {dif} 0116 06"));

        Assert.True(reader.Read(out _));
        Assert.False(reader.Read(out _));
        Assert.Equal(
            ("011606", more, DecodeErrorCode.None),
            (Convert.ToHexString(reader.ManufacturerData), reader.MoreRecordsFollow, reader.Error.Code)
        );
    }

    [Theory]
    [InlineData("73 78563412 0A 00 E9 7E 01000000 35010000", "volume = 0.001 m3; volume, stored = 0.135 m3")]
    [InlineData("73 78563412 0A 01 C5 69 00010000 10000000", "energy = 256000 Wh; volume = 0.016 m3")]
    [InlineData("77 12345678 0A 00 E9 7E 00000001 00000135", "volume = 0.001 m3; volume, stored = 0.135 m3")]
    public void Fixed_data_has_two_counters(string payload, string values)
    {
        DecodedFrame frame = Read(Wired(payload));

        Assert.Equal(
            ("12345678", DeviceType.Water, values),
            (frame.Header.Address?.Id.ToString(), frame.Header.Address?.DeviceType, Values(frame))
        );
    }

    [Fact]
    public void High_byte_first_is_read_and_written()
    {
        byte[] wire = Wired("76 87654321 046D 01 07 2A 00 0000 0413 00003039 025A 00D7");
        DecodedFrame frame = Read(wire);

        Assert.Equal((Meter, BodyCoding.HighByteFirst), (frame.Header.Address, frame.Header.Coding));
        Assert.Equal(Hex(TwoRecords), frame.Body.ToArray());
        Assert.Equal(wire, TelegramCodec.Wrap(frame.Header, frame.Body.Span));
    }

    [Theory]
    [InlineData("70", "0, unspecified")]
    [InlineData("70 08", "8, busy")]
    [InlineData("6E 01 00 0000 20", "32, security error")]
    [InlineData("6F 21436587 6D04 01 07 01 00 0000 02", "2, buffer overflow")]
    public void An_application_error_is_a_good_frame(string payload, string meaning) =>
        Assert.Equal($"application error = {meaning}", Read(Wired(payload)).ToString());

    private static DataRecord Only(string hex)
    {
        var reader = new RecordReader(Hex(hex));
        Assert.True(reader.Read(out DataRecord record));
        Assert.Equal(Hex(hex).Length, record.Bytes.Length);
        return record;
    }
}
