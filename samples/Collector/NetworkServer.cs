using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MQTTnet;

namespace Collector;

/// <param name="Names">What the devices file may call the device, the most exact name first.</param>
/// <param name="Port">The LoRaWAN port.</param>
/// <param name="Payload">The application's bytes.</param>
/// <param name="Time">The time of reception, as the network server wrote it.</param>
internal sealed record DeviceUplink(string[] Names, byte Port, byte[] Payload, string? Time)
{
    /// <summary>Whether it is a test message, which no meter sent.</summary>
    public bool IsSimulated { get; init; }

    public DateTimeOffset? Received =>
        DateTimeOffset.TryParse(Time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
}

/// <summary>The topics and the JSON of one kind of LoRaWAN network server. Both kinds leave out what has its default value.</summary>
internal abstract class NetworkServer(string deviceFilter, string up, string down)
{
    public static readonly NetworkServer[] All = [new ThingsStack(), new ChirpStack()];

    public string UplinkFilter => deviceFilter + up;

    /// <summary>How to make its uplinks come at QoS 1.</summary>
    public abstract string QualityAdvice { get; }

    /// <summary>The server whose uplinks come on this topic, if any.</summary>
    public static NetworkServer? Sending(string topic) =>
        Array.Find(All, server => Matches(topic, server.UplinkFilter));

    public bool HasDevice(string deviceTopic) => Matches(deviceTopic, deviceFilter);

    /// <exception cref="FormatException">The JSON is no uplink.</exception>
    public abstract DeviceUplink ReadUplink(JsonElement json, string topic);

    /// <summary>
    /// The member in which a server that does not decrypt payloads hands over the session key. Null where the payload is plain.
    /// </summary>
    public abstract JsonElement? FindSessionKey(JsonElement json);

    public Outgoing Downlink(string deviceTopic, byte port, byte[] payload) =>
        new(
            deviceTopic + down,
            JsonSerializer.SerializeToUtf8Bytes(DownlinkJson(deviceTopic, port, Convert.ToBase64String(payload)))
        );

    protected abstract JsonObject DownlinkJson(string deviceTopic, byte port, string payload);

    private static bool Matches(string topic, string filter) =>
        topic.Length > 0 && MqttTopicFilterComparer.Compare(topic, filter) == MqttTopicFilterCompareResult.IsMatch;

    private static JsonElement? Find(JsonElement? json, string name)
    {
        if (
            json is not { ValueKind: JsonValueKind.Object } parent
            || !parent.TryGetProperty(name, out JsonElement child)
        )
        {
            return null;
        }

        return child.ValueKind == JsonValueKind.Null ? null : child;
    }

    private static string? Text(JsonElement? json) =>
        json is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    // A device that was activated by personalisation may have no EUI, or one of zeros.
    private static string? EuiOf(JsonElement? json)
    {
        string? text = Text(json);
        if (json is null || (text is not null && text.All(digit => digit == '0')))
        {
            return null;
        }

        return text is not null && Fleet.IsEui(text) ? text.ToUpperInvariant() : throw NoEui();
    }

    private static FormatException NoEui() => new("the uplink has no device EUI of 16 hex digits");

    private static DeviceUplink Uplink(string[] names, JsonElement? port, JsonElement? payload, JsonElement? time)
    {
        byte number = 0;
        if (port is { } given && (given.ValueKind != JsonValueKind.Number || !given.TryGetByte(out number)))
        {
            throw new FormatException("the uplink's port is not 0 to 255");
        }

        byte[]? bytes = [];
        if (payload is { } text && (text.ValueKind != JsonValueKind.String || !text.TryGetBytesFromBase64(out bytes)))
        {
            throw new FormatException("the uplink's payload is not base64");
        }

        return new(names, number, bytes, Text(time));
    }

    private sealed class ThingsStack() : NetworkServer("v3/+/devices/+", "/up", "/down/push")
    {
        public override string QualityAdvice => "Bridge the uplinks to this broker at QoS 1.";

        public override DeviceUplink ReadUplink(JsonElement json, string topic)
        {
            if (Find(json, "uplink_message") is not { ValueKind: JsonValueKind.Object } message)
            {
                throw new FormatException("the uplink has no uplink_message");
            }

            string[] names = Names(Find(json, "end_device_ids"), topic);
            DeviceUplink uplink = Uplink(
                names,
                Find(message, "f_port"),
                Find(message, "frm_payload"),
                Find(json, "received_at")
            );
            return uplink with { IsSimulated = Find(json, "simulated") is { ValueKind: JsonValueKind.True } };
        }

        public override JsonElement? FindSessionKey(JsonElement json) =>
            Find(Find(json, "uplink_message"), "app_s_key");

        protected override JsonObject DownlinkJson(string deviceTopic, byte port, string payload) =>
            new()
            {
                ["downlinks"] = new JsonArray(
                    new JsonObject
                    {
                        ["f_port"] = port,
                        ["frm_payload"] = payload,
                        ["priority"] = "NORMAL",
                    }
                ),
            };

        // The topic is v3/APPLICATION@TENANT/devices/ID/up. An id is only unique within its application.
        private static string[] Names(JsonElement? ids, string topic)
        {
            if (EuiOf(Find(ids, "dev_eui")) is { } eui)
            {
                return [eui];
            }

            string[] levels = topic.Split('/');
            string application = Text(Find(Find(ids, "application_ids"), "application_id")) ?? levels[1].Split('@')[0];
            string id = Text(Find(ids, "device_id")) ?? levels[3];
            string full = $"{application}.{id}";

            // An id of hex digits alone must not pass for another device's EUI.
            string[] names = Array.FindAll([full, id], Fleet.IsDeviceId);
            return names.Length > 0
                ? names
                : throw new FormatException("the uplink has no device EUI and no device id");
        }
    }

    private sealed class ChirpStack() : NetworkServer("application/+/device/+", "/event/up", "/command/down")
    {
        public override string QualityAdvice => "In ChirpStack's configuration, set qos = 1 under [integration.mqtt].";

        public override DeviceUplink ReadUplink(JsonElement json, string topic)
        {
            // The topic is application/APPLICATION/device/EUI/event/up.
            string eui = EuiOf(Find(Find(json, "deviceInfo"), "devEui")) ?? topic.Split('/')[3].ToUpperInvariant();
            return Fleet.IsEui(eui)
                ? Uplink([eui], Find(json, "fPort"), Find(json, "data"), Find(json, "time"))
                : throw NoEui();
        }

        public override JsonElement? FindSessionKey(JsonElement json) => Find(json, "joinServerContext");

        protected override JsonObject DownlinkJson(string deviceTopic, byte port, string payload)
        {
            string eui = deviceTopic.Split('/')[^1];
            return Fleet.IsEui(eui)
                ? new()
                {
                    ["devEui"] = eui,
                    ["fPort"] = port,
                    ["data"] = payload,
                }
                : throw new FormatException("the topic does not end in a device EUI of 16 hex digits");
        }
    }
}
