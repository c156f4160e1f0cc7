using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Metergram;
using Metergram.Meters.Holley.Dtz541;

namespace Collector;

internal sealed record Outgoing(string Topic, ReadOnlyMemory<byte> Payload);

/// <summary>Turns each message into the one that answers it: a reading, a downlink or a dead letter. It knows no broker.</summary>
internal sealed partial class Router(Fleet fleet)
{
    /// <summary>The longest message that is read, and that a dead letter repeats whole.</summary>
    public const int LongestMessage = 65_536;

    // Each pair of a radio meter and a frame length takes some 50 bytes.
    private const int MostSenders = 1 << 20;

    // Each takes up to 8 kB.
    private const int MostFragmentedMessages = 4096;

    private readonly DecodeOptions radio = new()
    {
        Keys = fleet,
        Layouts = new(),
        FormatBSenders = new(MostSenders),
        Fragments = new(MostFragmentedMessages),
    };

    /// <summary>Null for an uplink that carries nothing for the application.</summary>
    public Outgoing? Route(string topic, ReadOnlyMemory<byte> message)
    {
        var input = new Input(topic, message);
        try
        {
            return Answer(input);
        }
        catch (Exception error)
        {
            // Whatever one message does, it must not come back for ever and hold up the fleet.
            return input.Refuse(
                error is JsonException or FormatException or EncodeException ? "bad-input" : "failed",
                error.Message
            );
        }
    }

    private static Outgoing Control(Input input)
    {
        string device = input.Topic[Topics.Control.Length..];
        NetworkServer server = Array.Find(NetworkServer.All, server => server.HasDevice(device))
            ?? throw new FormatException("the topic must go on with v3/APP/devices/ID or application/APP/device/EUI");
        using var json = JsonDocument.Parse(input.Message);
        ITelegram control = MeterControl.Schema.Create(new(json.RootElement), MeterControl.Schema.DefaultHeader);
        return server.Downlink(device, MeterControl.Schema.Port.GetValueOrDefault(), control.ToArray());
    }

    private static DecodeError? FirstError(DecodedFrame? frame) =>
        frame switch
        {
            null => null,
            { Ok: true } => FirstError(frame.Inner),
            _ => frame.Error,
        };

    private static Outgoing Json(string topic, Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            write(json);
        }

        return new(topic, buffer.WrittenMemory);
    }

    private static void WriteOrigin(Utf8JsonWriter json, string device, DeviceUplink uplink)
    {
        json.WriteString("device", device);
        json.WriteNumber("port", uplink.Port);
        if (uplink.Time is not null)
        {
            json.WriteString("time", uplink.Time);
        }
    }

    // The warning is the one that metergram decode gives.
    private static Outgoing MarkSimulated(Outgoing reading)
    {
        JsonNode json = JsonNode.Parse(reading.Payload.Span)!;
        json["simulated"] = true;
        json["warnings"] ??= new JsonArray();
        json["warnings"]!
            .AsArray()
            .Add((JsonNode)"the network server marks this uplink as simulated, so no meter sent it");
        return Json(reading.Topic, writer => json.WriteTo(writer));
    }

    private static DateTimeOffset ReadTime(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : throw new FormatException("the time before the telegram is not ISO 8601");

    [GeneratedRegex(@"^(?<time>[0-9]{4}-[0-9]{2}-[0-9]{2}T\S+)\s+")]
    private static partial Regex LeadingTime();

    private Outgoing? Answer(Input input)
    {
        if (input.Message.Length > LongestMessage)
        {
            return input.Refuse(
                "too-long",
                $"the message has {input.Message.Length} bytes, and only its first {LongestMessage} are kept"
            );
        }

        if (input.Topic.StartsWith(Topics.Radio, StringComparison.Ordinal))
        {
            return Telegram(input);
        }

        if (input.Topic.StartsWith(Topics.Control, StringComparison.Ordinal))
        {
            return Control(input);
        }

        NetworkServer? sender = NetworkServer.Sending(input.Topic);
        return sender is null
            ? input.Refuse("bad-input", "the collector takes nothing on this topic")
            : Uplink(input, sender);
    }

    private Outgoing Telegram(Input input)
    {
        ReadOnlySpan<byte> message = input.Message.Span;
        string text = Encoding.Latin1.GetString(message).Trim();

        // A message may have waited at the broker for days, so the collector's own clock says nothing of the telegram.
        Match timed = LeadingTime().Match(text);
        string time = timed.Groups["time"].Value;
        DecodeOptions options = timed.Success ? radio with { Received = ReadTime(time) } : radio;
        bool isHex = ByteString.TryFromHex(text[timed.Length..], out ByteString bytes);
        if (timed.Success && !isHex)
        {
            return input.Refuse("bad-input", "what follows the time is no hex");
        }

        DecodedFrame frame = Fleet.Catalog.Decode(isHex ? bytes.Span : message, options);
        string? meter = frame.Header.Address is { } address ? $"{address.Manufacturer}/{address.Id}" : null;
        return meter is null && frame.Ok
            ? input.Refuse("no-address", "the frame does not say which meter sent it")
            : input.Reading(frame, meter, timed.Success ? json => json.WriteString("time", time) : null);
    }

    private Outgoing? Uplink(Input input, NetworkServer server)
    {
        using var document = JsonDocument.Parse(input.Message);
        JsonElement? sessionKey = server.FindSessionKey(document.RootElement);
        if (sessionKey is { } secret)
        {
            input.Conceal(secret);
        }

        DeviceUplink uplink = server.ReadUplink(document.RootElement, input.Topic);
        if (uplink is { Port: 0, Payload: [] })
        {
            return null;
        }

        string device = Array.Find(uplink.Names, name => fleet.FindDevice(name) is not null) ?? uplink.Names[0];
        string meter = $"lorawan/{device}";
        if (sessionKey is not null)
        {
            return input.Refuse(
                "key-needed",
                "the payload is still encrypted: let the network server decrypt it",
                meter
            );
        }

        if (fleet.FindDevice(device) is not { } catalog)
        {
            return input.Refuse("unknown-device", "the devices file has no definition for this device", meter);
        }

        var options = new DecodeOptions
        {
            Frame = LinkFormat.LoRaWan,
            Port = uplink.Port,
            Received = uplink.Received,
        };
        DecodedFrame frame = catalog.Decode(uplink.Payload, options);
        Outgoing answer = input.Reading(frame, meter, json => WriteOrigin(json, device, uplink));
        return uplink.IsSimulated ? MarkSimulated(answer) : answer;
    }

    private sealed class Input(string topic, ReadOnlyMemory<byte> message)
    {
        public string Topic => topic;

        public ReadOnlyMemory<byte> Message { get; private set; } = message;

        /// <summary>Keeps a part of the message's JSON out of its dead letter. An empty object stays, so a replay is refused too.</summary>
        public void Conceal(JsonElement secret)
        {
            ReadOnlySpan<byte> text = JsonMarshal.GetRawUtf8Value(secret);
            ReadOnlySpan<byte> all = Message.Span;
            int start = all.Overlaps(text, out int offset) ? offset : all.IndexOf(text);
            Message = (byte[])[.. all[..start], .. "{}"u8, .. all[(start + text.Length)..]];
        }

        public Outgoing Reading(DecodedFrame frame, string? meter, Action<Utf8JsonWriter>? origin) =>
            FirstError(frame) is { } error
                ? Refuse(error.CodeName, error.Message, meter)
                : Json(Topics.Readings + meter, json => frame.WriteJson(json, origin: origin));

        public Outgoing Refuse(string code, string reason, string? meter = null) => Json(Topics.DeadLetters, json =>
            {
                json.WriteStartObject();
                json.WriteString("topic", Topic);
                json.WriteString("meter", meter);
                json.WriteStartObject("error");
                json.WriteString("code", code);
                json.WriteString("message", reason);
                json.WriteEndObject();
                json.WriteBase64String("message", Message.Span[..Math.Min(Message.Length, LongestMessage)]);
                json.WriteEndObject();
            });
    }
}
