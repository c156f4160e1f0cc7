using System.Text.RegularExpressions;
using Metergram.Meters.Diehl.Ray;
using Metergram.Meters.Elster.TmpA;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Meters.LandisGyr.WzuRf;
using Metergram.Meters.Relay.RelAir;
using Metergram.Records;
using Metergram.Sml;
using Metergram.Tests;
using static Metergram.Runtime.Tests.Frames;

namespace Metergram.Runtime.Tests;

/// <summary>The C# of the device and protocol pages, compiled and run.</summary>
public partial class DocumentedCodeTests
{
    [Theory]
    [InlineData("devices/elster-tmp-a.md")]
    [InlineData("devices/landis-gyr-wzu-rf.md")]
    [InlineData("devices/diehl-ray.md")]
    [InlineData("devices/relay-relair.md")]
    [InlineData("devices/holley-dtz541.md")]
    [InlineData("protocols.md")]
    public void Each_line_of_a_pages_code_stands_in_this_file(string page)
    {
        string source = File.ReadAllText(
            Repository.PathOf($"tests/Metergram.Runtime.Tests/{nameof(DocumentedCodeTests)}.cs")
        );
        string text = File.ReadAllText(Repository.PathOf($"docs/{page}"));
        string[] lines = [.. CodeBlock().Matches(text).SelectMany(block => block.Groups[1].Value.Split('\n'))];

        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Contains(Bare(line), Bare(source), StringComparison.Ordinal));

        // The formatter breaks long lines, and then ends an initializer with a comma.
        static string Bare(string code) => string.Concat(code.Split()).Replace(",}", "}", StringComparison.Ordinal);
    }

    [Fact]
    public void Fragments()
    {
        (TelegramCatalog catalog, MeterKey? key) = (TelegramCatalog.Standard, null);
        byte[] firstFrame = Radio("90 02 0140 7A 2A 00 0000 0413 39");
        byte[] lastFrame = Radio("90 02 0200 300000");

        var options = new DecodeOptions { Key = key, Fragments = new MessageFragments() };

        DecodedFrame first = catalog.Decode(firstFrame, options); // Ok, Kind is Fragment, no values
        DecodedFrame last = catalog.Decode(lastFrame, options); // the values of the whole message

        Assert.Equal((true, BodyKind.Fragment, ""), (first.Ok, first.Kind, Values(first)));
        Assert.Equal("volume = 12.345 m3", Values(last));
    }

    [Fact]
    public void Profiles()
    {
        byte[] body = Hex("0D931F 04 71FE 0507 026C 0131 0113 64");
        new RecordReader(body).Read(out DataRecord record);
        List<(DateTime?, decimal?)> history = [];

        var profile = new ProfileReader(body, record); // where record.IsProfile
        while (profile.Read(out ProfileReading reading))
        {
            history.Add((reading.Time, reading.Value));
        }

        Assert.Equal([(new DateTime(2024, 2, 1), 0.105m), (new DateTime(2024, 3, 1), 0.112m)], history);
    }

    [Fact]
    public void Elster()
    {
        byte[] reply = new ShortReadout { VolumeLitres = 306 }.ToArray();

        decimal? litres = ShortReadout.Decode(reply).VolumeLitres;
        byte[] freezeAll = new Freeze { PrimaryAddress = 255 }.ToArray();
        byte[] setClock = new Configure { PrimaryAddress = 1, Time = new DateTime(2007, 2, 6, 13, 58, 0) }.ToArray();

        Assert.Equal(306, litres);
        Assert.Equal(Hex("68 03 03 68 53 FF 54 A6 16"), freezeAll);
        Assert.Equal(Hex("68 09 09 68 53 01 51 04 6D 3A 0D E6 02 45 16"), setClock);
    }

    [Fact]
    public void LandisGyr()
    {
        (MeterKey key, MeterKey individualKey, byte[] newKey) = (Key, OtherKey, new byte[16]);
        byte[] frame = new OmsReading { EnergyKWh = 1230, ErrorCode = 0 }.ToArray(key);

        var reading = OmsReading.Decode(frame, key);
        decimal? energy = reading.EnergyKWh;
        byte[] transfer = (KeyTransfer.Wrap(newKey, individualKey) with { Address = reading.Address }).ToArray();

        Assert.Equal(1230, energy);
        Assert.Null(KeyTransfer.Decode(transfer).Unwrap(individualKey));
    }

    [Fact]
    public void Diehl()
    {
        MeterKey key = Key;
        byte[] frame = new RadioReading { Address = Meter, EnergyKWh = 12_345 }.ToArray(key);

        decimal? energy = RadioReading.Decode(frame, key).EnergyKWh;
        var password = ByteString.FromHex("0102030405060708");
        byte[] command = new SetTemperatureThreshold { Password = password, ThresholdCelsius = 25 }.ToArray();

        Assert.Equal(12_345, energy);
        Assert.Equal(Hex("00 BF 0F 00 0F 00 A2 02 51 0F 14 01 02 03 04 05 06 07 08 25 00 CF E6 EF"), command);
    }

    [Fact]
    public void Relay()
    {
        (MeterKey key, decimal? energy) = (Key, null);
        byte[] reply = new Container
        {
            Address = Meter,
            Telegram = new(new OmsReading { EnergyKWh = 1230, ErrorCode = 0 }.ToArray(key)),
        }.ToArray();

        var container = Container.Decode(reply);
        if (container.TryDecodeContents(new DecodeOptions { Key = key }, out OmsReading reading, out DecodeError error))
        {
            energy = reading.EnergyKWh;
        }

        Assert.Equal((1230m, DecodeErrorCode.None), (energy, error.Code));
    }

    [Fact]
    public void Holley()
    {
        byte[] uplink = new MeterReading { EnergyImportKWh = 40.2381m }.ToArray();
        byte[] smlFrame = new Info
        {
            ServerId = ByteString.FromHex("0A01484C5902000D6BE6"),
            PowerWatts = -41,
        }.ToArray();

        decimal energy = MeterReading.Decode(uplink).EnergyImportKWh;
        byte[] downlink = new MeterControl
        {
            DataSet = 8,
            SendReadings = false,
            UnconfirmedIntervalMinutes = 15,
        }.ToArray();
        decimal? power = Info.Decode(smlFrame).SignedPowerWatts;

        Assert.Equal((40.2381m, -41m), (energy, power));
        Assert.Equal(Hex("08 0000000F FFFFFFFF FF"), downlink);
    }

    [Fact]
    public void Record_reader()
    {
        (byte[] frame, MeterKey key, decimal? cubicMetres) = (Hex(Mode5), Key, null);

        Span<byte> scratch = stackalloc byte[Envelope.ScratchLength];
        if (
            Envelope.TryOpen(
                frame,
                new DecodeOptions { Key = key },
                scratch,
                out Envelope envelope,
                out DecodeError error
            )
            && envelope.Kind == BodyKind.Records
        )
        {
            var records = new RecordReader(envelope.Body);
            while (records.Read(out DataRecord record) && envelope.Protects(records.Position))
            {
                if (
                    record
                    is { Quantity: VifQuantity.Volume, Unit: BaseUnit.CubicMetre, HasQualifiers: false }
                        and { Storage: 0, Tariff: 0, Subunit: 0, Function: RecordFunction.Instantaneous }
                )
                {
                    cubicMetres = record.GetNumber();
                }
            }

            error = records.Error;
        }

        Assert.Equal((12.345m, DecodeErrorCode.None), (cubicMetres, error.Code));
    }

    [Fact]
    public void Entry_reader()
    {
        byte[] frame = new Info
        {
            ServerId = ByteString.FromHex("0A01484C5902000D6BE6"),
            EnergyImportKWh = 1.5m,
        }.ToArray();
        Assert.True(Envelope.TryOpen(frame, default, new byte[Envelope.ScratchLength], out Envelope envelope, out _));
        decimal? wattHours = null;

        var entries = new SmlEntryReader(envelope);
        while (entries.Read(out SmlEntry entry))
        {
            if (entry is { Obis.Code: 0x01_00_01_08_00_FF, Unit: BaseUnit.WattHour })
            {
                wattHours = entry.GetNumber();
            }
        }

        bool trustworthy = entries.Error.Code == DecodeErrorCode.None;

        Assert.Equal((1500m, true), (wattHours, trustworthy));
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
