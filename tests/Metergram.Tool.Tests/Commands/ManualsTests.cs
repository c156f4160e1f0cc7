using System.Text.Json;
using Metergram.Meters.Holley.Dtz541;
using Metergram.Meters.LandisGyr.WzuRf;

namespace Metergram.Tool.Tests.Commands;

/// <summary>Results with the catalogue's meters that are easy to get plausibly wrong.</summary>
public class ManualsTests
{
    private const string Zeros = "00BF1F001F0022027278563412242301040500000000000000000000000000000000000000AC8CEF";
    private const string OtherEnergy = "00BF1C001C002202727856341224230104050000000C863B452301000C1300005000CFCEEF";
    private const string OnlyUnknownRecords = "00BF160016002202727856341224230104050000000C863B4523010058E6EF";
    private const string DateAsFourBytes = "00BF1B001B002202727856341224230104050000000C0645230100446C1F1C0000EE05EF";
    private const string OtherMaker = "00BF15001500220272785634122D2C0104050000000C0645230100DF07EF";
    private const string Setup = "00BF030003002060097DC2EF";
    private const string SetupLikeData = "00BF030003006002058258EF";
    private const string ForwardedRay = "681D1D6808017278563412242301042A0000000C064523010001FD71A0027484038C16";
    private const string OnlyManufacturerData = "681B1B68080172785634126D0401072A00000001FD71A0027484030F0102035316";
    private const string InJoules = "14446D047856341201047A2A000000040EC0120000";
    private const string First = "68161668080172785634126D0401072A0000000413393000001FD116";
    private const string Second = "68131368080172785634126D0401072A000000023B2A009916";

    [Theory]
    [InlineData(Zeros, "RamDump", null)]
    [InlineData(OtherEnergy, "Readout", null)]
    [InlineData(OnlyUnknownRecords, "Readout", null)]
    [InlineData(DateAsFourBytes, "RamDump", "look like the records of Diehl.Ray.Readout")]
    [InlineData(OtherMaker, "Readout", "by KAM, but Diehl.Ray.Readout describes one by HYD or DME")]
    [InlineData(Setup, "SetupWithParameters", null)]
    [InlineData(SetupLikeData, "SetupWithParameters", null)]
    public async Task A_RAY_frame_is_told_by_its_content(string frame, string telegram, string? warning)
    {
        JsonElement result = await DecodeAsync(frame, "--as", "Diehl.Ray");
        Assert.Equal($"Diehl.Ray.{telegram}", Text(result, "telegram"));
        Assert.Equal(warning is not null, result.TryGetProperty("warnings", out JsonElement warnings));
        Assert.Contains(warning ?? "", warnings.ToString());
    }

    [Fact]
    public async Task A_gateways_contents_are_typed_on_request()
    {
        JsonElement result = await DecodeAsync(ForwardedRay, "--as", "Relay.RelAir", "--inner-as", "Diehl.Ray");
        Assert.Equal(
            ("Diehl.Ray.RadioReading", "12345"),
            (Text(result, "inner", "telegram"), Text(result, "inner", "fields", "energy", "value"))
        );
    }

    [Fact]
    public async Task A_meter_that_sends_only_its_own_data_has_been_heard() =>
        Assert.Equal(
            "Relay.RelAir.Forwarded",
            Text(await DecodeAsync(OnlyManufacturerData, "--as", "Relay.RelAir"), "telegram")
        );

    [Fact]
    public async Task The_standards_types_are_only_used_when_asked_for()
    {
        Assert.False((await DecodeAsync(InJoules)).TryGetProperty("telegram", out _));
        Assert.Equal("Oms.Heat", Text(await DecodeAsync(InJoules, "--as", "Oms"), "telegram"));
    }

    [Fact]
    public async Task Joules_are_given_exactly_too()
    {
        Assert.Equal(
            """{"value":4800,"unit":"MJ"}""",
            Text(await DecodeAsync(InJoules, "--as", "Oms"), "fields", "energy", "exact")
        );
        Assert.Matches(@"\(energy, exact\) +4800 MJ", (await Run.Metergram("decode", InJoules, "--as", "Oms")).Out);
        Assert.Equal(
            4800m,
            ExactEnergy.ToMegajoules(Meters.Oms.Heat.Decode(Convert.FromHexString(InJoules)).EnergyKWh)
        );
    }

    [Fact]
    public void Any_count_of_joules_comes_back()
    {
        var random = new Random(1);
        for (int round = 0; round < 10_000; round++)
        {
            decimal megajoules = new(random.Next(), random.Next(256), 0, false, (byte)random.Next(7));
            Assert.Equal(megajoules, ExactEnergy.ToMegajoules(megajoules / 3.6m));
        }
    }

    [Fact]
    public async Task The_fallback_warning_names_the_nearest_telegram()
    {
        using var folder = new TempFolder();
        folder.Write(
            "acme.telegram.yaml",
            """
            namespace: Acme
            telegrams:
              Monthly: { frame: mbus.long, control: 0x08, ci: 0x72, match: { manufacturer: ACM }, records: [{ name: months, wire: 44 13, unit: l, repeat: 3 }] }
              Daily: { frame: mbus.long, control: 0x08, ci: 0x72, match: { manufacturer: ACM }, records: [{ name: volume, wire: 04 13, unit: l }, { name: time, wire: 04 6D }] }
            """
        );
        Assert.Contains(
            "matches Acme.Daily, but the frame has no record for time",
            Text(await DecodeAsync(First, "--definitions", folder.Path), "warnings")
        );
    }

    [Fact]
    public async Task Join_prints_each_readout_of_a_log_as_one_result()
    {
        Run run = await Run.WithInput(
            $"{First}\n{Second}\n{First}\n",
            "decode",
            "-",
            "--join",
            "--as",
            "Oms",
            "--format",
            "json"
        );
        Assert.Equal(
            ["0.042", ""],
            run.Json.Select(result =>
                result.GetProperty("fields").GetProperty("flow") is { ValueKind: JsonValueKind.Object } flow
                    ? Text(flow, "value")
                    : ""
            )
        );
        Assert.Contains("announces another", run.Lines[1]);
    }

    [Fact]
    public async Task Encode_names_the_bits_that_it_writes_unasked()
    {
        Run run = await Run.Metergram(
            "encode",
            "--as",
            "Elster.TmpA.Configure",
            """{"options":{"longTelegram":true}}"""
        );
        Assert.Equal((0, "680505685300510F803316"), (run.ExitCode, run.Lines[0]));
        Assert.Contains("warning: options.eightDigits is not given, and is sent as false", run.Error);
    }

    [Fact]
    public void A_selection_goes_to_address_253()
    {
        var meter = new MeterAddress("33221100", "REL", 0xB8, DeviceType.Water);
        Assert.Equal(
            "680B0B6853FD5200112233AC48B807BB16",
            Convert.ToHexString(new MBus.Select { Meter = meter }.ToArray())
        );
        Assert.Equal(0xFD, (default(MBus.Select) with { Meter = meter }).ToArray()[5]);
    }

    [Fact]
    public void A_reading_gets_the_C_field_of_its_link()
    {
        var radio = new DsmrReading { EquipmentId = "1" };
        DsmrReading wired = radio with { Header = radio.Header with { Frame = LinkFormat.MBusLong } };
        Assert.Equal((0x48, 0x08), (radio.ToArray()[1], wired.ToArray()[4]));
    }

    [Theory]
    [InlineData(true, -460), InlineData(false, 460)]
    public async Task The_status_on_an_energy_register_gives_power_its_sign(bool exporting, int expected)
    {
        using var folder = new TempFolder();
        folder.Write(
            "real.telegram.yaml",
            """
            namespace: Real
            telegrams:
              Info:
                frame: sml
                entries:
                  - { name: energy, obis: 1-0:1.8.0*255, unit: kWh }
                  - { name: power, obis: 1-0:16.7.0*255, unit: W }
                  - { name: status, status-of: 1-0:1.8.0*255, type: u32 }
            """
        );
        string fields =
            $$"""{"serverId":"0A01484C59020000AB3B","energy":40,"power":460,"status":{{(exporting ? 0x904 : 0x104)}} }""";
        Run encoded = await Run.Metergram("encode", "--definitions", folder.Path, "--as", "Real.Info", fields);
        var info = Info.Decode(Convert.FromHexString(encoded.Lines[0]));
        Assert.Equal((460, expected, exporting), (info.PowerWatts, info.SignedPowerWatts, info.Status?.Exporting));
    }

    private static async Task<JsonElement> DecodeAsync(params string[] arguments) =>
        Assert.Single((await Run.Metergram(["decode", "--format", "json", .. arguments])).Json);

    private static string Text(JsonElement result, params string[] path) =>
        path.Aggregate(result, (outer, name) => outer.GetProperty(name)).ToString();
}
