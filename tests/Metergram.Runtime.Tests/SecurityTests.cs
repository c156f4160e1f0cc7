using Metergram.Security;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class SecurityTests
{
    public static TheoryData<SecurityMode, string> Encrypted =>
        new()
        {
            { SecurityMode.Dsmr4, Mode4 },
            { SecurityMode.Oms5, Mode5 },
            { SecurityMode.Oms7, Mode7 },
            { SecurityMode.Oms7, Mode7ToMeter },
            { SecurityMode.Dsmr15, Mode15 },
            { SecurityMode.EllCtr, EllCtr },
        };

    [Theory, MemberData(nameof(Encrypted))]
    public void A_typed_telegram_decodes_from_each_mode(SecurityMode mode, string hex)
    {
        byte[] frame = Hex(hex);
        var reading = Reading.Decode(frame, Key);

        Assert.Equal(
            (12_345m, 21.5m, mode),
            (reading.VolumeLitres, reading.TemperatureCelsius, reading.Header.Security)
        );
        Assert.Equal(mode is SecurityMode.Oms7 or SecurityMode.Dsmr15 ? 0x0102u : 0, reading.Header.MessageCounter);
        Assert.Equal(Hex(hex), frame);
    }

    [Theory, MemberData(nameof(Encrypted))]
    public void A_typed_telegram_encodes_to_each_mode(SecurityMode mode, string hex)
    {
        TelegramHeader header = RadioHeader with
        {
            Security = mode,
            MessageCounter = 0x0102,
            ExtendedLink = mode == SecurityMode.EllCtr ? new(0x20, 5, Session: 0x1234) : null,
        };
        header = hex == Mode7ToMeter ? header with { Control = 0x53, Ci = 0x5B } : header;
        var reading = new Reading
        {
            Header = header,
            VolumeLitres = 12_345,
            TemperatureCelsius = 21.5m,
        };

        Assert.Equal(Hex(hex), reading.ToArray(Key));
        Assert.Equal("key", Assert.Throws<EncodeException>(() => reading.ToArray()).Field);
    }

    [Theory, MemberData(nameof(Encrypted))]
    public void Each_mode_tells_a_missing_key_from_a_wrong_one(SecurityMode mode, string hex)
    {
        DecodedFrame without = Read(Hex(hex)),
            wrong = Read(Hex(hex), new() { Key = OtherKey });

        Assert.Equal(
            (DecodeErrorCode.KeyNeeded, Meter, mode),
            (without.Error.Code, without.Header.Address, without.Header.Security)
        );
        Assert.Equal((DecodeErrorCode.WrongKey, Meter, ""), (wrong.Error.Code, wrong.Header.Address, Values(wrong)));
    }

    [Fact]
    public void Mode_7_notices_any_changed_bit_from_its_counter_on()
    {
        for (int bit = 15 * 8; bit < Hex(Mode7).Length * 8; bit++)
        {
            byte[] frame = Hex(Mode7);
            frame[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.False(Reading.TryDecode(frame, Key, out _, out _), $"bit {bit}");
        }
    }

    [Fact]
    public void A_repeater_may_set_the_hop_bit_of_an_encrypted_link_layer() =>
        Assert.Equal(
            12_345,
            Reading.Decode(Hex(EllCtr.Replace("8D 20", "8D 30", StringComparison.Ordinal)), Key).VolumeLitres
        );

    [Theory]
    [InlineData(0, "BB1D6929E95937287FA37D129B756746")]
    [InlineData(16, "070A16B46B4D4144F79BDD9DD04A287C")]
    [InlineData(40, "DFA66747DE9AE63030CA32611497C827")]
    public void Cmac_gives_the_vectors_of_rfc_4493_however_the_message_is_split(int length, string expected)
    {
        byte[] message =
                Hex("6BC1BEE22E409F96E93D7E117393172A AE2D8A571E03AC9C9EB76FAC45AF8E51 30C81C46A35CE411")[..length],
            mac = new byte[16];
        for (int split = 0; split <= length; split++)
        {
            AesModes.Cmac(
                MeterKey.Parse("2B7E151628AED2A6ABF7158809CF4F3C").Encryptor,
                message.AsSpan(0, split),
                message.AsSpan(split),
                mac
            );
            Assert.Equal(Hex(expected), mac);
        }
    }

    [Theory]
    [InlineData(Plain, DecodeWarnings.None)]
    [InlineData($"1E 44 {Sender} 7A 2A 00 1005 2F2F {TwoRecords} 2F2F2F2F", DecodeWarnings.AlreadyDecrypted)]
    public void Plaintext_is_refused_when_a_key_is_given_unless_it_is_allowed(string hex, DecodeWarnings warnings)
    {
        Assert.Equal(warnings, Reading.Decode(Hex(hex)).Header.Warnings);
        Assert.False(Reading.TryDecode(Hex(hex), Key, out _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.NotEncrypted, error.Code);
        Assert.Equal(DecodeErrorCode.NotEncrypted, Read(Hex(hex), new() { Key = Key }).Error.Code);
        Assert.False(Envelope.TryOpen(Hex(hex), new() { Key = Key }, new byte[Envelope.ScratchLength], out _, out _));
        Assert.Equal(12_345, Reading.Decode(Hex(hex), new DecodeOptions { Key = Key, AllowPlain = true }).VolumeLitres);
    }

    [Theory]
    [InlineData("0005")]
    [InlineData("4005")]
    public void A_wrong_block_count_takes_all_whole_blocks(string configuration)
    {
        var reading = Reading.Decode(Radio($"7A 2A 00 {configuration} {Mode5Block}"), Key);

        Assert.Equal((12_345m, DecodeWarnings.WrongBlockCount), (reading.VolumeLitres, reading.Header.Warnings));
    }

    [Theory]
    [InlineData("0005")]
    [InlineData("2005")]
    public void A_cut_cipher_block_is_not_read_as_records(string configuration)
    {
        DecodedFrame frame = Read(Radio($"7A 2A 00 {configuration} {Mode5Block} 025A D700"), new() { Key = Key });

        Assert.Equal(
            (DecodeErrorCode.Truncated, "the frame ends 4 bytes into a cipher block"),
            (frame.Error.Code, frame.Error.Message)
        );
        Assert.Empty(frame.ListValues());
        Assert.Equal(12_345m, Reading.Decode(Radio($"7A 2A 00 {configuration} {Mode5Block} 2F2F"), Key).VolumeLitres);
    }

    [Fact]
    public void A_record_after_the_blocks_counts_only_where_the_definition_has_it_there()
    {
        byte[] frame = new PartlyEncrypted
        {
            Header = RadioHeader,
            VolumeLitres = 12_345,
            TemperatureCelsius = 21.5m,
        }.ToArray(Key);

        Assert.Equal(Hex("025A D700"), frame[31..]);
        Assert.Equal(21.5m, PartlyEncrypted.Decode(frame, Key).TemperatureCelsius);
        Assert.False(Reading.TryDecode(frame, Key, out _, out DecodeError error));
        Assert.Equal((DecodeErrorCode.NotEncrypted, "temperature"), (error.Code, error.Subject));
        Assert.Contains("in plain", Assert.Single(Read(frame, new() { Key = Key }).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_senders_key_does_not_vouch_for_a_meter_that_has_its_own()
    {
        MeterAddress adapter = Meter with { Id = new(0x11111111) };
        TelegramHeader header = RadioHeader with { Ci = 0x72, LinkAddress = adapter, Security = SecurityMode.EllCtr };
        byte[] frame = TelegramCodec.Wrap(header, Hex(TwoRecords), OtherKey);

        Assert.True(Read(frame, new() { Keys = new OneKey(adapter, OtherKey) }).Ok);
        Assert.True(Read(frame, new() { Key = OtherKey }).Ok);
        Assert.Equal(
            DecodeErrorCode.NotEncrypted,
            Read(frame, new() { Keys = new OneKey(adapter, OtherKey), Key = Key }).Error.Code
        );
    }

    [Fact]
    public void A_frame_that_cannot_be_encrypted_is_never_sent_in_plain()
    {
        TelegramHeader header = RadioHeader with { Security = SecurityMode.Oms5 };
        TelegramHeader[] impossible =
        [
            header with
            {
                Ci = null,
            },
            header with
            {
                Ci = 0x78,
            },
            header with
            {
                Frame = LinkFormat.MBusLong,
            },
            header with
            {
                Frame = LinkFormat.LoRaWan,
            },
            header with
            {
                Frame = LinkFormat.MBusLong,
                Security = SecurityMode.EllCtr,
            },
        ];

        Assert.All(impossible, each =>
            Assert.Equal(
                "security",
                Assert.Throws<EncodeException>(() => TelegramCodec.Wrap(each, Hex(TwoRecords), Key)).Field
            )
        );
    }

    [Theory]
    [InlineData("0x000102030405060708090a0b0c0d0e0f", true)]
    [InlineData(" 00:01:02:03 04-05-06-07 08090A0B0C0D0E0F ", true)]
    [InlineData("000102030405060708090A0B0C0D0E", false)]
    [InlineData("000102030405060708090A0B0C0D0E0F10", false)]
    [InlineData("000102030405060708090A0B0C0D0E0G", false)]
    public void A_key_is_32_hex_digits_and_never_shows_them(string text, bool valid)
    {
        Assert.Equal(valid, MeterKey.TryParse(text, out MeterKey? key));
        Assert.Equal((valid, valid ? "***" : null), (Key.IsSameAs(key), key?.ToString()));
    }

    [Theory]
    [InlineData(Mode4)]
    [InlineData(Mode5)]
    [InlineData(Mode7)]
    [InlineData(Mode15)]
    [InlineData(EllCtr)]
    public void Aes_refuses_a_key_of_eight_bytes(string hex)
    {
        var key = MeterKey.Parse("0001020304050607");
        DecodeError error = Read(Hex(hex), new() { Key = key }).Error;
        Reading reading = Reading.Decode(Hex(hex), Key);

        Assert.Equal(Hex("0001020304050607"), key.Bytes.ToArray());
        Assert.Equal(DecodeErrorCode.WrongKey, error.Code);
        Assert.Matches("^the key has 8 bytes, but .* needs one of 16$", error.Message);
        Assert.Equal("key", Assert.Throws<EncodeException>(() => reading.ToArray(key)).Field);
        Assert.Throws<InvalidOperationException>(() => key.EncryptBlock(new byte[16], new byte[16]));
    }

    private sealed class OneKey(MeterAddress meter, MeterKey key) : IKeyStore
    {
        public MeterKey? FindKey(MeterAddress address) => address == meter ? key : null;
    }
}
