using System.Globalization;
using System.Text.Json;
using Metergram.Records;
using Metergram.Wire;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class WireTests
{
    [Theory]
    [InlineData(8, 0x07u, 0u, false, 0u, 0xF4u)] // CRC-8/SMBUS
    [InlineData(8, 0x31u, 0u, true, 0u, 0xA1u)] // CRC-8/MAXIM
    [InlineData(16, 0x3D65u, 0u, false, 0xFFFFu, 0xC2B7u)] // CRC-16/EN-13757
    [InlineData(16, 0x1021u, 0xFFFFu, true, 0xFFFFu, 0x906Eu)] // CRC-16/X-25
    [InlineData(16, 0x1021u, 0u, true, 0u, 0x2189u)] // CRC-16/KERMIT
    [InlineData(16, 0x1021u, 0xFFFFu, false, 0xFFFFu, 0xD64Eu)] // CRC-16/GENIBUS
    [InlineData(16, 0x1021u, 0xB2AAu, true, 0u, 0x63D0u)] // CRC-16/RIELLO
    [InlineData(24, 0x864CFBu, 0xB704CEu, false, 0u, 0x21CF02u)] // CRC-24/OPENPGP
    [InlineData(32, 0x04C11DB7u, 0xFFFFFFFFu, true, 0xFFFFFFFFu, 0xCBF43926u)] // CRC-32
    [InlineData(32, 0x04C11DB7u, 0xFFFFFFFFu, false, 0u, 0x0376E6E7u)] // CRC-32/MPEG-2
    public void A_crc_has_its_published_check_value(
        int width,
        uint polynomial,
        uint init,
        bool reflected,
        uint xorOut,
        uint check
    ) => Assert.Equal(check, new Crc(width, polynomial, init, reflected, xorOut).Compute("123456789"u8));

    [Fact]
    public void Bytes_are_hex_to_the_frameworks_serializer()
    {
        Assert.Equal("\"0AFF\"", JsonSerializer.Serialize<ByteString>([0x0A, 0xFF]));
        Assert.Equal(ByteString.FromHex("0AFF"), JsonSerializer.Deserialize<ByteString>("\"0a ff\""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ByteString>("\"0AF\""));
    }

    [Fact]
    public void Checksums_agree_with_their_plain_definitions_at_every_length()
    {
        byte[] data = [.. Enumerable.Range(0, 300).Select(i => (byte)(255 - (i * i % 83)))];
        int crc = 0;
        for (int length = 1; length <= data.Length; length++)
        {
            crc ^= data[length - 1] << 8;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = crc >= 0x8000 ? (crc << 1) ^ 0x13D65 : crc << 1;
            }

            byte[] start = data[..length];
            Assert.Equal((uint)crc ^ 0xFFFF, Crc.En13757.Compute(start));
            Assert.Equal((byte)start.Sum(value => value), Checksums.Sum8(start));
            Assert.Equal(start.Aggregate((a, b) => (byte)(a ^ b)), Checksums.Xor8(start));
        }
    }

    [Theory]
    [InlineData(0x00UL, 2, 0L)]
    [InlineData(0x99999999UL, 8, 99_999_999L)]
    [InlineData(0x1234567890123456UL, 16, 1_234_567_890_123_456L)]
    [InlineData(0xF123UL, 4, -123L)]
    public void Bcd_reads_and_writes(ulong raw, int digits, long value)
    {
        Assert.Equal(value, Bcd.ReadSigned(raw, digits));
        Assert.Equal(raw, Bcd.FitSigned(value, digits, "field"));
    }

    [Fact]
    public void Bcd_with_any_other_digit_has_no_value()
    {
        for (ulong raw = 0; raw <= 0xFFFF; raw++)
        {
            string digits = raw.ToString("X4", CultureInfo.InvariantCulture);
            string text = digits[0] == 'F' ? "-" + digits[1..] : digits;
            Assert.Equal(
                long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null,
                Bcd.ReadSigned(raw, 4)
            );
        }
    }

    [Theory]
    [InlineData("026C 1F1C", "2008-12-31")]
    [InlineData("026C 01A1", "2080-01-01")]
    [InlineData("026C 21A1", "1981-01-01")]
    [InlineData("026C 1D12", "2008-02-29")]
    [InlineData("026C 3D12", "null")] // 29 February 2009
    [InlineData("026C 0000", "null")]
    [InlineData("026C FFFF", "null")]
    [InlineData("026C FFFC", "--12-31")]
    [InlineData("046D 3A0DE602", "2007-02-06T13:58:00")]
    [InlineData("046D 3A4DE602", "2107-02-06T13:58:00")]
    [InlineData("046D BA0DE602", "null")]
    [InlineData("046D 3A1FE602", "null")]
    [InlineData("066D 122510521A00", "2010-10-18T16:37:18")]
    [InlineData("066D 12A510521A00", "null")]
    [InlineData("036D 122510", "16:37:18")]
    [InlineData("036D FFFFFF", "null")]
    public void A_date_is_in_the_calendar_or_null(string record, string value) =>
        Assert.Equal(value, Read(Radio("78" + record)).ListValues().Single().Display);

    [Fact]
    public void A_time_point_keeps_its_flags()
    {
        TimePoint full = TimePoint.Read(Hex("D2 25 F0 52 1A 2A")),
            invalid = TimePoint.Read(Hex("BF 8D E6 02"));

        Assert.Equal(
            (true, true, false, DayOfWeek.Sunday, 42),
            (full.IsSummerTime, full.IsLeapYear, full.IsInvalid, full.DayOfWeek, full.Week)
        );
        Assert.Equal((true, true, 13, null), (invalid.IsInvalid, invalid.IsSummerTime, invalid.Hour, invalid.Minute));
    }

    [Fact]
    public void Every_day_that_can_be_written_reads_back()
    {
        byte[] bytes = new byte[4];
        for (var time = new DateTime(1981, 1, 1, 23, 59, 0); time.Year < 2300; time = time.AddDays(1))
        {
            WireDate.WriteF(bytes, time, "time");
            Assert.Equal(time, WireDate.ReadF(bytes));
        }
    }
}
