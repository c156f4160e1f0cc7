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
    public void A_telegram_may_follow_its_time_of_reception()
    {
        const string Time = "2026-01-02T03:04:05+01:00";
        string hex = Convert.ToHexString(Sample.Telegram());
        JsonNode reading = Route(Radio, $"{Time} {hex}").Json;
        Assert.Equal((Time, 120), ((string)reading["time"], (int)reading["fields"]["energy"]["value"]));
        Assert.Contains("ISO 8601", (string)Route(Radio, $"2026-13-02T03:04:05Z {hex}").Json["error"]["message"]);
        Assert.Contains("no hex", (string)Route(Radio, $"{Time} {hex}?").Json["error"]["message"]);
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
        TelegramHeader header = RadioHeader(LinkFormat.WMBusA);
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
    public void A_damaged_format_B_frame_is_refused_once_its_sender_has_had_a_good_one()
    {
        byte[] good = TelegramCodec.Wrap(RadioHeader(LinkFormat.WMBusB), [0x04, 0x13, 1, 0, 0, 0]);
        byte[] damaged = [.. good];
        damaged[^4] ^= 0x10;
        Router router = Sample.Router();
        Assert.Equal("metergram/readings/ACM/11111111", router.Route(Radio, good).Topic);
        JsonNode letter = JsonNode.Parse(router.Route(Radio, damaged).Payload.Span);
        Assert.Equal(("checksum", "ACM/11111111"), ((string)letter["error"]["code"], (string)letter["meter"]));
    }

    [Fact]
    public void Fragments_give_their_values_with_the_last_and_a_gap_is_a_dead_letter()
    {
        const string Link = "446D04111111110107";
        const string First = "14" + Link + "9005017040070078041339",
            Last = "10" + Link + "90020200300000";
        Router router = Sample.Router();
        JsonNode Answer(string hex) => JsonNode.Parse(router.Route(Radio, Convert.FromHexString(hex)).Payload.Span);

        Assert.Equal("missing-fragment", (string)Answer(Last)["error"]["code"]);
        JsonNode first = Answer(First);
        Assert.Equal((true, true, null), ((bool)first["ok"], (bool)first["moreFragmentsFollow"], first["records"]));
        Assert.Equal(12.345m, (decimal)Answer(Last)["records"][0]["value"]);
    }

    [Theory]
    [InlineData("house", """{"device_id":"house"}""")]
    [InlineData("app.house", "{}")]
    [InlineData("city.flat", """{"device_id":"flat","application_ids":{"application_id":"city"}}""")]
    [InlineData("house", """{"device_id":"house","dev_eui":"0000000000000000"}""")]
    public void A_device_without_an_EUI_goes_by_its_id(string name, string ids)
    {
        byte[] uplink = Encoding.UTF8.GetBytes(
            $$$"""{"end_device_ids":{{{ids}}},"uplink_message":{"f_port":9,"frm_payload":"AQ=="}}"""
        );
        Outgoing reading = new Router(Fleet.Parse([], [$"{name},Holley.Dtz541"])).Route(
            "v3/app@ttn/devices/house/up",
            uplink
        );
        Assert.Equal($"metergram/readings/lorawan/{name}", reading.Topic);
        Assert.Equal(name, (string)JsonNode.Parse(reading.Payload.Span)["device"]);
        Assert.Equal("unknown-device", (string)Route(Things + "/up", uplink).Json["error"]["code"]);
    }

    [Theory]
    [InlineData("00112233445566a"), InlineData("00-11-22-33-44-55-66-aa"), InlineData("a/b"), InlineData("#x")]
    public void A_mistyped_EUI_is_no_device_id(string name) => Assert.False(Fleet.IsDeviceId(name));

    [Theory]
    [InlineData(
        Things + "/up",
        """{"end_device_ids":{"dev_eui":"00112233445566AA"},"uplink_message":{"f_port":9,"frm_payload":"AQ==","app_s_key":{"key":"5EC2E7"}}}"""
    )]
    [InlineData(
        Chirp + "/event/up",
        """{"joinServerContext":{"appSKey":{"aesKey":"5EC2E7"}},"fPort":9,"data":"AQ=="}"""
    )]
    public void An_encrypted_uplink_needs_a_key_and_its_dead_letter_holds_none(string from, string uplink)
    {
        JsonNode letter = Route(from, uplink).Json;
        Assert.Equal(
            ("key-needed", $"lorawan/{Sample.Eui}"),
            ((string)letter["error"]["code"], (string)letter["meter"])
        );

        byte[] kept = Convert.FromBase64String((string)letter["message"]);
        Assert.DoesNotContain("5EC2E7", Encoding.UTF8.GetString(kept));
        Assert.Equal("key-needed", (string)Route(from, kept).Json["error"]["code"]);
    }

    [Fact]
    public void A_simulated_uplink_is_marked()
    {
        const string Uplink = """
            {"simulated":true,"end_device_ids":{"dev_eui":"00112233445566AA"},"uplink_message":{"f_port":9,"frm_payload":"AQ=="}}
            """;
        JsonNode reading = Route(Things + "/up", Uplink).Json;
        Assert.True((bool)reading["simulated"]);
        Assert.Contains("simulated", (string)reading["warnings"][0]);
        Assert.Null(Route(Things + "/up", Uplink.Replace("true", "false")).Json["simulated"]);
    }

    [Theory]
    [InlineData("2026-01-02T03:04:05.123456789Z"), InlineData("2026-01-02T04:04:05.123+01:00")]
    public void The_time_of_reception_is_read_as_the_network_servers_write_it(string time) =>
        Assert.Equal(
            new DateTimeOffset(2026, 1, 2, 3, 4, 5, 123, TimeSpan.Zero).ToUnixTimeMilliseconds(),
            new DeviceUplink([], 1, [], time).Received?.ToUnixTimeMilliseconds()
        );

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

    private static TelegramHeader RadioHeader(LinkFormat frame) =>
        new()
        {
            Frame = frame,
            Control = 0x44,
            Ci = 0x78,
            Address = new("11111111", "ACM", 1, DeviceType.Water),
        };

    private static (string Topic, JsonNode Json) Route(string topic, string message) =>
        Route(topic, Encoding.UTF8.GetBytes(message));

    private static (string Topic, JsonNode Json) Route(string topic, byte[] message)
    {
        Outgoing answer = Sample.Router().Route(topic, message);
        return (answer.Topic, JsonNode.Parse(answer.Payload.Span));
    }
}
