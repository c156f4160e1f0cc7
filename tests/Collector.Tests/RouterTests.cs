using System.Text;
using System.Text.Json.Nodes;
using Metergram;

namespace Collector.Tests;

public class RouterTests
{
    private const string Radio = "metergram/radio/roof",
        Things = "v3/app/devices/house",
        Chirp = "application/app/device/00112233445566aa";

    [Fact]
    public void A_telegram_in_hex_or_in_bytes_becomes_the_same_reading()
    {
        (string topic, JsonNode reading) = Route(Radio, Sample.Telegram());
        Assert.Equal(("metergram/readings/LUG/12345678", 120), (topic, (int)reading["fields"]["energy"]["value"]));
        Assert.True(
            JsonNode.DeepEquals(reading, Route(Radio, $"{Convert.ToHexStringLower(Sample.Telegram())}\r\n").Json)
        );
        Assert.DoesNotContain(Sample.Key, reading.ToJsonString());
    }

    [Theory]
    [InlineData("87654321", Sample.Key, "key-needed")]
    [InlineData("22222222", Sample.Key, "key-needed")]
    [InlineData("12345678", "FF0102030405060708090A0B0C0D0E0F", "wrong-key")]
    [InlineData("12345678", null, "not-encrypted")]
    public void A_refused_telegram_is_a_dead_letter_with_its_meter_and_its_bytes(string id, string? key, string code)
    {
        byte[] telegram = Sample.Telegram(id, key);
        (string topic, JsonNode letter) = Route(Radio, telegram);
        Assert.Equal(
            (Topics.DeadLetters, Radio, $"LUG/{id}", code),
            (topic, (string)letter["topic"], (string)letter["meter"], (string)letter["error"]["code"])
        );
        Assert.Equal(telegram, Convert.FromBase64String((string)letter["message"]));
    }

    [Fact]
    public void A_key_for_the_manufacturer_comes_before_one_for_any()
    {
        var fleet = Fleet.Parse([$"12345678,{new string('F', 32)}", $"12345678,{Sample.Key},LUG"], []);
        Assert.Equal("metergram/readings/LUG/12345678", new Router(fleet).Route(Radio, Sample.Telegram()).Topic);
    }

    [Fact]
    public void A_compact_frame_is_read_by_the_instance_that_saw_its_full_frame()
    {
        var meter = new MeterAddress("11111111", "ACM", 1, DeviceType.Water);
        var header = new TelegramHeader
        {
            Frame = LinkFormat.WMBusA,
            Control = 0x44,
            Ci = 0x78,
            Address = meter,
        };
        byte[] records = [0x04, 0x13, 1, 0, 0, 0];
        byte[] full = TelegramCodec.Wrap(header, records);
        byte[] compact = TelegramCodec.Wrap(header with { Coding = BodyCoding.Compact }, records);
        Router taught = Sample.Router();
        taught.Route(Radio, full);
        Assert.Equal("metergram/readings/ACM/11111111", taught.Route(Radio, compact).Topic);
        Assert.Equal(Topics.DeadLetters, Sample.Router().Route(Radio, compact).Topic);
    }

    [Theory]
    [InlineData(
        Things + "/up",
        """
            {"end_device_ids":{"dev_eui":"00112233445566AA"},"received_at":"2026-01-02T03:04:05Z","uplink_message":{"f_port":9,"frm_payload":"AQ=="}}
            """
    )]
    [InlineData(
        Chirp + "/event/up",
        """{"deviceInfo":{"devEui":"00112233445566aa"},"time":"2026-01-02T03:04:05Z","fPort":9,"data":"AQ=="}"""
    )]
    public void An_uplink_is_read_by_its_device_s_definition(string from, string uplink)
    {
        (string topic, JsonNode reading) = Route(from, uplink);
        Assert.Equal(
            (
                $"metergram/readings/lorawan/{Sample.Eui}",
                "Holley.Dtz541.StatusOnly",
                Sample.Eui,
                9,
                "2026-01-02T03:04:05Z"
            ),
            (
                topic,
                (string)reading["telegram"],
                (string)reading["device"],
                (int)reading["port"],
                (string)reading["time"]
            )
        );
    }

    [Fact]
    public void An_uplink_without_port_and_payload_needs_no_answer() =>
        Assert.Null(
            Sample.Router().Route(Chirp + "/event/up", """{"deviceInfo":{"devEui":"00112233445566aa"}}"""u8.ToArray())
        );

    [Theory]
    [InlineData(
        Things,
        "/down/push",
        """{"downlinks":[{"f_port":2,"frm_payload":"CAAAAAUAAAAAAw==","priority":"NORMAL"}]}"""
    )]
    [InlineData(Chirp, "/command/down", """{"devEui":"00112233445566aa","fPort":2,"data":"CAAAAAUAAAAAAw=="}""")]
    public void A_control_message_becomes_the_manual_s_downlink(string device, string suffix, string downlink)
    {
        const string Settings = """{"dataSet":8,"unconfirmedInterval":5,"confirmedInterval":0,"maxRetries":3}""";
        (string topic, JsonNode json) = Route(Topics.Control + device, Settings);
        Assert.Equal((device + suffix, downlink), (topic, json.ToJsonString()));
    }

    [Theory]
    [InlineData(Radio, "", "truncated", "")]
    [InlineData(Radio, "E5", "no-address", "which meter")]
    [InlineData(Things + "/up", "{", "bad-input", "JSON")]
    [InlineData(Things + "/up", "[]", "bad-input", "no uplink_message")]
    [InlineData(Chirp + "/event/up", """{"deviceInfo":{"devEui":"#"}}""", "bad-input", "no device EUI")]
    [InlineData(
        Chirp + "/event/up",
        """{"deviceInfo":{"devEui":"00112233445566aa"},"fPort":"2"}""",
        "bad-input",
        "port"
    )]
    [InlineData(
        Chirp + "/event/up",
        """{"deviceInfo":{"devEui":"00112233445566aa"},"fPort":2,"data":"?"}""",
        "bad-input",
        "base64"
    )]
    [InlineData(
        Chirp + "/event/up",
        """{"deviceInfo":{"devEui":"00112233445566aa"},"fPort":2,"data":"EQA="}""",
        "truncated",
        "expected 51 bytes"
    )]
    [InlineData(
        Chirp + "/event/up",
        """{"deviceInfo":{"devEui":"00112233445566bb"},"fPort":2,"data":"AQ=="}""",
        "unknown-device",
        "devices file"
    )]
    [InlineData(
        Topics.Control + Things,
        """{"dataSet":8,"unconfirmedInterval":4}""",
        "bad-input",
        "unconfirmedInterval must be 0 or at least 5"
    )]
    [InlineData(Topics.Control + "metergram/radio/roof", """{"dataSet":8}""", "bad-input", "the topic must go on")]
    [InlineData(Topics.Control + "application/app/device/house", """{"dataSet":8}""", "bad-input", "device EUI")]
    [InlineData("metergram/control", "{}", "bad-input", "nothing on this topic")]
    public void What_fails_is_a_dead_letter_that_says_why(string from, string message, string code, string reason)
    {
        (string topic, JsonNode letter) = Route(from, message);
        Assert.Equal((Topics.DeadLetters, code), (topic, (string)letter["error"]["code"]));
        Assert.Contains(reason, (string)letter["error"]["message"]);
        Assert.Equal(message, Encoding.UTF8.GetString(Convert.FromBase64String((string)letter["message"])));
    }

    [Fact]
    public void A_huge_message_is_cut_short()
    {
        JsonNode letter = Route(Radio, new byte[Router.LongestMessage + 1]).Json;
        Assert.Equal("too-long", (string)letter["error"]["code"]);
        Assert.Equal(Router.LongestMessage, Convert.FromBase64String((string)letter["message"]).Length);
    }

    [Theory]
    [InlineData(Sample.Key + ",12345678", "", "the keys file, line 2: a meter id is up to eight digits")]
    [InlineData("2," + Sample.Key + "0", "", "the keys file, line 2: a key is 32 hex digits")]
    [InlineData("01," + Sample.Key, "", "the keys file, line 2: meter 00000001 has a key already")]
    [InlineData("", Sample.Eui + ",Holley.Dtz", "the devices file, line 1: the catalogue has no such definition")]
    [InlineData("", Sample.Eui + ",Elster", "the devices file, line 1: that definition is not for LoRaWAN")]
    public void A_bad_line_stops_the_start_without_showing_a_key(string key, string device, string message) =>
        Assert.Equal(
            message,
            Assert.Throws<FormatException>(() => Fleet.Parse([$"1,{Sample.Key}", key], [device])).Message
        );

    private static (string Topic, JsonNode Json) Route(string topic, string message) =>
        Route(topic, Encoding.UTF8.GetBytes(message));

    private static (string Topic, JsonNode Json) Route(string topic, byte[] message)
    {
        Outgoing answer = Sample.Router().Route(topic, message);
        return (answer.Topic, JsonNode.Parse(answer.Payload.Span));
    }
}
