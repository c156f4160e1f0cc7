using System.Text.Json;
using static Metergram.Tool.Tests.Input.Frames;

namespace Metergram.Tool.Tests.Input;

public class ReceiverTests
{
    // What rtl_433 22.11 prints for FormatA.
    private const string Rtl433A = "1244a7327856341204077a030000000c136745230191a8";

    private static readonly string Payload = Convert.ToBase64String(Convert.FromHexString(Uplink));

    private static readonly string Things = $$$"""
        {"end_device_ids":{"device_id":"meter","dev_eui":"0102030405060708"},"received_at":"2026-01-02T03:04:05Z","uplink_message":{"f_port":2,"frm_payload":"{{{Payload}}}","rx_metadata":[{"rssi":-99},{"rssi":-71}]}}
        """;

    private static readonly string Chirp = $$"""
        {"time":"2026-01-02T03:04:05Z","deviceInfo":{"devEui":"0102030405060708"},"fPort":2,"data":"{{Payload}}","rxInfo":[{"rssi":-71}]}
        """;

    [Theory]
    [InlineData("telegram=|1444A7327856341204077A03000000_0C13#67452301|+5", "wmbus-no-crc", "||")]
    [InlineData($"[2026-01-02_03:04:05] telegram=||{NoCrc}||+0", "wmbus-no-crc", "2026-01-02_03:04:05||")]
    [InlineData(
        $"T1;1;1;2026-01-02 03:04:05.000;90;120;12345678;0x{NoCrc}",
        "wmbus-no-crc",
        "2026-01-02 03:04:05.000|90|12345678"
    )]
    [InlineData($"b{FormatA}", "wmbus-a", "||")]
    [InlineData($"b{FormatA}80E1", "wmbus-a", "|-89.5|")]
    [InlineData($"bY{FormatB}8020", "wmbus-b", "|-58|")]
    [InlineData(
        $$"""{"time" : "03:04", "model" : "Wireless-MBus", "id" : 12345678, "data" : "{{Rtl433A}}", "rssi" : -3.6}""",
        "wmbus-no-crc",
        "03:04|-3.6|12345678"
    )]
    [InlineData($$"""{"model":"Wireless-MBus","data":"{{NoCrc}}"}""", "wmbus-no-crc", "||")]
    [InlineData($$"""{"model":"Wireless-MBus","data":"{{FormatB}}"}""", "wmbus-b", "||")]
    [InlineData(
        """{"model":"Wireless-MBus","data":"1644A7327856341204077A030000000C1367452301"}""",
        "wmbus-no-crc",
        "||"
    )]
    [InlineData(
        $"time,msg,model,id,data\n03:04,a\\,b,Weather,7,\n03:04,,Wireless-MBus,12345678,{Rtl433A}",
        "wmbus-no-crc",
        "03:04||12345678"
    )]
    public async Task A_receivers_line_gives_its_frame_and_what_it_says_of_it(
        string line,
        string format,
        string reception
    )
    {
        JsonElement result = Assert.Single((await Decode(line)).Json);
        Assert.Equal(("True", format, "1234.567"), (result.At("ok"), result.At("frame"), result.At("records.0.value")));
        Assert.Equal(reception, $"{result.At("time")}|{result.At("rssi")}|{result.At("device")}");
    }

    [Theory]
    [InlineData($"T1;0;1;2026-01-02 03:04:05.000;90;120;12345678;0x{NoCrc}", "bad-input")]
    [InlineData($"telegram=|{NoCrc}", "bad-input")]
    [InlineData("bY1644A7327856341204077A030000000C13674523029D3D8020", "checksum")]
    [InlineData("""{"model":"Wireless-MBus","data":"\ud800"}""", "bad-input")]
    [InlineData("""{"model":"Wireless-MBus","data":""", "bad-input")]
    [InlineData("""{"deviceInfo":{},"fPort":2,"data":"?"}""", "bad-input")]
    public async Task A_damaged_line_is_refused_and_the_next_is_read(string line, string code) =>
        Assert.Equal($"1 {code}, 2 mbus-short", (await Decode($"{line}\n{Request}")).Outline());

    [Fact]
    public async Task A_long_format_B_frame_that_rtl_433_garbled_is_refused() =>
        Assert.Contains(
            "rtl_433 garbles",
            (await Decode($$"""{"model":"Wireless-MBus","data":"8D{{NoCrc[2..].PadRight(2 * 139, '0')}}"}""")).Out
        );

    [Fact]
    public async Task Uplinks_keep_their_time_signal_device_and_port()
    {
        string pretty = JsonSerializer
            .Serialize(JsonElement.Parse(Things), JsonSerializerOptions.Default)
            .Replace(",", ",\n  ", StringComparison.Ordinal);
        string[] messages =
        [
            Things,
            Chirp,
            $"{{\"result\":{Things}}}",
            $"v3/app/devices/meter/up {Things}",
            $"[{Chirp},{Chirp}]",
            pretty,
        ];
        Run run = await Decode(string.Join('\n', messages), "--as", "Holley.Dtz541");
        Assert.Equal("1 lorawan, 2 lorawan, 3 lorawan, 4 lorawan, 5 lorawan, 5 lorawan, 6 lorawan", run.Outline());
        Assert.All(run.Json, result =>
            Assert.Equal(
                "2026-01-02T03:04:05Z -71 0102030405060708 2 40.2381",
                string.Join(
                    ' ',
                    new[] { "time", "rssi", "device", "port", "fields.energyImport.value" }.Select(path =>
                        result.At(path)
                    )
                )
            )
        );
    }

    [Fact]
    public async Task An_uplink_that_is_still_encrypted_is_refused()
    {
        string things = Things.Replace(
            "\"f_port\"",
            """ "app_s_key":{"kek_label":"k"},"f_port" """,
            StringComparison.Ordinal
        );
        string chirp = Chirp.Replace("\"fPort\"", """ "joinServerContext":{},"fPort" """, StringComparison.Ordinal);
        Run run = await Decode($"{things}\n{chirp}\n{Things}", "--as", "Holley.Dtz541");
        Assert.Equal((1, "1 key-needed, 2 key-needed, 3 lorawan"), (run.ExitCode, run.Outline()));
        Assert.Equal(("0102030405060708", null), (run.Json[0].At("device"), run.Json[0].At("fields")));
    }

    [Fact]
    public async Task A_simulated_uplink_is_marked()
    {
        Run run = await Decode($"{Things[..^1]},\"simulated\":true}}\n{Things}", "--as", "Holley.Dtz541");
        Assert.Contains("simulated", run.Json[0].At("warnings.0"));
        Assert.Null(run.Json[1].At("warnings"));
    }

    [Fact]
    public async Task A_receivers_other_lines_are_counted()
    {
        Run run = await Decode(
            $$"""
            telegram=|{{NoCrc}}|+0
            driver: unknown
            {"media":"water","id":"12345678","total_m3":1234.567}
            {"time":"2026-01-02 03:04:05","enabled":1,"frames":{"count":3},"stats":[]}
            Jan  2 03:04:05 host rtl_433[7]: {"model":"Wireless-MBus","data":"{{Rtl433A}}"}
            """
        );
        Assert.Equal((0, "1 wmbus-no-crc, 5 wmbus-no-crc"), (run.ExitCode, run.Outline()));
        Assert.Contains("3 lines without a frame", run.Error);
    }

    [Fact]
    public async Task An_uplink_is_not_taken_for_an_MBus_frame() =>
        Assert.Equal("1 proprietary", (await Decode("""{"deviceInfo":{},"fPort":2,"data":"5Q=="}""")).Outline());

    [Fact]
    public async Task The_port_takes_part_in_the_choice() =>
        Assert.Equal(
            "1 lorawan, 2 mismatch",
            (
                await Decode(
                    """
                    {"deviceInfo":{},"fPort":2,"data":"GA=="}
                    {"deviceInfo":{},"fPort":3,"data":"GA=="}
                    """,
                    "--as",
                    "Holley.Dtz541.MeterControl"
                )
            ).Outline()
        );

    [Theory]
    [InlineData("2", "1 lorawan")]
    [InlineData("3", "1 mismatch")]
    public async Task The_port_of_bare_payloads_can_be_given(string port, string outline) =>
        Assert.Equal(outline, (await Decode("18", "--as", "Holley.Dtz541.MeterControl", "--port", port)).Outline());

    [Fact]
    public async Task A_payload_with_a_port_is_not_taken_for_an_MBus_frame() =>
        Assert.Equal("1 proprietary", (await Decode("E5", "--port", "2")).Outline());

    [Fact]
    public async Task Messages_without_a_frame_are_passed_over()
    {
        Run run = await Decode(
            """
            {"model":"Weather","id":7}
            {"end_device_ids":{"device_id":"meter"},"join_accept":{}}
            {"deviceInfo":{},"data":""}
            """
        );
        Assert.Equal((0, ""), (run.ExitCode, run.Out));
    }
}
