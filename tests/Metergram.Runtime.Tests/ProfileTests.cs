using System.Globalization;
using Metergram.Records;
using Metergram.Wire;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class ProfileTests
{
    private const string January1 = "026C 0131";
    private const string January31 = "026C 1F31";
    private const string HundredCubicMetres = "0C13 00001000";
    private const string Base = $"{January1} {HundredCubicMetres}";

    [Theory]
    [InlineData("1F", "32FE 0500 FBFF 0080 0700", "5 -5 null 7")]
    [InlineData("1F", "71FE 01 80 FF 02", "101 229 null null")]
    [InlineData("1E", "7AFE 1000 2500", "110 135")]
    [InlineData("1F", "B1FE 01 02", "99 97")]
    [InlineData("1F", "F1FE 05 FE 80 01", "105 103 null null")]
    [InlineData("1F", "FAFE 1000 25F0 FFFF", "110 85 null")]
    [InlineData("13", "39FE 05 FF 07", "5 null 7")]
    [InlineData("13", "71FE 01 02", "99 97")]
    [InlineData("13", "B1FE 01 02", "101 103")]
    [InlineData("13", "F1FE 05 FE", "95 97")]
    [InlineData("1F", "77FE 0100000000000080", "9223372036854775909")]
    public void Elements_become_readings(string vife, string profile, string values) =>
        Assert.Equal(
            values,
            Join(Readings($"{Profile($"0D96{vife}", profile)} {Base}"), reading => reading.Value, "0")
        );

    [Theory]
    [InlineData(January1, "1F", "01 1E", "2024-01-01T00:00:30 2024-01-01T00:01:00")]
    [InlineData(January1, "13", "11 0F", "2023-12-31T23:45:00 2023-12-31T23:30:00")]
    [InlineData("046D 1E0C0131", "1F", "21 06", "2024-01-01T18:30:00 2024-01-02T00:30:00")]
    [InlineData(January1, "1F", "31 07", "2024-01-08T00:00:00 2024-01-15T00:00:00")]
    [InlineData(January1, "1F", "31 FD", "2024-01-16T00:00:00 2024-02-01T00:00:00")]
    [InlineData(January1, "13", "31 FD", "2023-12-16T00:00:00 2023-12-01T00:00:00")]
    [InlineData(January31, "1F", "31 FD", "null null")]
    [InlineData(January31, "1F", "31 FE", "2024-02-29T00:00:00 2024-03-31T00:00:00")]
    [InlineData("026C 1E31", "1F", "31 FE", "2024-02-29T00:00:00 2024-03-30T00:00:00")]
    [InlineData("026C 1E34", "13", "31 FE", "2024-03-31T00:00:00 2024-02-29T00:00:00")]
    [InlineData(January1, "1F", "21 FE", "2024-04-01T00:00:00 2024-07-01T00:00:00")]
    [InlineData(January1, "1F", "11 FE", "2024-07-01T00:00:00 2025-01-01T00:00:00")]
    [InlineData(January1, "1F", "31 00", "null null")]
    [InlineData("426C 0131", "1F", "31 FE", "null null")]
    [InlineData($"{January1} {January31}", "1F", "31 FE", "null null")]
    public void The_spacing_gives_the_times(string start, string vife, string spacing, string times) =>
        Assert.Equal(
            times,
            Join(Readings($"{Profile($"0D96{vife}", $"{spacing} 01 02")} {start}"), reading => reading.Time, "s")
        );

    [Theory]
    [InlineData("0D961F", "4116 05 811016 05 1116 05 01963C 05 0106 05", "null")]
    [InlineData("0D961F", "0116 05 0116 06", "null")]
    [InlineData("0D961F", "0C16 FFFFFFFF", "null")]
    [InlineData("0D96BC1F", "0116 05 01963C 07", "8")]
    [InlineData("0D969F3C", "0116 05 01963C 07", "8")]
    [InlineData("0D96F71F", "0116 05", "15")]
    public void Only_the_same_register_is_a_base_value(string header, string others, string value) =>
        Assert.Equal(value, Join(Readings($"{Profile(header, "71FE 01")} {others}"), reading => reading.Value, "0"));

    [Theory]
    [InlineData("32FE 010203", "no whole number of elements")]
    [InlineData("31FB 01", "reserved spacing 251")]
    [InlineData("01FE 01", "reserved spacing 254")]
    [InlineData("21FD 01", "reserved spacing 253")]
    [InlineData("35FE 0000803F", "coding 5")]
    [InlineData("31", "lacks its spacing")]
    public void A_profile_that_cannot_be_read_stays_bytes(string profile, string words)
    {
        DecodedFrame frame = Read(Radio($"78 {Profile("0D961F", profile)} {Base}"));

        Assert.True(frame.Ok);
        Assert.StartsWith("bytes ", frame.ListAllValues()[0].Text, StringComparison.Ordinal);
        Assert.Contains(words, Assert.Single(frame.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_profile_of_an_unknown_scale_stays_bytes() =>
        Assert.Equal("bytes 31 FE 01", Read(Radio($"78 0D96BD1F 03 31FE01 {Base}")).ListAllValues()[0].Text);

    [Fact]
    public void Increments_without_their_base_are_no_readings()
    {
        DecodedFrame frame = Read(Radio("78 0D961F 03 71FE 05"));

        Assert.Equal("volume, compact-profile, item 1 = null", Assert.Single(frame.ListAllValues()).ToString());
        Assert.Collection(
            frame.Warnings,
            warning => Assert.Contains("no valid base value", warning, StringComparison.Ordinal),
            warning => Assert.Contains("no base time", warning, StringComparison.Ordinal),
            warning => Assert.Contains("no reading", warning, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_explanation_has_a_row_for_each_reading() =>
        Assert.Contains(new TelegramCatalog([]).Explain(Radio($"78 0D961F 03 71FE 05 {Base}")).Rows, row =>
            row is { Name: "(2024-02-01)", Value: "105.000 m3" }
        );

    [Fact]
    public void What_is_read_is_written_back_in_any_unit()
    {
        var random = new Random(1);
        byte[] codings = [1, 2, 3, 4, 6, 7, 9, 10, 11, 12, 14];
        Measure?[] units = [null, new(BaseUnit.WattHour, 3), new(BaseUnit.Joule, 6)];
        for (int round = 0; round < 500; round++)
        {
            var layout = new ProfileLayout((byte)((random.Next(16) << 4) | codings[random.Next(codings.Length)]), 3);
            string elements = random.GetString("01234567", 8 * layout.ElementSize);
            string header = $"0D8{random.Next(8, 16):X}{(round % 2 == 0 ? "13" : "1F")}";
            string hex = Profile(header, $"{layout.SpacingControl:X2}03 {elements}");
            byte[] body = Hex($"{hex} {January1} 0408 01020304");
            Measure? unit = layout.ElementSize <= 4 ? units[round % units.Length] : null;
            new RecordReader(body).Read(out DataRecord record);
            var profile = new ProfileReader(body, record, unit);
            var writer = new BodyWriter(new byte[64]);

            // The base value is finer than the elements, and need not be a whole number of their steps.
            ProfileWriter.Write(ref writer, Hex(header), layout, profile.Base, All(profile), "history", unit);

            Assert.Equal(Hex(hex), writer.Written.ToArray());
        }
    }

    [Theory]
    [InlineData(0x71, "101 null", null)]
    [InlineData(0x71, "null 101", "none before it")]
    [InlineData(0x71, "99", "negative element")]
    [InlineData(0x71, "355", "no value")]
    [InlineData(0x71, "356", "8 bits")]
    [InlineData(0x79, "200", "2 BCD digits")]
    [InlineData(0x31, "-128", "no value")]
    [InlineData(0x31, "1.5", "lose digits")]
    [InlineData(0x35, "1", "no integers")]
    public void Readings_that_do_not_fit_are_refused(byte control, string values, string? words)
    {
        ProfileReading[] readings =
        [
            .. values.Split(' ').Select(value => new ProfileReading(null, value == "null" ? null : Number(value))),
        ];

        if (words is null)
        {
            Assert.Equal(Hex("0D961F 04 71FE 01FF"), Write(control, readings));
            return;
        }

        Assert.Contains(
            words,
            Assert.Throws<EncodeException>(() => Write(control, readings)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_reading_off_the_spacing_and_too_many_are_refused()
    {
        Assert.Throws<EncodeException>(() => Write(0x31, [new(new DateTime(2024, 2, 2), 1)]));
        Assert.Throws<EncodeException>(() => Write(0x31, new ProfileReading[190]));
        Assert.Equal(4 + 191, Write(0x31, new ProfileReading[189]).Length);
    }

    private static byte[] Write(byte control, ProfileReading[] readings)
    {
        var writer = new BodyWriter(new byte[256]);
        ProfileWriter.Write(
            ref writer,
            Hex("0D961F"),
            new(control, 254),
            new(new DateTime(2024, 1, 1), 100),
            readings,
            "history"
        );
        return writer.Written.ToArray();
    }

    private static string Profile(string header, string content) => $"{header} {Hex(content).Length:X2} {content}";

    private static ProfileReading[] Readings(string records)
    {
        byte[] body = Hex(records);
        new RecordReader(body).Read(out DataRecord record);
        return All(new(body, record));
    }

    private static ProfileReading[] All(ProfileReader profile)
    {
        List<ProfileReading> readings = [];
        while (profile.Read(out ProfileReading reading))
        {
            readings.Add(reading);
        }

        return [.. readings];
    }

    private static string Join(ProfileReading[] readings, Func<ProfileReading, IFormattable?> part, string format) =>
        string.Join(
            ' ',
            readings.Select(reading => part(reading)?.ToString(format, CultureInfo.InvariantCulture) ?? "null")
        );
}
