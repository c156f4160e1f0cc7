using System.Text.Json;
using System.Text.Json.Nodes;
using MQTTnet;

namespace Collector;

internal sealed record DeviceUplink(string Eui, byte Port, byte[] Payload, string? Time);

/// <summary>The topics and the JSON of one kind of LoRaWAN network server. Both kinds leave out what has its default value.</summary>
internal abstract class NetworkServer(string deviceFilter, string up, string down)
{
    public static readonly NetworkServer[] All = [new ThingsStack(), new ChirpStack()];

    public string UplinkFilter => deviceFilter + up;

    public bool SendsOn(string topic) => Matches(topic, UplinkFilter);

    public bool HasDevice(string deviceTopic) => Matches(deviceTopic, deviceFilter);

    /// <exception cref="FormatException">The JSON is no uplink.</exception>
    public abstract DeviceUplink ReadUplink(JsonElement json);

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

    private static DeviceUplink Uplink(JsonElement? eui, JsonElement? port, JsonElement? payload, JsonElement? time)
    {
        if (Text(eui) is not { } device || !Fleet.IsEui(device))
        {
            throw new FormatException("the uplink has no device EUI of 16 hex digits");
        }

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

        return new(device.ToUpperInvariant(), number, bytes, Text(time));
    }

    private sealed class ThingsStack() : NetworkServer("v3/+/devices/+", "/up", "/down/push")
    {
        public override DeviceUplink ReadUplink(JsonElement json) =>
            Find(json, "uplink_message") is { ValueKind: JsonValueKind.Object } message
                ? Uplink(
                    Find(Find(json, "end_device_ids"), "dev_eui"),
                    Find(message, "f_port"),
                    Find(message, "frm_payload"),
                    Find(json, "received_at")
                )
                : throw new FormatException("the uplink has no uplink_message");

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
    }

    private sealed class ChirpStack() : NetworkServer("application/+/device/+", "/event/up", "/command/down")
    {
        public override DeviceUplink ReadUplink(JsonElement json) =>
            Uplink(
                Find(Find(json, "deviceInfo"), "devEui"),
                Find(json, "fPort"),
                Find(json, "data"),
                Find(json, "time")
            );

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
