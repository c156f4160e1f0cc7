using System.Text;
using System.Text.Json;
using Metergram.Meters.Diehl.RealData;
using TestMeters.Claims;
using static Metergram.Runtime.Tests.Frames;
using Prios = Metergram.Meters.Diehl.Prios;

namespace Metergram.Runtime.Tests;

/// <summary>Claims and scramblings. Key streams were computed bit by bit outside the project, and ciphertext with openssl.</summary>
public class ClaimTests
{
    private const string Maker = "8D0D 78563412 01 07";
    private const string RealDataHead = "1E 44 2423 8B07 78563412 7A 2A 00 10 5E";
    private const string RealData = $"{RealDataHead} 3A4A0E4F4AD3F63FA51B7A614D937CE1";
    private const string RealDataLog = $"{RealDataHead} 0413 8CB90000 426C 3F3C 4413 C2B00000";
    private const string SappelFrame = "19 44 304C 40187021D401 A2 011D0013 5F7B35BA46E48FC8091B88";

    private static MeterKey ShortKey { get; } = MeterKey.Parse("0123456789ABCDEF");

    private static TelegramCatalog Own => TestMeters.Telegrams.Catalog;

    private static TelegramCatalog Catalogue => Meters.Telegrams.Catalog;

    [Fact]
    public void A_key_is_found_under_the_true_address()
    {
        var address = new MeterAddress("12345678", "HYD", 0x8B, DeviceType.Water);
        DecodedFrame refused = Catalogue.Decode(Hex(RealData));
        Assert.Equal((DecodeErrorCode.KeyNeeded, 15), (refused.Error.Code, refused.Error.Offset));
        Assert.Equal(address, refused.Header.Address);

        DecodedFrame read = Catalogue.Decode(Hex(RealData), new() { Keys = new OneKey(address, ShortKey) });
        Assert.Equal(47.5m, Assert.IsType<VolumeReading>(read.Telegram).VolumeCubicMetres);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_new_telegram_gets_its_address_order_its_checks_and_its_stream()
    {
        var reading = new VolumeReading
        {
            Header = VolumeReading.Schema.DefaultHeader with { Frame = LinkFormat.WMBusNoCrc },
            Address = new("12345678", "HYD", 0x8B, DeviceType.Water),
            AccessNumber = 42,
            VolumeCubicMetres = 47.5m,
            DueDate = new(2025, 12, 31),
            DueDateVolumeCubicMetres = 45.25m,
        };
        Assert.Equal(Hex(RealData), reading.ToArray(ShortKey));
        Assert.Equal("key", Assert.Throws<EncodeException>(() => reading.ToArray()).Field);
        Assert.Contains("needs one of 8", Assert.Throws<EncodeException>(() => reading.ToArray(Key)).Message);
    }

    [Fact]
    public void A_key_of_the_other_size_is_named()
    {
        DecodeError error = Catalogue.Decode(Hex(RealData), new() { Key = Key }).Error;
        Assert.Equal("the key has 16 bytes, but this scheme needs one of 8", error.Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_descrambled_log_is_read_with_a_warning(bool withKey)
    {
        VolumeReading reading = VolumeReading.Decode(Hex(RealDataLog), withKey ? ShortKey : null);
        Assert.Equal((47.5m, DecodeWarnings.AlreadyDecrypted), (reading.VolumeCubicMetres, reading.Header.Warnings));
    }

    [Fact]
    public void No_wrong_key_gives_values_or_records_behind_a_weak_checksum()
    {
        var random = new Random(1);
        byte[] frame = Hex(RealData);
        byte[] key = new byte[8];
        for (int round = 0; round < 20_000; round++)
        {
            random.NextBytes(key);
            DecodedFrame decoded = Catalogue.Decode(frame, new() { Key = new(key) });
            Assert.Equal((DecodeErrorCode.WrongKey, 0), (decoded.Error.Code, decoded.Body.Length));
        }
    }

    [Fact]
    public void Records_that_fit_no_telegram_are_not_trusted_behind_a_weak_checksum()
    {
        DecodedFrame decoded = Catalogue.Decode(
            Hex("12 44 24 23 8B 07 78 56 34 12 7A 2A 00 04 3E 84 36 87 01"),
            new() { Key = ShortKey }
        );
        Assert.Equal(DecodeErrorCode.WrongKey, decoded.Error.Code);
        Assert.Contains("no record for", Assert.Single(decoded.Warnings));
    }

    [Fact]
    public void A_scrambled_frame_that_passes_its_one_byte_check_by_chance_still_needs_its_key()
    {
        var reading = new Prios.Reading
        {
            Header = Prios.Reading.Schema.DefaultHeader with { Frame = LinkFormat.WMBusNoCrc },
            VolumeExponent = 3,
            VolumeCubicMetres = 123.456m,
            BillingVolumeCubicMetres = 120,
        };
        List<byte[]> lucky =
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(id => reading with { Address = new($"{id * 33331}", "DME", 0x78, DeviceType.Water) })
                .Select(each => each.ToArray(ShortKey))
                .Where(frame => frame[15] == 0x4B),
        ];
        Assert.NotEmpty(lucky);
        Assert.All(lucky, frame => Assert.Equal(DecodeErrorCode.KeyNeeded, Catalogue.Decode(frame).Error.Code));
        Assert.All(lucky, frame => Assert.Equal(123.456m, Prios.Reading.Decode(frame, ShortKey).VolumeCubicMetres));
    }

    [Fact]
    public void A_wrong_length_is_no_wrong_key()
    {
        byte[] frame = Hex(RealData);
        frame[13]--;
        Assert.Equal(DecodeErrorCode.Malformed, Catalogue.Decode(frame, new() { Key = ShortKey }).Error.Code);
    }

    [Fact]
    public void A_standard_frame_of_the_same_maker_is_not_claimed()
    {
        byte[] frame = Hex("14 44 2423 78563412 8B 07 7A 2A 00 0000 0413 39300000");
        DecodedFrame decoded = Catalogue.Decode(frame);
        Assert.True(decoded is { Ok: true, Telegram: null, Warnings.Count: 0 });
        Assert.Equal("12345678", decoded.Header.Address?.Id.ToString());
        Assert.False(VolumeReading.TryDecode(frame, out _, out _));
    }

    [Fact]
    public void Own_bytes_are_never_listed_as_records()
    {
        DecodedFrame fits = Own.Decode(Hex($"13 44 {Maker} 7A 2A 00 0000 2F2F 011308"));
        Assert.Equal(0x081301u, Assert.IsType<OwnBytes>(fits.Telegram).Units);
        Assert.DoesNotContain("records", Json(fits));

        DecodedFrame tooLong = Own.Decode(Hex($"14 44 {Maker} 7A 2A 00 0000 2F2F 02130800"));
        Assert.Equal(DecodeErrorCode.Proprietary, tooLong.Error.Code);
        Assert.DoesNotContain("records", Json(tooLong));
    }

    [Fact]
    public void Own_bytes_travel_in_a_standard_mode_too()
    {
        byte[] frame = new OwnBytes { Units = 0x80 }.ToArray(Key);
        Assert.Equal(DecodeErrorCode.KeyNeeded, Own.Decode(frame).Error.Code);
        Assert.Equal(0x80u, OwnBytes.Decode(frame, Key).Units);

        // These bytes are no records, which an already decrypted frame would otherwise have to be.
        OwnBytes logged = OwnBytes.Decode(Hex($"1E 44 {Maker} 7A 2A 00 1005 2F2F 3F3F3F 2F2F2F2F2F2F2F2F2F2F2F"));
        Assert.Equal(DecodeWarnings.AlreadyDecrypted, logged.Header.Warnings);
    }

    [Fact]
    public void A_frame_that_the_claimant_cannot_read_goes_to_another_telegram_of_its_meter()
    {
        byte[] frame = Hex($"14 44 {Maker} 7A 2A 00 0000 0406 39300000");
        Assert.Equal(12345m, Assert.IsType<RecordsBeside>(Own.Decode(frame).Telegram).EnergyKWh);
        Assert.Contains(Own.Explain(frame).Rows, row => row is { Name: "energy", Value: "12345 kWh" });
    }

    [Theory]
    [InlineData("1E 08", "Claims.FirstMask")]
    [InlineData("E1 F7", "Claims.SecondMask")]
    public void Each_claim_on_a_frame_has_its_turn(string body, string telegram)
    {
        Explanation explanation = Own.Explain(Hex($"0C 44 {Maker} A0 {body}"));
        Assert.Equal(telegram, explanation.Frame.Telegram?.Definition.Name);
        Assert.Contains(explanation.Rows, row => row is { Name: "level", Bytes: "07", Block: "xor" });
    }

    [Fact]
    public void A_users_definition_keeps_the_frames_that_the_catalogue_claims()
    {
        Assert.Equal(DecodeErrorCode.KeyNeeded, Catalogue.Decode(Hex(SappelFrame)).Error.Code);
        Assert.IsType<Sappel>(Own.Then(Catalogue).Decode(Hex(SappelFrame)).Telegram);
        Assert.IsType<Sappel>(Own.Then(Catalogue).Decode(Hex(SappelFrame), new() { Key = ShortKey }).Telegram);
    }

    [Fact]
    public void A_wired_frame_is_claimed_by_its_long_header()
    {
        byte[] frame = Hex("68 13 13 68 08 00 72 78 56 34 12 8D 0D 01 07 00 00 00 00 7A 45 41 66 96 16");
        Wired reading = Assert.IsType<Wired>(Own.Decode(frame).Telegram);
        Assert.Equal(12345m, reading.VolumeLitres);
        Assert.Equal(frame, reading.ToArray());
    }

    [Fact]
    public void A_scrambled_frame_is_read_with_its_CRCs_and_behind_a_repeaters_layers()
    {
        VolumeReading reading = VolumeReading.Decode(Hex(RealData), ShortKey);
        TelegramHeader header = reading.Header with { Frame = LinkFormat.WMBusA, ExtendedLink = new(0x20, 1) };
        byte[] frame = (reading with { Header = header }).ToArray(ShortKey);
        Assert.True(reading.HasSameValues(Catalogue.Decode(frame, new() { Key = ShortKey }).Telegram));
    }

    [Fact]
    public void The_encoder_writes_a_CRC_that_only_the_check_describes()
    {
        byte[] frame = Hex("7700B1D1BE03F45469BC2E1FA0B09D88");
        var telegram = new Ecb { Data = new(Hex("000102030405060708090A0B0C0D")) };
        Assert.Equal(frame, telegram.ToArray(Key));
        Assert.Equal(telegram.Data, Ecb.Decode(frame, Key).Data);
        Assert.False(Ecb.TryDecode(frame, OtherKey, out _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.WrongKey, error.Code);
    }

    [Fact]
    public void A_counter_block_carries_into_its_next_byte() =>
        Assert.Equal(
            Hex("66A7C7E8345231489751DE073316ADADB281D700"),
            new Ctr { Data = new(new byte[20]) }.ToArray(Key)
        );

    [Fact]
    public void A_block_cipher_to_the_end_is_padded()
    {
        byte[] frame = Hex("C51807967404487D3A10829211957749");
        Assert.Equal(frame, new Padded { Level = 7 }.ToArray(Key));
        Assert.Equal(7, Padded.Decode(frame, Key).Level);
        Assert.False(Padded.TryDecode(frame.AsSpan(..^1), Key, out _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.Truncated, error.Code);
    }

    [Fact]
    public void A_decrypted_log_is_refused_where_an_AES_key_is_given()
    {
        byte[] log = Hex("1234 07 2F2F2F2F2F2F2F2F2F2F2F2F2F");
        Assert.Equal(DecodeWarnings.AlreadyDecrypted, Padded.Decode(log).Header.Warnings);
        Assert.False(Padded.TryDecode(log, Key, out _, out DecodeError error));
        Assert.Equal(DecodeErrorCode.NotEncrypted, error.Code);
        Assert.Equal(7, Padded.Decode(log, new DecodeOptions { Key = Key, AllowPlain = true }).Level);
    }

    private static string Json(DecodedFrame frame)
    {
        using var stream = new MemoryStream();
        using (var json = new Utf8JsonWriter(stream))
        {
            frame.WriteJson(json);
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private sealed class OneKey(MeterAddress meter, MeterKey key) : IKeyStore
    {
        public MeterKey? FindKey(MeterAddress address) => address == meter ? key : null;
    }
}
