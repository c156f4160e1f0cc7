using System.Text.RegularExpressions;
using Metergram.Tests;
using Metergram.Tool.Authoring.Drafting;
using Metergram.Tool.Definitions;

namespace Metergram.Tool.Tests.Authoring;

public sealed partial class NewTests : IDisposable
{
    private const string Key = "8F3A61C2D94B7E05A1B2C3D4E5F60718";
    private const string TestKey = "000102030405060708090A0B0C0D0E0F";
    private const string Volume = "0C1356341200";

    private static readonly TelegramHeader Radio = new()
    {
        Frame = LinkFormat.WMBusNoCrc,
        Control = 0x44,
        Ci = 0x7A,
        Address = new("12345678", "ACM", 1, DeviceType.Water),
    };
    private static readonly TelegramHeader Wired = Radio with
    {
        Frame = LinkFormat.MBusLong,
        Control = 0x08,
        Ci = 0x72,
    };

    private readonly TempFolder folder = new();

    private string Output => Path.Combine(folder.Path, Sample.File);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Records_get_names_units_and_values()
    {
        string yaml = await Draft(
            Frame(
                Wired,
                "0406 39300000",
                "8410 06 01000000",
                "143B E8030000",
                "04933C 05000000",
                "4413 07000000",
                "8440 13 02000000",
                "3422 03000000",
                "02FB1A 2B02",
                "0AFDC9FC01 3102",
                "01FF20 07",
                "0213 0100",
                "0213 0200",
                "2F",
                "0D13 C2 3412",
                "0F AABB"
            )
        );
        HasLines(
            yaml,
            "match: { manufacturer: ACM, version: 0x01, device-type: 0x07 }   # water",
            "- { name: energy, wire: 04 06, unit: kWh }",
            "- { name: energyTariff1, wire: 84 10 06, unit: kWh }",
            "- { name: maxFlow, wire: 14 3B, unit: m3/h }",
            "- { name: backwardVolume, wire: 04 93 3C, unit: m3 }",
            "- { name: storedVolume, wire: 44 13, unit: m3 }",
            "- { name: volumeSubunit1, wire: 84 40 13, unit: m3 }",
            "- { name: onTimeDuringError, wire: 34 22, unit: h }",
            "- { name: relativeHumidity, wire: 02 FB 1A, unit: \"%\" }",
            "- { name: voltageL1, wire: 0A FD C9 FC 01, unit: V }",
            "- { name: vendor20, wire: 01 FF 20, signed: true }",
            "- { name: volume2, wire: 02 13, unit: m3, occurrence: 2 }",
            "- { filler: 1 }",
            "- { name: volume3, wire: 0D 13 C2, unit: m3, occurrence: 3 }",
            "- { name: manufacturerData, wire: 0F }",
            "energy: 12345",
            "maxFlow: 1",
            "relativeHumidity: 55.5",
            "volume3: 1.234",
            "manufacturerData: AABB"
        );
        Assert.DoesNotContain("round-trip", yaml);
    }

    [Fact]
    public async Task Series_are_recognised()
    {
        string yaml = await Draft(
            Frame(
                Radio,
                "0213 0900",
                "4213 0800",
                "820113 0700",
                "C20113 0600",
                "82046C 5C32 820406 0300",
                "82056C 5F31 820506 0200",
                "82066C 3F3C 820606 0100"
            )
        );
        HasLines(
            yaml,
            "- { name: volume, wire: 02 13, unit: m3 }",
            "- { name: volumeHistory, wire: 42 13, unit: m3, repeat: 3 }",
            "- name: history",
            "step: 2",
            "- { name: date, wire: 82 04 6C }",
            "volumeHistory: [0.008, 0.007, 0.006]",
            "- { date: 2025-12-31, energy: 1 }"
        );
    }

    [Theory]
    [InlineData(SecurityMode.Oms5, Key)]
    [InlineData(SecurityMode.Oms7, Key)]
    [InlineData(SecurityMode.Dsmr15, Key)]
    [InlineData(SecurityMode.EllCtr, Key)]
    [InlineData(SecurityMode.Oms5, TestKey)]
    public async Task An_example_is_encrypted_under_another_key(SecurityMode mode, string key)
    {
        TelegramHeader header = Radio with
        {
            Security = mode,
            ExtendedLink = mode == SecurityMode.EllCtr ? new(0x20, 1, Session: 7) : null,
        };
        byte[] frame = TelegramCodec.Wrap(header, Bytes(Volume), MeterKey.Parse(key));
        string yaml = await Draft(Convert.ToHexString(frame), "--key", key);
        HasLines(yaml, "volume: 123.456");
        Assert.DoesNotContain(key, yaml);
        Assert.DoesNotContain("round-trip", yaml);
        DecodedFrame underUsersKey = new TelegramCatalog([]).Decode(
            ExampleFrames().First(),
            new() { Key = MeterKey.Parse(key) }
        );
        Assert.Equal(DecodeErrorCode.WrongKey, underUsersKey.Error.Code);
    }

    [Fact]
    public async Task A_decrypted_log_gives_a_definition_for_the_meters_real_frames()
    {
        const string Blocks = $"2F2F {Volume} 2F2F2F2F2F2F2F2F",
            Plain = "02FD0B 0011";
        string logged = Frame(Radio, Blocks, Plain).Replace("7A00000000", "7A00001005", StringComparison.Ordinal);
        HasLines(await Draft(logged), "encryption: { modes: oms-5, to: volume }");
        TelegramHeader header = Radio with { Security = SecurityMode.Oms5 };
        byte[] real = TelegramCodec.Wrap(header, Bytes(Blocks + Plain), MeterKey.Parse(Key), encryptedLength: 16);
        Run decoded = await Run.Metergram(
            "decode",
            Convert.ToHexString(real),
            "--key",
            Key,
            "--definitions",
            Output,
            "--format",
            "json"
        );
        Assert.Equal("Acme.Meter.Reading", decoded.Json[0].GetProperty("telegram").GetString());
    }

    [Fact]
    public async Task Secrets_are_zeroed_in_the_example()
    {
        string backwards = Convert.ToHexString([.. Enumerable.Reverse(Bytes(Key))]);
        string yaml = await Draft(
            Frame(Wired, Volume, "04FD16 EFBEADDE", $"0DFF01 F0 {backwards}", $"0F 77 {Key}"),
            "--key",
            Key,
            "--show-secrets"
        );
        HasLines(yaml, "- { name: password, wire: 04 FD 16, secret: true }", "volume: 123.456");
        Assert.Equal(
            Frame(Wired, Volume, "04FD16 00000000", $"0DFF01 F0 {new string('0', 32)}", $"0F {new string('0', 34)}"),
            Convert.ToHexString(ExampleFrames().Single())
        );
    }

    [Fact]
    public async Task A_secret_that_only_a_definition_knows_is_zeroed_too()
    {
        string known = folder.Write(
            "known/known.telegram.yaml",
            Sample.Yaml.With("unit: m3", "unit: m3, secret: true")
        );
        await Draft(Frame(Radio, Volume, "01FD17 01"), "--definitions", known);
        Assert.Equal(Frame(Radio, "0C13 00000000", "01FD17 00"), Convert.ToHexString(ExampleFrames().Single()));
    }

    [Fact]
    public async Task A_meters_text_stays_text()
    {
        string[] texts = ["null", "~", "", " a ", "x\ny: *z", "\"}, #\\", "\u001B[2J\u0085\u00E4", "a: b", "007"];
        string yaml = await Draft(
            Frame(
                Wired,
                [.. texts.Select(text => $"0D7C{Reversed(text)}{Reversed(text)}"), $"017C{Reversed("header")}01"]
            )
        );
        Assert.DoesNotContain(yaml, c => c is (< ' ' or > '~') and not '\n');
        HasLines(yaml, "null: \"null\"", "xYZ: \"x\\u000Ay: *z\"", "header2: 1");

        static string Reversed(string text) =>
            Convert.ToHexString([(byte)text.Length, .. text.Reverse().Select(c => (byte)c)]);
    }

    [Fact]
    public async Task A_layout_that_cannot_give_the_bytes_back_says_so() =>
        HasLines(
            await Draft(Frame(Radio, Volume, "046D 1A894E33", "0AA618 0000", "02DA9C16 0000")),
            "- { name: operatingTime, wire: 0A 26, unit: h }",
            "- { name: flowTemperature, wire: 02 5A, unit: °C }",
            "operatingTime: null",
            "round-trip: values   # time does not come back bit for bit"
        );

    [Fact]
    public async Task A_frame_in_finer_steps_than_the_layout_says_that_it_cannot_be_encoded() =>
        Assert.Matches(
            "volume: 123.456\n +round-trip: none   # volume ",
            await Draft(Frame(Radio, "0C15 01000000"), Frame(Radio, Volume))
        );

    [Fact]
    public async Task Frames_of_one_layout_share_a_telegram()
    {
        TelegramHeader bare = Radio with { Ci = 0x78 };
        string[] frames =
        [
            Frame(bare, Volume),
            Frame(bare, Volume),
            Frame(bare with { Coding = BodyCoding.Compact }, "0C1399000000"),
            .. Enumerable.Range(10, 50).Select(litres => Frame(bare, $"0C13{litres}000000")),
            Frame(Wired with { Address = new("00000001", "ACM", 2, DeviceType.Water) }, Volume),
            Frame(bare, Volume, "023B0100"),
            Frame(Wired with { Address = default(MeterAddress) }, Volume),
            Frame(Wired with { Control = 0x53, Ci = 0x51 }, "017A05"),
        ];
        string yaml = await Draft(folder.Write("log.txt", string.Join('\n', frames)));
        HasLines(
            yaml,
            "frame: [wmbus, mbus.long]",
            "ci: [0x78, 0x72]",
            "- name: compact",
            "Reading2:",
            "Reading3:",
            "Command:"
        );
        Assert.Contains("version: [0x01, 0x02]", yaml);
        Assert.Contains("manufacturer: 0x0000", yaml);
        Assert.Equal(8 + 1 + 3, ExampleFrames().Count());
    }

    [Fact]
    public async Task An_SML_list_gets_the_names_of_its_codes()
    {
        byte[] frame =
        [
            .. UserDefinitions
                .Compile([Repository.PathOf("definitions/holley")])
                .Files.SelectMany(file => file.Examples)
                .First(example => example.Name == "full")
                .Frame,
        ];
        HasLines(
            await Draft(folder.Write("capture.bin", frame)),
            "match: { manufacturer: HLY }",
            "- { name: deviceId, obis: 1-0:96.1.0*255, type: bytes }",
            "- { name: energyImportT1, obis: 1-0:1.8.1*255, unit: kWh }",
            "- { name: power, obis: 1-0:16.7.0*255, unit: W }",
            "manufacturer: HLY"
        );
    }

    [Theory]
    [
        InlineData(0x0100340700FF, "voltageL2"),
        InlineData(0x0100470700FF, "currentL3"),
        InlineData(0x0100240700FF, "powerL1")
    ]
    [
        InlineData(0x010051071AFF, "currentAngleL3"),
        InlineData(0x010001080060, "energyImportPeriod96"),
        InlineData(0x0700030000FF, "entry3x0x0")
    ]
    public void An_OBIS_code_has_a_name(ulong code, string name) => Assert.Equal(name, ObisNames.Of(new(code)));

    [Fact]
    public async Task Bad_frames_are_named_and_the_rest_is_drafted()
    {
        string encrypted = Convert.ToHexString(
            TelegramCodec.Wrap(Radio with { Security = SecurityMode.Oms5 }, Bytes(Volume), MeterKey.Parse(Key))
        );
        string[] frames =
        [
            encrypted,
            "105B015C16",
            Frame(Radio, Volume, "FFFFFF"),
            Frame(Radio, "0D13 03 414243"),
            Frame(Radio, "01FC0141 18 00"),
        ];
        Run run = await Run.WithInput(string.Join('\n', frames), "new", "-", "--name", "Acme.Meter");
        Assert.Equal(1, run.ExitCode);
        Assert.Matches(
            "(?s)line 1 is left out: .*no key.*line 2 is left out: it holds no M-Bus records"
                + ".*line 3 is taken without its end.*line 4 is left out: it does not fit",
            run.Error
        );
        Assert.Contains("line 5 is left out: the compiler refuses", run.Error);
        HasLines(run.Out, "volume: 123.456");
    }

    [Fact]
    public async Task A_file_is_only_overwritten_when_asked()
    {
        folder.Write(Sample.File, "mine");
        Assert.Equal(
            2,
            (await Run.Metergram("new", Frame(Radio, Volume), "--name", "Acme.Meter", "--output", Output)).ExitCode
        );
        Assert.Equal(
            1,
            (await Run.Metergram("new", "E5", "--name", "Acme.Meter", "--output", Output, "--force")).ExitCode
        );
        Assert.Equal("mine", File.ReadAllText(Output));
        HasLines(await Draft(Frame(Radio, Volume), "--force"), "namespace: Acme.Meter");
    }

    [
        Theory,
        InlineData("acme: x", Sample.File, "--name takes a namespace"),
        InlineData("Acme", "meter.yaml", "--output must end in .telegram.yaml")
    ]
    public async Task A_name_that_cannot_work_is_wrong_usage(string name, string file, string message)
    {
        Run run = await Run.Metergram(
            "new",
            Frame(Radio, Volume),
            "--name",
            name,
            "--output",
            Path.Combine(folder.Path, file)
        );
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal));

    private static string Frame(TelegramHeader header, params string[] records) =>
        Convert.ToHexString(TelegramCodec.Wrap(header, Bytes(string.Concat(records))));

    private static void HasLines(string yaml, params string[] lines) =>
        Assert.All(lines, line =>
            Assert.True(Indent().Replace(yaml, "").Split('\n').Contains(line), $"No line reads {line} in\n{yaml}")
        );

    [GeneratedRegex("(?m)^ +")]
    private static partial Regex Indent();

    private IEnumerable<byte[]> ExampleFrames() =>
        UserDefinitions.Compile([Output]).Files[0].Examples.Select(example => example.Frame.ToArray());

    /// <summary>The draft, which must pass its own test unedited.</summary>
    private async Task<string> Draft(params string[] arguments)
    {
        Run drafted = await Run.Metergram(["new", .. arguments, "--name", "Acme.Meter", "--output", Output]);
        Assert.True(drafted.ExitCode == 0, drafted.Error);
        Run tested = await Run.Metergram("test", Output, "--accept");
        Assert.True(tested.ExitCode == 0, tested.Out + tested.Error);
        return File.ReadAllText(Output);
    }
}
