using Metergram.Meters.Diehl.Ray;
using Metergram.Meters.Elster.TmpA;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Meters.Relay.RelAir;
using TestMeters.Acme;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

public class DeviceTests
{
    private static readonly ByteString Password = ByteString.FromHex("A1A2A3A4A5A6A7A8");

#pragma warning disable MG0035 // Each command gives only the value that it is refused for.
    public static TheoryData<string, Func<ITelegram>> Unfit =>
        new()
        {
            {
                "volume",
                () =>
                    new Configure { VolumeLitres = 100_000_000 }
            },
            {
                "volume",
                () =>
                    new Configure { VolumeLitres = 0.5m }
            },
            {
                "volume",
                () =>
                    new Configure { VolumeLitres = -1 }
            },
            {
                "volume",
                () =>
                    new Configure { VolumeLitres = decimal.MaxValue }
            },
            {
                "time",
                () =>
                    new Configure { Time = new DateTime(2020, 1, 1, 0, 0, 30) }
            },
            {
                "nextDueDate",
                () =>
                    new Configure { NextDueDate = new DateOnly(2081, 1, 1) }
            },
            {
                "newPrimaryAddress",
                () =>
                    new Configure { NewPrimaryAddress = 251 }
            },
            {
                "threshold",
                () =>
                    new SetTemperatureThreshold { Password = Password, ThresholdCelsius = 9 }
            },
            {
                "threshold",
                () =>
                    new SetTemperatureThreshold { Password = Password, ThresholdCelsius = 50 }
            },
            {
                "password",
                () =>
                    new SetInstallMode { Password = [1, 2, 3] }
            },
            {
                "lifetime",
                () =>
                    new SetLifetime { Password = Password, LifetimeDays = 65_536 }
            },
            {
                "unconfirmedInterval",
                () =>
                    new MeterControl { UnconfirmedIntervalMinutes = 4 }
            },
            {
                "confirmedInterval",
                () =>
                    new MeterControl { ConfirmedIntervalMinutes = 20 }
            },
            {
                "maxRetries",
                () =>
                    new MeterControl { MaxRetries = 0xFF }
            },
            {
                "dataSet",
                () =>
                    new MeterControl { DataSet = 16 }
            },
            {
                "power",
                () =>
                    new MeterReading { PowerWatts = 838_860.8m }
            },
            {
                "equipmentId",
                () =>
                    new DsmrReading { EquipmentId = new('1', 31) }
            },
            {
                "equipmentId",
                () =>
                    new DsmrReading { EquipmentId = "€" }
            },
            {
                "telegram",
                () =>
                    new Container { Address = Meter, Telegram = new(new byte[192]) }
            },
            {
                "records",
                () =>
                    new Forwarded { Address = Meter, Records = [0x04, 0x13] }
            },
            {
                "volume",
                () =>
                    new Reading { VolumeLitres = int.MinValue }
            },
        };
#pragma warning restore MG0035

    [Theory, MemberData(nameof(Unfit), DisableDiscoveryEnumeration = true)]
    public void A_value_that_the_wire_cannot_hold_is_refused_by_name(string field, Func<ITelegram> telegram) =>
        Assert.Equal(field, Assert.Throws<EncodeException>(() => telegram().ToArray()).Field);

    [Fact]
    public void A_key_is_wrapped_as_in_the_dsmr_example()
    {
        var transfer = KeyTransfer.Wrap(Hex("000102030405060708090A0B0C0D0E0F"), OtherKey);

        Assert.Equal(
            ("03E0EED1F68E9B8F", "5E1372754AB79F27"),
            (transfer.FirstHalf.ToString(), transfer.SecondHalf.ToString())
        );
        Assert.True(
            Key.IsSameAs(KeyTransfer.Decode((transfer with { Address = Meter }).ToArray(), Key).Unwrap(OtherKey))
        );
        Assert.Null(KeyTransfer.Wrap(new byte[16], OtherKey).Unwrap(OtherKey));
    }

    [Fact]
    public void Secrets_are_masked()
    {
        var command = new SetAesKey { Password = Password, Key = [.. Password, .. Password] };

        Assert.Equal("SetAesKey { password = ***, key = *** }", command.ToString());
        Assert.Equal(
            "KeyTransfer { firstHalf = ***, secondHalf = ***, secondRecord = storage1 }",
            KeyTransfer.Wrap(new byte[16], Key).ToString()
        );
        Assert.Equal("security-key = ***", Values(Read(Wired("51 07FD19 A1A2A3A4A5A6A7A8"))));
        Assert.DoesNotContain("A3 A4", SetAesKey.Explain(command.ToArray()).ToString(), StringComparison.Ordinal);
        Assert.DoesNotContain("A3 A4", SetPassword.Explain(command.ToArray()).ToString(), StringComparison.Ordinal);
        Assert.Contains(
            "A3 A4",
            SetAesKey.Explain(command.ToArray(), showSecrets: true).ToString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_checksum_over_a_masked_secret_is_masked_but_in_a_snapshot()
    {
        byte[] frame = Wired("51 07FD19 A1A2A3A4A5A6A7A8");
        Explanation masked = TelegramCatalog.Standard.Explain(frame);
        Explanation shown = TelegramCatalog.Standard.Explain(frame, showSecrets: true);
        ExplainedBytes checksum = shown.Rows.Single(row => row.Role == ByteRole.Check);

        Assert.Equal($"{frame[^2]:X2}", checksum.Bytes);
        Assert.Contains(checksum with { Bytes = "**" }, masked.Rows);
        Assert.Matches($"{checksum.Bytes} +checksum", masked.ToSnapshot());
    }

    [Fact]
    public void Of_the_CRC_blocks_only_those_with_a_secret_are_masked()
    {
        var format = TelegramCatalog.Standard.FindFormat("wmbus-a");
        byte[] stripped = Radio("78 0C13 78563412 0C13 78563412 2F2F2F 07FD19 A1A2A3A4A5A6A7A8");
        byte[] frame = [.. stripped, .. new byte[6]];
        format!.Blocks!.Insert(frame, stripped.Length);

        Assert.Equal(
            [false, false, true],
            TelegramCatalog
                .Standard.Explain(frame)
                .Rows.Where(row => row.Role == ByteRole.Check)
                .Select(row => row.Bytes == "** **")
        );
    }

    [Fact]
    public void A_container_is_opened_with_the_meters_key()
    {
        var container = Container.Decode(
            new Container { Address = Meter, Telegram = ByteString.FromHex(Mode5) }.ToArray(),
            Key
        );

        Assert.True(container.TryDecodeContents(new() { Key = Key }, out Reading reading, out _));
        Assert.Equal(12_345, reading.VolumeLitres);
        Assert.False(container.TryDecodeContents(default, out reading, out DecodeError error));
        Assert.Equal(DecodeErrorCode.KeyNeeded, error.Code);
        Assert.False(
            (container with { Telegram = ByteString.FromHex(Plain) }).TryDecodeContents(
                new() { Key = Key },
                out reading,
                out error
            )
        );
        Assert.Equal(DecodeErrorCode.NotEncrypted, error.Code);
    }

    [Fact]
    public void Forwarded_records_are_read_by_the_meters_own_definition()
    {
        var reply = Forwarded.Decode(Wired($"72 21436587 6D04 01 07 2A 00 0000 {TwoRecords} 01FD71 A0 0274 8403"));

        Assert.True(reply.TryDecodeContents(default, out Reading reading, out _));
        Assert.Equal(
            (12_345m, Meter, -96m, 900m),
            (reading.VolumeLitres, reading.Address, reply.RssiDBm, reply.AgeSeconds)
        );
        Assert.False(reply.TryDecodeContents(default, out OmsReading _, out DecodeError error));
        Assert.Equal("manufacturer: expected LUG, found ACM", error.Message);
    }

    [Fact]
    public void An_irda_frame_holds_up_to_4095_bytes()
    {
        var dump = new RamDump { Address = Meter, Memory = new(new byte[4095 - 15]) };
        byte[] frame = dump.ToArray();

        Assert.Equal(Hex("00 BF FF0F FF0F"), frame[..6]);
        Assert.Equal(dump.Memory, RamDump.Decode(frame).Memory);
        Assert.Throws<EncodeException>(() => (dump with { Memory = [.. dump.Memory, 0] }).ToArray());
    }
}
