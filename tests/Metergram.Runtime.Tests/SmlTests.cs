using Metergram.Meters.Holley.Dtz541;
using Metergram.Sml;
using Metergram.Wire;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class SmlTests
{
    private const string Holley = "0A01484C5902000D6BE6";
    private const string Energy = "77 070100010800FF 01 01 621E 52FF";

    [Theory]
    [InlineData("621E 52FF 64 010000", "6553.6 Wh")]
    [InlineData("621E 5203 56 0100000000", "4294967296000 Wh")]
    [InlineData("621B 01 54 FFFFFE", "-2 W")]
    [InlineData("621E 5200 69 FFFFFFFFFFFFFFFF", "18446744073709551615 Wh")]
    [InlineData("621E 5200 01", "null")]
    [InlineData("6203 5200 6202", "1209600 s")]
    [InlineData("620E 52FF 6205", "0.5 m3")]
    [InlineData("6210 5200 6205", "5 m3/h")]
    [InlineData("6211 5200 6205", "5 m3/d")]
    [InlineData("6212 5200 6205", "5 m3/d")]
    [InlineData("6239 5200 6205", "5 Ah")]
    [InlineData("6263 5200 6205", "5 dlms-99")]
    [InlineData("01 01 4201", "true")]
    [InlineData("01 01 8102 000102030405060708090A0B0C0D0E0F", "000102030405060708090A0B0C0D0E0F")]
    public void An_entry_of_any_width_is_read(string value, string expected) =>
        Assert.Equal($"1-0:1.8.0*255 = {expected}", Values(Read(List($"77 070100010800FF 01 01 {value} 01"))));

    [Theory]
    [InlineData("0A01445A470002820000", "40000")] // serial 42074112
    [InlineData("0A01445A470003000000", "-25536")] // serial 50331648
    [InlineData(Holley, "-25536")]
    public void Only_the_meters_with_the_sign_quirk_have_it_mended(string serverId, string power) =>
        Assert.Equal(
            $"1-0:16.7.0*255 = {power} W",
            Values(Read(List("77 070100100700FF 01 01 621B 5200 53 9C40 01", serverId)))
        );

    [Theory]
    [InlineData("72 6201 65 00000102", 258u)]
    [InlineData("65 00000102", 258u)]
    [InlineData("72 6202 65 00000102", null)]
    public void A_seconds_index_comes_with_or_without_its_list(string time, uint? seconds) =>
        Assert.Equal(seconds, Info.Decode(List($"{Energy} 6205 01", time: time)).SecondsIndex);

    [Fact]
    public void An_entrys_status_is_listed_with_or_without_a_definition()
    {
        byte[] frame = List("77 070100010800FF 630104 01 621E 52FF 6205 01");
        DecodedFrame matched = new TelegramCatalog([Info.Schema]).Select(Info.Schema.Name).Decode(frame);

        Assert.Equal(
            "1-0:1.8.0*255 = 0.5 Wh; 1-0:1.8.0*255 status = 260",
            string.Join("; ", Read(frame).ListAllValues())
        );
        Assert.Equal(
            "(1-0:1.8.0*255 status) = 260",
            string.Join("; ", matched.ListAllValues().Except(matched.ListValues()))
        );
    }

    [Fact]
    public void Both_kinds_of_crc_are_read_and_written()
    {
        Assert.Equal(
            (0x6E90, 0x2189),
            (SmlFormat.Standard.Check("123456789"u8), SmlFormat.Kermit.Check("123456789"u8))
        );
        var info = new Info { ServerId = ByteString.FromHex(Holley), EnergyImportKWh = 1.5m };
        var again = Info.Decode((info with { Header = info.Header with { Frame = LinkFormat.SmlKermit } }).ToArray());

        Assert.Equal((LinkFormat.SmlKermit, 1.5m), (again.Header.Frame, again.EnergyImportKWh));
    }

    [Fact]
    public void Escapes_are_doubled_at_any_length_and_place()
    {
        for (int length = 1; length < 48; length++)
        {
            byte[] id = [.. new byte[length % 4], .. Enumerable.Repeat((byte)0x1B, length / 4), 0x1A];
            byte[] frame = new Info { ServerId = ByteString.FromHex(Holley), DeviceId = new(id) }.ToArray();

            Assert.Equal(id, Info.Decode(frame).DeviceId?.ToArray());
            Assert.Equal((0, 2 + (2 * (length / 16))), (frame.Length % 4, frame.AsSpan(..^2).Count(Hex("1B1B1B1B"))));
        }
    }

    [Fact]
    public void A_crc_may_have_one_byte_or_end_in_an_escape_byte()
    {
        byte[][] frames =
        [
            .. Enumerable.Range(0, 4096).Select(value => List($"{Energy} 63{value:X4} 01", shortCrc: true)),
        ];
        byte[] endsInEscape = frames.First(frame => frame[^1] == 0x1B),
            shortCrc = frames.First(frame => frame[^3] != frames[0][^3]);

        Assert.True(Read(shortCrc).Ok);
        Assert.Equal(
            new(0, endsInEscape.Length, LinkFormat.Sml, default),
            FrameScanner.Next([.. endsInEscape, .. frames[0]], [LinkFormat.Sml], isFinal: true)
        );
    }

    [Theory]
    [InlineData("00000000", 4, true)]
    [InlineData("0000000000", 5, false)]
    [InlineData("01", 1, false)]
    public void Padding_is_up_to_four_zeros(string padding, int count, bool ok)
    {
        byte[] start =
        [
            .. Hex("1B1B1B1B 01010101"),
            .. Message("630201 71 01"),
            .. Hex($"{padding} 1B1B1B1B 1A {count:X2}"),
        ];

        Assert.Equal(ok, Read([.. start, .. Hex($"{SmlFormat.Standard.Check(start):X4}")]).Ok);
    }

    [Fact]
    public void A_new_start_interrupts_a_frame_and_is_found_off_the_grid()
    {
        byte[] frame = List($"{Energy} 6205 01"),
            stream = [.. frame[..21], .. frame];
        ScanResult broken = FrameScanner.Next(stream, [LinkFormat.Sml], isFinal: false);
        ScanResult next = FrameScanner.Next(stream.AsSpan(broken.Consumed), [LinkFormat.Sml], isFinal: false);

        Assert.Equal(DecodeErrorCode.Framing, broken.Error.Code);
        Assert.Equal(new(21 - broken.Consumed, frame.Length, LinkFormat.Sml, default), next);
    }

    [Fact]
    public void A_message_with_a_wrong_crc_gives_no_entries()
    {
        byte[] message = ListMessage($"{Energy} 6205 01", Holley, "01", shortCrc: false);
        message[^2] ^= 1;
        DecodedFrame frame = Read(Frame(message));

        Assert.Equal((DecodeErrorCode.Checksum, ""), (frame.Error.Code, Values(frame)));
    }

    [Theory]
    [InlineData("77 0601000108FF 01 01 01 01 01 01")]
    [InlineData("76 070100010800FF 01 01 01 01 01")]
    [InlineData($"{Energy} 6A 000000000000000000 01")]
    [InlineData($"{Energy} 8F8F8F0F 01")]
    [InlineData($"{Energy} FFFFFF0F 01")]
    public void A_malformed_entry_is_refused(string entry) =>
        Assert.Contains(Read(List(entry)).Error.Code, new[] { DecodeErrorCode.Malformed, DecodeErrorCode.Truncated });

    [Fact]
    public void Any_depth_that_fits_a_frame_is_safe() =>
        Assert.Equal(
            "1-0:1.8.0*255 = 0.5 Wh",
            Values(Read(List($"{Energy} 6205 {string.Concat(Enumerable.Repeat("71", 8000))} 01")))
        );

    [Fact]
    public void A_frame_without_an_end_is_given_up_at_the_size_limit() =>
        Assert.Equal(
            DecodeErrorCode.TooLong,
            Read([.. Hex("1B1B1B1B 01010101"), .. new byte[LinkFormat.LongestFrame]]).Error.Code
        );

    [Fact]
    public void A_password_is_masked_in_an_explanation()
    {
        byte[] frame = Frame(Message("630100 77 01 01 01 01 01 03CAFE 01"));

        Assert.Equal(
            "03 ** **",
            TelegramCatalog.Standard.Explain(frame).Rows.Single(row => row.Name == "password").Bytes
        );
        Assert.Equal(
            TelegramCatalog.Standard.Explain(frame).ToString(),
            TelegramCatalog.Standard.Explain(Frame(Message("630100 77 01 01 01 01 01 03BEEF 01"))).ToString()
        );
        Assert.Equal(
            "CAFE",
            TelegramCatalog.Standard.Explain(frame, showSecrets: true).Rows.Single(row => row.Name == "password").Value
        );
    }

    private static byte[] List(string entry, string serverId = Holley, string time = "01", bool shortCrc = false) =>
        Frame([
            .. Message($"630101 76 01 01 0201 0B{serverId} 01 01"),
            .. ListMessage(entry, serverId, time, shortCrc),
        ]);

    private static byte[] ListMessage(string entry, string serverId, string time, bool shortCrc) =>
        Message($"630701 77 01 0B{serverId} 01 {time} 71 {entry} 01 01", shortCrc);

    private static byte[] Message(string body, bool shortCrc = false)
    {
        byte[] start = Hex($"76 0201 6200 6200 72 {body}");
        int crc = SmlFormat.Standard.Check(start);
        return [.. start, .. Hex(shortCrc && crc < 0x100 ? $"62{crc:X2} 00" : $"63{crc:X4} 00")];
    }

    private static byte[] Frame(byte[] messages)
    {
        byte[] frame = new byte[messages.Length + 32];
        return frame[..LinkFormat.Sml.Wrap(new LinkFrame { Payload = messages }, frame)];
    }
}
